"""The editor on a kept layout: what moves, what it asks first, and polishing."""

import re

import pytest
from playwright.sync_api import expect

from tests.projects import write
from tests.serve.editing import PATIENCE, WHEEL

STATIONS = ("Heath", "Beach", "Forest", "Airport", "Quay", "Docks", "Mill")


def test_a_diagonal_drag_pulls_a_tail_round_and_beyond_all_others(author):
    author.click("Keep this layout")
    before = {key: author.place(key) for key in STATIONS}
    outermost = max(radius for radius, _ in before.values())
    author.drag_station("Beach", radius=1.15 * outermost, angle=104)
    assert author.text() == WHEEL.replace("bearing: east", "bearing: 105, ring: 115%")
    assert author.place("Beach") == pytest.approx([1.15 * outermost, 105], rel=0.01)
    assert all(author.place(key) == before[key] for key in ("Heath", "Forest", "Airport"))
    expect(author.report).to_contain_text(re.compile("moved|nudged"))
    expect(author.page.get_by_label("Ring", exact=True)).to_have_value("115")


def test_a_drag_that_moves_nothing_is_refused_until_the_file_changes(author):
    author.click("Keep this layout")
    author.drag_station("North Gate", angle=6.5)
    expect(author.report).to_contain_text('cannot move "North Gate" to 0°: it is there already')
    assert author.text() == WHEEL
    write(author.file, WHEEL + "# Mine\n")
    expect(author.report).to_be_empty(**PATIENCE)


def test_a_message_about_a_broken_file_goes_when_that_is_taken_back(author):
    write(author.file, WHEEL + "lines: [")
    expect(author.page.locator("#mapgen-live details")).to_be_visible(**PATIENCE)
    author.click("Keep this layout")
    expect(author.report).to_contain_text("has changed since")
    write(author.file, WHEEL)
    expect(author.report).to_be_empty(**PATIENCE)


def test_a_gesture_that_loses_the_design_is_written_only_if_the_author_agrees(newcomer):
    free = "centre: B\nlines:\n  Red: {route: [A, B, C, D]}\n  Blue: {route: [E, B, F]}\n"
    newcomer.start_from(free)
    newcomer.click("Keep this layout")
    newcomer.pick("C")
    for answer, text in (("Leave it as it is", free), ("Write it", free.replace("centre: B", "centre: C"))):
        newcomer.button("Hub").click()
        expect(newcomer.page.get_by_role("alertdialog")).to_contain_text(
            re.compile(r"\d+% of the map\) would move"), **PATIENCE
        )
        assert newcomer.text() == free
        newcomer.click(answer)
        assert newcomer.text() == text


def test_undo_in_a_field_takes_back_the_typing_only(author):
    author.drag_name("Heath", 0, -40)
    text, field = author.text(), author.page.get_by_label("Bearing", exact=True)
    field.click(click_count=3)
    author.page.keyboard.type("45")
    author.page.keyboard.press("Control+z")
    author.settle()
    expect(field).to_have_value("0")
    assert author.text() == text != WHEEL


def test_the_arrows_of_a_hop_that_is_out_of_sight_can_be_pressed(author):
    for _ in range(6):
        author.page.locator("#zoom-in").click()
    for hop in ("Forest → West Gate", "Quay → Airport"):
        author.page.get_by_label("Hop", exact=True).select_option(label=hop)
        for arrow in author.page.locator("#overlay [data-go]").all():
            expect(arrow).to_be_in_viewport(ratio=1)
            arrow.click(trial=True)


def test_polishing_is_kept_as_one_step_that_can_be_undone(newcomer):
    free = "centre: Hub\nlines:\n  Red: {route: [Heath, Hub, Docks, Quay, Airport]}\n"
    newcomer.start_from(free.replace("Docks, Quay, ", "go: out, Docks, go: cw, Quay, go: in, "))
    newcomer.click("Keep this layout")
    newcomer.start_from(free)
    bent = newcomer.kept.read_bytes()
    newcomer.pick("Quay")
    for button in ("Polish near this station", "Polish the whole map"):
        newcomer.click(button)
        old, new = re.search(r"score was (\S+) and is (\S+)\.", newcomer.report.inner_text()).groups()
        assert float(new) < float(old) and newcomer.kept.read_bytes() != bent
        newcomer.click("Undo")
        assert (newcomer.text(), newcomer.kept.read_bytes()) == (free, bent)


def test_polishing_that_is_stopped_keeps_what_it_has(author):
    author.button("Polish the whole map").click()
    with author.page.expect_request(lambda request: '"enough":true' in (request.post_data or "")):
        author.click("Stop, and keep the best so far")
    expect(author.report).to_contain_text("Kept the polished layout")
    assert author.kept.exists()
