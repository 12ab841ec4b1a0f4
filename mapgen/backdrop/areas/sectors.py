"""The best region that is one run of cells in each column of a grid: sectors side by side, a ring or a disc.

It is a shortest path from column to column, whose state is the run's inner and outer circle. Unlike a minimum
cut, that can pay for corners, and so it gives an edge with few of them.

    outer   +-----+
            |     +--------+      a step: two corners, and the spoke between them
    inner   +--------------+
"""

from typing import NamedTuple

import numpy as np

from mapgen.backdrop.regions import Costs
from mapgen.numeric.arrays import Bools, Floats

NO_CHOICE = 1e6  # what a cell leans by if it must be within; one that must not outweighs all of those

_Run = tuple[int, int]  # its first row, and the row after its last


class Fit(NamedTuple):
    """`gain` is what the cells of `region` lean by, less the cost of its edge."""

    gain: float
    region: Bools


def best_sectors(costs: Costs, step_cost: float) -> Fit:
    """It reaches from the last column on to the first only if it goes all the way round."""
    paths = _Paths(costs, step_cost)
    rows = np.arange(len(costs.lean))
    off_centre, on_centre = (rows[:, None] > 0) & (rows[:, None] < rows), (rows[:, None] == 0) & (rows > 0)
    found = [paths.cheapest(off_centre, None)]
    for allowed in (off_centre, on_centre) if not costs.without.all(axis=0).any() else ():
        # Where it would end if it could start anywhere is a good place to do both.
        *_, last = paths.cheapest(allowed, allowed)[1]
        seam = np.zeros_like(allowed)
        seam[last] = True
        found.append(paths.cheapest(allowed, seam))
    cost, runs = min(found, key=lambda each: each[0])
    region = np.zeros(costs.lean.shape, dtype=bool)
    for column, (inner, outer) in enumerate(runs):
        region[inner:outer, column] = True
    return Fit(-cost - NO_CHOICE * int(costs.within.sum()), region)


class _Paths:
    """Tables have a row for each inner circle and a column for each outer one."""

    def __init__(self, costs: Costs, step_cost: float) -> None:
        lean = costs.lean + NO_CHOICE * (costs.within - (int(costs.within.sum()) + 1) * costs.without)
        self.step_cost = step_cost
        # For each column of the grid, and each circle: all that lies within it, and the arc on it.
        self.leans, self.sides, self.arcs = (
            np.vstack([0 * each[0], each[:-1]]).T
            for each in (lean.cumsum(0), costs.before.cumsum(0), costs.outer)
        )

    def cheapest(self, allowed: Bools, seam: Bools | None) -> tuple[float, list[_Run]]:
        """The cost, and each column's run. It goes round from the `seam` and back, or with none opens and closes."""
        barred, columns = np.where(allowed, 0.0, np.inf), len(self.leans)
        start = np.full(allowed.shape, np.inf) if seam is None else np.where(seam, 0.0, np.inf)
        tables, ends = [start], []
        for column in range(columns):
            table = self._stepped(self._stepped(tables[-1], column, barred).T, column, barred.T).T
            table = np.minimum(table, self._side(column) + barred) if seam is None else table
            lean, arcs = self.leans[column], self.arcs[column]
            tables.append(table + (arcs + lean)[:, None] + (arcs - lean))
            if seam is None or column == columns - 1:
                closed = tables[-1] + (self._side((column + 1) % columns) if seam is None else start)
                ends.append((float(closed.min()), column, divmod(int(closed.argmin()), len(closed))))
        cost, column, run = min(ends)
        runs = [(0, 0)] * columns
        while column >= 0:
            runs[column] = run
            steps = [np.abs(self.sides[column] - self.sides[column, end]) + self.step_cost for end in run]
            steps[0][run[0]] = steps[1][run[1]] = 0.0
            before = (tables[column] + steps[0][:, None] + steps[1])[: run[1]]
            if seam is None and self._side(column)[run] <= before.min():
                break
            column, run = column - 1, divmod(int(before.argmin()), len(allowed))
        return cost, runs

    def _side(self, column: int) -> Floats:
        """The cost of opening or closing each run at the side of a column."""
        return np.asarray(self.sides[column] - self.sides[column][:, None])

    def _stepped(self, table: Floats, column: int, barred: Floats) -> Floats:
        """After each state has had the chance to move along its row of the table."""
        side = self.sides[column]
        rising = np.minimum.accumulate(table - side, axis=1) + side
        falling = np.minimum.accumulate((table + side)[:, ::-1], axis=1)[:, ::-1] - side
        return np.asarray(np.minimum(table, np.minimum(rising, falling) + self.step_cost + barred))
