"""The dates of a map."""

from collections.abc import Iterator

from mapgen.diagnostics import Span
from mapgen.network import Life, Network
from mapgen.values.dates import NEVER, Date, Day


def varies(network: Network) -> bool:
    """Whether the file says more than one plain map would."""
    lines = network.lines.values()
    return bool(
        network.editions
        or network.year
        or any(any(line.life(stop)) for line in lines for route in line.routes for stop in route.stops)
        or any(each.opened or each.closed or each.formerly for each in network.stations.values())
    )


def dates_of(network: Network) -> Iterator[tuple[Date, Span]]:
    """Every date at which the map itself may change, with where that is. One may come many times."""
    found: list[tuple[Date | None, Span]] = []
    for line in (line for key, line in network.lines.items() if key not in network.added):
        found += [
            (date, stop.span)
            for route in line.routes
            for stop in route.stops[:-1]
            for date in line.life(stop)
        ]
    for station in network.stations.values():
        dates = station.opened, station.closed, *(date for date, _ in station.formerly)
        found += [(date, station.span) for date in dates]
    return ((date, span) for date, span in found if date and date != NEVER)


def timeline(network: Network) -> list[Date]:
    """The dates in order. Of those that mean one day, such as 1975 and 1975-01, it has the least exact."""
    dates = sorted({date for date, _ in dates_of(network)}, reverse=True)
    return list({date.first: date for date in dates}.values())[::-1]


def has_opened(life: Life, day: Day) -> bool:
    return life.opened is None or life.opened.first <= day


def has_closed(life: Life, day: Day) -> bool:
    return life.closed is not None and life.closed.first <= day
