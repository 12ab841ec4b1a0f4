"""For each price and each move of the layout, how to switch it off, and the outside figure that it stands for.

`guards.toml` names a map on which that figure then gets worse. `python -m tests.layout.guards [NAME...]` looks for
such maps again, for those guards or else for all that no longer hold, and says on how many maps each switch does
harm and good. One that does no more harm than good is of no use, and should be deleted from the layout.
"""

import sys
import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import numpy as np

from mapgen.layout.compaction.forms import Wells, total
from mapgen.layout.fitting import FIRMEST, Turn
from mapgen.layout.terms.geography import compass
from tests.layout.guard_maps import SIZE, lay_out_fixture
from tests.layout.outside import Outside, is_worse

FILE = Path(__file__).with_name("guards.toml")
HEADER = "# Written by `python -m tests.layout.guards`: the map on which each price or move is missed.\n\n"
SLACK = 1e-9  # stands for 0 where a price is divided by
CLEARLY = 0.02  # the share by which a figure must be worse
ENOUGH = 2  # maps on which a switch does harm, beyond those on which it does good

# Lengths, angles, shares and exponents, which say what a price is paid for.
SCALES = {
    *("WOBBLE_LENGTH", "HOOK_LENGTH", "HOP", "CRAMPED_HOP", "TYPICAL_HOP", "GRID", "UNNOTICED", "TOLERATED"),
    *("SHEET_GROWTH", "USUAL_TYPE", "SMALL_TYPE", "AMPLE_TYPE"),
}


class Guard(NamedTuple):
    figure: str
    families: str
    target: str = ""
    off: object = SLACK


def _price_alone(draft):
    wells = compass(draft)
    return Wells([], wells.beyond + total(wells.springs))


PRICES = {
    "APART": Guard("type", "knot tangled wordy", off=1e-3),
    "NAMES_APART": Guard("type", "town"),
    "NAMES_PUSH": Guard("type", "town"),
    "BEARING": Guard("bearings_missed", "bearings"),
    "RING": Guard("rings_missed", "rings"),
    "LABEL": Guard("labels_missed", "labels"),
    "BEND": Guard("line_bends", "knot town"),
    "MORE_LINES": Guard("line_bends", "knot town"),
    "HIDDEN_TURN": Guard("hidden", "knot town"),
    "CROSSING": Guard("crossings", "linked metropolis"),
    "WOBBLE": Guard("wobbles", "knot town"),
    "HOOK": Guard("hooks", "metropolis branching sprawl"),
    "CORNER": Guard("tight_corners", "knot tangled town"),
    "FOLD": Guard("folds", "metropolis branching swirl"),
    "PINWHEEL": Guard("pinwheel", "whorl"),
    "CIRCLE": Guard("circles", "rimmed"),
    "KINK": Guard("kinks", "lattice metropolis dense fan"),
    "SLIGHT_KINK": Guard("kinks", "bent"),
    "HUB_NAME": Guard("hub_names_outside", "verbose"),
    "MINOR_HUB": Guard("hub_lines", "lattice metropolis dense"),
    "NO_HUB": Guard("hub_lines", "metropolis dense lattice branching"),
    "FORK": Guard("stems", "town branching knot"),
    "SHARED_RING": Guard("near_rings", "metropolis dense branching tangled"),
    "MARKER": Guard("hub", "knot town"),
    "REGULAR": Guard("regular", "town knot"),
    "IRREGULAR": Guard("regular", "crowded"),
    "ASKEW": Guard("askew", "tangled knot"),
    "UPRIGHT": Guard("upright", "town metropolis"),
    "SHEET": Guard("type", "sprawl town"),
    "CRAMPED": Guard("type", "crowded"),
    "ROUND": Guard("lopsided", "sprawl branching metropolis"),
    "MISSHAPEN": Guard("misshapen", "sheets"),
    "LOPSIDED": Guard("off_balance", "lattice knot dense"),
    "HOP_GROWTH": Guard("type", "sprawl branching"),
    "SHORT_HOP": Guard("shortest_hop", "diameter fan dense"),
    "TIGHT_HOP": Guard("shortest_hop", "metropolis sprawl town"),
    "LONG_HOP": Guard("longest_hop", "town knot"),
    "EVEN": Guard("jumpy", "town"),
    "CAPACITY": Guard("rows", "town metropolis sprawl"),
    "WALK": Guard("walks", "walked"),
    "GEOGRAPHY": Guard("order", "metropolis branching"),
    "DISTANCE": Guard("order", "town"),
    "INVENTED": Guard("lopsided", "bare fan"),
    "COMPASS": Guard("compass", "swirl sprawl"),
    "LOST": Guard("compass", "swirl sprawl branching"),
    "AGAINST": Guard("backwards", "branching sprawl metropolis"),
    "ZONE": Guard("zones_mixed", "zoned"),
    "WRAP": Guard("rows", "town"),
    "SLOT": Guard("off_centre", "town"),
    "NAME_GAP": Guard("name_gaps", "town"),
    "FLIP": Guard("flips", "town"),
    "ON_WALK": Guard("bowed_walks", "walked"),
    "MOVED": Guard("moved", "edited"),
}
MOVES = {
    "several shapes": Guard("line_bends", "knot town", "layout.designs.SHAPES", ((0,), (1,))),
    "a plain stop as the hub": Guard(
        "line_bends", "diameter fan", "compiler.search.Search.middle_stop", lambda *_: None
    ),
    "a shared circuit": Guard(
        "line_bends", "looped", "compiler.shaping.candidates.shared_circuit", lambda _: None
    ),
    "leads": Guard("line_bends", "knot dense tangled", "compiler.shaping.repair.best_leads", lambda _: []),
    "stubs": Guard("hidden", "knot town", "compiler.shaping.repair.best_stubs", lambda *_: {}),
    "rough compaction": Guard("type", "town metropolis", "layout.arrange.ROUGH_STEPS", 0),
    "doubting rough lengths": Guard("line_bends", "tailed", "layout.arrange.DOUBT", 0.0),
    "parting forks": Guard("longest_hop", "knot tangled lattice", "layout.improve.FORK_TRIALS", 0),
    "barred spokes": Guard("askew", "wordy crowded", "layout.terms.grid._barred", lambda *_: False),
    "standing up": Guard("type", "bare fan", "layout.improve.upright", lambda _: []),
    "the compass's pull": Guard(
        "compass", "swirl sprawl branching", "layout.terms.geography.compass", _price_alone
    ),
    "snapping": Guard("regular", "knot metropolis dense", "layout.arrange.SNAPPING", ()),
    "fitting again": Guard("type", "crowded wordy", "layout.arrange.fitted_again", lambda scored: scored),
    "room where tracks meet": Guard(
        "type", "metropolis crowded", "layout.terms.spacing.MEETING_IN_HOPS", 0.0
    ),
    "turning tails round": Guard("backwards", "whorl swirl", "layout.moves.tails.backwards", lambda _: {}),
    "tightening": Guard("regular", "knot town", "layout.fitting.TIGHTENING", Turn(FIRMEST, 0.0, 0)),
    "folding tails": Guard("type", "sprawl", "layout.arrange.TAIL_TRIALS", 0),
    "yielding names": Guard("type", "town metropolis", "layout.arrange.YIELDING", ()),
    "regrets": Guard("type", "awkward crowded", "layout.score.Scored.overlaps", lambda *_: np.zeros(1)),
    "mending": Guard("faults", "awkward", "layout.fitting.Fitter.mended", lambda _, scored: scored),
    "exact places": Guard("inexact", "town", "layout.fitting.exact", lambda draft: draft),
    "refitting": Guard("moved", "edited", "layout.designs.refit", lambda *_: None),
}
GUARDS = {name: guard._replace(target=f"quality.weights.{name}") for name, guard in PRICES.items()} | MOVES


def read_fixtures():
    return tomllib.loads(FILE.read_text("utf-8"))


@cache
def _as_it_is(fixture):
    return Outside(*lay_out_fixture(fixture))


def on_and_off(name, fixture):
    """A guard's figure on a map, with its price or move and without."""
    guard = GUARDS[name]
    on = _as_it_is(fixture)[guard.figure]
    with mock.patch(f"mapgen.{guard.target}", guard.off):
        return on, Outside(*lay_out_fixture(fixture))[guard.figure]


def harm(name, on, off):
    """The share by which the figure is worse without, or better if that is negative. 0 if it hardly differs."""
    share = abs(off - on) / max(on, off, SLACK)
    return (share >= CLEARLY) * (share if is_worse(GUARDS[name].figure, off, on) else -share)


def search(name):
    """The map on which the switch does most harm, unless it does good as often, which is mere chance."""
    harms = {}
    for fixture in (f"{family} {seed}" for family in GUARDS[name].families.split() for seed in range(SIZE)):
        try:
            harms[fixture] = harm(name, *on_and_off(name, fixture))
        except Exception as error:
            print(f"{name}: {fixture} raises {error!r}", flush=True)
        worse, better = (sum(sign * each > 0 for each in harms.values()) for sign in (1, -1))
        if worse - better >= ENOUGH:
            break
    print(
        f"{name}: without it `{GUARDS[name].figure}` is worse on {worse} of {len(harms)} maps, better on {better}"
    )
    return max(harms, key=harms.get) if worse > better else None


if __name__ == "__main__":
    fixtures = read_fixtures()
    for name in sys.argv[1:] or GUARDS:
        if sys.argv[1:] or not fixtures.get(name) or harm(name, *on_and_off(name, fixtures[name])) <= 0:
            fixtures[name] = search(name)
            rows = [f'"{each}" = "{fixtures[each]}"\n' for each in GUARDS if fixtures.get(each)]
            FILE.write_text(HEADER + "".join(rows), "utf-8", newline="\n")
