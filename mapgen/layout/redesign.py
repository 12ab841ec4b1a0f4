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

LIKENESSES = 1.0, 0.45, 0.2, 0.7, 0.3  # that are tried in turn
TRIES, TRIES_A_DESIGN = 30, 10  # after each so many, the best is worked out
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
    """After each move, the share of the work that is done and the best design so far. Names are guessed at first."""
    draft, steering, chance = design.whole.scored.draft, design.whole.drawing.steering, Random(0)
    plan, hub, network = draft.plan, draft.frame.hub, without(draft.plan.network, design.dropped)
    sliding = Draft.of(plan, hub, contracted(plan, draft.paths[: len(plan.ends)], hub))
    best = judged = compact(Scored(sliding), SETTLING_STEPS)
    for done in range(TRIES):
        start, likeness = best, LIKENESSES[done % len(LIKENESSES)]
        is_last = (done + 1) % TRIES_A_DESIGN == 0
        if (
            done
            and not is_last
            and (shape := recompiled(network, hub, _warped(best.draft, chance), likeness))
        ):
            start = compact(
                Scored(replace(rough(plan, shape).draft, is_rough=False, aims=None)), SETTLING_STEPS
            )
        if start.score < best.score + DOUBT * abs(best.score):
            for found in _searched(start, steering, WORK * len(plan.keys) * (1 + is_last)):
                best = min(best, found, key=lambda each: each.score)
                yield done / TRIES, design
        if is_last and best is not judged:
            whole, courses = worked_out(judged := best, steering)
            if whole.is_better_than(design.whole):
                design = design._replace(whole=whole, courses=courses)
        yield (done + 1) / TRIES, design


def _searched(start: Scored, steering: Tracks, work: float) -> Iterator[Scored]:
    judge, tried = Rough(start, steering), set[object]()
    yield start
    for _ in chain(
        reshape(judge, work / 3, 0.0, tried),
        search(judge, work * 0.8, None, tried),
        reshape(judge, work, weights.BEND / 2, tried),
    ):
        yield judge.scored


def _warped(draft: Draft, chance: Random) -> dict[str, Point]:
    """Its stations, smoothly and a little, so that the same drawing leads to another shape each time."""
    radii, angles = draft.radii.values / draft.radii.values.max(), draft.angles.values
    phases = [chance.uniform(0, math.tau) for _ in range(3)]
    twist = np.sin(5 * radii + phases[0]) * np.sin(angles + phases[1])
    points = draft.stations * np.exp(WARP * (1j * twist + np.sin(2 * angles + phases[2]) / 2))
    return {key: (each.real, each.imag) for key, each in zip(draft.plan.keys, points.tolist(), strict=True)}
