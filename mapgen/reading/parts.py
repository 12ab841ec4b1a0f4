"""The items of a route that say how the line runs from there on: `style`, `status`, `one_way` and dates."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from mapgen.diagnostics import Span
from mapgen.network import Stop
from mapgen.reading.editions.dates import read_date
from mapgen.reading.report import Report, quote
from mapgen.reading.source.nodes import Node
from mapgen.reading.values import read_flag, read_word
from mapgen.reading.vocabulary import DATE_KEYS, FLAGS, STATUSES, STYLES
from mapgen.values.dates import DATE_PATTERN, NEVER, Date

_WORDS: Mapping[str, Mapping[str, object]] = {"style": STYLES, "status": STATUSES, "one_way": FLAGS}
_WITH_SIGN = re.compile(r"(style|status|one_way) ?[:：=] ?(\w+)", re.IGNORECASE)
_WITH_SPACE = re.compile(r"(style|status|one_way) (\w+)")
_DATED = re.compile(rf"(opened|closed) ?[:：= ] ?({DATE_PATTERN}|no)")


@dataclass(frozen=True)
class Change:
    """One such item. `key` is also the field of `Stop` that it sets."""

    key: str
    value: str | bool | Date
    span: Span

    def __str__(self) -> str:
        return f"{self.key}: {'no' if self.value == NEVER else str(self.value).lower()}"


def read_change(key: str, node: Node, span: Span, report: Report) -> Change | None:
    if key in DATE_KEYS:
        date = read_date(node, key, report)
        return date and Change(key, date, span)
    what = f"`{key}`"
    value = read_flag(node, what, report) if key == "one_way" else read_word(node, what, _WORDS[key], report)
    return None if value is None else Change(key, value, span)


def as_change(name: str) -> str | None:
    """The item that a stop's name is a slip for. `Style Street` and `Status: Quo` are stations."""
    if dated := _DATED.fullmatch(name):
        return f"{dated[1]}: {dated[2]}"
    found = _WITH_SIGN.fullmatch(name) or _WITH_SPACE.fullmatch(name)
    if found and found[2].lower() in _WORDS.get(found[1].lower(), ()):
        return f"{found[1]}: {found[2]}".lower()
    return None


def hold_changes(
    stops: Sequence[Stop], changes: Sequence[Sequence[Change]], report: Report
) -> tuple[Stop, ...]:
    """The stops, each with what holds on the hop out of it. `changes` are those written after each."""
    held: dict[str, Any] = {}
    found = []
    for stop, written in zip(stops[:-1], changes, strict=False):
        seen: dict[str, Change] = {}
        for change in written:
            if (first := seen.setdefault(change.key, change)) is not change:
                message = f"the hop out of {quote(stop.station)} has `{change.key}` twice"
                hint = "it can change only at a stop: keep one of them, or put a junction between the two"
                report.error(change.span, message, hint, report.note(first.span, "first here"))
            held[change.key] = change.value
        found.append(replace(stop, **held) if held else stop)
    return (*found, stops[-1])
