import random
from itertools import combinations

import pytest
import shapely

from mapgen.backdrop.zones import zone_bands
from tests.backdrop import sites
from tests.backdrop.sites import area_of, site, traced, wheel, zoned
from tests.sampling import sample

RINGS = {"Hub": "1"} | {
    f"{ring}{angle}": zone for ring, zone in zip("IRO", "123", strict=True) for angle in range(0, 360, 45)
}


def bands_of(network, geometry, zones, by_station):
    """Checks what always holds."""
    bands = zone_bands(zoned(network, zones, by_station), geometry)
    areas = {band.zone: area_of(band) for band in bands}
    assert list(areas) == list(zones)
    for key, place in geometry.stations.items():
        found = {zone for zone, area in areas.items() if area.contains(shapely.Point(place.point))}
        assert key not in by_station or (len(found) == 1 and found <= set(by_station[key])), key
    for one, other in combinations(areas.values(), 2):
        assert one.buffer(-0.05).disjoint(other)
    for outline in (outline for band in bands for outline in band.outer):
        assert outline[0].point == pytest.approx(outline[-1].point)
    return bands


def edge(band):
    return shapely.MultiLineString([traced(outline) for outline in band.outer])


def is_circle(band):
    return [len(outline) for outline in band.outer] == [2]


def test_zones_are_circles_midway_between_their_stations():
    bands = bands_of(*wheel(), "123", RINGS)
    assert all(map(is_circle, bands))
    assert [band.outer[0][0].radius for band in bands[:2]] == pytest.approx([180, 310], abs=5)


def test_a_circle_does_not_run_along_a_track():
    by_station = {"I0": "1", "O0": "2", "O90": "2"}
    assert abs(bands_of(*wheel(), "12", by_station)[0].outer[0][0].radius - 240) > 12


def test_a_circle_passes_just_by_a_ring_of_stations_in_both_zones():
    by_station = RINGS | {f"R{angle}": "12" for angle in range(0, 360, 45)}
    band = bands_of(*wheel(), "123", by_station)[0]
    assert is_circle(band) and 8 < abs(band.outer[0][0].radius - 240) <= 20


def test_a_circle_runs_through_the_marker_of_a_station_in_both_zones_on_a_spoke():
    network, geometry = site({"A": (60, 0), "B": (120, 0), "C": (300, 0)}, ["AB", "BC"])
    band = bands_of(network, geometry, "12", {"A": "1", "B": "12", "C": "2"})[0]
    assert 0 < abs(band.outer[0][0].radius - 120) < 2


def test_a_boundary_takes_one_step_round_a_station_that_no_circle_sorts():
    network, geometry = wheel()
    band = bands_of(network, geometry, "123", RINGS | {"R90": "1"})[0]
    assert [len(outline) for outline in band.outer] == [5]
    assert min(edge(band).distance(shapely.Point(place.point)) for place in geometry.stations.values()) > 14


def test_a_far_station_of_an_inner_zone_is_an_island():
    places = {f"S{n}": (100 + 100 * n, 0) for n in range(12)}
    network, geometry = site(places, [(f"S{n}", f"S{n + 1}") for n in range(11)])
    band = bands_of(network, geometry, "12", dict.fromkeys(places, "2") | {"S0": "1", "S10": "1"})[0]
    assert len(band.outer) == 2


def test_a_boundary_reaches_out_to_a_station_in_both_zones_instead_of_leaving_a_speck_by_it():
    network, geometry = wheel()
    band = bands_of(network, geometry, "12", {"Hub": "1", "I0": "1", "R0": "2", "R45": "2", "O180": "12"})[0]
    assert len(band.outer) == 1 and edge(band).distance(shapely.Point(geometry.stations["O180"].point)) <= 20


def test_the_middle_may_be_in_an_outer_zone():
    bands_of(*wheel(), "12", {"Hub": "2", "I0": "2", "O90": "1"})


def test_stations_closer_than_the_grid_are_parted():
    network, geometry = site({"A": (900, 10), "B": (900, 11), "C": (910, 11)}, ["AB", "BC"])
    bands_of(network, geometry, "123", {"A": "3", "B": "1", "C": "2"})


def test_zones_without_stations_still_have_a_band():
    bands = bands_of(*wheel(), "abcde", {"I0": "b", "R0": "d"})
    assert all(area_of(band).buffer(-8).area for band in bands)


def test_a_station_in_zones_that_are_not_neighbours_lies_in_one_of_them():
    bands_of(*wheel(), "123", RINGS | {"R45": "13"})


def test_there_are_no_bands_while_no_station_has_a_zone():
    network, geometry = wheel()
    assert zone_bands(zoned(network, "12", {}), geometry) == ()


@pytest.mark.parametrize("seed", sample(range(12), 4))
def test_every_station_lies_in_its_zone_or_by_its_boundary(seed):
    (network, geometry), dice = sites.lattice(seed), random.Random(seed)
    by_station = {}
    for key, place in geometry.stations.items():
        x, y = place.point
        level = min(3.0, max(0.0, (abs(complex(x - 70, 1.3 * y)) + dice.uniform(-50, 50) - 150) / 130))
        if dice.random() < 0.9:
            by_station[key] = "abcd"[int(level) :][: 2 if level % 1 > 0.8 else 1]
    edges = {band.zone: edge(band) for band in bands_of(network, geometry, "abcd", by_station)}
    for key, zones in by_station.items():
        if len(zones) == 2:
            assert edges[zones[0]].distance(shapely.Point(geometry.stations[key].point)) <= 20, key
