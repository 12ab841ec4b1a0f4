"""Turns solved headings into an ortho-radial representation, with a vertex for every bend, fork and port."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from mapgen.compiler.shaping.forks import Bundle, Forks, with_stubs
from mapgen.compiler.shaping.headings import Headings
from mapgen.compiler.shaping.ports import Pin, align
from mapgen.network import Heading
from mapgen.shape import turning_through
from mapgen.solver import Representation

CW, IN, CCW, OUT = (heading.value for heading in Heading)
COMPACT = 0.5  # what one lane fewer is worth in a large station, in lines that run straight through it
REFERENCE = -1  # stands for the tie that leads out to the reference edge


class Stretch(NamedTuple):
    """An edge of the representation. `level` is its heading; on a piece, on the scale of that one's darts."""

    tail: int
    head: int
    level: int
    piece: int | None = None


class Blueprint:
    """The last edges lead out of the map, and end in the reference edge.

    `own[piece]` are the edges that a piece has to itself, and `shared[dart]` those that lead to them from its
    station. `large` are the stations that have become grids.
    """

    def __init__(self, model: Headings, x: Sequence[int], stubs: Mapping[int, int] | None = None) -> None:
        self.model, self.x, self.forks = model, x, Forks(model, x, stubs or {})
        self.vertices = 0
        self.edges: list[Stretch] = []
        self.large: set[int] = set()
        self.own: dict[int, range] = {}
        self.shared: dict[int, list[int]] = defaultdict(list)
        self._port: dict[int, int] = {}  # where each dart's own edges begin
        self._beside: dict[int, int] = {}  # for each dart, a dart of the representation with the same face
        self._tied: dict[int, list[int]] = defaultdict(list)
        self._tie_level: dict[int, int] = {}
        self._tie_stubs: dict[int, int] = {}
        self._rim = 0  # an edge of the hub
        plane, winding = model.plane, model.winding
        for vertex in sorted(range(len(plane.around)), key=lambda vertex: vertex not in self.forks.bundles):
            self._add_hub(vertex) if vertex == winding.hub else self._add_station(vertex)
            self._attach_ties(vertex)
        self._tied[winding.anchor].insert(0, REFERENCE)
        for piece in range(len(plane.pieces)):
            self._add_piece(piece)
        self._add_reference()

    def representation(self) -> Representation:
        leaving: list[list[tuple[int, int]]] = [[] for _ in range(self.vertices)]
        for number, edge in enumerate(self.edges):
            leaving[edge.tail].append((edge.level % 4, 2 * number))
            leaving[edge.head].append(((edge.level + 2) % 4, 2 * number + 1))
        around = []
        for darts in leaving:
            darts.sort(reverse=True)
            around.append([(d, (h - after) % 4 or 4) for (h, d), (after, _) in pairwise([*darts, darts[0]])])
        plane, winding = self.model.plane, self.model.winding
        if winding.hub is not None:
            central = 2 * self._rim
        else:
            central = next(self._beside[d] for d in self._beside if plane.face[d] == winding.central)
        reference = 2 * len(self.edges) - 2
        return Representation([edge[:2] for edge in self.edges], around, reference ^ 1, central, reference)

    def darts_along(self, piece: int) -> list[int]:
        """The darts of the representation from one end of a piece to the other."""
        there, back = self.shared[2 * piece], self.shared[2 * piece + 1]
        return [*(2 * edge for edge in (*there, *self.own[piece])), *(2 * edge + 1 for edge in back[::-1])]

    def _vertex(self) -> int:
        self.vertices += 1
        return self.vertices - 1

    def _add_hub(self, hub: int) -> None:
        darts = self.model.around[hub]
        ring = [self._vertex() for _ in range(max(len(darts), 2))]
        self._port.update(zip(darts, ring, strict=False))
        self._rim = len(self.edges)
        self.edges += [Stretch(tail, head, CW) for tail, head in pairwise([*ring, ring[0]])]

    def _add_station(self, vertex: int) -> None:
        darts, sides = self.model.around[vertex], self.forks.bundles.get(vertex)
        if sides is None:
            # A bend that the author wrote may already be a fork.
            forks = [self._port[dart] for dart in darts if dart in self._port]
            self._port.update(dict.fromkeys(darts, forks[0] if forks else self._vertex()))
            return
        bundles = {bundle.stem: bundle for side in sides for bundle in side}
        stems = [[bundle.stem for bundle in side] for side in sides]
        rows = self._lanes(stems[CCW], stems[CW][::-1], bundles)
        columns = self._lanes(stems[IN][::-1], stems[OUT], bundles)
        cells = [[self._vertex() for _ in columns] for _ in rows]
        if len(rows) * len(columns) > 1:
            self.large.add(vertex)
        for lanes, lines, heading in ((rows, cells, CW), (columns, zip(*cells, strict=True), OUT)):
            for (low, high), line in zip(lanes, lines, strict=True):
                self.edges += [Stretch(tail, head, heading) for tail, head in pairwise(line)]
                for stem, port in ((low, line[0]), (high, line[-1])):
                    if stem is not None:
                        self._add_bundle(bundles[stem], port)

    def _add_bundle(self, bundle: Bundle, port: int) -> None:
        """The outermost tracks turn off first. Two dead ends do so at one fork, which ties nothing else."""
        middle, edges = bundle.darts.index(bundle.stem), list[int]()
        for pair in zip_longest(bundle.darts[:middle], bundle.darts[:middle:-1]):
            darts = [dart for dart in pair if dart is not None]
            for together in [darts] if all(map(self._is_dead_end, darts)) else [[dart] for dart in darts]:
                edges = [*edges, len(self.edges)]
                self.edges.append(Stretch(port, self._vertex(), self.forks.side[bundle.stem]))
                port = self.vertices - 1
                for dart in together:
                    self._port[dart], self.shared[dart] = port, edges
                    if len(self.forks.levels[dart // 2]) == 1:
                        self._port[dart ^ 1] = port
        self._port[bundle.stem], self.shared[bundle.stem] = port, edges

    def _is_dead_end(self, dart: int) -> bool:
        plane, after = self.model.plane, self.forks.after_bend(dart)
        if after is not None:
            return self._is_dead_end(after)
        return len(plane.around[plane.tail[dart ^ 1]]) == 1

    def _lanes(
        self, one: list[int], other: list[int], bundles: Mapping[int, Bundle]
    ) -> list[tuple[int | None, int | None]]:
        through = self.model.through

        def gain(first: int, second: int) -> float:
            pairs = ((a, b) for a in bundles[first].darts for b in bundles[second].darts)
            return COMPACT + sum(through.get((a, b), 0) + through.get((b, a), 0) for a, b in pairs)

        # The newest pins come from the repair, so they win over older ones that they contradict.
        stem = {dart: bundle.stem for bundle in bundles.values() for dart in bundle.darts}
        pins: list[Pin] = []
        lanes = align(one, other, gain, pins)
        for first, second, order in reversed(self.model.extras.pins):
            if first in stem and second in stem:
                pin = Pin(stem[first], stem[second], order)
                if pinned := align(one, other, gain, [*pins, pin]):
                    pins, lanes = [*pins, pin], pinned
        return lanes or [(None, None)]

    def _turn_before_own(self, dart: int) -> int:
        """How far to the right of `x[dart]` the dart's first own edge heads."""
        turns_off = dart in self.forks.turning_off
        levels = self.forks.levels[dart // 2][:: -1 if dart % 2 else 1]
        turn = levels[1] - levels[0] if turns_off else 0
        return self.forks.side[dart] + turn - self.x[dart]

    def _attach_ties(self, vertex: int) -> None:
        """A tie takes no side of its vertex: it branches to the right off the track before it."""
        plane, wraps = self.model.plane, self.model.winding.wraps
        darts = plane.around[vertex]
        for tie in filter(plane.is_tie, darts):
            track, laps = tie, 0
            while plane.is_tie(track):
                track = plane.before[track]
                laps += wraps[track]
            self._tie_level[tie] = self.x[track] + 1 - 4 * laps
            self._tie_stubs[tie] = -self._turn_before_own(track)
        for track in self.model.around[vertex] if len(self.model.around[vertex]) < len(darts) else ():
            index = darts.index(track) + 1
            while plane.is_tie(darts[index % len(darts)]):
                self._tied[track].append(darts[index % len(darts)])
                index += 1

    def _own_levels(self, piece: int) -> list[int]:
        if piece not in self.model.pieces:
            return with_stubs(self.model.levels(piece, self._tie_level), piece, self._tie_stubs)
        levels, turning_off = self.forks.levels[piece], self.forks.turning_off
        return levels[2 * piece in turning_off : len(levels) - (2 * piece + 1 in turning_off)]

    def _add_piece(self, piece: int) -> None:
        one, other = 2 * piece, 2 * piece + 1
        levels, first = self._own_levels(piece), len(self.edges)
        if levels:
            path = [(self._tie_port(tie), levels[0]) for tie in reversed(self._tied[one])]
            path += [(self._vertex(), level) for level in levels[:-1]]
            path += [(self._tie_port(tie), levels[-1]) for tie in self._tied[other]]
            if not path and self._port[one] == self._port[other]:
                path.append((self._vertex(), levels[0]))
            tail = self._port[one]
            for head, level in [*path, (self._port[other], levels[-1])]:
                self.edges.append(Stretch(tail, head, level, piece))
                tail = head
            self._beside[one] = 2 * (first + len(self._tied[one]))
            self._beside[other] = 2 * (len(self.edges) - len(self._tied[other])) - 1
        self.own[piece] = range(first, len(self.edges))

    def _tie_port(self, tie: int) -> int:
        self._port[tie] = self._vertex()
        return self._port[tie]

    def _add_reference(self) -> None:
        anchor, shift = self.model.winding.anchor, self.model.winding.shift + self.model.extras.shift
        level, tail = self.x[anchor] + self._turn_before_own(anchor) + shift + 1, self._port[REFERENCE]
        for heading in (*turning_through(level, OUT), CW):
            self.edges.append(Stretch(tail, self._vertex(), heading))
            tail = self.vertices - 1
