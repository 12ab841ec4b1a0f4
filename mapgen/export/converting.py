"""A picture to an SVG that stands alone, a PNG or a PDF."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from markupsafe import Markup

from mapgen.diagnostics import Diagnostic, MapError
from mapgen.export.font_files import write_font
from mapgen.export.glyphs import preferred_families
from mapgen.export.lettering import letter, outline_all
from mapgen.export.messages import undrawn_warning
from mapgen.export.plain import NEWER_CSS, embed_files, inner_pictures, make_plain
from mapgen.export.rows import text_of
from mapgen.export.standalone import with_real_names, with_size
from mapgen.export.system_fonts import with_system_fonts
from mapgen.network import Network
from mapgen.picture.palette import page_variables, sheet_colours
from mapgen.picture.pen import well_formed
from mapgen.settings import Settings
from mapgen.sheet.theming import linked_images, with_theme_images
from mapgen.theme import DEFAULT_FOLDER, Theme
from mapgen.type.font import Font
from mapgen.values.paper import POINTS_PER_MILLIMETRE, Paper

DEFAULT_WIDTH = 3000  # pixels
MOST_PIXELS = 200_000_000  # each takes four bytes of memory

_VIEW_BOX = re.compile(r"""<svg\b[^>]*?\sviewBox\s*=\s*["']([^"']*)""")


class Page(NamedTuple):
    """The picture is fitted inside the `margin`, or else fills the paper and its `bleed`. Both are in millimetres."""

    paper: Paper
    margin: float = 0.0
    bleed: float = 0.0

    @property
    def room(self) -> tuple[float, float]:
        """The picture's."""
        width, height = (side + 2 * (self.bleed - self.margin) for side in self.paper[:2])
        return width, height

    def scale(self, picture: str) -> float:
        """Millimetres to a unit of the picture."""
        return min(
            room / size for room, size in zip(self.room, view_size(picture) or (1.0, 1.0), strict=True)
        )


def view_size(picture: str) -> tuple[float, float] | None:
    """None if a theme has given the picture no proper `viewBox`."""
    with suppress(ValueError):
        if found := _VIEW_BOX.search(picture):
            _, _, across, down = map(float, found[1].replace(",", " ").split())
            return (across, down) if across > 0 and down > 0 else None
    return None


class Converter:
    """`warnings` tell of what it has had to leave out. Its methods raise MapError."""

    def __init__(self, network: Network, font: Font, theme: Theme, settings: Settings) -> None:
        self.network, self.font, self.theme, self.settings = network, font, theme, settings
        self.warnings: list[Diagnostic] = []

    def svg(self, picture: str, page: Page | None) -> str:
        """A theme's style sheet stays as it is. Where that is beyond drawing programs, attributes say the same."""
        if self.theme.is_own and NEWER_CSS.search(picture):
            from mapgen.export.styles import resolve_styles  # slow to import

            with suppress(ElementTree.ParseError):
                root = ElementTree.fromstring(picture)
                resolve_styles(root, page_variables(self.settings), keep=True)
                picture = ElementTree.tostring(root, encoding="unicode")
        if self.theme.is_own:
            self.warnings += [
                undrawn_warning(link, self.theme, self.network) for link in linked_images(picture)
            ]
        picture = with_real_names(picture, self.font)
        return with_size(picture, *page.room) if page else picture

    def outlined_svg(self, picture: str, page: Page | None) -> str:
        with self._converting():
            root, font = self.plain(picture, from_disk=False)
            outline_all(root, font)
            root.attrib.pop("font-family", None)
            picture = ElementTree.tostring(root, encoding="unicode")
        return with_size(picture, *page.room) if page else picture

    def png(self, picture: str, width: int | None) -> bytes:
        with self._converting():
            root, font = self.plain(picture, from_disk=True)
            across, down = view_size(picture) or (0.0, 0.0)
            widest, width = int((MOST_PIXELS * across / down) ** 0.5), width or DEFAULT_WIDTH
            if width > widest:
                message = f"a PNG of this map can be at most {widest} pixels wide, not {width}"
                hint = "export a PDF or an SVG, which is sharp at any size"
                raise MapError([Diagnostic("error", message, self.network.span, hint)])
            # Whole pixels both ways, or the last row or column would be partly clear.
            height = max(1, round(width * down / across))
            root.attrib.update(width=str(width), height=str(height), preserveAspectRatio="xMidYMid slice")
            return _rasterised(root, width, font)

    def pdf(self, picture: str, page: Page, outline: bool) -> bytes:
        import typst

        with self._converting():
            root, font = self.plain(picture, from_disk=True)
            width, height = ((side + 2 * page.bleed) * POINTS_PER_MILLIMETRE for side in page.paper[:2])
            margin = page.margin * POINTS_PER_MILLIMETRE
            place = {"x": margin, "y": margin, "width": width - 2 * margin, "height": height - 2 * margin}
            root.attrib.update({name: f"{value:.3f}" for name, value in place.items()})
            inner = Markup(ElementTree.tostring(root, encoding="unicode"))
            colours = sheet_colours(self.settings)
            whole = self.theme.render("paper.svg", picture=inner, width=width, height=height, colours=colours)
            root, font = self.plain(with_theme_images(whole, self.theme), from_disk=True)
            if outline:
                outline_all(root, font)
            # The user's text reaches Typst as data, never as part of the document's source.
            with _lettered(root, font) as (lettered, fonts):
                return typst.compile(
                    DEFAULT_FOLDER / "paper.typ",
                    pdf_tags=False,
                    font_paths=typst.Fonts(
                        include_system_fonts=False, include_embedded_fonts=False, font_paths=[fonts]
                    ),
                    sys_inputs={
                        "svg": lettered,
                        "title": well_formed(self.network.name),
                        "width": str(width),
                        "height": str(height),
                        "bleed": str(page.bleed * POINTS_PER_MILLIMETRE),
                    },
                )

    def plain(self, picture: str, from_disk: bool) -> tuple[Element, Font]:
        """Its tree with no style sheet, and a font that has its characters. Images may be read `from_disk`."""
        with self._converting():
            root = ElementTree.fromstring(picture)
            if not view_size(picture):
                raise ValueError("it has no viewBox")
            if self.theme.is_own:
                undrawn = make_plain(root, page_variables(self.settings)) + embed_files(root, from_disk)
                self.warnings += [undrawn_warning(each, self.theme, self.network) for each in undrawn]
            root[:] = [child for child in root if not child.tag.endswith("}style")]
            # An image has no fonts to draw on, so its words are set in the map's.
            for inner in inner_pictures(root):
                make_plain(inner, {})
                embed_files(inner, from_disk=False)
                outline_all(inner, self._font_for(inner))
            return root, self._font_for(root)

    def _font_for(self, root: Element) -> Font:
        text, language = text_of(root), self.network.language or self.settings.language
        return with_system_fonts(self.font, text, preferred_families(self.font.missing(text), language))

    @contextmanager
    def _converting(self) -> Iterator[None]:
        """Browsers forgive much in a theme's SVG that the converters do not."""
        try:
            yield
        except (ElementTree.ParseError, ValueError, RuntimeError, ZeroDivisionError) as error:
            message = f"the picture cannot be exported: {error}"
            hint = "a theme's map.svg must give well-formed XML, with a viewBox"
            raise MapError([Diagnostic("error", message, self.network.span, hint)]) from error


def rasterise(svg: str, width: int, font: Font) -> bytes:
    """A PNG of that width, with all its text in `font`."""
    return _rasterised(ElementTree.fromstring(svg), width, font)


def _rasterised(root: Element, width: int, font: Font) -> bytes:
    import resvg_py

    with _lettered(root, font) as (lettered, fonts):
        return resvg_py.svg_to_bytes(
            svg_string=lettered, width=width, font_dirs=[fonts], skip_system_fonts=True
        )


@contextmanager
def _lettered(root: Element, font: Font) -> Iterator[tuple[str, str]]:
    """The picture as a converter needs it, and the folder of its fonts."""
    # Windows cannot delete a font that a converter still has mapped.
    with TemporaryDirectory(prefix="mapgen-", ignore_cleanup_errors=True) as folder:
        write_font(font, text_of(root), Path(folder))
        letter(root, font)
        yield ElementTree.tostring(root, encoding="unicode"), folder
