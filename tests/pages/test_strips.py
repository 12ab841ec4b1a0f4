import re
from itertools import accumulate, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapgen.network import Line, Network, Route, Station, Stop
from mapgen.pages.strips import LANE_WIDTH, TALLEST_ROW, strip
from mapgen.reading import parse_map
from mapgen.services import service
from tests.sampling import examples


def one_line(*routes, one_way=False, at=None):
    """Each letter of a route is a station; a lower-case one is passed."""
    stops = (tuple(Stop(letter.upper(), letter.islower()) for letter in route) for route in routes)
    line = Line("L", "L", tuple(map(Route, stops)), one_way=one_way)
    keys = dict.fromkeys("".join(routes).upper())
    return Network("", {"L": line}, {key: Station(key, key, at=(at or {}).get(key)) for key in keys}), line


def picture(*routes):
    return " ".join(f"{row.station}{row.x // LANE_WIDTH}" for row in strip(*one_line(*routes)))


def drawn_hops(rows):
    """The pairs of stations that the rails join, found by following the path data down the rows."""
    hops, running = set(), {}
    for row in rows:
        leaving = {}
        for piece in row.rails.split("M")[1:]:
            numbers = [int(number) for number in re.findall(r"-?\d+", piece)]
            source = running.pop(numbers[0]) if numbers[1] == 0 else row.station
            if numbers[-1] == TALLEST_ROW:
                lane = numbers[-3]
                assert lane not in leaving
                assert source == row.station or lane != row.x, "a rail runs through another's marker"
                leaving[lane] = source
            else:
                hops.add(frozenset((source, row.station)))
        assert not running
        running = leaving
    assert not running
    return hops


def through(*routes, **options):
    trains = service(*one_line(*routes, **options))
    return {
        "".join(trains.stations(hop)) + trains.stations(other)[1]
        for hop, onward in trains.onward.items()
        for other in onward
    }


@pytest.mark.parametrize(
    ("routes", "expected"),
    [
        (["ABC"], "A0 B0 C0"),
        (["ABC", "BXY"], "A0 B0 X1 Y1 C0"),
        (["ABC", "XYB"], "A0 X1 Y1 B0 C0"),
        (["ABC", "CXY"], "A0 B0 C0 X0 Y0"),
        (["ABC", "AXY"], "Y0 X0 A0 B0 C0"),
        (["ABCD", "DXA"], "A0 X1 B0 C0 D0"),
        (["ABCD", "ABCX"], "A0 B0 C0 X1 D0"),
    ],
)
def test_a_branch_lies_on_the_side_that_its_trains_run_to(routes, expected):
    assert picture(*routes) == expected


route = st.text("ABCDEFGHI", min_size=2, max_size=8)


@examples(300)
@given(st.lists(route, min_size=1, max_size=4))
def test_the_rails_join_exactly_the_stations_that_the_line_does(routes):
    rows = strip(*one_line(*routes))
    assert sorted(row.station for row in rows) == sorted(set("".join(routes)))
    hops = {frozenset(pair) for text in routes for pair in pairwise(text)}
    assert drawn_hops(rows) == {hop for hop in hops if len(hop) == 2}


@pytest.mark.parametrize(("route", "half_circles"), [("ABCA", "AC"), ("XABCA", "C"), ("ABCAX", "C")])
def test_a_way_round_turns_in_a_half_circle_only_where_nothing_runs_on(route, half_circles):
    rows = strip(*one_line(route))
    assert (
        "".join(row.station for row in rows if re.search(r"C\d+ (\d+) \d+ \1 \d+ 22(V|M|$)", row.rails))
        == half_circles
    )


def test_rows_know_termini_passed_stations_and_the_way_trains_run():
    rows = strip(*one_line("AbCD", "DXYC", one_way=True))
    assert [(row.station, row.terminus, row.stops, row.arrow) for row in rows] == [
        ("A", True, True, 1),
        ("B", False, False, 1),
        ("C", False, True, 1),
        ("Y", False, True, -1),
        ("X", False, True, -1),
        ("D", False, True, 0),
    ]


def test_trains_run_onto_a_branch_from_one_side_only():
    assert through("ABC", "BX") == {"ABC", "CBA", "ABX", "XBA"}
    assert through("ABC", "XB") == {"ABC", "CBA", "XBC", "CBX"}
    assert through("ABC", "BX", one_way=True) == {"ABC", "ABX"}
    assert through("AB", "AX", one_way=True) == set()


def test_coordinates_overrule_a_fork_that_would_double_back():
    at = {"A": (0, 0), "B": (0, 1), "C": (0, 2), "X": (0.2, 0)}
    assert through("ABC", "BX", at=at) == {"ABC", "CBA", "CBX", "XBC"}


def test_trains_run_on_round_a_loop_but_do_not_turn_where_a_line_crosses_itself():
    assert through("ABCA", one_way=True) == {"ABC", "BCA", "CAB"}
    assert {each for each in through("AXBCXD", one_way=True) if each[1] == "X"} == {"AXB", "CXD"}


def parted(route, branches="[]", stations="{}"):
    network = parse_map(
        f"lines: {{L: {{route: [{route}], branches: {branches}}}}}\nstations: {stations}"
    ).network
    return {row.station: row for row in strip(network, network.lines["L"])}


def test_rails_and_stations_follow_the_parts_of_the_line():
    rows = parted("A, B, style: dashed, C, status: planned, D", stations="{B: {status: closed}}")
    assert [list(row.parts) for row in rows.values()] == [
        ["solid"],
        ["dashed", "solid"],
        ["planned", "dashed"],
        ["planned"],
    ]
    assert [row.status for row in rows.values()] == ["open", "closed", "open", "planned"]


def test_only_one_way_hops_have_arrows():
    rows = parted(
        "P, A, B, one_way: true, C, one_way: false, D, Q", "[[X, one_way: true, A], [D, one_way: true, Y]]"
    )
    assert {key: row.arrow for key, row in rows.items() if row.arrow} == {"X": 1, "B": 1}
    assert {key: row.arrow_above for key, row in rows.items() if row.arrow_above} == {"Y": 1}


def test_a_planned_branch_hangs_where_an_open_one_would():
    assert list(parted("A, B, C", "[[X, status: planned, B]]")) == list(parted("A, B, C", "[[X, B]]"))


def nested(*routes):
    rows = strip(*one_line(*routes))
    return "".join(
        "".join(f"({a}{b}:" for a, b in row.opens) + row.station + ")" * row.closes for row in rows
    )


@pytest.mark.parametrize(
    ("routes", "expected"),
    [
        (["ABCA"], "ABC"),
        (["ABC", "CXY"], "ABCXY"),
        (["ABC", "BXY"], "AB(BY:XY)C"),
        (["ABC", "XYB"], "A(XB:XY)BC"),
        (["ABC", "BXY", "XZ"], "AB(BY:X(XZ:Z)Y)C"),
        (["ABCD", "AXD"], "A(AD:X)BCD"),
        (["AB", "XY"], "AB(XY:XY)"),
    ],
)
def test_a_branch_is_a_group_of_rows_named_by_its_ends(routes, expected):
    assert nested(*routes) == expected


@examples(200)
@given(st.lists(route, min_size=1, max_size=4))
def test_every_branch_that_opens_closes_after_it(routes):
    depths = list(accumulate(len(row.opens) - row.closes for row in strip(*one_line(*routes))))
    assert (min(depths), depths[-1]) == (0, 0)
