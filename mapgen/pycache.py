"""Code that mapgen compiles, kept beside Python's own in the package's `__pycache__`, if that can be written."""

import os
import sys
import threading
import zlib
from contextlib import suppress
from importlib.util import MAGIC_NUMBER
from pathlib import Path

FOLDER = Path(__file__).with_name("__pycache__")
SEAL_BYTES = 8


def read_saved(name: str) -> bytes:
    """Nothing, if the file is missing, damaged or another Python's."""
    try:
        content = _path(name).read_bytes()
    except OSError:
        return b""
    seal, data = content[:SEAL_BYTES], content[SEAL_BYTES:]
    return data if seal == _seal(data) else b""


def save(name: str, data: bytes) -> None:
    """In one step, since other processes may be reading. A failure only costs time."""
    path = _path(name)
    partial = path.with_suffix(f".{os.getpid()}-{threading.get_ident()}")
    with suppress(OSError):
        FOLDER.mkdir(exist_ok=True)
        try:
            partial.write_bytes(_seal(data) + data)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)


def _path(name: str) -> Path:
    return FOLDER / f"{name}.{sys.implementation.cache_tag}.code"


def _seal(data: bytes) -> bytes:
    return MAGIC_NUMBER + zlib.crc32(data).to_bytes(4)
