"""The steps of a new layout."""

import math
from bisect import insort
from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from mapgen.compiler.graph.tracks import Tracks
from mapgen.compiler.obey import tracks_of
from mapgen.compiler.remedies import without
from mapgen.drawn.layout import Layout
from mapgen.layout.change.mending import Whole, finished
from mapgen.layout.compaction.compact import compact
from mapgen.layout.drafts.plan import Plan
from mapgen.layout.drafts.seating import seated
from mapgen.layout.finish import finish
from mapgen.layout.fitting import FIRMING, YIELDING, firmed, fitted
from mapgen.layout.score import Scored
from mapgen.layout.search.judges import Rough
from mapgen.layout.search.search import reshape, search
from mapgen.layout.start import first_draft
from mapgen.layout.upright import TURN_GAIN, stood_up
from mapgen.layout.water import Courses, flooded
from mapgen.network import Coordinates, Network
from mapgen.quality import weights
from mapgen.shape import ItemAddress, Shape
from mapgen.type.font import Font

ROUGH_STEPS = 7
SETTLING_STEPS = 30  # at most, for a shape that goes on
FEW_STATIONS = 200  # with more, there is no time for a shape that starts badly, or for a close second
DOUBT = 0.04  # the share by which a rough score may be worse than the best, for a shape that is searched
LEADING_WORK, RESHAPING_WORK = 3.5, 3.5  # before there are names, for each bend that the trouble is worth


class Design(NamedTuple):
    """A finished drawing with its water, the point that it circles round, and the steering that it has given up."""

    whole: Whole
    courses: Courses
    centre: Coordinates | None
    dropped: tuple[ItemAddress, ...]

    def layout(self) -> Layout:
        return replace(finish(self.whole, self.courses, self.centre), dropped=self.dropped)


def arrange(network: Network, font: Font, shapes: Sequence[Shape]) -> Design:
    """All are spaced roughly, the best are searched, and one is worked out; after a fault, the next too."""
    plan, steering = Plan.of(network, font, shapes[0]), tracks_of(without(network, shapes[0].dropped))
    drafts, limit = list[tuple[Scored, Shape]](), math.inf
    is_small = len(plan.keys) < FEW_STATIONS
    for shape in shapes:
        scored = rough(plan, shape, math.inf if is_small else limit)
        insort(drafts, (scored, shape), key=lambda each: each[0].score)
        limit = min(limit, scored.score + max(DOUBT * abs(scored.score), 3 * weights.BEND))
    count = sum(scored.score <= limit for scored, _ in drafts[: 1 + is_small])
    searched = ((composed(scored, steering), shape) for scored, shape in drafts[: count + 1])
    # Of two that are much alike the compiler's favourite goes on, since one more stop does not change its mind.
    favourite = min((shape for _, shape in drafts[:count]), key=shapes.index)
    rivals = sorted(
        islice(searched, count), key=lambda each: each[0].score + TURN_GAIN * (each[1] is not favourite)
    )
    designs: list[Design] = []
    for scored, shape in chain(rivals, searched):
        design = Design(*worked_out(scored, steering), shape.centre, shape.dropped)
        insort(designs, design, key=lambda each: each.whole.scored.score)
        if not designs[0].whole.scored.faults:
            break
    return designs[0]


def rough(plan: Plan, shape: Shape, to_beat: float = math.inf) -> Scored:
    """With its stops sliding, and its names only guessed at."""
    return compact(Scored(first_draft(plan, shape)), ROUGH_STEPS, to_beat)


def composed(scored: Scored, steering: Tracks) -> Scored:
    """Fully compacted, the right way up, and with its lines led again where that pays."""
    judge = Rough(stood_up(compact(Scored(replace(scored.draft, is_rough=False)), SETTLING_STEPS)), steering)
    deque(search(judge, LEADING_WORK * _trouble(judge.scored)), 0)
    return judge.scored


def _trouble(scored: Scored) -> float:
    """In bends."""
    terms = scored.terms
    tangles = terms["hairpins"] + terms["folds"] + terms["geography"]
    return max(tangles, terms["sheet"] + terms["kinks"]) / weights.BEND


def worked_out(scored: Scored, steering: Tracks) -> tuple[Whole, Courses]:
    deque(reshape(judge := Rough(scored, steering), RESHAPING_WORK * _trouble(scored)), 0)
    draft = judge.sliding.reshaped(seated(judge.sliding))
    draft, courses = flooded(fitted(draft, YIELDING).draft, {})
    return finished(firmed(fitted(draft, FIRMING)).draft, steering), courses
