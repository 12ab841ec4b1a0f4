"""The JSON Schema of a map file, for completion and checks in editors.

An editor's YAML parser makes numbers, booleans and nulls of what mapgen reads as text, so text allows each.
The schema says what each value may be; whether the values agree with one another is for the reader alone.
"""

import re
from collections.abc import Iterable

from mapgen.reading import limits, vocabulary
from mapgen.values import paper
from mapgen.values.dates import DATE_PATTERN

Schema = dict[str, object]

_SCALARS = ["string", "number", "boolean", "null"]
_EMPTY: Schema = {"type": "null"}
_SHORT: Schema = {"type": _SCALARS, "maxLength": limits.MAX_SHORT_LENGTH}


def map_schema() -> Schema:
    """The schema, in draft 7, which editors know best."""
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A mapgen map",
        **_fields("", _map(), required=["lines"], own_keys=True),
        "definitions": {
            "line": _fields("/definitions/line", _line(), required=["route"]),
            "station": _fields("/definitions/station", _station()) | {"type": ["object", "null"]},
            "item": _fields("/definitions/item", _item()) | {"minProperties": 1, "maxProperties": 1},
            "look": _fields("/definitions/look", _look()) | {"type": ["object", "null"]},
            "water": _fields("/definitions/water", _water()) | {"minProperties": 1},
            "area": _fields("/definitions/area", _area(), required=["kind"]) | {"minProperties": 2},
            "caption": _fields("/definitions/caption", _caption(), required=["text", "near"]),
            "symbol": _fields("/definitions/symbol", _symbol(), required=["image"]),
            "edition": _fields("/definitions/edition", _edition()) | {"type": ["object", "null"]},
            "changes": _fields("/definitions/changes", _line()) | {"type": ["object", "null"]},
            "stretch": _fields("/definitions/stretch", _stretch(), required=["line"]),
            "route": {"type": "array", "minItems": 2, "items": {"anyOf": [_ref("stop"), _ref("item")]}},
            "stop": {
                "description": "A station's key.",
                "type": _SCALARS,
                "minLength": 1,
                "maxLength": limits.MAX_NAME_LENGTH,
            },
            "point": _point(),
        },
    }


def _map() -> dict[str, Schema]:
    return {
        "name": _text("The map's title. Without it, the file's name."),
        "description": _text("Shown under the map.", limits.MAX_TEXT_LENGTH),
        "credit": _text("Who made the map or its data; shown under the map.", limits.MAX_TEXT_LENGTH),
        "language": {
            "description": "The language of the names, such as en or pt-BR.",
            "type": ["string", "null"],
            "pattern": f"^({vocabulary.LANGUAGE_PATTERN})?$",
        },
        "centre": {
            "description": "A station or junction to put in the middle, or [latitude, longitude] to circle round.",
            "anyOf": [_ref("stop"), _ref("point")],
        },
        "lines": {
            "description": "The lines. Each key is that line's badge.",
            "type": "object",
            "minProperties": 1,
            "maxProperties": limits.MAX_LINES,
            "additionalProperties": _ref("line"),
        },
        "stations": {
            "description": "More about any station. Naming a stop in a route is enough to create it.",
            "type": ["object", "null"],
            "additionalProperties": _ref("station"),
        },
        "walks": {
            "description": "Pairs of stations a short walk apart.",
            "type": ["array", "null"],
            "items": _pair(),
        },
        "look": {"description": "How the picture is drawn.", "allOf": [_ref("look")]},
        "notes": _several(
            "Sentences for the legend.", _text("A note.", limits.MAX_TEXT_LENGTH), limits.MAX_NOTES
        ),
        "zones": _several("The fare zones, from the inside out.", _SHORT, limits.MAX_ZONES),
        "water": {
            "description": "Rivers and coasts. Each key is the name shown.",
            "type": ["object", "null"],
            "maxProperties": limits.MAX_WATERS,
            "additionalProperties": _ref("water"),
        },
        "areas": {
            "description": "Parks, lakes and districts. Each key is the name shown.",
            "type": ["object", "null"],
            "maxProperties": limits.MAX_AREAS,
            "additionalProperties": _ref("area"),
        },
        "captions": {
            "description": "Words that stand near stations.",
            "type": ["array", "null"],
            "maxItems": limits.MAX_CAPTIONS,
            "items": _ref("caption"),
        },
        "symbols": {
            "description": "Symbols of your own, made of images. A station names them by their keys.",
            "type": ["object", "null"],
            "maxProperties": limits.MAX_SYMBOLS,
            "additionalProperties": _ref("symbol"),
        },
        "year": _date(
            "The present, which the map itself shows. Without it, the last date in the file.", _EMPTY
        ),
        "editions": {
            "description": "The map with changes, on the same drawing. Each key is a folder of the site.",
            "type": ["object", "null"],
            "maxProperties": limits.MAX_EDITIONS,
            "additionalProperties": _ref("edition"),
        },
        "format": {
            "description": "The version of the file format.",
            "enum": [vocabulary.FORMAT, str(vocabulary.FORMAT), None],
        },
    }


def _line() -> dict[str, Schema]:
    return {
        "route": {
            "description": "The stops in order, with steering between them. A loop ends where it starts.",
            "allOf": [_ref("route")],
        },
        "branches": {
            "description": "Further routes of this line.",
            "type": ["array", "null"],
            "items": _ref("route"),
        },
        "name": _text("The line's name in the legend. Without it, the key."),
        "color": {
            "description": 'Any CSS colour, such as teal or "#f2a900". Without it, one is chosen.',
            "type": ["string", "null"],
        },
        "style": _word("How the stroke is drawn.", vocabulary.STYLES, _EMPTY),
        "one_way": _flag("Trains run only in the order written."),
        "status": _word("Whether the line is in service.", vocabulary.STATUSES, _EMPTY),
        "width": _word("How wide the stroke is.", vocabulary.WIDTHS, _EMPTY),
        "badge": _text("The text of the line's badge. Without it, the key."),
        "text_color": {
            "description": "The colour of the text on its badge and codes. Without it, white or black.",
            "type": ["string", "null"],
        },
        **_life("the line", _EMPTY),
    }


def _edition() -> dict[str, Schema]:
    whole, line = _map(), _text("A line's key.")
    shut: Schema = {"anyOf": [_ref("stop"), _ref("stretch")]}
    return {
        **{key: whole[key] for key in ("name", "description", "credit", "language", "notes", "walks")},
        "lines": {
            "description": "Changes to the map's lines, and new lines.",
            "type": ["object", "null"],
            "additionalProperties": _ref("changes"),
        },
        "stations": whole["stations"] | {"description": "Changes to stations."},
        "only": _several("Shows these lines alone, with those that it adds.", line, limits.MAX_LINES),
        "without": _several("Leaves these lines out.", line, limits.MAX_LINES),
        "shut": _several("Stations, and stretches of lines, to draw as closed.", shut, limits.MAX_SHUT),
        "step_free": _flag("Stations without step-free access fade, and journeys are step-free."),
        "year": _date("The date that it shows. What opens later is left out.", _EMPTY),
    }


def _stretch() -> dict[str, Schema]:
    return {
        "line": _text("The line's key. With no `from` and `to`, all of it is shut."),
        "from": {"description": "The station at which the stretch begins.", "allOf": [_ref("stop")]},
        "to": {"description": "The station at which it ends.", "allOf": [_ref("stop")]},
    }


def _life(what: str, *others: Schema) -> dict[str, Schema]:
    never = "|".join(_any_case(word) for word, value in vocabulary.FLAGS.items() if not value)
    words: list[Schema] = [{"const": False}, {"type": "string", "pattern": f"^({never})$"}]
    return {
        "opened": _date(f"When {what} opened.", *others),
        "closed": _date(f"When {what} closed, or `no`.", *words, *others),
    }


def _date(description: str, *others: Schema) -> Schema:
    year: Schema = {"type": "integer", "minimum": 1000, "maximum": 9999}
    return {
        "description": f"{description} A date is written 1975, 1975-04 or 1975-04-26.",
        "anyOf": [year, {"type": "string", "pattern": f"^{DATE_PATTERN}$"}, *others],
    }


def _station() -> dict[str, Schema]:
    degrees: list[Schema] = [
        {"type": "number", "minimum": -360, "maximum": 360},
        {"type": "string", "pattern": r"^[-+−]?[0-9]*\.?[0-9]+ ?°?$"},
    ]
    schemes = "|".join(map(_any_case, vocabulary.URL_SCHEMES))
    return {
        "name": _text("The name shown. Without it, the key."),
        "alt": _text("A second name, set smaller."),
        "at": {"description": "[latitude, longitude], in degrees.", "anyOf": [_ref("point"), _EMPTY]},
        "bearing": _word(
            "Its direction from the centre, in words or degrees.",
            vocabulary.BEARINGS,
            *degrees,
            _EMPTY,
        ),
        "ring": _text("A share of the outermost radius, such as 60%, or a station whose circle it shares."),
        "label": _word("The side on which its name goes.", vocabulary.SIDES, _EMPTY),
        "junction": _flag("An unmarked, unnamed point where tracks meet."),
        "step_free": _flag("The station has step-free access."),
        "url": _text("A link: http, https, mailto or relative.", limits.MAX_TEXT_LENGTH)
        | {"pattern": rf"^(({schemes}):|(?!//|www\.)[^:/?#]*([/?#]|$))"},
        "code": _several("Its codes, shown in the colours of their lines.", _SHORT, limits.MAX_CODES),
        "zone": _several("Its fare zone, or the two on whose boundary it lies.", _SHORT, 2),
        "symbols": _several(
            "Pictograms under its name.",
            {"anyOf": [_word("A symbol.", vocabulary.SYMBOLS), _text("One of the map's `symbols`.")]},
            limits.MAX_STATION_SYMBOLS,
        ),
        "note": _text("Shown on the station's page.", limits.MAX_TEXT_LENGTH),
        "status": _word("Whether the station is in service.", vocabulary.STATUSES, _EMPTY),
        **_life("the station", _EMPTY),
        "formerly": {
            "description": "Its earlier names, each under the date until which it held.",
            "type": ["object", "null"],
            "maxProperties": limits.MAX_FORMER_NAMES,
            "propertyNames": {"pattern": f"^{DATE_PATTERN}$"},
            "additionalProperties": _text("A name."),
        },
    }


def _item() -> dict[str, Schema]:
    return {
        "go": _word("Leave the stop before with this heading and hold it.", vocabulary.HEADINGS),
        "turn": _word("Turn, relative to the heading that the line arrived with.", vocabulary.TURNS),
        "pass": {"description": "Run through this station without stopping.", "allOf": [_ref("stop")]},
        "style": _word("How the stroke is drawn from the stop before.", vocabulary.STYLES),
        "status": _word("Whether the line is in service from the stop before.", vocabulary.STATUSES),
        "one_way": _flag("From the stop before, trains run only in the order written.")
        | {"type": ["boolean", "string"]},
        **_life("the line from the stop before"),
    }


def _look() -> dict[str, Schema]:
    ratio: Schema = {"type": "string", "pattern": f"^{vocabulary.RATIO_PATTERN}$"}
    size: Schema = {"type": "string", "pattern": f"^{paper.SIZE_PATTERN}$"}
    return {
        "sheet": _word(
            "The picture's shape: a word, or a ratio such as 16:9.", vocabulary.SHEETS, ratio, _EMPTY
        ),
        "stops": _word("How plain stops are marked.", vocabulary.STOP_MARKS, _EMPTY),
        "legend": _word("Where the legend goes.", vocabulary.LEGEND_PLACES, _EMPTY),
        "tilt": _flag("Has no effect: every name is level."),
        "merge": _flag("With false, lines of one colour keep their own strokes."),
        "paper": _word("The size in print: a name, or one such as 841x594mm.", paper.PAPERS, size, _EMPTY),
        "bleed": {
            "description": "How far a PDF runs on beyond the paper's edge, such as 3mm.",
            "anyOf": [{"type": "string", "pattern": f"^({paper.LENGTH_PATTERN})$"}, {"const": 0}, _EMPTY],
        },
        "title": _word("Where the title goes.", vocabulary.TITLE_PLACES, _EMPTY),
        "logo": _image("An image that stands with the title."),
        "index": _flag("Adds a lettered grid, and a list of the stations with their squares."),
        "text": {
            "description": "The size of the names, from {}% to {}%.".format(*limits.TEXT_SHARES),
            "type": ["string", "null"],
            "pattern": f"^({vocabulary.SHARE_PATTERN})?$",
        },
    }


def _water() -> dict[str, Schema]:
    listed: Schema = {"type": ["array", "null"], "maxItems": limits.MAX_WATER_POINTS}
    return {
        "crosses": {"description": "The hops that it crosses, in order.", **listed, "items": _pair()},
        "path": {"description": "Its course, as [latitude, longitude].", **listed, "items": _ref("point")},
        "shore": _word("Makes it a coast: the side on which the water lies.", vocabulary.SHORES, _EMPTY),
        "width": _word("How wide the river is.", vocabulary.WIDTHS, _EMPTY),
        "into": _text("The river, coast or area of water in which it ends."),
    }


def _area() -> dict[str, Schema]:
    return {
        "kind": _word("What it is.", vocabulary.AREA_KINDS),
        "between": _several("The stations at its edge.", _ref("stop"), limits.MAX_AREA_STATIONS),
        "around": _several("The stations inside it.", _ref("stop"), limits.MAX_AREA_STATIONS),
    }


def _caption() -> dict[str, Schema]:
    return {
        "text": _text("Its words."),
        "near": {"description": "The station that it stands by.", "allOf": [_ref("stop")]},
    }


def _symbol() -> dict[str, Schema]:
    return {"image": _image("Its picture."), "name": _text("What the legend calls it. Without it, the key.")}


def _image(description: str) -> Schema:
    where = "The path of an SVG, PNG or JPEG, in or below this file's folder."
    return {"description": f"{description} {where}", "type": ["string", "null"]}


def _pair() -> Schema:
    return {"type": "array", "items": _ref("stop"), "minItems": 2, "maxItems": 2}


def _several(description: str, one: Schema, most: int) -> Schema:
    """A list, or one value in place of a list of one."""
    return {"description": description, "anyOf": [one, {"type": "array", "items": one, "maxItems": most}]}


def _point() -> Schema:
    angles = [
        {"type": ["number", "string"], "minimum": -bound, "maximum": bound, "pattern": "[0-9]"}
        for bound in (90, 180)
    ]
    pasted = {"type": "string", "pattern": "[0-9].*[,;， ].*[0-9]"}
    return {
        "anyOf": [
            {"type": "array", "items": angles, "minItems": 2, "maxItems": 2},
            {"type": "array", "items": pasted, "minItems": 1, "maxItems": 1},
            pasted,
        ]
    }


def _fields(
    pointer: str, fields: dict[str, Schema], required: Iterable[str] = (), own_keys: bool = False
) -> Schema:
    """A mapping with these keys. Editors offer the plain spellings; the patterns let the others through."""
    patterns: dict[str, Schema] = {f"^{vocabulary.OWN_KEY_PREFIX}": {}} if own_keys else {}
    for key in fields:
        spellings = [key, *(other for other, usual in vocabulary.OTHER_SPELLINGS.items() if usual == key)]
        others = f"^(?!{key}$)({'|'.join(map(_any_case, spellings))})$"
        patterns[others] = {"$ref": f"#{pointer}/properties/{key}"}
    needed = {"required": list(required)} if required else {}
    return {
        "type": "object",
        **needed,
        "properties": fields,
        "patternProperties": patterns,
        "additionalProperties": False,
    }


def _ref(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def _text(description: str, limit: int = limits.MAX_NAME_LENGTH) -> Schema:
    return {"description": description, "type": _SCALARS, "maxLength": limit}


def _word(description: str, words: Iterable[str], *others: Schema) -> Schema:
    pattern = f"^({'|'.join(re.sub('[- ]', '[-_ ]?', _any_case(word)) for word in words)})$"
    return {
        "description": description,
        "anyOf": [{"enum": list(words)}, {"type": "string", "pattern": pattern}, *others],
    }


def _flag(description: str) -> Schema:
    pattern = f"^({'|'.join(map(_any_case, vocabulary.FLAGS))})$"
    return {"description": description, "type": ["boolean", "string", "null"], "pattern": pattern}


def _any_case(word: str) -> str:
    """A schema's patterns have no flag for this."""
    return "".join(f"[{letter.upper()}{letter}]" if letter.isalpha() else letter for letter in word)
