"""The wrapper of HiGHS leaves a host program's HiGHS usable, and never passes a failure off as an answer."""

import subprocess
import sys

import highspy
import pytest

import mapgen
from mapgen.diagnostics import MapError
from mapgen.numeric.highs import LibraryError, LinearProgram
from tests.layout.laying import WHEEL

HOST = """
import sys, highspy, mapgen

def solve():
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 2)
    x, y = highs.addVariable(0, 4), highs.addVariable(0, 4)
    highs.addConstr(x + 2 * y >= 3)
    assert highs.minimize(x + y) == highspy.HighsStatus.kOk
    assert highs.getObjectiveValue() == 1.5

solve()
sys.stdout.buffer.write(mapgen.loads(sys.stdin.read()).lay_out().svg().encode())
solve()
"""


def program(least):
    """Two columns of at most 4, whose sum with the second doubled is at least that."""
    made = LinearProgram()
    made.add_rows([least], [highspy.kHighsInf])
    made.add_columns([1, 1], [4, 4], [0, 1], [0, 0], [1, 2])
    return made


def test_a_program_is_solved_and_solved_again_after_a_change():
    lp = program(3)
    assert (lp.solve(), lp.values(), lp.duals()) == (1.5, [0, 1.5], [0.5])
    lp.fix(1, 1)
    assert (lp.solve(), lp.values()) == (2, [1, 1])


def test_a_hosts_solves_on_two_threads_work_before_and_after_ours_and_change_no_map(remembered_layouts):
    done = subprocess.run([sys.executable, "-c", HOST], input=WHEEL.encode(), capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    assert done.stdout.decode() == mapgen.loads(WHEEL).lay_out().svg()


@pytest.mark.parametrize(
    "mistake",
    [
        lambda: program(100).solve(),
        lambda: LinearProgram(no_such_option=1),
        lambda: program(3).fix(7, 0),
        lambda: program(3).add_columns([1], [1], [0], [5], [1]),
    ],
    ids=["infeasible", "option", "column", "row"],
)
def test_every_status_is_checked(mistake):
    with pytest.raises(LibraryError):
        mistake()


@pytest.mark.parametrize("relax", [False, True])
@pytest.mark.parametrize(
    ("method", "answer"),
    [
        ("run", highspy.HighsStatus.kError),
        ("getModelStatus", highspy.HighsModelStatus.kNotset),
        ("getModelStatus", highspy.HighsModelStatus.kInfeasible),
    ],
)
def test_a_failure_of_the_library_is_never_reported_as_a_proof(method, answer, relax, monkeypatch):
    monkeypatch.setattr(highspy.Highs, method, lambda self: answer)
    with pytest.raises(MapError) as raised:
        mapgen.loads(WHEEL, relax=relax).lay_out()
    (error,) = raised.value.diagnostics
    assert "HiGHS" in error.message and "impossible" not in error.message and "not in your file" in error.hint
