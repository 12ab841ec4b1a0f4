"""A rider follows the page's words on random networks, boarding any train that fits them, and always arrives."""

import json
import os
import random
import re
from collections import Counter
from itertools import pairwise

import pytest

from mapgen.network import Line, Network, Route, Station, Stop
from mapgen.pages.journeys import hop_data, network_data
from mapgen.pages.listing import list_network
from mapgen.reading import parse_map
from mapgen.services import service, turning_hops
from mapgen.words import WORDS
from tests.sampling import IS_THOROUGH

NETWORKS = int(os.environ.get("RIDDEN_NETWORKS", 50 if IS_THOROUGH else 15))  # raise it for a long run
# For each journey, each way that the page offers: the text of its legs, and the station where each starts.
TELL = """([json, pairs]) => {
    const data = JSON.parse(json);
    const number = (key) => data.stations.findIndex((station) => station.key === key);
    const text = (part) => part?.textContent.trim().replace(/\\s+/g, " ");
    return JSON.stringify(pairs.map(([from, to, stepFree]) => {
        const ways = planWays(data, number(from), number(to), { stepFree });
        return ways.map((way, chosen) => {
            const ends = [from, to].map((key) => data.stations[number(key)]);
            const card = new Details(data).journey(...ends, ways, chosen, stepFree);
            return [...card.querySelectorAll(".leg")].map((leg, position) => ({
                key: way[position] ? data.stations[way[position].from].key : to,
                place: text(leg.querySelector(".place")).replace("Change at ", ""),
                button: text(card.querySelector(".way-choice[aria-pressed=true]")),
                rides: [...leg.querySelectorAll(".ride")].map((ride) => text(ride).replace(/^or /, "")),
                stops: [...leg.querySelectorAll("details li")].map(text),
            }));
        });
    }));
}"""
RIDE = re.compile(r"(\S+) towards (.+?)(?: via (.+?))?(?:,? not via (.+))?")


@pytest.fixture(scope="module")
def tell(browser, site_url):
    """One page serves every test, since each brings its own network."""
    page = browser.new_page()
    page.goto(f"{site_url}town/index.html")

    def told(network, pairs):
        services = [service(network, line) for line in network.lines.values()]
        data = network_data(network, list_network(network, "#000000")) | {"hops": hop_data(network, services)}
        return json.loads(page.evaluate(TELL, [json.dumps(data | {"words": WORDS, "language": "en"}), pairs]))

    yield told
    page.close()


def random_network(dice):
    """Loops, lassos, balloons and branches of branches, with passes, one-way parts and what is not open."""
    keys = [f"S{number}" for number in range(dice.randint(6, 13))]

    def route(visited):
        stops = dice.sample(keys, dice.randint(2, 5))
        for end in (0, -1):
            if dice.random() < 0.5 and (others := [key for key in visited if key not in stops]):
                stops[end] = dice.choice(others)
        if len(stops) > 3 and dice.random() < 0.3:
            stops.append(dice.choice(stops[:-2]))
        one_way, found = False, []
        for position, key in enumerate(stops):
            one_way ^= dice.random() < 0.08
            passes = 0 < position < len(stops) - 1 and dice.random() < 0.08
            found.append(
                Stop(key, passes, one_way=one_way, status="planned" if dice.random() < 0.04 else None)
            )
        visited += stops
        return Route(tuple(found))

    lines = {}
    for key in "ABC"[: dice.randint(1, 3)]:
        visited = []
        routes = [route(visited) for _ in range(dice.randint(1, 4))]
        if lines and dice.random() < 0.4:
            routes[0] = lines["A"].routes[0]
        lines[key] = Line(key, key, tuple(routes), badge="A" if dice.random() < 0.15 else "")
    used = sorted({stop.station for line in lines.values() for route in line.routes for stop in route.stops})
    twins = dice.sample(used, 2) if dice.random() < 0.15 else ()
    stations = {
        key: Station(
            key,
            "Twin" if key in twins else key,
            step_free=dice.random() < 0.7,
            status="closed" if dice.random() < 0.05 else "open",
        )
        for key in used
    }
    return Network("", lines, stations, walks=(tuple(dice.sample(used, 2)),) * (dice.random() < 0.3))


def departures(network, badge, start):
    """Each train's calls until it ends, is back or repeats itself, as (station, whether it turns there)."""

    def stops_at(stop):
        return not stop.passes and network.stations[stop.station].status == "open"

    def follow(trains, turning, hop, ridden, calls):
        stop = trains.ends(hop)[1]
        for onward in trains.onward[hop] or [None]:
            stops = stops_at(stop) or (onward is not None and stops_at(trains.ends(onward)[0]))
            made = [*calls, (network.stations[stop.station], hop in turning)] if stops else calls
            if (hop, stops) in ridden or (stops and stop.station == start):
                yield calls
            elif onward is None:
                yield made
            else:
                yield from follow(trains, turning, onward, {*ridden, (hop, stops)}, made)

    for trains in (service(network, line) for line in network.lines.values() if line.badge_text == badge):
        fed = {
            other
            for hop, onward in trains.onward.items()
            if stops_at(trains.ends(hop)[1])
            for other in onward
        }
        for hop in trains.onward:
            if trains.ends(hop)[0].station == start and (stops_at(trains.ends(hop)[0]) or hop in fed):
                yield from follow(trains, turning_hops(trains), hop, set(), [])


def fits(calls, towards, via, not_via):
    """As docs/site.md says."""
    for count, (station, _) in enumerate(calls):
        before = [each.name for each, _ in calls[:count]]
        in_order = iter(before)
        turns = {each.name for each, turning in calls[:count] if turning}
        allowed = turns <= set(via) and not set(not_via) & set(before)
        if station.name == towards and allowed and all(name in in_order for name in via):
            return True
    return False


def ride(network, leg, arrival, seen):
    """Boards every train that fits the words of a leg."""
    for words in leg["rides"]:
        badge, *lists = RIDE.fullmatch(words).groups("")
        towards, via, not_via = (re.findall(r"S\d+|Twin", names) for names in lists)
        trains = list(departures(network, badge, leg["key"]))
        for name in towards:
            boarded = [
                [each.name for each, _ in calls] for calls in trains if fits(calls, name, via, not_via)
            ]
            assert boarded, words
            for names in boarded:
                in_order = iter(names)
                assert all(stop in in_order for stop in leg["stops"]), (words, leg, names)
                # It makes no other call on the way, unless it has one name twice: words cannot rule that out.
                exact = names[: len(leg["stops"])] == leg["stops"]
                assert exact or len(set(names)) < len(names) or "Twin" in names, (words, leg, names)
        seen.update(rides=1, via=bool(via), not_via=bool(not_via), destinations=len(towards) > 1)
    assert leg["stops"][-1] == arrival["place"]
    alike = {
        line.badge_text
        for line in network.lines.values()
        for calls in departures(network, line.badge_text, leg["key"])
        if [each.name for each, _ in calls[: len(leg["stops"])]] == leg["stops"]
    }
    if "Twin" not in leg["stops"]:
        assert {words.split()[0] for words in leg["rides"]} == alike, leg
    seen["several lines"] += len(alike) > 1


def test_any_train_that_fits_the_words_makes_the_legs_stops(tell):
    seen = Counter()
    for seed in range(NETWORKS):
        network = random_network(dice := random.Random(seed))
        pairs = [(a, b, dice.random() < 0.2) for a in network.stations for b in network.stations if a != b]
        ridden = set()
        for (start, end, step_free), ways in zip(pairs, tell(network, pairs), strict=True):
            seen["second ways"] += len(ways) > 1
            assert len({legs[0].get("button") for legs in ways}) == len(ways), ways
            for legs in ways:
                assert (legs[0]["key"], legs[-1]["key"]) == (start, end)
                afoot = [network.stations[leg["key"]] for leg in legs]
                assert [each.name for each in afoot] == [leg["place"] for leg in legs]
                assert all(each.status == "open" and (each.step_free or not step_free) for each in afoot)
                for leg, arrival in pairwise(legs):
                    if not leg["rides"]:
                        assert {leg["key"], arrival["key"]} in map(set, network.walks)
                    elif repr(leg) not in ridden:
                        ridden.add(repr(leg))
                        ride(network, leg, arrival, seen)
    assert len(seen) == 6
    assert min(seen.values()) > 20, seen


BALLOON = """C: {route: [Epping, Woodford, Leytonstone, Leyton, West Ruislip],
    branches: [[Hainault, Chigwell, Woodford], [Hainault, Fairlop, Wanstead, Leytonstone]]}"""
BRANCHES = """N: {route: [Barnet, Camden, Bank, Morden],
    branches: [[Camden, Warren Street, Charing Cross], [Edgware, Camden]]}"""
LASSO = "L: {route: [Heath, Neck, East, South, West, Neck]}"
SPIRAL = """L: {route: [Hammer, Royal, Padd, Edge, Baker, Portland, Farr, Tower, Temple, Victoria, Notting, Bays,
    Padd, Edge]}"""
EQUAL = """N: {route: [North, Camden, Euston, Bank, Borough, Kennington, Oval, South],
      branches: [[Camden, Warren, Strand, Waterloo, Kennington]]},
    C: {route: [Bank, Stratford, Leyton, Fork, Snares, Woodford, Roding, Hainault],
      branches: [[Fork, Wanstead, Newbury, Fairlop, Hainault]]}"""


@pytest.mark.parametrize(
    ("lines", "start", "end", "rides"),
    [
        (BALLOON, "Wanstead", "Fairlop", ["C towards Hainault"]),
        (BALLOON, "Wanstead", "Leyton", ["C towards West Ruislip"]),
        (BALLOON, "Leyton", "Chigwell", ["C towards Hainault via Chigwell"]),
        (BALLOON, "Leyton", "Fairlop", ["C towards Hainault via Fairlop"]),
        (BALLOON, "Leyton", "Leytonstone", ["C towards Epping or Hainault"]),
        (BALLOON, "Chigwell", "Fairlop", ["C towards Fairlop via Hainault"]),
        (BRANCHES, "Edgware", "Charing Cross", ["N towards Charing Cross"]),
        (LASSO, "South", "East", ["L towards Heath"]),
        (LASSO, "East", "West", ["L towards West"]),
        (SPIRAL, "Baker", "Farr", ["L towards Farr"]),
        (SPIRAL, "Royal", "Farr", ["L towards Farr"]),
        (SPIRAL, "Notting", "Bays", ["L towards Edge via Bays"]),
        (
            "1: {route: [P, A, B, C, Q]}, 2: {route: [R, A, B, C, S]}",
            "A",
            "C",
            ["1 towards Q", "2 towards S"],
        ),
        ("X: {route: [A, B, Z], branches: [[A, Slow, B]]}", "A", "B", ["X towards Z not via Slow"]),
        ("X: {route: [A, pass: B, C], branches: [[B, Y]]}", "A", "B", ["X towards Y"]),
        ("X: {route: [A, pass: B, C], branches: [[B, Y]]}", "B", "A", ["X towards A"]),
        ("X: {route: [A, B, C, status: planned, D]}", "A", "B", ["X towards C"]),
    ],
)
def test_the_words_are_those_that_a_rider_expects(tell, lines, start, end, rides):
    [[best, *_]] = tell(parse_map(f"lines: {{{lines}}}").network, [(start, end, False)])
    assert [leg["rides"] for leg in best] == [rides, []]


def test_forks_in_a_row_are_too_many_to_follow_but_still_get_true_words(tell):
    trunk = [key for number in range(30) for key in (f"S{number}", f"S{number + 100}")]
    branches = [[f"S{number}", f"S{number + 200}", f"S{number + 1}"] for number in range(29)]
    network = parse_map(
        json.dumps({"lines": {"X": {"route": ["Start", *trunk], "branches": branches}}})
    ).network
    [[best, *_]] = tell(network, [("Start", "S228", False)])
    assert "S228" in best[0]["rides"][0]


def test_a_second_way_is_offered_only_when_it_is_nearly_as_good(tell):
    network = parse_map("lines: {R: {route: [A, B, C, D, E, F, G, H, I, A]}}").network
    near, far = tell(network, [("A", "E", False), ("A", "B", False)])
    assert [way[0]["stops"] for way in near] == [list("BCDE"), list("IHGFE")]
    assert len(far) == 1


@pytest.mark.parametrize(
    "route",
    ["A B C D E F G H I A", "P Q A B C D E F G A", "P Q A B C D E F G H I J A B", "A B C D E F A P Q"],
)
def test_no_place_is_named_that_the_other_platform_reaches_sooner(tell, route):
    network = parse_map(f"lines: {{L: {{route: [{route.replace(' ', ', ')}]}}}}").network
    pairs = [(a, b, False) for a in network.stations for b in network.stations if a != b]
    for leg in (leg for ways in tell(network, pairs) for legs in ways for leg in legs if leg["rides"]):
        trains = [[each.name for each, _ in calls] for calls in departures(network, "L", leg["key"])]
        own = [names for names in trains if names[: len(leg["stops"])] == leg["stops"]]
        others = [names for names in trains if names and names[0] != leg["stops"][0]]
        for name in re.findall(
            r"\b[A-Z]\b", " ".join(ride[1:].partition("not via")[0] for ride in leg["rides"])
        ):
            stops = min(names.index(name) for names in own if name in names)
            assert not any(name in names[:stops] for names in others), leg


@pytest.mark.parametrize(
    ("start", "end", "buttons"),
    [
        ("North", "South", {"N via Bank · 7 stops", "N via Warren · 7 stops"}),
        ("Stratford", "Hainault", {"C via Snares · 6 stops", "C via Wanstead · 6 stops"}),
    ],
)
def test_both_of_two_equal_branches_are_offered_and_their_buttons_say_which(tell, start, end, buttons):
    [ways] = tell(parse_map(f"lines: {{{EQUAL}}}").network, [(start, end, False)])
    assert {legs[0]["button"] for legs in ways} == buttons


@pytest.mark.parametrize(
    "lines",
    [
        pytest.param(
            "L: {route: [Back, Start, A, B, C, D, End]}, X: {route: [Back, End]}", id="for an express"
        ),
        pytest.param("L: {route: [Start, A, B, End, C, D, E, F, Back, Start]}", id="the long way round"),
        pytest.param(
            "L: {route: [Start, A, B, C, End]}, M: {route: [Start, Back]}, X: {route: [Back, pass: Start, End]}",
            id="back through the start",
        ),
    ],
)
def test_no_second_way_sets_off_backwards(tell, lines):
    [ways] = tell(parse_map(f"lines: {{{lines}}}").network, [("Start", "End", False)])
    assert len(ways) == 1
