"""True sizes, layers, outlines, and a theme's styles and images in every kind of file."""

from dataclasses import replace
from io import BytesIO
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops, ImageFilter
from pypdf import PdfReader

from mapgen.export.converting import rasterise
from mapgen.export.exports import export, export_strip
from mapgen.export.styles import resolve_styles
from mapgen.network import Image as Picture
from mapgen.network import Look, Water
from mapgen.settings import Settings
from mapgen.sheet.theming import custom_sample_rules
from mapgen.theme import Theme
from mapgen.type.font import load_font
from mapgen.values.paper import POINTS_PER_MILLIMETRE, parse_paper
from tests.backdrop.test_areas import MERE, NETWORK, dressed
from tests.picture.scenes import select

INKSCAPE = "{http://www.inkscape.org/namespaces/inkscape}"
WEND = Water("Wend of the long name", tuple((f"R{angle}", f"O{angle}") for angle in (0, 90, 180)))


def exported(kind, look=Look(), theme=None, **options):  # noqa: B008
    network, settings = replace(NETWORK, look=look, areas=(MERE,), water=(WEND,)), Settings(theme=theme)
    return export(kind, network, dressed((MERE,), (WEND,)), load_font(), Theme(settings), settings, **options)


def warnings(kind, *arguments, **options):
    found = []
    exported(kind, *arguments, warn=found.append, **options)
    return list(dict.fromkeys(found))


def colours(png):
    return {colour for _, colour in Image.open(BytesIO(png)).convert("RGB").getcolors(1 << 24)}


@pytest.fixture
def theme(tmp_path):
    def write(style="", sheet=""):
        (tmp_path / "static").mkdir()
        Image.new("RGB", (4, 4), (1, 2, 250)).save(tmp_path / "static" / "logo.png")
        (tmp_path / "map.svg").write_text(
            f'{{% extends "default/map.svg" %}}\n{{% block style %}}{style}{{% endblock %}}\n'
            f"{{% block sheet %}}{{{{ super() }}}}{sheet}{{% endblock %}}"
        )
        return tmp_path

    return write


POSTER = Look(paper=parse_paper("600x400mm"), bleed=5.0)


def test_an_svg_has_the_papers_size_named_layers_and_its_fonts_real_name():
    svg = exported("svg", POSTER).decode()
    root = ElementTree.fromstring(svg)
    *_, across, down = map(float, root.get("viewBox").split())
    assert (root.get("width"), root.get("height"), across / down) == (
        "600mm",
        "400mm",
        pytest.approx(1.5, 1e-4),
    )
    groups = [each for each in root.iterfind("{*}g") if len(each)]
    assert {each.get(f"{INKSCAPE}groupmode") for each in groups} == {"layer"}
    assert {"backdrop", "lines", "names", "legend"} < {each.get(f"{INKSCAPE}label") for each in groups}
    assert root.get("font-family").startswith("'Source Sans Pro', ")
    assert svg.count("@font-face { font-family: 'Source Sans Pro';") == svg.count("@font-face") == 2
    assert ["".join(each.itertext()) for each in select(svg, "water-name")] == [WEND.name]
    assert "textPath" not in svg


def test_a_pdf_is_trimmed_to_the_paper_and_larger_by_the_bleed():
    (page,) = PdfReader(BytesIO(exported("pdf", POSTER))).pages
    boxes = [side / POINTS_PER_MILLIMETRE for box in (page.mediabox, page.trimbox) for side in box]
    assert boxes == pytest.approx([0, 0, 610, 410, 5, 5, 605, 405], abs=0.01)


def test_paper_that_is_asked_for_takes_the_place_of_the_maps_and_lies_the_same_way():
    (page,) = PdfReader(BytesIO(exported("pdf", replace(POSTER, bleed=0.0), paper="A3"))).pages
    assert [side / POINTS_PER_MILLIMETRE for side in page.mediabox] == pytest.approx(
        [0, 0, 420, 297], abs=0.01
    )


def test_names_that_would_print_under_six_points_get_a_warning():
    small = Look(paper=parse_paper("100x100mm"))
    assert ["under 6 pt" in each.message for each in warnings("svg", small)] == [True]
    assert len(warnings("pdf", paper="100x100mm")) == 1
    assert warnings("svg", POSTER) == warnings("pdf", small, paper="a3") == []


def test_outlines_look_as_the_text_does_and_need_no_font(theme):
    folder = theme(
        "text.name { fill: #c00 }",
        '<text text-anchor="end" style="font-size: 40px">a <tspan>b</tspan> c</text>',
    )
    svg = exported("svg", theme=folder, outline=True).decode()
    assert "<text" not in svg and "@font-face" not in svg
    assert {each.get("aria-label") for each in select(svg, "name")} == set(NETWORK.stations)
    pngs = exported("png", theme=folder, width=1200), rasterise(svg, 1200, load_font())
    text, paths = (Image.open(BytesIO(png)).convert("RGB").crop((0, 0, 1195, 1000)) for png in pngs)
    difference = ImageChops.difference(text, paths).convert("L").filter(ImageFilter.BoxBlur(2))
    assert difference.getextrema()[1] < 60
    assert not PdfReader(BytesIO(exported("pdf", outline=True))).pages[0].extract_text()


@pytest.mark.parametrize("link", ["static/logo.png", "../static/logo.png", "/static/logo.png?v=2"])
def test_a_themes_image_and_newer_colours_are_exported(theme, link):
    folder = theme(
        ".paper { fill: oklch(62.8% 0.2577 29.23) }", f'<image href="{link}" width="90" height="90"/>'
    )
    assert {(1, 2, 250), (255, 0, 0)} <= colours(exported("png", theme=folder, width=200))
    assert len(PdfReader(BytesIO(exported("pdf", theme=folder))).pages[0].images) == 1
    svg = exported("svg", theme=folder).decode()
    assert "data:image/png" in svg and select(svg, "paper")[0].get("fill") == "#ff0000"


def test_what_cannot_be_drawn_gets_a_warning_at_its_place_in_the_theme(theme):
    folder = theme(
        ".name { text-shadow: 0 0 2px red; cursor: help } .name:hover { x-y: 1 }", '<image href="gone.png"/>'
    )
    found = warnings("png", theme=folder, width=50)
    assert [
        (each.span.line, each.span.text[each.span.column - 1 :][: each.span.length]) for each in found
    ] == [
        (2, "text-shadow"),
        (3, "gone.png"),
    ]


def test_the_words_in_a_logo_are_exported():
    data = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">'
    data += b'<text y="9" font-size="12" fill="#0f0">M</text></svg>'
    assert (0, 255, 0) in colours(exported("png", Look(logo=Picture("image/svg+xml", data, 1.0)), width=900))


def test_the_legends_samples_follow_a_themes_markers(theme):
    folder = theme("svg.map .marker[data-station], .credit { fill: #123456 } .marker.stop { fill: red }")
    svg = exported("svg", theme=folder, outline=True).decode()
    assert {each.get("fill") for each in select(svg, "marker-sample")} == {"#123456"}
    assert all(each.get("data-station") for each in select(svg, "marker"))
    (folder / "static" / "custom.css").write_text(
        "a { b: c } @media print { p, .marker { content: '</style>' } }"
    )
    rules = custom_sample_rules(Theme(Settings(theme=folder)))
    assert "".join(rules.split()) == r'@mediaprint{.marker-sample{content:"<\/style>"}}'


def test_a_template_can_reckon_with_the_view_and_still_print_or_join_it(theme):
    folder = theme(
        sheet='<desc id="a">{{ view.width }}|{{ view.width + "" }}|{{ view.width * 2 + view.x }}</desc>'
    )
    root = ElementTree.fromstring(exported("svg", theme=folder))
    (x, _, width, _), (printed, joined, reckoned) = root.get("viewBox").split(), root[-1].text.split("|")
    assert printed == joined == width
    assert float(reckoned) == pytest.approx(2 * float(width) + float(x))


@pytest.mark.parametrize(
    ("css", "fill"),
    [
        ("svg { --a: var(--b, lime) } rect { fill: var(--a) }", "#00ff00"),
        ("rect { fill: var(--ink) }", "#010203"),
        ("rect { fill: light-dark(rgb(0 0 255), red) }", "#0000ff"),
        ("rect { fill: color-mix(in srgb, white 20%, black) }", "#333333"),
        ("#r { fill: red } g > :is(rect) { fill: blue !important }", "#0000ff"),
        ("#r { fill: red } rect { fill: blue }", "#ff0000"),
        ("@media (prefers-color-scheme: dark) { rect { fill: red } }", "#111111"),
        ("@media screen { rect { fill: red } }", "#ff0000"),
        ("rect { --a: var(--a); fill: var(--a) }", "#111111"),
    ],
)
def test_styles_are_worked_out_as_a_browser_does(css, fill):
    root = ElementTree.fromstring(
        f'<svg xmlns="x"><style>{css}</style><g><rect id="r" fill="#111111"/></g></svg>'
    )
    undrawn = resolve_styles(root, {"--ink": "#010203"})
    assert root.find(".//{x}rect").get("fill") == fill
    assert undrawn == ["var(--a)"] * ("--a: var(--a)" in css)


def test_a_strips_page_has_its_own_shape():
    arguments = NETWORK, "L0", load_font(), Theme(Settings()), Settings()
    root = ElementTree.fromstring(export_strip("svg", *arguments))
    (page,) = PdfReader(BytesIO(export_strip("pdf", *arguments))).pages
    size = [float(root.get(side).removesuffix("mm")) for side in ("width", "height")]
    assert [side / POINTS_PER_MILLIMETRE for side in page.mediabox[2:]] == pytest.approx(size, abs=0.01)
    assert size == pytest.approx([float(side) / 2 for side in root.get("viewBox").split()[2:]])
