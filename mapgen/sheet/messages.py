"""What the author should know of the things that are fitted to a finished map."""

from mapgen.diagnostics import Diagnostic
from mapgen.drawn.layout import Layout
from mapgen.network import Network


def area_warnings(network: Network, layout: Layout) -> tuple[Diagnostic, ...]:
    """Of each area that is left out, or is drawn without its name."""
    drawn = {area.name: area for area in layout.backdrop.areas}
    found = []
    for area in network.areas:
        if area.name not in drawn or drawn[area.name].inscriptions:
            continue
        if drawn[area.name].outlines:
            message = f"there is no room for the name of `{area.name}`, so it is drawn without one"
            hint = "shorten the name, or give the area more stations; a caption can stand further off"
        else:
            message = f"there is no room for `{area.name}` between its stations"
            hint = "name stations round a larger piece of open ground, or draw it `around` stations instead"
        found.append(Diagnostic("warning", message, area.span, hint, (), area.stations))
    return tuple(found)
