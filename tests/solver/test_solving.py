import dataclasses
import json
import random
import subprocess
import sys
from collections import Counter

import pytest

from mapgen.solver import Drawing, Obstacle, solve
from mapgen.solver.jsonlines import format_answer
from tests.sampling import sample
from tests.solver import oracle
from tests.solver.families import FAMILIES, grid, stairs, under_a_circle
from tests.solver.plans import CCW, CW, IN, OUT, Plan, random_plan, thickened
from tests.solver.verifier import verify


def random_plans(seed, count, most_steps):
    """Each plan without a reference, and then with up to three."""
    rng = random.Random(seed)
    for _ in range(count):
        plan = random_plan(rng, rng.randint(0, most_steps))
        references = plan.references()
        for plan.reference in [None, *rng.sample(references, min(3, len(references)))]:
            yield plan


def solved(plan):
    answer = solve(plan.representation())
    verify(plan, answer)
    return answer


@pytest.mark.parametrize("seed", sample(range(4), 1))
def test_verdicts_agree_with_brute_force(seed):
    kinds = Counter()
    for plan in random_plans(seed, 200, 9):
        drawable = isinstance(solved(plan), Drawing)
        assert drawable == oracle.drawable(plan), plan.fields()
        kinds[drawable, plan.reference is None] += 1
    assert len(kinds) == 4 and min(kinds.values()) >= 10


@pytest.mark.parametrize("seed", sample(range(2), 1))
def test_answers_for_larger_graphs_carry_valid_evidence(seed):
    kinds = Counter(type(solved(plan)) for plan in random_plans(seed, 60, 90))
    assert min(kinds[Drawing], kinds[Obstacle]) >= 20


def test_walking_the_thick_graph_gives_the_verdict_of_building_it():
    for plan in random_plans(7, 50, 20):
        assert type(solved(thickened(plan))) is type(solved(plan))


@pytest.mark.parametrize("name", FAMILIES)
def test_hard_families_are_solved_without_recursion(name):
    assert isinstance(solved(FAMILIES[name](5000)), Drawing) == (name != "stairs")


def test_a_grid_gets_no_more_rings_or_columns_than_it_has():
    drawing = solved(grid(49))
    assert (max(drawing.ring), drawing.columns) == (7, 7)


def test_segments_side_by_side_share_a_ring():
    plan = under_a_circle(6)
    for place in (0, 2, 4):
        plan.path(("top", place), [IN, CW, OUT], ("top", place + 1))
    plan.central = plan.exits[plan.vertex(("top", 1))][CW]
    assert max(solved(plan).ring) == 2


def test_a_segment_passes_inside_what_hangs_between_its_spokes():
    plan = under_a_circle(3)
    plan.path(("top", 1), [IN, CW, IN, IN])
    plan.central = plan.path(("top", 0), [IN, CW, OUT], ("top", 2))[1]
    drawing = solved(plan)
    assert (drawing.ring[plan.tail[plan.central]], max(drawing.ring)) == (1, 5)


def test_a_self_loop_is_a_whole_circle():
    assert solved(under_a_circle(1)) == Drawing(heading=CW, columns=1, ring=(1,), column=(0,))


def test_without_a_reference_the_tip_of_a_spoke_may_be_outermost():
    plan = under_a_circle(2)
    plan.join(("top", 0), OUT, "tip")
    plan.reference = None
    assert solved(plan).ring == (1, 1, 2)


def test_a_reference_with_a_spoke_leading_outwards_is_refused():
    plan = under_a_circle(3)
    spoke = plan.join(("top", 2), OUT, "tip")
    assert solve(plan.representation()) == Obstacle("reference not outermost", darts=(plan.reference, spoke))


def test_a_reference_away_from_the_outer_face_is_refused():
    plan = under_a_circle(2)
    plan.reference = plan.path(("top", 0), [IN, CW, OUT, CW])[-1]
    assert solve(plan.representation()) == Obstacle("reference not outermost", darts=(plan.reference,))


def test_the_cycle_leaves_out_dead_ends_and_side_loops():
    plan = under_a_circle(1)
    plan.join(("top", 0), IN, "a")
    loop = [plan.join("a", CW, "b"), plan.join("b", IN, "c"), plan.join("c", CW, "a")]
    plan.central = loop[0]
    plan.path("b", [CW, IN, CCW])
    plan.path("c", [IN, CCW, OUT, CW], "c")
    obstacle = solved(plan)
    assert dict(zip(obstacle.cycle, obstacle.labels, strict=True)) == dict(zip(loop, (0, 1, 0), strict=True))


def test_a_perfect_ring_that_is_wound_a_full_turn_is_a_monotone_cycle():
    plan = under_a_circle(1)
    plan.central = plan.circle("core", 2)
    plan.path(("top", 0), range(1, 6), ("core", 0))
    assert solved(plan).labels == (4, 4)


def test_a_loop_of_stairs_has_no_reference():
    plan = Plan()
    plan.central = plan.path("start", [CW, IN, CW, IN], "start")[0]
    plan.outer = plan.central ^ 1
    answer = solved(plan)
    assert answer.reason == "no reference works"
    assert json.loads(format_answer(answer))["cycles"] == [{"darts": [2, 4, 6, 0], "labels": [1, 0, 1, 0]}]


def test_two_circles_that_disagree_are_both_in_the_proof():
    plan = under_a_circle(2)
    plan.path(("top", 0), [IN, CW, OUT, CCW, IN], "inner")
    plan.central = plan.path("inner", [CW, IN, CW, OUT], "inner")[0]
    plan.reference = None
    answer = solved(plan)
    assert len(answer.cycles) == 2
    with pytest.raises(AssertionError, match="some reference"):
        verify(plan, dataclasses.replace(answer, cycles=answer.cycles[:1]))


def test_the_verifier_refuses_a_crossing():
    plan = under_a_circle(3)
    plan.path(("top", 1), [IN])
    plan.central = plan.path(("top", 0), [IN, CW, OUT], ("top", 2))[1]
    verify(plan, Drawing(CW, 3, (3, 3, 3, 2, 1, 1), (0, 1, 2, 1, 0, 2)))
    with pytest.raises(AssertionError, match="crosses"):
        verify(plan, Drawing(CW, 3, (3, 3, 3, 1, 2, 2), (0, 1, 2, 1, 0, 2)))


def test_the_verifier_refuses_a_cycle_that_runs_the_wrong_way():
    plan = stairs(6)
    obstacle = solved(plan)
    backwards = tuple(dart ^ 1 for dart in reversed(obstacle.cycle))
    with pytest.raises(AssertionError, match="clockwise"):
        verify(plan, dataclasses.replace(obstacle, cycle=backwards))


def test_the_solver_loads_only_the_standard_library():
    script = (
        "import sys, mapgen; known = set(sys.modules); import mapgen.solver.jsonlines;"
        "print(*set(sys.modules) - known)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    others = [name for name in done.stdout.split() if name.partition(".")[0] not in sys.stdlib_module_names]
    assert others and all(name.startswith("mapgen.solver") for name in others)
