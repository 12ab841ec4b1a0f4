"""An area's outline: what each cell near it is worth, and what its edge may not cut."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mapgen.backdrop.areas.ground import Ground, holds
from mapgen.backdrop.areas.plot import Plot
from mapgen.backdrop.areas.sectors import best_sectors
from mapgen.backdrop.regions import UNBREAKABLE, Costs, cheapest_region, outlines
from mapgen.drawn.backdrop import DrawnWater, Outline
from mapgen.drawn.curves import Curve, flatten
from mapgen.drawn.geometry import Geometry
from mapgen.drawn.ink import Ink
from mapgen.drawn.labels import Labels
from mapgen.metrics import LINE_WIDTH
from mapgen.network import Area
from mapgen.numeric.arrays import Bools, Floats

LEAST_GAP = 1.2  # from an edge to a name
HIDDEN = LINE_WIDTH / 2  # an edge this near to the middle of a stroke lies under it
GOOD_GAP = 7.0  # from an edge to a stroke or a marker
GOOD_NAME_GAP = 4.0
FRINGE = 30.0  # over this distance beyond its core, at least, ground loses its worth to an area
FRINGE_SHARE = 0.4  # and at least this share of the core's own width
CORE = 34.0  # the radius of the core round an area's heart
SURROUND = 26.0  # ground this near to a district's stations is all worth having
NUDGES = (0.3, 0.3j, -0.3, -0.3j)  # so that a station on a line of the grid has the cells on both sides
CRAMPED = 6.0  # times its worth, for ground of which no piece would pay for its own edge
SMALLEST = 150.0  # in square units
# An area keeps off tracks and names, then districts and rivers, if it has such a share of its worth without them.
IN_THE_OPEN = {"park": 0.55, "district": 0.55, "water": 0.15}
APART = 0.3

# In square units of good ground.
EDGE_COST = 2.0  # for a unit of edge
CROWDING_COST = 14.0  # more, where it is nearer to something than is good
HIDDEN_COST = 3.0  # instead, where it lies under a stroke
SHUNNED_COST = 90.0  # more, by one of a district's own markers; or by a river, so that the two meet squarely
STEP_COST = 1800.0  # for two more corners
DISTRICT_STEP_COST = 3500.0  # the same, for an area round stations
CUT_COST = 20_000.0  # for each piece of edge that cuts a name
UNDER_NAMES = 0.6  # the worth of a square unit under a name
OWN_MARKER_WORTH = 60.0  # to a district, round the marker of one of its stations
STRANGE_MARKER_WORTH = -5.0  # round that of any other, which must be seen to lie outside
STRANGE_NAME_WORTH = -2.0
CUT_SCALE = 0.1  # from these costs to those of `regions`


class Fitter:
    """Fits areas to one drawing."""

    def __init__(self, geometry: Geometry, ink: Ink, labels: Labels) -> None:
        self.geometry, self.ground = geometry, Ground(geometry)
        boxes = [(n.x, n.y, n.x + n.block.width, n.y + n.block.height) for n in labels.names]
        self.boxes = np.array(boxes).reshape(-1, 4)
        self.names = shapely.box(*self.boxes.T)
        self.own_names = dict(zip((name.station for name in labels.names), self.names, strict=True))
        self.badges = [shapely.box(b.x, b.y, b.x + b.width, b.y + b.height) for b in labels.badges]
        self.markers = {
            key: shapely.Polygon(flatten(each.outline)).buffer(each.rim / 2)
            for key, each in ink.markers.items()
        }
        self.strokes = np.array([line_of(curve) for curves in ink.strokes.values() for curve in curves])

    def between(
        self, area: Area, barred: BaseGeometry, others: BaseGeometry, rivers: Sequence[DrawnWater]
    ) -> tuple[Outline, ...]:
        """Clear of track and of what is `barred`. If it can, it keeps off `others` and holds the `rivers`' ends."""
        mouths = [complex(*each.curve[-1].end) for each in rivers]
        part, hull = self.ground.between(area.stations), self.ground.hull(area.stations)
        dry = part.difference(barred)
        if dry.is_empty:
            return ()
        hearts = [shapely.Point(z.real, z.imag) for z in (self.ground.heart(area.stations, dry), *mouths)]
        core = shapely.union_all(
            [hull.intersection(dry), *(each.buffer(CORE, quad_segs=3) for each in hearts)]
        )
        fringe = max(FRINGE, FRINGE_SHARE * math.sqrt(core.area))
        window = core.convex_hull.buffer(1.5 * fringe, quad_segs=3)
        plot = Plot(window, self.geometry)
        without = plot.outside | ~plot.within(dry)
        if without.all():
            return ()
        within = np.zeros_like(without)
        for mouth in mouths:
            within.flat[np.where(without, np.inf, np.abs(plot.middles - mouth)).argmin()] = True
        worth = (1 - plot.distances(core.simplify(2.0)) / fringe).clip(-1.5)
        costs = self._costs(plot, window, worth, within, without, _banks(rivers))
        gain, region = best_sectors(costs, STEP_COST)
        if gain < SMALLEST:
            costs = replace(costs, lean=CRAMPED * costs.lean)
            gain, region = best_sectors(costs, STEP_COST)
        for shunned, share in (
            (self._crowded(window), IN_THE_OPEN[area.kind]),
            (others.buffer(GOOD_GAP), APART),
        ):
            cells = holds(shunned, plot.middles) & ~within
            if (region & cells).any():
                narrower = replace(costs, without=costs.without | cells)
                if (found := best_sectors(narrower, STEP_COST)).gain > max(0.0, share * gain):
                    costs, (gain, region) = narrower, found
        return _outlines(plot, region) if plot.sizes[region].sum() >= SMALLEST else ()

    def around(self, area: Area, rivers: Sequence[DrawnWater]) -> tuple[Outline, ...]:
        """Sectors side by side if those can hold just its stations and cut no name, else a region of any shape."""
        mouths = [complex(*each.curve[-1].end) for each in rivers]
        own = {key: complex(*self.geometry.stations[key].point) for key in area.stations}
        parts = [self.ground.hull(area.stations), *(shapely.Point(z.real, z.imag) for z in mouths)]
        parts += [each[key] for each in (self.markers, self.own_names) for key in own if key in each]
        core = shapely.GeometryCollection(parts).convex_hull
        window = core.buffer(SURROUND + 2 * FRINGE, quad_segs=3)
        plot = Plot(window, self.geometry)
        within, without = np.zeros_like(plot.outside), plot.outside.copy()
        others = [key for key in self.markers if key not in own]
        strangers = (complex(*self.geometry.stations[key].point) for key in others)
        for cells, points in ((without, strangers), (within, (*own.values(), *mouths))):
            for point, nudge in product(points, NUDGES):
                cells[plot.cell(point + nudge)] = True
        within[0], without[0] = within[0].any(), without[0].any()
        worth = ((SURROUND - plot.distances(core)) / SURROUND).clip(-1.5, 0.6)
        held = _near(_those(self.markers, own), window, GOOD_GAP)
        for ground, value in (
            (_near(_those(self.own_names, others), window, LEAST_GAP), STRANGE_NAME_WORTH),
            (_near(_those(self.markers, others), window, GOOD_GAP), STRANGE_MARKER_WORTH),
            (held.buffer(-GOOD_GAP / 2), OWN_MARKER_WORTH),
        ):
            worth[holds(ground, plot.middles)] = value
        costs = self._costs(plot, window, worth, within, without & ~within, held.union(_banks(rivers)))
        gain, region = best_sectors(costs, DISTRICT_STEP_COST)
        if gain < -CUT_COST / 2:
            outer, before, lean = (CUT_SCALE * each for each in (costs.outer, costs.before, costs.lean))
            before[0] = UNBREAKABLE
            region = cheapest_region(replace(costs, outer=outer, before=before, lean=lean))
        return _outlines(plot, region)

    def _costs(
        self,
        plot: Plot,
        window: BaseGeometry,
        worth: Floats,
        within: Bools,
        without: Bools,
        shunned: BaseGeometry,
    ) -> Costs:
        solid = _near(self.names, window, LEAST_GAP)
        crowded = self._crowded(window)
        rates = np.where(plot.covered(_near(self.strokes, window, HIDDEN)), HIDDEN_COST, CROWDING_COST)
        rates = EDGE_COST + rates * plot.meeting(crowded) + SHUNNED_COST * plot.meeting(shunned)
        outer, before = rates * np.array([plot.arcs, plot.spokes]) + CUT_COST * plot.meeting(solid)
        worth = np.where(holds(solid, plot.middles), np.minimum(worth, UNDER_NAMES), worth)
        return Costs(outer, before, worth * plot.sizes, within, without)

    def _crowded(self, window: BaseGeometry) -> BaseGeometry:
        """The ground that is nearer to something than is good."""
        return shapely.union_all(
            [
                _near(self.strokes, window, LINE_WIDTH / 2 + GOOD_GAP),
                _near(np.array([*self.markers.values(), *self.badges]), window, GOOD_GAP),
                _near(self.names, window, GOOD_NAME_GAP),
            ]
        )


def line_of(curve: Curve) -> BaseGeometry:
    return shapely.LineString(flatten(curve))


def _those(shapes: Mapping[str, BaseGeometry], keys: Iterable[str]) -> np.ndarray:
    return np.array([shapes[key] for key in keys if key in shapes])


def _banks(rivers: Sequence[DrawnWater]) -> BaseGeometry:
    return shapely.union_all(
        [line_of(each.curve).buffer(each.course.width / 2 + GOOD_GAP) for each in rivers]
    )


def _near(shapes: np.ndarray, window: BaseGeometry, margin: float) -> BaseGeometry:
    """All that lies within `margin` of those shapes that come near the window."""
    close = shapes[shapely.dwithin(shapes, window, FRINGE + margin)] if len(shapes) else shapes
    return shapely.union_all(shapely.buffer(close, margin, quad_segs=2)) if len(close) else shapely.Polygon()


def _outlines(plot: Plot, region: Bools) -> tuple[Outline, ...]:
    return tuple(tuple(plot.grid.place(*corner) for corner in each) for each in outlines(region))
