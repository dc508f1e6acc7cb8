"""The Sun's ephemeris."""

from dataclasses import replace

import numpy as np
from numpy.polynomial.polynomial import polyval

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, wrap

SIDEREAL_RATE = 1.00273790935
# The general precession in longitude: arcseconds, by powers of centuries from J2000 (IAU 2006).
_PRECESSION = (0.0, 5028.796195, 1.1054348, 0.00007964, -0.000023857)


@tg.table("sun", title="Sun", subject="Sun", example={"start": "2027-03-01", "stop": "2027-03-31"})
def sun(options: tg.SeriesOptions) -> tg.Table:
    """The Sun's apparent place, the equation of time and sidereal time, day by day.

    Right ascension and declination, longitude and latitude are apparent: they include
    aberration and nutation, and are referred to the true equator or ecliptic and the true
    equinox of date. The distance is the geometric one from the centre of the Earth.

    The equation of time is apparent minus mean solar time: add it to mean time to get what a
    sundial shows. It and the sidereal time depend on the Earth's rotation, so they are given
    for Universal Time. The transit is the mean time at which the Sun's centre crosses the
    meridian of the table.

    The rectangular coordinates are geometric. Add their reductions, which are in units of the
    seventh place, to refer them to the mean equator and equinox of January 1. The precession in
    longitude is counted from the same day.
    """
    tt = options.tt
    place = options.sky.place("sun", tt)
    geometric = options.sky.position("sun", tt) - options.sky.position("earth", tt)
    of_date = sky.Place(sky.rotate(sky.to_date(tt), geometric), tt)
    parts = (
        _ephemeris(options, place),
        _rectangular(options, geometric, of_date),
        _reductions(options, place, of_date),
    )
    return tg.Table(
        *(part.but(form=options.form, spare=options.spare) for part in parts),
        title=f"Sun, {options.period}",
        subtitle=f"Geocentric, {options.reckoning}",
        sources=options.sources,
    )


def _ephemeris(options: tg.SeriesOptions, place: sky.Place) -> tg.Part:
    clock, instants = options.clock, options.instants
    rotation = replace(clock, scale="ut1") if clock.scale == "tt" else clock
    turned = rotation.tt(instants)
    at = "" if rotation is clock else "0ʰ\u00a0UT1" if "0ʰ" in options.reckoning else "UT1"
    sidereal = (options.sky.sidereal_time(turned) + clock.meridian) / 15 % 24
    transit = _transit(rotation, instants)
    return tg.Part(
        options.column,
        *tg.ra_dec(place, differences=1),
        tg.Column(
            "lon_deg", "Longitude", place.longitude, tg.Angle("dms", 1, wrap=True), differences=1
        ),
        tg.Column("lat_deg", "Latitude", place.latitude, tg.Angle("s", 2, signed=True)),
        tg.Column("distance_au", "Distance", place.distance, tg.Fixed(7), differences=1),
        tg.Column(
            "equation_of_time_s",
            "Equation of time",
            sky.equation_of_time(options.sky, turned),
            tg.Time("ms", 2, signed=True),
            differences=1,
            subheading=", ".join(filter(None, ["app. − mean", at])),
        ),
        tg.Column(
            "sidereal_time_h",
            "Sidereal time",
            sidereal,
            tg.Time("hms", 3, wrap=True),
            differences=1,
            subheading=", ".join(filter(None, ["apparent" if clock.meridian else "Greenwich", at])),
        ),
        tg.Column(
            "semidiameter_arcsec",
            "Semi-\ndiameter",
            3600 * place.semidiameter(sky.RADIUS_KM["sun"]),
            tg.Angle("ms", 2),
        ),
        tg.Column("parallax_arcsec", "Hor. par.", 3600 * place.parallax, tg.Angle("s", 3)),
        tg.Column(
            "transit_time",
            "Transit",
            transit,
            tg.When("hms", 2, date=False),
            subheading="mean time" if clock.meridian else "Greenwich",
        ),
        name="place",
        title="Apparent place, true equator and equinox of date",
    )


def _transit(clock: sky.Clock, instants: tg.Instants) -> tg.Instants:
    """The true noon of each row's date, on the clock's meridian."""
    noon = np.timedelta64(0 if clock.astronomical_day else 12, "h")
    tt = clock.at(instants.local.astype("datetime64[D]") + noon)
    for _ in range(3):
        tt = tt - wrap(sky.hour_angle(clock.sky, clock.sky.track("sun", tt), clock.meridian)) / 360
    return clock.instants(tt)


def _new_year(options: tg.SeriesOptions) -> Floats:
    """The TT at which each row's year began. A spare row goes with the one before it."""
    years = options.instants.local.astype("M8[Y]")
    return options.clock.at(np.minimum(years, years[options.rows - 1]).astype("M8[us]"))


def _rectangular(options: tg.SeriesOptions, geometric: Floats, of_date: sky.Place) -> tg.Part:
    axes = (
        tg.Column(f"{axis.lower()}_au", axis, values, tg.Fixed(7, signed=True), differences=2)
        for axis, values in zip("XYZ", of_date.xyz, strict=True)
    )
    mean = sky.rotate(sky.to_date(_new_year(options), mean=True), geometric)
    style = tg.Fixed(0, signed=True, times=10**7, unit="")
    reductions = (
        tg.Column(f"{axis.lower()}_reduction_au", axis, values, style, group="To January 1")
        for axis, values in zip("XYZ", mean - of_date.xyz, strict=True)
    )
    title = "Geometric rectangular coordinates, true equator and equinox of date"
    return tg.Part(
        options.column,
        *axes,
        *reductions,
        name="rectangular",
        title=title,
        notes=tg.Note(
            "The reductions to the mean equinox of January 1 are in units of the last place.",
            "*_reduction_au",
        ),
    )


def _reductions(options: tg.SeriesOptions, place: sky.Place, of_date: sky.Place) -> tg.Part:
    tt = options.tt
    in_longitude, in_obliquity = sky.nutation(tt)
    obliquity = sky.obliquity(tt)
    seconds = tg.Angle("s", 2, signed=True)

    def arcseconds(key: str, heading: str, degrees: Floats, group: str = "") -> tg.Column:
        return tg.Column(f"{key}_arcsec", heading, 3600 * degrees, seconds, group=group)

    # The disc's passage is slowed by the Sun's own motion in right ascension.
    motion = (
        wrap(options.sky.track("sun", tt + 0.05).right_ascension - place.right_ascension) / 0.05
    )
    across = place.semidiameter(sky.RADIUS_KM["sun"]) / np.cos(np.radians(place.declination))
    passage = 240 * across / (SIDEREAL_RATE - motion / 360)
    now, then = (polyval(each / 36525, _PRECESSION) for each in (tt, _new_year(options)))
    return tg.Part(
        options.column,
        tg.Column("obliquity_deg", "True obliquity", obliquity, tg.Angle("dms", 2)),
        tg.Column(
            "mean_obliquity_deg",
            "Mean obliquity",
            sky.mean_obliquity(tt),
            tg.Angle("dms", 2),
            only="data",
        ),
        tg.Column("precession_lon_arcsec", "Precession in longitude", now - then, tg.Angle("s", 2)),
        arcseconds("nutation_lon", "in long.", in_longitude, "Nutation"),
        arcseconds("nutation_obliquity", "in obl.", in_obliquity, "Nutation"),
        tg.Column(
            "nutation_ra_s",
            "in R.A.",
            240 * in_longitude * np.cos(np.radians(obliquity)),
            tg.Time("s", 3, signed=True),
            group="Nutation",
        ),
        arcseconds("aberration", "Aberration", wrap(place.longitude - of_date.longitude)),
        tg.Column(
            "semidiameter_passage_s",
            "mean",
            passage,
            tg.Time("s", 2),
            group="Semidiameter passes in",
        ),
        tg.Column(
            "sidereal_passage_s",
            "sidereal",
            passage * SIDEREAL_RATE,
            tg.Time("s", 2),
            group="Semidiameter passes in",
        ),
        name="reductions",
        title=tg.Note(
            "Obliquity, precession, nutation and aberration",
            "*obliquity*",
            "prec*",
            "nut*",
            "aberr*",
        ),
    )
