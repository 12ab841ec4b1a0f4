"""Cache keys: each is a digest of everything that a result depends on."""

import hashlib
import os
import sys
from collections.abc import Iterator
from functools import cache
from io import FileIO
from pathlib import Path

from mapgen.drawn.inputs import layout_inputs
from mapgen.network import Network
from mapgen.type.font import Font


def digest(*parts: object) -> str:
    """Parts are bytes, or values whose `repr` says all there is to them."""
    total = hashlib.sha256()
    for part in parts:
        total.update(hashlib.sha256(part if isinstance(part, bytes) else ascii(part).encode()).digest())
    return total.hexdigest()


@cache
def software_key() -> str:
    """Covers our own source, Python and the version of every installed library."""
    source = _contents(str(Path(__file__).parent.parent))
    # The names of these folders hold the versions, and listing them is far quicker than importlib.metadata.
    libraries = [sorted(found.name for found in Path(entry).glob("*.*-info")) for entry in sys.path]
    return digest(sys.version, sys.platform, [names for names in libraries if names], *source)


def _contents(folder: str) -> Iterator[bytes]:
    """Of the modules and translations, in a fixed order. Every build reads them, and `rglob` is slow."""
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        if entry.name.startswith(".") or entry.name == "__pycache__":
            continue
        if entry.is_dir():
            yield from _contents(entry.path)
        elif entry.name.endswith((".py", ".toml")):
            with FileIO(entry) as file:
                yield file.readall()


def layout_key(network: Network, font: Font, relax: bool) -> str:
    """Leaves out what only paints a map or is written round it. Spans have no part in a `repr`."""
    return digest("layout", software_key(), layout_inputs(network), font.fingerprint, relax)
