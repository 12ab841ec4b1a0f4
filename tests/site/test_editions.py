"""Switching between editions, and the history page."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from mapgen.building.inking import inker
from mapgen.pages.pages import map_files, site_files, summarise
from mapgen.settings import Settings
from mapgen.theme import Theme
from mapgen.type.font import load_font
from tests.layout.laying import laid_out
from tests.site.test_every_page import serious_violations

RIVERTON = (Path(__file__).parents[1] / "editions" / "riverton.yaml").read_text("utf-8")
RUDE = '</script><!--<b>𝔸 & "x"'
ODD = f"""
lines:
  '{RUDE}': {{opened: 1900, route: [A, opened: 1910, '{RUDE}', opened: 1920, C]}}
stations: {{A: {{formerly: {{1915: '{RUDE}'}}}}}}
editions: {{"a #b%": {{name: '{RUDE}'}}}}
"""
# The markup of each element of the map itself.
DRAWN = """() => [...document.querySelectorAll("svg :is(.lines, .markers, .badges, .names, .legend) > :not(.overlay)")]
  .map((each) => each.outerHTML)"""
PLACE = "(key) => document.querySelector(`.marker[data-station='${key}']`).getBoundingClientRect().toJSON()"


def rendered(stem, text, **options):
    (network, layout), font, settings = laid_out(text), load_font(), Settings(**options)
    theme = Theme(settings)
    own = map_files(stem, network, layout, font, theme, settings, inker(network, layout, font))
    return site_files([summarise(stem, network)], theme, settings) | own


@pytest.fixture(scope="module", autouse=True)
def files(site_folder):
    found = rendered("river", RIVERTON) | rendered("odd", ODD)
    for name, content in found.items():
        (site_folder / "dated" / name).parent.mkdir(parents=True, exist_ok=True)
        (site_folder / "dated" / name).write_bytes(content)
    return found


def switch(page, name):
    page.locator("#editions").get_by_role("link", name=name).click()
    expect(page.locator("#editions [aria-current]")).to_have_text(name)


def shown_lines(page):
    return set(page.eval_on_selector_all("path.line", "(all) => all.map((each) => each.dataset.line)"))


def test_a_switch_keeps_the_page_the_view_and_the_journey(visit, screen):
    page = visit("dated/river/index.html#from=College&to=Beach&view=20_10_500", screen)
    page.evaluate("window.stayed = true")
    before = page.evaluate(PLACE, "Abbey")
    expect(page.locator("#detail .legs")).not_to_contain_text("Bus")
    switch(page, "Weekend works")
    expect(page.locator("#detail")).to_contain_text("Bus")
    assert "/river/works/index.html#from=College&to=Beach" in page.url
    assert page.evaluate(PLACE, "Abbey") == pytest.approx(before, abs=0.5)
    switch(page, "Night service")
    assert shown_lines(page) == {"Blue", "Ring"}
    page.go_back()
    expect(page.locator("h1")).to_have_text("Weekend works")
    assert page.evaluate("window.stayed")
    page.locator(".heading a").evaluate("(link) => link.click()")
    expect(page).to_have_url(re.compile("/dated/index.html$"))


def test_a_switch_of_language_changes_every_word(visit):
    page = visit("dated/river/index.html#station=Market")
    switch(page, "Deutsch")
    fresh = visit("dated/river/de/index.html#station=Market")
    labels = "(all) => all.map((each) => [each.title, each.ariaLabel, each.placeholder, each.href])"
    assert page.inner_text(".side") == fresh.inner_text(".side") and "Marktplatz" in page.inner_text(
        "#detail"
    )
    for parts in (".side *", "link[rel=alternate]"):
        assert page.eval_on_selector_all(parts, labels) == fresh.eval_on_selector_all(parts, labels)
    assert page.get_attribute("html", "lang") == "de"


def test_from_a_disk_a_switch_loads_the_page_with_its_state(visit, site_folder):
    page = visit("dated/river/index.html#station=Bank", base=site_folder.as_uri() + "/")
    switch(page, "Night service")
    expect(page.locator("#detail h2")).to_have_text("Bank")


def test_an_edition_finds_only_its_own_stations(visit):
    page = visit("dated/river/1965/index.html#station=Museum")
    expect(page.locator("#detail")).to_be_empty()
    for typed, found in (("Museum", 0), ("Lighthouse", 1)):
        page.fill("#search", typed)
        expect(page.locator("#matches li", has_text=typed)).to_have_count(found)


def test_a_step_free_edition_fades_the_rest_and_plans_only_such_journeys(visit):
    page = visit("dated/river/access/index.html#from=Heath&to=Mill")
    clear = page.eval_on_selector_all(
        ".marker:not(.faded)", "(all) => all.map((each) => each.dataset.station)"
    )
    assert set(clear) == {"Heath", "Market"}
    expect(page.locator("#detail")).to_contain_text("no step-free way")


def test_languages_are_linked_to_each_other_and_to_nothing_else(files):
    def links(content):
        return re.findall(r'rel="alternate" hreflang="(.*?)" href="(.*?)"', content.decode())

    assert links(files["river/de/stations.html"]) == [
        ("en", "../stations.html"),
        ("de", "../de/stations.html"),
        ("x-default", "../stations.html"),
    ]
    assert links(files["river/night/index.html"]) == []
    text = "lines: {L: {opened: 1900, route: [A, B]}}\neditions: {de: {language: de}}"
    online = rendered("town", text, base_url="https://example.org/")
    assert ("de", "https://example.org/town/de/") in links(online["town/index.html"])
    assert {"https://example.org/town/de/", "https://example.org/town/history.html"} <= set(
        re.findall("<loc>(.*?)<", online["sitemap.xml"].decode())
    )


def test_each_year_of_the_history_is_the_picture_of_that_year(visit):
    page = visit("dated/river/history.html")
    for year in ("1965", "1995", "1965"):
        page.evaluate(f"location.hash = 'year={year}'")
        expect(page.locator("#year")).to_have_text(year)
        assert page.evaluate(DRAWN) == visit(f"dated/river/{year}/index.html").evaluate(DRAWN)


def test_the_keys_step_through_the_dates_and_the_page_says_what_happened(visit, screen):
    page = visit("dated/river/history.html#year=1989", screen)
    said = page.locator("#dates > li:visible")
    page.get_by_role("slider").press("ArrowRight")
    expect(said).to_have_text(re.compile("1990.*Opened.*Ring North Gate – South Gate"))
    page.keyboard.press("ArrowRight")
    expect(said).to_contain_text("Imperial Opera House → Theatre")
    expect(page).to_have_url(re.compile("#year=1991$"))
    assert page.evaluate("document.getAnimations().length") == 0
    page.keyboard.press("End")
    expect(said).to_contain_text("Planned")
    page.keyboard.press("Home")
    assert shown_lines(page) == {"Harbour"}
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert serious_violations(page) == []


def test_playing_starts_at_the_first_date_and_track_grows(visit):
    page = visit("dated/river/history.html#embed", reduced_motion="no-preference", is_spoilt=True)
    page.clock.install()
    page.get_by_role("button", name="Play").click()
    expect(page.locator("#year")).to_have_text("1901")
    page.clock.run_for(1800)
    assert shown_lines(page) == {"Harbour", "Red"}
    assert page.eval_on_selector_all("path.line[mask]", "(all) => all.map((each) => each.dataset.line)") == [
        "Red"
    ]
    page.clock.run_for(30_000)
    expect(page.locator("#year")).to_have_text("2031")
    expect(page.get_by_role("button", name="Play")).to_be_visible()
    expect(page.locator("svg mask, svg [mask]")).to_have_count(0)


def test_the_authors_text_stays_text(visit):
    page = visit("dated/odd/history.html#year=1912")
    assert page.locator("text.name").all_text_contents() == [RUDE, RUDE]
    page.get_by_role("slider").press("ArrowRight")
    expect(page.locator("#dates > li:visible")).to_contain_text(f"{RUDE} → A")
    page = visit("dated/odd/index.html")
    switch(page, RUDE)
    expect(page.locator("h1")).to_have_text(RUDE)
    assert serious_violations(page) == []
