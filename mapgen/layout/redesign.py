"""The widest move: the map is compiled again with its own drawing as the sketch, which chooses every heading anew.

The compiler takes out bends that no local move can, since many tracks must turn at once for it.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain
from random import Random

import numpy as np

from mapgen.compiler.conflicts import SteeringError
from mapgen.compiler.graph.geography import Point
from mapgen.compiler.graph.tracks import Tracks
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

ROUNDS = 5  # after each, the best is worked out
LIKENESSES = (1.0, 0.45, 0.2, 0.7, 0.3) * 2  # that a round tries
WARP = 0.15  # radians, and the share of a radius
DOUBT = 0.07  # the share by which a shape may be worse than the best before it is searched
WORK = 0.45  # of each search, for each station


def recompiled(
    network: Network, hub: str | None, points: Mapping[str, Point], likeness: float = 1.0
) -> Shape | None:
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
    draft, steering = design.whole.scored.draft, design.whole.drawing.steering
    plan, hub = draft.plan, draft.frame.hub
    sliding = Draft.of(plan, hub, contracted(plan, draft.paths[: len(plan.ends)], hub))
    rounds = _Rounds(
        compact(Scored(sliding), SETTLING_STEPS), without(plan.network, design.dropped), steering
    )
    for done in range(ROUNDS):
        before = rounds.best
        yield from (((done + share) / ROUNDS, design) for share in rounds.run())
        if rounds.best is not before:
            whole, courses = worked_out(rounds.best, steering)
            if whole.is_better_than(design.whole):
                design = design._replace(whole=whole, courses=courses)
        yield (done + 1) / ROUNDS, design


class _Rounds:
    """Holds the `best` drawing while names are only guessed at."""

    def __init__(self, best: Scored, network: Network, steering: Tracks) -> None:
        self.best, self._network, self._steering = best, network, steering
        self._chance, self._seen = Random(0), set[object]()

    def run(self) -> Iterator[float]:
        """One round. It pauses after each move, with the share of it that is done."""
        for done, likeness in enumerate(LIKENESSES):
            start = self._compiled(likeness)
            if start and start.score < self.best.score + DOUBT * abs(self.best.score):
                yield from (done / len(LIKENESSES) for _ in self._search(start, WORK))
            yield (done + 1) / len(LIKENESSES)
        yield from (1.0 for _ in self._search(self.best, 2 * WORK))

    def _compiled(self, likeness: float) -> Scored | None:
        draft = self.best.draft
        shape = recompiled(self._network, draft.frame.hub, _warped(draft, self._chance), likeness)
        if shape is None or shape.tracks in self._seen:
            return None
        self._seen.add(shape.tracks)
        unguided = replace(rough(draft.plan, shape).draft, is_rough=False, aims=None)
        return compact(Scored(unguided), SETTLING_STEPS)

    def _search(self, start: Scored, work: float) -> Iterator[None]:
        judge, tried, work = Rough(start, self._steering), set[object](), work * len(start.draft.plan.keys)
        yield from chain(
            reshape(judge, work / 3, 0.0, tried),
            search(judge, work * 0.8, None, tried),
            reshape(judge, work, weights.BEND / 2, tried),
        )
        self.best = min(self.best, judge.scored, key=lambda each: each.score)


def _warped(draft: Draft, chance: Random) -> dict[str, Point]:
    """Its stations, smoothly and a little, so that the same drawing leads to another shape each time."""
    radii, angles = draft.radii.values / draft.radii.values.max(), draft.angles.values
    phases = [chance.uniform(0, math.tau) for _ in range(3)]
    twist = np.sin(5 * radii + phases[0]) * np.sin(angles + phases[1])
    points = draft.stations * np.exp(WARP * (1j * twist + np.sin(2 * angles + phases[2]) / 2))
    return {key: (each.real, each.imag) for key, each in zip(draft.plan.keys, points.tolist(), strict=True)}
