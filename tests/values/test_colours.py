import pytest

from mapgen.values.colours import parse_colour


@pytest.mark.parametrize(
    ("text", "rgba"),
    [
        ("#F2A900", (242, 169, 0, 1)),
        ("#f00", (255, 0, 0, 1)),
        ("#f003", (255, 0, 0, 0.2)),
        ("#ff000033", (255, 0, 0, 0.2)),
        (" RebeccaPurple ", (102, 51, 153, 1)),
        ("rgb(1, 2, 3)", (1, 2, 3, 1)),
        ("rgb(100% 0% none / 50%)", (255, 0, 0, 0.5)),
        ("rgb(300 -5 0)", (255, 0, 0, 1)),
        ("hsl(120deg 100% 25%)", (0, 128, 0, 1)),
        ("hwb(240 0% 0%)", (0, 0, 255, 1)),
        ("oklch(100% 0 0)", (255, 255, 255, 1)),
        ("color(display-p3 0 0 0)", (0, 0, 0, 1)),
    ],
)
def test_css_colours(text, rgba):
    assert parse_colour(text) == pytest.approx(rgba)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "#12345",
        "f00",
        "reddish",
        "currentcolor",
        "var(--a)",
        "url(a)",
        "red;top:0",
        "color(--hsl 1 1 1)",
        "lab(1e308 1e308 1)",
    ],
)
def test_what_is_no_colour(text):
    assert parse_colour(text) is None
