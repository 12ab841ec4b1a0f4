"""What opened, closed or was renamed at each date."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from mapgen.editions.timeline import timeline
from mapgen.editions.views import view_of
from mapgen.network import Network
from mapgen.values.dates import Date, Day

Kind = Literal["opened", "closed", "renamed"]
DAWN: Day = (0, 1, 1)  # before every date


class Event(NamedTuple):
    """With a `line`, the `names` are the ends of a stretch of it, and a whole loop has none.

    Without one there is a station's name, after its old one if it was renamed.
    """

    kind: Kind
    line: str | None
    names: tuple[str, ...]


class Moment(NamedTuple):
    """The first has no date, and is of what was always there."""

    date: Date | None
    events: tuple[Event, ...]

    @property
    def day(self) -> Day:
        return self.date.first if self.date else DAWN


def moments(network: Network) -> list[Moment]:
    """Those at which the map changes, in order."""
    found, before = [Moment(None, ())], view_of(network, day=DAWN).network
    for date in timeline(network):
        after = view_of(network, day=date.first).network
        events = (
            *_gained("opened", before, after),
            *_gained("closed", after, before),
            *_renamed(before, after),
        )
        if events:
            found.append(Moment(date, events))
        before = after
    return found


def has_history(network: Network) -> bool:
    return bool(timeline(network))


def _gained(kind: Kind, less: Network, more: Network) -> Iterator[Event]:
    """The stretches that only one network has, and then its further stations that are on none of those."""
    known, told = _hops(less), set(_stops(less))
    names = _stops(more)
    for key, line in more.lines.items():
        for route in line.routes:
            hops = [(key, start.station, end.station) for start, end in pairwise(route.stops)]
            for run in (list(run) for is_known, run in groupby(hops, known.__contains__) if not is_known):
                keys = [run[0][1], *(end for _, _, end in run)]
                known.update(hop for _, start, end in run for hop in ((key, start, end), (key, end, start)))
                told.update(keys)
                named = [names[each] for each in keys if each in names]
                ends = () if keys[0] == keys[-1] else named[:1] + named[1:][-1:]
                yield Event(kind, key, tuple(ends))
    yield from (Event(kind, None, (name,)) for key, name in names.items() if key not in told)


def _renamed(before: Network, after: Network) -> Iterator[Event]:
    old = _stops(before)
    return (
        Event("renamed", None, (old[key], name))
        for key, name in _stops(after).items()
        if old.get(key, name) != name
    )


def _hops(network: Network) -> set[tuple[str, str, str]]:
    return {
        (key, start.station, end.station)
        for key, line in network.lines.items()
        for route in line.routes
        for stops in (route.stops, route.stops[::-1])
        for start, end in pairwise(stops)
    }


def _stops(network: Network) -> dict[str, str]:
    return {key: network.stations[key].name for key, lines in network.stopping_lines().items() if lines}
