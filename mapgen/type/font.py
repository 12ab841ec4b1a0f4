"""The font that names are measured in and that the picture embeds: typefaces that are tried in order."""

import hashlib
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import font_source_sans_pro

from mapgen.type.estimates import FAKED_BOLD_GROWTH, estimated_extent, estimated_width
from mapgen.type.typeface import Typeface, bold_beside, open_typeface

LATIN_EXTENT = (0.75, 0.21)  # how far ink reaches above and below the baseline, in font sizes
INKED_SHARE = 0.75  # of the ascent and descent that a font declares; the rest is leading


class Run(NamedTuple):
    """Characters in a row that one typeface sets. It is None for those that the font lacks."""

    typeface: Typeface | None
    text: str


@dataclass(frozen=True)
class Font:
    """Each character is set in the first of `typefaces` that has it.

    `family` names the first typeface. Fonts with the same `fingerprint` measure alike. `paths` are the files
    that were read, in order, each regular before its bold.
    """

    family: str
    fingerprint: str
    paths: tuple[Path, ...] = field(compare=False)
    typefaces: tuple[Typeface, ...] = field(compare=False, repr=False)

    @property
    def has_bold(self) -> bool:
        """If the first typeface has no bold, none is used: the viewer thickens the regular faces."""
        return self.typefaces[0].bold is not self.typefaces[0].regular

    def runs(self, text: str, bold: bool = False) -> list[Run]:
        """`text` cut where the typeface changes. A mark or a joiner stays with its letter if it can."""
        bold = bold and self.has_bold
        if self.typefaces[0].face(bold).characters.issuperset(text):
            return [Run(self.typefaces[0], text)] if text else []
        runs: list[Run] = []
        for character in text:
            owners = [each for each in self.typefaces if character in each.face(bold).characters]
            owner = owners[0] if owners else None
            if runs and (runs[-1].typeface is owner or _clings(character, runs[-1].typeface in owners)):
                runs[-1] = Run(runs[-1].typeface, runs[-1].text + character)
            else:
                runs.append(Run(owner, character))
        return runs

    def width(self, text: str, size: float, bold: bool = False) -> float:
        """The width of one row: exact for the font's own characters, and on the safe side for others."""
        true_bold = bold and self.has_bold
        growth = FAKED_BOLD_GROWTH if bold and not true_bold else 1.0
        total = 0.0
        for typeface, run in self.runs(text, bold):
            if typeface:
                total += typeface.face(true_bold).width(run) * growth
            else:
                total += estimated_width(run, bold, self.typefaces[0].face(true_bold).box_width)
        return total * size

    def extent(self, text: str, size: float) -> tuple[float, float]:
        """How far one row reaches above and below its baseline."""
        used = {self.typefaces[0], *(run.typeface for run in self.runs(text) if run.typeface)}
        declared = [typeface.regular.extent for typeface in used]
        extents = [LATIN_EXTENT, *((above * INKED_SHARE, below * INKED_SHARE) for above, below in declared)]
        extents += map(estimated_extent, self.missing(text))
        return size * max(above for above, _ in extents), size * max(below for _, below in extents)

    def missing(self, text: str) -> str:
        """The visible characters of `text` that the font lacks, once each and in order."""
        return "".join(
            character
            for character in dict.fromkeys(text)
            if not any(character in typeface.regular.characters for typeface in self.typefaces)
            and unicodedata.category(character)[0] not in "CZ"
        )

    def subset(self, text: str, bold: bool = False) -> bytes:
        """An OpenType file with just what the first typeface needs to set `text`."""
        return self.typefaces[0].face(bold).subset(text)

    def shares(self, characters: str, bold: bool = False) -> dict[Typeface, str]:
        """Which of `characters` each typeface needs, in order, for any text that is made of them.

        The first typeface is always there. Marks and joiners go to all, since they follow their letters.
        """
        clinging = {character for character in characters if _clings(character, True)}
        left = set(characters)
        shares: dict[Typeface, str] = {}
        for typeface in self.typefaces:
            found = left & typeface.face(bold and self.has_bold).characters
            if found or not shares:
                shares[typeface] = "".join(sorted(found | clinging))
                left -= found
        return shares


def load_font(path: Path | None = None, *fallbacks: Path | None) -> Font:
    """The fonts in TrueType or OpenType files. Raises `MapError`.

    None stands for the built-in Source Sans Pro, which comes last unless it is given a place.
    """
    built_in = Path(font_source_sans_pro.__file__).with_name("files") / "SourceSansPro-Regular.ttf"
    paths: list[Path] = []
    typefaces: list[Typeface] = []
    for regular in dict.fromkeys(each or built_in for each in (path, *fallbacks, None)):
        bold = bold_beside(regular)
        paths += [regular, bold] if bold else [regular]
        typefaces.append(open_typeface((regular, 0), (bold, 0) if bold else None))
    digest = hashlib.sha256(b"".join(face.data for typeface in typefaces for face in typeface))
    family = typefaces[0].regular.family or paths[0].stem
    return Font(family, digest.hexdigest()[:16], tuple(paths), tuple(typefaces))


def _clings(character: str, letters_typeface_has_it: bool) -> bool:
    category = unicodedata.category(character)
    return category == "Cf" or (category[0] == "M" and letters_typeface_has_it)
