"""The one network that is laid out: every track of every edition and year, with room for what each draws there."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from mapgen.editions.timeline import varies
from mapgen.editions.views import Hop, View, view_of
from mapgen.metrics import LINE_WIDTHS
from mapgen.network import Life, Line, Network, Room, Station
from mapgen.roles import ending_lines, station_roles
from mapgen.values.colours import parse_colour


def union_of(network: Network) -> Network:
    """It has no dates or editions. A network that has none is its own union.

    Badges have room where the map or an edition ends a line. In other years they take what the missing track leaves.
    """
    if not varies(network):
        return network
    views = [view_of(network, edition) for edition in (None, *network.editions)]
    forms: dict[str, list[Line]] = defaultdict(list)
    for view in views:
        for key, origin in view.origins.items():
            forms[origin.line].append(view.network.lines[key])
    apart = _apart(network, views)
    walks = [*network.walks, *(walk for view in views for walk in view.network.walks)]
    plain = replace(
        network,
        lines={key: _line(line, forms[key], apart[key]) for key, line in network.lines.items()},
        walks=tuple({frozenset(walk): walk for walk in walks}.values()),
        year=None,
        editions={},
        added=(),
    )
    rooms = dict(_rooms(network, views))
    stations = {
        key: replace(station, opened=None, closed=None, formerly=(), room=rooms.get(key))
        for key, station in network.stations.items()
    }
    return replace(plain, stations=stations)


def _line(line: Line, forms: Sequence[Line], apart: set[Hop]) -> Line:
    """As wide as it ever is, and with its longest badge."""
    routes = tuple(
        replace(
            route,
            stops=tuple(
                replace(stop, opened=None, closed=None, apart=(number, index) in apart)
                for index, stop in enumerate(route.stops)
            ),
        )
        for number, route in enumerate(line.routes)
    )
    badge = max((form.badge_text for form in forms), key=len, default=line.badge_text)
    width = max((form.width for form in (line, *forms)), key=LINE_WIDTHS.__getitem__)
    badge = line.badge if badge == line.badge_text else badge
    return replace(line, routes=routes, width=width, badge=badge, opened=None, closed=None)


def _apart(network: Network, views: Iterable[View]) -> dict[str, set[Hop]]:
    """The hops on which a line may leave the stroke that it shares with others of its colour."""
    found: dict[str, set[Hop]] = defaultdict(set)
    colours = [parse_colour(line.color) for line in network.lines.values() if line.color]
    shared = {
        key
        for key, line in network.lines.items()
        if line.color and colours.count(parse_colour(line.color)) > 1
    }
    for view in views:
        for key, (origin, runs) in view.origins.items():
            written, shown = network.lines[origin], view.network.lines[key]
            is_restyled = (written.color, written.width) != (shown.color, shown.width)
            for route, run in zip(shown.routes, runs, strict=True) if origin in shared else ():
                for stop, (number, index) in zip(route.stops, run, strict=False):
                    if is_restyled or shown.part(stop) != written.part(written.routes[number].stops[index]):
                        found[origin].add((number, index))
    return found


def _rooms(network: Network, views: Iterable[View]) -> Iterator[tuple[str, Room]]:
    """For the stations that need more than the whole network has there."""
    names: dict[str, dict[Station, None]] = {key: {} for key in network.stations}
    ending: dict[str, set[str]] = defaultdict(set)
    interchanges = _passing_interchanges(network)
    for view in views:
        roles = station_roles(view.network)
        interchanges.update(key for key, role in roles.items() if role == "interchange")
        for key in roles:
            names[key][_writing(view.network.stations[key])] = None
        for key, lines in ending_lines(view.network).items():
            ending[key].update(view.origins[line].line for line in lines)
    roles, ends = station_roles(network), ending_lines(network)
    for key, station in network.stations.items():
        former = [replace(_writing(station), name=name) for _, name in station.formerly]
        room = Room(
            tuple(each for each in dict.fromkeys([*names[key], *former]) if each != _writing(station)),
            tuple(sorted(ending[key].difference(ends.get(key, ())))),
            key in interchanges and roles.get(key) != "interchange",
        )
        if key in roles and room != Room():
            yield key, room


def _writing(station: Station) -> Station:
    """All that takes room beside its marker."""
    return Station(
        station.key,
        station.name,
        station.alt,
        step_free=station.step_free,
        codes=station.codes,
        symbols=station.symbols,
    )


def _passing_interchanges(network: Network) -> set[str]:
    """Where one of several lines ends for a time, riders change, though they need not once it runs on."""
    lives: dict[tuple[str, str], set[Life]] = defaultdict(set)
    for line in network.lines.values():
        for start, end in (hop for route in line.routes for hop in pairwise(route.stops)):
            for stop in (start, end):
                lives[stop.station, line.key].add(line.life(start))
    return {
        key
        for key, lines in network.stopping_lines().items()
        if len(lines) > 1 and any(len(lives[key, line]) > 1 for line in lines)
    }
