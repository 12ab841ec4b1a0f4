"""The shape of a draft as a plane graph, and the variables that give it lengths.

Nodes joined by arcs share a *ring*, whose variable is a radius. Nodes joined by spokes share a *column*, whose
variable is an angle in radians. A vector of these *levels*, radii first, is a drawing of the frame.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mapgen.compiler.disjoint import Offsets
from mapgen.layout.drafts.paths import DECIMALS, Path
from mapgen.layout.drafts.plan import Plan
from mapgen.layout.drafts.planar import STEPS, TURN, PlaneGraph, Spot, spot
from mapgen.numeric.arrays import Bools, Floats, Ints
from mapgen.shape import Place, Step

RADIANS_A_STEP = math.tau / TURN


class Way(NamedTuple):
    """A line's way through a meeting, between two darts that leave it."""

    line: str
    one: int
    other: int


class Meeting(NamedTuple):
    """A station, bend, fork or crossing. `darts` leave it in clockwise order; most have the same node."""

    station: str | None
    darts: list[int]
    ways: list[Way]


class Frame:
    """An edge runs from `tail` to `head`, clockwise or outwards; its darts are `2e` along it and `2e + 1` back.

    An arc's sweep is the difference of its columns plus its `lap`. `walks` are the darts of each path. Edges on
    no path are the hub's rim and the grids of large stations. `seats` has the inner, anticlockwise node of each
    station that has a place, and its outer, clockwise one. `start` is the drawing that the frame was made from.
    """

    def __init__(self, plan: Plan, hub: str | None, paths: Sequence[Path]) -> None:
        self.plan, self.hub = plan, hub
        self.steps = [path.steps for path in paths]
        lines = [[spot(place) for place in path.places] for path in paths]
        ports: dict[str, list[Spot]] = defaultdict(list)
        for path, line in zip(paths, lines, strict=True):
            for step, end in (
                ((path.steps[0], line[0]), (path.steps[-1].back, line[-1])) if path.steps else ()
            ):
                ports[plan.station(step)].append((end[0], end[1] % TURN))
        grids = {key: _grid(spots) for key, spots in ports.items() if key != hub}
        inner = [line for radii, angles in grids.values() for line in _grid_lines(radii, angles)]
        rim = [[ports[hub][0], (ports[hub][0][0], ports[hub][0][1] + TURN)]] if hub is not None else []
        graph = PlaneGraph(lines + inner + rim)
        self.walks = graph.walks[: len(paths)]
        self.rim = np.array(graph.walks[-1] if rim else [], dtype=np.intp) // 2
        self.tail, self.head = np.array(graph.edges, dtype=np.intp).T
        self.is_arc: Bools = np.array(graph.sweeps) > 0
        self.owner = {graph.nodes[port]: key for key, spots in ports.items() for port in spots}
        self.seats = {
            key: (graph.nodes[radii[0], angles[0] % TURN], graph.nodes[radii[-1], angles[-1] % TURN])
            for key, (radii, angles) in grids.items()
        }
        spots = np.array(list(graph.nodes))
        self.ring, self.rings = self._runs(len(spots), self.is_arc)
        self.column, columns = self._runs(len(spots), ~self.is_arc)
        self.column += self.rings
        self.size = self.rings + columns
        self.rim_ring = int(self.ring[self.tail[self.rim[0]]]) if rim else -1
        self.start = np.empty(self.size)
        self.start[self.ring], self.start[self.column] = spots[:, 0] / STEPS, spots[:, 1] * RADIANS_A_STEP
        self.lap = (graph.sweeps - spots[self.head, 1] + spots[self.tail, 1]) // TURN * math.tau

    def _runs(self, nodes: int, joining: Bools) -> tuple[Ints, int]:
        runs = Offsets(nodes)
        for tail, head in zip(self.tail[joining].tolist(), self.head[joining].tolist(), strict=True):
            runs.join(tail, head)
        roots, numbers = np.unique([runs.root(node) for node in range(nodes)], return_inverse=True)
        return numbers, len(roots)

    @cached_property
    def origin(self) -> list[int]:
        """The node that each dart leaves."""
        return list(np.stack([self.tail, self.head], 1).ravel().tolist())

    @cached_property
    def heading(self) -> list[int]:
        """That of each dart."""
        return list(np.where(self.is_arc[:, None], [0, 2], [3, 1]).ravel().tolist())

    @cached_property
    def has_sliding_stops(self) -> bool:
        return any(len(steps) > 1 for steps in self.steps)

    def walk(self, path: int, forward: bool) -> list[int]:
        """The darts of a path, from its first end or else from its last."""
        return self.walks[path] if forward else [dart ^ 1 for dart in self.walks[path][::-1]]

    @cached_property
    def walked(self) -> tuple[Ints, Ints]:
        """Every dart of every path in turn, and the path of each."""
        darts = np.array([dart for walk in self.walks for dart in walk])
        return darts, np.repeat(np.arange(len(self.walks)), [len(walk) for walk in self.walks])

    @cached_property
    def users(self) -> Ints:
        """How many paths run along each edge."""
        return np.bincount(self.walked[0] // 2, minlength=len(self.tail))

    @cached_property
    def hops(self) -> Ints:
        """By path."""
        return np.array([len(steps) for steps in self.steps])

    @cached_property
    def is_water(self) -> Bools:
        """By edge."""
        darts, paths = self.walked
        return np.bincount(darts // 2, self.hops[paths] == 0, len(self.tail)) > 0

    @cached_property
    def first_darts(self) -> dict[Step, int]:
        """The dart by which each path leaves each of its ends."""
        darts = {}
        for steps, walk in zip(self.steps, self.walks, strict=True):
            if steps:
                darts[steps[0]], darts[steps[-1].back] = walk[0], walk[-1] ^ 1
        return darts

    @cached_property
    def meetings(self) -> list[Meeting]:
        """Those of the tracks. Water has none, so it may end in one that has two darts and no station."""
        darts: dict[str | int, list[int]] = defaultdict(list)
        for dart in np.flatnonzero(np.repeat((self.users > 0) & ~self.is_water, 2)).tolist():
            darts[self.owner.get(self.origin[dart], self.origin[dart])].append(dart)
        ways: dict[str | int, dict[Way, None]] = {key: {} for key in darts}
        for key in self.owner.values():
            for line, one, other in self.plan.passages[key]:
                if self.first_darts[one] != self.first_darts[other]:
                    ways[key][Way(line, *sorted((self.first_darts[one], self.first_darts[other])))] = None
        for steps, walk in zip(self.steps, self.walks, strict=True):
            for before, after in pairwise(walk if steps else ()):
                for line in self.plan.lines[steps[0].track]:
                    ways[self.origin[after]][Way(line, *sorted((before ^ 1, after)))] = None
        return [
            Meeting(key if isinstance(key, str) else None, self._clockwise(own), list(ways[key]))
            for key, own in darts.items()
        ]

    def is_crossing(self, meeting: Meeting) -> bool:
        """Whether two tracks go straight over each other where no train stops, at a junction or not."""
        turns = {self.heading[way.one] ^ self.heading[way.other] for way in meeting.ways}
        axes = {self.heading[way.one] % 2 for way in meeting.ways}
        return meeting.station not in self.plan.roles and turns == {2} and len(axes) == 2

    def _clockwise(self, darts: list[int]) -> list[int]:
        if len({self.origin[dart] for dart in darts}) == 1:
            return sorted(darts, key=self.heading.__getitem__)
        first = self.start[self.column[self.origin[darts[0]]]]

        def position(dart: int) -> tuple[int, float]:
            radius, heading = self.start[self.ring[self.origin[dart]]], self.heading[dart]
            angle = math.remainder(self.start[self.column[self.origin[dart]]] - first, math.tau)
            return heading, (-radius, -angle, radius, angle)[heading]

        return sorted(darts, key=position)

    @cached_property
    def diameters(self) -> Counter[tuple[int, int]]:
        """For each pair of columns that lines run between through the hub, how many ways do."""
        ways = {way[1:] for meeting in self.meetings if meeting.station == self.hub for way in meeting.ways}
        pairs = (sorted(int(self.column[self.origin[dart]]) for dart in way) for way in sorted(ways))
        return Counter((one, other) for one, other in pairs if self.hub is not None)

    def paths(self, levels: Floats) -> list[Path]:
        """The frame as polylines again, at these levels. Each begins at an angle below a full turn."""
        radii = levels[self.ring].round(DECIMALS).tolist()
        angles = (np.degrees(levels[self.column]) * STEPS).round().astype(np.int64).tolist()
        laps, paths = (self.lap / math.tau).round().astype(int).tolist(), []
        for steps, walk in zip(self.steps, self.walks, strict=True):
            node = self.origin[walk[0]]
            turns = -(angles[node] // TURN)
            places = [Place(radii[node], (angles[node] + turns * TURN) / STEPS)]
            for dart, after in pairwise([*walk, -1]):
                node = self.origin[dart ^ 1]
                turns += -laps[dart // 2] if dart % 2 else laps[dart // 2]
                if after < 0 or self.heading[after] != self.heading[dart]:
                    places.append(Place(radii[node], (angles[node] + turns * TURN) / STEPS))
            paths.append(Path(steps, tuple(places)))
        return paths


def _grid(ports: list[Spot]) -> tuple[list[int], list[int]]:
    """The radii and the angles of a station's ports, rising. The grid leaves out the widest gap between those."""
    radii, angles = (sorted(set(values)) for values in zip(*ports, strict=True))
    first = max(range(len(angles)), key=lambda index: (angles[index] - angles[index - 1]) % TURN)
    return radii, angles[first:] + [angle + TURN for angle in angles[:first]]


def _grid_lines(radii: list[int], angles: list[int]) -> Iterator[list[Spot]]:
    if len(angles) > 1:
        yield from ([(radius, angle) for angle in angles] for radius in radii)
    if len(radii) > 1:
        yield from ([(radius, angle) for radius in radii] for angle in angles)
