"""The room that the ink of a frame takes, which is the same at any levels.

At a node, `across` counts clockwise and `out` outwards; a pair of them is held as `across + 1j * out`.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mapgen.drawn.markers import RADII, marker_radius
from mapgen.layout.drafts.frame import Frame, Meeting, Way
from mapgen.layout.lanes.offsets import LANE_GAP, Offsets, lane_offsets
from mapgen.metrics import LINE_PITCH, LINE_WIDTH, NAME_SIZE, TICK_REACH, WATER_CORNER
from mapgen.roles import Role
from mapgen.type.wrapping import Block

TIGHTEST_CORNER = 11.0  # the radius of the innermost lane that there is always room for
STOP_CORNER = 14.0  # the same, of a bend that a stop lies on
MARKER_TO_CORNER = LINE_WIDTH + 2.0  # at least, from a marker to a bend's place, for the turn to be seen
MARKER_GAP = 7.0  # between neighbours on a track
HUB_OVERLAP = 2.0  # of the hub's disc beyond its ports
BYPASS_GAP = 2.0  # between the hub's disc and a line that goes round it
WIDEST_BYPASS = 16.0  # two lines; more would keep the hub's name too far from its disc
HUB_MARGIN = 7.5  # from the edge of a hub to the corner of a name inside it
SPOKE_SPREAD = 1.2  # times their widths, along the rim, for neighbouring spokes to be apart where they show
# A number of spokes, and the radius that the name of a hub with so many may take.
GRAND_HUBS = (3, 3.2 * NAME_SIZE), (4, 4.2 * NAME_SIZE)
HEADINGS = (1, -1j, -1, 1j)


class Footprint(NamedTuple):
    """A marker reaches `radius` beyond the box from `low` to `high`. On a bend it is a bar between those two."""

    role: Role
    low: complex
    high: complex
    radius: float
    on_bend: bool = False


class Bulk:
    """`offsets` are by edge and line, and `sides` the least and greatest that an edge's ink reaches.

    `pads` say how far the ink at each node reaches on each heading, and `least` how short an edge may be.
    `turns` marks the darts along which a corner is rounded, and `marked` the nodes under a marker.
    `inside` is the hub's name, if its disc holds that.
    `bypass` is the outer part of `hub_radius`, in which the lines that do not stop there go round the disc.
    """

    def __init__(self, frame: Frame, offsets: list[Offsets] | None = None) -> None:
        self.frame, plan = frame, frame.plan
        self.offsets = offsets or lane_offsets(frame)
        self.sides = np.zeros((len(frame.tail), 2))
        for edge, own in enumerate(self.offsets):
            if own:
                halves = [(at, plan.widths[line] / 2) for line, at in own.items()]
                self.sides[edge] = (
                    min(at - half for at, half in halves),
                    max(at + half for at, half in halves),
                )
        self.sides[frame.is_water] = -plan.network.water_width / 2, plan.network.water_width / 2
        self.pads = np.zeros((len(frame.ring), 4))
        for nodes in (frame.tail, frame.head):
            np.maximum.at(self.pads, (nodes, np.where(frame.is_arc, 1, 2)), -self.sides[:, 0])
            np.maximum.at(self.pads, (nodes, np.where(frame.is_arc, 3, 0)), self.sides[:, 1])
        lanes = self.pads.copy()
        self.footprints: dict[str, Footprint] = {}
        self.turns = np.zeros(2 * len(frame.tail), dtype=bool)
        self.inside: Block | None = None
        self.hub_radius = self.name_radius = self.bypass = 0.0
        self.marked = np.zeros(len(frame.ring), dtype=bool)
        for meeting in frame.meetings:
            if meeting.station is not None and meeting.station == frame.hub:
                self._add_hub(meeting, meeting.station)
            else:
                self.marked[frame.origin[meeting.darts[0]]] = self._add(meeting)
        self.least = self._least(lanes)

    def _add(self, meeting: Meeting) -> bool:
        """Whether there is a marker that hides the turns."""
        frame, key = self.frame, meeting.station
        turning = [way for way in meeting.ways if (frame.heading[way.one] - frame.heading[way.other]) % 2]
        stopping = frame.plan.stopping[key] if key is not None else ()
        if key is not None and stopping:
            is_point = frame.seats[key][0] == frame.seats[key][1]
            on_bend = bool(turning) and is_point and key in frame.plan.plain
            footprint = (self._bar_on_bend if on_bend else self._box)(meeting, key)
            self.footprints[key] = footprint
            radius = max(footprint.radius, self._tick(footprint))
            for node in {frame.origin[dart] for dart in meeting.darts}:
                for heading, way in enumerate(HEADINGS):
                    reach = max((footprint.low / way).real, (footprint.high / way).real) + radius
                    self.pads[node, heading] = max(self.pads[node, heading], reach)
            turning = [way for way in turning if on_bend or way.line not in stopping]
        for _, one, other in turning:
            self.turns[one] = self.turns[other] = True
        return bool(stopping)

    def _tick(self, footprint: Footprint) -> float:
        return TICK_REACH * (footprint.role == "stop" and self.frame.plan.network.look.stops == "ticks")

    def _lanes(self, darts: Sequence[int], key: str) -> tuple[list[float], list[float]]:
        """The offsets of the lanes that stop, and of those that pass."""
        stopping = self.frame.plan.stopping[key]
        lanes = [(at, line in stopping) for dart in darts for line, at in self.offsets[dart // 2].items()]
        return [at for at, stops in lanes if stops], [at for at, stops in lanes if not stops]

    def _box(self, meeting: Meeting, key: str) -> Footprint:
        role, ranges, hemmed, wide = self.frame.plan.roles[key], [], False, False
        for parity in (1, 0):
            darts = [dart for dart in meeting.darts if self.frame.heading[dart] % 2 == parity]
            stops, passes = self._lanes(darts, key)
            if passes and not stops:
                # The marker steps along its own track, out from under a line that only crosses it.
                ahead = any(self.frame.heading[dart] == (0 if parity else 3) for dart in meeting.darts)
                step = LINE_PITCH + RADII["stop"] - LINE_WIDTH / 2
                stops = [max(passes) + step if ahead else min(passes) - step]
            low, high = min(stops, default=0.0), max(stops, default=0.0)
            hemmed |= any(
                low - 1.5 * LINE_PITCH < at < low or high < at < high + 1.5 * LINE_PITCH for at in passes
            )
            wide |= high - low > LINE_WIDTH / 2
            ranges.append((low, high))
        widest = max(self.frame.plan.widths[line] for line in self.frame.plan.stopping[key])
        radius = marker_radius(role, wide, hemmed) + max(0.0, widest - LINE_WIDTH) / 2
        return Footprint(
            role, complex(ranges[0][0], ranges[1][0]), complex(ranges[0][1], ranges[1][1]), radius
        )

    def _bar_on_bend(self, meeting: Meeting, key: str) -> Footprint:
        """The lanes turn about one point, and the marker crosses them half way round."""
        arc, spoke = sorted(meeting.darts, key=lambda dart: self.frame.heading[dart] % 2)
        inwards = HEADINGS[self.frame.heading[arc]] + HEADINGS[self.frame.heading[spoke]]
        depth_across = max(at * inwards.real for at in self.offsets[spoke // 2].values())
        depth_out = max(at * inwards.imag for at in self.offsets[arc // 2].values())
        centre = complex(depth_across * inwards.real, depth_out * inwards.imag) + STOP_CORNER * inwards
        stops, passes = self._lanes([arc], key)
        radii = [STOP_CORNER + depth_out - at * inwards.imag for at in stops]
        low, high = (centre - inwards * radius / math.sqrt(2) for radius in (min(radii), max(radii)))
        role = self.frame.plan.roles[key]
        return Footprint(role, low, high, marker_radius(role, low != high, bool(passes)), on_bend=True)

    def _add_hub(self, meeting: Meeting, key: str) -> None:
        """Its size comes from its spokes, and from its name if it has enough of them and no express passes it."""
        plan, spokes = self.frame.plan, len(meeting.darts)
        widest = float(np.abs(self.sides[[dart // 2 for dart in meeting.darts]]).max())
        self.hub_radius = widest + HUB_OVERLAP
        if key not in plan.roles:
            return
        role = plan.roles[key]
        block = min(
            plan.blocks[key], key=lambda block: math.hypot(block.width, block.height) + 6 * block.cost
        )
        named = self.name_radius = math.hypot(block.width, block.height) / 2 + HUB_MARGIN
        if (
            role == "interchange"
            and plan.network.stations[key].label is None
            and all(way.line in plan.stopping[key] for way in plan.passages[key])
            and any(spokes >= least and named <= most * plan.network.look.text for least, most in GRAND_HUBS)
        ):
            role, self.inside = "hub", block
            self.hub_radius = max(self.hub_radius, named, RADII[role])
        passing = sum(plan.widths[ways[0].line] + LANE_GAP for ways in self.passing_lanes(meeting))
        if passing and (bypass := BYPASS_GAP + passing - LANE_GAP) <= WIDEST_BYPASS:
            self.bypass, self.hub_radius = bypass, max(self.hub_radius, RADII[role]) + bypass
        if spokes > 2:
            self.hub_radius = max(self.hub_radius, RADII[role])
            self.footprints[key] = Footprint(role, 0j, 0j, self.hub_radius)
        else:
            self.footprints[key] = self._box(meeting._replace(darts=meeting.darts[:1]), key)

    def passing_lanes(self, meeting: Meeting) -> list[list[Way]]:
        """The ways through a station that do not stop, with those together that share a stroke."""
        lanes: dict[tuple[int, int, float], list[Way]] = {}
        for way in meeting.ways:
            if way.line not in self.frame.plan.stopping[meeting.station or ""]:
                lanes.setdefault((way.one, way.other, self.offsets[way.one // 2][way.line]), []).append(way)
        return list(lanes.values())

    def _least(self, lanes: np.ndarray) -> np.ndarray:
        frame, marked = self.frame, self.marked
        nodes, headings = np.array(frame.origin), np.array(frame.heading)
        corner = np.where(marked[nodes], STOP_CORNER, TIGHTEST_CORNER)
        reach = np.maximum(
            self.pads[nodes, headings], self.turns * (lanes[nodes, headings] + corner - LINE_WIDTH / 2)
        )
        degrees = np.bincount(nodes)[nodes]
        sharp = np.repeat(frame.is_water, 2) & (degrees == 2)
        reach = np.where(sharp, WATER_CORNER * 0.6, reach).reshape(-1, 2)
        markers = marked[nodes].reshape(-1, 2)
        least = reach.sum(1) + np.choose(markers.sum(1), [LANE_GAP, LANE_GAP, MARKER_GAP])
        least = np.maximum(least, (markers * (reach + MARKER_TO_CORNER)).max(1))
        # Ink may lack more room than a lane's gap without a fault, so a marker has more beside a crossing.
        least += 2 * LANE_GAP * (markers.any(1) & (~markers & (degrees == 4).reshape(-1, 2)).any(1))
        inner = frame.users == 0
        least[inner] = lanes[nodes, headings].reshape(-1, 2).sum(1)[inner] + LANE_GAP
        least[frame.rim] *= SPOKE_SPREAD
        return np.asarray(least)
