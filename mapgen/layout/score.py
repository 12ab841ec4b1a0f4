"""The score of a draft: every term, in one unit. Lower is better. `quality/weights` has the prices."""

from functools import cached_property

import numpy as np

from mapgen.layout.compaction.forms import Springs, Wells, total
from mapgen.layout.compaction.separation import CLEARANCE, Separation
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.naming.scene import OUT_OF_REACH, TOLERANCE, Scene
from mapgen.layout.terms import geography, grid, harmony, names, placing, spacing
from mapgen.layout.terms.shape import shape_terms
from mapgen.layout.terms.sheet import OWN_LEVELS, balance, sheet
from mapgen.numeric.arrays import Floats, Ints
from mapgen.quality import weights

DEMANDS = {"room", "names", "placing", "moved"}  # the terms that may move what was kept
GUIDES = {"moved", "guide"}  # these steer compaction, and are no part of the score
DEEPEST = 30.0
PRESSED = 0.1  # units of room that something lacks when it pushes
INK_TOLERANCE = CLEARANCE / 3  # the part of its room that ink may lack without a fault


class Scored:
    """A draft with its score, of which each part is worked out when it is first needed.

    `springs` are the parts that compaction can lower, and `strain` their sum.
    """

    def __init__(self, draft: Draft, scene: Scene | None = None) -> None:
        self.draft = draft
        self.scene = scene or (None if draft.choice is None else Scene(draft))

    @cached_property
    def separation(self) -> Separation:
        return Separation(self.draft.structure.parts, self.draft.levels)

    @cached_property
    def _ink_room(self) -> list[Springs]:
        return [spacing.apart(self.draft, self.separation), *spacing.room(self.draft)]

    @cached_property
    def _name_room(self) -> names.Room:
        return names.room(self.scene) if self.scene else names.Room([], np.zeros((0, 2), np.intp))

    @cached_property
    def _wells(self) -> dict[str, Wells]:
        return {
            "placing": placing.placing(self.draft),
            "kinks": harmony.diameters(self.draft),
            "shared rings": harmony.shared_rings(self.draft),
            "regular": grid.regular(self.draft),
            "upright": grid.upright(self.draft),
        }

    @cached_property
    def springs(self) -> dict[str, list[Springs]]:
        draft = self.draft
        springs = {
            "room": self._ink_room,
            "names": self._name_room.springs,
            "wobbles": [*spacing.wobbles(draft), *spacing.corners(draft)],
            "markers": spacing.markers(draft),
            **{name: each.springs for name, each in self._wells.items()},
            "sheet": sheet(draft, self.scene.chosen if self.scene else None),
            "spacing": [*spacing.hops(draft), *spacing.walks(draft), *spacing.forks(draft)],
            "geography": [*geography.zones(draft), *geography.compass(draft)],
            "balance": [*balance(draft), *harmony.spread(draft)],
            "moved": geography.moved(draft),
            "guide": geography.guide(draft),
        }
        if draft.anchors is not None:
            # What was kept has been composed already, so taste speaks only of what the edit has added.
            # It may shift the plain stops beside that, and no more.
            holds = np.append(draft.anchors.holds, np.zeros(OWN_LEVELS))
            added, light = holds == 0, holds <= 1
            for name in springs.keys() - DEMANDS:
                springs[name] = [each.only(added, light) for each in springs[name] if len(each.forms)]
        return springs

    @property
    def own_springs(self) -> list[Springs]:
        """All but those between parts, which each step chooses for itself."""
        return [each for group in self.springs.values() for each in group][1:]

    @cached_property
    def _smooth(self) -> dict[str, float]:
        """Each term as far as it has no steps."""
        terms = {name: total(springs) for name, springs in self.springs.items()}
        return terms | {name: terms[name] + each.beyond for name, each in self._wells.items()}

    @property
    def strain(self) -> float:
        return sum(self._smooth.values())

    @cached_property
    def terms(self) -> dict[str, float]:
        terms = {"faults": weights.FAULT * self.faults, **shape_terms(self.draft.structure)}
        terms |= {name: value for name, value in self._smooth.items() if name not in GUIDES}
        terms["names"] += names.looks(self.scene) if self.scene else 0.0
        terms["geography"] += float(geography.against(self.draft).sum())
        return terms

    @property
    def score(self) -> float:
        return sum(self.terms.values())

    def overlaps(self) -> Floats:
        """For each label, the price of the room that it lacks."""
        costs = np.concatenate([each.costs() for each in self._name_room.springs])
        return (
            np.bincount(
                self._name_room.pairs.ravel(), np.repeat(costs, 2), len(self.draft.plan.items.stations)
            )
            / 2
        )

    @property
    def depth(self) -> float:
        """How deep all the overlaps of labels are, each up to a limit."""
        return -sum(float(each.forms.values.clip(-DEEPEST, 0.0).sum()) for each in self._name_room.springs)

    @cached_property
    def faulty_labels(self) -> Ints:
        """Those that touch something, could be misread, or cannot stand near their marker."""
        if self.scene is None:
            return np.zeros(0, np.intp)
        gaps = np.concatenate([each.forms.values for each in self._name_room.springs])
        return np.union1d(self._name_room.pairs[gaps < -TOLERANCE], self._stranded_labels)

    @property
    def _stranded_labels(self) -> Ints:
        """Those that their own track keeps too far from their marker."""
        assert self.scene is not None
        return np.asarray(self.scene.chosen.items[self.scene.chosen.costs >= OUT_OF_REACH])

    @property
    def can_be_mended(self) -> bool:
        """Whether compaction could end a fault. A stranded label pushes on nothing."""
        return self.faults > len(self._stranded_labels)

    @cached_property
    def cramped_nodes(self) -> Ints:
        """One for each place where ink lacks room."""
        pairs, edges, rings = (each.forms.values < -INK_TOLERANCE for each in self._ink_room)
        frame, nodes, ends = self.draft.frame, self.draft.nodes, self.separation.parts.ends
        one, other = (ends[parts[pairs]] for parts in self.separation.pairs[:2])
        is_shorter = np.abs(np.diff(nodes[one])) < np.abs(np.diff(nodes[other]))
        small = np.unique(frame.ring, return_index=True)[1][rings] if rings.any() else frame.tail[:0]
        return np.concatenate([np.where(is_shorter, one, other)[:, 0], frame.tail[edges], small])

    @property
    def faulty_stations(self) -> Ints:
        """Those whose label is at fault, and the nearest to each place where ink is."""
        draft = self.draft
        nearest = np.abs(draft.nodes[self.cramped_nodes, None] - draft.stations).argmin(1)
        return np.union1d(draft.plan.items.stations[self.faulty_labels], nearest)

    def pressed_levels(self) -> Ints:
        """The held ones against which something pushes that is free to move, or that lacks room."""
        held, found = self.draft.held, []
        assert held is not None
        for each in (*self._ink_room, *self._name_room.springs):
            forms = each.forms[each.forms.values < -PRESSED]
            moves = np.abs(forms.slopes) > PRESSED * self.draft.levers[forms.levels]
            matters = (moves & ~held[forms.levels]).any(1) | (forms.values < -TOLERANCE)
            found.append(forms.levels[moves & held[forms.levels] & matters[:, None]])
        return np.unique(np.concatenate(found))

    @property
    def faults(self) -> int:
        """None are counted while names are only guessed at, or still yield."""
        if self.scene is None or self.draft.firmness < 1:
            return 0
        return len(self.faulty_labels) + len(self.cramped_nodes)
