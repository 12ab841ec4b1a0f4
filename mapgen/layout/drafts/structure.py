"""What follows from a frame alone, worked out once for all the drafts that share it."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from mapgen.layout.compaction.separation import Parts
from mapgen.layout.drafts.bulk import Bulk
from mapgen.layout.drafts.frame import Frame
from mapgen.layout.drafts.paths import track_headings
from mapgen.numeric.arrays import Bools, Floats, Ints

MOST_EDGES_IN_A_WOBBLE = 3  # a stretch of more is long enough by itself


class Structure:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame

    @cached_property
    def bulk(self) -> Bulk:
        return Bulk(self.frame)

    @cached_property
    def parts(self) -> Parts:
        return Parts(self.bulk)

    @cached_property
    def off_hub(self) -> Bools:
        """By station."""
        return np.array([key != self.frame.hub for key in self.frame.plan.keys])

    @cached_property
    def station_nodes(self) -> Ints:
        """The two seats of each station. The hub and the sliding stops have none, and get node 0."""
        return np.array([self.frame.seats.get(key, (0, 0)) for key in self.frame.plan.keys])

    @cached_property
    def sliding(self) -> tuple[Ints, Ints, Floats]:
        """For each sliding stop: its number, its path, and its share of the way along that."""
        plan = self.frame.plan
        table = np.array(
            [
                (plan.numbers[plan.station(step)], path, index / len(steps))
                for path, steps in enumerate(self.frame.steps)
                for index, step in enumerate(steps[1:], 1)
            ]
        ).reshape(-1, 3)
        return table[:, 0].astype(np.intp), table[:, 1].astype(np.intp), table[:, 2]

    @cached_property
    def name_sizes(self) -> Floats:
        """For each path, the mean of the plan's at both ends of its tracks."""
        frame, plan = self.frame, self.frame.plan
        ends = plan.track_stations[[step.track for steps in frame.steps for step in steps]]
        sums = np.zeros((len(frame.steps), 2))
        np.add.at(sums, np.repeat(np.arange(len(sums)), frame.hops), plan.name_sizes[ends].mean(1))
        return np.asarray(sums / np.maximum(frame.hops, 1)[:, None])

    @cached_property
    def meeting_ends(self) -> Ints:
        """For each path, how many of its ends are stations where more than two tracks meet."""
        plan = self.frame.plan
        ends = [(steps[0], steps[-1].back) if steps else () for steps in self.frame.steps]
        return np.array([sum(len(plan.leaving[plan.station(step)]) > 2 for step in own) for own in ends])

    @cached_property
    def spokes(self) -> Ints:
        """The edges of track that are spokes."""
        return np.flatnonzero(~self.frame.is_arc & (self.frame.users > 0) & ~self.frame.is_water)

    @cached_property
    def between_bends(self) -> tuple[Ints, Ints]:
        """The short straight stretches of lines from one bend to the next, as edges and the stretch of each."""
        stretches = sorted(set(self._between_bends()))
        edges = [edge for stretch in stretches for edge in stretch]
        return np.array(edges, dtype=np.intp), np.repeat(
            np.arange(len(stretches)), list(map(len, stretches)) or 0
        )

    def _between_bends(self) -> Iterator[tuple[int, ...]]:
        frame = self.frame
        turning, onward = set(), {}
        for meeting in (each for each in frame.meetings if each.station is None or each.station != frame.hub):
            for line, one, other in meeting.ways:
                if frame.heading[one] ^ frame.heading[other] == 2:
                    onward[line, one], onward[line, other] = other, one
                else:
                    turning |= {(line, one), (line, other)}
        for line, dart in turning:
            edges = [dart // 2]
            while (
                (line, dart ^ 1) not in turning
                and (line, dart ^ 1) in onward
                and len(edges) < MOST_EDGES_IN_A_WOBBLE
            ):
                dart = onward[line, dart ^ 1]
                edges.append(dart // 2)
            if (line, dart ^ 1) in turning:
                yield tuple(sorted(edges))

    @cached_property
    def headings(self) -> dict[int, list[int]]:
        """By track."""
        frame, found = self.frame, dict[int, list[int]]()
        for steps, walk in zip(frame.steps, frame.walks, strict=True):
            found.update(track_headings(steps, (frame.heading[dart] for dart in walk)))
        return found

    @cached_property
    def neighbours(self) -> Ints:
        """The pairs of paths that meet at a plain stop."""
        plan, frame = self.frame.plan, self.frame
        path = {step.track: number for number, steps in enumerate(frame.steps) for step in steps}
        keys = [key for key in plan.keys if key in plan.plain and key in frame.seats]
        return np.array([[path[step.track] for step in plan.leaving[key]] for key in keys], np.intp).reshape(
            -1, 2
        )
