"""The editor's requests on kept maps, without a browser."""

from contextlib import closing
from pathlib import Path

import pytest

from mapgen.building.cache import RecentCache
from mapgen.building.project import Project
from mapgen.building.source import read_source
from mapgen.serve.desk import Desk
from tests.projects import write

TOWN = Path("town.yaml")
SPOKE = """\
centre: Hub
lines:
  Red: {route: [West, Hub, go: out, Near, Far]}
  Blue: {route: [North, Hub, South]}
stations:
  Near: {bearing: 90}
  Far: {bearing: 90}
"""
GROWING = """\
year: 2000
centre: Hub
lines:
  Red: {route: [West, Hub, East, opened: 2030, Airport]}
  Blue: {route: [North, Hub, South]}
  Old: {closed: 1960, route: [South, Quay]}
editions:
  works: {lines: {Bus: {route: [North, Depot]}}}
"""


@pytest.fixture
def ask(tmp_path, monkeypatch, no_workers):
    monkeypatch.chdir(tmp_path)
    with closing(Desk(Project((TOWN,)), RecentCache(None), lambda: None)) as desk:
        yield lambda action, **rest: desk.answer(
            "town", read_source(TOWN, False).revision, {"action": action, **rest}
        )


def test_stations_that_steering_holds_on_one_spoke_swing_together(ask):
    write(TOWN, SPOKE)
    ask("keep")
    ask("edit", key="bearing", station="Far", value=120.0, dragged=True)
    assert TOWN.read_text() == SPOKE.replace("90", "120")


def test_a_map_with_dates_and_editions_is_edited_on_their_one_drawing(ask):
    write(TOWN, GROWING)
    ask("keep")
    (angle,) = [each["angle"] for each in ask("look")["stations"] if each["key"] == "West"]
    ask("edit", key="bearing", station="West", value=float(bearing := round(angle + 20) % 360), dragged=True)
    assert TOWN.read_text() == f"{GROWING}stations:\n  West: {{bearing: {bearing}}}\n"
