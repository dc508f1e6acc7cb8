"""Columns that many tables make from the sky. Neither `sky` nor `model` may import the other."""

from typing import Any

from tablegen.model.column import Column
from tablegen.model.styles import Angle, Text, Time, When
from tablegen.sky import Daily, Place
from tablegen.words import compass_point

# The style of a column of compass letters, N to NW, which each language prints in its own way.
COMPASS = Text({str(letters): letters for letters in map(compass_point, range(0, 360, 45))})

_CLOCK_TIME = When("hm", date=False)


def ra_dec(place: Place, places: int = 2, **attributes: Any) -> tuple[Column, Column]:
    """The columns `ra_deg` and `dec_deg` of a place.

    They are printed to `places` decimals of a second of time, and one fewer of a second of arc.
    The `attributes`, such as `differences=1`, are given to both.
    """
    hours = Time("hms", places, wrap=True)
    degrees = Angle("dms", max(places - 1, 0), signed=True)
    return (
        Column("ra_deg", "Right ascension", place.right_ascension, hours, **attributes),
        Column("dec_deg", "Declination", place.declination, degrees, **attributes),
    )


def daily_column(
    key: str, heading: str, events: Daily, style: When = _CLOCK_TIME, **attributes: Any
) -> Column:
    """The column of an event that a day may have once, twice or not at all.

    The key should end in `_time`. The `attributes` are those of any column.

        dawn = sky.Horizon.at(options.sky, "sun", site, -18).rise_and_set(clock, days).rise
        tg.daily_column("dawn_time", "Dawn", dawn)
    """
    return Column(
        key,
        heading,
        events.first,
        style,
        second=events.second,
        missing=events.missing,
        **attributes,
    )
