"""Colours: of the lines, of the sheet, and of both by night. All are written `#rrggbb`."""

import colorsys
import math
from dataclasses import dataclass
from functools import cache
from itertools import product

from mapgen.network import Line, Network
from mapgen.settings import Settings
from mapgen.values.colours import parse_colour

WHITE = "#ffffff"
BLACK = "#000000"
INK = "#1b1f27"
ACCENT = "#1559c7"
DARK_PAPER = "#14171c"
DARK_INK = "#eceff3"

# In order of preference. Any two of the first eight stay apart under each kind of colour blindness.
PALETTE = (
    "#d62839",
    "#0b6fc2",
    "#f2a900",
    "#19b394",
    "#4a2377",
    "#6ec1f5",
    "#4d2c12",
    "#f08bb0",
    "#ff7a2e",
    "#0f6b5c",
    "#9d7bea",
    "#a8c93a",
    "#a1246b",
    "#7c8794",
)
# A line that is called after a colour gets that colour.
NAMED_COLOURS = {
    "red": PALETTE[0],
    "blue": PALETTE[1],
    "green": "#12a570",
    "yellow": "#ffd21f",
    "orange": "#f7861c",
    "purple": "#6b2d91",
    "violet": "#9d7bea",
    "pink": "#f08bb0",
    "aqua": "#2cc4d6",
    "magenta": "#c2187e",
    "brown": "#7a4a21",
    "gold": "#d4a017",
    "silver": "#a3aab3",
    "grey": "#7c8794",
    "gray": "#7c8794",
    "black": INK,
}
DISTINCT = 0.075  # the distance in Oklab at which two strokes are told apart at a glance
PAPER_CONTRAST = 1.7  # the least of a chosen colour against white
NIGHT_CONTRAST = 3.0  # the least of any line against dark paper, as WCAG asks of graphics
WHITE_TEXT_LEAD = 0.12  # added to white text's contrast on a saturated colour, where black looks muddy
TEXT_CONTRAST = 4.5  # as WCAG asks of small text
NEARLY_TEXT_CONTRAST = 2.9  # with white, from which a chip is darkened rather than given black text
GLARE = 0.0045  # the luminance of black text on a screen
GREY_CHROMA = 0.06  # the spread of channels below which a colour has no hue to keep

_Triple = tuple[float, float, float]
_Matrix = tuple[_Triple, _Triple, _Triple]

# Linear sRGB as seen with full sight, protanopia, deuteranopia and tritanopia (Machado et al. 2009).
_SIGHTS: tuple[_Matrix, ...] = (
    ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    ((0.152, 1.053, -0.205), (0.115, 0.786, 0.099), (-0.004, -0.048, 1.052)),
    ((0.367, 0.861, -0.228), (0.280, 0.673, 0.047), (-0.012, 0.043, 0.969)),
    ((1.256, -0.077, -0.179), (-0.078, 0.931, 0.148), (0.005, 0.691, 0.304)),
)
_TO_CONES: _Matrix = ((0.4122, 0.5363, 0.0514), (0.2119, 0.6807, 0.1074), (0.0883, 0.2817, 0.6300))
_TO_OKLAB: _Matrix = ((0.2105, 0.7936, -0.0041), (1.9780, -2.4286, 0.4506), (0.0259, 0.7828, -0.8087))


@dataclass(frozen=True)
class SheetColours:
    paper: str
    ink: str
    dark_paper: str
    dark_ink: str


def sheet_colours(settings: Settings) -> SheetColours:
    """An ink that the settings leave out is whichever reads on their paper."""
    given = {role: opaque(text) for role, text in settings.colours.items()}
    paper, dark_paper = given.get("paper", WHITE), given.get("dark_paper", DARK_PAPER)
    ink, dark_ink = (_best_on(each, INK, DARK_INK) for each in (paper, dark_paper))
    return SheetColours(paper, given.get("ink", ink), dark_paper, given.get("dark_ink", dark_ink))


def page_variables(settings: Settings) -> dict[str, str]:
    """The custom properties of colour that the picture inherits inside a page, by day."""
    sheet = sheet_colours(settings)
    accent = opaque(settings.colours["accent"]) if "accent" in settings.colours else ACCENT
    return {"--paper": sheet.paper, "--ink": sheet.ink, "--accent": accent}


def line_colours(network: Network) -> dict[str, str]:
    """Each line's own colour, or one that every reader can tell from the others."""
    given = {key: colour for key, line in network.lines.items() if (colour := _own_colour(line))}
    chosen = iter(_choose(tuple(given.values()), len(network.lines) - len(given)))
    return {key: given.get(key) or next(chosen) for key in network.lines}


@cache
def night_colour(colour: str, dark_paper: str) -> str:
    """The colour, lightened as far as it must be to show on dark paper. Black turns nearly white."""
    channels = _channels(colour)
    hue, lightness, saturation = colorsys.rgb_to_hls(*channels)
    if contrast(colour, dark_paper) >= NIGHT_CONTRAST or text_colour(dark_paper) != WHITE:
        return colour
    if max(channels) - min(channels) < GREY_CHROMA:
        return _hex(colorsys.hls_to_rgb(hue, 0.92 - lightness / 2, 0))
    while lightness < 1 and contrast(colour, dark_paper) < NIGHT_CONTRAST:
        lightness = min(1.0, lightness + 0.02)
        colour = _hex(colorsys.hls_to_rgb(hue, lightness, min(saturation, 0.85)))
    return colour


def text_colour(background: str) -> str:
    """For the pages, which must pass WCAG: white where that does, else black, which then always does."""
    return WHITE if contrast(WHITE, background) >= TEXT_CONTRAST else BLACK


def lettering_colour(background: str) -> str:
    """White or black, whichever the eye finds stronger. WCAG's ratio would put black on mid green and orange.

    As in APCA, contrast is a difference of powers of luminance, with other powers for light text than for dark,
    and glare keeps black from being quite black.
    """
    channels = _channels(background)
    light = _dot((0.2126, 0.7152, 0.0722), [channel**2.4 for channel in channels])
    white, black = 1 - light**0.65, light**0.56 - GLARE**0.57
    return WHITE if white + WHITE_TEXT_LEAD * (max(channels) - min(channels)) >= black else BLACK


@cache
def badge_colour(colour: str) -> str:
    """For the pages' chips: the colour, darkened a shade if that is all that white text needs to pass WCAG."""
    while NEARLY_TEXT_CONTRAST <= contrast(WHITE, colour) < TEXT_CONTRAST:
        colour = blend(colour, BLACK, 0.98)
    return colour


def contrast(one: str, other: str) -> float:
    """The WCAG ratio, from 1 to 21."""
    darker, lighter = sorted(_dot((0.2126, 0.7152, 0.0722), _linear(colour)) for colour in (one, other))
    return (lighter + 0.05) / (darker + 0.05)


def difference(one: str, other: str) -> float:
    """How far apart two colours are for the reader who finds them most alike."""
    return min(map(math.dist, _appearances(one), _appearances(other)))


def blend(colour: str, background: str, share: float) -> str:
    """That share of a colour over a background."""
    pairs = zip(_channels(colour), _channels(background), strict=True)
    return _hex(tuple(share * top + (1 - share) * bottom for top, bottom in pairs))


def opaque(text: str) -> str:
    """Any CSS colour as it looks on white. Strokes overlap themselves, so none may be translucent."""
    parsed = parse_colour(text)
    if parsed is None:
        raise ValueError(f"not a colour: {text!r}")
    return blend(_hex(tuple(channel / 255 for channel in parsed[:3])), WHITE, parsed[3])


@cache
def _choose(taken: tuple[str, ...], count: int) -> tuple[str, ...]:
    """From the palette while it has a distinct colour, then whichever colour is furthest from all so far."""
    if not count:
        return ()
    spare = (
        _hex(colorsys.hls_to_rgb(hue / 24, lightness, saturation))
        for lightness, saturation, hue in product((0.26, 0.38, 0.5, 0.62, 0.72), (0.75, 0.45), range(24))
    )
    pool = [*PALETTE, *(colour for colour in spare if contrast(colour, WHITE) >= PAPER_CONTRAST)]
    apart = {colour: min((difference(colour, other) for other in taken), default=1.0) for colour in pool}
    chosen: list[str] = []
    for _ in range(min(count, len(pool))):
        distinct = (colour for colour in PALETTE if apart[colour] >= DISTINCT)
        chosen.append(next(distinct, None) or max(apart, key=apart.__getitem__))
        apart = {colour: min(gap, difference(colour, chosen[-1])) for colour, gap in apart.items()}
    return tuple(chosen[index % len(chosen)] for index in range(count))


def _own_colour(line: Line) -> str | None:
    if line.color:
        return opaque(line.color)
    names = (name.casefold().removesuffix(" line") for name in (line.key, line.name))
    return next((NAMED_COLOURS[name] for name in names if name in NAMED_COLOURS), None)


def _best_on(paper: str, *inks: str) -> str:
    return max(inks, key=lambda ink: contrast(ink, paper))


@cache
def _appearances(colour: str) -> tuple[tuple[float, ...], ...]:
    seen = ([max(0.0, _dot(row, _linear(colour))) for row in sight] for sight in _SIGHTS)
    cones = ([math.cbrt(_dot(row, light)) for row in _TO_CONES] for light in seen)
    return tuple(tuple(_dot(row, each) for row in _TO_OKLAB) for each in cones)


def _dot(row: _Triple, values: list[float]) -> float:
    return row[0] * values[0] + row[1] * values[1] + row[2] * values[2]


@cache
def _linear(colour: str) -> list[float]:
    return [
        each / 12.92 if each <= 0.04045 else ((each + 0.055) / 1.055) ** 2.4 for each in _channels(colour)
    ]


def _channels(colour: str) -> list[float]:
    return [channel / 255 for channel in bytes.fromhex(colour[1:])]


def _hex(channels: tuple[float, ...]) -> str:
    return "#" + bytes(round(255 * channel) for channel in channels).hex()
