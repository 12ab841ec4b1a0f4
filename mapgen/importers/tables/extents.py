"""How far a workbook's sheets reach and how much text they hold, measured without building them.

The library makes a sheet a full rectangle of cells, with a copy of its text in each, before it can be asked its
size. So a few bytes that name a far cell, or repeat a long text, would take gigabytes.
"""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO
from xml.parsers import expat
from zipfile import ZipFile

from mapgen.diagnostics import Span
from mapgen.importers.limits import MAX_CELLS, MAX_ELEMENTS, MAX_WORKBOOK_TEXT
from mapgen.importers.messages import refusal
from mapgen.importers.packing import read_varint

COPY_ALONE = "copy the table alone into a new workbook"

Merge = tuple[tuple[int, int], tuple[int, int]]  # the first and last row and column, from 0

_REFERENCE = re.compile(r"([A-Za-z]+)(\d+)")
# Types of the records of binary workbooks.
_XLSB_ROW, _XLSB_CELLS, _XLSB_SHARED_CELL, _XLSB_STRING = 0, range(2, 12), 7, 19


@dataclass
class Extent:
    """Refuses a workbook as soon as it is too large.

    `merges` has those of OpenDocument, by sheet, since the library reads only Excel's.
    """

    span: Span
    merges: dict[str, list[Merge]] = field(default_factory=dict)
    is_open_document: bool = False
    strings: list[int] = field(default_factory=list)  # the length of each shared one
    _cells: int = 0  # of the sheets before this one
    _rows: int = 0
    _columns: int = 0
    _text: int = 0
    _elements: int = 0

    def count_element(self) -> None:
        self._elements += 1
        if self._elements > MAX_ELEMENTS:
            message = (
                f"the workbook has more than the limit of {MAX_ELEMENTS:,} elements, empty cells among them"
            )
            raise refusal(self.span, message, COPY_ALONE)

    def next_sheet(self) -> None:
        self._cells += self._rows * self._columns
        self._rows = self._columns = 0

    def fill(self, row: int, column: int, text: int = 0) -> None:
        """Notes a cell that is not empty, counting from 1, and the characters that it adds."""
        self._rows, self._columns = max(self._rows, row), max(self._columns, column)
        self._text += text
        if self._cells + self._rows * self._columns > MAX_CELLS:
            message = (
                f"the sheets span more than the limit of {MAX_CELLS:,} cells: "
                f"one is filled as far as row {self._rows:,} and column {self._columns:,}"
            )
            raise refusal(self.span, message, f"delete any stray cells, or {COPY_ALONE}")
        if self._text > MAX_WORKBOOK_TEXT:
            message = f"the cells hold more than the limit of {MAX_WORKBOOK_TEXT:,} characters"
            raise refusal(self.span, message, COPY_ALONE)

    def shared(self, index: int) -> int:
        return self.strings[index] if 0 <= index < len(self.strings) else 0


def measure(archive: ZipFile, span: Span) -> Extent:
    extent = Extent(span)
    # A sheet may be kept under any name, so every part is looked at; those with shared strings come first.
    for entry in sorted(archive.infolist(), key=lambda entry: "sharedstrings" not in entry.filename.lower()):
        name = entry.filename.lower()
        with archive.open(entry) as part:
            if name == "content.xml":
                extent.is_open_document = True
                _OpenDocument(extent).read(part)
            elif name.endswith(".bin") and ("sheets/" in name or "sharedstrings" in name):
                _measure_binary(part.read(), extent)
            elif (
                not name.endswith((".rels", ".vml"))
                and part.read(64).lstrip(b"\xef\xbb\xbf \r\n")[:1] == b"<"
            ):
                part.seek(0)
                _Excel(extent).read(part)
        extent.next_sheet()
    return extent


class _Part:
    """Hands the elements of some XML to `start` and `end`, without their prefixes."""

    def __init__(self, extent: Extent) -> None:
        self.extent = extent
        self.row = self.column = self.length = 0
        self.last_text = ""

    def read(self, part: IO[bytes]) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._element
        parser.EndElementHandler = lambda name: self.end(name.rpartition(":")[2])
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = self._entity
        parser.ParseFile(part)

    def _element(self, name: str, facts: dict[str, str]) -> None:
        self.extent.count_element()
        self.start(name.rpartition(":")[2], facts)

    def _text(self, text: str) -> None:
        self.length += len(text)
        self.last_text = text

    def _entity(self, *_: object) -> None:
        raise ValueError("it declares entities, as no spreadsheet does")

    def start(self, name: str, facts: dict[str, str]) -> None:
        raise NotImplementedError

    def end(self, name: str) -> None:
        raise NotImplementedError


class _Excel(_Part):
    is_shared = in_cell = False

    def start(self, name: str, facts: dict[str, str]) -> None:
        if name == "c":
            self.column, self.length = self.column + 1, 0
            self.in_cell, self.is_shared = True, facts.get("t") == "s"
            if found := _REFERENCE.fullmatch(facts.get("r", "")):
                self.row, self.column = int(found[2]), 0
                for letter in found[1][:8].upper():
                    self.column = 26 * self.column + ord(letter) - ord("A") + 1
        elif name == "row":
            self.row, self.column = int(facts["r"]) if facts.get("r", "").isdecimal() else self.row + 1, 0
        elif name == "si":
            self.length = 0

    def end(self, name: str) -> None:
        if name in ("v", "is") and self.in_cell and (self.length or name == "is"):
            is_index = self.is_shared and self.last_text.strip().isdecimal()
            self.extent.fill(
                self.row, self.column, self.extent.shared(int(self.last_text)) if is_index else self.length
            )
        elif name == "c":
            self.in_cell = False
        elif name == "si":
            self.extent.strings.append(self.length)


class _OpenDocument(_Part):
    """`row` and `column` are the last that the present row and cell are repeated to."""

    rows = columns = 1
    is_filled = False
    sheet = ""

    def start(self, name: str, facts: dict[str, str]) -> None:
        facts = {key.rpartition(":")[2]: value for key, value in facts.items()}

        def count(key: str) -> int:
            return max(int(facts.get(key, 1)), 1)

        if name == "table":
            self.extent.next_sheet()
            self.row, self.sheet = 0, facts.get("name", "")
        elif name == "table-row":
            self.rows = count("number-rows-repeated")
            self.row, self.column = self.row + self.rows, 0
        elif name in ("table-cell", "covered-table-cell"):
            self.columns = count("number-columns-repeated")
            first = self.row - self.rows, self.column
            last = first[0] + count("number-rows-spanned") - 1, first[1] + count("number-columns-spanned") - 1
            if last != first:
                self.extent.merges.setdefault(self.sheet, []).append((first, last))
            self.column += self.columns
            self.is_filled = any("value" in key or key == "formula" for key in facts)
            self.length = sum(len(facts.get(key, "")) for key in ("string-value", "formula"))
        elif name == "s":
            self.length += count("c")

    def end(self, name: str) -> None:
        if name in ("table-cell", "covered-table-cell") and (self.is_filled or self.length):
            self.extent.fill(self.row, self.column, self.length * self.rows * self.columns)


def _measure_binary(data: bytes, extent: Extent) -> None:
    row = 0
    for kind, body in _records(data):
        extent.count_element()
        if kind == _XLSB_STRING:
            extent.strings.append(len(body) // 2)
        elif kind == _XLSB_ROW:
            row = struct.unpack_from("<I", body)[0]
        elif kind in _XLSB_CELLS:
            is_shared = kind == _XLSB_SHARED_CELL
            text = extent.shared(struct.unpack_from("<I", body, 8)[0]) if is_shared else len(body) // 2
            extent.fill(row + 1, struct.unpack_from("<I", body)[0] + 1, text)


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Each begins with its type and its size, seven bits to a byte."""
    position = 0
    while position < len(data):
        kind, position = read_varint(data, position)
        size, position = read_varint(data, position)
        yield kind, data[position : position + size]
        position += size
