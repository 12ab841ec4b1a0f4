"""What the history page is given: the picture at the present, and how it differs at every other date."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup

from mapgen.atlas.atlas import Atlas
from mapgen.atlas.dating import written_date
from mapgen.atlas.history import Scene, scenes
from mapgen.editions.events import Event, Moment, moments
from mapgen.pages.deltas import Deltas
from mapgen.picture.paths import path_data
from mapgen.picture.pen import markup, well_formed
from mapgen.sheet.arrangement import Arrangement
from mapgen.sheet.contents import Contents
from mapgen.sheet.picture import own_layers, paint
from mapgen.type.wrapping import one_row
from mapgen.values.dates import END_OF_TIME, Date

WORDS = ("play", "pause", "wheel_help", "touch_help")  # that the script needs
_LAYER_OF = {"captions": "names"}  # a picture may lack this one


@dataclass(frozen=True)
class ListedDate:
    """`date` is as a map file has it, and `text` as the reader would write it. Both are empty before the first."""

    date: str
    text: str
    events: tuple[Event, ...]
    planned: bool


@dataclass(frozen=True)
class History:
    """`present` is the number of the date that the `picture` shows, and `first` of the first that has a line."""

    picture: str
    dates: list[ListedDate]
    first: int
    present: int
    data: Markup


def history(atlas: Atlas, language: str, words: Mapping[str, str]) -> History:
    network, sheet, dates = atlas.network, atlas.history_sheet, moments(atlas.network)
    now = network.year.last if network.year else END_OF_TIME
    present = max(number for number, each in enumerate(dates) if each.day <= now)
    deltas, steps, pens, first = Deltas(), [], [], len(dates)
    shown: Contents | None = None
    for number, scene in enumerate(scenes(atlas, dates)):
        following = dates[number + 1] if number + 1 < len(dates) else None
        steps.append(_step(scene, following) | {"layers": deltas.add(_layers(scene.contents, sheet))})
        if scene.contents:
            pens.append(scene.contents.pen)
            first = min(first, number)
            shown = scene.contents if shown is None or number <= present else shown
    if shown is None:  # all that the map has is planned, and closes before it opens
        shown, first = atlas.in_history(atlas.shown()), 0
    # The one picture has the letters, the colours and the images of every date.
    for pen in pens:
        shown.pen.images |= pen.images
        shown.pen.night_rules |= pen.night_rules
        for bold, characters in pen.characters.items():
            shown.pen.characters[bold] |= characters
    return History(
        picture=paint(shown, sheet, atlas.settings),
        dates=[_listed(each, language, each.day > now) for each in dates],
        first=first,
        present=max(first, present),
        data=_script_json(deltas.elements, {"steps": steps, "words": {key: words[key] for key in WORDS}}),
    )


def _script_json(elements: object, rest: object) -> Markup:
    """The elements are markup, in which the author's text is escaped already, and would be half as long again."""
    light, full = (json.dumps(each, ensure_ascii=False, separators=(",", ":")) for each in (elements, rest))
    light = re.sub("<(?=!|/?script)", r"\\u003c", light, flags=re.IGNORECASE)
    return Markup(well_formed(f'{{"elements":{light},' + full[1:].replace("<", r"\u003c")))


def _layers(contents: Contents | None, sheet: Arrangement) -> dict[str, list[str]]:
    """By the class of each group."""
    found: dict[str, list[str]] = {}
    groups = own_layers(contents, sheet) if contents else {}
    for group in (group for name, own in groups.items() if name not in ("title", "credit") for group in own):
        if group.elements:
            name = group["class"].split()[0]
            found.setdefault(_LAYER_OF.get(name, name), []).extend(
                well_formed(markup(each)) for each in group.elements
            )
    return found


def _step(scene: Scene, following: Moment | None) -> dict[str, object]:
    """Its `address` is the shortest date whose map is this one, since a map of a year shows that year's last day."""
    date, day = scene.moment.date, scene.moment.day
    forms = [date, Date(*day[:2]), Date(*day)] if date else [Date(following.day[0] - 1)] if following else []
    address = next((form for form in forms if not following or form.last < following.day), "")
    return {
        "day": str(Date(*day)),
        "address": str(address),
        "shoots": [
            [line, path_data(curve), round(start, 3), round(end, 3)]
            for line, curve, start, end in scene.growth.shoots
        ],
        "arrivals": [[key, round(share, 2)] for key, share in scene.growth.arrivals.items()],
    }


def _listed(moment: Moment, language: str, planned: bool) -> ListedDate:
    events = tuple(event._replace(names=tuple(map(one_row, event.names))) for event in moment.events)
    date = moment.date
    return ListedDate(str(date or ""), written_date(date, language) if date else "", events, planned)
