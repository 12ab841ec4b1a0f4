"""The widest move: the map is compiled again with its own drawing as the sketch, which chooses every heading anew.

The compiler takes out bends that no local move can, since many tracks must turn at once for it. A drawing passes
its distortions on to the next, so a second line of descent starts from the ground, round the same centre.
"""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain, cycle, islice
from random import Random

import numpy as np

from mapgen.compiler.conflicts import SteeringError
from mapgen.compiler.graph.geography import Point, project
from mapgen.compiler.obey import Compilation, Drawn
from mapgen.compiler.remedies import without
from mapgen.diagnostics import MapError
from mapgen.layout.arrange import SETTLING_STEPS, Design, rough, worked_out
from mapgen.layout.compaction.compact import compact
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.drafts.paths import contracted
from mapgen.layout.score import Scored
from mapgen.layout.search.judges import Rough
from mapgen.layout.search.search import reshape, search
from mapgen.network import Network
from mapgen.quality import weights
from mapgen.shape import Shape

ROUNDS, TRIES = 5, 8  # after each round of so many tries, the best is worked out
LIKENESSES = 1.0, 0.45, 0.25, 0.7, 0.35  # that are tried in turn
FISHEYE = 0.6  # the power of the distances on the ground, which gives the middle more room
WARP = 0.15  # radians, and the share of a radius
DOUBT = 0.1  # the share by which a shape may be worse than the best before it is searched
WORK = 0.45  # of each search, for each station

Points = Mapping[str, Point]


def recompiled(network: Network, hub: str | None, points: Points, likeness: float = 1.0) -> Shape | None:
    """A shape for the picture that has stations at these `points`, round the same centre; or None."""
    if len(set(points.values())) < 2:
        return None
    sketch = {key: (x, -y) for key, (x, y) in points.items()}
    try:
        return Compilation(network, Drawn(sketch, hub, likeness)).shape()
    except (SteeringError, MapError):
        return None


def redesigned(design: Design) -> Iterator[tuple[float, Design]]:
    """After each move, the share of the work that is done and the best design so far."""
    draft = design.whole.scored.draft
    plan, hub = draft.plan, draft.frame.hub
    sliding = Draft.of(plan, hub, contracted(plan, draft.paths[: len(plan.ends)], hub))
    descents = [_Descent(design, compact(Scored(sliding), SETTLING_STEPS), ())]
    if ground := _ground(design):
        descents.append(_Descent(design, None, [ground] * 3))
    for done in range(ROUNDS):
        descent = descents[done] if done < len(descents) else min(descents, key=lambda each: each.score)
        before = descent.best
        yield from (((done + share) / ROUNDS, design) for share in descent.round())
        if descent.best and descent.best is not before:
            whole, courses = worked_out(descent.best, design.whole.drawing.steering)
            if whole.is_better_than(design.whole):
                design = design._replace(whole=whole, courses=courses)
        yield (done + 1) / ROUNDS, design


class _Descent:
    """Drawings whose names are only guessed at. After the `first` sketches, each comes from the `best` so far."""

    def __init__(self, design: Design, best: Scored | None, first: Iterable[Points]) -> None:
        draft, self._steering = design.whole.scored.draft, design.whole.drawing.steering
        self.best, self._plan, self._hub = best, draft.plan, draft.frame.hub
        self._network, self._seen = without(draft.plan.network, design.dropped), set[object]()
        self._tries = zip(chain(first, self._own_sketches()), cycle(LIKENESSES))

    @property
    def score(self) -> float:
        return self.best.score if self.best else math.inf

    def round(self) -> Iterator[float]:
        """It pauses after each move, with the share of the round that is done."""
        for done, (points, likeness) in enumerate(islice(self._tries, TRIES)):
            start = self._compiled(points, likeness)
            if start and start.score < self.score + DOUBT * abs(self.score):
                yield from (done / TRIES for _ in self._search(start, WORK))
            yield (done + 1) / TRIES
        if self.best:
            yield from (1.0 for _ in self._search(self.best, 2 * WORK))

    def _own_sketches(self) -> Iterator[Points]:
        chance = Random(0)
        while self.best:
            yield _warped(self.best.draft, chance)

    def _compiled(self, points: Points, likeness: float) -> Scored | None:
        shape = recompiled(self._network, self._hub, points, likeness)
        if shape is None or shape.tracks in self._seen:
            return None
        self._seen.add(shape.tracks)
        unguided = replace(rough(self._plan, shape).draft, is_rough=False, aims=None)
        return compact(Scored(unguided), SETTLING_STEPS)

    def _search(self, start: Scored, work: float) -> Iterator[None]:
        judge, tried, work = Rough(start, self._steering), set[object](), work * len(self._plan.keys)
        yield from chain(
            reshape(judge, work / 3, 0.0, tried),
            search(judge, work * 0.8, None, tried),
            reshape(judge, work, weights.BEND / 2, tried),
        )
        if judge.scored.score < self.score:
            self.best = judge.scored


def _ground(design: Design) -> Points:
    """The stations that have coordinates, as a picture round the design's centre; none if that has no place."""
    draft = design.whole.scored.draft
    projection, points = project(draft.plan.network)
    if draft.frame.hub is not None:
        centre = points.get(draft.frame.hub)
    else:
        centre = projection.point(design.centre) if projection and design.centre else None
    if centre is None:
        return {}
    away = {key: complex(*point) - complex(*centre) for key, point in points.items()}
    seen = {key: each and each * abs(each) ** (FISHEYE - 1) for key, each in away.items()}
    return {key: (each.real, -each.imag) for key, each in seen.items()}


def _warped(draft: Draft, chance: Random) -> Points:
    """Its stations, smoothly and a little, so that the same drawing leads to another shape each time."""
    radii, angles = draft.radii.values / draft.radii.values.max(), draft.angles.values
    phases = [chance.uniform(0, math.tau) for _ in range(3)]
    twist = np.sin(5 * radii + phases[0]) * np.sin(angles + phases[1])
    points = draft.stations * np.exp(WARP * (1j * twist + np.sin(2 * angles + phases[2]) / 2))
    return {key: (each.real, each.imag) for key, each in zip(draft.plan.keys, points.tolist(), strict=True)}
