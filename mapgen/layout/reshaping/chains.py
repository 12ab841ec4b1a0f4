"""A draft as *chains*: the stretches of each path from one station or crossing to the next, through any bends."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

import numpy as np

from mapgen.layout.drafts.draft import Draft
from mapgen.layout.drafts.frame import Frame
from mapgen.layout.drafts.paths import track_headings
from mapgen.layout.terms.shape import circles_of
from mapgen.shape import Step, turning_through

Headings = tuple[int, ...]  # they run on past a whole turn, so that each differs from the last by its turn
Reshaping = Mapping[int, Headings]  # the new ones of some chains


class Chain(NamedTuple):
    """It is number `rank` along the path that takes these `steps`, and has a heading for each dart."""

    steps: tuple[Step, ...]
    rank: int
    path: int
    darts: Sequence[int]
    headings: Headings


class Corner(NamedTuple):
    """Two ends at one node, `angle` quarter turns apart. At 0 they share a stem, and must part at a fork."""

    left: int
    right: int
    angle: int


class Chains:
    """Chain `c` has the ends `2c` and `2c + 1`. `around` has those at each node, clockwise.

    The `free` chains may be reshaped, and the `turnable` ends may leave by another side.
    """

    def __init__(self, draft: Draft, steered: Collection[int]) -> None:
        self.draft, frame = draft, draft.frame
        self.crossings, self.chains, self.of_path = _crossings(frame), list[Chain](), list[range]()
        for path, (steps, walk) in enumerate(zip(frame.steps, frame.walks, strict=True)):
            cuts = [n for n, dart in enumerate(walk) if not n or frame.origin[dart] in self.crossings]
            turns = ((frame.heading[b] - frame.heading[a] + 1) % 4 - 1 for a, b in pairwise(walk))
            headings = tuple(accumulate(turns, initial=frame.heading[walk[0]]))
            self.of_path.append(range(len(self.chains), len(self.chains) + len(cuts)))
            for rank, (first, last) in enumerate(pairwise([*cuts, len(walk)])):
                self.chains.append(Chain(steps, rank, path, walk[first:last], headings[first:last]))
        self.around: dict[int, list[int]] = defaultdict(list)
        for end in sorted(range(2 * len(self.chains)), key=self._bearing):
            self.around[self.node(end)].append(end)
        self.corners = [
            Corner(left, right, (self.along(right)[0] - self.along(left)[0]) % 4 or 4 * (right == ends[0]))
            for ends in self.around.values()
            for left, right in pairwise([*ends, ends[0]] if len(ends) > 1 else ())
        ]
        self._corners_at: dict[int, set[Corner]] = defaultdict(set)
        for corner in self.corners:
            self._corners_at[corner.left // 2].add(corner)
            self._corners_at[corner.right // 2].add(corner)
        self.free = frozenset(self._free(steered))
        ports = {*frame.tail[frame.users == 0].tolist(), *frame.head[frame.users == 0].tolist()}
        ends = (end for chain in sorted(self.free) for end in (2 * chain, 2 * chain + 1))
        self.turnable = [end for end in ends if self.node(end) not in ports]

    def node(self, end: int) -> int:
        darts = self.chains[end // 2].darts
        return self.draft.frame.origin[darts[-1] ^ 1 if end % 2 else darts[0]]

    def along(self, end: int, reshaping: Reshaping | None = None) -> Sequence[int]:
        """The headings from an end."""
        headings = (reshaping or {}).get(end // 2, self.chains[end // 2].headings)
        return [heading + 2 for heading in headings[::-1]] if end % 2 else headings

    def first_turn(self, end: int, reshaping: Reshaping | None = None) -> tuple[int, int]:
        """How many edges lead straight on from an end, and the turn that follows, or 0."""
        own = self.along(end, reshaping)
        return next(
            ((count, each - own[0]) for count, each in enumerate(own) if each != own[0]), (len(own), 0)
        )

    def lines(self, chain: int) -> int:
        return sum(len(self.draft.plan.lines[step.track]) for step in self.chains[chain].steps[:1])

    def hops(self, chain: int) -> float:
        """Its share of those of its path."""
        return len(self.chains[chain].steps) / len(self.of_path[self.chains[chain].path])

    def has_step(self, chain: int) -> bool:
        """Whether it turns both left and right."""
        legs = _legs(self.chains[chain].headings)
        return len(set(legs)) < len(legs)

    def _bearing(self, end: int) -> tuple[int, float]:
        """Of two on one side, the one that turns left sooner is on the left."""
        count, turn = self.first_turn(end)
        return self.along(end)[0] % 4, turn / count

    def _free(self, steered: Collection[int]) -> Iterator[int]:
        """Not water, a circle or a steered track, nor one whose stem has a bend or a crossing."""
        frame = self.draft.frame
        on_circle = frame.is_arc & np.isin(frame.ring[frame.tail], list(circles_of(self.draft.structure)))
        on_stems = {node for node in self.crossings if len(self.around[node]) > 4}
        for number, chain in enumerate(self.chains):
            edges, first, last = np.array(chain.darts) // 2, 2 * number, 2 * number + 1
            middle = edges[self.first_turn(first)[0] : len(edges) - self.first_turn(last)[0]]
            if chain.steps and not (
                on_circle[edges].any()
                or any(step.track in steered for step in chain.steps)
                or (frame.users[middle] > 1).any()
                or on_stems & {self.node(first), self.node(last)}
            ):
                yield number

    def reshaping(self, ends: Collection[int], turn: int, keeps_steps: bool) -> Reshaping | None:
        """Some ends take a turn, and their chains have as few bends as let them part at each fork; or None."""
        touched, leads = {end // 2 for end in ends}, dict[int, int]()

        def corners() -> Iterator[tuple[Corner, int]]:
            for each in sorted({corner for chain in touched for corner in self._corners_at[chain]}):
                yield each, each.angle + turn * ((each.right in ends) - (each.left in ends))

        def headings(chain: int) -> Headings:
            own, start, end = _legs(self.chains[chain].headings), 2 * chain, 2 * chain + 1
            first, last = own[0] + turn * (start in ends), own[-1] + turn * (end in ends)
            between = own[1:-1] if keeps_steps else ()
            return turning_through(
                first, first + leads.get(start, 0), *between, last + leads.get(end, 0), last
            )

        # Both tracks of a fork that is undone may lose the step by which they parted.
        touched |= {
            end // 2 for was, angle in corners() if angle > was.angle == 0 for end in was[:2]
        } & self.free
        found = {chain: headings(chain) for chain in sorted(touched)}
        for (left, right, _), angle in corners():
            if angle < 0 or (angle == 0 and self.node(left) in self.crossings):
                return None
            if angle == 0 and self.first_turn(left, found)[1] >= 0 >= self.first_turn(right, found)[1]:
                if not (able := [end for end in (left, right) if end // 2 in self.free and end not in leads]):
                    return None
                end = min(able, key=lambda end: (end // 2 not in found, self.lines(end // 2)))
                leads[end] = -1 if end == left else 1
                found[end // 2] = headings(end // 2)
        return {chain: own for chain, own in found.items() if own != _legs(self.chains[chain].headings)}

    def track_headings(self, reshaping: Reshaping) -> dict[int, Sequence[int]]:
        """Those of the tracks that it changes."""
        found: dict[int, Sequence[int]] = {}
        for path in sorted({self.chains[chain].path for chain in reshaping}):
            own = (each % 4 for chain in self.of_path[path] for each in self.along(2 * chain, reshaping))
            found.update(track_headings(self.draft.frame.steps[path], own))
        return found


def _legs(headings: Sequence[int]) -> Headings:
    return tuple(heading for heading, _ in groupby(headings))


def _crossings(frame: Frame) -> set[int]:
    """The nodes with four edges that are no station's, and at which no path turns."""
    turns = (b for walk in frame.walks for a, b in pairwise(walk) if frame.heading[a] != frame.heading[b])
    nodes = np.flatnonzero(np.bincount(frame.origin) == 4).tolist()
    return set(nodes).difference(frame.owner, (frame.origin[dart] for dart in turns))
