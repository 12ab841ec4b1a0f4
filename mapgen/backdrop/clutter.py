"""Everything that the map has drawn, for finding the clear spots between."""

import math
from collections.abc import Iterable

import numpy as np
from scipy.spatial import KDTree

from mapgen.backdrop.grid import Points, spans
from mapgen.drawn.backdrop import Bounds
from mapgen.drawn.curves import Curve, Piece
from mapgen.drawn.ink import Ink
from mapgen.drawn.labels import Labels
from mapgen.metrics import LINE_WIDTH
from mapgen.numeric.arrays import Floats, Ints

SPACING = 5.0  # between the points that stand for a thing
THICKNESS = LINE_WIDTH / 2  # by which a thing reaches beyond its points
FARTHEST = 40.0  # a clearance is not measured further


class Clutter:
    """Things as points along their strokes and all over their areas."""

    def __init__(self, points: Points) -> None:
        self.points = points
        self._tree = KDTree(_pairs(points), balanced_tree=False, compact_nodes=False)

    def clearance(self, points: Points) -> Floats:
        found = self._tree.query(_pairs(points), distance_upper_bound=FARTHEST + THICKNESS)[0]
        return np.asarray(np.minimum(found - THICKNESS, FARTHEST)).reshape(points.shape)

    @property
    def bounds(self) -> Bounds:
        (left, top), (right, bottom) = self._tree.mins.tolist(), self._tree.maxes.tolist()
        return left, top, right, bottom


def drawn_points(ink: Ink, labels: Labels) -> Points:
    curves = [curve for curves in ink.strokes.values() for curve in curves]
    curves += [walk.curve for walk in ink.walks] + [marker.outline for marker in ink.markers.values()]
    boxes = [(name.x, name.y, name.block.width, name.block.height) for name in labels.names]
    boxes += [(badge.x, badge.y, badge.width, badge.height) for badge in labels.badges]
    discs = [marker for marker in ink.markers.values() if marker.radius and marker.radius > 2 * SPACING]
    filled = [
        complex(*marker.centre) + each[np.abs(each) < radius]
        for marker in discs
        for radius in [marker.radius or 0.0]
        for each in [_box_points(-radius, -radius, 2 * radius, 2 * radius)]
    ]
    return np.concatenate([curve_points(curves), *(_box_points(*box) for box in boxes), *filled])


def curve_points(curves: Iterable[Curve], spacing: float = SPACING) -> Points:
    """Along each piece in turn, both its ends included."""
    pieces = [piece for curve in curves for piece in curve]
    counts = np.array([math.ceil(piece.length / spacing) or 1 for piece in pieces], dtype=np.intp)
    which, step = spans(np.zeros_like(counts), counts + 1)
    return points_along(pieces, which, step / counts[which])


def points_along(pieces: list[Piece], which: Ints, shares: Floats) -> Points:
    """`Piece.point` for many pieces and shares at once."""
    table = np.array([(*piece.start, *piece.end, piece.turn) for piece in pieces]).reshape(-1, 5)[which]
    start, end, turn = table[..., 0] + 1j * table[..., 1], table[..., 2] + 1j * table[..., 3], table[..., 4]
    scale = shares * np.sinc(turn * shares / math.tau) / np.sinc(turn / math.tau)
    return np.asarray(start + (end - start) * scale * np.exp(0.5j * turn * (shares - 1)))


def _box_points(x: float, y: float, width: float, height: float) -> Points:
    across, down = (_spread(side) for side in (width, height))
    return np.asarray(complex(x, y) + (across + 1j * down[:, None]).ravel())


def _spread(side: float) -> Floats:
    count = math.ceil(side / (1.5 * SPACING)) or 1
    return np.arange(count + 1) * (side / count)


def _pairs(points: Points) -> Floats:
    return np.stack([points.real.ravel(), points.imag.ravel()], axis=1)
