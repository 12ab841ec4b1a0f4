"""Tracks that leave a station on one side run as one bundle, and part at forks a little beyond it.

Seen from the station, a bundle is any number of tracks that turn off left, its *stem*, and any number that turn
off right. A track may also leave by the side next to its own heading and turn into that afterwards. Such a *stub*
takes a turn out from under the marker:

        │                     │
     ───O───     becomes   ───O─┴─
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations, pairwise, product
from typing import NamedTuple

from mapgen.compiler.shaping.headings import Change, Headings
from mapgen.compiler.shaping.leads import LEFT, RIGHT
from mapgen.compiler.shaping.tension import Hinge
from mapgen.quality import estimates

MOST_STUBBED = 32  # free tracks at a station; the work of choosing its stubs grows with their fourth power


class Bundle(NamedTuple):
    """Darts of one side, from left to right. All but the `stem` turn off."""

    darts: list[int]
    stem: int


class Forks:
    """The bundles of every station, for the headings `x`. `stubs` has the turn that each stub ends in."""

    def __init__(self, model: Headings, x: Sequence[int], stubs: Mapping[int, int]) -> None:
        self.model = model
        self.side = [value - stubs.get(dart, 0) for dart, value in enumerate(x)]
        self.levels = [with_stubs(model.levels(piece, x), piece, stubs) for piece in model.pieces]
        self.turning_off: set[int] = set()
        self.bundles = {
            vertex: [self._bundled(darts) for darts in self._sides(vertex)]
            for vertex, darts in enumerate(model.around)
            if vertex != model.winding.hub and len({self.side[dart] % 4 for dart in darts}) < len(darts)
        }

    def side_by_side(self) -> Iterator[tuple[int, int]]:
        """The pairs of darts, left and right, that share a side and do not part."""
        for sides in self.bundles.values():
            for bundles in sides:
                yield from ((left.darts[-1], right.darts[0]) for left, right in pairwise(bundles))

    def first_turn(self, dart: int) -> int:
        """The way in which a dart could turn off a bundle, or 0. Its track must keep a stretch of its own."""
        if dart in self.model.extras.unforked:
            return 0
        levels = self.levels[dart // 2][:: -1 if dart % 2 else 1]
        if len(levels) > 1:
            is_free = len(levels) > 2 or dart ^ 1 not in self.turning_off
            return (levels[1] - levels[0]) * is_free
        after = self.after_bend(dart)
        if after is None or after ^ 1 in self.turning_off:
            return 0
        return {1: LEFT, 3: RIGHT}.get((self.side[after] - self.side[dart ^ 1]) % 4, 0)

    def after_bend(self, dart: int) -> int | None:
        """Where a dart leads straight to a bend that the author wrote: the dart that goes on from there."""
        model, plane = self.model, self.model.plane
        head = plane.tail[dart ^ 1]
        if head >= plane.nodes or model.skeleton.stations[head] is not None or len(plane.around[head]) > 2:
            return None
        is_bare = not plane.stops_on(dart // 2) and model.winding.anchor // 2 != dart // 2
        tied = any(plane.is_tie(other) for other in plane.around[plane.tail[dart]])
        return sum(plane.around[head]) - (dart ^ 1) if is_bare and not tied else None

    def _sides(self, vertex: int) -> list[list[int]]:
        """The darts on each side of a vertex, by heading, in clockwise order."""
        darts = self.model.around[vertex]
        first = next((i for i, dart in enumerate(darts) if self.side[dart] == self.side[darts[0]] + 4), 0)
        sides: list[list[int]] = [[], [], [], []]
        for dart in darts[first:] + darts[:first]:
            sides[self.side[dart] % 4].append(dart)
        return sides

    def _bundled(self, darts: list[int]) -> list[Bundle]:
        turns = {dart: self.first_turn(dart) for dart in darts}
        groups = [[dart] for dart in darts[:1]]
        for left, right in pairwise(darts):
            parts = left ^ 1 != right or len(self.levels[left // 2]) > 2
            if parts and turns[left] <= turns[right] and (turns[left] or turns[right]):
                groups[-1].append(right)
            else:
                groups.append([right])
        bundles = []
        for group in groups:
            stem = next((dart for dart in group if turns[dart] != LEFT), group[-1])
            self.turning_off.update(dart for dart in group if dart != stem)
            bundles.append(Bundle(group, stem))
        return bundles


def with_stubs(levels: list[int], piece: int, stubs: Mapping[int, int]) -> list[int]:
    """The headings along a piece, with a further stretch at each end that has a stub."""
    first, last = stubs.get(2 * piece, 0), stubs.get(2 * piece + 1, 0)
    return [levels[0] - first] * abs(first) + levels + [levels[-1] - last] * abs(last)


def partings(model: Headings, left: int, right: int) -> Iterator[Change]:
    """The changes that would part two darts which run side by side."""
    yield Change([Hinge(left, right, -model.apart(left, right, 1))])
    for dart, turn in ((left, LEFT), (right, RIGHT)):
        piece = dart // 2
        levels = model.levels(piece, model.values())
        if not model.may_bend(piece):
            continue
        if len(levels) == 2 and (levels[1] - levels[0]) * (-1 if dart % 2 else 1) == turn:
            # It turns the right way, but its other end has taken that one bend for a fork of its own.
            yield Change(jog=(piece, (levels[1], levels[0])), price=2 * model.bend_weight(piece))
        elif dart not in model.extras.leads:
            yield Change(lead=(dart, turn), price=model.bend_weight(piece))


def best_stubs(model: Headings, x: Sequence[int], banned: Collection[int]) -> dict[int, int]:
    """The stubs that let lines run straight through stations. Those of `banned` darts would be undrawable."""
    forks = Forks(model, x, {})
    ruled = {model.plane.dart(end) for end in model.skeleton.ruled}
    passing: dict[int, list[tuple[int, int, int]]] = {}
    for (one, other), lines in model.through.items():
        passing.setdefault(model.plane.tail[one], []).append((one, other, lines))
    stubs: dict[int, int] = {}
    for vertex, ways in passing.items():
        if vertex != model.winding.hub and any((x[one] - x[other]) % 4 != 2 for one, other, _ in ways):
            free = [
                dart
                for dart in model.around[vertex]
                if model.may_bend(dart // 2) and dart not in ruled and dart not in banned
            ]
            stubs |= _Station(forks, x, vertex, ways).best(free) if len(free) <= MOST_STUBBED else {}
    return stubs


class _Station:
    """Prices the stubs of one station."""

    def __init__(self, forks: Forks, x: Sequence[int], vertex: int, ways: list[tuple[int, int, int]]) -> None:
        self.model, self.x, self.ways = forks.model, x, ways
        self.darts = forks.model.around[vertex]
        self.turns = {dart: forks.first_turn(dart) for dart in self.darts}
        self.gaps = [
            (left, right, x[right] - x[left] - self.model.apart(left, right, 0))
            for left, right in pairwise([*self.darts, self.darts[0]])
        ]
        self.is_marked = vertex not in self.model.skeleton.junctions

    def best(self, free: list[int]) -> dict[int, int]:
        """A descent that changes two darts at a time, since a line has two."""
        stubs = dict.fromkeys(self.darts, 0)
        while True:
            trials = [
                stubs | dict(zip(darts, turns, strict=True))
                for darts in combinations(free, min(2, len(free)))
                for turns in product((0, LEFT, RIGHT), repeat=len(darts))
            ]
            better = min([stubs, *trials], key=self._cost)
            if better is stubs:
                return {dart: turn for dart, turn in stubs.items() if turn}
            stubs = better

    def _cost(self, stubs: dict[int, int]) -> float:
        cost = 0.0
        for left, right, without_stubs in self.gaps:
            gap = without_stubs + stubs[left] - stubs[right]
            if gap < 0:
                return float("inf")
            one, other = (stubs[dart] or self.turns[dart] for dart in (left, right))
            if gap == 0 and (one > other or one == other == 0):
                cost += estimates.SHARED_SIDE_UNMARKED
        for one, other, lines in self.ways:
            turn = abs((self.x[one] - stubs[one] - self.x[other] + stubs[other]) % 4 - 2)
            cost += turn * (lines + estimates.HIDDEN_TURN * self.is_marked * turn)
        for dart in filter(stubs.__getitem__, self.darts):
            cost += self.model.bend_weight(dart // 2) + estimates.STUB
        return cost
