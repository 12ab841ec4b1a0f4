"""The change of levels at which a set of springs costs least, taking every form as linear.

That is a convex quadratic program, in which each spring's force lies between two limits. Mehrotra's
predictor-corrector method solves it in about a dozen steps, however stiff the springs, and each step is one sparse
factorisation with the same pattern.
"""

from collections.abc import Sequence

import numpy as np
import qdldl
from scipy.sparse import csc_matrix, csr_matrix

from mapgen.layout.compaction.forms import Springs
from mapgen.numeric.arrays import Bools, Floats

FIRST_GAP = 5.0  # the product of each force's distance from a limit and that limit's multiplier, at the start
LAST_RESIDUAL = 1e-3  # as a share of the first
MOST_STEPS = 80  # a dozen are usual, but stiff springs that start far from rest take several times as many
WIDE = 40  # levels, in the gradient of one spring
DENSE = 30_000  # cells; a smaller matrix multiplies faster with its zeros
TO_BOUNDARY = 0.99  # the share of the way to the nearest limit that a step may go


def relaxed(springs: Sequence[Springs], damping: Floats, last_gap: float = 1e-4) -> Floats:
    """`damping` is a stiffness for each level that holds it where it is, and infinite for one that cannot move.

    `last_gap` is as `FIRST_GAP`, at the end.
    """
    is_free, change = np.isfinite(damping), np.zeros(len(damping))
    matrix, facts = _gathered(springs, is_free)
    if np.isfinite(facts[2:]).any():
        change[is_free] = _solved(matrix, facts, damping[is_free], last_gap)
    return change


def _solved(sparse: csr_matrix, facts: Floats, damping: Floats, last_gap: float) -> Floats:
    values, stiffness, least, most = facts
    normal = _NormalMatrix(sparse, damping)
    matrix = sparse.toarray() if len(values) * len(damping) < DENSE else sparse
    transposed = matrix.T
    # A limit is a row, a sign and a bound: `sign * force - bound` is its slack.
    lower, upper = np.flatnonzero(np.isfinite(least)), np.flatnonzero(np.isfinite(most))
    rows, signs = np.append(lower, upper), np.append(np.ones(len(lower)), -np.ones(len(upper)))
    forces = _inside(values, stiffness, least, most)
    slacks = signs * forces[rows] - np.append(least[lower], -most[upper])
    multipliers, change, residual = FIRST_GAP / slacks, np.zeros(len(damping)), 1.0
    for _ in range(MOST_STEPS):
        gap = (slacks * multipliers).mean()
        if gap < last_gap and residual < LAST_RESIDUAL:
            break
        ratios = multipliers / slacks
        curvatures = 1 / (1 / stiffness + np.bincount(rows, ratios, len(values)))
        normal.factorise(curvatures)
        stretch, unbalanced = (
            values + matrix @ change - forces / stiffness,
            damping * change + transposed @ forces,
        )
        targets = np.zeros(len(rows))
        for is_corrector in (False, True):
            pulls = curvatures * (stretch + np.bincount(rows, signs * targets, len(values)))
            step = normal.solve(-unbalanced - transposed @ pulls)
            force_step = curvatures * (matrix @ step) + pulls
            slack_step = signs * force_step[rows]
            multiplier_step = targets - multipliers - ratios * slack_step
            share = 1 / max(
                1.0, -min((slack_step / slacks).min(), (multiplier_step / multipliers).min()) / TO_BOUNDARY
            )
            if not is_corrector:
                reached = ((slacks + share * slack_step) * (multipliers + share * multiplier_step)).mean()
                aim = max(gap * (reached / gap) ** 2, last_gap / 3)
                targets = (aim - share * slack_step * multiplier_step) / slacks
        change, forces, residual = change + share * step, forces + share * force_step, residual * (1 - share)
        slacks, multipliers = slacks + share * slack_step, multipliers + share * multiplier_step
    return np.asarray(change)


def _gathered(springs: Sequence[Springs], is_free: Bools) -> tuple[csr_matrix, Floats]:
    """The springs that can pull: their gradients, and their values, stiffnesses and limits."""
    counts = [len(each.forms) for each in springs]
    facts, first = np.empty((4, sum(counts))), 0
    for each, count in zip(springs, counts, strict=True):
        own, first = facts[:, first : first + count], first + count
        own[0], own[1], own[2], own[3] = each.forms.values, each.stiffness, -each.lifting, each.lowering
    widths = np.repeat([each.forms.levels.shape[1] for each in springs], counts)
    rows = np.repeat(np.arange(len(widths)), widths)
    slopes = np.concatenate([each.forms.slopes.ravel() for each in springs])
    levels = np.concatenate([each.forms.levels.ravel() for each in springs])
    moving = np.flatnonzero((slopes != 0) & is_free[levels] & ((facts[1] > 0) & (facts[2] < facts[3]))[rows])
    entries = np.bincount(rows[moving], minlength=len(widths))
    starts = np.append(0, np.cumsum(entries[entries > 0]))
    columns = np.cumsum(is_free) - 1
    matrix = csr_matrix((slopes[moving], columns[levels[moving]], starts), (len(starts) - 1, columns[-1] + 1))
    matrix.sum_duplicates()
    return matrix, facts.compress(entries > 0, 1)


def _inside(values: Floats, stiffness: Floats, least: Floats, most: Floats) -> Floats:
    """The forces at the present levels, rounded off so as to lie strictly within their limits."""
    forces = stiffness * values

    def margin(excess: Floats) -> Floats:
        root = np.sqrt(excess**2 + 4 * FIRST_GAP * stiffness)
        return np.asarray(2 * FIRST_GAP * stiffness / (root + np.abs(excess)))

    rounded = np.clip(forces, least, most) + margin(forces - least) - margin(forces - most)
    edge = np.minimum(most - least, 1.0) * 1e-9
    return np.asarray(np.clip(rounded, least + edge, most - edge))


class _NormalMatrix:
    """Each pair of entries in a row adds their product, times the row's curvature, to one cell of this.

    A wide row would fill it, so the few that there are join each solution by the Woodbury identity instead.
    """

    def __init__(self, matrix: csr_matrix, damping: Floats) -> None:
        size, entries, widths = len(damping), np.arange(matrix.nnz), np.diff(matrix.indptr)
        rows, self._wide = np.repeat(np.arange(len(widths)), widths), np.flatnonzero(widths > WIDE)
        self._gradients = matrix[self._wide].toarray() if len(self._wide) else np.zeros((0, size))
        self._corrections = self._gradients.T
        earlier = (entries - matrix.indptr[rows] + 1) * (widths <= WIDE)[rows]
        one = np.repeat(entries, earlier)
        other = one - np.arange(len(one)) + np.repeat(np.cumsum(earlier) - earlier, earlier)
        cells = matrix.indices[one].astype(np.intp) * size + matrix.indices[other]
        cells, slots = np.unique(np.append(np.arange(size) * (size + 1), cells), return_inverse=True)
        self._damping, self._diagonal, self._slots = damping, slots[:size], slots[size:]
        self._rows, self._products = rows[one], matrix.data[one] * matrix.data[other]
        starts = np.searchsorted(cells, np.arange(size + 1) * size)
        self._upper = csc_matrix((np.ones(len(cells)), cells % size, starts), (size, size))
        self._solver: qdldl.Solver | None = None

    def factorise(self, curvatures: Floats) -> None:
        self._upper.data = np.bincount(self._slots, self._products * curvatures[self._rows], self._upper.nnz)
        self._upper.data[self._diagonal] += self._damping
        if self._solver is None:
            self._solver = qdldl.Solver(self._upper, upper=True)
        else:
            self._solver.update(self._upper, upper=True)
        if len(self._wide):
            solved = np.array([self._solver.solve(row) for row in self._gradients])
            inner = np.diag(1 / curvatures[self._wide]) + self._gradients @ solved.T
            self._corrections = np.linalg.solve(inner, solved).T

    def solve(self, right: Floats) -> Floats:
        assert self._solver is not None
        found = np.asarray(self._solver.solve(right))
        return found - self._corrections @ (self._gradients @ found) if len(self._wide) else found
