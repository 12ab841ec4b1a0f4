"""Parks, lakes and districts in a drawing made by hand, and rivers that end in other water."""

import random
from dataclasses import replace
from functools import cache
from itertools import pairwise, product

import numpy as np
import pytest
import shapely

from mapgen.backdrop.areas.sectors import best_sectors
from mapgen.backdrop.dressing import dress_backdrop
from mapgen.backdrop.inscriptions import filled
from mapgen.backdrop.regions import Costs
from mapgen.backdrop.water import route_water
from mapgen.drawn.curves import flatten
from mapgen.network import Area, Water
from mapgen.sheet.messages import area_warnings
from mapgen.type.font import load_font
from tests.backdrop.sites import crossed, traced, wheel
from tests.layout.drawn_by_hand import laid_out
from tests.sampling import sample

NETWORK, GEOMETRY = wheel()
PARK = Area("Royal Park", "park", ("I0", "R45", "I90"))
MERE = Area("The Mere", "water", ("O180", "R225", "O270"))


@cache
def dressed(areas=(), water=()):
    network, layout = replace(NETWORK, areas=areas, water=water), laid_out(NETWORK, GEOMETRY)
    courses = route_water(network, GEOMETRY)
    return replace(
        layout, backdrop=dress_backdrop(network, load_font(), GEOMETRY, layout.ink, layout.labels, courses)
    )


def shape_of(area):
    shape = shapely.Polygon()
    for outline in area.outlines:
        shape ^= shapely.make_valid(shapely.Polygon(traced(outline)))
    return shape


def inside(shape):
    return {key for key, place in GEOMETRY.stations.items() if shape.contains(shapely.Point(place.point))}


def names_of(layout):
    return [shapely.box(n.x, n.y, n.x + n.block.width, n.y + n.block.height) for n in layout.labels.names]


def assert_clear_of_names(layout, area):
    assert not shapely.intersects(names_of(layout), filled(area.curves).boundary).any()
    assert " ".join(row.text for row in area.inscriptions) == area.name
    for row in area.inscriptions:
        words = shapely.LineString(flatten([row.along])).buffer(0.35 * row.size, cap_style="flat")
        assert not shapely.intersects(names_of(layout), words).any()


@pytest.mark.parametrize(
    "asked",
    [PARK, MERE, Area("Common", "park", ("O0", "O90")), Area("Yard", "district", ("Hub", "I180", "I270"))],
)
def test_an_area_between_stations_is_in_ground_that_they_touch_and_clear_of_track(asked):
    layout = dressed((asked,))
    (area,) = layout.backdrop.areas
    shape, tracks = shape_of(area), [traced(track.places) for track in GEOMETRY.tracks]
    assert shape.area > 2000
    assert not inside(shape) and not shapely.intersects(tracks, shape).any()
    assert shape.intersects(
        shapely.MultiPoint([GEOMETRY.stations[key].point for key in asked.stations]).convex_hull
    )
    assert_clear_of_names(layout, area)


SETS = [("R45",), ("Hub",), ("Hub", "I0", "I90", "I180", "I270"), ("I0", "O0"), ("R315", "R0", "R45")]
SETS += [tuple(random.Random(seed).sample(list(GEOMETRY.stations), 5)) for seed in sample(range(2), 1)]


@pytest.mark.parametrize("stations", SETS, ids=" ".join)
def test_an_area_around_stations_holds_just_those_with_room_round_them(stations):
    layout = dressed((Area("Old Town", "district", stations, around=True),))
    (area,) = layout.backdrop.areas
    assert inside(shape_of(area)) == set(stations)
    for key in stations:
        assert filled(area.curves).contains(shapely.Point(GEOMETRY.stations[key].point).buffer(5))
    assert_clear_of_names(layout, area)


def test_two_areas_between_the_same_stations_do_not_overlap():
    one, other = dressed((MERE, replace(MERE, name="Heath", kind="park"))).backdrop.areas
    assert shape_of(one).area and shape_of(other).area
    assert not shape_of(one).intersects(shape_of(other))


def test_an_area_that_has_no_room_is_left_out_with_a_warning():
    areas = tuple(replace(PARK, name=f"Park {number}") for number in range(12))
    layout = dressed(areas)
    missing = [area.name for area in layout.backdrop.areas if not area.outlines]
    assert missing and "Park 0" not in missing
    assert [
        each.message.split("`")[1] for each in area_warnings(replace(NETWORK, areas=areas), layout)
    ] == missing


@pytest.mark.parametrize("way", [1, -1])
def test_a_river_ends_in_its_lake_whichever_end_is_written_first(way):
    hops = (("R90", "O90"), ("R180", "O180"))
    race = Water("Race", hops[::way], width="thin", into=MERE.name, basin=MERE.stations)
    backdrop = dressed((MERE,), (race,)).backdrop
    (river,), lake = backdrop.water, filled(backdrop.areas[0].curves)
    assert (river.course.leaves, river.course.strays, river.course.missed) == ((True, False), (), ())
    assert river.course.width == 10
    assert lake.contains(shapely.Point(river.curve[-1].end))
    assert lake.contains(shapely.Point(river.course.places[-1].point))


@pytest.mark.parametrize("shore", [None, "left"])
def test_a_tributary_ends_on_the_water_that_it_joins_though_it_is_listed_first(shore):
    brook = Water("Brook", (("R90", "O90"),), into="Wend")
    water = dressed((), (brook, Water("Wend", (("R180", "O180"),), shore=shore))).backdrop.water
    tributary, main = (each.course for each in water)
    assert tributary.leaves == (True, False)
    assert traced(main.places).distance(shapely.Point(tributary.places[-1].point)) < 0.1
    assert len(crossed(tributary, GEOMETRY)) == 1


@pytest.mark.parametrize("seed", range(5))
def test_no_other_sectors_side_by_side_gain_more(seed):
    rows, columns, step, dice = 5, 4, 0.5, np.random.default_rng(seed)
    without = np.zeros((rows, columns), dtype=bool)
    without[0] = without[-1] = without[:, -1] = True
    costs = Costs(
        *dice.random((2, rows, columns)), dice.normal(1, 3, (rows, columns)), without & False, without
    )

    def gain(first, runs):
        total, sides = 0.0, np.vstack([np.zeros(columns), costs.before.cumsum(0)])
        for column, (run, before) in enumerate(zip(runs, [None, *runs], strict=False), first):
            total += costs.lean[slice(*run), column].sum() - sum(costs.outer[end - 1, column] for end in run)
            moves = (
                [(one, other) for one, other in zip(run, before, strict=True) if one != other]
                if before
                else [run]
            )
            total -= sum(
                abs(sides[one, column] - sides[other, column]) + step * bool(before) for one, other in moves
            )
        return total - sides[runs[-1][1], first + len(runs)] + sides[runs[-1][0], first + len(runs)]

    spans = [(inner, outer) for inner in range(1, rows) for outer in range(inner + 1, rows)]
    overlapping = (
        (first, runs)
        for first in range(columns - 1)
        for count in range(1, columns - first)
        for runs in product(spans, repeat=count)
        if all(one[0] < other[1] for one, other in pairwise(runs))
    )
    fit = best_sectors(costs, step)
    used = np.flatnonzero(fit.region.any(axis=0))
    found = [(own[0], own[-1] + 1) for own in (np.flatnonzero(fit.region[:, column]) for column in used)]
    assert fit.gain == pytest.approx(max(gain(*each) for each in overlapping))
    assert fit.gain == pytest.approx(gain(used[0], found))
