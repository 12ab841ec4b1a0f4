"""What an edition or a year shows, before anything is laid out."""

from pathlib import Path

import pytest

from mapgen.drawn.inputs import fingerprint
from mapgen.editions.events import moments
from mapgen.editions.union import union_of
from mapgen.editions.views import view_of
from mapgen.reading import read_map
from mapgen.type.font import load_font
from mapgen.values.dates import Date, parse_date
from tests.reading.samples import network

RIVERTON = read_map(Path(__file__).with_name("riverton.yaml")).network
RING = "lines:\n  O:\n    route: [A, B, C, D, A]\n    branches: [[C, E, F]]\n"


def routes(whole, edition=None, date=None):
    """Each line's routes, with `~` before a station that is passed and the status of each hop that is not open."""
    shown = view_of(whole, edition, date and parse_date(date).last).network

    def words(line, route):
        for stop in route.stops:
            yield "~" * shown.stations[stop.station].junction + stop.station
            if stop is not route.stops[-1] and (status := line.part(stop).status) != "open":
                yield f"({status})"

    return {key: [" ".join(words(line, each)) for each in line.routes] for key, line in shown.lines.items()}


def test_a_date_means_its_first_day_and_a_map_of_it_shows_its_last():
    assert (Date(1976, 2).first, Date(1976, 2).last, Date(1976).last) == (
        (1976, 2, 1),
        (1976, 2, 29),
        (1976, 12, 31),
    )
    days = ("1975-04-25", "1975-04-26", "1975-03", "1975-04", "1975")
    assert ["Mill" in routes(RIVERTON, date=day)["Red"][0] for day in days] == [
        False,
        True,
        False,
        True,
        True,
    ]
    assert ["Harbour" in routes(RIVERTON, date=day) for day in ("1968-12-31", "1969-01-01")] == [True, False]


def test_the_map_itself_plans_what_opens_later_and_a_year_leaves_it_out():
    assert routes(RIVERTON)["Red"][0].endswith("Hangar (planned) Airport")
    assert routes(RIVERTON, date="2026")["Red"][0].endswith("Hangar")
    assert list(routes(RIVERTON)) == ["Red", "Blue", "Ring"]
    assert routes(RIVERTON, "1965")["Red"] == ["Heath North Gate ~Museum Market Theatre South Gate"]


def test_without_a_year_the_present_is_the_last_date():
    assert routes(network("lines: {L: {route: [A, B, opened: 2999, C]}}")) == {"L": ["A B C"]}


def test_a_name_holds_until_its_date():
    whole = network("lines: {L: {route: [A, B]}}\nstations: {A: {formerly: {1990: Second, 1950: First}}}")
    names = [view_of(whole, day=(year, 1, 1)).network.stations["A"].name for year in (1949, 1950, 1989, 1990)]
    assert names == ["First", "Second", "Second", "A"]


def test_closed_no_ends_a_closed_stretch_and_a_broken_loop_is_one_route():
    assert routes(network("lines: {L: {route: [A, B, closed: 1960, C, closed: no, D]}}")) == {
        "L": ["A B", "C D"]
    }
    assert routes(network("lines: {L: {route: [A, B, closed: 1960, C, closed: no, D, A]}}")) == {
        "L": ["C D A B"]
    }


def test_a_line_does_not_run_on_to_a_station_that_is_not_there():
    whole = network("lines: {L: {route: [A, B, C, D]}}\nstations: {C: {closed: 1990}, D: {closed: 1980}}")
    assert [routes(whole, date=year)["L"] for year in ("1970", "1985", "1995")] == [
        ["A B C D"],
        ["A B C"],
        ["A B"],
    ]


@pytest.mark.parametrize(
    ("stretch", "expected"),
    [
        ("from: B, to: D", ["A B (closed) C (closed) D A", "C E F"]),
        ("from: D, to: B", ["A (closed) B C D (closed) A", "C E F"]),
        ("from: F, to: C", ["A B C D A", "C (closed) E (closed) F"]),
        ("from: B, to: E", ["A B (closed) C D A", "C (closed) E F"]),
    ],
)
def test_a_shut_stretch_runs_in_the_order_written(stretch, expected):
    assert routes(network(f"{RING}editions:\n  w: {{shut: [{{line: O, {stretch}}}]}}"), "w") == {
        "O": expected
    }


def test_two_editions_may_each_add_a_bus_and_only_keeps_it():
    editions = {"one": "A, X, C", "two": "B, D"}
    added = "".join(
        f"  {key}: {{only: [], lines: {{Bus: {{route: [{stops}]}}}}}}\n" for key, stops in editions.items()
    )
    whole = network(f"{RING}editions:\n{added}")
    assert [routes(whole, key) for key in editions] == [{"Bus": ["A X C"]}, {"Bus": ["B D"]}]
    assert list(routes(whole)) == ["O"]
    assert [line.badge_text for line in union_of(whole).lines.values()] == ["O", "Bus", "Bus"]


def test_stations_and_lines_are_merged_key_by_key_and_the_rest_is_replaced():
    text = f"{RING}    name: Orbit\nnotes: [One]\nwalks: [[A, F]]\nstations: {{A: {{alt: Old, code: A1}}}}\n"
    text += "editions:\n  e: {notes: [], lines: {O: {color: red}}, stations: {A: {name: New}}, without: []}"
    shown = view_of(network(text), "e").network
    station, line = shown.stations["A"], shown.lines["O"]
    assert (station.name, station.alt, station.codes, line.name, line.color) == (
        "New",
        "Old",
        ("A1",),
        "Orbit",
        "red",
    )
    assert (shown.notes, shown.walks) == ((), (("A", "F"),))


def test_a_walk_or_a_caption_goes_with_its_station():
    text = f"{RING}walks: [[A, F]]\ncaptions: [{{text: Zoo, near: F}}]\nstations: {{F: {{closed: 1990}}}}"
    before, after = (view_of(network(text), day=(year, 1, 1)).network for year in (1980, 2000))
    assert (len(before.walks), len(before.captions), after.walks, after.captions) == (1, 1, (), ())


def test_what_needs_no_more_room_leaves_the_fingerprint_as_it_is():
    def digest(more):
        return fingerprint(network(RING + more), load_font())

    assert digest("    opened: 1900\neditions: {a: {step_free: no}, b: {shut: [B], language: de}}") == digest(
        ""
    )
    assert digest("editions: {de: {stations: {A: {name: Anderswo}}}}") != digest("")


def test_the_history_says_what_opened_closed_and_was_renamed():
    said = {str(date): [tuple(each) for each in events] for date, events in moments(RIVERTON)[1:]}
    assert list(said) == "1901 1964 1969 1975-04-26 1980 1982 1990 1991 2001 2004 2031".split()  # noqa: SIM905
    assert said["1969"] == [("closed", "Harbour", ("Market", "Lighthouse"))]
    assert said["1975-04-26"] == [("opened", "Red", ("South Gate", "Hangar"))]
    assert said["1980"] == [("opened", None, ("Museum",))]
    assert said["1991"] == [("renamed", None, ("Imperial Opera House", "Theatre"))]
    assert said["2001"] == [("closed", None, ("Forest",))]
