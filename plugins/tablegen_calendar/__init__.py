"""The calendar: the Church's reckoning, and the dates of other calendars."""

import tablegen as tg
from tablegen_calendar.year import calendar


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [calendar]
