"""A drawing as a change sees it: a line of arcs and spokes for each track, which keeps its number for good."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from mapgen.compiler.graph.tracks import Tracks
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.drafts.paths import Line, Path, headings_of
from mapgen.layout.drafts.plan import Plan, TrackLanes
from mapgen.layout.terms.turning import Turning
from mapgen.numeric.arrays import Bools, Floats, Ints, side_by_side
from mapgen.shape import Place, Step

NUMBER, INNER, OUTER, FIRST, SWEEP = range(5)  # the columns of a table of pieces; angles are in degrees
MET = 0.01  # units by which a wish may be missed through rounding
SAME = 5e-5  # radii or angles that differ by less are one


@dataclass(frozen=True, eq=False)
class Drawing:
    """`lines` are by track, and then come those of the water. A track that is yet to be led has an empty one.

    `pieces` has a row for each arc and spoke. `choice` is that of the labels, as in a draft. A `ring` is a share
    of `radius`. `lanes` and `extents` are by track, as they were when the whole was last looked at.
    """

    plan: Plan
    steering: Tracks
    hub: str | None
    lines: Sequence[Line]
    pieces: Floats
    choice: Ints
    radius: float
    lanes: Sequence[TrackLanes] = ()
    extents: Floats | None = None

    @classmethod
    def of(
        cls,
        plan: Plan,
        steering: Tracks,
        hub: str | None,
        lines: Sequence[Line],
        choice: Ints | None,
        radius: float,
    ) -> "Drawing":
        choice = np.full(len(plan.items.stations), -1) if choice is None else choice
        return cls(plan, steering, hub, lines, pieces_of(enumerate(lines)), choice, radius)

    def changed(self, changes: Mapping[int, Line]) -> "Drawing":
        lines = list(self.lines)
        for number, line in changes.items():
            lines[number] = line
        others = self.pieces[~self._among(changes)]
        return replace(self, lines=lines, pieces=np.vstack([others, pieces_of(changes.items())]))

    def draft(self) -> Draft:
        """Of the whole."""
        paths = [path_of(number, line, len(self.plan.ends)) for number, line in enumerate(self.lines)]
        return replace(Draft.of(self.plan, self.hub, paths), choice=self.choice, regular=1.0)

    @property
    def water(self) -> range:
        return range(len(self.plan.ends), len(self.lines))

    def turning(self) -> Turning:
        return Turning(self.plan, self.hub, lambda track: headings_of(self.lines[track]))

    def along(self, step: Step) -> Line:
        return self.lines[step.track][:: 1 if step.forward else -1]

    def drawn_from(self, key: str) -> list[Step]:
        return [step for step in self.plan.leaving[key] if self.lines[step.track]]

    def ports(self, key: str) -> list[Place]:
        """Their angles lie within half a turn of the first's."""
        found = [self.along(step)[0] for step in self.drawn_from(key)]
        if len(set(found)) < 2:
            return found[:1]
        return list(
            dict.fromkeys(
                Place(radius, round(found[0].angle + math.remainder(angle - found[0].angle, 360), 4))
                for radius, angle in found
            )
        )

    def place(self, key: str) -> Place:
        """The middle of the ports of a station that has some."""
        if key == self.hub:
            return Place(0.0, 0.0)
        radii, angles = zip(*self.ports(key), strict=True)
        return Place((min(radii) + max(radii)) / 2, (min(angles) + max(angles)) / 2)

    def wished(self, key: str) -> Place:
        """Where its `bearing` and `ring` would have a station."""
        here, bearing, ring = self.place(key), self.plan.bearings.get(key), self.plan.rings.get(key)
        if key == self.hub:
            return here
        if isinstance(ring, str):
            radius = self.place(ring).radius if ring != self.hub and self.ports(ring) else here.radius
        else:
            radius = here.radius if ring is None else ring * self.radius
        return Place(
            radius, here.angle + (0.0 if bearing is None else math.remainder(bearing - here.angle, 360))
        )

    def miss(self, key: str) -> float:
        """How far a station is from there."""
        return math.dist(self.place(key).point, self.wished(key).point)

    def pieces_on(self, numbers: Collection[int]) -> Floats:
        return self.pieces[self._among(numbers)]

    def near(self, pieces: Floats, distance: float) -> set[int]:
        """The lines that come within about that distance of any of some pieces."""
        if not len(pieces):
            return set()
        return _numbers(_within(_within(self.pieces, window_of(pieces)[None], distance), pieces, distance))

    def on_levels(self, radii: Iterable[float], angles: Iterable[float]) -> set[int]:
        """The lines that have an end or a bend at any of these."""
        rings, columns, own = np.array(list(radii)), np.array(list(angles)), self.pieces
        on_ring = np.abs(own[:, [INNER, OUTER], None] - rings) < SAME
        ends = side_by_side(own[:, FIRST], own[:, FIRST] + own[:, SWEEP])
        on_column = (ends[:, :, None] - columns + SAME) % 360 < 2 * SAME
        return _numbers(own[on_ring.any((1, 2)) | on_column.any((1, 2))])

    def crossings(self, numbers: Collection[int], others: Collection[int]) -> int:
        """The points at which some lines cross those others."""
        found: set[tuple[float, float]] = set()
        for first, second in ((numbers, others), (others, numbers)):
            arcs, spokes = self.pieces_on(first), self.pieces_on(second)
            arcs, spokes = arcs[arcs[:, SWEEP] > 0], spokes[spokes[:, SWEEP] == 0]
            along = (spokes[:, FIRST] - arcs[:, FIRST, None]) % 360
            meet = (spokes[:, INNER] < arcs[:, INNER, None]) & (arcs[:, INNER, None] < spokes[:, OUTER])
            arc, spoke = np.nonzero(meet & (along > SAME) & (along < arcs[:, SWEEP, None] - SAME))
            found.update(zip(arcs[arc, INNER].tolist(), spokes[spoke, FIRST].round(4).tolist(), strict=True))
        return len(found)

    def _among(self, numbers: Collection[int]) -> Bools:
        wanted = np.zeros(len(self.lines), bool)
        wanted[list(numbers)] = True
        return np.asarray(wanted[self.pieces[:, NUMBER].astype(np.intp)])


def path_of(number: int, line: Line, tracks: int) -> Path:
    return Path((Step(number, True),) if number < tracks else (), line)


def pieces_of(lines: Iterable[tuple[int, Line]]) -> Floats:
    rows = [
        (number, min(r0, r1), max(r0, r1), min(a0, a1) % 360, abs(a1 - a0))
        for number, line in lines
        for (r0, a0), (r1, a1) in pairwise(line)
    ]
    return np.array(rows, float).reshape(-1, 5)


def window_of(pieces: Floats) -> Floats:
    """The one box that holds them all, and leaves out the widest gap between them."""
    firsts = np.sort(pieces[:, FIRST])
    lasts = np.maximum.accumulate((pieces[:, FIRST] + pieces[:, SWEEP])[np.argsort(pieces[:, FIRST])])
    gaps = firsts - np.maximum(np.append(-np.inf, lasts[:-1]), lasts[-1] - 360)
    widest = int(gaps.argmax())
    return np.array(
        [-1, pieces[:, INNER].min(), pieces[:, OUTER].max(), firsts[widest], 360 - max(gaps[widest], 0)]
    )


def _within(boxes: Floats, others: Floats, distance: float) -> Floats:
    """The boxes that come within that distance of any of the others."""
    rows, columns = np.nonzero(
        (boxes[:, INNER, None] - distance < others[:, OUTER])
        & (others[:, INNER] < boxes[:, OUTER, None] + distance)
    )
    one, other = boxes.T.take(rows, 1), others.T.take(columns, 1)
    inner, outer = np.maximum(one[INNER], other[INNER]), np.minimum(one[OUTER], other[OUTER])
    ahead = other[FIRST] - one[FIRST]
    ahead -= 360 * np.floor(ahead / 360)
    turn = np.maximum(np.minimum(ahead - one[SWEEP], 360 - ahead - other[SWEEP]), 0)
    across = 2 * np.minimum(inner, outer) * np.sin(np.radians(turn) / 2)
    is_near = np.maximum(inner - outer, 0) ** 2 + across**2 < distance**2
    return boxes[np.bincount(rows[is_near], minlength=len(boxes)) > 0]


def _numbers(pieces: Floats) -> set[int]:
    return set(pieces[:, NUMBER].astype(int).tolist())
