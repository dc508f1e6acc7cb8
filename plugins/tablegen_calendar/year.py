"""The year's calendar: its cycles, feasts and eras, and each day in other calendars."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

import tablegen as tg
from tablegen.layout import MONTHS
from tablegen.numeric import Ints, Readings
from tablegen_calendar import calendars, computus
from tablegen_calendar.calendars import Month
from tablegen_calendar.perpetual import EPACTS, easter_table, perpetual_calendar

_DAY_NUMBER_OF_1970 = 2_440_588
# Eras that count Julian years: the month in which each turns, and its years before AD 1.
_JULIAN_ERAS = {
    "julian_period": ("January", 4713),
    "rome": ("January", 753),
    "olympiads": ("July", 776),
}
_NABONASSAR = 1_448_638  # The first of Thoth, 747 BC February 26.
_TROPICAL_YEAR = 365.24219
_BLANK = tg.Missing.NOT_APPLICABLE
_HEADINGS = {
    "julian": "Julian",
    "hebrew": "Hebrew",
    "islamic": "Islamic",
    "republican": "French Republican",
}
_ERAS = {
    "julian_period": "Julian period",
    "rome": "Foundation of Rome",
    "olympiads": "Olympiads",
    "nabonassar": "Nabonassar",
    "julian": "Julian calendar",
    "hebrew": "Hebrew calendar",
    "islamic": "Hegira",
    "republican": "French Republic",
}
_SHORT = {name: tg.month_name(number, short=True) for number, name in enumerate(MONTHS, 1)}
_SHORT |= {"March": tg.month_name(3), "April": tg.month_name(4), "Complémentaire": "Compl."}
_FEASTS = {
    "septuagesima": "Septuagesima",
    "quinquagesima": "Quinquagesima",
    "ash_wednesday": "Ash Wednesday",
    "passion_sunday": "Passion Sunday",
    "palm_sunday": "Palm Sunday",
    "good_friday": "Good Friday",
    "easter": "Easter Day",
    "low_sunday": "Low Sunday",
    "rogation_monday": "Rogation Monday",
    "ascension": "Ascension Day",
    "pentecost": "Pentecost",
    "trinity": "Trinity Sunday",
    "corpus_christi": "Corpus Christi",
    "epiphany": "Epiphany",
    "candlemas": "Candlemas",
    "assumption": "Assumption",
    "all_saints": "All Saints",
    "christmas": "Christmas Day",
    "advent_sunday": "Advent Sunday",
    "orthodox_easter": "Orthodox Easter",
    "ember_wednesday": "Ember Wednesday",
}


@tg.table(
    "calendar",
    title="Calendar",
    subject="Calendar",
    also={"easter": "--part cycles", "feasts": "--part feasts", "julian-day": "--part days"},
    example={"start": "2027-03-01", "stop": "2027-03-31"},
)
def calendar(options: tg.SpanOptions) -> tg.Table:
    """Cycles, Easter and the feasts; Julian day numbers; Julian, Hebrew, Islamic and French dates.

    The golden number, the solar cycle and the indiction are the year's place in cycles of 19, 28
    and 15 years. The epact is the age of the Church's moon as the year opens, and the dominical
    letter marks its Sundays in the perpetual calendar. Easter is the Sunday after the paschal
    full moon. The feasts are those of the traditional Western calendar; the Friday and Saturday
    after an Ember Wednesday are Ember days too.

    Dates are Gregorian civil dates unless headed otherwise, even before that calendar began on
    1582 October 15. The Julian day number is that of the day which begins at Greenwich noon on
    the date. The fraction of the year is counted in tropical years from January 1.

    Hebrew and Islamic days begin at sunset on the evening before the date. The Islamic calendar
    is the tabular one, which can differ by a day or two from one kept by sighting the Moon. The
    French Republican year begins on the day of the autumn equinox in true time at Paris, the
    rule of 1793, continued here past the calendar's end in 1805.
    """
    numbers = options.days.astype("M8[D]").astype(np.int64) + _DAY_NUMBER_OF_1970
    first, last = int(numbers[0]), int(numbers[-1])
    years = range(options.days[0].item().year, options.days[-1].item().year + 1)
    months = {
        "julian": calendars.julian_months(first, last),
        "hebrew": calendars.hebrew_months(first, last),
        "islamic": calendars.islamic_months(first, last),
        "republican": calendars.republican_months(options.sky, first, last),
    }
    # Before the reform, Christmas fell in the next Gregorian year.
    kept = (each for year in (years[0] - 1, *years) for each in computus.feasts(year))
    feasts = [each for each in kept if first <= each[0] <= last]
    opening = _cycles(years), _feasts(feasts, months["julian"]), _eras(months, first, last)
    rest = _days(options.days, numbers, months), *perpetual_calendar(), easter_table()
    printed: list[tg.Block] = [_front(*opening), *(part for part in rest if part.only != "data")]
    return tg.Table(
        *opening,
        *rest,
        pages=printed if len(years) == 1 else None,
        title=tg.say("Calendar, {period}", period=options.period),
        sources=tg.say(
            "After Souchon (1883), with convertdate; equinoxes from {ephemeris}.",
            ephemeris=options.sky.name,
        ),
    )


def _front(cycles: tg.Part, feasts: tg.Part, eras: tg.Part) -> tg.Page:
    """One year's opening page, with the feasts in two columns."""
    if len(feasts) < 10:
        return tg.Page(tg.Stack(cycles, feasts, eras), notes=cycles.notes)
    plain, half = feasts.but(title="", form=tg.Rows(block=4)), (len(feasts) + 1) // 2
    columns = tg.Beside(tg.Panel(plain, range(half)), tg.Panel(plain, range(half, len(feasts))))
    return tg.Page(tg.Stack(cycles, columns, eras), notes=cycles.notes)


def _readings(numbers: Iterable[int]) -> Readings:
    days = np.fromiter(numbers, np.int64) - _DAY_NUMBER_OF_1970
    return days.astype("M8[D]").astype("M8[us]")


def _cycles(years: range) -> tg.Part:
    found = [computus.reckon(year) for year in years]

    def date(field: str, heading: str) -> tg.Column:
        days = _readings(getattr(year, field) for year in found)
        return tg.Column(f"{field}_date", heading, days, tg.When(year=False))

    epacts = [year.epact for year in found]
    written = ["25" if y.epact == 25 and y.golden_number > 11 else EPACTS[y.epact] for y in found]
    old_style = (
        "Until 1582 the epact, the letter and the feasts follow the Julian calendar, "
        "and the dates printed here are their Gregorian equivalents."
    )
    return tg.Part(
        tg.Column("year", "Year", years, tg.Text()),
        tg.Column("golden_number", "Golden number", [year.golden_number for year in found]),
        tg.Column("epact", "Epact", epacts, only="data"),
        tg.Column(
            "epact_written", "Epact", written, tg.Text(align="centre"), only="page", prints="epact"
        ),
        tg.Column("solar_cycle", "Solar cycle", [year.solar_cycle for year in found]),
        tg.Column("indiction", "Roman indiction", [year.indiction for year in found]),
        tg.Column(
            "dominical_letter",
            "Dominical letter",
            [year.dominical_letter for year in found],
            tg.Text(align="centre"),
        ),
        date("paschal_full_moon", "Paschal full moon"),
        date("easter", "Western Easter"),
        date("orthodox_easter", "Orthodox Easter"),
        name="cycles",
        title="Chronological cycles and Easter",
        notes=old_style * (years[0] <= computus.LAST_JULIAN_EASTER),
    )


def _feasts(feasts: Sequence[tuple[int, str]], julian: Sequence[Month]) -> tg.Part:
    days, names = np.array([day for day, _ in feasts], np.int64), [name for _, name in feasts]
    columns = [
        tg.Column("date", "Date", _readings(days), tg.When(weekday=True)),
        tg.Column("event", "Feast", names, tg.Text(_FEASTS)),
    ]
    if feasts and days[0] < computus.REFORM:
        kept = [
            tg.say("{month} {day}", month=tg.say(each[0].name), day=each[1])
            for each in calendars.dates(julian, days)
            if each
        ]
        columns.append(tg.Column("julian", "Julian date", kept, only="page"))
    return tg.Part(*columns, name="feasts", title="Feasts", empty="No feast falls in this span.")


def _eras(months: Mapping[str, Sequence[Month]], first: int, last: int) -> tg.Part:
    begun = [
        (month.first_day, name, month.year)
        for name, own in months.items()
        for month in own
        if month.opens_year
    ]
    begun += [
        (month.first_day, era, month.year + before)
        for month in months["julian"]
        for era, (opening, before) in _JULIAN_ERAS.items()
        if month.name == opening
    ]
    # Egyptian years have 365 days, with no leap day.
    begun += [
        (_NABONASSAR + 365 * past, "nabonassar", past + 1)
        for past in range((first - _NABONASSAR) // 365, (last - _NABONASSAR) // 365 + 1)
    ]
    begun = sorted(each for each in begun if first <= each[0] <= last)
    return tg.Part(
        tg.Column("date", "Begins", _readings(day for day, _, _ in begun), tg.When(weekday=True)),
        tg.Column("name", "Era", [name for _, name, _ in begun], tg.Text(_ERAS)),
        tg.Column("year", "Year", [year for _, _, year in begun], tg.Text(align="right")),
        name="eras",
        title="New years",
        form=tg.Rows(block="year"),
        empty="No new year begins in this span.",
    )


def _days(days: Readings, numbers: Ints, months: Mapping[str, Sequence[Month]]) -> tg.Part:
    elapsed = (days - days.astype("M8[Y]")).astype("m8[D]").astype(np.int64)
    heads_page = days == days.astype("M8[M]")
    heads_page[0] = True
    return tg.Part(
        tg.Column("date", "Date", days, tg.When(weekday=True)),
        tg.Column("day_of_year", "Day of year", elapsed + 1),
        tg.Column(
            "year_fraction",
            "Fraction of year",
            elapsed / _TROPICAL_YEAR,
            tg.Fixed(4, leading=False),
        ),
        tg.Column("julian_day_number", "Julian day", numbers),
        *(
            column
            for name, own in months.items()
            for column in _dates(name, calendars.dates(own, numbers), heads_page.tolist())
        ),
        name="days",
        title="The days of the year in other calendars",
        form=tg.Rows(turn="month"),
    )


def _dates(
    name: str, dates: Sequence[tuple[Month, int] | None], heads_page: Sequence[bool]
) -> list[tg.Column]:
    """One calendar's columns. The page names a month only where it, or the page, begins."""
    named = [
        _written(date[0]) if date and (date[1] == 1 or head) else ""
        for date, head in zip(dates, heads_page, strict=True)
    ]
    heading = _HEADINGS[name]
    columns = [
        tg.Column(
            f"{name}_year",
            heading,
            [d[0].year if d else _BLANK for d in dates],
            only="data",
            meaning=f"Year, {heading}",
        ),
        tg.Column(
            f"{name}_month",
            heading,
            [d[0].name if d else _BLANK for d in dates],
            only="data",
            meaning=f"Month, {heading}",
        ),
        tg.Column(
            f"{name}_day_of_month",
            heading,
            [d[1] if d else _BLANK for d in dates],
            meaning=f"Day of the month, {heading}",
        ),
        tg.Column(f"{name}_named", "", named, joined=True, only="page"),
    ]
    return columns if any(dates) else [column.but(only="data") for column in columns[:3]]


def _written(month: Month) -> str:
    return tg.say(
        "{month} {year}", month=_SHORT.get(month.name, tg.say(month.name)), year=month.year
    )
