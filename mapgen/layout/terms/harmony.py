"""Spokes lie on regular angles, lines go straight through the hub, and arcs share their circles."""

import math

import numpy as np

from mapgen.layout.arrays import Floats, Ints
from mapgen.layout.compaction.forms import Forms, Wells, wells
from mapgen.layout.draft import Draft
from mapgen.quality import weights

EXACT_ANGLE = math.radians(0.02)  # a spoke that is nearer to its goal is put there
EXACT_RADIUS = 0.2
OFF_GRID = 10 * EXACT_ANGLE
AXIS_DEGREES = 8.5  # a spoke that is nearer to the vertical or horizontal goes there
GRID_REACHES = np.radians([AXIS_DEGREES, 2.5, 0.6])
KINK_REACHES = np.radians([75.0, 35.0, 18.0, 6.0, 1.0])
RING_REACHES = np.array([16.0, 4.0])
KINK_ON_SPOKES = 0.06  # see `diameters`
LEAST_SHARED = 60.0  # the length of arc that is worth a shared circle


def _placed_columns(draft: Draft) -> Ints:
    """Those whose angle a `bearing` gives."""
    if not draft.plan.is_placed:
        return np.zeros(0, np.intp)
    placed = [key for key in draft.plan.network.bearings() if key != draft.frame.hub]
    sites = draft.sites[0].take(np.array([draft.plan.numbers[key] for key in placed], np.intp))
    one, other = draft.frame.column[sites.one], draft.frame.column[sites.other]
    return np.asarray(one[one == other])


def spoke_misses(draft: Draft) -> tuple[Ints, Floats, Floats]:
    """The columns that have spokes and no `bearing`, how far each is from its regular angle, and the price of that."""
    frame, edges = draft.frame, draft.structure.spokes
    lengths = np.bincount(frame.column[frame.tail[edges]], draft.lengths.values[edges], frame.size)
    lengths[_placed_columns(draft)] = 0.0
    columns = np.flatnonzero(lengths)
    off_axis, off_grid = (_off(draft.levels[columns], math.radians(step)) for step in (90, weights.GRID))
    is_askew = np.abs(off_axis) < math.radians(AXIS_DEGREES)
    prices = weights.REGULAR * lengths[columns] * np.where(is_askew, weights.ASKEW, 1.0)
    return columns, np.where(is_askew, off_axis, off_grid), prices


def share_off_grid(draft: Draft) -> float:
    """Of the spokes' length."""
    columns, misses, _ = spoke_misses(draft)
    frame, spokes = draft.frame, draft.structure.spokes
    lengths = np.bincount(frame.column[frame.tail[spokes]], draft.lengths.values[spokes], frame.size)[columns]
    return float(lengths[np.abs(misses) > OFF_GRID].sum() / max(lengths.sum(), 1.0))


def regular(draft: Draft) -> Wells:
    columns, misses, prices = spoke_misses(draft)
    # A hub with more spokes than the grid has angles spreads them evenly instead.
    prices *= draft.regular * (len(draft.frame.rim) <= 360 / weights.GRID)
    return wells(Forms.of(columns, draft.levels).valued(misses), prices, GRID_REACHES, EXACT_ANGLE)


def diameter_misses(draft: Draft) -> tuple[Forms, Floats]:
    """For each pair of spokes that lines run between through the hub, its bend, and how many ways it is.

    A pair that has a `bearing` on both sides is left out, since its bend is the author's.
    """
    placed = set(_placed_columns(draft).tolist())
    ways = {pair: count for pair, count in draft.frame.diameters.items() if not placed.issuperset(pair)}
    pairs = np.array(list(ways), np.intp).reshape(-1, 2)
    between = Forms.of(pairs[:, 1], draft.levels) - Forms.of(pairs[:, 0], draft.levels)
    return between.valued(_off(between.values + math.pi, math.tau)), np.array(list(ways.values()))


def diameters(draft: Draft) -> Wells:
    """A kink also costs a share of what its spokes would off the grid, or they would each go to the grid alone."""
    misses, ways = diameter_misses(draft)
    columns, _, prices = spoke_misses(draft)
    spokes = np.bincount(columns, prices, draft.frame.size)[misses.levels].sum(1)
    return wells(
        misses, weights.KINK * (ways + KINK_ON_SPOKES * spokes * draft.regular), KINK_REACHES, EXACT_ANGLE
    )


def ring_pairs(draft: Draft) -> Forms:
    """The difference between each long ring and the next larger, where they nearly agree."""
    frame = draft.frame
    arcs = np.flatnonzero(frame.is_arc & (frame.users > 0) & ~frame.is_water)
    lengths = np.bincount(frame.ring[frame.tail[arcs]], draft.lengths.values[arcs], frame.rings)
    rings = np.flatnonzero(lengths > LEAST_SHARED)
    rings = rings[np.argsort(draft.levels[rings], kind="stable")]
    steps = Forms.of(rings[1:], draft.levels) - Forms.of(rings[:-1], draft.levels)
    return steps[steps.values < RING_REACHES[0]]


def shared_rings(draft: Draft) -> Wells:
    """A credit: nothing for rings that are too far apart to be taken for one, and more as they agree."""
    pairs = ring_pairs(draft)
    prices = np.full(len(pairs), weights.SHARED_RING * min(draft.regular, 1.0))
    springs, beyond = wells(pairs, prices, RING_REACHES, EXACT_RADIUS)
    return Wells(springs, beyond - float(prices.sum()))


def _off(angles: Floats, step: float) -> Floats:
    return np.asarray((angles + step / 2) % step - step / 2)
