"""Paper, the title's corner, the logo, the index, captions and "You are here"."""

import math
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import pytest

from mapgen.metrics import SIGN_GAP, SIGN_SIZE
from mapgen.network import Caption, Image, Look, Symbol
from mapgen.picture.corners import Rect, label_boxes, occupied
from mapgen.reading import vocabulary
from mapgen.settings import Settings
from mapgen.sheet.arrangement import CORNERS, Grid
from mapgen.sheet.captions import place_captions
from mapgen.sheet.contents import Contents
from mapgen.sheet.picture import draw_picture, paint
from mapgen.theme import Theme
from mapgen.type.font import load_font
from mapgen.type.wrapping import name_blocks
from mapgen.values.paper import parse_paper
from tests.backdrop.sites import wheel
from tests.layout.drawn_by_hand import laid_out
from tests.picture.scenes import arranged, drawn, merged, select, spoke
from tests.sampling import sample

IMAGE = Image("image/svg+xml", b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"/>', 2.0)


@pytest.fixture(scope="module")
def town():
    network, geometry = wheel(credit="Not for travel")
    return network, laid_out(network, geometry)


def holds(outer, inner):
    return Rect.round_rects([outer, inner]) == pytest.approx(outer)


# Every title with every paper, since 4 and 3 have no common factor; the first four have each of both.
TITLES_AND_PAPERS = zip(
    list(vocabulary.TITLE_PLACES)[:4] * 3, ["a1", "24x36in", "900x300mm"] * 4, strict=True
)


@pytest.mark.parametrize(("title", "paper"), sample(TITLES_AND_PAPERS, 4))
@pytest.mark.parametrize("index", [False, True])
def test_whatever_is_asked_the_panels_are_in_their_places_and_clear_of_everything(title, index, paper):
    network, layout = merged()
    for legend in vocabulary.LEGEND_PLACES:
        look = Look(legend=legend, paper=parse_paper(paper), title=title, logo=IMAGE, index=index)
        sheet, taken = arranged((replace(network, credit="Us", look=look), layout)), occupied(layout)
        bounds = sheet.bounds
        assert any(bounds.width / bounds.height == pytest.approx(ratio) for ratio in look.paper.ratios)
        assert len(sheet.panels) == 2 + index + (legend != "none")
        assert all(holds(bounds, box) for box in (*sheet.panels, *taken)), legend
        assert not any(one.meets(other) for one, other in combinations(sheet.panels, 2)), legend
        assert not any(panel.meets(box) for panel in sheet.panels for box in taken), legend
        left, top, right, _ = sheet.title.box.mirrored(*CORNERS[title])
        edges = bounds.mirrored(*CORNERS[title])
        assert left - edges.left < edges.right - right and top < (edges.top + edges.bottom) / 2, legend


def test_named_paper_is_turned_to_suit_the_map():
    network, layout = spoke("lines: {L: {route: [A, B, C, D, E, F, G, H]}}\nlook: {paper: a2}")
    bounds = arranged((network, layout)).bounds
    assert bounds.width / bounds.height == pytest.approx(420 / 594)


def test_the_index_gives_each_stations_square_under_the_grids_own_letters(town):
    network, layout = town
    svg = drawn(replace(network, look=Look(index=True)), layout)
    marks = [
        (each.text, float(each.get("x")), float(each.get("y")))
        for each in select(svg, "grid")[0]
        if each.text
    ]
    entries = {each.get("data-for"): each[-1].text for each in select(svg, "index-entry")}
    assert entries.keys() == network.stations.keys()
    for key, (x, y) in ((key, marker.centre) for key, marker in layout.ink.markers.items()):
        columns = {text: abs(at - x) for text, at, _ in marks if text.isalpha()}
        rows = {text: abs(at - y) for text, _, at in marks if text.isdigit()}
        assert columns[entries[key][0]] < min(columns.values()) + 0.1
        assert rows[entries[key][1:]] < min(rows.values()) + 10  # a letter stands on its baseline


@pytest.mark.parametrize(("language", "order"), [("sv", "Alby Zinken Ängby"), ("de", "Alby Ängby Zinken")])
def test_the_index_is_in_the_languages_order(language, order):
    svg = drawn(
        *spoke(f"language: {language}\nlook: {{index: true}}\nlines: {{L: {{route: [Zinken, Ängby, Alby]}}}}")
    )
    assert [each[0].text for each in select(svg, "index-entry")] == order.split()


@pytest.mark.parametrize("index", ["false", "true"])
def test_maps_that_share_a_sheet_have_one_frame_and_one_grid_with_room_for_each(index):
    look = f"look: {{index: {index}}}\n"
    short = spoke(look + "lines: {L: {route: [A, B, C]}}")
    long = spoke(
        look + "name: A far longer title\nnotes: [No trains]\nlines: {L: {route: [A, B, C, D, E, F]}}"
    )
    sheet, own = arranged(short, long), arranged(long)
    assert sheet.bounds.area > arranged(short).bounds.area
    assert sheet.title.box.area >= own.title.box.area - 1e-6
    pictures = [
        draw_picture(*each, load_font(), Theme(Settings()), Settings(), sheet) for each in (short, long)
    ]
    assert len({ElementTree.fromstring(svg).get("viewBox") for svg in pictures}) == 1
    assert len({select(svg, "legend")[0].get("transform") for svg in pictures}) == 1
    squares = [[each[-1].text for each in select(svg, "index-entry")][:3] for svg in pictures]
    assert squares[0] == squares[1]


def test_the_legend_keeps_its_corner_while_a_name_grows_towards_it(town):
    network, layout = town
    corners = set()
    for reach in range(0, 120, 10):
        names = [
            replace(n, x=n.x - reach, y=n.y + reach) if n.station == "R225" else n
            for n in layout.labels.names
        ]
        sheet = arranged((network, replace(layout, labels=replace(layout.labels, names=tuple(names)))))
        corners.add((sheet.legend.box.left == pytest.approx(sheet.credit.box.left), sheet.legend.box.top > 0))
    assert corners == {(True, True)}


def test_an_arabic_legend_runs_from_the_right():
    text = "lines: {L: {name: الخط, route: [A, B, C]}}\n"
    for language, way in (("ar", -1), ("en", 1)):
        entry = select(drawn(*spoke(f"{text}language: {language}")), "legend-entry")[0]
        assert 0 < way * float(entry.find(".//{*}rect").get("x")) < way * float(entry[-1].get("x"))
        assert (entry[-1].get("text-anchor") == "end") == (way < 0)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("closer", [10, 0])
def test_a_sign_touches_its_name_though_the_names_width_is_only_guessed(side, closer):
    text = "lines: {L: {route: [السيدة زينب, B]}}\nstations: {السيدة زينب: {step_free: true}}"
    network, layout = spoke(text, side=side)
    names = tuple(replace(name, x=name.x - side * closer) for name in layout.labels.names)
    svg = drawn(network, replace(layout, labels=replace(layout.labels, names=names)))
    middle = float(select(svg, "sign")[0].get("transform").split("(")[1].split()[0]) + SIGN_SIZE / 2
    row, apart = select(svg, "name")[0][0], SIGN_SIZE / 2 + SIGN_GAP
    beyond = -apart if closer else float(row.get("textLength")) + apart
    assert middle == pytest.approx(float(row.get("x")) + side * beyond, abs=0.02)


def test_text_scales_names_and_their_tags_but_not_the_strokes():
    text = "lines: {L: {route: [A, B]}}\nstations: {A: {code: L1, step_free: true}}\n"
    usual, large = (spoke(text + look) for look in ("", "look: {text: 150%}"))
    blocks = [name_blocks(network, load_font())["A"][0] for network, _ in (usual, large)]
    assert (blocks[1].width, blocks[1].height) == pytest.approx(
        (1.5 * blocks[0].width, 1.5 * blocks[0].height)
    )
    svg = drawn(*large)
    assert select(svg, "names")[0].get("font-size") == "21"
    assert select(svg, "code")[0][1].get("font-size") == "14.25"
    assert select(svg, "line")[0].get("stroke-width") == "6"


def test_an_image_is_embedded_once_and_has_its_row_in_the_legend():
    network, layout = spoke("lines: {L: {route: [A, B]}}\nstations: {A: {symbols: bus}, B: {symbols: bus}}")
    svg = drawn(replace(network, symbols={"bus": Symbol("Coach <1>", IMAGE)}, look=Look(logo=IMAGE)), layout)
    assert svg.count(IMAGE.uri) == 1
    uses = [each.find("{*}use") for name in ("symbol", "logo") for each in select(svg, name)]
    assert len(uses) == 3 and None not in uses
    assert "Coach <1>" in select(svg, "legend")[0].itertext()


def test_a_badge_with_a_text_colour_is_the_same_by_night():
    svg = drawn(*spoke("lines: {L: {color: black, text_color: gold, route: [A, B]}}"))
    plate, words = select(svg, "legend-badge")[0]
    assert (plate.get("fill"), words.get("fill"), words.get("class")) == ("#000000", "#ffd700", None)
    assert [name[0] for name in plate.get("class").split()] == ["s"]  # only its edge changes


def test_captions_stand_near_their_stations_and_clear_of_everything(town):
    network, layout = town
    captions = (*(Caption(f"Ferries from {key}", key) for key in layout.ink.markers), Caption("Again", "R45"))
    placed = place_captions(
        replace(network, captions=(*captions, Caption("Gone", "Nowhere"))), layout, load_font()
    )
    assert [" ".join(each.rows) for each in placed] == [each.text for each in captions]
    assert not any(one.box.meets(other.box) for one, other in combinations(placed, 2))
    track = [
        piece.point(step / 60)
        for own in layout.ink.strokes.values()
        for curve in own
        for piece in curve
        for step in range(61)
    ]
    solid = label_boxes(layout.labels) + [Rect.round_points([point], 3) for point in track]
    for each in placed:
        assert not any(map(each.box.meets, solid))
        assert each.box.meets(Rect.round_points([layout.ink.markers[each.station].centre], 70))


@pytest.mark.parametrize("station", ["Hub", "R45", "O0", "O270"])
def test_here_is_a_sign_on_the_sheet_that_covers_nothing_and_points_at_its_station(town, station):
    network, layout = replace(town[0], language="de"), town[1]
    sheet = arranged((network, layout))
    svg = paint(
        Contents(network, layout, load_font(), Theme(Settings()), Settings()), sheet, Settings(), station
    )
    (sign,) = select(svg, "here")
    x, y, width, height = (float(sign[0].get(name)) for name in ("x", "y", "width", "height"))
    box, marker = Rect(x, y, x + width, y + height), layout.ink.markers[station]
    assert " ".join(sign.itertext()) == "Sie sind hier"
    assert holds(sheet.bounds, box)
    assert not any(map(box.meets, label_boxes(layout.labels) + sheet.panels))
    tip = select(svg, "here-pointer")[0][0].get("d").split("L")[1].split()
    assert math.dist([*map(float, tip)], marker.centre) < marker.length / 2


def test_the_grids_lines_keep_off_a_spoke_up_the_middle():
    frame, stations = Rect(-450, -500, 450, 500), [(0.0, float(y)) for y in range(-400, 400, 50)]
    assert Grid.over(frame, 30, []).columns == 6
    assert Grid.over(frame, 30, stations).columns in (5, 7)
