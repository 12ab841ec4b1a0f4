"""The one score, and the search that lowers it."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from benchmarks.cities import city
from mapgen.compiler.compile import compile_shapes
from mapgen.compiler.obey import tracks_of
from mapgen.drawn.figures import figures
from mapgen.layout.arrange import rough
from mapgen.layout.change.estimate import estimate
from mapgen.layout.change.mending import Whole
from mapgen.layout.compaction.forms import total
from mapgen.layout.drafts.plan import Plan
from mapgen.layout.drafts.seating import reseated
from mapgen.layout.fitting import dislodged
from mapgen.layout.kept.resuming import resumed
from mapgen.layout.naming import slots
from mapgen.layout.score import Scored
from mapgen.layout.search.judges import Finished
from mapgen.layout.terms import spacing
from mapgen.pipeline import polish
from mapgen.quality import weights
from mapgen.type.font import load_font
from tests.layout.drawn_by_hand import by_hand, drafted
from tests.layout.faults import layout_faults
from tests.layout.laying import WHEEL, as_text, cross, kept_of, laid_out, laid_out_anew

HOOK = "Hub, go: out, {0} 0, {0} 1, go: cw, {0} 2, {0} 3, go: in, {0} 4"
STAR = """
centre: Hub
lines:
  A: {{route: [{}]}}
  B: {{route: [{}]}}
  C: {{route: [Hub, East 0, East 1, East 2]}}
stations: {{North 0: {{bearing: north}}, South 0: {{bearing: south}}}}
"""
PLAIN = "Hub, {0} 0, {0} 1, {0} 2, {0} 3, {0} 4"


@cache
def hooked(start="Hub,"):
    """A map with no steering, and a kept layout in which two of its tails are hooked."""
    steered, plain = (
        STAR.format(*(route.replace("Hub,", start).format(arm) for arm in ("North", "South")))
        for route in (HOOK, PLAIN)
    )
    return laid_out_anew(plain, kept_of(*laid_out(steered)))


def polishing(network, layout, near=None):
    return list(polish(network, load_font(), False, kept_of(network, layout), near))


@pytest.mark.parametrize("placed", [True, False])
def test_keeping_does_not_change_the_score(placed):
    text = as_text(city(5, radials=3, reach=6, ring=3, branches=1, placed=placed))
    network, fresh = laid_out(text)
    assert laid_out_anew(text, kept_of(network, fresh))[1].terms == fresh.terms
    assert (fresh.terms["geography"] > 0) == placed


def test_a_hook_costs_its_bends_a_hairpin_and_its_folds():
    terms = hooked()[1].terms
    assert (terms["bends"], terms["hairpins"], terms["folds"]) == (
        4 * weights.BEND,
        2 * weights.HAIRPIN,
        4 * weights.FOLD,
    )


def test_passing_the_centre_is_no_hairpin():
    text = "lines: {A: {route: [P, go: in, Q, go: cw, R, go: out, S]}}"
    assert laid_out(text)[1].terms["hairpins"] == 0
    assert (
        laid_out(text.replace("go: in", "go: x").replace("go: out", "go: in").replace("go: x", "go: out"))[
            1
        ].terms["hairpins"]
        == weights.HAIRPIN
    )


def test_polishing_unhooks_tails_and_reports_its_progress():
    network, before = hooked()
    steps = polishing(network, before)
    shares, after = [share for share, _ in steps], steps[-1][1]()
    assert shares == sorted(shares) and shares[0] == 0 < shares[-1] <= 1
    assert figures(network, after.geometry).bends == 0 and after.score < before.score
    assert layout_faults(network, after) == []
    assert after.geometry.stations["North 0"].angle % 360 == 0


def test_polishing_near_a_station_leaves_the_rest():
    network, before = hooked("Hub, {0} Gate, {0} Park, {0} Hill, {0} Road,")
    after = polishing(network, before, "North 4")[-1][1]()
    assert after.terms["hairpins"] == weights.HAIRPIN
    south = [key for key in network.stations if key.startswith("South")]
    assert all(after.geometry.stations[key] == before.geometry.stations[key] for key in south)


def test_polishing_obeys_steering_and_never_raises_the_score():
    network, before = laid_out(STAR.format(HOOK.format("North"), PLAIN.format("South")))
    steps = [best() for _, best in polish(network, load_font(), False, kept_of(network, before))]
    scores = [layout.score for layout in steps]
    assert scores[0] == before.score and scores == sorted(scores, reverse=True)
    assert steps[-1].terms["hairpins"] == weights.HAIRPIN


def test_polishing_leaves_no_stop_out_of_place_on_a_track_that_it_does_not_change():
    judge = Finished(resumed(hooked()[0], load_font(), False, kept_of(*hooked()), lambda _: None)[0].whole)
    paths = reseated(judge.sliding, judge.sliding, judge.drawing.lines)
    assert np.allclose(
        *(np.concatenate(each) for each in ([p.places for p in paths], judge.drawing.lines)), atol=1e-3
    )


def test_a_tail_does_not_fold_to_save_a_little_paper():
    network, layout = laid_out(cross(12))
    assert figures(network, layout.geometry).bends == 0


def test_the_score_that_a_map_was_kept_with_outlasts_later_keeps():
    network, first = laid_out(WHEEL)
    kept = replace(kept_of(network, first), score=-123.0)
    assert kept_of(*laid_out_anew(WHEEL.replace("Docks,", "Docks, Wharf,"), kept)).score == -123.0


def test_a_branch_that_steps_aside_at_its_fork_is_no_fold_at_any_stage():
    branch = "[Z, go: in, Y, X, go: in, go: cw, go: in, F]"
    text = f"{{centre: H, lines: {{A: {{route: [W, H, go: out, F, G, K], branches: [{branch}]}}}}}}"
    network, layout = laid_out(text)
    (shape,) = compile_shapes(network)
    assert rough(Plan.of(network, load_font(), shape), shape).terms["folds"] == layout.terms["folds"] == 0


def test_the_router_expects_of_a_long_stem_what_the_score_charges():
    def prices(fork):
        places = {"A": (100, 0), "B": (500, 0), "C": (fork, 9000 / fork)}
        bent = {("A", "C"): [(100, 0), (fork, 0), places["C"]]}
        network, geometry = by_hand("lines: {L: {route: [A, B]}, M: {route: [A, C]}}", places, bent)
        draft = drafted(network, geometry)
        drawing = Whole.of(draft, tracks_of(network)).drawing
        return estimate(drawing, [0]), total(spacing.forks(draft))

    (short, free), (long, charged) = prices(130), prices(400)
    assert free == 0 < weights.BEND < charged == pytest.approx(long - short)


def test_a_label_at_fault_is_dislodged_from_its_slot():
    draft = resumed(hooked()[0], load_font(), False, kept_of(*hooked()), lambda _: None)[0].whole.scored.draft
    label = draft.plan.labels_at["East 1"][0]
    codes = draft.choice[label] // slots.COUNT * slots.COUNT + np.arange(slots.AHEAD)
    choices = (np.where(np.arange(len(draft.choice)) == label, code, draft.choice) for code in codes)
    spoilt = next(each for choice in choices if (each := Scored(draft.but(choice=choice))).faults)
    after = dislodged(spoilt)
    assert not after.faults and after.draft.choice[label] != spoilt.draft.choice[label]


def test_a_line_that_swerves_round_the_hub_is_charged_for():
    lines = "Local: {route: [N, Hub, S]}, Cross: {route: [W, Hub, E]}, Fast: {route: [N, %s, S]}"
    stopping, passing = (
        laid_out(f"{{centre: Hub, lines: {{{lines % call}}}}}")[1].terms["hub"]
        for call in ("Hub", "pass: Hub")
    )
    assert passing - stopping == weights.SWERVE
