"""What some tracks are expected to add to the score, before they are compacted and named."""

import math
from collections.abc import Collection
from itertools import combinations

import numpy as np

from mapgen.layout.change.drawing import MET, Drawing
from mapgen.layout.change.exits import kink_price
from mapgen.layout.change.routing import short_hops
from mapgen.layout.drafts.paths import headings_of, length_of
from mapgen.layout.naming.contact import unit
from mapgen.layout.terms.geography import backwardness
from mapgen.layout.terms.spacing import stem_price
from mapgen.quality import weights


def estimate(drawing: Drawing, tracks: Collection[int]) -> float:
    """At the prices that the router pays. One that is not drawn adds nothing."""
    plan, drawn = drawing.plan, [track for track in tracks if drawing.lines[track]]
    if not drawn:
        return 0.0
    lines = [drawing.lines[track] for track in drawn]
    lengths = np.array([length_of(line) for line in lines])
    ways = np.array([complex(*line[-1].point) - complex(*line[0].point) for line in lines])
    turns = np.nan_to_num(ways * np.diff(plan.ground[plan.track_stations[drawn]])[:, 0].conj())
    return (
        sum(drawing.turning().terms(drawn).values())
        + _kinks(drawing, drawn)
        + _stems(drawing, drawn)
        + weights.CROSSING * drawing.crossings(drawn, range(len(plan.ends)))
        + float((weights.LENGTH * (lengths - weights.HOP).clip(0) + short_hops(lengths)).sum())
        + float(backwardness(unit(turns[turns != 0])).sum())
    )


def _stems(drawing: Drawing, tracks: Collection[int]) -> float:
    """Tracks that leave a station by one side share the way to the nearer of their first bends."""
    keys = {key for track in tracks for key in drawing.plan.ends[track]} - drawing.plan.plain
    pairs = (pair for key in keys for pair in combinations(drawing.drawn_from(key), 2))
    own = (pair for pair in pairs if pair[0].track in tracks or pair[1].track in tracks)
    firsts = ([drawing.along(step)[:2] for step in pair] for pair in own)
    return math.fsum(
        stem_price(min(length_of(one), length_of(other)))
        for one, other in firsts
        if headings_of(one) == headings_of(other) and math.dist(one[0].point, other[0].point) < MET
    )


def _kinks(drawing: Drawing, tracks: Collection[int]) -> float:
    steps = [step for step in drawing.drawn_from(drawing.hub) if step.track in tracks] if drawing.hub else []
    ways = {
        frozenset((step, other))
        for step in steps
        for other in drawing.plan.through[step]
        if drawing.lines[other.track]
    }
    return math.fsum(
        kink_price(drawing.along(one)[0].angle + 180, drawing.along(other)[0].angle)
        for one, other in map(sorted, ways)
    )
