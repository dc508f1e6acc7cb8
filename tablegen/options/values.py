"""Types for options that people type: exact numbers, angles, intervals, dates and zones."""

import re
from collections.abc import Callable
from datetime import date, datetime, timedelta
from fractions import Fraction
from typing import Annotated, Any, TypeAlias

from pydantic import PlainValidator

from tablegen.errors import InputError, warn
from tablegen.numeric import fraction, parse_angle, parse_date, parse_interval, parse_number
from tablegen.sky.zone_hints import name_warning
from tablegen.sky.zones import zone_name

_MERIDIANS = {"greenwich": "0", "paris": "9m20.93s"}


def exact(value: Any, parse: Callable[[str], Fraction]) -> Fraction:
    """Text by `parse`, or a number as it is written."""
    if isinstance(value, str):
        return parse(value)
    try:
        if not isinstance(value, bool):
            return fraction(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{value!r} is not a number.")


def _within(value: Any, hemispheres: str, limit: int, name: str) -> float:
    degrees = exact(value, lambda text: parse_angle(text, hemispheres))
    if abs(degrees) > limit:
        raise InputError(f"{value} is no {name}. Give one from -{limit} to {limit} degrees.")
    return float(degrees)


def _longitude(value: Any) -> float:
    named = _MERIDIANS.get(value.strip().lower(), value) if isinstance(value, str) else value
    degrees = _within(named, "EW", 360, "longitude")
    return degrees if abs(degrees) <= 180 else degrees - 360 * round(degrees / 360)


def _interval(value: Any) -> timedelta:
    if not isinstance(value, timedelta):
        seconds = 0 if str(value).strip() == "0" else parse_interval(str(value))
        if minutes := re.fullmatch(r"\s*([\d.,]+) ?M\s*", str(value)):
            warn(f"The step {value} is in minutes. For months, write {minutes[1]}mo.")
        if seconds > 10**11:
            raise InputError(f"{value} is longer than any ephemeris. Take a shorter step.")
        value = timedelta(microseconds=round(seconds * 10**6))
    if value <= timedelta(0):
        raise InputError("The step must be greater than zero.")
    assert isinstance(value, timedelta)
    return value.to_pytimedelta() if hasattr(value, "to_pytimedelta") else value


def _moment(value: Any) -> date | datetime:
    if not isinstance(value, date) or value != value:  # pandas's NaT is a datetime.
        return parse_date(str(value))
    return value.to_pydatetime(warn=False) if hasattr(value, "to_pydatetime") else value


def typed_zone(value: Any) -> str:
    """The name of a zone, from a name, an offset such as +5:30 or 5.5, or a `tzinfo`."""
    if isinstance(value, str) and re.fullmatch(r"[+-]?\d\d?[.,](0|5|[27]5)0*", value.strip()):
        value = float(value.replace(",", "."))
    if isinstance(value, float):
        hours, minutes = divmod(round(abs(value) * 60), 60)
        value = f"{'-' if value < 0 else '+'}{hours}:{minutes:02d}"
    name = zone_name(str(value))
    if caution := name_warning(name):
        warn(caution)
    return name


# An exact number, typed like 0.1, 1e-3 or 1/3.
Number: TypeAlias = Annotated[Fraction, PlainValidator(lambda v: exact(v, parse_number))]
# An exact angle in degrees, typed like 45, 5' or 0°30'.
Degrees: TypeAlias = Annotated[Fraction, PlainValidator(lambda v: exact(v, parse_angle))]
# Degrees north, typed like -33.87 or 33°52'S.
Latitude: TypeAlias = Annotated[float, PlainValidator(lambda v: _within(v, "NS", 90, "latitude"))]
# Degrees east, typed like -74, 74W or paris.
Longitude: TypeAlias = Annotated[float, PlainValidator(_longitude)]
# A length of time, typed like 1d, 12h or 10m.
Interval: TypeAlias = Annotated[timedelta, PlainValidator(_interval)]
# A date, or a date and time.
Moment: TypeAlias = Annotated[date, PlainValidator(_moment)]
# A time zone's name, such as Europe/Paris or UTC+2.
Zone: TypeAlias = Annotated[str, PlainValidator(typed_zone)]
