"""`opened`, `closed`, `formerly` and `year`."""

import re
from itertools import pairwise

from mapgen.diagnostics import Span
from mapgen.network import Life, Line, Station
from mapgen.reading.fields import Fields
from mapgen.reading.limits import MAX_FORMER_NAMES
from mapgen.reading.report import Report, quote
from mapgen.reading.source.nodes import Mapping, Node, Scalar
from mapgen.reading.values import kind
from mapgen.reading.vocabulary import FLAGS
from mapgen.values.dates import DATE_PATTERN, NEVER, Date, parse_date

FORMS = "write a year, a month or a day: 1975, 1975-04 or 1975-04-26"
_FORMERLY_EXAMPLE = "1991: Its name until then"


def date_of(fields: Fields, key: str) -> Date | None:
    node = fields.get(key)
    return read_date(node, key, fields.report) if node else None


def read_date(node: Node, key: str, report: Report) -> Date | None:
    text = node.text.strip() if isinstance(node, Scalar) else ""
    if key == "closed" and FLAGS.get(text.lower()) is False:
        return NEVER
    if date := parse_date(text):
        return date
    if re.fullmatch(DATE_PATTERN, text):
        report.error(node, f"the calendar has no {text}", f"the month comes before the day; {FORMS}")
    else:
        report.error(node, f"`{key}` needs a date, but this is {kind(node)}", _hint(key, text))
    return None


def _hint(key: str, text: str) -> str:
    if key == "closed" and FLAGS.get(text.lower()):
        return "write the date on which it closed; or, to draw it as closed, `status: closed`"
    parts = re.split("[./-]", text)
    if len(parts) > 1 and len(parts[-1]) == 4:
        parts.reverse()
    meant = parse_date("-".join(parts))
    return f"did you mean {meant}? The year comes first, then the month" if meant else FORMS


def read_former_names(fields: Fields) -> tuple[tuple[Date, str], ...]:
    report, pairs = fields.report, fields.mapping("formerly", _FORMERLY_EXAMPLE).pairs
    if len(pairs) > MAX_FORMER_NAMES:
        message = f"`formerly` has more than the limit of {MAX_FORMER_NAMES} names"
        report.error(pairs[MAX_FORMER_NAMES][0], message, "leave some out")
    names: dict[Date, str] = {}
    for key, value in pairs[:MAX_FORMER_NAMES]:
        if not parse_date(key.text) and isinstance(value, Scalar) and parse_date(value.text):
            hint = f"write {value.text}: {quote(key.text)}"
            report.error(key, "under `formerly` the date comes first, and then the name", hint)
        elif date := read_date(key, "formerly", report):
            errors, named = (
                report.errors,
                Mapping(0, 0, None, False, [(Scalar(0, 0, None, "name", True), value)]),
            )
            name = Fields(named, ["name"], "`formerly`", report).rows("name")
            if any(date.first == other.first for other in names):
                report.error(key, f"`formerly` has two names until {date}", "keep one of them")
            elif name:
                names[date] = name
            elif report.errors == errors:
                report.error(
                    key, f"there is no name until {date}", f"write `formerly: {{{_FORMERLY_EXAMPLE}}}`"
                )
    return tuple(sorted(names.items()))


def check_line_life(line: Line, fields: Fields) -> None:
    """Each pair of dates that is the wrong way round is told once: at the line's own, or at the first such hop."""
    told = {own := Life(line.opened, line.closed)}
    _check(own, f"the line {quote(line.key)}", _place(fields, line.span), fields.report)
    for start, end in (hop for route in line.routes for hop in pairwise(route.stops)):
        if (life := line.life(start)) not in told:
            told.add(life)
            what = f"the line {quote(line.key)} from {quote(start.station)} to {quote(end.station)}"
            more = (
                ". A date in a route holds until the next of its kind, and `closed: no` ends a closed stretch"
            )
            _check(life, what, end.span, fields.report, more)


def check_station_life(station: Station, fields: Fields) -> None:
    what = f"the station {quote(station.key)}"
    _check(Life(station.opened, station.closed), what, _place(fields, station.span), fields.report)


def _place(fields: Fields, otherwise: Span) -> Node | Span:
    return fields.get("closed") or fields.get("opened") or otherwise


def _check(life: Life, what: str, place: Node | Span, report: Report, more: str = "") -> None:
    opened, closed = life
    if opened and closed and closed.first <= opened.first:
        when = "on the day that" if closed.first == opened.first else "before"
        hint = "`closed` must be later than `opened`; a year or a month means its first day"
        report.error(place, f"{what} closed ({closed}) {when} it opened ({opened})", hint + more)
