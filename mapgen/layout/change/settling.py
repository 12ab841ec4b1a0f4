"""Compacts and names an excerpt."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mapgen.layout.change.checks import is_sound
from mapgen.layout.change.excerpt import Excerpt
from mapgen.layout.change.placing import is_nearly_met, placed
from mapgen.layout.compaction.compact import compact
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.drafts.paths import Line
from mapgen.layout.exact import exact
from mapgen.layout.fitting import Turn, firmed, fitted, judged, labels_near, without_moving
from mapgen.layout.score import Scored
from mapgen.numeric.arrays import Ints
from mapgen.quality import weights

SOFT = Turn(0.03, 50.0, 1, 1.0), Turn(1.0, 25.0, 2, 1.0)
BARE_STEPS = 4  # of compaction without names, where new track lacks room
TRACKS_A_FAULT = 3  # that may move. With fewer, firm names seldom find room, so the change widens at once
REMEMBERED = 256  # edits. Each since the last `keep` is fitted again at every save


class Settled(NamedTuple):
    """The excerpt's lines and labels. `radii` and `angles` are those of the held levels that are in the way.

    Nothing compares the scores of an edit, so that is left at 0.
    """

    lines: tuple[Line, ...]
    choice: Ints
    faults: int
    score: float
    radii: tuple[float, ...]
    angles: tuple[float, ...]


def settle(excerpt: Excerpt, may_widen: bool) -> Settled | None:
    """None if its tracks are no drawing of their stations.

    If it `may_widen`, no time is spent on the names of one whose ink or wishes lack room, which then has no score.
    """
    return (_remembered if excerpt.release.is_edit else _settled)(excerpt, may_widen)


def _settled(excerpt: Excerpt, may_widen: bool) -> Settled | None:
    start = excerpt.draft
    if excerpt.release.tracks and not is_sound(start.frame):
        return None
    draft = placed(start)
    if excerpt.release.tracks or draft is not start:
        bare = Scored(replace(draft, choice=None))
        if len(bare.cramped_nodes):
            bare = compact(bare, BARE_STEPS)
            draft = replace(bare.draft, choice=draft.choice)
        if may_widen and (len(bare.cramped_nodes) or not is_nearly_met(draft)) and len(bare.pressed_levels()):
            return _result(start, bare)._replace(score=math.inf)
    shifted = draft.stations[np.abs(draft.stations - start.stations) > weights.HOP / 4]
    free = excerpt.labels_of(excerpt.unsettled) | labels_near(draft, shifted)
    if not excerpt.free:
        return _result(start, without_moving(draft, free))
    is_new = bool(excerpt.loose or excerpt.release.tracks or len(shifted))
    scored = fitted(draft, SOFT if is_new else SOFT[-1:], free)
    if not may_widen or len(excerpt.free) > scored.faults * TRACKS_A_FAULT:
        scored = firmed(scored, is_patient=not may_widen)
    return _result(start, judged(exact(scored.draft)))


def _result(start: Draft, scored: Scored) -> Settled:
    frame, pressed = start.frame, scored.pressed_levels()
    choice = start.choice if scored.draft.choice is None else scored.draft.choice
    assert choice is not None
    return Settled(
        tuple(path.places for path in scored.draft.paths),
        choice,
        scored.faults,
        0.0 if start.anchors else scored.score,
        tuple(start.levels[pressed[pressed < frame.rings]].tolist()),
        tuple(np.degrees(start.levels[pressed[pressed >= frame.rings]]).tolist()),
    )


_remembered = lru_cache(maxsize=REMEMBERED)(_settled)
