"""Tries the most promising moves first, sweep after sweep, for as long as the budget of work lasts."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import count
from typing import Protocol

from mapgen.compiler.crowding import BUSY
from mapgen.layout.change.drawing import Drawing
from mapgen.layout.change.estimate import estimate
from mapgen.layout.change.leading import lead
from mapgen.layout.change.release import Release
from mapgen.layout.search import moves
from mapgen.layout.search.judges import Finished
from mapgen.quality import weights

ROUNDS = 4
IDLE_SWEEPS = 3  # in a row, after which there is nothing left to find


class Judge(Protocol):
    """Holds the best drawing so far. `work` is what it has spent, in the time of leading one run."""

    work: float

    @property
    def drawing(self) -> Drawing: ...

    @property
    def has_names(self) -> bool: ...

    def attempt(self, release: Release) -> bool:
        """Makes the change if the score falls by it."""


def search(
    judge: Judge, budget: float, within: Collection[str] | None = None, tried: set[object] | None = None
) -> Iterator[None]:
    """It pauses after each move. Only stations `within` are released, and no move that has been `tried` is again."""
    tried, idle = set() if tried is None else tried, 0
    budget /= max(1.0, max(map(len, judge.drawing.plan.leaving.values())) / BUSY) ** 3
    for sweep in count():
        found = _moves(judge)
        idle, led_again = idle + 1, set[int]()
        for move in sorted(
            found, key=lambda move: -move.promise / (2 + _work_of_leading(judge.drawing, move.release))
        ):
            drawing, release = judge.drawing, replace(move.release, seed=sweep * (idle > 1))
            keys = release.stations.union(*(drawing.plan.ends[track] for track in release.tracks))
            turning = drawing.turning()
            shape = tuple(
                tuple(turning.along(step)) for key in sorted(keys) for step in drawing.plan.leaving[key]
            )
            state = keys, tuple(release.sites), release.tip, release.seed, shape
            if state in tried or led_again & release.tracks or not (within is None or keys <= set(within)):
                continue
            if judge.work >= budget:
                return
            tried.add(state)
            judge.work += _work_of_leading(drawing, release)
            if _is_hopeful(drawing, release, move.hope + weights.BEND * bool(release.seed)) and judge.attempt(
                release
            ):
                idle = 0
                led_again |= release.tracks
            yield
        if idle == IDLE_SWEEPS:
            return


def polish(judge: Finished, budget: float, within: Collection[str] | None) -> Iterator[float]:
    """The same in rounds, after each of which the whole map closes up, unless only a quarter may change."""
    tried = set[object]()
    for done in range(1, ROUNDS + 1):
        yield from (
            min(judge.work / budget, 1.0) for _ in search(judge, budget * done / ROUNDS, within, tried)
        )
        if within is None:
            judge.refit()
        yield min(judge.work / budget, 1.0)


def _moves(judge: Judge) -> list[moves.Move]:
    survey = moves.Survey(judge.drawing)
    judge.work += len(survey.runs) / 20
    kinds = [moves.lead_runs, moves.move_stations, moves.move_rows, moves.turn_tails]
    return [
        move
        for kind in (*kinds, *([moves.relax_quarters] if judge.has_names else ()))
        for move in kind(survey)
    ]


def _work_of_leading(drawing: Drawing, release: Release) -> int:
    plan = drawing.plan
    ends = sum(key not in plan.plain for track in release.tracks for key in plan.ends[track])
    return ends // 2 + sum(len(plan.leaving[key]) for key in release.sites)


def _is_hopeful(drawing: Drawing, release: Release, hope: float) -> bool:
    if not release.tracks:
        return True
    led = lead(drawing, release)
    return led is not None and estimate(led, release.tracks) - estimate(drawing, release.tracks) < hope
