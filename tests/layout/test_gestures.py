"""Seeded runs of gestures on a kept map, one on top of another, as the editor writes them."""

import copy
import math
import random
from functools import cache

import pytest

from benchmarks.cities import city
from benchmarks.edits import Editor, NoPlace
from mapgen.drawn.passages import port_of
from mapgen.layout.change import change, settling
from mapgen.layout.kept import edits
from mapgen.pipeline import layout_warnings
from mapgen.reading import parse_map
from mapgen.shape import Step
from tests.layout.faults import layout_faults
from tests.layout.laying import WHEEL, as_text, kept_of, laid_out, laid_out_anew, moved_stations
from tests.sampling import sample

GESTURES = 6


@cache
def kept_city(seed):
    document = city(seed, radials=4, reach=8, ring=3, branches=1, placed=seed % 2 == 0)
    network, layout = laid_out(as_text(document))
    return document, layout, kept_of(network, layout)


class Hand(Editor):
    """Each gesture returns a test of whether it has landed."""

    def _tip(self):
        tips = [key for key, beside in self._beside.items() if len(beside) == 1]
        return self._any([key for key in tips if not self._stations.get(key, {}).keys() - {"at"}])

    def swing(self, layout):
        key = self._tip()
        bearing = round(self._places[key].angle + self._any([-8, 8])) % 360
        self._say(key, bearing=bearing)
        return lambda after: abs(math.remainder(after.geometry.stations[key].angle - bearing, 360)) < 0.01

    def stretch(self, layout):
        key, radius = self._tip(), layout.geometry.radius
        share = round(100 * self._places[key].radius / radius + 8)
        self._say(key, ring=f"{share}%")
        return lambda after: (
            after.geometry.stations[key].radius == pytest.approx(share * radius / 100, abs=0.01)
        )

    def turn(self, layout):
        start, end = self.turn_hop()
        (side,) = (
            r[i + 1]["go"]
            for r in self._routes
            for i, stop in enumerate(r[:-2])
            if (stop, r[i + 2]) == (start, end) and "go" in r[i + 1]
        )

        def lands(after):
            tracks = after.geometry.tracks
            (step,) = (
                Step(n, t.ends[0] == start) for n, t in enumerate(tracks) if set(t.ends) == {start, end}
            )
            return (
                port_of(after.geometry, step)[1].name.lower() == side and len(tracks[step.track].places) == 2
            )

        return lands


@pytest.fixture
def reach(monkeypatch):
    """The ends of every track that a change has let move, with how often it was changed so."""
    found = set()

    def noted(drawing, release, *rest, **named):
        changed = change.change(drawing, release, *rest, **named)
        found.update(drawing.plan.ends[track] for track in (changed.free if changed else ()))
        return changed

    monkeypatch.setattr(edits, "change", noted)
    monkeypatch.setattr("mapgen.layout.change.mending.change", noted)
    return found


@pytest.mark.parametrize("seed", sample(range(6), 1))
def test_each_gesture_lands_leaves_no_fault_and_leaves_all_beyond_its_reach_exactly_as_it_was(seed, reach):
    document, layout, kept = kept_city(seed)
    dice, landings, held = random.Random(seed), [], []
    for kind in dice.sample(["swing", "stretch", "turn"] * 2, GESTURES):
        hand = Hand(document, layout.geometry.stations, dice)
        try:
            landings.append(getattr(hand, kind)(layout))
        except NoPlace:
            continue
        document = hand.document
        network, layout = laid_out_anew(as_text(document), kept)
        assert all(lands(layout) for lands in landings), kind
        assert layout_faults(network, layout) == [], kind
        beyond = [track for track in layout.geometry.tracks if track.ends not in reach]
        assert set(beyond) <= set(kept.tracks), kind
        held.append(len(beyond) / len(kept.tracks))
        if not beyond:  # or there would be nothing left to check
            kept = kept_of(network, layout)
            reach.clear()
    assert len(landings) >= 4 and max(held) > 0.25


def test_gestures_that_lie_apart_do_not_affect_one_another():
    document, first, kept = kept_city(0)
    places = first.geometry.stations
    tips = [
        r[end]
        for line in document["lines"].values()
        for r in [line["route"]]
        for end in (0, -1)
        if r[0] != r[-1]
    ]
    one, other = max(
        ((a, b) for a in tips for b in tips), key=lambda p: math.dist(*(places[k].point for k in p))
    )

    def stretched(*keys):
        edited = copy.deepcopy(document)
        for key in keys:
            edited["stations"][key]["ring"] = f"{round(100 * places[key].radius / kept.radius) + 6}%"
        return laid_out_anew(as_text(edited), kept)[1].geometry.stations

    alone, also, both = stretched(one), stretched(other), stretched(one, other)
    assert alone[one] != places[one] and also[other] != places[other]
    assert both == {key: alone[key] if alone[key] != place else also[key] for key, place in places.items()}


def test_earlier_gestures_are_not_worked_out_again(monkeypatch):
    document, first, kept = kept_city(0)
    hand = Hand(document, first.geometry.stations, random.Random(1))
    hand.turn_hop()
    laid_out_anew(as_text(hand.document), kept)
    misses = settling._remembered.cache_info().misses
    laid_out_anew(as_text(hand.document | {"name": "Another"}), kept)
    assert settling._remembered.cache_info().misses == misses > 0


def placed(**wishes):
    """The wheel, as kept and with some wishes."""
    network, first = laid_out(WHEEL)
    network, layout = laid_out_anew(WHEEL + as_text({"stations": wishes}), kept_of(network, first))
    return network, first.geometry, layout


def test_a_tail_can_be_pulled_out_beyond_all_others_and_its_share_is_of_the_kept_radius():
    network, before, layout = placed(Heath={"ring": "140%"})
    after = layout.geometry
    assert after.radius == before.radius and after.stations["Heath"].radius == pytest.approx(
        1.4 * before.radius
    )
    assert all(after.stations[key] == place for key, place in before.stations.items() if key != "Heath")
    assert not layout_warnings(network, layout)
    assert kept_of(network, layout).radius == before.radius


def test_without_a_kept_layout_shares_are_scaled_down_until_none_is_over_all():
    network, layout = laid_out(WHEEL + "stations: {Heath: {ring: 150%}, North Gate: {ring: 75%}}")
    places = layout.geometry.stations
    assert places["Heath"].radius == max(place.radius for place in places.values())
    assert places["North Gate"].radius == pytest.approx(places["Heath"].radius / 2, rel=0.01)
    assert not layout_warnings(network, layout)


def test_a_station_goes_to_the_circle_that_it_names_which_stays():
    _, before, layout = placed(Heath={"ring": "140%"}, Beach={"ring": "Heath"})
    after = layout.geometry.stations
    assert after["Beach"].radius == after["Heath"].radius == pytest.approx(1.4 * before.radius)


@pytest.mark.parametrize(("barred", "other"), [("Heath", "Beach"), ("Beach", "Heath")])
def test_a_wish_whose_room_another_would_take_is_met_before_it(barred, other, monkeypatch):
    move = edits.Editor._move

    def unless_barred(editor, key, asked):
        if key != barred or editor.drawing.miss(other) > 1:
            move(editor, key, asked)

    monkeypatch.setattr(edits.Editor, "_move", unless_barred)
    _, before, layout = placed(Heath={"ring": "120%"}, Beach={"ring": "130%"})
    shares = [layout.geometry.stations[key].radius / before.radius for key in ("Heath", "Beach")]
    assert shares == pytest.approx([1.2, 1.3])


@pytest.mark.parametrize("seed", sample((31, *range(5)), 1))
def test_rings_that_leave_names_no_room_give_way_before_a_fault_is_left(seed):
    document, first, kept = kept_city(seed % 4)
    document, chance, places = copy.deepcopy(document), random.Random(seed), first.geometry.stations
    for key in chance.sample([key for key in places if places[key].radius], 3):
        share = 100 * places[key].radius / kept.radius + chance.uniform(-8, 10)
        document.setdefault("stations", {}).setdefault(key, {})["ring"] = f"{share:.0f}%"
    network, layout = laid_out_anew(as_text(document), kept)
    assert layout_faults(network, layout) == []


def test_a_station_takes_its_circle_with_it():
    first = laid_out(WHEEL)[1].geometry
    _, before, layout = placed(Docks={"ring": f"{first.stations['Docks'].radius / first.radius - 0.04:.0%}"})
    radii = {layout.geometry.stations[key].radius for key in ("Docks", "Mill", "North Gate", "Abbey")}
    assert len(radii) == 1 and radii.pop() < before.stations["Docks"].radius


@pytest.mark.parametrize("side", ["left", "right", "above", "below left"])
def test_moving_a_name_moves_no_station(side):
    network, before, layout = placed(Museum={"label": side}, **{"East Gate": {"label": side}})
    assert layout.geometry == before and layout_faults(network, layout) == []


def test_a_name_that_is_left_off_the_side_of_its_label_is_warned_of_at_its_line():
    network, _, layout = placed(Museum={"label": "left"})
    assert not layout_warnings(network, layout)
    network = parse_map(WHEEL + "stations:\n  Museum: {label: right}\n").network
    (warning,) = layout_warnings(network, layout)
    assert "`label`" in warning.message and warning.span.line == WHEEL.count("\n") + 2


def test_an_edit_that_loses_the_design_is_warned_of_at_its_line():
    document, first, kept = kept_city(0)
    places = first.geometry.stations
    text = as_text(document) + f"centre: {max(places, key=lambda key: places[key].radius)}\n"
    network, layout = laid_out_anew(text, kept)
    (warning,) = (each for each in layout_warnings(network, layout) if "cannot be fitted" in each.message)
    assert warning.span.line == text.count("\n") and f"{layout.moved:.0%}" in warning.message
    assert len(moved_stations(first, layout)) > len(places) / 2


def test_a_wish_that_the_kept_layout_misses_is_not_tried_again_at_each_edit():
    text = WHEEL + "stations: {Museum: {ring: Heath}}\n"
    network, first = laid_out(text)
    assert first.missed and layout_warnings(network, first)
    layout = laid_out_anew(text.replace("Abbey", "Abbot"), kept_of(network, first))[1]
    assert layout.geometry.stations["Museum"] == first.geometry.stations["Museum"]
