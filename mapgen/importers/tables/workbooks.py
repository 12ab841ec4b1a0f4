"""The sheets of an Excel or OpenDocument workbook."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZipFile, is_zipfile

from mapgen.diagnostics import MapError, Span
from mapgen.importers.limits import MAX_TABLE_BYTES, MAX_WORKBOOK_BYTES
from mapgen.importers.messages import QUOTED_CHARACTERS, refusal
from mapgen.importers.names import clean
from mapgen.importers.tables.extents import COPY_ALONE, Extent, Merge, measure
from mapgen.importers.tables.old_excel import measure_old
from mapgen.importers.tables.sheets import Record, Sheet, cell_text, check_row_count, one_line
from mapgen.reading.source.text import too_large


def read_workbook(path: Path) -> list[Sheet]:
    """The visible ones. A merged cell holds for all its rows and columns."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    sheets, rows = [], 0
    with _damage(path):
        extent = _measure(path)
        # From an open file the format is told by the contents, so a wrong ending does no harm.
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as book:
            for about in book.sheets_metadata:
                if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
                    is_excel, name = not extent.is_open_document, clean(about.name)
                    sheet = book.get_sheet_by_name(about.name, load_merged_cells=is_excel)
                    check_row_count(rows := rows + sheet.height, extent.span)
                    top, left = sheet.start or (0, 0)
                    grid = [[""] * left + list(map(_text, values)) for values in sheet.to_python()]
                    merges = sheet.merged_cell_ranges if is_excel else extent.merges.get(about.name, ())
                    _unmerge(grid, top, merges, extent)
                    sheets.append(Sheet(list(_records(grid, top, f"{path}/{name}")), name))
    return sheets


def _measure(path: Path) -> Extent:
    span = Span(str(path))
    if path.stat().st_size > MAX_TABLE_BYTES:
        raise too_large(span.path, MAX_TABLE_BYTES)
    with path.open("rb") as file:
        is_packed = file.read(2) == b"PK" and is_zipfile(file)
    if not is_packed:
        return measure_old(path.read_bytes(), span)
    with ZipFile(path) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_WORKBOOK_BYTES:
            message = f"the workbook unpacks to more than the limit of {MAX_WORKBOOK_BYTES / 1e6:g} MB"
            raise refusal(span, message, COPY_ALONE)
        return measure(archive, span)


def _text(value: object) -> str:
    """A workbook holds line 7 as the number 7.0."""
    return cell_text(str(int(value) if isinstance(value, float) and value.is_integer() else value))


def _unmerge(grid: list[list[str]], top: int, merges: Iterable[Merge], extent: Extent) -> None:
    """`grid` begins at the row `top`. A merge adds no rows to it."""
    for (first, left), (last, right) in merges:
        if 0 <= first - top < len(grid) and left < len(grid[0]) and (value := grid[first - top][left]):
            rows = grid[first - top : max(last, first) - top + 1]
            width = len(rows[0][left : right + 1])
            extent.fill(0, 0, len(value) * width * len(rows))
            for cells in rows:
                cells[left : left + width] = [value] * width


def _records(grid: list[list[str]], top: int, path: str) -> Iterator[Record]:
    for number, cells in enumerate(grid, top + 1):
        if any(cells):
            text = one_line(", ".join(cells).rstrip(", ")[:QUOTED_CHARACTERS])
            yield Record(cells, Span(path, number, text=text))


@contextmanager
def _damage(path: Path) -> Iterator[None]:
    try:
        yield
    except (MapError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the library's Rust is no Exception.
        hint = 'open it in a spreadsheet and save it again, without a password, or as "CSV UTF-8"'
        raise refusal(Span(str(path)), f"this workbook cannot be read: {error}", hint) from error
