"""The router: the cheapest way along a lattice for one run of tracks, which obeys its steering.

A *state* is a leg of the steering, a point, the heading on which the way leaves that, and the side from which it
last turned onto that heading, which is what tells a hairpin from a step. Dijkstra's algorithm floods them all.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from mapgen.layout.change.exits import End, Exit, exits
from mapgen.layout.change.lattice import Ground, Lattice, lattice_of
from mapgen.layout.change.spreading import cut
from mapgen.layout.change.steering import Leg
from mapgen.layout.drafts.paths import DECIMALS, Line
from mapgen.layout.naming.contact import unit
from mapgen.layout.terms.geography import backwardness
from mapgen.layout.terms.turning import is_fold, is_hairpin, price_of
from mapgen.network import Heading
from mapgen.numeric.arrays import Floats
from mapgen.quality import weights
from mapgen.shape import Place, corners

REMEMBERED = 512  # ways. Every edit since the last `keep` is fitted again at each save
TURNS = np.array([0, 1, -1])
HEADINGS = np.arange(4)
BEFORE = (HEADINGS[:, None] + [1, 3]) % 4  # the former heading, by heading and side
AFTER = (HEADINGS[:, None] + TURNS) % 4
SIDES = np.array([[0, 1, 0], [1, 1, 0]])  # by side and turn
HAIRPINS = np.array([[[is_hairpin(b, a) for a in AFTER[h]] for b in BEFORE[h]] for h in HEADINGS])
FOLDS = np.array([[[is_fold(h, a) for a in AFTER[h]]] for h in range(4)])


class Run(NamedTuple):
    """What is to be led: so many `lines`, over so many `hops`. A tail may know its true `direction`."""

    legs: tuple[Leg, ...]
    lines: int
    hops: int
    is_tail: bool = False
    direction: complex = 0j


class DeadEnd(NamedTuple):
    """A station that may lie anywhere, and is drawn to its `target` with a force. It is reached on `heading`."""

    target: complex
    force: float
    heading: int | None = None


class Flood:
    """`arrivals` has the least price of reaching each point, by heading and side."""

    def __init__(self, lattice: Lattice, start: End, run: Run) -> None:
        self.lattice, self.run, points = lattice, run, len(lattice.points)
        self._steps = lattice.costs
        if run.direction:
            ways = unit(lattice.points)[:, None] * 1j ** (HEADINGS + 1)
            self._steps = self._steps + lattice.lengths / weights.HOP * backwardness(ways / run.direction)
        self._starts: dict[int, Exit] = {}
        for each in sorted(exits(lattice, start, run.legs[0], run.lines), key=lambda each: -each.price):
            headings = [
                *(heading ^ 2 for _, onward in start.partners[:1] for heading in onward[::-1]),
                *each.headings,
            ]
            last = each.headings[-1]
            before = next((heading for heading in headings[::-1] if heading != last), None)
            for side in (side for side in (0, 1) if before != BEFORE[last, 1 - side]):
                self._starts[(each.points[-1] * 4 + last) * 2 + side] = each
        source = len(run.legs) * points * 8
        blocks = [self._edges(leg) for leg in range(len(run.legs))]
        widths = [0, *(goals.shape[-1] for _, goals in blocks), len(self._starts)]
        counts = np.repeat(widths, [1, *[points * 8] * len(blocks), 1])
        graph = csr_matrix(
            (
                np.concatenate(
                    [
                        *(costs.ravel() for costs, _ in blocks),
                        [max(each.price, 0.0) + 1e-9 for each in self._starts.values()],
                    ]
                ),
                np.concatenate(
                    [*(goals.ravel() for _, goals in blocks), np.fromiter(self._starts, np.int32)]
                ),
                np.cumsum(counts, dtype=np.int32),
            ),
            (source + 1, source + 1),
        )
        costs, self._came = dijkstra(graph, indices=source, return_predecessors=True)
        leaving = costs[source - points * 8 : source].reshape(points, 4, 2) + self._steps[:, :, None]
        self.arrivals: Floats = leaving[lattice.onward[:, HEADINGS ^ 2], HEADINGS]
        if (last_heading := run.legs[-1].last) is not None:
            self.arrivals[:, last_heading != HEADINGS] = np.inf

    def _edges(self, number: int) -> tuple[Floats, np.ndarray]:
        """From each state of a leg, the price of each move and the state that it leads to."""
        run, leg, states = self.run, self.run.legs[number], 8 * len(self.lattice.points)
        turning = weights.BEND * run.lines * np.abs(TURNS) + weights.HAIRPIN * HAIRPINS
        turning = turning + weights.FOLD * run.is_tail * FOLDS
        arriving, goals = _moves(self.lattice)
        costs = (self._steps.repeat(6, 1) + arriving + turning.ravel()).reshape(goals.shape)
        own = np.where(TURNS != 0, np.inf, costs) if leg.rigid else costs
        goals = goals + number * states
        if number + 1 == len(run.legs):
            return own, goals
        following, allowed = run.legs[number + 1], np.zeros((4, 1, 3), bool)
        for heading, (index, turn) in product(range(4), enumerate(TURNS)):
            allowed[heading, 0, index] = (
                leg.last in (None, heading)
                and following.turn in (None, turn)
                and following.first in (None, AFTER[heading, index])
                and bool(turn or leg.ends_at_stop)
            )
        onward = np.where(allowed & ~self.lattice.on_track[self.lattice.onward, None, None], costs, np.inf)
        return np.concatenate([own, onward], 3), np.concatenate([goals, goals + states], 3)

    def tracks(
        self, point: int, heading: int, side: int, stem: Sequence[int] = (), stem_heading: int = 0
    ) -> tuple[Line, ...]:
        """The places of each track of the way that arrives so, and then shares a `stem` to its station."""
        lattice, legs, count = self.lattice, self.run.legs, len(self.lattice.points)
        state = (((len(legs) - 1) * count + int(lattice.onward[point, heading ^ 2])) * 4 + heading) * 2 + side
        states = [state]
        while self._came[states[-1]] < len(self._came) - 1:
            states.append(int(self._came[states[-1]]))
        start = self._starts[states[-1]]
        # Each piece as its leg, its first point, its heading, and whether the way has it to itself.
        pieces = [(0, each, start.headings[0], False) for each in start.points[:-1]]
        pieces += [(*divmod(each // 8, count), each // 2 % 4, True) for each in states[::-1]]
        pieces += [(len(legs) - 1, each, stem_heading, False) for each in stem[:-1]]
        here, tracks = lattice.place(pieces[0][1]), [Line()]
        for number, leg in enumerate(legs):
            places, is_own, was = [here], list[bool](), None
            for _, first, way, own in (piece for piece in pieces if piece[0] == number):
                radius, angle = lattice.place(int(lattice.onward[first, way]))
                turn = (angle - here.angle) % 360 if way == Heading.CW else -((here.angle - angle) % 360)
                here = Place(radius, here.angle if way % 2 else round(here.angle + turn, DECIMALS))
                if was == (way, own) and not lattice.on_track[first]:
                    del places[-1], is_own[-1]
                places, is_own, was = [*places, here], [*is_own, own], (way, own)
            first_part, *others = cut(places, is_own, leg.stops, {})
            tracks[-1:] = [corners((*tracks[-1], *first_part)), *others, *([()] if leg.ends_at_stop else [])]
        return tuple(tracks)


@lru_cache(maxsize=2)
def _moves(lattice: Lattice) -> tuple[Floats, np.ndarray]:
    """What all floods of a lattice share: the price of the point that each move leads to, and the state there."""
    there = lattice.onward
    straight = np.where(lattice.is_node, np.inf, weights.CROSSING * lattice.on_track)[there]
    bent = np.where(lattice.on_track, np.inf, 0.0)[there] + weights.RADIUS * lattice.fresh[there] * (
        HEADINGS % 2
    )
    goals = (8 * there).astype(np.int32).repeat(6, 1) + (AFTER[:, None] * 2 + SIDES).astype(np.int32).ravel()
    return np.stack([straight, bent, bent] * 2, 2).reshape(len(there), -1), goals.reshape(-1, 4, 2, 3)


@lru_cache(maxsize=REMEMBERED)
def route(ground: Ground, start: End, goal: End | DeadEnd, run: Run) -> tuple[Line, ...] | None:
    """The places of each track, or None if there is no way."""
    lattice = lattice_of(ground)
    flood = Flood(lattice, start, run)
    if isinstance(goal, DeadEnd):
        costs = (
            flood.arrivals
            + (standing(lattice, goal.target, goal.force) + shortness(lattice, start, run))[:, None, None]
        )
        if goal.heading is not None:
            costs[:, goal.heading != HEADINGS] = np.inf
        point, heading, side = map(int, np.unravel_index(costs.argmin(), costs.shape))
        return flood.tracks(point, heading, side) if costs[point, heading, side] < np.inf else None
    last = run.legs[-1]
    backwards = Leg(None if last.last is None else last.last ^ 2, rigid=last.rigid)
    best, found = np.inf, None
    for each, side in product(exits(lattice, goal, backwards, run.lines), (0, 1)):
        heading = each.headings[-1] ^ 2
        if (cost := flood.arrivals[each.points[-1], heading, side] + each.price) < best:
            onward = [
                *(own ^ 2 for own in each.headings[::-1]),
                *(goal.partners[0][1] if goal.partners else ()),
            ]
            cost += price_of([BEFORE[heading, side], *onward], 0) - price_of(onward, 0)
            if cost < best:
                best, found = cost, (each.points[-1], heading, side, each.points[::-1], each.headings[0] ^ 2)
    return flood.tracks(*found) if found else None


def standing(lattice: Lattice, target: complex, force: float) -> Floats:
    """The price of a station at each point."""
    costs = force * np.abs(lattice.points - target) + weights.CROWDED * weights.HOP * lattice.crowding
    return np.where(lattice.on_track, np.inf, costs)


def shortness(lattice: Lattice, start: End, run: Run) -> Floats:
    """The price of each point as the end of a run whose stops need more room."""
    origin = 0j if start.opposite is not None else complex(*start.ports[0].point)
    return run.hops * short_hops(np.abs(lattice.points - origin) / run.hops)


def short_hops(lengths: Floats) -> Floats:
    return np.asarray(weights.TOO_SHORT * (1 - lengths / weights.HOP).clip(0) ** 2)
