"""How much room there is between a label and something else, and which way the two must move to get more.

Two boxes are apart when some side of one of them separates them. Where none does, the answer is the side that
needs least moving apart of the points that they hang from, since that is what compaction can do about it.
"""

import numpy as np

from mapgen.layout.naming.bodies import Bodies
from mapgen.numeric.arrays import Bools, Floats, Points

HOPELESS = 300.0  # units, added to an overlap that moving the anchors apart would not end, once names insist
SHALLOW = 0.4  # units
LEAST_LEVERAGE = 0.06, 0.3  # of moving two anchors apart on the gap between what hangs from them
# The leverage below which a way of being apart is the opposite of the anchors' own. It is the cosine of no regular
# angle, or rounding would decide for a track that lies on one.
FAR_SIDE = -0.55


def reaches(halves: Floats, bodies: Bodies) -> tuple[Points, Floats]:
    """The four directions in which an upright box and a body can be apart, and how far their middles then are."""
    x, y = np.abs(bodies.axes.real), np.abs(bodies.axes.imag)
    across, down = halves[:, 0], halves[:, 1]
    normals = np.array([np.ones(len(x)), np.full(len(x), 1j), bodies.axes, 1j * bodies.axes])
    distances = np.array(
        [
            across + bodies.lengths * x + bodies.widths * y,
            down + bodies.lengths * y + bodies.widths * x,
            across * x + down * y + bodies.lengths,
            across * y + down * x + bodies.widths,
        ]
    )
    return normals, distances + bodies.rounding


def gaps(
    offsets: Points, normals: Points, distances: Floats, apart: Points, solid: Bools | bool, insists: bool
) -> Floats:
    """For each direction, and then for each the other way.

    `offsets` lead from middle to middle, and the unit vectors `apart` from anchor to anchor. A label may not
    escape to the far side of a `solid` body, where that would stand between it and its marker. One that
    `insists` takes only a way that a larger map is sure to open.
    """
    along, leverage = (offsets * normals.conj()).real, (apart * normals.conj()).real
    room = np.concatenate([along - distances, -along - distances])
    leverage = np.concatenate([leverage, -leverage])
    room = np.where(
        room >= 0, room, room / np.maximum(leverage, _least_leverage(room))
    ) - insists * HOPELESS * ((room < -SHALLOW) & (leverage < LEAST_LEVERAGE[1]))
    return np.where(solid & (leverage < FAR_SIDE), -np.inf, room)


def _least_leverage(room: Floats) -> Floats:
    """A shallow overlap may come and go with the angle of a track, so it is not taken as hopeless at once."""
    return np.asarray((-SHALLOW / np.minimum(room, -1e-9)).clip(*LEAST_LEVERAGE))


def widest_gap(
    offsets: Points, normals: Points, distances: Floats, apart: Points, solid: Bools | bool, insists: bool
) -> tuple[Floats, Points]:
    """The gap, and how it grows as the label moves."""
    every = gaps(offsets, normals, distances, apart, solid, insists)
    best, rows = every.argmax(0), np.arange(len(offsets))
    gap, normal = every[best, rows], normals[best % len(normals), rows] * np.where(best < len(normals), 1, -1)
    return gap, normal / np.where(gap >= 0, 1.0, np.maximum((apart * normal.conj()).real, LEAST_LEVERAGE[1]))


def escapes(offsets: Points, pushes: Points, normals: Points, distances: Floats) -> tuple[Floats, Floats]:
    """The distances along a push between which a label overlaps a body. It misses if the first is the greater."""
    along, rate = (offsets * normals.conj()).real, (pushes * normals.conj()).real
    along, rate = np.where(rate < 0, -along, along), np.maximum(np.abs(rate), 1e-9)
    return ((-distances - along) / rate).max(0), ((distances - along) / rate).min(0)


def distances_to(centres: Points, halves: Floats, bodies: Bodies) -> Floats:
    """The true distance from each upright box to a body that it does not overlap."""
    signs = np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])[:, None]
    own = centres + signs.real * halves[:, 0] + 1j * signs.imag * halves[:, 1]
    theirs = bodies.centres + bodies.axes * (signs.real * bodies.lengths + 1j * signs.imag * bodies.widths)
    one = _outside(theirs - centres, halves[:, 0], halves[:, 1])
    other = _outside((own - bodies.centres) / bodies.axes, bodies.lengths, bodies.widths)
    return np.asarray(np.minimum(one, other).min(0) - bodies.rounding)


def unit(vectors: Points) -> Points:
    return np.asarray(vectors / np.maximum(np.abs(vectors), 1e-9))


def _outside(points: Points, across: Floats, down: Floats) -> Floats:
    return np.hypot(np.maximum(np.abs(points.real) - across, 0), np.maximum(np.abs(points.imag) - down, 0))
