"""Quantities that depend on the levels, each as its present value and its gradient, and the costs put on them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mapgen.numeric.arrays import Bools, Floats, Ints, group_sum, picked

Numbers = Floats | float
TINY = float(np.finfo(float).tiny)


@dataclass(slots=True)
class Forms:
    """Form `i` grows by `slopes[i, k]` for each unit that the level `levels[i, k]` grows."""

    values: Floats
    levels: Ints
    slopes: Floats

    @classmethod
    def of(cls, levels: Ints, values: Floats) -> "Forms":
        """Those levels themselves. `values` are those of all levels."""
        return cls(values[levels], levels[:, None], np.ones((len(levels), 1)))

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, which: Ints | Bools | slice) -> "Forms":
        if isinstance(which, slice):
            return Forms(self.values[which], self.levels[which], self.slopes[which])
        return Forms(*picked(which, (self.values, self.levels, self.slopes)))

    def __add__(self, other: "Forms | Numbers") -> "Forms":
        if not isinstance(other, Forms):
            return Forms(self.values + other, self.levels, self.slopes)
        levels = np.concatenate([self.levels, other.levels], 1)
        return Forms(self.values + other.values, levels, np.concatenate([self.slopes, other.slopes], 1))

    def __sub__(self, other: "Forms | Numbers") -> "Forms":
        if not isinstance(other, Forms):
            return Forms(self.values - other, self.levels, self.slopes)
        return self + Forms(-other.values, other.levels, -other.slopes)

    def __mul__(self, scale: Numbers) -> "Forms":
        return Forms(
            self.values * scale,
            self.levels,
            self.slopes * (scale[:, None] if isinstance(scale, np.ndarray) else scale),
        )

    def valued(self, values: Floats) -> "Forms":
        """With the same gradients."""
        return Forms(values, self.levels, self.slopes)

    def summed(self, groups: Ints, count: int) -> "Forms":
        """One form for each group: the sum of those in it. `groups` must be in order."""
        if count == 1:
            return Forms(
                self.values.sum(keepdims=True), self.levels.reshape(1, -1), self.slopes.reshape(1, -1)
            )
        rank = np.arange(len(groups)) - groups.searchsorted(groups)
        shape = count, int(rank.max(initial=0)) + 1, self.levels.shape[1]
        levels, slopes = np.zeros(shape, np.intp), np.zeros(shape)
        levels[groups, rank], slopes[groups, rank] = self.levels, self.slopes
        return Forms(
            group_sum(groups, self.values, count), levels.reshape(count, -1), slopes.reshape(count, -1)
        )


@dataclass(slots=True)
class Springs:
    """Costs on forms. Each is pulled towards 0 with `stiffness` times its value, within two limits of force.

    cost   \\         /      beyond a limit the cost is a straight line;
            `.     .'       a limit of 0 leaves that side free
              `-.-'
    """

    forms: Forms
    stiffness: Numbers
    lifting: Numbers = np.inf
    lowering: Numbers = np.inf

    def only(self, touched: Bools, moved: Bools) -> "Springs":
        """Those that depend on some levels, and as pulling only on some others."""
        forms = self.forms
        wanted = (touched[forms.levels] & (forms.slopes != 0)).any(1)
        pulling = Forms(forms.values, forms.levels, forms.slopes * moved[forms.levels])
        return Springs(pulling, self.stiffness * wanted, self.lifting, self.lowering)

    def costs(self) -> Floats:
        return spring_costs(self.forms.values, self.stiffness, -self.lifting, self.lowering)


def at_least(forms: Forms, stiffness: Numbers, force: Numbers = np.inf) -> Springs:
    """Charges for how far each form falls below 0."""
    return Springs(forms, stiffness, force, 0.0)


def exactly(forms: Forms, force: Numbers, within: float) -> Springs:
    """Pulls each form to 0 with its whole force until it is `within` so much of it, so that most get there."""
    return Springs(forms, force / within, force, force)


class Wells(NamedTuple):
    """Springs, and the constant price of the forms that are beyond their reach."""

    springs: list[Springs]
    beyond: float


def wells(forms: Forms, prices: Floats, reaches: Floats, within: float) -> Wells:
    """Each form costs its price when far from 0, and a share of it less within each of the reaches.

    ---.       .---      The pull grows as a form comes near, so that it ends either there or well away,
        `-. .-'          and what is there stays against forces that could not have brought it.
           V
    """
    near, shares = np.abs(forms.values) < reaches[:, None], prices / len(reaches)
    reach, form = near.nonzero()
    springs = exactly(forms[form], shares[form] / reaches[reach], within / 2)
    return Wells([springs], float((shares * ~near).sum()))


def spring_costs(values: Floats, stiffness: Numbers, least: Numbers, most: Numbers) -> Floats:
    forces = np.minimum(np.maximum(stiffness * values, least), most)
    return np.asarray(forces * (values - forces / (2 * stiffness + TINY)))


def total(springs: Sequence[Springs]) -> float:
    return sum(float(each.costs().sum()) for each in springs if len(each.forms))
