"""The part of a drawing that a change can see, as a draft of its own, so that the work follows the change's size.

held ────○───────○═══════●═══════○───────○──── held       ═  free lines: each of their levels may move,
         │               ║                                   unless a held line has an end or a bend on it
         ○ cut           ●                                ○  a station that lacks a track here has no labels
"""

from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from mapgen.drawn.passages import Passage
from mapgen.layout.change.drawing import INNER, NUMBER, SWEEP, Drawing, path_of
from mapgen.layout.change.release import Release
from mapgen.layout.drafts.draft import Anchors, Draft, Surroundings
from mapgen.layout.drafts.frame import Frame
from mapgen.layout.drafts.paths import Line
from mapgen.layout.drafts.plan import Plan
from mapgen.layout.drafts.structure import Structure
from mapgen.layout.naming import slots
from mapgen.layout.naming.items import Items
from mapgen.layout.terms import grid
from mapgen.numeric.arrays import Bools, Ints, expanded, picked
from mapgen.shape import Step

NEARLY_MET = 0.02  # of the radius: a wish that is missed by less keeps what it has got
HOLD_ON_GRID = 4.0  # times as firmly as any other column


class Part(Plan):
    """The plan of an excerpt. What it cannot work out from its own tracks, it is given from the whole's."""

    @property
    def is_whole(self) -> bool:
        return False


@dataclass(frozen=True, eq=False)
class Excerpt:
    """`tracks` are those in sight, in order, and the water is all there. `free` are the lines that may move.

    The `loose` stations go where they look best. The labels of the `unsettled` are chosen again. The ring of each
    of the `pinned` stations is held. Two excerpts are equal when they must settle alike.
    """

    drawing: Drawing
    release: Release
    tracks: Sequence[int]
    free: Collection[int]
    loose: frozenset[str] = frozenset()
    unsettled: frozenset[str] = frozenset()
    pinned: frozenset[str] = frozenset()

    @cached_property
    def numbers(self) -> list[int]:
        """Those of its lines in the drawing."""
        return [*self.tracks, *self.drawing.water]

    @cached_property
    def _keys(self) -> list[str]:
        whole = self.drawing.plan
        return sorted(
            {key for track in self.tracks for key in whole.ends[track]}, key=whole.numbers.__getitem__
        )

    @cached_property
    def _uncut(self) -> list[str]:
        whole, tracks = self.drawing.plan, set(self.tracks)
        return [key for key in self._keys if all(step.track in tracks for step in whole.leaving[key])]

    @cached_property
    def _labels(self) -> tuple[Ints, Ints, Ints]:
        """The whole's numbers of its labels and of their forms, and by how much each label's codes are lower here."""
        whole = self.drawing.plan
        labels = np.array(
            sorted(label for key in self._uncut for label in whole.labels_at.get(key, ())), np.intp
        )
        owners, forms = expanded(labels, whole.items.owners)
        firsts = np.searchsorted(owners, np.arange(len(labels)))
        return labels, forms, (forms[firsts] - firsts) * slots.COUNT

    @cached_property
    def choice(self) -> Ints:
        codes = self.drawing.choice[self._labels[0]]
        return np.where(codes < 0, -1, codes - self._labels[2])

    @cached_property
    def plan(self) -> Plan:
        drawing, whole, keys = self.drawing, self.drawing.plan, self._keys
        local, known = {track: number for number, track in enumerate(self.tracks)}, set(keys)
        wishing = [key for key in keys if key in self.release.wishes or key in self.loose]
        ends, lines = [whole.ends[track] for track in local], [whole.lines[track] for track in local]
        part = Part(whole.network, whole.font, ends, lines, {}, frozenset(), drawing.radius)
        vars(part).update(
            {name: getattr(whole, name) for name in ("stopping", "roles", "blocks", "widths")},
            keys=keys,
            passages={
                key: [
                    Passage(
                        line, Step(local[one.track], one.forward), Step(local[other.track], other.forward)
                    )
                    for line, one, other in whole.passages[key]
                    if one.track in local and other.track in local
                ]
                for key in keys
            },
            plain=whole.plain.intersection(self._uncut),
            walks=[walk for walk in whole.walks if known.issuperset(walk)],
            bearings={key: whole.bearings[key] for key in wishing if key in whole.bearings},
            rings={key: drawing.wished(key).radius / drawing.radius for key in wishing if key in whole.rings},
            ground=whole.ground[[whole.numbers[key] for key in keys]],
            items=self._items(),
            strokes=[whole.strokes[track] for track in local],
            lanes=[drawing.lanes[track] for track in local] if drawing.lanes else (),
        )
        return part

    def _items(self) -> Items:
        whole, (labels, forms, _) = self.drawing.plan, self._labels
        items, stations = whole.items, [whole.numbers[key] for key in self._keys]
        return Items(
            np.searchsorted(stations, items.stations[labels]),
            items.is_name[labels],
            items.wishes[labels],
            np.searchsorted(labels, items.owners[forms]),
            [items.forms[form] for form in forms.tolist()],
            *picked(forms, (items.halves, items.levels, items.margins, items.rows, items.costs)),
        )

    def labels_of(self, keys: Collection[str]) -> Bools:
        return np.array([key in keys for key in self._keys])[self.plan.items.stations]

    @cached_property
    def frame(self) -> Frame:
        drawing, count = self.drawing, len(self.tracks)
        paths = [path_of(own, drawing.lines[number], count) for own, number in enumerate(self.numbers)]
        return Frame(self.plan, drawing.hub if drawing.hub in self.plan.numbers else None, paths)

    @cached_property
    def draft(self) -> Draft:
        frame = self.frame
        held = self._counts(frame, [number not in self.free for number in self.numbers], ()) > 0
        for key, is_ring in self._pins():
            held[(frame.ring if is_ring else frame.column)[list(frame.seats.get(key, ()))]] = True
        draft = Draft(Structure(frame), frame.start, choice=self.choice, regular=1.0, held=held)
        if not self.release.is_edit:
            return replace(draft, surroundings=self._surroundings())
        counts = self._counts(
            frame, [number not in self.release.tracks for number in self.numbers], self.loose
        )
        holds, spokes = np.maximum(counts, held).astype(float), grid.spokes_of(draft)
        holds[spokes.columns[np.abs(spokes.misses) < grid.EXACT_ANGLE]] *= HOLD_ON_GRID
        return replace(draft, anchors=Anchors(draft.levels, holds))

    def _counts(self, frame: Frame, wanted: Sequence[bool], but: Collection[str]) -> Ints:
        """By level, how many ends and bends of some lines lie on it, but for those at some stations."""
        nodes = set[int]()
        for walk in (walk for walk, is_wanted in zip(frame.walks, wanted, strict=True) if is_wanted):
            turning = (
                after for before, after in pairwise(walk) if frame.heading[before] != frame.heading[after]
            )
            nodes.update(frame.origin[dart] for dart in (walk[0], *turning, walk[-1] ^ 1))
        own = [node for node in nodes if frame.owner.get(node) not in but]
        return np.bincount(np.append(frame.ring[own], frame.column[own]), minlength=frame.size)

    def _pins(self) -> Iterator[tuple[str, bool]]:
        """The stations whose ring, or else column, is where it was wished, or is what a `ring` names."""
        drawing, whole, asked = self.drawing, self.drawing.plan, self.release.wishes
        for key in (key for key in self._keys if key not in asked and key not in self.loose):
            is_met = (key in whole.rings or key in whole.bearings) and drawing.miss(
                key
            ) < NEARLY_MET * drawing.radius
            follows = is_met and key in whole.rings and whole.rings[key] not in asked
            if follows or key in whole.followers or key in self.pinned:
                yield key, True
            if is_met and key in whole.bearings:
                yield key, False

    def _surroundings(self) -> Surroundings | None:
        drawing, count = self.drawing, len(self.drawing.plan.ends)
        if drawing.extents is None:
            return None
        is_outside = np.ones(len(drawing.lines), bool)
        is_outside[self.numbers] = False
        arcs = drawing.pieces[
            is_outside[drawing.pieces[:, NUMBER].astype(np.intp)] & (drawing.pieces[:, SWEEP] > 0)
        ]
        extents = drawing.extents[is_outside[:count]].max(0, initial=0.0)
        return Surroundings(tuple(extents.tolist()), tuple(np.unique(arcs[:, INNER]).tolist()))

    def pasted(self, lines: Sequence[Line], choice: Ints) -> Drawing:
        """The drawing with the excerpt's own lines and labels."""
        whole = self.drawing.choice.copy()
        whole[self._labels[0]] = choice + self._labels[2]
        changes = {
            number: line for number, line in zip(self.numbers, lines, strict=True) if number in self.free
        }
        return replace(self.drawing.changed(changes), choice=whole)

    @cached_property
    def _facts(self) -> Hashable:
        plan, release, network = self.plan, self.release, self.plan.network
        return (
            tuple(
                (self.drawing.lines[each], each in self.free, each in release.tracks) for each in self.numbers
            ),
            (
                *plan.ends,
                *plan.lines,
                *plan.walks,
                *plan.bearings.items(),
                *plan.rings.items(),
                *self._pins(),
            ),
            tuple((plan.roles.get(key), plan.stopping[key], *plan.passages[key]) for key in plan.keys),
            tuple((line, plan.widths[line], stroke) for own in plan.strokes for line, stroke in own.items()),
            tuple((key, *own.items()) for lanes in plan.lanes for key, own in lanes.items()),
            (*plan.items.forms, plan.items.wishes.tobytes(), self.choice.tobytes(), *self._uncut),
            (self.loose, self.unsettled, release.wishes, self.drawing.hub, self.drawing.radius),
            (network.look, network.water, tuple(network.lines), release.is_edit or self._surroundings()),
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Excerpt) and self._facts == other._facts

    def __hash__(self) -> int:
        return hash(self._facts)
