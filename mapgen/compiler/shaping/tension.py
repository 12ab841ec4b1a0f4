"""A linear program in which every cost depends on the difference of two variables.

HiGHS gets its dual, a minimum-cost circulation with a row for each variable and a column for each term, which
is several times smaller. The matrix is a network's, so whole thresholds give whole values.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mapgen.numeric.highs import LinearProgram, Option

ZERO = -1  # stands for a variable that is always 0
HARD = 1e5  # the weight of a term that must not be paid; far above any sum of real costs
TOLERANCE = 1e-6
OPTIONS: dict[str, Option] = {
    "presolve": "off",
    "simplex_scale_strategy": 0,  # every entry is 1 or -1 already
    "simplex_strategy": 4,  # primal: a new term leaves the last circulation feasible
    "primal_simplex_bound_perturbation_multiplier": 0.0,
}


class Hinge(NamedTuple):
    """Costs `weight` for each unit by which `x[high] - x[low]` exceeds `threshold`."""

    high: int
    low: int
    threshold: float
    weight: float = HARD


class Sum(NamedTuple):
    """A hinge on any sum of variables, each times its factor. With one, the values need no longer be whole."""

    factors: Mapping[int, int]
    threshold: float
    weight: float


def near(high: int, low: int, difference: float, weight: float = HARD) -> list[Hinge]:
    """Costs `weight` for each unit by which `x[high] - x[low]` misses `difference`."""
    return [Hinge(high, low, difference, weight), Hinge(low, high, -difference, weight)]


class Tension:
    """Terms can be added and withdrawn between solves, each of which starts from the one before."""

    def __init__(self, size: int, unsigned: int = 0) -> None:
        """After `size` free variables come `unsigned` ones, which cannot be negative."""
        self.hinges: dict[int, Hinge] = {}
        self._program = LinearProgram(**OPTIONS)
        self._cost: float | None = None
        self._program.add_rows(np.zeros(size + unsigned), np.repeat([0.0, np.inf], [size, unsigned]))

    def add(self, hinges: Sequence[Hinge]) -> range:
        """Returns the numbers by which the terms can be withdrawn."""
        first = self._program.columns
        if hinges:
            self._cost = None
            table = np.array(hinges, dtype=float)
            rows = table[:, :2].astype(np.int32)
            used = (rows != ZERO) & (rows[:, :1] != rows[:, 1:])
            starts = np.concatenate([[0], np.cumsum(used.sum(1))[:-1]])
            signs = np.broadcast_to([1.0, -1.0], rows.shape)[used]
            costs, weights = table[:, 2], table[:, 3]
            self._program.add_columns(costs, weights, starts, rows[used], signs)
            self.hinges.update(enumerate(hinges, first))
        return range(first, first + len(hinges))

    def add_sums(self, sums: Sequence[Sum]) -> None:
        self._cost = None
        self._program.add_columns(
            [each.threshold for each in sums],
            [each.weight for each in sums],
            np.cumsum([0, *(len(each.factors) for each in sums)])[:-1],
            [variable for each in sums for variable in each.factors],
            [factor for each in sums for factor in each.factors.values()],
        )

    def withdraw(self, terms: Iterable[int]) -> None:
        for term in terms:
            self._cost = None
            self._program.fix(term, 0)
            self.hinges.pop(term, None)

    def cost(self) -> float:
        """The least total. It is at least `HARD` times the shortfall when the hard terms cannot all be met."""
        if self._cost is None:
            self._cost = -self._program.solve()
        return self._cost

    def values(self) -> list[float]:
        """The variables at the last `cost`."""
        return self._program.duals()

    def broken(self) -> list[Hinge]:
        """The hard terms that the last `cost` had to pay."""
        x = [*self.values(), 0.0]
        hard = (hinge for hinge in self.hinges.values() if hinge.weight == HARD)
        return [h for h in hard if x[h.high] - x[h.low] > h.threshold + TOLERANCE]
