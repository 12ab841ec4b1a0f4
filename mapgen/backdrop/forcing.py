"""A course for hops that no walk through the faces joins without running into itself.

It is laid one crossing at a time, looking one further ahead. It may cross any track that is not listed, at a
price, but never what has been laid.
"""

from dataclasses import replace

import numpy as np

from mapgen.backdrop.channel import Channel, Stage, Terminal, cheapest_channel, headings, keep_off
from mapgen.backdrop.terrain import Terrain
from mapgen.backdrop.wishes import Crossing, Wish
from mapgen.numeric.arrays import Floats, Ints

CROSSING_COST = 2500.0  # of a track that is not listed, in lengths of open water


def force_channel(terrain: Terrain, wish: Wish, ends: tuple[Terminal, Terminal]) -> Channel | None:
    """None if what has been laid shuts the course in, together with the listed tracks."""
    waiting = [track for track, _ in wish.crossings]
    tracks = [{track for track, _ in door} for door in terrain.doors]
    unlisted = np.array([len(each.difference(waiting)) for each in tracks])
    listed = np.array([not each.isdisjoint(waiting) for each in tracks])
    terrain = replace(
        terrain,
        door=terrain.door * listed[terrain.door],
        cost=terrain.cost + CROSSING_COST * unlisted[terrain.door],
    )
    everywhere = np.arange(len(terrain.face))
    start, laid, toll = ends[0], everywhere[:0], np.zeros(len(everywhere))
    while True:
        end = ends[1] if len(waiting) <= 2 else Terminal(np.zeros(len(everywhere)), leaves=False)
        channel = _next_stretch(terrain, waiting[:2], np.setdiff1d(everywhere, laid), toll, (start, end))
        if channel is None:
            return None
        if not waiting:
            nodes = np.append(laid, channel.nodes)
            return Channel(nodes, np.zeros_like(nodes))
        count = np.count_nonzero(channel.reaches == 0)
        heading = int(headings(terrain, channel)[count - 1])
        crossed = tracks[terrain.door[heading, channel.nodes[count - 1]]]
        waiting = [track for track in waiting if track not in crossed]
        laid = np.append(laid, channel.nodes[:count])
        toll = np.maximum(toll, keep_off(terrain, channel.nodes[:count]))
        start = Terminal(np.where(everywhere == channel.nodes[count], 0.0, np.inf), False, heading)


def _next_stretch(
    terrain: Terrain, tracks: list[int], free: Ints, toll: Floats, ends: tuple[Terminal, Terminal]
) -> Channel | None:
    """Across the tracks in turn. If it meets itself, the first is crossed the other way where that helps."""
    found = []
    for senses in ((1, -1), (1,), (-1,)):
        wanted = [
            {Crossing(track, way) for way in ((1, -1) if later else senses)}
            for later, track in enumerate(tracks)
        ]
        exits = [
            tuple(index for index, door in enumerate(terrain.doors) if each.intersection(door))
            for each in wanted
        ]
        stages = [
            Stage(index, free, toll[free], doors, np.full(len(free), np.inf))
            for index, doors in enumerate([*exits, ()])
        ]
        if channel := cheapest_channel(terrain, stages, *ends):
            if not channel.meets_itself:
                return channel
            found.append(channel)
    return found[0] if found else None
