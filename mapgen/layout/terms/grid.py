"""Spokes lie on regular angles, and the main ones on the axes."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mapgen.layout.compaction.forms import Forms, Wells, at_least, wells
from mapgen.layout.drafts.draft import Draft
from mapgen.metrics import LINE_WIDTH
from mapgen.numeric.arrays import Bools, Floats, Ints, group_max, group_sum
from mapgen.quality import weights

EXACT_ANGLE = math.radians(0.02)  # a spoke that is nearer to its goal is put there
AXIS_DEGREES = 8.5  # a spoke that is nearer to the vertical or horizontal goes there
CLEAR_DEGREES = 6.5  # or, if it cannot, at least this far from there
GRID_REACHES = np.radians([AXIS_DEGREES, 4.0, 2.0])  # with shorter ones, a spoke would not give way to a name
UPRIGHT_REACHES = np.radians([36.0])


def placed_columns(draft: Draft) -> Ints:
    """Those whose angle a `bearing` gives."""
    if not draft.plan.is_placed:
        return np.zeros(0, np.intp)
    placed = [key for key in draft.plan.bearings if key != draft.frame.hub]
    sites = draft.sites[0].take(np.array([draft.plan.numbers[key] for key in placed], np.intp))
    one, other = draft.frame.column[sites.one], draft.frame.column[sites.other]
    return np.asarray(one[one == other])


class Spokes(NamedTuple):
    """The columns that have spokes and no `bearing`, and how far each is from its regular angle.

    A bundle catches the eye more than a single line, so its length counts by the root of its width.
    """

    columns: Ints
    lengths: Floats
    misses: Floats
    is_askew: Bools  # it is near an axis, and belongs on it
    is_barred: Bools  # it is near an axis that another has, and belongs on the next regular angle

    @property
    def prices(self) -> Floats:
        """What each adds to the score by being off the grid."""
        return self.lengths * (weights.REGULAR + weights.ASKEW * self.is_askew)


@lru_cache(maxsize=1)
def spokes_of(draft: Draft) -> Spokes:
    frame, edges = draft.frame, draft.structure.spokes
    boldness = np.sqrt(np.ptp(draft.bulk.sides[edges], axis=1) / LINE_WIDTH)
    lengths = group_sum(frame.column[frame.tail[edges]], draft.lengths.values[edges] * boldness, frame.size)
    lengths[placed_columns(draft)] = 0.0
    columns = np.flatnonzero(lengths)
    off_axis, off_grid = (
        off_nearest(draft.levels[columns], math.radians(step)) for step in (90, weights.GRID)
    )
    is_askew = np.abs(off_axis) < math.radians(AXIS_DEGREES)
    sides = np.zeros(len(columns))
    sides[is_askew] = _barred(draft, columns[is_askew], off_axis[is_askew], lengths[columns[is_askew]])
    misses = np.where(is_askew, off_axis - sides * math.radians(weights.GRID), off_grid)
    is_barred, is_askew = sides != 0, is_askew & (sides == 0)
    return Spokes(columns, lengths[columns], misses, is_askew, is_barred)


def _barred(draft: Draft, columns: Ints, misses: Floats, lengths: Floats) -> Floats:
    """The side on which each runs beside another that has a better claim to their axis, or 0 if it does not."""
    frame = draft.frame
    if len(set(np.round(draft.levels[columns] / (math.pi / 2)) % 4)) == len(columns):
        return np.zeros(len(columns))
    radii = draft.levels[frame.ring]
    outer = group_max(frame.column, radii, frame.size)[columns]
    inner = -group_max(frame.column, -radii, frame.size, -np.inf)[columns]
    same_axis = np.cos(draft.levels[columns, None] - draft.levels[columns]) > math.sqrt(0.5)
    beside = (inner[:, None] < outer) & (inner < outer[:, None])
    claims = lengths / (np.abs(misses) + GRID_REACHES[0])
    yields = same_axis & beside & (claims > claims[:, None])
    return np.asarray(np.sign((yields * (misses[:, None] - misses)).sum(1)))


def regular(draft: Draft) -> Wells:
    # A hub with more spokes than the grid has angles spreads them evenly instead.
    if not draft.regular or len(draft.frame.rim) > 360 / weights.GRID:
        return Wells([], 0.0)
    spokes = spokes_of(draft)
    forms = Forms.of(spokes.columns, draft.levels).valued(spokes.misses)
    springs, beyond = wells(forms, spokes.prices * draft.regular, GRID_REACHES, EXACT_ANGLE)
    barred = forms[spokes.is_barred]
    leeway = math.radians(weights.GRID - CLEAR_DEGREES)
    force = weights.ASKEW * spokes.lengths[spokes.is_barred] / math.radians(CLEAR_DEGREES)
    force *= draft.regular
    springs.append(at_least(barred * -np.sign(barred.values) + leeway, force / EXACT_ANGLE, force))
    return Wells(springs, beyond)


def upright(draft: Draft) -> Wells:
    """A credit, for the spoke that does most, by its ink and nearness, for each of north, east, south and west."""
    if draft.is_rough or not draft.plan.is_whole:
        return Wells([], 0.0)
    spokes = spokes_of(draft)
    angles = Forms.of(spokes.columns, draft.levels)
    misses, axes = off_nearest(angles.values, math.pi / 2), np.round(angles.values / (math.pi / 2)) % 4
    inks = spoke_ink(draft)[spokes.columns] / LINE_WIDTH
    worth = inks * (UPRIGHT_REACHES[0] - np.abs(misses))
    groups = (np.flatnonzero((worth > 0) & (axes == axis)) for axis in range(4))
    main = np.array([near[worth[near].argmax()] for near in groups if len(near)], np.intp)
    prices = weights.UPRIGHT * inks[main] * (1.0 if draft.plan.has_ground else weights.FREE_UPRIGHT)
    springs, _ = wells(angles.valued(misses)[main], prices, UPRIGHT_REACHES, EXACT_ANGLE)
    return Wells(springs, -float(prices.sum()))


def spoke_ink(draft: Draft) -> Floats:
    """By level, the area of the spokes on it."""
    frame, edges = draft.frame, draft.structure.spokes
    areas = draft.lengths.values[edges] * np.ptp(draft.bulk.sides[edges], axis=1)
    return group_sum(frame.column[frame.tail[edges]], areas, frame.size)


def off_nearest(angles: Floats, step: float) -> Floats:
    """How far each is from the nearest multiple of the step."""
    return np.asarray((angles + step / 2) % step - step / 2)
