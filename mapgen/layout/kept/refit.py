"""The steps of a layout that starts from a kept one."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from mapgen.compiler.graph.tracks import Tracks
from mapgen.drawn.inputs import water_key
from mapgen.drawn.kept import Cause, Kept, is_noticed
from mapgen.layout.change.checks import is_sound
from mapgen.layout.change.drawing import Drawing
from mapgen.layout.change.excerpt import Excerpt
from mapgen.layout.change.mending import Whole, mended
from mapgen.layout.change.release import Release
from mapgen.layout.change.steering import disobedient
from mapgen.layout.drafts.paths import Line, rounded
from mapgen.layout.drafts.plan import Plan
from mapgen.layout.kept.edits import edited
from mapgen.layout.kept.matching import matched
from mapgen.layout.lanes.offsets import by_track, lane_offsets
from mapgen.layout.naming.result import choice_from
from mapgen.layout.score import Scored
from mapgen.layout.water import Courses, flooded
from mapgen.shape import Track

ABSURD = 2000.0  # units of radius for each station
LEAST_MATCHED = 0.5  # of the tracks; with fewer, the map is laid out anew
UPSET = (
    0.25,
    8,
)  # an edit that pushes this share of the stations out of place, and more than so many, is not local


class Refit(NamedTuple):
    """`whole` is None if there is no drawing. `unfitted` is the edit that is to blame for that, or has upset it."""

    whole: Whole | None = None
    courses: Courses = ()
    unfitted: Cause | None = None


def refit(plan: Plan, steering: Tracks, kept: Kept, keys: Mapping[str, str], is_unchanged: bool) -> Refit:
    """`keys` has each station's kept key."""
    drawing = kept_drawing(plan, steering, kept, keys)
    if drawing is None:
        return Refit()
    upsets: Mapping[Cause, int] = {}
    start, waters = drawing, [water_key(water) for water in plan.network.water]
    is_unchanged &= all(drawing.lines) and bool((drawing.choice >= 0).all())
    if not is_unchanged or disobedient(steering, dict(enumerate(drawing.lines[: len(plan.ends)]))):
        if (drawing := with_lanes(drawing)) is None:
            return Refit()
        outermost = max(keys, key=lambda key: kept.stations[keys[key]].radius)
        stops = [key for key in plan.roles if key not in keys]
        drawing, upsets, stuck, _ = edited(
            drawing, stops, outermost if drawing.ports(outermost) else None, kept.missed
        )
        if stuck:
            return Refit(unfitted=stuck)
    moved = dict(
        zip((key for key in waters if key in kept.water), drawing.lines[len(plan.ends) :], strict=True)
    )
    worst = max(upsets, key=upsets.__getitem__, default=None)
    dry = replace(drawing, lines=drawing.lines[: len(plan.ends)]).draft()
    if not is_sound(dry.frame):
        return Refit(unfitted=worst)
    draft, courses = flooded(dry, moved, is_unchanged)
    if courses and not is_sound(draft.frame):
        draft, courses = flooded(dry, {})
    unmended = Whole.of(draft, steering)
    whole = unmended if is_unchanged else mended(unmended, is_edit=True)
    pushed = sum(
        is_noticed(drawing.place(key), whole.drawing.place(key), start.radius)
        for key in (plan.keys if whole.scored.draft.frame is not draft.frame else ())
    )
    if pushed > max(upsets.values(), default=0):
        worst = worst or Cause(_most_at_fault(unmended.scored), "station")
    is_upset = max([pushed, *upsets.values()]) > max(UPSET[0] * len(plan.keys), UPSET[1])
    # Once the design is lost, a new one may as well be sound.
    if not is_unchanged and whole.scored.faults > (0 if is_upset else UPSET[0] * len(plan.keys)):
        return Refit(unfitted=worst)
    return Refit(whole, courses, worst if is_upset else None)


def _most_at_fault(scored: Scored) -> str:
    """The station whose label lacks most room, which is the one that has been lengthened; or else any at fault."""
    plan, lacks = scored.draft.plan, scored.overlaps()
    stations = plan.items.stations[[lacks.argmax()]] if lacks.any() else scored.faulty_stations
    return plan.keys[stations[0]] if len(stations) else ""


def kept_drawing(plan: Plan, steering: Tracks, kept: Kept, keys: Mapping[str, str]) -> Drawing | None:
    """As much of the map as the kept layout has, or None if that is too little, or no drawing."""
    hub = next((key for key, old in keys.items() if old == kept.hub), None)
    kept = replace(kept, tracks=tuple(Track(t.ends, t.lines, rounded(t.places)) for t in kept.tracks))
    if (
        (hub is None) != (kept.hub is None)
        or not kept.tracks
        or not all(_is_drawable(t.places) for t in kept.tracks)
    ):
        return None
    if max(place.radius for track in kept.tracks for place in track.places) > ABSURD * len(plan.keys):
        return None
    found = matched(plan, kept, keys)
    if len(found) < LEAST_MATCHED * len(plan.ends):
        return None
    water = [rounded(kept.water[key]) for key in map(water_key, plan.network.water) if key in kept.water]
    lines = [found.get(track, ()) for track in range(len(plan.ends))] + water
    names, badges = (
        {key: own[old] for key, old in keys.items() if old in own} for own in (kept.names, kept.badges)
    )
    assert plan.radius is not None
    return Drawing.of(plan, steering, hub, lines, choice_from(plan, names, badges), plan.radius)


def with_lanes(drawing: Drawing) -> Drawing | None:
    """With the lanes of the tracks that it has. None unless those are a drawing of their stations."""
    drawn = [track for track in range(len(drawing.plan.ends)) if drawing.lines[track]]
    frame = Excerpt(drawing, Release(), drawn, ()).frame
    if not is_sound(frame):
        return None
    lanes = dict(zip(drawn, by_track(frame, lane_offsets(frame)), strict=True))
    return replace(drawing, lanes=[lanes.get(track, {}) for track in range(len(drawing.plan.ends))])


def _is_drawable(line: Line) -> bool:
    pieces = pairwise(line)
    return all(a.radius > 0 < b.radius and (a.radius == b.radius) != (a.angle == b.angle) for a, b in pieces)
