"""A water's `path` on the ground: which tracks it crosses there, and its course as the drawing distorts it."""

from itertools import pairwise

import networkx as nx
import numpy as np
import shapely

from mapgen.backdrop.grid import Points, distance_to
from mapgen.backdrop.wishes import Crossing, Wish, manner_of, middle_of, to_rim, track_graph
from mapgen.compiler.graph.geography import Projection
from mapgen.drawn.geometry import Geometry
from mapgen.network import Coordinates, Network, Water
from mapgen.numeric.arrays import Floats

SAMPLES = 120  # points along the path that are carried into the drawing, besides its crossings
MOUTH = 0.02  # of the network's extent: a path that ends this near to other water flows into it
SETTLING_ROUNDS = 40  # in which stations without coordinates move between their neighbours
FAR_HORIZON = 1.6  # times the rim: how far water that skirts the map is followed, for where its ends point
END_SAMPLES = 12  # the stretch of the course that gives the direction in which it runs on


def wish_from_path(network: Network, geometry: Geometry, water: Water, rim: float) -> Wish | None:
    """None unless two stations lie apart on the ground, and the path has some length."""
    located = {key: s.at for key, s in network.stations.items() if s.at and key in geometry.stations}
    if len(set(located.values())) < 2 or len(set(water.path)) < 2:
        return None
    projection = Projection(next(iter(located.values())))
    graph = track_graph(geometry)
    ground = _settled(
        graph, dict(zip(located, _flat(projection, tuple(located.values())).tolist(), strict=True))
    )
    path = _flat(projection, water.path)
    path = path[np.append(True, np.diff(path) != 0)]
    run = np.append(0, np.cumsum(np.abs(np.diff(path))))
    hops = {
        index: [ground[key] for key in t.ends]
        for index, t in enumerate(geometry.tracks)
        if t.ends[0] in ground
    }
    found = _crossings(path, run, hops)

    stations = np.array([ground[key] for key in located])
    marks = np.array([at for at, _ in found])
    middles = [complex(*middle_of(geometry.tracks[crossing.track])[0].point) for _, crossing in found]
    sources = np.append(stations, np.interp(marks, run, path))
    targets = np.array([*(complex(*geometry.stations[key].point) for key in located), *middles])
    samples = np.union1d(marks, np.linspace(0, run[-1], SAMPLES))
    course = _warped(np.interp(samples, run, path), sources, targets)

    others = {
        each.name: _flat(projection, each.path) for each in network.water if each.path and each != water
    }
    extent = float(np.abs(stations - stations.mean()).max() * 2)
    first, last = (None if water.shore else _end(end, others, extent, hops) for end in path[[0, -1]])
    last = water.into or last
    crossed = {geometry.tracks[crossing.track].ends[0] for _, crossing in found}
    parts = [min(part) for part in nx.connected_components(graph) if crossed.isdisjoint(part)]
    horizon = rim * (1 if found and not water.shore else FAR_HORIZON)
    legs = _legs(course, np.searchsorted(samples, marks).tolist(), horizon, (first is None, last is None))
    legs = [leg * (rim / np.maximum(np.abs(leg), rim)) for leg in legs]
    return Wish(
        tuple(crossing for _, crossing in found),
        tuple(_simplified(leg, manner_of(water).least_meander) for leg in legs),
        {key: _on_left(path, ground[key]) for key in parts if key in ground},
        (first, last),
        surveyed=True,
    )


def _flat(projection: Projection, coordinates: tuple[Coordinates, ...]) -> Points:
    return np.array([complex(*projection.point(at)).conjugate() for at in coordinates])


def _settled(graph: "nx.Graph[str]", known: dict[str, complex]) -> dict[str, complex]:
    """Every station that track joins to a known one, the others lying evenly between their neighbours."""
    ground = dict(known)
    free = [key for layer in nx.bfs_layers(graph, list(known)) for key in layer if key not in known]
    for key in free * SETTLING_ROUNDS:
        neighbours = [ground[other] for other in graph[key] if other in ground]
        ground[key] = sum(neighbours) / len(neighbours)
    return ground


def _crossings(path: Points, run: Floats, hops: dict[int, list[complex]]) -> list[tuple[float, Crossing]]:
    """The tracks that are crossed an odd number of times, each with how far along the path, in that order.

    A point exactly on a line counts as lying to one side of it, so no crossing is counted twice.
    """
    found = []
    steps = np.diff(path)
    for track, (start, end) in hops.items():
        offset = ((path - start) * (end - start).conjugate()).imag
        passing = np.flatnonzero((offset[:-1] > 0) != (offset[1:] > 0))
        if not len(passing):
            continue
        first, second = (((each - path[passing]) * steps[passing].conj()).imag < 0 for each in (start, end))
        passing, first = passing[first != second], first[first != second]
        if len(passing) % 2:
            at = passing[len(passing) // 2]
            share = offset[at] / (offset[at] - offset[at + 1])
            sense = 1 if 2 * first.sum() > len(first) else -1
            found.append((float(run[at] + share * abs(steps[at])), Crossing(track, sense)))
    return sorted(found)


def _warped(points: Points, sources: Points, targets: Points) -> Points:
    """Moving least squares: each point is turned, scaled and moved as the sources near it are."""
    squares = np.abs(points[:, None] - sources) ** 2
    weights = 1 / (squares / squares.max() + 1e-9) ** 2
    weights /= weights.sum(axis=1, keepdims=True)
    here, there = (weights * sources).sum(axis=1), (weights * targets).sum(axis=1)
    before, after = sources - here[:, None], targets - there[:, None]
    factor = (weights * after * before.conj()).sum(axis=1) / (weights * np.abs(before) ** 2).sum(axis=1)
    return np.asarray(there + factor * (points - here))


def _legs(course: Points, cuts: list[int], rim: float, leaves: tuple[bool, bool]) -> list[Points]:
    """The course from rim to rim, cut at the crossings."""
    radii = np.abs(course)
    within = np.flatnonzero(radii < max(rim, 1.5 * radii.min()))
    low, high = max(0, min([within[0] - 1, *cuts])), min(len(course) - 1, max([within[-1] + 1, *cuts]))
    course = course * (rim / np.maximum(radii, rim))
    legs = [course[start : stop + 1] for start, stop in pairwise([low, *cuts, high])]
    stretch = min(END_SAMPLES, high - low)
    if leaves[0] and radii[low] < rim:
        legs[0] = np.append(to_rim(course[low], course[low] - course[low + stretch], rim), legs[0])
    if leaves[1] and radii[high] < rim:
        legs[-1] = np.append(legs[-1], to_rim(course[high], course[high] - course[high - stretch], rim))
    return legs


def _simplified(leg: Points, tolerance: float) -> Points:
    line = shapely.LineString([(point.real, point.imag) for point in (*leg, leg[-1])])
    return np.array([complex(*point) for point in line.simplify(tolerance).coords])


def _end(
    end: complex, others: dict[str, Points], extent: float, hops: dict[int, list[complex]]
) -> str | None:
    """See `Wish.ends`. A path that ends where tracks enclose it has its source there."""
    for name, path in others.items():
        if distance_to(np.array([end]), path)[0] < MOUTH * extent:
            return name
    lines = [[(z.real, z.imag) for z in hop] for hop in hops.values() if hop[0] != hop[1]]
    faces = shapely.polygonize(shapely.get_parts(shapely.node(shapely.MultiLineString(lines))))
    return "" if shapely.contains_xy(shapely.get_parts(faces), end.real, end.imag).any() else None


def _on_left(path: Points, point: complex) -> bool:
    """By the nearest step of the path, or at a corner by both steps."""
    steps = np.diff(path)
    shares = ((point - path[:-1]) / steps).real.clip(0, 1)
    offsets = point - path[:-1] - shares * steps
    nearest = np.abs(offsets) <= np.abs(offsets).min() * (1 + 1e-9)
    return bool((offsets * steps.conj() / np.abs(steps)).imag[nearest].sum() < 0)
