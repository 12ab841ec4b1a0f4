"""Plain GeoJSON and KML: named points near a line are its stops."""

import json
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapgen.diagnostics import MapError
from mapgen.importers.geo.labels import line_title
from mapgen.importers.sources import import_source
from tests.importers.sources import (
    PLACES,
    kml_text,
    legs,
    path_through,
    point,
    refused,
    rides,
    routes,
    said,
    write_geojson,
    write_text,
    write_zip,
)
from tests.sampling import examples

METRE = 1 / 111_320  # degrees of latitude


def points(keys, **facts):
    return [point(key, PLACES[key], **facts) for key in keys]


def piece(name, keys, north=0, **facts):
    return path_through(name, [(PLACES[key][0] + north * METRE, PLACES[key][1]) for key in keys], **facts)


def drawing(folder, features, **options):
    return import_source(write_geojson(folder, features), **options)


def both_ways(*ways):
    return legs(*ways, *(way[::-1] for way in ways))


@pytest.mark.parametrize(
    ("pieces", "ways"),
    [
        pytest.param([piece("L", "AE")], ["ABCDE"], id="one stroke"),
        pytest.param([piece("L", "EC"), piece("L", "AC")], ["ABCDE"], id="head to head"),
        pytest.param([piece("L", "AE"), piece("L", "EA", 15)], ["ABCDE"], id="double track"),
        pytest.param([piece("L", "AEA")], ["ABCDE"], id="there and back"),
        pytest.param([piece("L", "AE"), piece("L", "CPQ")], ["ABCDE", "CPQ"], id="a branch"),
        pytest.param([piece("L", "AE"), piece("L", "ACPQ")], ["ABCDE", "CPQ"], id="a branch from end to end"),
        pytest.param([piece("L", "BDPB")], ["BCDPB"], id="a loop"),
        pytest.param([piece("L", "ADPB")], ["ABCDPB"], id="a lasso"),
        pytest.param(
            [piece("L", "AB"), path_through("L", [(48, 16.017), PLACES["D"]])], ["ABCD"], id="a gap"
        ),
        pytest.param([piece("L", "AB"), piece("L", "DE")], ["AB", "DE"], id="two parts"),
        pytest.param(
            [piece("L", "AD"), path_through("L", [(48, 16.018), (48.002, 16.024), PLACES["P"]])],
            ["ABCD", "BP"],
            id="a fork between stops",
        ),
    ],
)
def test_pieces_are_joined(tmp_path, pieces, ways):
    assert rides(drawing(tmp_path, points("EADCBPQ") + pieces), "L") == both_ways(*ways)


def test_what_is_left_out_is_named(tmp_path):
    others = [point("", PLACES["D"]), point("B Depot", (48, 16.02)), piece("Tunnel", "RS")]
    imported = drawing(tmp_path, [*points("ABCX"), piece("L", "AD"), *others])
    assert routes(imported) == {"L": ["ABC"]}
    assert [found.message.rpartition(": ")[2] for found in imported.warnings] == [
        "1",
        "B Depot",
        "X",
        "Tunnel",
    ]


def test_a_station_may_be_called_a_portal(tmp_path):
    features = [*points("AC"), point("West Portal", PLACES["B"]), piece("L", "AC")]
    assert "West Portal" in drawing(tmp_path, features).network.stations


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("Line-1 (Purple): Mill - Docks - 18.10 km", "Line 1"),
        ("Red Line extension", "Red Line"),
        ("Red Line - Docks branch", "Red Line"),
        ("Línea 10B", "Línea 10B"),
        ("U2 (phase 2)", "U2"),
        ("Harbour northbound", "Harbour"),
        ("Heath - Docks", "Heath - Docks"),
        ("S-1", "S-1"),
    ],
)
def test_a_piece_names_its_line(name, title):
    assert line_title(name) == title


def test_lines_without_names_are_told_apart_by_colour(tmp_path):
    pieces = [
        piece("", "AC", stroke="#ff0000"),
        piece("", "CD", stroke="#ff0000"),
        piece("", "CP", stroke="#0000ff"),
    ]
    imported = drawing(tmp_path, points("ABCDP") + pieces)
    assert routes(imported) == {"1": ["ABCD"], "2": ["CP"]}
    assert "made up names" in said(imported)


@pytest.mark.parametrize("both", ["1, 2", ["1", "2"], [{"name": "1"}, {"name": "2"}]])
def test_points_and_paths_may_list_their_lines(tmp_path, both):
    imported = drawing(
        tmp_path, [*points("AC", lines=both), *points("B", lines="1"), piece("", "AC", lines=both)]
    )
    assert routes(imported) == {"1": ["ABC"], "2": ["AbC"]}
    assert "do not stop: B (2)" in said(imported)


def test_close_stations_of_two_lines_are_a_walk(tmp_path):
    near = PLACES["C"][0] + 90 * METRE, PLACES["C"][1]
    features = [
        *points("ABCDP"),
        point("Upper", near),
        piece("L", "AD"),
        path_through("M", [near, PLACES["P"]]),
    ]
    imported = drawing(tmp_path, features)
    assert routes(imported) == {"L": ["ABCD"], "M": ["UpperP"]}
    assert imported.network.walks == (("C", "Upper"),)


def test_planned_track(tmp_path):
    network = drawing(
        tmp_path, [*points("ABC"), piece("L", "AB"), piece("L", "BC", status="Under construction")]
    ).network
    line = network.lines["L"]
    assert [line.part(stop).status for stop in line.routes[0].stops[:-1]] == ["open", "planned"]
    assert [station.status for station in network.stations.values()] == ["open", "open", "planned"]


def test_every_kind_of_geometry(tmp_path):
    ring, halves, bundle = piece("Ring", "BDPB"), piece("L", "AC"), point("A", PLACES["A"])
    ring["geometry"] = {"type": "Polygon", "coordinates": [ring["geometry"]["coordinates"]]}
    halves["geometry"] = {
        "type": "MultiLineString",
        "coordinates": [[[16, 48, 9], [16.02, 48, 9]], [], [[16.02, 48], [16.027, 48]]],
    }
    bundle["geometry"] = {
        "type": "GeometryCollection",
        "geometries": [{"type": "MultiPoint", "coordinates": [[16, 48]]}],
    }
    nothing = {"type": "Feature", "geometry": None, "properties": None}
    imported = drawing(tmp_path, [bundle, *points("BCDP"), ring, halves, nothing])
    assert (rides(imported, "Ring"), rides(imported, "L")) == (both_ways("BCDPB"), both_ways("ABC"))


def test_a_line_that_is_cut_at_the_180th_meridian(tmp_path):
    stops = [point(name, (-17, east)) for name, east in (("A", 179.98), ("B", 179.99), ("C", -179.99))]
    halves = [
        path_through("L", [(-17, 179.98), (-17, 180)]),
        path_through("L", [(-17, -180), (-17, -179.99)]),
    ]
    assert routes(drawing(tmp_path, stops + halves)) == {"L": ["ABC"]}


def test_points_alone_are_joined_by_their_places(tmp_path):
    imported = drawing(tmp_path, points("CAEBD", line="L"))
    assert rides(imported, "L") == both_ways("ABCDE")
    assert "in no order" in said(imported)


def test_a_folder_may_hold_the_stations_and_the_lines_apart(tmp_path):
    assert "folder" in refused(write_geojson(tmp_path, points("ABC"), "stations.geojson")).hint
    write_text(tmp_path / "lines.kml", kml_text([piece("L", "AC")]))
    assert routes(import_source(tmp_path)) == {"L": ["ABC"]}


def test_the_user_may_name_properties_and_pick_features(tmp_path):
    stops = [point("", PLACES[key], N05=key, kind="exit" if key == "B" else "stop") for key in "ABC"]
    path = write_geojson(tmp_path, [*stops, piece("", "AC", N03="L")])
    assert "--columns station=N05" in refused(path).hint
    imported = import_source(path, columns={"station": "N05", "line": "N03"}, where=[("kind", "stop")])
    assert routes(imported) == {"L": ["AC"]}
    assert '"kind"' in refused(path, where=[("sort", "stop")]).message


def test_the_user_may_pick_lines(tmp_path):
    features = [*points("ABCP"), piece("Line 1: west", "AC"), piece("Line 2", "CP")]
    assert routes(drawing(tmp_path, features, where=[("line", "line 1")])) == {"Line 1": ["ABC"]}


KML = """<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Vale Metro</name>
<Style id="plain"><LineStyle><color>ff3d26d7</color></LineStyle></Style>
<StyleMap id="red"><Pair><key>normal</key><styleUrl>#plain</styleUrl></Pair></StyleMap>
<Folder><name>Stations</name>
<Placemark><name><![CDATA[Café & Bar]]></name><Point><coordinates> 16, 48, 0 </coordinates></Point></Placemark>
<Placemark><ExtendedData><Data name="STATION"><value>B</value></Data></ExtendedData>
<Point><coordinates>16.01,48</coordinates></Point></Placemark>
<Placemark><description>&lt;tr>&lt;td>Name&lt;/td>&lt;td>C&lt;/td></description>
<Point><coordinates>16.02,48</coordinates></Point></Placemark>
</Folder>
<Placemark><name>L</name><styleUrl>#red</styleUrl><MultiGeometry>
<LineString><coordinates>16,48,0 16.01,48,0</coordinates></LineString>
<LineString><coordinates>16.01,48,0
16.02,48,0</coordinates></LineString></MultiGeometry></Placemark>
</Document></kml>"""


@pytest.mark.parametrize("name", ["city.kml", "city.xml", "city.kmz", "city.zip", "latin.kml"])
def test_kml_with_styles_and_data(tmp_path, name):
    path = tmp_path / name
    if name.endswith(("kmz", "zip")):
        write_zip(path, {"files/other.kml": "<kml/>", "doc.kml": KML})
    else:
        encoding = "ISO-8859-1" if "latin" in name else "UTF-8"
        path.write_bytes(KML.replace("UTF-8", encoding).encode(encoding))
    imported = import_source(path)
    assert rides(imported, "L") == both_ways(["Café & Bar", "B", "C"])
    assert (imported.network.name, imported.network.lines["L"].color) == ("Vale Metro", "#d7263d")
    assert not imported.warnings


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (KML[:600], 9, "not KML"),
        (KML.replace("16.01,48<", "16,01,48,0<"), 8, "not a place"),
        ("<kml><NetworkLink/></kml>", 1, "only links"),
        ('<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', 1, "entity"),
        ("<kml>" + "<Folder>" * 200, 1, "nested"),
        (kml_text([piece("L", "AB")]), 1, "no points"),
        (kml_text([*points("PQ"), piece("L", "AB")]), 1, "no line runs within"),
    ],
    ids=range(7),
)
def test_a_fault_of_kml_is_told(tmp_path, text, line, words):
    fault = refused(write_text(tmp_path / "city.kml", text))
    assert (fault.span.line, words in fault.message) == (line, True)


def _slots(value):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from _slots(value[key])


@examples(150)
@given(st.data())
def test_geojson_of_the_wrong_shape_ends_in_a_result_or_a_message(tmp_path_factory, data):
    features = json.loads(json.dumps([*points("ABC", line="L"), piece("L", "ABC"), piece("", "BC")]))
    holder, key = data.draw(st.sampled_from(list(_slots(features))))
    wrong = [
        None,
        True,
        0,
        90,
        -1e308,
        "",
        "Polygon",
        "MultiPolygon",
        "MultiPoint",
        [],
        [[]],
        [None],
        {},
        {"a": 1},
    ]
    holder[key] = data.draw(st.sampled_from(wrong))
    with suppress(MapError):
        assert drawing(tmp_path_factory.getbasetemp(), features).network.lines


@examples(150)
@given(
    position=st.integers(0, len(KML)),
    length=st.integers(0, 12),
    new=st.sampled_from(["", ",", " ", "9", "nan"]),
)
def test_damaged_kml_ends_in_a_result_or_a_message(tmp_path_factory, position, length, new):
    path = write_text(
        tmp_path_factory.getbasetemp() / "city.kml", KML[:position] + new + KML[position + length :]
    )
    with suppress(MapError):
        assert import_source(path).network.lines
