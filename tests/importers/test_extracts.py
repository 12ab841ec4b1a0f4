"""OpenStreetMap extracts."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapgen.diagnostics import MapError
from mapgen.importers.osm import files
from mapgen.importers.osm import routes as routes_module
from mapgen.importers.sources import import_source
from tests.importers.sources import (
    as_xml,
    legs,
    node,
    refused,
    relation,
    rides,
    route,
    routes,
    said,
    saved_extract,
    write_text,
)
from tests.projects import mapgen
from tests.sampling import examples

NAMED = [node(key, name=key, public_transport="stop_position") for key in "ABCDP"]
MASTER = relation(
    9,
    [("relation", 1, ""), ("relation", 2, "")],
    type="route_master",
    route_master="subway",
    ref="U1",
    name="Ring",
    colour="#E3000F",
    network="Metro",
)
CITY = [
    node("A", name="A", wheelchair="yes", **{"name:en": "Ay", "name:ja": "エー"}),
    node("B"),
    node("C"),
    node("D"),
    node("B", 201, 0.0002, name="B", public_transport="platform"),
    node("C", 202, 0.001, name="C", railway="station", wheelchair="yes"),
    node("D", 203, 0.0001),
    node("D", 204, 0.0003),
    {"type": "way", "id": 7, "nodes": [203, 204], "tags": {"name": "D", "public_transport": "platform"}},
    route(1, "ABCD", ("way", 7, "platform"), ("node", 201, "platform"), ("way", 8, "")),
    route(2, "DCBA"),
    relation(3, [("node", ord("C"), "stop"), ("node", 202, "")], public_transport="stop_area"),
    MASTER,
]


FORMS = ["city.osm", "city.xml", "city.osm.gz", "city.osm.pbf", "city.json"]


@pytest.mark.parametrize("name", FORMS)
def test_every_form_gives_the_line(tmp_path, name):
    imported = import_source(saved_extract(tmp_path, CITY, name))
    network = imported.network
    assert rides(imported, "U1") == legs("ABCD", "DCBA")
    assert (network.name, network.lines["U1"].name, network.lines["U1"].color) == ("Metro", "Ring", "#e3000f")
    assert [(s.alt, s.step_free) for s in network.stations.values()] == [
        ("Ay", True),
        ("", False),
        ("", True),
        ("", False),
    ]
    assert all(
        words in network.credit
        for words in ("© OpenStreetMap contributors", "ODbL", "openstreetmap.org/copyright")
    )
    assert not imported.warnings


def test_xml_with_the_shapes_that_overpass_adds(tmp_path):
    text = as_xml(CITY).replace('<way id="7">', '<way id="7"><center lat="48" lon="16.04"/>')
    text = text.replace('ref="8" role=""/>', 'ref="8" role=""><nd lat="48" lon="16"/></member>')
    imported = import_source(write_text(tmp_path / "city.osm", text.replace('<nd ref="20', '<nd ref="30')))
    assert (routes(imported), imported.warnings) == ({"U1": ["ABCD"]}, ())


def test_a_large_file_is_filtered_in_batches(tmp_path, monkeypatch):
    expected = import_source(saved_extract(tmp_path, CITY)).text
    for name, value in (("SMALL_BYTES", 0), ("BLOCK_IDS", 2), ("FILTER_BLOCKS", 2)):
        monkeypatch.setattr(files, name, value)
    assert import_source(saved_extract(tmp_path, CITY)).text == expected


def test_the_command_lists_routes_and_takes_a_language(tmp_path):
    path = str(saved_extract(tmp_path, CITY))
    assert mapgen("import", path, "--list").stdout.splitlines()[1].split() == ["9", "metro", "U1", "Ring"]
    assert "エー: {alt: A," in mapgen("import", path, "--language", "ja").stdout
    assert "language code" in mapgen("import", path, "--alt", "Japanese!", status=2).stderr


@pytest.mark.parametrize(
    ("relations", "expected", "warned"),
    [
        pytest.param([route(1, "ABCD"), route(2, "DPBA")], ["ABCD", "DPBA"], "", id="no master"),
        pytest.param([route(1, "ABC")], ["ABC", "CBA"], "only one direction", id="half mapped"),
        pytest.param([route(1, "BDPB")], ["BDPB"], "", id="a loop"),
        pytest.param([route(1, "BDP", roundtrip="yes")], ["BDPB"], "", id="a round trip left open"),
        pytest.param(
            [route(1, "ABC", role="", **{"public_transport:version": "1"})],
            ["ABC", "CBA"],
            "",
            id="the older scheme",
        ),
        pytest.param(
            [route(1, "ABC", role="platform"), route(2, "CBA", role="stop_exit_only")],
            ["ABC", "CBA"],
            "",
            id="roles",
        ),
        pytest.param([route(1, "ABH"), route(2, "HBA")], ["AB", "BA"], "not in this extract", id="cut off"),
        pytest.param(
            [route(1, "AB"), route(2, "BA"), route(3, "BP", state="proposed")],
            ["AB", "BA"],
            "",
            id="proposed",
        ),
    ],
)
def test_relations_give_rides(tmp_path, relations, expected, warned):
    imported = import_source(saved_extract(tmp_path, [*NAMED, *relations]))
    assert rides(imported, "U1") == legs(*expected)
    assert warned in said(imported) if warned else not imported.warnings


def members(*roles):
    """From pairs such as `A=stop_1`."""
    return [("node", ord(role[0]), role[2:]) for role in roles]


OLDER = {"public_transport:version": "1"}


@pytest.mark.parametrize(
    ("relations", "expected", "warned"),
    [
        pytest.param(
            [route(1, "", *members("C=stop_10", "A=stop:1", "B=stop_2"), **OLDER)],
            ["ABC", "CBA"],
            "",
            id="numbers",
        ),
        pytest.param(
            [
                route(
                    1,
                    "",
                    *members("A=stop", "B=stop", "C=forward_stop", "P=backward_stop", "D=stop"),
                    **OLDER,
                )
            ],
            ["ABCD", "DPBA"],
            "",
            id="a stop for each direction",
        ),
        pytest.param(
            [route(1, "", *members("A=stop", "C=forward:stop", "D=stop", "P=backward:stop"), **OLDER)],
            ["ACD", "DPA"],
            "",
            id="the way back listed last",
        ),
        pytest.param([route(1, "BDAC", **OLDER)], ["ABCD", "DCBA"], "in no order", id="no order"),
        pytest.param([route(1, "ABCDCB", **OLDER)], ["ABCD", "DCBA"], "", id="retraced"),
        pytest.param(
            [route(1, "ACBD"), route(2, "DCBA")], ["ABCD", "DCBA"], "doubles back", id="two swapped"
        ),
        pytest.param(
            [route(1, "ACBCD"), route(2, "DCBA")], ["ABCD", "DCBA"], "doubles back", id="listed early"
        ),
        pytest.param(
            [route(1, "ABC"), route(2, "ABC", to="A", **{"from": "C"})], ["ABC", "CBA"], "", id="from and to"
        ),
        pytest.param([route(1, "BDP", to="B", **{"from": "B"})], ["BDPB"], "", id="from and to the same"),
        pytest.param(
            [route(1, "ABCD"), route(2, "CBA")],
            ["ABCD", "DCBA"],
            "no way back along C – D",
            id="an end missed",
        ),
        pytest.param(
            [route(1, "ABC", oneway="yes")], ["ABC"], "cannot be both reached and left", id="one way"
        ),
    ],
)
def test_older_and_faulty_relations(tmp_path, relations, expected, warned):
    imported = import_source(saved_extract(tmp_path, [*NAMED, *relations], "city.json"))
    assert rides(imported, "U1") == legs(*expected)
    assert warned in said(imported) if warned else not imported.warnings


@pytest.mark.parametrize(
    ("arrival", "departure", "name"),
    [
        ("Zoo", "Zoo", "Zoo"),
        ("Zoo (Ankunft)", "Zoo (Abfahrt)", "Zoo"),
        ("Zoo Arrival", "Zoo Departure", "Zoo"),
        ("Zoo", "Lido", "Zoo / Lido"),
    ],
)
def test_arrival_and_departure_platforms_are_one_station(tmp_path, arrival, departure, name):
    ends = [node("C", name=arrival), node("C", 5, 0.0012, name=departure)]
    back = route(2, "", ("node", 5, "stop_entry_only"), *members("B=stop", "A=stop"))
    imported = import_source(saved_extract(tmp_path, [*NAMED[:2], *ends, route(1, "ABC"), back], "city.json"))
    assert rides(imported, "U1") == legs(["A", "B", name, "B", "A"])


def test_ways_give_their_stops_without_the_places_of_their_other_nodes(tmp_path):
    nodes = {1: [ord("B"), 7, ord("A")], 2: [8, ord("C"), ord("D")], 3: [ord("B"), 8]}
    ways = [{"type": "way", "id": key, "nodes": own, "tags": {}} for key, own in nodes.items()]
    elements = [*NAMED, *ways, route(1, "", *(("way", key, "") for key in nodes), **OLDER)]
    assert rides(import_source(saved_extract(tmp_path, elements)), "U1") == legs("ABCD", "DCBA")


@pytest.mark.parametrize(
    ("tags", "status"),
    [
        ({"proposed:railway": "station"}, "planned"),
        ({"railway": "station", "disused": "yes"}, "closed"),
        ({"public_transport": "stop_position", "construction:railway": "stop"}, "planned"),
        ({"railway": "station", "construction:railway": "station"}, "open"),
    ],
)
def test_track_to_a_last_stop_is_as_open_as_that(tmp_path, tags, status):
    elements = [*NAMED[:2], node("C", name="C", **tags), route(1, "ABC"), route(2, "CBA")]
    network = import_source(saved_extract(tmp_path, elements, "city.json")).network
    line = network.lines["U1"]
    assert (network.stations["C"].status, line.part(line.routes[0].stops[1]).status) == (status, status)


def test_a_station_beside_a_stop_may_deny_that_it_is_step_free(tmp_path):
    stops = [node(key, name=key, wheelchair="yes") for key in "AB"]
    station = node("B", 5, 0.0005, name="B", railway="station", wheelchair="limited")
    network = import_source(saved_extract(tmp_path, [*stops, station, route(1, "AB")])).network
    assert [station.step_free for station in network.stations.values()] == [True, False]


def test_buses_are_taken_only_if_asked_for_or_alone(tmp_path):
    bus = route(2, "CP", route="bus", ref="12")
    assert list(routes(import_source(saved_extract(tmp_path, [*NAMED, bus])))) == ["12"]
    both = saved_extract(tmp_path, [*NAMED, route(1, "AB"), bus])
    assert list(routes(import_source(both))) == ["U1"]
    assert list(routes(import_source(both, modes=["bus"]))) == ["12"]


def test_a_nameless_stop_takes_a_station_name_or_is_reported(tmp_path):
    elements = [
        *NAMED[:2],
        node("C"),
        node("D"),
        node("C", 5, 0.001, railway="station", name="C"),
        route(1, "ABCD"),
    ]
    imported = import_source(saved_extract(tmp_path, elements))
    assert routes(imported) == {"U1": ["ABC"]}
    assert f"no name: node {ord('D')}" in said(imported)


def test_a_group_of_stop_areas_is_a_walk(tmp_path):
    areas = [
        relation(n, [("node", ord(key), "stop")], public_transport="stop_area", name=key)
        for n, key in ((5, "B"), (6, "C"))
    ]
    group = relation(7, [("relation", 5, ""), ("relation", 6, "")], public_transport="stop_area_group")
    elements = [*NAMED, route(1, "AB"), route(2, "CD", ref="U2"), *areas, group]
    assert import_source(saved_extract(tmp_path, elements)).network.walks == (("B", "C"),)


def test_an_editors_negative_ids_and_repeated_elements(tmp_path):
    elements = [*NAMED, node("A"), node("P", -4, name="New"), route(1, "A", ("node", -4, "stop"))]
    assert list(import_source(saved_extract(tmp_path, elements)).network.stations) == ["A", "New"]


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("city.osm", as_xml(NAMED), "no routes"),
        ("city.osm", as_xml([route(1, "AB")]), "no route has two stops"),
        ("city.osm", as_xml(CITY)[:900], "cannot be read"),
        ("city.osm", as_xml(CITY).replace("</osm>", "<remark>timed out</remark></osm>"), "timed out"),
        ("city.osm", "<html>Too many requests</html>", "cannot be read"),
        ("city.pbf", "not this", "cannot be read"),
        ("city.json", '{"elements": [{"type": "node"}]}', "element 1"),
        ("city.json", '{"elements": [], "remark": "timed out"}', "timed out"),
        ("city.geojson", '{"generator": "overpass-turbo", "features": []}', "as GeoJSON"),
    ],
    ids=range(9),
)
def test_a_fault_is_told(tmp_path, name, text, words):
    assert words in refused(write_text(tmp_path / name, text)).message


@pytest.mark.parametrize(
    ("module", "limit"), [(files, "MAX_EXTRACT_BYTES"), (routes_module, "MAX_RELATION_MEMBERS")]
)
def test_an_extract_past_a_limit_is_refused(tmp_path, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 3)
    assert "limit" in refused(saved_extract(tmp_path, CITY)).message


@pytest.mark.parametrize("name", ["city.osm", "city.osm.pbf", "city.json"])
@examples(60)
@given(position=st.integers(0, 5000), new=st.binary(max_size=2) | st.sampled_from([b"-", b"9" * 30, b'"']))
def test_damaged_bytes_end_in_a_result_or_a_message(tmp_path_factory, name, position, new):
    path = saved_extract(tmp_path_factory.getbasetemp(), CITY, name)
    data = path.read_bytes()
    path.write_bytes(data[: position % len(data)] + new + data[position % len(data) + 1 :])
    with suppress(MapError):
        assert import_source(path).network.lines
