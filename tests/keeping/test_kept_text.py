"""The kept file's text, as it is written and as it comes back after whatever happened to it."""

import json
import re
import unicodedata
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapgen.diagnostics import MapError
from mapgen.drawn.geometry import Place, Track
from mapgen.drawn.kept import Kept, Slot
from mapgen.keeping.file import find_kept
from mapgen.keeping.text import kept_text, parse_kept
from mapgen.reading.names import compose
from tests.sampling import examples

SAMPLE = (Path(__file__).parent / "format_1" / "town.kept.json").read_text(encoding="utf-8")
KEPT = Kept(
    fingerprint="5d41402abc4b2a76",
    stations={"Market": Place(0, 0), "Mühle": Place(120, 90), 'The "Docks"': Place(180.25, 134.9999)},
    tracks=(
        Track(("Market", "Mühle"), ("Red", "Blue"), (Place(20, 90), Place(120, 90))),
        Track(
            ("Mühle", 'The "Docks"'), ("Red",), (Place(120, 90), Place(180.25, 90), Place(180.25, 134.9999))
        ),
    ),
    names={"Mühle": Slot(3, 1), 'The "Docks"': Slot(0, 2)},
    hub="Market",
    centre=(48.2082, 16.3738),
)


def refusal(text):
    with pytest.raises(MapError) as caught:
        parse_kept(text, "town.kept.json")
    (error,) = caught.value.diagnostics
    assert "--fresh" in error.hint
    return error


def test_the_sample_of_format_1_opens_whole():
    assert parse_kept(SAMPLE, "") == KEPT


def test_a_moved_station_changes_its_own_line_and_the_checksum():
    moved = Kept(**vars(KEPT) | {"stations": KEPT.stations | {"Mühle": Place(121, 90)}})
    changed = set(kept_text(moved).splitlines()) - set(kept_text(KEPT).splitlines())
    assert sorted(line.partition(":")[0].strip() for line in changed) == ['"Mühle"', '"checksum"']


keys = st.text(st.characters(codec="utf-8"), max_size=8).map(compose)
places = st.builds(Place, st.floats(0, 1e6), st.floats(-720, 720))


@examples(50)
@given(st.dictionaries(keys, places, max_size=5))
def test_any_keys_and_numbers_come_back_exactly_and_in_order(stations):
    kept = Kept("", stations, (), dict.fromkeys(stations, Slot(1, 1)))
    again = parse_kept(kept_text(kept), "")
    assert again == kept
    assert list(again.stations) == list(stations)


@pytest.mark.parametrize(
    "saved",
    [
        SAMPLE.replace("\n", "\r\n").encode("utf-8-sig"),
        SAMPLE.encode("utf-16"),
        unicodedata.normalize("NFD", SAMPLE).encode(),
        json.dumps(json.loads(SAMPLE), indent=4, sort_keys=True).encode(),
        SAMPLE.replace("[120, 90]", "[120.0, 9e1]").encode(),
    ],
)
def test_another_spelling_is_the_same_layout(tmp_path, saved):
    (tmp_path / "town.kept.json").write_bytes(saved)
    assert parse_kept(find_kept(tmp_path / "town.yaml").text, "") == KEPT


@pytest.mark.parametrize(
    ("old", "new", "words", "line"),
    [
        ('"format": 1', '"format": 2', "has format 2", 2),
        ('"format": 1', '"format": true', "`format` must be 1", 2),
        (' "hub"', '<<<<<<< HEAD\n "hub"', "merge conflict", 5),
        ('"hub": "Market"', '"hub": "Nowhere"', "not among its `stations`", 5),
        ('"Mühle": [120, 90]', '"Mühle": [NaN, 90]', "a radius and an angle", 9),
        ('"Mühle": [120, 90]', '"Mühle": [1e999, 90]', "a radius and an angle", 9),
        ('"Mühle": [120, 90]', f'"Mühle": [{"9" * 5000}, 90]', "a radius and an angle", 9),
        ('"Mühle": [120, 90]', '"Mühle": [-1, 90]', "a radius and an angle", 9),
        ('"Mühle": [120, 90]', '"Mühle": [121, 90]', "has been changed", 3),
        ('"Mühle": [120, 90]', '"Mühle": [120, 90],\n  "Mühle": [1, 1]', "comes twice", 9),
        ('"Mühle": [120, 90],', '"Mühle": [120, 90]', "not JSON", 10),
        ('"to": "Mühle"', '"to": "Mill"', "not among its `stations`", 13),
        ("[180.25, 90]", "[180, 91]", "arcs and spokes", 14),
        ("[180.25, 90]", "[120, 90], [180.25, 90]", "arcs and spokes", 14),
        ('["Red"]', "[[]]", "must be a text", 14),
        ("[3, 1]", "[3.5, 1]", "whole numbers", 17),
        ('"tracks"', '"trucks"', "no `tracks`", 1),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_fault_is_shown_at_its_line(old, new, words, line):
    error = refusal(SAMPLE.replace(old, new))
    assert words in error.message
    assert error.span.line == line


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "ends too soon"),
        (SAMPLE[: SAMPLE.index('"tracks"')], "ends too soon"),
        ("[" * 100_000, "nested too deeply"),
        ("[]", "did not write it"),
        ('{"format": 1, "name": "A layout.json", "stations": [], "tracks": []}', "did not write it"),
    ],
    ids=lambda value: value[:24],
)
def test_what_is_no_kept_layout_is_refused(text, words):
    assert words in refusal(text).message


def test_no_change_of_one_word_gives_another_layout():
    for token in re.finditer(r'"(?:\\.|[^"\\])*"|[\d.]+|\S', SAMPLE):
        for new in ("", "7", '"x"', "null", "[]", "{}", '"\\ud800"'):
            refusal(SAMPLE[: token.start()] + new + SAMPLE[token.end() :])
