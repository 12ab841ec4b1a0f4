"""What the backdrop keeps clear of, as sectors: ranges of radius and angle with a margin round them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from mapgen.drawn.backdrop import Bounds
from mapgen.drawn.geometry import Geometry, Place
from mapgen.metrics import HUB_RADIUS, INTERCHANGE_RADIUS, LINE_WIDTH, STOP_RADIUS, bundle_width
from mapgen.numeric.arrays import Floats

# The columns of an array of sectors. The first angle is from 0 to 360, and the last is not below it.
INNER, OUTER, FIRST, LAST, MARGIN, OWNER, SENSE = range(7)
NO_TRACK = -1

Sector = tuple[float, float, float, float, float, float, float]


@dataclass(frozen=True)
class Obstacles:
    """A piece's owner is its track, and its sense is 1 if that runs clockwise or inwards along it, else -1.

    Pieces of `NO_TRACK` tie the ports of a large station together. `markers` has a row for each station, in
    order, and `hub` is the radius that the hub fills, or 0.
    """

    arcs: Floats
    spokes: Floats
    markers: Floats
    hub: float

    @property
    def reach(self) -> float:
        return float(np.vstack([self.arcs, self.spokes, self.markers])[:, OUTER].max())


def find_obstacles(geometry: Geometry) -> Obstacles:
    pieces: list[Sector] = []
    ports: dict[str, list[tuple[Place, int]]] = {key: [] for key in geometry.stations}
    for index, track in enumerate(geometry.tracks):
        pieces += course_sectors(track.places, bundle_width(len(track.lines)) / 2, index)
        for key, port in zip(track.ends, (track.places[0], track.places[-1]), strict=True):
            ports[key].append((port, len(track.lines)))
    markers: list[Sector] = []
    hub = 0.0
    for key, place in geometry.stations.items():
        if not place.radius:
            hub = max([HUB_RADIUS, *(port.radius for port, _ in ports[key])])
            markers.append((0.0, hub, 0.0, 360.0, 0.0, NO_TRACK, 0))
            continue
        own = [Place(port.radius, _beside(port.angle, place.angle)) for port, _ in ports[key]]
        for port in dict.fromkeys(own):
            pieces += course_sectors((port, Place(place.radius, port.angle), place), 0.0)
        lines = max((count for _, count in ports[key]), default=1)
        rim = INTERCHANGE_RADIUS if len(own) > 2 else STOP_RADIUS
        markers.append(_round([place, *own], rim + (bundle_width(lines) - LINE_WIDTH) / 2))
    sectors = as_array(pieces)
    is_arc = sectors[:, INNER] == sectors[:, OUTER]
    return Obstacles(sectors[is_arc], sectors[~is_arc], as_array(markers), hub)


def course_sectors(places: Sequence[Place], margin: float, owner: int = NO_TRACK) -> list[Sector]:
    sectors: list[Sector] = []
    for start, end in pairwise(places):
        if start != end:
            sense = 1 if end.angle > start.angle or end.radius < start.radius else -1
            sectors.append(_round([start, end], margin, owner, sense))
    return sectors


def box_sectors(boxes: Iterable[Bounds]) -> Floats:
    """Each box as a row of discs along its length."""
    discs = []
    for left, top, right, bottom in boxes:
        margin = max(1.0, min(right - left, bottom - top) / 2)
        first, last = complex(left + margin, top + margin), complex(right - margin, bottom - margin)
        steps = max(1, math.ceil(abs(last - first) / (2 * margin)))
        for step in range(steps + 1):
            discs.append(_round([place_of(first + (last - first) * step / steps)], margin))
    return as_array(discs)


def place_of(point: complex) -> Place:
    return Place(abs(point), math.degrees(math.atan2(point.real, -point.imag)) % 360)


def as_array(sectors: list[Sector]) -> Floats:
    return np.array(sectors, dtype=float).reshape(-1, SENSE + 1)


def _round(places: list[Place], margin: float, owner: int = NO_TRACK, sense: int = 0) -> Sector:
    radii, angles = zip(*places, strict=True)
    first = min(angles) % 360
    return min(radii), max(radii), first, first + max(angles) - min(angles), margin, owner, sense


def _beside(angle: float, other: float) -> float:
    """The same direction, within half a turn of another."""
    return angle + 360 * round((other - angle) / 360)
