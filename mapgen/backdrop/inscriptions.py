"""Where the waters' names and the zones' numbers stand."""

import math
import unicodedata
from collections.abc import Iterable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mapgen.backdrop.clutter import THICKNESS, Clutter, curve_points, points_along
from mapgen.backdrop.grid import Points, spans
from mapgen.drawn.backdrop import Bounds, Inscription, Watercourse
from mapgen.drawn.curves import Curve, Piece, flatten, moved
from mapgen.metrics import RIVER_NAME_SIZE, SHORE_NAME_SIZE, WATER_WIDTH, ZONE_NAME_SIZE
from mapgen.numeric.arrays import Floats
from mapgen.type.font import Font

SLIDE = 12.0  # between the places that are tried for a name
END_ROOM = 8.0  # at each end of a name
SHORE_OFFSET = 1.6 * SHORE_NAME_SIZE  # from a shoreline to the middle of its name
SHORE_OFFSETS = {"left": (-SHORE_OFFSET,), "right": (SHORE_OFFSET,)}
BANK_GAP = 0.8 * RIVER_NAME_SIZE  # from a river's bank to the middle of a name beside it
MOST_TURN = 1.2  # radians, of a name that is bent
MOST_BULGE = 2.5  # of the water, under a name that is set straight
TIGHTEST_TEXT = 5.0  # in font sizes: the least radius that text is bent to
# Letters of these scripts stand apart, so a row of them can be bent.
BENDING_SCRIPTS = ("LATIN", "GREEK", "CYRILLIC", "CJK", "HIRAGANA", "KATAKANA", "HANGUL")

# What a place for a water's name costs.
OVERLAP_COST = 500.0  # for each unit by which it is too near to something
OFF_SHEET_COST = 2.0  # for each unit by which the sheet must grow
BESIDE_COST = 150.0
STEEPNESS_COST = 40.0  # when upright
CROWDING_COST = 1.5  # for each unit that its clearance is short of the farthest measured
REMOTENESS_COST = 0.03  # for each unit from the centre

NUMBER_BEARINGS = (0, 180, 90, 270)  # near each of which a band is numbered, in order of need
NUMBER_SPREAD = 30.0  # degrees to either side
NUMBERS_APART = 520.0  # the least distance between two numbers of one band
BEARING_COST = 0.25  # in units of clearance, for each degree
AMPLE_CLEARANCE = 16.0
MOST_SPOTS = 2500  # that are tried for one band
FINEST_LATTICE = 4.0


def name_water(
    course: Watercourse, curve: Curve, font: Font, clutter: Clutter, frame: Bounds
) -> Inscription | None:
    """On a wide enough river or else beside it, and in the water off a shore. `curve` runs on beyond the frame."""
    text = " ".join(course.name.split())
    size = SHORE_NAME_SIZE if course.shore else RIVER_NAME_SIZE
    width = font.width(text, size) + 2 * END_ROOM
    bank = course.width / 2 + BANK_GAP
    offsets = (
        SHORE_OFFSETS[course.shore] if course.shore else (0.0, -bank, bank)[course.width < WATER_WIDTH :]
    )
    least_radius = (
        max(TIGHTEST_TEXT * size, width / MOST_TURN) if bends(text) else width**2 / (8 * MOST_BULGE)
    )
    rails = [
        (rail, abs(offset))
        for offset in offsets
        for rail in (_beside(piece, offset) for piece in curve)
        if rail.length >= width and (not rail.turn or rail.radius >= least_radius)
    ]
    if not rails:
        return None
    lengths = np.array([rail.length for rail, _ in rails])
    counts = ((lengths - width) // SLIDE).astype(np.intp) + 1
    which, step = spans(np.zeros_like(counts), counts)
    starts = (lengths - width)[which] * (step + 0.5) / counts[which]
    shares = (starts[:, None] + np.linspace(0, width, math.ceil(1.5 * width / size))) / lengths[which, None]
    points = points_along([rail for rail, _ in rails], which[:, None], shares)

    aside = np.array([offset for _, offset in rails])[which]
    clearance = clutter.clearance(points).min(axis=1) - 0.6 * size
    # Off the middle of the water, another stretch of it may be in the way.
    from_water = Clutter(curve_points([curve])).clearance(points).min(axis=1) + THICKNESS
    chords = points[:, -1] - points[:, 0]
    costs = (
        OVERLAP_COST * ((-clearance).clip(0) + (aside - 1 - from_water).clip(0))
        + OFF_SHEET_COST * beyond(points, frame).max(axis=1)
        + BESIDE_COST * (aside > 0)
        + STEEPNESS_COST * (chords.imag / np.abs(chords)) ** 2
        - CROWDING_COST * clearance
        + REMOTENESS_COST * np.abs(points).mean(axis=1)
    )
    best = int(costs.argmin())
    along = rails[which[best]][0].part(float(shares[best, 0]), float(shares[best, -1]))
    along = along if bends(text) else Piece(along.start, along.end)
    return Inscription(text, size, along if along.end[0] >= along.start[0] else along.reversed())


def number_zone(
    zone: str, curves: tuple[Curve, ...], font: Font, clutter: Clutter, frame: Bounds
) -> tuple[Inscription, ...]:
    """Each separate part of the band gets a number if it has room, and a long one several."""
    text = " ".join(zone.split())
    half = font.width(text, ZONE_NAME_SIZE, bold=True) / 2
    area = filled(curves).intersection(shapely.box(*frame))
    if not area.area:
        return ()
    edges = Clutter(curve_points(curves))
    reach = max(0.0, half - ZONE_NAME_SIZE / 3)
    across = np.linspace(-reach, reach, 1 + math.ceil(2 * reach / (ZONE_NAME_SIZE / 2)))
    pitch = max(FINEST_LATTICE, math.sqrt(area.area / MOST_SPOTS))
    chosen: list[complex] = []
    for part in (part for part in shapely.get_parts(area) if part.area):
        spots = lattice(part, pitch)
        if len(spots):
            points = spots[:, None] + across
            room = np.minimum(clutter.clearance(points), edges.clearance(points) + 2).min(axis=1)
            room -= ZONE_NAME_SIZE / 2 + beyond(points, frame).max(axis=1)
            chosen += _spread_out(spots[room > 0], room[room > 0])
    return tuple(
        Inscription(text, ZONE_NAME_SIZE, Piece((z.real - half, z.imag), (z.real + half, z.imag)))
        for z in chosen
    )


def bends(text: str) -> bool:
    return all(each.isascii() or unicodedata.name(each, "").startswith(BENDING_SCRIPTS) for each in text)


def beyond(points: Points, frame: Bounds) -> Floats:
    """How far each point lies outside a box."""
    left, top, right, bottom = frame
    across = np.maximum(left - points.real, points.real - right).clip(0)
    return np.asarray(np.maximum(across, np.maximum(top - points.imag, points.imag - bottom)))


def _beside(piece: Piece, offset: float) -> Piece:
    """Moved to its right. One that is too tight for that shrinks to a point."""
    if piece.turn and offset * math.copysign(1, piece.turn) >= piece.radius:
        return Piece(piece.start, piece.start)
    start, end = (moved(piece.point(at), piece.direction(at) + math.pi / 2, offset) for at in (0, 1))
    return Piece(start, end, piece.turn)


def lattice(area: BaseGeometry, pitch: float) -> Points:
    left, top, right, bottom = area.bounds
    xs, ys = (
        np.arange(math.ceil(low / pitch), high / pitch) * pitch
        for low, high in ((left, right), (top, bottom))
    )
    points = (xs + 1j * ys[:, None]).ravel()
    return np.asarray(points[shapely.contains_xy(area, points.real, points.imag)])


def _spread_out(spots: Points, room: Floats) -> list[complex]:
    """The roomiest spots near the usual bearings, so that the numbers of all bands line up."""
    chosen: list[complex] = []
    bearings, ample = np.degrees(np.angle(spots * 1j)), np.minimum(room, AMPLE_CLEARANCE) + room / 10
    for bearing in NUMBER_BEARINGS:
        off = np.abs((bearings - bearing + 180) % 360 - 180)
        allowed = off < NUMBER_SPREAD
        for other in chosen:
            allowed &= np.abs(spots - other) > NUMBERS_APART
        if allowed.any():
            chosen.append(complex(spots[np.where(allowed, ample - BEARING_COST * off, -np.inf).argmax()]))
    return chosen or ([complex(spots[room.argmax()])] if len(spots) else [])


def filled(curves: Iterable[Curve]) -> BaseGeometry:
    """What closed curves enclose, even-odd."""
    shape: BaseGeometry = shapely.Polygon()
    for curve in curves:
        shape = shape.symmetric_difference(shapely.Polygon(flatten(curve)).buffer(0))
    return shape
