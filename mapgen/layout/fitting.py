"""Names and levels answer each other, until every name has its room.

At first names yield, so the map stays small and their overlaps show where room is really short. They grow firmer
with each turn. A candidate that compaction has failed to make room for is *regretted*, and costs more thereafter.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mapgen.layout.arrays import Bools, Points
from mapgen.layout.compaction.compact import stepped
from mapgen.layout.draft import Draft
from mapgen.layout.exact import exact
from mapgen.layout.naming import slots
from mapgen.layout.naming.choice import choose
from mapgen.layout.naming.scene import Scene
from mapgen.layout.score import Scored
from mapgen.layout.terms.harmony import share_off_grid
from mapgen.layout.terms.sheet import type_size


class Turn(NamedTuple):
    """A choice of labels, and then `steps` of compaction that each move a node round by at most `reach`."""

    firmness: float
    reach: float
    steps: int


YIELDING = Turn(0.002, 60.0, 2), Turn(0.005, 50.0, 1)
FIRMING = (
    Turn(0.012, 40.0, 2),
    Turn(0.03, 35.0, 1),
    Turn(0.08, 30.0, 2),
    Turn(0.25, 20.0, 2),
    Turn(1.0, 15.0, 3),
)
AGAIN = *[Turn(0.1, 30.0, 2)] * 3, FIRMING[-1]
CRAMPED_TYPES = 8.3, 7.3, 7.1
IRREGULAR = 0.38  # the share of the spokes' length that is off the grid
MENDING = Turn(1.5, 12.0, 4), Turn(4.0, 15.0, 4), Turn(12.0, 15.0, 4), *[Turn(30.0, 15.0, 4)] * 3
LAST_RESORT = Turn(30.0, 15.0, 4)
TIGHTENING = Turn(30.0, 16.0, 4)
WORTH_A_STEP = 0.01  # of the score
DEPTH_OF_A_FAULT = 10.0  # units of overlap that count as one more
FORGETTING = 0.3  # the share of its regret that a candidate keeps when the map has changed its size
PROGRESS = 0.9  # firm names get a further step while each leaves less than this share of their overlaps
PUSHED = 5.0  # units: a label is also regretted for what its force would cost over this distance
NEARBY = 110.0  # from a change or a fault to the stations whose labels are chosen again
GROWTH = 0.05  # the share by which a map grows whose faults nothing else will end
EXACT_TRIES = 3
MOST_GROWTHS = 30


class Fitter:
    """Holds the regrets of one fitting."""

    def __init__(self, draft: Draft) -> None:
        self._regrets = np.zeros(len(draft.plan.items.owners) * slots.COUNT)

    def renamed(self, draft: Draft, free: Bools | None = None) -> Scored:
        return Scored(replace(draft, choice=choose(Scene(draft), free, self._regrets)))

    def turn(self, draft: Draft, turn: Turn, free: Bools | None = None) -> Scored:
        scored = self.renamed(replace(draft, firmness=turn.firmness), free)
        for done in range(turn.steps):
            before, scored = scored.overlaps().sum(), stepped(scored, turn.reach)
            if turn.firmness >= 1 and (
                not scored.faults or (done and scored.overlaps().sum() > PROGRESS * before)
            ):
                break
        self.regret(scored)
        return scored

    def regret(self, scored: Scored) -> None:
        self._regrets[scored.draft.choice] += scored.overlaps(PUSHED)

    def forget(self) -> None:
        self._regrets *= FORGETTING

    def turns(self, draft: Draft, turns: Iterable[Turn]) -> Draft:
        for turn in turns:
            draft = self.turn(draft, turn).draft
        return draft

    def nudged(self, scored: Scored, turns: Iterable[Turn]) -> Scored:
        """Turns near the faults. One that leaves more at fault is taken back, and only its regrets remain."""
        for turn in turns:
            if scored.faults:
                scored = min(self.turn(scored.draft, turn, near_faults(scored)), scored, key=_trouble)
        return scored

    def mended(self, scored: Scored) -> Scored:
        """Without faults: by further turns near them, and at the worst by making the map larger."""
        best = scored = self.nudged(scored, MENDING)
        for _ in range(MOST_GROWTHS):
            if not scored.faults:
                return scored
            self.forget()
            grown = self.renamed(_grown(scored), near_faults(scored))
            scored = (
                min(self.turn(grown.draft, LAST_RESORT, near_faults(grown)), grown, key=_trouble)
                if grown.faults
                else grown
            )
            best = min(best, scored, key=_trouble)
        return best

    def finished(self, scored: Scored) -> Draft:
        """Mended and made exact. That last hair's breadth can itself tip a name into a fault."""
        for _ in range(EXACT_TRIES):
            scored = self.mended(scored)
            before, scored = scored.faults, Scored(exact(scored.draft))
            if scored.faults <= before:
                break
        return scored.draft


def tightened(scored: Scored) -> Scored:
    """Takes back what mending has overdone. A step is kept only if the score falls, so none brings a fault."""
    scored, reach = Scored(replace(scored.draft, firmness=TIGHTENING.firmness)), TIGHTENING.reach
    for _ in range(TIGHTENING.steps):
        trial = stepped(scored, reach)
        if trial.faults > scored.faults:
            trial = Fitter(trial.draft).renamed(trial.draft, near_faults(trial))
        if trial.faults > scored.faults:
            trial = stepped(trial, reach / 4)
        if trial.faults > scored.faults or trial.score >= scored.score:
            reach /= 2
            continue
        gain, scored = scored.score - trial.score, trial
        if gain < WORTH_A_STEP * abs(scored.score):
            break
    return scored


def fitted_again(scored: Scored) -> Scored:
    """A faulty or irregular map is fitted once more, and a cramped one once for each size that its type is below."""
    fitter = Fitter(scored.draft)
    for done, size in enumerate(CRAMPED_TYPES):
        assert scored.scene is not None
        is_poor = not done and (scored.faults or share_off_grid(scored.draft) > IRREGULAR)
        if is_poor or type_size(scored.draft, scored.scene.chosen) < size:
            fitter.forget()
            fitter.regret(scored)
            again = tightened(fitter.mended(Scored(fitter.turns(scored.draft, AGAIN))))
            scored = min(scored, again, key=lambda each: (each.faults, each.score))
    return scored


def _grown(scored: Scored) -> Draft:
    """Larger as far out as its faults reach. What lies beyond them only moves outwards."""
    draft, frame = scored.draft, scored.draft.frame
    faulty = np.abs(draft.stations[draft.plan.items.stations[scored.faulty_labels]])
    reach = np.inf if len(scored.cramped_levels) else faulty.max() + 2 * NEARBY
    growth = np.minimum(draft.levels, reach) * GROWTH
    levels = np.arange(frame.size)
    return replace(draft, levels=draft.levels + growth * (levels < frame.rings) * (levels != frame.rim_ring))


def _trouble(scored: Scored) -> float:
    return scored.faults + scored.depth / DEPTH_OF_A_FAULT


def near_faults(scored: Scored) -> Bools:
    draft = scored.draft
    return labels_near(draft, draft.stations[draft.plan.items.stations[scored.faulty_labels]])


def labels_near(draft: Draft, points: Points) -> Bools:
    return np.asarray((np.abs(draft.stations[draft.plan.items.stations, None] - points) < NEARBY).any(1))
