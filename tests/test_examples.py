"""The maps in maps/, each held to its bounds in examples.toml."""

import math
import re
import tomllib
from functools import cache
from pathlib import Path

import pytest
import yaml

import mapgen
from mapgen.reading.schema import map_schema

pytestmark = pytest.mark.usefixtures("remembered_layouts")

ROOT = Path(__file__).parents[1]
MAPS = {path.stem: path for path in sorted((ROOT / "maps").glob("*.yaml"))}
BOUNDS = tomllib.loads(Path(__file__).with_name("examples.toml").read_text(encoding="utf-8"))
COMPASS = {"north": 0, "east": 90, "south": 180, "west": 270}
NOT_FOR_TRAVEL = {
    "cs": "Není určeno k plánování cest",
    "da": "Ikke til rejsebrug",
    "de": "Nicht zur Reiseplanung",
    "fr": "Ne pas utiliser pour voyager",
    "nb": "Ikke til reisebruk",
    "uk": "Не для планування поїздок",
}

every_example = pytest.mark.parametrize("stem", MAPS)


@cache
def drawn(stem):
    return mapgen.load(MAPS[stem]).lay_out()


def document(stem):
    return yaml.safe_load(MAPS[stem].read_text(encoding="utf-8"))


REAL_CITIES = [stem for stem in MAPS if "invented" not in document(stem)["credit"]]


def test_every_example_has_bounds_and_all_bounds_an_example():
    assert set(MAPS) == set(BOUNDS)


@every_example
def test_an_example_builds_without_a_warning(stem):
    assert not drawn(stem).warnings


@every_example
def test_an_example_keeps_within_its_bounds(stem):
    figures, bounds = drawn(stem).figures, BOUNDS[stem]
    assert figures["stations"] == bounds["stations"]
    assert figures["bends"] <= bounds["most_bends"]
    assert figures["crossings"] <= bounds["most_crossings"]
    assert figures["circles"] >= bounds["least_circles"]


@pytest.mark.parametrize("stem", REAL_CITIES)
def test_a_real_city_says_in_its_own_language_that_it_is_not_for_travel(stem):
    city = document(stem)
    assert NOT_FOR_TRAVEL[city["language"]] in city["credit"]


@every_example
def test_an_example_is_drawn_as_it_was_kept(stem):
    assert drawn(stem).moved == 0


@every_example
def test_an_example_meets_its_bearings_exactly(stem):
    angles = {station["id"]: station["at"][1] for station in drawn(stem).geometry()["stations"]}
    stations = document(stem)["stations"]
    asked = {key: station["bearing"] for key, station in stations.items() if "bearing" in station}
    assert asked
    for key, bearing in asked.items():
        assert abs(math.remainder(angles[key] - COMPASS.get(bearing, bearing), 360)) < 0.01, key


@pytest.mark.parametrize("stem", REAL_CITIES)
def test_a_real_city_has_its_water(stem):
    assert all(water["points"] for water in drawn(stem).geometry()["water"])


def test_riverton_is_the_town_that_the_tutorial_ends_with():
    tutorial = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    steps = re.findall(r"^```yaml\n(.*?)^```", tutorial, re.MULTILINE | re.DOTALL)
    assert MAPS["riverton"].read_text(encoding="utf-8") == steps[-1]


def test_the_tutorials_edition_suits_its_town():
    tutorial = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    (addition,) = re.findall(r"^```text\n(.*?)^```", tutorial, re.MULTILINE | re.DOTALL)
    town = mapgen.loads(MAPS["riverton"].read_text(encoding="utf-8") + addition).lay_out()
    assert town.warnings == ()
    assert 'class="line closed"' in town.svg(edition="works")
    assert 'class="line closed"' not in town.svg()


def test_port_meridian_uses_every_key_but_coordinates():
    schema, city = map_schema(), document("port-meridian")
    lines = city["lines"].values()
    used = {
        "line": lines,
        "station": city["stations"].values(),
        "item": [entry for line in lines for entry in line["route"] if isinstance(entry, dict)],
        "look": [city["look"]],
        "water": city["water"].values(),
    }
    assert set(city) == set(schema["properties"])
    for kind, mappings in used.items():
        assert set().union(*mappings) == set(schema["definitions"][kind]["properties"]) - {"at", "path"}
