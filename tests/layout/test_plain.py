"""Small networks with one obvious picture. Each file's `# expect` line bounds figures of `outside.py`."""

import math
import operator
import re
from itertools import pairwise
from pathlib import Path

import pytest

from mapgen.metrics import LINE_WIDTH
from tests.layout.faults import layout_faults
from tests.layout.laying import as_text, cross, laid_out
from tests.layout.outside import Outside

CASES = {path.stem: path.read_text("utf-8") for path in sorted(Path(__file__).parent.glob("cases/plain/*"))}
EXPECTED = [
    (case, *expectation)
    for case, text in CASES.items()
    for expectation in re.findall(r"(\w+)([<>]=)([\d.]+)", re.search("# expect .*", text)[0])
]


@pytest.mark.parametrize("case", CASES)
def test_a_plain_network_has_no_fault(case):
    assert layout_faults(*laid_out(CASES[case])) == []


@pytest.mark.parametrize(("case", "figure", "sign", "bound"), EXPECTED)
def test_a_plain_network_gets_the_obvious_picture(case, figure, sign, bound):
    holds = {"<=": operator.le, ">=": operator.ge}[sign]
    value = Outside(*laid_out(CASES[case]))[figure]
    assert holds(round(value, 0 if figure in ("compass", "regular", "askew") else 1), float(bound)), value


def test_a_cross_is_upright():
    places = laid_out(CASES["cross"])[1].geometry.stations
    assert {places[f"Juniper {arm}"].angle % 360 for arm in ("Hill", "Park", "Road", "Lane")} == {
        0,
        90,
        180,
        270,
    }


def test_a_cross_with_long_arms_is_not_folded_like_scissors_to_save_paper():
    places = laid_out(cross(20))[1].geometry.stations
    assert {place.angle % 360 for place in places.values()} == {0, 90, 180, 270}


def test_a_trunk_runs_through_the_middle_and_fans_out_at_both_ends():
    geometry = laid_out(CASES["shared-trunk"])[1].geometry
    at = {key: complex(*place.point) for key, place in geometry.stations.items()}
    assert geometry.hub == "Bank"
    for fan, end in (("Moor", "Market"), ("Bay", "Station")):
        tips = [point / at[end] for key, point in at.items() if key.endswith(fan)]
        assert all(tip.real > 0 for tip in tips)
        assert min(tip.imag for tip in tips) < -0.5 and max(tip.imag for tip in tips) > 0.5


def test_a_star_of_many_lines_is_regular_and_its_hub_only_holds_its_spokes():
    routes = [[f"North {n}", f"Inner {n}", "Hub", f"South {n}"] for n in range(14)]
    _, layout = laid_out(as_text({"lines": {f"L{n}": {"route": route} for n, route in enumerate(routes)}}))
    angles = sorted({place.angle % 360 for place in layout.geometry.stations.values() if place.radius})
    assert min(after - before for before, after in pairwise(angles)) > 0.8 * 360 / 28
    assert layout.ink.markers["Hub"].length < 28 * 2 * LINE_WIDTH / math.pi
