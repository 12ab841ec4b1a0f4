"""The terms that no change of levels alters: bends, crossings, circles and folds."""

import math
from collections import Counter
from functools import lru_cache

import numpy as np

from mapgen.layout.drafts.bulk import GRAND_HUBS, Bulk
from mapgen.layout.drafts.frame import Frame
from mapgen.layout.drafts.structure import Structure
from mapgen.layout.terms.turning import Turning
from mapgen.quality import weights

MOST_IN_A_CENTREPIECE = 1  # stations where tracks meet, besides the hub
FEWEST_IN_A_PINWHEEL = 3


@lru_cache(maxsize=4)
def shape_terms(structure: Structure) -> dict[str, float]:
    frame = structure.frame
    crossings = {"crossings": weights.CROSSING * sum(map(frame.is_crossing, frame.meetings))}
    if not frame.plan.is_whole:
        return crossings
    turning = Turning(frame.plan, frame.hub, structure.headings.__getitem__)
    terms = turning.terms(range(len(frame.plan.ends)))
    terms["folds"] += weights.PINWHEEL * _is_pinwheel(turning)
    circles = circles_of(structure)
    return (
        terms
        | crossings
        | {
            "hub": _hub(structure.bulk, circles),
            "circles": -weights.CIRCLE * sum(circles.values()),
        }
    )


def _is_pinwheel(turning: Turning) -> bool:
    """Whether the tails round a hub are all folded one way, which makes a swastika."""
    folds = [fold for tail in set(turning.plan.tails.values()) for fold in turning.folds(tail)[:1]]
    return turning.hub is not None and len(folds) >= FEWEST_IN_A_PINWHEEL and len(set(folds)) == 1


def _hub(bulk: Bulk, circles: dict[int, float]) -> float:
    frame, plan = bulk.frame, bulk.frame.plan
    need = math.pow(len(plan.keys) / weights.BUSY, weights.SHEET_GROWTH)
    if frame.hub is None:
        return weights.NO_HUB * need * (1 - circles.get(int(frame.start[: frame.rings].argmin()), 0.0))
    focus = (
        share * (1.0 if _is_centrepiece(frame, ring) else weights.RINGED) for ring, share in circles.items()
    )
    need *= 1 - max(focus, default=0.0)
    traffic = {key: sum(len(plan.lines[step.track]) for step in steps) for key, steps in plan.leaving.items()}
    unwieldy = max(0.0, bulk.name_radius - GRAND_HUBS[-1][1]) * (len(frame.rim) > 2)
    minority = 1 - traffic[frame.hub] / max(traffic.values())
    passing = {way.line for way in plan.passages[frame.hub]}.difference(plan.stopping[frame.hub])
    swerves = weights.SWERVE * len(passing) * (len(frame.rim) > 2)
    return weights.MINOR_HUB * need * math.sqrt(minority) + weights.HUB_NAME * unwieldy + swerves


def _is_centrepiece(frame: Frame, ring: int) -> bool:
    """Whether a circle has so little inside it that it stands for the centre itself."""
    meetings = [nodes[0] for key, nodes in frame.seats.items() if len(frame.plan.leaving[key]) > 2]
    return bool((frame.start[frame.ring[meetings]] < frame.start[ring]).sum() <= MOST_IN_A_CENTREPIECE)


def circles_of(structure: Structure) -> dict[int, float]:
    """The closed rings, each with its share of the credit, which is less where no line runs nearly all round."""
    frame, shares = structure.frame, {}
    arcs = np.flatnonzero(frame.is_arc & ~np.isin(np.arange(len(frame.tail)), frame.rim))
    rings = frame.ring[frame.tail[arcs]]
    nodes, edges = np.bincount(frame.ring), np.bincount(rings, minlength=frame.rings)
    for ring in np.flatnonzero(
        (nodes == edges) & (np.bincount(rings, frame.lap[arcs], frame.rings) > math.pi)
    ):
        lines = [structure.bulk.offsets[edge] for edge in arcs[rings == ring] if frame.users[edge]]
        counts = Counter(line for own in lines for line in own).values()
        shares[int(ring)] = min(1.0, sum((count / len(lines)) ** 3 for count in counts))
    return shares
