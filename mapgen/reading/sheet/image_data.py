"""A file's bytes to an image that is whole in itself, that every renderer shows alike, and in which nothing runs."""

import base64
import re
import warnings
from functools import lru_cache
from io import BytesIO
from xml.etree import ElementTree
from xml.parsers import expat

from mapgen.network import Image
from mapgen.reading.limits import MAX_IMAGE_DEPTH, MAX_IMAGE_ELEMENTS, MAX_IMAGE_PIXELS
from mapgen.values.paper import UNITS

SVG = "{http://www.w3.org/2000/svg}"
JPEG_QUALITY = 92  # of one that has to be saved again
NOMINAL_SIZE = 1200  # pixels, of an SVG; some programs make a bitmap of that size before they scale it
LONGEST_ENTITY = 200  # characters; drawing programs use entities as short names for namespaces

_RASTERS = {b"\x89PNG\r\n\x1a\n": "PNG", b"\xff\xd8\xff": "JPEG"}
_ORIENTATION = 0x0112  # the tag of Exif
_ACTIVE = ("script", "foreignObject", "set", "animate", "animateMotion", "animateTransform", "discard")
_LENGTH = re.compile(r"\s*([0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]{1,2})?)\s*([a-z]*)\s*")
_PIXELS = {unit: length * 96 / 25.4 for unit, length in UNITS.items()} | {"": 1.0, "px": 1.0, "pc": 16.0}
_OUTSIDE_CSS = re.compile(
    r"""@import\s*(?:url\()?["']?([^"');]*)[^;]*;?|url\((?!\s*["']?(?:#|data:))\s*["']?([^"')]*)[^)]*\)?""",
    re.IGNORECASE,
)
_REFERENCE = re.compile(r"""(?:^|url\(\s*["']?)#([^"')\s]+)""")
_SAVE_AGAIN = "open it in a drawing program, and save it again as a plain SVG, a PNG or a JPEG"

ElementTree.register_namespace("", SVG.strip("{}"))
ElementTree.register_namespace("xlink", "http://www.w3.org/1999/xlink")


class BadImageError(Exception):
    """`fault` ends a sentence about the image."""

    def __init__(self, fault: str, hint: str = _SAVE_AGAIN) -> None:
        super().__init__(fault)
        self.fault, self.hint = fault, hint


@lru_cache(maxsize=16)  # a preview reads the same images at every save
def checked_image(data: bytes) -> tuple[Image, tuple[str, ...]]:
    """The image, and what it linked to and is now without. Its kind is told by its bytes. Raises BadImageError."""
    if image := _raster(data):
        return image, ()
    root = _parsed(data)
    _check_size(root)
    left_out = tuple(link for element in _still(root) for link in _cut_links(element))
    ratio = _frame(root)
    return Image("image/svg+xml", ElementTree.tostring(root, "utf-8"), ratio), left_out


def _raster(data: bytes) -> Image | None:
    form = next((form for start, form in _RASTERS.items() if data.startswith(start)), None)
    if form is None:
        return None
    from PIL import Image as Pillow  # slow to import
    from PIL import ImageOps

    too_large = BadImageError(
        f"has more than the limit of {MAX_IMAGE_PIXELS / 1e6:g} million pixels", "save it with fewer"
    )
    try:
        with warnings.catch_warnings(action="ignore"), Pillow.open(BytesIO(data), formats=[form]) as opened:
            if opened.width * opened.height > MAX_IMAGE_PIXELS:
                raise too_large
            opened.load()
            upright = ImageOps.exif_transpose(opened)
            # Renderers differ in whether they turn a photograph, read printers' inks, or play an animation.
            turned = opened.getexif().get(_ORIENTATION, 1) != 1
            if turned or opened.mode == "CMYK" or getattr(opened, "is_animated", False):
                saved = BytesIO()
                upright.convert("RGB" if form == "JPEG" else "RGBA").save(saved, form, quality=JPEG_QUALITY)
                data = saved.getvalue()
            return Image(f"image/{form.lower()}", data, upright.width / upright.height)
    except Pillow.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise BadImageError(f"is a damaged {form}") from None


def _parsed(data: bytes) -> ElementTree.Element:
    def refuse_entity(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if is_parameter or value is None or len(value) > LONGEST_ENTITY or "&" in value or "<" in value:
            raise BadImageError(f"declares an entity, `{name[:40]}`, that is not a short text")

    data = data.lstrip(b" \t\r\n")
    scout = expat.ParserCreate()
    scout.EntityDeclHandler = refuse_entity
    try:
        scout.Parse(data, True)
        root = ElementTree.fromstring(data)
    except (expat.ExpatError, ElementTree.ParseError, ValueError, LookupError) as error:
        fault = f"is a damaged SVG: {error}" if b"<svg" in data else "is not an SVG, a PNG or a JPEG"
        raise BadImageError(fault) from None
    if root.tag == "svg":  # copied from a web page, where it needed no namespace
        for element in root.iter():
            element.tag = element.tag if "}" in element.tag else SVG + element.tag
    if root.tag != f"{SVG}svg":
        raise BadImageError("is not an SVG, a PNG or a JPEG")
    return root


def _check_size(root: ElementTree.Element) -> None:
    """An element counts each time that it is used, so a small file cannot stand for a vast drawing."""
    named = {element.get("id"): element for element in root.iter()}
    counts: dict[ElementTree.Element, int] = {}

    def count(element: ElementTree.Element, depth: int) -> int:
        if depth > MAX_IMAGE_DEPTH:
            raise BadImageError(f"is nested more than the limit of {MAX_IMAGE_DEPTH} deep, or uses itself")
        if element not in counts:
            values = (value for name, value in element.items() if name.endswith("href") or "url(" in value)
            used = [named[key] for value in values for key in _REFERENCE.findall(value) if key in named]
            counts[element] = 1 + sum(count(each, depth + 1) for each in (*element, *used))
        return counts[element]

    if count(root, 0) > MAX_IMAGE_ELEMENTS:
        fault = f"has more than the limit of {MAX_IMAGE_ELEMENTS:,} elements"
        raise BadImageError(fault, "simplify it, or save it as a PNG")


def _still(root: ElementTree.Element) -> list[ElementTree.Element]:
    """Takes out scripts, animation and whatever is not SVG. Returns the elements that are left."""
    for element in root.iter():
        element[:] = [
            child for child in element if child.tag.startswith(SVG) and child.tag[len(SVG) :] not in _ACTIVE
        ]
        for name in list(element.attrib):
            if name.lower().startswith("on") or (element.tag == f"{SVG}a" and name.endswith("href")):
                del element.attrib[name]
    return list(root.iter())


def _cut_links(element: ElementTree.Element) -> list[str]:
    """Takes out what the element would load from elsewhere, and returns that."""
    cut: list[str] = []

    def without(found: re.Match[str]) -> str:
        cut.append(found[1] or found[2] or found[0])
        return "" if found[0].startswith("@") else "none"

    for name, value in list(element.items()):
        if not name.endswith("href"):
            element.set(name, _OUTSIDE_CSS.sub(without, value))
        elif not (value.startswith("#") or _is_embedded_raster(value)):
            cut.append(value)
            del element.attrib[name]
    if element.tag == f"{SVG}style":
        element.text = _OUTSIDE_CSS.sub(without, element.text or "")
    return cut


def _is_embedded_raster(link: str) -> bool:
    head, _, content = link.partition(",")
    try:
        return (
            head.startswith("data:") and head.endswith(";base64") and bool(_raster(base64.b64decode(content)))
        )
    except ValueError:
        return False


def _frame(root: ElementTree.Element) -> float:
    """Gives the image both a `viewBox` and a size, as some renderers need, and returns its width over its height."""
    lengths = [_LENGTH.fullmatch(root.get(name, "")) for name in ("width", "height")]
    size = [float(each[1]) * _PIXELS[each[2]] for each in lengths if each and each[2] in _PIXELS]
    try:
        box = [float(each) for each in root.get("viewBox", "").replace(",", " ").split()] or [0.0, 0.0, *size]
    except ValueError:
        box = []
    if len(box) != 4 or not all(1e-6 < side < 1e9 for side in box[2:]):
        raise BadImageError("has no size", "give its <svg> a `viewBox`, or a `width` and a `height`")
    root.set("viewBox", " ".join(f"{each:.10g}" for each in box))
    scale = NOMINAL_SIZE / max(box[2:])
    root.attrib.update(width=f"{scale * box[2]:.10g}", height=f"{scale * box[3]:.10g}")
    return box[2] / box[3]
