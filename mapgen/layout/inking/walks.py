"""Routes each walk as a straight or a bow, or else threads it between the ink and the names, whichever costs least."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from mapgen.drawn.curves import Curve, Piece, flatten, length, section
from mapgen.drawn.ink import Ink, Walk
from mapgen.drawn.labels import Labels
from mapgen.layout.inking.outlines import Area, marker_outlines, ribbons
from mapgen.metrics import LINE_WIDTH, WALK_WIDTH
from mapgen.numeric.arrays import Floats, Points

BOWS = (0.0, 0.7, -0.7, 1.4, -1.4, 2.0, -2.0, 2.8, -2.8)  # radians that a walk may turn through
# Prices are in units of a walk's length on open paper.
BOW_COST = 8.0  # for each radian
STROKE_COST = 7.0  # for each unit on a line or beside it, so crossing one costs twelve times that
WALK_COST = 3.0  # for each unit on another walk
TOUCH_COST = 600.0  # for each name, badge and marker of another station
BLOCKED_COST = 60.0  # for each unit on one of those, which is how a grid sees them
BERTH_COST = 3.0  # for each unit within a cell of one, since a way between two free cells can cut its corner
GOOD_ENOUGH = (
    1.4,
    20.0,
)  # a bow that costs so many times the straight's length, and so much more, ends the search


def route_walks(walks: Sequence[tuple[str, str]], ink: Ink, labels: Labels) -> Iterator[Walk]:
    if not walks:
        return
    ground = _Ground(ink, labels)
    for ends in walks:
        start, end = (ink.markers[key].centre for key in ends)
        if curve := start != end and ground.cheapest(Piece(start, end), ends):
            ground.walks += ribbons([curve], 2 * WALK_WIDTH)
            yield Walk(ends, curve)


class _Ground:
    """What a walk keeps off. `walks` are those that have been routed."""

    def __init__(self, ink: Ink, labels: Labels) -> None:
        boxes = [(name.x, name.y, name.block.width, name.block.height) for name in labels.names]
        boxes += [(badge.x, badge.y, badge.width, badge.height) for badge in labels.badges]
        pieces = [(piece,) for curves in ink.strokes.values() for curve in curves for piece in curve]
        self._markers = marker_outlines(ink.markers)
        self._solids = shapely.STRtree(
            [
                *self._markers.values(),
                *(shapely.box(x, y, x + width, y + height) for x, y, width, height in boxes),
            ]
        )
        self._strokes = shapely.STRtree(ribbons(pieces, 2 * LINE_WIDTH))
        self.walks: list[Area] = []

    def cheapest(self, straight: Piece, ends: tuple[str, str]) -> Curve:
        areas, own = [self._markers[key] for key in ends], [list(self._markers).index(key) for key in ends]
        walks = shapely.STRtree(self.walks)
        soft = (self._strokes, STROKE_COST), (walks, WALK_COST)

        def cost(curve: Curve) -> float:
            path = shapely.LineString(flatten(curve))
            total = path.length + BOW_COST * sum(abs(piece.turn) for piece in curve)
            for tree, each in soft:
                total += (
                    each
                    * shapely.union_all(shapely.intersection(tree.geometries[tree.query(path)], path)).length
                )
            return float(total + TOUCH_COST * len(self._solids.query(path, "dwithin", WALK_WIDTH / 2)))

        def price(places: Points, cell: float) -> Floats:
            points, prices = shapely.points(places.real, places.imag), np.ones(len(places))
            for tree, each in soft:
                prices[tree.query(points, "intersects")[0]] += each
            for berth, each in (0.0, BLOCKED_COST), (cell, BERTH_COST):
                near, solids = self._solids.query(points, "dwithin", WALK_WIDTH + berth)
                prices[near[~np.isin(solids, own)]] += each
            return prices

        bows = [curve for bow in BOWS if (curve := _between((straight._replace(turn=bow),), areas))]
        best = min(bows, key=cost, default=())
        if best and cost(best) > GOOD_ENOUGH[0] * length((straight,)) + GOOD_ENOUGH[1]:
            from mapgen.layout.inking.detours import threaded  # which is slow to import

            curves = (_between(curve, areas) for curve in threaded(straight.start, straight.end, price))
            best = min([best, *filter(None, curves)], key=cost)
        return best


def _between(curve: Curve, areas: Sequence[shapely.Geometry]) -> Curve:
    """The part of a curve that is clear of the markers at its ends."""
    path, whole = shapely.LineString(flatten(curve)), length(curve)
    first, last = (path.intersection(shapely.buffer(area, WALK_WIDTH)).length for area in areas)
    return section(curve, first, whole - last) if first + last < whole else ()
