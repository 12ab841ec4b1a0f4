"""What the command does to start and end sooner. Each case needs a process of its own."""

import os
import subprocess
import sys

from tests.projects import VILLAGE, write

NOT_NEEDED = (
    "numpy.ma.core",
    "scipy.linalg",
    "scipy.sparse.linalg",
    "http.client",
    "unittest",
    "rich",
    "fontTools",
    "networkx",
)


def python(script, *arguments, **options):
    command = [sys.executable, "-c", f"if True:\n{script}", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, **options)


def test_a_small_build_loads_only_what_it_needs_and_what_was_put_off_still_works(tmp_path):
    script = """
        import sys
        from mapgen.building.running.process import speed_up_imports
        speed_up_imports()
        import mapgen
        mapgen.build("village.yaml")
        print(*set(sys.argv[1:]) & set(sys.modules))

        import numpy
        from scipy.sparse.csgraph import laplacian
        from svgwrite.data.typechecker import is_valid_pathdata
        from urllib.request import Request, urlopen
        assert laplacian(numpy.ones((2, 2))).tolist() == [[1, -1], [-1, 1]]
        assert numpy.ma.median(numpy.ma.array([1, 2, 9], mask=[0, 0, 1])) == 1.5
        assert numpy.ma.is_masked(numpy.ma.masked) and not numpy.ma.isMaskedArray(numpy.ones(1))
        assert is_valid_pathdata("M 0 0") and not is_valid_pathdata("no")
        assert urlopen(Request("data:,words")).read() == b"words"
    """
    write(tmp_path / "village.yaml", VILLAGE)
    done = python(script, *NOT_NEEDED, cwd=tmp_path)
    assert (done.returncode, done.stdout.split()) == (0, []), done.stderr


def test_methods_are_compiled_again_only_after_a_change_or_damage(tmp_path):
    script = """
        import dataclasses, pathlib, sys
        from mapgen import pycache
        from mapgen.building.running import methods
        pycache.FOLDER, sys.dont_write_bytecode = pathlib.Path(sys.argv[1]), False
        methods.compile = lambda *given, **options: print("compiled") or compile(*given, **options)
        methods.reuse_methods()
        kind = dataclasses.make_dataclass("Kind", [(sys.argv[2], int, 1)], frozen=True)
        assert repr(kind()) == f"Kind({sys.argv[2]}=1)" and kind(2) != kind() == kind(1)
    """

    def compiles(field):
        return bool(python(script, tmp_path, field, check=True).stdout)

    assert [compiles("one"), compiles("one"), compiles("other")] == [True, False, True]
    (saved,) = tmp_path.iterdir()
    saved.write_bytes(saved.read_bytes()[:-9])
    assert compiles("one")


def test_leaving_early_keeps_the_status_the_output_and_the_work_of_threads_and_atexit():
    script = """
        import atexit, sys, threading
        from mapgen.building.running.process import run_and_leave

        def program():
            threading.Timer(0.05, print, ["thread"]).start()
            atexit.register(print, "atexit", end="")
            sys.exit(3)

        run_and_leave(program)
    """
    done = python(script, env=os.environ | {"PYTHONUNBUFFERED": ""})
    assert (done.returncode, done.stdout) == (3, "thread\natexit")
