"""What a reader must see: forks, hubs, tails, shared strokes, badges, and names clear of everything."""

import math
from itertools import pairwise

import numpy as np
import pytest
import shapely
import yaml

from mapgen.drawn.curves import flatten
from mapgen.layout.inking.outlines import marker_outlines, ribbons
from mapgen.layout.naming.choice import choose
from mapgen.layout.naming.result import labels_of
from mapgen.layout.naming.scene import Scene
from mapgen.metrics import LINE_PITCH, LINE_WIDTH, NAME_SIZE
from tests.compiler.checks import headings
from tests.layout.drawn_by_hand import by_hand, drafted, inked
from tests.layout.faults import badge_outline, layout_faults
from tests.layout.laying import WHEEL, as_text, cross, laid_out, laid_out_anew
from tests.layout.outside import Outside
from tests.layout.specimens import knot, metropolis
from tests.sampling import sample

FORK = """
centre: Hub
lines:
  Red: {route: [West, Hub, A, Fork, B, C], branches: [%s]}
  Blue: {route: [North, Hub, South]}
"""
PAIR = """
centre: Hub
lines:
  A: {color: red, route: [A0, West, Hub, Mid, East, A1]}
  B: {color: %s, route: [B0, West, Hub, %s, East, B1]}
  C: {color: blue, route: [North, Hub, South]}
"""


def leaving(geometry, station, towards):
    """The heading with which a track leaves a station, and its places."""
    for step in (step for courses in geometry.courses.values() for course in courses for step in course):
        for way in (step, step.back):
            order = 1 if way.forward else -1
            if geometry.tracks[way.track].ends[::order] == (station, towards):
                return headings(geometry, way)[0], geometry.tracks[way.track].places[::order]
    raise KeyError(towards)


def lanes_apart(layout, ends):
    """The distance between lines A and B half way along a track."""
    number = [set(track.ends) for track in layout.geometry.tracks].index(set(ends))
    one, other = (shapely.LineString(flatten(layout.ink.lanes[number][line])) for line in "AB")
    return other.distance(one.interpolate(0.5, normalized=True))


@pytest.mark.parametrize(
    ("branch", "trunk", "beside"),
    [("[Fork, D, E]", "A", "B"), ("[E, D, Fork]", "B", "A")],
    ids=["on", "back"],
)
def test_a_fork_is_a_y_beyond_its_station_that_opens_the_way_its_trains_run(branch, trunk, beside):
    network, layout = laid_out(FORK % branch)
    (way, places), (other_way, others) = (leaving(layout.geometry, "Fork", key) for key in ("D", beside))
    assert way == other_way == (leaving(layout.geometry, "Fork", trunk)[0] + 2) % 4
    parting = min(places[1], others[1], key=lambda place: math.dist(place.point, places[0].point))
    assert marker_outlines(layout.ink.markers)["Fork"].distance(shapely.Point(parting.point)) > LINE_WIDTH
    assert layout_faults(network, layout) == []


def test_lines_go_straight_through_interchanges_and_turn_in_the_open():
    outside = Outside(*laid_out(WHEEL + "  Green: {route: [Farm, Foundry, Museum, College, Abbey, Pier]}\n"))
    assert (outside["hidden"], outside["breaks"], outside["faults"]) == (0, 0, 0)


@pytest.mark.parametrize(
    ("hub", "most"), [("Museum", 1.2), ("Heath", 1.5), ("Foundry", 1.2), ("North Gate", 7), ("Market", 7)]
)
def test_any_station_can_be_the_hub_with_a_marker_only_as_grand_as_it_is(hub, most):
    network, layout = laid_out(WHEEL.replace("centre: Market", f"centre: {hub}").replace("go: cw, ", ""))
    assert layout.geometry.stations[hub].radius == 0
    assert layout.ink.markers[hub].length <= most * NAME_SIZE
    assert layout_faults(network, layout) == []


def test_a_junction_can_be_the_hub():
    network, layout = laid_out(WHEEL + "stations: {Market: {junction: true}}")
    assert layout.geometry.hub == "Market" and "Market" not in layout.ink.markers
    assert layout_faults(network, layout) == []


def test_names_keep_to_one_side_of_a_run():
    assert Outside(*laid_out(cross(9)))["flips"] == 0


def test_a_spoke_that_is_nearly_upright_on_the_ground_is_exactly_so():
    document = yaml.safe_load(cross(4))
    ways = {"North": (1, 0.08), "East": (0.06, 1), "South": (-1, 0.05), "West": (0.07, -1)}
    document["stations"] = {"Hub": {"at": [0, 0]}} | {
        f"{arm} {n}": {"at": [(n + 1) * y / 100, (n + 1) * x / 100]}
        for arm, (y, x) in ways.items()
        for n in range(4)
    }
    places = laid_out(as_text(document))[1].geometry.stations
    assert [places[f"{arm} 3"].angle % 360 for arm in ways] == [0, 90, 180, 270]


def test_a_tail_that_runs_south_is_never_drawn_running_north():
    document = yaml.safe_load(cross(4))
    document["lines"]["L0"]["route"] += [f"South {n}" for n in range(4, 30)]
    ways = {"North": (1, 0, 4), "East": (0, 1, 4), "South": (-1, 0, 30), "West": (0, -1, 4)}
    document["stations"] = {"Hub": {"at": [0, 0]}} | {
        f"{arm} {n}": {"at": [(n + 1) * y / 100, (n + 1) * x / 100]}
        for arm, (y, x, stops) in ways.items()
        for n in range(stops)
    }
    places = laid_out(as_text(document))[1].geometry.stations
    heights = [places[f"South {n}"].point[1] for n in range(30)]
    northwards = sum(max(0, before - after) for before, after in pairwise(heights))
    assert northwards < 0.25 * max(heights)


@pytest.mark.parametrize(
    ("colour", "more", "gap"),
    [
        ("red", "", 0),
        ("'#f00'", "", 0),
        ("green", "", LINE_PITCH),
        ("red", "look: {merge: false}", LINE_PITCH),
    ],
)
def test_lines_of_one_colour_share_a_stroke_on_shared_track(colour, more, gap):
    network, layout = laid_out(PAIR % (colour, "Mid") + more)
    assert lanes_apart(layout, ("Mid", "East")) == pytest.approx(gap, abs=0.1)
    assert layout.ink.strokes["A"] and layout.ink.strokes["B"]
    assert layout_faults(network, layout) == []


def test_an_express_of_one_colour_keeps_its_stroke_where_it_does_not_stop():
    network, layout = laid_out(PAIR % ("red", "pass: Mid"))
    assert lanes_apart(layout, ("Mid", "East")) == pytest.approx(LINE_PITCH, abs=0.1)
    assert lanes_apart(layout, ("West", "Hub")) < 0.1
    assert layout.ink.markers["Mid"].lines == ("A",)
    assert layout_faults(network, layout) == []


def test_thick_lines_keep_a_gap_between_them():
    _, layout = laid_out((PAIR % ("green", "Mid")).replace("{color", "{width: thick, color"))
    assert lanes_apart(layout, ("Mid", "East")) > 9.5


@pytest.mark.parametrize(("text", "line"), [(WHEEL, "Ring"), (cross(20), "L0")], ids=["loop", "long"])
def test_loops_and_long_lines_carry_a_badge_along_the_way(text, line):
    layout = laid_out(text)[1]
    stroke = shapely.MultiLineString(list(map(flatten, layout.ink.strokes[line])))
    along = [badge for badge in layout.labels.badges if badge.line == line and not badge.station]
    assert along and all(badge_outline(badge).distance(stroke) < NAME_SIZE for badge in along)


@pytest.mark.parametrize("order", ["ABCD", "DCBA"])
def test_labels_know_of_the_lines_that_change_lanes_where_one_leaves_a_bundle(order):
    routes = {"A": "North, Start, Points, End, West", "B": "North, Start, Points, End, West"}
    routes |= {"C": "Inner, Start, Points, Aside", "D": "East, Start, Points, End, South"}
    network, geometry = by_hand(
        "lines:\n"
        + "".join(f"  {line}: {{route: [{routes[line]}]}}\n" for line in order)
        + "stations: {Points: {junction: true}}",
        {"Start": (200, 0), "Points": (300, 0), "End": (400, 0), "North": (200, -30), "East": (200, 30)}
        | {"Inner": (100, 0), "Aside": (300, 20), "West": (400, -20), "South": (400, 20)},
    )
    bodies = Scene(drafted(network, geometry)).bodies
    signs = np.array([[1, 1], [1, -1], [-1, -1], [-1, 1]])[:, :, None]
    corners = bodies.centres + bodies.axes * (signs[:, 0] * bodies.lengths + 1j * signs[:, 1] * bodies.widths)
    hulls = shapely.convex_hull(shapely.multipoints(np.stack([corners.real.T, corners.imag.T], 2)))
    known = shapely.union_all(shapely.buffer(hulls, bodies.rounding + 1))
    strokes = inked(network, geometry).strokes
    assert all(known.contains(each) for line in "ABD" for each in ribbons(strokes[line], LINE_WIDTH))


def test_a_long_walk_does_not_distort_the_spacing():
    plain, walked = (Outside(*laid_out(cross(6) + more)) for more in ("", "walks: [[North 5, East 5]]"))
    assert walked["uneven"] < 1.2 * plain["uneven"] and walked["type"] > 0.9 * plain["type"]
    assert (walked["kinks"], walked["faults"]) == (0, 0)


@pytest.mark.parametrize(
    "water",
    [
        "{crosses: [[West Gate, Mill], [Museum, Market], [Foundry, East Gate]]}",
        "{crosses: [[Heath, North Gate]]}",
    ],
)
def test_names_keep_off_the_water(water):
    network, layout = laid_out(WHEEL + f"water: {{Wend: {water}}}")
    assert layout.backdrop.water[0].curve
    assert layout_faults(network, layout) == []


def test_names_stand_at_the_ends_of_long_slanting_markers():
    trunk = [f"{word} Street" for word in ("Ash", "Birch", "Cedar", "Dock", "Elm", "Fir", "Grove")]
    lines = {f"L{n}": {"route": trunk} for n in range(26)}
    lines["Link"] = {"route": ["Hub", trunk[0], {"go": "cw"}, *trunk[1:]]}
    stations = {stop: {"bearing": 22 + 15 * n} for n, stop in enumerate(trunk)}
    network, layout = laid_out(as_text({"centre": "Hub", "lines": lines, "stations": stations}))
    assert min(layout.ink.markers[stop].length for stop in trunk) > 12 * NAME_SIZE
    assert layout_faults(network, layout) == []


@pytest.mark.parametrize("stops", sample([6, 9], 1))
def test_names_keep_off_an_express_that_shares_its_stroke_on_part_of_a_run(stops):
    names = [f"Avenue {n}" for n in range(stops)]
    fast = [*names[:3], *({"pass": name} for name in names[3:-1]), names[-1]]
    lines = {
        "Local": {"color": "red", "route": ["Hub", *names]},
        "Fast": {"color": "red", "route": ["Hub", *fast]},
        "Other": {"color": "blue", "route": ["North", "Hub", "South"]},
    }
    assert layout_faults(*laid_out(as_text({"centre": "Hub", "lines": lines}))) == []


def test_a_turn_taken_into_the_open_never_leaves_two_tracks_side_by_side(monkeypatch):
    def longest_marker():
        return Outside(*laid_out_anew(as_text(knot(58))))["marker"]

    monkeypatch.setattr("mapgen.layout.designs.SHAPES", ((0,), (1,)))
    monkeypatch.setattr("mapgen.layout.arrange._trouble", lambda _: 0.0)  # or the search would part them
    parted = longest_marker()
    monkeypatch.setattr("mapgen.compiler.shaping.repair._unparting", lambda *_: [])
    assert parted < 4 < longest_marker()


@pytest.mark.parametrize("expresses", sample([4, 1, 2], 2))
def test_the_name_of_a_plain_hub_keeps_off_the_expresses_that_pass_it(expresses):
    lines = {f"Fast {n}": {"route": ["West", {"pass": "Santa Clara"}, "East"]} for n in range(expresses)}
    lines["Local"] = {"route": ["West", "Santa Clara", "East"]}
    stations = {"West": {"bearing": 315}, "East": {"bearing": 135}}
    text = as_text({"centre": "Santa Clara", "lines": lines, "stations": stations})
    assert layout_faults(*laid_out(text)) == []


@pytest.mark.parametrize("seed", sample([0, 2, 5], 1))
def test_a_name_is_near_its_marker_and_not_only_its_codes(seed):
    document = metropolis(seed)
    for number, (key, station) in enumerate(document["stations"].items()):
        lines = sum(key in line["route"] for line in document["lines"].values())
        station["code"] = [f"{letters}{number}" for letters in ("NS", "CC", "EW", "DT")[: max(lines, 1)]]
    assert layout_faults(*laid_out(as_text(document))) == []


def test_a_hub_that_an_express_runs_over_has_its_name_beside_it():
    plain, passed = (laid_out(WHEEL + more) for more in ("", "  X: {route: [College, pass: Market, Bank]}"))
    assert [Outside(*each)["hub_names_outside"] for each in (plain, passed)] == [0, 1]
    assert layout_faults(*passed) == []


@pytest.mark.parametrize(("badge", "is_on_stroke"), [("R", True), ("Riverside Link", False)])
def test_a_wide_badge_along_a_level_line_stands_beside_it(badge, is_on_stroke):
    """The places are given, with one hop long enough for either."""
    places = {f"S{number}": (100 + 60 * number + 400 * (number > 14), 90) for number in range(30)}
    drawn = by_hand(as_text({"lines": {"L": {"badge": badge, "route": list(places)}}}), places)
    draft = drafted(*drawn)
    labels = labels_of(choose(Scene(draft)))
    stroke = shapely.MultiLineString(list(map(flatten, inked(*drawn).strokes["L"])))
    along = [each for each in labels.badges if not each.station]
    assert {badge_outline(each).intersects(stroke) for each in along} == {is_on_stroke}
