"""Mistakes that show only once the dates and the editions are applied."""

from mapgen.editions.timeline import dates_of, varies
from mapgen.editions.views import view_of
from mapgen.network import Network
from mapgen.reading.fields import Fields
from mapgen.reading.limits import MAX_DATES
from mapgen.reading.report import quote
from mapgen.values.dates import Date


def check_editions(network: Network, fields: Fields) -> None:
    if not varies(network):
        return
    report, seen = fields.report, set[Date]()
    for date, place in dates_of(network):
        seen.add(date)
        if len(seen) > MAX_DATES:
            message = f"this map has more than the limit of {MAX_DATES} different dates"
            report.fail(place, message, "write years in place of days, so that more openings share one")
    if not view_of(network).network.lines:
        place = report.span(fields.values.get("year") or fields.keys["lines"])
        when = f"in {network.year}" if network.year else "at its last date"
        hint = "write `year` at the top of the file, with a date at which trains ran"
        report.error(place, f"this map is empty {when}: all of it has closed by then", hint)
        return
    for key, edition in network.editions.items():
        view = view_of(network, key).network
        if not view.lines:
            report.error(edition.span, f"the edition {quote(key)} is empty", _why_empty(network, key))
        elif view.step_free and not any(station.step_free for station in view.stations.values()):
            message = f"the edition {quote(key)} is step-free, but none of its stations is"
            report.warn(edition.span, message, "write `step_free: true` for those that are, under `stations`")


def _why_empty(network: Network, key: str) -> str:
    edition = network.editions[key]
    if not edition.shown:
        return "`only` and `without` leave it no line: keep at least one"
    if edition.year:
        return f"none of its lines ran in {edition.year}: choose another `year`"
    return "all its lines have closed: give it a `year` in which they ran"
