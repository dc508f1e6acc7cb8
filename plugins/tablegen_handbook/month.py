"""The table `month`: each month at a glance, on facing pages."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby

import numpy as np

import tablegen as tg
from tablegen import layout, sky
from tablegen.numeric import MINUTE, Instants, wrap
from tablegen_handbook.month_events import events_part
from tablegen_handbook.month_planets import middle_day, planets_part
from tablegen_handbook.moon_picture import moon_picture
from tablegen_handbook.night_strip import night_strip
from tablegen_handbook.options import Options

_PLANET_COLUMNS = ("planet", "constellation", "magnitude", "description")
_PHASES = tg.Text({"waxing": tg.say("waxing"), "waning": tg.say("waning")}, align="centre")
# Why darkness neither ends nor begins, where the reason that is true of the Sun would mislead.
_NO_CHANGE = {
    tg.Missing.ALWAYS_UP: tg.Missing.because(
        "no night", tg.say("none", context="darkness"), "the Sun does not set"
    ),
    tg.Missing.ALWAYS_DOWN: tg.Missing.because(
        "dark all day", tg.say("dark", context="all day"), "it is dark all day"
    ),
}


@tg.table(
    "month",
    title="Month by month",
    subject="Calendar",
    example={"start": "2027-03-01", "stop": "2027-03-31", "lat": 55.95, "lon": -3.19},
)
def month(options: Options) -> tg.Table:
    """Each month at a glance: the Sun, darkness and the Moon by day; events; the planets.

    [if days] Times of rising and setting are for a level horizon, and each stands under the date
    on which it falls. Darkness is the time when the Sun is more than 18° below the horizon. The
    Moon is drawn for noon of each day, the way up that it is seen from this hemisphere.

    [if events] The angle between the Moon and a planet is as seen from the Earth’s centre, and
    may be a degree more or less here. The two are still close on the nearest evening or morning.

    [if planets] Each planet is described for the night of the 15th, unless another date is named.
    It counts as seen when it is 5° up (10° for Uranus and Neptune) in a sky dark enough for its
    brightness. The chart shows that night, with the shading deepening through the twilight. A
    thin line means that the body is above the horizon, and a thick one that it can be seen.
    """
    dates: list[date] = options.days.astype("M8[D]").tolist()
    months = [list(days) for _, days in groupby(dates, lambda day: (day.year, day.month))]
    makers = {
        "days": lambda: _days(options),
        "events": lambda: events_part(options),
        "planets": lambda: planets_part(options, months),
    }
    parts = {part.name: part for part in tg.wanted(options, makers) if isinstance(part, tg.Part)}
    return tg.Table(
        *parts.values(),
        title=tg.say("Month by month, {period}", period=options.period),
        subtitle=options.subtitle,
        sources=options.credits,
        pages=lambda: _spreads(options, months, parts),
        site=options.site_or_greenwich,
    )


def _days(options: Options) -> tg.Part:
    ephemeris, clock, days = options.sky, options.clock, options.days
    site = options.site_or_greenwich
    sun = sky.Horizon.at(ephemeris, "sun", site).rise_and_set(clock, days)
    moon = sky.Horizon.at(ephemeris, "moon", site).rise_and_set(clock, days)
    dark_horizon = sky.Horizon.at(ephemeris, "sun", site, sky.TWILIGHTS["astronomical"])
    dawn, dusk = (
        events._replace(missing=[_NO_CHANGE.get(reason, reason) for reason in events.missing])
        for events in dark_horizon.rise_and_set(clock, days)
    )

    noons = clock.at(days + np.timedelta64(12, "h"))
    lit = sky.lit_fraction(ephemeris, noons)
    ahead = ephemeris.track("moon", noons).longitude - ephemeris.track("sun", noons).longitude
    waxing = wrap(ahead) > 0
    # A waxing Moon is lit on its west side, which is on the right for those who face south.
    pictures = map(moon_picture, lit, waxing == (site.latitude >= 0))
    phases = np.where(waxing, "waxing", "waning").tolist()
    weeks = [day.isocalendar().week for day in days.tolist()]

    def time(key: str, group: str, heading: str, alone: str, events: sky.Daily) -> tg.Column:
        return tg.daily_column(key, heading, events, group=group, lone_heading=alone)

    percent = tg.Fixed(0, times=100, unit="%")
    return tg.Part(
        tg.Column("date", "Day", days, tg.When(date="day", weekday=True)),
        time("sunrise_time", "Sun", tg.say("rises", context="the Sun"), "Sunrise", sun.rise),
        time("sunset_time", "Sun", tg.say("sets", context="the Sun"), "Sunset", sun.set),
        time(
            "dark_end_time", "Darkness", tg.say("ends", context="darkness"), "Darkness ends", dawn
        ),
        time(
            "dark_start_time",
            "Darkness",
            tg.say("begins", context="darkness"),
            "Darkness begins",
            dusk,
        ),
        time("moonrise_time", "Moon", tg.say("rises", context="the Moon"), "Moonrise", moon.rise),
        time("moonset_time", "Moon", tg.say("sets", context="the Moon"), "Moonset", moon.set),
        tg.Column("phase", "phase", phases, _PHASES, group="Moon", pictures=pictures),
        tg.Column("lit_fraction", "lit", lit, percent, group="Moon", lone_heading="Moon lit"),
        tg.Column("week", "Week", weeks, only="data", meaning="The week’s number (ISO 8601)"),
        name="days",
        form=tg.Rows(block="week", turn="month"),
        plain=True,
        essentials=("sunrise_time", "sunset_time"),
    )


def _spreads(
    options: Options, months: list[list[date]], parts: dict[str, tg.Part]
) -> Iterator[tg.Page]:
    """For each month, its days on a left-hand page, and its events and planets on the right."""
    for index, days in enumerate(months):
        first = days[0]
        title = tg.say("{month} {year}", month=tg.month_name(first.month), year=first.year)
        guide = tg.month_name(first.month)
        if "days" in parts:
            rows = _rows_in(first, parts["days"])
            # The clock's name and changes, and the meaning of this month's marks.
            notes = layout.grid_of(parts["days"].take(rows)).notes
            panel = tg.Panel("days", rows)
            yield tg.Page(panel, title=title, guide=guide, notes=notes, side="left")
        panels: list[tg.Panel | tg.Figure] = []
        if "events" in parts and (rows := _rows_in(first, parts["events"])):
            panels.append(tg.Panel("events", rows))
        if "planets" in parts:
            rows = range(index * len(sky.PLANETS), (index + 1) * len(sky.PLANETS))
            panels.append(tg.Panel("planets", rows, columns=_PLANET_COLUMNS))
            panels.append(night_strip(options, middle_day(days)))
        if panels:
            title = tg.say("The sky in {month}", month=tg.month_name(first.month))
            yield tg.Page(tg.Stack(*panels), title=title, guide=guide, side="right")


def _rows_in(month: date, part: tg.Part) -> range:
    """The rows of a part whose argument is printed in the month of a date."""
    instants = part.columns[0].values
    assert isinstance(instants, Instants)
    months = instants.rounded(MINUTE).local.astype("M8[M]")
    rows = np.flatnonzero(months == np.datetime64(month, "M"))
    return range(rows[0], rows[-1] + 1) if len(rows) else range(0)
