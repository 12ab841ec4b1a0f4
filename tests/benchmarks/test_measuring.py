import json

import pytest

from benchmarks.measuring import WrongResult, check_built
from tests.projects import VILLAGE, mapgen, write


def test_a_wrong_result_fails_the_benchmark(tmp_path, remembered_layouts):
    source, site = tmp_path / "village.yaml", tmp_path / "site"
    write(source, VILLAGE)
    mapgen("build", str(source), "-o", str(site), "--no-cache")
    assert check_built(site, source).keys() == {"Church", "Pond", "Farm"}
    write(site / "village/map.svg", "<svg/>")
    with pytest.raises(WrongResult, match="no name"):
        check_built(site, source)
    layout = json.loads((site / "village/layout.json").read_bytes())
    layout["tracks"][0]["points"] = [[1, 1], [2, 2]]
    write(site / "village/layout.json", json.dumps(layout))
    with pytest.raises(WrongResult, match="askew"):
        check_built(site, source)
