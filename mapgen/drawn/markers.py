"""The shapes of station markers."""

import math
from dataclasses import dataclass
from itertools import combinations, starmap

from mapgen.drawn.boxes import Box
from mapgen.drawn.curves import UNSEEN, Curve, Piece, flatten, moved, simplified
from mapgen.drawn.geometry import Point
from mapgen.drawn.rails import Rail
from mapgen.metrics import HUB_RADIUS, INTERCHANGE_RADIUS, LINE_PITCH, STOP_RADIUS, TERMINUS_RADIUS
from mapgen.roles import Role

RADII: dict[Role, float] = {
    "stop": STOP_RADIUS,
    "terminus": TERMINUS_RADIUS,
    "interchange": INTERCHANGE_RADIUS,
    "hub": HUB_RADIUS,
}
RIM_WIDTHS: dict[Role, float] = {"stop": 2.0, "terminus": 4.2, "interchange": 2.5, "hub": 4.0}
BAR_RADIUS = 4.2  # of a stop on shared track, which is slim so that a run of them stays light
NECK_RADIUS = 4.6  # between the beads of a large station; it still hides a stroke and its casing
SHORTEST_NECK = 4.0
THICKEST_NECKED = LINE_PITCH / 2  # of the box
ROUNDING = 2.0  # added to the corner radius of a thick box, for each unit that it reaches beyond a stop's


@dataclass(frozen=True)
class Marker:
    """`outline` is closed and runs along the middle of the rim. `radius` is its own, if it is a circle."""

    role: Role
    lines: tuple[str, ...]
    centre: Point
    outline: Curve
    rim: float
    radius: float | None = None

    @property
    def length(self) -> float:
        """Its greatest extent, rim included."""
        if self.radius is not None:
            return 2 * self.radius + self.rim
        return max(starmap(math.dist, combinations(flatten(self.outline), 2))) + self.rim


def marker_radius(role: Role, wide: bool, hemmed: bool) -> float:
    """A `wide` marker spans several lanes. It is `hemmed` when a line that does not stop runs close beside it."""
    if role == "stop" and wide:
        return BAR_RADIUS
    return STOP_RADIUS if hemmed else RADII[role]


def box_marker(role: Role, lines: tuple[str, ...], box: Box, radius: float, lanes: list[Rail]) -> Marker:
    """A marker that reaches `radius` beyond a box. A long thin one narrows between the lanes across it."""
    thickness, length = sorted((box.width, box.height))
    if length < UNSEEN:
        return bar_marker(role, lines, box.centre, box.centre, radius)
    rim = _rim(role, radius)
    reach = radius - rim / 2
    beads = _beads(box, lanes, 2 * radius + SHORTEST_NECK) if thickness < THICKEST_NECKED else []
    if len(beads) > 1 and radius > NECK_RADIUS + 1:
        outline = box.beaded_outline(beads, reach, NECK_RADIUS - rim / 2)
    else:
        outline = box.outline(reach, reach + corner_rounding(thickness, radius))
    return Marker(role, lines, box.centre, outline, rim)


def corner_rounding(thickness: float, radius: float) -> float:
    """By how much the corners of a box's marker are rounder than its `radius` alone would make them."""
    return max(0.0, min(0.49 * thickness, ROUNDING * (radius - STOP_RADIUS)))


def _beads(box: Box, lanes: list[Rail], apart: float) -> list[tuple[Rail, Rail]]:
    """The first and last of each cluster of rails across a box's length, its own ends included."""
    along = box.outer if box.width > box.height else box.left
    rails = sorted((rail for rail in (*box, *lanes) if rail.is_arc != along.is_arc), key=along.meets)
    beads = [(rails[0], rails[0])]
    for rail in rails[1:]:
        if along.meets(rail) - along.meets(beads[-1][1]) < apart:
            beads[-1] = beads[-1][0], rail
        else:
            beads.append((rail, rail))
    return beads


def bar_marker(role: Role, lines: tuple[str, ...], one: Point, other: Point, radius: float) -> Marker:
    """A marker that reaches `radius` beyond the straight between two points."""
    rim = _rim(role, radius)
    centre, inner = ((one[0] + other[0]) / 2, (one[1] + other[1]) / 2), radius - rim / 2
    return Marker(role, lines, centre, _capsule(one, other, inner), rim, inner if one == other else None)


def _rim(role: Role, radius: float) -> float:
    """A slimmed marker has its rim slimmed in proportion, but one of weight keeps at least a stop's."""
    slimmed = RIM_WIDTHS[role] * min(1.0, radius / RADII[role])
    return slimmed if role == "stop" else max(slimmed, RIM_WIDTHS["stop"])


def _capsule(one: Point, other: Point, radius: float) -> Curve:
    """The outline of a straight bar with round ends; a circle if they are one point."""
    along = math.atan2(other[1] - one[1], other[0] - one[0])
    quarter = math.pi / 2
    tip = [moved(other, along + turns * quarter, radius) for turns in (-1, 0, 1)]
    tail = [moved(one, along + turns * quarter, radius) for turns in (1, 2, 3)]
    points = tip + tail
    pieces = map(Piece, points, points[1:] + points[:1], (quarter, quarter, 0.0) * 2)
    return tuple(piece for piece in pieces if piece.turn) if one == other else simplified(pieces)
