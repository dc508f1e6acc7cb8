"""The perpetual Gregorian calendar and the table of Easter: Souchon's Tables I and II."""

import tablegen as tg
from tablegen_calendar.computus import LETTERS, full_moon_of_march

_LENGTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
EPACTS = {epact: "X" * (epact // 10) + _UNITS[epact % 10] or "*" for epact in range(30)}
_MONTHS = {month: tg.month_name(month) for month in range(1, 13)}
_ITALIC = tg.Text(italic=True)
_TITLE = "Perpetual Gregorian calendar: the letter and the epact of each day"
_NOTE = (
    "The days that bear the year's letter are Sundays, and those that bear its epact are the "
    "Church's new moons. Epact 25 is read in Arabic figures if the golden number is above 11. "
    "In a leap year the second letter serves from March. With golden number 19 and epact XIX, "
    "December 31 is a new moon too."
)


def _epacts() -> list[str]:
    """The epacts of the 365 days, counted down in lunations of 30 and 29 days by turns."""
    full = [EPACTS[-day % 30] for day in range(30)]
    hollow = [*full[:4], "25 XXVI", "XXV XXIV", *full[7:]]
    full[5] = "25 XXV"
    return ((full + hollow) * 7)[:365]


def perpetual_calendar() -> list[tg.Part]:
    """The calendar as data, and as the page has it, half a year at a time."""
    days = [(month, day + 1) for month, n in enumerate(_LENGTHS, 1) for day in range(n)]
    letters, epacts = (LETTERS * 53)[:365], _epacts()
    listed = tg.Part(
        tg.Column("month", "Month", [m for m, _ in days], tg.Text(_MONTHS)),
        tg.Column("day", "Day", [day for _, day in days]),
        tg.Column("letter", "Letter", letters),
        tg.Column("epacts", "Epact", epacts),
        name="perpetual",
        title=_TITLE,
        notes=_NOTE,
        form=tg.Rows(turn="month"),
        only="data",
    )
    halves = []
    for half in (range(6), range(6, 12)):
        columns = [tg.Column("day", "Day", range(1, 32))]
        for month in half:
            name, first, length = _MONTHS[month + 1], sum(_LENGTHS[:month]), _LENGTHS[month]
            own, blanks = slice(first, first + length), [""] * (31 - length)
            columns += [
                tg.Column(f"letter_{month}", "L.", [*letters[own], *blanks], _ITALIC, group=name),
                tg.Column(f"epacts_{month}", "Epact", [*epacts[own], *blanks], group=name),
            ]
        title = _TITLE if not half[0] else "Perpetual Gregorian calendar, continued"
        halves.append(
            tg.Part(*columns, name=f"from_month_{half[0]}", title=title, notes=_NOTE, only="page")
        )
    return [listed, *halves]


def easter_table() -> tg.Part:
    """Easter for each epact and dominical letter."""
    cases = [((23 - line) % 30, letter) for line in range(30) for letter in "DEFGABC"]
    dates = []
    for epact, letter in cases:
        day = full_moon_of_march(epact) + 1
        day += (LETTERS.index(letter) - (sum(_LENGTHS[:2]) + day - 1)) % 7
        dates.append((3, day) if day <= 31 else (4, day - 31))
    return tg.Part(
        tg.Column("epact", "Epact", [epact for epact, _ in cases], tg.Text(EPACTS)),
        tg.Column("letter", "Dominical letter", [letter for _, letter in cases]),
        tg.Column("month", "Month", [month for month, _ in dates], only="data"),
        tg.Column("day", "Day", [day for _, day in dates], only="data"),
        tg.Column(
            "easter",
            "Easter",
            [tg.say("{month} {day}", month=tg.month_name(month), day=day) for month, day in dates],
            only="page",
        ),
        name="easter",
        title="The date of Easter, from the epact and the dominical letter",
        notes="In a leap year take the second letter. For epact 25 with a golden number above 11, "
        "take the line of XXVI.",
        form=tg.DoubleEntry(),
    )
