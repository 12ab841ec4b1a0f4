"""Puts exactly in place what compaction has brought within a hair of it."""

from dataclasses import replace

import numpy as np

from mapgen.layout.compaction.forms import Forms
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.terms import harmony, placing
from mapgen.layout.terms.geography import STILL, kept_misses
from mapgen.layout.terms.grid import EXACT_ANGLE, spokes_of
from mapgen.layout.terms.harmony import EXACT_RADIUS
from mapgen.numeric.arrays import Bools

NEAR_BEARING = 6 * EXACT_ANGLE


def exact(draft: Draft) -> Draft:
    """The wishes are met in order of rank. Each moves one level, and none moves a level that an earlier one holds."""
    held = np.zeros(draft.frame.size, dtype=bool) if draft.held is None else draft.held.copy()
    draft = _met(draft, placing.bearing_misses(draft)[1], NEAR_BEARING, held)
    draft = _met(draft, placing.ring_misses(draft)[1], EXACT_RADIUS, held)
    if draft.anchors is not None:
        draft = _met(draft, kept_misses(draft, draft.anchors), STILL, held)
    spokes = spokes_of(draft)
    draft = _met(draft, Forms.of(spokes.columns, draft.levels).valued(spokes.misses), EXACT_ANGLE, held)
    draft = _met(draft, harmony.diameter_misses(draft)[0], EXACT_ANGLE, held)
    return _met(draft, harmony.ring_steps(draft), EXACT_RADIUS, held)


def _met(draft: Draft, misses: Forms, within: float, held: Bools) -> Draft:
    change = np.zeros(len(held))
    for row in np.flatnonzero(np.abs(misses.values) < within):
        levels, slopes = misses.levels[row], misses.slopes[row]
        level = next((level for level in levels if not held[level] and slopes[levels == level].sum()), None)
        if level is not None:
            change[level] -= (misses.values[row] + slopes @ change[levels]) / slopes[levels == level].sum()
        held[levels[slopes != 0]] = True
    return replace(draft, levels=draft.levels + change)
