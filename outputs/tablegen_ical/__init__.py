"""Lists of events as an iCalendar file, for a phone's or a computer's calendar."""

from typing import BinaryIO

import tablegen as tg


@tg.output("ics", ".ics", ".ical")
def ics(book: tg.Book, stream: BinaryIO, options: tg.LanguageOptions) -> None:
    """The events of a table or a volume, for a calendar program."""
    from tablegen_ical.calendar import write_calendar

    write_calendar(book, stream)


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return [ics]
