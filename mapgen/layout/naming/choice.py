"""Chooses a candidate for each label, so that their part of the score is least at the present levels.

Labels that could touch pass messages (min-sum belief propagation), which is exact along a run of stops and good
elsewhere. Single changes then mend what loops have left, and the former choice stays if it is no worse.
"""

import numpy as np

from mapgen.layout.naming import contact, slots
from mapgen.layout.naming.scene import BETWEEN_NAMES, OUT_OF_REACH, Labels, Scene
from mapgen.layout.terms.names import overlap_costs, walk_costs
from mapgen.layout.terms.sheet import overhang_costs
from mapgen.numeric.arrays import Bools, Floats, Ints, group_max, overlapping, ranks
from mapgen.quality import weights

KEPT = 9  # candidates of each label that go on to meet those of others
MESSAGES = 10  # rounds
MENDINGS = 6  # rounds


def choose(scene: Scene, free: Bools | None = None, regrets: Floats | None = None) -> Scene:
    """The scene with a code for every label. Only the `free` ones may differ from the draft's own choice.

    There, -1 is none. `regrets` are further prices, by code.
    """
    items, former = scene.items, scene.draft.choice
    former = np.full(len(items.stations), -1) if former is None else former
    free = (former < 0) | (True if free is None else free)
    every = np.arange(len(items.owners) * slots.COUNT)
    owners = items.owners[every // slots.COUNT]
    choice = np.where(former < 0, np.searchsorted(owners, np.arange(len(former))), former)
    if not (free & scene.shown).any():
        return scene.named(choice)
    labels = scene.place(
        every[scene.shown[owners] & ((free[owners] & scene.may_take(every)) | (every == former[owners]))]
    )
    labels = labels.take((labels.costs < OUT_OF_REACH) | (ranks(labels.items, labels.costs) == 0))
    costs = (
        labels.costs + _own_costs(scene, labels, free) + (0.0 if regrets is None else regrets[labels.codes])
    )
    # The former choice always goes on, as the first of its label. So do the best that would enlarge the sheet,
    # or all that go on at the sheet's edge could be in each other's way.
    plain = ranks(labels.items, costs)
    costs += overhang_costs(scene.draft, labels) * free[labels.items]
    rank = np.minimum(ranks(labels.items, costs), 2 * plain + 0.5)
    rank = ranks(labels.items, np.where(labels.codes == former[labels.items], -np.inf, rank))
    table = np.zeros((len(former), KEPT), np.intp)
    unary = np.full(table.shape, 10 * OUT_OF_REACH, np.float32)
    table[labels.items[rank == 0]] = np.flatnonzero(rank == 0)[:, None]
    good = np.flatnonzero(rank < KEPT)
    table[labels.items[good], rank[good]], unary[labels.items[good], rank[good]] = good, costs[good]
    field = _Field(unary, *_pair_costs(scene, labels, table, free))
    picks = min(field.mended(field.believed()), field.mended(np.zeros(len(former), np.intp)), key=field.cost)
    chosen = labels.take(table[np.arange(len(former)), picks][scene.shown])
    choice[scene.shown] = chosen.codes
    return scene.named(choice, chosen)


def _own_costs(scene: Scene, labels: Labels, free: Bools) -> Floats:
    wanted = np.flatnonzero(free[labels.items])
    own = labels.take(wanted)
    near = scene.near_ink(own, 0.0)
    gaps = contact.gaps(
        near.offsets, near.normals, near.distances, near.apart, near.solid, scene.draft.insists
    ).max(0)
    costs = np.zeros(len(labels.items))
    costs[wanted] = np.bincount(near.one, overlap_costs(scene.draft, gaps), len(wanted))
    costs[wanted] += walk_costs(scene, own)
    return costs


def _pair_costs(scene: Scene, labels: Labels, table: Ints, free: Bools) -> tuple[Ints, Ints, Floats]:
    shown, boxes = np.flatnonzero(scene.shown), labels.boxes(BETWEEN_NAMES[0] / 2)[table]
    hulls = np.hstack([boxes[:, :, :2].min(1), boxes[:, :, 2:].max(1)])[shown]
    one, other = (shown[found] for found in overlapping(hulls, hulls))
    before, after, directions = scene.runs
    along = np.minimum(before, after) * len(table) + np.maximum(before, after)
    codes = np.union1d((one * len(table) + other)[one < other], along)
    one, other = np.divmod(codes, len(table))
    first, second = labels.take(table[one][:, :, None]), labels.take(table[other][:, None, :])
    costs = np.zeros((len(one), KEPT, KEPT), np.float32)
    offsets, (across, down) = first.centres - second.centres, scene.room_between(first, second)
    touching = (
        (np.abs(offsets.real) < across)
        & (np.abs(offsets.imag) < down)
        & (free[one] | free[other])[:, None, None]
    )
    pair = np.nonzero(touching)[0]
    stations = scene.items.stations
    apart = contact.unit(scene.anchors(stations[one]) - scene.anchors(stations[other]))[pair]
    room = np.stack([across[touching], down[touching]])
    gaps = contact.gaps(
        offsets[touching], np.array([[1], [1j]]), room, apart, False, scene.draft.insists
    ).max(0)
    # No compaction can part two labels of one marker.
    costs[touching] = overlap_costs(scene.draft, gaps) + weights.FAULT * (apart == 0)
    rows = np.searchsorted(codes, along)
    costs[rows] += scene.flips(first.take(rows), second.take(rows), directions[:, None, None])
    matter = costs.any((1, 2))
    return one[matter], other[matter], costs[matter]


class _Field:
    """Costs on the picks of single labels, and on those of pairs. Each pair is held both ways round."""

    def __init__(self, unary: Floats, one: Ints, other: Ints, costs: Floats) -> None:
        self.unary = unary
        self.sender, self.hearer = np.append(one, other), np.append(other, one)
        self.costs = np.ascontiguousarray(
            np.concatenate([costs.transpose(1, 0, 2), costs.transpose(2, 0, 1)], 1)
        )
        self._cells = (self.hearer[:, None] * KEPT + np.arange(KEPT)).ravel()

    def _heard(self, messages: Floats) -> Floats:
        return self.unary + np.bincount(self._cells, messages.ravel(), self.unary.size).reshape(
            self.unary.shape
        )

    def believed(self) -> Ints:
        messages = np.zeros((len(self.sender), KEPT), np.float32)
        answers = np.roll(np.arange(len(messages)), len(messages) // 2)
        for _ in range(MESSAGES if len(messages) else 0):
            said = self._heard(messages)[self.sender] - messages[answers]
            fresh = (self.costs + said.T[:, :, None].astype(np.float32)).min(0)
            messages = 0.3 * messages + 0.7 * (fresh - fresh.min(1, keepdims=True))
        return np.asarray(self._heard(messages).argmin(1))

    def _given(self, picks: Ints) -> Floats:
        """What each pick of each label would cost if all others stayed."""
        return self._heard(self.costs[picks[self.sender], np.arange(len(self.sender))])

    def mended(self, picks: Ints) -> Ints:
        """Each label changes that gains more by it than any of its neighbours would."""
        labels = np.arange(len(picks))
        for _ in range(MENDINGS):
            costs = self._given(picks)
            gains = costs[labels, picks] - costs.min(1)
            gains = np.where(gains > 1e-6, gains + 1e-9 * labels, 0.0)
            if not gains.any():
                break
            picks = np.where(
                gains > group_max(self.hearer, gains[self.sender], len(picks)), costs.argmin(1), picks
            )
        return picks

    def cost(self, picks: Ints) -> float:
        labels = np.arange(len(picks))
        return float((self._given(picks)[labels, picks] + self.unary[labels, picks]).sum() / 2)
