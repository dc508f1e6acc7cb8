"""The columns of `alt-az`: where a target stands, and how its light reaches the site."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import Floats, in_blocks, named_in_blocks

_SEA_LEVEL_HPA = sky.usual_pressure(0.0)
_ALTITUDE = tg.Fixed(2, signed=True, leading=False)
_HUNDREDTHS = tg.Fixed(2, leading=False)
_DOWN = tg.Missing.because("below the horizon", mark="")
_TOO_LOW = tg.Missing.because("too low", mark="")


class Observer(NamedTuple):
    """A site under a sky, with the pressure (hPa) and the temperature (°C) of its air."""

    ephemeris: sky.Sky
    site: sky.Site
    pressure: float
    temperature: float


def position_columns(observer: Observer, target: audit.Subject, tt: Floats) -> list[tg.Column]:
    """Every column but the time, for instants of TT."""
    figures = named_in_blocks(lambda rows: _figures(observer, target.body, tt[rows]), len(tt))

    def column(key: str, heading: str, style: Any, **attributes: Any) -> tg.Column:
        return tg.Column(key, heading, figures.pop(key), style, **attributes)

    # The page has room for the place of the Sun; for other bodies it gives their light instead.
    place_only = None if target.body == "sun" else "data"
    columns = [
        column(
            "altitude_deg",
            "Airless",
            _ALTITUDE,
            group="Altitude",
            lone_heading="Altitude",
            meaning="Altitude of the centre, topocentric and without refraction",
        ),
        column(
            "apparent_altitude_deg",
            "Apparent",
            _ALTITUDE,
            group="Altitude",
            lone_heading="Apparent altitude",
        ),
        column(
            "azimuth_deg",
            "Azimuth",
            tg.Fixed(2, period=360, leading=False),
            meaning="Azimuth, from north through east",
        ),
        column(
            "hour_angle_h",
            "Hour\nangle",
            tg.Time("hm", 1, signed=True, leading=False),
            meaning="Hour angle, negative before the meridian",
        ),
        column(
            "ra_deg",
            "R.A.",
            tg.Time("hm", 1, wrap=True),
            only=place_only,
            meaning="Apparent topocentric right ascension, equinox of date",
        ),
        column(
            "dec_deg",
            "Dec.",
            tg.Angle("dm", signed=True),
            only=place_only,
            meaning="Apparent topocentric declination, equator of date",
        ),
        column("air_mass", "Air\nmass", _HUNDREDTHS, missing=_DOWN),
        column(
            "extinction_mag",
            "Ext.",
            _HUNDREDTHS,
            missing=_TOO_LOW,
            meaning="Extinction beyond that overhead: Seidel’s, scaled by the pressure",
        ),
    ]
    if "lit_fraction" in figures:
        columns.append(
            column("lit_fraction", "Lit", tg.Fixed(3, leading=False), meaning="The fraction lit")
        )
    if (magnitude := _magnitude(observer, target, tt)) is not None:
        figures["magnitude"] = magnitude
        columns.append(
            column(
                "magnitude",
                "Mag.",
                tg.Fixed(1, signed=True, leading=False),
                missing=tg.Missing.OUTSIDE_MODEL,
                meaning="Visual magnitude, outside the air",
            )
        )
    if "moon_separation_deg" in figures:
        columns.append(column("moon_separation_deg", "From\nMoon", tg.Fixed(1, leading=False)))
    return columns


def _figures(observer: Observer, body: sky.Body, tt: Floats) -> dict[str, Floats]:
    """The values by their keys, all but the magnitude."""
    ephemeris, site, pressure, temperature = observer
    seen = sky.view(ephemeris, body, tt, site)
    apparent = sky.apparent_altitude(seen.altitude, temperature, pressure)
    zenith_distance = 90.0 - apparent
    air_mass, extinction = np.full((2, len(tt)), np.nan)
    up = zenith_distance <= 90.0
    air_mass[up] = sky.air_mass(zenith_distance[up])
    measured = zenith_distance <= sky.SEIDEL_LIMIT
    log_phi = sky.seidel_extinction(zenith_distance[measured])
    extinction[measured] = 2.5 * log_phi * (pressure / _SEA_LEVEL_HPA)
    figures = {
        "altitude_deg": seen.altitude,
        "apparent_altitude_deg": apparent,
        "azimuth_deg": seen.azimuth,
        "hour_angle_h": seen.hour_angle / 15,
        "ra_deg": seen.right_ascension,
        "dec_deg": seen.declination,
        "air_mass": air_mass,
        "extinction_mag": extinction,
    }
    if body != "sun" and isinstance(body, str):
        figures["lit_fraction"] = sky.lit_fraction(ephemeris, tt, body)
    if body not in ("sun", "moon"):
        moon = sky.view(ephemeris, "moon", tt, site)
        figures["moon_separation_deg"] = sky.Place(seen.xyz).separation(sky.Place(moon.xyz))
    return figures


def _magnitude(observer: Observer, target: audit.Subject, tt: Floats) -> Floats | None:
    """The target's visual magnitude, if it has a known one."""
    ephemeris, site = observer.ephemeris, observer.site
    body, small = target.body, target.small_body
    if small is not None:
        return in_blocks(lambda t: small.magnitude(ephemeris, t, site), tt) if small.law else None
    if isinstance(body, sky.Star):
        return None if body.magnitude is None else np.full(len(tt), body.magnitude)
    if body == "sun":
        return None
    if body == "moon":
        return in_blocks(partial(sky.moon_magnitude, ephemeris), tt)
    return in_blocks(partial(ephemeris.magnitude, str(body)), tt)
