"""The altitude and azimuth of anything, at any instants."""

from functools import partial
from typing import ClassVar, Literal

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen.numeric import Floats, in_blocks
from tablegen_observer.site import SiteAndSpan
from tablegen_observer.sun_path import path_figure, path_part

_SEA_LEVEL_HPA = sky.usual_pressure(0.0)
_ALTITUDE = tg.Fixed(2, signed=True, leading=False)
_DOWN = tg.Missing.because("below the horizon", mark="")
_TOO_LOW = tg.Missing.because("too low", mark="")


class Options(audit.TargetOptions, tg.SeriesOptions, SiteAndSpan, step="1h"):
    scale: Literal["tt", "ut1", "utc"] | None = tg.option(
        None, "time scale (by default utc, and ut1 with --meridian)"
    )
    pressure: float | None = tg.option(
        None,
        "air pressure at the site in hPa (by default 1010 at sea level, and less with --height)",
        minimum=0,
        maximum=1200,
    )
    temperature: float = tg.option(10.0, "air temperature in °C", minimum=-100, maximum=70)

    whole_last_day: ClassVar[bool] = True

    @classmethod
    def _natural_scale(cls) -> Literal["utc"]:
        return "utc"

    @property
    def spare(self) -> int:
        """There are no differences, so no row past the end is needed."""
        return 0

    @property
    def air_pressure(self) -> float:
        """In hPa."""
        return sky.usual_pressure(self.height) if self.pressure is None else self.pressure


@tg.table(
    "alt-az",
    title="Altitude and azimuth",
    subject="Sun",
    example={"start": "2027-06-21", "stop": "2027-06-22", "location": "Edinburgh"},
    also={"sun-position": "", "sun-path": "--part path", "altitude": "", "azimuth": ""},
)
def alt_az(options: Options) -> tg.Table:
    """Altitude and azimuth of the Sun, the Moon, a planet or a star; the sun-path diagram.

    [if positions] Altitudes are those of the centre, as seen from the site. The apparent one is
    raised by refraction, which near the horizon changes with the weather. Azimuths run from north
    through east, and the hour angle is negative before the body passes the meridian. [if ra_deg]
    Right ascension and declination are apparent and topocentric, for the equinox of date.

    [if air_mass, extinction_mag] The air mass is the air along the line of sight, in units of
    that overhead. The extinction is the light lost beyond the loss overhead. It is as Seidel
    measured it down to an altitude of 4°, scaled by the pressure.

    [if path] The sun-path diagram shows the whole sky, with the horizon as its rim. To find the
    Sun, follow the curve of the date to the loop of the hour. [help] The site is Greenwich if
    none is given.
    """
    site, target = options.site_or_greenwich, options.target_or_sun
    makers = {"positions": partial(_positions, options, target)}
    if target.body == "sun":
        makers["path"] = partial(path_part, options)
    parts = tg.wanted(options, makers)
    # On a page the path is the diagram, which is drawn only when a page is made.
    diagram = tg.Deferred(lambda: [path_figure(options)], "path")
    names = [part.name for part in parts if isinstance(part, tg.Part)]
    return tg.Table(
        *parts,
        title=_title(options, target),
        subtitle=options.where,
        sources=(*options.sources, target.source),
        pages=[diagram if name == "path" else name for name in names],
        site=site,
    )


def _title(options: Options, target: audit.Subject) -> str:
    if target.body == "sun":
        return tg.say("The Sun’s altitude and azimuth, {period}", period=options.period)
    if target.body == "moon":
        return tg.say("The Moon’s altitude and azimuth, {period}", period=options.period)
    return tg.say(
        "Altitude and azimuth of {name}, {period}", name=target.name, period=options.period
    )


def _positions(options: Options, target: audit.Subject) -> tg.Part:
    time = options.column
    assert isinstance(time.values, tg.Instants)
    tt = options.clock.tt(time.values)
    altitude, apparent, azimuth, hour_angle, ra, dec, air_mass, extinction = in_blocks(
        partial(_angles, options, target.body), tt
    )
    air = tg.say(
        "Refraction is for {pressure:.0f}\u00a0hPa and {temperature}\u00a0°C.",
        pressure=options.air_pressure,
        temperature=f"{options.temperature:g}".replace("-", "−"),
    )
    # The page has room for the place of the Sun; for other bodies it gives their light instead.
    place_only = None if target.body == "sun" else "data"
    return tg.Part(
        time,
        tg.Column(
            "altitude_deg",
            "Airless",
            altitude,
            _ALTITUDE,
            group="Altitude",
            lone_heading="Altitude",
            meaning="Altitude of the centre, topocentric and without refraction",
        ),
        tg.Column(
            "apparent_altitude_deg",
            "Apparent",
            apparent,
            _ALTITUDE,
            group="Altitude",
            lone_heading="Apparent altitude",
        ),
        tg.Column(
            "azimuth_deg",
            "Azimuth",
            azimuth,
            tg.Fixed(2, period=360, leading=False),
            meaning="Azimuth, from north through east",
        ),
        tg.Column(
            "hour_angle_h",
            "Hour\nangle",
            hour_angle,
            tg.Time("hm", 1, signed=True, leading=False),
            meaning="Hour angle, negative before the meridian",
        ),
        tg.Column(
            "ra_deg",
            "R.A.",
            ra,
            tg.Time("hm", 1, wrap=True),
            only=place_only,
            meaning="Apparent topocentric right ascension, equinox of date",
        ),
        tg.Column(
            "dec_deg",
            "Dec.",
            dec,
            tg.Angle("dm", signed=True),
            only=place_only,
            meaning="Apparent topocentric declination, equator of date",
        ),
        tg.Column("air_mass", "Air\nmass", air_mass, tg.Fixed(2, leading=False), missing=_DOWN),
        tg.Column(
            "extinction_mag",
            "Ext.",
            extinction,
            tg.Fixed(2, leading=False),
            missing=_TOO_LOW,
            meaning="Extinction beyond that overhead: Seidel’s, scaled by the pressure",
        ),
        *_light(options, target, tt, ra, dec),
        name="positions",
        form=options.form,
        notes=[tg.Note(air, "apparent_altitude_deg"), *target.notes(options.sky, tt)],
    )


def _angles(options: Options, body: sky.Body, tt: Floats) -> Floats:
    """The figures that every target has, as rows in the order of their columns."""
    seen = sky.view(options.sky, body, tt, options.site_or_greenwich)
    pressure = options.air_pressure
    apparent = sky.apparent_altitude(seen.altitude, options.temperature, pressure)
    zenith_distance = 90.0 - apparent
    air_mass, extinction = np.full((2, len(tt)), np.nan)
    up = zenith_distance <= 90.0
    air_mass[up] = sky.air_mass(zenith_distance[up])
    measured = zenith_distance <= sky.SEIDEL_LIMIT
    log_phi = sky.seidel_extinction(zenith_distance[measured])
    extinction[measured] = 2.5 * log_phi * (pressure / _SEA_LEVEL_HPA)
    horizontal = seen.altitude, apparent, seen.azimuth
    equatorial = seen.hour_angle / 15, seen.right_ascension, seen.declination
    return np.array([*horizontal, *equatorial, air_mass, extinction])


def _light(
    options: Options, target: audit.Subject, tt: Floats, ra: Floats, dec: Floats
) -> list[tg.Column]:
    """Those of the lit fraction, the magnitude and the Moon's distance that the target has."""
    ephemeris, site, body = options.sky, options.site_or_greenwich, target.body
    if body == "sun":
        return []
    columns = []
    if isinstance(body, str):
        lit = in_blocks(lambda t: sky.lit_fraction(ephemeris, t, body), tt)
        style = tg.Fixed(3, leading=False)
        columns.append(tg.Column("lit_fraction", "Lit", lit, style, meaning="The fraction lit"))
    if (magnitude := _magnitude(options, target, tt)) is not None:
        columns.append(
            tg.Column(
                "magnitude",
                "Mag.",
                magnitude,
                tg.Fixed(1, signed=True, leading=False),
                missing=tg.Missing.OUTSIDE_MODEL,
                meaning="Visual magnitude, outside the air",
            )
        )
    if body != "moon":

        def towards_moon(tt: Floats) -> Floats:
            moon = sky.view(ephemeris, "moon", tt, site)
            return sky.direction(moon.right_ascension, moon.declination)

        apart = sky.Place(sky.direction(ra, dec)).separation(sky.Place(in_blocks(towards_moon, tt)))
        style = tg.Fixed(1, leading=False)
        columns.append(tg.Column("moon_separation_deg", "From\nMoon", apart, style))
    return columns


def _magnitude(options: Options, target: audit.Subject, tt: Floats) -> Floats | None:
    """The target's visual magnitude, if it has a known one."""
    ephemeris, site = options.sky, options.site_or_greenwich
    body, small = target.body, target.small_body
    if small is not None:
        return in_blocks(lambda t: small.magnitude(ephemeris, t, site), tt) if small.law else None
    if isinstance(body, sky.Star):
        return None if body.magnitude is None else np.full(len(tt), body.magnitude)
    if body == "moon":
        return in_blocks(partial(sky.moon_magnitude, ephemeris), tt)
    return in_blocks(partial(ephemeris.magnitude, str(body)), tt)
