"""Tries the most promising moves first, sweep after sweep, for as long as the budget of work lasts.

A *judge* holds the best drawing so far, and takes a change if the score falls by it. Its `work` is what has been
spent, in the time of leading one run.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import chain, count

from mapgen.compiler.crowding import BUSY
from mapgen.layout.change.drawing import Drawing
from mapgen.layout.change.estimate import estimate
from mapgen.layout.change.leading import lead
from mapgen.layout.change.release import Release
from mapgen.layout.drafts.plan import Plan
from mapgen.layout.reshaping.proposals import Proposer
from mapgen.layout.reshaping.realising import realised
from mapgen.layout.search import moves
from mapgen.layout.search.judges import Finished, Rough
from mapgen.quality import weights

ROUNDS = 6
IDLE_SWEEPS = 2  # in a row, after which there is nothing left to find


Judge = Rough | Finished


def search(
    judge: Judge, budget: float, within: Collection[str] | None = None, tried: set[object] | None = None
) -> Iterator[None]:
    """It pauses after each move. Only stations `within` are released, and no move that has been `tried` is again."""
    tried, idle = set() if tried is None else tried, 0
    budget = _affordable(judge.drawing.plan, budget)
    for sweep in count():
        found = _moves(judge, within)
        idle, led_again = idle + 1, set[int]()
        for move in sorted(
            found, key=lambda move: -move.promise / (2 + _work_of_leading(judge.drawing, move.release))
        ):
            # Once a sweep has found nothing, runs are led with a lean. Stations and tips gain nothing by one.
            is_leant = idle > 1 and not move.release.sites and move.release.tip is None
            drawing, release = judge.drawing, replace(move.release, seed=sweep * is_leant)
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


def reshape(
    judge: Judge, budget: float, hope: float = 0.0, tried: set[object] | None = None
) -> Iterator[None]:
    """The same, with the reshapings that are expected to add less to the score than `hope`."""
    tried, steered, swept = set() if tried is None else tried, judge.steering.steered_tracks, None
    budget = _affordable(judge.sliding.plan, budget)
    while judge.work < budget and judge.sliding is not swept:
        proposer = Proposer(swept := judge.sliding, steered)
        judge.work += len(proposer.chains.chains) / 8
        for proposal in proposer.proposals(hope):
            if judge.work >= budget:
                return
            reshaping = proposer.reshaping(proposal, hope)
            if reshaping and proposer.state(reshaping) not in tried:
                tried.add(proposer.state(reshaping))
                judge.work += 1
                if (paths := realised(proposer.chains, reshaping)) and judge.redraw(paths):
                    proposer = Proposer(judge.sliding, steered)
                yield


def polish(judge: Finished, budget: float, within: Collection[str] | None) -> Iterator[float]:
    """Both kinds of move in rounds, with ever more hope. Unless only a quarter may change, each ends in a refit."""
    tried = set[object]()
    for done in range(ROUNDS):
        turning = reshape(judge, budget * (done + 0.6) / ROUNDS, done * weights.BEND / 4, tried)
        leading = search(judge, budget * (done + 1) / ROUNDS, within, tried)
        yield from (min(judge.work / budget, 1.0) for _ in chain(() if within else turning, leading))
        if within is None:
            judge.refit()
        yield min(judge.work / budget, 1.0)


def _affordable(plan: Plan, budget: float) -> float:
    """Round a very busy station every step is dearer."""
    return budget / max(1.0, int(plan.degrees.max()) / BUSY) ** 3


def _moves(judge: Judge, within: Collection[str] | None) -> list[moves.Move]:
    survey = moves.Survey(judge.drawing)
    judge.work += len(survey.runs) / 20
    kinds = [moves.lead_runs, moves.move_stations, moves.turn_tails]
    return [move for kind in (*kinds, *([moves.relax_quarters] if within else ())) for move in kind(survey)]


def _work_of_leading(drawing: Drawing, release: Release) -> int:
    plan = drawing.plan
    ends = sum(key not in plan.plain for track in release.tracks for key in plan.ends[track])
    return ends // 2 + sum(len(plan.leaving[key]) for key in release.sites)


def _is_hopeful(drawing: Drawing, release: Release, hope: float) -> bool:
    if not release.tracks:
        return True
    led = lead(drawing, release)
    return led is not None and estimate(led, release.tracks) - estimate(drawing, release.tracks) < hope
