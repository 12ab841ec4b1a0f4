"""The words of the interface: in English here, and translated in `languages/`.

`words:` in mapgen.yaml replaces any of them. `{name}` marks where a value is filled in.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

WORDS = {
    "maps": "Maps",
    "map": "Map",
    "lines": "Lines",
    "stations": "Stations",
    "line_count_one": "{count} line",
    "line_count": "{count} lines",
    "station_count_one": "{count} station",
    "station_count": "{count} stations",
    "stop_count_one": "{count} stop",
    "stop_count": "{count} stops",
    "change_count_one": "{count} change",
    "change_count": "{count} changes",
    "search": "Find a station",
    "no_match": "No station has that name",
    "nearest": "Did you mean",
    "journey": "Plan a journey",
    "from": "From",
    "to": "To",
    "from_here": "From here",
    "to_here": "To here",
    "swap": "Swap start and end",
    "towards": "towards {station}",
    "via": "via {station}",
    "not_via": "not via {station}",
    "direction": "{towards} {via}",
    "or": "or",
    "change_at": "Change at {station}",
    "walk": "Walk",
    "walk_to": "Walk to {station}",
    "no_way": "There is no way from {from} to {to}.",
    "no_step_free_way": "There is no step-free way from {from} to {to}.",
    "not_served": "No trains stop at {station}.",
    "already_there": "You are already there.",
    "step_free_only": "Step-free journey",
    "all_stops": "All stops",
    "show_on_map": "Show on the map",
    "loop": "Loop",
    "branch": "Branch: {stations}",
    "one_way": "One way",
    "one_way_stop": "Stop in this direction only",
    "no_stop": "Does not stop",
    "step_free": "Step-free access",
    "legend": "Key",
    "here": "You are here",
    "interchange": "Interchange",
    "terminus": "Terminus",
    "planned": "Planned",
    "closed": "Closed",
    "planned_station": "Planned station",
    "closed_station": "Closed station",
    "station_code": "Station code",
    "zone": "Zone {zone}",
    "zones": "Zones {zones}",
    "airport": "Airport",
    "rail": "Rail",
    "tram": "Tram",
    "bus": "Bus",
    "ferry": "Ferry",
    "park_and_ride": "Park and ride",
    "hospital": "Hospital",
    "more": "More about this station",
    "editions": "Editions",
    "history": "History",
    "date": "Date",
    "play": "Play",
    "pause": "Pause",
    "at_first": "In the beginning",
    "was_opened": "Opened",
    "was_closed": "Closed",
    "was_renamed": "Renamed",
    "download": "Download",
    "embed": "Embed",
    "copy_snippet": "Copy",
    "copied": "Copied",
    "full_map": "Open the full map",
    "close": "Close",
    "zoom_in": "Zoom in",
    "zoom_out": "Zoom out",
    "whole_map": "Show the whole map",
    "key_help": "Arrow keys move the map, + and − zoom, and 0 shows all of it.",
    "wheel_help": "Hold {key} and scroll to zoom",
    "touch_help": "Use two fingers to move the map",
}

ENGLISH = "en"
LANGUAGES = Path(__file__).with_name("languages")
# CLDR's plural categories, as endings of a key. The bare key is the category "other".
PLURAL_ENDINGS = ("_zero", "_one", "_two", "_few", "_many")
COUNTED = tuple(key for key in WORDS if key.endswith("_count"))
# Every key that `words:` may have, with the English that shows which placeholders it may use.
OVERRIDABLE = WORDS | {key + ending: WORDS[key] for key in COUNTED for ending in PLURAL_ENDINGS}
RIGHT_TO_LEFT = ("ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi")

# Codes whose words are filed under another.
_ALIASES = {"no": "nb", "nn": "nb", "zh-tw": "zh-Hant", "zh-hk": "zh-Hant", "zh-mo": "zh-Hant"}


@dataclass(frozen=True)
class Wording:
    """`words` has every key of `WORDS`. `language` is the one that they are in, whose grammar applies."""

    words: dict[str, str]
    language: str

    def count(self, thing: str, number: int) -> str:
        """`count("stop", 3)` is "3 stops"."""
        key = f"{thing}_count"
        category = "one" if number == 1 else _plural_rule(self.language)(number)
        return self.words.get(f"{key}_{category}", self.words[key]).replace("{count}", str(number))


def wording(language: str, overrides: Mapping[str, str]) -> Wording:
    """The words for a language. Those that neither its translation nor `overrides` has are English."""
    shipped = translation_of(language)
    words = dict(_translation(shipped or ENGLISH))
    for key in COUNTED:
        if key in overrides:  # the shipped plural forms go too, or two nouns would be mixed
            words = {k: text for k, text in words.items() if k in WORDS or not k.startswith(key)}
    words |= overrides
    for key in COUNTED:
        words.setdefault(f"{key}_one", words[key])
    translated = shipped or any(key in overrides for key in COUNTED)
    return Wording(WORDS | words, language if language and translated else ENGLISH)


def is_right_to_left(language: str) -> bool:
    return language.lower().partition("-")[0] in RIGHT_TO_LEFT


def translation_of(language: str) -> str | None:
    """The name under which a language's words are shipped: "pt" for "pt-BR"."""
    names = (
        {path.stem.lower(): path.stem for path in LANGUAGES.glob("*.toml")} | _ALIASES | {ENGLISH: ENGLISH}
    )
    tags = language.lower().split("-")
    shortened = ("-".join(tags[:length]) for length in range(len(tags), 0, -1))
    return next((names[code] for code in shortened if code in names), None)


@cache
def _translation(name: str) -> Mapping[str, str]:
    if name == ENGLISH:
        return WORDS
    import tomllib

    return tomllib.loads((LANGUAGES / f"{name}.toml").read_text("utf-8"))


@cache
def _plural_rule(language: str) -> Callable[[int], str]:
    """From a whole number to its plural category."""
    if translation_of(language) != ENGLISH:
        from babel import Locale, UnknownLocaleError  # slow to import, and English does without it

        with suppress(UnknownLocaleError, ValueError):
            return Locale.parse(language.partition("-")[0]).plural_form
    return lambda number: "one" if number == 1 else "other"
