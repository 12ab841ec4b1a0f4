"""A drawing as polylines, which is the form in which moves and edits change its shape."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from mapgen.layout.drafts.plan import Plan
from mapgen.shape import Place, Step, corners, heading_between

DECIMALS = 4  # of a radius or an angle in degrees

Line = tuple[Place, ...]  # arcs and spokes, by their ends


class Path(NamedTuple):
    """Tracks that follow each other, as one line of arcs and spokes. A watercourse is a path of no tracks.

    The stations between its tracks have no places yet: they slide along it, evenly spaced.
    """

    steps: tuple[Step, ...]
    places: tuple[Place, ...]

    def reversed(self) -> "Path":
        return Path(tuple(step.back for step in self.steps[::-1]), self.places[::-1])

    def headings(self) -> list[int]:
        return headings_of(self.places)


def headings_of(places: Sequence[Place]) -> list[int]:
    return [heading_between(start, end) for start, end in pairwise(places)]


def track_headings(steps: Sequence[Step], headings: Iterable[int]) -> Iterator[tuple[int, list[int]]]:
    """Each track of a path that takes these headings, with its own. While stops slide, the first has all the bends."""
    own = [heading for heading, _ in groupby(headings)]
    for track, forward in steps:
        yield track, own if forward else [each ^ 2 for each in own[::-1]]
        own = own[-1:]


def length_of(places: Sequence[Place]) -> float:
    return sum(abs(r1 - r0) + r0 * math.radians(abs(a1 - a0)) for (r0, a0), (r1, a1) in pairwise(places))


def track_paths(lines: Sequence[Sequence[Place]]) -> list[Path]:
    """A path for each track, from its places."""
    return [Path((Step(track, True),), corners(places)) for track, places in enumerate(lines)]


def chained(first: Sequence[Place], second: Sequence[Place]) -> tuple[Place, ...]:
    """One polyline after another that ends where it starts, give or take whole turns."""
    laps = 360 * round((first[-1].angle - second[0].angle) / 360)
    joint = second[0].angle
    onward = [
        Place(r, first[-1].angle if angle == joint else round(angle + laps, DECIMALS)) for r, angle in second
    ]
    return corners([*first, *onward[1:]])


def contracted(plan: Plan, paths: Sequence[Path], hub: str | None) -> list[Path]:
    """Joins the paths of single tracks through every station that is free to slide."""
    by_step = {way.steps[0]: way for path in paths if path.steps for way in (path, path.reversed())}
    sliding = set(_sliding(plan, by_step)) - plan.walk_ends - {hub}
    joined, used = [], set[int]()
    for start in sorted(
        by_step, key=lambda step: (plan.station(step) in sliding, step.track, not step.forward)
    ):
        if start.track in used:
            continue
        sliding.discard(plan.station(start))  # a bare ring keeps its first stop
        steps, places = [start], by_step[start].places
        while (key := plan.station(steps[-1].back)) in sliding:
            steps.append(next(step for step in plan.leaving[key] if step != steps[-1].back))
            places = chained(places, by_step[steps[-1]].places)
        used.update(step.track for step in steps)
        joined.append(Path(tuple(steps), places))
    return joined + [path for path in paths if not path.steps]


def _sliding(plan: Plan, by_step: dict[Step, Path]) -> Iterator[str]:
    """Plain stops on a straight. A steered turn stays beside the stop that it was written at."""
    for key in plan.plain.intersection(map(plan.station, by_step)):
        if not all(step in by_step for step in plan.leaving[key]):
            continue
        one, other = (by_step[step] for step in plan.leaving[key])
        rigid = [path.steps[0].track in plan.rigid for path in (one, other)]
        in_line = (
            one.places[0].radius == other.places[0].radius
            and (abs(one.places[0].angle - other.places[0].angle + 180) % 360 - 180) ** 2 < 10**-DECIMALS
        )
        straight = in_line and (one.headings()[0] - other.headings()[0]) % 4 == 2
        if straight and (not any(rigid) or (all(rigid) and len(one.places) == len(other.places) == 2)):
            yield key


def rounded(places: Sequence[Place]) -> tuple[Place, ...]:
    return tuple(Place(round(radius, DECIMALS), round(angle, DECIMALS)) for radius, angle in places)
