"""A fine polar grid over one part of the drawing. Its cells are numbered as in `regions`."""

import math
from itertools import compress, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mapgen.backdrop.grid import DECIMALS, Grid, points_at
from mapgen.backdrop.obstacles import place_of
from mapgen.drawn.geometry import Geometry
from mapgen.numeric.arrays import Bools, Floats

PITCH = 3.5
MOST_CIRCLES = 80  # over a larger window the pitch grows instead
MOST_SPOKES = 300
WIDEST_ANGLE = 2.0  # degrees from one spoke to the next
NARROWEST = 0.4  # between two lines
BESIDE = 1.5  # from the middle of a track to the lines beside it
REACH = 30.0  # a piece of track whose chord is further from the window has none


class Plot:
    """Covers a convex `window`, and has a line to each side of every track there, just under its stroke.

    The names along a track leave no other way for an edge to pass between them and it.

    Arrays have a value for each cell, or for the edge on its outer side, or for that on its side counter-clockwise.
    `outside` marks the cells that only close the grid, beyond the window.
    """

    def __init__(self, window: BaseGeometry, geometry: Geometry) -> None:
        corners = shapely.get_coordinates(window) @ (1, 1j)
        near, far = window.distance(shapely.Point(0, 0)), float(np.abs(corners).max())
        pitch = max(PITCH, (far - near) / MOST_CIRCLES)
        radii = np.arange(math.ceil(max(near, 4 * pitch) / pitch), far / pitch + 1) * pitch
        circles, spokes = _beside_tracks(window, geometry)
        radii = _merged(radii, circles, NARROWEST)
        middle = place_of(complex(*window.centroid.coords[0])).angle
        turns = (np.degrees(np.angle(corners * 1j)) - middle + 180) % 360 - 180
        first, last = (turns.min(), turns.max()) if near else (-180.0, 180.0)
        step = max((last - first) / MOST_SPOKES, min(WIDEST_ANGLE, math.degrees(pitch / (0.7 * far))))
        angles = np.linspace(first, last, math.ceil((last - first) / step) + 1)[: None if near else -1]
        angles = _merged(angles, (spokes - middle + 180) % 360 - 180, math.degrees(NARROWEST / far))
        self.grid = Grid(radii.round(DECIMALS), (angles + middle).round(DECIMALS))

        radii, sweeps = self.grid.radii, self.grid.sweeps
        inner, outer = np.append(0.0, radii), np.append(radii, radii[-1] + pitch)
        self.middles = points_at(((inner + outer) / 2)[:, None], self.grid.angles + sweeps / 2)
        self.arcs = np.outer(outer, np.radians(sweeps))
        self.spokes = np.outer(outer - inner, np.ones_like(sweeps))
        self.sizes = np.outer((outer**2 - inner**2) / 2, np.radians(sweeps))
        self.outside = np.zeros(self.sizes.shape, dtype=bool)
        self.outside[0] = self.outside[:, -1] = bool(near)
        self.outside[-1] = True
        nodes = points_at(outer[:, None], self.grid.angles)
        others = np.array([np.roll(nodes, -1, 1), points_at(inner[:, None], self.grid.angles)])
        ends = np.stack([np.array([nodes, nodes]), others], -1)
        self._edges = shapely.linestrings(np.stack([ends.real, ends.imag], -1))

    def meeting(self, shape: BaseGeometry) -> Bools:
        """The outer edges that meet a shape, and those at the side."""
        shapely.prepare(shape)
        return np.asarray(shapely.intersects(shape, self._edges))

    def covered(self, shape: BaseGeometry) -> Bools:
        """Those that lie wholly in it."""
        shapely.prepare(shape)
        return np.asarray(shapely.covers(shape, self._edges))

    def within(self, shape: BaseGeometry) -> Bools:
        """The cells whose edges all lie in a shape."""
        arcs, spokes = self.covered(shape)
        return np.asarray(arcs & np.vstack([arcs[:1], arcs[:-1]]) & spokes & np.roll(spokes, -1, 1))

    def distances(self, shape: BaseGeometry) -> Floats:
        """From the middle of each cell."""
        return np.asarray(shapely.distance(shapely.points(self.middles.real, self.middles.imag), shape))

    def cell(self, point: complex) -> tuple[int, int]:
        radius, angle = place_of(point)
        angles = self.grid.angles
        column = np.searchsorted(angles, (angle - angles[0]) % 360 + angles[0], side="right") - 1
        return int(np.searchsorted(self.grid.radii, radius)), int(column)


def _beside_tracks(window: BaseGeometry, geometry: Geometry) -> tuple[Floats, Floats]:
    """Radii, and angles."""
    pieces = [ends for track in geometry.tracks for ends in pairwise(track.places)]
    near = shapely.dwithin(
        shapely.linestrings([[end.point for end in ends] for ends in pieces]), window, REACH
    )
    radii, angles = [], []
    for start, end in compress(pieces, near):
        for side in (-BESIDE, BESIDE):
            if start.radius == end.radius:
                radii.append(start.radius + side)
            else:
                angles.append(start.angle + math.degrees(side / min(start.radius, end.radius)))
    return np.array(radii), np.array(angles)


def _merged(even: Floats, wanted: Floats, narrowest: float) -> Floats:
    """Those of `wanted` that lie among the even lines, with the even ones that leave them room."""
    wanted = np.unique(wanted[(even[0] + narrowest < wanted) & (wanted < even[-1] - narrowest)])
    wanted = wanted[np.diff(wanted, prepend=-np.inf) > narrowest][:: 1 + len(wanted) // len(even)]
    return np.union1d(even[(np.abs(even[:, None] - wanted) > narrowest).all(axis=1)], wanted)
