"""A date as an author writes it: a year, a month or a day. The clock is never read."""

import calendar
import re
from typing import NamedTuple

DATE_PATTERN = "([0-9]{4})(?:-([0-9]{1,2})(?:-([0-9]{1,2}))?)?"

Day = tuple[int, int, int]


class Date(NamedTuple):
    """`month` and `day` are 0 where they are not given. Dates sort by their first days."""

    year: int
    month: int = 0
    day: int = 0

    @property
    def first(self) -> Day:
        """The day on which something of this date happens."""
        return self.year, self.month or 1, self.day or 1

    @property
    def last(self) -> Day:
        """The day that a map of this date shows."""
        month = self.month or 12
        return self.year, month, self.day or calendar.monthrange(self.year, month)[1]

    def __str__(self) -> str:
        return "-".join([f"{self.year:04}", *(f"{part:02}" for part in self[1:] if part)])


NEVER = Date(10_000)  # the date of `closed: no`
END_OF_TIME: Day = (9999, 12, 31)


def parse_date(text: str) -> Date | None:
    """None unless the calendar has it."""
    if not (found := re.fullmatch(DATE_PATTERN, text)):
        return None
    parts = [int(part) for part in found.groups() if part]
    date = Date(*parts)
    is_valid = all(parts) and date.month <= 12 and date.day <= Date(date.year, date.month).last[2]
    return date if is_valid else None
