"""Modules that our libraries import but that mapgen seldom needs, each run only when it first is."""

import sys
import threading
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import LazyLoader
from types import ModuleType

SELDOM_USED = (
    # SciPy imports every part of NumPy, and so a Fortran parser and `unittest`, which take longer than its own code.
    "numpy.f2py",
    "numpy.testing",
    "numpy.polynomial",
    "numpy.ctypeslib",
    "numpy.char",
    "numpy.rec",
    # These serve only `help()`. NumPy does without its docstrings under `python -OO` too.
    "numpy._core._add_newdocs",
    "numpy._core._add_newdocs_scalars",
    "pydoc",
)
# Of these a library only names a few functions, which would make `LazyLoader` run the module at once.
SELDOM_CALLED = {
    "scipy.sparse.csgraph._laplacian": ("laplacian",),  # brings in all of SciPy's linear algebra
    "urllib.request": ("urlopen",),  # for svgwrite's web fonts; brings in HTTP, TLS and e-mail
    "svgwrite.data.svgparser": ("is_valid_transferlist", "is_valid_pathdata", "is_valid_animation_timing"),
    "numpy.ma": ("is_masked", "isMaskedArray"),
}
MASKS = (
    "numpy.ma.core"  # `median` and `unique` ask whether an array is masked, and none is until this has run
)


def defer_seldom_used() -> None:
    """For the rest of this process."""
    sys.meta_path.insert(0, _Deferring())


class _Deferring:
    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name in SELDOM_USED or name in SELDOM_CALLED else None
        if spec and isinstance(loader := spec.loader, SourceFileLoader):
            spec.loader = LazyLoader(loader) if name in SELDOM_USED else _OnFirstCall(name, loader.path)
        return spec


class _OnFirstCall(SourceFileLoader):
    """Runs a module when one of its `SELDOM_CALLED` functions is called, or anything else in it is asked for."""

    def exec_module(self, module: ModuleType) -> None:
        names, unrun, lock = vars(module), [super().exec_module], threading.RLock()

        def real(name: str) -> Callable[..., object]:
            if name != "__path__":  # which `from ... import` asks of every module
                with lock:
                    if unrun:
                        unrun.pop()(module)
            if name not in names:
                raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
            found: Callable[..., object] = names[name]
            return found

        def forwarding(name: str) -> Callable[..., object]:
            if self.name == "numpy.ma":
                return lambda array: MASKS in sys.modules and getattr(sys.modules[MASKS], name)(array)
            return lambda *args, **kwargs: real(name)(*args, **kwargs)

        names.update({name: forwarding(name) for name in SELDOM_CALLED[self.name]}, __getattr__=real)
