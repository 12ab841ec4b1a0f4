"""All that the layout needs to know of a network before any shape or place is chosen."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mapgen.compiler.graph.geography import project
from mapgen.compiler.graph.tracks import Tracks
from mapgen.courses import through_steps
from mapgen.drawn.inputs import stroke_keys
from mapgen.drawn.misses import greatest_share
from mapgen.drawn.passages import Passage
from mapgen.layout.editions.room import roomy_blocks
from mapgen.layout.naming.items import Items, label_items
from mapgen.metrics import LINE_WIDTHS, NAME_SIZE
from mapgen.network import Network
from mapgen.numeric.arrays import Floats, Ints, Points
from mapgen.roles import Role, station_roles
from mapgen.shape import Courses, Shape, Step
from mapgen.type.font import Font
from mapgen.type.wrapping import Block

# For each piece of a track and the lines that run along it, which may be more on a stem: the offset of each line.
TrackLanes = Mapping[tuple[int, tuple[str, ...]], Mapping[str, float]]


@dataclass(frozen=True, eq=False)
class Plan:
    """`ends` and `lines` are by track. Steering leaves no choice in the headings of the `rigid` tracks.

    `radius` is the fixed one of a kept map, of which each `ring` is a share.
    """

    network: Network
    font: Font
    ends: Sequence[tuple[str, str]]
    lines: Sequence[tuple[str, ...]]
    courses: Courses
    rigid: frozenset[int]
    radius: float | None = None

    @classmethod
    def of(cls, network: Network, font: Font, source: Shape | Tracks, radius: float | None = None) -> "Plan":
        ends, lines = [track.ends for track in source.tracks], [tuple(track.lines) for track in source.tracks]
        return cls(network, font, ends, lines, source.courses, source.rigid_tracks, radius)

    @property
    def is_whole(self) -> bool:
        """An excerpt's is not, and has none of the terms that only a whole map has."""
        return True

    def station(self, step: Step) -> str:
        """The one that a step leaves."""
        return self.ends[step.track][not step.forward]

    @cached_property
    def keys(self) -> list[str]:
        """The stations, in the order in which arrays hold them."""
        return list(self.network.stations)

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {key: number for number, key in enumerate(self.keys)}

    @cached_property
    def track_stations(self) -> Ints:
        """The numbers of the two ends of each track."""
        return np.array([[self.numbers[key] for key in ends] for ends in self.ends])

    @cached_property
    def leaving(self) -> dict[str, list[Step]]:
        steps: dict[str, list[Step]] = defaultdict(list)
        for track, (start, end) in enumerate(self.ends):
            steps[start].append(Step(track, True))
            steps[end].append(Step(track, False))
        return dict(steps)

    @cached_property
    def degrees(self) -> Ints:
        """How many tracks each station has."""
        return np.array([len(self.leaving[key]) for key in self.keys])

    @cached_property
    def passages(self) -> dict[str, list[Passage]]:
        found: dict[str, list[Passage]] = {key: [] for key in self.keys}
        for line, one, other in through_steps(self.network, self.courses, self.ends):
            found[self.station(one)].append(Passage(line, one, other))
        return found

    @cached_property
    def plain(self) -> frozenset[str]:
        """The stations with two tracks, where every line goes on from one to the other."""
        return frozenset(
            key
            for key, steps in self.leaving.items()
            if [len(self.lines[step.track]) for step in steps] == [len(self.passages[key])] * 2
        )

    @cached_property
    def through(self) -> dict[Step, dict[Step, tuple[str, ...]]]:
        """For each end of each track, the ends by which lines go on from it, and those lines."""
        found: dict[Step, dict[Step, tuple[str, ...]]] = {
            step: {} for steps in self.leaving.values() for step in steps
        }
        for line, one, other in (way for ways in self.passages.values() for way in ways):
            found[one][other] = found[other][one] = (*found[one].get(other, ()), line)
        return found

    @cached_property
    def parting(self) -> frozenset[int]:
        """The tracks from which a line goes on by more than one way."""
        onward = ((step, sum(ways.values(), ())) for step, ways in self.through.items() if len(ways) > 1)
        return frozenset(step.track for step, lines in onward if len(set(lines)) < len(lines))

    def run_from(self, step: Step, hub: str | None = None) -> list[Step]:
        """That step, and those that follow it through plain stops."""
        steps = [step]
        while (key := self.station(steps[-1].back)) in self.plain and key not in (hub, self.station(step)):
            steps.append(next(each for each in self.leaving[key] if each != steps[-1].back))
        return steps

    @cached_property
    def tails(self) -> dict[int, tuple[Step, ...]]:
        """For each track of a *tail*, which is a run that leads to a dead end: that run, from its tip."""
        runs = (tuple(self.run_from(steps[0])) for steps in self.leaving.values() if len(steps) == 1)
        return {step.track: run for run in runs for step in run}

    @cached_property
    def walks(self) -> Sequence[tuple[str, str]]:
        return self.network.walks

    @cached_property
    def walk_ends(self) -> frozenset[str]:
        return frozenset(key for walk in self.walks for key in walk)

    @cached_property
    def bearings(self) -> dict[str, float]:
        return self.network.bearings()

    @cached_property
    def rings(self) -> dict[str, float | str]:
        """A share, or the station whose circle it is. With no fixed radius none can be over 100%."""
        scale = 1.0 if self.radius else greatest_share(self.network)
        wishes = {key: station.ring for key, station in self.network.stations.items() if station.ring}
        return {key: ring if isinstance(ring, str) else ring / scale for key, ring in wishes.items()}

    @cached_property
    def followers(self) -> dict[str, list[str]]:
        """For each station that a `ring` names, those that name it."""
        found = defaultdict(list)
        for key, ring in self.rings.items():
            if isinstance(ring, str):
                found[ring].append(key)
        return dict(found)

    @cached_property
    def lanes(self) -> Sequence[TrackLanes]:
        """By track, those that are known already. Only an excerpt has any."""
        return ()

    @property
    def is_placed(self) -> bool:
        return bool(self.bearings or self.rings)

    @cached_property
    def ground(self) -> Points:
        """By station, where it lies on the ground, with y growing southwards; NaN without coordinates."""
        points = project(self.network)[1]
        return np.array([complex(*points.get(key, (np.nan, np.nan))) for key in self.keys]).conj()

    @cached_property
    def has_ground(self) -> bool:
        return bool(np.isfinite(self.ground).any())

    @cached_property
    def stopping(self) -> dict[str, tuple[str, ...]]:
        return self.network.stopping_lines()

    @cached_property
    def roles(self) -> dict[str, Role]:
        return station_roles(self.network)

    @cached_property
    def blocks(self) -> dict[str, tuple[Block, ...]]:
        return roomy_blocks(self.network, self.font)

    @cached_property
    def name_sizes(self) -> Floats:
        """By station, the width of its name when wrapped, and its height when not."""
        blocks = map(self.blocks.get, self.keys)
        return np.array([(own[:2][-1].width, own[0].height) if own else (0.0, NAME_SIZE) for own in blocks])

    @cached_property
    def items(self) -> Items:
        return label_items(self.network, self.font, self.blocks)

    @cached_property
    def labels_at(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for label, station in enumerate(self.items.stations.tolist()):
            found[self.keys[station]].append(label)
        return dict(found)

    @cached_property
    def widths(self) -> dict[str, float]:
        return {key: LINE_WIDTHS[line.width] for key, line in self.network.lines.items()}

    @cached_property
    def strokes(self) -> Sequence[Mapping[str, Hashable]]:
        """For each track, a key for each of its lines. Lines with equal keys share a stroke."""
        return stroke_keys(self.network, self.courses, self.ends)
