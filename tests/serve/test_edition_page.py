"""The preview and its editor, on the page of an edition."""

import json

import pytest
from playwright.sync_api import expect

from tests.serve.editing import PATIENCE, WHEEL

WORKS = WHEEL + "editions:\n  works:\n    lines: {Bus: {route: [Beach, go: out, Dunes]}}\n"


def test_a_station_that_only_an_edition_has_can_be_dragged_there(newcomer):
    def place():
        stations = json.loads(newcomer.server.text("/town/works/layout.json"))["stations"]
        return next(each["at"] for each in stations if each["id"] == "Dunes")

    newcomer.start_from(WORKS)
    newcomer.page.goto(f"{newcomer.server.url}town/works/#edit")
    expect(newcomer.page.locator(".marker[data-station=Dunes]")).to_be_attached(**PATIENCE)
    newcomer.page.wait_for_selector("#mapgen-live[data-connected]", state="attached")
    newcomer.click("Keep this layout")
    radius, angle = place()
    newcomer.drag(newcomer.point(radius, angle), newcomer.point(1.2 * radius, angle))
    assert "Dunes: {ring: " in newcomer.text()
    assert place()[0] == pytest.approx(1.2 * radius, rel=0.06)
    expect(newcomer.page.locator("path.line[data-line=Bus]")).to_be_attached()
