"""Ink as polygons."""

from collections.abc import Iterable, Mapping

import shapely

from mapgen.drawn.curves import Curve, flatten
from mapgen.drawn.markers import Marker

Area = shapely.Polygon | shapely.MultiPolygon


def marker_outlines(markers: Mapping[str, Marker]) -> dict[str, Area]:
    """The outer edge of each marker."""
    return {
        key: shapely.Polygon(flatten(marker.outline)[:-1]).buffer(marker.rim / 2, join_style="mitre")
        for key, marker in markers.items()
    }


def ribbons(curves: Iterable[Curve], width: float) -> list[Area]:
    return [shapely.LineString(flatten(curve)).buffer(width / 2, cap_style="flat") for curve in curves]
