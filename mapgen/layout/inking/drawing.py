"""Puts the meetings of a draft together into its ink."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise

from mapgen.drawn.curves import Curve, Piece, backwards, simplified
from mapgen.drawn.ink import Ink, Stretch
from mapgen.drawn.passages import Passage
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.drafts.frame import Meeting, Way
from mapgen.layout.inking.joints import Joint
from mapgen.layout.inking.meetings import DrawnMeeting, LaneEnd, Lanes, between_setbacks, draw_meeting
from mapgen.layout.inking.strokes import line_strokes

BRIDGE_MARGIN = 3.0  # by which a bridge is longer than what it crosses, at each end


def draw_ink(draft: Draft) -> Ink:
    """All but the walks, which wait for the names."""
    frame, plan, lanes = draft.frame, draft.plan, Lanes(draft)
    joints: dict[Way, Joint] = {}
    setbacks: dict[LaneEnd, float] = {}
    stations: dict[str, DrawnMeeting] = {}
    for meeting in frame.meetings:
        drawn = draw_meeting(lanes, meeting)
        joints |= drawn.joints
        setbacks |= drawn.setbacks
        if meeting.station is not None:
            stations[meeting.station] = drawn
    curves = [
        {line: _lane(lanes, walk, line, joints, setbacks) for line in lines}
        for walk, lines in zip(frame.walks, plan.lines, strict=False)
    ]
    through: dict[str, dict[Passage, Curve]] = defaultdict(dict)
    for key, passages in plan.passages.items():
        for passage in passages:
            one, other = frame.first_darts[passage.one], frame.first_darts[passage.other]
            if one != other:
                curve = simplified(
                    between_setbacks(lanes, stations[key], Way(passage.line, *sorted((one, other))))
                )
                through[passage.line][passage] = curve if one < other else backwards(curve)
    return Ink(
        strokes={
            line: line_strokes(line, plan.courses[line], curves, through[line]) for line in plan.network.lines
        },
        markers={key: marker for key in plan.keys if (marker := stations[key].marker)},
        lanes=tuple(curves),
        joints=tuple(joint for line in through.values() for joint in line.items() if joint[1]),
        bridges=tuple(each for meeting in frame.meetings for each in _bridge(lanes, meeting)),
        overpasses=tuple(
            Stretch(way.line, simplified(between_setbacks(lanes, drawn, way)))
            for drawn in stations.values()
            for way in drawn.overpasses
        ),
        walks=(),
    )


def _lane(
    lanes: Lanes, walk: list[int], line: str, joints: Mapping[Way, Joint], setbacks: Mapping[LaneEnd, float]
) -> Curve:
    pieces: list[Piece] = []
    done = setbacks[walk[0], line]
    for before, after in pairwise(walk):
        first, curve, last = joints[Way(line, *sorted((before ^ 1, after)))]
        if before ^ 1 > after:
            first, curve, last = last, backwards(curve), first
        pieces += [*lanes.rail(before, line).run(done, lanes.length(before, line) - first), *curve]
        done = last
    pieces += lanes.rail(walk[-1], line).run(
        done, lanes.length(walk[-1], line) - setbacks[walk[-1] ^ 1, line]
    )
    return simplified(pieces)


def _bridge(lanes: Lanes, meeting: Meeting) -> Iterator[Stretch]:
    """Where bundles cross with no marker over them, one is drawn again so that all of it lies over the other."""
    frame = lanes.frame
    if len(meeting.darts) != 4 or len({frame.origin[dart] for dart in meeting.darts}) > 1:
        return
    rank = list(frame.plan.network.lines).index
    stopping = () if meeting.station is None else frame.plan.stopping[meeting.station]
    straight = [way for way in meeting.ways if frame.heading[way.one] ^ frame.heading[way.other] == 2]
    lane = {way: (way.one, lanes.bulk.offsets[way.one // 2][way.line]) for way in straight}
    served = {lane[way] for way in straight if way.line in stopping}
    free = [way for way in straight if lane[way] not in served]
    if not free or len({way[1:] for way in straight}) < 2:
        return
    top = max(free, key=lambda way: rank(way.line))
    node, heading = frame.origin[top.one], frame.heading[top.one]
    back, ahead = (float(lanes.bulk.pads[node, each]) + BRIDGE_MARGIN for each in (heading ^ 2, heading))
    offsets = lanes.bulk.offsets[top.one // 2]
    for line in sorted(
        {way.line for way in free if way[1:] == top[1:]}, key=lambda line: (offsets[line], rank(line))
    ):
        if offsets[line] == lanes.bulk.offsets[top.other // 2][line]:
            yield Stretch(line, lanes.rail(top.one, line).run(-back, ahead))
