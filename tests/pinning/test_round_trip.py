"""A pinned map builds to the shape that it was pinned from."""

import re
from itertools import pairwise

import pytest

from mapgen.pinning import pin
from mapgen.reading import parse_map
from tests.layout.laying import laid_out
from tests.projects import IMPOSSIBLE, TOWN, mapgen, write

pytestmark = pytest.mark.usefixtures("remembered_layouts")

MAPS = {
    "lasso": "lines:\n  L: {route: [Yard, Lane, Knot, Quay, Tar Works, Knot], branches: [[Quay, Pier]]}\n",
    "hub": "centre: Market\n" + TOWN,
    "no plane": """\
lines:
  "1": {route: [Gas, Red, Water, Green, Power, Blue, Gas]}
  "2": {route: [Gas, Green]}
  "3": {route: [Water, Blue]}
  "4": {route: [Power, Red]}
""",
    "geography": """\
lines:
  Local: {route: [West, Park, Mill, East]}
  Fast: {route: [West, East, Bay]}
  Cross: {route: [North, South, Bay]}
stations:
  West: {at: [48.00, 16.00]}
  Park: {at: [48.00, 16.02]}
  Mill: {at: [48.00, 16.04]}
  East: {at: [48.00, 16.06]}
  Bay: {at: [47.98, 16.08]}
  North: {at: [48.02, 16.03]}
  South: {at: [47.98, 16.03]}
""",
}


def shape(text):
    """The headings along every route, and the number of crossings, named or not."""
    network, layout = laid_out(text)
    turns = []
    for course in (course for key in network.lines for course in layout.geometry.courses[key]):
        for step in course:
            track = layout.geometry.tracks[step.track]
            start, places = track.ends[not step.forward], track.places[:: 1 if step.forward else -1]
            turns += [] if network.stations[start].junction else [start]
            for (r0, a0), (r1, a1) in pairwise(places):
                heading = ((r1 > r0) - (r1 < r0), (a1 > a0) - (a1 < a0))
                turns += [] if turns[-1] == heading else [heading]
    return turns, layout.geometry.crossings + sum(station.junction for station in network.stations.values())


@pytest.mark.parametrize("name", MAPS)
def test_the_pinned_map_has_the_same_shape_with_and_without_coordinates(name):
    pinned = pin(MAPS[name], *laid_out(MAPS[name]))
    bare = re.sub(r"at: \[.*?\]", "", pinned)
    assert shape(pinned) == shape(bare) == shape(MAPS[name])
    assert pin(pinned, *laid_out(pinned)) == pinned


def test_a_map_with_coordinates_gets_its_centre():
    pinned = pin(MAPS["geography"], *laid_out(MAPS["geography"]))
    assert parse_map(pinned).network.centre is not None


def test_a_crossing_that_steering_forces_is_not_named():
    text = """\
lines:
  Inner: {route: [I1, go: cw, I2, I1]}
  Middle: {route: [M1, go: cw, M2, M1]}
  Outer: {route: [O1, go: cw, O2, O1]}
  Red: {route: [I1, go: out, M1, O1]}
  Green: {route: [I2, go: out, O2]}
"""
    assert laid_out(text)[1].geometry.crossings == 1
    assert "junction" not in pin(text, *laid_out(text))


def test_the_command_prints_unless_told_where_to_write(tmp_path):
    source = tmp_path / "town.yaml"
    text = "# Ours\r\n" + TOWN.replace("\n", "\r\n")
    write(source, text)
    printed = mapgen("pin", str(source)).stdout_bytes
    assert source.read_bytes() == text.encode()
    assert printed.startswith(b"# Ours\r\n")
    assert b"Heath, go: " in printed
    mapgen("pin", str(source), "-o", str(source))
    assert source.read_bytes() == printed


def test_impossible_steering_changes_nothing_unless_relaxed(tmp_path):
    source = tmp_path / "town.yaml"
    write(source, IMPOSSIBLE)
    mapgen("pin", str(source), "-o", str(source), status=1)
    assert source.read_bytes() == IMPOSSIBLE.encode()
    assert "warning" in mapgen("pin", str(source), "-o", str(source), "--relax").stderr
    mapgen("check", str(source))
