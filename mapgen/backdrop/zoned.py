"""The stations that have zones, and what a zone's boundary keeps clear of.

A zone's rank counts from 0 for the innermost. Boundary k has the zones up to rank k within it.
"""

from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from mapgen.drawn.geometry import Geometry
from mapgen.network import Network
from mapgen.numeric.arrays import Bools, Floats, Ints

BESIDE = 20.0  # a boundary this near to a station of both zones is just by it
OUTSKIRT = 50.0  # the least by which the last boundary clears what it holds

# For a unit of boundary at the edge of the thing, in lengths of boundary; it falls to nothing at the distance.
TRACK_COST, TRACK_DISTANCE = 6.0, 12.0
MARKER_COST, MARKER_DISTANCE = 8.0, 10.0


@dataclass(frozen=True)
class Zoned:
    """`low` and `high` are the ranks of each station's innermost zone and its outermost.

    `indices` are their places among all the geometry's stations.
    """

    radii: Floats
    angles: Floats
    low: Ints
    high: Ints
    indices: Ints

    def astride(self, rank: int) -> Bools:
        return (self.low <= rank) & (rank < self.high)

    def obstructing(self, markers: Floats) -> Floats:
        """A boundary may run through the marker of a station with two zones."""
        return np.delete(markers, self.indices[self.low < self.high], axis=0)


def find_zoned(network: Network, geometry: Geometry) -> Zoned:
    """Of zones that are not neighbours, only the inner ones count: no boundary lies between the others."""
    ranks, rows = {zone: rank for rank, zone in enumerate(network.zones)}, []
    for index, (key, place) in enumerate(geometry.stations.items()):
        if own := {ranks[zone] for zone in network.stations[key].zones if zone in ranks}:
            *_, high = takewhile(own.__contains__, range(min(own), len(ranks)))
            rows.append((place.radius, place.angle % 360, min(own), high, index))
    table = np.array(rows, dtype=float).reshape(-1, 5).T
    return Zoned(table[0], table[1], *table[2:].astype(np.intp))


def beside_track(clearance: Floats) -> Floats:
    return np.asarray(TRACK_COST * (1 - clearance / TRACK_DISTANCE).clip(0, 2) ** 2)


def beside_marker(clearance: Floats) -> Floats:
    return np.asarray(MARKER_COST * (1 - clearance / MARKER_DISTANCE).clip(0, 2) ** 2)
