"""What release 0.1.0 promised to themes: each template's blocks and variables, and the macros that it had."""

import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.site.themed import pages_made_with

MAP = "stem href name description credit language line_count station_count pages"
LINE = """key name number href color badge_color text_color dark_color dark_badge_color dark_text_color
    style one_way loop station_count"""
STATION = "key name alt url step_free junction lines walks"
WORDS = """maps map lines stations line_count_one line_count station_count_one station_count stop_count_one
    stop_count change_count_one change_count search no_match journey from to from_here to_here swap towards via
    change_at walk walk_to no_way already_there all_stops show_on_map loop one_way no_stop step_free legend
    interchange terminus more download close zoom_in zoom_out whole_map key_help"""

# Each is a table from a variable to its fields.
EVERYWHERE = {"words": WORDS, "settings": "title base_url language theme font downloads guides colours words"}
SITE = {
    "site": "title base_url language direction colours static",
    "site.colours": "paper ink accent dark_paper dark_ink dark_accent",
}
PAGE = SITE | {"root": "", "page": "title description language url image"}
OF_MAP = {
    "map": MAP,
    "lines[0]": LINE,
    "stations.Docks": STATION,
    "stations.Docks.lines[0]": LINE,
    "stations.Docks.walks[0]": "key name",
    "outline": "view_box paths.Red hub width",
}
VARIABLES = {
    "index.html": PAGE | {"maps[0]": MAP},
    "map.html": PAGE | OF_MAP | {"picture": "", "downloads": "", "data": ""},
    "line.html": PAGE
    | OF_MAP
    | {"line": LINE, "strip[0]": "station stops terminus arrow width height x y rails"},
    "stations.html": PAGE | OF_MAP | {"index.A[0]": STATION},
    "thumbnail.svg": OF_MAP,
    "preview.svg": OF_MAP,
    "sitemap.xml": SITE | {"urls[0]": "", "maps[0]": MAP},
    "paper.svg": {"picture": "", "width": "", "height": "", "colours": "paper ink"},
    "map.svg": {
        **dict.fromkeys(("name", "description", "language", "line_count", "station_count"), ""),
        "view": "x y width height",
        "layers": "paper guides lines walks markers badges names title legend credit",
    },
}
BLOCKS = {
    ("base.html", "town/stations.html"): "title styles head kind body header content footer scripts",
    ("index.html", "index.html"): "intro",
    ("map.html", "town/index.html"): "overview header footer",
    ("line.html", "town/line-red.html"): "strip",
    ("map.svg", "town/map.svg"): "description style defs background map sheet",
}
EVERY_FILE = {"base_url": "https://example.org/", "downloads": ("pdf",)}
# A theme often starts as a copy of a default template. These are that release's, as they were.
COPIES = sorted(Path(__file__).with_name("first_pages").iterdir())
PROPERTIES = ("--paper", "--ink", "--accent", "--card", "--font", "--radius", "--shadow")


@pytest.mark.parametrize("language", ["", "ja"])
def test_every_variable_is_still_there(render_site, tmp_path, language):
    for template, variables in VARIABLES.items():
        uses = [
            f"{{% set _ = {variable}{field and '.'}{field} | string %}}"
            for variable, fields in (EVERYWHERE | variables).items()
            for field in fields.split() or [""]
        ]
        text = "".join(uses).replace("index.A", "(index.values() | first)")
        (tmp_path / template).write_text(f'{text}{{% include "default/{template}" %}}')
    options = EVERY_FILE | {"language": language}
    assert render_site(theme=tmp_path, **options) == render_site(**options)


@pytest.mark.parametrize(("template", "made"), BLOCKS)
def test_every_block_can_still_be_extended(render_site, tmp_path, template, made):
    names = BLOCKS[template, made].split()
    # The page for the index fills these two itself.
    shown = set(names) - {"kind", "content"}
    blocks = "".join(f"{{% block {name} %}}{{{{ super() }}}}[[{name}]]{{% endblock %}}" for name in names)
    (tmp_path / template).write_text(f'{{% extends "default/{template}" %}}{blocks}')
    assert set(re.findall(r"\[\[(\w+)\]\]", render_site(theme=tmp_path)[made].decode())) == shown


def test_the_macros_and_words_still_say_what_they_did(render_site, tmp_path):
    (tmp_path / "stations.html").write_text(
        '{% from "parts/macros.html" import chip, chip_link, count, icon, line_link, station_link, walk_link %}'
        '{{ count("stop", 1) }} {{ count("stop", 3) }} {{ chip(lines[1]) }} {{ chip_link(lines[1]) }} '
        '{{ line_link(lines[0]) }} {{ icon("walk") }} {{ station_link(stations.Mill) }} '
        "{{ walk_link(stations.Docks.walks[0]) }}"
    )
    words = {"stop_count_one": "{count} Halt", "stop_count": "{count} Halte"}
    page = render_site(theme=tmp_path, words=words)["town/stations.html"].decode()
    assert re.sub("<.*?>", "", page) == "1 Halt 3 Halte Red Red Ring Ring line  Old Mill Walk to Quay"


@pytest.mark.parametrize(
    "copies", [*([each] for each in COPIES), COPIES], ids=lambda c: "all" if c[1:] else c[0].name
)
def test_a_copy_of_a_template_gives_working_pages(render_site, visit, tmp_path, copies):
    for each in copies:
        shutil.copy(each, tmp_path)
    for name, content in render_site(theme=tmp_path).items():
        (tmp_path / "site" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "site" / name).write_bytes(content)
    base = f"{(tmp_path / 'site').as_uri()}/"
    pages = pages_made_with(*(each.name for each in copies))
    if "map" in pages:
        page = visit("town/index.html#from=Heath&to=Market", base=base)
        expect(page.locator("#detail .leg").first).to_contain_text("towards")
        page.click("#end-plan")
        page.fill("#search", "old m")
        page.keyboard.press("Enter")
        expect(page.locator("#detail h2")).to_contain_text("Old Mill")
    for kind, path, words in (
        ("line", "town/line-red", "Old Mill"),
        ("stations", "town/stations", "Old Mill"),
        ("index", "index", "stations"),
    ):
        if kind in pages:
            expect(visit(f"{path}.html", base=base).locator("body")).to_contain_text(words)


@pytest.mark.parametrize("path", ["index.html", "town/index.html"])
def test_the_pages_have_their_custom_properties(visit, path):
    read = "names => names.map(name => getComputedStyle(document.documentElement).getPropertyValue(name))"
    assert all(visit(path).evaluate(read, PROPERTIES))
