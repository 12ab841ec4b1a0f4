"""Which faces of the drawing a watercourse runs through, and what it crosses to get from each to the next."""

import heapq
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from mapgen.backdrop.grid import distance_to
from mapgen.backdrop.terrain import NOWHERE, Door, Terrain
from mapgen.backdrop.wishes import Crossing, Wish
from mapgen.numeric.arrays import Floats, labelled

STRAY_COST = 1e7  # of crossing a track unasked; nothing else adds up to it
DISORDER_COST = 400.0  # for each track that is crossed later than one that should follow it
MOST_OVERTAKEN = 6  # tracks that may still be to cross when a later one is
MOST_VISITS = 4  # to a face with as many tracks crossed, but not the same ones; this bounds the search

_State = tuple[int, int]  # a face, and a bit for each wanted track that has been crossed
_OUTSIDE: _State = NOWHERE, 0  # before the start and after the end


class Reach(NamedTuple):
    """The part of a course within one face, after `crossed` wanted tracks. It leaves by one of `doors`."""

    face: int
    crossed: int
    doors: tuple[int, ...] = ()


class Itinerary(NamedTuple):
    cost: float
    reaches: tuple[Reach, ...]

    @property
    def strays(self) -> int:
        return int(self.cost // STRAY_COST)


class _Exit(NamedTuple):
    door: int
    face: int
    cost: float


def plan_faces(terrain: Terrain, wish: Wish, starts: Floats, ends: Floats) -> Itinerary | None:
    """The walk that crosses every wanted track and the fewest others.

    `starts` and `ends` are the costs of starting and of ending at each node.
    """
    exits = _exits(terrain, wish)
    passable = {track for each in exits.values() for way in each for track, _ in terrain.doors[way.door]}
    wanted = [crossing for crossing in wish.crossings if crossing.track in passable]
    first, last = (_least_by_face(terrain, costs) for costs in (starts, ends))
    found = _search(_Tolls(terrain.doors, wanted), exits, first, last, np.inf)
    if not wish.surveyed and any(sense for _, sense in wanted) and (found is None or found.strays):
        mirrored = [Crossing(track, -sense) for track, sense in wanted]
        limit = found.strays * STRAY_COST if found else np.inf
        found = _search(_Tolls(terrain.doors, mirrored), exits, first, last, limit) or found
    if found is None:
        return None
    return found._replace(cost=found.cost + STRAY_COST * (len(wish.crossings) - len(wanted)))


def _least_by_face(terrain: Terrain, costs: Floats) -> list[float]:
    least = np.full(terrain.face.max() + 1, np.inf)
    np.minimum.at(least, terrain.face, costs)
    return list(least.tolist())


def _exits(terrain: Terrain, wish: Wish) -> dict[int, list[_Exit]]:
    """By face. An exit costs as much as its roomiest step near the wished course."""
    heading, node = np.nonzero((terrain.door > 0) & (terrain.ahead != NOWHERE))
    door, near, far = (
        terrain.door[heading, node],
        terrain.face[node],
        terrain.face[terrain.ahead[heading, node]],
    )
    cost = terrain.cost[heading, node] / terrain.length[heading, node] * 10
    cost += distance_to(terrain.grid.points[node], np.concatenate(wish.legs))
    order = np.argsort(cost, kind="stable")
    best = order[np.unique(labelled(door, near, far)[order], return_index=True)[1]]
    exits = defaultdict(list)
    for face, *way in zip(*(column[best].tolist() for column in (near, door, far, cost)), strict=True):
        exits[face].append(_Exit(*way))
    return exits


class _Tolls:
    """What passing each door does to the set of wanted tracks crossed, and what that costs."""

    def __init__(self, doors: list[Door], wanted: list[Crossing]) -> None:
        self.everything = (1 << len(wanted)) - 1
        ranks = {
            Crossing(track, way): rank
            for rank, (track, sense) in enumerate(wanted)
            for way in ([sense] if sense else [1, -1])
        }
        self._ranks = [sorted(ranks[each] for each in door if each in ranks) for door in doors]
        self._strays = [STRAY_COST * sum(each not in ranks for each in door) for door in doors]

    def through(self, door: int, crossed: int) -> tuple[int, float]:
        cost = self._strays[door]
        for rank in self._ranks[door]:
            overtaken = rank - (crossed & ((1 << rank) - 1)).bit_count()
            if crossed >> rank & 1 or overtaken > MOST_OVERTAKEN:
                cost += STRAY_COST
            else:
                crossed, cost = crossed | 1 << rank, cost + DISORDER_COST * overtaken
        return crossed, cost


def _search(
    tolls: _Tolls, exits: dict[int, list[_Exit]], first: list[float], last: list[float], limit: float
) -> Itinerary | None:
    """Dijkstra's, over faces and the sets of tracks crossed so far. None if all walks cost `limit` or more."""
    queue = sorted((cost, (face, 0), _OUTSIDE, 0) for face, cost in enumerate(first) if cost < np.inf)
    came: dict[_State, tuple[_State, int]] = {}
    visits: Counter[tuple[int, int]] = Counter()
    while queue and queue[0][0] < limit:
        cost, state, before, door = heapq.heappop(queue)
        face, crossed = state
        # The set that is in order is always followed up, so that some walk is found.
        crowded = visits[face, crossed.bit_count()] >= MOST_VISITS and crossed & (crossed + 1)
        if state in came or crowded:
            continue
        came[state] = before, door
        visits[face, crossed.bit_count()] += 1
        if state == _OUTSIDE:
            return Itinerary(cost, _reaches(tolls, exits, came))
        if crossed == tolls.everything:
            heapq.heappush(queue, (cost + last[face], _OUTSIDE, state, 0))
        for way in exits.get(face, ()):
            now, toll = tolls.through(way.door, crossed)
            if (way.face, now) not in came:
                heapq.heappush(queue, (cost + toll + way.cost, (way.face, now), state, way.door))
    return None


def _reaches(
    tolls: _Tolls, exits: dict[int, list[_Exit]], came: dict[_State, tuple[_State, int]]
) -> tuple[Reach, ...]:
    """Each may leave by any door that does as well as the one that the search took."""
    state = came[_OUTSIDE][0]
    reaches = [Reach(state[0], state[1].bit_count())]
    while came[state][0] != _OUTSIDE:
        after, (state, door) = state[0], came[state]
        face, crossed = state
        outcome = after, tolls.through(door, crossed)
        alike = (way.door for way in exits[face] if (way.face, tolls.through(way.door, crossed)) == outcome)
        reaches.append(Reach(face, crossed.bit_count(), tuple(alike)))
    return tuple(reversed(reaches))
