"""Keeps the parts of a drawing apart, each on a side of the other that it is already on, so that none crosses.

A *part* is a straight stretch of track or a marker, which in radius and angle is a box. Two parts may lie apart
in four ways, numbered: the second outside the first, inside it, clockwise of it, anticlockwise of it.
"""

import math
from copy import copy
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mapgen.layout.compaction.forms import Forms
from mapgen.layout.drafts.bulk import HUB_OVERLAP, Bulk
from mapgen.numeric.arrays import Bools, Floats, Ints, overlapping_round, picked, side_by_side

CLEARANCE = 10.0  # between the ink of two parts
WATCHED = 100.0  # parts that face each other with less room than this are known from the start
LIKELY = 50.0  # and with less than this, held apart from the start
APART = 1e-7  # radii or angles that differ by less are the same
CLOSING = 0.8  # the share of a gap that one step may close


class Parts:
    """`bounds` are the levels of each part's inner, outer, anticlockwise and clockwise side; `pads` go beyond.

    `edges` has one edge of each part, or -1 for a marker, and `ends` its first and last node.
    """

    def __init__(self, bulk: Bulk) -> None:
        frame = bulk.frame
        onward = _onward(bulk)
        followers, done, rows, laps = set(onward.values()), set[int](), [], []
        for first in sorted(range(len(frame.tail)), key=followers.__contains__):
            if first not in done:
                run = [first]
                while onward.get(run[-1], first) != first:
                    run.append(onward[run[-1]])
                done.update(run)
                rows.append((first, run[-1]))
                laps.append(sum(frame.lap[edge] for edge in run))
        first, last = np.array(rows).T
        within = {int(frame.head[edge]) for edge in onward}
        nodes = np.array(
            [node for node, key in frame.owner.items() if key != frame.hub and node not in within],
            dtype=np.intp,
        )
        low, high = np.append(frame.tail[first], nodes), np.append(frame.head[last], nodes)
        self.ends = side_by_side(low, high)
        self.edges = np.append(first, np.full(len(nodes), -1))
        self.bounds = side_by_side(frame.ring[low], frame.ring[high], frame.column[low], frame.column[high])
        self.laps = np.append(laps, np.zeros(len(nodes)))
        sides = bulk.sides[first] * [-1, 1]
        pads = np.where(
            frame.is_arc[first, None], np.pad(sides, ((0, 0), (0, 2))), np.pad(sides, ((0, 0), (2, 0)))
        )
        pads[np.isin(first, frame.rim), 1] = HUB_OVERLAP
        self.pads = np.vstack([pads, bulk.pads[nodes][:, [1, 3, 2, 0]]])
        self.at_hub: Bools = self.bounds[:, 0] == frame.rim_ring

    def boxes(self, levels: Floats) -> Floats:
        boxes: Floats = levels[self.bounds]
        boxes[:, 3] += self.laps
        return boxes


def _onward(bulk: Bulk) -> dict[int, int]:
    """For an edge that ends at a plain stop, the edge that goes straight on from there and is just as wide."""
    frame, onward = bulk.frame, {}
    for key, darts, _ in frame.meetings:
        if (
            key in frame.plan.plain
            and len(darts) == 2
            and key != frame.hub
            and key not in frame.plan.walk_ends
        ):
            after, before = sorted(darts, key=lambda dart: dart % 2)
            is_straight = frame.heading[before] ^ frame.heading[after] == 2
            is_point = frame.seats[key][0] == frame.seats[key][1]
            if is_straight and is_point and (bulk.sides[before // 2] == bulk.sides[after // 2]).all():
                onward[before // 2] = after // 2
    return onward


class Pairs(NamedTuple):
    """The part `other` is taken `laps` radians further round."""

    one: Ints
    other: Ints
    laps: Floats

    def take(self, which: Ints | Bools) -> "Pairs":
        return Pairs._make(picked(which, self))


class Separation:
    """The pairs of parts that are held apart in one step from the valid drawing `levels`, and their `sides`."""

    def __init__(self, parts: Parts, levels: Floats) -> None:
        self.parts, self.levels = parts, levels
        pairs = self._near(levels, WATCHED / 2)
        gaps = self._open_gaps(pairs, levels)
        widest = gaps.max(0)
        facing = ((gaps >= 0).sum(0) < 2) & (widest < WATCHED) & (widest > -np.inf)
        self.pairs, self.sides = pairs.take(facing), gaps.compress(facing, 1).argmax(0)

    def closest(self) -> "Separation":
        """Only the pairs that a step is likely to bring together. `watch` adds any others that it does."""
        close, fewer = self.spare().values < LIKELY, copy(self)
        fewer.pairs, fewer.sides = self.pairs.take(close), self.sides[close]
        return fewer

    @cached_property
    def _boxes(self) -> Floats:
        return self.parts.boxes(self.levels)

    def _near(self, levels: Floats, margin: float) -> Pairs:
        """The pairs that come within twice the margin, on the way from the present levels to these."""
        now, then, pads = self._boxes, self.parts.boxes(levels), self.parts.pads + margin
        low, high = np.minimum(now, then), np.maximum(now, then)
        inner = np.maximum(low[:, 0], 1.0)
        first, last = (
            low[:, 2] - np.minimum(pads[:, 2] / inner, 1),
            high[:, 3] + np.minimum(pads[:, 3] / inner, 1),
        )
        boxes = side_by_side(low[:, 0] - pads[:, 0], first, high[:, 1] + pads[:, 1], last)
        pairs = Pairs(*overlapping_round(boxes))
        return pairs.take(~(self.parts.at_hub[pairs.one] & self.parts.at_hub[pairs.other]))

    def _bare_gaps(self, pairs: Pairs, boxes: Floats) -> Floats:
        """Between centre lines, a row for each side: in units for the first two, in radians for the others."""
        one, other = boxes.T.take(pairs.one, 1), boxes.T.take(pairs.other, 1)
        return np.array(
            [
                other[0] - one[1],
                one[0] - other[1],
                other[2] - one[3] + pairs.laps,
                one[2] - other[3] - pairs.laps,
            ]
        )

    def _needs(self, pairs: Pairs) -> Floats:
        pads = self.parts.pads.T
        return np.asarray(pads[[1, 0, 3, 2]].take(pairs.one, 1) + pads.take(pairs.other, 1) + CLEARANCE)

    def _open_gaps(self, pairs: Pairs, levels: Floats) -> Floats:
        """The room to spare on each side at some levels, in units; none on a side that the pair is not on now."""
        boxes = self.parts.boxes(levels)
        gaps = self._bare_gaps(pairs, boxes)
        is_open = (gaps if levels is self.levels else self._bare_gaps(pairs, self._boxes)) > APART
        gaps[2:] *= np.maximum(boxes[:, 0][pairs.one], boxes[:, 0][pairs.other])
        return np.where(is_open, gaps - self._needs(pairs), -np.inf)

    def spare(self) -> Forms:
        """How much further apart than it must be each pair is."""
        pairs, sides, rows = self.pairs, self.sides, np.arange(len(self.sides))
        bounds, boxes, is_angle = self.parts.bounds, self._boxes, sides >= 2
        low, high = np.where(sides % 2, pairs.other, pairs.one), np.where(sides % 2, pairs.one, pairs.other)
        ring = bounds[np.where(boxes[low, 0] > boxes[high, 0], low, high), 0]
        radius, needs = np.where(is_angle, self.levels[ring], 1.0), self._needs(pairs)[sides, rows]
        # An angle of at least `need / radius` is a convex demand, so its gradient never asks for too much.
        levels = side_by_side(bounds[high, 2 * is_angle], bounds[low, 2 * is_angle + 1], ring)
        slopes = side_by_side(radius, -radius, is_angle * needs / radius)
        return Forms(self._bare_gaps(pairs, boxes)[sides, rows] * radius - needs, levels, slopes)

    def watch(self, levels: Floats) -> tuple[bool, float]:
        """Adds the pairs that would clash at other levels. Says if there were any, and how far it is safe to go."""
        pairs = self._near(levels, CLEARANCE / 2)
        gaps = self._open_gaps(pairs, levels)
        best = gaps.max(0)
        clashing = (best < -CLEARANCE / 4) & (best > -np.inf)
        if not clashing.any():
            return False, 1.0
        pairs, sides = pairs.take(clashing), gaps.compress(clashing, 1).argmax(0)
        now, then = (self._bare_gaps(pairs, boxes) for boxes in (self._boxes, self.parts.boxes(levels)))
        shares = np.where(now > APART, CLOSING * now / np.maximum(now - then, APART), 0.0)
        new = ~np.isin(self._codes(pairs), self._codes(self.pairs))
        self.pairs = Pairs(*(np.append(*both) for both in zip(self.pairs, pairs.take(new), strict=True)))
        self.sides = np.append(self.sides, sides[new])
        return bool(new.any()), float(shares.max(0).min(initial=1.0))

    def _codes(self, pairs: Pairs) -> Ints:
        laps = np.round(pairs.laps / math.tau).astype(np.intp)
        count = len(self.parts.pads)
        low, high = np.minimum(pairs.one, pairs.other), np.maximum(pairs.one, pairs.other)
        return np.asarray((np.where(pairs.one > pairs.other, -laps, laps) * count + low) * count + high)
