"""What the compiler hands to the layout: tracks of arcs and spokes, in one valid drawing."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mapgen.network import Coordinates, Heading, Item, Network, Stop


class Step(NamedTuple):
    """One track as a route runs along it; `forward` is from its first end to its second."""

    track: int
    forward: bool

    @property
    def back(self) -> "Step":
        return Step(self.track, not self.forward)


# A course is the steps of one route: one for each hop, or several where an express shares a stopping
# line's tracks. A line has a course for each of its routes, in the same order.
Courses = Mapping[str, tuple[tuple[Step, ...], ...]]


class ItemAddress(NamedTuple):
    """Finds a steering item in a network without a span, so that it outlives edits to comments."""

    line: str
    route: int
    stop: int
    item: int

    def stop_in(self, network: Network) -> Stop:
        return network.lines[self.line].routes[self.route].stops[self.stop]

    def item_in(self, network: Network) -> Item:
        return self.stop_in(network).items[self.item]


class Place(NamedTuple):
    """A radius, and an angle in degrees clockwise from north that may run on past 0 and 360."""

    radius: float
    angle: float

    @property
    def point(self) -> tuple[float, float]:
        """In the picture, where y grows downwards."""
        turned = math.radians(self.angle)
        return self.radius * math.sin(turned), -self.radius * math.cos(turned)


@dataclass(frozen=True)
class Track:
    """The centre line from a port of `ends[0]` to a port of `ends[1]`, with a place for each bend.

    Consecutive places have exactly the same radius or exactly the same angle, never both.
    """

    ends: tuple[str, str]
    lines: tuple[str, ...]
    places: tuple[Place, ...]


@dataclass(frozen=True)
class Shape:
    """The solver's drawing of a map. It may be turned and stretched at will, and knows nothing of north.

    Tracks meet only at stations and crossings, or share the stretch from a station to a fork. Most stations are
    one point. Where steering holds several tracks side by side, they end at ports on the rim of a small grid.
    The tracks of the `hub` leave the innermost circle outwards.

    `sketch` is where each station would rather be, in any unit of length. `geographic` says that
    the sketch comes from coordinates, and `centre` is then the place that a map with no hub circles round.
    `rigid_tracks` are those that steering leaves no choice in. `dropped` are the steering items that were given
    up under `--relax`.
    """

    tracks: tuple[Track, ...]
    courses: Courses
    sketch: Mapping[str, Place]
    rigid_tracks: frozenset[int] = frozenset()
    hub: str | None = None
    geographic: bool = False
    centre: Coordinates | None = None
    dropped: tuple[ItemAddress, ...] = ()


def heading_between(start: Place, end: Place) -> Heading:
    if start.radius == end.radius:
        return Heading.CW if end.angle > start.angle else Heading.CCW
    return Heading.OUT if end.radius > start.radius else Heading.IN


def turning_through(first: int, *goals: int) -> tuple[int, ...]:
    """From one heading to each of the others, by quarter turns. Here headings run on past a whole turn."""
    found = [first]
    for goal in goals:
        step = 1 if goal > found[-1] else -1
        found += range(found[-1] + step, goal + step, step)
    return tuple(found)


def corners(places: Sequence[Place]) -> tuple[Place, ...]:
    """The same arcs and spokes, without the places at which they go straight on or stand still."""
    kept = [places[0]]
    for place in places[1:]:
        if place == kept[-1]:
            continue
        if len(kept) > 1 and heading_between(kept[-2], kept[-1]) == heading_between(kept[-1], place):
            kept.pop()
        kept.append(place)
    return tuple(kept)
