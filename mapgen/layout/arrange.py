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
FINALISTS = 3
NEAR = 0.2  # the share of the best rough score by which a finalist may be worse
HEAD_START = 0.03  # of its score, for the shape that is best without folds


def arrange(plan: Plan, shapes: Sequence[Shape]) -> Layout:
    """Every shape is spaced roughly, and the best of them is worked out."""
    drafts: list[Scored] = []
    for shape in shapes:
        drafts.append(rough(plan, shape, min((each.score for each in drafts), default=math.inf)))
    best = _most_promising(drafts)
    return worked_out(composed(drafts[best]), shapes[best])


def _most_promising(drafts: Sequence[Scored]) -> int:
    """Long tails hide what a shape is worth, so the best few are compared again with theirs folded."""
    first, *rivals = sorted(range(len(drafts)), key=lambda each: drafts[each].score)[:FINALISTS]
    rivals = [
        each for each in rivals if drafts[each].score - drafts[first].score < NEAR * abs(drafts[first].score)
    ]
    if not rivals:
        return first
    scores = {each: improve.fold_at_the_sides(drafts[each]).score for each in (first, *rivals)}
    scores[first] -= HEAD_START * abs(scores[first])
    return min(scores, key=scores.__getitem__)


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
