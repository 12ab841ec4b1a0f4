"""The circuit that several loops share. In a city loop, each line comes to it by an approach of its own."""

import heapq
from collections import Counter

from mapgen.compiler.graph.skeleton import Skeleton


def shared_circuit(skeleton: Skeleton) -> tuple[int, ...] | None:
    """The cycle of fewest hops along the loops, through the link that most of them use, unless it is one of them."""
    users = Counter(end // 2 for loop in skeleton.loops for end in loop)
    busiest = max(users, key=users.__getitem__, default=None)
    if busiest is None or users[busiest] < 2:
        return None
    ways: list[tuple[int, tuple[int, ...]]] = [(0, (2 * busiest,))]
    reached = set[int]()
    while True:
        hops, way = heapq.heappop(ways)
        node = skeleton.node(way[-1] ^ 1)
        if node == skeleton.node(way[0]):
            known = [{end // 2 for end in loop} for loop in skeleton.loops]
            return None if {end // 2 for end in way} in known else way
        if node not in reached:
            reached.add(node)
            for end in skeleton.ends_at[node]:
                if end // 2 in users and end // 2 != busiest:
                    heapq.heappush(ways, (hops + len(skeleton.links[end // 2].legs), (*way, end)))
