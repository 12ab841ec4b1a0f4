"""CSS colours, as numbers."""

import re
from functools import lru_cache

Rgba = tuple[int, int, int, float]  # red, green and blue from 0 to 255; opacity from 0 to 1

_HEX = re.compile(r"#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})")
# Keeps out the library's own additions to CSS, and anything that could end a declaration or a tag.
_CSS = re.compile(r"[a-z]+|[a-z]+\((?!\s*--)[-+a-z0-9.,%/ ]{1,100}\)")


@lru_cache(maxsize=1024)
def parse_colour(text: str) -> Rgba | None:
    """The sRGB value of any CSS colour that needs no context, or None if the text is not one."""
    text = text.strip().lower()
    if _HEX.fullmatch(text):
        digits = text[1:] if len(text) > 5 else "".join(digit * 2 for digit in text[1:])
        red, green, blue, alpha = bytes.fromhex(digits.ljust(8, "f"))
        return red, green, blue, alpha / 255
    return _convert(text) if _CSS.fullmatch(text) else None


def colour_names() -> list[str]:
    """The colours that CSS knows by name."""
    from coloraide.css.color_names import name2val_map

    return sorted(name2val_map)


def _convert(text: str) -> Rgba | None:
    # Importing this takes longer than reading a city, and most maps have hexadecimal colours only.
    from coloraide import Color

    try:
        colour = Color(text).convert("srgb").clip()
        red, green, blue = (round(255 * channel) for channel in colour.coords(nans=False))
    except (ValueError, ArithmeticError):
        return None
    return red, green, blue, colour.alpha(nans=False)
