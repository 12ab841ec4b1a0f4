"""Rails: the circles, and the parallels to spokes, that strokes run along, and the corners between them."""

import math
from itertools import pairwise
from typing import NamedTuple

from mapgen.drawn.curves import LONGEST_TURN, Curve, Piece, wrapped
from mapgen.drawn.geometry import Place, Point

SMALLEST_CIRCLE = 1.0  # a bundle wider than its ring is squeezed, not turned inside out


class Rail(NamedTuple):
    """An endless, directed arc or straight. Distances along it count from `radius` and `angle` (radians).

    A straight is parallel to the spoke at `angle`, and lies `side` units clockwise of it.
    """

    heading: int
    radius: float
    angle: float
    side: float = 0.0

    @classmethod
    def through(cls, place: Place, heading: int) -> "Rail":
        return cls(heading % 4, place.radius, math.radians(place.angle))

    @property
    def is_arc(self) -> bool:
        return self.heading % 2 == 0

    @property
    def sign(self) -> int:
        """1 where the angle or the radius grows along the rail, else -1."""
        return (1, -1, -1, 1)[self.heading]

    @property
    def right(self) -> int:
        """1 where the radius or the side grows to the right of the rail, else -1."""
        return (-1, -1, 1, 1)[self.heading]

    def facing(self, heading: int) -> "Rail":
        return Rail(heading % 4, self.radius, self.angle, self.side)

    def reversed(self) -> "Rail":
        return self.facing(self.heading + 2)

    def shifted(self, offset: float) -> "Rail":
        """The parallel rail that far to the right."""
        if self.is_arc:
            return Rail(self.heading, max(SMALLEST_CIRCLE, self.radius + self.right * offset), self.angle)
        return Rail(self.heading, self.radius, self.angle, self.side + self.right * offset)

    def across(self, distance: float) -> "Rail":
        """The rail that crosses this one that far along, from its left to its right."""
        if self.is_arc:
            return Rail(self.heading + 1, self.radius, self.angle + self.sign * distance / self.radius)
        radius = math.hypot(self.radius + self.sign * distance, self.side)
        return Rail((self.heading + 1) % 4, radius, self.angle)

    def point(self, distance: float) -> Point:
        if self.is_arc:
            angle = self.angle + self.sign * distance / self.radius
            return self.radius * math.sin(angle), -self.radius * math.cos(angle)
        out, sine, cosine = self.radius + self.sign * distance, math.sin(self.angle), math.cos(self.angle)
        return out * sine + self.side * cosine, self.side * sine - out * cosine

    def direction(self, distance: float) -> float:
        swept = self.sign * distance / self.radius if self.is_arc else 0.0
        return self.angle + swept + self.heading * math.pi / 2

    def meets(self, other: "Rail") -> float:
        """How far along it a rail of the other kind crosses."""
        if self.is_arc:
            angle = other.angle + math.asin(max(-1.0, min(1.0, other.side / self.radius)))
            return self.sign * wrapped(angle - self.angle) * self.radius
        return self.sign * (math.sqrt(max(0.0, other.radius**2 - self.side**2)) - self.radius)

    def run(self, first: float, last: float) -> Curve:
        """The rail between two distances."""
        if first == last:
            return ()
        turn = self.sign * (last - first) / self.radius if self.is_arc else 0.0
        count = 1 + int(abs(turn) / LONGEST_TURN)
        points = [self.point(first + (last - first) * step / count) for step in range(count + 1)]
        return tuple(Piece(start, end, turn / count) for start, end in pairwise(points))


def turn_between(arriving: Rail, leaving: Rail) -> int:
    """1 for a right turn and -1 for a left."""
    return 1 if (leaving.heading - arriving.heading) % 4 == 1 else -1


def corner(arriving: Rail, leaving: Rail, radius: float) -> tuple[float, Piece, float]:
    """The arc that touches both rails, between the distances along each at which it does."""
    inwards = turn_between(arriving, leaving) * radius
    before, after = arriving.shifted(inwards), leaving.shifted(inwards)
    first = before.meets(after) * (arriving.radius / before.radius if arriving.is_arc else 1.0)
    last = after.meets(before) * (leaving.radius / after.radius if leaving.is_arc else 1.0)
    turn = wrapped(leaving.direction(last) - arriving.direction(first))
    return first, Piece(arriving.point(first), leaving.point(last), turn), last
