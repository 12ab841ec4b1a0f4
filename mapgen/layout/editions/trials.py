"""A choice of labels on a drawing that cannot move. A fault of the score may be only a thin margin, and do no harm."""

from functools import cached_property

import numpy as np

from mapgen.layout.naming.scene import NEARER, OFF_LINE, OUT_OF_REACH
from mapgen.layout.score import Scored
from mapgen.metrics import NAME_SIZE
from mapgen.numeric.arrays import Bools, overlapping

LEAST_LEAD = NAME_SIZE / 4  # by which a name must be nearer to its own marker than to any other


class Trial:
    def __init__(self, scored: Scored) -> None:
        self.scored, self.draft = scored, scored.draft
        self.faulty = np.isin(np.arange(len(self.draft.plan.items.stations)), scored.faulty_labels)

    @cached_property
    def _harms(self) -> tuple[Bools, Bools]:
        """By label: whether it touches something; and whether it is too far from its marker, or as near to another."""
        touching, unclear, scene = np.zeros_like(self.faulty), np.zeros_like(self.faulty), self.scored.scene
        assert scene is not None
        labels = scene.chosen.take(self.faulty[scene.chosen.items])
        if not len(labels.items):
            return touching, unclear
        near = scene.near_ink(labels, 0.0)
        lacks = (near.distances - np.abs((near.offsets * near.normals.conj()).real)).min(0)
        # A pair comes a second time for a row that leads the eye to that marker, which does no harm.
        _, firsts = np.unique([near.one, near.points.real, near.points.imag], axis=1, return_index=True)
        items, lacks = labels.items[near.one[firsts]], lacks[firsts]
        at_stroke, is_name = (near.solid | near.is_own)[firsts], scene.items.is_name[items]
        kept = np.where(is_name, labels.gaps[near.one[firsts]] + NEARER, OFF_LINE)
        touching[items[lacks > np.where(at_stroke, OFF_LINE, kept)]] = True
        one, other = overlapping(labels.boxes(), labels.boxes())
        touching[labels.items[one[one != other]]] = True
        unclear[items[is_name & ~at_stroke & (lacks > NEARER - LEAST_LEAD)]] = True
        unclear[labels.items[labels.costs >= OUT_OF_REACH]] = True
        return touching, unclear

    @property
    def harmed(self) -> Bools:
        return self._harms[0] | self._harms[1]

    @property
    def trouble(self) -> tuple[int, int, int]:
        """The worst first."""
        return int(self._harms[0].sum()), int(self.harmed.sum()), int(self.faulty.sum())


def least_troubled(*trials: Trial) -> Trial:
    return min(trials, key=lambda trial: trial.trouble)
