"""One edition of a map, on one day, as a plain network."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from mapgen.editions.timeline import has_closed, has_opened
from mapgen.network import Edition, Life, Line, Network, Route, Station, Stop
from mapgen.values.dates import END_OF_TIME, Day

Hop = tuple[int, int]  # the number of a route, and that of the stop in it which the hop leaves


class Origin(NamedTuple):
    """A line's key in the whole network, and for each of its routes the hops that it is made of there."""

    line: str
    routes: tuple[tuple[Hop, ...], ...]


@dataclass(frozen=True)
class View:
    """The `network` has no dates, editions, steering or placing, and may have no lines. `origins` are by line.

    A station that is not there, but that trains pass, is a junction.
    """

    network: Network
    origins: Mapping[str, Origin]


def view_of(network: Network, edition: str | None = None, day: Day | None = None) -> View:
    """With no `edition`, the map itself. Unless a `day` is given, here or by the edition, later track is planned."""
    own = network.editions[edition] if edition is not None else Edition(_own_lines(network))
    day = day or (own.year and own.year.last)
    sight = _Sight(network, own, day or (network.year.last if network.year else END_OF_TIME), day is None)
    lines, origins = {}, {}
    for key, origin in own.shown.items():
        line = replace(network.lines[origin], key=key, **own.lines.get(key, {}))
        if runs := sight.runs(line):
            lines[key], origins[key] = sight.line(line, runs), Origin(origin, runs)
    used = {stop.station for line in lines.values() for route in line.routes for stop in route.stops}
    stations = {key: sight.station(key) for key in network.stations if key in used}
    shown = replace(network, **own.changes, lines=lines, stations=stations, year=None, editions={}, added=())
    stops = {key for key, calling in shown.stopping_lines().items() if calling}
    passed = {key for key, calling in network.stopping_lines().items() if calling} - stops
    return View(
        replace(
            shown,
            stations={key: _as_junction(each) if key in passed else each for key, each in stations.items()},
            centre=None if isinstance(network.centre, str) and network.centre not in used else network.centre,
            walks=tuple(walk for walk in shown.walks if stops.issuperset(walk)),
            captions=tuple(caption for caption in network.captions if caption.near in used),
        ),
        origins,
    )


def passing_through(shown: Network, network: Network, keys: Collection[str]) -> Network:
    """With all those stations of the whole `network`. An express runs through some that no route of it names."""
    own = shown.stations
    return replace(
        shown,
        stations={
            key: own.get(key) or _as_junction(each) for key, each in network.stations.items() if key in keys
        },
    )


def _as_junction(station: Station) -> Station:
    return Station(station.key, station.name, at=station.at, junction=True, span=station.span)


def _own_lines(network: Network) -> dict[str, str]:
    return {key: key for key in network.lines if key not in network.added}


class _Sight:
    """What one edition has on one day. With `plans`, it also has what opens later."""

    def __init__(self, network: Network, edition: Edition, day: Day, plans: bool) -> None:
        self._day, self._plans = day, plans
        self._shut_hops, self._shut_stations = set(edition.shut_hops), set(edition.shut_stations)
        changed = {
            key: replace(network.stations[key], **changes) for key, changes in edition.stations.items()
        }
        self._stations = {**network.stations, **changed}
        self._absent = {
            key for key, each in self._stations.items() if not self._has(Life(each.opened, each.closed))
        }

    def _has(self, life: Life) -> bool:
        return (self._plans or has_opened(life, self._day)) and not has_closed(life, self._day)

    def station(self, key: str) -> Station:
        own, status = self._stations[key], self._stations[key].status
        if not has_opened(Life(own.opened, own.closed), self._day):
            status = "planned"
        elif key in self._shut_stations:
            status = "closed"
        return replace(
            own,
            name=next((name for until, name in own.formerly if self._day < until.first), own.name),
            junction=own.junction or key in self._absent,
            status=status,
            bearing=None,
            ring=None,
            opened=None,
            closed=None,
            formerly=(),
        )

    def runs(self, line: Line) -> tuple[tuple[Hop, ...], ...]:
        """The hops that are there, as routes. What is left of a loop runs on through the stop that it started at."""
        hops = {
            (number, index): (stop.station, route.stops[index + 1].station)
            for number, route in enumerate(line.routes)
            for index, stop in enumerate(route.stops[:-1])
            if self._has(line.life(stop))
        }
        there, runs = self._without_stubs(hops), []
        for number, route in enumerate(line.routes):
            every = [(number, index) for index in range(len(route.stops) - 1)]
            own = [tuple(run) for is_there, run in groupby(every, there.__contains__) if is_there]
            if route.is_loop and len(own) > 1 and every[0] in there and every[-1] in there:
                own = [own[-1] + own[0], *own[1:-1]]
            runs += own
        return tuple(runs)

    def _without_stubs(self, hops: Mapping[Hop, tuple[str, str]]) -> Collection[Hop]:
        """A line ends at its last station that is there, and does not run on to one that is not."""
        unmarked = {
            key for ends in hops.values() for key in ends if self._stations[key].junction
        } | self._absent
        loose = self._absent
        while loose:
            degrees = Counter(key for ends in set(map(frozenset, hops.values())) for key in ends)
            tips = {key for key in loose if degrees[key] == 1}
            loose = (
                unmarked & {key for ends in hops.values() if tips.intersection(ends) for key in ends} - tips
            )
            hops = {hop: ends for hop, ends in hops.items() if tips.isdisjoint(ends)}
        calls = {key for ends in hops.values() for key in ends} - unmarked
        return hops if calls or not self._absent else ()

    def line(self, line: Line, runs: Iterable[tuple[Hop, ...]]) -> Line:
        routes = [self._route(line, run) for run in runs]
        statuses = {line.part(stop).status for route in routes for stop in route.stops[:-1]}
        status = statuses.pop() if len(statuses) == 1 else line.status
        return replace(line, routes=tuple(routes), status=status, opened=None, closed=None)

    def _route(self, line: Line, run: tuple[Hop, ...]) -> Route:
        written, stops = line.routes[run[0][0]], []
        for _, index in run:
            stop, end = written.stops[index : index + 2]
            status = stop.status
            if not has_opened(line.life(stop), self._day):
                status = "planned"
            elif (line.key, *sorted((stop.station, end.station))) in self._shut_hops:
                status = "planned" if line.part(stop).status == "planned" else "closed"
            stops.append(Stop(stop.station, stop.passes, (), stop.span, stop.style, status, stop.one_way))
        return Route((*stops, Stop(end.station, end.passes, span=end.span)), written.span)
