"""The Sun's ephemeris."""

from dataclasses import replace
from functools import partial

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, named_in_blocks, wrap
from tablegen_solar.reductions import is_dense, rectangular, reductions


@tg.table("sun", title="Sun", subject="Sun", example={"start": "2027-03-01", "stop": "2027-03-31"})
def sun(options: tg.SeriesOptions) -> tg.Table:
    """The Sun's apparent place, the equation of time and sidereal time, day by day.

    [if ra_deg, dec_deg, lon_deg, lat_deg] Right ascension and declination, longitude and latitude
    are apparent: they include aberration and nutation, and are referred to the true equator or
    ecliptic and the true equinox of date. [if distance_au] The distance is the geometric one from
    the centre of the Earth.

    [if equation_of_time_s] The equation of time is apparent minus mean solar time: add it to mean
    time to get what a sundial shows. [if equation_of_time_s, sidereal_time_h] The equation of time
    and the sidereal time depend on the Earth's rotation, so they are given for Universal Time.
    [if transit_time] The transit is the mean time at which the Sun's centre crosses the meridian
    of the table.

    [if rectangular] The rectangular coordinates are geometric. [if *_reduction_au] Add their
    reductions, which are in units of the seventh place, to refer them to the mean equator and
    equinox of January 1. [if precession_lon_arcsec] The precession in longitude is counted from
    January 1.
    """
    makers = {"place": _ephemeris, "rectangular": rectangular, "reductions": reductions}
    return tg.Table(
        *tg.wanted(options, {name: partial(make, options) for name, make in makers.items()}),
        title=tg.say("Sun, {period}", period=options.period),
        subtitle=tg.say("Geocentric, {reckoning}", reckoning=options.reckoning),
        sources=options.sources,
    )


def _ephemeris(options: tg.SeriesOptions) -> tg.Part:
    clock, argument, tt = options.clock, options.column, options.tt
    instants = argument.values
    assert isinstance(instants, tg.Instants)
    # What turns with the Earth is given for the same readings, but of UT1.
    rotation = replace(clock, scale="ut1") if clock.scale == "tt" else clock
    place_at = options.sky.track if is_dense(tt) else options.sky.place

    def quantities(rows: slice) -> dict[str, Floats]:
        place = place_at("sun", tt[rows])
        turned = rotation.tt(tg.Instants(instants.readings[rows]))
        return {
            "ra_deg": place.right_ascension,
            "dec_deg": place.declination,
            "lon_deg": place.longitude,
            "lat_deg": place.latitude,
            "distance_au": place.distance,
            "equation_of_time_s": sky.equation_of_time(options.sky, turned),
            "sidereal_time_h": (options.sky.sidereal_time(turned) + clock.meridian) / 15 % 24,
            "semidiameter_arcsec": 3600 * place.semidiameter(sky.RADIUS_KM["sun"]),
            "parallax_arcsec": 3600 * place.parallax,
        }

    transit = _transit(rotation, instants)
    found = named_in_blocks(quantities, len(tt))

    def column(key: str, heading: str, style: tg.Angle | tg.Time | tg.Fixed) -> tg.Column:
        return tg.Column(key, heading, found.pop(key), style, differences=1)

    def dated(subheading: str) -> str:
        """A subheading, with the time that its column is for if that is not the row's."""
        if rotation is clock:
            return subheading
        at_midnight = isinstance(argument.style, tg.When) and not argument.style.fields
        time = "0ʰ\u00a0UT1" if at_midnight else "UT1"
        return tg.say("{what}, {time}", what=tg.say(subheading), time=time)

    return tg.Part(
        argument,
        column("ra_deg", "Right ascension", tg.Time("hms", 2, wrap=True)),
        column("dec_deg", "Declination", tg.Angle("dms", 1, signed=True)),
        column("lon_deg", "Longitude", tg.Angle("dms", 1, wrap=True)),
        column("lat_deg", "Latitude", tg.Angle("s", 2, signed=True)).but(differences=0),
        column("distance_au", "Distance", tg.Fixed(7)),
        column("equation_of_time_s", "Equation of time", tg.Time("ms", 2, signed=True)).but(
            subheading=dated("app. − mean")
        ),
        column("sidereal_time_h", "Sidereal time", tg.Time("hms", 3, wrap=True)).but(
            subheading=dated("apparent" if clock.meridian else "Greenwich")
        ),
        column("semidiameter_arcsec", "Semi-\ndiameter", tg.Angle("ms", 2)).but(differences=0),
        column("parallax_arcsec", "Hor. par.", tg.Angle("s", 3)).but(
            differences=0, meaning="Equatorial horizontal parallax"
        ),
        tg.Column(
            "transit_time",
            "Transit",
            transit,
            tg.When("hms", 2, date=False),
            subheading="mean time" if clock.meridian else "Greenwich",
        ),
        name="place",
        title="Apparent place, true equator and equinox of date",
        form=options.form,
        spare=options.spare,
    )


def _transit(clock: sky.Clock, instants: tg.Instants) -> tg.Instants:
    """The true noon of each row's date, on the clock's meridian."""
    dates, of_row = np.unique(instants.local.astype("datetime64[D]"), return_inverse=True)
    noon = np.timedelta64(0 if clock.astronomical_day else 12, "h")
    tt = clock.at(dates + noon)
    for _ in range(3):
        tt = tt - wrap(sky.hour_angle(clock.sky, clock.sky.track("sun", tt), clock.meridian)) / 360
    return clock.instants(tt).take(of_row)
