"""Sparse stress majorisation: places points so that distances on the sheet match distances along edges.

Each point is held against its neighbours and a few pivots, so there is no table of all pairs. Points are
complex numbers.
"""

import heapq
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mapgen.compiler.sketches.sketch import Floats, Ints

Points = NDArray[np.complex128]
Pull = Callable[[Points], tuple[Points, Floats]]  # from all positions: a goal and a weight for each point

PIVOTS = 36
STEPS = 90
MOMENTUM = 0.6
SHAKE = 0.05  # of the spread of a start: parts the points that the pivots cannot tell apart


class Spring(NamedTuple):
    one: int
    other: int
    length: float
    strength: float = 1.0


class Stress:
    """`edges` must connect all the points. `braces` add to the stress but are no way to travel."""

    def __init__(self, size: int, edges: Sequence[Spring], braces: Sequence[Spring] = ()) -> None:
        neighbours = neighbours_of(size, edges)
        pivots, rows = [0], [distances(neighbours, 0)]
        nearest = rows[0]
        while len(pivots) < min(size, PIVOTS):
            pivots.append(int(nearest.round(9).argmax()))
            rows.append(distances(neighbours, pivots[-1]))
            nearest = np.minimum(nearest, rows[-1])
        self._pivots, self._far = np.array(pivots), np.array(rows).T
        # A pivot stands for the points nearest to it, the more fully the further off it is.
        share = np.bincount(self._far.argmin(1), minlength=len(pivots))
        unit = float(np.median([edge.length for edge in edges]))
        with np.errstate(divide="ignore", invalid="ignore"):
            self._far_weight = np.where(self._far > 0, np.minimum(share, self._far / unit) / self._far**2, 0)
        table = np.array([*edges, *braces], dtype=float)
        self._one = np.concatenate([table[:, 0], table[:, 1]]).astype(int)
        self._other = np.concatenate([table[:, 1], table[:, 0]]).astype(int)
        self._length = np.tile(table[:, 2], 2)
        self._weight = np.tile(table[:, 3] / table[:, 2] ** 2, 2)
        self._total = self._far_weight.sum(1) + np.bincount(self._one, self._weight, size)

    def start(self, seed: int) -> Points:
        """Pivot MDS. Seed 0 takes its two main axes; other seeds look at its first four from elsewhere."""
        squares = self._far**2
        centred = squares - squares.mean(0) - squares.mean(1)[:, None] + squares.mean()
        axes = centred @ np.linalg.eigh(centred.T @ centred)[1][:, :-5:-1]
        axes *= np.where(axes[0] < 0, -1, 1)
        random = np.random.default_rng(seed)
        mix = (
            np.array([1, 1j, 0, 0]) + (random.normal(size=4) + 1j * random.normal(size=4)) * (seed > 0) * 1.5
        )
        points = axes @ mix[: axes.shape[1]]
        points *= self._far.mean() / np.abs(points[:, None] - points[self._pivots]).mean()
        shake = random.normal(size=len(points)) + 1j * random.normal(size=len(points))
        start: Points = points + shake * SHAKE * self._length.min()
        return start

    def relax(self, points: Points, pull: Pull | None = None) -> Points:
        speed, reaches = np.zeros_like(points), self._far_weight * self._far
        for _ in range(STEPS):
            pivots = points[self._pivots]
            goal = self._far_weight @ pivots + _at_length(points[:, None] - pivots, reaches).sum(1)
            others = points[self._other]
            near = others + _at_length(points[self._one] - others, self._length)
            goal += summed(self._one, self._weight * near, len(goal))
            wanted, strength = pull(points) if pull else (0.0, 0.0)
            speed = MOMENTUM * speed + (goal / self._total + strength * wanted) / (1 + strength) - points
            points = points + speed
        return points


def _at_length(vectors: Points, lengths: Floats) -> Points:
    return np.asarray(vectors * (lengths / (np.abs(vectors) + 1e-12)))


def summed(owners: Ints, values: Points, size: int) -> Points:
    """The total of the values of each owner."""
    return np.bincount(owners, values.real, size) + 1j * np.bincount(owners, values.imag, size)


def neighbours_of(size: int, edges: Sequence[Spring]) -> list[list[tuple[int, float]]]:
    neighbours: list[list[tuple[int, float]]] = [[] for _ in range(size)]
    for one, other, length, _ in edges:
        neighbours[one].append((other, length))
        neighbours[other].append((one, length))
    return neighbours


def distances(neighbours: Sequence[Sequence[tuple[int, float]]], source: int) -> Floats:
    found = [math.inf] * len(neighbours)
    queue = [(0.0, source)]
    while queue:
        distance, point = heapq.heappop(queue)
        if distance < found[point]:
            found[point] = distance
            for other, length in neighbours[point]:
                if found[other] == math.inf:
                    heapq.heappush(queue, (distance + length, other))
    return np.array(found)


def fitted(points: Points, goals: Points, among: NDArray[np.bool_]) -> Points:
    """All the points turned, and mirrored if that helps, so that those `among` them lie best on their goals."""
    fits = [complex(np.sum(goals * np.conj(option[among]))) for option in (points, np.conj(points))]
    mirror = abs(fits[1]) > abs(fits[0]) * (1 + 1e-9)
    turn = fits[mirror] / abs(fits[mirror]) if fits[mirror] else 1
    return (np.conj(points) if mirror else points) * turn
