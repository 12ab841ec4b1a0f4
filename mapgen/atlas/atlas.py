"""A map with all its editions and years. Each is inked when it is first asked for."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from mapgen.drawn.inputs import layout_inputs
from mapgen.drawn.layout import Layout
from mapgen.editions.events import has_history
from mapgen.editions.timeline import varies
from mapgen.editions.union import union_of
from mapgen.editions.views import View, passing_through, view_of
from mapgen.network import LegendPlace, Network, Station
from mapgen.picture.corners import Rect
from mapgen.picture.palette import line_colours
from mapgen.settings import Settings
from mapgen.sheet.arrangement import Arrangement
from mapgen.sheet.contents import Contents
from mapgen.sheet.picture import paint
from mapgen.sheet.sheet import arrange_sheet
from mapgen.theme import Theme
from mapgen.type.font import Font
from mapgen.values.dates import Day

# Given a view, and for an edition a text that is the same for all views that are inked alike.
Inker = Callable[[View, str | None], Layout]


class Shown(NamedTuple):
    """A plain map."""

    network: Network
    layout: Layout


class Atlas:
    """`union` is the layout of the whole `network`. A map with no dates or editions needs no way to `ink` it again.

    Wherever an edition is asked for, None is the map itself.
    """

    def __init__(
        self,
        network: Network,
        union: Layout,
        font: Font,
        theme: Theme,
        settings: Settings,
        ink: Inker | None = None,
    ) -> None:
        self.network, self.union, self.font, self.theme, self.settings = network, union, font, theme, settings
        self._ink, self._is_plain = ink, not varies(network)
        self._views: dict[str | None, View] = {}
        self._layouts: dict[str, Layout] = {}
        self._shown: dict[str | None, Shown] = {}
        self._contents: dict[str | None, Contents] = {}

    @property
    def editions(self) -> list[str | None]:
        return [None, *self.network.editions]

    def outline(self, edition: str | None) -> Network:
        """What can be known of an edition without inking it."""
        return self.network if self._is_plain else coloured(self._view(edition), self.network)

    def shown(self, edition: str | None = None, day: Day | None = None) -> Shown:
        """It must have a line."""
        if self._is_plain:
            return Shown(self.network, self.union)
        if day is not None:
            return self._on_day(edition, day)
        if edition not in self._shown:
            view = self._view(edition)
            self._shown[edition] = self._inked(view, ascii((layout_inputs(view.network), view.origins)))
        return self._shown[edition]

    def _on_day(self, edition: str | None, day: Day) -> Shown:
        network, layout = self._inked(view_of(self.network, edition, day), None)
        # No room is kept for the badges of a year that is no edition.
        trim, panels = self.sheet.trim, self.sheet.panels
        boxes = (
            (each, Rect(each.x, each.y, each.x + each.width, each.y + each.height))
            for each in layout.labels.badges
        )
        badges = [
            each
            for each, box in boxes
            if _share(box, trim) > 0.999 and not any(_share(box, p) for p in panels)
        ]
        return Shown(network, replace(layout, labels=replace(layout.labels, badges=tuple(badges))))

    def picture(self, edition: str | None = None) -> str:
        return paint(self._contents_of(edition), self.sheet, self.settings)

    @cached_property
    def sheet(self) -> Arrangement:
        """It has room for every edition, and by way of their union for every year."""
        return arrange_sheet([*map(self._contents_of, self.editions), *self._years])

    @cached_property
    def history_sheet(self) -> Arrangement:
        """An index would be rewritten at every date, so the history has none, nor the paper that holds it."""
        if not self.network.look.index:
            return self.sheet
        return arrange_sheet([self.in_history(Shown(each.network, each.layout)) for each in self._years])

    def in_history(self, shown: Shown) -> Contents:
        look = shown.network.look
        if look.index:
            legend: LegendPlace = "none" if look.legend == "none" else "auto"
            look = replace(look, index=False, paper=None, sheet=None, legend=legend)
        return self._measured(replace(shown.network, look=look), shown.layout)

    @cached_property
    def _years(self) -> list[Contents]:
        if self._is_plain or not has_history(self.network):
            return []
        whole = union_of(self.network)
        stations = {key: _at_its_longest(station) for key, station in whole.stations.items()}
        return [self._measured(replace(whole, stations=stations), self.union)]

    def _view(self, edition: str | None) -> View:
        if edition not in self._views:
            self._views[edition] = view_of(self.network, edition)
        return self._views[edition]

    def _contents_of(self, edition: str | None) -> Contents:
        if edition not in self._contents:
            self._contents[edition] = self._measured(*self.shown(edition))
        return self._contents[edition]

    def _inked(self, view: View, key: str | None) -> Shown:
        assert self._ink is not None
        layout = self._layouts.get(key or "") or self._ink(view, key)
        if key:
            self._layouts[key] = layout
        return Shown(
            passing_through(coloured(view, self.network), self.network, layout.geometry.stations), layout
        )

    def _measured(self, network: Network, layout: Layout) -> Contents:
        return Contents(network, layout, self.font, self.theme, self.settings)


def own_lines(network: Network) -> Network:
    """With the lines of every year, but none that an edition adds. Each has a colour."""
    lines = {key: line for key, line in network.lines.items() if key not in network.added}
    colours = line_colours(replace(network, lines=lines))
    return replace(network, lines={key: replace(line, color=colours[key]) for key, line in lines.items()})


def coloured(view: View, network: Network) -> Network:
    """A line that was given no colour has the same one in every edition, and no edition changes the map's own."""
    colours = line_colours(replace(network, lines={**network.lines, **own_lines(network).lines}))
    return replace(
        view.network,
        lines={
            key: replace(line, color=line.color or colours[view.origins[key].line])
            for key, line in view.network.lines.items()
        },
    )


def _at_its_longest(station: Station) -> Station:
    forms = [station, *(station.room.names if station.room else ())]
    return replace(station, name=max((form.name for form in forms), key=len))


def _share(box: Rect, other: Rect) -> float:
    """Of a box, that lies in another."""
    across = min(box.right, other.right) - max(box.left, other.left)
    down = min(box.bottom, other.bottom) - max(box.top, other.top)
    return max(0.0, across) * max(0.0, down) / box.area
