"""The ways to a shape, from the most literal to the most inventive."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np

from mapgen.compiler.conflicts import Conflict, Fault
from mapgen.compiler.crowding import BUSY, MOST_CROSSINGS, allowed, too_tangled
from mapgen.compiler.graph.geography import Point
from mapgen.compiler.graph.skeleton import Skeleton
from mapgen.compiler.shaping.candidates import SMALL, Candidate, best_drawable, with_circles
from mapgen.compiler.shaping.headings import Headings
from mapgen.compiler.shaping.winding import faces_seen, wind
from mapgen.compiler.sketches.centres import Centres
from mapgen.compiler.sketches.crossings import embed
from mapgen.compiler.sketches.dead_ends import kinks, straightened
from mapgen.compiler.sketches.embedding import Plane
from mapgen.compiler.sketches.free import FreeSketcher
from mapgen.compiler.sketches.geographic import geographic_sketch
from mapgen.compiler.sketches.sketch import Sketch, norm, shortest, station_points
from mapgen.compiler.sketches.traces import Traces, View
from mapgen.compiler.sketches.untangle import tangle, untangle
from mapgen.compiler.steered.exact import exact_shape, is_steered
from mapgen.compiler.steered.lanes import TURN, Lanes
from mapgen.network import Network
from mapgen.quality import estimates

STARTS = 8  # sketches made for a map without coordinates
STARTS_KEPT = 2  # of those, how many are tried with every centre
LARGE = 400  # links, or crossings of the first sketch: a network with more gets one start
TANGLED = 100  # crossings that remain: a network with more is crowded
LANE_ATTEMPTS = 3  # arrangements of the steered links that are compared
MOST_LANE_ATTEMPTS = 24  # tried before giving up
MIRROR = np.diag([-1.0, 1.0])


@dataclass(frozen=True)
class _Start:
    """A sketch with its untangled plane graph and the centres worth trying on it."""

    sketch: Sketch
    plane: Plane
    traces: Traces
    centres: Centres
    views: list[View]


class Search:
    def __init__(
        self,
        network: Network,
        skeleton: Skeleton,
        points: Mapping[str, Point],
        centre: Point | None,
        likeness: float = 1.0,
    ) -> None:
        """`centre` is the point to circle round, unless the skeleton has a hub."""
        self.network, self.skeleton, self.points, self.centre = network, skeleton, points, centre
        self.stray = likeness * (1.0 if points else estimates.STRAY_UNPLACED)
        self.steered = all(is_steered(skeleton, link) for link in range(len(skeleton.links)))

    @cached_property
    def _geography(self) -> Sketch:
        return geographic_sketch(self.network, self.skeleton, self.points)

    def crossed(self) -> set[int]:
        """The links of the core that the coordinates show crossing another."""
        if not (self.points and self.skeleton.fixed):
            return set()
        placed = [key in self.points for key in self.skeleton.stations]
        links = {
            link for link in self.skeleton.core if all(placed[n] for n in self.skeleton.links[link].nodes)
        }
        pairs = Plane(embed(self.skeleton, self._geography)).crossed()
        return {link for pair in pairs if links.issuperset(pair) for link in pair}

    @cached_property
    def is_crowded(self) -> bool:
        """Whether each shape is so dear that only the most promising is worked out."""
        skeleton, crossings = self.skeleton, len(self._starts[0].plane.crossed())
        return crossings > allowed(skeleton, TANGLED) or max(map(len, skeleton.ends_at)) > BUSY

    def best(self, most: int) -> list[Candidate]:
        """Up to `most` candidates, cheapest first. None when no shape that obeys the steering was found."""
        if self.steered and (exact := self._exact()):
            return [exact]
        if self.is_crowded:
            best = best_drawable([min(self._sketched(), key=self._effort)], 1)
        else:
            best = best_drawable(self._sketched(), most)
        if self.skeleton.ruled and (not best or (best[0].crossings and not (self.points or self.is_crowded))):
            best = sorted([*best, *self._in_lanes()], key=Candidate.cost)[:most]
            if not self.steered and (not best or (best[0].crossings and not self.points)):
                best = [exact] if (exact := self._exact()) else best
        return best

    def _effort(self, candidate: Candidate) -> tuple[bool, bool, float]:
        """A busy station is best drawn as the hub, since anywhere else its tracks part at a long ladder of forks."""
        cost, hub = candidate.cost(), candidate.view.hub
        return cost == np.inf, hub is None or len(self.skeleton.ends_at[hub]) <= BUSY, cost

    def middle_stop(self, found: Sequence[Candidate]) -> str | None:
        """A plain stop whose track may run through a hub, and which lies in the middle. A loop goes round it.

        The best shape with no hub has a middle of its own, which a line may have to dodge. A large map with
        no circle needs a grander hub than that.
        """
        if not any(each.needs_no_hub for each in found):
            return None
        start, skeleton = self._starts[0], self.skeleton
        looped = {end // 2 for loop in skeleton.loops for end in loop}
        links = [
            link for number, link in enumerate(skeleton.links) if not link.rigid and number not in looped
        ]
        stops = [key for link in links for key in link.stops if not self.network.stations[key].junction]
        points = station_points(skeleton, start.sketch)
        hubless = [each for each in found[:1] if each.view.hub is None and each.traces is start.traces]
        own = [np.array(each.centre) for each in hubless]
        for middle in [*own, start.centres.middle]:
            away = {key: float(norm(point - middle)) for key, point in points.items()}
            nearest = min(stops, key=away.__getitem__, default=None)
            if nearest and (away[nearest] == min(away.values()) or len(skeleton.links) < SMALL):
                return nearest
        return None

    def suspects(self) -> Conflict:
        """All that can be said when the search fails: the steering on loops is where the trouble must be."""
        skeleton = self.skeleton
        links = [n for n, causes in enumerate(skeleton.causes) if causes]
        links = [link for link in links if link in skeleton.core] or links
        stations = {skeleton.stations[node]: None for link in links for node in skeleton.links[link].nodes}
        causes = {cause: None for link in links for cause in skeleton.causes[link]}
        return Conflict(Fault.GAVE_UP, tuple(filter(None, stations)), tuple(causes))

    @cached_property
    def _starts(self) -> list[_Start]:
        """The most promising first."""
        skeleton = self.skeleton
        if self.points:
            return self._drawable([self._untangled(self._geography)])
        sketcher = FreeSketcher(self.network, skeleton)
        first, planes = sketcher.from_seed(0), list[tuple[Sketch, Plane]]()
        size = max(len(skeleton.links), len(Plane(embed(skeleton, first)).crossed()))
        others = map(sketcher.from_seed, range(1, 1 if self.steered or size > LARGE else STARTS))
        for sketch in chain(sketcher.star(), [first], others):
            planes = sorted([*planes, self._untangled(sketch)], key=self._mess)[:STARTS_KEPT]
            if len(planes) == STARTS_KEPT and not self._mess(planes[-1]):
                break
        if planes[0][1].crossed() and not skeleton.meetings and not self.steered:
            planes += [pair for pair in map(self._untangled, sketcher.planar()) if not pair[1].crossed()]
        starts = self._drawable(planes)
        if skeleton.ruled:
            starts += [self._start(*self._untangled(start.sketch.mapped(MIRROR))) for start in starts]
            starts.sort(key=lambda start: start.centres.promise(start.views[0]))
        return starts

    def _drawable(self, planes: Sequence[tuple[Sketch, Plane]]) -> list[_Start]:
        """Those that are not tangled; failing that, the least tangled alone."""
        skeleton = self.skeleton
        if clear := [pair for pair in planes if len(pair[1].crossed()) <= allowed(skeleton, TANGLED)]:
            return [self._start(*pair) for pair in clear]
        sketch, plane = min(planes, key=self._mess)
        if len(plane.crossed()) > allowed(skeleton, MOST_CROSSINGS):
            raise too_tangled(skeleton, chain(*plane.crossed()))
        return [self._start(sketch, plane)]

    def _untangled(self, sketch: Sketch) -> tuple[Sketch, Plane]:
        embedding = embed(self.skeleton, sketch)
        if self.points:
            return sketch, untangle(self.skeleton, embedding, Plane(embedding).crossed())
        return sketch, straightened(
            self.skeleton, untangle(self.skeleton, embedding), self.network.bearings()
        )

    def _mess(self, pair: tuple[Sketch, Plane]) -> float:
        """In crossings: a quick guess at how poor a shape a sketch leads to."""
        skeleton, embedding = self.skeleton, pair[1].embedding
        kinked = sum(kinks(skeleton, list(ends)) for ends in embedding.around)
        return (
            tangle(skeleton, pair[1]) + estimates.REROUTED * len(embedding.moved) + estimates.KINKED * kinked
        )

    def _start(self, sketch: Sketch, plane: Plane) -> _Start:
        traces = Traces(plane)
        centres = Centres(self.skeleton, plane, traces, {} if self.points else self.network.bearings())
        if self.skeleton.hub is not None:
            views = [centres.hub(self.skeleton.hub)]
        else:
            views = [View(self.centre)] if self.centre else centres.views()
        return _Start(sketch, plane, traces, centres, views)

    def _sketched(self) -> Iterator[Candidate]:
        for start in self._starts:
            for view in start.views:
                model = self._model(start.plane, start.traces, view)
                yield Candidate(model, start.traces, view, view.centre, start.centres.penalty(view))

    def _model(self, plane: Plane, traces: Traces, view: View) -> Headings:
        directions = traces.directions(view)
        winding = wind(plane, directions, view.hub, *faces_seen(plane, directions, view.hub))
        return with_circles(Headings(self.skeleton, plane, winding, self.stray))

    def _in_lanes(self) -> list[Candidate]:
        seats = [(start, view) for start in self._starts for view in start.views]
        seats.sort(key=lambda seat: seat[0].centres.promise(seat[1]))
        found: list[Candidate] = []
        for attempt in range(LANE_ATTEMPTS if self.is_crowded else MOST_LANE_ATTEMPTS):
            start, view = seats[attempt // LANE_ATTEMPTS % len(seats)]
            lanes = Lanes(self.skeleton, start.sketch, view, attempt % LANE_ATTEMPTS and attempt)
            real = start.plane.crossed() if self.points else ()
            if sketch := lanes.redrawn(real):
                plane = untangle(self.skeleton, embed(self.skeleton, sketch, TURN), real)
                if plane.is_planar and not any(all(map(plane.is_tie, darts)) for darts in plane.around):
                    traces, flat = Traces(plane), View(None, view.hub)
                    model = self._model(plane, traces, flat)
                    found.append(Candidate(model, traces, flat, view.centre, start.centres.penalty(view)))
            if (attempt + 1) % LANE_ATTEMPTS == 0 and found:
                if best := best_drawable(found, 1):
                    return best
                found = []
        return []

    def _exact(self) -> Candidate | None:
        skeleton, start = self.skeleton, self._starts[0]
        view = min(start.views, key=start.centres.promise)
        hubs = [node for node, ends in enumerate(skeleton.ends_at) if set(ends) <= skeleton.ruled]
        hubs = [node for node in hubs if skeleton.may_be_hub(node) and not self.centre]
        hubs.sort(key=lambda node: -len(skeleton.ends_at[node]))
        for hub in [skeleton.hub] if skeleton.hub is not None else [*hubs[:1], None]:
            seen = start.centres.hub(hub) if hub is not None else View(view.centre)
            model = exact_shape(replace(skeleton, hub=hub), start.sketch, self._slants(start, seen))
            if model:
                return Candidate(model, Traces(model.plane), seen, seen.centre, exact=True)
        return None

    def _slants(self, start: _Start, view: View) -> list[float]:
        """How far to the right of its heading each end runs in the sketch; at the hub, its angle."""
        slants = []
        for end in range(2 * len(self.skeleton.links)):
            path = start.sketch.paths[end // 2][:: -1 if end % 2 else 1]
            if self.skeleton.node(end) == view.hub:
                slants.append(float(view.angle(path[1])))
            else:
                slants.append(
                    float(shortest(view.heading(path[0], path[1]) - self.skeleton.fixed.get(end, 0)))
                )
        return slants
