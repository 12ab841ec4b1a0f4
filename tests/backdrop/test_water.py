import math
from dataclasses import replace
from itertools import pairwise

import pytest
import shapely

from mapgen.backdrop.messages import water_warnings
from mapgen.backdrop.water import route_water
from mapgen.diagnostics import Span
from mapgen.drawn.geometry import Track
from mapgen.metrics import WATER_WIDTH
from mapgen.network import Water
from mapgen.shape import Step
from tests.backdrop import sites
from tests.backdrop.sites import crossed, left_bank, site, through, traced, watered, wheel
from tests.sampling import sample

SOUTH = (("R90", "R135"), ("I180", "R180"), ("R225", "R270"))
EAST_COAST = through((520, -700), (470, 0), (520, 700))


def route(network, geometry, avoid=(), **facts):
    (course,) = route_water(watered(network, **facts), geometry, avoid)
    assert traced(course.places).is_simple
    return course


def on_the_left(line, geometry):
    bank = left_bank(line)
    return {key for key, place in geometry.stations.items() if bank.contains(shapely.Point(place.point))}


def warning(network, geometry, **facts):
    network = watered(network, span=Span("city.yaml", 7), **facts)
    (found,) = water_warnings(network, route_water(network, geometry))
    assert (found.severity, found.span.line) == ("warning", 7)
    return found


@pytest.mark.parametrize("hops", [SOUTH, SOUTH[::-1]])
def test_a_river_crosses_its_hops_in_order_with_the_fewest_bends_and_leaves_the_map(hops):
    network, geometry = wheel()
    course = route(network, geometry, crosses=hops)
    assert crossed(course, geometry) == list(hops)
    assert len(course.places) == 4
    assert course.leaves == (True, True) and min(course.places[0].radius, course.places[-1].radius) > 380
    assert not water_warnings(watered(network), [course])


def test_a_river_keeps_clear_of_markers_and_of_tracks_alongside():
    network, geometry = wheel()
    line = traced(route(network, geometry, crosses=SOUTH).places)
    others = [traced(track.places) for track in geometry.tracks if track.ends not in SOUTH]
    stations = [shapely.Point(place.point) for place in geometry.stations.values()]
    assert min(line.distance(each) for each in others + stations) > 2 * WATER_WIDTH


def test_a_river_goes_round_what_it_is_to_avoid():
    network, geometry = wheel()
    free = traced(route(network, geometry, crosses=SOUTH).places)
    box = free.interpolate(60).buffer(14).envelope
    assert (
        traced(route(network, geometry, [box.bounds], crosses=SOUTH).places).distance(box) > WATER_WIDTH / 2
    )


@pytest.mark.parametrize("seed", sample(range(12), 4))
def test_every_station_is_on_its_true_bank(seed):
    network, geometry = sites.lattice(seed)
    path = sites.wandering_path(seed)
    wanted = sites.crossed_on_ground(network, geometry, path)
    course = route(network, geometry, path=path)
    assert sorted(crossed(course, geometry)) == sorted(wanted)
    ground = shapely.LineString([(east / sites.UNIT, -north / sites.UNIT) for north, east in path])
    assert on_the_left(traced(course.places), geometry) == on_the_left(ground, geometry)
    assert route(network, geometry, path=path) == course
    if wanted:
        assert sorted(crossed(route(network, geometry, crosses=tuple(wanted)), geometry)) == sorted(wanted)


def test_a_path_that_crosses_a_hop_and_comes_back_does_not_cross_its_track():
    network, geometry = wheel()
    path = through((600, -600), (60, -340), (-30, -320), (60, -300), (600, -200))
    assert crossed(route(network, geometry, path=path), geometry) == []


def test_a_path_through_a_station_crosses_one_of_its_tracks():
    network, geometry = site({"A": (100, 0), "B": (200, 0), "C": (300, 0)}, ["AB", "BC"])
    path = (network.stations["B"].at[0], -0.1), network.stations["B"].at, (network.stations["B"].at[0], 0.1)
    assert len(crossed(route(network, geometry, path=path), geometry)) == 1


def test_a_river_follows_a_meander_that_no_track_forces():
    network, geometry = site({"A": (100, 0), "B": (700, 0), "C": (100, 180)}, ["AB"])
    bay = (300, -380), (420, 260), (560, -380)
    line = traced(route(network, geometry, path=through((-900, -380), *bay, (900, -380))).places)
    assert line.distance(shapely.Point(bay[1])) < 60


def test_a_station_without_coordinates_lies_between_its_neighbours():
    network, geometry = site({"A": (100, 0), "B": (200, 0), "C": (300, 0)}, ["AB", "BC"])
    network = replace(network, stations=network.stations | {"B": replace(network.stations["B"], at=None)})
    assert crossed(route(network, geometry, path=through((-500, -240), (500, -240))), geometry) == [
        ("B", "C")
    ]


def test_tracks_that_share_a_stretch_are_crossed_together_or_apart_as_asked():
    places = {"A": (100, 0), "B": (300, 0), "C": (240, 40)}
    network, geometry = site(places, ["AB", ("A", "C", (100, 0), (240, 0), (240, 40))])
    assert sorted(crossed(route(network, geometry, crosses=("AB", "AC")), geometry)) == [
        ("A", "B"),
        ("A", "C"),
    ]
    assert crossed(route(network, geometry, crosses=("AC",)), geometry) == [("A", "C")]


def test_both_tracks_of_a_hop_are_crossed():
    detour = ("A", "B", (200, 0), (200, 30), (400, 30), (400, 0))
    network, geometry = site({"A": (200, 0), "B": (400, 0)}, ["AB", detour])
    assert crossed(route(network, geometry, crosses=("BA",)), geometry) == [("A", "B")] * 2


def test_an_express_hop_is_crossed_on_the_tracks_that_it_shares():
    network, geometry = site({key: (100 * n, 0) for n, key in enumerate("ABCD", 1)}, ["AB", "BC", "CD"])
    geometry = replace(geometry, courses={"X": (tuple(Step(index, True) for index in range(3)),)})
    assert crossed(route(network, geometry, crosses=("AD",)), geometry) == [("B", "C")]


def test_a_river_does_not_slip_between_the_ports_of_a_large_station():
    places = {"Big": (200, 0), "W": (200, -60), "E": (200, 60)}
    hops = [("Big", "W", (200, -15), (200, -60)), ("Big", "E", (200, 15), (200, 60))]
    network, geometry = site(places, hops)
    course = route(network, geometry, crosses=(("Big", "W"),))
    assert len(on_the_left(traced(course.places), geometry) & {"Big", "E"}) != 1


def test_a_river_finds_a_gap_that_is_narrower_than_its_grid():
    """A corridor between two circles is the only way from one crossed spoke to the other."""
    places = {"A": (200, 0), "B": (203, 0), "C": (200, 90), "D": (203, 90), "E": (212, 200), "F": (192, 200)}
    network, geometry = site(places, ["AB", "CD", "AC", "BD", "EF"])
    assert crossed(route(network, geometry, crosses=("AB", "CD")), geometry) == [("A", "B"), ("C", "D")]


def test_a_hop_that_was_left_out_is_crossed_and_named():
    network, geometry = wheel()
    hops = SOUTH[0], SOUTH[2]
    course = route(network, geometry, crosses=hops)
    first, extra, last = crossed(course, geometry)
    assert (first, last) == hops and course.strays == (extra,)
    found = warning(network, geometry, crosses=hops)
    assert "[{}, {}]".format(*extra) in found.message and "`crosses`" in found.hint
    assert found.stations == extra


@pytest.mark.parametrize("seed", sample([0, 4, 33, 5, 37], 3))
def test_the_listed_hops_are_crossed_whichever_others_are_left_out(seed):
    network, geometry = sites.lattice(seed)
    hops = sites.crossed_on_ground(network, geometry, sites.wandering_path(seed))
    for left_out in hops:
        listed = tuple(hop for hop in hops if hop != left_out)
        course = route(network, geometry, crosses=listed)
        assert sorted(crossed(course, geometry)) == sorted(listed + course.strays)


def test_hops_in_an_impossible_order_are_crossed_in_a_possible_one():
    network, geometry = wheel()
    course = route(network, geometry, crosses=(SOUTH[1], SOUTH[0], SOUTH[2]))
    assert sorted(crossed(course, geometry)) == sorted(SOUTH)


def test_tracks_that_cross_only_in_the_drawing_give_a_warning_and_no_loop():
    network, geometry = site({"A": (100, 0), "B": (500, 0), "C": (300, 40), "D": (300, 20)}, ["AB", "CD"])
    moved = Track(("C", "D"), ("L1",), (geometry.stations["C"], geometry.stations["D"]._replace(angle=-20)))
    geometry = replace(
        geometry, stations=geometry.stations | {"D": moved.places[1]}, tracks=(geometry.tracks[0], moved)
    )
    path = through((50, -900), (50, 900))
    route(network, geometry, path=path)
    assert "bank" in warning(network, geometry, path=path).message


@pytest.mark.parametrize("path, shore", [(EAST_COAST, "left"), (EAST_COAST[::-1], "right")])
def test_a_shore_leaves_every_station_on_land(path, shore):
    network, geometry = wheel()
    course = route(network, geometry, path=path, shore=shore)
    line = traced(course.places)
    assert on_the_left(line, geometry) == (set() if shore == "left" else set(geometry.stations))
    assert line.centroid.x > 200 and not course.floods


@pytest.mark.parametrize("shore", [None, "left"])
@pytest.mark.parametrize("distance", [470, 700])
def test_water_that_passes_the_map_by_spans_its_side(shore, distance):
    places = route(*wheel(), path=through((-900, -distance), (900, -distance)), shore=shore).places
    assert places[-1].angle - places[0].angle > 60 and traced(places).bounds[3] < 0


def test_a_shore_on_the_wrong_side_is_pointed_out():
    assert "`shore: left`" in warning(*wheel(), path=EAST_COAST, shore="right").hint


@pytest.mark.parametrize("shore", ["left", "right"])
def test_a_shore_given_by_a_hop_has_most_stations_on_land(shore):
    network, geometry = wheel()
    left = on_the_left(
        traced(route(network, geometry, crosses=(("R90", "O90"),), shore=shore).places), geometry
    )
    assert (left if shore == "left" else set(geometry.stations) - left) == {"O90"}


def test_a_part_of_the_network_that_is_drawn_across_the_river_keeps_its_bank():
    places = {"A": (300, 200), "B": (300, 340), "C": (200, 80), "D": (200, 100), "E": (400, 270)}
    network, geometry = site(places, ["AB", "CD"])
    moved = {
        key: replace(network.stations[key], at=at)
        for key, at in zip("CD", through((-150, 0), (-150, 9)), strict=True)
    }
    network = replace(network, stations=network.stations | moved)
    line = traced(route(network, geometry, path=through((0, -900), (0, 900))).places)
    assert not on_the_left(line, geometry)


def test_a_path_that_starts_within_a_ring_has_its_source_there():
    network, geometry = wheel()
    course = route(network, geometry, path=through((70, -130), (300, -700)))
    assert course.leaves == (False, True)
    assert crossed(course, geometry) == [("R0", "R45")]


def test_a_tributary_ends_in_its_river():
    network, geometry = wheel()
    river = Water("Wend", path=through((-900, 170), (900, 170)))
    brook = Water("Brook", path=through((600, -700), (330, -120), (330, 170)))
    first, second = route_water(watered(network, brook, river), geometry)
    assert (first.name, first.leaves) == ("Brook", (True, False))
    assert traced(second.places).distance(shapely.Point(first.places[-1].point)) < 0.1


def test_two_rivers_through_the_same_hops_lie_apart():
    network, geometry = wheel()
    waters = (Water(name, crosses=(("R90", "O90"),)) for name in ("One", "Other"))
    one, other = (traced(course.places) for course in route_water(watered(network, *waters), geometry))
    assert one.distance(other) > WATER_WIDTH


def test_no_piece_is_short_where_there_is_room():
    network, geometry = wheel()
    places = route(network, geometry, path=through((-900, -100), (-60, 60), (60, 170), (900, 330))).places
    assert min(math.dist(one.point, other.point) for one, other in pairwise(places)) > 2 * WATER_WIDTH


def test_a_path_among_stations_without_coordinates_is_left_out_with_a_warning():
    network, geometry = wheel()
    network = replace(network, stations={key: replace(s, at=None) for key, s in network.stations.items()})
    assert "not drawn" in warning(network, geometry, path=EAST_COAST).message


@pytest.mark.parametrize(
    "points",
    [
        [(9e4, -9e4), (9e4, 9e4)],
        [(500, 0), (500, 1)],
        [(500, 0), (600, 0), (600, 100), (500, 0)],
        [(40, 60), (60, 60)],
        [(-900, 300), (300, 300), (300, 500), (100, 500), (100, -900)],
    ],
)
@pytest.mark.parametrize("shore", [None, "left"])
def test_an_odd_path_still_gives_a_course(points, shore):
    assert len(route(*wheel(), path=through(*points), shore=shore).places) > 1
