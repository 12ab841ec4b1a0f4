"""Which routes are one line, and each line's key, badge, name and colour."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from mapgen.importers.badges import BADGE_LENGTH, LINE_WORDS, short_form
from mapgen.importers.messages import some_of
from mapgen.importers.names import folded, free_key
from mapgen.importers.places import apart
from mapgen.importers.service.model import SourceRoute
from mapgen.importers.service.workings import Group, join_workings, names_ends
from mapgen.importers.strands import Hop, Walk
from mapgen.network import Coordinates, Line, Station
from mapgen.picture.palette import contrast, opaque
from mapgen.values.colours import parse_colour

SAME_TOWN = 3000  # metres between the nearest stations of two pieces of one line
WHITE = 0xE8  # the least of each channel of a colour that cannot be seen on paper
LEGIBLE = 2.5  # the least contrast of a badge with its text that an agency will have meant
NAMES_JOINED = 4  # routes of one line that a message names
FACING = 10  # stations of each piece that are measured

_DIRECTION = re.compile(
    r"[-_ ]+\(?([NSEW]B?|(?:north|south|east|west)(?:bound)?|(?:in|out)bound)\)?$", re.IGNORECASE
)
_OPPOSITES = ({"n", "s"}, {"e", "w"}, {"i", "o"})
_BLACK = "#000000"


def group_lines(
    routes: Sequence[SourceRoute], walks: Mapping[str, Sequence[Walk]], stations: Mapping[str, Station]
) -> list[tuple[Line, list[SourceRoute]]]:
    """Lines, still without routes. Feeds often split a line by direction or by timetable period."""
    hops = {route.id: {hop for walk in walks.get(route.id, ()) for hop in pairwise(walk)} for route in routes}
    # A name that only says where a route goes is not its line's.
    ends = {
        route.id
        for route in routes
        if not route.long_name
        or names_ends(route.long_name, (stations[key].name for hop in hops[route.id] for key in hop))
    }
    alike: dict[tuple[str, ...], list[list[SourceRoute]]] = defaultdict(list)
    for route in _with_brand_colours(routes, ends):
        groups = alike[route.agency, route.mode, route.colour, _stem(_title(route)).casefold() or route.id]
        joined = [g for g in groups if any(_one_line(route, other, hops, ends, stations) for other in g)]
        groups[:] = [*(g for g in groups if g not in joined), [*(r for g in joined for r in g), route]]
    rank = {route.id: index for index, route in enumerate(routes)}

    def main(members: Sequence[SourceRoute]) -> Walk:
        return max((walk for route in members for walk in walks.get(route.id, ())), key=len, default=())

    named = [sorted(g, key=lambda r: rank[r.id]) for groups in alike.values() for g in groups]
    named.sort(key=lambda members: rank[members[0].id])
    found = join_workings([Group(g, set().union(*(hops[r.id] for r in g)), main(g)) for g in named], stations)
    lines: dict[str, tuple[Line, list[SourceRoute]]] = {}
    for members in (group.routes for group in found):
        first = members[0]
        short = _shared([route.short_name for route in members]) or _either([r.short_name for r in members])
        long = _shared([route.long_name for route in members]) or ("" if short else first.long_name)
        badge = short or short_form(long, lines) or first.id or "?"
        key = free_key(badge, [long if long != badge else "", first.mode], lines)
        line = Line(key, long or badge, (), badge=badge if badge != key else "")
        lines[key] = _coloured(line, first), members
    return list(lines.values())


def joined_names(members: Sequence[SourceRoute]) -> str:
    """For a message, if one line was made of routes whose names do not show it."""
    titles = {_stem(_title(route)).casefold(): _title(route) for route in members}
    return f"[{some_of(titles.values(), NAMES_JOINED)}]" if len(titles) > 1 else ""


def _is_brand(route: SourceRoute) -> bool:
    """Whether it is named for a kind of train, such as `Regional` or `ICE`, which runs in many places."""
    name = _title(route)
    return bool(name) and not any(map(str.isdecimal, name)) and (route.mode == "rail" or len(_stem(name)) > 3)


def _with_brand_colours(routes: Sequence[SourceRoute], ends: Container[str]) -> list[SourceRoute]:
    """A railway's brand takes its commonest colour. Elsewhere that only fills in for a route that has none."""

    def name(route: SourceRoute) -> tuple[str, ...]:
        is_brand = len(route.short_name) > 1 and route.id in ends and _is_brand(route)
        return route.agency, route.mode, route.short_name, "" if is_brand else route.long_name

    colours: dict[tuple[str, ...], Counter[tuple[str, str]]] = defaultdict(Counter)
    for route in (route for route in routes if route.colour):
        colours[name(route)][route.colour, route.text_colour] += 1

    def recoloured(route: SourceRoute) -> SourceRoute:
        used = colours[name(route)]
        if not (used and _title(route)) or (route.colour and not (route.mode == "rail" and _is_brand(route))):
            return route
        colour, text_colour = used.most_common(1)[0][0]
        return replace(route, colour=colour, text_colour=text_colour)

    return list(map(recoloured, routes))


def _title(route: SourceRoute) -> str:
    return route.short_name or route.long_name


def _stem(name: str) -> str:
    """The name without its direction. The N of `Line N` is no direction."""
    stem = _DIRECTION.sub("", name)
    return name if folded(stem) in LINE_WORDS else stem


def _one_line(
    one: SourceRoute,
    other: SourceRoute,
    hops: Mapping[str, set[Hop]],
    ends: Container[str],
    stations: Mapping[str, Station],
) -> bool:
    """For two routes whose names are the same but for a direction. The long names of `ends` say nothing."""
    is_alike = _title(one).casefold() == _title(other).casefold()
    is_same = _stem(one.long_name) == _stem(other.long_name)
    if is_alike and _is_brand(one) and (is_same or (one.id in ends and other.id in ends)):
        return True
    ours, theirs = ({station for hop in hops[route.id] for station in hop} for route in (one, other))
    if not is_alike:
        ways = {found[1][0].lower() for route in (one, other) if (found := _DIRECTION.search(_title(route)))}
        if ways not in _OPPOSITES or _runs_both_ways(hops[one.id]) or _runs_both_ways(hops[other.id]):
            return False
    elif ours and theirs and not is_same:
        return len(ours & theirs) > 1
    if not (ours and theirs) or ours & theirs:
        return True
    here, there = ([stations[key].at for key in sorted(keys)] for keys in (ours, theirs))
    return any(apart(a, b) <= SAME_TOWN for a in _facing(here, there[0]) for b in _facing(there, here[0]))


def _facing(places: Sequence[Coordinates | None], other: Coordinates | None) -> list[Coordinates | None]:
    """The few that are nearest to a station of the other route, so that long routes are soon compared."""
    return sorted(places, key=lambda at: apart(at, other))[:FACING]


def _runs_both_ways(hops: set[Hop]) -> bool:
    return 2 * sum((b, a) in hops for a, b in hops) > len(hops)


def _shared(names: Sequence[str]) -> str:
    """What all the names say, direction aside; empty if they differ."""
    for versions in (names, [_stem(name) for name in names]):
        if len({name.casefold() for name in versions}) == 1:
            return versions[0]
    return ""


def _either(names: Sequence[str]) -> str:
    """The first two, as in `11/12`, if they fit a badge; or else the first."""
    first = list(dict.fromkeys(filter(None, names)))[:2]
    return "/".join(first) if len("/".join(first)) <= BADGE_LENGTH else first[0]


def _coloured(line: Line, route: SourceRoute) -> Line:
    """White is also the default of GTFS; with coloured text it is a white line with an outline."""
    if not _is_white(route.colour):
        return replace(line, color=route.colour or None, text_color=_legible(route.text_colour, route.colour))
    if route.text_colour in ("", _BLACK) or _is_white(route.text_colour):
        return line
    return replace(line, color=route.text_colour, style="hollow")


def _legible(text: str, colour: str) -> str | None:
    """Many feeds give black, the default, whatever it stands on."""
    return text if text and colour and contrast(opaque(text), opaque(colour)) >= LEGIBLE else None


def _is_white(colour: str) -> bool:
    rgba = parse_colour(colour) if colour else None
    return rgba is not None and min(rgba[:3]) >= WHITE
