"""What release 0a5ee4e promised to themes, beyond what the first one did."""

import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

import mapgen
from tests.site.themed import pages_made_with

# That release's default templates, as they were.
THEME = Path(__file__).with_name("second_theme")
# A theme may hold a copy of any of these alone. `parts/` and `scripts/` were only promised to suit one another.
ALONE = ["base.html", "index.html", "line.html", "map.html", "map.js", "map.svg", "stations.html", "static"]
WORDS = """not_via direction or no_step_free_way not_served step_free_only planned closed planned_station
    closed_station station_code zone zones airport rail tram bus ferry park_and_ride hospital embed copy_snippet
    copied full_map wheel_help touch_help"""
VARIABLES = {
    "line.html": {
        "words": WORDS,
        "page": "direction",
        "pictograms": "airport rail tram bus ferry park_and_ride hospital",
        "counted('stop', 3)": "",
        "line": "badge named status",
        "strip[0]": "parts arrow_above status",
        "stations.Market": "codes codes[0].text codes[0].line zones symbols note status",
    },
    "map.svg": {"layers": "backdrop"},
}


def test_every_variable_is_still_there(render_site, tmp_path):
    for template, variables in VARIABLES.items():
        uses = [
            f"{{% set _ = {variable}{field and '.'}{field} | string %}}"
            for variable, fields in variables.items()
            for field in fields.split() or [""]
        ]
        (tmp_path / template).write_text(f'{"".join(uses)}{{% include "default/{template}" %}}')
    assert render_site(["dressed"], theme=tmp_path) == render_site(["dressed"])


@pytest.mark.parametrize("name", [*ALONE, "."], ids=[*ALONE, "all"])
def test_a_copy_of_the_templates_gives_working_pages(render_site, visit, tmp_path, name):
    theme, site = tmp_path / "theme", tmp_path / "site"
    (theme / name).parent.mkdir(exist_ok=True)
    (shutil.copytree if (THEME / name).is_dir() else shutil.copy)(THEME / name, theme / name)
    for path, content in render_site(["dressed"], theme=theme).items():
        (site / path).parent.mkdir(parents=True, exist_ok=True)
        (site / path).write_bytes(content)
    base = f"{site.as_uri()}/"
    pages = pages_made_with(name)
    if "map" in pages:
        page = visit("dressed/index.html#from=Heath&to=Dunes", base=base)
        expect(page.locator("#detail .leg")).to_contain_text(["towards", "towards Dunes"])
        page.click("#end-plan")
        page.fill("#search", "ns4")
        page.keyboard.press("Enter")
        expect(page.locator("#detail h2")).to_contain_text("Market")
    for kind, path, words in (
        ("line", "dressed/line-ns", "Hangar"),
        ("stations", "dressed/stations", "Hangar"),
        ("index", "index", "Dressed"),
    ):
        if kind in pages:
            expect(visit(f"{path}.html", base=base).locator("body")).to_contain_text(words)


def test_a_copy_of_all_the_templates_makes_every_file_of_a_site(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(THEME, "theme")
    Path("mapgen.yaml").write_text(
        "theme: theme\nbase_url: https://example.org/\ndownloads: [svg, png, pdf]\n"
    )
    Path("town.yaml").write_text("lines: {Red: {route: [Heath, Market, Mill]}}\n")
    assert mapgen.build("town.yaml", strict=True) == ()
    for name, start in (("map.pdf", b"%PDF"), ("map.png", b"\x89PNG"), ("preview.png", b"\x89PNG")):
        assert Path("site/town", name).read_bytes().startswith(start)
    assert "https://example.org/town/" in Path("site/sitemap.xml").read_text()
