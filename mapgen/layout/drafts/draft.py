"""A draft: a shape, a level for each of its rings and columns, and a place for each name. It never changes."""

import math
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from mapgen.drawn.geometry import Geometry
from mapgen.drawn.misses import greatest_share
from mapgen.layout.compaction.forms import Forms
from mapgen.layout.drafts.bulk import Bulk
from mapgen.layout.drafts.frame import Frame
from mapgen.layout.drafts.paths import DECIMALS, Path, rounded
from mapgen.layout.drafts.plan import Plan
from mapgen.layout.drafts.structure import Structure
from mapgen.network import Coordinates
from mapgen.numeric.arrays import Bools, Floats, Ints, Points, group_max, side_by_side
from mapgen.quality import weights
from mapgen.shape import Place, Track

INSISTING = 4.0  # a firmness
STRAIGHT = math.radians(2)
SHORTEST_LEVER = 40.0
NARROWEST_HOP = 20.0  # that sliding stops are expected to need
DIRECTIONS_SAMPLED = np.linspace(0.125, 0.875, 4)  # shares of an arc


class Aims(NamedTuple):
    """The sketch that guides a new drawing, which is the ground if it is `geographic`. It is no part of the score."""

    radii: Floats
    angles: Floats
    geographic: bool
    trusts: Floats  # 1 for a station with coordinates, and less where its place is made up


class Anchors(NamedTuple):
    """The levels of a kept drawing, and how firmly each is held there. One that an edit has added is not held."""

    levels: Floats
    holds: Floats


class Surroundings(NamedTuple):
    """What the rest of a map means to an excerpt: how far it reaches, as `terms/sheet` measures, and its radii."""

    extents: tuple[float, ...]
    radii: tuple[float, ...]


class Reserved(NamedTuple):
    """By label, for an edition: the candidate that starts from the room which the union keeps for it, or -1; the
    middle of that room; and whether the label is left out."""

    codes: Ints
    centres: Points
    hidden: Bools


class Sites(NamedTuple):
    """Points that each lie a `share` of the way from the node `one` to the node `other`."""

    one: Ints
    other: Ints
    share: Floats

    def take(self, which: Ints | Bools) -> "Sites":
        return Sites(self.one[which], self.other[which], self.share[which])


@dataclass(frozen=True, eq=False)
class Draft:
    """`choice` has the candidate of each label, or is None while names are only guessed at.

    `firmness` is the share of their full stiffness with which names hold their room. `regular` is the factor on
    the force with which spokes are pulled onto the grid and into line, and arcs onto shared circles. One that
    `is_rough` only shows what its shape is worth, and need not be upright. The `held` levels of an excerpt
    cannot move at all.
    """

    structure: Structure
    levels: Floats
    aims: Aims | None = None
    anchors: Anchors | None = None
    choice: Ints | None = None
    firmness: float = 1.0
    regular: float = 0.0
    is_rough: bool = False
    held: Bools | None = None
    surroundings: Surroundings | None = None
    reserved: Reserved | None = None

    @classmethod
    def of(cls, plan: Plan, hub: str | None, paths: Sequence[Path], aims: Aims | None = None) -> "Draft":
        frame = Frame(plan, hub, paths)
        return cls(Structure(frame), frame.start, aims)

    def but(self, **changes: Any) -> "Draft":
        """With the same structure and levels, and so with all that has been worked out from those."""
        draft = copy(self)
        vars(draft).update(changes)
        return draft

    def reshaped(self, paths: Sequence[Path]) -> "Draft":
        frame = Frame(self.plan, self.frame.hub, paths)
        return replace(self, structure=Structure(frame), levels=frame.start, anchors=None)

    @property
    def frame(self) -> Frame:
        return self.structure.frame

    @property
    def bulk(self) -> Bulk:
        return self.structure.bulk

    @property
    def plan(self) -> Plan:
        return self.frame.plan

    @cached_property
    def paths(self) -> list[Path]:
        return self.frame.paths(self.levels)

    @cached_property
    def nodes(self) -> Points:
        """In the picture, as `x + 1j * y`."""
        return polar(self.levels[self.frame.ring], self.levels[self.frame.column])

    @cached_property
    def sweeps(self) -> Floats:
        """By edge; 0 for a spoke."""
        frame = self.frame
        return np.asarray(
            self.levels[frame.column[frame.head]] - self.levels[frame.column[frame.tail]] + frame.lap
        )

    @property
    def insists(self) -> bool:
        """Whether names have stopped hoping for room from a sideways move."""
        return self.firmness >= INSISTING

    @property
    def resistance(self) -> float:
        """The factor on what must not give way to names, as their force grows."""
        return math.sqrt(max(self.firmness, 1.0))

    @property
    def hardness(self) -> float:
        """The stiffness of the room between inks."""
        return weights.APART * self.resistance

    @cached_property
    def has_disc(self) -> bool:
        """Whether there is a hub whose marker is a disc. One on a straight track is marked like any stop."""
        rim = self.frame.rim
        return len(rim) > 2 or (len(rim) == 2 and abs(float(self.sweeps[rim[0]]) - math.pi) > STRAIGHT)

    @cached_property
    def levers(self) -> Floats:
        """How far the outermost node of each level moves for each unit that the level changes."""
        found = group_max(self.frame.column, self.levels[self.frame.ring], self.frame.size, SHORTEST_LEVER)
        found[: self.frame.rings] = 1.0
        return found

    @cached_property
    def lengths(self) -> Forms:
        """By edge."""
        frame, is_arc = self.frame, self.frame.is_arc
        rings = frame.ring[frame.tail]
        ends = (
            np.where(is_arc, frame.column[nodes], frame.ring[nodes]) for nodes in (frame.head, frame.tail)
        )
        levels, lever = side_by_side(*ends, rings), np.where(is_arc, self.levels[rings], 1.0)
        values = lever * (self.levels[levels[:, 0]] - self.levels[levels[:, 1]] + frame.lap)
        return Forms(values, levels, side_by_side(lever, -lever, self.sweeps))

    @cached_property
    def needs(self) -> Floats:
        """For each dart of each path, the length that a stop is expected to need there.

        On a steep run names stack like the rows of a table. On a level one they stand above and below in turn.
        """
        frame = self.frame
        darts, paths = frame.walked
        edges = darts // 2
        angles = (
            self.levels[frame.column[frame.tail[edges]], None] + self.sweeps[edges, None] * DIRECTIONS_SAMPLED
        )
        steep = np.abs(np.where(frame.is_arc[edges, None], np.sin(angles), np.cos(angles)))
        width, height = self.structure.name_sizes[paths].T[:, :, None]
        bundle = np.ptp(self.bulk.sides[edges], axis=1)[:, None]
        stacked = (height + 4 + bundle / 4 * (1 - steep**2)) / np.maximum(steep, 0.05) ** 1.2
        needs = np.maximum(np.minimum(stacked, 0.55 * width + 12), NARROWEST_HOP)
        return np.asarray(1 / (1 / needs).mean(1))

    @cached_property
    def seats(self) -> tuple[Ints, Floats]:
        """For each sliding stop, the index of its dart among those walked, and its share of the way along that."""
        frame = self.frame
        darts, paths = frame.walked
        capacity = self.lengths.values[darts // 2] / self.needs * (frame.users[darts // 2] == 1)
        ends = np.cumsum(capacity)
        _, path, share = self.structure.sliding
        totals = np.bincount(paths, capacity)
        goals = np.cumsum(totals)[path] - totals[path] * (1 - share)
        index = np.searchsorted(ends, goals)
        return index, 1 - (ends[index] - goals) / capacity[index]

    @cached_property
    def sites(self) -> tuple[Sites, Floats]:
        """By station, and the whole turns between the columns of each one's two nodes."""
        frame = self.frame
        one, other = self.structure.station_nodes.T.copy()
        share = np.full(len(one), 0.5)
        laps = (
            np.ceil((frame.start[frame.column[one]] - frame.start[frame.column[other]]) / math.tau) * math.tau
        )
        if frame.has_sliding_stops:
            stations, (index, along) = self.structure.sliding[0], self.seats
            darts = frame.walked[0][index]
            one[stations], other[stations], laps[stations] = (
                values[darts // 2] for values in (frame.tail, frame.head, frame.lap)
            )
            share[stations] = np.where(darts % 2, 1 - along, along)
        return Sites(one, other, share), laps

    @cached_property
    def radii(self) -> Forms:
        """By station."""
        return self._between(self.frame.ring) * self.structure.off_hub.astype(float)

    @cached_property
    def angles(self) -> Forms:
        """By station."""
        sites, laps = self.sites
        return self._between(self.frame.column) + sites.share * laps

    @cached_property
    def stations(self) -> Points:
        return polar(self.radii.values, self.angles.values)

    def geometry(self, centre: Coordinates | None = None) -> Geometry:
        """The stops must be seated."""
        frame, plan = self.frame, self.plan
        angles = np.degrees(self.angles.values) * self.structure.off_hub
        places = rounded(
            [Place(*place) for place in zip(self.radii.values.tolist(), angles.tolist(), strict=True)]
        )
        outermost = max(place.radius for place in places)
        return Geometry(
            stations=dict(zip(plan.keys, places, strict=True)),
            tracks=tuple(
                Track(ends, lines, path.places)
                for ends, lines, path in zip(plan.ends, plan.lines, self.paths, strict=False)
            ),
            courses=plan.courses,
            hub=frame.hub,
            crossings=sum(map(frame.is_crossing, frame.meetings)),
            centre=centre,
            radius=plan.radius or round(outermost / greatest_share(plan.network), DECIMALS),
        )

    def _between(self, runs: Ints) -> Forms:
        one, other, share = self.sites[0]
        levels, slopes = side_by_side(runs[one], runs[other]), side_by_side(1 - share, share)
        return Forms((self.levels[levels] * slopes).sum(1), levels, slopes)

    def along(self, sites: Sites, points: Points, directions: Points) -> Forms:
        """How far each point lies in a direction, as it moves with its site."""
        frame, (one, other, share) = self.frame, sites
        turned = points.conj() * directions
        outwards, round_ = turned.real / np.maximum(np.abs(points), 1e-9), turned.imag
        levels = side_by_side(frame.ring[one], frame.ring[other], frame.column[one], frame.column[other])
        slopes = side_by_side(outwards * (1 - share), outwards * share, round_ * (1 - share), round_ * share)
        return Forms(turned.real, levels, slopes)


def polar(radii: Floats, angles: Floats) -> Points:
    return np.asarray(-1j * radii * np.exp(1j * angles))
