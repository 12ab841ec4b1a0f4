"""The ways by which a new track can leave a station: by a free side, or along another track and off it at a fork."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from mapgen.layout.change.lattice import Lattice
from mapgen.layout.change.steering import Leg
from mapgen.layout.drafts.paths import Line, headings_of, length_of
from mapgen.layout.terms.spacing import stem_price
from mapgen.layout.terms.turning import price_of
from mapgen.network import Heading
from mapgen.quality import weights
from mapgen.shape import Place

FORKS_TRIED = 4  # points along each stem


class End(NamedTuple):
    """A station that has a place. `stems` are the first pieces of its other tracks, two of each at most.

    `partners` say how many lines go on through it, with their first headings beyond. At the hub those are none,
    and the lines would go straight on from the angles `opposite`. `leanings` are further prices, by heading.
    """

    ports: tuple[Place, ...]
    stems: tuple[Line, ...] = ()
    partners: tuple[tuple[int, tuple[int, ...]], ...] = ()
    hides_turns: bool = False
    opposite: tuple[float, ...] | None = None
    leanings: tuple[float, ...] = (0.0,) * 4


class Exit(NamedTuple):
    """A way shares track along `points`, and leaves the last of them on the last of its `headings`."""

    points: tuple[int, ...]
    headings: tuple[int, ...]
    price: float


def exits(lattice: Lattice, end: End, leg: Leg, lines: int) -> list[Exit]:
    """Those that suit the first leg of a way, with the price of every turn up to there."""
    found = []
    for points, headings, length in _ways_out(lattice, end):
        if lattice.costs[points[-1], headings[-1]] == math.inf or leg.first not in (None, headings[0]):
            continue
        if leg.rigid and headings[0] != headings[-1]:
            continue
        price = end.leanings[headings[0]] + weights.LENGTH * length + weights.STEM * (len(points) > 1)
        price += price_of(headings, lines) + stem_price(length)
        for count, onward in end.partners:
            before = [heading ^ 2 for heading in onward[::-1]]
            price += (
                price_of([*before, *headings], count) - price_of(before, count) - price_of(headings, count)
            )
            price += weights.HIDDEN_TURN * (end.hides_turns and before[-1] != headings[0])
        price += sum(kink_price(lattice.place(points[0]).angle, angle) for angle in end.opposite or ())
        found.append(Exit(points, headings, price))
    return found


def kink_price(angle: float, straight: float) -> float:
    """Of leaving the hub at an angle, for a line that would go straight on at another."""
    off = abs(math.remainder(angle - straight, 360)) / weights.GRID
    return weights.KINK * min(off, 1.0) + weights.HUB_TURN * min(max(off - 2, 0.0), 1.0)


def _ways_out(lattice: Lattice, end: End) -> Iterator[tuple[tuple[int, ...], tuple[int, ...], float]]:
    if end.opposite is not None:
        yield from (((point,), (Heading.OUT,), 0.0) for point in range(len(lattice.angles)))
    else:
        yield from (((lattice.point(port),), (heading,), 0.0) for port in end.ports for heading in range(4))
    for stem in end.stems:
        points, heading, length = [lattice.point(stem[0])], headings_of(stem)[0], 0.0
        for _ in range(FORKS_TRIED):
            length += lattice.lengths[points[-1], heading]
            points.append(int(lattice.onward[points[-1], heading]))
            spare = length_of(stem[:2]) - length
            if abs(spare) < 1e-3 and len(stem) > 2:
                yield from ((tuple(points), (heading, (heading + turn) % 4), length) for turn in (0, 1, -1))
            if spare < 1e-3 or lattice.is_node[points[-1]]:
                break
            yield from ((tuple(points), (heading, (heading + turn) % 4), length) for turn in (1, -1))
