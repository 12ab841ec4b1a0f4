"""The steps of a new layout."""

import math
from collections.abc import Sequence
from dataclasses import replace

from mapgen.layout import improve
from mapgen.layout.compaction.compact import compact
from mapgen.layout.finish import finish
from mapgen.layout.fitting import FIRMING, YIELDING, Fitter, fitted_again, tightened
from mapgen.layout.model import Layout
from mapgen.layout.moves.seating import seated
from mapgen.layout.plan import Plan
from mapgen.layout.score import Scored
from mapgen.layout.start import first_draft
from mapgen.layout.water import flooded
from mapgen.shape import Shape

ROUGH_STEPS = 7
SETTLING_STEPS = 30  # at most, for the shape that wins
TAIL_TRIALS = 8


def arrange(plan: Plan, shapes: Sequence[Shape]) -> Layout:
    """Every shape is spaced roughly, and the best of them is worked out."""
    drafts: list[Scored] = []
    for shape in shapes:
        drafts.append(rough(plan, shape, min((each.score for each in drafts), default=math.inf)))
    scored, shape = min(zip(drafts, shapes, strict=True), key=lambda pair: pair[0].score)
    return worked_out(composed(scored), shape)


def rough(plan: Plan, shape: Shape, to_beat: float = math.inf) -> Scored:
    """With its stops sliding, and its names only guessed at."""
    return compact(Scored(first_draft(plan, shape)), ROUGH_STEPS, to_beat)


def composed(scored: Scored) -> Scored:
    """The right way up, and with its tails where they pay."""
    settled = compact(scored, SETTLING_STEPS)
    return improve.bend_tails(improve.stand_up(settled), TAIL_TRIALS)


def worked_out(scored: Scored, shape: Shape) -> Layout:
    draft, fitter = scored.draft.reshaped(seated(scored.draft)), Fitter(scored.draft)
    draft = improve.snap(Scored(fitter.turns(draft, YIELDING))).draft
    draft, courses = flooded(draft, {})
    draft = fitter.turns(draft, FIRMING)
    draft = fitter.finished(fitted_again(tightened(fitter.mended(Scored(draft)))))
    return replace(finish(draft, courses, shape.centre), dropped=shape.dropped)
