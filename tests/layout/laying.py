"""Maps as text, laid out."""

import math
from functools import cache

import yaml

from mapgen.pipeline import keep, lay_out
from mapgen.reading import parse_map
from mapgen.settings import Settings
from mapgen.sheet.picture import draw_picture
from mapgen.theme import Theme
from mapgen.type.font import load_font
from tests import remembering

ARMS = "North", "East", "South", "West"
WHEEL = """
centre: Market
lines:
  Ring: {route: [North Gate, go: cw, Foundry, East Gate, Docks, South Gate, Abbey, West Gate, Mill, North Gate]}
  Red: {route: [Heath, North Gate, Museum, Market, Theatre, South Gate, Airport]}
  Blue: {route: [Forest, West Gate, College, Market, Bank, East Gate, Beach]}
"""


def as_text(document):
    return yaml.safe_dump(document, allow_unicode=True, sort_keys=False, default_flow_style=None, width=200)


def cross(stops):
    """Two lines through a hub, with so many stops on each arm."""
    arms = {arm: [f"{arm} {number}" for number in range(stops)] for arm in ARMS}
    routes = [
        [*arms[one][::-1], "Hub", *arms[other]] for one, other in (("North", "South"), ("West", "East"))
    ]
    return as_text({"centre": "Hub", "lines": {f"L{n}": {"route": route} for n, route in enumerate(routes)}})


def laid_out_anew(text, kept=None, relax=False):
    """The network and its layout."""
    network = parse_map(text).network
    return network, lay_out(network, load_font(), relax, kept=kept)


@cache
def laid_out(text):
    """The same, made once in a run. Not for a test that patches the layout."""
    network = parse_map(text).network
    return network, remembering.lay_out(network, load_font())


def kept_of(network, layout):
    return keep(network, load_font(), layout)


def picture(network, layout):
    return draw_picture(network, layout, load_font(), Theme(Settings()), Settings())


def moved_stations(before, after, share=0.03):
    """Those that are further from where they were than this share of the map's diameter."""
    old, new = before.geometry.stations, after.geometry.stations
    limit = share * 2 * max(place.radius for place in old.values())
    return [key for key in old if key in new and math.dist(old[key].point, new[key].point) > limit]
