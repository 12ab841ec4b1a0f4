"""Moves for spokes that cannot reach the nearest regular angle, since another spoke or a run of stops is in the way."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mapgen.layout.arrays import Floats, Ints
from mapgen.layout.compaction.compact import step
from mapgen.layout.compaction.forms import Forms, exactly
from mapgen.layout.draft import Draft
from mapgen.layout.score import Scored
from mapgen.layout.terms.harmony import EXACT_ANGLE, GRID_REACHES, OFF_GRID, spoke_misses
from mapgen.quality import weights

PULL = 2.0  # times the force with which the grid holds a spoke
STEPS = 2
TOGETHER = 2  # spokes in one move


def stuck_spokes(draft: Draft, least: float) -> Iterator[Ints]:
    """Columns that are off the grid, a few at a time, the dearest first, as long as they cost the `least`."""
    columns, misses, prices = spoke_misses(draft)
    order = np.argsort(-prices, kind="stable")
    stuck = order[np.abs(misses[order]) > OFF_GRID]
    for group in np.split(stuck, range(TOGETHER, len(stuck), TOGETHER)):
        if prices[group].sum() > least:
            yield columns[group]


def sent_across(scored: Scored, columns: Ints) -> Draft:
    """To the regular angle on their other side."""
    every, misses, prices = spoke_misses(scored.draft)
    stuck = np.isin(every, columns) & (np.abs(misses) > OFF_GRID)
    goals = scored.draft.levels[every] - misses + np.sign(misses) * math.radians(weights.GRID)
    return _pulled(scored, every[stuck], goals[stuck], prices[stuck], STEPS)


def forced_home(scored: Scored, columns: Ints) -> Draft:
    """To their nearest regular angle. The spokes that they push off the grid go on to the next."""
    every, misses, prices = spoke_misses(scored.draft)
    chosen, goals = np.isin(every, columns), scored.draft.levels[every] - misses
    prices = np.where(chosen, prices.max(), prices)
    draft = _pulled(scored, every[chosen], goals[chosen], prices[chosen], 1)
    shifts = draft.levels[every] - goals
    pushed = (np.abs(misses) < OFF_GRID) & (np.abs(shifts) > OFF_GRID) & ~chosen
    goals += pushed * np.sign(shifts) * math.radians(weights.GRID)
    moving = chosen | pushed
    return _pulled(Scored(draft), every[moving], goals[moving], prices[moving], STEPS)


def _pulled(scored: Scored, columns: Ints, goals: Floats, prices: Floats, steps: int) -> Draft:
    draft = scored.draft
    for done in range(steps):
        scored = Scored(draft) if done else scored
        forces = PULL * prices / GRID_REACHES[-1] / len(GRID_REACHES)
        pull = exactly(Forms.of(columns, draft.levels) - goals, forces, EXACT_ANGLE)
        draft = replace(draft, levels=draft.levels + step(scored, [*scored.own_springs, pull]))
    return draft
