"""The labels of a map, and the forms that each may take."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mapgen.drawn.labels import Badge
from mapgen.metrics import BADGE_GAP, BADGE_HEIGHT
from mapgen.network import Network
from mapgen.numeric.arrays import Bools, Floats, Ints
from mapgen.roles import ending_lines
from mapgen.type.font import Font
from mapgen.type.wrapping import Block, badge_size

MOST_BADGE_ROWS = 4
ASCENDER = 0.72  # in font sizes

Form = Block | tuple[Badge, ...]  # badges are placed as from the label's top left corner


class Items(NamedTuple):
    """`stations`, `is_name` and `wishes` are by label; the rest by form, in the order of their `owners`.

    `wishes` is the side that `label` asks for, or 0. `levels` are the middles of a form's first row, of all its
    text and of its last row, down from its top. `margins` lie above and below its letters' bodies, and do not
    count towards its being near its marker: accents above, and codes and symbols below.
    """

    stations: Ints
    is_name: Bools
    wishes: np.ndarray
    owners: Ints
    forms: Sequence[Form]
    halves: Floats
    levels: Floats
    margins: Floats
    rows: Ints
    costs: Floats


def label_items(network: Network, font: Font, blocks: Mapping[str, Sequence[Block]]) -> Items:
    numbers = {key: number for number, key in enumerate(network.stations)}
    labels, forms, table = list[tuple[int, bool, complex]](), list[Form](), list[tuple[float, ...]]()
    for key, own in blocks.items():
        for block in own:
            first, last = block.text_rows[0], block.text_rows[-1]
            levels = (first.top + first.bottom) / 2, block.text_height / 2, (last.top + last.bottom) / 2
            margins = max(first.baseline - ASCENDER * first.size, 0.0), block.height - block.text_height
            table.append(
                (len(labels), block.width, block.height, *levels, *margins, len(block.rows), block.cost)
            )
        forms += own
        labels.append((numbers[key], True, complex(*(network.stations[key].label or (0, 0)))))
    for key, lines in ending_lines(network).items():
        sizes = {line: badge_size(network.lines[line].badge_text, font)[0] for line in lines}
        across = {
            math.ceil(len(lines) / rows) for rows in (*range(1, MOST_BADGE_ROWS + 1), math.isqrt(len(lines)))
        }
        for count in sorted(across, reverse=True):
            badges = _in_rows(key, sizes, count)
            width, height = max(b.x + b.width for b in badges), badges[-1].y + BADGE_HEIGHT
            oblong = abs(math.log(width / height / 2))
            table.append(
                (len(labels), width, height, *[height / 2] * 3, 0, 0, math.ceil(len(lines) / count), oblong)
            )
            forms.append(badges)
        labels.append((numbers[key], False, 0j))
    stations, is_name, wishes = (np.array([label[column] for label in labels]) for column in range(3))
    facts = np.array(table).reshape(-1, 10)
    return Items(
        stations.astype(np.intp),
        is_name.astype(bool),
        wishes.astype(complex),
        facts[:, 0].astype(np.intp),
        forms,
        facts[:, 1:3] / 2,
        facts[:, 3:6],
        facts[:, 6:8],
        facts[:, 8].astype(np.intp),
        facts[:, 9],
    )


def _in_rows(station: str, widths: Mapping[str, float], across: int) -> tuple[Badge, ...]:
    """Each row is centred."""
    rows = [list(widths)[start : start + across] for start in range(0, len(widths), across)]
    lengths = [sum(widths[line] + BADGE_GAP for line in row) for row in rows]
    badges = []
    for index, row in enumerate(rows):
        x = (max(lengths) - lengths[index]) / 2
        for line in row:
            badges.append(
                Badge(line, station, x, index * (BADGE_HEIGHT + BADGE_GAP), widths[line], BADGE_HEIGHT)
            )
            x += widths[line] + BADGE_GAP
    return tuple(badges)
