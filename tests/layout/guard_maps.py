"""The small maps on which a term or a move is shown to matter, in families of a kind."""

import cmath
import json
import math
import random
from itertools import count

from benchmarks.edits import Editor
from benchmarks.networks import generated_city, without_coordinates
from tests.compiler.random_maps import drawable_map, tangle
from tests.layout.cities import KM, city
from tests.layout.fuzz import SIDES, random_map, stops_of
from tests.layout.laying import as_text, kept_of, laid_out_anew

SIZE = 6  # maps in a family


def town(seed, placed=True):
    return city(10 + seed, 3, 5.5, ring=2.8 * (seed % 2), trunks=seed % 3 > 0, branches=1, placed=placed)


def bare(seed):
    return town(seed, placed=False)


def knot(seed):
    """Few stops, and most of them interchanges."""
    tries = (json.loads(drawable_map(f"knot {seed} {attempt}", 0, seed % 2)) for attempt in count())
    return next(each for each in tries if len(each["lines"]) > 2 and 15 <= len(stops_of(each)) <= 25)


def sprawl(seed):
    return city(20 + seed, 2, 22, branches=seed % 2)


def dense(seed):
    """Many short lines, so that several stations could be the hub."""
    return city(40 + seed, 4 + seed % 2, 3.5, trunks=seed % 3, placed=seed < 4)


def metropolis(seed):
    return city(60 + seed, 4, 10, ring=4 * (seed % 2), trunks=1, branches=2)


def tangled(seed):
    """Lines through random points, with crossings that differ from one shape to another."""
    tries = (json.loads(tangle(f"tangled {seed} {attempt}", seed % 2)) for attempt in count())
    return next(each for each in tries if len(each["lines"]) > 3 and len(stops_of(each)) > 9)


def swirl(seed, fewest=14):
    """Long arms that all curl one way on the ground."""
    arms, stops, curl = 3 + seed % 2, fewest + 2 * seed, (0.02, 0.04, 0.008)[seed % 3]
    lines, stations = {}, {"Hub": {"at": [0, 0]}}
    for arm in range(arms):
        names = [f"Stop {arm}.{number}" for number in range(1, stops)]
        lines[f"L{arm}"] = {"route": ["Hub", *names]}
        for number, name in enumerate(names, 1):
            point = cmath.rect(number * KM, math.tau * arm / arms + curl * number)
            stations[name] = {"at": [round(point.real, 5), round(point.imag, 5)]}
    return {"centre": "Hub", "lines": lines, "stations": stations}


def whorl(seed):
    """Arms so long that all are folded."""
    return swirl(seed, 24)


def _on_the_ground(routes):
    """Each route lists places in kilometres, as `north + 1j * east`. Equal places are one station."""
    places = list(dict.fromkeys(place for route in routes for place in route))
    return {
        "lines": {
            f"L{n}": {"route": [f"S{places.index(at)}" for at in route]} for n, route in enumerate(routes)
        },
        "stations": {
            f"S{n}": {"at": [round(at.real * KM, 5), round(at.imag * KM, 5)]} for n, at in enumerate(places)
        },
    }


def _ray(start, degrees, stops):
    return [start + cmath.rect(number, math.radians(degrees)) for number in range(1, stops + 1)]


def bent(seed):
    """Lines that turn a little as they go through the middle."""
    ends = [(45 * line, 45 * line + 180 + (16 + 2 * seed) * (-1) ** line) for line in (0, 2, 3)]
    return _on_the_ground([[*_ray(0j, one, 9)[::-1], 0j, *_ray(0j, other, 9)] for one, other in ends])


def rimmed(seed):
    """A loop with the busiest station on it, and most other stops beyond that."""
    ring = [cmath.rect(2, math.tau * number / 10) for number in range(10)]
    through = [ring[5], -1 + 0j, 0j, 1 + 0j, ring[0], *_ray(ring[0], 0, 2 + seed)]
    return _on_the_ground(
        [[*ring, ring[0]], through, *([ring[0], *_ray(ring[0], way, 2 + seed)] for way in (-50, 50))]
    )


def branching(seed):
    """Long tails and branches, which a fold can turn against their direction."""
    return city(70 + 3 * seed, 3, 14, branches=2)


def tailed(seed):
    """So many long tails that their length, before they are folded, hides what a shape is worth."""
    return city(329 + seed, 5, 15, trunks=1 - seed % 2, branches=3, placed=seed % 3 != 1)


def lattice(seed):
    """Lines that wander, and so reach the hub at any angle."""
    document = generated_city(35, seed)
    return without_coordinates(document) if seed % 2 else document


def fan(seed):
    """Lines that share a trunk and then run side by side."""
    ends = [
        [f"{word} {line}" for word in ("Moor", "Heath", "West", "East", "Vale")] for line in range(3 + seed)
    ]
    routes = [[*own[:3], "Market", "Bank", "Station", *own[3:]] for own in ends]
    return {"lines": {f"L{number}": {"route": route} for number, route in enumerate(routes)}}


def diameter(seed):
    """A line across a ring, which meets no other in the middle."""
    ring, inside = (
        [f"Ring {n}" for n in range(8 + 2 * seed)],
        [f"Inner {n}" for n in range(3 + seed // 2 * 2)],
    )
    across = ["Heath", "Mill", ring[0], *inside, ring[len(ring) // 2], "Hangar", "Airport"]
    return {"lines": {"O": {"route": [*ring, ring[0]]}, "A": {"route": across}}}


def looped(seed):
    """A city loop: each line comes in to a stop of it, goes round, and leaves from the one before."""
    stops, places, lines = 8 + seed, {}, {}
    circuit = [f"Loop {number}" for number in range(stops)]
    for number, name in enumerate(circuit):
        places[name] = cmath.rect(1.5, math.tau * number / stops)
    for line, first in enumerate(range(0, stops - 1, 3)):
        arm = [f"Stop {line}.{number}" for number in range(6)]
        places |= {name: cmath.rect(2.5 + n, math.tau * (first - 0.5) / stops) for n, name in enumerate(arm)}
        lines[f"L{line}"] = {"route": [*arm[::-1], *circuit[first:], *circuit[:first], arm[0]]}
    stations = {name: {"at": [round(p.imag * KM, 5), round(p.real * KM, 5)]} for name, p in places.items()}
    return {"lines": lines, "stations": stations}


def wordy(seed):
    return _with_long_names(knot(seed))


def awkward(seed):
    """Random maps whose names still touch something when the usual turns are over."""
    return random_map((42, 47, 85, 93, 151, 178)[seed])


def crowded(seed):
    return _with_long_names(city(80 + seed, 6, 7, ring=3, trunks=2, branches=2))


def _with_long_names(document):
    """So long that the type gets small."""
    stations = document.setdefault("stations", {})
    for key in stops_of(document):
        stations[key] = stations.get(key, {}) | {
            "name": f"Intercontinental Exhibition {key}",
            "alt": "Messehallen",
        }
    return document


def verbose(seed):
    """The station that would be the hub has a name that no disc can hold."""
    document = dense(seed)
    hub = laid_out_anew(as_text(document))[1].geometry.hub or stops_of(document)[0]
    stations = document.setdefault("stations", {})
    name = "Intercontinental Exhibition Halls / Parliament Square / University Hospital / Botanical Gardens"
    stations[hub] = stations.get(hub, {}) | {"name": name}
    return document


def sheets(seed):
    return town(seed) | {"look": {"sheet": ("landscape", "portrait", "2:1")[seed % 3]}}


def walked(seed):
    """Walks from the second stop out of the centre on each arm to that on the next."""
    document = city(50 + seed, 2, 5, placed=seed % 2 == 1)
    one, other = (line["route"] for line in document["lines"].values())
    (hub,) = set(one) & set(other)
    ends = [route[route.index(hub) + way] for way in (-2, 2) for route in (one, other)]
    return document | {"walks": [[ends[number - 1], ends[number]] for number in range(4)]}


def zoned(seed):
    """Zones that count stops from the end of each line, and so are no circles on the ground."""
    document = town(seed)
    outer = {stop for line in document["lines"].values() for stop in line["route"][:4] + line["route"][-2:]}
    for key, station in document["stations"].items():
        station["zone"] = 1 + (key in outer)
    return document | {"zones": [1, 2]}


def _wishing(key, values):
    def family(seed):
        document, dice = city(30 + seed, 2, 5, placed=False), random.Random(seed)
        tips = [line["route"][-2] for line in document["lines"].values()]
        stops = dice.sample(stops_of(document), 5) if key == "label" else tips
        return document | {"stations": {stop: {key: dice.choice(values)} for stop in stops}}

    return family


FAMILIES = {
    **{family.__name__: family for family in (town, bare, knot, sprawl, dense, metropolis, tangled)},
    **{
        family.__name__: family for family in (swirl, branching, lattice, fan, diameter, wordy, walked, zoned)
    },
    **{
        family.__name__: family
        for family in (crowded, verbose, sheets, looped, awkward, whorl, bent, rimmed, tailed)
    },
    "bearings": _wishing("bearing", range(7, 360, 15)),
    "rings": _wishing("ring", ("45%", "55%", "90%")),
    "labels": _wishing("label", SIDES),
    "edited": town,
    "linked": town,
}


def lay_out_fixture(name):
    """A name is that of a family, and a seed. An `edited` or a `linked` map is changed after it was kept."""
    family, seed = name.split()
    document = FAMILIES[family](int(seed))
    network, layout = laid_out_anew(as_text(document))
    if family not in ("edited", "linked"):
        return network, layout
    editor = Editor(document, layout.geometry.stations, random.Random(seed))
    if family == "edited":
        editor.branch()
    else:
        lines = editor.document["lines"]
        lines["Z"] = {"route": [lines["1"]["route"][2], lines["3"]["route"][2]]}
    return laid_out_anew(as_text(editor.document), kept_of(network, layout))
