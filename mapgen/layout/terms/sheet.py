"""A small sheet, which is the same thing as large type. Its four sides and its radius are levels too."""

import math

import numpy as np

from mapgen.layout.compaction.forms import Forms, Springs, at_least
from mapgen.layout.drafts.draft import Draft, Sites
from mapgen.layout.naming.contact import unit
from mapgen.layout.naming.scene import Labels
from mapgen.metrics import NAME_SIZE
from mapgen.numeric.arrays import Floats, Points
from mapgen.quality import weights

SIDES = np.array([-1j, 1, 1j, -1])  # the directions of the top, right, bottom and left
OWN_LEVELS = len(SIDES) + 1  # which follow those of the frame
DIAGONAL_OF_A_DISC = 2.5  # in radii, with its names, as tracks usually fill it
GUESSED_NAME = np.array([16.0, 45.0, 16.0, 45.0])  # how far one reaches beyond its station, towards each side
NAMES_ADD = 1.15  # the factor by which a sheet usually grows once its names have their room
NEAR_SIDE = 0.15  # of the radius: nothing further in can set a side within one step
HOPELESS_TYPE = 6.8  # the sheet pulls no harder below it, or no name could win its room
ON_SHEET = 0.05  # stiffness
FEWEST_STATIONS = 80  # a map of fewer is legible on a sheet of their size


def sheet(draft: Draft, labels: Labels | None) -> list[Springs]:
    if not (draft.plan.is_whole or draft.surroundings):
        return []
    sites, points, reaches = _things(draft, labels)
    extents = (points[:, None] * SIDES.conj()).real + reaches
    rings = Forms.of(np.unique(draft.frame.ring[sites.one]), draft.levels)
    others = np.array(draft.surroundings.extents if draft.surroundings else [-np.inf] * OWN_LEVELS)
    values = np.maximum(np.append(extents.max(0), rings.values.max()), others)
    bounds = Forms(values, draft.frame.size + np.arange(OWN_LEVELS)[:, None], np.ones((OWN_LEVELS, 1)))
    top, right, bottom, left, radius = (bounds[index : index + 1] for index in range(OWN_LEVELS))
    width, height, near = left + right, top + bottom, NEAR_SIDE * values[-1]
    thing, side = np.nonzero(extents > values[:-1] - near)
    inside = bounds[side] - draft.along(sites.take(thing), points[thing], SIDES[side]) - reaches[thing, side]
    outer = rings[rings.values > values[-1] - 2 * near]
    springs = [at_least(inside, ON_SHEET), at_least(radius[np.zeros(len(outer), np.intp)] - outer, ON_SHEET)]
    springs += [at_least(bounds - others, ON_SHEET)] if draft.surroundings else []
    usual, stiffness = _usual(draft)
    across, down = float(width.values[0]), float(height.values[0])
    size = diagonal = (width * across + height * down) * (1 / math.hypot(across, down))
    if ratio := draft.plan.network.look.sheet:
        misfit = (width * (1 / ratio) - height) * math.hypot(ratio, 1)
        springs.append(Springs(misfit, weights.MISSHAPEN * stiffness))
    else:
        size = diagonal * (1 - weights.ROUND) + radius * (weights.ROUND * DIAGONAL_OF_A_DISC)
    ample = _ample(usual)
    small, smallest = (usual * weights.USUAL_TYPE / each for each in (weights.SMALL_TYPE, HOPELESS_TYPE))
    firm = stiffness * usual / (usual - ample)
    return [
        *springs,
        at_least(size * -1.0 + ample, firm, firm * (smallest - ample)),
        at_least(
            diagonal * -1.0 + small,
            weights.CRAMPED * stiffness,
            weights.CRAMPED * stiffness * (smallest - small),
        ),
    ]


def balance(draft: Draft) -> list[Springs]:
    """The stations' mean place, in their mean radius, which is far out where a crowded half faces an empty one."""
    if not draft.plan.is_whole:
        return []
    points, off_hub = draft.stations, draft.structure.off_hub
    mean, every = points.sum() / np.abs(points).sum(), np.zeros(len(points), np.intp)
    slopes = (unit(mean) - abs(mean) * unit(points)) * off_hub / np.abs(points).sum()
    away = draft.along(draft.sites[0], points, slopes).summed(every, 1)
    return [Springs(away.valued(np.array([abs(mean)])), 2 * weights.LOPSIDED)]


def track_extents(draft: Draft, labels: Labels) -> Floats:
    """By track, how far it and the labels at its ends reach towards each side, and from the centre."""
    frame, (darts, paths) = draft.frame, draft.frame.walked
    sites, points, reaches = _things(draft, labels)
    by_node = np.full((len(frame.ring), OWN_LEVELS), -np.inf)
    np.maximum.at(by_node[:, :-1], sites.one, (points[:, None] * SIDES.conj()).real + reaches)
    by_node[:, -1] = draft.levels[frame.ring]
    found = np.full((len(frame.walks), OWN_LEVELS), -np.inf)
    np.maximum.at(found, paths, np.maximum(by_node[frame.tail], by_node[frame.head])[darts // 2])
    return found[: len(draft.plan.ends)]


def overhang_costs(draft: Draft, labels: Labels) -> Floats:
    """What each candidate would add to the sheet by reaching beyond all the tracks."""
    if draft.anchors is not None or not (draft.plan.is_whole or draft.surroundings):
        return np.zeros(len(labels.items))
    usual, stiffness = _usual(draft)
    _, points, _ = _things(draft, None)
    extents = (points[:, None] * SIDES.conj()).real.max(0)
    if draft.surroundings:
        extents = np.maximum(extents, draft.surroundings.extents[:-1] - GUESSED_NAME)
    top, right, bottom, left = extents + GUESSED_NAME
    # On a sheet whose type is ample, a name may as well stand outside.
    need = np.interp(math.hypot(left + right, top + bottom), [_ample(usual), usual], [0.0, 1.0])
    beyond = (labels.centres[:, None] * SIDES.conj()).real + labels.halves[:, [1, 0, 1, 0]] - extents
    return np.asarray(need * stiffness * usual * np.maximum(beyond, 0).sum(1))


def _ample(usual: float) -> float:
    """The diagonal below which a smaller sheet gains nothing."""
    return usual * weights.USUAL_TYPE / weights.AMPLE_TYPE


def _usual(draft: Draft) -> tuple[float, float]:
    """The diagonal of a sheet of the usual type, and the stiffness that gives it its price."""
    stops = max(len(draft.plan.roles), FEWEST_STATIONS)
    usual = 100 * NAME_SIZE * math.sqrt(stops) / weights.USUAL_TYPE
    usual /= NAMES_ADD if draft.frame.has_sliding_stops else 1.0
    return usual, 2 * weights.SHEET * stops**weights.SHEET_GROWTH / usual**2


def _things(draft: Draft, labels: Labels | None) -> tuple[Sites, Points, Floats]:
    """The nodes, the points at which arcs pass an axis, and the labels, with how far each reaches."""
    frame = draft.frame
    edges = np.flatnonzero(~frame.is_water)
    nodes = np.union1d(frame.tail[edges], frame.head[edges])
    ahead = (np.arange(4) * math.pi / 2 - draft.levels[frame.column[frame.tail[edges]], None]) % math.tau
    passing, side = np.nonzero(ahead < draft.sweeps[edges, None])
    tails = frame.tail[edges[passing]]
    one = np.append(nodes, tails)
    points = np.append(draft.nodes[nodes], draft.levels[frame.ring[tails]] * SIDES[side])
    if labels is None:
        return Sites(one, one, np.zeros(len(one))), points, np.broadcast_to(GUESSED_NAME, (len(one), 4))
    anchors = draft.stations[labels.stations]
    reaches = ((labels.centres - anchors)[:, None] * SIDES.conj()).real + labels.halves[:, [1, 0, 1, 0]]
    reaches = np.vstack([np.zeros((len(one), 4)), reaches])
    one = np.append(one, draft.sites[0].one[labels.stations])
    return Sites(one, one, np.zeros(len(one))), np.append(points, anchors), reaches
