"""Each gesture of the editor, made in Chromium, and the text that it leaves in the file."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.projects import mapgen
from tests.serve.editing import PATIENCE, WHEEL

END = "\n\n# The end"


def with_entry(entry):
    return WHEEL.replace(END, f"\n  {entry}{END}")


def test_the_button_opens_the_editor_and_done_gives_the_page_back(author):
    author.button("Done").click()
    author.pick("Mill")
    expect(author.page.locator("#detail")).to_contain_text("Mill")
    author.click("Edit")
    assert "#edit&station=Mill" in author.page.url
    expect(author.page.locator("#detail")).to_be_hidden()
    assert author.text() == WHEEL


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_station_dragged_round_snaps_to_a_regular_angle(newcomer, end):
    newcomer.start_from(WHEEL.replace("\n", end))
    newcomer.page.evaluate("window.unreloaded = true")
    newcomer.drag_station("Beach", angle=117)
    assert newcomer.text() == WHEEL.replace("bearing: east", "bearing: 120").replace("\n", end)
    expect(newcomer.report.locator("pre")).to_have_text("Beach: {bearing: 120}")
    expect(newcomer.report.locator("pre")).to_have_attribute("data-line", "23")
    assert newcomer.page.evaluate("window.unreloaded")
    assert newcomer.place("Beach")[1] % 360 == pytest.approx(120, abs=15)


def test_a_station_dragged_out_takes_a_share_or_anothers_circle(author):
    outermost = max(author.place(key)[0] for key in ("Airport", "Quay", "Heath", "Beach", "Forest"))
    author.page.keyboard.down("Shift")
    author.drag_station("East Gate", radius=author.place("East Gate")[0] + 20)
    author.page.keyboard.up("Shift")
    percent = int(re.search(r"\bring: (\d+)%", author.text())[1])
    assert author.text() == with_entry(f"East Gate: {{ring: {percent}%}}")
    author.click("Undo")
    assert percent == pytest.approx(100 * (author.place("East Gate")[0] + 20) / outermost, abs=1)
    author.drag_station("Heath", radius=author.place("Airport")[0] - 2)
    mate = re.search(r"\bring: (\w+)", author.text())[1]
    assert mate in ("Airport", "Quay")
    assert author.text() == WHEEL.replace("bearing: north", f"bearing: north, ring: {mate}")
    author.click("Automatic ring")
    assert author.text() == WHEEL


def test_a_name_is_dragged_to_another_side_and_given_back(author):
    author.drag_name("Mill", -60, 0)
    assert author.text() == WHEEL.replace("1840\n", "1840\n    label: left\n")
    name = author.page.locator(".name[data-station=Mill]").bounding_box()
    assert name["x"] + name["width"] < author.point(*author.place("Mill"))[0]
    author.drag_name("Mill", 40, 40)
    assert author.text() == WHEEL.replace("1840\n", "1840\n    label: below right\n")
    author.click("Automatic side")
    assert author.text() == WHEEL


def test_an_arrow_turns_one_hop_and_auto_frees_it(author):
    author.pick_hop("Mill", "Docks")
    author.page.locator("#overlay [data-go=cw]").click()
    author.settle()
    assert author.text() == WHEEL.replace("Mill, Docks", "Mill, go: cw, Docks")
    assert author.place("Docks")[0] == author.place("Mill")[0]
    author.click("Automatic heading")
    assert author.text() == WHEEL.replace("Mill, Docks, go: auto", "Mill, go: auto, Docks")
    author.pick_hop("Forest", "West Gate")
    author.click("Automatic heading")
    assert "a terminus\n      - West Gate\n      - go: in\n      - Market\n" in author.text()


def test_a_station_is_made_the_hub_and_taken_back(newcomer):
    bare = "name: Cross\nlines:\n  Red: {route: [A, B, C, D]}\n  Blue: {route: [E, B, F]}\n"
    newcomer.start_from(bare)
    newcomer.pick("C")
    newcomer.click("Hub")
    assert newcomer.text() == bare.replace("lines:", "centre: C\nlines:")
    assert newcomer.place("C") == [0, 0]
    newcomer.drag_station("B", radius=0)
    assert newcomer.text() == bare.replace("lines:", "centre: B\nlines:")
    newcomer.click("Hub")
    assert newcomer.text() == bare


def test_a_layout_is_kept_as_the_command_keeps_it_and_each_step_is_undone_and_redone(
    author, tmp_path, remembered_layouts
):
    author.click("Keep this layout")
    kept = author.kept.read_bytes()
    (tmp_path / "town.yaml").write_bytes(author.file.read_bytes())
    mapgen("keep", str(tmp_path / "town.yaml"))
    assert kept == (tmp_path / "town.kept.json").read_bytes()
    author.drag_name("Heath", 0, -40)
    labelled = author.text()
    assert labelled == WHEEL.replace("north}", "north, label: above}")
    author.click("Undo")
    assert (author.text(), author.kept.exists()) == (WHEEL, True)
    author.click("Undo")
    assert not author.kept.exists()
    author.click("Redo")
    author.click("Redo")
    assert (author.text(), author.kept.read_bytes()) == (labelled, kept)
    expect(author.button("Redo")).to_be_disabled()


def test_a_design_is_chosen(author, tmp_path, monkeypatch):
    author.button("Explore designs").click()
    designs = author.page.get_by_role("button", name="Keep design")
    expect(designs.first).to_be_visible(**PATIENCE)
    number = designs.count()
    designs.last.click()
    expect(author.report).to_contain_text("town.kept.json", **PATIENCE)
    author.settle()
    monkeypatch.chdir(tmp_path)
    (tmp_path / "town.yaml").write_bytes(author.file.read_bytes())
    mapgen("keep", "town.yaml", "--design", str(number))
    assert (author.kept.read_bytes(), author.text()) == ((tmp_path / "town.kept.json").read_bytes(), WHEEL)


def test_all_of_it_works_by_keyboard(author):
    keyboard = author.page.keyboard

    def use(name, *keys):
        """Tabs to the control with this name, and presses keys there."""
        control = author.page.get_by_label(name, exact=True).or_(author.button(name)).filter(visible=True)
        element = control.element_handle()
        for _ in range(80):
            if element.evaluate("control => control.matches(':focus')"):
                break
            keyboard.press("Tab")
        expect(control).to_be_focused()
        for key in keys:
            keyboard.press(key)
        author.settle()

    author.button("Done").click()
    use("Edit", "Enter")
    use("Station", *"Beach")
    use("Bearing", *"105", "Enter")
    use("Swing clockwise", "Enter")
    use("Circle of", *"Heath")
    use("Join", "Space")
    use("Name below", "Enter")
    use("Hop", *"Quay")
    use("cw", "Enter")
    placed = WHEEL.replace("bearing: east", "bearing: 120, ring: Heath, label: below")
    assert author.text() == placed.replace("Quay, ", "Quay, go: cw, ")
    keyboard.press("Control+z")
    author.settle()
    assert author.text() == placed
    keyboard.press("Control+Shift+z")
    author.settle()
    assert "Quay, go: cw" in author.text()


def test_the_editor_passes_the_accessibility_checks(author):
    author.pick("Mill")
    results = Axe().run(author.page, context="#mapgen-editor")
    assert results.violations_count == 0, results.generate_report()


def test_a_gesture_that_cannot_be_drawn_says_why_and_changes_nothing(author):
    outermost = max(("Airport", "Heath", "Beach", "Forest"), key=lambda key: author.place(key)[0])
    author.drag_station(outermost, radius=author.place(outermost)[0] + 25)
    expect(author.report).to_contain_text(f'Nothing was changed: "{outermost}" is the outermost station')
    author.drag_station("Market", radius=50, angle=45)
    expect(author.report).to_contain_text('"Market" is the hub')
    author.pick_hop("North Gate", "East Gate")
    author.click("in")
    expect(author.report).to_contain_text('cannot turn the hop from "North Gate" to "East Gate" in: ')
    expect(author.report).to_contain_text("impossible")
    author.drag_station("Beach", angle=120, drop=False)
    author.page.keyboard.press("Escape")
    author.page.mouse.up()
    author.settle()
    assert author.text() == WHEEL


def test_a_gesture_that_would_change_two_stations_through_an_anchor_is_refused(newcomer):
    shared = with_entry("Quay: &port {step_free: true}\n  Docks: *port")
    newcomer.start_from(shared)
    newcomer.drag_name("Quay", -60, 0)
    expect(newcomer.report).to_contain_text("anchor")
    assert newcomer.text() == shared


def test_a_name_from_the_file_stays_text(newcomer):
    newcomer.start_from(WHEEL.replace("Beach", "<b>Beach"))
    newcomer.drag_name("<b>Beach", 0, 40)
    expect(newcomer.report.locator("pre")).to_have_text("<b>Beach: {bearing: east, label: below}")
    expect(newcomer.page.locator("#mapgen-editor b")).to_have_count(0)
