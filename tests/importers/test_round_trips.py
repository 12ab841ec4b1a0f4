"""A random network, written as each kind of source, gives the same rides back."""

import random
from dataclasses import dataclass
from itertools import count, pairwise

import pytest

from mapgen.importers.sources import import_source
from tests.importers.sources import (
    kml_text,
    legs,
    ods,
    path_through,
    point,
    relation,
    rides,
    saved_extract,
    write_geojson,
    write_text,
    write_zip,
    xlsx,
)
from tests.sampling import sample

SIDE = 6  # stations, about a kilometre apart
METRE = 1 / 111_320  # degrees of latitude


@dataclass
class City:
    """`lines` has each line's trunk and branches. A branch begins at its fork."""

    lines: dict[str, list[list[str]]]
    places: dict[str, tuple[float, float]]
    chance: random.Random

    def routes(self):
        return [(line, route) for line, own in self.lines.items() for route in own]

    def trips(self):
        """Both ways, with each branch run from the start of its trunk."""
        for line, (trunk, *branches) in self.lines.items():
            for trip in (trunk, *(trunk[: trunk.index(branch[0])] + branch for branch in branches)):
                yield from ((line, 0, trip), (line, 1, trip[::-1]))

    def shuffled(self, items):
        return self.chance.sample(list(items), len(items))

    def near(self, stop, metres):
        return tuple(degrees + self.chance.uniform(-metres, metres) * METRE for degrees in self.places[stop])


def random_city(seed):
    chance = random.Random(seed)

    def wander(route, taken, length):
        for _ in range(length):
            x, y = route[-1]
            steps = [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
            if free := [s for s in steps if s not in route + taken and 0 <= min(s) <= max(s) < SIDE]:
                route.append(chance.choice(free))
        return route

    lines = {}
    for number in range(1, chance.randint(2, 5)):
        x, y = chance.randrange(SIDE - 2), chance.randrange(SIDE - 1)
        if chance.random() < 0.2:
            routes = [[(x, y), (x + 1, y), (x + 2, y), (x + 2, y + 1), (x + 1, y + 1), (x, y + 1), (x, y)]]
        else:
            routes = [trunk := wander([(x, y)], [], chance.randint(3, 9))]
            branch = wander([chance.choice(trunk[1:-1])], trunk, chance.choice([0, 1, 3]))
            routes += [branch] if branch[1:] else []
        lines[f"M{number}"] = [[f"{'FGHKLP'[x]}{'aeiouy'[y]}rton" for x, y in route] for route in routes]
    north, east = chance.choice([(48, 16), (-34, -58), (1, 103)])
    places = {
        f"{'FGHKLP'[x]}{'aeiouy'[y]}rton": (
            north + 0.01 * (y + chance.uniform(-0.1, 0.1)),
            east + 0.012 * (x + chance.uniform(-0.1, 0.1)),
        )
        for x in range(SIDE)
        for y in range(SIDE)
    }
    used = {stop for routes in lines.values() for route in routes for stop in route}
    return City(lines, {stop: at for stop, at in places.items() if stop in used}, chance)


def feed(city, folder):
    """A platform and a route for each direction."""
    trips = list(enumerate(city.trips()))
    calls = [f"{n},{stop}{way},{i}" for n, (_, way, trip) in trips for i, stop in enumerate(trip)]
    tables = {
        "routes": [
            "route_id,route_short_name,route_type",
            *(f"{k}-{w},{k},1" for k in city.lines for w in (0, 1)),
        ],
        "stops": [
            "stop_id,stop_name,stop_lat,stop_lon",
            *("{}{},{},{},{}".format(s, way, s, *city.near(s, 20)) for s in city.places for way in (0, 1)),
        ],
        "trips": ["route_id,trip_id", *(f"{line}-{way},{n}" for n, (line, way, _) in trips)],
        "stop_times": ["trip_id,stop_id,stop_sequence", *city.shuffled(calls)],
    }
    return write_zip(folder / "feed.zip", {f"{name}.txt": "\n".join(rows) for name, rows in tables.items()})


def _nodes(city):
    numbers = dict(zip(city.places, count(1)))
    return numbers, [
        {"type": "node", "id": numbers[stop], "lat": y, "lon": x, "tags": {"name": stop, "railway": "stop"}}
        for stop, (y, x) in city.places.items()
    ]


def _route(number, line, members, **tags):
    return relation(number, members, type="route", route="subway", ref=line, **tags)


def extract(city, folder):
    numbers, nodes = _nodes(city)
    routes = [
        _route(
            n, line, [("node", numbers[stop], "stop") for stop in trip], **{"public_transport:version": "2"}
        )
        for n, (line, _, trip) in enumerate(city.trips(), 1)
    ]
    return saved_extract(
        folder, nodes + routes, city.chance.choice(["city.json", "city.osm", "city.osm.pbf"])
    )


def numbered_roles(city, folder):
    """One relation for both directions."""
    numbers, nodes = _nodes(city)
    routes = [
        _route(n, line, city.shuffled([("node", numbers[stop], f"stop_{i}") for i, stop in enumerate(trip)]))
        for n, (line, way, trip) in enumerate(city.trips(), 1)
        if not way
    ]
    return saved_extract(folder, nodes + routes, "city.json")


def ways_only(city, folder):
    numbers, elements = _nodes(city)
    for number, (line, own) in enumerate(city.lines.items(), 1):
        hops = city.shuffled([city.shuffled(hop) for route in own for hop in pairwise(route)])
        ways = {100 * number + index: [numbers[stop] for stop in hop] for index, hop in enumerate(hops)}
        elements += [{"type": "way", "id": key, "nodes": nodes, "tags": {}} for key, nodes in ways.items()]
        elements.append(_route(number, line, [("way", key, "") for key in ways]))
    return saved_extract(folder, elements, "city.json")


def _rows(city):
    rows = [
        [line, stop, order, f"b{number}" if number else "", *city.places[stop]]
        for line, own in city.lines.items()
        for number, route in enumerate(own)
        for order, stop in enumerate(route, 1)
    ]
    return [["Line", "Station", "Order", "Branch", "Lat", "Lon"], *city.shuffled(rows)]


def _csv(folder, rows):
    return write_text(folder / "city.csv", "".join(",".join(map(str, row)) + "\n" for row in rows))


def table(city, folder):
    return _csv(folder, _rows(city))


def workbook(city, folder):
    return city.chance.choice([xlsx, ods])(folder, {"Stops": _rows(city)})


def directions(city, folder):
    rows = [[line, f"to {n}", stop] for n, (line, _, trip) in enumerate(city.trips()) for stop in trip]
    return _csv(folder, [["line", "direction", "station"], *rows])


def links(city, folder):
    rows = [[line, *city.shuffled(hop)] for line, route in city.routes() for hop in pairwise(route)]
    return _csv(folder, [["line", "from", "to"], *city.shuffled(rows)])


def line_graph(city, folder):
    nodes = [point(stop, at, id=stop, station_label=stop) for stop, at in city.places.items()]
    edges = [
        path_through("", [], **{"from": a, "to": b, "lines": [{"id": line}]})
        for line, route in city.routes()
        for a, b in pairwise(route)
    ]
    return write_geojson(folder, nodes + city.shuffled(edges))


def _drawing(city):
    """Stations lie beside their lines, which are cut anywhere, turned at random and perhaps drawn twice."""
    features = [point(stop, city.near(stop, 30)) for stop in city.places]
    doubled = {line: city.chance.random() < 0.3 for line in city.lines}
    for line, route in city.routes():
        for shift in (0, 12 * METRE) if doubled[line] else (0,):
            places = [
                tuple(
                    p + (q - p) * step / 4 + shift
                    for p, q in zip(city.places[a], city.places[b], strict=True)
                )
                for a, b in pairwise(route)
                for step in range(4)
            ] + [tuple(degrees + shift for degrees in city.places[route[-1]])]
            cuts = sorted({0, len(places) - 1, *city.chance.sample(range(len(places)), 3)})
            features += [
                path_through(line, places[i : j + 1][:: city.chance.choice([1, -1])])
                for i, j in pairwise(cuts)
            ]
    return city.shuffled(features)


def geojson(city, folder):
    return write_geojson(folder, _drawing(city))


def kmz(city, folder):
    return write_zip(folder / "city.kmz", {"doc.kml": kml_text(_drawing(city))})


WRITERS = (
    feed,
    extract,
    numbered_roles,
    ways_only,
    table,
    workbook,
    directions,
    links,
    line_graph,
    geojson,
    kmz,
)


@pytest.mark.parametrize("write", WRITERS)
def test_the_rides_come_back(tmp_path, write):
    for seed in sample(range(20), 5):
        city = random_city(seed)
        imported = import_source(write(city, tmp_path))
        found = {line: rides(imported, line) for line in imported.network.lines}
        assert found == {
            line: legs(*own, *(route[::-1] for route in own)) for line, own in city.lines.items()
        }, seed
        figures = imported.figures
        assert (figures.share, figures.idle_hops, figures.stranded, figures.passed_ends) == (1, 0, 0, 0), seed
