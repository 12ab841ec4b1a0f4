"""`bearing`, `ring`, `label` and `look.sheet`: met, or else missed with a warning that says why."""

import re
from pathlib import Path

import pytest

from mapgen.layout.score import Scored
from mapgen.pipeline import layout_warnings
from mapgen.reading import parse_map
from tests.layout.drawn_by_hand import drafted
from tests.layout.faults import layout_faults
from tests.layout.laying import WHEEL, cross, kept_of, laid_out, laid_out_anew, moved_stations, picture
from tests.layout.outside import Outside

CASES = {path.stem: path.read_text("utf-8") for path in sorted(Path(__file__).parent.glob("cases/placed/*"))}
WISHES = {
    "compass words": WHEEL + "stations: {Heath: {bearing: SE}, Beach: {bearing: south west}}",
    "a plain stop on a ring": WHEEL + "stations: {Heath: {bearing: 0}, Foundry: {bearing: 25}}",
    "a larger ring": WHEEL + "stations: {Foundry: {ring: 80%}}",
    "a smaller ring": WHEEL + "stations: {Foundry: {ring: 40%}}",
    "two tails on one circle": cross(4).replace("North 3, North 2, ", "")
    + "stations: {North 1: {ring: East 3}}",
    "each on the other's circle": cross(3) + "stations: {North 1: {ring: East 2}, East 2: {ring: North 1}}",
}
ONE_SPOKE = "centre: Hub\nlines: {A: {route: [End, Hub, go: out, Near, Far]}}\nstations:\n"


def assert_met(network, layout):
    outside = Outside(network, layout)
    assert outside["bearings_missed"] <= 0.01 and outside["rings_missed"] <= 1
    assert not layout_warnings(network, layout)
    assert layout_faults(network, layout) == []


@pytest.mark.parametrize("case", CASES | WISHES)
def test_bearings_and_rings_are_met(case):
    assert_met(*laid_out((CASES | WISHES)[case]))


def test_compaction_gains_nothing_by_taking_a_station_further_from_its_bearing():
    _, layout = laid_out(WHEEL)
    angle = layout.geometry.stations["Heath"].angle
    strains = []
    for miss in (5, 10, 15, 40, 90):
        wishing = parse_map(WHEEL + f"stations: {{Heath: {{bearing: {(angle + miss) % 360}}}}}").network
        strains.append(Scored(drafted(wishing, layout.geometry)).strain)
    assert strains == sorted(strains)


def test_a_station_is_exactly_on_the_circle_of_another():
    places = laid_out(WISHES["two tails on one circle"])[1].geometry.stations
    assert places["North 1"].radius == places["East 3"].radius


@pytest.mark.parametrize("key", ["bearing", "ring"])
def test_a_kept_layout_yields_locally(key):
    before = laid_out(cross(4))
    wish = {"bearing": round(before[1].geometry.stations["East 3"].angle + 20) % 360, "ring": "North 2"}[key]
    after = laid_out_anew(cross(4) + f"stations: {{East 3: {{{key}: {wish}}}}}", kept_of(*before))
    assert_met(*after)
    assert all(name.startswith("East") for name in moved_stations(before[1], after[1]))
    assert 0 < len(moved_stations(before[1], after[1])) <= 5


def test_a_missed_bearing_says_what_it_got_and_what_is_in_the_way():
    network, layout = laid_out(ONE_SPOKE + "  Near: {bearing: 0}\n  Far: {bearing: 80}\n")
    warnings = layout_warnings(network, layout)
    assert warnings and layout_faults(network, layout) == []
    for warning in warnings:
        key, other = warning.stations
        assert {key, other} == {"Near", "Far"} and other in warning.message and warning.hint
        assert f"{layout.geometry.stations[key].angle % 360:.0f}°" in warning.message
        assert (warning.severity, warning.span) == ("warning", network.stations[key].bearing_span)


def test_a_bearing_that_is_missed_by_little_gets_no_warning():
    network, layout = laid_out(ONE_SPOKE + "  Near: {bearing: 0}\n  Far: {bearing: 10}\n")
    assert 1 < Outside(network, layout)["bearings_missed"] <= 10
    assert not layout_warnings(network, layout)


@pytest.mark.parametrize("rings", ["  Near: {ring: 90%}\n  Far: {ring: 40%}\n", "  Near: {ring: Far}\n"])
def test_a_missed_ring_says_what_it_got_and_what_is_in_the_way(rings):
    network, layout = laid_out(ONE_SPOKE + rings)
    radii = {key: place.radius for key, place in layout.geometry.stations.items()}
    warnings = layout_warnings(network, layout)
    assert warnings and layout_faults(network, layout) == []
    for warning in warnings:
        key = warning.stations[0]
        assert f"{radii[key] / max(radii.values()):.0%}" in warning.message
        assert "Near" in warning.message and "Far" in warning.message
        assert warning.span == network.stations[key].ring_span


def test_a_label_added_to_a_kept_layout_moves_only_the_name():
    before = laid_out(WHEEL + "stations: {Heath: {bearing: 0}, Museum: {label: right}}")
    after = laid_out_anew(WHEEL + "stations: {Heath: {bearing: 0}, Museum: {label: left}}", kept_of(*before))
    assert [Outside(*each)["labels_missed"] for each in (before, after)] == [0, 0]
    assert not moved_stations(before[1], after[1])


@pytest.mark.parametrize(("sheet", "ratio"), [("landscape", 2**0.5), ("portrait", 0.5**0.5), ('"2:1"', 2)])
def test_the_layout_is_composed_for_the_shape_of_its_sheet(sheet, ratio):
    free, shaped = laid_out(cross(9)), laid_out(cross(9) + f"look: {{sheet: {sheet}}}")
    misses = [abs(Outside(*each)["aspect"] / ratio - 1) for each in (free, shaped)]
    assert misses[1] < max(0.1, misses[0] / 2)
    width, height = map(float, re.search(r'viewBox="\S+ \S+ (\S+) (\S+)"', picture(*shaped)).groups())
    assert width / height == pytest.approx(ratio, abs=0.01)
    assert layout_faults(*shaped) == []


def test_a_line_break_in_a_name_is_kept():
    layout = laid_out(WHEEL + 'stations: {Mill: {name: "Old Mill\\nand Weir", alt: "Alte\\nMühle"}}')[1]
    (name,) = [name for name in layout.labels.names if name.station == "Mill"]
    assert [row.text for row in name.block.rows] == ["Old Mill", "and Weir", "Alte", "Mühle"]


def test_bearings_that_start_far_off_are_all_met():
    text = (Path(__file__).parents[2] / "maps" / "oslo.yaml").read_text("utf-8")
    assert laid_out(text)[1].missed == ()
