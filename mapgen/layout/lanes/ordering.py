"""Puts several lists in order at once, given wishes about which of two items comes first.

This is a linear ordering problem. Its linear relaxation is nearly always whole; where it is not, one
variable is rounded and the rest solved again. Rounding cannot fail, since the constraints on triples make
every consequence of the earlier choices whole already. Items are then ranked by how many come before them,
which also gives a fair order where the limits on work have left the answer fractional or circular.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, combinations

from mapgen.compiler.disjoint import Offsets
from mapgen.numeric.highs import LinearProgram

Before = tuple[int, str, str]  # that in this list, the one item comes before the other

GIVEN_ORDER = 1e-4  # the wish to leave two items as they are, which settles ties
WHOLE = 1e-6
LONGEST_EXACT = 14  # items in a list; the triples of a longer one are too many to constrain
MOST_ROUNDINGS = 25
MOST_TIES = 3000  # with more, no program is solved


@dataclass
class Wishes:
    wanted: dict[Before, float] = field(default_factory=lambda: defaultdict(float))
    tied: dict[tuple[Before, Before], float] = field(default_factory=lambda: defaultdict(float))

    def want(self, fact: Before, cost: float) -> None:
        """It costs that much if the fact is false."""
        self.wanted[fact] += cost

    def tie(self, one: Before, other: Before, cost: float) -> None:
        """It costs that much if one fact is true and the other false."""
        self.tied[one, other] += cost


_Row = tuple[dict[int, float], float, float]  # coefficients by column, and the bounds of their sum


def best_orders(lists: Mapping[int, tuple[str, ...]], wishes: Wishes) -> dict[int, tuple[str, ...]]:
    pairs = [(key, a, b) for key, items in lists.items() for a, b in combinations(items, 2)]
    columns: dict[Before, tuple[int, int]] = {}  # a fact is its column's value (sign 1) or 1 minus it (-1)
    for column, (key, one, other) in enumerate(pairs):
        columns[key, one, other], columns[key, other, one] = (column, 1), (column, -1)
    costs = [-GIVEN_ORDER] * len(pairs)
    for fact, cost in wishes.wanted.items():
        column, sign = columns[fact]
        costs[column] -= sign * cost
    if len(wishes.tied) > MOST_TIES:
        return _ranked(lists, pairs, _tied_fast(costs, columns, wishes))
    rows: list[_Row] = [
        ({columns[key, a, b][0]: 1, columns[key, b, c][0]: 1, columns[key, a, c][0]: -1}, 0, 1)
        for key, items in lists.items()
        if len(items) <= LONGEST_EXACT
        for a, b, c in combinations(items, 3)
    ]
    for (first, second), cost in wishes.tied.items():
        (left, left_sign), (right, right_sign) = columns[first], columns[second]
        if left != right:
            level = (left_sign - right_sign) / 2
            rows.append(
                ({left: left_sign, right: -right_sign, len(costs): 1, len(costs) + 1: -1}, level, level)
            )
            costs += [cost, cost]
    values = _solve(costs, rows, len(pairs)) if rows else [float(cost < 0) for cost in costs]
    return _ranked(lists, pairs, values)


def _tied_fast(costs: list[float], columns: Mapping[Before, tuple[int, int]], wishes: Wishes) -> list[float]:
    """Ties are kept while they agree, the dearest first, and each group of facts takes its cheaper side."""
    groups, totals = Offsets(len(costs), modulus=2), [0.0] * len(costs)
    for first, second in sorted(wishes.tied, key=wishes.tied.__getitem__, reverse=True):
        groups.join(columns[first][0], columns[second][0], columns[first][1] != columns[second][1])
    found = [groups.find(column) for column in range(len(costs))]
    for (root, flips), cost in zip(found, costs, strict=True):
        totals[root] += cost * (-1) ** flips
    return [float((totals[root] < 0) != flips % 2) for root, flips in found]


def _ranked(
    lists: Mapping[int, tuple[str, ...]], pairs: Sequence[Before], values: list[float]
) -> dict[int, tuple[str, ...]]:
    behind: dict[tuple[int, str], float] = defaultdict(float)
    for (key, one, other), value in zip(pairs, values, strict=True):
        behind[key, other] += round(value, 3)
        behind[key, one] += 1 - round(value, 3)
    return {
        key: tuple(item for _, item in sorted((behind[key, item], item) for item in items))
        for key, items in lists.items()
    }


def _solve(costs: list[float], rows: list[_Row], facts: int) -> list[float]:
    """The values of the first `facts` columns."""
    entries: list[list[tuple[int, float]]] = [[] for _ in costs]
    for number, (row, _, _) in enumerate(rows):
        for column, value in row.items():
            entries[column].append((number, value))
    numbers, factors = zip(*(entry for column in entries for entry in column), strict=True)
    program = LinearProgram()
    program.add_rows([row[1] for row in rows], [row[2] for row in rows])
    program.add_columns(costs, [1.0] * len(costs), [0, *accumulate(map(len, entries))][:-1], numbers, factors)
    for _ in range(MOST_ROUNDINGS):
        program.solve()
        values = program.values()[:facts]
        undecided = [column for column, value in enumerate(values) if WHOLE < value < 1 - WHOLE]
        if not undecided:
            break
        column = max(undecided, key=lambda column: (round(abs(values[column] - 0.5), 6), abs(costs[column])))
        program.fix(column, float(values[column] - costs[column] * WHOLE > 0.5))
    return values
