"""Ink has room, hops are even, and nothing wobbles."""

import numpy as np

from mapgen.layout.compaction.forms import Forms, Springs, at_least
from mapgen.layout.compaction.separation import Separation
from mapgen.layout.drafts.bulk import HUB_OVERLAP, TIGHTEST_CORNER
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.naming.contact import unit
from mapgen.metrics import CORNER_RADIUS, LINE_WIDTH
from mapgen.quality import weights

SMALLEST_RING = 60.0  # where there is no hub
BEND_IN_HOPS = 0.7  # what a bend, a crossing or a fork takes from the room for stops
MEETING_IN_HOPS = 0.6  # and what the name at an end of the run takes, where tracks meet
PULL_LIMIT = 150.0  # a hop pulls no harder for being more than this too long


def room(draft: Draft) -> list[Springs]:
    """Each edge is as long as its ink needs, and the innermost ring as large."""
    frame, least = draft.frame, draft.bulk.least
    # Two markers across one arc are nearest at its inner lane.
    inside = draft.bulk.sides[:, 0] * (
        frame.is_arc & draft.bulk.marked[frame.tail] & draft.bulk.marked[frame.head]
    )
    lengths = draft.lengths * (1 + (inside + LINE_WIDTH) / draft.levels[frame.ring[frame.tail]]).clip(
        0.1, 1.0
    )
    slopes = lengths.slopes.copy()
    slopes[:, 2] = frame.is_arc * least / slopes[:, 0]  # convex, as in `Separation.spare`
    rings = np.arange(frame.rings)
    smallest = SMALLEST_RING if frame.hub is None else draft.bulk.hub_radius - HUB_OVERLAP
    spare = Forms.of(rings, draft.levels) - smallest
    if frame.hub is None and draft.held is not None:  # an excerpt may have left the hub out
        spare = spare * (1.0 - draft.held[rings])
    return [
        at_least(Forms(lengths.values - least, lengths.levels, slopes), draft.hardness),
        at_least(spare, draft.hardness),
    ]


def apart(draft: Draft, separation: Separation) -> Springs:
    return at_least(separation.spare(), draft.hardness)


def hops(draft: Draft) -> list[Springs]:
    frame = draft.frame
    darts, paths = frame.walked
    count = np.maximum(frame.hops, 1).astype(float)
    # A hop from the hub counts from the least rim, or a swollen hub would pass for a shorter hop.
    lengths = draft.lengths[darts // 2]
    from_hub = lengths.levels[:, 1] == frame.rim_ring
    whole = lengths + (
        Forms.of(lengths.levels[:, 1], draft.levels) - draft.bulk.hub_radius
    ) * from_hub.astype(float)
    hop = whole.summed(paths, len(count)) * (1 / count)
    long = weights.LONG_HOP * frame.hops
    # An edit does not ask for the map's size, which other edits change.
    size = 1.0 if draft.anchors else max(len(draft.plan.stopping) / weights.BUSY, 1.0)
    usual, tight = np.array([weights.HOP, weights.CRAMPED_HOP]) * size ** np.array(weights.HOP_GROWTH)
    springs = [
        at_least(hop - usual, weights.SHORT_HOP * frame.hops, weights.STRETCH * frame.hops),
        at_least(hop - tight, weights.TIGHT_HOP * frame.hops),
        at_least(hop * -1.0 + usual, long, long * PULL_LIMIT),
    ]
    if not frame.has_sliding_stops:
        one, other = draft.structure.neighbours.T
        limit = weights.EVEN * weights.HOP
        return [*springs, Springs(hop[one] - hop[other], weights.EVEN, limit, limit)]
    own = frame.users[darts // 2] == 1
    held = (draft.lengths[darts // 2] * (own / draft.needs)).summed(paths, len(count))
    # On a small map, the name at a bend or a meeting mostly has an open side.
    crowding = min(size / 2, 1.0)
    further = BEND_IN_HOPS * (np.bincount(paths, own, len(count)) - 1)
    wanted = frame.hops + crowding * (further + MEETING_IN_HOPS * draft.structure.meeting_ends)
    needs = np.bincount(paths, draft.needs) / np.bincount(paths)
    stiffness = weights.CAPACITY * crowding**2 * (frame.hops > 0) / count
    return [*springs, at_least((held - wanted) * needs, stiffness)]


def wobbles(draft: Draft) -> list[Springs]:
    edges, stretches = draft.structure.between_bends
    if not len(edges):
        return []
    lengths = draft.lengths[edges].summed(stretches, int(stretches[-1]) + 1)
    return [at_least(lengths - weights.WOBBLE_LENGTH, weights.WOBBLE, weights.WOBBLE)]


def corners(draft: Draft) -> list[Springs]:
    """Corners have room to be as round as any, and no arc is so tight that it passes for one."""
    turns = draft.bulk.turns.reshape(-1, 2).sum(1)
    spare = draft.lengths - draft.bulk.least - turns * (CORNER_RADIUS - TIGHTEST_CORNER)
    frame = draft.frame
    radii = Forms.of(np.unique(frame.ring[frame.tail[frame.is_arc & (frame.users > 0)]]), draft.levels)
    tightest = at_least(radii - 2 * CORNER_RADIUS, weights.WOBBLE, weights.WOBBLE)
    return [at_least(spare[turns > 0], weights.CORNER), tightest]


def walks(draft: Draft) -> list[Springs]:
    """A walk pulls its ends together, gently and no harder for being long."""
    plan = draft.plan
    if not plan.walks:
        return []
    one, other = np.array([[plan.numbers[key] for key in walk] for walk in plan.walks]).T
    ways = unit(draft.stations[one] - draft.stations[other])
    ends = [draft.along(draft.sites[0].take(end), draft.stations[end], ways) for end in (one, other)]
    return [at_least(ends[1] - ends[0] + weights.HOP, weights.WALK / weights.HOP, weights.WALK)]


def forks(draft: Draft) -> list[Springs]:
    """Tracks part soon after their station. No stop lies on the stem, so a long one crowds the stops beyond it."""
    spare = draft.lengths[draft.frame.users > 1] * -1.0 + weights.HOP
    return [at_least(spare, weights.FORK, weights.FORK * PULL_LIMIT)]


def stem_price(length: float) -> float:
    """What `forks` charges for one so long."""
    pull = min(max(length - weights.HOP, 0.0), PULL_LIMIT)
    return weights.FORK * pull * (length - weights.HOP - pull / 2)


def markers(draft: Draft) -> list[Springs]:
    """The hub and the large stations are no larger than they must be."""
    frame = draft.frame
    rings = frame.ring[frame.tail[frame.rim[:1]]]
    inner = frame.users == 0
    inner[frame.rim] = False
    excesses = (
        Forms.of(rings, draft.levels) - (draft.bulk.hub_radius - HUB_OVERLAP),
        draft.lengths[inner] - draft.bulk.least[inner],
    )
    # Its force has a limit, or a marker that the shape has stretched would crush all that lies beside it.
    # It grows more slowly than ink hardens, so that firm turns end that.
    force = weights.MARKER * max(draft.resistance**0.5, draft.regular)
    return [Springs(excess, force * draft.resistance / weights.HOP, 0.0, force) for excess in excesses]
