"""The `look` of a map file."""

import re

from mapgen.network import NOWHERE, Look
from mapgen.reading.fields import Fields
from mapgen.reading.limits import TEXT_SHARES
from mapgen.reading.report import Report, quote
from mapgen.reading.sheet.images import Images
from mapgen.reading.source.nodes import Mapping, Node, Scalar
from mapgen.reading.values import kind, look_up, suggest
from mapgen.reading.vocabulary import (
    LEGEND_PLACES,
    LOOK_KEYS,
    MAP_KEYS,
    RATIO_PATTERN,
    SHARE_PATTERN,
    SHEETS,
    STOP_MARKS,
    TITLE_PLACES,
)
from mapgen.values.paper import (
    MOST_OBLONG,
    PAPERS,
    SIZES_HINT,
    WIDEST_BLEED,
    Paper,
    parse_length,
    parse_paper,
)

LOOK_EXAMPLE = "sheet: landscape"
SAME_SHAPE = 0.01  # the share by which a sheet's ratio may differ from its paper's

_MISPLACED = {key: f"`{key}` belongs to the whole map: begin it in the first column" for key in MAP_KEYS}


def read_look(node: Mapping, images: Images) -> Look:
    report = images.report
    fields = Fields(node, LOOK_KEYS, "`look`", report)
    fields.refuse_unknown(_MISPLACED)
    shape, size, text = fields.get("sheet"), fields.get("paper"), fields.get("text")
    sheet, paper = _read_sheet(shape, report) if shape else None, _read_paper(size, report) if size else None
    index = fields.flag("index")
    if paper and sheet:
        paper = _suited(paper, sheet, fields)
    # An index takes up what the map leaves of the paper, so with one the map need not have the paper's shape.
    if paper and not paper.turns:
        sheet = None if index else paper.ratio
    return Look(
        sheet=sheet,
        stops=fields.choice("stops", STOP_MARKS) or "dots",
        legend=fields.choice("legend", LEGEND_PLACES) or "auto",
        tilt=fields.flag("tilt", default=True),
        merge=fields.flag("merge", default=True),
        paper=paper,
        bleed=_read_bleed(fields),
        title=fields.choice("title", TITLE_PLACES) or "auto",
        logo=images.read(fields, "logo"),
        index=index,
        text=_read_text(text, report) if text else 1.0,
        paper_span=report.span(size) if size else NOWHERE,
    )


def _read_paper(node: Node, report: Report) -> Paper | None:
    text = _text(node)
    try:
        return parse_paper(text)
    except ValueError as error:
        hint, words = SIZES_HINT, text.lower().split()
        if re.fullmatch(RATIO_PATTERN, text):
            hint = f"add the unit, as in `{text}mm`; or for a shape alone, write `sheet: {text}`"
        elif len(words) == 2 and words[0] in PAPERS and words[1] in SHEETS:
            hint = f"write `paper: {words[0]}` and `sheet: {words[1]}`"
        report.error(node, f"`paper` is {kind(node)}, which {error}", hint)
        return None


def _suited(paper: Paper, sheet: float, fields: Fields) -> Paper:
    """The paper, turned to suit the sheet. `landscape` and `portrait` suit any paper that lies that way."""
    paper, node = paper.facing(sheet), fields.values["sheet"]
    by_word = look_up(_text(node), ("landscape", "portrait")) and (paper.ratio - 1) * (sheet - 1) > 0
    if not by_word and abs(paper.ratio / sheet - 1) > SAME_SHAPE:
        size = f"{paper.width:g} by {paper.height:g} mm"
        message = f"`sheet` is {quote(_text(node))}, but the `paper` has another shape: {size}"
        note = fields.report.note(fields.values["paper"], "`paper` is here")
        fields.report.error(node, message, "remove `sheet`: the paper gives the picture its shape", note)
    return paper


def _read_bleed(fields: Fields) -> float:
    if not (node := fields.get("bleed")):
        return 0.0
    bleed, report = parse_length(_text(node)), fields.report
    if bleed is None:
        report.error(
            node, f"`bleed` cannot be {kind(node)}", "write a length with its unit: `3mm`, `0.125in`"
        )
    elif bleed > WIDEST_BLEED:
        report.error(
            node, f"`bleed` is more than the limit of {WIDEST_BLEED:g} mm", "most printers ask for 3mm"
        )
    elif bleed and not fields.get("paper") and "paper" not in fields.misspelt:
        report.error(
            node, "a `bleed` lies round the `paper`, but there is none", "add one, such as `paper: a1`"
        )
    return bleed or 0.0


def _read_text(node: Node, report: Report) -> float:
    found, (least, most) = re.fullmatch(SHARE_PATTERN, _text(node)), TEXT_SHARES
    if found and least <= float(found[1]) <= most:
        return float(found[1]) / 100
    hint = f"write the size of the names as a share of the usual, from {least}% to {most}%"
    report.error(node, f"`text` cannot be {kind(node)}", hint)
    return 1.0


def _text(node: Node) -> str:
    return node.text if isinstance(node, Scalar) else ""


def _read_sheet(node: Node, report: Report) -> float | None:
    """The sheet's width over its height."""
    text = _text(node)
    if word := look_up(text, SHEETS):
        return SHEETS[word]
    if not (found := re.fullmatch(RATIO_PATTERN, text)):
        hint = "write `landscape`, `portrait`, `square`, or the width and the height, such as `16:9`"
        if text.lower() in PAPERS:
            hint += f"\nfor a size, write `paper: {text.lower()}`"
        elif meant := suggest(text, SHEETS):
            hint = f"did you mean `{meant}`?"
        report.error(node, f"`sheet` cannot be {kind(node)}", hint)
        return None
    width, height = float(found[1]), float(found[2])
    if not 0 < max(width, height) <= MOST_OBLONG * min(width, height):
        hint = f"neither side may be more than {MOST_OBLONG} times as long as the other"
        report.error(node, f"a sheet of {quote(text)} is too narrow", hint)
        return None
    return width / height
