import re
from itertools import combinations

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from mapgen.reading import parse_map
from mapgen.reading.doubts.spelling import one_typo_apart
from mapgen.reading.limits import MAX_WARNINGS
from tests.reading.samples import LINE, TOWN, marked, network, route, said, warning
from tests.sampling import examples


def two_lines(first, second):
    return f"lines:\n  A: {{route: [Ash, {first}]}}\n  B: {{route: [Bank, {second}]}}\n"


def placed(*places):
    keys = [f"S{index}" for index in range(len(places))]
    entries = [f"  {key}: {{at: {list(place)}}}\n" for key, place in zip(keys, places, strict=True) if place]
    return route(", ".join(keys)) + "stations:\n" + "".join(entries)


@pytest.mark.parametrize(
    ("meant", "slip"),
    [
        ("Karlsplatz", "Karlsplaz"),
        ("Karlsplatz", "Karlsplatzz"),
        ("Karlsplatz", "Karlspletz"),
        ("Karlsplatz", "Karlspaltz"),
        ("Airport", "Arport"),
        ("King's Cross", "Kings Cross"),
        ("King's Cross", "King’s Cross"),
        ("Terminal 2", "Termnial 2"),
        ("Oper", "oper"),
        ("Cité", "Cite"),
        ("Łódź", "Lodz"),
        ("Hauptstraße", "Hauptstrasse"),
        ("Щёлковская", "Щелковская"),
    ],
)
def test_a_stop_that_is_nearly_another(meant, slip):
    found = warning(two_lines(meant, slip))
    assert marked(found) == slip
    assert f'did you mean "{meant}"?' in found.hint
    assert found.notes[0].span.line == 2
    network(two_lines(meant, slip) + f"stations:\n  {meant}:\n  {slip}:\n")


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Gorton", "Horton"),
        ("Terminal 2", "Terminal 3"),
        ("Broadway 10", "Broadway 110"),
        ("Terminal", "Terminal2"),
        ("Terminal A", "Terminal B"),
        ("Kongens Vej II", "Kongens Vej III"),
        ("外高桥保税区北", "外高桥保税区南"),
        ("Hounslow East", "Hounslow West"),
        ("かわ", "がわ"),
    ],
)
def test_stops_that_are_rightly_different(first, second):
    assert len(network(two_lines(first, second)).stations) == 4


def test_the_spelling_that_is_listed_or_commoner_is_taken_for_the_right_one():
    text = two_lines("Karlsplaz", "Karlsplatz")
    assert marked(warning(text + "stations: {Karlsplatz: }")) == "Karlsplaz"
    assert marked(warning(text + "  C: {route: [Karlsplatz, Cliff]}")) == "Karlsplaz"


def one_edit(first, second):
    first, second = sorted((first, second), key=len)
    if len(first) != len(second):
        return any(second[:index] + second[index + 1 :] == first for index in range(len(second)))
    differ = [index for index in range(len(first)) if first[index] != second[index]]
    if len(differ) == 2 and differ[0] + 1 == differ[1]:
        return first[differ[0]] == second[differ[1]] and first[differ[1]] == second[differ[0]]
    return len(differ) == 1


@examples(150)
@given(st.lists(st.text("abc", min_size=1, max_size=5), unique=True, max_size=12))
def test_the_index_finds_the_words_that_comparing_all_pairs_does(words):
    found = list(one_typo_apart(words))
    assert all(one_edit(*pair) for pair in found)
    expected = {word for pair in combinations(words, 2) if one_edit(*pair) for word in pair}
    assert {word for pair in found for word in pair} == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{LINE}route:\n      - Ash\n      - Pier #3\n", '"Pier #3"'),
        (f"{LINE}route:\n      - Ash\n      - Pier # 3\n", '"Pier # 3"'),
        (f"name: The #1 map\n{TOWN}", '"The #1 map"'),
        (f"{TOWN}    name: #1\n", '"#1"'),
        (route("Ash, &Co Street"), '"&Co Street"'),
        (route("Ash, Bank\n      Cliff, Dock"), 'comma after "Bank"'),
        (f"{LINE}route:\n      - Ash\n        - Bank\n      - Cliff\n", "one column"),
        (f"{TOWN}  B:\n    route:\n      - Ash, Cliff\n      - Dock\n", "own dash"),
        (route("Ash, cw, Bank"), "`go: cw`"),
        (TOWN + "stations: {Clif: {alt: Rock}}", 'did you mean "Cliff"?'),
        (TOWN + "stations: {c: {name: Cliff}}", 'did you mean "Cliff"?'),
        (TOWN + "stations: {Zoo: }", "add it to a route"),
    ],
)
def test_text_that_is_valid_but_unlikely(text, words):
    assert words in said(warning(text))


@pytest.mark.parametrize("entry", ["Pier # the old one", "Pier  #3", '"Pier" #3', "Pier#3", "Pier, D.C."])
def test_comments_and_commas_that_are_meant(entry):
    assert len(network(f"{LINE}route:\n      - Ash\n      - {entry}\n").stations) == 2


def test_a_name_that_a_program_wrapped_is_one_name():
    stops = ["Town", *(f"Old {'o' * (number % 7)}ld {number} Town" for number in range(60))]
    text = yaml.safe_dump({"lines": {"A": {"route": stops}}}, default_flow_style=None)
    assert re.search(r"\d\n +Town", text)
    assert list(network(text).stations) == stops


def test_a_flood_of_warnings_is_cut_short():
    text = TOWN + "stations:\n" + "".join(f"  Unused {number}:\n" for number in range(500))
    *shown, last = parse_map(text).warnings
    assert len(shown) == MAX_WARNINGS
    assert "more warnings" in last.message


@pytest.mark.parametrize(
    ("places", "stray", "words"),
    [
        ([(48.2, 16.3), (16.31, 48.2), (48.2, 16.32)], "S1", "[48.2, 16.31]"),
        ([(48.2, 16.3), (48.2, 16.31), (48.7, 16.32), (48.2, 16.33)], "S2", "56 km"),
        ([(51.5, -0.12), (51.5, -0.11), (51.5, 0.1)], "S2", "[51.5, -0.1]"),
        ([(33.8, 151.2), (-33.81, 151.2), (-33.82, 151.2)], "S0", "[-33.8, 151.2]"),
        ([(48.2, 16.3), (48.2, 16.31), None, (0, 0)], "S3", "check its coordinates"),
    ],
)
def test_a_station_far_from_its_neighbours(places, stray, words):
    found = warning(placed(*places))
    assert found.stations[0] == stray
    assert words in said(found)


@pytest.mark.parametrize(
    "places",
    [
        pytest.param([(-16.8, 179.98), (-16.8, 179.99), (-16.8, -180), (-16.8, -179.99)], id="date line"),
        pytest.param([(48.2, 16.3), (48.2, 16.3), (48.2, 16.31), (48.2, 16.32)], id="same point"),
        pytest.param([(48.2, 16.3), (48.2, 16.31), (48.2, 16.32), (48.1, 16.45)], id="airport"),
        pytest.param([(48.2, 16.3), (48.2, 16.31), (48.2, 16.32), (48.2, 17), (48.2, 18)], id="intercity"),
        pytest.param([(48.2, 16.3), (48.2, 16.31), *[None] * 30, (48.2, 16.8)], id="few coordinates"),
    ],
)
def test_distances_that_are_plausible(places):
    assert parse_map(placed(*places)).warnings == ()


def test_a_centre_far_from_every_station():
    text = placed((48.2, 16.3), (48.21, 16.31))
    assert "[48.2, 16.3]" in warning("centre: [16.3, 48.2]\n" + text).hint
    assert network("centre: [48.22, 16.3]\n" + text).centre == (48.22, 16.3)
