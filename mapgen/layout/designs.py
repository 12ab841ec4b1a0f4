"""The ways to a layout: anew, from a kept one, or by a wider search for several."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain

import numpy as np

from mapgen.compiler.compile import compile_shapes
from mapgen.drawn.kept import Kept
from mapgen.drawn.layout import Layout
from mapgen.layout.arrange import Design, arrange
from mapgen.layout.change.drawing import Drawing, pieces_of
from mapgen.layout.kept.resuming import resumed
from mapgen.layout.redesign import redesigned
from mapgen.layout.search.judges import Finished
from mapgen.layout.search.search import polish, reshape, search
from mapgen.network import Network
from mapgen.quality import weights
from mapgen.shape import Step
from mapgen.type.font import Font

SHAPES = (250, 300), (4, 3)  # how many a build compares, for so many stations
EXPLORED_SHAPES = 7
MOST_DESIGNS = 6
DIFFERENT = 0.08  # of a map's radius: how far its stations lie, on average, from those of any better design
POLISHING_WORK, EXPLORING_WORK = 30.0, 1.5  # for each station
REDESIGNING = 0.75  # the share of polishing that is done before names are in place


def new_layout(network: Network, font: Font, relax: bool, report: Callable[[str], None]) -> Layout:
    report("shape")
    shapes = compile_shapes(network, relax, round(float(np.interp(len(network.stations), *SHAPES))))
    report("spacing and names")
    return arrange(network, font, shapes).layout()


def from_kept(network: Network, font: Font, relax: bool, kept: Kept, report: Callable[[str], None]) -> Layout:
    return resumed(network, font, relax, kept, report)[1]


def polished(
    network: Network, font: Font, relax: bool, kept: Kept, near: str | None
) -> Iterator[tuple[float, Callable[[], Layout]]]:
    """After each move, the share of the work that is done, and what finishes the best drawing so far."""
    design, start = resumed(network, font, relax, kept, lambda stage: None)
    within = None if near is None else quarter(design.whole.drawing, near)

    def finished(best: Design) -> Layout:
        layout = best.layout()
        return replace(layout, best_score=min(layout.best_score, start.best_score)) if within else layout

    yield 0.0, partial(finished, design)
    done, best = 0.0, design
    for share, best in () if within else redesigned(design):
        yield (done := share * REDESIGNING), partial(finished, best)
    judge = Finished(best.whole, within)
    for share in polish(judge, POLISHING_WORK * (1 - done) * len(within or network.stations), within):
        yield done + share * (1 - done), partial(finished, best._replace(whole=judge.whole))


def quarter(drawing: Drawing, key: str) -> frozenset[str]:
    """The stations round one, and the runs that they are on."""
    plan, here = drawing.plan, drawing.place(key)
    near = drawing.near(pieces_of([(0, (here, here))]), max(drawing.radius / 4, 4 * weights.HOP)) - set(
        drawing.water
    )
    steps = (
        step
        for track in near
        for forward in (True, False)
        for step in plan.run_from(Step(track, forward), drawing.hub)
    )
    return frozenset(each for step in steps for each in plan.ends[step.track])


def explored(network: Network, font: Font, relax: bool, progress: Callable[[float], None]) -> list[Layout]:
    """More shapes are compared, and each is worked out and polished a little."""
    layouts = [new_layout(network, font, relax, lambda stage: None)]
    shapes = compile_shapes(network, relax, EXPLORED_SHAPES)
    for done, shape in enumerate(shapes):
        progress(0.15 + 0.85 * done / len(shapes))
        design = arrange(network, font, [shape])
        judge = Finished(design.whole)
        budget = EXPLORING_WORK * len(network.stations)
        deque(chain(reshape(judge, budget / 2), search(judge, budget)), 0)
        layouts.append(design._replace(whole=judge.whole).layout())
    designs: list[Layout] = []
    for layout in sorted(layouts, key=lambda layout: layout.score):
        if not designs or (not layout.terms["faults"] and all(_differ(layout, other) for other in designs)):
            designs.append(layout)
    progress(1.0)
    return designs[:MOST_DESIGNS]


def _differ(one: Layout, other: Layout) -> bool:
    first, second = (
        np.array([complex(*place.point) for place in each.geometry.stations.values()])
        for each in (one, other)
    )
    return bool(np.abs(first / np.abs(first).max() - second / np.abs(second).max()).mean() > DIFFERENT)
