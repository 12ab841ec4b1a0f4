"""Stations lie where the city has them, or the sketch, or a kept layout."""

import math

import numpy as np

from mapgen.layout.compaction.forms import Forms, Springs, at_least, exactly
from mapgen.layout.drafts.draft import Anchors, Draft
from mapgen.layout.naming.contact import unit
from mapgen.numeric.arrays import Floats, Ints, Points
from mapgen.quality import weights

SPREAD = 0.2, 0.6  # how far bearings are evened out round the centre, on the ground and in a sketch
MOST_COMPARED = 110  # stations, for the compass
ASTRAY = 0.55, 0.85  # the cosines of the turns at which a pair is wholly astray, and not at all
AGAINST = -0.35, 0.15  # the same, of a hop that runs against its true direction
STILL = 0.1  # a kept station that has moved less is put back
ZONE_MARGIN = 16.0  # from a station to a boundary that is not its own


def guide(draft: Draft) -> list[Springs]:
    """Draws a new drawing towards its sketch."""
    aims = draft.aims
    if aims is None:
        return []
    off_hub = np.flatnonzero(draft.structure.off_hub)
    by_distance = off_hub[np.argsort(aims.radii[off_hub], kind="stable")]
    stiffness = weights.GEOGRAPHY / math.sqrt(len(off_hub)) * aims.trusts[by_distance]
    radii, angles = draft.radii[by_distance], draft.angles[by_distance]
    misses = wrapped(angles.values - _spread(aims.angles[by_distance], SPREAD[not aims.geographic]))
    # Near the centre a bearing says little, since a short step changes it.
    outwards = np.sqrt(np.linspace(0.05, 1.0, len(off_hub)))
    goals = np.sort(radii.values)
    return [
        Springs(angles.valued(misses), stiffness * outwards),
        Springs((radii - goals) * (1 / goals[-1]), stiffness * weights.DISTANCE),
    ]


def _spread(angles: Floats, share: float) -> Floats:
    """Moves bearings part of the way towards being as dense in one half as in the other. It keeps their order."""
    lopsided = np.exp(1j * angles).mean()
    return np.asarray(angles + 2 * share * abs(lopsided) * np.sin(angles - np.angle(lopsided)))


def _compared(draft: Draft) -> Ints:
    known = np.flatnonzero(np.isfinite(draft.plan.ground))
    return known[:: 1 + len(known) // MOST_COMPARED]


def _pair_turns(draft: Draft, compared: Ints) -> Points:
    """For pairs of stations, the unit number that turns their true direction into the drawn one."""
    true, drawn = draft.plan.ground[compared], draft.stations[compared]
    turned = (drawn[:, None] - drawn) * (true[:, None] - true).conj()
    return np.asarray(np.divide(turned, np.abs(turned), out=np.ones_like(turned), where=turned != 0))


def astray(turns: Points) -> float:
    """The share of them that is about 45° or more."""
    return float(((ASTRAY[1] - turns.real) / (ASTRAY[1] - ASTRAY[0])).clip(0.0, 1.0).mean())


def compass(draft: Draft) -> list[Springs]:
    """The share of the pairs of stations that lie far off their true bearing, as one form."""
    if not draft.plan.is_whole or not len(compared := _compared(draft)):
        return []
    turns, points = _pair_turns(draft, compared), draft.stations[compared]
    is_turning = (ASTRAY[0] < turns.real) & (turns.real < ASTRAY[1])
    apart = np.where(is_turning, (points[:, None] - points).conj(), 1.0)
    slopes = 2j * (is_turning * turns.imag / apart).sum(1) / (ASTRAY[1] - ASTRAY[0]) / turns.size
    worse = draft.along(draft.sites[0].take(compared), points, slopes * draft.structure.off_hub[compared])
    share = worse.summed(np.zeros(len(points), np.intp), 1).valued(np.array([astray(turns)]))
    price, (low, high) = weights.COMPASS * math.sqrt(np.isfinite(draft.plan.ground).sum()), weights.TOLERATED
    lost = price * weights.LOST
    return [exactly(share, price, low / 2), at_least(share * -1.0 + low, lost / (high - low), lost)]


def against(draft: Draft) -> Floats:
    """By track, the price of running against its true direction."""
    ends = draft.plan.track_stations
    turned = np.nan_to_num(np.diff(draft.stations[ends]) * np.diff(draft.plan.ground[ends]).conj())[:, 0]
    return np.asarray(backwardness(unit(turned)) * (turned != 0))


def backwardness(turns: Points) -> Floats:
    """The price of a hop whose true direction is turned by each of these unit numbers."""
    return np.asarray(weights.AGAINST * np.interp(turns.real, AGAINST, (1.0, 0.0)))


def kept_misses(draft: Draft, anchors: Anchors) -> Forms:
    """How far each held level has moved, in units at its outermost node."""
    held = np.flatnonzero(anchors.holds)
    return (Forms.of(held, draft.levels) - anchors.levels[held]) * draft.levers[held]


def moved(draft: Draft) -> list[Springs]:
    if (anchors := draft.anchors) is None:
        return []
    return [exactly(kept_misses(draft, anchors), weights.MOVED * anchors.holds[anchors.holds > 0], STILL / 4)]


def zones(draft: Draft) -> list[Springs]:
    """Each boundary is a circle, at the radius that has fewest stations on its wrong side."""
    network, springs = draft.plan.network, []
    if len(network.zones) < 2 or not draft.plan.is_whole:
        return []
    numbers = [[network.zones.index(zone) for zone in station.zones] for station in network.stations.values()]
    inner, outer = (np.array([pick(own, default=np.nan) for own in numbers]) for pick in (min, max))
    order = np.argsort(draft.radii.values, kind="stable")
    for boundary in np.arange(len(network.zones) - 1) + 0.5:
        within, beyond = outer < boundary, inner > boundary
        if within.any() and beyond.any():
            last = min(int(np.cumsum(beyond[order].astype(int) - within[order]).argmin()), len(order) - 2)
            outside = draft.radii - float(draft.radii.values[order[last : last + 2]].mean())
            margins = np.where(within | beyond, ZONE_MARGIN, 0.0)
            for forms, wanted in ((outside, outer > boundary), (outside * -1.0, inner < boundary)):
                springs.append(at_least((forms - margins)[wanted], weights.ZONE / ZONE_MARGIN, weights.ZONE))
    return springs


def wrapped(angles: Floats) -> Floats:
    return np.asarray((angles + math.pi) % math.tau - math.pi)
