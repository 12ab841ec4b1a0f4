"""`mapgen keep` and `mapgen explore`, and what every other command makes of a kept file."""

import json
import re
from pathlib import Path

import pytest

from mapgen.building.jobs import Exploration
from tests.projects import IMPOSSIBLE, TOWN, VILLAGE, contents, mapgen, write

KEPT = Path("maps/town.kept.json")
LAYING_OUT = [
    ("build",),
    ("check",),
    ("export", "maps/town.yaml", "-o", "town.svg"),
    ("pin", "maps/town.yaml"),
    ("keep", "maps/town.yaml"),
]


@pytest.fixture
def searches(monkeypatch):
    made, run = [], Exploration.run
    monkeypatch.setattr(Exploration, "run", lambda *given: made.append(given) or run(*given))
    return made


def test_keeping_changes_neither_the_site_nor_what_is_kept(project):
    mapgen("build")
    before = contents("site")
    assert mapgen("keep", "maps/town.yaml").stdout == f"Wrote {KEPT}\n"
    first = KEPT.read_bytes()
    assert json.loads(first)["format"] == 1
    mapgen("build", "--strict")
    mapgen("keep", "maps/town.yaml")
    assert (contents("site"), KEPT.read_bytes()) == (before, first)


def test_only_keep_writes_the_file(project):
    write("maps/town.yaml", TOWN.replace("Mill", "Mill, Lock"))
    mapgen("keep", "maps/town.yaml")
    write("maps/town.yaml", TOWN)
    before = contents("maps")
    for command in [*LAYING_OUT[:-1], ("explore", "maps/town.yaml")]:
        mapgen(*command)
    assert contents("maps") == before


def test_the_cache_tells_a_kept_layout_from_a_fresh_one(project, layouts):
    mapgen("build")
    mapgen("keep", "maps/town.yaml")
    for options in ((), (), ("--fresh",)):
        mapgen("build", *options)
    write("maps/town.yaml", TOWN.replace("#cc0011", "teal"))
    mapgen("build")
    assert layouts == ["town", "town"]


@pytest.mark.parametrize("command", LAYING_OUT, ids=lambda command: command[0])
def test_a_damaged_file_stops_each_command_and_fresh_is_the_way_out(project, command):
    mapgen("build")
    write(KEPT, "<<<<<<< HEAD\n")
    message = mapgen(*command, status=1).stderr
    assert message.startswith(f"{KEPT}:1:1: error:")
    assert "--fresh" in message
    assert KEPT.read_bytes() == b"<<<<<<< HEAD\n"
    mapgen(*command, "--fresh")


@pytest.mark.parametrize("make", [Path.mkdir, lambda path: path.write_bytes(b"\x89PNG\0\xff")])
def test_what_is_not_even_text_has_the_same_way_out(project, make):
    make(KEPT)
    assert "--fresh" in mapgen("build", status=1).stderr


def test_another_maps_layout_is_told_of_and_not_used(project):
    write("village.yaml", VILLAGE)
    mapgen("keep", "village.yaml")
    Path("village.kept.json").rename(KEPT)
    assert re.match(r".*kept.json:1:1: warning: .*another map's", mapgen("build").stderr)
    mapgen("build", "--fresh", "-o", "fresh")
    assert contents("site") == contents("fresh")


def test_a_link_in_the_kept_files_place_is_not_written_through(project):
    write("precious.txt", "mine")
    KEPT.symlink_to("../precious.txt")
    mapgen("keep", "maps/town.yaml", "--fresh")
    assert (Path("precious.txt").read_bytes(), KEPT.is_symlink()) == (b"mine", False)


def test_a_map_that_cannot_be_drawn_keeps_its_kept_file(project):
    mapgen("keep", "maps/town.yaml")
    before = KEPT.read_bytes()
    write("maps/town.yaml", IMPOSSIBLE)
    mapgen("keep", "maps/town.yaml", status=1)
    assert KEPT.read_bytes() == before
    mapgen("keep", "maps/town.yaml", "--relax")


def test_pin_says_how_to_keep_the_picture(project):
    assert "mapgen keep maps/town.yaml" in mapgen("pin", "maps/town.yaml").stderr
    mapgen("keep", "maps/town.yaml")
    assert mapgen("pin", "maps/town.yaml").stderr == ""
    assert f"copy {KEPT} to other.kept.json" in mapgen("pin", "maps/town.yaml", "-o", "other.yaml").stderr


def test_each_design_is_a_site_and_can_be_kept_without_another_search(project, searches):
    write(KEPT, "not looked at")
    result = mapgen("explore", "maps/town.yaml")
    assert "100% searched" in result.stderr
    designs = contents("designs")
    numbers = re.findall(r"^Design (\d)", result.stdout, re.MULTILINE)
    assert numbers == list("123456")[: max(1, len(numbers))]
    links = re.findall(r'(?:src|href)="(\d.*?)"', designs["index.html"].decode())
    assert set(links) == {f"{number}/town/{name}" for number in numbers for name in ("index.html", "map.svg")}
    for number in numbers:
        mapgen("keep", "maps/town.yaml", "--design", number)
        mapgen("build")
        site = {f"{number}/{name}": data for name, data in contents("site").items() if name[0] != "."}
        assert site.items() <= designs.items()
    assert "there is no design 7" in mapgen("keep", "maps/town.yaml", "--design", "7", status=1).stderr
    assert len(searches) == 1
    mapgen("explore", "maps/town.yaml", "-o", "again", "--no-cache")
    assert (contents("again"), len(searches)) == (designs, 2)


def test_the_page_of_designs_shows_a_name_as_text(project):
    write("maps/a #1.yaml", VILLAGE + "name: <i>Hamlet\n")
    mapgen("explore", "maps/a #1.yaml")
    page = Path("designs/index.html").read_text(encoding="utf-8")
    assert "<i>" not in page
    assert 'src="1/a%20%231/map.svg"' in page


def test_explore_refuses_a_folder_that_holds_the_map(project):
    assert "output folder holds" in mapgen("explore", "maps/town.yaml", "-o", "maps", status=1).stderr
