"""A sample of the random maps of fuzz.py, and small ones with a feature that is easily got wrong."""

import pytest
import yaml

from tests.layout.fuzz import cut_down, map_faults, random_map
from tests.sampling import sample

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

CROWDED = (47, 85)  # seeds of maps whose names are hard to keep clear
AWKWARD = {
    "a lone loop through the hub": "{centre: A, lines: {L: {route: [A, B, C, A]}}}",
    "a terminus on a lasso": """
        lines:
          L0: {route: [R0C1, R0C2, R0C4]}
          O: {route: [Yard, R0C1, Loop 1, Loop 2, R0C1]}
          T0: {route: [Yard, R0C1, Loop 2, End 0]}
        stations: {R0C2: {ring: 52%}}
    """,
    "a sharp turn at a hub of two spokes": """
        centre: B
        lines: {L: {route: [A, B, C]}, X: {route: [{pass: A}, B, C]}}
        stations: {A: {at: [10.0, 20.03]}, B: {at: [10.03, 20.0]}, C: {at: [10.02, 20.0]}}
    """,
    "a loop of one stop with turns to the hub": """
        centre: R0C0
        lines: {L0: {route: [R1C0, {go: ccw}, R1C0, {turn: left}, {turn: left}, R0C0]}}
        stations: {R1C0: {bearing: 147}}
    """,
    "two lines through a hub of two spokes": """
        centre: R0C2
        lines:
          L1: {route: [R1C0, R1C1, R1C2, R1C3]}
          L2: {route: [R0C1, R0C2, R0C3, R0C0, R1C0, R2C0]}
          L3: {route: [R1C3, R0C0, R0C1, R0C2, R0C3]}
    """,
    "ticks on a small loop": """
        look: {stops: ticks}
        lines:
          L0: {route: [R1C1, R0C1, R1C1, R0C2]}
          T0: {route: [R1C1, R0C0, R0C1, End 0]}
          I: {route: [Isle 1, Isle 2]}
        stations: {R0C0: {bearing: 40}}
    """,
    "a walk along its own line": """
        lines:
          L0:
            route: [S1, {go: ccw}, S8, S3, S6, {go: in}, S5, S4, Tail 1, Tail 2, Tail 3, Tail 4, Tail 5, Tail 6]
        walks: [[Tail 6, Tail 1]]
    """,
}


@pytest.mark.parametrize("seed", sample([*CROWDED, *range(30)], 5))
def test_a_random_map_has_no_fault_and_is_kept_as_it_is(seed):
    assert map_faults(random_map(seed)) == []


@pytest.mark.parametrize("name", AWKWARD)
def test_an_awkward_map_has_no_fault_and_is_kept_as_it_is(name):
    assert map_faults(yaml.safe_load(AWKWARD[name])) == []


def test_a_map_is_cut_down_to_what_its_trouble_needs():
    document = {"lines": {"A": ["P", "Q", "R"], "B": ["S"]}, "centre": "P"}
    assert cut_down(document, lambda each: "found" if "Q" in str(each) else None) == {"lines": {"A": ["Q"]}}
