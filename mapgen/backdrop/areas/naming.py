"""Where an area's name stands: level inside it, or bent along it, or else just beside it."""

import math
from collections.abc import Iterator

import numpy as np
from shapely.geometry.base import BaseGeometry

from mapgen.backdrop.areas.ground import holds
from mapgen.backdrop.clutter import THICKNESS, Clutter
from mapgen.backdrop.grid import Points
from mapgen.backdrop.inscriptions import MOST_TURN, TIGHTEST_TEXT, bends, lattice
from mapgen.drawn.backdrop import Inscription
from mapgen.drawn.curves import Piece
from mapgen.numeric.arrays import Floats
from mapgen.type.font import Font
from mapgen.type.wrapping import fill_rows

SHRINKINGS = (1.0, 0.86, 0.72, 0.62)  # the shares of its size at which a name is tried
ROW_WIDTHS = (1.5, 0.8, 0.5)  # the shares of its length in which it is wrapped
LEADING = 1.15
LEAST_ROOM = 1.5  # round a name
AMPLE_ROOM = 13.0
BESIDE = 12.0  # the farthest that a name stands from its area
MOST_SPOTS = 700
FINEST_LATTICE = 2.0

# In units of room.
SHRINKING_COST = 24.0  # for a name of no size
ROW_COST = 2.5
BENDING_COST = 7.0
OFF_MIDDLE_COST = 0.03  # for each unit


def name_area(
    name: str, shape: BaseGeometry, size: float, font: Font, clutter: Clutter
) -> tuple[Inscription, ...]:
    """Its rows, or none if there is no room. `clutter` has the area's own edge too."""
    outside = shape.buffer(BESIDE + font.width(name, size) / 2).difference(shape)
    for ground in (shape, outside):
        spots = lattice(ground, max(FINEST_LATTICE, math.sqrt(ground.area / MOST_SPOTS)))
        if not len(spots):
            continue
        drift = OFF_MIDDLE_COST * np.abs(spots - complex(*shape.centroid.coords[0]))
        found = []
        for cost, rows, small, bent in _forms(name, size, font):
            if bent and ground is outside:
                continue
            points = _points(rows, small, bent, spots, font)
            room = _room(points, clutter) - 0.42 * small
            fits = room > LEAST_ROOM
            if ground is outside:
                fits &= holds(shape.buffer(BESIDE + small / 2), points).any(axis=1)
                room = np.minimum(room, 2 * LEAST_ROOM)
            if bent:
                fits &= np.abs(spots) > max(TIGHTEST_TEXT * small, font.width(rows[0], small) / MOST_TURN)
            if fits.any():
                costs = np.where(fits, cost + drift - np.minimum(room, AMPLE_ROOM), np.inf)
                found.append((costs.min(), rows, small, bent, complex(spots[costs.argmin()])))
        if found:
            return _inscribed(*min(found, key=lambda each: each[0])[1:], font)
    return ()


def _forms(name: str, size: float, font: Font) -> Iterator[tuple[float, tuple[str, ...], float, bool]]:
    """Each as its cost, its rows, their size, and whether they are bent."""
    length = font.width(name, size)
    wrappings = dict.fromkeys(tuple(fill_rows(name, font, size, share * length)) for share in ROW_WIDTHS)
    for share in SHRINKINGS:
        cost = SHRINKING_COST * (1 - share)
        yield from ((cost + ROW_COST * len(rows), rows, share * size, False) for rows in wrappings)
        if bends(name):
            yield cost + ROW_COST + BENDING_COST, (name,), share * size, True


def _points(rows: tuple[str, ...], size: float, bent: bool, spots: Points, font: Font) -> Points:
    """For each spot, points along the middle of every row."""
    offsets = []
    for index, row in enumerate(rows):
        half = max(0.0, font.width(row, size) / 2 - size / 3)
        across = np.linspace(-half, half, 2 + math.ceil(4 * half / size))
        offsets.append(across + 1j * LEADING * size * (index - (len(rows) - 1) / 2))
    along = np.concatenate(offsets)
    if bent:
        return np.asarray(spots[:, None] * np.exp(1j * along.real / np.maximum(np.abs(spots), 1)[:, None]))
    return np.asarray(spots[:, None] + along)


def _room(points: Points, clutter: Clutter) -> Floats:
    return np.asarray(clutter.clearance(points).min(axis=1) + THICKNESS / 3)


def _inscribed(
    rows: tuple[str, ...], size: float, bent: bool, spot: complex, font: Font
) -> tuple[Inscription, ...]:
    found = []
    for index, row in enumerate(rows):
        half, middle = font.width(row, size) / 2, spot + 1j * LEADING * size * (index - (len(rows) - 1) / 2)
        turn = 2 * half / abs(spot) if bent else 0.0
        start, end = (
            complex(spot * np.exp(0.5j * way * turn)) if bent else middle + way * half for way in (-1, 1)
        )
        along = Piece((start.real, start.imag), (end.real, end.imag), turn)
        found.append(Inscription(row, size, along if end.real >= start.real else along.reversed()))
    return tuple(found)
