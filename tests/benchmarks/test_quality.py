"""The paired benchmark: its variants, its perturbations, its verdicts and the whole command."""

import compileall
import json
import runpy
import shutil
import subprocess

import pytest
import yaml
from click import UsageError
from click.testing import CliRunner

from benchmarks import networks
from benchmarks.cities import city
from benchmarks.measuring import find_maps
from benchmarks.quality import command, variants
from benchmarks.quality.comparison import compare
from benchmarks.quality.maps import write_tries
from benchmarks.quality.trials import Pair, Result, Trial
from benchmarks.quality.variants import Variant
from mapgen.reading import read_map
from tests.projects import TOWN, write

SOURCE = """
from collections.abc import Iterator
from math import tau

FOLD = 5.0
TWICE: float = 2 * FOLD

def folds() -> Iterator[float]:
    yield FOLD

class Search:
    def leads(self) -> list[float]:
        return [TWICE]
"""


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """Stands for the working tree."""
    write(tmp_path / "checkout/mapgen/quality/weights.py", SOURCE)
    write(tmp_path / "checkout/templates/map.svg", "<svg/>")
    monkeypatch.setattr(variants, "ROOT", tmp_path / "checkout")
    return tmp_path / "checkout"


def loaded(variant, tree):
    variant.write(tree)
    return runpy.run_path(str(tree / "mapgen/quality/weights.py"))


@pytest.mark.parametrize("name", ["FOLD", "quality.weights.FOLD", "mapgen.quality.weights.FOLD"])
def test_a_setting_reaches_what_is_derived_from_it_and_leaves_the_checkout(name, checkout, tmp_path):
    assert loaded(Variant(settings=(f"{name} = 40",)), tmp_path / "tree")["TWICE"] == 80
    assert (checkout / "mapgen/quality/weights.py").read_text() == SOURCE


def test_a_move_that_is_off_gives_nothing(checkout, tmp_path):
    moves = "mapgen.quality.weights.folds", "mapgen.quality.weights.Search.leads"
    module = loaded(Variant(moves_off=moves), tmp_path / "tree")
    assert list(module["folds"]()) == module["Search"]().leads() == []


def test_variants_have_one_digest_only_if_they_have_one_source(checkout, tmp_path):
    each = [Variant(), Variant(), Variant(settings=("FOLD=40",)), Variant(settings=("FOLD=41",))]
    digests = [variant.write(tmp_path / str(number)) for number, variant in enumerate(each)]
    assert digests[0] == digests[1] and len(set(digests)) == 3


def test_a_commit_is_taken_as_it_was(checkout, tmp_path):
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"]
    for arguments in ("init -q", "add .", "commit -q -m First"):
        subprocess.run([*git, *arguments.split()], cwd=checkout, check=True)
    write(checkout / "mapgen/quality/weights.py", "FOLD = 6")
    assert loaded(Variant("HEAD"), tmp_path / "tree")["FOLD"] == 5
    with pytest.raises(UsageError, match="git cannot give nowhere"):
        Variant("nowhere").write(tmp_path / "other")


@pytest.mark.parametrize(
    ("variant", "words"),
    [
        (Variant(settings=("FOLDS=40",)), "did you mean FOLD?"),
        (Variant(settings=("FOLD",)), "NAME=VALUE"),
        (Variant(settings=("tau=6",)), "the module that defines it"),
        (Variant(settings=("folds=1",)), "not a constant"),
        (Variant(moves_off=("quality.weights.FOLD",)), "must be a function"),
        (Variant(moves_off=("mapgen.nowhere.folds",)), "in no module"),
        (Variant(moves_off=("mapgen/quality/weights.py",)), "not a dotted path"),
    ],
)
def test_a_change_that_would_change_nothing_is_refused(variant, words, checkout, tmp_path):
    with pytest.raises(UsageError, match=words):
        variant.write(tmp_path / "tree")


@pytest.mark.parametrize("placed", [True, False])
def test_a_perturbation_is_seeded_and_slight(placed, tmp_path):
    document = city(1, radials=2, reach=5, placed=placed)
    tries, again = (
        [yaml.safe_load(path.read_bytes()) for path in write_tries(document, None, 3, tmp_path / name)]
        for name in ("first", "again")
    )
    as_written, changed, other = tries
    assert tries == again and document == as_written != changed != other
    assert networks.routes_of(changed) == networks.routes_of(document)
    for key, station in document.get("stations", {}).items():
        assert changed["stations"][key]["at"] == pytest.approx(station["at"], abs=5e-4)


def test_every_example_can_be_tried_with_the_images_that_it_names(tmp_path):
    for source in find_maps((variants.ROOT / "maps",)):
        tried = write_tries(networks.load(source), source.parent, 2, tmp_path / source.stem)[1]
        assert read_map(tried).network.stations.keys() == read_map(source).network.stations.keys()


def row_for(figure, differences):
    """Each map has a list of differences from 10, one for each seed."""
    pairs = [
        Pair(Trial(f"map {number}", seed, None), Result({figure: 10}), Result({figure: 10 + difference}))
        for number, seeds in enumerate(differences)
        for seed, difference in enumerate(seeds)
    ]
    (row,) = compare(pairs)
    return row


@pytest.mark.parametrize(
    ("figure", "differences", "verdict"),
    [
        ("line_bends", [[0, 0], [0, 0]], "same"),
        ("line_bends", [[-2], [-3], [-2], [-3]], "BETTER"),
        ("type", [[-2], [-3], [-2], [-3]], "WORSE"),
        ("line_bends", [[-4], [3], [-2], [1]], "unclear"),
        ("line_bends", [[-5] * 20, [0] * 20, [0] * 20], "unclear"),
        ("line_bends", [[-2, -3, -2, -3]], "BETTER"),
        ("line_bends", [[-9]], "unclear"),
        ("seconds", [[-2], [-3], [-2], [-3]], ""),
    ],
)
def test_a_verdict_needs_a_difference_beyond_its_spread(figure, differences, verdict):
    assert row_for(figure, differences).verdict == verdict


def test_counts_are_summed_over_maps_and_other_figures_averaged():
    count, share = (row_for(figure, [[0, 2], [2, 2], [3, 3]]) for figure in ("line_bends", "flips"))
    assert (count.before, count.after, count.better, count.worse) == (30, 36, 0, 5)
    assert (share.before, share.after) == (10, 12)
    # The means are 1, 2 and 3, and Student's t for two degrees of freedom is 4.303.
    assert count.spread / 3 == pytest.approx(share.spread) == pytest.approx(4.303 / 3**0.5, abs=0.001)


@pytest.fixture
def borrowed_bytecode(monkeypatch):
    """A copy keeps its files' dates, so with the package's bytecode only the files that were changed are compiled."""
    package, compile_dir = variants.ROOT / "mapgen", compileall.compile_dir

    def borrowing(copy, **options):
        for folder in package.rglob("__pycache__"):
            if (copy / folder.parent.relative_to(package)).is_dir():
                shutil.copytree(folder, copy / folder.relative_to(package))
        return compile_dir(copy, **options)

    monkeypatch.setattr(compileall, "compile_dir", borrowing)


def test_the_command_compares_shows_and_remembers(tmp_path, monkeypatch, borrowed_bytecode):
    def run():
        arguments = [
            "--set",
            "mapgen.metrics.NAME_SIZE=20.0",
            "--maps",
            str(tmp_path / "maps"),
            "--seeds",
            "1",
        ]
        result = CliRunner().invoke(command.quality, arguments, catch_exceptions=False)
        assert result.exit_code == 0 and "the same picture in 0 of 1" in result.output, result.output
        return json.loads((tmp_path / "quality/figures.json").read_bytes())

    write(tmp_path / "maps/town.yaml", TOWN)
    monkeypatch.setattr(command, "FOLDER", tmp_path)
    (trial,) = run()
    assert trial["before"]["faults"] == 0 and trial["after"]["marker"] < trial["before"]["marker"]
    page, pictures = (
        (tmp_path / "quality/index.html").read_text("utf-8"),
        list(tmp_path.glob("quality/*.svg")),
    )
    assert len(pictures) == 2 and all(f'src="{picture.name}"' in page for picture in pictures)
    shutil.rmtree(tmp_path / "quality")
    assert run() == [trial], "even the times are those of the first run"
