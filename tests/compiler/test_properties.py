"""Seeded random maps. `compiled` checks the drawing and every item of steering."""

import json

import networkx
import pytest

from benchmarks.quality.meetings import crossings
from mapgen.compiler.compile import compile_shapes
from mapgen.reading import parse_map
from tests.compiler.checks import compiled
from tests.compiler.random_maps import drawable_map, tangle
from tests.sampling import sample


@pytest.mark.parametrize("placed", [0, 0.5, 1])
@pytest.mark.parametrize("kept", [0.25, 0.6, 0.9, 1])
@pytest.mark.parametrize("seed", sample(range(6), 1))
def test_any_part_of_a_drawable_steering_is_obeyed(seed, kept, placed):
    assert not compiled(drawable_map(f"{seed} {kept} {placed}", kept, placed)).dropped


@pytest.mark.parametrize("placed", [0, 0.5, 1])
@pytest.mark.parametrize("seed", sample(range(15), 2))
def test_any_tangle_of_lines_is_drawn(seed, placed):
    text = tangle(seed, placed)
    tracks = compiled(text, most=3).tracks
    assert {key for track in tracks for key in track.ends} == set(parse_map(text).network.stations)


@pytest.mark.parametrize("seed", sample(range(15), 4))
def test_relax_obeys_all_that_it_does_not_drop(seed):
    shape = compiled(tangle(seed, seed % 2, steering=0.5), relax=True)
    assert len(set(shape.dropped)) == len(shape.dropped)


@pytest.mark.parametrize("seed", sample([5, 65, 12, 21, 54, 96], 2))
def test_a_planar_network_without_coordinates_has_no_crossing(seed):
    text, graph = drawable_map(seed, 0, 0, 5), networkx.Graph()
    for line in json.loads(text)["lines"].values():
        networkx.add_path(graph, line["route"])
    assert networkx.is_planar(graph)
    assert crossings(compiled(text)) == 0


@pytest.mark.parametrize("placed", [0, 1])
def test_names_do_not_change_the_shape(placed):
    text = drawable_map(12, 0.2, placed, 5)
    renamed = text.replace("R0", "Zeta ").replace("R2", "Alpha ")
    assert renamed != text
    one, other = (compile_shapes(parse_map(each).network)[0] for each in (text, renamed))
    assert [track.places for track in one.tracks] == [track.places for track in other.tracks]
