"""What an edit of tracks may let go of, from the least to the most."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

import numpy as np

from mapgen.layout.change.change import HOPS_ALONG
from mapgen.layout.change.drawing import Drawing
from mapgen.layout.change.release import Release, with_station
from mapgen.layout.change.steering import legs_of
from mapgen.layout.drafts.paths import headings_of
from mapgen.layout.drafts.plan import Plan
from mapgen.network import Heading
from mapgen.shape import Step

MOST_HANGING = 40  # tracks of a branch that is led again as a whole


def groups_of(plan: Plan, tracks: Collection[int]) -> Iterator[frozenset[int]]:
    """Those that touch, in the order of their first."""
    left = set(tracks)
    for first in sorted(tracks):
        if first in left:
            yield (group := _reached(plan, [first], left.__contains__))
            left -= group


def _reached(
    plan: Plan, tracks: list[int], is_open: Callable[[int], bool], but: str = "", most: float = np.inf
) -> frozenset[int]:
    """From some tracks along open ones, never through the station `but`. None at all if they are over `most`."""
    found = set(tracks)
    for track in tracks:
        for step in (step for key in plan.ends[track] if key != but for step in plan.leaving[key]):
            if step.track not in found and is_open(step.track):
                found.add(step.track)
                tracks.append(step.track)
        if len(found) > most:
            return frozenset()
    return frozenset(found)


def ways_to_lead(drawing: Drawing, tracks: frozenset[int]) -> tuple[list[Release], list[Release]]:
    """The tracks alone; with their runs; with a station at an end of those, or the branch beyond it.

    Then the last resorts, which are slow to lead and seldom better: a station with all its runs, or both stations.
    """
    plan, least = drawing.plan, Release(tracks, is_edit=True)
    steps = [Step(track, forward) for track in sorted(tracks) for forward in (True, False)]
    runs = [
        run
        for step in steps
        if len(run := plan.run_from(step, drawing.hub)) == 1 or run[1].track not in tracks
    ]
    longer = [replace(least, tracks=tracks | {step.track for step in run}) for run in runs]
    whole = replace(least, tracks=tracks.union(*(each.tracks for each in longer)))
    ends = [
        key
        for key in dict.fromkeys(plan.station(run[-1].back) for run in runs)
        if key != drawing.hub and drawing.ports(key)
    ]
    ends = [key for key in ends if not all(step.track in whole.tracks for step in plan.leaving[key])]
    # The tracks that have the sides on which the steered ones must leave.
    sides = [(plan.station(step), legs_of(drawing.steering, [step], {})[0].first) for step in steps]
    rivals = [
        step
        for key, side in sides
        for step in drawing.drawn_from(key)
        if headings_of(drawing.along(step))[0] == side
    ]
    yielding = {step.track for first in rivals for step in plan.run_from(first, drawing.hub)[:HOPS_ALONG]}
    found = [least, *longer, whole, replace(whole, tracks=whole.tracks | yielding)]
    if not tracks.isdisjoint(plan.tails):
        found += [replace(whole, tip=tip) for tip in (Heading.OUT, Heading.CW, Heading.CCW)]
    resorts = []
    for run, release in zip(runs, longer, strict=True):
        if (key := plan.station(run[-1].back)) in ends:
            found.append(with_station(drawing, release, key, hops=HOPS_ALONG))
            resorts.append(with_station(drawing, release, key))
            beyond = _reached(plan, [run[0].track], lambda track: True, plan.station(run[0]), MOST_HANGING)
            if beyond and all(drawing.hub not in plan.ends[track] for track in beyond):
                found.append(replace(release, tracks=release.tracks | beyond))
    both = whole
    for key in ends:
        resorts.append(with_station(drawing, whole, key, hops=HOPS_ALONG))
        both = with_station(drawing, both, key, hops=HOPS_ALONG)
    return _fresh(found, []), _fresh([*resorts, both], found)


def _fresh(releases: list[Release], known: list[Release]) -> list[Release]:
    return [each for index, each in enumerate(releases) if each not in known + releases[:index]]
