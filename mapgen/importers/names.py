"""Cleaning and comparing the names and colours in other people's data."""

import re
import unicodedata
from collections.abc import Container, Iterable, Mapping
from itertools import chain, count
from pathlib import Path

from mapgen.network import Line, Network, Station
from mapgen.reading.names import CONTROL, identity, tidy
from mapgen.values.colours import parse_colour

LANGUAGE = re.compile(r"(?!mul\b)[a-z]{2,3}(-[a-z0-9]{2,8})*", re.IGNORECASE | re.ASCII)

_BARE_HEX = re.compile(r"(?:[0-9a-f]{3}){1,2}")


def clean(text: str) -> str:
    """Text that a map file can hold, with composed accents and single plain spaces."""
    return tidy(" ".join(CONTROL.sub("", text).split())) if text.isascii() or identity(text) else ""


def folded(text: str) -> str:
    """Letters and digits only, without case or Latin accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(
        c for c in letters if unicodedata.category(c)[0] in "LNM" and not "\u0300" <= c <= "\u036f"
    )


def free_key(name: str, qualifiers: Iterable[str], taken: Container[str]) -> str:
    """`name`, or else `name (qualifier)` with the first qualifier or number that is not taken."""
    qualified = (f"{name} ({word})" for word in chain(qualifiers, count(2)) if word)
    return next(key for key in chain([name], qualified) if key not in taken)


def natural_order(name: str) -> list[str]:
    """A sort key that puts U2 before U10."""
    return [part.zfill(9) if part.isdecimal() else part for part in re.split(r"(\d+)", name.casefold())]


def base_language(code: str) -> str:
    return code.lower().partition("-")[0]


def in_language(translations: Mapping[str, str], language: str) -> str:
    """The name in that language, or in another variety of it; empty if there is none."""
    close = [code for code in translations if base_language(code) == base_language(language)]
    exact = [code for code in close if code.lower() == language.lower()]
    return translations[(exact or close)[0]] if close and language else ""


def source_colour(text: str) -> str | None:
    """A CSS colour, given one or hexadecimal digits without their `#`."""
    text = text.lower()
    colour = f"#{text}" if _BARE_HEX.fullmatch(text) else text
    return colour if parse_colour(colour) else None


def source_name(path: Path) -> str:
    return clean(path.resolve().stem) or "Map"


def source_network(path: Path, lines: Mapping[str, Line], stations: Mapping[str, Station]) -> Network:
    """The network of a file that says nothing of itself, named after it and crediting it."""
    return Network(source_name(path), lines, stations, credit=f"Data from {clean(path.name)}")
