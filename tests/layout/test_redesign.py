"""A map is compiled again with its own drawing as the sketch."""

from mapgen.compiler.obey import tracks_of
from mapgen.drawn.figures import figures
from mapgen.layout.kept.resuming import resumed
from mapgen.layout.redesign import recompiled, redesigned
from mapgen.reading import parse_map
from mapgen.type.font import load_font
from tests.layout.faults import layout_faults
from tests.layout.laying import WHEEL, kept_of, laid_out

STEPPED = """
centre: H
lines:
  A: {route: [H, go: out, A1, go: cw, A2, go: out, A3, go: cw, A4, go: out, A5]}
  B: {route: [H, go: out, B1, go: out, B2]}
  C: {route: [H, go: out, C1, go: out, C2]}
"""
EXPRESS = """
lines:
  Local: {route: [North, Upper, Middle, Lower, South]}
  Express: {route: [North, South]}
  Cross: {route: [West, Middle, East]}
stations:
  North: {at: [0.02, 0]}
  Upper: {at: [0.01, 0]}
  Middle: {at: [0, 0]}
  Lower: {at: [-0.01, 0]}
  South: {at: [-0.02, 0]}
  West: {at: [0, -0.01]}
  East: {at: [0, 0.01]}
"""
POINTS = {"North": (0, -2), "Upper": (0, -1), "Middle": (0, 0), "Lower": (0, 1), "South": (0, 2)}
POINTS |= {"West": (-1, 0), "East": (1, 0)}


def designs(text, drawn):
    """Those that redesigning goes through, for a map whose kept drawing is that of another text."""
    network = parse_map(text).network
    start = resumed(network, load_font(), False, kept_of(*laid_out(drawn)), lambda _: None)[0]
    return network, start, list(redesigned(start))


def test_steps_are_taken_out_round_the_same_hub():
    free = STEPPED.replace("go: out, ", "").replace("go: cw, ", "")
    network, start, steps = designs(free, STEPPED)
    before, after = start.layout(), steps[-1][1].layout()
    assert figures(network, before.geometry).bends == 4 and figures(network, after.geometry).bends == 0
    assert after.geometry.hub == "H" and layout_faults(network, after) == []


def test_steering_is_obeyed():
    network, _, steps = designs(STEPPED, STEPPED)
    assert figures(network, steps[-1][1].layout().geometry).bends == 4


def test_the_work_only_goes_on_and_the_score_only_falls():
    _, start, steps = designs(WHEEL, WHEEL)
    shares = [share for share, _ in steps]
    scores = [each.whole.scored.score for each in (start, *(design for _, design in steps))]
    assert shares == sorted(shares) and shares[-1] == 1 and scores == sorted(scores, reverse=True)


def test_an_express_keeps_the_tracks_that_it_shares_through_the_hub():
    network = parse_map(EXPRESS).network
    shape = recompiled(network, "Middle", POINTS)
    assert shape.hub == "Middle" and len(shape.tracks) == 6
    assert [track.ends for track in shape.tracks] == [track.ends for track in tracks_of(network).tracks]


def test_stations_all_in_one_place_are_no_sketch():
    assert recompiled(parse_map(EXPRESS).network, "Middle", dict.fromkeys(POINTS, (0, 0))) is None
