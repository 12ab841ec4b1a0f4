"""Excel and OpenDocument workbooks."""

import re
from contextlib import suppress
from zipfile import ZipFile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapgen.diagnostics import MapError
from mapgen.importers.sources import import_source
from mapgen.importers.tables import extents, workbooks
from mapgen.importers.tables import sheets as sheets_module
from tests.importers.sources import legs, ods, refused, rides, routes, said, write_zip, xlsx
from tests.sampling import examples

ROWS = [
    ["Our stops"],
    [],
    ["Line", "Station", "Order", "Lat", "Lon"],
    [7, "B", 2, 48.2, 16],
    [None, "A", 1, 48.1, 16],
]


@pytest.mark.parametrize("save", [xlsx, ods])
class TestWorkbooks:
    def test_numbers_and_merged_cells(self, tmp_path, save):
        imported = import_source(save(tmp_path, {"Notes": [["Draft"]], "Stops": ROWS}))
        assert routes(imported) == {"7": ["AB"]}
        assert imported.network.stations["A"].at == (48.1, 16)
        assert "Notes" in said(imported)

    def test_a_sheet_for_each_line(self, tmp_path, save):
        sheets = {"Red": [["Station"], ["A"], ["B"]], "Blue": [["Station"], ["B"], ["C"]]}
        assert routes(import_source(save(tmp_path, sheets))) == {"Red": ["AB"], "Blue": ["BC"]}

    def test_a_fault_names_its_sheet_and_row(self, tmp_path, save):
        span = refused(save(tmp_path, {"Stops": [*ROWS, [7, "C", "last"]]})).span
        assert (span.path.endswith("Stops"), span.line) == (True, 6)

    def test_half_a_file_is_refused(self, tmp_path, save):
        path = save(tmp_path, {"Stops": ROWS})
        path.write_bytes(path.read_bytes()[:400])
        assert "workbook cannot be read" in refused(path).message

    @pytest.mark.parametrize(
        ("module", "limit"),
        [
            (workbooks, "MAX_TABLE_BYTES"),
            (workbooks, "MAX_WORKBOOK_BYTES"),
            (extents, "MAX_CELLS"),
            (extents, "MAX_ELEMENTS"),
            (extents, "MAX_WORKBOOK_TEXT"),
            (sheets_module, "MAX_TABLE_ROWS"),
        ],
    )
    def test_limits(self, tmp_path, save, monkeypatch, module, limit):
        monkeypatch.setattr(module, limit, 3)
        assert "limit" in refused(save(tmp_path, {"Stops": ROWS})).message


def test_merged_cells_of_open_document(tmp_path):
    rows = [
        ["line", "direction", "station"],
        *(["L", way, stop] for way, stop in zip("x..y..", "ABCCPA", strict=True)),
    ]
    with ZipFile(ods(tmp_path, {"Stops": rows})) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    text = re.sub("><text:p>([xy])<", r' table:number-rows-spanned="3"><text:p>\1<', parts["content.xml"])
    text = re.sub(
        r"<table:table-cell [^<]*<text:p>\.</text:p></table:table-cell>", "<table:covered-table-cell/>", text
    )
    assert rides(
        import_source(write_zip(tmp_path / "stops.ods", parts | {"content.xml": text})), "L"
    ) == legs("ABCPA")


def test_hidden_sheets_are_not_read(tmp_path):
    hidden = [["line", "station"], ["Old", "X"], ["Old", "Y"]]
    assert routes(import_source(xlsx(tmp_path, {"Stops": ROWS, "Hidden": hidden}))) == {"7": ["AB"]}


@examples(40)
@given(position=st.integers(0, 5000), new=st.binary(max_size=2))
def test_damaged_bytes_end_in_a_result_or_a_message(tmp_path_factory, position, new):
    path = xlsx(tmp_path_factory.getbasetemp(), {"Stops": ROWS})
    data = path.read_bytes()
    path.write_bytes(data[:position] + new + data[position + 1 :])
    with suppress(MapError):
        assert import_source(path).network.lines
