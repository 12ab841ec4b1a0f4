"""Whether a gesture, once it is laid out, did what the author asked and spoilt nothing else."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from mapgen.diagnostics import Diagnostic
from mapgen.drawn.crowding import is_on_its_side
from mapgen.drawn.kept import is_noticed
from mapgen.drawn.labels import Name
from mapgen.drawn.layout import Layout
from mapgen.drawn.misses import hindrance, miss_of
from mapgen.drawn.unfitted import unfitted_warnings
from mapgen.editing.drawing import Drawing
from mapgen.editing.gestures import Edit
from mapgen.editing.refusal import Refusal
from mapgen.network import Network, Station
from mapgen.reading.report import listing, quote

MET_DEGREES = 0.5  # by which a bearing may be missed without a word
STILL = 0.5  # units, by less than which a drag has moved nothing
MOST_NAMED = 3  # of the other stations that have moved
MAKE_ROOM = "move what is in the way first"


@dataclass(frozen=True)
class Trial:
    """`warnings` are those of reading the map and of laying it out."""

    network: Network
    layout: Layout
    warnings: tuple[Diagnostic, ...] = ()

    @property
    def drawing(self) -> Drawing:
        return Drawing(self.network, self.layout.geometry, is_kept=self.layout.moved is not None)

    def name_of(self, key: str) -> Name | None:
        return next((name for name in self.layout.labels.names if name.station == key), None)

    def by_subject(self) -> dict[str | tuple[str, str], Diagnostic]:
        """A missed bearing or ring is the same warning whatever figure it gives. A lost design is asked about."""
        keys = {
            span: (key, word)
            for key, station in self.network.stations.items()
            for word, span in (("bearing", station.bearing_span), ("ring", station.ring_span))
        }
        unfitted = list(unfitted_warnings(self.network, self.layout))
        return {keys.get(each.span, each.message): each for each in self.warnings if each not in unfitted}


class Verdict(NamedTuple):
    """`remark` is for the card. A gesture with a `question` is written only if the author agrees to it."""

    remark: str
    question: str = ""


def judge(before: Trial, after: Trial, edit: Edit, is_dragged: bool = False) -> Verdict:
    """Raises Refusal, whose message says why `edit.aim` cannot be done."""
    known = before.by_subject().keys() - set(edit.placed)
    key, remarks = edit.placed[0][0] if edit.placed else "", []
    spoilt = {subject: warning for subject, warning in after.by_subject().items() if subject not in known}
    for word in (word for other, word in edit.placed if other == key):
        station = after.network.stations[key]
        if (key, word) in spoilt:
            raise _hindered(after, station, word)
        if word == "label":
            _check_label(after, station)
        elif word == "bearing":
            remarks.append(_check_bearing(before, after, station))
    for subject, warning in spoilt.items():
        if isinstance(subject, tuple):
            name, word = quote(after.network.stations[subject[0]].name), subject[1]
            raise Refusal(
                f"{name} would no longer be where its `{word}` puts it", f"set that `{word}` to Auto first"
            )
        raise Refusal(f"when it was tried, {warning.message}", warning.hint)
    if is_dragged and edit.placed:
        _check_moved(before, after, *edit.placed[0])
    verdict = side_effects(before, after, [key])
    return verdict._replace(remark=" ".join(filter(None, [*remarks, verdict.remark])))


def side_effects(before: Trial, after: Trial, meant: Collection[str] = ()) -> Verdict:
    """Of the stations that have moved, but for those that were `meant` to. One is nudged if no reader would notice."""
    was, now, stopping = before.layout.geometry, after.layout.geometry, after.network.stopping_lines()
    stops = [key for key in after.network.stations if stopping[key]]
    ways = {key: (was.stations[key], now.stations[key]) for key in stops if key not in meant}
    moved = [after.drawing.name(key) for key, way in ways.items() if is_noticed(*way, was.radius)]
    nudged = sum(math.dist(old.point, new.point) >= STILL for old, new in ways.values()) - len(moved)
    other = "other " if any(meant) else ""
    if not moved:
        few = f"It nudged {nudged} {other}station{'s' if nudged > 1 else ''}."
        return Verdict(few if nudged else f"No {other}station moved.")
    which = f"{len(moved)} {other}stations ({max(len(moved) / len(stops), 0.01):.0%} of the map)"
    which = listing(moved, "and") if len(moved) <= MOST_NAMED else which
    remark = f"It {'also ' if other else ''}moved {which}" + (
        f", and nudged {nudged} more." if nudged else "."
    )
    question = f"This cannot be fitted into the kept layout locally: {which} would move. Write it anyway?"
    return Verdict(remark, question if after.layout.unfitted else "")


def _hindered(after: Trial, station: Station, word: str) -> Refusal:
    geometry = after.layout.geometry
    radius, angle = geometry.stations[station.key]
    got = f"{angle % 360:.0f}°" if word == "bearing" else f"{radius / geometry.radius:.0%}"
    why = hindrance(after.network, geometry, station, word)
    hint = MAKE_ROOM if why.stations else "turn one of its hops first, so that it is free to move"
    return Refusal(f"it comes no nearer than {got}, since {why.words}", hint)


def _check_label(after: Trial, station: Station) -> None:
    if (name := after.name_of(station.key)) and not is_on_its_side(after.network, after.layout, name):
        raise Refusal("there is no room on that side", MAKE_ROOM)


def _check_bearing(before: Trial, after: Trial, station: Station) -> str:
    missed_before, missed = (
        abs(miss_of(station, each.layout.geometry, "bearing")) for each in (before, after)
    )
    if missed <= MET_DEGREES:
        return ""
    if missed > missed_before - MET_DEGREES:
        raise _hindered(after, station, "bearing")
    return f"{quote(station.name)} came as near as {after.layout.geometry.stations[station.key].angle % 360:.0f}°."


def _check_moved(before: Trial, after: Trial, key: str, word: str) -> None:
    """A map that is not kept may shrink round a station, which moves that too."""
    old, new = before.layout.geometry, after.layout.geometry
    if abs(old.radius - new.radius) + math.dist(old.stations[key].point, new.stations[key].point) >= STILL:
        return
    if word != "label":
        raise Refusal("it is there already", "drag it further, or hold Shift for finer steps")
    was, now = before.name_of(key), after.name_of(key)
    if was and now and math.dist((was.x, was.y), (now.x, now.y)) < STILL:
        raise Refusal("it is there already", "the card's arrows hold a name where it is")
