"""An area whose name finds no room."""

import mapgen

TOWN = """\
lines:
  Red: {route: [Heath, Market, Mill]}
areas:
  Quay: {kind: district, around: [Mill]}
  Old Town: {kind: district, around: [Market]}
"""


def test_a_name_that_finds_no_room_gets_a_warning_at_its_line(monkeypatch):
    from mapgen.backdrop import dressing

    name_area = dressing.name_area
    monkeypatch.setattr(
        dressing, "name_area", lambda name, *rest: () if name == "Old Town" else name_area(name, *rest)
    )
    drawn = mapgen.loads(TOWN).lay_out()
    (warning,) = drawn.warnings
    assert "the name of `Old Town`" in warning.message and "caption" in warning.hint
    assert (warning.span.line, warning.stations) == (5, ("Market",))
    assert 'data-area="Old Town"' in drawn.svg()
