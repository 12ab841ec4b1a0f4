"""A region of a grid's cells with a cheap boundary: a minimum cut, rid of needless steps, and its outlines.

Cell (i, j) lies within circle i and beyond circle i - 1, from spoke j to the next. Row 0 is the disc in the
middle, whose cells go together. The last row is all that lies beyond the last circle.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from mapgen.numeric.arrays import Bools, Floats

CORNER_COST = 130.0  # in lengths of boundary
PRECISION = 4  # parts of a unit of cost that the flow tells apart
UNBREAKABLE = 1e6
MOST_ROUNDS = 12

Corner = tuple[int, int]  # a circle, and a spoke that is counted on through further turns
_Patch = tuple[int, int, int, int]  # the cells between two circles and two spokes


@dataclass(frozen=True)
class Costs:
    """For each cell: of a boundary on its `outer` side, and on its side `before`, counter-clockwise.

    `lean` is what it costs to leave the cell out, or if negative to take it in. Cells that are `within` or
    `without` have no choice.
    """

    outer: Floats
    before: Floats
    lean: Floats
    within: Bools
    without: Bools


def cheapest_region(costs: Costs) -> Bools:
    """A speck, which is an island or a hole that only `lean` asks for, is joined to its like if it can be."""
    region = _smoothed_cut(costs)
    within, without = costs.within.copy(), costs.without.copy()
    specks = _specks(region, costs)
    for cell, box in specks:
        own, other = (within, without) if region[cell] else (without, within)
        own[_bridge(cell, (region == region[cell]) & ~box, other)] = True
    return _smoothed_cut(replace(costs, within=within, without=without)) if specks else region


def _specks(region: Bools, costs: Costs) -> list[tuple[tuple[int, int], Bools]]:
    """Each as the cell that leans most, and the cells within its extent."""
    found = []
    for outline in outlines(region):
        rows, columns = zip(*outline, strict=True)
        box = np.zeros_like(region)
        box[min(rows) + 1 : max(rows) + 1, np.arange(min(columns), max(columns)) % region.shape[1]] = True
        if outline[0] == outline[-1] and not (box & (costs.within | costs.without)).any():
            found.append((divmod(int((np.abs(costs.lean) * box).argmax()), region.shape[1]), box))
    return found


def _bridge(cell: tuple[int, int], goals: Bools, barred: Bools) -> Bools:
    """The shortest straight run of cells to a goal that misses the middle and the barred ones; or none."""
    (row, column), (rows, columns) = cell, goals.shape
    runs = [
        [(each, column) for each in range(row, 0, -1)],
        [(each, column) for each in range(row, rows)],
        *([(row, (column + way * step) % columns) for step in range(columns)] for way in (1, -1)),
    ]
    ending = []
    for run in runs:
        stop = next((index for index, each in enumerate(run) if goals[each] or barred[each]), None)
        if stop is not None and not barred[run[stop]]:
            ending.append(run[: stop + 1])
    bridge = np.zeros_like(goals)
    for each in min(ending, key=len, default=[]):
        bridge[each] = True
    return bridge


def _smoothed_cut(costs: Costs) -> Bools:
    """The cut knows nothing of corners, so their cost is counted afterwards, one step at a time."""
    region = _minimum_cut(costs)
    for _ in range(MOST_ROUNDS):
        patches = dict.fromkeys(patch for outline in outlines(region) for patch in _patches(outline, region))
        if not sum(_improve(region, costs, patch) for patch in patches):
            break
    return region


def outlines(region: Bools) -> list[list[Corner]]:
    """Each is closed, with the region on its right. A whole circle has just its two ends."""
    columns = region.shape[1]
    across = region[:-1].astype(int) - region[1:]
    along = region[1:].astype(int) - np.roll(region[1:], 1, axis=1)
    leaving: dict[Corner, list[Corner]] = {}
    for found, shift, move in (
        (across > 0, (0, 0), (0, 1)),
        (across < 0, (0, 1), (0, -1)),
        (along > 0, (0, 0), (1, 0)),
        (along < 0, (1, 0), (-1, 0)),
    ):
        for row, column in np.argwhere(found).tolist():
            leaving.setdefault((row + shift[0], (column + shift[1]) % columns), []).append(move)
    found_outlines = []
    for start, waiting in leaving.items():
        while waiting:
            (row, column), moves, points = start, [waiting.pop()], []
            while True:
                row, column = row + moves[-1][0], column + moves[-1][1]
                points.append((row, column))
                if (row, column % columns) == start:
                    break
                # Where two parts touch at a corner, turning right keeps them apart.
                options, right = leaving[row, column % columns], (-moves[-1][1], moves[-1][0])
                moves.append(options.pop(options.index(right) if right in options else 0))
            turning = zip(points, moves, moves[1:] + moves[:1], strict=True)
            corners = [point for point, move, following in turning if move != following] or [start]
            found_outlines.append([*corners, (corners[0][0], corners[0][1] + column - start[1])])
    return found_outlines


def _minimum_cut(costs: Costs) -> Bools:
    """Cells without a choice are merged into the source and the sink."""
    free = ~(costs.within | costs.without)
    source = int(free.sum())
    sink = source + 1
    vertex = np.where(costs.within, source, sink)
    vertex[free] = np.arange(source)
    beyond, behind, leaning = (
        np.vstack([vertex[1:], vertex[-1:]]),
        np.roll(vertex, 1, axis=1),
        np.where(costs.lean > 0, source, sink),
    )
    one = np.tile(vertex.ravel(), 3)
    other = np.concatenate([beyond, behind, leaning], axis=None)
    weight = np.concatenate([costs.outer, costs.before, np.abs(costs.lean)], axis=None)
    matters = np.minimum(one, other) < source
    one, other, weight = one[matters], other[matters], np.round(weight[matters] * PRECISION).astype(np.int32)
    ends = np.append(one, other).astype(np.int32), np.append(other, one).astype(np.int32)
    capacity = coo_array((np.tile(weight, 2), ends), shape=(sink + 1, sink + 1)).tocsr()
    spare = capacity - maximum_flow(capacity, source, sink).flow
    spare.eliminate_zeros()
    return np.isin(vertex, breadth_first_order(spare, source, return_predecessors=False))


def _patches(outline: list[Corner], region: Bools) -> list[_Patch]:
    """What each side sweeps over when it is slid to the far end of a neighbouring side, which ends a step."""
    lap = outline[-1][1] - outline[0][1]
    if len(outline) == 2:
        return []
    corners = [(outline[-2][0], outline[-2][1] - lap), *outline]
    patches = []
    for (one, _), (_, other) in pairwise(pairwise(corners)):
        (inner, outer), (first, last) = sorted((one[0], other[0])), sorted((one[1], other[1]))
        patches.append((inner, outer, first, min(last, first + region.shape[1])))
    return patches


def _improve(region: Bools, costs: Costs, patch: _Patch) -> bool:
    """Fills or empties the patch, if that is allowed and cheaper."""
    inner, outer, first, last = patch
    columns = np.arange(first - 1, last + 1) % region.shape[1]
    window = np.s_[inner : outer + 2, columns]
    cells = np.s_[inner + 1 : outer + 1, columns[1:-1]]
    now, prices = region[window], (costs.outer[window], costs.before[window], costs.lean[cells])
    least = _cost(now, *prices) - 1e-6
    for filled, barred in ((True, costs.without), (False, costs.within)):
        if barred[cells].any():
            continue
        kept = region[cells]
        region[cells] = filled
        if _cost(region[window], *prices) < least:
            return True
        region[cells] = kept
    return False


def _cost(window: Bools, outer: Floats, before: Floats, lean: Floats) -> float:
    """Of all that depends on the cells inside a window's border."""
    arcs, spokes = window[:-1] != window[1:], window[:, :-1] != window[:, 1:]
    touching = arcs[:, :-1] & arcs[:, 1:] & spokes[:-1]
    corners = np.count_nonzero(arcs[:, :-1] != arcs[:, 1:]) + 4 * np.count_nonzero(touching)
    return float(
        outer[:-1][arcs].sum()
        + before[:, 1:][spokes].sum()
        - lean[window[1:-1, 1:-1]].sum()
        + CORNER_COST * corners
    )
