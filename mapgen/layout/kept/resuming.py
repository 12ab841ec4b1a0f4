"""From a kept layout to a design of the map as it is now."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from mapgen.compiler.compile import compile_shapes
from mapgen.compiler.obey import tracks_of
from mapgen.compiler.remedies import without
from mapgen.drawn.inputs import fingerprint
from mapgen.drawn.kept import Cause, Kept, is_noticed
from mapgen.drawn.layout import Layout
from mapgen.layout.arrange import Design, arrange
from mapgen.layout.drafts.plan import Plan
from mapgen.layout.kept.matching import first_edit, renamings
from mapgen.layout.kept.refit import Refit, refit
from mapgen.layout.redesign import recompiled
from mapgen.network import Network
from mapgen.shape import ItemAddress, Shape
from mapgen.type.font import Font

SAME_CENTRE = 1e-4  # degrees
SHAPES = 3  # that are compared when nothing of the kept drawing can be used


def resumed(
    network: Network, font: Font, relax: bool, kept: Kept, report: Callable[[str], None]
) -> tuple[Design, Layout]:
    """Fitted into the kept drawing; failing that, laid out with that drawing as its sketch; failing that, anew."""
    report("the kept layout")
    radius = kept.radius or max(place.radius for place in kept.stations.values()) or 1.0
    obeyed, steering, dropped = network, tracks_of(network), tuple[ItemAddress, ...]()
    plan = Plan.of(network, font, steering, radius)
    is_unchanged = kept.stations.keys() == set(plan.keys) and kept.fingerprint == fingerprint(network, font)
    keys = renamings(plan, kept)
    is_centred = _has_same_centre(network, kept, keys)
    found = (
        refit(plan, steering, kept, keys, is_unchanged) if is_centred else Refit(unfitted=Cause("", "centre"))
    )
    if is_centred and relax and not found.whole and (dropped := compile_shapes(network, relax)[0].dropped):
        obeyed = without(network, dropped)
        steering = tracks_of(obeyed)
        found = refit(Plan.of(obeyed, font, steering, radius), steering, kept, keys, is_unchanged)
    if found.whole:
        design = Design(found.whole, found.courses, kept.centre, dropped)
    else:
        report("shape")
        shapes = _redrawn(obeyed, kept, keys, dropped) if is_centred else []
        design = arrange(network, font, shapes or compile_shapes(network, relax, SHAPES))
    layout = design.layout()
    stations, stops = layout.geometry.stations, [key for key in plan.roles if key in keys]
    still = sum(not is_noticed(stations[key], kept.stations[keys[key]], radius) for key in stops)
    return design, replace(
        layout,
        moved=1 - still / len(plan.roles) if plan.roles else 0.0,
        unfitted=found.unfitted or (None if found.whole else first_edit(plan, kept, keys)),
        best_score=layout.best_score if kept.score is None or not found.whole else kept.score,
    )


def _redrawn(
    network: Network, kept: Kept, keys: Mapping[str, str], dropped: tuple[ItemAddress, ...]
) -> list[Shape]:
    hub = next((key for key, old in keys.items() if old == kept.hub), None)
    shape = recompiled(network, hub, {key: kept.stations[old].point for key, old in keys.items()})
    return [replace(shape, centre=kept.centre, dropped=dropped)] if shape else []


def _has_same_centre(network: Network, kept: Kept, keys: Mapping[str, str]) -> bool:
    if isinstance(network.centre, str):
        return kept.hub is not None and keys.get(network.centre) == kept.hub
    if network.centre is None or not any(station.at for station in network.stations.values()):
        return True
    return kept.centre is not None and math.dist(kept.centre, network.centre) < SAME_CENTRE
