"""The options of an ephemeris from elements, which are typed or are found in a file."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Annotated, Any, TypeAlias

from pydantic import PlainValidator

import tablegen as tg
from tablegen import sky
from tablegen.numeric import parse_date
from tablegen_orbits.body import (
    USUAL_SLOPE,
    CometLaw,
    PlanetLaw,
    SmallBody,
    checked_orbit,
    day_number,
)
from tablegen_orbits.element_tables import read_elements
from tablegen_orbits.mpc_elements import holds_mpc_elements, look_up

_ELEMENTS = ("q", "e", "i", "node", "peri", "perihelion")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def _dynamical_time(value: Any) -> float:
    """Days from J2000, from a date with a time or a fraction of a day, or a Julian date."""
    if isinstance(value, date):
        return day_number(value)
    text = re.sub(r"\s*(TT|TDB)$", "", str(value).strip())
    if julian := re.fullmatch(r"(?:JD ?)?([12]\d{6}(?:\.\d*)?)", text):
        return float(julian[1]) - sky.J2000_JD
    fraction = 0.0
    if found := re.fullmatch(r"(\d{4})[-/ ]+(\w+)[-/. ]+(\d\d?)([.,]\d+)?", text):
        year, month, day, decimals = found.groups("")
        if month[:3].lower() in _MONTHS:
            month = str(_MONTHS.index(month[:3].lower()) + 1)
        text, fraction = f"{year}-{month}-{day}", float("0" + decimals.replace(",", "."))
    try:
        moment = parse_date(text)
    except tg.InputError:
        raise tg.InputError(
            f"{value!r} is not a date. Write it like 2027-03-01.604, 2027-03-01T14:30 "
            "or 2461466.104."
        ) from None
    return day_number(moment) + fraction


DynamicalTime: TypeAlias = Annotated[float, PlainValidator(_dynamical_time)]
# A volume file may give a minor planet's number without quotation marks.
Name: TypeAlias = Annotated[str, PlainValidator(lambda value: str(value).strip())]


class Options(tg.SeriesOptions, tg.SiteOptions):
    elements: Path | None = tg.option(
        None, "a CometEls or MPCORB file, gzipped or not, or the table that orbit wrote"
    )
    object: Name | None = tg.option(
        None, "the name, number or designation to look up; with typed elements, a title"
    )
    q: float | None = tg.option(None, "perihelion distance, in au")
    e: float | None = tg.option(None, "eccentricity", minimum=0)
    i: tg.Degrees | None = tg.option(None, "inclination to the ecliptic of J2000")
    node: tg.Degrees | None = tg.option(None, "longitude of the ascending node")
    peri: tg.Degrees | None = tg.option(None, "argument of perihelion")
    perihelion: DynamicalTime | None = tg.option(
        None, "time of perihelion in TT, such as 2027-03-01.604, or a Julian date"
    )
    epoch: DynamicalTime | None = tg.option(None, "the date for which the elements were computed")
    h: float | None = tg.option(None, "absolute magnitude", minimum=-20, maximum=50)
    g: float | None = tg.option(
        None, "slope G of a minor planet's magnitude (by default 0.15)", minimum=-1, maximum=1
    )
    k: float | None = tg.option(
        None, "slope of a comet's magnitude, h + 5 log d + 2.5 k log r", minimum=0, maximum=40
    )
    apparent: bool = tg.option(False, "apparent places of date, in place of astrometric ones")

    def check(self) -> None:
        absent = [f"--{name}" for name in _ELEMENTS if getattr(self, name) is None]
        if self.elements is not None:
            if len(absent) < len(_ELEMENTS) or self.epoch is not None:
                raise tg.InputError("The elements are given twice. Give --elements or type them.")
        elif len(absent) == len(_ELEMENTS):
            raise tg.InputError(
                "There are no elements. Give --elements FILE --object NAME, "
                f"or {', '.join(absent)}."
            )
        elif absent:
            raise tg.InputError(f"An orbit has six elements. Give {', '.join(absent)} too.")
        else:
            self._typed()
        if self.g is not None and self.k is not None:
            raise tg.InputError("--g is for a minor planet and --k for a comet. Give one of them.")
        if self.h is None and (self.g is not None or self.k is not None):
            raise tg.InputError("A slope needs an absolute magnitude. Give --h too.")

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        # An almanac's ephemerides are geocentric, unless the section has a site of its own.
        values = super().inherit(shared, given)
        return {k: v for k, v in values.items() if k not in tg.SiteOptions.model_fields}

    def body(self) -> SmallBody:
        """The body that the options describe, or that they name in a file."""
        if self.elements is None:
            body = self._typed()
        else:
            read = look_up if holds_mpc_elements(self.elements) else read_elements
            body = read(self.elements, self.object)
        if self.h is None:
            return body
        if self.k is not None:
            return replace(body, law=CometLaw(self.h, self.k))
        if self.g is None and body.law is not None:
            return replace(body, law=replace(body.law, absolute=self.h))
        return replace(body, law=PlanetLaw(self.h, USUAL_SLOPE if self.g is None else self.g))

    def _typed(self) -> SmallBody:
        orbit = checked_orbit(*(float(getattr(self, name)) for name in _ELEMENTS))
        return SmallBody(self.object or "", orbit, self.epoch)
