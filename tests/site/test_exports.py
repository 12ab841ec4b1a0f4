"""PNG and PDF, against the picture that Chromium draws."""

import base64
import shutil
import subprocess
from dataclasses import replace
from io import BytesIO

import pytest
from pypdf import PdfReader

from mapgen.diagnostics import MapError
from mapgen.export.exports import PAPER_MARGIN, export
from mapgen.settings import Settings
from mapgen.theme import Theme
from mapgen.type.font import load_font
from mapgen.values.paper import PAPERS

# The share of inked cells, 4 pixels square, whose mean brightness differs clearly between two pictures.
DIFFERENCE = """async (sources) => {
    const images = await Promise.all(sources.map(async (src) => {
        const image = Object.assign(new Image(), { src });
        await image.decode();
        return image;
    }));
    const { width, height } = images[1];
    const [one, other] = images.map((image) => {
        const context = new OffscreenCanvas(width, height).getContext("2d");
        context.drawImage(image, 0, 0, width, height);
        const { data } = context.getImageData(0, 0, width, height);
        const cells = new Float32Array(width * height);
        for (let at = 0; at < width * height; at++) {
            const cell = (at / width >> 2) * width + (at % width >> 2);
            cells[cell] += (765 - data[4 * at] - data[4 * at + 1] - data[4 * at + 2]) / 765 / 16;
        }
        return cells;
    });
    const inked = one.filter((cell) => cell > 0.1).length;
    return one.filter((cell, at) => Math.abs(cell - other[at]) > 0.35).length / inked;
}"""


@pytest.fixture
def exported(laid_out):
    def run(kind, stem="town", settings=None, **options):
        settings = settings or Settings()
        return export(kind, *laid_out[stem], load_font(settings.font), Theme(settings), settings, **options)

    return run


@pytest.fixture
def difference(browser):
    def data_url(kind, content):
        return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"

    page = browser.new_page()
    yield lambda svg, png: page.evaluate(DIFFERENCE, [data_url("svg+xml", svg), data_url("png", png)])
    page.close()


def test_a_png_has_the_width_asked_for_and_looks_as_the_browser_draws_it(exported, difference):
    png = exported("png", width=900)
    assert int.from_bytes(png[16:20]) == 900
    assert difference(exported("svg"), png) < 0.005
    assert difference(exported("svg").replace(b"<text ", b'<text opacity="0" '), png) > 0.02


def test_a_pdf_has_the_paper_asked_for_real_text_and_no_images(exported):
    document = PdfReader(BytesIO(exported("pdf", paper="letter")))
    (page,) = document.pages
    assert sorted(page.mediabox[2:]) == pytest.approx([612, 792])
    assert "Łąka" in page.extract_text()
    assert not page.images
    assert document.metadata.title == "Test Town"


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="Poppler's pdftoppm is absent")
def test_a_pdf_looks_as_the_browser_draws_it(exported, difference):
    svg, pdf = exported("svg"), exported("pdf", paper="a5")
    across, down = map(float, svg.split(b'viewBox="')[1].split(b'"')[0].split()[2:])
    width, height = sorted(PAPERS["a5"], reverse=across > down)
    scale = min((width - 2 * PAPER_MARGIN) / across, (height - 2 * PAPER_MARGIN) / down)
    crop = {
        "x": (width - across * scale) / 2,
        "y": (height - down * scale) / 2,
        "W": across * scale,
        "H": down * scale,
    }
    options = [part for key, value in crop.items() for part in (f"-{key}", str(round(value * 6)))]
    command = ["pdftoppm", "-png", "-r", str(6 * 25.4), *options]  # six pixels to the millimetre
    png = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout
    assert difference(svg, png) < 0.01


def test_a_pdf_is_the_same_on_every_run(exported):
    assert len({exported("pdf") for _ in range(6)}) == 1


def test_a_custom_font_is_the_one_in_the_pdf(exported):
    light = load_font().paths[0].with_name("SourceSansPro-Light.ttf")
    pdf = exported("pdf", settings=Settings(font=light))
    assert b"SourceSansPro-Light" in pdf
    assert b"SourceSansPro-Regular" not in pdf


def test_a_png_too_large_for_memory_is_refused(exported):
    with pytest.raises(MapError, match="at most"):
        exported("png", width=1_000_000)


@pytest.mark.parametrize("kind", ["png", "pdf"])
@pytest.mark.parametrize("template", ["<svg>", "<svg/>"])
def test_a_themes_broken_picture_is_explained(exported, tmp_path, kind, template):
    (tmp_path / "map.svg").write_text(template)
    with pytest.raises(MapError, match="viewBox"):
        exported(kind, settings=Settings(theme=tmp_path))


def test_a_themes_own_text_and_linked_images_do_not_stop_a_pdf(exported, tmp_path):
    (tmp_path / "logo.png").write_bytes(exported("png", width=20))
    (tmp_path / "map.svg").write_text(
        '{% extends "default/map.svg" %}{% block sheet %}'
        '<text font-family="Nowhere">Quiz <tspan font-weight="bold">of</tspan> #1</text>'
        f'<image href="{tmp_path / "logo.png"}" width="9" height="9"/>'
        '<image href="../static/logo.png" width="9" height="9"/>{% endblock %}'
    )
    (page,) = PdfReader(BytesIO(exported("pdf", settings=Settings(theme=tmp_path)))).pages
    assert "Quizof#1" in "".join(page.extract_text().split())
    assert len(page.images) == 1


@pytest.mark.parametrize(("sheet", "wide"), [(2**0.5, True), (2**-0.5, False)])
def test_the_paper_follows_the_maps_sheet(laid_out, sheet, wide):
    network, layout = laid_out["town"]
    network = replace(network, look=replace(network.look, sheet=sheet))
    pdf = export("pdf", network, layout, load_font(), Theme(Settings()), Settings(), paper="a4")
    size = PdfReader(BytesIO(pdf)).pages[0].mediabox[2:]
    assert size == pytest.approx([842, 595] if wide else [595, 842], abs=0.5)
