"""What a layout depends on. Paint counts only where it decides which lines share a stroke."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import replace

from mapgen.courses import Ends, hop_steps
from mapgen.editions.union import union_of
from mapgen.network import Image, Line, Look, Network, Symbol, Water
from mapgen.shape import Courses
from mapgen.type.font import Font
from mapgen.values.colours import parse_colour


def layout_inputs(network: Network) -> Network:
    """The network without what only paints the map or is written round it."""
    network = union_of(network)
    families, look, stations = _families(network), network.look, network.stations.values()
    forms = [*stations, *(form for station in stations if station.room for form in station.room.names)]
    used = {key for station in forms for key in station.symbols}
    return replace(
        network,
        name="",
        description="",
        credit="",
        notes=(),
        captions=(),
        step_free=False,
        look=Look(look.sheet, look.stops, tilt=look.tilt, merge=look.merge, text=look.text),
        symbols={
            key: Symbol("", Image("", b"", symbol.image.ratio))
            for key, symbol in network.symbols.items()
            if key in used
        },
        lines={key: _bare(line, families.get(key)) for key, line in network.lines.items()},
        stations={key: replace(s, url="", note="", status="open") for key, s in network.stations.items()},
    )


def fingerprint(network: Network, font: Font) -> str:
    """Equal for maps that a layout fits alike. Areas are fitted to a layout, and move nothing in it."""
    inputs = replace(layout_inputs(network), areas=())
    return hashlib.sha256(ascii((inputs, font.fingerprint)).encode()).hexdigest()[:16]


def water_key(water: Water) -> str:
    """The key under which a kept layout has its course. It changes with what the map says of the water."""
    facts = repr((water.crosses, water.path, water.shore, *filter(None, (water.into, water.basin))))
    return f"{water.name[:40]} {hashlib.sha256(facts.encode()).hexdigest()[:8]}"


def stroke_keys(network: Network, courses: Courses, ends: Ends) -> list[Mapping[str, Hashable]]:
    """For each track, a key for each of its lines. Lines with equal keys share a stroke."""
    families, stopping = _families(network), network.stopping_lines()
    keys: list[dict[str, Hashable]] = [{} for _ in ends]
    for key, line in network.lines.items():
        ways: dict[int, set[Hashable]] = defaultdict(set)
        for hop, steps in hop_steps(line, courses, ends).items():
            stop = line.routes[hop.route].stops[hop.start]
            part, own = line.part(stop), key if stop.apart else None
            for step in steps if hop.as_written else ():
                ways[step.track].add((part.style, part.status, step.forward if part.one_way else None, own))
        for track, parts in ways.items():
            if key not in families:
                keys[track][key] = key
                continue
            passed = frozenset(
                station
                for station in ends[track]
                if key not in stopping[station] and families[key] in map(families.get, stopping[station])
            )
            keys[track][key] = families[key], line.width, frozenset(parts), passed
    return list(keys)


def _families(network: Network) -> dict[str, str]:
    """For each line that was given the colour of another, the first line of that colour."""
    colours = {key: parse_colour(line.color) for key, line in network.lines.items() if line.color}
    counts, first = Counter(colours.values()), {colour: key for key, colour in reversed(colours.items())}
    return {
        key: first[colour] for key, colour in colours.items() if network.look.merge and counts[colour] > 1
    }


def _bare(line: Line, family: str | None) -> Line:
    line = replace(line, name="", text_color=None)
    if family is not None:
        return replace(line, color=family)
    routes = tuple(
        replace(route, stops=tuple(replace(stop, style=None, status=None) for stop in route.stops))
        for route in line.routes
    )
    return replace(line, color=None, style="solid", status="open", routes=routes)
