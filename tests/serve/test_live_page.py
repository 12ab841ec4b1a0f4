"""The real server, seen from Chromium."""

import pytest
from playwright.sync_api import expect

from tests.projects import IMPOSSIBLE, TOWN, write
from tests.serve.running import PATIENCE_SECONDS

PATIENCE = {"timeout": 1000 * PATIENCE_SECONDS}
# Every element with its attributes, and all text. A swap may order attributes and divide style sheets differently.
PICTURE = """() => [
  document.querySelector("#stage > svg").textContent,
  ...[...document.querySelectorAll("#stage *:not(style)")].map((each) =>
    [each.nodeName, ...[...each.attributes].map(({ name, value }) => `${name}=${value}`).sort()]),
]"""


@pytest.fixture
def context(browser):
    with browser.new_context() as context:
        context.set_default_timeout(PATIENCE["timeout"])
        yield context
        # Closing a page while it loads again can hang the browser's driver.
        for page in context.pages:
            wait_until_live(page)


def wait_until_live(page):
    page.wait_for_load_state()
    page.locator("#mapgen-live[data-connected]").wait_for(state="attached")


def open_town(context, server):
    page = context.new_page()
    page.goto(f"{server.url}town/")
    wait_until_live(page)
    return page


def repaint(server, colour, *pages):
    write(server.town, TOWN.replace("#cc0011", colour))
    for page in pages:
        expect(page.locator("path.line[data-line=Red]").first).to_have_attribute("stroke", colour, **PATIENCE)
        wait_until_live(page)


def test_a_save_shows_and_keeps_pan_zoom_and_selection(context, server):
    page = open_town(context, server)
    mill = page.locator(".marker[data-station=Mill]").first
    whole = mill.bounding_box()
    mill.click()
    page.mouse.wheel(0, -300)
    page.mouse.down()
    page.mouse.move(700, 300, steps=3)
    page.mouse.up()
    page.wait_for_url("**/*view=*")
    zoomed, text = mill.bounding_box(), page.inner_text("body")
    assert zoomed["width"] > whole["width"]
    repaint(server, "#b10001", page)
    assert mill.bounding_box() == pytest.approx(zoomed, abs=1.5)
    assert page.inner_text("body") == text
    assert "Mill" in page.url


def test_a_new_stop_is_swapped_in_without_a_reload(context, server):
    page = open_town(context, server)
    page.evaluate("window.unreloaded = true")
    write(server.town, TOWN.replace("Mill", "Mill, Lock"))
    expect(page.locator(".name[data-station=Lock]")).to_be_visible(**PATIENCE)
    assert page.evaluate("window.unreloaded")
    fresh = open_town(context, server)
    assert page.evaluate(PICTURE) == fresh.evaluate(PICTURE)
    write(server.town, TOWN.replace("Mill, ", "").replace("#cc0011", "#b10004"))
    expect(page.locator(".name[data-station=Mill]")).to_have_count(0, **PATIENCE)
    assert page.evaluate(PICTURE) == open_town(context, server).evaluate(PICTURE)


def test_what_a_theme_writes_outside_the_picture_follows_too(context, server):
    write(
        server.folder / "footed/map.html", '{% include "default/map.html" %}<p id="own">{{ map.credit }}</p>'
    )
    write(server.folder / "mapgen.yaml", "theme: footed\n")
    try:
        server.shows("/town/", 'id="own"')
        page = open_town(context, server)
        write(server.town, TOWN + "credit: The council\n")
        expect(page.locator("#own")).to_have_text("The council", **PATIENCE)
    finally:
        (server.folder / "mapgen.yaml").unlink()
    expect(page.locator("#own")).to_have_count(0, **PATIENCE)


def test_a_mistake_lies_over_the_last_good_map_until_it_is_fixed(context, server):
    page = open_town(context, server)
    page.evaluate("window.marked = []; window.mapgen.highlight = (keys) => { window.marked = keys; }; null")
    write(server.town, IMPOSSIBLE.replace("Airport", "<i>Airport</i>"))
    messages = page.locator("#mapgen-live details")
    expect(messages).to_contain_text("town.yaml:3:", **PATIENCE)
    expect(messages).to_contain_text("go: in, Mill, go: cw, <i>Airport</i>")
    expect(page.locator(".marker[data-station=College]").first).to_be_visible()
    assert {"Market", "Mill"} <= set(page.evaluate("window.marked"))
    write(server.town, TOWN)
    expect(messages).to_have_count(0, **PATIENCE)
    assert page.evaluate("window.marked") == []


def test_more_tabs_stay_live_than_the_six_connections_that_a_browser_gives_a_host(context, server):
    repaint(server, "#b10002", *[open_town(context, server) for _ in range(7)])


def test_a_page_reconnects_after_a_restart(context, server):
    page = open_town(context, server)
    server.stop()
    expect(page.locator("#mapgen-live[data-offline]")).to_be_visible(**PATIENCE)
    write(server.town, TOWN.replace("Town", "Renamed"))
    server.start(server.port)
    expect(page.locator("body")).to_contain_text("Renamed", **PATIENCE)
    wait_until_live(page)
    repaint(server, "#b10003", page)


def test_each_save_of_a_style_sheet_shows(context, server):
    page = open_town(context, server)
    write(server.folder / "mapgen.yaml", "theme: styled\n")
    try:
        for spacing in ("1px", "2px", "3px", "1px"):
            write(
                server.folder / "styled/static/custom.css", f"h1 {{ letter-spacing: {spacing} !important }}"
            )
            expect(page.locator("h1")).to_have_css("letter-spacing", spacing, **PATIENCE)
    finally:
        (server.folder / "mapgen.yaml").unlink()
    expect(page.locator("h1")).not_to_have_css("letter-spacing", "1px", **PATIENCE)
