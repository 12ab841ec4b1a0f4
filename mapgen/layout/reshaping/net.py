"""The edges of a draft once it is reshaped, before there are levels at which they can be drawn."""

import math
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from mapgen.compiler.disjoint import Offsets
from mapgen.layout.drafts.paths import DECIMALS, Path, rounded
from mapgen.layout.reshaping.chains import Chains, Reshaping
from mapgen.network import Heading
from mapgen.numeric.arrays import Floats, side_by_side
from mapgen.quality import weights
from mapgen.shape import Place, corners


class Edge(NamedTuple):
    """Along its chain. The angle of `head` counts `laps` turns further round."""

    tail: int
    head: int
    heading: int
    laps: int
    length: float
    is_new: bool = False


class Net:
    """A *value* is the radius of a node or, after all of those, its angle. `former` has them as they were.

    Each is that of its `level`, and so many radians `above` that. `sides` has the inner, outer, anticlockwise and
    clockwise value of each edge, the last of which counts `laps` radians further round.
    """

    def __init__(self, chains: Chains, reshaping: Reshaping) -> None:
        self.chains, self.reshaping, draft, frame = chains, reshaping, chains.draft, chains.draft.frame
        self._places = list(side_by_side(draft.levels[frame.ring], draft.levels[frame.column]))
        self.edges, self.of_chain = list[Edge](), list[range]()
        for number, chain in enumerate(chains.chains):
            own = list(map(self._edge, chain.darts))
            own = self._bent(number, own) if number in reshaping else own
            self.of_chain.append(range(len(self.edges), len(self.edges) + len(own)))
            self.edges += own
        self.edges += map(self._edge, (2 * np.flatnonzero(frame.users == 0)).tolist())
        self.nodes, self.former = len(self._places), np.array(self._places).T.ravel()
        tail, head, heading, laps, self.lengths, self.is_new = map(np.array, zip(*self.edges, strict=True))
        self.is_arc, is_back = heading % 2 == 0, np.isin(heading, (Heading.IN, Heading.CCW))
        low, high, laps = np.where(is_back, [head, tail, -laps], [tail, head, laps])
        self.sides, self.laps = side_by_side(low, high, self.nodes + low, self.nodes + high), laps * math.tau
        runs, tied = (
            Offsets(len(self.former)),
            np.where(self.is_arc, self.sides[:, :2].T, self.sides[:, 2:].T),
        )
        for one, other, turns in zip(*tied.tolist(), (-laps * ~self.is_arc).tolist(), strict=True):
            runs.join(one, other, turns)
        roots, above = np.array([runs.find(value) for value in range(len(self.former))]).T
        self.level, self.above = np.unique(roots, return_inverse=True)[1], above * math.tau

    def _edge(self, dart: int) -> Edge:
        draft, frame = self.chains.draft, self.chains.draft.frame
        laps = round(frame.lap[dart // 2] / math.tau) * (-1 if dart % 2 else 1)
        ends = frame.origin[dart], frame.origin[dart ^ 1]
        return Edge(*ends, frame.heading[dart], laps, draft.lengths.values[dart // 2])

    def _bent(self, chain: int, former: list[Edge]) -> list[Edge]:
        """Its bends are new nodes, at first on the straight way between its ends."""
        headings, laps, new = self.reshaping[chain], sum(edge.laps for edge in former), len(self._places)
        nodes = [former[0].tail, *range(new, new + len(headings) - 1), former[-1].head]
        first, last = self._places[nodes[0]], self._places[nodes[-1]] + [0, laps * math.tau]
        self._places += list(np.linspace(first, last, len(nodes))[1:-1])
        length = min(sum(edge.length for edge in former), weights.HOP * self.chains.hops(chain)) / len(
            headings
        )
        return [
            Edge(*ends, heading % 4, laps * (number == len(headings)), length, is_new=True)
            for number, (ends, heading) in enumerate(zip(pairwise(nodes), headings, strict=True), 1)
        ]

    def stems(self) -> list[list[int]]:
        """The ends that leave one node by one side, from left to right."""
        found = []
        for ends in self.chains.around.values():
            side = {end: self.chains.along(end, self.reshaping)[0] % 4 for end in ends}
            first = next((n for n, end in enumerate(ends) if side[end] != side[ends[n - 1]]), 0)
            found += [list(group) for _, group in groupby(ends[first:] + ends[:first], side.get)]
        return [group for group in found if len(group) > 1]

    def straight(self, end: int, more: int = 0) -> range:
        """The edges from an end to its first bend, and so many more."""
        count = self.chains.first_turn(end, self.reshaping)[0] + more
        return self.of_chain[end // 2][:: -1 if end % 2 else 1][:count]

    def paths(self, values: Floats) -> list[Path]:
        angles = np.degrees(values - self.above).round(DECIMALS) + np.degrees(self.above)
        nodes = list(zip(values[: self.nodes].tolist(), angles[self.nodes :].tolist(), strict=True))
        paths = []
        for steps, own in zip(self.chains.draft.frame.steps, self.chains.of_path, strict=True):
            edges = self.edges[self.of_chain[own[0]].start : self.of_chain[own[-1]].stop]
            places, laps = [Place(*nodes[edges[0].tail])], 0
            for edge in edges:
                (radius, angle), laps = nodes[edge.head], laps + edge.laps
                places.append(Place(radius, angle + 360 * laps))
            paths.append(Path(steps, corners(rounded(places))))
        return paths
