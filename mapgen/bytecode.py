"""Compiled templates, since compiling the default ones takes longer than rendering a city with them.

Those are saved as Python saves modules: in the package's `__pycache__`, if it can and may be written. A theme's are
kept in memory only, because code must not be loaded from a project's folder.
"""

import sys
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket

from mapgen.pycache import read_saved, save


class Bytecode(jinja2.BytecodeCache):
    """Jinja checks a template's text and Python's version. `recipe` stands for all else that its code depends on."""

    def __init__(self, defaults: Path, recipe: str) -> None:
        self.saves = not sys.dont_write_bytecode
        self._defaults, self._recipe = defaults, recipe
        self._code: dict[str, bytes] = {}
        self._default_keys: set[str] = set()

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        key = super().get_cache_key(name, filename)
        if filename and Path(filename).is_relative_to(self._defaults):
            self._default_keys.add(key)
        return key

    def get_source_checksum(self, source: str) -> str:
        return super().get_source_checksum(self._recipe + source)

    def load_bytecode(self, bucket: Bucket) -> None:
        if bucket.key not in self._code and bucket.key in self._default_keys:
            self._code[bucket.key] = read_saved(bucket.key)
        bucket.bytecode_from_string(self._code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.bytecode_to_string()
        if self.saves and bucket.key in self._default_keys:
            save(bucket.key, self._code[bucket.key])
