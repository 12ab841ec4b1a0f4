"""Stations lie at the `bearing` and on the `ring` that their author gives them."""

import math
from collections.abc import Iterator

import numpy as np

from mapgen.layout.compaction.forms import Forms, Springs, Wells, at_least, exactly
from mapgen.layout.drafts.draft import INSISTING, Draft
from mapgen.layout.terms.geography import wrapped
from mapgen.layout.terms.grid import EXACT_ANGLE
from mapgen.layout.terms.harmony import EXACT_RADIUS
from mapgen.numeric.arrays import Ints
from mapgen.quality import weights

NEARLY_MET = 0.2  # radians, or the share of the map's radius
FAR_SHARE = 0.1  # of a wish's force, until then


def bearing_misses(draft: Draft) -> tuple[Ints, Forms]:
    plan = draft.plan
    wishes = {plan.numbers[key]: wish for key, wish in plan.bearings.items() if key != draft.frame.hub}
    stations = np.array(list(wishes), np.intp)
    angles = draft.angles[stations]
    return stations, angles.valued(wrapped(angles.values - np.radians(list(wishes.values()))))


def ring_misses(draft: Draft) -> tuple[Ints, Forms]:
    """A share is of the plan's fixed radius, or else of the outermost station's as that moves."""
    plan, outermost = draft.plan, int(draft.radii.values.argmax())
    wishes = {key: ring for key, ring in plan.rings.items() if draft.frame.hub not in (key, ring)}
    stations = np.array([plan.numbers[key] for key in wishes], np.intp)
    others = np.array(
        [plan.numbers[ring] if isinstance(ring, str) else outermost for ring in wishes.values()], np.intp
    )
    shares = np.array([1.0 if isinstance(ring, str) else ring for ring in wishes.values()])
    is_fixed = np.array([bool(plan.radius) and not isinstance(ring, str) for ring in wishes.values()], bool)
    goals = draft.radii[others] * (shares * ~is_fixed) + shares * is_fixed * (plan.radius or 0.0)
    return stations, draft.radii[stations] - goals


def placing(draft: Draft) -> Wells:
    """A wish pulls hardest when it is nearly met, so that one which cannot be does not wreck the map.

    What that spares the far ones is given as `beyond`, or compaction would gain by flinging a station far off.
    """
    if not draft.plan.is_placed:
        return Wells([], 0.0)
    radius = draft.plan.radius or float(draft.radii.values.max())
    # A bearing holds as the grid grows firmer, and a ring until names insist. Then faults come first.
    firmer = max(draft.regular, 1.0), min(draft.resistance, math.sqrt(INSISTING))
    bearings = _wished(bearing_misses(draft)[1], weights.BEARING * radius, firmer[0], NEARLY_MET, EXACT_ANGLE)
    rings = _wished(ring_misses(draft)[1], weights.RING, firmer[1], NEARLY_MET * radius, EXACT_RADIUS)
    inside = () if draft.plan.radius else _within_the_map(draft)
    return Wells([*bearings.springs, *rings.springs, *inside], bearings.beyond + rings.beyond)


def _wished(misses: Forms, force: float, firmer: float, near: float, within: float) -> Wells:
    is_far = np.abs(misses.values) >= near
    springs = exactly(misses, force * np.where(is_far, FAR_SHARE, firmer), within / 2)
    return Wells([springs], force * (firmer - FAR_SHARE) * near * int(is_far.sum()))


def _within_the_map(draft: Draft) -> Iterator[Springs]:
    """A share is of the outermost station's radius, so the stations that might become that must come in too."""
    plan, radii = draft.plan, draft.radii
    others = np.flatnonzero(radii.values > (1 - NEARLY_MET) * radii.values.max())
    others = others[others != radii.values.argmax()]
    for key, ring in plan.rings.items():
        if isinstance(ring, float) and key != draft.frame.hub:
            spare = radii[np.full(len(others), plan.numbers[key])] - radii[others] * ring
            yield at_least(spare, weights.RING, weights.RING * FAR_SHARE)
