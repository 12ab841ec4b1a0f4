"""The compiled methods of dataclasses and named tuples, saved as Python saves modules.

Python writes each as text and compiles it on every run, which for all of our values takes as long as importing
NumPy. The code is looked up by that text, so it cannot be stale.
"""

import atexit
import collections
import dataclasses
import marshal
import sys
from types import CodeType

from mapgen.pycache import read_saved, save

NAME = "methods"
MOST_METHODS = 2000  # that are saved, the newest; about twice what mapgen and its libraries have


def reuse_methods() -> None:
    """For the rest of this process. Should Python cease to call `exec` or `eval`, this only ceases to save time."""
    compiled = _saved()
    known = len(compiled)

    def code(source: str, mode: str) -> CodeType:
        if source not in compiled:
            compiled[source] = compile(source, "<string>", mode, dont_inherit=True)
        return compiled[source]

    @atexit.register
    def save_new() -> None:
        if len(compiled) > known and not sys.dont_write_bytecode:
            save(NAME, marshal.dumps(dict(list(compiled.items())[-MOST_METHODS:])))

    vars(dataclasses)["exec"] = lambda source, *names: exec(code(source, "exec"), *names)
    vars(collections)["eval"] = lambda source, *names: eval(code(source, "eval"), *names)


def _saved() -> dict[str, CodeType]:
    data = read_saved(NAME)
    return marshal.loads(data) if data else {}
