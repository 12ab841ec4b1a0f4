"""The open ground between tracks, and which part of it an area belongs in."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mapgen.backdrop.grid import Points
from mapgen.drawn.curves import flatten
from mapgen.drawn.geometry import Geometry
from mapgen.drawn.rounding import rounded
from mapgen.numeric.arrays import Bools

HAIR = 0.5  # half the width of a track, where it only parts one piece of ground from the next
TOUCH = 2.0  # ground this near to a station's ports touches it
OUTSKIRTS = 400.0  # beyond the outermost track, where the ground ends
NEAR = 40.0  # ground this near to a set of stations is among them
AMPLE = 75.0  # from the tracks: the middle of an area needs no more
DRIFT_COST = 0.35  # in units of that room, for each unit from the middle of the stations
SPOTS = 60  # along each side of the lattice in which the middle is looked for


class Ground:
    """`parts` are the faces of the drawing, the one outside it included."""

    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        ports: dict[str, list[tuple[float, float]]] = {
            key: [at.point] for key, at in geometry.stations.items()
        }
        lines = []
        for track in geometry.tracks:
            lines.append(flatten(rounded(track.places, 0.01)))
            for key, place in zip(track.ends, (track.places[0], track.places[-1]), strict=True):
                ports[key].append(place.point)
        self.seats = {key: shapely.MultiPoint(points).convex_hull for key, points in ports.items()}
        self.tracks = shapely.GeometryCollection([*map(shapely.LineString, lines), *self.seats.values()])
        walls = shapely.union_all(shapely.buffer(shapely.get_parts(self.tracks), HAIR, quad_segs=1))
        reach = max(place.radius for track in geometry.tracks for place in track.places) + OUTSKIRTS
        self.parts = shapely.get_parts(shapely.Point(0, 0).buffer(reach).difference(walls))

    def hull(self, stations: Sequence[str]) -> BaseGeometry:
        return shapely.MultiPoint([self.geometry.stations[key].point for key in stations]).convex_hull

    def between(self, stations: Sequence[str]) -> BaseGeometry:
        """The part that most of the stations touch. Of equals, it is the one that has most ground among them."""
        touches = sum(shapely.dwithin(self.parts, self.seats[key], TOUCH).astype(int) for key in stations)
        equals, hull = self.parts[touches == np.max(touches)], self.hull(stations)
        among = sum(shapely.area(shapely.intersection(equals, each)) for each in (hull, hull.buffer(NEAR)))
        found: BaseGeometry = equals[np.argmax(among)]
        return found

    def heart(self, stations: Sequence[str], part: BaseGeometry) -> complex:
        """A point of that part with room round it, near the middle of the stations."""
        hull = self.hull(stations)
        near = part.intersection(hull.buffer(2 * AMPLE))
        near = part if near.is_empty else near
        left, top, right, bottom = near.bounds
        lattice = (np.linspace(left, right, SPOTS) + 1j * np.linspace(top, bottom, SPOTS)[:, None]).ravel()
        spots = np.append(lattice[holds(near, lattice)], complex(*near.representative_point().coords[0]))
        room = shapely.distance(shapely.points(spots.real, spots.imag), part.boundary.simplify(1.0))
        drift = np.abs(spots - complex(*hull.centroid.coords[0]))
        return complex(spots[(np.minimum(room, AMPLE) - DRIFT_COST * drift).argmax()])


class Lake(NamedTuple):
    """Where one will be, as far as can be told before there are any names."""

    ground: BaseGeometry
    heart: complex


def find_lake(geometry: Geometry, stations: Sequence[str]) -> Lake:
    ground = Ground(geometry)
    part = ground.between(stations)
    return Lake(part, ground.heart(stations, part))


def holds(shape: BaseGeometry, points: Points) -> Bools:
    shapely.prepare(shape)
    return np.asarray(shapely.contains_xy(shape, points.real, points.imag))
