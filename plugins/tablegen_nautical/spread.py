"""The three-day spread, composed of panels."""

from collections.abc import Iterator
from datetime import datetime
from functools import reduce

import tablegen as tg
from tablegen.layout import label
from tablegen_nautical.events import LATITUDES, MOON_DAYS, morning_and_evening
from tablegen_nautical.hourly import GROUPS, PLANETS
from tablegen_nautical.options import ONE_DAY, Options
from tablegen_nautical.time_signals import corrections_on, page_note

SUN_NOTES = {
    False: tg.Note("The Sun’s GHA is the true one.", "sun_gha_deg"),
    True: tg.Note("The Sun’s GHA includes half its hourly v.", "sun_gha_deg"),
}
EQUATION_NOTE = "The equation of time is apparent minus mean."
_ARGUMENT_NOTE = "The argument is UT1."
_LEFT_NOTE = (
    "Magnitudes, v, d, SHA and meridian passages are for the middle day, "
    "as are the places of the stars. The GHA of a star is the GHA of Aries plus its SHA. "
    "Polaris follows the 57 navigational stars."
)
_RIGHT_NOTE = (
    "The Moon’s SD is for each day. Events are at Greenwich, the Sun’s on the middle day. "
    "□\u00a0up all day; ■\u00a0down all day; ////\u00a0twilight all night; —\u00a0none that day."
)
_V, _D, _SD = tg.say("v"), tg.say("d"), tg.say("SD")
_IN_HEADS_AND_FEET = (
    *("magnitude", "v_arcmin", "d_arcmin", "aries_transit_h"),
    *("sun_sd_arcmin", "sun_d_arcmin", "moon_sd_arcmin"),
)


def spreads(options: Options, parts: dict[str, tg.Part]) -> Iterator[tg.Page]:
    """A left-hand and a right-hand page for every three days."""
    days, planets, stars = parts["days"], parts["planets"], parts["stars"]
    star_box, planet_box = _without(stars, "date"), _without(planets, "date", *_IN_HEADS_AND_FEET)
    day = days["date"].but(heading="Day", style=tg.When(date="day", year=False))
    day_box = tg.Part(
        day, *_without(days, *_IN_HEADS_AND_FEET).columns[1:], spare=0, prints=days.name
    )
    morning, evening = morning_and_evening(parts["sun-events"], parts["moon-events"])
    printed = options.printed_days
    dates = [*printed.tolist(), (printed[-1] + ONE_DAY).item()]
    corrections = corrections_on(options, printed)
    count = len(days) // 3
    for number in range(count):
        own, middle = dates[3 * number :][:MOON_DAYS], 3 * number + 1
        title, guide = _title(own[:3]), guide_words(own[0], own[2])
        hours, latitudes = _share(72, number), _share(len(LATITUDES), number)

        headings: dict[str, str] = {}
        footings = {"time": "Mer. pass.", "aries_gha_deg": label(days["aries_transit_h"], middle)}
        for row, planet in zip(_share(len(PLANETS), number), PLANETS, strict=True):
            headings[GROUPS[planet]] = _labelled(GROUPS[planet], planets["magnitude"], row)
            footings[f"{planet}_gha_deg"] = _labelled(_V, planets["v_arcmin"], row)
            footings[f"{planet}_dec_deg"] = _labelled(_D, planets["d_arcmin"], row)
        left = tg.Beside(
            tg.Panel(parts["aries-and-planets"], hours, headings=headings, footings=footings),
            tg.Stack(
                tg.Panel(star_box, _share(len(stars) // count, number)),
                tg.Panel(planet_box, _share(len(PLANETS), number)),
            ),
        )
        correction = page_note(corrections[3 * number :][:3])
        notes = list(filter(None, [_ARGUMENT_NOTE, correction, _LEFT_NOTE]))
        yield tg.Page(left, title=title, guide=guide, notes=notes, side="left")

        moon_days = {f"day{index}": str(date.day) for index, date in enumerate(own)}
        footings = sun_footings(days, middle, "sun")
        for row, key in zip(_share(3, number), ("gha_deg", "dec_deg", "hp_arcmin"), strict=True):
            footings[f"moon_{key}"] = label(days["moon_sd_arcmin"], row)
        footings["moon_gha_deg"] = _labelled(_SD, days["moon_sd_arcmin"], 3 * number)
        right = tg.Beside(
            tg.Panel(parts["sun-and-moon"], hours, footings=footings),
            tg.Stack(
                tg.Panel(morning, latitudes, headings=moon_days),
                tg.Panel(evening, latitudes, headings=moon_days),
                tg.Panel(day_box, _share(3, number)),
            ),
        )
        notes = [SUN_NOTES[options.shift_sun], EQUATION_NOTE, _RIGHT_NOTE]
        yield tg.Page(right, title=title, guide=guide, notes=notes, side="right")


def _without(part: tg.Part, *keys: str) -> tg.Part:
    """A part for a panel, less the columns that the page shows elsewhere."""
    return tg.Part(
        *(column for column in part.columns if column.key not in keys), spare=0, prints=part.name
    )


def sun_footings(days: tg.Part, row: int, prefix: str) -> dict[str, str]:
    """The Sun's SD and d on a day, for the foot of the columns whose keys have this prefix."""
    return {
        f"{prefix}_gha_deg": _labelled(_SD, days["sun_sd_arcmin"], row),
        f"{prefix}_dec_deg": _labelled(_D, days["sun_d_arcmin"], row),
    }


def guide_words(first: datetime, last: datetime) -> str:
    """A page's dates for its running head: "May 10–12" or "May 30–June 1"."""
    if last.month == first.month:
        month = tg.month_name(first.month)
        return tg.say("{month} {first}–{last}", month=month, first=first.day, last=last.day)
    opening, closing = (tg.date_words(date, year=False) for date in (first, last))
    return tg.say("{first}–{last}", first=opening, last=closing)


def _labelled(name: str, column: tg.Column, row: int) -> str:
    """A name with a printed value after it, for the head or the foot of a column."""
    return tg.say("{name}\u2002{value}", name=name, value=label(column, row))


def _title(dates: list[datetime]) -> str:
    """The dates and their weekdays, with each month and year named where it begins."""
    weekdays = _in_a_row([tg.weekday_name(date.weekday()) for date in dates])
    first = dates[0]
    if first.month == dates[-1].month:
        days = _in_a_row([*map(_day, dates[:-1]), str(dates[-1].day)])
        month = tg.month_name(first.month)
        named: str = tg.say("{year} {month} {day}", year=first.year, month=month, day=days)
    else:
        names = [tg.date_words(first)]
        for date in dates[1:]:
            names.append(tg.date_words(date, year=date.month == 1) if date.day == 1 else _day(date))
        named = _in_a_row(names)
    return tg.say("{dates} ({weekdays})", dates=named, weekdays=weekdays)


def _day(date: datetime) -> str:
    """A day's number that stands without its month: "10", and in German "10."."""
    return tg.say("{day}", context="in a column of dates", day=date.day)


def _in_a_row(names: list[str]) -> str:
    return reduce(lambda first, name: tg.say("{first}, {next}", first=first, next=name), names)


def _share(size: int, number: int) -> range:
    return range(size * number, size * (number + 1))
