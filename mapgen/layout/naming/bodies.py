"""The ink as boxes with round corners, which is how names see it."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mapgen.drawn.markers import corner_rounding
from mapgen.layout.drafts.bulk import HEADINGS, HUB_OVERLAP, Bulk
from mapgen.layout.drafts.draft import Draft, Sites, polar
from mapgen.layout.drafts.frame import Frame
from mapgen.layout.drafts.structure import Structure
from mapgen.layout.inking.joints import swerve_length
from mapgen.metrics import CORNER_RADIUS, LINE_WIDTH, TICK_REACH, WATER_CORNER
from mapgen.numeric.arrays import Bools, Floats, Ints, Points, picked, side_by_side

FLATNESS = 0.5  # how far an arc may stray from the box that stands for a part of it
DIAGONAL = complex(1, 1) / math.sqrt(2)


class Bodies(NamedTuple):
    """Each reaches `rounding` beyond a box that lies along its `axis`, and moves with the nodes `one` and `other`.

    The box's ends are at the shares `first` and `last` of the way between those nodes. `stations` has a marker's
    station, and `runs` the ring or column of a piece of track; each is -1 for other bodies.
    """

    centres: Points
    axes: Points
    lengths: Floats  # half of each
    widths: Floats  # half of each
    rounding: Floats
    one: Ints
    other: Ints
    first: Floats
    last: Floats
    stations: Ints
    runs: Ints

    def take(self, which: Ints | Bools) -> "Bodies":
        return Bodies._make(picked(which, self))

    def boxes(self) -> Floats:
        """Upright, round each body."""
        x, y = np.abs(self.axes.real), np.abs(self.axes.imag)
        across = self.lengths * x + self.widths * y + self.rounding
        down = self.lengths * y + self.widths * x + self.rounding
        return upright_boxes(self.centres, across, down)

    def nearest(self, points: Points) -> tuple[Sites, Points]:
        """Where on each body's middle line it is nearest to a point."""
        along = np.clip(((points - self.centres) / self.axes).real, -self.lengths, self.lengths)
        share = self.first + (self.last - self.first) * (0.5 + along / np.maximum(2 * self.lengths, 1e-9))
        return Sites(self.one, self.other, share), self.centres + along * self.axes


class Fixtures(NamedTuple):
    """Bodies that stand at a node, in that node's own frame. See `bulk` for how its offsets count."""

    bodies: Bodies
    markers: Ints  # by station, the index of its marker's body, or -1


def upright_boxes(centres: Points, across: Floats, down: Floats) -> Floats:
    return side_by_side(
        centres.real - across, centres.imag - down, centres.real + across, centres.imag + down
    )


def ink_bodies(draft: Draft, fixtures: Fixtures) -> Bodies:
    """The markers, corners and swerves, in the order of the fixtures, and then the pieces of track."""
    return Bodies._make(
        np.concatenate(both) for both in zip(_placed(draft, fixtures.bodies), _track(draft), strict=True)
    )


def find_fixtures(structure: Structure) -> Fixtures:
    frame, bulk, plan = structure.frame, structure.bulk, structure.frame.plan
    rows, markers = list[tuple[complex, ...]](), np.full(len(plan.keys), -1)
    ticks = plan.network.look.stops == "ticks"
    for key, (role, low, high, radius, on_bend) in bulk.footprints.items():
        size = high - low
        axis, halves = (
            (size / abs(size), (abs(size), 0.0)) if on_bend and size else (1, (size.real, size.imag))
        )
        nodes = frame.seats.get(key) or (_hub_port(frame),) * 2
        radius = max(radius, (TICK_REACH - 1.5) * (ticks and role == "stop"))
        extra = 0.0 if on_bend else corner_rounding(min(halves), radius)
        halves, radius = (halves[0] - 2 * extra, halves[1] - 2 * extra), radius + extra
        markers[plan.numbers[key]] = len(rows)
        rows.append(
            (
                (low + high) / 2,
                axis,
                halves[0] / 2,
                halves[1] / 2,
                radius,
                *nodes,
                0.5,
                0.5,
                plan.numbers[key],
                -1,
            )
        )
    corners = {(way.one, way.other) for meeting in frame.meetings for way in meeting.ways}
    for steps, walk in zip(frame.steps, frame.walks, strict=True):
        corners |= set() if steps else {(before ^ 1, after) for before, after in pairwise(walk)}
    for darts in sorted(corners):
        arc, spoke = sorted(darts, key=lambda dart: frame.heading[dart] % 2)
        is_water, node = frame.is_water[arc // 2], frame.origin[arc]
        if (frame.heading[arc] - frame.heading[spoke]) % 2 and (
            is_water or (bulk.turns[arc] and bulk.turns[spoke])
        ):
            inwards = HEADINGS[frame.heading[arc]] + HEADINGS[frame.heading[spoke]]
            half, radius = (
                (plan.network.water_width / 2, WATER_CORNER) if is_water else (LINE_WIDTH / 2, CORNER_RADIUS)
            )
            inner = complex(
                bulk.sides[spoke // 2, int(inwards.real > 0)], bulk.sides[arc // 2, int(inwards.imag > 0)]
            )
            middle = inner + inwards * (radius * (1 - math.sqrt(0.5)) - half)
            rows.append(
                (middle, 1j * inwards / abs(inwards), radius / 4, 0.0, half, node, node, 0.5, 0.5, -1, -1)
            )
    rows += [*_swerves(bulk), *_tight_corners(bulk)]
    kinds = (complex, complex, float, float, float, np.intp, np.intp, float, float, np.intp, np.intp)
    return Fixtures(
        Bodies._make(np.array([row[n] for row in rows], kind) for n, kind in enumerate(kinds)), markers
    )


def _swerves(bulk: Bulk) -> Iterator[tuple[complex, ...]]:
    """Where a line changes lanes in the open, and so runs outside the narrower of two bundles."""
    frame = bulk.frame
    for station, _, ways in frame.meetings:
        for line, *darts in ways:
            one, other = (bulk.offsets[dart // 2][line] for dart in darts)
            if one == other or line in frame.plan.stopping.get(station or "", ()):
                continue
            (node, again), (ahead, back) = (
                [own[dart] for dart in darts] for own in (frame.origin, frame.heading)
            )
            low, high = np.sort(bulk.sides[[dart // 2 for dart in darts]], axis=None)[1:3]
            if node == again and ahead ^ back == 2 and (min(one, other) < low or max(one, other) > high):
                aside, runs = (1, frame.column) if ahead % 2 else (1j, frame.ring)
                half = HEADINGS[ahead] * swerve_length(abs(one - other)) + aside * (one - other) / 2
                middle, radius = aside * (one + other) / 2, frame.plan.widths[line] / 2
                yield middle, half / abs(half), abs(half), 0.0, radius, node, node, 0.5, 0.5, -1, runs[node]


def _tight_corners(bulk: Bulk) -> Iterator[tuple[complex, ...]]:
    """Where a line turns at a station without stopping, it may reach round the outside of the marker."""
    frame = bulk.frame
    for station, _, ways in (each for each in frame.meetings if each.station in bulk.footprints):
        for line, *darts in (way for way in ways if way.line not in frame.plan.stopping[station or ""]):
            arc, spoke = sorted(darts, key=lambda dart: frame.heading[dart] % 2)
            if (frame.heading[arc] - frame.heading[spoke]) % 2 and frame.origin[arc] == frame.origin[spoke]:
                corner = complex(bulk.offsets[spoke // 2][line], bulk.offsets[arc // 2][line])
                node = frame.origin[arc]
                yield corner, 1, 0.0, 0.0, frame.plan.widths[line] / 2, node, node, 0.5, 0.5, -1, -1


def _hub_port(frame: Frame) -> int:
    """The node from which the hub's footprint is measured."""
    return next(frame.origin[each.darts[0]] for each in frame.meetings if each.station == frame.hub)


def _placed(draft: Draft, local: Bodies) -> Bodies:
    frame, levels = draft.frame, draft.levels
    inner, outer = levels[frame.ring[local.one]], levels[frame.ring[local.other]]
    first = levels[frame.column[local.one]]
    sweep = (levels[frame.column[local.other]] - first) % math.tau
    radii, rounding = (inner + outer) / 2, local.rounding
    if frame.hub is not None:
        at_hub = local.stations == draft.plan.numbers[frame.hub]
        is_disc = at_hub & draft.has_disc
        local = local._replace(centres=local.centres * ~is_disc, lengths=local.lengths * ~is_disc)
        radii, rounding = (
            radii * ~at_hub,
            np.where(is_disc, np.maximum(rounding, radii + HUB_OVERLAP), rounding),
        )
    across = 1j * polar(np.ones(len(radii)), first + sweep / 2)
    # The corner of an outer lane is some way along its arc, which has curved inwards by then.
    sags = local.centres.real**2 / (2 * outer) * ((local.stations < 0) & (local.runs < 0))
    lengths = local.lengths + outer * sweep / 2
    bow = (lengths**2 / (2 * outer)) * ((local.widths > 0) | (sweep > 0))
    widths = local.widths + (outer - inner + bow) / 2
    return local._replace(
        centres=across * (local.centres + 1j * (radii - sags - bow / 2)).conj(),
        # A label sees a round body as an octagon, which is smallest with its further sides on the diagonals.
        axes=np.where(lengths + widths > 0, across * local.axes.conj(), DIAGONAL),
        lengths=lengths,
        widths=widths,
        rounding=rounding,
    )


def _track(draft: Draft) -> Bodies:
    frame, parts = draft.frame, draft.structure.parts
    drawn = np.flatnonzero((parts.edges >= 0) & (frame.users[parts.edges] > 0))
    boxes = parts.boxes(draft.levels)[drawn]
    # The outer lanes of a wide bundle run on until they meet the hub's disc. Where it has none, all run through.
    at_hub = np.flatnonzero(parts.bounds[drawn, 0] == frame.rim_ring)
    rim, aside = boxes[at_hub, 0], np.abs(draft.bulk.sides[parts.edges[drawn[at_hub]]]).max(1)
    boxes[at_hub, 0] = np.sqrt(((rim + HUB_OVERLAP) ** 2 - aside**2).clip(0.0, rim**2)) * draft.has_disc
    sweeps = boxes[:, 3] - boxes[:, 2]
    counts = 1 + (sweeps * np.sqrt(boxes[:, 0] / (8 * FLATNESS))).astype(np.intp)
    part = np.repeat(np.arange(len(drawn)), counts)
    first = (np.arange(len(part)) - np.repeat(np.cumsum(counts) - counts, counts)) / counts[part]
    last, boxes, edges = first + 1 / counts[part], boxes[part], parts.edges[drawn][part]
    is_arc, sides = frame.is_arc[edges], draft.bulk.sides[edges]
    outwards = polar(np.ones(len(part)), boxes[:, 2] + sweeps[part] * (first + last) / 2)
    arc_lengths = (boxes[:, 0] + sides[:, 1]) * sweeps[part] / counts[part]
    return Bodies(
        centres=outwards
        * (boxes[:, :2].mean(1) + np.where(is_arc, sides.mean(1) - FLATNESS / 2, 1j * sides.mean(1))),
        axes=np.where(is_arc, 1j * outwards, outwards),
        lengths=np.where(is_arc, arc_lengths, boxes[:, 1] - boxes[:, 0]) / 2,
        widths=np.ptp(sides, axis=1) / 2 + is_arc * FLATNESS / 2,
        rounding=np.zeros(len(part)),
        one=parts.ends[drawn, 0][part],
        other=parts.ends[drawn, 1][part],
        first=first,
        last=last,
        stations=np.full(len(part), -1),
        runs=np.where(is_arc, frame.ring[frame.tail[edges]], frame.column[frame.tail[edges]]),
    )
