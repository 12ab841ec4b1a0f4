"""How the processes that are mapgen's own are set up."""

import atexit
import os
import sys
from collections.abc import Callable
from contextlib import suppress

from mapgen.building.running.deferring import defer_seldom_used
from mapgen.building.running.methods import reuse_methods

# Maps are laid out in parallel processes, so threads inside each would only fight for the cores. They would
# also let the order of a sum, and with it the map, depend on the machine.
ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
INTERRUPTED = 130  # the exit status that shells give to Ctrl-C
COLLECT_AFTER = 100_000  # new objects; at Python's 700, looking for cycles is a noticeable part of a rebuild
COLLECT_ONCE_AFTER = 500_000  # for a command that soon ends: more than loading the libraries makes


def speed_up_imports() -> None:
    """For the rest of this process, so never in a host program's."""
    defer_seldom_used()
    reuse_methods()


def run_and_leave(program: Callable[[], None]) -> None:
    """If `program` exits with a status, skip freeing all that is loaded, object by object, on the way out.

    Threads are still waited for, and whatever the program gave to `atexit` is run first.
    """
    status: object = None

    @atexit.register
    def leave() -> None:
        if isinstance(status, int):
            # Python's own exit reports a stream that is closed or full.
            with suppress(AttributeError, OSError, ValueError):
                sys.stdout.flush()
                sys.stderr.flush()
                os._exit(status)

    try:
        program()
    except SystemExit as ending:
        status = ending.code
        raise
