"""The other lines at each station of a line's page."""

import re
from pathlib import Path

import mapgen
from tests.projects import write

TOWN = """\
lines:
  Red: {route: [Heath, Market, Mill]}
  Blue: {route: [Lake, Market]}
  Harbour: {status: closed, route: [Market, Quay]}
  Tram: {route: [Heath, Zoo, status: planned, Mill]}
"""


def test_a_strip_marks_a_connection_that_does_not_run_there(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("maps/town.yaml", TOWN)
    mapgen.build()
    page = Path("site/town/line-red.html").read_text("utf-8")
    marked = re.findall(r'class="not-running">.*?href="line-(\w+).*?class="status">(\w+)', page, re.DOTALL)
    assert [(line, status.lower()) for line, status in marked] == [("harbour", "closed"), ("tram", "planned")]
    assert "line-blue.html" in page
