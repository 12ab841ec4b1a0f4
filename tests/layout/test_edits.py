"""A kept map under a seeded run of random edits, with no keeping in between."""

import json
import math
import random
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import pairwise

import pytest

from benchmarks.cities import city
from benchmarks.edits import KINDS, Editor, NoPlace
from mapgen.drawn.kept import Slot
from mapgen.keeping.text import kept_text, parse_kept
from mapgen.layout.naming.slots import AHEAD
from mapgen.metrics import NAME_SIZE
from mapgen.pipeline import layout_warnings
from tests.layout.faults import layout_faults
from tests.layout.laying import WHEEL, as_text, kept_of, laid_out, laid_out_anew, moved_stations, picture
from tests.sampling import sample

STILL = 0.1  # of the stations, for one edit
SWING = 5  # degrees, by which a tip takes its whole spoke round
TURNED_IN_A_RUN = 0.3


class Author(Editor):
    """Also makes the edits that speak of the drawing."""

    def rename(self):
        key = self._any(self._plain)
        self.document = json.loads(json.dumps(self.document).replace(f'"{key}"', f'"New {key.split()[0]}"'))

    def steer(self):
        """Turns the last hop of a dead end."""
        routes = [
            r for r in self._routes if len(self._beside[r[-1]]) == 1 and all(isinstance(s, str) for s in r)
        ]
        route = self._any([route for route in routes if route[-2] in self._plain])
        route.insert(-1, {"turn": self._any(["left", "right"])})

    def turn_tip(self):
        """Asks for a bearing a few degrees from where a dead end is."""
        key = self._any([key for key, beside in self._beside.items() if len(beside) == 1])
        self._say(key, bearing=round(self._places[key].angle + self._any([-SWING, SWING])) % 360)


EVERY_KIND = (*KINDS, "rename", "steer", "turn_tip")


@cache
def kept_city(placed):
    document = city(5, radials=3, reach=6, ring=3, branches=1, placed=placed)
    first = laid_out(as_text(document))
    return document, first, parse_kept(kept_text(kept_of(*first)), "city.kept.json")


@cache
def kept_picture(placed):
    return picture(*kept_city(placed)[1])


def edited(document, layout, kind, dice):
    author = Author(document, layout.geometry.stations, dice)
    getattr(author, kind)()
    return author.document


def moved_share(before, after):
    return len(moved_stations(before, after)) / len(before.geometry.stations)


def turned_share(before, after):
    """A branch inside a ring may need a larger ring, which moves every station on it and beyond, but only outwards."""
    old, new = before.geometry.stations, after.geometry.stations
    turns = [math.remainder(new[key].angle - old[key].angle, 360) for key in old.keys() & new.keys()]
    return sum(abs(turn) > SWING + 1 for turn in turns) / len(old)


# Each kind with coordinates and without; the first half has every kind, by turns with and without.
ONE_EDIT = [(kind, number % 2 == half) for half in (0, 1) for number, kind in enumerate(EVERY_KIND)]


@pytest.mark.parametrize(("kind", "placed"), sample(ONE_EDIT, len(EVERY_KIND)))
def test_one_edit_is_fitted_in_locally(kind, placed):
    document, (_, first), kept = kept_city(placed)
    text = as_text(edited(document, first, kind, random.Random(kind)))
    network, layout = laid_out_anew(text, kept)
    assert layout_faults(network, layout) == [] and not layout_warnings(network, layout)
    assert moved_share(first, layout) <= STILL * (2 if kind == "turn_tip" else 1)
    assert layout.moved >= len(moved_stations(first, layout)) / len(network.stations)
    assert picture(network, layout) != kept_picture(placed)


@pytest.mark.parametrize("seed", sample(range(4), 1))
def test_a_run_of_edits_leaves_no_fault_and_undoing_it_gives_each_picture_back(seed):
    dice = random.Random(seed)
    document, (network, first), kept = kept_city(seed % 2 == 0)
    history, layout = [(as_text(document), picture(network, first))], first
    for kind in dice.choices(EVERY_KIND, k=6):
        with suppress(NoPlace):
            document = edited(document, layout, kind, dice)
            network, layout = laid_out_anew(as_text(document), kept)
            assert layout_faults(network, layout) == [], kind
            assert turned_share(first, layout) <= TURNED_IN_A_RUN, kind
            history.append((as_text(document), picture(network, layout)))
    assert len(history) > 4 and all(one[0] != other[0] for one, other in pairwise(history))
    for text, drawn in history[-2::-1]:
        assert picture(*laid_out_anew(text, kept)) == drawn


@pytest.mark.parametrize("side", ["above", "below"])
def test_a_kept_badge_makes_way_for_a_name_that_is_wished_in_its_place(side):
    text = "centre: B\nlines: {L: {route: [A, B, C]}}\nstations: {A: {bearing: north}, C: {bearing: south}}"
    key, bearing, way = ("A", "north", -1) if side == "above" else ("C", "south", 1)
    kept = kept_of(*laid_out_anew(text))
    kept = replace(kept, names={**kept.names, key: Slot(0, 1)}, badges={**kept.badges, key: Slot(AHEAD, 1)})
    network, layout = laid_out_anew(text.replace(bearing, f"{bearing}, label: {side}"), kept)
    (name,) = (name for name in layout.labels.names if name.station == key)
    assert way * (name.y + name.block.height / 2 - layout.geometry.stations[key].point[1]) > NAME_SIZE / 2
    assert layout_faults(network, layout) == []


def test_a_name_that_makes_the_map_grow_is_blamed_at_its_line():
    first = laid_out(WHEEL)
    name = "University Hospital and Royal College of Veterinary Surgeons"
    text = f"{WHEEL}stations:\n  College: {{name: {name}}}\n"
    network, layout = laid_out_anew(text, kept_of(*first))
    (warning,) = layout_warnings(network, layout)
    assert layout.moved > 0.25 and name in warning.message
    assert "College" in text.splitlines()[warning.span.line - 1]
