"""The cheapest course through a given run of faces.

The course is cut into stages, each with its own copy of the nodes that it may use. A step through a door, or
passing a meander, leads to the next stage's copy, so that one shortest path settles all stages together.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from mapgen.backdrop.terrain import NOWHERE, Terrain
from mapgen.metrics import WATER_WIDTH
from mapgen.network import Heading
from mapgen.numeric.arrays import Floats, Ints

SHORT_PIECE_COST = 350.0  # in lengths of open water, for a bend with less than the shortest piece after it
SHORTEST_PIECE = 2.6 * WATER_WIDTH
MOST_STRIDES = 24  # steps in which a shortest piece must be done; near the centre they are tiny

OWN_DISTANCE = 1.6 * WATER_WIDTH  # parts of one course that are closer look like one
NEARING_COST = 12.0  # for a unit of length that close to another part
TOUCHING_COST = 1e5  # for a unit of length on another part


@dataclass(frozen=True)
class Stage:
    """`toll` is what a unit of length costs more at each of `nodes`.

    It ends with a step through one of `doors`, or if there are none at any node, for what `parting` says.
    """

    reach: int
    nodes: Ints
    toll: Floats
    doors: tuple[int, ...]
    parting: Floats


class Terminal(NamedTuple):
    """The cost of ending at each node of the grid. An end that `leaves` the sheet does so on a spoke."""

    costs: Floats
    leaves: bool
    heading: int | None = None  # with which a course must start


class Banks(NamedTuple):
    """Which of `held` bits each step toggles, and each node as an end. The course must leave just `wanted` set."""

    steps: Ints
    ends: Ints
    wanted: int
    held: int


class Channel(NamedTuple):
    """The nodes of a course, and the reach that each belongs to."""

    nodes: Ints
    reaches: Ints

    @property
    def meets_itself(self) -> bool:
        return len(np.unique(self.nodes)) < len(self.nodes)


class _Moves(NamedTuple):
    """From each state: a state, or `NOWHERE`, what it costs to get there, and the bits of `Banks` toggled."""

    to: Ints
    cost: Floats
    bits: Ints


def cheapest_channel(
    terrain: Terrain, stages: Sequence[Stage], start: Terminal, end: Terminal, banks: Banks | None = None
) -> Channel | None:
    """A state is a copy of a node with the heading on arrival, and is numbered `4 * copy + heading`."""
    banks = banks or Banks(np.zeros_like(terrain.ahead), np.zeros_like(terrain.face), 0, 0)
    node = np.concatenate([stage.nodes for stage in stages])
    stage_of = np.repeat(np.arange(len(stages)), [len(stage.nodes) for stage in stages])
    copy = np.full((len(stages) + 1, len(terrain.face) + 1), NOWHERE)  # the last column serves NOWHERE
    copy[stage_of, node] = np.arange(len(node))

    step = _steps(terrain, stages, node, stage_of, copy, banks)
    stride = _strides(step, terrain.length.T[node].ravel())
    states = np.arange(4 * len(node))
    moves = [step, _partings(stages, node, stage_of, copy)]
    for turn in (1, 3):
        turned = states - states % 4 + (states + turn) % 4
        for way, extra in ((stride, terrain.bend_cost), (step, terrain.bend_cost + SHORT_PIECE_COST)):
            moves.append(_Moves(way.to[turned], way.cost[turned] + extra, way.bits[turned]))

    heading, at, stage = states % 4, node.repeat(4), stage_of.repeat(4)
    opening = np.where(stage == 0, start.costs[at], np.inf)
    closing = np.where(stage == len(stages) - 1, end.costs[at], np.inf)
    opening[start.leaves & (heading != Heading.IN)] = closing[end.leaves & (heading != Heading.OUT)] = np.inf
    if start.heading is not None:
        opening[heading != start.heading] = np.inf
    # The first move is a step, or a course could be a single node.
    opened = np.flatnonzero(np.isfinite(opening) & (step.to != NOWHERE))
    entries = _Moves(
        step.to[opened], opening[opened] + step.cost[opened], step.bits[opened] ^ banks.ends[at[opened]]
    )
    distance, previous = dijkstra(
        _graph(moves, entries, 1 << banks.held), indices=len(states) << banks.held, return_predecessors=True
    )

    finals = states + len(states) * (banks.ends[at] ^ banks.wanted)
    totals = distance[finals] + closing
    if not np.isfinite(totals.min()):
        return None
    trail = [int(finals[totals.argmin()])]
    while previous[trail[-1]] != len(states) << banks.held:
        trail.append(int(previous[trail[-1]]))
    trail = [state % len(states) for state in reversed(trail)]
    copies = [int(opened[entries.to == trail[0]][0]) // 4, trail[0] // 4]
    for state in trail[1:]:
        if node[state // 4] == node[copies[-1]]:
            copies[-1] = state // 4
        while copies[-1] != state // 4:
            copies.append(int(step.to[4 * copies[-1] + state % 4]) // 4)
    return Channel(node[copies], np.array([each.reach for each in stages])[stage_of[copies]])


def headings(terrain: Terrain, channel: Channel) -> Ints:
    """Of each step."""
    return np.asarray((terrain.ahead[:, channel.nodes[:-1]] == channel.nodes[1:]).argmax(axis=0))


def keep_off(terrain: Terrain, nodes: Ints) -> Floats:
    """A toll for each node, that keeps a stage away from another part of the same course."""
    points = terrain.grid.points
    near = np.zeros(len(points), dtype=bool)
    for point in points[nodes]:
        near |= np.abs(points - point) < OWN_DISTANCE
    toll: Floats = NEARING_COST * near
    toll[nodes] = TOUCHING_COST
    return toll


def _steps(
    terrain: Terrain, stages: Sequence[Stage], node: Ints, stage_of: Ints, copy: Ints, banks: Banks
) -> _Moves:
    opens = np.zeros((len(stages), len(terrain.doors)), dtype=bool)
    for index, stage in enumerate(stages):
        opens[index, list(stage.doors)] = True
    door, own = terrain.door.T[node], stage_of[:, None]
    reached = copy[own + (door > 0), terrain.ahead.T[node]]
    to = np.where(
        (reached != NOWHERE) & ((door == 0) | opens[own, door]), 4 * reached + np.arange(4), NOWHERE
    )
    toll = np.concatenate([stage.toll for stage in stages])[:, None]
    cost = terrain.cost.T[node] + toll * terrain.length.T[node]
    return _Moves(to.ravel(), cost.ravel(), banks.steps.T[node].ravel())


def _strides(step: _Moves, lengths: Floats) -> _Moves:
    """Straight on for at least the shortest piece."""
    to, cost, bits, run = step.to.copy(), step.cost.copy(), step.bits.copy(), lengths.copy()
    going = np.arange(len(to))
    for _ in range(MOST_STRIDES):
        going = going[(to[going] != NOWHERE) & (run[going] < SHORTEST_PIECE)]
        here = to[going]
        to[going] = step.to[here]
        cost[going] += step.cost[here]
        bits[going] ^= step.bits[here]
        run[going] += lengths[here]
    return _Moves(np.where(run < SHORTEST_PIECE, NOWHERE, to), cost, bits)


def _partings(stages: Sequence[Stage], node: Ints, stage_of: Ints, copy: Ints) -> _Moves:
    """To the same node and heading in the next stage."""
    reached = copy[stage_of + 1, node][:, None]
    cost = np.concatenate([stage.parting for stage in stages])
    to = np.where((reached != NOWHERE) & np.isfinite(cost)[:, None], 4 * reached + np.arange(4), NOWHERE)
    return _Moves(to.ravel(), cost.repeat(4) + 1, np.zeros(to.size, dtype=np.intp))


def _graph(moves: list[_Moves], entries: _Moves, sheets: int) -> csr_array:
    """One sheet of states for each setting of the bits, then a last vertex that leads to the entries."""
    to, cost, bits = (np.stack(column, axis=1) for column in zip(*moves, strict=True))
    possible, size = to != NOWHERE, len(to)
    to, cost, bits = to[possible], cost[possible], bits[possible]
    heads = np.concatenate(
        [*(to + size * (bits ^ sheet) for sheet in range(sheets)), entries.to + size * entries.bits]
    )
    counts = np.concatenate([[0], np.tile(possible.sum(axis=1), sheets), [len(entries.to)]])
    weights = np.append(np.tile(cost, sheets), entries.cost)
    return csr_array(
        (weights, heads.astype(np.int32), np.cumsum(counts, dtype=np.int32)), shape=(size * sheets + 1,) * 2
    )
