"""Counts the places where lines that run side by side cross each other in the open."""

from collections.abc import Sequence
from itertools import combinations

from mapgen.layout.drafts.frame import Frame, Meeting
from mapgen.layout.lanes.offsets import Offsets


def lane_crossings(frame: Frame, offsets: Sequence[Offsets]) -> int:
    """Lines that share a stroke count as one, and a marker hides the crossings of the lines that stop at it."""
    return sum(_crossings(frame, meeting, offsets) for meeting in frame.meetings if len(meeting.ways) > 1)


def _crossings(frame: Frame, meeting: Meeting, offsets: Sequence[Offsets]) -> int:
    """The lanes' ends lie in order round the meeting, and two ways cross if their ends alternate."""
    stopping = () if meeting.station is None else frame.plan.stopping[meeting.station]
    rank = {dart: index for index, dart in enumerate(meeting.darts)}

    def end(dart: int, line: str) -> tuple[int, float]:
        """Clockwise is from left to right, looking along a dart."""
        is_to_the_right = frame.heading[dart] >= 2  # the offsets of a dart that heads anticlockwise or out
        return rank[dart], offsets[dart // 2][line] * (1 if is_to_the_right else -1)

    chords: dict[tuple[tuple[int, float], ...], bool] = {}
    for line, *darts in meeting.ways:
        chord = tuple(sorted(end(dart, line) for dart in darts))
        chords[chord] = chords.get(chord, False) or line in stopping
    return sum(
        a < c < b < d and not {a[0], b[0]}.isdisjoint({c[0], d[0]}) and not (stops and other_stops)
        for ((a, b), stops), ((c, d), other_stops) in combinations(sorted(chords.items()), 2)
    )
