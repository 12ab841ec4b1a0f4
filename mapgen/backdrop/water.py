"""Rivers and shores, routed through the faces of a finished drawing."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

import numpy as np

from mapgen.backdrop.areas.ground import Lake, find_lake, holds
from mapgen.backdrop.channel import Channel, Terminal, headings
from mapgen.backdrop.clutter import curve_points
from mapgen.backdrop.faces import plan_faces
from mapgen.backdrop.grid import Grid, Points, lay_grid
from mapgen.backdrop.obstacles import (
    Obstacles,
    as_array,
    box_sectors,
    course_sectors,
    find_obstacles,
)
from mapgen.backdrop.routing import on_left, route_channel
from mapgen.backdrop.survey import wish_from_path
from mapgen.backdrop.terrain import Avoided, Terrain, survey_terrain
from mapgen.backdrop.wishes import Crossing, Wish, manner_of, middle_of, wish_from_hops
from mapgen.drawn.backdrop import Bounds, Watercourse
from mapgen.drawn.geometry import Geometry, Place
from mapgen.drawn.rounding import rounded
from mapgen.metrics import WATER_WIDTH, WATER_WIDTHS
from mapgen.network import Heading, Network, Water
from mapgen.numeric.arrays import Floats

PITCH = 13.0  # of the grid
RIM_MARGIN = 130.0  # beyond the outermost track; further out, water only runs on along a spoke
EXIT_COST = 0.6  # for each unit between where an end leaves and where it was wished to
# Water that no crossing holds in place would shrink away, so beyond some play each unit costs this much more.
FAR_EXIT_COST = 5.0
EXIT_PLAY = 0.18  # of the distance between the ends
SOURCE_COST = 5.0  # for each unit between a source and where it was wished
DRY_COST = 5000.0  # of ending outside the ground in which the lake will be
FAR_NEARER = (
    0.5  # a river ends where it was written to begin, if that end is this share as far from its mouth
)
NO_MOUTHS: Points = np.zeros(0, complex)


def route_water(
    network: Network, geometry: Geometry, avoid: Iterable[Bounds] = ()
) -> tuple[Watercourse, ...]:
    """One for each of the network's waters, in order. `avoid` are boxes that water would rather not cover."""
    if not network.water:
        return ()
    obstacles, names = find_obstacles(geometry), box_sectors(avoid)
    rim = obstacles.reach + RIM_MARGIN
    routed: dict[str, Watercourse] = {}
    waters = {water.name: water for water in network.water}

    def wish_of(water: Water, mouths: Points) -> Wish | None:
        if water.path:
            return wish_from_path(network, geometry, water, rim)
        return wish_from_hops(network, geometry, water, rim, mouths)

    def rank(water: Water) -> int:
        """A tributary comes after the water that it flows into."""
        if water.into in waters:
            return 2 + rank(waters[water.into])
        wish = wish_of(water, NO_MOUTHS) if water.path else None
        return bool(wish and any(wish.ends))

    for water in sorted(network.water, key=rank):
        lake = find_lake(geometry, water.basin) if water.basin else None
        mouths = np.array([lake.heart]) if lake else _points_of(routed.get(water.into))
        courses: list[Watercourse] = []
        for wish in _wishes(water, wish_of, mouths):
            courses += filter(None, [_route(water, wish, geometry, obstacles, names, routed, lake)])
            if not courses or not courses[-1].strays:
                break
        best = min(courses, key=lambda each: len(each.strays + each.missed), default=None)
        routed[water.name] = best or Watercourse(water.name, (), water.shore)
    return tuple(routed[water.name] for water in network.water)


def _wishes(water: Water, wish_of: Callable[[Water, Points], Wish | None], mouths: Points) -> list[Wish]:
    """The likeliest first. A river that ends in other water may have been written from its mouth."""
    ways = [water, replace(water, crosses=water.crosses[::-1], path=water.path[::-1])][
        : 1 + bool(len(mouths))
    ]
    wishes = [wish for way in ways if (wish := wish_of(way, mouths))]
    if len(wishes) > 1:
        ends = [wish.legs[-1][-1 if wish.surveyed else 0] for wish in wishes]
        written, other = (np.abs(mouths - end).min() for end in ends)
        wishes = wishes[::-1] if other < FAR_NEARER * written else wishes
    if water.path or water.shore:
        return wishes
    # Which bank is the left one was a guess.
    return [
        replace(wish, crossings=tuple(Crossing(track, way * sense) for track, sense in wish.crossings))
        for wish in wishes
        for way in (1, -1)
    ]


def _points_of(course: Watercourse | None) -> Points:
    return curve_points([rounded(course.places, 1.0)]) if course and course.places else NO_MOUTHS


def _route(
    water: Water,
    wish: Wish,
    geometry: Geometry,
    obstacles: Obstacles,
    names: Floats,
    others: Mapping[str, Watercourse],
    lake: Lake | None,
) -> Watercourse | None:
    """On a thinned grid, or on the full one if that saves crossing a track."""
    through = [middle_of(geometry.tracks[track])[0] for track, _ in wish.crossings]
    joined = [others[name].places if name and name in others else () for name in wish.ends]
    through += [place for places in joined for place in places]
    rivers = [each for each in others.values() if not each.shore]
    avoided = Avoided(
        names, as_array([each for river in rivers for each in course_sectors(river.places, river.width / 2)])
    )
    loose = water.shore or not wish.crossings
    play = EXIT_PLAY * abs(wish.legs[0][0] - wish.legs[-1][-1]) if loose else np.inf
    plans = []
    for thinned in (True, False):
        grid = lay_grid(obstacles, PITCH, obstacles.reach + RIM_MARGIN, through, thinned)
        terrain = survey_terrain(grid, obstacles, avoided, manner_of(water))
        start = _terminal(grid, wish.legs[0][0], wish.ends[0], joined[0], play)
        end = _terminal(grid, wish.legs[-1][-1], wish.ends[1], joined[1], play)
        if lake:
            costs = SOURCE_COST * np.abs(grid.points - lake.heart)
            end = Terminal(np.where(holds(lake.ground, grid.points), costs, costs + DRY_COST), leaves=False)
        if plan := plan_faces(terrain, wish, start.costs, end.costs):
            plans.append((terrain, plan, (start, end)))
            if not plan.strays:
                break
    for terrain, plan, ends in sorted(plans, key=lambda each: each[1].strays):
        channel = route_channel(terrain, wish, plan, ends, geometry.stations)
        if channel and len(channel.nodes) > 1:
            return _watercourse(water, wish, geometry, terrain, channel, (ends[0].leaves, ends[1].leaves))
    return None


def _terminal(
    grid: Grid, wished: complex, kind: str | None, joined: tuple[Place, ...], play: float
) -> Terminal:
    """`kind` is as in `Wish.ends`, and `joined` the course of the water that it names."""
    away = np.abs(grid.points - wished)
    costs = EXIT_COST * away + FAR_EXIT_COST * (away - play).clip(0)
    if joined:
        meets = grid.clearance(as_array(course_sectors(joined, 0.0)), WATER_WIDTH).ravel() < 1e-3
        return Terminal(np.where(meets, costs, np.inf), leaves=False)
    if kind == "":
        return Terminal(SOURCE_COST * away, leaves=False)
    costs[: -len(grid.angles)] = np.inf
    return Terminal(costs, leaves=True)


def _watercourse(
    water: Water,
    wish: Wish,
    geometry: Geometry,
    terrain: Terrain,
    channel: Channel,
    leaves: tuple[bool, bool],
) -> Watercourse:
    steps = headings(terrain, channel)
    rows, columns = np.divmod(channel.nodes, len(terrain.grid.angles))
    columns = columns[0] + np.append(0, np.cumsum((steps == Heading.CW).astype(int) - (steps == Heading.CCW)))
    bends = [0, *(np.flatnonzero(np.diff(steps)) + 1), len(steps)]
    doors = terrain.door[steps, channel.nodes[:-1]]
    crossed = Counter(track for door in doors for track, _ in terrain.doors[door])
    wanted = Counter(track for track, _ in wish.crossings)
    floods = (
        water.shore is not None
        and not crossed
        and all(
            on_left(terrain, channel, place) == (water.shore == "left")
            for place in geometry.stations.values()
        )
    )
    return Watercourse(
        water.name,
        tuple(terrain.grid.place(int(rows[bend]), int(columns[bend])) for bend in bends),
        water.shore,
        leaves,
        strays=tuple(geometry.tracks[track].ends for track in crossed - wanted),
        missed=tuple(geometry.tracks[track].ends for track in wanted - crossed),
        stranded=tuple(
            key
            for key, left in wish.banks.items()
            if all(leaves) and on_left(terrain, channel, geometry.stations[key]) != left
        ),
        floods=floods,
        width=WATER_WIDTHS[water.width],
    )
