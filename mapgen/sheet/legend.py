"""The legend: every line and those symbols that the map uses, in columns, and then the map's notes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from mapgen.drawn.curves import length
from mapgen.drawn.labels import Badge
from mapgen.drawn.layout import Layout
from mapgen.metrics import NAME_SIZE
from mapgen.network import Line, Network
from mapgen.picture import symbols
from mapgen.picture.backdrop import zone_sample
from mapgen.picture.dressing import Dressing
from mapgen.picture.paths import number
from mapgen.picture.pen import Element, Pen
from mapgen.picture.runs import Run
from mapgen.sheet.arrangement import Table
from mapgen.sheet.samples import SAMPLE_LENGTH, stroke_sample, symbol_samples
from mapgen.type.wrapping import badge_size, fill_rows

ROW_PITCH = 25.0
WORD_GAP = 8.0
COLUMN_GAP = 26.0
MOST_COLUMNS = 12
EVEN_BADGES = 2.3  # badges up to this many times the usual width are made alike, so that names line up
NOTE_SIZE = 12.0
NOTE_PITCH = 16.0  # from row to row
NOTE_GAP = 6.0  # above each note
NARROWEST_NOTES = 220.0
NOTES_SHAPE = 2.0  # long notes widen the legend until they are this many times as wide as they are tall


@dataclass(frozen=True)
class _Entry:
    """Drawn from the origin along its row, and centred on the x axis."""

    width: float
    parts: list[Element]
    line: str | None = None


class Legend:
    """A `mirrored` one runs from right to left."""

    def __init__(
        self,
        pen: Pen,
        network: Network,
        layout: Layout,
        dressing: Dressing,
        words: Mapping[str, str],
        mirrored: bool = False,
    ) -> None:
        self.pen, self.label, self.notes = pen, words["legend"], network.notes
        self.way, self.anchor = -1 if mirrored else 1, "end" if mirrored else None
        widths = sorted(badge_size(line.badge_text, pen.font)[0] for line in network.lines.values())
        median = (
            widths[(len(widths) - 1) // 2] + widths[len(widths) // 2]
        ) / 2  # `statistics` is slow to load
        least = max(width for width in widths if width <= EVEN_BADGES * median)
        self.lines = [
            self._line_entry(line, dressing.runs[key], least) for key, line in network.lines.items()
        ]
        self.symbols = [
            self._entry(self._set(parts, width), width, name or words[key])
            for key, parts, width, name in symbol_samples(pen, network, layout, dressing)
        ]
        if numbered := [zone.band.zone for zone in layout.backdrop.zones if zone.inscriptions]:
            zone = numbered[:2][-1]  # the second, which is the first to be tinted
            parts, width = zone_sample(pen.sample(), zone, SAMPLE_LENGTH)
            self.symbols.append(
                self._entry(self._set(parts, width), width, words["zone"].replace("{zone}", zone))
            )

    def row_counts(self) -> set[int]:
        """The numbers of rows that make even columns."""
        totals = len(self.lines), len(self.symbols) or 1, len(self.lines) + len(self.symbols)
        return {math.ceil(total / columns) for total in totals for columns in range(1, MOST_COLUMNS + 1)}

    def size(self, rows: int) -> tuple[float, float]:
        width, height = _size(self._columns(rows))
        notes = [row for note in self._note_rows(width, height) for row in note]
        widths = [self.pen.font.width(text, NOTE_SIZE) for text, _ in notes]
        return max([width, *widths]), notes[-1][1] + NOTE_PITCH - NOTE_SIZE if notes else height

    def raggedness(self, rows: int) -> float:
        """The share of the columns' places that stay empty."""
        columns = self._columns(rows)
        return 1 - sum(map(len, columns)) / (len(columns) * max(map(len, columns)))

    def draw(self, place: Table) -> Element:
        x = place.box.left if self.way > 0 else place.box.right
        transform = f"translate({number(x)} {number(place.box.top)}) scale({number(place.scale)})"
        entries, left, columns = [], 0.0, self._columns(place.rows)
        for column in columns:
            for row, entry in enumerate(column):
                moved = f"translate({number(self.way * left)} {number((row + 0.5) * ROW_PITCH)})"
                entries.append(
                    self.pen.element("g", "legend-entry", *entry.parts, data_line=entry.line, transform=moved)
                )
            left += _pitch(column)
        for note in self._note_rows(*_size(columns)):
            spans = [self.pen.text("tspan", "", text, bold=False, x=0, y=y) for text, y in note]
            entries.append(
                self.pen.element(
                    "text",
                    "legend-note",
                    *spans,
                    words="",
                    font_size=NOTE_SIZE,
                    fill=self.pen.ink,
                    text_anchor=self.anchor,
                )
            )
        return self.pen.element(
            "g", "legend", *entries, transform=transform, fill="none", role="group", aria_label=self.label
        )

    def _note_rows(self, width: float, top: float) -> list[list[tuple[str, float]]]:
        """Each note's rows with their baselines, under columns of that width and height."""
        area = NOTE_PITCH * sum(self.pen.font.width(note, NOTE_SIZE) for note in self.notes)
        widest = max(width, NARROWEST_NOTES, math.sqrt(NOTES_SHAPE * area))
        notes = []
        for note in self.notes:
            rows = fill_rows(note, self.pen.font, NOTE_SIZE, widest)
            notes.append(
                [(row, top + NOTE_GAP + NOTE_SIZE + index * NOTE_PITCH) for index, row in enumerate(rows)]
            )
            top += NOTE_GAP + len(rows) * NOTE_PITCH
        return notes

    def _columns(self, rows: int) -> list[list[_Entry]]:
        """The symbols stay together: beneath the last lines if they all fit there, else in a new column."""
        beneath = len(self.symbols) <= -len(self.lines) % rows
        groups = [self.lines + self.symbols] if beneath else [self.lines, self.symbols]
        return [group[first : first + rows] for group in groups for first in range(0, len(group), rows)]

    def _line_entry(self, line: Line, runs: list[Run], least: float) -> _Entry:
        """A length of the line that ends in its badge. It looks as most of the line's open track does."""
        width, height = badge_size(line.badge_text, self.pen.font)
        width = max(width, least)
        left = SAMPLE_LENGTH if self.way > 0 else -SAMPLE_LENGTH - width
        badge = Badge(line.key, "", left, -height / 2, width, height)
        lengths = {
            run.pattern: sum(length(r.curve) for r in runs if r.pattern == run.pattern) for run in runs
        }
        usual = max(
            lengths, key=lambda each: (each not in ("planned", "closed"), lengths[each]), default=line.style
        )
        stroke = stroke_sample(self.pen, line.key, usual, self.way * (SAMPLE_LENGTH + 1))
        parts = [*stroke, symbols.line_badge(self.pen, badge, "legend-badge")]
        name = "" if line.name in (line.key, line.badge_text) else line.name
        return self._entry(parts, SAMPLE_LENGTH + width, name, line.key)

    def _set(self, parts: list[Element], width: float) -> list[Element]:
        """A sample of that width, at the start of its row."""
        return (
            parts
            if self.way > 0
            else [self.pen.element("g", "", *parts, transform=f"translate({number(-width)})")]
        )

    def _entry(self, parts: list[Element], width: float, words: str, line: str | None = None) -> _Entry:
        if not words:
            return _Entry(width, parts, line)
        x, y = width + WORD_GAP, symbols.CAPITAL_HEIGHT * NAME_SIZE / 2
        look = {"font_size": NAME_SIZE, "fill": self.pen.ink, "text_anchor": self.anchor}
        text = self.pen.text("text", "", words, False, x=self.way * x, y=y, **look)
        return _Entry(x + self.pen.font.width(words, NAME_SIZE), [*parts, text], line)


def _pitch(column: list[_Entry]) -> float:
    return max(entry.width for entry in column) + COLUMN_GAP


def _size(columns: list[list[_Entry]]) -> tuple[float, float]:
    return sum(map(_pitch, columns)) - COLUMN_GAP, max(map(len, columns)) * ROW_PITCH
