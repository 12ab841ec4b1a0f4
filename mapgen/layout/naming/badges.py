"""Badges along the way, on loops and long lines. They take room that is free, and never make any."""

from collections.abc import Iterator

import numpy as np

from mapgen.drawn.labels import Badge
from mapgen.layout.drafts.draft import polar
from mapgen.layout.naming import contact
from mapgen.layout.naming.bodies import upright_boxes
from mapgen.layout.naming.scene import OFF_LINE, Scene
from mapgen.numeric.arrays import Floats, Ints, Points, overlapping, overlapping_by_group
from mapgen.type.wrapping import badge_size

HOPS_FOR_ONE = 28  # along a line, beyond the badges at its ends
MOST_ON_A_LINE = 2
SHARES = np.array([0.5, 0.35, 0.65])  # of an edge
OFF_OTHERS = 6.0  # from a badge to any name, marker or badge
BESIDE = 0.4  # a badge beside its track counts as only this share as far from the others as one on it
MOST_HIDDEN = 45.0  # of its stroke. A badge that would hide more makes the line look cut, and goes beside it
NEAREST = 200.0  # to another badge of its line


def badges_along(scene: Scene, at_ends: list[Badge]) -> Iterator[Badge]:
    """Each is as far from the other badges of its line as it can be."""
    plan, taken = scene.draft.plan, scene.chosen.boxes(OFF_OTHERS)
    for key, line in plan.network.lines.items():
        placed = [complex(badge.x, badge.y) for badge in at_ends if badge.line == key]
        hops = len({step.track for course in plan.courses[key] for step in course})
        wanted = min(
            MOST_ON_A_LINE, hops // HOPS_FOR_ONE + (not placed or any(route.is_loop for route in line.routes))
        )
        if not wanted:
            continue
        width, height = badge_size(line.badge_text, plan.font)
        centres, worth = _free_places(scene, key, np.array([width, height]) / 2)
        boxes = upright_boxes(centres, np.array(width / 2), np.array(height / 2))
        for _ in range(wanted if len(centres) else 0):
            away = (
                np.abs(centres[:, None] - placed).min(1)
                if placed
                else 2 * NEAREST + np.abs(centres) - centres.imag
            )
            away[overlapping(boxes, taken)[0]] = 0.0
            best = int((away * worth).argmax())
            if away[best] >= NEAREST:
                placed.append(centres[best])
                taken = np.vstack([taken, boxes[best] + OFF_OTHERS * np.array([-1, -1, 1, 1])])
                yield Badge(key, "", float(boxes[best, 0]), float(boxes[best, 1]), width, height)


def _free_places(scene: Scene, line: str, half: Floats) -> tuple[Points, Floats]:
    """The middles of the boxes that touch no ink: on the stroke where the line is alone, or beside its bundle."""
    draft, frame, bodies = scene.draft, scene.draft.frame, scene.bodies
    own = np.array([edge for edge, offsets in enumerate(draft.bulk.offsets) if line in offsets])
    edges: Ints = np.repeat(own, len(SHARES))
    shares, is_arc, tails = np.tile(SHARES, len(own)), frame.is_arc[edges], frame.tail[edges]
    radii = draft.levels[frame.ring[tails]] + ~is_arc * shares * draft.lengths.values[edges]
    points = polar(radii, draft.levels[frame.column[tails]] + shares * draft.sweeps[edges])
    normals, sides = contact.unit(points) * np.where(is_arc, 1, 1j), draft.bulk.sides[edges]
    reach = half[0] * np.abs(normals.real) + half[1] * np.abs(normals.imag) + OFF_OTHERS + OFF_LINE
    centres = (points + normals * np.stack([sides.mean(1), sides[:, 0] - reach, sides[:, 1] + reach])).ravel()
    on_stroke = np.arange(len(centres)) < len(edges)
    runs = np.where(on_stroke, np.tile(np.where(is_arc, frame.ring[tails], frame.column[tails]), 3), -2)
    hidden = 2 / np.maximum(np.abs(normals.imag) / half[0], np.abs(normals.real) / half[1])
    is_alone = np.array([len(draft.bulk.offsets[edge]) == 1 for edge in edges])
    free = ~on_stroke | np.tile(is_alone & (hidden <= MOST_HIDDEN), 3)
    by_edge = np.tile(edges, 3).argsort(kind="stable")
    boxes = upright_boxes(centres[by_edge], *(half + OFF_OTHERS))
    one, other = overlapping_by_group(boxes, np.tile(edges, 3)[by_edge], scene.boxes, lambda box, _: box >= 0)
    one = by_edge[one]
    near = bodies.take(other)
    normals, distances = contact.reaches(np.broadcast_to(half, (len(one), 2)), near)
    gaps = (np.abs(((centres[one] - near.centres) * normals.conj()).real) - distances).max(0)
    free[one[(gaps < np.where(near.stations >= 0, OFF_OTHERS, OFF_LINE)) & (near.runs != runs[one])]] = False
    return centres[free], np.where(on_stroke, 1.0, BESIDE)[free]
