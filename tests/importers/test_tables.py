"""Tables of stops."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapgen.importers import messages, sources
from mapgen.importers.names import clean
from mapgen.importers.sources import import_source
from mapgen.importers.tables import conversion
from tests.importers.sources import legs, refused, rides, routes, said, write_text
from tests.sampling import examples

PLAIN = "line,station,order,colour,latitude,longitude\nRed,A,1,#ff0000,48.1,-16.1\nRed,B,2,,48.2,-16.2\n"


def table(tmp_path, text):
    return import_source(write_text(tmp_path / "stops.csv", text))


def test_a_lines_name_in_full_width_letters_is_the_same_line(tmp_path):
    assert routes(table(tmp_path, "line,station\nJR,A\nＪＲ,B\njr,C\n")) == {"JR": ["ABC"]}


def test_a_stray_zero_byte_is_not_taken_for_utf_16(tmp_path):
    fault = refused(write_text(tmp_path / "stops.csv", PLAIN.replace("A,", "A\0,")))
    assert fault.message == "this is not a text file"


def test_a_table_becomes_a_tidy_file(tmp_path):
    assert table(tmp_path, PLAIN).text == (
        "name: stops\ncredit: Data from stops.csv\n\n"
        'lines:\n  Red:\n    color: "#ff0000"\n    route: [A, B]\n\n'
        "stations:\n  A: {at: [48.10000, -16.10000]}\n  B: {at: [48.20000, -16.20000]}\n"
    )


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", "|"),
        PLAIN.replace(",", " , "),
        PLAIN.replace(",", ";").replace(".", ","),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Stops by line, station and order,,\n\n" + PLAIN.replace("\n", "\n,,,,,\n\n"),
        PLAIN + PLAIN.partition("\n")[0],
        PLAIN.replace("\n", ",,\n"),
        PLAIN.replace("Red,B", ",B"),
        PLAIN.replace("Red,B", "RED,B"),
        PLAIN.replace("48.1", "４８．１"),
        PLAIN.replace("#ff0000", "FF0000"),
        'Lon (°),LAT,Notes,Stop Name,Color,Seq.,Route\n"-16,2","48,2","two\nlines",B,,10,Red\n'
        "16.1° W,48.1 N,,A,#ff0000,9.0,Red",
        'Linie,Haltestelle,Farbe,Coordinates\nRed,A,#ff0000,"48.1, -16.1"\nRed,B,,"48.2,-16.2"',
    ],
)
def test_the_ways_of_spreadsheets_read_alike(tmp_path, text):
    assert table(tmp_path, text).text == table(tmp_path, PLAIN).text


@pytest.mark.parametrize(
    ("rows", "expected", "warned"),
    [
        ("A, B, C, A,", ["ABCA"], False),
        ("B,x D,X A, B, C,", ["ABC", "BD"], False),
        ("A,n B,n C,n A,s B,s D,s", ["ABC", "BD"], False),
        ("A, B, C,n D,s E,s", ["AB", "BC", "BDE"], True),
    ],
)
def test_branches(tmp_path, rows, expected, warned):
    imported = table(tmp_path, "line,station,branch\n" + "".join(f"L,{row}\n" for row in rows.split()))
    assert routes(imported) == {"L": expected}
    assert bool(imported.warnings) is warned


def test_one_name_in_two_places_is_two_stations(tmp_path):
    imported = table(tmp_path, "line,stop,lat,lon\nR,A,48,16\nR,B,48.1,16\nS,B,49,16\nS,a,48.001,16\n")
    assert routes(imported) == {"R": ["AB (R)"], "S": ["B (S)A"]}
    assert "two stations" in said(imported)


@pytest.mark.parametrize(
    "header",
    [
        "Metro Line,Station Names",
        "lineName,stationName",
        "MRT_LINE,STN_NAME",
        "Line name,Name of station",
        "路線名,駅名",
    ],
)
def test_headers_may_be_loose(tmp_path, header):
    assert routes(table(tmp_path, f"{header},Line number of cars\nL,A,6\nL,B,6\n")) == {"L": ["AB"]}


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        pytest.param("B,R2 C,R10 A,R1", ["ABC"], id="by number"),
        pytest.param("B,X7/R2 C,R3 A,R1", ["ABC"], id="an interchange's several codes"),
        pytest.param("A,A2 B,A1 C,B1 D,B2", ["ABCD"], id="one series after another"),
        pytest.param("A,731 B,12 C,90", ["ABC"], id="ids"),
    ],
)
def test_codes_give_the_order(tmp_path, rows, expected):
    text = "line,station,station code\n" + "".join(f"L,{row}\n" for row in rows.split())
    assert routes(table(tmp_path, text)) == {"L": expected}


@pytest.mark.parametrize(
    ("header", "rows", "trips"),
    [
        ("station,direction", "A,x B,x C,x D,x D,y P,y B,y A,y", ["ABCD", "DPBA"]),
        ("station,direction", "A,x B,x", ["AB", "BA"]),
        ("station,order", "A,1 B,2 C,3 C,1 B,2 A,3", ["ABC", "CBA"]),
        ("station", "A B C C B A", ["ABC", "CBA"]),
        ("from,to", "B,C A,B B,D", ["ABC", "CBA", "BDB"]),
        ("From Station,To Station", "A,B B,A B,C C,B C,D", ["ABCD", "CBA"]),
    ],
)
def test_directions_and_links(tmp_path, header, rows, trips):
    imported = table(tmp_path, f"line,{header}\n" + "".join(f"L,{row}\n" for row in rows.split()))
    assert rides(imported, "L") == legs(*trips)


@pytest.mark.parametrize("both", ['"R, S"', "R;S", "R/S", "R & S", "R S", "R-S", '"R\nS"', "\"['R', 'S']\""])
def test_a_cell_may_have_several_lines(tmp_path, both):
    assert routes(table(tmp_path, f"line,station\nR,A\n{both},B\nS,C\n")) == {"R": ["AB"], "S": ["BC"]}


@pytest.mark.parametrize(
    ("cells", "expected"),
    [(["N W", "N Q W", "Q W"], ["N", "W", "Q"]), (["1", "1", "S 1", "S 1"], ["1", "S 1"])],
)
def test_badges_with_spaces_between(tmp_path, cells, expected):
    text = "line,station\n" + "".join(f"{cell},{stop}\n" for cell, stop in zip(cells, "ABCD", strict=False))
    assert list(routes(table(tmp_path, text))) == expected


def test_a_line_may_have_two_names_in_its_own(tmp_path):
    text = 'line,station\nBath & City,A\n"Circle, Bath & City",B\nCircle,C\n'
    assert routes(table(tmp_path, text)) == {"Bath & City": ["AB"], "Circle": ["BC"]}


def test_rows_from_a_to_z_are_joined_by_their_places(tmp_path):
    imported = table(tmp_path, placed([0, 5, 2, 7, 4, 1, 6]) + "L,H,48,16.04\n")
    assert rides(imported, "L") == legs("AFCHEBGD", "DGBEHCFA")


@pytest.mark.parametrize(
    ("text", "columns", "warned"),
    [
        ("Foo;Bar\nL;A\nL;B", {"line": "foo", "station": "BAR"}, ""),
        ("Foo;Bar\nL;A\nL;B", {"line": "1", "station": "2"}, "took this row for the header"),
        ("Our stops\nL\tA\nL\tB", {"line": "1", "station": "2"}, ""),
        ("line,name,Bar\nL,x,A\nL,y,B", {"station": "3"}, ""),
        ("line,station,Bar\nL,B,2\nL,A,1", {"order": "Bar"}, ""),
        ("Bar\nA\nB", {"station": "Bar"}, ""),
    ],
)
def test_the_user_may_name_columns(tmp_path, text, columns, warned):
    imported = import_source(write_text(tmp_path / "L.csv", text), columns=columns)
    assert (routes(imported), said(imported)) == ({"L": ["AB"]}, warned)


CITIES = "town,line,station\nVale,1,A\n,,B\nVale,2,B\n,,C\nPort,1,P\n,,Q\n"


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ([("Town", "vale")], {"1": ["AB"], "2": ["BC"]}),
        ([("1", "Vale"), ("line", "2")], {"2": ["BC"]}),
        ([("town", "Vale"), ("town", "Port"), ("line", "1")], {"1": ["ABPQ"]}),
    ],
)
def test_the_user_may_pick_rows(tmp_path, where, expected):
    assert routes(import_source(write_text(tmp_path / "stops.csv", CITIES), where=where)) == expected


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, '"town" tells apart: Vale, Port'),
        ({"where": [("city", "Vale")]}, '1 "town", 2 "line"'),
        ({"where": [("town", "Hill")]}, '"Vale", "Port"'),
        ({"columns": {"station": "Halt"}}, 'no column "Halt"; the columns begin 1 "town"'),
    ],
)
def test_a_refusal_names_what_it_saw(tmp_path, options, words):
    assert words in refused(write_text(tmp_path / "stops.csv", CITIES), **options).message


def test_networks_that_are_sorted_by_line_are_told_by_their_numbers(tmp_path):
    rows = "Vale,1,A,1 Vale,1,B,2 Port,1,P,1 Port,1,Q,2 Vale,2,B,1 Vale,2,C,2"
    text = "\n".join(["system,line,station,order", *rows.split()])
    assert "--where system=Vale" in refused(write_text(tmp_path / "stops.csv", text)).hint


def test_wrong_coordinates_do_not_make_two_networks(tmp_path):
    rows = [f"L,{key},{48 + (n > 2)},{16 + n / 75},{2001 + (n > 2)}" for n, key in enumerate("ABCDEF")]
    text = "\n".join(["line,station,lat,lon,opened", *rows, "M,A,,,2001", "M,P,,,2001"])
    assert routes(table(tmp_path, text))["L"] == ["ABCDEF"]


def test_a_line_takes_its_commonest_spelling(tmp_path):
    assert list(routes(table(tmp_path, "line,station\nRED,A\nRed,B\nRed,C\n"))) == ["Red"]


def test_a_line_may_run_through_two_towns(tmp_path):
    text = "city,line,station,order\nVale,L,A,1\nVale,L,B,2\nPort,L,C,3\nPort,L,D,4\n"
    assert routes(table(tmp_path, text)) == {"L": ["ABCD"]}


def test_a_branch_that_was_merged_holds_in_text_too(tmp_path):
    text = "line,station,branch\nL,A,\n,B,\n,C,\n,B,x\n,P,\n,Q,\n"
    assert routes(table(tmp_path, text)) == {"L": ["ABC", "BPQ"]}


def test_a_lone_empty_line_is_pointed_out(tmp_path):
    assert "taken to be on L" in said(table(tmp_path, "station,line\nA,L\nB,L\nSource: a survey,\n"))


def test_a_zone_may_end_in_point_zero(tmp_path):
    assert table(tmp_path, "line,station,zone\nL,A,1.0\nL,B,2.0\n").network.zones == ("1", "2")


def placed(easts):
    return "line,station,lat,lon\n" + "".join(
        f"L,{k},48,{16 + x / 75}\n" for k, x in zip("ABCDEFG", easts, strict=True)
    )


@pytest.mark.parametrize(
    ("easts", "unplaced", "words"),
    [
        ([0, 1, 2, 3, 4, 5, 30], "", ""),
        ([0, 1, 2, 40, 4, 5, 6], "D", "zigzags to D"),
        ([0, 1, 2, 3, 4, 5, -12], "G", "zigzags to G"),
        ([0, 1, 2, 3, 1, 5, 6], "E", "same coordinates"),
        ([0, 1, 2, 4, 3, 5, 6], "DE", "changed places"),
        ([0, 4, 2, 6, 1, 5, 3], "", "zigzags: in this order"),
    ],
    ids=["an airport", "a stray", "a stray terminus", "a copied cell", "two swapped", "rows out of order"],
)
def test_coordinates_in_doubt_are_pointed_out(tmp_path, easts, unplaced, words):
    imported = table(tmp_path, placed(easts))
    assert "".join(key for key, station in imported.network.stations.items() if not station.at) == unplaced
    assert imported.text.count("# in doubt: at: [48") == len(unplaced)
    assert words in said(imported) if words else not imported.warnings


def test_notes_in_names_make_interchanges_and_walks(tmp_path):
    text = """line,station
Red line,Heath (First station)
Red line,Mill (East)
Red line,Mill (West) [Conn: Aqua]
Red line branch,Mill (East)
Red line branch,Docks Conn:Blue
Blue line,Docks [Conn: Red]
Blue line,Lake
Aqua line,Weir [Conn: Red]
Aqua line,Dunes
"""
    network = table(tmp_path, text).network
    assert list(network.stations) == ["Heath", "Mill (East)", "Mill (West)", "Docks", "Lake", "Weir", "Dunes"]
    assert [(line.badge_text, len(line.routes)) for line in network.lines.values()] == [
        ("Red", 2),
        ("Blue", 1),
        ("Aqua", 1),
    ]
    assert [set(walk) for walk in network.walks] == [{"Weir", "Mill (West)"}]


def test_a_noted_connection_outweighs_coordinates(tmp_path):
    imported = table(
        tmp_path, "line,stop,lat,lon\nR,A,48,16\nR,B,48.1,16\nS,B (for R),48.2,16\nS,C,48.3,16\n"
    )
    assert routes(imported) == {"R": ["AB"], "S": ["BC"]}
    assert "11.1 km from those in an earlier row" in said(imported)


def test_codes_zones_and_second_names_are_kept(tmp_path):
    network = table(
        tmp_path, "line,station,code,zone,alt\nL,A,L1,1,Ay\nL,B,L2,1/2,\nM,B,M1,,\nM,C,M2,2,\n"
    ).network
    assert [(s.codes, s.zones, s.alt) for s in network.stations.values()] == [
        (("L1",), ("1",), "Ay"),
        (("L2", "M1"), ("1", "2"), ""),
        (("M2",), ("2",), ""),
    ]


def test_an_unknown_colour_is_reported(tmp_path):
    imported = table(tmp_path, PLAIN.replace("#ff0000", "rot"))
    assert imported.network.lines["Red"].color is None
    assert "'rot'" in said(imported)


@pytest.mark.parametrize(
    ("text", "line", "word"),
    [
        ("", 1, "no header"),
        ("\nRed,A\nRed,B\n", 2, "no header"),
        ("line,station\n", 1, "no stops"),
        ("line,station\n,A\n", 2, "no line"),
        ("line,station\nRed,A\nRed,Washington, D.C.\n", 3, "more values"),
        ('line,station\nRed,A\nRed,"B\nRed,C\n', 3, "never closed"),
        (PLAIN + "Blue,C\n", 4, "only this stop"),
        (PLAIN + "Red,C\n", 4, "no order"),
        (PLAIN + "Red,C,2\n", 4, "the order 2"),
        (PLAIN + "Red,C,last\n", 4, "not a number"),
        (PLAIN + "Red,C,3,,148,16\n", 4, "Earth"),
        (PLAIN + "Red,C,3,,48,\n", 4, "Earth"),
        (PLAIN + f"Red,{'C' * 300},3\n", 1, "limit"),
    ],
)
def test_a_fault_is_told_with_its_line(tmp_path, text, line, word):
    fault = refused(write_text(tmp_path / "stops.csv", text))
    assert fault.span.line == line
    assert word in fault.message


@pytest.mark.parametrize(
    ("module", "limit"),
    [
        (sources, "MAX_TABLE_BYTES"),
        (sources, "MAX_GRAPH_BYTES"),
        (messages, "MAX_STATIONS"),
        (conversion, "MAX_CHOSEN_ROWS"),
    ],
)
def test_a_file_past_a_limit_is_refused(tmp_path, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 1)
    assert "limit" in refused(write_text(tmp_path / "stops.csv", PLAIN)).message


AWKWARD = [
    "No",
    "010",
    "1.50",
    "12:30",
    "null",
    "~",
    "go:cw",
    "turn left",
    "Pass: X",
    "a #1",
    "*a",
    "<<",
    "- a",
    "=",
]


@examples(150)
@given(st.sampled_from(AWKWARD) | st.text(st.characters(codec="utf-8", exclude_characters="\0"), max_size=8))
def test_a_name_stays_as_it_is(tmp_path_factory, name):
    name = clean(name) or "Market"
    cell = '"' + name.replace('"', '""') + '"'
    imported = table(tmp_path_factory.mktemp("table"), f"line,station\n{cell},{cell}\n{cell},The far end\n")
    assert list(imported.network.lines) == [name]
    assert [station.name for station in imported.network.stations.values()] == [name, "The far end"]
