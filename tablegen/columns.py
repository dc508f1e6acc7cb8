"""The columns that every ephemeris begins with."""

from typing import Any

from tablegen.model.column import Column
from tablegen.model.styles import Angle, Time
from tablegen.sky import Place


def ra_dec(place: Place, places: int = 2, **attributes: Any) -> tuple[Column, Column]:
    """`ra_deg` and `dec_deg`, printed to `places` decimals of a second of time and one fewer of
    a second of arc. The `attributes`, such as `differences=1`, are given to both."""
    hours, degrees = Time("hms", places, wrap=True), Angle("dms", max(places - 1, 0), signed=True)
    return (
        Column("ra_deg", "Right ascension", place.right_ascension, hours, **attributes),
        Column("dec_deg", "Declination", place.declination, degrees, **attributes),
    )
