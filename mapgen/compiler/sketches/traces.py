"""What a sketch says of each piece of a plane graph, as seen from a centre."""

from dataclasses import dataclass

import numpy as np

from mapgen.compiler.graph.geography import Point
from mapgen.compiler.sketches.embedding import Plane
from mapgen.compiler.sketches.sketch import QUARTER, Floats, along, bearing, norm, shortest

SAMPLES = 8  # stretches of equal length in which a piece's direction is measured
INSET = 1e-4  # of a segment: keeps the ends of a piece off the hub, where there is no angle
WISH_RANGE = (0.35, 2.5)  # the weight of the shortest and longest pieces, where a typical one has 1


@dataclass(frozen=True)
class View:
    """A sketch seen from `centre`. With none, the sketch is a cylinder: x is the angle, y the radius's log."""

    centre: Point | None
    hub: int | None = None

    def angle(self, points: Floats) -> Floats:
        """In quarter turns clockwise from north."""
        return points[..., 0] / QUARTER if self.centre is None else bearing(points - self.centre)

    def radius(self, points: Floats) -> Floats:
        return np.exp(points[..., 1]) if self.centre is None else norm(points - self.centre)

    def heading(self, starts: Floats, ends: Floats) -> Floats:
        """The real heading of each short stretch, up to whole turns."""
        return bearing(ends - starts) - 1 if self.centre is None else heading_round(self.centre, starts, ends)


def heading_round(centres: Floats | Point, starts: Floats, ends: Floats) -> Floats:
    return bearing(ends - starts) - bearing((starts + ends) / 2 - centres) - 1


@dataclass(frozen=True)
class Directions:
    """Real headings in quarter turns, each up to whole turns.

    By dart: `exact` is the heading at its very start, `wish` that over the nearer half of its piece, and
    `weight` how much the wish counts. By piece: `turning` is the change of heading along it, `sweep`
    the clockwise angle that it covers and `area` twice what the line from the centre covers with it.
    """

    exact: Floats
    wish: Floats
    weight: Floats
    turning: Floats
    sweep: Floats
    area: Floats


class Traces:
    """The polylines of the pieces, measured once for all the centres that are tried."""

    def __init__(self, plane: Plane) -> None:
        paths = plane.embedding.sketch.paths
        lines = [_between(paths[piece.link], piece.start, piece.end) for piece in plane.pieces]
        self.moved = np.array([piece.link in plane.embedding.moved for piece in plane.pieces])
        self.samples = np.array([_resampled(line) for line in lines])
        self._points = np.vstack(lines)
        self._last = np.cumsum([len(line) for line in lines]) - 1
        self._first = np.concatenate([[0], self._last[:-1] + 1])
        steps = np.diff(self._points, axis=0)
        self._course = bearing(steps)
        turned = np.concatenate([[0], np.cumsum(shortest(np.diff(self._course)))])
        self._turning = turned[self._last - 1] - turned[self._first]
        self.lengths = self._sums(norm(steps))
        # A crossing is where the link that has not moved has it.
        self.vertices = np.zeros((len(plane.around), 2))
        ends = np.stack([self._points[self._first], self._points[self._last]], 1).reshape(-1, 2)
        order = np.argsort(~np.repeat(self.moved, 2), kind="stable")
        self.vertices[np.array(plane.tail)[order]] = ends[order]
        self._ends = self.vertices[plane.tail].reshape(-1, 2, 2)

    def _sums(self, by_step: Floats) -> Floats:
        total = np.concatenate([[0], np.cumsum(by_step)])
        sums: Floats = total[self._last] - total[self._first]
        return sums

    def early(self, dart: int) -> Floats:
        """The point a quarter of the way along a dart."""
        point: Floats = self.samples[dart // 2, (3 if dart % 2 else 1) * SAMPLES // 4]
        return point

    def directions(self, view: View) -> Directions:
        angles, radii = view.angle(self._points), view.radius(self._points)
        sweep = self._sums(shortest(np.diff(angles)))
        gap = view.angle(self._ends[:, 1]) - view.angle(self._ends[:, 0])
        tilt = angles * (view.centre is not None)
        leaving = self._course[self._first] - tilt[self._first] - 1
        arriving = self._course[self._last - 1] - tilt[self._last] - 1
        local = np.exp(1j * QUARTER * view.heading(self.samples[:, :-1], self.samples[:, 1:]))
        # Each end looks mostly at its own half, and a little beyond, which evens out a wiggle.
        fade = np.linspace(1, 0, SAMPLES) ** 0.8
        wish = np.angle(np.stack([local @ fade, -local @ fade[::-1]], 1)) / QUARTER
        weight = np.clip(np.sqrt(self.lengths / np.median(self.lengths)), *WISH_RANGE)
        return Directions(
            exact=np.stack([leaving, arriving + 2], 1).ravel(),
            wish=wish.ravel(),
            weight=np.repeat(weight, 2),
            turning=self._turning - sweep * (view.centre is not None),
            sweep=np.where(self.moved, sweep + shortest(gap - sweep), sweep),
            area=self._sums(radii[:-1] * radii[1:] * np.sin(np.diff(angles) * QUARTER)),
        )


def _between(path: Floats, start: float, end: float) -> Floats:
    inset = min(INSET, (end - start) / 4)
    start, end = start + inset, end - inset
    inner = np.arange(np.floor(start) + 1, np.ceil(end))
    return along(path, np.concatenate([[start], inner, [end]]))


def _resampled(line: Floats) -> Floats:
    travelled = np.concatenate([[0], np.cumsum(norm(np.diff(line, axis=0)))])
    even = np.linspace(0, travelled[-1], SAMPLES + 1)
    return along(line, np.interp(even, travelled, np.arange(len(line))))
