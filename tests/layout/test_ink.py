import math
import pickle
from itertools import combinations, pairwise, permutations, product

import pytest
import shapely

from mapgen.drawn.curves import flatten, wrapped
from mapgen.drawn.figures import Figures, figures
from mapgen.drawn.geometry import Place
from mapgen.layout.inking.outlines import marker_outlines
from mapgen.metrics import LINE_PITCH, LINE_WIDTH, STOP_RADIUS
from mapgen.reading import parse_map
from mapgen.type.font import load_font
from tests.layout.drawn_by_hand import (
    SCENES,
    by_hand,
    drafted,
    expresses,
    fork,
    inked,
    large_station,
    trunk,
    wheel,
)
from tests.remembering import lay_out

every_scene = pytest.mark.parametrize("scene", SCENES)


def compiled():
    """A map that the compiler and the spacing lay out, so that the ink meets their real distances."""
    network = parse_map(
        """
        centre: Market
        lines:
          Ring: {route: [North, Gate, East, South, West, North]}
          Red: {route: [Heath, North, Market, South, Mill, Airport], branches: [[Mill, Docks]]}
          Blue: {route: [Moor, West, Market, South, Mill, Docks]}
          Fast: {route: [Heath, pass: North, Market, pass: South, pass: Mill, Airport]}
          Tram: {route: [Quay, Gate, East, Market]}
        """
    ).network
    return network, lay_out(network, load_font()).geometry


def strokes(ink):
    return {line: shapely.MultiLineString(list(map(flatten, curves))) for line, curves in ink.strokes.items()}


def meetings_of_strokes(ink):
    shapes = strokes(ink).values()
    return sum(len(shapely.get_parts(a & b)) for a, b in combinations(shapes, 2) if a.intersects(b))


@pytest.mark.parametrize("scene", [*SCENES, compiled])
def test_a_route_is_one_smooth_stroke(scene):
    network, geometry = scene()
    for line, curves in inked(network, geometry).strokes.items():
        assert len(curves) == len(network.lines[line].routes)
        for before, after in (pair for curve in curves for pair in pairwise(curve)):
            assert math.dist(before.end, after.start) < 0.02
            assert abs(wrapped(before.direction(1) - after.direction(0))) < 0.01


@every_scene
def test_lines_on_one_track_keep_a_constant_gap_round_its_bends(scene):
    for lanes in inked(*scene()).lanes:
        lines = [shapely.LineString(flatten(curve)) for curve in lanes.values()]
        beside = [pair for pair in combinations(lines, 2) if shapely.distance(*pair) < 1.5 * LINE_PITCH]
        assert len(beside) == len(lines) - 1
        for pair in beside:
            shorter, longer = sorted(pair, key=shapely.length)
            for share in (0.3, 0.4, 0.5, 0.6, 0.7):
                gap = longer.distance(shorter.interpolate(share, normalized=True))
                assert gap == pytest.approx(LINE_PITCH, abs=0.25)


@pytest.mark.parametrize("scene", [*SCENES, compiled])
def test_a_marker_covers_the_lines_that_stop_and_hides_no_other(scene):
    network, geometry = scene()
    ink, stopping = inked(network, geometry), network.stopping_lines()
    outlines = marker_outlines(ink.markers)
    assert set(outlines) == {key for key, lines in stopping.items() if lines}
    for (key, outline), (line, stroke) in product(outlines.items(), strokes(ink).items()):
        if line in stopping[key]:
            assert outline.buffer(-LINE_WIDTH / 2).intersects(stroke), (key, line)
        else:
            over = [shapely.LineString(flatten(curve)) for each, curve in ink.overpasses if each == line]
            assert (stroke & outline).difference(shapely.union_all(over).buffer(0.3)).is_empty, (key, line)


def test_a_trunk_is_ordered_so_that_its_lines_never_cross():
    assert meetings_of_strokes(inked(*trunk())) == 0


@pytest.mark.parametrize("exits", list(permutations("NES")))
def test_lines_on_a_trunk_cross_only_as_often_as_they_must(exits):
    lines = "".join(
        f"  {line}: {{route: [{line}0, West, East, {goal}]}}\n"
        for line, goal in zip("ABC", exits, strict=True)
    )
    network, geometry = by_hand(
        f"lines:\n{lines}stations: {{West: {{junction: true}}, East: {{junction: true}}}}",
        {"A0": (400, 0), "B0": (300, -30), "C0": (200, 0), "West": (300, 0), "East": (300, 40)}
        | {"N": (400, 40), "E": (300, 70), "S": (200, 40)},
    )
    # Two lines must cross just when they reach the trunk and leave it on opposite sides of each other.
    inversions = sum("NES".index(one) > "NES".index(other) for one, other in combinations(exits, 2))
    assert meetings_of_strokes(inked(network, geometry)) == inversions


def test_an_express_keeps_to_the_side_when_nothing_forces_it_between():
    network, geometry = by_hand(
        "lines: {L: {route: [A, B, C]}, X: {route: [A, pass: B, C]}, M: {route: [A, B, C]}}",
        {"A": (100, 0), "B": (200, 0), "C": (300, 0)},
    )
    ink = inked(network, geometry)
    assert strokes(ink)["L"].distance(strokes(ink)["M"]) == pytest.approx(LINE_PITCH)
    assert not ink.overpasses


def test_an_express_between_stopping_lines_is_drawn_over_their_markers():
    assert [line for line, _ in inked(*expresses()).overpasses] == ["X"] * 3


def test_a_ring_stays_a_true_circle_where_another_line_joins_it():
    (ring,) = inked(*wheel()).strokes["O"]
    radii = [math.hypot(*point) for point in flatten(ring)]
    assert max(radii) - min(radii) < 0.01
    assert sum(piece.turn for piece in ring) == pytest.approx(math.tau)


def test_a_line_stays_straight_where_others_leave_it():
    (stroke,) = inked(*fork()).strokes["B"]
    assert [piece.turn for piece in stroke] == [0]


def test_lines_change_port_out_of_sight():
    ink = inked(*large_station())
    marker = marker_outlines(ink.markers)["Union"]
    hidden = [curve for passage, curve in ink.joints if passage.line != "X"]
    assert len(hidden) == 4
    assert all(marker.contains(shapely.LineString(flatten(curve))) for curve in hidden)


@pytest.mark.parametrize(
    ("ports", "far_ends", "middle"),
    [
        ([(300, -6), (300, 6)], [(400, -6), (400, 6)], (300, 0)),
        ([(270, 0), (330, 0)], [(270, 30), (330, 30)], (300, 0)),
    ],
)
def test_a_large_station_narrows_between_ports_that_are_far_apart(ports, far_ends, middle):
    network, geometry = by_hand(
        "lines: {A: {route: [P, Union, Q]}, B: {route: [P, Union]}}",
        {"Union": middle, "P": far_ends[0], "Q": far_ends[1]},
        {("Union", key): [port, end] for key, port, end in zip("PQ", ports, far_ends, strict=True)},
    )
    marker = marker_outlines(inked(network, geometry).markers)["Union"]
    neck, *beads = (
        marker.exterior.distance(shapely.Point(Place(*place).point)) for place in (middle, *ports)
    )
    assert marker.is_valid
    assert LINE_WIDTH / 2 < neck < 0.7 * min(beads)


def test_lines_that_pass_across_others_lie_wholly_over_them():
    network, geometry = by_hand(
        """
        lines:
          X: {route: [W, pass: Cross, E]}
          A: {route: [N, Cross, S]}
          Y: {route: [W, pass: Cross, E]}
          L: {route: [W, Cross, E]}
        """,
        {"Cross": (200, 0), "W": (200, -30), "E": (200, 30), "N": (300, 0), "S": (100, 0)},
    )
    ink = inked(network, geometry)
    crossed = strokes(ink)["A"]
    over = [line for line, curve in ink.bridges if crossed.crosses(shapely.LineString(flatten(curve)))]
    assert sorted(over) == ["X", "Y"]


@pytest.mark.parametrize(
    ("stopping", "passing"),
    [
        ("N, Cross, S", "W, pass: Cross, E"),
        ("N, Cross", "W, pass: Cross, E"),
        ("N, Cross, W", "S, pass: Cross, E"),
    ],
)
def test_a_line_that_passes_never_covers_the_marker(stopping, passing):
    network, geometry = by_hand(
        f"lines: {{A: {{route: [{stopping}]}}, X: {{route: [{passing}]}}}}",
        {"Cross": (200, 0), "W": (200, -30), "E": (200, 30), "N": (300, 0), "S": (100, 0)},
    )
    ink = inked(network, geometry)
    marker, lines = marker_outlines(ink.markers)["Cross"], strokes(ink)
    assert not marker.difference(lines["X"].buffer(LINE_WIDTH / 2)).buffer(-0.9 * STOP_RADIUS).is_empty
    assert marker.intersects(lines["A"])


@pytest.mark.parametrize("degrees", range(6, 20, 2))
def test_the_markers_of_two_forks_on_a_short_trunk_stay_apart(degrees):
    network, geometry = by_hand(
        "lines: {A: {route: [P, One, Two]}, B: {route: [One, Two, Q]}}",
        {"P": (100, 0), "One": (200, 0), "Two": (200, degrees), "Q": (300, degrees)},
    )
    outlines = marker_outlines(inked(network, geometry).markers)
    assert outlines["One"].distance(outlines["Two"]) > 2


def test_corners_shrink_to_fit_a_short_jog():
    network, geometry = by_hand(
        "lines: {A: {route: [P, Q]}, B: {route: [P, Q]}}",
        {"P": (100, 0), "Q": (122, 80)},
        {("P", "Q"): [(100, 0), (100, 40), (122, 40), (122, 80)]},
    )
    for (curve,) in inked(network, geometry).strokes.values():
        assert (
            max(abs(wrapped(one.direction(1) - other.direction(0))) for one, other in pairwise(curve)) < 0.01
        )


def test_markers_tell_the_roles_apart():
    markers = inked(*wheel()).markers
    roles = {key: markers[key].role for key in ("NE", "N2", "W", "Hub")}
    assert roles == {"NE": "stop", "N2": "terminus", "W": "interchange", "Hub": "hub"}
    assert markers["NE"].radius < markers["W"].radius < markers["Hub"].radius
    assert markers["N2"].rim > 2 * markers["NE"].rim


def test_bundles_that_interleave_cross_on_a_bridge():
    assert sorted(line for line, _ in inked(*wheel()).bridges) == ["Q", "T"]


def test_a_walk_bows_round_a_station_in_its_way():
    network, geometry = by_hand(
        "lines: {L: {route: [A, B, C]}}\nwalks: [[A, C]]", {"A": (100, 0), "B": (150, 0), "C": (200, 0)}
    )
    ink = inked(network, geometry)
    path, outlines = shapely.LineString(flatten(ink.walks[0].curve)), marker_outlines(ink.markers)
    assert [0 < path.distance(outlines[key]) < LINE_WIDTH for key in "ABC"] == [True, False, True]


def test_ink_is_plain_data():
    ink = inked(*expresses())
    assert pickle.loads(pickle.dumps(ink)) == ink


def test_figures():
    # P turns once onto a branch, which is no route's turn; Q turns at E, SE and SE2.
    network, geometry = wheel()
    found = figures(network, drafted(network, geometry).geometry())
    assert found == Figures(stations=14, bends=3, crossings=1, circles=1)
    # B turns back at Union, which is two bends, and D turns once.
    assert figures(*large_station()).bends == 3
