"""A map, or a strip of one line, as one file to keep or to print: SVG, PNG or vector PDF."""

from collections.abc import Callable
from dataclasses import replace

from mapgen.diagnostics import Diagnostic
from mapgen.drawn.layout import Layout
from mapgen.export.converting import Converter, Page, view_size
from mapgen.export.messages import small_type_warnings
from mapgen.network import Network
from mapgen.settings import Settings
from mapgen.sheet.arrangement import Arrangement
from mapgen.sheet.contents import Contents
from mapgen.sheet.picture import paint
from mapgen.sheet.sheet import arrange_sheet
from mapgen.theme import Theme
from mapgen.type.font import Font
from mapgen.values.paper import LONGEST_SIDE, Paper, parse_paper

DEFAULT_PAPER = "a3"
PAPER_MARGIN = 5.0  # millimetres, which most printers cannot reach
STRIP_SCALE = 0.5  # millimetres to a unit, which makes names of 20 points

Warn = Callable[[Diagnostic], None]


def export(
    kind: str,
    network: Network,
    layout: Layout,
    font: Font,
    theme: Theme,
    settings: Settings,
    *,
    width: int | None = None,
    paper: str | None = None,
    here: str | None = None,
    outline: bool = False,
    warn: Warn = lambda warning: None,
    sheet: Arrangement | None = None,
) -> bytes:
    """The bytes of a file of that kind. `paper` takes the place of the map's own. Raises MapError.

    `sheet` is one that the map shares with its editions, and was arranged for it `on_paper`.
    """
    look, asked = network.look, parse_paper(paper) if paper else None
    network = network if sheet else on_paper(network, paper)
    contents = Contents(network, layout, font, theme, settings)
    sheet = sheet or arrange_sheet([contents])
    if own := network.look.paper:
        page = Page(own.facing(sheet.bounds.width / sheet.bounds.height), bleed=look.bleed * (kind == "pdf"))
        picture = paint(
            contents, sheet.bled(page.bleed * sheet.bounds.width / page.paper.width), settings, here
        )
        return _converted(
            kind, picture, page, Converter(network, font, theme, settings), width, outline, warn
        )
    picture, converter = paint(contents, sheet, settings, here), Converter(network, font, theme, settings)
    fitted = _fitted(asked or parse_paper(DEFAULT_PAPER), picture) if kind == "pdf" else None
    return _converted(kind, picture, fitted, converter, width, outline, warn)


def on_paper(network: Network, paper: str | None) -> Network:
    """With that paper in place of its own, if it has one."""
    if not (paper and (own := network.look.paper)):
        return network
    asked = parse_paper(paper) if own.turns else parse_paper(paper).facing(own.ratio)
    return replace(network, look=replace(network.look, paper=asked))


def export_strip(
    kind: str,
    network: Network,
    line: str,
    font: Font,
    theme: Theme,
    settings: Settings,
    *,
    width: int | None = None,
    paper: str | None = None,
    here: str | None = None,
    outline: bool = False,
    warn: Warn = lambda warning: None,
) -> bytes:
    """The same for a strip of the line with that key. Without `paper` its page has its own shape."""
    from mapgen.sheet.strip.picture import draw_strip

    picture = draw_strip(network, line, font, theme, settings, here)
    across, down = view_size(picture) or (1.0, 1.0)
    scale = min(STRIP_SCALE, LONGEST_SIDE / max(across, down))
    page = _fitted(parse_paper(paper), picture) if paper else Page(Paper(scale * across, scale * down))
    return _converted(kind, picture, page, Converter(network, font, theme, settings), width, outline, warn)


def site_svg(picture: str, network: Network, font: Font, theme: Theme, settings: Settings) -> bytes:
    """What `export` makes of a picture that has been drawn already."""
    return Converter(network, font, theme, settings).svg(picture, _own_page(network, picture)).encode()


def site_warnings(
    picture: str, network: Network, font: Font, theme: Theme, settings: Settings
) -> tuple[Diagnostic, ...]:
    """Of the map's paper, and of what the site's downloads will lack."""
    page, converter = _own_page(network, picture), Converter(network, font, theme, settings)
    if set(settings.downloads) - {"svg"} and theme.is_own:
        converter.plain(picture, from_disk=True)
    return (*(small_type_warnings(network, page.scale(picture)) if page else ()), *converter.warnings)


def _own_page(network: Network, picture: str) -> Page | None:
    across, down = view_size(picture) or (1.0, 1.0)
    return Page(network.look.paper.facing(across / down)) if network.look.paper else None


def _fitted(paper: Paper, picture: str) -> Page:
    across, down = view_size(picture) or (1.0, 1.0)
    return Page(paper.facing(across / down), PAPER_MARGIN)


def _converted(
    kind: str,
    picture: str,
    page: Page | None,
    converter: Converter,
    width: int | None,
    outline: bool,
    warn: Warn,
) -> bytes:
    if kind == "svg":
        data = (converter.outlined_svg if outline else converter.svg)(picture, page).encode()
    elif kind == "png":
        data = converter.png(picture, width)
    else:
        assert page
        data = converter.pdf(picture, page, outline)
    small = small_type_warnings(converter.network, page.scale(picture)) if page and kind != "png" else ()
    for warning in (*small, *converter.warnings):
        warn(warning)
    return data
