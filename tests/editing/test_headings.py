"""Choosing a hop's heading changes that hop, and leaves every other steered as it was."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapgen.editing.headings import HopAddress, follow, steer
from mapgen.editing.items import with_items
from mapgen.network import Heading
from mapgen.reading import parse_map
from mapgen.reading.vocabulary import HEADINGS
from tests.sampling import examples


def steered(text, stop, word, route=0):
    """Every hop is taken to be drawn heading out."""
    network = parse_map(text).network
    old = network.lines["Red"]
    new = steer(old, network.centre, HopAddress("Red", route, stop), HEADINGS[word], lambda hop: Heading.OUT)
    written = with_items(text, old, new)
    assert parse_map(written).network.lines["Red"] == new
    return written


def flow(route):
    return f"centre: Hub\nlines:\n  Blue: {{route: [A, Hub]}}\n  Red:\n    route: [{route}]  # trunk\n"


@pytest.mark.parametrize(
    ("before", "stop", "word", "after"),
    [
        ("A, B, C, D", 1, "cw", "A, B, go: cw, C, go: auto, D"),
        ("A, B, go: cw, C, go: auto, D", 1, "auto", "A, B, C, D"),
        ("A, B, C", 1, "in", "A, B, go: in, C"),
        ("A, go: cw, B, C, D", 1, "in", "A, go: cw, B, go: in, C, go: cw, D"),
        ("A, go: cw, B, go: in, C, go: cw, D", 1, "cw", "A, go: cw, B, C, D"),
        ("A, go: cw, B, C, D", 1, "auto", "A, go: cw, B, go: auto, C, go: cw, D"),
        ("A, {go: 'cw'}, B, go: Clockwise, C", 0, "in", "A, {go: 'in'}, B, go: Clockwise, C"),
        ("A, go: cw, B, turn: right, C", 0, "out", "A, go: out, B, go: in, C"),
        ("A, B, turn: left, C, D", 0, "cw", "A, go: cw, B, go: out, go: auto, C, D"),
        ("A, go: cw, go: in, B, C", 0, "cw", "A, go: cw, B, go: in, C"),
        ("A, go: in, B, Hub, C", 1, "cw", "A, go: in, B, go: cw, Hub, C"),
        ("A, Hub, C", 0, "in", "A, go: in, Hub, go: auto, C"),
        ("A, style: dashed, pass: B,\n      C", 1, "cw", "A, style: dashed, pass: B, go: cw,\n      C"),
        ("A, one_way: true, go: in, B", 0, "auto", "A, one_way: true, B"),
    ],
)
def test_a_route_in_brackets(before, stop, word, after):
    assert steered(flow(before), stop, word) == flow(after)


def test_a_route_with_dashes_and_a_branch_that_carries_on():
    form = "lines:\n  Red:\n    route:\n    - A  # first\n{}    - C\n    branches:\n    - - B\n      - {}\n      - D\n"
    before = form.format("    - go: cw\n    - B\n", "turn: left")
    after = form.format("    - go: in\n    - B\n    - go: cw\n", "go: out")
    assert steered(before, 0, "in") == after
    assert steered(after, 0, "auto", route=1) == after.replace("      - go: out\n", "")


items = st.sampled_from(
    [[], ["go: cw"], ["go: auto"], ["turn: left"], ["turn: right", "turn: left"], ["go: in", "go: auto"]]
)


@examples(200)
@given(
    st.tuples(st.sampled_from([[], ["go: cw"]]), items, items, items),
    st.integers(0, 3),
    st.sampled_from(["cw", "in", "ccw", "out", "auto"]),
)
def test_beyond_the_next_hop_the_same_heading_is_held(between, stop, word):
    text = flow(
        ", ".join([*(", ".join([name, *said]) for name, said in zip("ABCD", between, strict=True)), "E"])
    )
    old = parse_map(text).network.lines["Red"]
    new = parse_map(steered(text, stop, word)).network.lines["Red"]
    before, after = follow(old, None), follow(new, None)
    for hop in before:
        if hop.stop not in (stop, stop + 1):
            assert (after[hop].held, hop.items_in(new)) == (before[hop].held, hop.items_in(old))
        elif hop.stop == stop + 1:
            assert after[hop].held == HEADINGS[word]
