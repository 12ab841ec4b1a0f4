"""Compaction: steps that lower a draft's strain and never make two tracks cross.

A step takes every spring as linear in the levels, within a trust region, and is halved if that was too bold.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mapgen.layout.compaction.forms import Forms, Springs, at_least
from mapgen.layout.compaction.program import relaxed
from mapgen.layout.compaction.separation import APART, CLOSING
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.score import Scored
from mapgen.layout.terms.sheet import OWN_LEVELS
from mapgen.layout.terms.spacing import apart
from mapgen.metrics import LINE_WIDTH
from mapgen.numeric.arrays import Floats

DAMPING = 2e-5, 2e-4  # the stiffness that holds each level where it is, before there are names and after
LAST_GAPS = 1e-2, 1e-4  # how exactly a step is solved, while a later one will correct it and at the last
RADIUS_CHANGE = 0.4, 0.7  # the shares by which one step may shrink a radius, and enlarge it
LEAST_GROWTH = 30.0  # by which any radius may grow
RADIAL_REACH = 2.0  # times as far as a node may move round, since moving out turns no name's track
SHORTEST = 1e-3  # units or radians; the ends of an edge that is much shorter would round to one place
MOST_SOLVES = 5  # of one step, as it finds further parts to hold apart
HALVINGS = 2
CAUTION = 4.0  # times the damping, after each step that had to be halved
SETTLED = 0.002  # the share of the strain below which a gain is not worth another step


def compact(scored: Scored, steps: int, to_beat: float = math.inf) -> Scored:
    """It gives up early once the score cannot be expected to fall below `to_beat`."""
    caution = 1.0
    for done in range(1, steps + 1):
        change = step(scored, caution=caution)
        for _ in range(1 + HALVINGS):
            trial = Scored(replace(scored.draft, levels=scored.draft.levels + change))
            if trial.strain < scored.strain:
                break
            change, caution = change / 2, caution * CAUTION
        else:
            break
        before, gain, scored = scored, scored.strain - trial.strain, trial
        if gain < SETTLED * abs(scored.strain) or is_at_rest(before.draft, scored.draft):
            break
        if to_beat < math.inf and scored.score - gain * (steps - done) > to_beat:
            break
    return scored


def is_at_rest(before: Draft, after: Draft) -> bool:
    """Whether nothing has moved as far as a line is wide."""
    return bool((np.abs(after.levels - before.levels) * before.levers).max() < LINE_WIDTH)


def stepped(scored: Scored, reach: float) -> Scored:
    """One step, taken even if it is too bold: a name that it spoils is better chosen again than waited for."""
    return Scored(replace(scored.draft, levels=scored.draft.levels + step(scored, reach=reach)))


def step(
    scored: Scored, springs: Sequence[Springs] | None = None, reach: float = math.inf, caution: float = 1.0
) -> Floats:
    """A safe change of the levels. `springs` stand in for the score's own, but for those that hold parts apart."""
    draft, separation = scored.draft, scored.separation.closest()
    springs = [*(springs or scored.own_springs), *_trust_region(draft, reach)]
    size = draft.frame.size
    damping = caution * DAMPING[draft.choice is not None] * np.append(draft.levers**2, np.ones(OWN_LEVELS))
    if draft.held is not None:
        damping[:size][draft.held] = np.inf
    last_gap = LAST_GAPS[draft.regular > 0 and draft.firmness >= 1]
    for _ in range(MOST_SOLVES):
        change = relaxed([apart(draft, separation), *springs], damping, last_gap)
        has_grown, share = separation.watch(draft.levels + change[:size])
        if not has_grown:
            break
    return change[:size] * min(share, _open_share(draft, change[:size]))


def _trust_region(draft: Draft, reach: float) -> list[Springs]:
    """No node moves further round than `reach`, and no radius changes out of all proportion."""
    rings = draft.frame.rings
    count = rings if reach == math.inf else draft.frame.size
    moves, radii = Forms.of(np.arange(count), np.zeros(count)) * draft.levers[:count], draft.levels[:rings]
    back, on = np.full(count, reach), np.full(count, reach)
    back[:rings] = np.minimum(radii * RADIUS_CHANGE[0], RADIAL_REACH * reach)
    on[:rings] = np.minimum(radii * RADIUS_CHANGE[1] + LEAST_GROWTH, RADIAL_REACH * reach)
    return [at_least(moves + back, 10 * draft.hardness), at_least(moves * -1.0 + on, 10 * draft.hardness)]


def _open_share(draft: Draft, change: Floats) -> float:
    """The share of a change that leaves every edge a length, and every ring a radius."""
    ends, rings = draft.lengths.levels, draft.frame.rings
    now = np.append(draft.lengths.values / draft.lengths.slopes[:, 0], draft.levels[:rings])
    now = np.maximum(now - SHORTEST, 0.0)
    closing = np.append(change[ends[:, 1]] - change[ends[:, 0]], -change[:rings])
    return float(np.min(np.where(closing > CLOSING * now, CLOSING * now / np.maximum(closing, APART), 1.0)))
