"""Turns a whole map upright, where nothing says which way up it is."""

import math
from dataclasses import replace

import numpy as np

from mapgen.layout.compaction.compact import compact
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.score import Scored
from mapgen.layout.terms.grid import spoke_ink
from mapgen.quality import weights

TURN_GAIN = weights.BEND / 2  # for less, one more stop could turn a map on its side
STEPS = 8


def stood_up(scored: Scored) -> Scored:
    """The better of the two upright ways round; the nearer, if they are much alike. The grid holds it so."""
    to_beat = math.inf
    for draft in upright(scored.draft):
        if (trial := compact(Scored(replace(draft, regular=1.0)), STEPS, to_beat)).score < to_beat:
            scored, to_beat = trial, trial.score - TURN_GAIN
    return scored


def upright(draft: Draft) -> list[Draft]:
    """Turned, with its sketch, until the spoke with most ink on it is vertical; and until it is horizontal."""
    frame, aims, edges = draft.frame, draft.aims, draft.structure.spokes
    if aims is None or aims.geographic or draft.plan.bearings or not len(edges):
        return []
    angle = draft.levels[spoke_ink(draft).argmax()]
    turns = sorted((math.remainder(axis - angle, math.pi) for axis in (0.0, math.pi / 2)), key=abs)
    is_column = np.arange(frame.size) >= frame.rings
    return [
        replace(draft, levels=draft.levels + turn * is_column, aims=aims._replace(angles=aims.angles + turn))
        for turn in turns
    ]
