"""Finds the sets of ends that can take one turn together for few bends.

A set starts with one end, and grows by the cheapest next one, even at a loss, since a later one may win that back.
Each *term* is a table of prices, by which of its ends turn; the first of them is the lowest bit.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product

from mapgen.layout.reshaping.chains import Chains
from mapgen.layout.terms.turning import price_of
from mapgen.quality import weights
from mapgen.shape import Step, turning_through

MOST_ENDS = 20  # in a set
Table = tuple[float, ...]


def cheap_sets(
    chains: Chains, turn: int, prices: Mapping[int, float], limit: float
) -> Iterator[frozenset[int]]:
    """Those that cost less than the limit, and not much more than any that they grew from.

    `prices` are the further ones of turning each end that may.
    """
    terms, alone = defaultdict(list), dict(prices)
    for number, (ends, table) in enumerate(_terms(chains, turn)):
        for index, end in ((index, end) for index, end in enumerate(ends) if end in alone):
            others = [(other, 1 << n) for n, other in enumerate(ends) if other != end and other in alone]
            terms[end].append((number, 1 << index, others, table))
            alone[end] += table[1 << index] - table[0]
    for seed in alone:
        taken, total, best = list[int](), 0.0, limit
        costs, masks = {seed: alone[seed]}, defaultdict[int, int](int)
        while costs and len(taken) < MOST_ENDS:
            taken.append(end := min(costs, key=costs.__getitem__))
            if (total := total + costs.pop(end)) < best:
                best = min(best, total + weights.BEND / 2)
                yield frozenset(taken)
            for number, bit, others, table in terms[end]:
                before = masks[number]
                after = masks[number] = before | bit
                for other, own in others:
                    change = table[after | own] - table[after] - table[before | own] + table[before]
                    if abs(change) > 1e-9 and not after & own:
                        costs[other] = costs.get(other, alone[other]) + change


def _terms(chains: Chains, turn: int) -> Iterator[tuple[tuple[int, ...], Table]]:
    frame, plan = chains.draft.frame, chains.draft.plan
    for number in sorted(chains.free):
        own = chains.along(2 * number)
        yield (2 * number, 2 * number + 1), _of_chain(own[0], own[-1], chains.lines(number), turn)
    for left, right, angle in chains.corners:
        may_fork = chains.node(left) not in chains.crossings and left ^ 1 != right
        lefts, rights = (chains.along(end)[-1] - chains.along(end)[0] for end in (left, right))
        lines = min(chains.lines(left // 2), chains.lines(right // 2))
        yield (left, right, left ^ 1, right ^ 1), _of_corner(angle, lefts, rights, lines, may_fork, turn)
    ends: dict[Step, int] = {}
    for steps, own_chains in zip(frame.steps, chains.of_path, strict=True):
        ends |= {steps[0]: 2 * own_chains[0], steps[-1].back: 2 * own_chains[-1] + 1} if steps else {}
    for step, end in ends.items():
        key = plan.station(step)
        is_hidden = key in plan.roles and len(plan.leaving[key]) > 2
        for other, through in plan.through[step].items():
            if step < other and key != frame.hub:
                angle = (chains.along(ends[other])[0] - chains.along(end)[0]) % 4
                yield (end, ends[other]), _of_way(angle, len(through), is_hidden, turn)


@cache
def _of_chain(first: int, last: int, lines: int, turn: int) -> Table:
    ways = (turning_through(first + one, last + other) for other, one in product((0, turn), repeat=2))
    return tuple(price_of((heading % 4 for heading in way), lines) for way in ways)


@cache
def _of_corner(angle: int, lefts: int, rights: int, lines: int, may_fork: bool, turn: int) -> Table:
    """`lefts` and `rights` are how far the two chains turn. Where neither turns away at a fork, one takes a step."""
    prices = []
    for far_right, far_left, right, left in product((0, turn), repeat=4):
        gap, they_part = angle + right - left, lefts + far_left < left or rights + far_right > right
        fork = weights.STEM + 2 * weights.BEND * lines * (not they_part)
        prices.append(0.0 if gap > 0 else fork if may_fork and not gap else weights.FAULT)
    return tuple(prices)


@cache
def _of_way(angle: int, lines: int, is_hidden: bool, turn: int) -> Table:
    """Of lines that run through a station, between ends that are so many quarter turns apart."""
    angles = ((angle + other - one) % 4 for other, one in product((0, turn), repeat=2))
    return tuple(
        price_of((2, each), lines) + weights.HIDDEN_TURN * (is_hidden and each != 2) for each in angles
    )
