"""From a network to a layout."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from mapgen.backdrop.messages import water_warnings
from mapgen.compiler.messages import dropped_warning
from mapgen.diagnostics import Diagnostic
from mapgen.drawn.crowding import crowding_warnings, label_warnings
from mapgen.drawn.inputs import fingerprint, water_key
from mapgen.drawn.kept import Kept
from mapgen.drawn.layout import Layout
from mapgen.drawn.misses import placing_warnings
from mapgen.drawn.unfitted import unfitted_warnings
from mapgen.editions.union import union_of
from mapgen.editions.views import View
from mapgen.network import Network
from mapgen.type.font import Font


def lay_out(
    network: Network,
    font: Font,
    relax: bool = False,
    progress: Callable[[str], None] | None = None,
    kept: Kept | None = None,
) -> Layout:
    """Raises `MapError` when the steering cannot be obeyed. `progress` hears the name of each stage.

    For a map with dates or editions it is the layout of their union, which `view_inker` makes into each of them.
    """
    # This brings in NumPy, SciPy, HiGHS and Shapely, which a build from the cache does without.
    from mapgen.layout.designs import from_kept, new_layout

    network, report = union_of(network), progress or (lambda stage: None)
    with _collector_paused():
        return (
            from_kept(network, font, relax, kept, report)
            if kept
            else new_layout(network, font, relax, report)
        )


def view_inker(network: Network, union: Layout, font: Font) -> Callable[[View], Layout]:
    """Inks any edition or year of a `network` that has a line, on the layout of their `union`."""
    from mapgen.layout.editions.inking import inked
    from mapgen.layout.editions.lanes import union_lanes

    lanes = union_lanes(union_of(network), union, font)

    def ink(view: View) -> Layout:
        with _collector_paused():
            return inked(view, network, union, lanes, font)

    return ink


def keep(network: Network, font: Font, layout: Layout) -> Kept:
    """The drawing, for later layouts to start from."""
    geometry, courses = layout.geometry, [water.course.places for water in layout.backdrop.water]
    return Kept(
        fingerprint=fingerprint(network, font),
        stations=geometry.stations,
        tracks=geometry.tracks,
        names=layout.names,
        hub=geometry.hub,
        centre=geometry.centre,
        badges=layout.badges,
        radius=geometry.radius,
        missed=layout.missed,
        score=layout.best_score,
        water={
            water_key(water): places for water, places in zip(network.water, courses, strict=True) if places
        },
    )


def explore(
    network: Network, font: Font, relax: bool = False, progress: Callable[[float], None] | None = None
) -> tuple[Layout, ...]:
    """Distinct designs, best first. `progress` hears the share of the search that is done."""
    from mapgen.layout.designs import explored

    return tuple(explored(union_of(network), font, relax, progress or (lambda share: None)))


def polish(
    network: Network, font: Font, relax: bool, kept: Kept, near: str | None = None
) -> Iterator[tuple[float, Callable[[], Layout]]]:
    """Goes on with the search from a kept layout; only in the quarter of the station `near`, if there is one.

    After each move it gives the share of the work that is done, and a function that finishes the best so far.
    """
    from mapgen.layout.designs import polished

    return polished(union_of(network), font, relax, kept, near)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A layout makes millions of small tuples and next to no cycles, so looking for those only costs time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def layout_warnings(network: Network, layout: Layout) -> tuple[Diagnostic, ...]:
    """What the author should know of a layout, at the places where the file now has it."""
    dropped = tuple(dropped_warning(network, address) for address in layout.dropped)
    water = water_warnings(network, (water.course for water in layout.backdrop.water))
    return (
        *dropped,
        *unfitted_warnings(network, layout),
        *placing_warnings(network, layout.geometry),
        *crowding_warnings(network, layout),
        *label_warnings(network, layout),
        *water,
    )
