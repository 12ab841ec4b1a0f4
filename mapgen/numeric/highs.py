"""The one way to HiGHS: a linear program that may grow between solves, and whose every status is checked."""

from collections.abc import Mapping

import highspy
import numpy as np
from numpy.typing import ArrayLike

Option = bool | int | float | str

ALWAYS: dict[str, Option] = {"output_flag": False, "threads": 1}
SOLVED = highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kModelEmpty


class LibraryError(RuntimeError):
    """HiGHS failed on a program that has a solution. That says nothing about the map."""


class LinearProgram:
    """Minimises. Each solve starts from the one before. Every program given must be feasible and bounded."""

    def __init__(self, **options: Option) -> None:
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self._set(ALWAYS | options)

    @property
    def columns(self) -> int:
        return int(self._highs.getNumCol())

    def add_rows(self, lower: ArrayLike, upper: ArrayLike) -> None:
        """Empty rows, for columns to fill."""
        low, high, nothing = _floats(lower), _floats(upper), _indices(())
        _check(self._highs.addRows(len(low), low, high, 0, nothing, nothing, _floats(())), "adding rows")

    def add_columns(
        self, costs: ArrayLike, upper: ArrayLike, starts: ArrayLike, rows: ArrayLike, values: ArrayLike
    ) -> None:
        """Columns between 0 and `upper`. The entries of column `k` begin at `starts[k]`."""
        cost, entries = _floats(costs), _floats(values)
        status = self._highs.addCols(
            len(cost), cost, 0 * cost, _floats(upper), len(entries), _indices(starts), _indices(rows), entries
        )
        _check(status, "adding columns")

    def fix(self, column: int, value: float) -> None:
        _check(self._highs.changeColBounds(column, value, value), "fixing a column")

    def solve(self) -> float:
        """The least cost."""
        if self._run() not in SOLVED:
            # A start from the last basis can stall where costs differ by many powers of ten.
            _check(self._highs.clearSolver(), "starting afresh")
            _check(self._highs.resetOptions(), "starting afresh")
            self._set(ALWAYS)
            if (status := self._run()) not in SOLVED:
                raise LibraryError(
                    f"HiGHS stopped with the status {self._highs.modelStatusToString(status)!r}"
                )
        return float(self._highs.getObjectiveValue())

    def _run(self) -> highspy.HighsModelStatus:
        # HiGHS keeps a pool for each calling thread, and refuses a program that asks for one of another size.
        # Ending the pool before and after lets a host program's solves and ours each have the size they ask.
        highspy.Highs.resetGlobalScheduler(True)
        try:
            _check(self._highs.run(), "solving")
        finally:
            highspy.Highs.resetGlobalScheduler(True)
        return self._highs.getModelStatus()

    def _set(self, options: Mapping[str, Option]) -> None:
        for name, value in options.items():
            _check(self._highs.setOptionValue(name, value), f"setting {name}")

    def values(self) -> list[float]:
        return list(self._highs.getSolution().col_value)

    def duals(self) -> list[float]:
        """Those of the rows."""
        return list(self._highs.getSolution().row_dual)


def _check(status: highspy.HighsStatus, doing: str) -> None:
    if status == highspy.HighsStatus.kError:
        raise LibraryError(f"HiGHS failed while {doing}")


def _floats(values: ArrayLike) -> np.ndarray:
    return np.ascontiguousarray(values, dtype=np.float64)


def _indices(values: ArrayLike) -> np.ndarray:
    return np.ascontiguousarray(values, dtype=np.int32)
