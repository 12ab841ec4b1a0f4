"""Paper, areas, captions, rivers' mouths and the map's own symbols."""

import pytest

from mapgen.drawn.inputs import fingerprint, layout_inputs
from mapgen.network import Area, Caption
from mapgen.type.font import load_font
from mapgen.values.paper import Paper
from tests.reading.samples import TOWN, error, marked, network, said

MERE = "areas:\n  Mere: {kind: water, between: [Ash, Cliff]}\n"


def look(keys):
    return f"{TOWN}look: {{{keys}}}\n"


def area(keys):
    return f"{TOWN}areas:\n  Green: {keys}\n"


def river(keys, others=""):
    return f"{TOWN}water:\n  Wend: {{crosses: [[Ash, Bank]], {keys}}}\n{others}"


@pytest.mark.parametrize(
    ("keys", "paper", "sheet"),
    [
        ("paper: A1", Paper(594, 841, turns=True), None),
        ("paper: 24x36in", Paper(609.6, 914.4), 2 / 3),
        ("paper: 60 cm × 40 cm", Paper(600, 400), 1.5),
        ("paper: 1mx500mm", Paper(1000, 500), 2),
        ("paper: a4, sheet: landscape", Paper(297, 210), 297 / 210),
        ("paper: letter, sheet: portrait", Paper(215.9, 279.4), 8.5 / 11),
        ("paper: 600x400mm, sheet: '3:2'", Paper(600, 400), 1.5),
        ("paper: 600x400mm, index: true", Paper(600, 400), None),
    ],
)
def test_paper_and_the_shape_that_the_map_should_fill(keys, paper, sheet):
    found = network(look(keys)).look
    assert (found.paper, found.sheet) == (paper, pytest.approx(sheet))


def test_the_rest_of_the_look():
    found = network(look("paper: a1, bleed: 0.125in, title: Bottom-Right, index: yes, text: 110 %")).look
    assert (found.bleed, found.title, found.index, found.text) == (3.175, "bottom right", True, 1.1)


def test_areas_captions_and_a_river_that_ends_in_one():
    found = network(
        river("width: thin, into: Mere", MERE)
        + "  Old Town: {kind: district, around: Bank}\ncaptions: [{text: Ferries, near: Cliff}]"
    )
    assert found.areas == (
        Area("Mere", "water", ("Ash", "Cliff")),
        Area("Old Town", "district", ("Bank",), True),
    )
    assert found.captions == (Caption("Ferries", "Cliff"),)
    assert [(each.width, each.into, each.basin) for each in found.water] == [
        ("thin", "Mere", ("Ash", "Cliff"))
    ]


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        (look("paper: a9"), "a9", "a0, letter"),
        (look("paper: 841x594"), "841x594", "841x594mm"),
        (look("paper: a1 landscape"), "a1 landscape", "`sheet: landscape`"),
        (look("paper: 6x4m"), "6x4m", "5,000 mm"),
        (look("paper: 0x40mm"), "0x40mm", "from 20"),
        (look("paper: 900x30mm"), "900x30mm", "too narrow"),
        (look("paper: a1, sheet: square"), "square", "another shape"),
        (look("paper: 24x36in, sheet: landscape"), "landscape", "another shape"),
        (look("sheet: a2"), "a2", "`paper: a2`"),
        (look("paper: a1, bleed: 3"), "3", "`3mm`"),
        (look("paper: a1, bleed: 3in"), "3in", "limit of 30 mm"),
        (look("bleed: 3mm"), "3mm", "`paper: a1`"),
        (look("text: 1.1"), "1.1", "from 70% to 200%"),
        (look("text: 69%"), "69%", "from 70% to 200%"),
        (look("title: My Town"), "My Town", "`top left`"),
        (look("logo: logo.svg"), "logo.svg", "`load`"),
        (f"{TOWN}title: My Town", "title", "`name`"),
        (f"{TOWN}    text_colour: gould", "gould", "`gold`"),
        (area("{kind: lake, between: [Ash, Bank]}"), "lake", "did you mean `water`"),
        (area("{between: [Ash, Bank]}"), "Green", "`kind: park`"),
        (area("{kind: park}"), "Green", "neither"),
        (area("{kind: park, between: [Ash, Bank], around: [Ash]}"), "around", "both"),
        (area("{kind: park, between: [Ash]}"), "[Ash]", "`around: [Ash]`"),
        (area("{kind: park, around: [Clif]}"), "Clif", 'did you mean "Cliff"'),
        (area("[Ash, Bank]"), "[Ash, Bank]", "kind: park"),
        (f"{TOWN}captions: [Ferries]", "Ferries", "`text` and `near`"),
        (f"{TOWN}captions: [{{text: Ferries}}]", "{text: Ferries}", "no `near`"),
        (f"{TOWN}captions: [{{text: Ferries, near: Dunes}}]", "Dunes", "not a stop"),
        (
            f"{TOWN}captions: [{{text: A, near: Bank}}]\nstations: {{Bank: {{junction: true}}}}",
            "Bank",
            "junction",
        ),
        (river("into: Meer", MERE), "Meer", 'did you mean "Mere"'),
        (river("into: Mere", MERE.replace("water", "park")), "Mere", "`kind: water`"),
        (river("into: Mere", MERE.replace("Cliff", "Clif")), "Clif", "not a stop"),
        (river("into: Wend"), "Wend", "into itself"),
        (river("shore: left, width: thin"), "width", "only a river"),
        (f"{TOWN}symbols: {{bike: bike.svg}}", "bike.svg", "image: bike.svg"),
        (
            f"{TOWN}symbols: {{bike: {{name: Bikes}}}}\nstations: {{Ash: {{symbols: bike}}}}",
            "bike",
            "no `image`",
        ),
        (f"{TOWN}stations: {{Ash: {{symbols: [zebra]}}}}", "zebra", "make your own"),
    ],
)
def test_each_mistake_is_told_once_at_its_place(text, place, words):
    found = error(text)
    assert marked(found) == place
    assert words in said(found)


@pytest.mark.parametrize(
    ("text", "moves", "refits"),
    [
        (look("paper: a1, bleed: 3mm, title: top right, index: true"), False, False),
        (f"{TOWN}    text_color: gold\ncaptions: [{{text: Ferries, near: Ash}}]", False, False),
        (TOWN + MERE, False, True),
        (look("text: 120%"), True, True),
    ],
)
def test_only_what_moves_things_changes_the_fingerprint(text, moves, refits):
    plain, other, font = network(TOWN), network(text), load_font()
    assert (fingerprint(plain, font) != fingerprint(other, font)) == moves
    assert (ascii(layout_inputs(plain)) != ascii(layout_inputs(other))) == refits
