"""Names and levels answer each other, until every name has its room.

At first names yield, so the map stays small and their overlaps show where room is really short. They grow firmer
with each turn. A candidate that compaction has failed to make room for is *regretted*, and costs more thereafter.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from mapgen.layout.compaction.compact import stepped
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
    regular: float = 1.0


# In the last, one label outweighs the whole sheet. A spoke leaves the grid before it comes to that.
FIRM = Turn(3.0, 30.0, 8, 2.0), Turn(10.0, 30.0, 8, 2.0), Turn(20.0, 20.0, 8, 1.5), Turn(150.0, 8.0, 6, 1.5)
AGAIN = Turn(0.1, 50.0, 2, 0.0), Turn(0.2, 50.0, 2, 0.0), Turn(0.25, 30.0, 2), Turn(1.0, 15.0, 3)
WORTH_A_STEP = 0.005  # of the score
DEPTH_OF_A_FAULT = 10.0  # units of overlap that count as one more
HEADWAY = 0.5  # of a fault
PROGRESS = 0.97  # firm names get a further step while each leaves less than this share of their overlaps
PUSHED = 5.0  # units: a label is also regretted for what its force would cost over this distance
FETCHING = (
    3.0  # times its usual force, with which the grid takes back the spokes that names have pushed off it
)
TIGHTENINGS = 8  # steps, at most
NEARBY = 110.0  # from a change or a fault to the stations whose labels are chosen again


class Fitter:
    """Holds the regrets of one fitting."""

    def __init__(self, draft: Draft) -> None:
        self._regrets = np.zeros(len(draft.plan.items.owners) * slots.COUNT)

    def turn(self, draft: Draft, turn: Turn, free: Bools | None = None) -> Scored:
        draft = draft.but(firmness=turn.firmness, regular=turn.regular)
        scored = renamed(draft, free, self._regrets * draft.resistance)
        for done in range(turn.steps):
            before, scored = scored.overlaps().sum(), stepped(scored, turn.reach)
            if turn.firmness >= 1 and (
                not scored.faults or (done and scored.overlaps().sum() > PROGRESS * before)
            ):
                break
        self.regret(scored)
        return scored

    def regret(self, scored: Scored) -> None:
        """In terms of names that are just firm, so that a regret keeps its weight as they grow firmer."""
        self._regrets[scored.draft.choice] += scored.overlaps(PUSHED) / scored.draft.resistance

    def firmed(self, draft: Draft, turns: Iterable[Turn]) -> Draft:
        """After some turns, and then firm ones."""
        return self.nudged(Scored(self.turns(draft, turns))).draft

    def turns(self, draft: Draft, turns: Iterable[Turn]) -> Draft:
        """The first chooses all labels, and each further one those near a label that lacks room."""
        draft, free = draft.but(is_sharp=False), None
        for turn in turns:
            scored = self.turn(draft, turn, free)
            draft, free = scored.draft, near_faults(scored)
        return draft

    def nudged(self, scored: Scored, is_patient: bool = True) -> Scored:
        """Firm turns near the faults. One that leaves more at fault is taken back, and only its regrets remain.

        Unless it `is_patient`, the first that gains little is the last.
        """
        for turn in FIRM:
            if not scored.can_be_mended:
                break
            before = _trouble(scored)
            scored = min(self.turn(scored.draft, turn, near_faults(scored)), scored, key=_trouble)
            if not is_patient and _trouble(scored) > before - HEADWAY:
                break
        return scored

    def without_moving(self, draft: Draft, free: Bools) -> Scored:
        """Labels alone are chosen, and one that finds no room on the side that it wishes is taken off it."""
        draft = draft.but(firmness=FIRM[-1].firmness)
        tries, wider = (
            [renamed(draft, free)],
            labels_near(draft, draft.stations[draft.plan.items.stations[free]]),
        )
        while tries[-1].faults and len(tries) < len(FIRM):
            tries.append(last := renamed(draft, wider, self._regrets))
            assert last.draft.choice is not None
            self._regrets[last.draft.choice[last.faulty_labels]] += OUT_OF_REACH / 2
        return min(tries, key=_trouble)


def fitted_again(scored: Scored) -> Draft:
    """Names yield once more, now that it is known which of them strain the map, and those go elsewhere."""
    fitter = Fitter(scored.draft)
    fitter.regret(stepped(Scored(scored.draft.but(firmness=1.0)), FIRM[-1].reach))
    return fitter.firmed(scored.draft, AGAIN)


def tightened(scored: Scored) -> Scored:
    """Takes back what firm turns have overdone, and lets labels have the places that have opened since.

    A step is kept only if the score falls, so none brings a fault.
    """
    turn = FIRM[-1]
    scored, reach = (
        Scored(scored.draft.but(firmness=turn.firmness, regular=FETCHING, is_sharp=True)),
        2 * turn.reach,
    )
    scored = min(scored, renamed(scored.draft), key=lambda each: (each.faults, each.score))
    for _ in range(TIGHTENINGS):
        trial = stepped(scored, reach)
        if trial.faults > scored.faults:
            trial = renamed(trial.draft, near_faults(trial))
        if trial.faults > scored.faults:
            trial = stepped(trial, reach / 4)
        if trial.faults > scored.faults or trial.score >= scored.score:
            if (reach := reach / 2) < turn.reach / 2:
                break
            continue
        gain, scored, reach = scored.score - trial.score, trial, reach * 1.5
        if gain < WORTH_A_STEP * abs(scored.score):
            break
    return scored


def renamed(draft: Draft, free: Bools | None = None, regrets: Floats | None = None) -> Scored:
    scene = choose(Scene(draft), free, regrets)
    return Scored(scene.draft, scene)


def _trouble(scored: Scored) -> float:
    return scored.faults + scored.depth / DEPTH_OF_A_FAULT


def near_faults(scored: Scored) -> Bools:
    draft = scored.draft
    return labels_near(draft, draft.stations[draft.plan.items.stations[scored.faulty_labels]])


def labels_near(draft: Draft, points: Points) -> Bools:
    return np.asarray((np.abs(draft.stations[draft.plan.items.stations, None] - points) < NEARBY).any(1))
