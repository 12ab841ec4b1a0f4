"""Array types, and the few operations on them that the parts of the layout share."""

import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Points = NDArray[np.complexfloating[Any, Any]]  # each is `x + 1j * y`

FEW_PAIRS = 1_500_000  # up to so many, testing every pair of boxes is faster than building a tree


def overlapping(first: Floats, second: Floats) -> tuple[Ints, Ints]:
    """The pairs of boxes that meet, in order. A box is a row of low x, low y, high x and high y."""
    if len(first) * len(second) <= FEW_PAIRS:
        every = _meeting(_sides(first)[:, :, None], _sides(second))
        return np.divmod(every.ravel().nonzero()[0], max(len(second), 1))
    tree = shapely.STRtree(np.asarray(shapely.box(*second.T)))
    one, other = tree.query(shapely.box(*first.T))
    order = np.argsort(one * len(second) + other)
    return one[order], other[order]


def overlapping_round(boxes: Floats) -> tuple[Ints, Ints, Floats]:
    """The pairs of these that meet, where y is an angle, and how many radians further round the second is taken."""
    turns, lap = np.floor(boxes[:, 1] / math.tau), np.array([0, math.tau, 0, math.tau])
    boxes = boxes - turns[:, None] * lap
    beyond = np.flatnonzero(boxes[:, 3] > math.tau)
    one, found = overlapping(boxes, np.vstack([boxes, boxes[beyond] - lap]))
    other, wraps = np.append(np.arange(len(boxes)), beyond)[found], found >= len(boxes)
    wanted = (one < other) | wraps
    return one[wanted], other[wanted], (turns[one] - turns[other] - wraps)[wanted] * math.tau


def overlapping_by_group(
    first: Floats, groups: Ints, second: Floats, matters: Callable[[Ints, Ints], Bools]
) -> tuple[Ints, Ints]:
    """Those of the same pairs that matter, where the first boxes come in sorted groups that lie close together.

    `matters` is asked only of the first box of each group.
    """
    if not len(first):
        return groups, groups
    starts = np.concatenate([[True], groups[1:] != groups[:-1]]).nonzero()[0]
    hulls = np.hstack([np.minimum.reduceat(first[:, :2], starts), np.maximum.reduceat(first[:, 2:], starts)])
    hull, other = overlapping(hulls, second)
    wanted = matters(starts[hull], other)
    hull, other = hull[wanted], other[wanted]
    pair, one = expanded(groups[starts][hull], groups)
    other = other[pair]
    kept = np.flatnonzero(_meeting(_sides(first).take(one, 1), _sides(second).take(other, 1)))
    return one[kept], other[kept]


def _sides(boxes: Floats) -> Floats:
    """A row for each side, in single precision, which compares several times as fast."""
    return np.ascontiguousarray(boxes.T, np.float32)


def _meeting(one: Floats, other: Floats) -> Bools:
    return np.asarray(
        (one[0] <= other[2]) & (other[0] <= one[2]) & (one[1] <= other[3]) & (other[1] <= one[3])
    )


def side_by_side(*columns: NDArray[Any]) -> NDArray[Any]:
    """A table of these columns, several times as fast as `np.stack` makes a small one."""
    return np.array(columns).T.copy()


def picked(which: Ints | Bools, arrays: Iterable[NDArray[Any]]) -> list[NDArray[Any]]:
    """`array[which]` of each, by the way that is fastest for short rows."""
    rows = which.nonzero()[0] if which.dtype == bool else which
    return [array.take(rows, 0) for array in arrays]


def ranks(groups: Ints, scores: Floats) -> Ints:
    """Each item's place in its group, from 0 for the lowest score."""
    order = np.lexsort((scores, groups))
    ordered = groups[order]
    places = np.empty(len(groups), dtype=np.intp)
    places[order] = np.arange(len(groups)) - np.searchsorted(ordered, ordered)
    return places


def group_max(groups: Ints, values: Floats, size: int, least: float = 0.0) -> Floats:
    found = np.full(size, least)
    np.maximum.at(found, groups, values)
    return found


def group_sum(groups: Ints, values: Floats, size: int) -> Floats:
    return np.bincount(groups, values, size).astype(float)


def labelled(*columns: Ints) -> Ints:
    """A number for each item, counted from 0, that is the same for items that agree in every column."""
    keys = np.zeros(len(columns[0]), dtype=np.intp)
    for column in columns:
        shifted = column - column.min(initial=0)
        keys = keys * (shifted.max(initial=0) + 1) + shifted
    return np.unique(keys, return_inverse=True)[1]


def expanded(keys: Ints, ordered: Ints) -> tuple[Ints, Ints]:
    """The indices of every pair of a key and an equal entry of a sorted array."""
    starts = ordered.searchsorted(keys)
    counts = ordered.searchsorted(keys, side="right") - starts
    which = np.arange(len(keys)).repeat(counts)
    return which, np.arange(len(which)) + (starts - counts.cumsum() + counts)[which]
