"""The grid as water sees it: what each step costs, which tracks it crosses, and the faces between them."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from mapgen.backdrop.grid import Grid
from mapgen.backdrop.obstacles import NO_TRACK, OWNER, SENSE, Obstacles
from mapgen.backdrop.wishes import Crossing, Manner
from mapgen.metrics import WATER_WIDTH
from mapgen.network import Heading
from mapgen.numeric.arrays import Floats, Ints

# Costs are in lengths of open water. Each of these is for a unit of length at the very edge of the thing, and
# falls to nothing at its distance from the bank.
TRACK_COST, TRACK_DISTANCE = 7.0, 34.0  # a track that runs alongside, or another river
MARKER_COST, MARKER_DISTANCE = 7.0, 22.0
NAME_COST, NAME_DISTANCE = 6.0, 4.0
COVERING_COST = 25.0  # more for each unit of length, where the water would lie under a track or a marker
TIGHTEST_ARC = 3 * WATER_WIDTH  # an arc with a smaller radius costs more, in proportion

NOWHERE = -1
Door = tuple[Crossing, ...]  # what one step crosses


class Avoided(NamedTuple):
    """Sectors that water would rather not cover."""

    names: Floats
    rivers: Floats


@dataclass(frozen=True)
class Terrain:
    """Arrays of steps have a row for each heading and a column for each node.

    `ahead` is the node that a step leads to, or `NOWHERE`. `door` is its index in `doors`, of which the first
    crosses nothing. Steps that cross nothing stay within a `face`. The last row of nodes is the rim.
    """

    grid: Grid
    ahead: Ints
    length: Floats
    cost: Floats
    bend_cost: float
    door: Ints
    doors: list[Door]
    face: Ints


def survey_terrain(grid: Grid, obstacles: Obstacles, avoided: Avoided, manner: Manner) -> Terrain:
    nodes = np.arange(len(grid.points)).reshape(grid.shape)
    ahead = np.stack([np.roll(nodes, *shift) for shift in ((-1, 1), (1, 0), (1, 1), (-1, 0))])
    ahead[Heading.IN, 0] = ahead[Heading.OUT, -1] = NOWHERE
    ahead = ahead.reshape(4, -1)
    door, doors = _doors(grid, obstacles, ahead)

    heading, node = np.nonzero((door == 0) & (ahead != NOWHERE))
    links = coo_array((np.ones(len(node), dtype=bool), (node, ahead[heading, node])), shape=(nodes.size,) * 2)
    face = connected_components(links, directed=False)[1].astype(np.intp)

    arcs = np.outer(grid.radii, np.radians(grid.sweeps))
    spokes = np.outer(np.diff(grid.radii, append=grid.radii[-1]), np.ones_like(grid.angles))
    arc_rates, spoke_rates = _rates(grid, obstacles, avoided, manner)
    cost = _steps(arcs * arc_rates, spokes * spoke_rates)
    return Terrain(grid, ahead, _steps(arcs, spokes), cost, manner.bend_cost, door, doors, face)


def _rates(grid: Grid, obstacles: Obstacles, avoided: Avoided, manner: Manner) -> tuple[Floats, Floats]:
    """What a unit of length costs on the edges that leave each node clockwise, and outwards."""
    markers, half = grid.clearance(obstacles.markers, manner.berth), manner.width / 2
    spots = 1 + _crowding(markers, MARKER_DISTANCE, MARKER_COST, half)
    spots += manner.berth_cost * (1 - markers / manner.berth).clip(0, 1) ** 2
    from_names = grid.clearance(avoided.names, half + NAME_DISTANCE) - half
    spots += NAME_COST * (1 - from_names / NAME_DISTANCE).clip(0, 1)
    reach = half + TRACK_DISTANCE
    # Unlike a track, a river is no better met at a right angle.
    spots += _crowding(grid.clearance(avoided.rivers, reach), TRACK_DISTANCE, TRACK_COST, half)
    from_arcs = grid.clearance(obstacles.arcs, reach, arcs=True)
    from_spokes = grid.clearance(obstacles.spokes, reach, spokes=True)
    arcs = np.maximum(spots, np.roll(spots, -1, 1)) + _crowding(from_arcs, TRACK_DISTANCE, TRACK_COST, half)
    spokes = np.maximum(spots, np.roll(spots, -1, 0)) + _crowding(
        from_spokes, TRACK_DISTANCE, TRACK_COST, half
    )
    return arcs * np.maximum(1, TIGHTEST_ARC / grid.radii[:, None]) ** 2, spokes


def _crowding(clearance: Floats, distance: float, cost: float, half: float) -> Floats:
    """`clearance` is from the water's middle, and `half` is from there to its bank."""
    from_bank = clearance - half
    covered = (-from_bank / half).clip(0, 2)
    return np.asarray(cost * (1 - from_bank / distance).clip(0, 1) ** 2 + COVERING_COST * covered)


def _steps(arcs: Floats, spokes: Floats) -> Floats:
    """The values of the edges that leave each node clockwise and outwards, for the steps both ways."""
    return np.stack([arcs, np.roll(spokes, 1, 0), np.roll(arcs, 1, 1), spokes]).reshape(4, -1)


def _doors(grid: Grid, obstacles: Obstacles, ahead: Ints) -> tuple[Ints, list[Door]]:
    """Also closes, in `ahead`, the steps that lead through a station."""
    door = np.zeros_like(ahead)
    doors: dict[Door, int] = {(): 0}
    for heading, pieces, (which, nodes) in (
        (Heading.CW, obstacles.spokes, grid.cut_arcs(obstacles.spokes)),
        (Heading.OUT, obstacles.arcs, grid.cut_spokes(obstacles.arcs)),
    ):
        each = [Crossing(int(owner), int(sense)) for owner, sense in pieces[:, [OWNER, SENSE]].tolist()]
        crossed: dict[int, Door] = defaultdict(tuple)
        for piece, node in zip(which.tolist(), nodes.tolist(), strict=True):
            crossed[node] += (each[piece],)
        near, back = np.array(list(crossed), dtype=np.intp), (heading + 2) % 4
        door[heading, near] = [doors.setdefault(found, len(doors)) for found in crossed.values()]
        opposite = np.zeros(len(doors), dtype=np.intp)
        for found in dict.fromkeys(crossed.values()):
            turned = tuple(Crossing(track, -sense) for track, sense in found)
            opposite[doors[found]] = doors.setdefault(turned, len(doors))
        door[back, ahead[heading, near]] = opposite[door[heading, near]]
    closed = np.array([any(track == NO_TRACK for track, _ in found) for found in doors])
    ahead[closed[door]] = NOWHERE
    return door, list(doors)
