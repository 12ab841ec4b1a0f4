"""Draws a reshaping, at the levels nearest to the present ones that give every edge a length and keep all apart.

Unlike compaction, it does not start from a valid drawing: edges are held apart as they are found to meet.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from mapgen.layout.compaction.forms import Forms, Springs, at_least
from mapgen.layout.compaction.program import relaxed
from mapgen.layout.drafts.paths import Path
from mapgen.layout.reshaping.chains import Chains, Reshaping
from mapgen.layout.reshaping.net import Net
from mapgen.numeric.arrays import Floats, Ints, overlapping_round, side_by_side
from mapgen.quality import weights

MOST_SOLVES = 6
ROOM = weights.HOP / 2  # that an edge gets, along it and beside it
TOUCHING = 0.3  # how near edges are when they meet
KEEPING = 1e-3  # the stiffness with which a node keeps its place; a new one has a hundredth, and a length thrice that


def realised(chains: Chains, reshaping: Reshaping) -> list[Path] | None:
    """None if no levels are found, as when it makes a loop that only steps outwards."""
    program = _Program(net := Net(chains, reshaping))
    springs, lengths = list(program.springs()), program.lengths
    for _ in range(MOST_SOLVES):
        change = relaxed(springs, program.damping, 1e-2)
        if (lengths.values + (lengths.slopes * change[lengths.levels]).sum(1) < program.least / 2).any():
            return None
        values = (program.start + change)[net.level] + net.above
        if not len(clashes := program.clashes(values)):
            return net.paths(values)
        springs.append(at_least(clashes - ROOM, weights.APART / 6))
    return None


class _Program:
    """Each level starts in the middle of its nodes."""

    def __init__(self, net: Net) -> None:
        self.net, self._stems, frame, sides = net, net.stems(), net.chains.draft.frame, net.sides
        is_old = np.isin(np.arange(net.nodes), sides[~net.is_new, :2])
        masses = np.outer([1, 1], np.where(is_old, KEEPING, KEEPING / 100))
        masses[1] *= net.former[: net.nodes] ** 2
        self.damping = np.bincount(net.level, masses.ravel()).astype(float)
        self.start = np.bincount(net.level, masses.ravel() * (net.former - net.above)) / self.damping
        self.damping[net.level[frame.tail[frame.rim]]] = np.inf
        low, high = np.where(net.is_arc, sides[:, 2:].T, sides[:, :2].T)
        radii = np.where(net.is_arc, net.former[sides[:, :2]].mean(1), 1.0)
        self.lengths = self._gaps(high, low, net.laps * net.is_arc, radii)
        self.least = np.where(net.is_new, ROOM, np.minimum(net.lengths, ROOM))

    def _gaps(self, more: Ints, less: Ints, shifts: Floats, scales: Floats) -> Forms:
        net = self.net
        levels = side_by_side(net.level[more], net.level[less])
        gaps = self.start[levels] @ [1, -1] + net.above[more] - net.above[less] + shifts
        return Forms(gaps * scales, levels, side_by_side(scales, -scales))

    def springs(self) -> Iterator[Springs]:
        net, chains, lengths = self.net, self.net.chains, self.lengths
        floor = net.former[: net.nodes].min() + ROOM * (chains.draft.frame.hub is not None)
        yield at_least(Forms.of(np.unique(net.level[net.sides[:, :2]]), self.start) - floor, weights.APART)
        yield at_least(lengths - self.least, weights.APART)
        yield Springs(lengths - net.lengths, 3 * KEEPING, np.inf, np.where(net.is_new, 0.0, np.inf))
        # Of two that share a stem, the one that turns away must do so first.
        for pair in (pair for group in self._stems for pair in pairwise(group)):
            turns = [chains.first_turn(end, net.reshaping)[1] for end in pair]
            if turns != [-1, 1] and any(end // 2 in net.reshaping for end in pair):
                left, right = (
                    lengths[(own := np.array(net.straight(end)))].summed(0 * own, 1) for end in pair
                )
                yield at_least((right - left if turns[0] < 0 else left - right) - ROOM, weights.APART)

    def clashes(self, values: Floats) -> Forms:
        """For each pair of edges that meet, the gap on the side where they are best held apart."""
        net, sides, (one, other, shifts) = self.net, self.net.sides, self._meeting(values)
        # A row for each side, as in `separation`.
        more = np.array([sides[other, 0], sides[one, 0], sides[other, 2], sides[one, 2]])
        less = np.array([sides[one, 1], sides[other, 1], sides[one, 3], sides[other, 3]])
        shifts = np.array([0 * shifts, 0 * shifts, shifts - net.laps[one], -shifts - net.laps[other]])
        scales = values[more[:2]].max(0) ** np.array([[0], [0], [1], [1]])
        # Two edges that were there before stay on a side that they were on. A new one only leans that way.
        habit = np.where(net.is_new[one] | net.is_new[other], 3 * ROOM, np.ptp(values))
        worth = (values[more] - values[less] + shifts) * scales
        worth += habit * (net.former[more] - net.former[less] + shifts > 0)
        best = np.where(net.level[more] == net.level[less], -np.inf, worth).argmax(0), np.arange(len(one))
        return self._gaps(more[best], less[best], shifts[best], scales[best])

    def _meeting(self, values: Floats) -> tuple[Ints, Ints, Floats]:
        """The pairs that do, but for a node or a stem, and how much further round the second is taken."""
        net, count = self.net, len(self.net.edges)
        inner, outer, first, last = values[net.sides.T]
        aside = TOUCHING / inner
        boxes = side_by_side(inner - TOUCHING, first - aside, outer + TOUCHING, last + net.laps + aside)
        one, other, shifts = overlapping_round(boxes)
        joints = np.hstack([net.sides[:, :2] + len(self._stems), np.outer(-1 - np.arange(count), [1, 1])])
        for number, group in enumerate(self._stems):
            for end in group:
                joints[net.straight(end, 1), 2 + end % 2] = number
        wanted = (joints[one, :, None] != joints[other, None]).all((1, 2))
        return one[wanted], other[wanted], shifts[wanted]
