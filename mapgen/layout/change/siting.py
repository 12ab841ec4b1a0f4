"""Where a released station goes: the point of a lattice to which all its runs can be led most cheaply."""

from functools import lru_cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from mapgen.layout.change.exits import End
from mapgen.layout.change.lattice import Ground, lattice_of
from mapgen.layout.change.routing import REMEMBERED, Flood, Run, shortness, standing
from mapgen.layout.terms.turning import price_of
from mapgen.numeric.arrays import Floats
from mapgen.quality import weights
from mapgen.shape import Place

MOST_ARMS = 8  # every choice of their headings is priced, at each of the best points
POINTS_TRIED = 24


class Site(NamedTuple):
    """A released station is drawn to its `home`, and with more force to its radius or its angle if that is wished."""

    home: Place
    on_ring: bool = False
    on_bearing: bool = False


class Arm(NamedTuple):
    """A run that comes to the station from `start`. Of one whose other end has no place, only a `heading` is known."""

    start: End | None
    run: Run
    heading: int | None = None


@lru_cache(maxsize=REMEMBERED)
def sited(
    ground: Ground, site: Site, arms: tuple[Arm, ...], through: tuple[tuple[int, int, int], ...]
) -> tuple[Place, tuple[int, ...]] | None:
    """The place, and the heading on which each arm leaves it. `through` has pairs of arms, with their lines."""
    if len(arms) > MOST_ARMS:
        return None
    lattice = lattice_of(ground)
    home, leaving = complex(*site.home.point), list[Floats]()
    base = standing(lattice, home, 2 * weights.LENGTH)
    base += weights.RING * site.on_ring * np.abs(np.abs(lattice.points) - site.home.radius)
    base += weights.BEARING * site.on_bearing * np.abs(np.angle(lattice.points / home)) * site.home.radius
    for start, run, heading in arms:
        if start is None:
            prices = [0.0 if heading is None else price_of((own, heading), run.lines) for own in range(4)]
            if (last := run.legs[-1].last) is not None:
                prices = [0.0 if own == last ^ 2 else np.inf for own in range(4)]
            leaving.append(np.where(np.isfinite(lattice.costs), prices, np.inf))
        else:
            leaving.append(np.roll(Flood(lattice, start, run).arrivals.min(2), 2, 1))
            base = base + shortness(lattice, start, run)
    pairs = {
        (one, other): (weights.STEM + weights.BEND) * np.eye(4)
        for one, other in combinations(range(len(arms)), 2)
    }
    for one, other, lines in through:
        turns = np.array([[price_of((a ^ 2, b), lines) for b in range(4)] for a in range(4)])
        pairs[one, other] += turns + weights.HIDDEN_TURN * (len(arms) > 2) * (turns > 0)
    # A bound for every point, in which each arm is paired with one other at most.
    bound, paired = base, set[int]()
    for one, other, _ in sorted(through, key=lambda way: -way[2]):
        if paired.isdisjoint((one, other)):
            paired |= {one, other}
            bound = bound + (leaving[one][:, :, None] + leaving[other][:, None] + pairs[one, other]).min(
                (1, 2)
            )
    bound = bound + sum(own.min(1) for arm, own in enumerate(leaving) if arm not in paired)
    points = np.argsort(bound, kind="stable")[:POINTS_TRIED]
    choices = np.array(list(product(range(4), repeat=len(arms))))
    costs = base[points, None] + sum(own[points][:, choices[:, arm]] for arm, own in enumerate(leaving))
    costs += sum(prices[choices[:, one], choices[:, other]] for (one, other), prices in pairs.items())
    point, choice = np.unravel_index(costs.argmin(), costs.shape)
    if costs[point, choice] == np.inf:
        return None
    return lattice.place(int(points[point])), tuple(choices[choice].tolist())
