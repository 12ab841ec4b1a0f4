import statistics
from functools import cache
from itertools import combinations

from mapgen.keeping.text import kept_text, parse_kept
from mapgen.pipeline import explore
from mapgen.reading import parse_map
from mapgen.type.font import load_font
from tests import projects, remembering
from tests.layout.faults import layout_faults
from tests.layout.laying import kept_of, laid_out, laid_out_anew, picture

TOWN = """
lines:
  A: {route: [a1, a2, a3, a4, X, a5, Y, a6, a7]}
  B: {route: [b1, b2, X, b3, Z, b4, b5, b6, b7, b8]}
  C: {route: [c1, Y, c2, c3, Z, c4, c5]}
"""


@cache
def explored():
    network, shares = laid_out(TOWN)[0], []
    return network, explore(network, load_font(), progress=shares.append), shares


def test_there_are_up_to_six_sound_designs_and_the_first_is_at_least_as_good_as_a_builds():
    network, designs, _ = explored()
    scores = [sum(design.terms.values()) for design in designs]
    assert 2 <= len(designs) <= 6 and scores == sorted(scores)
    assert scores[0] <= sum(laid_out(TOWN)[1].terms.values())
    assert [fault for design in designs for fault in layout_faults(network, design)] == []


def test_designs_differ_by_more_than_their_size():
    def points(design):
        places = design.geometry.stations.values()
        return [complex(*place.point) / max(each.radius for each in places) for place in places]

    for one, other in combinations(map(points, explored()[1]), 2):
        assert statistics.mean(abs(a - b) for a, b in zip(one, other, strict=True)) > 0.05


def test_progress_rises_to_the_whole():
    shares = explored()[2]
    assert len(shares) > 3 and shares == sorted(shares) and shares[0] >= 0 and shares[-1] == 1


def test_the_designs_are_the_same_every_time():
    network = parse_map(projects.TOWN).network
    designs = remembering.explore(network, load_font())
    assert len(designs) > 1 and explore(network, load_font()) == designs


def test_a_kept_design_is_built_to_the_same_bytes():
    network, designs, _ = explored()
    for design in designs:
        kept = parse_kept(kept_text(kept_of(network, design)), "town.kept.json")
        rebuilt = laid_out_anew(TOWN, kept)[1]
        assert picture(network, rebuilt) == picture(network, design) and rebuilt.moved == 0


def test_a_map_with_one_drawing_has_a_design():
    network = laid_out("lines: {A: {route: [P, go: out, Q]}}")[0]
    assert layout_faults(network, explore(network, load_font())[0]) == []
