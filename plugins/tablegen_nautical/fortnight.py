"""The compact edition: the Sun alone, a week across the page and two weeks down it."""

from collections.abc import Iterator

import numpy as np

import tablegen as tg
from tablegen_nautical.options import Options
from tablegen_nautical.spread import EQUATION_NOTE, SUN_NOTES, guide_words, sun_footings
from tablegen_nautical.time_signals import corrections_on, page_note


def fortnights(options: Options, parts: dict[str, tg.Part]) -> Iterator[tg.Page]:
    """A page for every two weeks."""
    dates, days = options.printed_days.tolist(), parts["days"]
    weeks = _weeks(parts["hourly"])
    day_box = tg.Part(
        days["date"],
        days["equation_of_time_0h_s"],
        days["equation_of_time_12h_s"],
        days["sun_transit_time"].but(heading="Meridian\npassage", group=""),
        form=tg.Rows(block=0),
    )
    notes = [SUN_NOTES[options.shift_sun], EQUATION_NOTE, "The meridian passage is at Greenwich."]
    for opening in range(0, len(dates), 14):
        closing = min(opening + 14, len(dates))
        tiers = []
        for first in range(opening, closing, 7):
            headings: dict[str, str] = {}
            footings: dict[str, str] = {}
            for index, date in enumerate(dates[first : first + 7]):
                headings[f"day{index}"] = tg.say(
                    "{weekday}, {date}",
                    weekday=tg.weekday_name(date.weekday(), short=True),
                    date=tg.date_words(date, year=False, short=True),
                )
                footings |= sun_footings(days, first + index, f"day{index}")
            hours = range(24 * first // 7, 24 * (first // 7 + 1))
            tiers.append(tg.Panel(weeks, hours, headings=headings, footings=footings))
        beneath = (tg.Panel(day_box, range(day, day + 7)) for day in range(opening, closing, 7))
        guide = guide_words(dates[opening], dates[closing - 1])
        corrections = corrections_on(options, options.printed_days[opening:closing])
        own = [*notes, page_note(corrections)]
        yield tg.Page(
            tg.Stack(*tiers, tg.Beside(*beneath)), guide=guide, notes=list(filter(None, own))
        )


def _weeks(hourly: tg.Part) -> tg.Part:
    """The hours refolded, with a pair of columns for each day of a week."""
    rows = np.arange(len(hourly)).reshape(-1, 7, 24)
    columns = [
        hourly[f"sun_{key}"]
        .take(rows[:, day].ravel())
        .but(key=f"day{day}_{key}", group=f"day{day}")
        for day in range(7)
        for key in ("gha_deg", "dec_deg")
    ]
    hours = tg.Column("hour_h", "UT", list(range(24)) * len(rows))
    return tg.Part(hours, *columns, form=tg.Rows(block=6))
