import math
import random
import statistics
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
import yaml

from mapgen.drawn.figures import figures
from mapgen.drawn.kept import Slot
from mapgen.layout import arrange, fitting
from mapgen.layout.change import mending
from mapgen.layout.inking.outlines import marker_outlines
from mapgen.metrics import NAME_SIZE
from mapgen.roles import ending_lines
from tests.layout.faults import layout_faults, name_outline
from tests.layout.laying import ARMS, WHEEL, as_text, cross, kept_of, laid_out, laid_out_anew
from tests.layout.specimens import wordy
from tests.sampling import sample

SIDES = {"left": (-1, 0), "above": (0, -1), "below right": (1, 1)}
# Every station with every side, since 5 and 3 have no common factor; the first five have each of both.
LABELS = zip(["Museum", "College", "East Gate", "Airport", "Market"] * 3, [*SIDES] * 5, strict=True)
TANGLES = sample(range(12), 2)
WORDS = [
    "Mill",
    "Upper Riverside",
    "St Bartholomew's Hospital",
    "Elm",
    "Exhibition Centre / North Halls",
    "駅前",
]


def tangle(seed):
    """Lines that wander over a small grid, with awkward names and a walk."""
    chance = random.Random(seed)
    lines = {}
    for line in range(chance.randint(2, 6)):
        path = [(chance.randrange(5), chance.randrange(5))]
        for _ in range(chance.randint(2, 9)):
            x, y = path[-1]
            onward = [(x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)]
            onward = [cell for cell in onward if cell not in path and min(cell) >= 0 and max(cell) < 5]
            path += chance.sample(onward, min(1, len(onward)))
        lines[f"Line {line}"] = {"route": [f"s{x}{y}" for x, y in path]}
    keys = sorted({key for line in lines.values() for key in line["route"]})
    stations = {key: {"name": chance.choice(WORDS)} for key in keys}
    for key in keys[::2]:
        stations[key]["alt"] = chance.choice(WORDS)
    for key in keys if seed % 2 else ():
        stations[key]["at"] = [50 + int(key[1]) / 100, int(key[2]) / 70]
    return yaml.dump({"lines": lines, "stations": stations, "walks": [chance.sample(keys, 2)]})


@pytest.mark.parametrize("seed", TANGLES)
def test_nothing_overlaps_in_a_tangle(seed):
    assert layout_faults(*laid_out(tangle(seed))) == []


@pytest.mark.parametrize(
    "text",
    [
        "lines: {A: {route: [Here, There]}}",
        "lines: {O: {route: [A, B, C, A]}}",
        "lines: {A: {route: [P, Q]}, B: {route: [R, S]}}",
        "lines: {A: {route: [P, Q, R]}}\nstations: {P: {junction: true}, R: {junction: true}}",
        "centre: Q\nlines: {A: {route: [P, Q, R]}, X: {route: [P, pass: Q, R]}}",
    ],
)
def test_the_smallest_maps_are_sound(text):
    assert layout_faults(*laid_out(text)) == []


def test_scaling_up_alone_clears_every_overlap(monkeypatch):
    monkeypatch.setattr("mapgen.layout.designs.SHAPES", ((0,), (1,)))
    monkeypatch.setattr(arrange, "_trouble", lambda _: 0.0)
    monkeypatch.setattr(arrange, "YIELDING", (fitting.Turn(0.004, 0.0, 0),))
    monkeypatch.setattr(arrange, "FIRMING", (fitting.Turn(1.0, 0.0, 0),))
    monkeypatch.setattr(fitting, "FIRM", (fitting.Turn(1.0, 0.0, 0),))
    monkeypatch.setattr(mending, "refitted", fitting.judged)
    monkeypatch.setattr(mending, "dislodged", lambda scored: scored)
    monkeypatch.setattr(mending, "EVERY_REACH", [0])
    text = as_text(wordy(0))
    network, scaled = laid_out_anew(text)
    assert scaled.terms["faults"] == 0 and layout_faults(network, scaled) == []
    monkeypatch.setattr(mending, "GROWTHS", (0.0,))
    assert laid_out_anew(text)[1].terms["faults"] > 0


def test_faults_outweigh_the_rest_of_the_score():
    """Fitting ends faults at any price, so theirs only ranks finished layouts."""
    kept = kept_of(*laid_out(WHEEL))
    crowded = replace(kept, names=dict.fromkeys(kept.names, Slot(0, 1)))
    faults = laid_out_anew(WHEEL, crowded)[1].terms["faults"]
    assert faults > sum(map(abs, laid_out(WHEEL)[1].terms.values()))


@pytest.mark.parametrize(("station", "side"), sample(LABELS, 5))
def test_label_is_obeyed(station, side):
    network, layout = laid_out(WHEEL + f"stations: {{{station}: {{label: {side}}}}}")
    name = next(name for name in layout.labels.names if name.station == station)
    middle, marker = name_outline(name).centroid, layout.ink.markers[station].centre
    for offset, wanted in zip((middle.x - marker[0], middle.y - marker[1]), SIDES[side], strict=True):
        assert not wanted or offset * wanted > NAME_SIZE / 2
    assert layout_faults(network, layout) == []


def test_a_wheel_has_a_whole_ring_straight_diameters_and_its_name_in_the_hub():
    network, layout = laid_out(WHEEL)
    places = layout.geometry.stations
    assert figures(network, layout.geometry).circles == 1
    for one, other in (("Heath", "Airport"), ("Forest", "Beach")):
        assert abs(places[one].angle - places[other].angle) == pytest.approx(180)
        assert places[one].angle % 90 == pytest.approx(0, abs=1e-4)
    name = next(name for name in layout.labels.names if name.station == "Market")
    assert marker_outlines(layout.ink.markers)["Market"].contains(name_outline(name))


def test_each_line_has_a_badge_at_each_end():
    network, layout = laid_out(WHEEL)
    wanted = {(key, line) for key, lines in ending_lines(network).items() for line in lines}
    assert {(badge.station, badge.line) for badge in layout.labels.badges if badge.station} == wanted
    assert len(wanted) == 4


@pytest.mark.parametrize(("north", "east"), sample([(20, 97), (3, 86), (352, 93), (7, 112)], 2))
def test_a_wished_bearing_is_met_exactly_even_beside_an_axis(north, east):
    _, layout = laid_out(
        cross(4) + f"stations: {{North 3: {{bearing: {north}}}, East 3: {{bearing: {east}}}}}"
    )
    assert layout.geometry.stations["North 3"].angle == pytest.approx(north)
    assert layout.geometry.stations["East 3"].angle == pytest.approx(east)


@pytest.mark.parametrize(("lines", "stops"), sample([(4, 1), (1, 4), (1, 1), (4, 4)], 2))
def test_bearings_on_both_sides_of_the_hub_may_bend_the_lines_through_it(lines, stops):
    document = yaml.safe_load(cross(stops))
    document["lines"] |= {f"Beside {n}": document["lines"]["L1"] for n in range(1, lines)}
    document["stations"] = {"West 0": {"bearing": 270}, "East 0": {"bearing": 125}}
    places = laid_out(as_text(document))[1].geometry.stations
    assert [places[key].angle % 360 for key in ("West 0", "East 0")] == pytest.approx([270, 125])


def test_stops_along_a_spoke_are_evenly_spaced():
    _, layout = laid_out(cross(4))
    for arm in ARMS:
        radii = [layout.geometry.stations[f"{arm} {number}"].radius for number in range(4)]
        gaps = [outer - inner for inner, outer in pairwise(radii)]
        assert max(gaps) < 1.35 * min(gaps)


def test_very_long_tails_fold_and_never_all_one_way():
    network, layout = laid_out(cross(45))
    places = layout.geometry.stations
    sweeps = [math.remainder(places[f"{arm} 44"].angle - places[f"{arm} 0"].angle, 360) for arm in ARMS]
    folds = [sweep > 0 for sweep in sweeps if abs(sweep) > 10]
    assert folds and (len(folds) < 3 or len(set(folds)) == 2)
    assert all(places[f"{arm} 2"].radius < places[f"{arm} 44"].radius for arm in ARMS)
    assert layout_faults(network, layout) == []


def test_a_steered_tail_is_never_folded():
    stops = ", ".join(f"Stop {number}" for number in range(25))
    network, layout = laid_out(f"centre: Hub\nlines: {{A: {{route: [End, Hub, go: out, {stops}]}}}}")
    assert figures(network, layout.geometry).bends == 0


def test_one_more_stop_leaves_the_rest_nearly_still():
    (_, before), (_, after) = laid_out(WHEEL), laid_out(WHEEL.replace("Docks,", "Docks, Wharf,"))
    places = before.geometry.stations
    moves = [math.dist(place.point, after.geometry.stations[key].point) for key, place in places.items()]
    assert statistics.median(moves) < 0.03 * 2 * max(place.radius for place in places.values())


@pytest.mark.parametrize("stops", sample([6, 12, 9, 15], 2))
def test_a_fold_is_never_a_hook(stops):
    _, layout = laid_out(cross(stops).replace("South 0", "South 0, Extra 1, Extra 2", 1))
    places = layout.geometry.stations
    for arm in ARMS:
        tip, foot = places[f"{arm} {stops - 1}"], places[f"{arm} 0"]
        arc = tip.radius * abs(math.radians(math.remainder(tip.angle - foot.angle, 360)))
        assert arc < 1e-3 or arc > 5 * NAME_SIZE


@pytest.mark.parametrize("seed", TANGLES)
def test_markers_stay_short_in_a_tangle(seed):
    markers = laid_out(tangle(seed))[1].ink.markers.values()
    assert max(marker.length for marker in markers if marker.role != "hub") <= 6 * NAME_SIZE


def test_one_more_stop_does_not_turn_a_map_without_coordinates():
    text = """
    lines:
      A: {route: [a1, a2, a3, a4, X, a5, Y, a6, a7]}
      B: {route: [b1, b2, X, b3, Z, b4, b5, b6, b7, b8]}
      C: {route: [c1, Y, c2, c3, Z, c4, c5]}
    """
    before = laid_out(text)[1].geometry.stations
    for stop in sample(("a2", "b3", "b6", "c2"), 1):
        after = laid_out(text.replace(stop, f"{stop}, New"))[1].geometry.stations
        spins = [math.remainder(after[key].angle - place.angle, 360) for key, place in before.items()]
        assert abs(statistics.median(spins)) <= 15, "more than one step of the grid"


def test_a_line_stays_straight_through_the_hub_when_one_end_has_a_bearing():
    wishes = "stations: {Heath: {bearing: 10}, Beach: {bearing: east}}\nwalks: [[Docks, Airport]]"
    places = laid_out(WHEEL + wishes)[1].geometry.stations
    assert [places[key].angle for key in ("Heath", "Airport", "Forest")] == pytest.approx([10, 190, 270])


def test_the_arms_of_a_long_cross_do_not_clump():
    places = laid_out(cross(27))[1].geometry.stations
    angles = sorted(places[f"{arm} 0"].angle % 360 for arm in ARMS)
    assert (
        min((after - before) % 360 for before, after in zip(angles, np.roll(angles, -1), strict=True)) >= 45
    )
