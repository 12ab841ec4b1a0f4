"""Names have room, and stand where a reader looks for them."""

from typing import NamedTuple

import numpy as np

from mapgen.layout.compaction.forms import Forms, Springs, at_least, spring_costs
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.naming import contact
from mapgen.layout.naming.scene import OUT_OF_REACH, Labels, Scene
from mapgen.metrics import WALK_WIDTH
from mapgen.numeric.arrays import Floats, Ints, Points, overlapping, side_by_side
from mapgen.quality import weights

WATCHED = 16.0  # a label with less room than this is held apart


def _spring(draft: Draft) -> tuple[float, float]:
    """The stiffness of a label's room, and the most force that it has. One that needs more must go elsewhere."""
    return weights.NAMES_APART * draft.firmness, weights.NAMES_PUSH * draft.firmness**0.5


def overlap_costs(draft: Draft, gaps: Floats) -> Floats:
    stiffness, force = _spring(draft)
    return spring_costs(gaps, stiffness, -force, 0.0)


class Room(NamedTuple):
    """The springs that keep labels off the ink and off each other, and the two labels of each."""

    springs: list[Springs]
    pairs: Ints


def room(scene: Scene) -> Room:
    labels, draft = scene.chosen, scene.draft
    near = scene.near_ink(labels, WATCHED)
    gaps, pulls = contact.widest_gap(
        near.offsets, near.normals, near.distances, near.apart, near.solid, draft.insists
    )
    # A label keeps off its own track by itself. If it cannot, only another slot will help.
    on_own = np.where(labels.costs[near.one] < OUT_OF_REACH, 0.0, -np.inf)
    close = gaps < np.where(near.is_own, on_own, WATCHED)
    theirs = draft.along(near.sites.take(close), near.points[close], pulls[close])
    off_ink = (_along(scene, labels.take(near.one[close]), pulls[close]) - theirs).valued(gaps[close])
    boxes = labels.boxes(WATCHED / 2)
    one, other = overlapping(boxes, boxes)
    first, second = labels.take(one[one < other]), labels.take(other[one < other])
    apart = contact.unit(scene.anchors(first.stations) - scene.anchors(second.stations))
    normals = np.broadcast_to(np.array([[1], [1j]]), (2, len(apart)))
    gaps, pulls = contact.widest_gap(
        first.centres - second.centres,
        normals,
        np.stack(scene.room_between(first, second)),
        apart,
        False,
        draft.insists,
    )
    off_names = (_along(scene, first, pulls) - _along(scene, second, pulls)).valued(gaps)
    inked = labels.items[near.one[close]]
    pairs = side_by_side(np.append(inked, first.items), np.append(inked, second.items))
    stiffness, force = _spring(draft)
    return Room([at_least(each, stiffness, force) for each in (off_ink, off_names)], pairs)


def _along(scene: Scene, labels: Labels, directions: Points) -> Forms:
    """A label moves with its station, and one of the hub's moves outwards as the disc grows."""
    draft = scene.draft
    forms = draft.along(draft.sites[0].take(labels.stations), draft.stations[labels.stations], directions)
    at_hub = scene.is_disc(labels.stations)
    forms.levels[at_hub, 0] = draft.frame.rim_ring
    forms.slopes[at_hub, 0] = (contact.unit(labels.centres[at_hub]).conj() * directions[at_hub]).real
    return forms


def looks(scene: Scene) -> float:
    """The price of the slots and wrappings, of names that change sides, and of those in the way of a walk."""
    labels, (before, after, directions) = scene.chosen, scene.runs
    one, other = (labels.take(np.searchsorted(labels.items, items)) for items in (before, after))
    own = np.where(labels.costs < OUT_OF_REACH, labels.costs, 0.0)
    return float(own.sum() + scene.flips(one, other, directions).sum() + walk_costs(scene, labels).sum())


def walk_costs(scene: Scene, labels: Labels) -> Floats:
    plan = scene.draft.plan
    if not plan.walks:
        return np.zeros(len(labels.items))
    ends = scene.draft.stations[[[plan.numbers[key] for key in walk] for walk in plan.walks]]
    hulls = side_by_side(ends.real.min(1), ends.imag.min(1), ends.real.max(1), ends.imag.max(1))
    label, walk = overlapping(labels.boxes(WALK_WIDTH), hulls)
    normals = 1j * contact.unit(ends[walk, 1] - ends[walk, 0])
    reach = labels.halves[label, 0] * np.abs(normals.real) + labels.halves[label, 1] * np.abs(normals.imag)
    blocks = np.abs(((labels.centres[label] - ends[walk, 0]) * normals.conj()).real) < reach + WALK_WIDTH
    return np.asarray(weights.ON_WALK * np.bincount(label[blocks], minlength=len(labels.items)))
