"""The files of a site, and what settings and themes do to them."""

import posixpath
import re
from dataclasses import replace
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit
from xml.etree import ElementTree

import pytest

from mapgen.pages.pages import map_files, site_files, summarise
from mapgen.settings import Settings
from mapgen.theme import Theme
from mapgen.type.font import load_font
from mapgen.words import WORDS

BASE = "https://example.org/maps/"


class Tags(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.found = []
        self.feed(content.decode())

    def handle_starttag(self, tag, attributes):
        self.found.append(dict(attributes))

    def values(self, *names):
        return [tag[name] for tag in self.found for name in names if name in tag]


def test_every_link_is_relative_and_leads_to_a_file(render_site):
    files = render_site(("town", "names"), downloads=("svg", "pdf"))
    outside = set()
    for name in (name for name in files if name.endswith(".html")):
        for link in Tags(files[name]).values("href", "src"):
            if urlsplit(link).scheme:
                outside.add(link)
            elif path := unquote(urlsplit(link).path):
                assert posixpath.normpath(posixpath.join(posixpath.dirname(name), path)) in files, (
                    name,
                    link,
                )
    assert outside == {"https://example.org/market?a=1&b=2"}
    assert files["town/map.pdf"].startswith(b"%PDF")


def test_awkward_keys_stay_inside_the_maps_folder(laid_out):
    files = map_files("names", *laid_out["names"], load_font(), Theme(Settings()), Settings())
    assert all(re.fullmatch(r"names/[a-z0-9_-]+\.[a-z]+", name) for name in files)
    assert sum("/line-" in name for name in files) == 4


def test_an_awkward_stem_is_quoted_in_links(laid_out):
    summary = summarise("a b#ü:?", laid_out["town"][0])
    index = site_files([summary], Theme(Settings()), Settings())["index.html"]
    assert "a%20b%23%C3%BC%3A%3F/index.html" in Tags(index).values("href")


def test_the_same_input_gives_the_same_bytes(render_site):
    options = {"downloads": ("pdf",), "base_url": BASE}
    assert render_site(**options) == render_site(**options)


def test_a_base_url_adds_a_sitemap_and_previews(render_site):
    assert "sitemap.xml" not in render_site()
    files = render_site(base_url=BASE)
    listed = {url[0].text for url in ElementTree.fromstring(files["sitemap.xml"])}
    assert listed == {BASE + name.removesuffix("index.html") for name in files if name.endswith(".html")}
    assert {f"{BASE}town/preview.png", f"{BASE}town/"} <= set(
        Tags(files["town/index.html"]).values("content")
    )
    assert files["town/preview.png"][16:24] == (1200).to_bytes(4) + (630).to_bytes(4)


def test_settings_give_the_title_language_and_colours(render_site):
    files = render_site(title="Bus & <Tram>", language="he", colours={"accent": "rebeccapurple"})
    index = files["index.html"].decode()
    assert '<html lang="he" dir="rtl">' in index
    assert "<title>Bus &amp; &lt;Tram&gt;</title>" in index
    assert "--accent: #663399" in index


def test_a_base_url_is_ascii_wherever_it_is_written(render_site):
    files = render_site(base_url="https://straße.example:8080/pläne/a%20b/5%/")
    base = "https://xn--strae-oqa.example:8080/pl%C3%A4ne/a%20b/5%25/"
    assert {base, f"{base}town/"} <= {url[0].text for url in ElementTree.fromstring(files["sitemap.xml"])}
    assert f"{base}town/" in Tags(files["town/index.html"]).values("href")


@pytest.mark.parametrize(
    ("site", "own", "root", "word", "stations"),
    [
        ("de", "", 'lang="de" dir="ltr"', "Endstation", "21 Stationen"),
        ("de", "pl", 'lang="pl" dir="ltr"', "Stacja końcowa", "21 stacji"),
        ("", "ar", 'lang="ar" dir="rtl"', "محطة نهائية", "21 محطة"),
        ("es", "ca", 'lang="ca" dir="ltr"', "Terminal", "21 estaciones"),
    ],
)
def test_pages_and_legend_speak_the_maps_language_or_the_sites(laid_out, site, own, root, word, stations):
    (network, layout), settings = laid_out["town"], Settings(language=site)
    files = map_files("town", replace(network, language=own), layout, load_font(), Theme(settings), settings)
    assert word in files["town/map.svg"].decode()
    for name in ("town/index.html", "town/stations.html"):
        assert f"<html {root}>" in files[name].decode()
        assert stations in files[name].decode()


def test_every_word_of_the_lists_can_be_translated(render_site):
    files = render_site(words=dict.fromkeys(WORDS, "¤"))
    pages = "".join(content.decode() for name, content in files.items() if name.endswith(".html"))
    said = re.findall(r'>([^<>]+)<|(?:title|label|placeholder)="([^"]+)"', pages)
    assert not {text.strip() for pair in said for text in pair} & set(WORDS.values()) - {
        "Airport",
        "Ferry",
        "Tram",
    }


def test_a_theme_extends_a_page_and_adds_static_files(render_site, tmp_path):
    (tmp_path / "static").mkdir()
    (tmp_path / "static" / "custom.css").write_text("h1 { color: red }")
    (tmp_path / "base.html").write_text(
        '{% extends "default/base.html" %}{% block head %}<meta name="owner">{% endblock %}'
    )
    files = render_site(theme=tmp_path)
    assert files["static/custom.css"] == b"h1 { color: red }"
    for name in ("town/index.html", "town/line-red.html"):
        assert {"../static/custom.css", "owner"} <= set(Tags(files[name]).values("href", "name"))
