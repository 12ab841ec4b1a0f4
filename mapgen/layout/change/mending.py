"""Looks at a whole drawing, and mends its faults by local changes."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from mapgen.compiler.crowding import BUSY
from mapgen.compiler.graph.tracks import Tracks
from mapgen.drawn.kept import wish_key
from mapgen.layout.change.change import EVERY_REACH, SIGHT, change
from mapgen.layout.change.drawing import MET, Drawing
from mapgen.layout.change.release import Release
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.drafts.paths import rounded
from mapgen.layout.exact import exact
from mapgen.layout.fitting import NEARBY, dislodged, judged, refitted, renamed
from mapgen.layout.lanes.offsets import by_track
from mapgen.layout.naming import slots
from mapgen.layout.score import Scored
from mapgen.layout.terms.sheet import track_extents
from mapgen.quality import weights
from mapgen.shape import Place

GROWTHS = (
    0.0,
    0.0,
    0.04,
    0.06,
    0.08,
    0.1,
    0.15,
    0.2,
    0.3,
)  # the share by which a map is enlarged before each try
HUB_GROWTH = 150.0  # units, times that share


class Whole:
    """A drawing with its score. Labels that it lacks are chosen."""

    def __init__(self, drawing: Drawing, draft: Draft | None = None) -> None:
        draft, self._drawing = draft or drawing.draft(), drawing
        self.scored = renamed(draft, drawing.choice < 0) if (drawing.choice < 0).any() else Scored(draft)

    @classmethod
    def of(cls, draft: Draft, steering: Tracks) -> "Whole":
        """Of a seated draft at the levels that its frame was made from, which are rounded."""
        lines = [path.places for path in draft.paths]
        drawing = Drawing.of(draft.plan, steering, draft.frame.hub, lines, draft.choice, 0.0)
        return cls(drawing, Draft(draft.structure, draft.levels, choice=drawing.choice, regular=1.0))

    @classmethod
    def exactly(cls, draft: Draft, steering: Tracks) -> "Whole":
        """Of any seated draft, with what is within a hair of its place put there."""
        return cls.of(draft.reshaped(exact(draft).paths), steering)

    @cached_property
    def drawing(self) -> Drawing:
        """With all that an excerpt of it must know of the rest."""
        draft, scene = self.scored.draft, self.scored.scene
        assert scene is not None and draft.choice is not None
        lanes, extents = by_track(draft.frame, draft.bulk.offsets), track_extents(draft, scene.chosen)
        radius = draft.plan.radius or float(draft.radii.values.max())
        return replace(self._drawing, choice=draft.choice, lanes=lanes, extents=extents, radius=radius)

    def is_better_than(self, other: "Whole", by: float = 0.0) -> bool:
        """Whether its score is lower by so much, with no more faults, and with every wish that the other meets."""
        return (
            self.scored.faults <= other.scored.faults
            and set(self.missed) <= set(other.missed)
            and self.scored.score < other.scored.score - by
        )

    @cached_property
    def missed(self) -> tuple[str, ...]:
        """The key of each wish for a place or a label that it does not meet."""
        draft, network = self.scored.draft, self.scored.draft.plan.network
        plan, items = draft.plan, draft.plan.items
        assert draft.choice is not None
        met = _met_wishes(self.drawing) if plan.is_placed else ()
        placed = [key for key in {**plan.bearings, **plan.rings} if key not in met]
        named = items.stations[slots.misses(items.wishes, draft.choice % slots.COUNT) > 0]
        return *(wish_key(network, key) for key in placed), *(
            wish_key(network, plan.keys[each], of_label=True) for each in named
        )


def mended(
    whole: Whole, is_edit: bool, may_grow: bool = True, within: Collection[str] | None = None
) -> Whole:
    """Without faults, if that can be done: by missing a wish, or at the worst by making the map larger."""
    # Round a station with so many tracks, no change is local.
    is_crowded = max(map(len, whole.scored.draft.plan.leaving.values())) > 2 * BUSY
    start, before, suspects = whole, None, np.zeros(0, np.intp)
    for share in GROWTHS if may_grow else GROWTHS[:2]:
        if not whole.scored.faults:
            break
        # Each growth adds to the last, unless that has ended a fault.
        start = start if whole is before else whole
        start = Whole(_grown(start.drawing, whole.scored, share)) if share else whole
        stations = np.union1d(start.scored.faulty_stations, suspects)
        if whole is before and not share and len(stations) == len(start.scored.faulty_stations):
            continue
        drawing, before = start.drawing, whole
        for keys in () if is_crowded else _clusters(start.scored.draft, stations.tolist()):
            reaches = EVERY_REACH[: 1 if share else None if is_edit else 2]
            release = Release(names=keys, is_edit=is_edit)
            changed = change(drawing, release, reaches, within=within)
            if is_edit and not share and changed and changed.faults and (wishes := _met_wishes(drawing)):
                changed = change(drawing, replace(release, wishes=wishes), reaches[-1:]) or changed
            drawing = changed.drawing if changed else drawing
        trial = start if drawing is start.drawing else Whole(drawing)
        whole = min(
            whole, start, trial, key=lambda each: 2 * each.scored.faults + (is_edit and len(each.missed))
        )
        # A long name may have fled onto one that was out of sight. The next try sees both.
        suspects = suspects[:0] if whole is trial else trial.scored.faulty_stations
    return whole


def finished(draft: Draft, steering: Tracks) -> Whole:
    """Of a draft whose names are firm. They are fitted once more, unless the type is ample and none is at fault."""
    scored = dislodged(judged(draft))
    if scored.faults or scored.terms["sheet"] > weights.BEND / 2:
        scored = min(scored, dislodged(refitted(scored.draft)), key=lambda each: each.score)
    whole = mended(Whole.exactly(scored.draft, steering), is_edit=False)
    if not scored.faults:
        return whole
    # Mending may have enlarged the whole map for the sake of one name.
    again = mended(Whole.exactly(refitted(whole.scored.draft).draft, steering), is_edit=False)
    return min(whole, again, key=lambda each: (each.scored.faults, each.scored.score))


def _met_wishes(drawing: Drawing) -> frozenset[str]:
    """The stations that a change holds where they were wished, unless it is asked to meet those wishes anew."""
    return frozenset(
        key for key in {**drawing.plan.bearings, **drawing.plan.rings} if drawing.miss(key) <= MET
    )


def _clusters(draft: Draft, left: list[int]) -> Iterator[frozenset[str]]:
    """Some stations, in groups that are out of sight of each other."""
    points, keys = draft.stations, draft.plan.keys
    while left:
        group = [left.pop(0)]
        for station in group:
            group += [other for other in left if abs(points[other] - points[station]) < 2 * SIGHT]
            left = [other for other in left if other not in group]
        yield frozenset(keys[station] for station in group)


def _grown(drawing: Drawing, scored: Scored, share: float) -> Drawing:
    """What lies beyond the faults only moves outwards."""
    faulty = np.abs(scored.draft.stations[scored.faulty_stations])
    rim = drawing.ports(drawing.hub)[0].radius if drawing.hub else 0.0
    # A larger disc sets the hub's labels where its spokes are further apart.
    reach, swelling = float(faulty.max()) + NEARBY, HUB_GROWTH * share * bool(faulty.min() == 0)
    lines = [
        rounded(
            [Place(radius + share * (min(radius, reach) - rim) + swelling, angle) for radius, angle in line]
        )
        for line in drawing.lines
    ]
    return drawing.changed(dict(enumerate(lines)))
