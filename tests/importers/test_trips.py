"""How a route's trips become a trunk and branches."""

from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapgen.importers.sources import import_source
from tests.importers.sources import PLACES, routes, said, write_feed
from tests.sampling import examples


@pytest.mark.parametrize(
    ("trips", "expected"),
    [
        pytest.param(["ABCD", "DCBA"], ["ABCD"], id="two directions"),
        pytest.param(["BC", "ABCD", "DCB"], ["ABCD"], id="short workings"),
        pytest.param(["ABC", "CDE"], ["ABCDE"], id="a change of trains"),
        pytest.param(["ABCBA"], ["ABC"], id="there and back in one trip"),
        pytest.param(["ABCDEF", "QPCBA", "CPQ"], ["ABCDEF", "CPQ"], id="a branch"),
        pytest.param(["ABCPCDE"], ["ABCDE", "CP"], id="up a spur and back"),
        pytest.param(["ABCDE", "ACE", "AE"], ["ABCDE"], id="its own expresses"),
        pytest.param(["ABCEF", "ACDEF"], ["ABCDEF"], id="no trip calls everywhere"),
        pytest.param(["ABDFG", "ACEG"], ["ABCDEFG"], id="skip-stop"),
        pytest.param(["BCDPB", "BPDCB", "CDP"], ["BCDPB"], id="a loop"),
        pytest.param(["BCDPB", "BDPB"], ["BCDPB"], id="an express round a loop"),
        pytest.param(["BCDB"], ["BCDB"], id="a flat loop"),
        pytest.param(["ABCPBA"], ["ABCPB"], id="a lasso"),
        pytest.param(["ABCDE", "EDPBA"], ["ABCDE", "DPB"], id="a one-way split"),
        pytest.param(["ABCDEFEDPBA"], ["ABCDEF", "DPB"], id="a split within one round trip"),
        pytest.param(["aBcDe"], ["BD"], id="timing points"),
    ],
)
def test_trips_reduce_to(tmp_path, trips, expected):
    imported = import_source(write_feed(tmp_path, [("L", stops, 1) for stops in trips]))
    assert routes(imported) == {"L": expected}
    assert (imported.figures.share, imported.figures.idle_hops, imported.figures.passed_ends) == (1, 0, 0)


def test_an_express_passes_the_stations_of_the_stopping_line(tmp_path):
    feed = write_feed(tmp_path, [("Local", "ABCDE", 1), ("Local", "EDCBA", 1), ("Fast", "EDA", 1)])
    assert routes(import_source(feed)) == {"Local": ["ABCDE"], "Fast": ["EDcbA"]}


def test_a_line_does_not_follow_another_line_the_long_way_round(tmp_path):
    feed = write_feed(tmp_path, [("Round", "BQD", 1), ("Direct", "BD", 1)])
    assert routes(import_source(feed))["Direct"] == ["BD"]


def test_a_train_does_not_follow_a_tram(tmp_path):
    modes = ["route_id,route_type", "Tram,0", "Train,2"]
    feed = write_feed(tmp_path, [("Tram", "ABC", 1), ("Train", "AC", 1)], routes=modes)
    assert routes(import_source(feed))["Train"] == ["AC"]


def test_a_branch_from_a_passed_station_starts_where_the_line_last_stopped(tmp_path):
    feed = write_feed(tmp_path, [("Local", "BCD", 1), ("Fast", "ABcDE", 2), ("Fast", "ABcP", 1)])
    assert routes(import_source(feed))["Fast"] == ["ABcDE", "BcP"]


@pytest.mark.parametrize(
    ("trips", "one_way"), [(["BCDPB"], True), (["BCDPB", "BPDCB"], False), (["ABC"], False)]
)
def test_a_line_is_one_way_if_it_gets_back_that_way(tmp_path, trips, one_way):
    imported = import_source(write_feed(tmp_path, [("L", stops, 1) for stops in trips]))
    assert imported.network.lines["L"].one_way is one_way


def test_a_rare_run_onto_another_line_is_dropped_and_reported(tmp_path):
    feed = write_feed(tmp_path, [("L", "ABCD", 30), ("L", "ABX", 1), ("M", "XH", 1)])
    imported = import_source(feed)
    assert routes(imported)["L"] == ["ABCD"]
    assert "rare calls at X" in said(imported)
    assert routes(import_source(feed, all_trips=True))["L"] == ["ABCD", "BX"]


def test_a_rare_short_cut_is_reported(tmp_path):
    imported = import_source(write_feed(tmp_path, [("L", "ABQD", 30), ("L", "ABD", 1)]))
    assert routes(imported) == {"L": ["ABQD"]}
    assert "rare runs B – D" in said(imported)


def test_a_thin_branch_and_a_seldom_served_stop_stay(tmp_path):
    feed = write_feed(tmp_path, [("L", "ABCDEFH", 50), ("L", "ABCPQRS", 1), ("L", "FGH", 1)])
    assert routes(import_source(feed)) == {"L": ["ABCDEFGH", "CPQRS"]}


@pytest.mark.parametrize(
    "weights",
    [
        {"frequencies": ["trip_id,start_time,end_time,headway_secs", "t0,5:00:00,25:00:00,300"]},
        {"calendar_dates": ["service_id,date,exception_type", *(f"s0,202401{d:02},1" for d in range(1, 31))]},
        {
            "calendar": [
                "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date",
                "s0,1,1,1,1,1,0,0,20240101,20241231",
            ]
        },
    ],
    ids=lambda weights: next(iter(weights)),
)
def test_a_trip_counts_as_often_as_it_runs(tmp_path, weights):
    feed = write_feed(tmp_path, [("L", "ABCD", 1), ("L", "ABX", 1), ("M", "XH", 1)], **weights)
    assert routes(import_source(feed))["L"] == ["ABCD"]


_TRIP = st.tuples(
    st.sampled_from("KLM"), st.text(list(PLACES), min_size=2, max_size=9), st.sampled_from([1, 25])
)


@examples(120)
@given(st.lists(_TRIP, max_size=6))
def test_no_served_stop_vanishes_silently_and_every_hop_can_be_ridden(tmp_path_factory, trips):
    trips = [("K", "AB", 1), *trips]
    colours = ["route_id,route_type,route_color", "K,1,AA0000", "L,1,00AA00", "M,1,0000AA"]
    feed = write_feed(tmp_path_factory.mktemp("feed"), trips, routes=colours)
    imported = import_source(feed)
    reported = said(imported).partition("not on the map: ")[2]
    stopping = imported.network.stopping_lines()
    assert all(stopping.get(stop) or stop in reported for _, stops, _ in trips for stop in stops)

    drawn = routes(import_source(feed, all_trips=True))
    for line, stops, _ in (trip for trip in trips if len(set(trip[1])) > 1):
        assert set(stops) <= set("".join(drawn[line]))
        reached = {stops[0]}
        for _ in PLACES:
            reached |= {
                s for r in drawn[line] for hop in pairwise(r.upper()) if reached & {*hop} for s in hop
            }
        assert set(stops) <= reached
