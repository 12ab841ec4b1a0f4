"""Badges for lines that have only a long name, and colours that tell lines apart."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from mapgen.diagnostics import Diagnostic, Span
from mapgen.importers.messages import some_of, warning
from mapgen.importers.names import folded
from mapgen.importers.signs import width
from mapgen.network import Line
from mapgen.reading.limits import MAX_LINES
from mapgen.values.colours import Rgba, parse_colour

BADGE_LENGTH = 12  # letters: the most that GTFS recommends for a short name
INITIALS = 3  # words: a longer name of the form `A - B` gives just the initials of A and B
NEAR = 6  # of 255, by which each channel of two colours may differ unseen
CROWD = 4  # lines of one colour that show it to be the operator's, and not chosen for them

LINE_WORDS = frozenset(
    ("line", "route", "linie", "ligne", "linea", "linha", "lijn", "linia", "linje", "ruta", "линия")
)
_SMALL_WORDS = frozenset(("the", "and", "to", "via", "of", "de", "la", "le", "et", "y", "und"))


def short_form(name: str, taken: Container[str]) -> str:
    """A badge made from a line's name, different from those `taken` if the name allows."""
    forms = [form for form in _short_forms(name) if 0 < width(form) <= BADGE_LENGTH]
    return next((form for form in forms if form not in taken), forms[0] if forms else name[:1])


def title_badge(name: str, taken: Container[str]) -> str:
    """For a long name, or one with "line" in it; otherwise empty, since the name will do."""
    bare = " ".join(word for word in name.split() if folded(word) not in LINE_WORDS) or name
    return "" if bare == name and len(name) <= BADGE_LENGTH else short_form(bare, taken)


def _short_forms(name: str) -> Iterator[str]:
    yield name
    words = name.split()
    plain = [word for word in words if folded(word) not in LINE_WORDS]
    if words[1:] and folded(words[-1]) in LINE_WORDS and re.fullmatch(r"[A-Z\d]{1,3}", words[-2]):
        yield words[-2]
    for before, word in pairwise(words):
        if folded(before) in LINE_WORDS and re.fullmatch(r"[A-Z\d]{1,3}:?", word):
            yield word.rstrip(":")
    yield " ".join(plain)
    telling = [word for word in re.findall(r"\w+", " ".join(plain)) if word.casefold() not in _SMALL_WORDS]
    ends = [end for end in re.split(r" [-–—] | to |–", name) if end[:1].isalnum()]
    if len(telling) > INITIALS and len(ends) > 1:
        yield (ends[0][0] + ends[-1][0]).upper()
    if len(telling) > 1:
        for letters in (1, 2, 3):
            yield "".join(word if word.isdecimal() else word[0].upper() + word[1:letters] for word in telling)
        yield "".join(word[0].upper() for word in (telling[0], telling[-1]))
    for letters in (3, 4, 6):
        yield "".join(telling)[:letters]


def with_distinct_colours(lines: Mapping[str, Line], span: Span) -> tuple[dict[str, Line], list[Diagnostic]]:
    """Where most lines have the operator's one colour, the first keeps it and the build chooses the rest."""
    uses = Counter((line.color, line.style) for line in lines.values() if line.color)
    for (colour, style), count in uses.items():
        if count == len(lines) > 1 or (count >= CROWD and 2 * count > len(lines)):
            first, *others = (
                key for key, line in lines.items() if (line.color, line.style) == (colour, style)
            )
            message = (
                f"{count} lines have the one colour {colour}, so others will be chosen for {some_of(others)}"
            )
            hint = f"line {first} keeps it; write a `color` for any line to choose your own"
            plain = {key: replace(lines[key], color=None, text_color=None) for key in others}
            return {**lines, **plain}, [warning(span, message, hint)]
    return _without_near_colours(lines, span)


def _without_near_colours(lines: Mapping[str, Line], span: Span) -> tuple[dict[str, Line], list[Diagnostic]]:
    """Colours that nobody can tell apart were meant as one, and only as one do they share a stroke."""
    kept: dict[str, Rgba] = {}
    same: dict[str | None, str] = {}
    for colour in dict.fromkeys(line.color for line in lines.values()):
        if colour and len(kept) < MAX_LINES and (rgba := parse_colour(colour)):
            near = (
                c
                for c, other in kept.items()
                if all(abs(a - b) <= NEAR for a, b in zip(rgba, other, strict=True))
            )
            if first := next(near, ""):
                same[colour] = first
            else:
                kept[colour] = rgba
    changed = {
        key: replace(line, color=same[line.color]) for key, line in lines.items() if line.color in same
    }
    pairs = some_of(f"{colour} as {first}" for colour, first in same.items())
    message = f"wrote colours that cannot be told apart as one: {pairs}"
    return {**lines, **changed}, [
        warning(span, message, "write a `color` to choose your own")
    ] if same else []
