"""What an export is asked to be."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from mapgen.diagnostics import Diagnostic, MapError, Span
from mapgen.editions.events import has_history
from mapgen.editions.timeline import timeline, varies
from mapgen.editions.views import view_of
from mapgen.network import Network
from mapgen.reading.doubts.spelling import closest, fold
from mapgen.reading.report import listing, quote
from mapgen.settings import DOWNLOAD_FORMATS
from mapgen.values.dates import Day, parse_date
from mapgen.values.paper import SIZES_HINT, parse_paper

KINDS = (*DOWNLOAD_FORMATS, "gif")
MOST_LISTED = 30  # lines in a hint


@dataclass(frozen=True)
class Request:
    """With a `line` it is for a strip of that line. `here` is a station at which to say "You are here".

    A `gif` is of the map's growth, up to `year` if that is given.
    """

    kind: str
    width: int | None = None
    paper: str | None = None
    line: str | None = None
    here: str | None = None
    outline: bool = False
    edition: str | None = None
    year: str | None = None

    def __post_init__(self) -> None:
        """Raises ValueError for one that makes no sense."""
        if self.kind not in KINDS:
            raise ValueError(f"the file's name must end in one of {', '.join(f'.{each}' for each in KINDS)}")
        if self.width is not None and (self.kind not in ("png", "gif") or self.width < 1):
            raise ValueError("a width is for a .png or a .gif, and is at least 1 pixel")
        if self.year is not None and not parse_date(self.year):
            raise ValueError(f"{quote(self.year)} is not a date such as 1975, 1975-04 or 1975-04-26")
        if self.kind == "gif" and (self.line, self.here, self.edition) != (None, None, None):
            raise ValueError("a .gif shows the whole map growing, so it takes no line, edition or `here`")
        if self.paper is not None and self.kind != "pdf":
            raise ValueError(
                "a paper size is for a .pdf; for any other kind, give the map `look: {paper: ...}`"
            )
        try:
            _ = self.paper is None or parse_paper(self.paper)
        except ValueError as error:
            raise ValueError(f"the paper {quote(str(self.paper))} {error}: {SIZES_HINT}") from None

    @property
    def day(self) -> Day | None:
        date = parse_date(self.year or "")
        return date and date.last

    def of(self, network: Network) -> "Request":
        """With the keys of its edition, line and station, which may have been given by name. Raises MapError."""
        place, edition = Span(network.span.path), self.edition
        if edition is not None:
            editions = {key: (each.changes.get("name", ""),) for key, each in network.editions.items()}
            hint = (
                f"the editions are {listing(map(quote, editions), 'and')}"
                if editions
                else "it has no `editions`"
            )
            edition = _find(edition, editions, "edition", place, hint)
        if self.kind == "gif" and not has_history(network):
            message, hint = (
                "a .gif shows a map's growth, but this map has no dates",
                "give its lines `opened: 1964`",
            )
            raise MapError([Diagnostic("error", message, place, hint)])
        if varies(network):
            dates, network = timeline(network), view_of(network, edition, self.day).network
            if not network.lines:
                hint = (
                    f"the map's dates run from {dates[0]} to {dates[-1]}" if dates else "choose another year"
                )
                raise MapError([Diagnostic("error", f"no line of this map ran in {self.year}", place, hint)])
        return replace(self._of_plain(network), edition=edition)

    def _of_plain(self, network: Network) -> "Request":
        line, here, place = self.line, self.here, Span(network.span.path)
        if line is not None:
            lines = {key: (each.name, each.badge_text) for key, each in network.lines.items()}
            hint = f"the lines are {listing(map(quote, list(lines)[:MOST_LISTED]), 'and')}"
            line = _find(line, lines, "line", place, hint)
        if here is not None:
            stopping = network.stopping_lines()
            stops = {key: (each.name, each.alt) for key, each in network.stations.items() if stopping[key]}
            here = _find(
                here, stops, "stop", place, "write the key or the name of a station at which a line stops"
            )
            if line is not None and line not in stopping[here]:
                message = f"the line {quote(line)} does not stop at {quote(here)}"
                hint = f"the lines that do are {listing(map(quote, stopping[here]), 'and')}"
                raise MapError([Diagnostic("error", message, place, hint)])
        return replace(self, line=line, here=here)


def kind_of(path: Path) -> str:
    return path.suffix.lower().removeprefix(".")


def _find(asked: str, names: Mapping[str, tuple[str, ...]], what: str, place: Span, hint: str) -> str:
    """A key; or else the one thing whose key or name it is, whatever its case and accents."""
    if asked in names:
        return asked
    wanted = fold(" ".join(asked.split()))
    found = [
        key for key, own in names.items() if wanted in (fold(" ".join(n.split())) for n in (key, *own) if n)
    ]
    if len(found) == 1:
        return found[0]
    if found:
        message = f"more than one {what} is called {quote(asked)}"
        hint = f"write the key of one: {listing(map(quote, found))}"
    else:
        meant = closest(asked, names)
        message = f"this map has no {what} {quote(asked)}" + (
            f": did you mean {quote(meant)}?" if meant else ""
        )
    raise MapError([Diagnostic("error", message, place, hint)])
