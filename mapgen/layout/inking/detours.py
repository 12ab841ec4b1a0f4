"""Threads a curve between things: the cheapest way over a grid, pulled straight, with its corners rounded."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from mapgen.drawn.curves import Curve, Piece, moved, simplified, wrapped
from mapgen.drawn.geometry import Point
from mapgen.numeric.arrays import Floats, Points

CELL = 2.5  # units, at least
MOST_CELLS = 140  # along a side
MARGIN = 80.0  # round the two ends, within which the way is sought
CORNER_COST = 10.0  # in units of length on open paper
MOST_CORNERS = 50  # places along the way that may become one
ROUNDINGS = (math.inf, 24.0, 12.0, 6.0)  # how far from a corner its arc may begin


def threaded(start: Point, end: Point, price: Callable[[Points, float], Floats]) -> Iterator[Curve]:
    """One way, with its corners rounded less and less. `price` is that of a unit of length at each point of a grid."""
    ends = np.array([start, end])
    low, size = ends.min(0) - MARGIN, np.ptp(ends, axis=0) + 2 * MARGIN
    cell = max(CELL, float(size.max()) / MOST_CELLS)
    xs, ys = (low[axis] + cell * np.arange(size[axis] // cell + 1) for axis in (0, 1))
    grid = xs[:, None] + 1j * ys
    prices = price(grid.ravel(), cell).reshape(grid.shape)

    def straight(one: complex, other: complex) -> float:
        points = (np.linspace(one, other, 2 + int(2 * abs(other - one) / cell)) - grid[0, 0]) / cell
        cells = (np.rint(part).astype(np.intp) for part in (points.real, points.imag))
        return abs(other - one) * float(prices[tuple(cells)].mean())

    way = _cheapest(grid, prices, complex(*start), complex(*end))
    corners = _pulled([complex(*start), *way[1 : -1 : 1 + len(way) // MOST_CORNERS], complex(*end)], straight)
    return (_rounded([(each.real, each.imag) for each in corners], reach) for reach in ROUNDINGS)


def _cheapest(grid: Points, prices: Floats, start: complex, end: complex) -> list[complex]:
    """From cell to cell, in eight directions."""
    cells, points = np.arange(grid.size).reshape(grid.shape), grid.ravel()
    one = np.concatenate([each.ravel() for each in (cells[1:], cells[:, 1:], cells[1:, 1:], cells[1:, :-1])])
    other = np.concatenate(
        [each.ravel() for each in (cells[:-1], cells[:, :-1], cells[:-1, :-1], cells[:-1, 1:])]
    )
    costs = np.abs(points[one] - points[other]) * (prices.flat[one] + prices.flat[other])
    way, goal = [int(np.abs(points - start).argmin())], int(np.abs(points - end).argmin())
    graph = csr_array((costs, (one.astype(np.int32), other.astype(np.int32))), shape=(grid.size, grid.size))
    onward = dijkstra(graph, directed=False, indices=goal, return_predecessors=True)[1]
    while way[-1] != goal:
        way.append(int(onward[way[-1]]))
    return list(points[way].tolist())


def _pulled(way: list[complex], straight: Callable[[complex, complex], float]) -> list[complex]:
    """The points that are worth a corner."""
    best = [(0.0, way[:1])]
    for point in way[1:]:
        cost, corners = min(
            ((cost + CORNER_COST + straight(corners[-1], point), corners) for cost, corners in best),
            key=lambda each: each[0],
        )
        best.append((cost, [*corners, point]))
    return best[-1][1]


def _rounded(points: list[Point], reach: float) -> Curve:
    legs, pieces, here = [Piece(*pair) for pair in pairwise(points)], list[Piece](), points[0]
    for before, after in pairwise(legs):
        back = min(reach, *(math.dist(leg.start, leg.end) / 2 for leg in (before, after)))
        arriving, leaving = before.direction(0), after.direction(0)
        first, last = moved(before.end, arriving, -back), moved(before.end, leaving, back)
        pieces += [Piece(here, first), Piece(first, last, wrapped(leaving - arriving))]
        here = last
    return simplified([*pieces, Piece(here, points[-1])])
