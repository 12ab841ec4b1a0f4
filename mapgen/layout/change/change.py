"""The local change: release, lead, compact and name within reach, and widen only if need be."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mapgen.layout.change.drawing import FIRST, INNER, OUTER, SWEEP, Drawing
from mapgen.layout.change.excerpt import Excerpt
from mapgen.layout.change.leading import lead
from mapgen.layout.change.release import Release
from mapgen.layout.change.settling import settle
from mapgen.layout.fitting import NEARBY
from mapgen.layout.score import Scored
from mapgen.layout.terms.harmony import EXACT_RADIUS
from mapgen.numeric.arrays import Floats
from mapgen.quality import weights

SIGHT = 4 * weights.HOP  # from what may move to the farthest that it or its names could touch
HOPS_ALONG = 3  # of each run from a released station, that give way at first
# For each reach: how far round the free lines others become free too. At reach 0 nothing moves but labels.
WIDENINGS = tuple(hops * weights.HOP for hops in (0, 0, 2, 4, 8))
EVERY_REACH = range(1, len(WIDENINGS))


class Changed(NamedTuple):
    """`faults` are those in sight, and `miss` is by how far the wishes are missed. `free` lines may have moved."""

    drawing: Drawing
    faults: int
    miss: float
    free: frozenset[int]
    excerpt: Excerpt
    score: float

    @property
    def trouble(self) -> tuple[int, float]:
        return self.faults, round(self.miss / EXACT_RADIUS / 2)

    def gain_over(self, before: Drawing) -> float:
        """By how much the score has fallen, as far as the change can see."""
        tracks = self.excerpt.release.tracks
        turns = [sum(each.turning().terms(tracks).values()) for each in (before, self.drawing)]
        return Scored(replace(self.excerpt, drawing=before).draft).score + turns[0] - self.score - turns[1]


def change(
    drawing: Drawing,
    release: Release,
    reaches: Sequence[int] = EVERY_REACH,
    pinned: frozenset[str] = frozenset(),
    within: Collection[str] | None = None,
) -> Changed | None:
    """The result with least trouble, or None if the tracks cannot be led.

    The `pinned` stations keep their radius, and only those `within` may move at all.
    """
    led = lead(drawing, release)
    if led is None:
        return None
    plan, best = led.plan, None
    ends = {key for track in release.tracks for key in plan.ends[track]}
    loose = release.stations | {
        key for key in ends - {led.hub} if all(step.track in release.tracks for step in plan.leaving[key])
    }
    former = drawing.pieces_on(release.tracks)
    beside = led.near(np.vstack([former, led.pieces_on(release.tracks | _tracks_at(led, loose))]), NEARBY / 2)
    unsettled = release.names.union(*(plan.ends[track] for track in beside if track not in led.water))
    free = set[int]()
    for reach in reaches:
        if reach:
            free = free or _within_reach(led, release, loose)
            free |= led.near(led.pieces_on(free), WIDENINGS[reach]) if WIDENINGS[reach] else set()
        if within is not None:
            free = {
                track for track in free - set(led.water) if all(key in within for key in plan.ends[track])
            }
        looked_at = np.vstack([former, _swept(led, release, free | _tracks_at(led, release.names))])
        for _ in range(2):
            excerpt = Excerpt(
                led, release, _in_sight(led, looked_at), frozenset(free), loose, unsettled, pinned
            )
            found = settle(excerpt, may_widen=reach < reaches[-1])
            if found is None:
                return None
            settled = found
            result = excerpt.pasted(settled.lines, settled.choice)
            # What has strayed towards lines that were out of sight is settled again, with those in it.
            if is_seen := result.near(result.pieces_on(free), weights.HOP / 2) <= set(excerpt.numbers):
                break
            looked_at = np.vstack([looked_at, result.pieces_on(free)])
        miss = sum(map(result.miss, release.wishes))
        changed = Changed(result, settled.faults, miss, frozenset(free), excerpt, settled.score)
        if is_seen and settled.score < np.inf and (best is None or changed.trouble < best.trouble):
            best = changed
        if best and not any(best.trouble):
            break
        free |= _with_runs(led, led.on_levels(settled.radii, settled.angles)) if reach else set()
    return best


def _tracks_at(drawing: Drawing, keys: Collection[str]) -> frozenset[int]:
    return frozenset(step.track for key in keys for step in drawing.drawn_from(key))


def _within_reach(drawing: Drawing, release: Release, loose: Collection[str]) -> set[int]:
    """What is released, a few hops on from there, and the whole spoke or circle of a station that is to move."""
    plan, free = drawing.plan, set(release.tracks)
    for key in {*loose, *release.names, *(key for track in release.tracks for key in plan.ends[track])}:
        free.update(
            step.track
            for first in plan.leaving[key]
            for step in plan.run_from(first, drawing.hub)[:HOPS_ALONG]
        )
    return {track for track in free if drawing.lines[track]} | carried(drawing, release.wishes)


def carried(drawing: Drawing, wishes: Collection[str]) -> set[int]:
    """The lines on the spoke or the circle along which each station misses its wish, and the runs that end there."""
    radii, angles = list[float](), list[float]()
    for key in wishes:
        here, there = drawing.place(key), drawing.wished(key)
        radii += [port.radius for port in drawing.ports(key) if abs(here.radius - there.radius) > 0]
        angles += [port.angle for port in drawing.ports(key) if abs(here.angle - there.angle) > 0]
    return _with_runs(drawing, drawing.on_levels(radii, angles) - set(drawing.water))


def _with_runs(drawing: Drawing, lines: set[int]) -> set[int]:
    plan, found = drawing.plan, set(lines)
    for key in {
        key for track in lines if track not in drawing.water for key in plan.ends[track]
    } & plan.plain:
        for first in (step for step in plan.leaving[key] if step.track not in found):
            found.update(step.track for step in plan.run_from(first, drawing.hub))
    return {number for number in found if drawing.lines[number]}


def _swept(drawing: Drawing, release: Release, lines: Collection[int]) -> Floats:
    """Their pieces, each grown by as much as a wish may move it."""
    pieces = drawing.pieces_on(lines)
    for key in release.wishes:
        out, round_ = np.subtract(drawing.wished(key), drawing.place(key))
        pieces[:, [INNER, OUTER, FIRST, SWEEP]] += min(out, 0), max(out, 0), min(round_, 0), abs(round_)
    return pieces.clip([-np.inf, 0, 0, -np.inf, 0], [np.inf, np.inf, np.inf, np.inf, 360])


def _in_sight(drawing: Drawing, pieces: Floats) -> list[int]:
    """The hub is seen with all its tracks or not at all."""
    tracks = drawing.near(pieces, SIGHT) - set(drawing.water)
    at_hub = _tracks_at(drawing, [] if drawing.hub is None else [drawing.hub])
    return sorted(tracks if tracks.isdisjoint(at_hub) else tracks | at_hub)
