"""Says which names are left touching something, or off the side that their `label` asks for."""

from collections.abc import Iterator

from mapgen.diagnostics import Diagnostic
from mapgen.drawn.labels import Name
from mapgen.drawn.layout import Layout
from mapgen.network import Network
from mapgen.reading.report import quote

MOST_TOLD = 10


def crowding_warnings(network: Network, layout: Layout) -> Iterator[Diagnostic]:
    crowded = [network.stations[key] for key in layout.crowded if key in network.stations]
    for number, station in enumerate(crowded[:MOST_TOLD], 1):
        message = f"the name of {quote(station.name)} has too little room: it touches something, or could be misread"
        if number == MOST_TOLD and (more := len(crowded) - MOST_TOLD):
            message += f"; the same goes for {more} more"
        first = "try another `label`" if station.label else "shorten it or give it a `label`"
        hint = f"{first}, or make room with a `bearing`, a `ring` or `mapgen keep --polish --near`"
        yield Diagnostic("warning", message, station.span, hint, stations=(station.key,))


def label_warnings(network: Network, layout: Layout) -> Iterator[Diagnostic]:
    for name in layout.labels.names:
        if not is_on_its_side(network, layout, name):
            station = network.stations[name.station]
            yield Diagnostic(
                "warning",
                f"the name of {quote(station.name)} has no room on the side that its `label` asks for",
                station.label_span,
                "try another `label`, or make room with a `bearing` or a `ring`",
                stations=(station.key,),
            )


def is_on_its_side(network: Network, layout: Layout, name: Name) -> bool:
    """Whether its middle lies where its `label` asks, if it has one, both across and up or down."""
    x, y = layout.geometry.stations[name.station].point
    offsets = name.x + name.block.width / 2 - x, name.y + name.block.height / 2 - y
    side = network.stations[name.station].label or (0, 0)
    return all(way * offset > 0 for way, offset in zip(side, offsets, strict=True) if way)
