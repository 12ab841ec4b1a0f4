"""Labels among the ink of one draft: where a candidate stands, what it costs by itself, and what it comes near.

A *candidate* is a form in a slot, and its code is `form * slots.COUNT + slot`.
"""

from copy import copy
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from mapgen.layout.drafts.draft import Draft, Sites
from mapgen.layout.naming import contact, slots
from mapgen.layout.naming.bodies import Bodies, find_fixtures, ink_bodies, upright_boxes
from mapgen.metrics import NAME_SIZE
from mapgen.numeric.arrays import (
    Bools,
    Floats,
    Ints,
    Points,
    overlapping,
    overlapping_by_group,
    picked,
    side_by_side,
)
from mapgen.quality import weights
from mapgen.type.wrapping import Block

GAP = 3.4  # from a marker to its own label
OFF_LINE = 2.8  # from any stroke to a label
FARTHEST = 1.4 * NAME_SIZE  # from a marker to its name
NEARLY_TOO_FAR = 3.0, 0.4  # within so much of the farthest, each unit has this further price
FARTHEST_BADGE = 2.0 * NAME_SIZE
LONGEST_PUSH = 2.3 * NAME_SIZE  # along its own track; twice that for a row of a nested name
NEARER = 0.25 * NAME_SIZE + 2.4  # a name is so much nearer to its own marker than to any other
CLEARLY_NEARER = NAME_SIZE  # a badge is so much nearer to its own terminus than to another
ROW_REACH = 2.2 * NAME_SIZE + 2.0  # how far a reader follows a name's row in search of a marker
BETWEEN_NAMES = (9.0, 2.4, 4.6)  # across; down between single rows; down otherwise
OFF_TIP = 3.0  # ranks, for badges at right angles to the end of their line
TOLERANCE = 1.2  # the part of each of those gaps that a label may lack without a fault
HUB_PUSH = 0.7 * NAME_SIZE  # beyond it, the hub's spokes make way for a label and not the label for them
LEVEL_FLIP = 0.01  # the share of a flip's price that is paid on a level run
OUT_OF_REACH = 1000.0  # the price of a label that cannot stand near its marker

_fixtures = lru_cache(maxsize=4)(find_fixtures)


class Labels(NamedTuple):
    """Candidates in their places. `gaps` are from their markers."""

    codes: Ints
    items: Ints
    stations: Ints
    centres: Points
    halves: Floats
    gaps: Floats
    costs: Floats

    def take(self, which: Ints | Bools) -> "Labels":
        return Labels._make(picked(which, self))

    def boxes(self, margin: Floats | float = 0.0) -> Floats:
        return upright_boxes(self.centres, self.halves[:, 0] + margin, self.halves[:, 1] + margin)


class Contacts(NamedTuple):
    """Label `one` is near a body that hangs from `points`, which move with `sites`."""

    one: Ints
    sites: Sites
    points: Points
    offsets: Points
    normals: Points
    distances: Floats
    apart: Points
    solid: Bools
    is_own: Bools


class Scene:
    """`shown` marks the labels that stand beside a marker, which are all but a name inside the hub."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.items = draft, draft.plan.items
        self._text = draft.plan.network.look.text  # what is measured in font sizes grows with the names
        self._markers = _fixtures(draft.structure).markers
        self.bodies = ink_bodies(draft, _fixtures(draft.structure))
        self.boxes = self.bodies.boxes()
        self._hub = -1 if draft.frame.hub is None else draft.plan.numbers[draft.frame.hub]
        self.shown = ~(
            self.items.is_name & (self.items.stations == self._hub) & (draft.bulk.inside is not None)
        )
        if draft.reserved:
            self.shown &= ~draft.reserved.hidden

    def named(self, choice: Ints, chosen: Labels | None = None) -> "Scene":
        """With another choice of labels, which may have been placed already."""
        scene = copy(self)
        scene.draft = self.draft.but(choice=choice)
        scene.chosen = chosen or self.place(choice[self.shown])
        return scene

    def markers(self, stations: Ints) -> Bodies:
        return self.bodies.take(self._markers[stations])

    def anchors(self, stations: Ints) -> Points:
        return self.bodies.centres[self._markers[stations]]

    @cached_property
    def chosen(self) -> Labels:
        assert self.draft.choice is not None
        return self.place(self.draft.choice[self.shown])

    @cached_property
    def tips(self) -> Points:
        """By station, the direction that points on past the lines that end there."""
        frame, plan = self.draft.frame, self.draft.plan
        tips = np.zeros(len(plan.keys), complex)
        for station in self.items.stations[~self.items.is_name].tolist():
            key = plan.keys[station]
            going = {(way.line, step) for way in plan.passages[key] for step in (way.one, way.other)}
            for step in plan.leaving[key]:
                if any((line, step) not in going for line in plan.lines[step.track]):
                    dart = frame.first_darts[step]
                    tips[station] -= 1j ** (frame.heading[dart] + 1) * contact.unit(
                        self.draft.nodes[frame.origin[dart]]
                    )
        return contact.unit(tips * (np.abs(tips) > 1e-6))  # lines that end head to head leave no way on

    def may_take(self, codes: Ints) -> Bools:
        forms, slot = np.divmod(codes, slots.COUNT)
        items, owners = self.items, self.items.owners[forms]
        is_name, stations = items.is_name[owners], items.stations[owners]
        at_meeting = self.draft.plan.degrees[stations] > 2
        nests = is_name & (items.rows[forms] > 1) & (stations != self._hub)
        special = at_meeting & (nests | ~slots.IS_NESTED[slot])
        is_ahead = ~is_name & (self.tips[stations] != 0)
        return np.asarray(np.where(slot == slots.AHEAD, is_ahead, (slot < slots.FIRST_NESTED) | special))

    def place(self, codes: Ints) -> Labels:
        """`codes` are in order."""
        items = self.items
        forms, slot = np.divmod(codes, slots.COUNT)
        owners, halves = items.owners[forms], items.halves[forms]
        stations, is_name = items.stations[owners], items.is_name[owners]
        tips, farthest = self.tips[stations], np.where(is_name, FARTHEST * self._text, FARTHEST_BADGE)
        pushes = np.where(slot == slots.AHEAD, tips, slots.PUSHES[slot])
        starts = slots.starts(items, forms, slot) + slots.shifts(self.markers(stations), slot)
        if room := self.draft.reserved:
            starts = np.where(
                room.codes[owners] == codes, room.centres[owners] - self.anchors(stations), starts
            )
        moves, further, gaps = self._pushed(owners, starts, halves, pushes)
        gaps += items.margins[forms, (slots.SIDES[slot].imag < 0) * 1] * (slots.LEVELS[slot] == slots.CLEAR)
        indents = np.zeros(len(codes))
        if len(nested := np.flatnonzero(slots.IS_NESTED[slot])):
            firsts, widths, row_moves, row_further, row_gaps = self.nested_rows(codes[nested])
            near, far = (
                np.minimum.reduceat(row_moves, firsts),
                np.maximum.reduceat(row_moves + widths, firsts),
            )
            indents[nested] = np.maximum.reduceat(row_moves, firsts) - near
            moves[nested], halves[nested, 0] = (near + far) / 2 - halves[nested, 0], (far - near) / 2
            gaps[nested], further[nested] = (
                np.minimum.reduceat(row_gaps, firsts),
                np.maximum.reduceat(row_further, firsts) / 2,
            )
        centres = self.anchors(stations) + starts + pushes * moves
        fails = (gaps > farthest) | (further > LONGEST_PUSH)
        fails |= ~self.may_take(codes)
        rank = np.where(
            is_name, slots.RANKS[slot], OFF_TIP * (slot != slots.AHEAD) * (1.5 - (pushes * tips.conj()).real)
        )
        costs = (
            weights.WRAP * items.costs[forms] * np.maximum(items.costs[forms], 1.0)
            + weights.SLOT * rank
            + weights.NAME_GAP * (gaps - GAP + 3 * indents)
            + weights.DOUBTFUL_BADGE * self._doubts(owners, centres, halves, gaps)
            + weights.LABEL * slots.misses(items.wishes[owners], slot)
            + NEARLY_TOO_FAR[1] * np.maximum(gaps - farthest + NEARLY_TOO_FAR[0], 0.0)
            + fails * (OUT_OF_REACH + further)
        )
        return Labels(
            codes, owners, stations, centres, halves, np.minimum(gaps, FARTHEST * self._text), costs
        )

    def _doubts(self, owners: Ints, centres: Points, halves: Floats, gaps: Floats) -> Floats:
        """For badges, by how many units they fail to be clearly nearer to their own terminus than to any other."""
        items, doubts = self.items, np.zeros(len(owners))
        badges, termini = np.flatnonzero(~items.is_name[owners]), items.stations[~items.is_name]
        if not len(badges):
            return doubts
        wanted, markers = gaps[badges].clip(max=FARTHEST_BADGE) + CLEARLY_NEARER, self.markers(termini)
        one, other = overlapping(
            upright_boxes(centres[badges], *(halves[badges].T + wanted)), markers.boxes()
        )
        if (is_foreign := termini[other] != items.stations[owners[badges[one]]]).any():
            one, near = one[is_foreign], markers.take(other[is_foreign])
            distances = contact.distances_to(centres[badges[one]], halves[badges[one]], near)
            np.maximum.at(doubts, badges[one], wanted[one] - distances)
        return doubts

    def _pushed(
        self, owners: Ints, starts: Points, halves: Floats, pushes: Points, limit: float = LONGEST_PUSH
    ) -> tuple[Floats, Floats, Floats]:
        """How far each box moves, how much of that its own track asks for, and its gap from its marker then."""
        stations = self.items.stations[owners]
        markers = self.markers(stations)
        normals, distances = contact.reaches(halves, markers)
        least = np.clip(contact.escapes(starts, pushes, normals, distances + GAP)[1], 0.0, OUT_OF_REACH)
        further = self._off_own_track(
            owners, markers.centres + starts + pushes * least, halves, pushes, limit
        )
        # A label keeps off the lines that go round the hub, but its gap counts from the disc inside them.
        is_disc, bypass = self.is_disc(stations), self.draft.bulk.bypass
        further = np.where(is_disc, np.minimum(further, max(HUB_PUSH - bypass, 0.0)), further)
        moves = least + np.minimum(further, limit)
        return (
            moves,
            further,
            contact.distances_to(markers.centres + starts + pushes * moves, halves, markers)
            + is_disc * bypass,
        )

    def nested_rows(self, codes: Ints) -> tuple[Ints, Floats, Floats, Floats, Floats]:
        """Where each code's rows begin among all of them; and each row's width, with what `_pushed` says of it."""
        forms, slot = np.divmod(codes, slots.COUNT)
        blocks = [block for form in forms.tolist() if isinstance(block := self.items.forms[form], Block)]
        rows = [row for block in blocks for row in block.rows]
        widths, tops, bottoms = np.array([(row.width, row.top, row.bottom) for row in rows]).T
        counts = self.items.rows[forms]
        middles = self.items.levels[forms, slots.MIDDLE] - slots.sinks(self.items, forms, slot)
        forms, pushes, middles = (np.repeat(each, counts) for each in (forms, slots.PUSHES[slot], middles))
        starts = pushes * widths / 2 + 1j * ((tops + bottoms) / 2 - middles)
        halves = side_by_side(widths, bottoms - tops) / 2
        moves, further, gaps = self._pushed(
            self.items.owners[forms], starts, halves, pushes, 2 * LONGEST_PUSH
        )
        # It is the words that must be near their marker, and not a row of codes.
        gaps[[bool(row.tags) for row in rows]] = np.inf
        return np.cumsum(counts) - counts, widths, moves, further, gaps

    def is_disc(self, stations: Ints) -> Bools:
        """Whether each is a hub with a disc, whose spokes make way for its labels."""
        return np.asarray((stations == self._hub) & self.draft.has_disc)

    def is_own(self, stations: Ints, bodies: Ints) -> Bools:
        """Whether each body is part of the arc or the spoke that a station lies on, which its labels keep off."""
        frame, runs = self.draft.frame, self.bodies.runs[bodies]
        nodes = self.draft.structure.station_nodes.T.take(stations, 1)
        on_run = ((frame.ring[nodes] == runs) | (frame.column[nodes] == runs)).any(0)
        is_corner = (runs < 0) & (self.bodies.stations[bodies] < 0) & (self.bodies.one[bodies] == nodes[0])
        at_hub = (frame.ring[self.bodies.one[bodies]] == frame.rim_ring) & (runs >= 0)
        return np.asarray(np.where(stations == self._hub, at_hub, on_run | is_corner))

    def _off_own_track(
        self, owners: Ints, centres: Points, halves: Floats, pushes: Points, limit: float
    ) -> Floats:
        """How much further each label must be pushed to clear its own track. What lies beyond `limit` is not seen."""
        bodies, stations, half_way = self.bodies, self.items.stations[owners], pushes * limit / 2
        across, down = halves[:, 0] + np.abs(half_way.real), halves[:, 1] + np.abs(half_way.imag)
        boxes = upright_boxes(centres + half_way, across + OFF_LINE + 1, down + OFF_LINE + 1)
        one, other = overlapping_by_group(
            boxes, owners, self.boxes, lambda label, body: self.is_own(stations[label], body)
        )
        near = bodies.take(other)
        normals, distances = contact.reaches(halves.take(one, 0), near)
        first, last = contact.escapes(
            centres[one] - near.centres, pushes[one], normals, distances + OFF_LINE + 0.1
        )
        further = np.zeros(len(centres))
        # Pushed off one piece of track, a label may land on the next.
        while (blocks := (first < further[one] + GAP) & (last > np.maximum(first, further[one]))).any():
            np.maximum.at(further, one[blocks], last[blocks])
        return np.minimum(further, OUT_OF_REACH)

    def near_ink(self, labels: Labels, margin: float) -> Contacts:
        """Each label with each body that is within `margin` of being too close to it."""
        bodies, is_name = self.bodies, self.items.is_name[labels.items]
        slot, aside = labels.codes % slots.COUNT, (labels.centres - self.anchors(labels.stations)).real
        # Over the end of a long marker that slants, a name is as far to one side of its middle as at a corner.
        at_end = (slots.LEVELS[slot] == slots.CLEAR) & (np.abs(aside) > labels.halves[:, 0])
        at_corner = (slots.AT_CORNER[slot] | at_end) & is_name
        off_markers = np.where(is_name, labels.gaps + NEARER * max(1.0, self._text), GAP + 1)
        boxes = labels.boxes(off_markers + margin)
        reach = ROW_REACH * self._text
        boxes[at_corner] += [-reach / 2, 0, reach / 2, 0]
        one, other = overlapping_by_group(
            boxes,
            labels.items,
            self.boxes,
            lambda label, body: bodies.stations[body] != labels.stations[label],
        )
        is_own = self.is_own(labels.stations[one], other) & ~self.is_disc(labels.stations[one])
        # The rows of a nested name keep off their own track, though the box round them does not.
        wanted = ~(is_own & slots.IS_NESTED[slot[one]])
        one, other, is_own = one[wanted], other[wanted], is_own[wanted]
        centres, halves = labels.centres[one], labels.halves.take(one, 0)
        room = np.where(bodies.stations[other] >= 0, off_markers[one], OFF_LINE)
        # A name at a corner is level with no marker, so its rows must not lead to another.
        rows = np.flatnonzero(at_corner[one] & (bodies.stations[other] >= 0))
        first, _, last = self.items.levels[labels.codes[one[rows]] // slots.COUNT].T
        shift = -np.sign(aside[one[rows]]) * (halves[rows, 0] + reach / 2) + 1j * (
            (first + last) / 2 - halves[rows, 1]
        )
        centres = np.append(centres, centres[rows] + shift)
        halves = np.vstack([halves, side_by_side(np.full(len(rows), reach / 2), (last - first) / 2)])
        again = np.append(np.arange(len(one)), rows)
        one, other, is_own = one[again], other[again], is_own[again]
        room = np.append(room, np.full(len(rows), TOLERANCE + 0.6))
        near, anchors = bodies.take(other), self.anchors(labels.stations[one])
        # The hub's name stays where it is, so what it meets must swing out of its way.
        anchors = np.where(labels.stations[one] == self._hub, centres, anchors)
        sites, points = near.nearest(anchors)
        normals, distances = contact.reaches(halves, near)
        return Contacts(
            one,
            sites,
            points,
            centres - near.centres,
            normals,
            distances + room,
            contact.unit(anchors - points),
            (near.stations < 0) & ~is_own & (labels.stations[one] != self._hub),
            is_own,
        )

    def room_between(self, one: Labels, other: Labels) -> tuple[Floats, Floats]:
        """How far apart the middles of two labels must be, across or else down."""
        rows = [self.items.rows[labels.codes // slots.COUNT] for labels in (one, other)]
        down = np.where(rows[0] + rows[1] > 2, BETWEEN_NAMES[2], BETWEEN_NAMES[1])
        across = np.where(one.stations == other.stations, BETWEEN_NAMES[2], BETWEEN_NAMES[0])
        halves = one.halves + other.halves
        return halves[..., 0] + across, halves[..., 1] + down

    @cached_property
    def runs(self) -> tuple[Ints, Ints, Points]:
        """The names of neighbouring stops on a straight, and the direction from the one to the other."""
        plan, frame = self.draft.plan, self.draft.frame
        name = np.full(len(plan.keys), -1)
        wanted = np.flatnonzero(self.items.is_name & self.shown)
        name[self.items.stations[wanted]] = wanted
        name[plan.degrees > 2] = -1
        ends = plan.track_stations[
            [len({frame.heading[dart] for dart in walk}) == 1 for walk in frame.walks[: len(plan.ends)]]
        ]
        ends = ends[(name[ends] >= 0).all(1)]
        return name[ends[:, 0]], name[ends[:, 1]], contact.unit(np.diff(self.draft.stations[ends])[:, 0])

    def flips(self, one: Labels, other: Labels, directions: Points) -> Floats:
        """The price of each pair of neighbours' names. On a level run they may take turns above and below."""
        sides = [
            ((labels.centres - self.anchors(labels.stations)) / directions).imag > 0
            for labels in (one, other)
        ]
        steepness = np.interp(np.abs(directions.imag), [0.3, 0.48], [LEVEL_FLIP, 1.0])
        return np.asarray(weights.FLIP * steepness * (sides[0] != sides[1]))
