"""The map page, as a rider uses it."""

import pytest
from playwright.sync_api import expect

TOWN = "town/index.html"


def view_box(page):
    return [float(number) for number in page.get_attribute("#stage > svg", "viewBox").split()]


def marker(page, key):
    return page.locator(f'.marker[data-station="{key}"]').first


def middle(page, key):
    box = marker(page, key).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def lit(page, selector, hook):
    script = "(all, hook) => all.filter(it => getComputedStyle(it).opacity == 1).map(it => it.dataset[hook])"
    return set(page.eval_on_selector_all(selector, script, hook))


def covered(page):
    """The stations that are off the screen or under a card."""
    return page.eval_on_selector_all(
        ".marker:not(.dimmed)",
        """all => all.filter(it => {
            const box = it.getBoundingClientRect();
            const top = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
            return !top?.closest("#stage");
        }).map(it => it.dataset.station)""",
    )


def test_the_whole_map_shows_in_a_full_window(visit, screen):
    page = visit(TOWN, screen)
    if screen == "phone":
        page.get_by_role("button", name="Show the whole map").tap()
    assert page.locator("#stage > svg").bounding_box() == {"x": 0, "y": 0, **page.viewport_size}
    assert covered(page) == []


def test_a_phone_opens_on_the_centre_with_names_that_can_be_read(visit):
    page = visit(TOWN, "phone")
    page.set_viewport_size({"width": 280, "height": 560})
    name_size = "(name) => name.getScreenCTM().a * parseFloat(getComputedStyle(name).fontSize)"
    page.wait_for_function(f"() => ({name_size})(document.querySelector('text.name')) > 11")
    left, top, width, height = view_box(page)
    assert left < 0 < left + width
    assert top < 0 < top + height
    assert 0 < len(covered(page)) < page.locator(".marker").count()
    page.get_by_role("button", name="Show the whole map").tap()
    page.wait_for_url("**/*view=*")
    page.reload()
    assert covered(page) == []


def test_search_ignores_case_and_accents_and_knows_second_names(visit, screen):
    page = visit(TOWN, screen)
    for typed, name in {"CAFE": "Café Noir", "laka": "Łąka", "soby": "Søby", "mill old": "Old Mill"}.items():
        page.fill("#search", typed)
        expect(page.get_by_role("option").first).to_contain_text(name)
    page.fill("#search", "Fork")
    expect(page.get_by_role("status")).to_have_text("No station has that name")
    page.fill("#search", "marktp")
    page.get_by_role("option").click()
    expect(page.locator("#detail")).to_contain_text("Step-free access")
    expect(page.locator("#detail .chip")).to_have_text(["Red", "Fast"])
    expect(page.locator("#detail .more")).to_have_attribute("href", "https://example.org/market?a=1&b=2")
    assert page.url.endswith("#station=Market")
    assert "Market" not in covered(page)


def test_picking_a_line_isolates_it_until_it_is_closed(visit, screen):
    page = visit(TOWN, screen)
    page.locator("#overview").get_by_role("link", name="Fast").click()
    assert lit(page, "path.line", "line") == {"Fast"}
    assert lit(page, ".marker", "station") == {"Heath", "Market", "East", "Zoo"}
    assert covered(page) == []
    page.get_by_role("button", name="Close").click()
    assert len(lit(page, "path.line", "line")) == 5
    page.go_back()
    expect(page.locator("#detail h2")).to_have_text("Fast")
    page.get_by_role("link", name="All stops").click()
    expect(page.locator("h1")).to_have_text("Fast")


def test_picking_a_station_shows_its_walks_and_leaves_the_map_still(visit, screen):
    page = visit(TOWN, screen)
    page.keyboard.press("0")
    before = middle(page, "Docks")
    (page.touchscreen.tap if screen == "phone" else page.mouse.click)(*before)
    expect(page.locator("#detail h2")).to_have_text("Docks")
    assert "Docks" not in covered(page)
    if screen == "desktop":
        assert middle(page, "Docks") == pytest.approx(before, abs=0.5)
    page.get_by_role("link", name="Walk to Quay").click()
    expect(page.locator("#detail h2")).to_have_text("Quay")


def test_the_mouse_drags_the_map_and_zooms_about_the_pointer(visit):
    page = visit(TOWN)
    x, y = map(round, middle(page, "Market"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 50, y - 30, steps=3)
    page.mouse.up()
    assert middle(page, "Market") == pytest.approx((x + 50, y - 30), abs=1)
    expect(page.locator("#detail")).to_be_empty()
    width = view_box(page)[2]
    page.mouse.wheel(0, -300)
    page.wait_for_function(
        "width => document.querySelector('#stage > svg').viewBox.baseVal.width < width", arg=width * 0.9
    )
    assert middle(page, "Market") == pytest.approx((x + 50, y - 30), abs=1.5)


def test_a_double_click_on_the_background_zooms_and_a_single_one_clears(visit):
    page = visit(f"{TOWN}#line=Ferry", is_spoilt=True)
    page.clock.install()
    page.mouse.dblclick(1270, 10)
    page.clock.run_for(1000)
    assert "#line=Ferry&view=" in page.url
    page.mouse.click(1270, 10)
    page.clock.run_for(1000)
    expect(page.locator("#detail")).to_be_empty()


def test_two_fingers_zoom(visit):
    page = visit(TOWN, "phone")
    width = view_box(page)[2]
    session = page.context.new_cdp_session(page)
    for kind, reach in (("touchStart", 40), ("touchMove", 60), ("touchMove", 80), ("touchEnd", None)):
        points = [{"x": 180 + side * reach, "y": 380, "id": side + 1} for side in (-1, 1) if reach]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    page.wait_for_url("**/*view=*")
    assert view_box(page)[2] == pytest.approx(width / 2, rel=0.02)


def test_the_keyboard_alone_moves_the_map_and_plans_a_journey(visit, screen):
    page = visit(TOWN, screen)
    page.keyboard.press("0")
    whole, press = view_box(page), page.keyboard.press
    press("ArrowRight")
    assert view_box(page)[0] > whole[0]
    press("+")
    assert view_box(page)[2] < whole[2]
    press("0")
    assert view_box(page) == pytest.approx(whole)
    press("/")
    page.keyboard.type("pier")
    press("ArrowDown")
    press("Enter")
    expect(page.locator("#detail h2")).to_have_text("Pier 10")
    for key in ("Tab", "Tab", "Tab"):
        press(key)
    expect(page.get_by_role("button", name="From here")).to_be_focused()
    press("Enter")
    page.keyboard.type("west")
    press("Enter")
    expect(page.locator("#detail h2")).to_have_text("2 stops")
    press("Escape")
    expect(page.locator("#detail")).to_be_empty()
    expect(page.locator("#stage")).to_be_focused()


def test_a_shared_address_shows_the_same_choice_and_view(visit, screen, site_url):
    page = visit(f"{TOWN}#from=Heath&to=Docks", screen)
    page.get_by_role("button", name="Zoom in").click()
    page.wait_for_url("**/*view=*")
    friend = visit(page.url.removeprefix(site_url), screen)
    assert view_box(friend) == pytest.approx(view_box(page), abs=1)
    assert friend.inner_text("#detail") == page.inner_text("#detail") != ""


def test_a_reload_can_keep_a_move_that_was_just_made_and_flag_stations(visit):
    page = visit(f"{TOWN}#line=Red")
    page.keyboard.press("ArrowLeft")
    page.evaluate("mapgen.remember()")
    before = view_box(page)
    page.reload()
    assert view_box(page) == pytest.approx(before, abs=1)
    assert lit(page, "path.line", "line") == {"Red"}
    page.evaluate("mapgen.highlight(['Mill', 'Zoo', 'not a station'])")
    expect(page.locator(".flagged")).to_have_count(2)


@pytest.mark.parametrize("state", ["station=Gone&view=1_x_3", "line=__proto__&view=0_0_0", "from=Fork&to=%"])
def test_a_stale_or_mangled_address_shows_the_whole_map(visit, state):
    page = visit(f"{TOWN}#{state}")
    expect(page.locator("#detail")).to_be_empty()
    assert covered(page) == []


def test_it_works_from_a_file(visit, site_folder):
    page = visit("index.html", base=site_folder.as_uri() + "/")
    page.get_by_role("link", name="Test Town").click()
    page.fill("#search", "zoo")
    page.keyboard.press("Enter")
    page.reload()
    expect(page.locator("#detail h2")).to_have_text("Zoo")


def test_without_script_the_map_and_the_links_work(visit, screen):
    page = visit(TOWN, screen, java_script_enabled=False)
    expect(marker(page, "Market")).to_be_in_viewport()
    expect(page.get_by_role("button")).to_have_count(0)
    page.locator("#overview").get_by_role("link", name="Red").click()
    expect(page.locator(".strip .station-link")).to_have_count(9)
    page.get_by_role("link", name="Stations").click()
    expect(page.locator(".letter .station-link").first).to_have_text("Airport")


def test_a_newer_copy_of_the_page_replaces_the_map_and_keeps_the_view_and_choice(visit):
    page = visit(f"{TOWN}#line=Red&view=10_20_500")
    before = view_box(page)
    replace = """async ([old, fresh]) => {
        const text = (await (await fetch(location.href)).text()).replaceAll(old, fresh);
        return mapgen.replace(new DOMParser().parseFromString(text, "text/html"));
    }"""
    assert page.evaluate(replace, ["Zoo", "Aviary"])
    assert view_box(page) == pytest.approx(before, abs=0.01)
    assert lit(page, "path.line", "line") == {"Red"}
    page.fill("#search", "aviary")
    page.keyboard.press("Enter")
    expect(page.locator("#detail h2")).to_have_text("Aviary")
    assert marker(page, "Aviary").count() == page.locator(".picked").count() == 1
    assert not page.evaluate(replace, ['<html lang="en"', '<html lang="de"'])


def test_the_address_keeps_what_is_not_the_pages_own(visit):
    page = visit(f"{TOWN}#edit&line=Red")
    page.fill("#search", "zoo")
    page.keyboard.press("Enter")
    assert page.url.endswith("#edit&station=Zoo")
