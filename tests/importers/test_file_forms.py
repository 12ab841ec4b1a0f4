"""Every importer reads a file however it was saved, and ends any input in a result or a message."""

import json
import unicodedata
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapgen.diagnostics import MapError
from mapgen.importers.sources import import_source
from tests.importers.sources import feed_files, graph_text, refused, said, write_zip
from tests.sampling import examples

FEED = feed_files(
    [("L", "ABC", 2), ("M", "PBX", 1)],
    stops=[
        "stop_id,stop_lat,stop_lon,parent_station,stop_name",
        *(f"{s},48,16,,Place {s} é" for s in "ABCPX"),
    ],
    transfers=["from_stop_id,to_stop_id,transfer_type", "A,P,2"],
    frequencies=["trip_id,start_time,end_time,headway_secs", "t0,5:00:00,6:00:00,600"],
)
GRAPH = graph_text(
    {"AB": "12", "BC": "1", "BP": "12"},
    A={"station_label": "Place A é", "station_id": "a"},
    B={"not_serving": ["2"], "excluded_conn": [{"line": "1", "node_from": "C", "node_to": "P"}]},
)
TABLE = "line,order,branch,lat,lon,station\nL,1,,48,16,Place A é\nL,2,,48.1,16,B\nL,3,x,48.2,16,C\n"
KINDS = {"city.zip": FEED, "city.json": {"": GRAPH}, "city.csv": {"": TABLE}}
FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "no-break spaces": lambda text: text.replace(" é", "\u00a0é\u00a0").encode(),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
    "no last line end": lambda text: text.rstrip().encode(),
}
FUZZ = examples(200)


def saved(folder, name, form=str.encode):
    files = {member: form(text) for member, text in KINDS[name].items()}
    if name.endswith(".zip"):
        return write_zip(folder / name, files)
    (folder / name).write_bytes(files[""])
    return folder / name


@pytest.mark.parametrize("name", KINDS)
@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_alike(tmp_path, name, form):
    expected = import_source(saved(tmp_path, name))
    assert "Place A é" in expected.network.stations
    assert import_source(saved(tmp_path, name, FORMS[form])).text == expected.text


@pytest.mark.parametrize("name", KINDS)
def test_windows_1252_is_read_with_a_warning(tmp_path, name):
    expected = import_source(saved(tmp_path, name)).text
    imported = import_source(saved(tmp_path, name, lambda text: text.encode("cp1252")))
    assert imported.text == expected
    assert "read as Windows-1252" in said(imported)


@pytest.mark.parametrize("name", KINDS)
def test_another_code_page_is_refused_by_name_until_it_is_given(tmp_path, name):
    path = saved(tmp_path, name, lambda text: text.replace("é", "Młociny").encode("cp1250"))
    fault = refused(path)
    assert "Windows-1250" in fault.message
    assert "--encoding" in fault.hint
    assert "Place A Młociny" in import_source(path, encoding="cp1250").network.stations


def ends_in_a_result_or_a_message(path):
    with suppress(MapError):
        assert import_source(path).network.lines


SPLICES = st.lists(
    st.tuples(
        st.integers(0, 5000),
        st.integers(0, 4),
        st.binary(max_size=3)
        | st.sampled_from([b'"', b",", b"\n", b"-", b"9" * 400, b"nan", "²".encode(), b"e999"]),
    ),
    min_size=1,
    max_size=3,
)


def spliced(data, splices):
    for position, length, new in splices:
        start = position % (len(data) + 1)
        data = data[:start] + new + data[start + length :]
    return data


@pytest.mark.parametrize("name", KINDS)
@FUZZ
@given(splices=SPLICES)
def test_damaged_bytes(tmp_path_factory, name, splices):
    path = saved(tmp_path_factory.getbasetemp(), name)
    path.write_bytes(spliced(path.read_bytes(), splices))
    ends_in_a_result_or_a_message(path)


@FUZZ
@given(member=st.sampled_from(sorted(FEED)), splices=SPLICES)
def test_a_damaged_table_of_a_feed(tmp_path_factory, member, splices):
    files = FEED | {member: spliced(FEED[member].encode(), splices)}
    ends_in_a_result_or_a_message(write_zip(tmp_path_factory.getbasetemp() / "feed.zip", files))


def slots(value):
    """Every place in a JSON document that holds a value."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from slots(value[key])


@FUZZ
@given(st.data())
def test_json_of_the_wrong_shape(tmp_path_factory, data):
    document = json.loads(GRAPH)
    holder, key = data.draw(st.sampled_from(list(slots(document))))
    holder[key] = data.draw(
        st.sampled_from([None, True, 0, -1e308, "", "A", "\ud800", [], [[]], [None], {}, {"a": 1}])
    )
    path = tmp_path_factory.getbasetemp() / "city.json"
    path.write_text(json.dumps(document), encoding="utf-8")
    ends_in_a_result_or_a_message(path)
