"""Turning a part of a drawing as a whole."""

import math
from collections import deque

import pytest

from benchmarks.cities import city
from mapgen.compiler.compile import compile_shapes
from mapgen.compiler.obey import tracks_of
from mapgen.layout.arrange import rough
from mapgen.layout.change.checks import is_sound
from mapgen.layout.change.steering import disobedient
from mapgen.layout.compaction.compact import compact
from mapgen.layout.drafts.paths import contracted
from mapgen.layout.drafts.plan import Plan
from mapgen.layout.reshaping.proposals import Proposer
from mapgen.layout.reshaping.realising import realised
from mapgen.layout.score import Scored
from mapgen.layout.search.judges import Rough
from mapgen.layout.search.search import reshape
from mapgen.layout.terms.shape import shape_terms
from mapgen.quality import weights
from mapgen.reading import parse_map
from mapgen.type.font import load_font
from tests.layout.drawn_by_hand import by_hand, drafted
from tests.layout.laying import as_text
from tests.sampling import sample

TURNS = "bends", "hairpins", "hidden turns", "folds"


def sliding(text, places, shapes):
    network, geometry = by_hand(text, places, shapes)
    draft = drafted(network, geometry)
    return draft.reshaped(contracted(draft.plan, draft.paths, None)), tracks_of(network)


def reshaped(draft, steering):
    judge = Rough(compact(Scored(draft), 10), steering)
    deque(reshape(judge, math.inf), 0)
    return judge


def ladder(steering=""):
    """Three arcs cross a line. It steps aside between two of them, and neither half can move by itself."""
    return sliding(
        f"""
        lines:
          Up: {{route: [A, B, {steering} C, D, E]}}
          One: {{route: [A0, A, A1]}}
          Two: {{route: [B0, B, B1]}}
          Three: {{route: [C0, C, C1]}}
          Four: {{route: [D0, D, D1]}}
        """,
        {
            key + side: (radius, angle + offset)
            for key, radius, angle in zip("ABCDE", range(100, 500, 80), (0, 0, 30, 30, 30), strict=True)
            for side, offset in (("", 0), ("0", -20), ("1", 20))
        },
        {("B", "C"): [(180, 0), (220, 0), (220, 30), (260, 30)]},
    )


def test_a_step_is_taken_out_though_all_beyond_it_must_move():
    draft, steering = ladder()
    assert shape_terms(draft.structure)["bends"] == 2 * weights.BEND
    judge = reshaped(draft, steering)
    assert judge.scored.terms["bends"] == judge.scored.terms["crossings"] == 0
    assert len({judge.drawing.place(key).angle for key in "ABCDE"}) == 1


def test_a_step_that_was_steered_stays():
    judge = reshaped(*ladder("go: out, go: cw, go: out, go: auto,"))
    assert judge.scored.terms["bends"] == 2 * weights.BEND
    assert not disobedient(judge.steering, dict(enumerate(judge.drawing.lines)))


def test_an_interchange_turns_with_all_its_tracks():
    """Both lines bend before it, and neither could be straightened unless the other were too."""
    draft, steering = sliding(
        "lines: {One: {route: [P, X, Q]}, Two: {route: [R, X, S]}, Tie: {route: [P, R]}}",
        {"P": (200, 0), "X": (300, 30), "Q": (300, 50), "R": (200, 60), "S": (380, 30)},
        {
            ("P", "X"): [(200, 0), (300, 0), (300, 30)],
            ("R", "X"): [(200, 60), (250, 60), (250, 30), (300, 30)],
        },
    )
    proposer = Proposer(draft, ())
    sizes = {len(proposer.reshaping(each, 0.0)) for each in proposer.proposals(0.0)}
    assert 4 in sizes
    assert reshaped(draft, steering).scored.terms["bends"] < shape_terms(draft.structure)["bends"]


def test_the_step_that_lets_a_loop_close_is_proposed_but_cannot_be_drawn():
    draft, _ = sliding(
        "lines: {Round: {route: [A, B, C, A]}, P: {route: [A, A1]}, Q: {route: [B, B1]}, R: {route: [C, C1]}}",
        {"A": (200, 0), "B": (260, 120), "C": (200, 240), "A1": (300, 0), "B1": (360, 120), "C1": (300, 240)},
        {
            ("A", "B"): [(200, 0), (200, 60), (260, 60), (260, 120)],
            ("B", "C"): [(260, 120), (260, 180), (200, 180), (200, 240)],
        },
    )
    proposer = Proposer(draft, ())
    steps = [proposer.reshaping(each, 0.0) for each in proposer.proposals(0.0) if not each.turn]
    assert [realised(proposer.chains, each) for each in steps] == [None, None]
    assert realised(proposer.chains, steps[0] | steps[1]) is not None


@pytest.mark.parametrize("seed", sample([2, 0, 1, *range(3, 12)], 2))
def test_what_is_drawn_has_the_turns_that_were_priced_and_no_new_crossing(seed):
    network = parse_map(as_text(city(seed, radials=4, reach=6, ring=3, branches=2, placed=False))).network
    (shape,) = compile_shapes(network)
    draft = rough(Plan.of(network, load_font(), shape), shape).draft
    proposer, before, drawn = Proposer(draft, ()), shape_terms(draft.structure), 0
    for proposal in proposer.proposals(4 * weights.BEND)[:12]:
        paths = realised(proposer.chains, proposer.reshaping(proposal, math.inf))
        if paths and is_sound((after := draft.reshaped(paths)).frame):
            terms, drawn = shape_terms(after.structure), drawn + 1
            assert terms["crossings"] == before["crossings"]
            assert sum(terms[name] - before[name] for name in TURNS) == pytest.approx(
                proposal.price, abs=0.01
            )
    assert drawn >= 6
