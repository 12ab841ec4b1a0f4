"""Run mapgen from a checkout, installing what it needs into .venv first. Needs only Python and pip.

python3 run.py build        or any other mapgen command, with its arguments
python3 run.py test         pytest on all cores, with its arguments
python3 run.py benchmarks   the benchmarks, with their arguments
python3 run.py install      only install, development tools included
"""

import os
import subprocess
import sys
import venv
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# A later option overrides an earlier one, so `test -n 0` runs in one process.
DEVELOPMENT_COMMANDS = {
    "test": ["pytest", "-n", "logical", "--dist", "worksteal"],
    "benchmarks": ["benchmarks"],
}
SAVE_CODE = """\
from mapgen.building.running.methods import reuse_methods
reuse_methods()
import mapgen.building.once, mapgen.reading.map_file, mapgen.layout.designs, mapgen.pages.pages
mapgen.theme.compile_defaults()
"""


def install(extras: str) -> None:
    """Does nothing when this has been done, in this place, since pyproject.toml last changed."""
    stamp = VENV / f"installed{extras}.txt"
    state = os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()
    if PYTHON.exists() and stamp.is_file() and stamp.read_bytes() == state:
        return
    print(f"Installing into {VENV}", file=sys.stderr)
    # Some systems leave out the part of Python that puts pip in a venv; their own pip can fill one.
    has_own_pip = find_spec("ensurepip") is not None
    if not PYTHON.exists():
        venv.create(VENV, with_pip=has_own_pip, symlinks=os.name != "nt", clear=True)
    if subprocess.call([str(PYTHON), "-c", "import pip"], stderr=subprocess.DEVNULL) == 0:
        pip = [str(PYTHON), "-m", "pip"]
    else:
        pip = [sys.executable, "-m", "pip", "--python", str(PYTHON)]
    # On an older system the newest release of a library may have no wheel, and would need a compiler.
    command = [*pip, "--disable-pip-version-check", "install", "-q", "--prefer-binary", "-e", f".{extras}"]
    if subprocess.call(command, cwd=ROOT):
        sys.exit("pip could not install what mapgen needs; its messages are above")
    # pip compiles what it copies but not an editable package, which Python may be set never to compile itself.
    subprocess.call([str(PYTHON), "-m", "compileall", "-q", "mapgen"], cwd=ROOT)
    subprocess.call(
        [str(PYTHON), "-c", SAVE_CODE], cwd=ROOT, env=os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    )
    stamp.write_bytes(state)


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an older Python meets first
        sys.exit("mapgen needs Python 3.11 or newer")
    if not arguments:
        sys.exit(__doc__)
    if arguments == ["install"]:
        install("[dev]")
        return
    if arguments[0] in DEVELOPMENT_COMMANDS:
        install("[dev]")
        command = [str(PYTHON), "-m", *DEVELOPMENT_COMMANDS[arguments[0]], *arguments[1:]]
    else:
        install("")
        command = [str(PYTHON), "-m", "mapgen", *arguments]
    if os.name == "nt":  # where exec would not wait
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


if __name__ == "__main__":
    main(sys.argv[1:])
