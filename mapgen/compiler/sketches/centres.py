"""Proposes centres for a sketch: points inside the faces near its middle, and busy stations as hubs."""

from collections.abc import Mapping

import numpy as np

from mapgen.compiler.graph.skeleton import Skeleton
from mapgen.compiler.sketches.embedding import Plane
from mapgen.compiler.sketches.sketch import QUARTER, Floats, bearing, norm, shortest, station_points
from mapgen.compiler.sketches.traces import Traces, View, heading_round
from mapgen.quality import estimates

POINTS = 160  # sampled round the middle
REACH = 0.9  # of the map's radius: how far from the middle the samples go
SMALLEST = 4  # links added to the count, so that even a tiny map minds being lopsided
BUSY_PULL = 0.6  # a station draws the middle towards it as its traffic to this power
FACES_TRIED = 4
HUBS_TRIED = 3
GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))
HUB_PROMISE = 2.0  # in bends: what a hub is expected to save
MISALIGNED = 0.5  # in bends: what a typical piece that runs diagonally is expected to cost
DISOBEDIENT = 4.0  # in bends: what a steered piece that runs the opposite way is expected to cost


class Centres:
    """All of it is worked out from nodes and links, so that a plain stop more or less changes nothing."""

    def __init__(
        self, skeleton: Skeleton, plane: Plane, traces: Traces, bearings: Mapping[str, float]
    ) -> None:
        self.skeleton, self.plane, self.traces = skeleton, plane, traces
        self._traffic = np.array(
            [sum(skeleton.links[e // 2].lines for e in ends) for ends in skeleton.ends_at]
        )
        points, masses = traces.vertices[: plane.nodes], self._traffic**BUSY_PULL
        if plane.nodes < 4:
            points = traces.samples[:, ::2].reshape(-1, 2)
            masses = np.ones(len(points))
        self._steered = np.array([plane.dart(end) for end in skeleton.fixed], dtype=int)
        self._asked = np.array(list(skeleton.fixed.values()), dtype=int)
        places = station_points(skeleton, plane.embedding.sketch) if bearings else {}
        self._wishing = np.array([places[key] for key in bearings]).reshape(-1, 2)
        self._bearings = np.radians(list(bearings.values()))
        self.middle = _median(points, masses)
        self.radius = float(np.sqrt(np.mean(norm(points - self.middle) ** 2)))

    def penalty(self, view: View) -> float:
        """What a centre costs besides its shape: a lopsided map, bearings that no turning suits, kinks at the hub."""
        if view.centre is None:
            return 0.0
        minority = 0.0 if view.hub is None else 1 - self._traffic[view.hub] / self._traffic.max()
        of_hub = estimates.HUB_KINK * self._kinks(view) + estimates.MINOR_HUB * minority
        return float(self._penalties(np.array([view.centre]))[0] + of_hub)

    def _penalties(self, points: Floats) -> Floats:
        away = norm(self.middle - points) / self.radius
        misses = np.exp(1j * (bearing(self._wishing - points[:, None]) * QUARTER - self._bearings))
        lopsided = estimates.OFF_CENTRE * (len(self.skeleton.links) + SMALLEST) * away**2
        return np.asarray(lopsided + estimates.OFF_BEARING * (len(self._bearings) - np.abs(misses.sum(1))))

    def _kinks(self, view: View) -> float:
        total = 0.0
        for ends, lines in self.skeleton.through.items() if view.hub is not None else ():
            if self.skeleton.node(ends[0]) == view.hub:
                one, other = view.angle(np.array([self.traces.early(self.plane.dart(end)) for end in ends]))
                total += lines * (1 + np.cos((one - other) * QUARTER))
        return total

    def promise(self, view: View) -> float:
        """A quick guess at what the shape costs."""
        return float(self._scores(np.array([view.centre]))[0][0]) - HUB_PROMISE * (view.hub is not None)

    def views(self) -> list[View]:
        spiral = np.arange(POINTS) + 0.5
        offsets = np.stack([np.sin(spiral * GOLDEN_ANGLE), np.cos(spiral * GOLDEN_ANGLE)], 1)
        points = self.middle + offsets * (REACH * self.radius * (spiral / POINTS) ** 0.8)[:, None]
        loops = [
            self.traces.samples[[d // 2 for d in self._darts(loop)]].mean((0, 1))
            for loop in self.skeleton.loops
        ]
        points = np.vstack([points, *loops])
        scores, within = self._scores(points)
        faces: dict[int, View] = {}
        for index in np.argsort(scores, kind="stable"):
            if len(faces) < FACES_TRIED:
                faces.setdefault(within[index], View((float(points[index, 0]), float(points[index, 1]))))
        hubs = [node for node in range(self.plane.nodes) if self.skeleton.may_be_hub(node)]
        hubs.sort(key=lambda node: self.penalty(self.hub(node)) - len(self.skeleton.ends_at[node]))
        return [*faces.values(), *map(self.hub, hubs[:HUBS_TRIED])]

    def hub(self, node: int) -> View:
        x, y = self.plane.embedding.sketch.nodes[node].tolist()
        return View((x, y), node)

    def _darts(self, loop: tuple[int, ...]) -> list[int]:
        return [dart for end in loop for dart in self.plane.darts(end)]

    def _scores(self, points: Floats) -> tuple[Floats, list[int]]:
        """A quick guess at what the shape round each point costs, and the face that each is in."""
        samples, centres = self.traces.samples[:, ::2], points[:, None, None]
        headings = heading_round(centres, samples[:, :-1], samples[:, 1:])
        scores = self._penalties(points) + MISALIGNED * (np.sin(2 * QUARTER * headings).mean(2) ** 2).sum(1)
        leaving = (headings[:, :, [0, -1]] + [0, 2]).reshape(len(points), -1)
        scores += DISOBEDIENT * (1 - np.cos((leaving[:, self._steered] - self._asked) * QUARTER)).sum(1) / 4
        sweeps = shortest(np.diff(bearing(samples - centres))).sum(2)
        darts = (sweeps[:, :, None] * [1, -1]).reshape(len(points), -1)
        for loop in self.skeleton.loops:
            scores -= estimates.CIRCLE / 2 * (np.abs(darts[:, self._darts(loop)].sum(1)) > 2)
        round_faces = np.array([darts[:, face].sum(1) for face in self.plane.faces])
        return scores, np.where(round_faces.max(0) > 2, round_faces.argmax(0), -1).tolist()


def _median(points: Floats, masses: Floats) -> Floats:
    """The geometric median by Weiszfeld's steps, blunted so that it does not stick to one point."""
    middle: Floats = points.mean(0)
    blunt = np.median(norm(points - middle)) / 2 + 1e-12
    for _ in range(20):
        pulls = masses / np.hypot(norm(points - middle), blunt)
        middle = pulls @ points / pulls.sum()
    return middle
