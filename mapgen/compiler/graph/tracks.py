"""Gathers hops into tracks, and their steering into rules about the ends of legs.

Leg `i` has the ends `2i` and `2i + 1`. The heading of an end is the one that leads away from its point.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from mapgen.compiler.disjoint import Offsets
from mapgen.compiler.graph.steering import Hop, Leg
from mapgen.network import Heading
from mapgen.shape import Courses, ItemAddress, Step


class Fixed(NamedTuple):
    """An end must have this heading."""

    end: int
    heading: Heading
    cause: ItemAddress | None


class Corner(NamedTuple):
    """A line that comes in by the end `arrive` and goes on by `leave` must turn this much to the right."""

    arrive: int
    leave: int
    turn: int
    cause: ItemAddress | None


@dataclass
class Track:
    ends: tuple[str, str]
    legs: range
    lines: dict[str, None] = field(default_factory=dict)

    def starts(self, forward: bool) -> list[int]:
        """The end by which each leg is entered, in the order of travel."""
        return [2 * leg for leg in self.legs] if forward else [2 * leg + 1 for leg in reversed(self.legs)]


@dataclass(frozen=True)
class Tracks:
    """`rigid` is by leg. `known` has the heading of every end that follows from a `go`, by any turns."""

    tracks: Sequence[Track]
    rigid: Sequence[bool]
    known: Mapping[int, Heading]
    fixed: Sequence[Fixed]
    corners: Sequence[Corner]
    courses: Courses

    @property
    def rigid_tracks(self) -> frozenset[int]:
        """Those with a leg that may not bend."""
        return frozenset(
            n for n, track in enumerate(self.tracks) if any(self.rigid[leg] for leg in track.legs)
        )

    @property
    def steered_tracks(self) -> frozenset[int]:
        """Those that any steering bears on."""
        legs = {end // 2 for end in (*self.known, *(end for corner in self.corners for end in corner[:2]))}
        own = (number for number, track in enumerate(self.tracks) if not legs.isdisjoint(track.legs))
        return self.rigid_tracks.union(own)


def lay_tracks(hops: Sequence[Hop], shadows: Mapping[int, list[str]]) -> Tracks:
    """Hops between the same two stops share a track wherever their steering lets them."""
    layer = _Layer(hops)
    # The most exacting hops go first, so that the others find their tracks there to join.
    for number in sorted(range(len(hops)), key=lambda n: not all(leg.rigid for leg in hops[n].legs)):
        if number not in shadows and not _turns_first(hops[number]):
            layer.lay(number)
    for number, hop in enumerate(hops):
        if number in shadows:
            layer.steps[number] = [layer.any_track(a, b) for a, b in pairwise(shadows[number])]
        elif _turns_first(hop):
            layer.lay(number)
    found = (layer.headings.find(1 + end) for end in range(2 * len(layer.rigid)))
    known = {end: Heading(above % 4) for end, (root, above) in enumerate(found) if root == 0}
    return Tracks(layer.tracks, layer.rigid, known, layer.fixed, layer.corners, layer.finish())


def _turns_first(hop: Hop) -> bool:
    return hop.legs[0].turn is not None and hop.after is not None


class _Layer:
    def __init__(self, hops: Sequence[Hop]) -> None:
        self.hops = hops
        self.tracks: list[Track] = []
        self.rigid: list[bool] = []
        self.fixed: list[Fixed] = []
        self.corners: list[Corner] = []
        self.steps: dict[int, list[Step]] = {}
        self.between: dict[tuple[str, str], list[Step]] = defaultdict(list)
        self.headings = Offsets(1, modulus=4)  # member 0 is the heading cw, member 1 + e that of end e

    def lay(self, number: int) -> None:
        hop = self.hops[number]
        step = next((s for s in self.between[hop.start, hop.end] if self._suits(hop, s)), None)
        step = step or self._new_track(hop.start, hop.end, hop.legs)
        self.steps[number] = [step]
        for rule in self._rules(hop, step):
            self.headings.join(*_difference(rule))
            if isinstance(rule, Fixed):
                self.fixed.append(rule)
            else:
                self.corners.append(rule)

    def any_track(self, start: str, end: str) -> Step:
        found = self.between[start, end]
        return found[0] if found else self._new_track(start, end, [Leg()])

    def finish(self) -> Courses:
        courses: dict[str, dict[int, list[Step]]] = defaultdict(lambda: defaultdict(list))
        for number, hop in enumerate(self.hops):
            courses[hop.line][hop.route] += self.steps[number]
            for step in self.steps[number]:
                self.tracks[step.track].lines[hop.line] = None
        return {line: tuple(map(tuple, routes.values())) for line, routes in courses.items()}

    def _new_track(self, start: str, end: str, legs: Sequence[Leg]) -> Step:
        self.tracks.append(Track((start, end), range(len(self.rigid), len(self.rigid) + len(legs))))
        for leg in legs:
            self.rigid.append(leg.rigid)
            first, last = self.headings.add(), self.headings.add()
            if leg.rigid:
                self.headings.join(first, last, 2)
        step = Step(len(self.tracks) - 1, True)
        self.between[start, end].append(step)
        self.between[end, start].append(Step(step.track, False))
        return step

    def _starts(self, step: Step) -> list[int]:
        return self.tracks[step.track].starts(step.forward)

    def _rules(self, hop: Hop, step: Step) -> list[Fixed | Corner]:
        rules: list[Fixed | Corner] = []
        arrive = None
        if hop.after is not None and _turns_first(hop):
            arrive = self._starts(self.steps[hop.after][-1])[-1] ^ 1
        for leg, start in zip(hop.legs, self._starts(step), strict=False):
            if leg.go is not None:
                rules.append(Fixed(start, leg.go, leg.cause))
            elif leg.turn is not None and arrive is not None:
                rules.append(Corner(arrive, start, leg.turn, leg.cause))
            arrive = start ^ 1
        return rules

    def _suits(self, hop: Hop, step: Step) -> bool:
        rigid = [self.rigid[start // 2] for start in self._starts(step)]
        wanted = [leg.rigid for leg in hop.legs]
        fits = rigid == wanted or (not wanted[-1] and rigid[: len(wanted) - 1] == wanted[:-1])
        if not fits or len(rigid) < len(wanted):
            return False
        # Each rule is tried against the earlier ones of the same hop as well as against all that is known.
        trial = Offsets(modulus=4)
        members: dict[int, int] = defaultdict(trial.add)
        for low, high, difference in map(_difference, self._rules(hop, step)):
            (low, low_above), (high, high_above) = self.headings.find(low), self.headings.find(high)
            pair = members[low], members[high], difference + low_above - high_above
            if not trial.allows(*pair):
                return False
            trial.join(*pair)
        return True


def _difference(rule: Fixed | Corner) -> tuple[int, int, int]:
    if isinstance(rule, Fixed):
        return 0, 1 + rule.end, rule.heading
    return 1 + rule.arrive, 1 + rule.leave, 2 + rule.turn
