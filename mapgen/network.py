"""What a map file says: lines, stations and the turns that the author wants.

Spans take no part in equality or `repr`, so moving text about in a file gives an equal network.

A kept layout has a digest of a `repr`. So a field that is added here is made with `later`, which leaves it out of
the `repr` of every map that does not use it.
"""

import base64
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from enum import IntEnum
from typing import Any, Literal, NamedTuple, TypeVar

from mapgen.diagnostics import Span
from mapgen.metrics import WATER_WIDTH, WATER_WIDTHS
from mapgen.values.dates import Date
from mapgen.values.paper import Paper

NOWHERE = Span("<map>")

LineStyle = Literal["solid", "dashed", "hollow"]
LineWidth = Literal["thin", "normal", "thick"]
Status = Literal["open", "planned", "closed"]
TitlePlace = Literal["auto", "top left", "top right", "bottom left", "bottom right"]
LegendPlace = Literal[TitlePlace, "below", "none"]
AreaKind = Literal["park", "water", "district"]
Coordinates = tuple[float, float]  # latitude and longitude, in degrees
Side = tuple[int, int]  # x (-1 left, 1 right) and y (-1 above, 1 below), never both 0

T = TypeVar("T")


def later(default: T) -> T:
    """A field of a `Growing` class that shows in its `repr` only when it is set."""
    made: Any = field(default_factory=lambda: default, metadata={"later": default})
    return made  # type: ignore[no-any-return]


class Growing:
    """A base for dataclasses that have `later` fields. They must be declared with `repr=False`."""

    def __repr__(self: Any) -> str:
        values = [(each, getattr(self, each.name)) for each in fields(self) if each.repr]
        shown = (f"{each.name}={value!r}" for each, value in values if each.metadata != {"later": value})
        return f"{type(self).__qualname__}({', '.join(shown)})"


class Heading(IntEnum):
    """A direction of travel. A right turn adds 1."""

    CW = 0
    IN = 1
    CCW = 2
    OUT = 3


class Turn(IntEnum):
    """A change of heading."""

    LEFT = -1
    STRAIGHT = 0
    RIGHT = 1


@dataclass(frozen=True)
class Item:
    """One steering item. `go: auto` has neither a heading nor a turn."""

    go: Heading | None = None
    turn: Turn | None = None
    span: Span = field(default=NOWHERE, compare=False, repr=False)

    def __str__(self) -> str:
        if self.turn is not None:
            return f"turn: {self.turn.name.lower()}"
        return f"go: {'auto' if self.go is None else self.go.name.lower()}"


class Part(NamedTuple):
    """How a line runs along one hop."""

    style: LineStyle
    status: Status
    one_way: bool


class Life(NamedTuple):
    """When something opened and closed, as far as the file says."""

    opened: Date | None
    closed: Date | None


@dataclass(frozen=True, repr=False)
class Stop(Growing):
    """A station in a route, with the steering items written after it.

    `style`, `status`, `one_way` and the dates are those that the route holds on the hop out of this stop. Where
    one is None, the line's own applies. On a hop that is `apart`, some edition gives the line a stroke of its own.
    """

    station: str
    passes: bool = False
    items: tuple[Item, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)
    style: LineStyle | None = None
    status: Status | None = None
    one_way: bool | None = None
    opened: Date | None = later(None)
    closed: Date | None = later(None)
    apart: bool = later(False)


@dataclass(frozen=True)
class Route:
    """Two or more stops. It is a loop when the last is the first."""

    stops: tuple[Stop, ...]
    span: Span = field(default=NOWHERE, compare=False, repr=False)

    @property
    def is_loop(self) -> bool:
        return self.stops[0].station == self.stops[-1].station


@dataclass(frozen=True, repr=False)
class Line(Growing):
    """`routes` holds the trunk, then the branches. Colours are as typed, or None when left out."""

    key: str
    name: str
    routes: tuple[Route, ...]
    color: str | None = None
    style: LineStyle = "solid"
    one_way: bool = False
    span: Span = field(default=NOWHERE, compare=False, repr=False)
    status: Status = "open"
    width: LineWidth = "normal"
    badge: str = ""
    text_color: str | None = later(None)
    opened: Date | None = later(None)
    closed: Date | None = later(None)

    @property
    def badge_text(self) -> str:
        return self.badge or self.key

    def part(self, stop: Stop) -> Part:
        """For the hop that leaves `stop` in the order written."""
        one_way = self.one_way if stop.one_way is None else stop.one_way
        return Part(stop.style or self.style, stop.status or self.status, one_way)

    def life(self, stop: Stop) -> Life:
        """Likewise."""
        return Life(stop.opened or self.opened, stop.closed or self.closed)


@dataclass(frozen=True)
class Room:
    """What editions and years need at a station, beyond what it has itself.

    `names` are the other ways in which it is written, and `ending` the further lines that end there.
    """

    names: tuple["Station", ...] = ()
    ending: tuple[str, ...] = ()
    interchange: bool = False


@dataclass(frozen=True, repr=False)
class Station(Growing):
    """`span` is where the key first appears in a route.

    `bearing` is in degrees clockwise from north. `ring` is a share (above 0, at most 1) of the outermost
    station's radius, or the key of a station whose circle this one shares. `formerly` has each earlier name after
    the date until which it held, in order.
    """

    key: str
    name: str
    alt: str = ""
    at: Coordinates | None = None
    bearing: float | None = None
    label: Side | None = None
    junction: bool = False
    step_free: bool = False
    url: str = ""
    span: Span = field(default=NOWHERE, compare=False, repr=False)
    ring: float | str | None = None
    codes: tuple[str, ...] = ()
    zones: tuple[str, ...] = ()
    symbols: tuple[str, ...] = ()
    note: str = ""
    status: Status = "open"
    bearing_span: Span = field(default=NOWHERE, compare=False, repr=False)
    ring_span: Span = field(default=NOWHERE, compare=False, repr=False)
    opened: Date | None = later(None)
    closed: Date | None = later(None)
    formerly: tuple[tuple[Date, str], ...] = later(())
    room: Room | None = later(None)
    label_span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(frozen=True, repr=False)
class Water(Growing):
    """A river or a coast: either the hops that it `crosses`, in order, or its `path` on the ground.

    `shore` makes it a coast, and is the side on which the water lies, going along it. A river may end `into`
    other water, by name. If that is an area, `basin` has the area's stations.
    """

    name: str
    crosses: tuple[tuple[str, str], ...] = ()
    path: tuple[Coordinates, ...] = ()
    shore: Literal["left", "right"] | None = None
    span: Span = field(default=NOWHERE, compare=False, repr=False)
    width: LineWidth = later("normal")
    into: str = later("")
    basin: tuple[str, ...] = later(())


@dataclass(frozen=True)
class Area:
    """A park, a lake or a district: between its `stations`, or `around` just those."""

    name: str
    kind: AreaKind
    stations: tuple[str, ...]
    around: bool = False
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(frozen=True)
class Caption:
    """Words that stand `near` a station."""

    text: str
    near: str
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(frozen=True)
class Image:
    """The bytes of an SVG, a PNG or a JPEG, and its width over its height."""

    media_type: str
    data: bytes
    ratio: float

    @property
    def uri(self) -> str:
        return f"data:{self.media_type};base64,{base64.b64encode(self.data).decode()}"


@dataclass(frozen=True)
class Symbol:
    """One of the map's own. Its `name` is empty if it stands in for a built-in one, and is called as that is."""

    name: str
    image: Image


@dataclass(frozen=True, repr=False)
class Look(Growing):
    """`sheet` is the width over the height that the map should fill, or None for whatever fits it.

    With `paper`, that has the last word on the picture's shape. `bleed` is in millimetres, and `text` is the size
    of names as a share of the usual.
    """

    sheet: float | None = None
    stops: Literal["dots", "ticks"] = "dots"
    legend: LegendPlace = "auto"
    tilt: bool = True
    merge: bool = True
    paper: Paper | None = later(None)
    bleed: float = later(0.0)
    title: TitlePlace = later("auto")
    logo: Image | None = later(None)
    index: bool = later(False)
    text: float = later(1.0)
    paper_span: Span = field(default=NOWHERE, compare=False, repr=False)


Changes = Mapping[str, Any]  # new values, by the names of their fields


@dataclass(frozen=True)
class Edition:
    """The map with changes.

    `shown` has the key in the network of each line that it shows, by the key that it knows the line by: two
    editions may each add a `Bus`. `changes` are to the network, and `lines` and `stations` to those.
    `shut_hops` are a line and two stations, in sorted order.
    """

    shown: Mapping[str, str]
    changes: Changes = field(default_factory=dict)
    lines: Mapping[str, Changes] = field(default_factory=dict)
    stations: Mapping[str, Changes] = field(default_factory=dict)
    shut_hops: tuple[tuple[str, str, str], ...] = ()
    shut_stations: tuple[str, ...] = ()
    year: Date | None = None
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(frozen=True, repr=False)
class Network(Growing):
    """A whole map file. `stations` holds those that a route names, in order of first appearance.

    `centre` is the hub's key, or a point to circle round. `span` is the start of the file.

    It has the lines and stations of all its years and `editions`; those that editions add are the `added` lines.
    `mapgen.editions` makes a plain network of any one of them, which is `step_free` if that edition is.
    """

    name: str
    lines: Mapping[str, Line]
    stations: Mapping[str, Station]
    walks: tuple[tuple[str, str], ...] = ()
    centre: str | Coordinates | None = None
    description: str = ""
    credit: str = ""
    language: str = ""
    span: Span = field(default=NOWHERE, compare=False, repr=False)
    centre_span: Span = field(default=NOWHERE, compare=False, repr=False)
    look: Look = Look()
    notes: tuple[str, ...] = ()
    zones: tuple[str, ...] = ()  # from the inside out
    water: tuple[Water, ...] = ()
    areas: tuple[Area, ...] = later(())
    captions: tuple[Caption, ...] = later(())
    symbols: Mapping[str, Symbol] = later({})
    year: Date | None = later(None)
    editions: Mapping[str, Edition] = later({})
    added: tuple[str, ...] = later(())
    step_free: bool = later(False)

    @property
    def water_width(self) -> float:
        """The room that a layout leaves for any water, which is that of the widest."""
        return max((WATER_WIDTHS[each.width] for each in self.water), default=WATER_WIDTH)

    def bearings(self) -> dict[str, float]:
        """Those that the author wishes. They win over coordinates. The hub lies in no direction."""
        wishes = {key: s.bearing for key, s in self.stations.items() if key != self.centre}
        return {key: bearing for key, bearing in wishes.items() if bearing is not None}

    def stopping_lines(self) -> dict[str, tuple[str, ...]]:
        """For each station, the lines that stop there, in the file's order. A junction has none."""
        found: dict[str, dict[str, None]] = {key: {} for key in self.stations}
        for line in self.lines.values():
            for route in line.routes:
                for stop in route.stops:
                    if not (stop.passes or self.stations[stop.station].junction):
                        found[stop.station][line.key] = None
        return {key: tuple(lines) for key, lines in found.items()}
