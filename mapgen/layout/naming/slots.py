"""The places that a label may take round its marker. A kept layout records their numbers, so those never change.

A label starts at the middle of its marker and is pushed off in its slot's direction until it is clear. Beside
the marker it stays level with it, by its middle or by its first or last row, since a reader follows a row to the
marker that is level with it.
"""

from typing import NamedTuple

import numpy as np

from mapgen.layout.naming.bodies import Bodies
from mapgen.layout.naming.items import Items
from mapgen.numeric.arrays import Floats, Ints, Points

OFF_LEVEL = 2.8  # how far a row's middle may be above or below its marker's
DROP = 7.0  # of a label that is pushed sideways past a corner, from its marker's middle
OVERHANG = 7.0  # of a label above or below, past its marker's middle
LONG_MARKER = 42.0  # from its middle to either end
FIRST_ROW, MIDDLE, LAST_ROW, CLEAR = range(4)


class _Slot(NamedTuple):
    """`side` is where the label's middle lies, which also aligns its rows. `rank` says how poor the slot looks.

    A nested name has a `sink`: the share of its height by which its middle lies below its marker's.
    """

    push: complex
    side: complex
    level: int
    rank: float
    sink: float | None = None


_SLOTS = (
    *(_Slot(x, x, MIDDLE, rank) for x, rank in ((1, 0.0), (-1, 0.1))),
    *(_Slot(x, x + y, level, 0.4) for x in (1, -1) for y, level in ((-1j, LAST_ROW), (1j, FIRST_ROW))),
    *(_Slot(y, y, CLEAR, rank) for y, rank in ((-1j, 0.5), (1j, 0.7))),
    *(_Slot(y, x + y, CLEAR, 1.5) for y in (-1j, 1j) for x in (1, -1)),
    *(_Slot((x + y) / 2**0.5, x + y, CLEAR, 1.2) for x in (1, -1) for y in (-1j, 1j)),
    _Slot(0, 0, CLEAR, 0.0),  # for badges: straight on from the end of their line
    # Nested: each row is pushed by itself, into the angle of two tracks.
    *(_Slot(x, x, MIDDLE, 3.0, 0.0) for x in (1, -1)),
    # At a corner, along a track that leans.
    *(_Slot(x, x + y, CLEAR, 1.6) for x in (1, -1) for y in (-1j, 1j)),
    # Nested, where that angle opens upwards or downwards.
    *(_Slot(x, x, MIDDLE, 3.2, sink) for x in (1, -1) for sink in (-0.25, 0.25)),
    *(_Slot(x, x, MIDDLE, 3.4, sink) for x in (1, -1) for sink in (-0.42, 0.42)),
)
COUNT = len(_SLOTS)
AHEAD, FIRST_NESTED = 16, 17  # those from the first nested one on are only for where tracks meet
IS_NESTED = np.array([slot.sink is not None for slot in _SLOTS])
SINKS = np.array([slot.sink or 0.0 for slot in _SLOTS])
PUSHES, SIDES = (np.array([slot[field] for slot in _SLOTS], dtype=complex) for field in (0, 1))
LEVELS, RANKS = np.array([slot.level for slot in _SLOTS]), np.array([slot.rank for slot in _SLOTS])
AT_CORNER = (PUSHES.real != 0) & (LEVELS == CLEAR)


def starts(items: Items, forms: Ints, slots: Ints) -> Points:
    """The middle of each label before it is pushed, from that of its marker."""
    halves, side, level = items.halves[forms], SIDES[slots], LEVELS[slots]
    x = side.real * (halves[:, 0] - np.minimum(OVERHANG, halves[:, 0]) * (PUSHES[slots].real == 0))
    beside = halves[:, 1] - items.levels[forms, np.minimum(level, LAST_ROW)] + side.imag * OFF_LEVEL
    beside += sinks(items, forms, slots)
    clear = side.imag * (halves[:, 1] + DROP * (PUSHES[slots].imag == 0))
    return np.asarray(x + 1j * np.where(level == CLEAR, clear, beside))


def sinks(items: Items, forms: Ints, slots: Ints) -> Floats:
    return np.asarray(SINKS[slots] * 2 * items.levels[forms, MIDDLE])


def shifts(markers: Bodies, slots: Ints) -> Points:
    """Beside a very long marker, a label starts from the end that its slot points to and not from the middle."""
    is_lengthwise = markers.lengths > markers.widths
    axes, reaches = markers.axes * np.where(is_lengthwise, 1, 1j), np.maximum(markers.lengths, markers.widths)
    towards = np.round((PUSHES[slots] * axes.conj()).real)
    return np.asarray(axes * towards * reaches * ((reaches > LONG_MARKER) & ~IS_NESTED[slots]))


def misses(wishes: Points, slots: Ints) -> Floats:
    """How far each slot is from the side that is wished: 0 for on it, and 1 for the opposite."""
    wished = wishes / np.maximum(np.abs(wishes), 1e-9)
    pushed = np.minimum(1.0, 0.25 + np.abs(PUSHES[slots] - wished) / 2)
    is_near = SIDES[slots] == wishes
    exact = np.where(AT_CORNER[slots], is_near, np.abs(PUSHES[slots] - wished) < 1e-6)
    return np.where(exact | (wishes == 0), 0.0, np.where(is_near, 0.2, pushed))
