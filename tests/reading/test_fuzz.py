"""Any input ends in a sound result or in messages."""

import io
import json
import os
from itertools import pairwise

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from mapgen.diagnostics import MapError, as_json, format_diagnostic
from mapgen.reading import parse_map, read_settings, vocabulary
from mapgen.reading.names import CONTROL
from mapgen.reading.source import document
from mapgen.reading.source.text import decode, decode_lines
from tests.reading.samples import FORMAT_1
from tests.sampling import examples

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", 150))  # raise it, with MAPGEN_THOROUGH, for a long run
fuzz = examples(EXAMPLES)

SIGNS = [
    *"[]{}:,-#&*!|>'\"%@`?\\\t\n \xa0\u2028\u3000\ufeff\0",
    ": ",
    "- ",
    "<<: ",
    "*tram",
    "&a ",
    "---\n",
    "\\U",
]
KEYS = st.sampled_from(
    [*vocabulary.MAP_KEYS, *vocabulary.LINE_KEYS, *vocabulary.STATION_KEYS, *vocabulary.ITEM_KEYS]
)
STOPS = st.sampled_from(["Ash", "Bank", "Cliff", "ash"])
TEXTS = (
    STOPS
    | st.sampled_from(["", "cw", "left", "true", "1, 2", "1e99", "٣", "rgb(1e999 0 0)"])
    | st.text(max_size=8)
)
TREES = st.recursive(
    TEXTS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS | STOPS, inner, max_size=3),
    max_leaves=6,
)
ITEMS = st.sampled_from([*({"go": w} for w in vocabulary.HEADINGS), *({"turn": w} for w in vocabulary.TURNS)])
ROUTES = st.builds(
    lambda hops, last: [*(entry for stop, items in hops for entry in (stop, *items)), last],
    st.lists(st.tuples(STOPS, st.lists(ITEMS, max_size=2)), min_size=1, max_size=3),
    STOPS,
)
POINTS = st.tuples(st.floats(-90, 90), st.floats(-180, 180)).map(list)


@st.composite
def edited(draw, name):
    text = (FORMAT_1 / name).read_text("utf-8")
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(text)))
        new = draw(st.sampled_from(SIGNS) | st.text(max_size=3))
        text = text[:start] + new + text[start + draw(st.integers(0, 12)) :]
    return text


def check_messages(diagnostics):
    for found in diagnostics:
        assert found.message and found.hint
        assert min(found.span.line, found.span.column, found.span.length) >= 1
        assert not CONTROL.search(format_diagnostic(found))
        json.dumps(as_json(found))


def check_map(text):
    try:
        reading = parse_map(text)
    except MapError as failure:
        assert any(found.severity == "error" for found in failure.diagnostics)
        check_messages(failure.diagnostics)
        return
    check_messages(reading.warnings)
    network = reading.network
    routes = [route for line in network.lines.values() for route in line.routes]
    assert routes and all(len(route.stops) > 1 and not route.stops[-1].items for route in routes)
    assert all(a.items or a.station != b.station for route in routes for a, b in pairwise(route.stops))
    assert {stop.station for route in routes for stop in route.stops} == set(network.stations)
    assert {end for walk in network.walks for end in walk} <= set(network.stations)
    assert not isinstance(network.centre, str) or network.centre in network.stations
    for thing in (*network.stations.values(), *network.lines.values()):
        assert thing.key and thing.name and not CONTROL.search(thing.key + thing.name)


@pytest.mark.parametrize("loader", [document.LOADER, yaml.BaseLoader], ids=["fastest", "python"])
@fuzz
@given(text=edited("map.yaml") | st.lists(st.sampled_from(SIGNS) | KEYS).map("".join))
def test_a_damaged_map(loader, text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(document, "LOADER", loader)
        check_map(text)


@fuzz
@given(st.sampled_from(["map", "line", "station", "stop"]), KEYS, TREES, st.booleans())
def test_any_value_in_any_place(place, key, value, flow):
    line, facts = {"route": ["Ash", "Bank"]}, {}
    source = {"lines": {"A": line}, "stations": {"Ash": facts}}
    if place == "stop":
        line["route"].insert(1, value)
    else:
        {"map": source, "line": line, "station": facts}[place][key] = value
    check_map(yaml.safe_dump(source, default_flow_style=flow))


@fuzz
@given(st.lists(ROUTES, min_size=1, max_size=3), st.dictionaries(STOPS, POINTS), STOPS | POINTS)
def test_any_steering_and_any_coordinates(routes, places, centre):
    line = {"route": routes[0], "branches": routes[1:]}
    stations = {key: {"at": place} for key, place in places.items()}
    check_map(json.dumps({"centre": centre, "lines": {"A": line}, "stations": stations}))


@fuzz
@given(text=edited("mapgen.yaml"))
def test_damaged_settings(tmp_path_factory, text):
    folder = tmp_path_factory.getbasetemp() / "fuzzed"
    (folder / "theme").mkdir(parents=True, exist_ok=True)
    (folder / "theme" / "font.ttf").touch()
    (folder / "mapgen.yaml").write_bytes(text.encode())
    try:
        read = read_settings(folder / "mapgen.yaml")
    except MapError as failure:
        check_messages(failure.diagnostics)
    else:
        assert not CONTROL.search("".join([read.title, read.base_url, *read.words.values()]))


@fuzz
@given(
    st.sampled_from([b"", b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf", b"\xff\xfe\0\0"]), st.binary(max_size=40)
)
def test_any_bytes_decode_alike_whole_and_as_a_stream(mark, rest):
    results = []
    for read in (lambda data: decode(data, "f"), lambda data: "".join(decode_lines(io.BytesIO(data), "f"))):
        try:
            results.append(read(mark + rest).replace("\ufeff", ""))
        except MapError as failure:
            check_messages(failure.diagnostics)
            results.append(None)
    assert results[0] == results[1]
