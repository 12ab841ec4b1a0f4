"""Circles and spokes through a window of a drawing, with what it costs to lead a track along each piece.

They run along every arc and spoke that is there, and through every gap between two. So whatever way there is round
the tracks, the lattice has it, however narrow.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mapgen.layout.drafts.draft import polar
from mapgen.layout.drafts.paths import Line
from mapgen.layout.drafts.planar import STEPS, TURN, spot
from mapgen.numeric.arrays import Bools, Floats, Ints, side_by_side
from mapgen.quality import weights
from mapgen.shape import Place

PITCH = weights.HOP  # between lines in open ground
MOST_GAPS = 16  # of that pitch across a window; a larger window has a coarser one


class Ground(NamedTuple):
    """All that a way depends on. `lines` may be crossed, and `walls` may not. The lattice runs through `marks`.

    The window reaches from the radius `low` to `high`, and `sweep` degrees clockwise from `first`. `rim` is the
    hub's radius, or 0. A parallel track that is nearer than `room` is in the way.
    """

    lines: tuple[Line, ...]
    walls: tuple[Line, ...]
    marks: tuple[Place, ...]
    low: float
    high: float
    first: float
    sweep: float
    rim: float
    room: float


class Lattice:
    """`radii` and `angles` are in the steps of `planar`. A point is `row * len(angles) + column`.

    By point and heading, `onward` is the next point, and `lengths` and `costs` are those of the piece to it. A cost
    is infinite where a track is in the way. Tracks may be crossed at the points `on_track`, but for `is_node`.
    `crowding` is from 0 to 1 by point, and `fresh` marks those whose radius no arc has yet.
    """

    def __init__(self, ground: Ground) -> None:
        self._first, self._span = round(ground.first * STEPS), min(round(ground.sweep * STEPS), TURN)
        low, high, rim = (round(each * STEPS) for each in (ground.low, ground.high, ground.rim))
        pieces, is_wall = self._pieces(ground, low, high)
        is_arc = pieces[:, 3] > 0
        arcs, spokes = pieces[is_arc], pieces[~is_arc]
        ends = np.vstack(
            [pieces[:, [0, 2]], side_by_side(pieces[:, 1], (pieces[:, 2] + pieces[:, 3]) % TURN)]
        )
        codes, counts = np.unique(ends[:, 0] * TURN + ends[:, 1], return_counts=True)
        marks = np.array(
            [(radius, (angle - self._first) % TURN) for radius, angle in map(spot, ground.marks)]
        )
        hard = np.vstack([marks, np.stack(np.divmod(codes[counts == 1], TURN), 1)])
        pitch = max(PITCH * STEPS, (high - low) / MOST_GAPS)
        self.radii = _lines(np.append(hard[:, 0], arcs[:, 0]), low, high, pitch, ())
        grid = (np.arange(0, TURN, round(weights.GRID * STEPS)) - self._first) % TURN
        pitch = max(2 * pitch / (low + high) * TURN / math.tau, self._span / MOST_GAPS / 2)
        self.angles = _lines(np.append(hard[:, 1], spokes[:, 2]), 0, self._span, pitch, grid)
        self.angles = self.angles[self.angles < TURN]
        shape = rows, columns = len(self.radii), len(self.angles)
        gaps = np.diff(self.angles, append=self.angles[0] + TURN)

        on_track, is_node = np.zeros(shape, bool), np.isin(self.radii[:, None] * TURN + self.angles, codes)
        has_arc, has_spoke = (
            np.zeros(shape, bool),
            np.zeros(shape, bool),
        )  # clockwise of each point, and outwards
        row, ahead = np.searchsorted(self.radii, arcs[:, 0]), (self.angles - arcs[:, 2:3]) % TURN
        column = np.searchsorted(self.angles, spokes[:, 2])
        on_arc, on_spoke = (
            ahead <= arcs[:, 3:],
            (spokes[:, :1] <= self.radii) & (self.radii <= spokes[:, 1:2]),
        )
        _mark(has_arc, row, (ahead < arcs[:, 3:]) | (TURN - ahead < gaps))
        _mark(has_spoke.T, column, (self.radii < spokes[:, 1:2]) & (spokes[:, :1] < np.roll(self.radii, -1)))
        for marked, wanted in ((on_track, np.ones(len(pieces), bool)), (is_node, is_wall)):
            _mark(marked, row, on_arc & wanted[is_arc, None])
            _mark(marked.T, column, on_spoke & wanted[~is_arc, None])
        is_node |= (has_arc & has_spoke) | (self.radii == rim)[:, None]

        radii, angles = self.radii[:, None] / STEPS, self.angles * (math.tau / TURN)
        beside_arc = (1 - _nearest(has_arc, radii[:, 0], np.inf) / ground.room).clip(0)
        lap = math.tau if self._span == TURN else np.inf
        beside_spoke = (1 - _nearest(has_spoke.T, angles, lap).T * radii / ground.room).clip(0)
        round_, out = radii * gaps * (math.tau / TURN), np.diff(radii, axis=0, append=0.0).repeat(columns, 1)
        cw_costs = round_ * (weights.LENGTH + weights.CROWDED * beside_arc)
        out_costs = out * (
            weights.LENGTH + weights.CROWDED * beside_spoke + weights.REGULAR * ~np.isin(self.angles, grid)
        )
        cw_costs[has_arc | (self.radii == rim)[:, None]] = out_costs[has_spoke] = out_costs[-1] = np.inf
        if self._span < TURN:
            cw_costs[:, -1] = np.inf
        numbers = np.arange(rows * columns).reshape(shape)
        self.onward = np.stack(
            [np.roll(numbers, *way).ravel() for way in ((-1, 1), (1, 0), (1, 1), (-1, 0))], 1
        )
        self.costs, self.lengths = _by_heading(cw_costs, out_costs), _by_heading(round_, np.abs(out))
        self.on_track, self.is_node = (on_track | is_node).ravel(), is_node.ravel()
        self.crowding = np.maximum(beside_arc, beside_spoke).ravel()
        self.fresh: Bools = np.repeat(~np.isin(self.radii, arcs[:, 0]), columns)
        self.points = polar(radii, angles + self._first * (math.tau / TURN)).ravel()

    def _pieces(self, ground: Ground, low: int, high: int) -> tuple[Ints, Bools]:
        """Those in the window, as both radii, first angle from the window's, and sweep; and which are walls."""
        rows = [
            (*start, *end, is_wall)
            for is_wall, lines in enumerate((ground.lines, ground.walls))
            for line in lines
            for start, end in pairwise(line)
        ]
        table = np.array(rows, float).reshape(-1, 5)
        r0, a0, r1, a1 = (table[:, :4] * STEPS).round().astype(np.intp).T
        first, sweep = (np.minimum(a0, a1) - self._first) % TURN, np.abs(a1 - a0)
        pieces = side_by_side(np.minimum(r0, r1), np.maximum(r0, r1), first, sweep)
        seen = (
            (pieces[:, 1] >= low) & (pieces[:, 0] <= high) & ((first <= self._span) | (first + sweep >= TURN))
        )
        return pieces[seen], table[seen, 4] > 0

    def point(self, place: Place) -> int:
        """That of a mark."""
        radius, angle = spot(place)
        column = np.searchsorted(self.angles, (angle - self._first) % TURN)
        return int(np.searchsorted(self.radii, radius) * len(self.angles) + column)

    def place(self, point: int) -> Place:
        row, column = divmod(point, len(self.angles))
        return Place(int(self.radii[row]) / STEPS, (int(self.angles[column]) + self._first) % TURN / STEPS)


lattice_of = lru_cache(maxsize=2)(Lattice)


def _lines(hard: Ints, low: int, high: int, pitch: float, further: Ints | Sequence[int]) -> Ints:
    """Those that must be, one in each gap between them, the `further` ones, and more wherever they are far apart."""
    lines = np.union1d(hard[(low <= hard) & (hard <= high)], [low, high])
    wide = np.diff(lines) > 1
    lines = np.union1d(lines, np.append((lines[:-1] + lines[1:])[wide] // 2, further).astype(np.intp))
    lines = lines[lines <= high]
    counts = np.ceil(np.diff(lines) / pitch).astype(np.intp)
    steps = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    return np.append(
        np.repeat(lines[:-1], counts) + steps * np.repeat(np.diff(lines) // counts, counts), high
    )


def _mark(grid: Bools, lines: Ints, along: Bools) -> None:
    piece, index = np.nonzero(along)
    grid[lines[piece], index] = True


def _nearest(taken: Bools, levels: Floats, lap: float) -> Floats:
    """For each cell, how far off the nearest that is taken lies, up or down its column, which closes after `lap`."""
    below = np.maximum.accumulate(np.where(taken, levels[:, None], -np.inf))
    above = np.minimum.accumulate(np.where(taken, levels[:, None], np.inf)[::-1])[::-1]
    below, above = np.maximum(below, below[-1] - lap), np.minimum(above, above[0] + lap)
    return np.asarray(np.minimum(levels[:, None] - below, above - levels[:, None]))


def _by_heading(clockwise: Floats, outwards: Floats) -> Floats:
    sides = clockwise, np.roll(outwards, 1, 0), np.roll(clockwise, 1, 1), outwards
    return np.stack([each.ravel() for each in sides], 1)
