"""Gives the sliding stops places of their own."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from mapgen.layout.drafts.draft import Draft
from mapgen.layout.drafts.paths import Line, Path, length_of, rounded
from mapgen.numeric.arrays import Floats, Ints
from mapgen.shape import Place, corners

OFF_NODE = 0.02  # the share of an edge, at each end, that no stop is seated on


def seated(draft: Draft, seats: tuple[Ints, Floats] | None = None) -> list[Path]:
    """A path for each track, in order, and then those of the water. `seats` stand in for the draft's own."""
    frame, (index, shares) = draft.frame, seats or _off_nodes(draft)
    darts = frame.walked[0]
    signs = np.where(darts % 2, -1.0, 1.0)
    sweeps = (np.degrees(draft.sweeps[darts // 2]) * signs).tolist()
    rises = (draft.lengths.values[darts // 2] * signs * ~frame.is_arc[darts // 2]).tolist()
    stops, first, tracks = list(zip(index.tolist(), shares.tolist(), strict=True))[::-1], 0, []
    for path, walk in zip(draft.paths, frame.walks, strict=True):
        runs, corner, here = [[path.places[0]]], 1, path.places[0]
        for number, (dart, after) in enumerate(pairwise([*walk, -1]), first):
            while stops and stops[-1][0] == number:
                share = stops.pop()[1]
                runs[-1] += rounded(
                    [Place(here.radius + share * rises[number], here.angle + share * sweeps[number])]
                )
                runs.append(runs[-1][-1:])
            here = Place(here.radius + rises[number], here.angle + sweeps[number])
            if after < 0 or frame.heading[after] != frame.heading[dart]:
                here, corner = path.places[corner], corner + 1
                runs[-1].append(here)
        first += len(walk)
        single = [Path((step,), corners(run)) for step, run in zip(path.steps, runs, strict=False)]
        tracks += [each if each.steps[0].forward else each.reversed() for each in single]
    return [*sorted(tracks), *(path for path in draft.paths if not path.steps)]


def _off_nodes(draft: Draft) -> tuple[Ints, Floats]:
    """A copy of its seats, with none at the very end of an edge."""
    index, along = draft.seats
    return index.copy(), OFF_NODE + (1 - 2 * OFF_NODE) * along


def reseated(after: Draft, before: Draft, lines: Sequence[Line]) -> list[Path]:
    """Of two drafts with the same sliding stops: on a path that runs as it did, each stays where `lines` have it."""
    index, shares = _off_nodes(after)
    first = stop = 0
    for steps, *walks in zip(after.frame.steps, before.frame.walks, after.frame.walks, strict=True):
        old, new = (
            [(frame.heading[dart], frame.users[dart // 2]) for dart in walk]
            for frame, walk in zip((before.frame, after.frame), walks, strict=True)
        )
        own = slice(stop, stop := stop + len(steps[1:]))
        if old == new:
            ends = np.append(0.0, before.lengths.values[np.array(walks[0]) // 2].cumsum())
            hops = np.cumsum([length_of(lines[step.track]) for step in steps[:-1]])
            shares[own], index[own] = np.modf(first + np.interp(hops, ends, np.arange(len(ends))))
        first += len(new)
    return seated(after, (index, shares))
