"""What holds for every kind of page: it is accessible, fits a phone, and shows names as they were typed."""

from itertools import pairwise
from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe

from mapgen.pages.listing import line_pages

# The checks that pass are most of the answer, and slow to carry out of the browser.
VIOLATIONS = "async () => (await axe.run({ resultTypes: ['violations'] })).violations"


def serious_violations(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    found = page.evaluate(VIOLATIONS)
    return [
        (page.url, violation["id"], [node["html"][:200] for node in violation["nodes"]])
        for violation in found
        if violation["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize(("screen", "scheme"), [("desktop", "light"), ("phone", "dark")])
def test_axe_finds_no_serious_violation(visit, site_url, screen, scheme):
    page = visit("town/index.html", screen, color_scheme=scheme)
    found = serious_violations(page)
    page.fill("#search", "pier")
    found += serious_violations(page)
    for state in ("station=Market", "line=Ring", "from=Airport&to=Island"):
        page.goto(f"{site_url}town/index.html#{state}")
        page.wait_for_selector("#detail h2")
        found += serious_violations(page)
    for state in ("station=Market", "from=North&to=South&step-free=1", "from=West&to=East"):
        page.goto(f"{site_url}dressed/index.html#{state}")
        page.wait_for_selector("#detail h2")
        found += serious_violations(page)
    for path in ("town/index.html#embed", "index.html", "dressed/stations.html", "town/line-fast.html"):
        page.goto(site_url + path)
        found += serious_violations(page)
    assert found == []


def test_a_dark_line_stays_visible_on_a_dark_page(visit, site_url):
    page = visit("town/index.html", color_scheme="dark")
    brightness = r"(it, property) => Math.max(...getComputedStyle(it)[property].match(/\d+/g))"
    assert page.eval_on_selector("body", brightness, "backgroundColor") < 50
    assert page.eval_on_selector("path.line[data-line=Fast]", brightness, "stroke") > 90
    page.goto(f"{site_url}town/line-fast.html")
    assert page.eval_on_selector(".rail", brightness, "stroke") > 90


def test_the_pages_styles_leave_the_picture_as_it_is(visit, site_url):
    looks = """() => [...document.querySelectorAll("svg.map :is(tspan, text, .line, .marker)")].map((it) => {
        const { fontSize, fontWeight, fontFamily, fill, stroke, strokeWidth } = getComputedStyle(it);
        const family = fontFamily.replace(/^map-\\w+, /, "").split(",")[0]; // in a page it has a second name
        return [fontSize, fontWeight, family, fill, stroke, strokeWidth];
    })"""
    page = visit("town/index.html")
    inline = page.evaluate(looks)
    page.route("**/favicon.ico", lambda route: route.fulfill())
    page.goto(f"{site_url}town/map.svg")
    assert page.evaluate(looks) == inline != []


def test_lists_show_names_as_typed_and_fit_a_phone(visit, site_url, laid_out):
    network, _ = laid_out["names"]
    page = visit("index.html", "phone")
    assert network.name in page.locator("h2").all_inner_texts()
    expected = {"stations.html": list(network.stations)}
    for key, name in line_pages(network).items():
        expected[name] = [stop.station for stop in network.lines[key].routes[0].stops]
    for name, keys in expected.items():
        page.goto(f"{site_url}names/{name}")
        shown = page.locator(".station-link").all_inner_texts()
        assert sorted(shown) == sorted(network.stations[key].name for key in keys)
        assert page.title().endswith(network.name)
        assert page.evaluate("[document.scripts.length, document.documentElement.scrollWidth]") == [0, 375]


def test_the_map_page_finds_and_shows_every_name_as_typed(visit, site_url, laid_out):
    network, _ = laid_out["names"]
    page = visit("names/index.html")
    assert page.inner_text("h1") == page.title() == network.name
    assert page.locator("#overview .chip").all_inner_texts() == list(network.lines)
    for station in network.stations.values():
        page.fill("#search", station.name)
        page.keyboard.press("Enter")
        assert page.locator("#detail h2 bdi").first.inner_text() == station.name
    script = "</text><script>alert(1)</script>"
    page.goto(f"{site_url}names/index.html#{urlencode({'from': script, 'to': '{{ 7 * 7 }}'})}")
    page.wait_for_selector(".place")
    assert page.locator(".place").all_inner_texts() == [script, "{{ 7 * 7 }}"]


def test_a_link_in_a_list_leads_to_its_station(visit):
    page = visit("names/stations.html")
    for name in ("Pier #3", "人民广场"):
        page.get_by_role("link", name=name).click()
        assert page.locator("#detail h2 bdi").first.inner_text() == name
        page.go_back()


def test_a_screen_reader_finds_a_branch_as_a_list_of_its_own(visit):
    page = visit("town/line-red.html")
    branch = page.get_by_role("list", name="Branch: Old Mill – Docks")
    assert branch.locator(".station-link").all_inner_texts() == ["Ropewalk", "Docks"]
    rails = [each.bounding_box() for each in page.locator(".rails").all()]
    assert all(a["x"] == b["x"] and a["y"] + a["height"] == pytest.approx(b["y"]) for a, b in pairwise(rails))
