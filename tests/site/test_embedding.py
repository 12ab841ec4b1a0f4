"""The map in a frame of another page."""

import pytest
from playwright.sync_api import expect


@pytest.fixture(scope="module")
def snippets():
    """By the state of the page that offered each."""
    return {}


@pytest.fixture
def framed(visit, site_folder, snippets):
    """Opens a long page that holds the snippet which the map's page offers. Gives that page and its frame."""

    def open_host(screen="desktop", state=""):
        if state not in snippets:
            source = visit(f"town/index.html{state}")
            source.get_by_role("button", name="Embed").click()
            snippets[state] = source.get_by_role("textbox", name="Embed").input_value()
        snippet, name = snippets[state], f"host-{list(snippets).index(state)}.html"
        head = '<!doctype html><link rel="icon" href="data:,"><meta name="viewport" content="width=device-width">'
        (site_folder / name).write_text(f'{head}<body style="margin: 0; height: 3000px">{snippet}')
        host = visit(name, screen)
        frame = host.query_selector("iframe").content_frame()
        frame.wait_for_selector(".embedded #stage")
        return host, frame

    return open_host


def width_shown(frame):
    return float(frame.get_attribute("#stage > svg", "viewBox").split()[2])


def test_the_map_has_nearly_all_of_the_frame_and_most_of_it_beside_a_card(framed):
    _, frame = framed()
    free = """() => Array.from({ length: 64 * 42 }, (_, i) => document.elementFromPoint(i % 64 * 10, (i >> 6) * 10))
        .filter((it) => it.closest("#stage")).length / (64 * 42)"""
    assert frame.evaluate(free) > 0.93
    frame.fill("#search", "market")
    frame.press("#search", "Enter")
    expect(frame.locator("#detail h2")).to_contain_text("Market")
    assert frame.evaluate(free) > 0.55


def test_a_journey_can_be_planned_from_the_unfolded_search(framed):
    _, frame = framed()
    frame.click("#search")
    frame.get_by_role("button", name="Plan a journey").click()
    expect(frame.get_by_role("combobox", name="From")).to_be_focused()


def test_the_wheel_scrolls_the_host_and_zooms_only_with_control(framed):
    host, frame = framed()
    before = width_shown(frame)
    host.mouse.move(320, 300)
    host.mouse.wheel(0, 100)
    host.wait_for_function("scrollY > 0")
    expect(frame.locator("#hint")).to_have_text("Hold Ctrl and scroll to zoom")
    assert width_shown(frame) == before
    host.keyboard.down("Control")
    host.mouse.wheel(0, -50)
    host.keyboard.up("Control")
    frame.wait_for_url("**/*view=*")
    assert width_shown(frame) < before


def test_one_finger_scrolls_the_host_and_two_move_the_map(framed):
    host, frame = framed("phone")
    session, before = host.context.new_cdp_session(host), frame.get_attribute("#stage > svg", "viewBox")

    def swipe(*fingers):
        for kind, y in (
            ("touchStart", 280),
            *(("touchMove", y) for y in (265, 250, 235)),
            ("touchEnd", None),
        ):
            points = [{"x": x, "y": y, "id": x} for x in fingers if y]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    swipe(100, 200)
    frame.wait_for_url("**/*view=*")
    moved = frame.get_attribute("#stage > svg", "viewBox")
    assert (moved != before, host.evaluate("scrollY")) == (True, 0)
    swipe(150)
    host.wait_for_function("scrollY > 0")
    assert frame.get_attribute("#stage > svg", "viewBox") == moved


def test_the_snippet_keeps_the_choice_and_the_frame_leaves_the_hosts_history_alone(framed, site_url):
    host, frame = framed(state="#line=Red")
    expect(frame.locator("#detail h2")).to_have_text("Red")
    entries = host.evaluate("history.length")
    frame.fill("#search", "docks")
    frame.press("#search", "Enter")
    frame.get_by_role("link", name="Walk to Quay").click()
    assert host.evaluate("history.length") == entries
    with host.expect_popup() as opened:
        frame.get_by_role("link", name="Open the full map").click()
    expect(opened.value.locator("h1")).to_be_visible()
    assert opened.value.url == f"{site_url}town/index.html#station=Quay"


def test_the_snippet_is_copied(visit):
    page = visit("town/index.html", permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Embed").click()
    page.get_by_role("button", name="Copy").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()").startswith(f'<iframe src="{page.url}#embed"')
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)
