"""Laying a map out under a variant, in a process of its own, and measuring what comes back."""

import compileall
import hashlib
import json
import os
import subprocess
import sys
from dataclasses import dataclass, field
from importlib.metadata import distributions
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.quality.figures import FIGURES, Figures
from benchmarks.quality.variants import Variant, folder_digest
from mapgen.building.files import replace_file
from mapgen.building.running.process import COLLECT_AFTER, ONE_THREAD
from mapgen.editions.timeline import varies
from mapgen.editions.views import view_of
from mapgen.reading import read_map

SCRIPT = Path(__file__).with_name("lay_out.py")


class Trial(NamedTuple):
    """One perturbation of one map. Its `path` is in a folder that holds only it and the images that it names."""

    name: str
    seed: int
    path: Path


@dataclass(frozen=True)
class Result:
    """`figures` has the `score` and the CPU `seconds` too. With an `error` there is nothing else."""

    figures: dict[str, float | None] = field(default_factory=dict)
    faults: tuple[str, ...] = ()
    svg: str = ""
    error: str = ""


class Pair(NamedTuple):
    trial: Trial
    before: Result
    after: Result


class Runner:
    """Copies a variant into `tree`. Layouts are remembered in `memory`, by all that could change them."""

    def __init__(self, variant: Variant, tree: Path, memory: Path, again: bool) -> None:
        libraries = sorted(f"{each.name} {each.version}" for each in distributions())
        self._key = repr((variant.write(tree), sys.version, libraries, SCRIPT.read_bytes())).encode()
        self._tree, self._memory, self._again = tree, memory, again
        compileall.compile_dir(tree / "mapgen", quiet=2)

    def run(self, trial: Trial) -> Result:
        key = self._key + folder_digest(trial.path.parent).encode()
        remembered = self._memory / f"{hashlib.sha256(key).hexdigest()[:32]}.json"
        if remembered.is_file() and not self._again:
            return _measured(trial, json.loads(remembered.read_bytes()))
        command = [sys.executable, "-P", str(SCRIPT), str(COLLECT_AFTER), str(trial.path)]
        process = subprocess.run(command, cwd=self._tree, env=os.environ | ONE_THREAD, capture_output=True)
        if process.returncode:
            return Result(
                error=process.stderr.decode(errors="replace").strip() or f"exit {process.returncode}"
            )
        # The layout is the last line: a variant that is being worked on may print others.
        output = process.stdout.splitlines()[-1]
        self._memory.mkdir(parents=True, exist_ok=True)
        replace_file(remembered, output)
        return _measured(trial, json.loads(output))


def _measured(trial: Trial, output: dict[str, Any]) -> Result:
    network = read_map(trial.path).network
    # The picture is of the map as it is today, without what has closed or only an edition has.
    shown = view_of(network).network if varies(network) else network
    seen = Figures(shown, output["geometry"], lambda: output["svg"])
    figures = {name: seen[name] for name in FIGURES} | {name: output[name] for name in ("score", "seconds")}
    return Result(figures, tuple(seen.fault_sentences()) if figures["faults"] else (), output["svg"])
