"""The releases that the search tries. Each comes with a `promise`: what the score could lose by it at the most."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mapgen.layout.change.drawing import MET, Drawing
from mapgen.layout.change.estimate import estimate
from mapgen.layout.change.release import Release, with_station
from mapgen.layout.drafts.paths import headings_of
from mapgen.network import Heading
from mapgen.quality import weights
from mapgen.shape import Step

FEWEST_HOPS = 6  # of a tail that may be folded to save paper
AT_THE_SIDE = 0.9  # the share of the map's reach on some side beyond which a tip sets the sheet's size


class Move(NamedTuple):
    """The search goes on with one whose tracks, once led, are expected to add less to the score than its `hope`."""

    promise: float
    release: Release
    hope: float = -weights.BEND / 4


class Survey:
    """The runs of a drawing, from one station where lines meet or end to the next, and what each costs."""

    def __init__(self, drawing: Drawing) -> None:
        self.drawing, plan = drawing, drawing.plan
        self.nodes = [key for key in plan.keys if key not in plan.plain or key == drawing.hub]
        self.runs = {
            step: plan.run_from(step, drawing.hub) for key in self.nodes for step in plan.leaving[key]
        }
        self.costs: dict[Step, float] = {}
        for first, run in self.runs.items():
            self.costs[first] = self.costs.get(run[-1].back) or estimate(drawing, tracks_of(run))

    def excess(self, first: Step) -> float:
        """What a run costs beyond the shortest way between its ends, which has a bend unless they are in line."""
        drawing, run = self.drawing, self.runs[first]
        if first.track in drawing.plan.tails:
            return self.costs[first]
        (r0, a0), (r1, a1) = drawing.along(first)[0], drawing.along(run[-1])[-1]
        out, round_ = abs(r1 - r0), min(r0, r1) * math.radians(abs(math.remainder(a1 - a0, 360)))
        bend = weights.BEND * len(drawing.plan.lines[first.track]) * (min(out, round_) > MET)
        return self.costs[first] - bend - weights.LENGTH * max(out + round_ - weights.HOP * len(run), 0.0)

    def is_free(self, run: Sequence[Step]) -> bool:
        return not self.drawing.plan.rigid.issuperset(tracks_of(run))

    def is_movable(self, key: str) -> bool:
        """Not the hub or a tip, and not where its author has put it."""
        plan = self.drawing.plan
        is_placed = key in plan.bearings or key in plan.rings or key in plan.followers
        return len(plan.leaving[key]) > 1 and key != self.drawing.hub and not is_placed

    def far_end(self, first: Step) -> str:
        return self.drawing.plan.station(self.runs[first][-1].back)


def tracks_of(run: Sequence[Step]) -> frozenset[int]:
    return frozenset(step.track for step in run)


def lead_runs(survey: Survey) -> Iterator[Move]:
    """Takes out a hairpin or a bend, unhooks a tail, or leads a line the other side of a station."""
    for first, run in survey.runs.items():
        if (
            first < run[-1].back
            and survey.is_free(run)
            and (excess := survey.excess(first)) > weights.BEND / 2
        ):
            yield Move(excess, Release(tracks_of(run)))


def move_stations(survey: Survey) -> Iterator[Move]:
    """A station goes to where its lines bend less. With more tracks than sides, its hairpins are a knot."""
    drawing = survey.drawing
    for key in filter(survey.is_movable, survey.nodes):
        firsts = drawing.plan.leaving[key]
        cost = sum(survey.costs[first] for first in firsts)
        if cost > 1.5 * weights.BEND and any(survey.is_free(survey.runs[first]) for first in firsts):
            release = with_station(drawing, Release(), key)
            hairpins = drawing.turning().terms(release.tracks)["hairpins"]
            yield Move(cost / len(firsts) + hairpins * max(len(firsts) - 4, 1), release)


def turn_tails(survey: Survey) -> Iterator[Move]:
    """A long tail that sets the sheet's size is folded, and a long arc at the end of one is turned outwards."""
    drawing, plan = survey.drawing, survey.drawing.plan
    tails = [
        run
        for first, run in survey.runs.items()
        if len(plan.leaving[survey.far_end(first)]) == 1 and len(run) >= FEWEST_HOPS and survey.is_free(run)
    ]
    points = np.array(
        [complex(*line[end].point) for line in drawing.lines[: len(plan.ends)] for end in (0, -1)]
    )
    sides = 1j ** np.arange(4)
    for run in tails:
        last = drawing.along(run[-1])
        reach = (
            (complex(*last[-1].point) * sides).real / (points[:, None] * sides).real.max(0).clip(1)
        ).max()
        release, price = Release(tracks_of(run)), weights.FOLD + 2 * weights.BEND
        if headings_of(last)[-1] != Heading.OUT:
            yield Move(weights.BEND + len(run), replace(release, tip=Heading.OUT), price / 2)
        elif reach > AT_THE_SIDE:
            yield from (
                Move(len(run) * reach * 2, replace(release, tip=tip), price)
                for tip in (Heading.CW, Heading.CCW)
            )


def relax_quarters(survey: Survey) -> Iterator[Move]:
    """Nothing is led again: names and levels find their places anew, and radii that are near come together."""
    plan = survey.drawing.plan
    for key in survey.nodes:
        stations = {plan.station(step.back) for first in plan.leaving[key] for step in survey.runs[first]}
        yield Move(len(stations) * weights.BEND / 20, Release(stations=frozenset({key, *stations})))
