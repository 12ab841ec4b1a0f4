"""The names and badges of one view.

A name keeps the side that it has in the union, and closes up to its marker. If it then meets something, it goes back
into the room that the union keeps for it, and only if that fails are the names round it chosen again. Badges come
last: one that finds no place is left out, and no name suffers for it.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from mapgen.drawn.curves import flatten
from mapgen.drawn.kept import Slot
from mapgen.drawn.layout import Layout
from mapgen.layout.drafts.draft import Draft, Reserved
from mapgen.layout.editions.part import PartPlan, draft_of
from mapgen.layout.editions.room import within
from mapgen.layout.editions.trials import Trial, least_troubled
from mapgen.layout.fitting import FIRM, NEARBY, labels_near, renamed
from mapgen.layout.naming import slots
from mapgen.layout.naming.result import choice_from
from mapgen.layout.naming.scene import OUT_OF_REACH, Scene
from mapgen.layout.score import Scored
from mapgen.metrics import LINE_PITCH
from mapgen.network import Network
from mapgen.numeric.arrays import Bools, Ints, Points

# How far a name at fault goes back towards its room at each step: a share of the way across, and of the way down.
# Last, it sidles so many lanes towards its own marker, which may have shrunk away from it.
RETREATS = np.array([(0, 0, 0), (0, 1, 0), (1, 0, 0), (0.5, 1, 0), (1, 1, 0), (0, 1, 1)])
MOST_RETREATS = 9  # rounds, since one name that goes back may drive the next
TRIES = 3  # at choosing again the labels round a fault


def labelled(plan: PartPlan, network: Network, union: Layout) -> Trial:
    """If the hub's name finds no room, the hub gets its disc. Round any other, lanes stay within the union's."""
    named = _named(draft_of(plan, union), network, union)
    hub, stations = named.draft.frame.hub, plan.items.stations
    if hub and plan.numbers[hub] in stations[named.faulty] and not named.draft.has_disc:
        named = least_troubled(named, _named(draft_of(plan, union, with_disc=True), network, union))
    if named.harmed.any():
        confined = _tracks_near(named.draft.stations[stations[named.harmed]], plan, union)
        named = least_troubled(
            named, _named(draft_of(plan, union, named.draft.has_disc, confined), network, union)
        )
    return _badged(named, union)


def _tracks_near(points: Points, plan: PartPlan, union: Layout) -> set[int]:
    spots = shapely.multipoints(np.stack([points.real, points.imag], 1))
    lanes = (next(iter(union.ink.lanes[track].values())) for track in plan.numbers_in_union)
    return {
        number
        for number, lane in enumerate(lanes)
        if lane and shapely.dwithin(spots, shapely.LineString(flatten(lane)), NEARBY)
    }


def _named(draft: Draft, network: Network, union: Layout) -> Trial:
    plan, items = draft.plan, draft.plan.items
    names = {
        key: Slot(slot.side, len(within(blocks, slot.rows).rows))
        for key, blocks in plan.blocks.items()
        if (slot := union.names.get(key)) and plan.network.stations[key].label == network.stations[key].label
    }
    choice = choice_from(plan, names, union.badges)
    if len(choice):
        choice[~Scene(draft).may_take(choice.clip(0))] = -1
    homes, centres = _rooms(draft, choice, union)
    reserved = Reserved(np.where(items.is_name, -1, homes), centres, ~items.is_name)
    draft = replace(draft, choice=choice, firmness=FIRM[-1].firmness, reserved=reserved)
    best = least_troubled(*_retreats(Trial(renamed(draft, np.zeros(len(choice), bool))), homes))
    return _chosen_again(best, best.faulty)


def _retreats(trial: Trial, homes: Ints) -> Iterator[Trial]:
    """Each name at fault goes a step further back towards its room, until none can."""
    scene, reserved = trial.scored.scene, trial.draft.reserved
    assert scene is not None and reserved is not None
    rooms, snug, steps = reserved.centres, reserved.centres.copy(), np.zeros(len(homes), int)
    snug[scene.chosen.items] = scene.chosen.centres
    inwards = LINE_PITCH * np.sign((scene.anchors(scene.items.stations) - snug).real)
    yield trial
    for _ in range(MOST_RETREATS):
        going = trial.faulty & (homes >= 0) & (steps < len(RETREATS) - 1)
        if not going.any():
            return
        steps += going
        across, down, lanes = RETREATS[steps].T
        centres = snug + across * (rooms - snug).real + 1j * down * (rooms - snug).imag + lanes * inwards
        moved = Reserved(np.where(steps > 0, homes, reserved.codes), centres, reserved.hidden)
        yield (trial := Trial(Scored(replace(trial.draft, reserved=moved))))


def _rooms(draft: Draft, choice: Ints, union: Layout) -> tuple[Ints, Points]:
    """By label, the candidate that has a room in the union, or -1; and its middle there, by the marker."""
    plan, items = draft.plan, draft.plan.items
    boxes = {
        (True, name.station): [(name.x, name.y, name.x + name.block.width, name.y + name.block.height)]
        for name in union.labels.names
        if name.station != draft.frame.hub or union.ink.markers[name.station].role != "hub"
    }
    for each in union.labels.badges:
        boxes.setdefault((False, each.station), []).append(
            (each.x, each.y, each.x + each.width, each.y + each.height)
        )
    homes, centres = np.full(len(choice), -1), np.zeros(len(choice), complex)
    for label, (code, station) in enumerate(zip(choice.tolist(), items.stations.tolist(), strict=True)):
        (form, slot), own = (
            divmod(code, slots.COUNT),
            boxes.get((bool(items.is_name[label]), plan.keys[station])),
        )
        if code >= 0 and own and not slots.IS_NESTED[slot]:
            lefts, tops, rights, bottoms = zip(*own, strict=True)
            low, high, side = (
                complex(min(lefts), min(tops)),
                complex(max(rights), max(bottoms)),
                slots.SIDES[slot],
            )
            spare = (high - low) / 2 - complex(*items.halves[form])
            homes[label] = code
            centres[label] = (low + high) / 2 - complex(side.real * spare.real, side.imag * spare.imag)
    return homes, centres


def _badged(named: Trial, union: Layout) -> Trial:
    """They are all chosen again, since the way ahead of one may be free here."""
    draft, badges = named.draft, ~named.draft.plan.items.is_name
    if not badges.any():
        return named
    trial = Trial(renamed(_hiding(draft, np.zeros_like(badges)), badges))
    # Names make way only for badges that the union has room for.
    promised = np.array(
        [draft.plan.keys[each] in union.badges for each in draft.plan.items.stations.tolist()]
    )
    if (trial.faulty & badges & promised).any():
        other = _chosen_again(trial, trial.faulty & badges & promised)
        if (
            not (other.harmed & ~badges & ~named.harmed).any()
            and other.trouble[0] <= named.trouble[0]
            and not (other.harmed & promised & badges).any()
        ):
            trial = other
    lost = badges & np.where(promised, trial.harmed, trial.faulty)
    return Trial(Scored(_hiding(trial.draft, lost))) if lost.any() else trial


def _chosen_again(trial: Trial, around: Bools) -> Trial:
    """The labels near those; and then, for as long as that leaves some harmed, the labels near these."""
    tries, regrets = [trial], np.zeros(len(trial.draft.plan.items.owners) * slots.COUNT)
    while len(tries) <= TRIES and around.any():
        draft = tries[-1].draft
        assert draft.choice is not None
        regrets[draft.choice[around]] += OUT_OF_REACH / 2 * (len(tries) > 1)
        free = labels_near(draft, draft.stations[draft.plan.items.stations[around]])
        tries.append(Trial(renamed(draft, free, regrets)))
        around = tries[-1].harmed & free
    return least_troubled(*tries)


def _hiding(draft: Draft, hidden: Bools) -> Draft:
    assert draft.reserved is not None
    return replace(draft, reserved=draft.reserved._replace(hidden=hidden))
