"""Leads the tracks of a release, one run after another, through the room that is left."""

import cmath
import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from mapgen.layout.change.drawing import FIRST, INNER, OUTER, SWEEP, Drawing, pieces_of, window_of
from mapgen.layout.change.exits import End
from mapgen.layout.change.lattice import Ground
from mapgen.layout.change.release import Release
from mapgen.layout.change.routing import DeadEnd, Run, route
from mapgen.layout.change.siting import Arm, sited
from mapgen.layout.change.steering import disobedient, legs_of
from mapgen.layout.drafts.paths import Line, headings_of, length_of, rounded
from mapgen.layout.terms.spacing import SMALLEST_RING
from mapgen.quality import weights
from mapgen.shape import Place, Step

MARGINS = (
    3 * weights.HOP,
    12 * weights.HOP,
)  # round a run, within which a way is sought: the one, then the other
ROOMS = 0.6 * weights.HOP, 1.6 * weights.HOP  # beside a run that has no stops, and one that has

Chain = tuple[Step, ...]


def lead(drawing: Drawing, release: Release) -> Drawing | None:
    """None if some run finds no way that obeys the steering."""
    if not release.tracks:
        return drawing
    leader = _Leader(drawing, release)
    while leader.pending:
        key = next((key for key in release.sites if not leader.ports(key)), None)
        if not (leader.draw_next() if key is None else leader.site(key)):
            return None
    led = leader.drawing
    if disobedient(led.steering, _with_neighbours(led, release.tracks)) - release.excused:
        return None
    return replace(led, lanes=[{} if track in release.tracks else own for track, own in enumerate(led.lanes)])


def _with_neighbours(drawing: Drawing, tracks: frozenset[int] | Sequence[int]) -> dict[int, Line]:
    keys = {key for track in tracks for key in drawing.plan.ends[track]}
    return {step.track: drawing.lines[step.track] for key in keys for step in drawing.drawn_from(key)}


class _Leader:
    def __init__(self, drawing: Drawing, release: Release) -> None:
        self.before, self.release, self.plan = drawing, release, drawing.plan
        self.drawing, self.pending = drawing.changed(dict.fromkeys(release.tracks, ())), set(release.tracks)
        self.rim = drawing.ports(drawing.hub)[0].radius if drawing.hub and drawing.ports(drawing.hub) else 0.0
        self.sites: dict[str, Place] = {}
        self.headings: dict[Step, int] = {}  # on which a station's site expects each of its runs to leave
        self.chance = random.Random(release.seed)

    def ports(self, key: str) -> list[Place]:
        if key == self.drawing.hub:
            return self.before.ports(key)[:1]
        return self.drawing.ports(key) or ([self.sites[key]] if key in self.sites else [])

    def site(self, key: str) -> bool:
        """Gives a station its place, and leads to it the runs whose other end has one."""
        steps, site = [s for s in self.plan.leaving[key] if s.track in self.pending], self.release.sites[key]
        chains = [tuple(step.back for step in self._chain(first)[::-1]) for first in steps]
        arms = tuple(
            Arm(self._end(chain[0]), self._run(chain), *headings_of(self.before.along(step))[:1])
            for step, chain in zip(steps, chains, strict=True)
        )
        through = tuple(
            (one, other, len(lines))
            for one, other in combinations(range(len(steps)), 2)
            if (lines := self.plan.through[steps[one]].get(steps[other]))
        )
        joined = [chain for chain, arm in zip(chains, arms, strict=True) if arm.start]
        ends = [arm.start for arm in arms if arm.start]
        grounds = self._grounds(joined, ends, rounded([site.home]))
        found = next(filter(None, (sited(ground, site, arms, through) for ground in grounds)), None)
        if found is None:
            return False
        self.sites[key] = found[0]
        self.headings |= zip(steps, found[1], strict=True)
        return all(map(self._draw, sorted(joined, key=self._urgency, reverse=True)))

    def draw_next(self) -> bool:
        steps = [Step(track, forward) for track in sorted(self.pending) for forward in (True, False)]
        starts = [step for step in steps if self.ports(self.plan.station(step))]
        starts = starts or [min(steps, key=lambda step: len(self.plan.leaving[self.plan.station(step)]))]
        return self._draw(max(map(self._chain, starts), key=self._urgency))

    def _urgency(self, chain: Chain) -> tuple[bool, bool, int]:
        """What has least choice goes first."""
        is_joined = bool(self.ports(self.plan.station(chain[-1].back)))
        return (
            not self.plan.rigid.isdisjoint(step.track for step in chain),
            is_joined,
            len(self.plan.lines[chain[0].track]),
        )

    def _chain(self, first: Step) -> Chain:
        """As far as its lines go on through stations that have no place."""
        plan, chain = self.plan, [first]
        while not self.ports(key := plan.station(chain[-1].back)) and key not in self.release.sites:
            others = [step for step in plan.leaving[key] if step != chain[-1].back]
            ways = [
                step
                for step in (others if len(others) == 1 else plan.through[chain[-1].back])
                if step.track in self.pending
            ]
            if (
                not ways
                or key == plan.station(first)
                or plan.station(ways[0].back) in map(plan.station, chain[1:])
            ):
                break
            chain.append(ways[0])
        # A loop is led out to its middle, and back from there.
        return tuple(chain[: max(len(chain) // 2, 1)] if key == plan.station(first) else chain)

    def _draw(self, chain: Chain) -> bool:
        if not self.rim and any(self.drawing.hub in self.plan.ends[step.track] for step in chain):
            return False
        start, run = (
            self._end(chain[0]) or End((self._island(self.plan.station(chain[0])),)),
            self._run(chain),
        )
        goal: End | DeadEnd | None = self._end(chain[-1].back)
        if isinstance(goal, End):
            grounds = self._grounds([chain], [start, goal], ())
        else:
            origin = complex(*start.ports[0].point)
            target = origin + run.direction * run.hops * weights.HOP
            goal = DeadEnd(target, weights.LENGTH * bool(run.direction), self.release.tip)
            grounds = self._grounds([chain], [start], (), run.hops * weights.HOP)
        lines = next(filter(None, (route(ground, start, goal, run) for ground in grounds)), None)
        if lines is None:
            return False
        changes = {
            step.track: line[:: 1 if step.forward else -1] for step, line in zip(chain, lines, strict=True)
        }
        self.drawing, self.pending = self.drawing.changed(changes), self.pending - changes.keys()
        return True

    def _run(self, chain: Chain) -> Run:
        plan, tracks = self.plan, [step.track for step in chain]
        legs = legs_of(self.drawing.steering, chain, _with_neighbours(self.drawing, tracks))
        last = plan.station(chain[-1].back)
        way = plan.ground[plan.numbers[last]] - plan.ground[plan.numbers[plan.station(chain[0])]]
        direction = complex(way / abs(way)) if abs(way) > 0 and len(plan.leaving[last]) == 1 else 0j
        return Run(
            tuple(legs), len(plan.lines[tracks[0]]), len(chain), len(plan.leaving[last]) == 1, direction
        )

    def _end(self, step: Step) -> End | None:
        plan, drawing, key = self.plan, self.drawing, self.plan.station(step)
        if not (ports := self.ports(key)):
            return None
        stems = tuple(map(self._stem, drawing.drawn_from(key)))
        partners = sorted(
            ((other, lines) for other, lines in plan.through[step].items() if drawing.lines[other.track]),
            key=lambda partner: -len(partner[1]),
        )
        if key == drawing.hub:
            opposite = tuple(round(drawing.along(other)[0].angle + 180, 4) for other, _ in partners)
            return End(tuple(ports), stems, opposite=opposite)
        turning, expected, seed = drawing.turning(), self.headings.get(step), self.release.seed
        leanings = [
            2 * weights.BEND * ((expected not in (None, side)) + (seed and self.chance.random()))
            for side in range(4)
        ]
        # A track that may not bend cannot fork off another, so its side is kept free for it.
        for other in (
            each for each in plan.leaving[key] if each != step and each.track in self.pending & plan.rigid
        ):
            if (side := self._run((other,)).legs[0].first) is not None and step.track not in plan.rigid:
                leanings[side] = math.inf
        return End(
            tuple(ports),
            stems,
            tuple((len(lines), turning.first_two(other, lines[0])) for other, lines in partners),
            key in plan.roles and len(plan.leaving[key]) > 2,
            leanings=tuple(leanings),
        )

    def _stem(self, step: Step) -> Line:
        """Its first piece, and its second if a fork at that corner would leave the track some way of its own."""
        drawing, line = self.drawing, self.drawing.along(step)
        sides = [
            headings_of(drawing.along(each))[0] for each in drawing.drawn_from(self.plan.station(step.back))
        ]
        return line[: 2 if len(line) == 3 and sides.count(headings_of(line[::-1])[0]) > 1 else 3]

    def _island(self, key: str) -> Place:
        """Where a line starts that meets no other: beyond the drawing, the way that its coordinates or bearing say."""
        plan = self.plan
        way = plan.ground[plan.numbers[key]] - np.nanmean(plan.ground) if plan.has_ground else np.nan
        angle = plan.bearings.get(key, math.degrees(cmath.phase(way)) + 90 if abs(way) > 0 else 135.0)
        own = self.drawing.pieces[self.drawing.pieces[:, 0] < len(plan.ends)]
        beside = own[(angle + 2 * weights.GRID - own[:, FIRST]) % 360 < own[:, SWEEP] + 4 * weights.GRID]
        return rounded([Place(beside[:, OUTER].max(initial=self.rim) + MARGINS[0], angle)])[0]

    def _grounds(
        self, chains: Sequence[Chain], ends: Sequence[End], marks: Sequence[Place], reach: float = 0.0
    ) -> Iterator[Ground]:
        """Windows round where the runs were and must go, the smaller first."""
        drawing, marks = self.drawing, list(marks)
        seen = [*marks, *(port for end in ends if end.opposite is None for port in end.ports)]
        for end in ends:
            marks += [*(port for port in end.ports if end.opposite is None), *(stem[0] for stem in end.stems)]
            marks += [_fork(stem) for stem in end.stems]
            if end.opposite is not None:
                seen += [
                    Place(self.rim, angle)
                    for angle in (*end.opposite, *(each.angle for each in seen[:1] or end.ports))
                ]
                seen += [stem[0] for stem in end.stems]
                marks += seen
        former = self.before.pieces_on([step.track for chain in chains for step in chain])
        box = window_of(np.vstack([former, pieces_of((0, (place, place)) for place in (*seen, *marks))]))
        room = ROOMS[any(len(chain) > 1 for chain in chains)]
        for margin in (
            each + reach * (not len(former)) + reach / 3 for each in MARGINS[: 1 + self.release.is_edit]
        ):
            aside = math.degrees(margin / max(box[INNER], margin))
            low = min(max(box[INNER] - margin, self.rim or SMALLEST_RING), box[INNER])
            window = np.array(
                [-1, low, box[OUTER] + margin, (box[FIRST] - aside) % 360, min(box[SWEEP] + 2 * aside, 360)]
            )
            near = sorted(drawing.near(window[None], room))
            tracks = [number for number in near if number < len(self.plan.ends)]
            water = [drawing.lines[number] for number in near[len(tracks) :]]
            lines, walls = [drawing.lines[track] for track in tracks], list(self._markers(tracks))
            # The search leaves alone which hops cross the water, since the map file may say that.
            (lines if self.release.is_edit else walls).extend(water)
            low, high, first, sweep = window[1:].round(4).tolist()
            yield Ground(tuple(lines), tuple(walls), tuple(marks), low, high, first, sweep, self.rim, room)

    def _markers(self, tracks: Sequence[int]) -> Iterator[Line]:
        """The outlines of large stations."""
        for key in dict.fromkeys(key for track in tracks for key in self.plan.ends[track]):
            if (
                key != self.drawing.hub
                and len(self.plan.leaving[key]) > 1
                and len(ports := self.drawing.ports(key)) > 1
            ):
                (r0, r1), (a0, a1) = ((min(own), max(own)) for own in zip(*ports, strict=True))
                corners = Place(r0, a0), Place(r1, a0), Place(r1, a1), Place(r0, a1), Place(r0, a0)
                yield corners if r0 < r1 and a0 < a1 else (corners[0], corners[2])


def _fork(stem: Line) -> Place:
    """A place on the first piece of a track, at which another may leave it."""
    share = min(0.5, weights.HOP / 2 / length_of(stem[:2]))
    (r0, a0), (r1, a1) = stem[:2]
    return rounded([Place(r0 + (r1 - r0) * share, a0 + (a1 - a0) * share)])[0]
