"""The program of a worker process: jobs come in on standard input, and stages and results go out."""

import gc
import os
import pickle
import signal
import sys
import threading
from contextlib import suppress
from queue import SimpleQueue
from typing import IO

from mapgen.building.jobs import Task
from mapgen.building.running.process import speed_up_imports


def main() -> None:
    """Work until the parent closes the pipe or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C ends
    gc.disable()  # it collects between jobs, when nobody is waiting
    speed_up_imports()
    requests, replies = _take_pipes()
    jobs: SimpleQueue[Task[object]] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests, jobs), daemon=True).start()

    def reply(message: object) -> None:
        with suppress(OSError):  # the parent has gone, as `_listen` is about to find
            replies.write(pickle.dumps(message))
            replies.flush()

    # Should this fail, it fails again in the job, which reports it.
    with suppress(Exception):
        _warm_up()
    gc.freeze()
    while True:
        reply(jobs.get().run(reply))
        gc.collect()


def _warm_up() -> None:
    """Lay out a tiny map, so that the first job finds every library loaded."""
    from mapgen.network import Line, Network, Route, Station, Stop
    from mapgen.pipeline import lay_out
    from mapgen.type.font import load_font

    stations = {key: Station(key, key) for key in "AB"}
    line = Line("1", "1", (Route(tuple(map(Stop, stations))),))
    lay_out(Network("", {line.key: line}, stations), load_font())


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Moves them off the standard streams, where a library that prints would garble the replies."""
    pipes = os.fdopen(os.dup(sys.stdin.fileno()), "rb"), os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return pipes


def _listen(requests: IO[bytes], jobs: SimpleQueue[Task[object]]) -> None:
    """The pipe ends with the parent, and then so does this process, even in the middle of a job."""
    try:
        while True:
            jobs.put(pickle.load(requests))
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
