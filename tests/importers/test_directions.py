"""A map offers the rides that trips make."""

from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapgen.importers.sources import import_source
from tests.importers.sources import legs, rides, routes, write_feed
from tests.sampling import examples


def imported(folder, *trips):
    return import_source(write_feed(folder, [("L", stops, 1) for stops in trips]))


@pytest.mark.parametrize(
    "trips",
    [
        pytest.param(["ABCDE", "EDBA"], id="a stop on one side of the street"),
        pytest.param(["ABDEG", "GFDCA"], id="staggered stops"),
        pytest.param(["ABCDEFGH", "HGSEDXBA"], id="two couplets"),
        pytest.param(["ABCPQSPCBA"], id="a turning loop"),
        pytest.param(["ABCPCDE"], id="a spur of a one-way line"),
        pytest.param(["ABCD", "DCBA", "PC"], id="a one-way feeder"),
        pytest.param(["ABCDE", "EPcBA"], id="a fork that one direction passes"),
        pytest.param(["ABC", "EDC", "CPC"], id="head to head"),
    ],
)
def test_rides_are_those_of_the_trips(tmp_path, trips):
    assert rides(imported(tmp_path, *trips), "L") == legs(*(filter(str.isupper, trip) for trip in trips))


def test_a_stop_of_one_direction_is_passed_on_the_same_track(tmp_path):
    assert routes(imported(tmp_path, "ABCDE", "EDBA")) == {"L": ["ABCDE", "DcB"]}


def test_the_trunk_keeps_to_one_direction_through_couplets(tmp_path):
    assert routes(imported(tmp_path, "ABCDEFGH", "HGSEDXBA", "HGSE", "ABCD"))["L"][0] == "ABCDEFGH"


@examples(60)
@given(*[st.sets(st.sampled_from("BCDEFG"))] * 2)
def test_any_stops_out_and_any_back_along_one_street(tmp_path_factory, out, back):
    trips = "".join(["A", *sorted(out), "H"]), "".join(["H", *sorted(back, reverse=True), "A"])
    assert rides(imported(tmp_path_factory.mktemp("feed"), *trips), "L") == legs(*trips)


def test_a_line_is_not_led_through_the_stop_that_it_calls_at_next(tmp_path):
    feed = write_feed(tmp_path, [("L", "ADC", 1), ("M", "ABCD", 1)])
    assert ("C", "D") not in {
        hop for route in routes(import_source(feed))["L"] for hop in pairwise(route.upper())
    }
