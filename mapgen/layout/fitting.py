"""Names and levels answer each other, until every name has its room.

At first names yield, so the map stays small and their overlaps show where room is really short. They grow firmer
with each turn. A candidate that compaction has just failed to make room for is *regretted* in the next choice, and
only there: with a longer memory, names run out of good places and the map swells.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from mapgen.layout.compaction.compact import is_at_rest, stepped
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.naming import slots
from mapgen.layout.naming.choice import choose
from mapgen.layout.naming.scene import OUT_OF_REACH, Scene
from mapgen.layout.score import Scored
from mapgen.numeric.arrays import Bools, Floats, Points


class Turn(NamedTuple):
    """A choice of labels, and then `steps` of compaction that each move a node round by at most `reach`.

    `firmness` and `regular` are the draft's meanwhile.
    """

    firmness: float
    reach: float
    steps: int
    regular: float = 3.0


# The grid comes late, so that it finds the spokes where names want them.
YIELDING = Turn(0.012, 60.0, 2, 0.0), Turn(0.1, 60.0, 2, 0.0), Turn(0.2, 50.0, 2)
# Labels are chosen again after every step, before any has pushed the whole map out.
FIRMING = tuple(Turn(firmness, 25.0, 1) for firmness in (0.4, 0.7, 1.2, 2.0))
# In the last, one label outweighs the whole sheet. A spoke leaves the grid before it comes to that.
FIRM = Turn(3.0, 30.0, 8), Turn(10.0, 30.0, 8), Turn(20.0, 20.0, 8), Turn(150.0, 8.0, 6)
DEPTH_OF_A_FAULT = 10.0  # units of overlap that count as one more
HEADWAY = 0.5  # of a fault
PROGRESS = 0.97  # firm names get a further step while each leaves less than this share of their overlaps
NEARBY = 110.0  # from a change or a fault to the stations whose labels are chosen again


def fitted(draft: Draft, turns: Iterable[Turn], free: Bools | None = None) -> Scored:
    """The first turn chooses the `free` labels, or else all; each further one, those near a label that lacks room."""
    regrets = None
    for turn in turns:
        before, scored = draft, _turned(draft, turn, free, regrets)
        draft, free, regrets = scored.draft, near_faults(scored), _regrets(scored)
        if (draft.anchors or is_at_rest(before, draft)) and not (free.any() or len(scored.cramped_nodes)):
            break
    return scored


def firmed(scored: Scored, is_patient: bool = True, barred: Floats | float = 0.0) -> Scored:
    """After firm turns near the faults. One that leaves more at fault is taken back, and only its regrets remain.

    Unless it `is_patient`, the first that gains little is the last. `barred` are regrets that last, by code.
    """
    last = scored = scored if scored.draft.firmness >= 1 else Scored(scored.draft.but(firmness=1.0))
    for turn in FIRM:
        if not scored.can_be_mended:
            break
        before = _trouble(scored)
        last = _turned(scored.draft, turn, near_faults(scored), _regrets(last) + barred)
        scored = min(last, scored, key=_trouble)
        if not is_patient and _trouble(scored) > before - HEADWAY:
            break
    return scored


def dislodged(scored: Scored) -> Scored:
    """A few labels that no force has made room for try one slot after another, and never one that has failed."""
    last, failed = scored, np.zeros(len(scored.draft.plan.items.owners) * slots.COUNT)
    for _ in FIRM:
        if not 0 < len(scored.faulty_labels) <= len(FIRM):
            break
        assert last.draft.choice is not None
        failed[last.draft.choice[last.faulty_labels]] = 5 * OUT_OF_REACH
        last = firmed(_turned(scored.draft, FIRM[0], near_faults(scored), failed), barred=failed)
        scored = min(scored, judged(last.draft), key=lambda each: each.score)
    return scored


def refitted(draft: Draft) -> Scored:
    """Names are all chosen again and yield, so the map closes up, and the spokes find their places on the grid anew."""
    return judged(firmed(fitted(draft, (*YIELDING[-2:], *FIRMING))).draft)


def without_moving(draft: Draft, free: Bools) -> Scored:
    """Labels alone are chosen, and one that finds no room on the side that it wishes is taken off it."""
    draft = draft.but(firmness=FIRM[-1].firmness)
    tries, regrets = [renamed(draft, free)], np.zeros(len(draft.plan.items.owners) * slots.COUNT)
    wider = labels_near(draft, draft.stations[draft.plan.items.stations[free]])
    while tries[-1].faults and len(tries) < len(FIRM):
        tries.append(last := renamed(draft, wider, regrets))
        assert last.draft.choice is not None
        regrets[last.draft.choice[last.faulty_labels]] += OUT_OF_REACH / 2
    return min(tries, key=_trouble)


def judged(draft: Draft) -> Scored:
    """At the prices of a finished drawing."""
    return Scored(draft.but(firmness=1.0, regular=1.0))


def renamed(draft: Draft, free: Bools | None = None, regrets: Floats | None = None) -> Scored:
    scene = choose(Scene(draft), free, regrets)
    return Scored(scene.draft, scene)


def _turned(draft: Draft, turn: Turn, free: Bools | None, regrets: Floats | None) -> Scored:
    draft = draft.but(firmness=turn.firmness, regular=turn.regular)
    scored = renamed(draft, free, None if regrets is None else regrets * draft.resistance)
    for done in range(turn.steps):
        before, scored = scored, stepped(scored, turn.reach)
        if turn.firmness < 1:
            if is_at_rest(before.draft, scored.draft):
                break
        elif not scored.faults or (done and scored.overlaps().sum() > PROGRESS * before.overlaps().sum()):
            break
    return scored


def _regrets(scored: Scored) -> Floats:
    """By code, and in terms of names that are just firm, so that a regret keeps its weight as they grow firmer."""
    regrets = np.zeros(len(scored.draft.plan.items.owners) * slots.COUNT)
    regrets[scored.draft.choice] = scored.overlaps() / scored.draft.resistance
    return regrets


def _trouble(scored: Scored) -> float:
    return scored.faults + scored.depth / DEPTH_OF_A_FAULT


def near_faults(scored: Scored) -> Bools:
    draft = scored.draft
    return labels_near(draft, draft.stations[draft.plan.items.stations[scored.faulty_labels]])


def labels_near(draft: Draft, points: Points) -> Bools:
    return np.asarray((np.abs(draft.stations[draft.plan.items.stations, None] - points) < NEARBY).any(1))
