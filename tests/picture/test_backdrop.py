import json
import subprocess
import sys
from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import pytest
import shapely

from mapgen.backdrop.dressing import dress_backdrop
from mapgen.backdrop.water import route_water
from mapgen.building import records
from mapgen.drawn.backdrop import DrawnWater, Watercourse
from mapgen.drawn.curves import flatten
from mapgen.drawn.geometry import Place
from mapgen.drawn.rounding import rounded
from mapgen.export.exports import export
from mapgen.metrics import WATER_WIDTH
from mapgen.network import Look, Water
from mapgen.pages.layout_json import layout_json
from mapgen.picture.corners import label_boxes, occupied
from mapgen.pipeline import lay_out, layout_warnings
from mapgen.reading import parse_map
from mapgen.settings import Settings
from mapgen.theme import DEFAULT_FOLDER, Theme
from mapgen.type.font import load_font
from tests.backdrop.sites import area_of, left_bank, through, traced, watered, wheel, zoned
from tests.layout.drawn_by_hand import laid_out
from tests.picture.scenes import arranged
from tests.sampling import sample

RIVER = Water("Wend <&>", crosses=(("R90", "R135"), ("I180", "R180"), ("R225", "R270")))
SEA = Water("The Sound", path=through((-700, -520), (0, -470), (700, -520)), shore="left")
ZONES = {"Hub": "1", "I0": "1", "R90": "1", "R0": "2", "R45": "2", "R180": "2", "O0": "3", "O180": "3"}


def dressed(*waters):
    network, geometry = wheel()
    network, layout = zoned(watered(network, *waters), "123", ZONES), laid_out(network, geometry)
    courses = route_water(network, geometry)
    backdrop = dress_backdrop(network, load_font(), geometry, layout.ink, layout.labels, courses)
    return network, replace(layout, backdrop=backdrop)


@pytest.fixture(scope="module")
def town():
    return dressed(RIVER, SEA)


def exported(kind, network, layout, settings=None, **options):
    settings = settings or Settings()
    return export(kind, network, layout, load_font(), Theme(settings), settings, **options)


def having(root, name):
    return [element for element in root.iter() if name in element.get("class", "").split()]


def covered(inscription):
    return shapely.LineString(flatten([inscription.along])).buffer(0.4 * inscription.size, cap_style="flat")


def test_names_and_numbers_stand_on_their_own_ground_and_clear_of_the_map(town):
    _, layout = town
    river, sea = layout.backdrop.water
    assert (
        shapely.LineString(flatten(river.curve)).buffer(WATER_WIDTH / 2).contains(covered(river.inscription))
    )
    assert left_bank(shapely.LineString(flatten(sea.curve))).contains(covered(sea.inscription))
    inscriptions = [river.inscription, sea.inscription]
    for zone in layout.backdrop.zones:
        assert zone.inscriptions and all(
            area_of(zone.band).contains(covered(each)) for each in zone.inscriptions
        )
        inscriptions += zone.inscriptions
    taken = [shapely.box(*box) for box in label_boxes(layout.labels)]
    taken += [traced(track.places).buffer(3) for track in layout.geometry.tracks]
    for inscription in inscriptions:
        assert inscription.along.start[0] <= inscription.along.end[0]
        assert not any(covered(inscription).intersects(each) for each in taken)
        taken.append(covered(inscription))


def test_a_name_in_a_joined_script_is_not_bent():
    _, layout = dressed(replace(RIVER, name="نهر النيل"))
    assert layout.backdrop.water[0].inscription.along.turn == 0


def test_the_backdrop_is_under_the_lines_and_its_text_stays_text(town):
    root = ElementTree.fromstring(exported("svg", *town))
    order = list(root.iter())
    zones, water, lines = (having(root, name) for name in ("zone", "water", "line"))
    assert [each.get("data-zone") for each in zones] == ["1", "2", "3"]
    assert order.index(zones[-1]) < order.index(water[0]) < order.index(water[-1]) < order.index(lines[0])
    assert ["".join(each.itertext()) for each in having(root, "water-name")] == [RIVER.name, SEA.name]


def test_the_legend_explains_a_zones_number(town):
    (legend,) = having(ElementTree.fromstring(exported("svg", *town)), "legend")
    assert "Zone 2" in legend.itertext()


def test_water_has_a_colour_of_its_own_by_night(town):
    picture = exported("svg", *town).decode()
    for element in having(ElementTree.fromstring(picture), "water"):
        assert f".{element.get('class').split()[-1]}) {{" in picture


@pytest.mark.parametrize("sheet", [None, 12.0, 1 / 12])
def test_water_runs_off_a_sheet_of_any_shape(town, sheet):
    network, layout = town
    root = ElementTree.fromstring(exported("svg", replace(network, look=Look(sheet=sheet)), layout))
    x, y, width, height = map(float, root.get("viewBox").split())
    corner = max(abs(complex(across, down)) for across in (x, x + width) for down in (y, y + height))
    for element in having(root, "water"):
        start = element.get("d")[1:].partition("L")[0].split()
        assert abs(complex(*map(float, start))) > corner
    for box in layout.backdrop.room:
        assert shapely.box(x, y, x + width, y + height).contains(shapely.box(*box))


@cache
def dry():
    network, geometry = wheel()
    return network, laid_out(network, geometry)


def with_a_river_leaving_at(angle, look):
    """The river rises just beyond the map's rim, and runs straight out."""
    network, layout = dry()
    network, geometry = replace(network, look=look, credit="Not for travel."), layout.geometry
    rim = max(place.radius for place in geometry.stations.values())
    course = Watercourse("Wend", (Place(rim + 10, angle), Place(rim + 20, angle)), leaves=(False, True))
    backdrop = dress_backdrop(network, load_font(), geometry, layout.ink, layout.labels, [course])
    return network, replace(layout, backdrop=backdrop)


def panels_of(network, layout, water):
    panels = arranged((network, replace(layout, backdrop=replace(layout.backdrop, water=tuple(water)))))
    return [panels.title.box, panels.legend.box, panels.credit.box]


# Each panel of each sheet is in the way of one of the first six.
ANGLES = dict.fromkeys([211, 218, 239, 302, 316, 323, *range(120, 340, 7)])


@pytest.mark.parametrize("sheet", [None, 1.0, 1.6])
def test_the_title_the_legend_and_the_credit_keep_out_of_a_river(sheet):
    in_the_way = set()
    for angle in sample(ANGLES, 6):
        network, layout = with_a_river_leaving_at(angle, Look(sheet=sheet))
        (water,) = layout.backdrop.water
        river = traced(water.course.run_on(1e4)).buffer(WATER_WIDTH / 2)
        heedless, boxes = panels_of(network, layout, ()), panels_of(network, layout, [water])
        in_the_way |= {index for index, box in enumerate(heedless) if shapely.box(*box).intersects(river)}
        assert not any(shapely.box(*box).intersects(river) for box in boxes), angle
        assert [sum(box.meets(other) for other in boxes + occupied(layout)) for box in boxes] == [1, 1, 1]
    assert len(in_the_way) >= 2


def test_a_panel_with_no_dry_place_stands_on_a_plate():
    network, layout = with_a_river_leaving_at(180, Look(legend="none"))
    assert not having(ElementTree.fromstring(exported("svg", network, layout)), "plate")
    courses = [
        replace(layout.backdrop.water[0].course, places=(Place(100, a), Place(110, a)))
        for a in range(120, 245, 5)
    ]
    delta = tuple(DrawnWater(course, rounded(course.places, 0.0)) for course in courses)
    flooded = replace(layout, backdrop=replace(layout.backdrop, water=delta))
    (plate,) = having(ElementTree.fromstring(exported("svg", network, flooded)), "plate")
    assert float(plate.get("y")) > 0


def test_a_shore_does_not_leave_the_sheet_and_come_back(town):
    x, y, width, height = map(float, ElementTree.fromstring(exported("svg", *town)).get("viewBox").split())
    shore = shapely.LineString(flatten(town[1].backdrop.water[1].curve))
    assert shore.intersection(shapely.box(x, y, x + width, y + height)).geom_type == "LineString"


def test_the_sea_is_painted_on_its_own_side(town):
    network, layout = town
    sea = having(ElementTree.fromstring(exported("svg", network, layout)), "shore")[0]
    commands = sea.get("d").replace("A", "L").strip("MZ").split("L")
    outline = shapely.Polygon([tuple(map(float, command.split()[-2:])) for command in commands])
    assert outline.contains(shapely.Point(0, -600)) and not outline.contains(shapely.Point(0, 0))


@pytest.mark.parametrize("kind, options", [("png", {"width": 300}), ("pdf", {})])
def test_exports_show_the_waters_name(town, kind, options):
    network, layout = town
    nameless = tuple(replace(water, inscription=None) for water in layout.backdrop.water)
    bare = replace(layout, backdrop=replace(layout.backdrop, water=nameless))
    assert exported(kind, network, layout, **options) != exported(kind, network, bare, **options)


def test_a_template_that_does_not_place_the_backdrop_shows_it_once(town, tmp_path):
    template = (DEFAULT_FOLDER / "map.svg").read_text(encoding="utf-8")
    assert "{{ layers.backdrop }}" in template
    (tmp_path / "map.svg").write_text(template.replace("{{ layers.backdrop }}", ""), encoding="utf-8")
    for settings in (Settings(theme=tmp_path), Settings()):
        assert len(having(ElementTree.fromstring(exported("svg", *town, settings)), "backdrop")) == 1


def test_layout_json_has_the_courses_and_the_bands(town):
    data = json.loads(layout_json(*town))
    assert [each["name"] for each in data["water"]] == [RIVER.name, SEA.name]
    for each in data["water"]:
        assert traced([Place(*point) for point in each["points"]]).is_simple
        assert min(each["points"][0][0], each["points"][-1][0]) > 1500
    assert [(zone["id"], len(zone["outlines"])) for zone in data["zones"]] == [("1", 1), ("2", 2), ("3", 2)]


def test_a_backdrop_is_cached_and_loaded_without_the_heavy_libraries(town):
    backdrop = town[1].backdrop
    assert records.loads(records.dumps(backdrop)) == backdrop
    code = "import sys, mapgen.pipeline, mapgen.sheet.picture; sys.exit(bool({'numpy', 'shapely'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_map_file_is_warned_at_its_water():
    text = "lines:\n  O: {route: [A, B, C, D, A]}\nwater:\n  Wend: {crosses: [[A, B]]}\n"
    network = parse_map(text).network
    (warning,) = layout_warnings(network, lay_out(network, load_font()))
    assert warning.span.line == 4 and "also crossing" in warning.message
