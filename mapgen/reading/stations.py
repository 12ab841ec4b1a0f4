"""The `stations` of a map file."""

from collections.abc import Mapping as Table
from dataclasses import dataclass, replace

from mapgen.network import NOWHERE, Station
from mapgen.reading.editions.dates import check_station_life, date_of, read_former_names
from mapgen.reading.fields import Fields
from mapgen.reading.limits import MAX_CODES, MAX_SHORT_LENGTH, MAX_TEXT_LENGTH
from mapgen.reading.places import looks_like_point, read_bearing, read_point
from mapgen.reading.report import Report, quote
from mapgen.reading.routes import Stops
from mapgen.reading.sheet.symbols import Symbols
from mapgen.reading.sheet.zones import Zones
from mapgen.reading.source.nodes import Mapping, Node, Scalar
from mapgen.reading.values import is_null, kind, read_entries
from mapgen.reading.vocabulary import SIDES, STATION_KEYS, STATUSES

_MISPLACED = {
    "lines": "a station is on a line when that line's `route` names it",
    "color": "only a line has a colour",
    "hub": "name the hub at the top of the file: `centre: Its key`",
    "centre": "name the hub at the top of the file: `centre: Its key`",
}


@dataclass(frozen=True)
class Entry:
    """What `stations` says of one station, with the nodes of its key, its coordinates, its `ring` and all."""

    station: Station
    key: Scalar
    at: Node | None
    ring: Node | None
    fields: Fields


def read_stations(
    node: Mapping, stops: Stops, zones: Zones, symbols: Symbols, report: Report
) -> dict[str, Entry]:
    """The entries, under the keys that routes use for them."""
    entries = {}
    for name, key, value in read_entries(node, "station", report):
        name = stops.find(name) or name
        if isinstance(value, Mapping) or is_null(value):
            entries[name] = _read_entry(name, key, value, zones, symbols, report)
            continue
        if name == "walks":
            report.error(
                key,
                "`walks` is under `stations`, but belongs to the whole map",
                "begin it in the first column",
            )
            continue
        example = "at: [48.2082, 16.3738]" if looks_like_point(value) else "name: Its full name"
        message = f"the station {quote(name)} must have keys such as `at` or `name`, but it is {kind(value)}"
        report.error(value, message, f"write {name}: {{{example}}}")
    return entries


def all_stations(entries: Table[str, Entry], stops: Stops) -> dict[str, Station]:
    """Every station that a route names, in order of first appearance."""
    return {
        key: replace(entries[key].station, span=span) if key in entries else Station(key, key, span=span)
        for key, span in stops.first.items()
    }


def _read_entry(name: str, key: Scalar, node: Node, zones: Zones, symbols: Symbols, report: Report) -> Entry:
    fields = Fields(node, STATION_KEYS, f"the station {quote(name)}", report)
    fields.refuse_unknown(_MISPLACED)
    at, bearing, label = map(fields.get, ("at", "bearing", "label"))
    station = Station(
        key=name,
        name=fields.rows("name") or name,
        alt=fields.rows("alt"),
        at=read_point(at, "`at`", report) if at else None,
        bearing=read_bearing(bearing, report) if bearing else None,
        label=fields.choice("label", SIDES),
        junction=fields.flag("junction"),
        step_free=fields.flag("step_free"),
        url=fields.url("url", MAX_TEXT_LENGTH),
        codes=tuple(fields.texts("code", MAX_CODES, MAX_SHORT_LENGTH, "code: [NS2, EW5]")),
        zones=zones.of_station(fields),
        symbols=symbols.of_station(fields),
        note=fields.text("note", MAX_TEXT_LENGTH),
        status=fields.choice("status", STATUSES) or "open",
        bearing_span=report.span(bearing) if bearing else NOWHERE,
        label_span=report.span(label) if label else NOWHERE,
        opened=date_of(fields, "opened"),
        closed=date_of(fields, "closed"),
        formerly=read_former_names(fields),
    )
    check_station_life(station, fields)
    return Entry(station, key, at, fields.get("ring"), fields)
