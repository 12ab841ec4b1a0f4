"""Dates and languages as a reader writes them."""

from contextlib import suppress
from datetime import datetime
from typing import TYPE_CHECKING

from mapgen.values.dates import Date

if TYPE_CHECKING:
    from babel import Locale


def written_date(date: Date, language: str) -> str:
    if not date.month:
        return str(date.year)
    from babel.dates import format_date, format_skeleton

    moment, locale = datetime(*date.first), _locale("en-GB" if language in ("", "en") else language)
    if locale is None:
        return str(date)
    if date.day:
        return format_date(moment, "long", locale)
    return format_skeleton("yMMMM", moment, locale=locale)


def own_name(language: str) -> str:
    """What its speakers call a language: "Deutsch" for "de"."""
    locale = _locale(language)
    name = (locale and locale.get_display_name()) or language
    return name[:1].upper() + name[1:]


def _locale(language: str) -> "Locale | None":
    from babel import Locale, UnknownLocaleError  # slow to import

    for code in (language, language.partition("-")[0]):
        with suppress(UnknownLocaleError, ValueError):
            return Locale.parse(code, sep="-")
    return None
