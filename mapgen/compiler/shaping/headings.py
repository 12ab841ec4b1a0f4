"""The shape LP: a heading for every dart, with few bends, near the sketch, and as the author steers."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from mapgen.compiler.disjoint import Offsets
from mapgen.compiler.graph.skeleton import Skeleton
from mapgen.compiler.shaping.ports import Pin
from mapgen.compiler.shaping.tension import HARD, ZERO, Hinge, Tension, near
from mapgen.compiler.shaping.winding import Winding, nearest, signed
from mapgen.compiler.sketches.embedding import Plane
from mapgen.network import Heading
from mapgen.quality import estimates
from mapgen.shape import turning_through


@dataclass(frozen=True)
class Change:
    """Something that can be asked of the shape.

    `lead` is a dart and the turn that it must make before anything else. `jog` is a piece and headings that
    it must take on its way. `straight` pieces are never bent afterwards, and `unforked` darts keep
    a port of their own. `shift` is added to the
    winding's. `price` is any cost beyond the LP's.
    """

    hinges: Sequence[Hinge] = ()
    lead: tuple[int, int] | None = None
    jog: tuple[int, tuple[int, ...]] | None = None
    pins: Sequence[Pin] = ()
    straight: Sequence[int] = ()
    unforked: Sequence[int] = ()
    shift: int = 0
    price: float = 0.0


@dataclass
class Extras:
    """What has been asked of the shape outside the LP."""

    leads: dict[int, int] = field(default_factory=dict)
    jogs: dict[int, tuple[int, ...]] = field(default_factory=dict)
    pins: list[Pin] = field(default_factory=list)
    straight: set[int] = field(default_factory=set)
    unforked: set[int] = field(default_factory=set)
    shift: int = 0
    price: float = 0.0


class Headings:
    """The LP for one plane graph and one centre. `winding` explains the variables."""

    def __init__(self, skeleton: Skeleton, plane: Plane, winding: Winding, stray: float = 1.0) -> None:
        self.skeleton, self.plane, self.winding = skeleton, plane, winding
        self.extras = Extras()
        self.around = [[dart for dart in darts if not plane.is_tie(dart)] for darts in plane.around]
        self.rank = {dart: index for darts in self.around for index, dart in enumerate(darts)}
        self.through = {(plane.dart(a), plane.dart(b)): n for (a, b), n in skeleton.through.items()}
        self.pieces = range(plane.of_link[len(skeleton.links) - 1].stop)
        self._lp = Tension(2 * len(self.pieces))
        bends = self._lp.add([hinge for piece in self.pieces for hinge in self._bends(piece, 0)])
        self._bend_terms = [bends[2 * piece : 2 * piece + 2] for piece in self.pieces]
        self._lp.add([*self._corners(), *self._turns(), *self._wishes(stray), *self._steering()])

    def cost(self) -> float:
        """Infinite when the steering, or a change, cannot be met in this embedding."""
        cost = self._lp.cost()
        return cost + self.extras.price if cost < HARD / 2 else math.inf

    def values(self) -> list[int]:
        self._lp.cost()
        return [round(value) for value in self._lp.values()]

    def bend_weight(self, piece: int) -> float:
        link = self.skeleton.links[self.plane.pieces[piece].link]
        return HARD if link.rigid else link.lines

    def may_bend(self, piece: int) -> bool:
        return self.bend_weight(piece) < HARD and piece not in self.extras.straight

    def cost_with(self, change: Change) -> float:
        """What the shape would cost after a change, which is not made."""
        terms = self._lp.add(change.hinges)
        if change.lead:
            self._relay(change.lead[0] // 2, self.extras.leads | dict([change.lead]))
        cost = self.cost() + change.price
        self._lp.withdraw(terms)
        if change.lead:
            self._relay(change.lead[0] // 2, self.extras.leads)
        return cost

    def make(self, change: Change) -> None:
        extras = self.extras
        self._lp.add(change.hinges)
        if change.lead:
            extras.leads.update([change.lead])
            self._relay(change.lead[0] // 2, extras.leads)
        if change.jog:
            piece, levels = change.jog
            extras.jogs[piece] = extras.jogs.get(piece, ()) + levels
        extras.pins += change.pins
        extras.straight.update(change.straight)
        extras.unforked.update(change.unforked)
        extras.shift += change.shift
        extras.price += change.price

    def levels(self, piece: int, x: Sequence[int] | Mapping[int, int]) -> list[int]:
        """The heading of each stretch of a piece, from its start and on the scale of its first dart."""
        leads = self.extras.leads
        first, last = x[2 * piece], x[2 * piece + 1] + self.winding.offset[piece]
        goals = [first + leads.get(2 * piece, 0), *self.extras.jogs.get(piece, ())]
        return list(turning_through(first, *goals, last + leads.get(2 * piece + 1, 0), last))

    def apart(self, one: int, other: int, angle: int) -> float:
        """The value of `x[other] - x[one]` that puts `other` so many quarter turns clockwise of `one`."""
        return angle if self.rank[other] > self.rank[one] else angle - 4

    def shared_corners(self) -> Iterator[tuple[int, int]]:
        """The neighbouring darts, left and right, that may leave a station on the same side."""
        for vertex, darts in enumerate(self.around):
            if vertex != self.winding.hub and len(darts) > 1 and self._shared_side(vertex) < HARD:
                yield from pairwise([*darts, darts[0]])

    def all_but_bends(self) -> list[Hinge]:
        bends = {term for terms in self._bend_terms for term in terms}
        return [hinge for term, hinge in self._lp.hinges.items() if term not in bends]

    def _relay(self, piece: int, leads: dict[int, int]) -> None:
        self._lp.withdraw(self._bend_terms[piece])
        led = leads.get(2 * piece, 0) - leads.get(2 * piece + 1, 0)
        self._bend_terms[piece] = self._lp.add(self._bends(piece, led))

    def _bends(self, piece: int, led: int) -> list[Hinge]:
        return near(2 * piece + 1, 2 * piece, led - self.winding.offset[piece], self.bend_weight(piece))

    def _corners(self) -> Iterator[Hinge]:
        for vertex, darts in enumerate(self.around):
            if vertex == self.winding.hub or len(darts) < 2:
                continue
            shared = self._shared_side(vertex)
            for one, other in pairwise([*darts, darts[0]]):
                yield Hinge(one, other, -self.apart(one, other, 1), shared)
                if shared < HARD:
                    yield Hinge(one, other, -self.apart(one, other, 0))
            if vertex >= self.plane.nodes and len(darts) == 2:
                yield from near(darts[1], darts[0], 2)

    def _shared_side(self, vertex: int) -> float:
        if vertex >= self.plane.nodes or self.skeleton.stations[vertex] is None:
            return HARD
        return estimates.SHARED_SIDE_UNMARKED if vertex in self.skeleton.junctions else estimates.SHARED_SIDE

    def _turns(self) -> Iterator[Hinge]:
        for (one, other), lines in self.through.items():
            if self.plane.tail[one] != self.winding.hub:
                yield from near(other, one, self.apart(one, other, 2), estimates.TURN * lines)

    def _wishes(self, stray: float) -> Iterator[Hinge]:
        """A parabola round each wish, exact at the whole numbers nearest it."""
        for dart in range(2 * len(self.pieces)):
            wish, weight = self.winding.wish[dart], self.winding.weight[dart] * estimates.STRAY * stray
            best = round(wish)
            self.extras.price += weight * (best - wish) ** 2
            if weight:
                yield Hinge(dart, ZERO, best, weight * (1 + 2 * (best - wish)))
                yield Hinge(ZERO, dart, -best, weight * (1 - 2 * (best - wish)))
                yield Hinge(dart, ZERO, best + 1, 2 * weight)
                yield Hinge(ZERO, dart, 1 - best, 2 * weight)
            if len(self.around[self.plane.tail[dart]]) == 1:
                inward = nearest(Heading.IN, wish)  # the dart that leaves a dead end which points out
                yield Hinge(dart, ZERO, inward + 1, estimates.DEAD_END_IN)
                yield Hinge(ZERO, dart, 1 - inward, estimates.DEAD_END_IN)

    def _steering(self) -> Iterator[Hinge]:
        plane, skeleton = self.plane, self.skeleton
        for corner in skeleton.corners:
            arrive, leave = plane.dart(corner.arrive), plane.dart(corner.leave)
            yield from near(leave, arrive, self.apart(arrive, leave, 2 + corner.turn))
        known: dict[int, int] = {}
        for end, heading in skeleton.fixed.items():
            darts = plane.darts(end)
            known.update(dict.fromkeys(darts if skeleton.links[end // 2].rigid else darts[:1], heading))
        if self.winding.hub is not None:
            known.update(dict.fromkeys(self.around[self.winding.hub], Heading.OUT))
        yield from self.fixing(known)

    def fixing(self, known: dict[int, int], straight: Sequence[int] = ()) -> Iterator[Hinge]:
        """Gives darts these headings. Those that touch are wound together, as near their wishes as can be."""
        wish, groups = self.winding.wish, Offsets(2 * len(self.pieces))
        for piece in self.pieces:
            if 2 * piece in known and (self.bend_weight(piece) == HARD or piece in straight):
                groups.join(2 * piece + 1, 2 * piece, self.winding.offset[piece])
        for vertex in sorted({self.plane.tail[dart] for dart in known}):
            darts = [dart for dart in self.around[vertex] if dart in known]
            one_side = len({known[dart] for dart in darts}) == 1 and vertex != self.winding.hub
            for one, other in pairwise(darts):
                right_round = one_side and wish[other] - wish[one] > 2
                groups.join(one, other, 4 if right_round else (known[other] - known[one]) % 4)
        members: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for dart in known:
            root, above = groups.find(dart)
            members[root].append((dart, above))
        for root, darts_above in members.items():
            mean = sum(wish[dart] - above for dart, above in darts_above) / len(darts_above)
            level = nearest(known[root], mean)
            for dart, above in darts_above:
                yield from near(dart, ZERO, nearest(known[dart], level + above))

    def as_circle(self, loop: Sequence[int]) -> Change | None:
        """The change that makes a loop of links a true circle, if it goes round the centre."""
        darts = [dart for end in loop for dart in self.plane.darts(end)]
        laps = sum(signed(self.winding.laps, dart) for dart in darts)
        visited = {self.plane.tail[dart] for dart in darts}
        if abs(laps) != 1 or len(visited) < len(darts) or self.winding.hub in visited:
            return None
        own = {dart // 2 for dart in darts}
        touched = {self.plane.tail[2 * piece + end] for piece in self.extras.straight - own for end in (0, 1)}
        if visited & touched:
            return None  # two circles through one station would have to lie side by side under its marker
        darts = darts if laps > 0 else [dart ^ 1 for dart in reversed(darts)]
        known = dict.fromkeys(darts, Heading.CW.value) | {dart ^ 1: Heading.CCW.value for dart in darts}
        pieces = [dart // 2 for dart in darts]
        hinges = list(self.fixing(known, pieces))
        pins = [Pin(before ^ 1, after, 0) for before, after in pairwise([darts[-1], *darts])]
        return Change(hinges, pins=pins, straight=pieces, price=-estimates.CIRCLE)
