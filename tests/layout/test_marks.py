"""What could mislead a reader: an express at the hub, a one-way stop, walks, badges, lanes and crowded names."""

import json
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
import shapely

from mapgen.drawn.curves import flatten, length
from mapgen.drawn.kept import Slot
from mapgen.drawn.labels import Badge, Labels
from mapgen.layout.drafts.bulk import HUB_OVERLAP
from mapgen.layout.inking.outlines import marker_outlines, ribbons
from mapgen.layout.inking.walks import route_walks
from mapgen.layout.kept.resuming import resumed
from mapgen.layout.lanes.crossings import lane_crossings
from mapgen.layout.naming import slots
from mapgen.layout.naming.scene import OUT_OF_REACH, Scene
from mapgen.layout.score import Scored
from mapgen.metrics import LINE_WIDTH, NAME_SIZE
from mapgen.pipeline import layout_warnings
from mapgen.quality import weights
from mapgen.reading import parse_map
from mapgen.roles import one_way_stops, station_roles
from mapgen.type.font import load_font
from tests.layout.drawn_by_hand import by_hand, drafted, inked
from tests.layout.faults import badge_outline, layout_faults
from tests.layout.laying import as_text, cross, kept_of, laid_out, laid_out_anew, picture
from tests.picture.scenes import points, select
from tests.projects import mapgen, write

PASSED = """
centre: Middle
lines:
  Local: {route: [North, Upper, Middle, Lower, South]}
  Cross: {route: [West, Inner, Middle, East]}
"""
EXPRESS = "  Express: {route: [North, pass: Upper, pass: Middle, pass: Lower, South]}\n"
TURNING = "  Turning: {route: [West, pass: Inner, pass: Middle, Lower]}\n"
ONE_WAY = """
lines:
  1:
    route: [Heath, Abbey, one_way: true, Market, Mill, one_way: false, Foundry]
    branches: [[Mill, one_way: true, pass: Market, Abbey]]
"""
# Whichever way round they lie, the two lines must change sides between their forks.
SWAPPING = """
lines:
  P: {route: [P1, go: cw, J, go: out, K, go: cw, P2]}
  Q: {route: [Q1, go: ccw, J, go: out, K, go: ccw, Q2]}
stations: {J: {junction: true}, K: {junction: true}}
"""


@pytest.mark.parametrize(
    "expresses", [EXPRESS, TURNING, EXPRESS + TURNING], ids=["straight", "turning", "both"]
)
def test_an_express_goes_round_the_hub_and_leaves_its_marker_whole(expresses):
    network, layout = laid_out(PASSED + expresses)
    marker = marker_outlines(layout.ink.markers)["Middle"]
    for line in network.lines.keys() - {"Local", "Cross"}:
        assert not any(marker.intersects(each) for each in ribbons(layout.ink.strokes[line], LINE_WIDTH))
    assert layout_faults(network, layout) == []


def test_a_stop_that_is_served_one_way_points_that_way_and_its_neighbours_are_plain():
    network, layout = laid_out(ONE_WAY)
    assert [station_roles(network)[key] for key in ("Abbey", "Market", "Mill")] == ["stop"] * 3
    svg = picture(network, layout)
    (pointer,) = [each for each in select(svg, "pointer") if each.get("data-station")]
    tip, *base = (complex(*point) for point in points(pointer)[:3])
    market, mill = (complex(*layout.geometry.stations[key].point) for key in ("Market", "Mill"))
    assert abs(tip - mill) < abs(sum(base) / 2 - mill) < abs(market - mill)
    assert abs(tip - market) < NAME_SIZE and "Stop in this direction only" in svg


@pytest.mark.parametrize(
    ("routes", "found"),
    [
        ("route: [A, B, C], branches: [[A, pass: B, C]]", {}),
        ("one_way: true, route: [A, B, C, A]", {}),
        ("one_way: true, route: [A, B, C], branches: [[A, pass: B, C]]", {}),
        ("one_way: true, route: [A, B, C], branches: [[C, B, A], [C, pass: B, A]]", {}),
        ("route: [A, pass: B, C], branches: [[C, one_way: true, B, A]]", {"B": {"A"}}),
        (
            "one_way: true, route: [A, B, C, D], branches: [[D, pass: C, pass: B, A]]",
            {"B": {"C"}, "C": {"D"}},
        ),
        ("one_way: true, route: [A, B, C, A], branches: [[B, pass: A, C, B]]", {"A": {"B"}}),
    ],
)
def test_only_a_stop_that_is_passed_the_other_way_is_served_one_way(routes, found):
    assert one_way_stops(parse_map(f"lines: {{L: {{{routes}}}}}").network.lines["L"]) == found


def test_a_walk_threads_between_labels_and_crosses_no_line_needlessly():
    places = {"A": (100, 0), "B": (200, 0), "C": (300, 0), "D": (100, 40), "E": (200, 40), "F": (300, 40)}
    ink = inked(*by_hand("lines: {L: {route: [A, B, C]}, M: {route: [D, E, F]}}", places))
    walls = Badge("L", "", 30, -330, 15, 150), Badge("L", "", 70, -200, 15, 110)
    (walk,) = route_walks([("B", "E")], ink, Labels((), walls, (0.0, 0.0, 0.0, 0.0)))
    path = shapely.LineString(flatten(walk.curve))
    things = [*map(badge_outline, walls), *marker_outlines(ink.markers).values()]
    things += [ribbon for curves in ink.strokes.values() for ribbon in ribbons(curves, LINE_WIDTH)]
    assert not any(path.intersects(thing) for thing in things)
    assert length(walk.curve) < 1.6 * shapely.distance(*shapely.points([ink.markers[k].centre for k in "BE"]))


def test_a_badge_between_two_termini_costs_more_than_a_bend():
    places = {"A": (100, 0), "B": (300, 0), "C": (100, 7), "D": (300, 7)}
    drawn = by_hand("lines: {L: {route: [A, B]}, M: {route: [C, D]}}", places)
    scene, markers = Scene(drafted(*drawn)), marker_outlines(inked(*drawn).markers)
    items = scene.items
    (form,) = np.flatnonzero((~items.is_name & (items.stations == 1))[items.owners])
    labels = scene.place(form * slots.COUNT + np.arange(slots.FIRST_NESTED))
    labels = labels.take(labels.costs < OUT_OF_REACH)
    boxes = shapely.box(*labels.boxes().T)
    leads = shapely.distance(boxes, markers["D"]) - shapely.distance(boxes, markers["B"])
    assert labels.costs[leads < NAME_SIZE / 2].min() > labels.costs[leads > NAME_SIZE].max() + weights.BEND


@pytest.mark.parametrize(("swaps", "is_marked"), [(False, False), (True, False), (True, True)])
def test_lanes_that_cross_in_the_open_are_counted(swaps, is_marked):
    way = 30 if swaps else -30
    places = {
        "P1": (100, -30),
        "Q1": (100, 30),
        "J": (100, 0),
        "K": (200, 0),
        "P2": (200, way),
        "Q2": (200, -way),
    }
    text = "lines: {P: {route: [P1, J, K, P2]}, Q: {route: [Q1, J, K, Q2]}}\n"
    scene = by_hand(
        text + ("" if is_marked else "stations: {J: {junction: true}, K: {junction: true}}"), places
    )
    draft, ink = drafted(*scene), inked(*scene)
    hidden = shapely.union_all(list(marker_outlines(ink.markers).values()))
    paths = [shapely.LineString(flatten(curves[0])) for curves in ink.strokes.values()]
    seen = sum(len(shapely.get_parts(p)) for a, b in combinations(paths, 2) if (p := (a & b) - hidden))
    assert lane_crossings(draft.frame, draft.bulk.offsets) == seen == (swaps and not is_marked)


def test_check_counts_lane_crossings(tmp_path, monkeypatch, remembered_layouts):
    monkeypatch.chdir(tmp_path)
    write("maps/town.yaml", SWAPPING)
    assert ", 1 lane crossing\n" in mapgen("check", "maps/town.yaml").stdout
    assert json.loads(mapgen("check", "maps/town.yaml", "--json").stdout)["maps"][0]["lane_crossings"] == 1


def test_a_name_that_is_left_touching_something_gets_a_warning_at_its_station():
    network, layout = laid_out(cross(3))
    assert not layout_warnings(network, layout)
    kept = kept_of(network, layout)
    keys = [key for key in kept.names if key != "Hub"]
    # Every name on one side: along some arm, that is the track's.
    side = next(side for side in range(slots.COUNT) if slots.SIDES[side] == 1)
    network, layout = laid_out_anew(
        cross(3), replace(kept, names={**kept.names, **dict.fromkeys(keys, Slot(side, 1))})
    )
    warnings, faults = layout_warnings(network, layout), " ".join(layout_faults(network, layout))
    assert warnings and faults
    for warning in warnings:
        assert (
            warning.span == network.stations[warning.stations[0]].span
            and "too little room" in warning.message
        )
    assert {key for key in keys if f"the name {key} " in faults} <= set(layout.crowded) < set(keys)


def test_names_see_a_wide_bundle_as_far_in_as_it_shows_beside_the_hub():
    lines = {f"L{n}": {"route": [f"West {n}", "Hub", "East"]} for n in range(8)}
    network, layout = laid_out(as_text({"centre": "Hub", "lines": lines}))
    whole = resumed(network, load_font(), False, kept_of(network, layout), lambda stage: None)[0].whole
    draft, bodies = whole.scored.draft, whole.scored.scene.bodies
    trunk = bodies.take(np.argsort(np.where(bodies.runs >= 0, bodies.widths, 0))[-1:])
    corner = np.hypot(np.abs(trunk.centres) - trunk.lengths, trunk.widths)
    assert trunk.widths > 3 * LINE_WIDTH
    assert corner <= draft.levels[draft.frame.rim_ring] + HUB_OVERLAP + 0.1


def uncovered(network, geometry):
    """By how much the strokes reach beyond the bodies that names keep off."""
    bodies, ink = Scene(drafted(network, geometry)).bodies, inked(network, geometry)
    signs = np.array([1 + 1j, 1 - 1j, -1 - 1j, -1 + 1j])[:, None]
    corners = bodies.centres + bodies.axes * (signs.real * bodies.lengths + 1j * signs.imag * bodies.widths)
    cores = shapely.convex_hull(shapely.multipoints(np.stack([corners.real.T, corners.imag.T], -1)))
    covered = shapely.union_all(shapely.buffer(cores, bodies.rounding))
    drawn = ribbons((curve for curves in ink.strokes.values() for curve in curves), LINE_WIDTH)
    return shapely.distance(shapely.points(shapely.get_coordinates(drawn)), covered).max()


@pytest.mark.parametrize("order", ["XKLM", "KLMX"])
def test_names_see_a_line_that_turns_round_the_outside_of_a_marker(order):
    lines = {key: {"route": ["A", {"pass": "B"} if key == "X" else "B", "C"]} for key in order}
    lines["N"] = {"route": ["B", "D"]}
    places = {"A": (300, -40), "B": (300, 0), "C": (150, 0), "D": (300, 40)}
    assert uncovered(*by_hand(as_text({"lines": lines}), places)) < 1.5


def test_the_corner_of_a_wide_bundles_outer_lane_is_seen_where_its_arc_has_curved_to():
    lines = {f"L{number}": {"route": ["A", "B", "D" if number else "C"]} for number in range(16)}
    bent = {("B", "C"): [(250, 0), (330, 0), (330, 50)]}
    places = {"A": (150, 0), "B": (250, 0), "C": (330, 50), "D": (450, 0)}
    assert uncovered(*by_hand(as_text({"lines": lines}), places, bent)) < 2 * LINE_WIDTH / 3


def test_a_marker_too_near_a_crossing_line_is_at_fault():
    def cramped(gap):
        places = {"A": (200, 0), "B": (300 + gap, 0), "C": (450, 0), "D": (300, -20), "E": (300, 20)}
        drawn = by_hand("lines: {L: {route: [A, B, C]}, M: {route: [D, E]}}", places)
        touches = marker_outlines(inked(*drawn).markers)["B"].intersects(
            shapely.union_all(ribbons(inked(*drawn).strokes["M"], LINE_WIDTH + 1))
        )
        return touches, len(Scored(drafted(*drawn)).cramped_nodes) > 0

    found = {cramped(gap) for gap in np.arange(5, 20, 0.5)}
    assert found >= {(True, True), (False, False)} and (True, False) not in found
