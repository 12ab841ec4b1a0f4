"""A polar grid whose circles and spokes lie in the gaps of a drawing, so that none runs on top of a track."""

import math
from bisect import bisect, insort
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mapgen.backdrop.obstacles import FIRST, INNER, LAST, MARGIN, OUTER, Obstacles
from mapgen.drawn.geometry import Place
from mapgen.numeric.arrays import Floats, Ints

Points = NDArray[np.complexfloating[Any, Any]]

NARROWEST_GAP = 0.2  # between radii; two that are closer count as one
NARROWEST_ANGLE = 0.01  # degrees, likewise
WIDEST_ANGLE = 4.0  # degrees between neighbouring spokes of the grid, where the drawing leaves room
MOST_CIRCLES = 130  # of a thinned grid; on a huge map its pitch grows instead
TYPICAL_RADIUS = 0.35  # of the drawing's reach: where the spokes are as far apart as the circles
DECIMALS = 4  # as layout.json has

_LAPS = 4


@dataclass(frozen=True)
class Grid:
    """Node `row * columns + column` lies at `radii[row]` and `angles[column]`. Angles are from 0 to 360."""

    radii: Floats
    angles: Floats

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.radii), len(self.angles)

    @cached_property
    def sweeps(self) -> Floats:
        """The degrees from each spoke to the next."""
        return np.diff(self.angles, append=self.angles[0] + 360)

    @cached_property
    def points(self) -> Points:
        return points_at(self.radii[:, None], self.angles).ravel()

    def place(self, row: int, column: int) -> Place:
        """A column beyond either end stands for a further turn."""
        laps, column = divmod(column, len(self.angles))
        return Place(float(self.radii[row]), float(self.angles[column]) + 360 * laps)

    def clearance(self, sectors: Floats, reach: float, arcs: bool = False, spokes: bool = False) -> Floats:
        """The distance to the nearest sector, up to `reach`, from each node.

        With `arcs` it is from the edge that leaves the node clockwise, and with `spokes` outwards.
        """
        inner, first = self.radii, _unrolled(self.angles)
        outer = np.append(inner[1:], inner[-1]) if spokes else inner
        last = first + np.tile(self.sweeps, _LAPS) if arcs else first
        near = reach + sectors[:, MARGIN]
        spread = np.minimum(180, np.degrees(near / np.maximum(sectors[:, INNER] - near / 2, 1)))
        which, row = spans(
            np.searchsorted(outer, sectors[:, INNER] - near), np.searchsorted(inner, sectors[:, OUTER] + near)
        )
        radial = np.maximum(sectors[which, INNER] - outer[row], inner[row] - sectors[which, OUTER]).clip(0)
        radius = np.radians(np.clip(sectors[which, INNER], inner[row], outer[row]))
        pair, column = spans(
            np.searchsorted(last, sectors[:, FIRST] - spread)[which],
            np.searchsorted(first, sectors[:, LAST] + spread)[which],
        )
        which = which[pair]
        apart = np.maximum(sectors[:, FIRST][which] - last[column], first[column] - sectors[:, LAST][which])
        distance = np.sqrt(radial[pair] ** 2 + (apart.clip(0) * radius[pair]) ** 2)
        found = np.full(math.prod(self.shape), float(reach))
        nodes = row[pair] * len(self.angles) + column % len(self.angles)
        np.minimum.at(found, nodes, distance - sectors[:, MARGIN][which])
        return found.reshape(self.shape)

    def cut_spokes(self, arcs: Floats) -> tuple[Ints, Ints]:
        """Each arc of the drawing, paired with each node whose outward edge it crosses."""
        angles = _unrolled(self.angles)
        which, column = spans(np.searchsorted(angles, arcs[:, FIRST]), np.searchsorted(angles, arcs[:, LAST]))
        row = np.searchsorted(self.radii, arcs[which, INNER]) - 1
        return which[row >= 0], (row * len(self.angles) + column % len(self.angles))[row >= 0]

    def cut_arcs(self, spokes: Floats) -> tuple[Ints, Ints]:
        """Each spoke of the drawing, paired with each node whose clockwise edge it crosses."""
        which, row = spans(*(np.searchsorted(self.radii, spokes[:, end]) for end in (INNER, OUTER)))
        column = (np.searchsorted(self.angles, spokes[which, FIRST]) - 1) % len(self.angles)
        return which, row * len(self.angles) + column


def lay_grid(
    obstacles: Obstacles, pitch: float, rim: float, through: Iterable[Place] = (), thinned: bool = True
) -> Grid:
    """Lines about `pitch` apart out to `rim`, in the widest gaps, and in those that hold a place of `through`.

    A grid that is not `thinned` has a line in every gap, and so finds every way through the drawing.
    """
    sectors = np.vstack(
        [obstacles.arcs, obstacles.spokes, obstacles.markers[obstacles.markers[:, INNER] > 0]]
    )
    pitch = max(pitch, rim / MOST_CIRCLES)
    turn = min(WIDEST_ANGLE, math.degrees(pitch / (TYPICAL_RADIUS * rim)))
    radii = np.unique(np.append(sectors[:, [INNER, OUTER]].clip(obstacles.hub), [obstacles.hub, rim]))
    angles = np.unique(sectors[:, [FIRST, LAST]] % 360)
    angles = np.append(angles, angles[0] + 360)
    wanted = np.array(list(through), dtype=float).reshape(-1, 2)
    bearings = (wanted[:, 1] - angles[0]) % 360 + angles[0]
    circles = _lines(radii, pitch, NARROWEST_GAP, np.append(wanted[:, 0], obstacles.hub), thinned)
    spokes = _lines(angles, turn, NARROWEST_ANGLE, bearings, thinned)
    return Grid(np.append(circles, rim).round(DECIMALS), np.unique((spokes % 360).round(DECIMALS) % 360))


def points_at(radii: Floats | float, angles: Floats | float) -> Points:
    """Complex, with y downwards."""
    return np.asarray(radii * -1j * np.exp(1j * np.radians(angles)))


def spans(starts: Ints, stops: Ints) -> tuple[Ints, Ints]:
    """Every whole number of every range, with the index of its range."""
    counts = np.maximum(stops - starts, 0)
    which = np.repeat(np.arange(len(starts)), counts)
    return which, np.arange(len(which)) + (starts - np.cumsum(counts) + counts)[which]


def distance_to(points: Points, polyline: Points) -> Floats:
    """From each point to a polyline, which may be a single point."""
    nearest: Floats = np.abs(points - polyline[0])
    for start, step in zip(polyline, np.diff(polyline), strict=False):
        if step:
            share = ((points - start) * (1 / step)).real.clip(0, 1)
            nearest = np.minimum(nearest, np.abs(points - start - share * step))
    return nearest


def _unrolled(angles: Floats) -> Floats:
    """The angles over several turns from -360, so that any sector's are one range of them."""
    return np.concatenate([angles + 360 * lap for lap in range(-1, _LAPS - 1)])


def _lines(taken: Floats, pitch: float, narrowest: float, wanted: Floats, thinned: bool) -> Floats:
    """Each gap offers an odd number of evenly spread lines, so that one is in its very middle."""
    gaps = np.diff(taken)
    parts = np.where(gaps < narrowest, 1, 2 * np.maximum(1, np.round(gaps / (2 * pitch)))).astype(np.intp)
    gap, step = spans(np.ones_like(parts), parts)
    offered: Floats = taken[gap] + gaps[gap] * step / parts[gap]
    if not thinned:
        return offered
    kept = sorted({float(offered[np.abs(offered - value).argmin()]) for value in wanted})
    room = np.minimum(offered - taken[gap], taken[gap + 1] - offered)
    for line in offered[np.argsort(-room, kind="stable")].tolist():
        index = bisect(kept, line)
        if all(abs(line - other) >= 0.7 * pitch for other in kept[max(0, index - 1) : index + 1]):
            insort(kept, line)
    return np.array(kept)
