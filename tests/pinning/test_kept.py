"""Pinning a kept map leaves its picture as it is."""

import pytest

from mapgen.drawn.figures import figures
from mapgen.pinning import pin
from tests.layout.faults import layout_faults
from tests.layout.laying import WHEEL, cross, kept_of, laid_out, laid_out_anew
from tests.pinning.test_round_trip import MAPS
from tests.projects import mapgen, write

MANY_CROSSINGS = "lines:\n" + "".join(f"  {a}{b}: {{route: [{a}, {b}]}}\n" for a in "ABCD" for b in "VWXYZ")
KEPT = MAPS | {
    "wheel": WHEEL,
    "folded tails": cross(20),
    "forks": "lines: {A: {route: [P, Q, R, S, T], branches: [[R, U, V], [R, W]]}, B: {route: [X, Q, R, Y]}}",
    "many crossings": MANY_CROSSINGS,
}


def before_and_after(name):
    before = laid_out(KEPT[name])
    return before, laid_out_anew(pin(KEPT[name], *before), kept_of(*before))


@pytest.mark.parametrize("name", KEPT)
def test_stations_names_and_figures_stay_as_they_were(name):
    (network, before), (pinned, after) = before_and_after(name)
    for key, place in before.geometry.stations.items():
        assert after.geometry.stations[key].point == pytest.approx(place.point, abs=0.01), key
    for old, new in zip(before.labels.names, after.labels.names, strict=True):
        assert (new.station, new.block) == (old.station, old.block)
        assert (new.x, new.y) == pytest.approx((old.x, old.y), abs=0.01)
    assert figures(pinned, after.geometry) == figures(network, before.geometry)
    assert after.moved == 0


def test_pinned_crossings_are_still_drawn_and_counted():
    (_, before), (network, after) = before_and_after("many crossings")
    assert any(station.junction for station in network.stations.values())
    assert after.geometry.crossings == before.geometry.crossings
    assert after.terms["crossings"] == before.terms["crossings"]
    assert sorted(line for line, _ in after.ink.bridges) == sorted(line for line, _ in before.ink.bridges)
    assert layout_faults(network, after) == []


def test_keep_and_then_pin_give_the_same_picture(tmp_path, remembered_layouts):
    source, picture = tmp_path / "town.yaml", tmp_path / "town.svg"
    write(source, WHEEL)
    mapgen("keep", str(source))
    mapgen("export", str(source), "-o", str(picture))
    before = picture.read_bytes()
    assert "keep" not in mapgen("pin", str(source), "-o", str(source)).stderr.replace(str(source), "")
    mapgen("export", str(source), "-o", str(picture))
    assert source.read_text("utf-8") != WHEEL and picture.read_bytes() == before
