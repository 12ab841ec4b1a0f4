"""Lines go straight through the hub, and arcs share their circles."""

import math
from itertools import compress

import numpy as np

from mapgen.layout.compaction.forms import Forms, Springs, Wells, at_least, wells
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.terms.grid import EXACT_ANGLE, off_nearest, placed_columns, spokes_of
from mapgen.numeric.arrays import Bools, Floats
from mapgen.quality import weights

EXACT_RADIUS = 0.2
KINK_REACHES = np.radians([75.0, 35.0, 18.0, 6.0, 1.0])
RING_REACHES = np.array([30.0, 10.0])
LEAST_SPREAD = 0.6  # of an even share of the circle
SLIGHT = np.radians([28.0, 48.0])  # a kink is slight up to the first, and clearly a turn from the second


def diameter_misses(draft: Draft) -> tuple[Forms, Floats]:
    """For each pair of spokes that lines run between through the hub, its bend, and how many ways it is.

    A pair that has a `bearing` on both sides is left out, since its bend is the author's.
    """
    placed = set(placed_columns(draft).tolist())
    ways = {pair: count for pair, count in draft.frame.diameters.items() if not placed.issuperset(pair)}
    pairs = np.array(list(ways), np.intp).reshape(-1, 2)
    between = Forms.of(pairs[:, 1], draft.levels) - Forms.of(pairs[:, 0], draft.levels)
    return between.valued(off_nearest(between.values + math.pi, math.tau)), np.array(list(ways.values()))


def diameters(draft: Draft) -> Wells:
    """A slight kink looks like a slip. It costs by the length of its spokes too, as the grid that bends it does."""
    if not draft.frame.diameters:
        return Wells([], 0.0)
    misses, ways = diameter_misses(draft)
    size = max(len(draft.plan.keys) / weights.BUSY, 1.0) ** weights.SHEET_GROWTH
    turns = weights.HUB_TURN * size * float(ways @ np.interp(np.abs(misses.values), SLIGHT, (0.0, 1.0)))
    hopeful = _crossing_ways(draft, misses)
    misses, prices = misses[hopeful], weights.KINK * ways[hopeful]
    if len(prices):
        spokes = spokes_of(draft)
        lengths = np.bincount(spokes.columns, spokes.lengths, draft.frame.size)[misses.levels].sum(1)
        slightness = np.interp(np.abs(misses.values), SLIGHT, (1.0, 0.0))
        prices = prices + weights.SLIGHT_KINK * lengths * slightness
    springs, beyond = wells(misses, prices * max(draft.regular, 1.0), KINK_REACHES, EXACT_ANGLE)
    return Wells(springs, beyond + turns + weights.KINK * float(ways[~hopeful].sum()))


def _crossing_ways(draft: Draft, misses: Forms) -> Bools:
    """Two ways through the hub can both be straight only if they cross. Of two that do not, the straighter stays."""
    ends, found = np.sort(draft.levels[misses.levels] % math.tau).tolist(), np.zeros(len(misses), bool)
    for way in np.abs(misses.values).argsort(kind="stable").tolist():
        low, high = ends[way]
        found[way] = all(
            (a - low) * (a - high) * (b - low) * (b - high) < 0 for a, b in compress(ends, found)
        )
    return found


def spread(draft: Draft) -> list[Springs]:
    """Where no coordinates hold the hub's spokes apart, no two are much closer than an even spread has them."""
    rim = draft.frame.rim
    if not len(rim) or not draft.plan.is_whole or draft.plan.has_ground:
        return []
    lengths = draft.lengths[rim]
    sweeps = Forms(draft.sweeps[rim], lengths.levels[:, :2], np.tile([1.0, -1.0], (len(rim), 1)))
    even = math.tau / len(rim)
    if (draft.plan.degrees > 2).sum() > 1 or draft.plan.bearings:
        return [at_least(sweeps - LEAST_SPREAD * even, weights.SPREAD)]
    # Where lines meet nowhere else the eye expects a regular star, and sees a miss as a share of the gap.
    return [at_least(sweeps * (1 / even) - 1.0, weights.SPREAD)]


def ring_steps(draft: Draft) -> Forms:
    """From each circle that arcs lie on to the next larger. Those of an excerpt's surroundings cannot move."""
    frame = draft.frame
    rings = np.unique(frame.ring[frame.tail[frame.is_arc & (frame.users > 0) & ~frame.is_water]])
    others = np.array(draft.surroundings.radii if draft.surroundings else ())
    radii = Forms(
        np.append(draft.levels[rings], others),
        np.append(rings, np.zeros(len(others), np.intp))[:, None],
        np.append(np.ones(len(rings)), np.zeros(len(others)))[:, None],
    )
    order = np.argsort(radii.values, kind="stable")
    return radii[order[1:]] - radii[order[:-1]]


def shared_rings(draft: Draft) -> Wells:
    """Each further radius has its price, which falls as it comes near another."""
    steps = ring_steps(draft)
    prices = np.full(len(steps), weights.RADIUS)
    springs, beyond = wells(steps, prices * min(draft.regular, 1.0), RING_REACHES, EXACT_RADIUS)
    return Wells(springs, beyond + float(prices.sum()) * max(1 - draft.regular, 0.0))
