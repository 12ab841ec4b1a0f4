"""The ways to set a station's name in rows, with its codes and symbols, and the size of a line's badge."""

import math
import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations, pairwise
from typing import Literal, NamedTuple

from mapgen.metrics import (
    ALT_SIZE,
    BADGE_HEIGHT,
    BADGE_PADDING,
    BADGE_SIZE,
    CODE_PADDING,
    CODE_SIZE,
    NAME_SIZE,
    SIGN_GAP,
    SIGN_SIZE,
    TAG_GAP,
    TAG_HEIGHT,
)
from mapgen.network import Network, Station, Symbol
from mapgen.roles import station_roles
from mapgen.type.estimates import is_wide
from mapgen.type.font import Font

MOST_ROWS = 4
MOST_BREAKS = 12  # the places tried in one name, which bounds the search
ROW_GAP = 0.06  # in font sizes, between the ink of two rows
WORTHWHILE = 0.85  # a further row must narrow the block to this share of its width
TAG_ROW = 10 * NAME_SIZE  # the width that codes and symbols may fill, however short the name
WIDEST_SYMBOL = 3.0  # times its height
LONG_WORD = 20  # characters; only a word longer than this is cut, with a hyphen

# How awkward each thing is to read, and how many font sizes of width are given up to save one unit of it.
WIDTH_FOR_SENSE = 5.0
EXTRA_ROW = 1.0
AFTER_SEPARATOR = -0.6
AT_SPACE = 0.0
AFTER_HYPHEN = 0.3
BETWEEN_SCRIPTS = 1.0
BY_SHORT_WORD = 1.2
WITHIN_WIDE_TEXT = 2.5
WITHIN_WORD = 4.0

SEPARATORS = "/·・–—,、:;"
NEVER_FIRST = SEPARATORS + "-ーぁぃぅぇぉっゃゅょァィゥェォッャュョヶケ々。.&"
# A line break stands for a space, except after a hyphen or between ideographs and kana.
_JOINING_BREAK = "(?<=\\w-)\n|(?<=[\u3040-\u9fff])\n(?=[\u3040-\u9fff])"  # slow to compile


class Tag(NamedTuple):
    """A code's chip or a symbol. `left` is measured from the start of its row."""

    kind: Literal["code", "symbol"]
    text: str
    left: float
    width: float


@dataclass(frozen=True)
class Row:
    """One row of a block. `top`, `baseline` and `bottom` are measured down from the top of the block.

    A row with the step-free `sign` has the room for it in its `width`. A row of `tags` has no text.
    `indent` sets it in from the side of the block that its rows are flush with.
    """

    text: str
    size: float
    width: float
    top: float
    baseline: float
    bottom: float
    alt: bool = False
    sign: bool = False
    tags: tuple[Tag, ...] = ()
    indent: float = 0.0


@dataclass(frozen=True)
class Block:
    """A name and its `alt`, wrapped, and under them the station's codes and symbols.

    `cost` is 0 for the rows that the author wrote, and about 1 more for each sensible break.
    """

    rows: tuple[Row, ...]
    width: float
    height: float
    bold: bool
    cost: float

    @property
    def text_rows(self) -> tuple[Row, ...]:
        return tuple(row for row in self.rows if not row.tags)

    @property
    def text_height(self) -> float:
        return self.text_rows[-1].bottom


def name_blocks(network: Network, font: Font) -> dict[str, tuple[Block, ...]]:
    """The candidate blocks of each station at which a line stops."""
    return {
        key: station_blocks(network, key, font, role in ("interchange", "hub"))
        for key, role in station_roles(network).items()
    }


def station_blocks(network: Network, key: str, font: Font, bold: bool) -> tuple[Block, ...]:
    """Those of `wrap_name`, with the map's own symbols and at its size of text."""
    station, scale = network.stations[key], network.look.text
    own = tuple(
        (each, symbol_width(network.symbols[each])) for each in station.symbols if each in network.symbols
    )
    blocks = wrap_name(station, font, bold, own)
    return blocks if scale == 1 else tuple(_scaled(block, scale) for block in blocks)


def one_row(name: str) -> str:
    return re.sub(_JOINING_BREAK, "", name).replace("\n", " ") if "\n" in name else name


def symbol_width(symbol: Symbol) -> float:
    return TAG_HEIGHT * min(max(1.0, symbol.image.ratio), WIDEST_SYMBOL)


@lru_cache(maxsize=4096)  # a preview wraps the same names at every save
def wrap_name(
    station: Station, font: Font, bold: bool, widths: tuple[tuple[str, float], ...] = ()
) -> tuple[Block, ...]:
    """The best block for each number of rows, widest first, where the further row is worth having.

    `widths` are those of the symbols that are not square.
    """
    names = _wrappings(station.name, font, NAME_SIZE, bold)
    alts = _wrappings(station.alt, font, ALT_SIZE, bold=False) if station.alt.strip() else [([], 0.0)]
    tags = _tags(station, font, dict(widths))
    choices = [
        _tagged(_stack(name, alt, font, bold, station.step_free, name_cost + alt_cost), tags)
        for name, name_cost in names
        for alt, alt_cost in alts
    ]
    blocks: list[Block] = []
    for block in sorted(choices, key=lambda block: (len(block.rows), block.width)):
        if not blocks or block.width <= WORTHWHILE * blocks[-1].width:
            blocks.append(block)
    return tuple(blocks)


def badge_size(text: str, font: Font) -> tuple[float, float]:
    """The width and height of the badge that shows a line's `badge_text`."""
    return max(BADGE_HEIGHT, font.width(text, BADGE_SIZE, bold=True) + 2 * BADGE_PADDING), BADGE_HEIGHT


def code_width(code: str, font: Font) -> float:
    return max(TAG_HEIGHT, font.width(code, CODE_SIZE, bold=True) + 2 * CODE_PADDING)


def fill_rows(text: str, font: Font, size: float, widest: float, bold: bool = False) -> list[str]:
    """Running text in as few rows as fit a width, evened out. A word that is wider still gets a row."""
    text = " ".join(text.split())
    places = [
        index
        for index in range(1, len(text))
        if text[index - 1] == " " or (is_wide(text[index]) and _break_cost(text, index) is not None)
    ]
    words = [text[start:end] for start, end in pairwise((0, *places, len(text))) if text]
    widths = [font.width(word, size, bold) for word in words]

    def fill(limit: float) -> list[str]:
        rows: list[str] = []
        used = math.inf
        for word, width in zip(words, widths, strict=True):
            if used + width > limit:
                rows.append("")
                used = 0.0
            rows[-1] += word
            used += width
        return [row.strip() for row in rows]

    return min((fill(widest * share / 10) for share in range(5, 11)), key=len)


def _stack(name: list[str], alt: list[str], font: Font, bold: bool, sign: bool, cost: float) -> Block:
    rows: list[Row] = []
    for index, text in enumerate(name + alt):
        is_alt = index >= len(name)
        size = ALT_SIZE if is_alt else NAME_SIZE
        signed = sign and index == len(name) - 1
        width = font.width(text, size, bold and not is_alt) + signed * (SIGN_GAP + SIGN_SIZE)
        above, below = font.extent(text, size)
        top = rows[-1].bottom + ROW_GAP * size if rows else 0.0
        rows.append(Row(text, size, width, top, top + above, top + above + below, is_alt, signed))
    return Block(tuple(rows), max(row.width for row in rows), rows[-1].bottom, bold, cost)


def _scaled(block: Block, scale: float) -> Block:
    rows = (
        replace(
            row,
            **{name: scale * getattr(row, name) for name in ("size", "width", "top", "baseline", "bottom")},
            tags=tuple(tag._replace(left=scale * tag.left, width=scale * tag.width) for tag in row.tags),
        )
        for row in block.rows
    )
    return replace(block, rows=tuple(rows), width=scale * block.width, height=scale * block.height)


def _tags(station: Station, font: Font, widths: dict[str, float]) -> list[Tag]:
    codes = [Tag("code", code, 0.0, code_width(code, font)) for code in station.codes]
    return codes + [Tag("symbol", symbol, 0.0, widths.get(symbol, TAG_HEIGHT)) for symbol in station.symbols]


def _tagged(block: Block, tags: list[Tag]) -> Block:
    """The block with the tags under it, in as few rows as will do."""
    rows = list(block.rows)
    for tag in tags:
        last = rows[-1]
        left = last.width + TAG_GAP
        if last.tags and left + tag.width <= max(block.width, TAG_ROW):
            rows[-1] = replace(last, width=left + tag.width, tags=(*last.tags, tag._replace(left=left)))
        else:
            top, bottom = last.bottom + TAG_GAP, last.bottom + TAG_GAP + TAG_HEIGHT
            rows.append(Row("", CODE_SIZE, tag.width, top, bottom, bottom, tags=(tag,)))
    return replace(block, rows=tuple(rows), width=max(row.width for row in rows), height=rows[-1].bottom)


def _wrappings(text: str, font: Font, size: float, bold: bool) -> list[tuple[list[str], float]]:
    """The best rows, with their cost, for each number of rows. An author's own rows are left as they are."""
    text = " ".join(filter(None, text.replace("\t", " ").split(" ")))
    if "\n" in text:
        return [([row.strip(" ") for row in text.split("\n")], 0.0)]
    breaks = _breaks(text)

    def badness(cuts: tuple[int, ...]) -> float:
        widest = max(font.width(row, size, bold) for row in _cut(text, cuts, breaks))
        return widest / size + WIDTH_FOR_SENSE * sum(breaks[cut] for cut in cuts)

    best = [min(combinations(breaks, count), key=badness) for count in range(min(MOST_ROWS, len(breaks) + 1))]
    return [(_cut(text, cuts, breaks), sum(EXTRA_ROW + breaks[cut] for cut in cuts)) for cuts in best]


def _cut(text: str, cuts: tuple[int, ...], breaks: dict[int, float]) -> list[str]:
    return [
        text[start:end].strip(" ") + ("-" if breaks.get(end) == WITHIN_WORD else "")
        for start, end in pairwise((0, *cuts, len(text)))
    ]


def _breaks(text: str) -> dict[int, float]:
    """Where a new row may start, and how awkward that is."""
    costs = {index: _break_cost(text, index) for index in range(2, len(text) - 1)}
    allowed = {index: cost for index, cost in costs.items() if cost is not None}

    def promise(index: int) -> float:
        return allowed[index] + min(abs(index / len(text) - share) for share in (1 / 3, 1 / 2, 2 / 3))

    return {index: allowed[index] for index in sorted(sorted(allowed, key=promise)[:MOST_BREAKS])}


def _break_cost(text: str, index: int) -> float | None:
    before, after = text[index - 1], text[index]
    closes = unicodedata.category(after) in ("Pe", "Pf", "Mn", "Mc", "Cf")
    if after == " " or after in NEVER_FIRST or closes or unicodedata.category(before) in ("Ps", "Pi", "Cf"):
        return None
    last, opens = text[:index].rstrip(" ")[-1], unicodedata.category(after) == "Ps" or after == "<"
    if last in SEPARATORS or (before == " " and last == "-") or opens:
        return None if before.isdigit() or (before != " " and after.isdigit()) else AFTER_SEPARATOR
    if before == " ":
        lonely = min(index - 1, len(text) - index) <= 2 or text[: index - 1].rpartition(" ")[2].isdigit()
        return BY_SHORT_WORD if lonely and not is_wide(last) else AT_SPACE
    if before == "-":
        return AFTER_HYPHEN if index > 3 else BY_SHORT_WORD
    if is_wide(before) or is_wide(after):
        same = unicodedata.name(before, "")[:3] == unicodedata.name(after, "")[:3]
        return WITHIN_WIDE_TEXT if same else BETWEEN_SCRIPTS
    parts = re.split(r"\W", text[:index])[-1], re.split(r"\W", text[index:])[0]
    long_word = sum(map(len, parts)) > LONG_WORD and min(map(len, parts)) > 3
    return WITHIN_WORD if long_word and before.islower() and after.islower() else None
