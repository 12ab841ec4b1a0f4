"""The chosen labels as names and badges, and as the slots that a kept layout records."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from mapgen.drawn.kept import Slot
from mapgen.drawn.labels import Badge, Labels, Name
from mapgen.layout.drafts.plan import Plan
from mapgen.layout.naming import slots
from mapgen.layout.naming.badges import badges_along
from mapgen.layout.naming.scene import Scene
from mapgen.numeric.arrays import Ints
from mapgen.type.wrapping import Block


def labels_of(scene: Scene) -> Labels:
    chosen, draft = scene.chosen, scene.draft
    names, badges = [], list[Badge]()
    if draft.frame.hub is not None and (block := draft.bulk.inside):
        names.append(Name(draft.frame.hub, block, -block.width / 2, -block.height / 2, 0))
    for code, station, (x, y, _, _) in zip(
        chosen.codes, chosen.stations, chosen.boxes().tolist(), strict=True
    ):
        form = scene.items.forms[code // slots.COUNT]
        if isinstance(form, Block):
            form = _nested(scene, code, form) if slots.IS_NESTED[code % slots.COUNT] else form
            names.append(
                Name(draft.plan.keys[station], form, x, y, -int(slots.SIDES[code % slots.COUNT].real))
            )
        else:
            badges += [replace(badge, x=x + badge.x, y=y + badge.y) for badge in form]
    names.sort(key=lambda name: draft.plan.numbers[name.station])
    badges += badges_along(scene, list(badges)) if len(chosen.codes) else []
    boxes = [(n.x, n.y, n.x + n.block.width, n.y + n.block.height) for n in names]
    table = np.array(boxes + [(b.x, b.y, b.x + b.width, b.y + b.height) for b in badges] or [(0.0,) * 4])
    left, top, right, bottom = map(float, np.append(table[:, :2].min(0), table[:, 2:].max(0)))
    return Labels(tuple(names), tuple(badges), (left, top, right, bottom))


def _nested(scene: Scene, code: int, block: Block) -> Block:
    moves = scene.nested_rows(np.array([code]))[2]
    rows = [
        replace(row, indent=indent)
        for row, indent in zip(block.rows, (moves - moves.min()).tolist(), strict=True)
    ]
    return replace(block, rows=tuple(rows), width=max(row.indent + row.width for row in rows))


def crowded_names(plan: Plan, faulty: Ints) -> tuple[str, ...]:
    """The stations whose names are among these labels."""
    return tuple(plan.keys[each] for each in plan.items.stations[faulty[plan.items.is_name[faulty]]].tolist())


def slots_of(plan: Plan, choice: Ints, of_names: bool) -> dict[str, Slot]:
    items = plan.items
    return {
        plan.keys[station]: Slot(int(code % slots.COUNT), int(items.rows[code // slots.COUNT]))
        for code, station, is_name in zip(choice, items.stations, items.is_name, strict=True)
        if is_name == of_names
    }


def choice_from(plan: Plan, names: Mapping[str, Slot], badges: Mapping[str, Slot]) -> Ints:
    """-1 for a label that has no slot, or no form with its number of rows."""
    items = plan.items
    choice = np.full(len(items.stations), -1)
    for form, (item, rows) in enumerate(zip(items.owners.tolist(), items.rows.tolist(), strict=True)):
        slot = (names if items.is_name[item] else badges).get(plan.keys[items.stations[item]])
        if slot is None or slot.rows != rows or slot.side >= slots.COUNT:
            continue
        if slot.side != slots.AHEAD if items.is_name[item] else not slots.IS_NESTED[slot.side]:
            choice[item] = form * slots.COUNT + slot.side
    return choice
