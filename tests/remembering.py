"""Tests lay the same few maps out again and again. Here each is laid out once in a run, for all its processes."""

import hashlib
import io
import os
import pickle
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from mapgen import pipeline
from mapgen.diagnostics import MapError, Span

FOLDER_VARIABLE = "MAPGEN_TEST_ANSWERS"


@contextmanager
def new_memory():
    """An empty folder, which the processes that start meanwhile share."""
    with TemporaryDirectory(prefix="mapgen-answers-") as folder:
        os.environ[FOLDER_VARIABLE] = folder
        yield
        del os.environ[FOLDER_VARIABLE]


def remembering(function):
    """Stands for `lay_out` or `explore`, and repeats their progress and their errors too.

    The key is all of the network and the options, and not the product's own, so a stale cache still shows.
    """

    def remembered(network, font, relax=False, progress=None, **options):
        question = function.__name__, font.fingerprint, network, relax, options.get("kept")
        # A layout is the same wherever in a file its map is written, but an error points there.
        layout_file, error_file = _file(question, _Placeless), _file(question, pickle.Pickler, ".error")
        if not (layout_file.exists() or error_file.exists()):
            stages = []
            try:
                file, answer = layout_file, function(network, font, relax, stages.append, **options)
            except MapError as error:
                file, answer = error_file, error
            _write(file, (stages, answer))
        stages, answer = pickle.loads((layout_file if layout_file.exists() else error_file).read_bytes())
        for stage in stages if progress else ():
            progress(stage)
        if isinstance(answer, MapError):
            raise answer
        return answer

    return remembered


lay_out, explore = remembering(pipeline.lay_out), remembering(pipeline.explore)


class _Placeless(pickle.Pickler):
    def reducer_override(self, value):
        return (tuple, ()) if isinstance(value, Span) else NotImplemented


def _file(question, kind, suffix=""):
    written = io.BytesIO()
    pickler = kind(written)
    pickler.fast = True  # or equal strings would be told apart by their identity
    pickler.dump(question)
    return Path(os.environ[FOLDER_VARIABLE], hashlib.sha256(written.getvalue()).hexdigest() + suffix)


def _write(file, value):
    """Another process sees all of it or none."""
    partial = file.with_suffix(f".{os.getpid()}")
    with partial.open("wb") as stream:
        pickle.dump(value, stream)
    partial.replace(file)
