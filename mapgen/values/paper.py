"""Sizes of paper, and lengths as people write them. Every length is in millimetres."""

import re
from typing import NamedTuple

# Short side and long side.
PAPERS = {
    "a5": (148.0, 210.0),
    "a4": (210.0, 297.0),
    "a3": (297.0, 420.0),
    "a2": (420.0, 594.0),
    "a1": (594.0, 841.0),
    "a0": (841.0, 1189.0),
    "letter": (215.9, 279.4),
    "legal": (215.9, 355.6),
    "tabloid": (279.4, 431.8),
}
POINTS_PER_MILLIMETRE = 72 / 25.4
UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "pt": 1 / POINTS_PER_MILLIMETRE}
SHORTEST_SIDE = 20.0
LONGEST_SIDE = 5000.0  # a page of a PDF ends at 200 inches, which leaves room for a bleed
MOST_OBLONG = 20  # of a sheet's longer side to its shorter
WIDEST_BLEED = 30.0

_NUMBER = r"([0-9]{1,6}(?:\.[0-9]{1,17})?)"
_UNIT = "(" + "|".join("".join(f"[{each}{each.upper()}]" for each in unit) for unit in UNITS) + ")"
SIZE_PATTERN = f"{_NUMBER} ?{_UNIT}? ?[xX×] ?{_NUMBER} ?{_UNIT}"
LENGTH_PATTERN = f"{_NUMBER} ?{_UNIT}|0"
SIZES_HINT = f"write one of {', '.join(PAPERS)}, or a width and a height such as 841x594mm or 24x36in"


class Paper(NamedTuple):
    """One that `turns` may be used either way up."""

    width: float
    height: float
    turns: bool = False

    @property
    def ratio(self) -> float:
        return self.width / self.height

    @property
    def ratios(self) -> tuple[float, ...]:
        """Those that it may have, landscape first."""
        return (self.facing(2.0).ratio, self.facing(0.5).ratio) if self.turns else (self.ratio,)

    def facing(self, ratio: float) -> "Paper":
        """Turned, if it may be, to suit something of that width over height."""
        short, long = sorted(self[:2])
        return self if not self.turns else Paper(long, short) if ratio > 1 else Paper(short, long)


def parse_paper(text: str) -> Paper:
    """From a name or a size. Raises ValueError, with what is wrong as the end of a sentence about the text."""
    if text.lower() in PAPERS:
        return Paper(*PAPERS[text.lower()], turns=True)
    if not (found := re.fullmatch(SIZE_PATTERN, text)):
        raise ValueError("is not a size of paper")
    width = round(float(found[1]) * UNITS[(found[2] or found[4]).lower()], 3)
    height = round(float(found[3]) * UNITS[found[4].lower()], 3)
    short, long = sorted((width, height))
    if short < SHORTEST_SIDE or long > LONGEST_SIDE:
        raise ValueError(
            f"is beyond the limits: a side may be from {SHORTEST_SIDE:g} to {LONGEST_SIDE:,g} mm"
        )
    if long > MOST_OBLONG * short:
        raise ValueError(f"is too narrow: one side may be up to {MOST_OBLONG} times as long as the other")
    return Paper(width, height)


def parse_length(text: str) -> float | None:
    """Of a number with its unit, such as `3mm`."""
    if not (found := re.fullmatch(LENGTH_PATTERN, text)):
        return None
    return round(float(found[1]) * UNITS[found[2].lower()], 3) if found[1] else 0.0
