"""Finds what has been edited since a map was kept, and makes each edit as a local change."""

import math
from bisect import insort
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from mapgen.drawn.kept import Cause, is_noticed, wish_key
from mapgen.layout.change.change import EVERY_REACH, HOPS_ALONG, Changed, carried, change
from mapgen.layout.change.drawing import MET, Drawing
from mapgen.layout.change.estimate import estimate
from mapgen.layout.change.leading import lead
from mapgen.layout.change.release import Release, with_station
from mapgen.layout.change.siting import Site
from mapgen.layout.change.steering import disobedient
from mapgen.layout.drafts.plan import Plan
from mapgen.layout.kept.releases import groups_of, ways_to_lead
from mapgen.layout.naming import slots
from mapgen.layout.terms.harmony import EXACT_RADIUS
from mapgen.quality import weights

FEW = 3  # stations that an edit may push aside before another way is sought
RELEASES_SETTLED = 4  # of the ways to lead an edit's tracks, the cheapest first


class Edited(NamedTuple):
    """`stuck` is the edit for which there is no way, if there is one. `missed` are the stations out of place."""

    drawing: Drawing
    upsets: Mapping[Cause, int]
    stuck: Cause | None = None
    missed: Sequence[str] = ()


def edited(drawing: Drawing, stops: Collection[str], outermost: str | None, known: Collection[str]) -> Edited:
    """With its new `stops`, tracks, places and names, in that order. Wishes `known` to be out of reach are left.

    An earlier edit may take the room that a wish needs. So if some are missed, it is tried with those first.
    """
    plan = drawing.plan
    wishing = [key for key in plan.keys if key in plan.bearings or key in plan.rings]
    wishing = [key for key in wishing if wish_key(plan.network, key) not in known]

    def after(first: Sequence[str]) -> Edited:
        editor = Editor(drawing, outermost)
        editor.add_stops(stops)
        editor.place(first)
        if stuck := editor.lead_tracks():
            return Edited(editor.drawing, editor.upsets, stuck)
        editor.place(wishing)
        editor.move_labels(known)
        missed = [key for key in wishing if editor.drawing.miss(key) >= MET]
        return Edited(editor.drawing, editor.upsets, None, missed)

    found = after(())
    if found.missed and {cause.station for cause in found.upsets} - set(found.missed):
        other = after(found.missed)
        if not other.stuck and len(other.missed) < len(found.missed):
            return other
    return found


class Editor:
    """`drawing` has the edits so far. `upsets` counts, for each, the stations that it has pushed out of place."""

    def __init__(self, drawing: Drawing, outermost: str | None) -> None:
        self.drawing, self.plan, self._outermost = drawing, drawing.plan, outermost
        self.upsets: dict[Cause, int] = {}

    def add_stops(self, keys: Collection[str]) -> None:
        """Those on track that was kept. A junction needs no room, and is none."""
        own = {step.track for key in keys for step in self.plan.leaving[key] if self.drawing.ports(key)}
        for tracks in groups_of(self.plan, own):
            stops = frozenset(key for track in tracks for key in self.plan.ends[track] if key in keys)
            self._accept(
                Cause(min(stops), "station"), change(self.drawing, Release(stations=stops, is_edit=True))
            )

    def lead_tracks(self) -> Cause | None:
        """Those that are new, or steered anew. Returns the edit for which there is no way, if there is one."""
        groups = list(groups_of(self.plan, self._unled()))
        for number, tracks in enumerate(groups):
            first = min(tracks)
            new = [
                key
                for track in sorted(tracks)
                for key in self.plan.ends[track]
                if not self.drawing.ports(key)
            ]
            cause = (
                Cause(new[0], "station")
                if new
                else Cause(self.plan.ends[first][0], "hop", self.plan.ends[first][1])
            )
            # Until its turn comes, a track that disobeys lies where it was, and its steering is not asked.
            later = frozenset(track for group in groups[number + 1 :] for track in group)
            likely, resorts = (
                [replace(each, excused=later - each.tracks) for each in own]
                for own in ways_to_lead(self.drawing, tracks)
            )
            if not self._accept(cause, self._best(likely, resorts)):
                return cause
        return None

    def _unled(self) -> set[int]:
        drawn = {track: line for track, line in enumerate(self.drawing.lines[: len(self.plan.ends)]) if line}
        return disobedient(self.drawing.steering, drawn) | (set(range(len(self.plan.ends))) - drawn.keys())

    def place(self, keys: Sequence[str]) -> None:
        """Meets the `bearing` and `ring` of each, and a `ring` that names another after that one's own."""
        unled = cache(lambda: frozenset(self._unled()))
        for key in sorted(keys, key=lambda key: _depth(self.plan, key)):
            if self.drawing.ports(key) and self.drawing.miss(key) >= MET:
                self._move(key, Release(wishes=frozenset([key]), excused=unled(), is_edit=True))

    def _move(self, key: str, asked: Release) -> None:
        """With its spoke or circle; or if that upsets more, alone, and its lines take bends to follow it."""
        plan, start = self.plan, self.drawing
        here, there, outermost = start.place(key), start.wished(key), self._outermost
        pinned = frozenset([outermost] if outermost and start.place(outermost).radius != here.radius else ())
        own = {other for track in carried(start, [key]) for other in plan.ends[track]}
        found = [change(start, asked, pinned=pinned)]
        if not found[0] or self._price(found[0], own) > 2 * weights.BEND:
            site = Site(there, key in plan.rings, key in plan.bearings)
            alone = with_station(start, asked, key, site, 2 * HOPS_ALONG)
            found.append(change(start, alone, EVERY_REACH[:3], pinned))
        best = min(filter(None, found), key=lambda each: self._price(each, own), default=None)
        if best and best.miss < start.miss(key):
            is_round = math.radians(abs(there.angle - here.angle)) * here.radius > abs(
                there.radius - here.radius
            )
            self._accept(Cause(key, "bearing" if is_round else "ring"), best, own)

    def move_labels(self, known: Collection[str]) -> None:
        """A `label` moves no station. A name with no slot, since it has been changed, may."""
        items, keys = self.plan.items, self.plan.keys
        for station in dict.fromkeys(items.stations[self.drawing.choice < 0].tolist()):
            if (self.drawing.choice[items.stations == station] < 0).any():
                asked = Release(names=frozenset([keys[station]]), is_edit=True)
                self._accept(Cause(keys[station], "station"), change(self.drawing, asked))
        misplaced = slots.misses(items.wishes, self.drawing.choice % slots.COUNT) > 0
        for station in items.stations[misplaced].tolist():
            if wish_key(self.plan.network, keys[station], of_label=True) not in known:
                asked = Release(names=frozenset([keys[station]]), is_edit=True)
                self._accept(Cause(keys[station], "station"), change(self.drawing, asked, [0]))

    def _best(self, likely: Sequence[Release], resorts: Sequence[Release]) -> Changed | None:
        """They come the smallest first, and the first that is cheap and disturbs little ends the looking.

        The `resorts` are led only once the others have given no way, or a poor one.
        """
        best, ways, left = None, list[tuple[float, Release]](), [*likely, *resorts]
        for tries in range(RELEASES_SETTLED):
            while len(left) > len(resorts) * bool(ways and not tries) and not (
                ways and ways[0][0] < weights.BEND + weights.HIDDEN_TURN
            ):
                release = left.pop(0)
                if (led := lead(self.drawing, release)) is not None:
                    price = estimate(led, release.tracks) - estimate(self.drawing, release.tracks)
                    # What is wholly new has nothing to be compared with, and is tried as it comes.
                    price *= bool(len(self.drawing.pieces_on(release.tracks)))
                    insort(
                        ways,
                        (price + self._displacement(led, release.tracks), release),
                        key=lambda way: way[0],
                    )
            if not ways:
                break
            release = ways.pop(0)[1]
            best = min(filter(None, (best, change(self.drawing, release))), key=self._price, default=None)
            if (
                best
                and not best.faults
                and len(self._noticed(best.drawing, best.free) - best.excerpt.loose) <= FEW
            ):
                break
        return best

    def _price(self, changed: Changed, own: Collection[str] = ()) -> float:
        """Of what a change has done, but for moving the stations that are its `own`."""
        tracks = changed.excerpt.release.tracks
        # However far a wish is missed, a fault is worse.
        missed = (changed.miss > 2 * EXACT_RADIUS) * (2 - weights.HOP / (changed.miss + weights.HOP))
        return (
            weights.FAULT * (2 * changed.faults + missed)
            + estimate(changed.drawing, tracks)
            - estimate(self.drawing, tracks)
            + weights.DISPLACED * len(self._noticed(changed.drawing, changed.free) - set(own))
        )

    def _displacement(self, led: Drawing, tracks: Collection[int]) -> float:
        """A station where lines meet counts for more than a plain stop."""
        return weights.DISPLACED * sum(len(self.plan.leaving[key]) - 1 for key in self._noticed(led, tracks))

    def _noticed(self, after: Drawing, lines: Collection[int]) -> set[str]:
        before = self.drawing
        keys = {key for track in lines if track not in before.water for key in self.plan.ends[track]}
        return {
            key
            for key in keys
            if before.ports(key) and is_noticed(before.place(key), after.place(key), before.radius)
        }

    def _accept(self, cause: Cause, changed: Changed | None, own: Collection[str] = ()) -> bool:
        if changed is None:
            return False
        self.upsets[cause] = len(
            self._noticed(changed.drawing, changed.free) - changed.excerpt.loose - set(own)
        )
        self.drawing = changed.drawing
        return True


def _depth(plan: Plan, key: str) -> int:
    """How many `ring`s lead from a station to one that names no other."""
    seen = [key]
    while isinstance(ring := plan.rings.get(seen[-1]), str) and ring not in seen:
        seen.append(ring)
    return len(seen)
