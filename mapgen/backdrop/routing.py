"""Routes one watercourse: the cheapest channel, tried again while it meets itself or has a bank wrong."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from mapgen.backdrop.channel import (
    OWN_DISTANCE,
    Banks,
    Channel,
    Stage,
    Terminal,
    cheapest_channel,
    headings,
    keep_off,
)
from mapgen.backdrop.faces import Itinerary, Reach
from mapgen.backdrop.forcing import force_channel
from mapgen.backdrop.grid import Points, distance_to
from mapgen.backdrop.obstacles import place_of
from mapgen.backdrop.terrain import Terrain
from mapgen.backdrop.wishes import Wish
from mapgen.drawn.geometry import Place
from mapgen.network import Heading
from mapgen.numeric.arrays import Floats, Ints

DRIFT_COST = 0.008  # for a unit of length, at each unit of distance from a surveyed course
GUESSED_DRIFT_COST = 0.002
MEANDER_COST = 5.0  # for each unit by which the tip of a meander is missed
CORRIDOR = 130.0  # how far a stage is first looked for from its wished course
CORRIDOR_GROWTH = 0.3  # and further by this share of the course's length
GUESSED_CORRIDOR = 1.6  # times as wide, where the course is only guessed

MOST_TRIES = 8
MOST_TRIES_ASTRAY = 3  # a plan that crosses tracks unasked often has no course that misses itself
MOST_BANKS = 3  # parts of the network that are held to their bank; each doubles the search


@dataclass(frozen=True)
class _Clash:
    """Two reaches, perhaps the same, that come too close."""

    earlier: int
    later: int
    touches: bool


def route_channel(
    terrain: Terrain,
    wish: Wish,
    plan: Itinerary,
    ends: tuple[Terminal, Terminal],
    stations: Mapping[str, Place],
) -> Channel | None:
    """It never runs into itself.

    If every try does, listed hops are joined across other tracks. A surveyed course has its loops cut out
    instead, with the crossings in them, which puts fewer stations on the wrong bank.
    """
    channel = _best_try(terrain, wish, plan, ends, stations)
    if channel is None or not channel.meets_itself:
        return channel
    if not wish.surveyed and (forced := force_channel(terrain, wish, ends)):
        return _without_loops(forced)
    channel = _without_loops(channel)
    # What led up to the loop is now a needless detour.
    wish, plan = _retraced(terrain, wish, channel)
    return _without_loops(_best_try(terrain, wish, plan, ends, stations) or channel)


def _best_try(
    terrain: Terrain,
    wish: Wish,
    plan: Itinerary,
    ends: tuple[Terminal, Terminal],
    stations: Mapping[str, Place],
) -> Channel | None:
    banks = {stations[key]: left for key, left in wish.banks.items()} if all(e.leaves for e in ends) else {}
    held: dict[Place, bool] = {}
    straightened: set[int] = set()
    tolls: dict[tuple[int, int], Floats] = {}  # by the reach that gives way, and the one that it avoids
    clashes: Counter[tuple[int, int]] = Counter()
    best: tuple[tuple[bool, int, bool], Channel] | None = None
    narrow = True
    for _ in range(MOST_TRIES_ASTRAY if plan.strays else MOST_TRIES):
        stages = _stages(terrain, wish, plan, straightened, tolls, narrow)
        channel = cheapest_channel(terrain, stages, *_hold_banks(terrain, wish, ends, held))
        if channel is None:
            if not narrow:
                break
            narrow = False
            continue
        clash = _clash(terrain, channel)
        wrong = [place for place, left in banks.items() if on_left(terrain, channel, place) != left]
        faults = bool(clash and clash.touches), len(wrong), clash is not None
        if best is None or faults < best[0]:
            best = faults, channel
        if wrong and len(held) < MOST_BANKS:
            held[wrong[0]] = banks[wrong[0]]
        elif clash is None:
            break
        elif meandering := ({clash.earlier, clash.later} - straightened) & _meandering(stages):
            straightened |= meandering
        else:
            pair = clash.earlier, clash.later
            clashes[pair] += 1
            if clash.earlier == clash.later or clashes[pair] > (3 if clash.touches else 1):
                break
            # The later reach gives way first, and if that fails the earlier one instead.
            stays, moves = pair if clashes[pair] % 2 else pair[::-1]
            tolls.pop((stays, moves), None)
            tolls[moves, stays] = keep_off(terrain, channel.nodes[channel.reaches == stays])
            narrow = narrow and clashes[pair] < 3
    return best[1] if best else None


def _without_loops(channel: Channel) -> Channel:
    last = {node: index for index, node in enumerate(channel.nodes.tolist())}
    kept = [last[channel.nodes[0]]]
    while kept[-1] + 1 < len(channel.nodes):
        kept.append(last[channel.nodes[kept[-1] + 1]])
    return Channel(channel.nodes[kept], channel.reaches[kept])


def _retraced(terrain: Terrain, wish: Wish, channel: Channel) -> tuple[Wish, Itinerary]:
    """A wish and a plan for the crossings that a channel makes, going straight from each to the next."""
    doors = terrain.door[headings(terrain, channel), channel.nodes[:-1]]
    marks = channel.nodes[[0, *np.flatnonzero(doors), -1]]
    exits = [*((door,) for door in doors[doors > 0].tolist()), ()]
    faces = terrain.face[marks[1:]].tolist()
    reaches = tuple(Reach(face, index, exits[index]) for index, face in enumerate(faces))
    legs = tuple(map(np.array, pairwise(terrain.grid.points[marks])))
    return replace(wish, legs=legs, surveyed=False), Itinerary(0.0, reaches)


def on_left(terrain: Terrain, channel: Channel, place: Place) -> bool:
    """For a channel from rim to rim, whose left bank meets the rim clockwise from its start."""
    first, last = terrain.grid.angles[channel.nodes[[0, -1]] % len(terrain.grid.angles)]
    passes = _passes_outside(terrain, place)[headings(terrain, channel), channel.nodes[:-1]].sum()
    return bool((place.angle - first) % 360 < (last - first) % 360) != bool(passes % 2)


def _passes_outside(terrain: Terrain, place: Place) -> Ints:
    """1 for the steps that cross the spoke from a place out to the rim."""
    grid = terrain.grid
    steps = np.zeros((4, *grid.shape), dtype=np.intp)
    column = int(np.searchsorted(grid.angles, place.angle % 360, side="right"))
    outside = grid.radii > place.radius
    steps[Heading.CW, outside, column - 1] = steps[Heading.CCW, outside, column % len(grid.angles)] = 1
    return steps.reshape(4, -1)


def _hold_banks(
    terrain: Terrain, wish: Wish, ends: tuple[Terminal, Terminal], held: Mapping[Place, bool]
) -> tuple[Terminal, Terminal, Banks | None]:
    """`on_left` as a parity of steps and ends. That needs each end kept to its own part of the rim."""
    if not held:
        return *ends, None
    steps, bits = np.zeros_like(terrain.ahead), np.zeros_like(terrain.face)
    first, last = place_of(wish.legs[0][0]).angle, place_of(wish.legs[-1][-1]).angle
    seam = first - (first - last) % 360 / 2  # the middle of the right bank's rim; the left's is opposite
    turned = np.tile((terrain.grid.angles - seam) % 360, len(terrain.grid.radii))
    for bit, place in enumerate(held):
        steps |= _passes_outside(terrain, place) << bit
        bits |= (turned <= (place.angle - seam) % 360).astype(np.intp) << bit
    start = Terminal(np.where(turned < 180, ends[0].costs, np.inf), True)
    end = Terminal(np.where(turned >= 180, ends[1].costs, np.inf), True)
    return (
        start,
        end,
        Banks(steps, bits, sum(left << bit for bit, left in enumerate(held.values())), len(held)),
    )


def _stages(
    terrain: Terrain,
    wish: Wish,
    plan: Itinerary,
    straightened: set[int],
    tolls: Mapping[tuple[int, int], Floats],
    narrow: bool,
) -> list[Stage]:
    """One for each reach, and one more for each of its meanders."""
    stages = []
    shared = Counter(reach.crossed for reach in plan.reaches)
    drift_cost = DRIFT_COST if wish.surveyed else GUESSED_DRIFT_COST
    for index, reach in enumerate(plan.reaches):
        leg, face = wish.legs[reach.crossed], np.flatnonzero(terrain.face == reach.face)
        points = terrain.grid.points[face]
        whole = index in straightened or shared[reach.crossed] > 1
        parts: list[Points] = [leg] if whole else list(map(np.array, pairwise(leg)))
        toll = sum((each[face] for (moves, _), each in tolls.items() if moves == index), np.zeros(len(face)))
        for number, part in enumerate(parts, 1):
            drift = distance_to(points, part)
            width = drift.min() + CORRIDOR + CORRIDOR_GROWTH * np.abs(np.diff(part)).sum()
            near = drift < (width * (1 if wish.surveyed else GUESSED_CORRIDOR) if narrow else np.inf)
            last = number == len(parts)
            parting = np.abs(points[near] - part[-1]) * MEANDER_COST + (np.inf if last else 0)
            stages.append(
                Stage(index, face[near], (toll + drift * drift_cost)[near], reach.doors * last, parting)
            )
    return stages


def _meandering(stages: list[Stage]) -> set[int]:
    return {one.reach for one, other in pairwise(stages) if one.reach == other.reach}


def _clash(terrain: Terrain, channel: Channel) -> _Clash | None:
    """The closest two nodes that are far apart along the course, if they are too close."""
    points = terrain.grid.points[channel.nodes]
    run = np.append(0, np.cumsum(np.abs(np.diff(points))))
    apart, along = np.abs(points[:, None] - points), run - run[:, None]
    apart[(along <= 0) | ((along < 2.5 * OWN_DISTANCE) & (apart > 0))] = np.inf
    earlier, later = divmod(int(apart.argmin()), len(points))
    if apart[earlier, later] >= OWN_DISTANCE:
        return None
    return _Clash(int(channel.reaches[earlier]), int(channel.reaches[later]), not apart[earlier, later])
