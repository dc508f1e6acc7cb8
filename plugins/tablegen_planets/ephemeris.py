"""A planet's ephemeris, from the Earth and from the Sun."""

from dataclasses import replace
from datetime import time, timedelta
from typing import Literal

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import SECOND, wrap

_LONGITUDE = tg.Angle("dms", 1, wrap=True)
_LATITUDE = tg.Angle("dms", 1, signed=True)
_TURNING = 360.985647  # Degrees in a mean solar day.


class Options(tg.SeriesOptions):
    body: Literal["mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune"] = tg.option(
        "mars", "the planet"
    )


@tg.table(
    "planet",
    title="Planet",
    subject="Planets",
    example={"body": "mars", "start": "2027-02-01", "stop": "2027-02-28"},
    also={name: f"--body {name}" for name in sky.PLANETS},
)
def planet(options: Options) -> tg.Table:
    """A planet's apparent place, distance, magnitude and transit, and its heliocentric place.

    [if ra_deg, dec_deg] Right ascension and declination are apparent and geocentric, referred to
    the true equator and equinox of date. [if distance_au] The distance is the geometric one.
    [if semidiameter_arcsec] The semidiameter is the equatorial one. [if magnitude] The magnitude
    is visual; Saturn's includes the rings. [if elongation_deg] The elongation is the angle from
    the Sun: a planet east of the Sun is seen in the evening, and one west of it in the morning.
    [if transit_time] The transit is the mean time at which the planet crosses the meridian of the
    table.

    [if heliocentric] The heliocentric place is geometric, referred to the ecliptic and true
    equinox of date.
    """
    body = options.body
    note = ""
    if body not in ("mercury", "venus"):
        words = "The place is that of the barycentre of {planet} and its satellites."
        if options.ephemeris is None:
            words = (
                "The place is that of the barycentre of {planet} and its satellites, "
                "which is all that DE440 gives."
            )
        note = tg.say(words, planet=tg.body_name(body))
    return tg.Table(
        *(
            part.but(form=options.form, spare=options.spare)
            for part in (_geocentric(options), _heliocentric(options))
        ),
        title=tg.say("{planet}, {period}", planet=tg.body_name(body), period=options.period),
        subtitle=_subtitle(options),
        notes=note,
        sources=(*options.sources, "Magnitudes: Mallama and Hilton (2018)."),
    )


def _subtitle(options: Options) -> str:
    at_midnight = not options.step % timedelta(days=1) and options.limits[0].time() == time()
    return tg.say("For 0ʰ {clock}" if at_midnight else "In {clock}", clock=options.clock)


def _geocentric(options: Options) -> tg.Part:
    body, tt, clock = options.body, options.tt, options.clock
    place, sun = (options.sky.place(each, tt) for each in (body, "sun"))
    rotation = replace(clock, scale="ut1") if clock.scale == "tt" else clock
    days = options.instants.local.astype("M8[D]").astype("M8[us]")
    transit = sky.daily_transits(rotation, body, days, clock.meridian, SECOND)
    is_east = wrap(place.longitude - sun.longitude) > 0
    semidiameter = place.semidiameter(sky.RADIUS_KM[body])
    # The hour angle grows by the Earth's turning, less the planet's own motion.
    motion = wrap(options.sky.track(body, tt + 0.05).right_ascension - place.right_ascension) / 0.05
    passage = 86_400 * semidiameter / np.cos(np.radians(place.declination)) / (_TURNING - motion)
    return tg.Part(
        options.column,
        *tg.ra_dec(place, differences=1),
        tg.Column("distance_au", "Distance", place.distance, tg.Fixed(6), differences=1),
        tg.Column("parallax_arcsec", "Hor. par.", 3600 * place.parallax, tg.Angle("s", 2)),
        tg.Column("semidiameter_arcsec", "Semi-\ndiam.", 3600 * semidiameter, tg.Angle("s", 2)),
        tg.Column(
            "magnitude",
            "Mag.",
            options.sky.magnitude(body, tt),
            tg.Fixed(1, signed=True, leading=False),
            missing=tg.Missing.OUTSIDE_MODEL,
        ),
        tg.Column("elongation_deg", "Elong.", place.separation(sun), tg.Fixed(1)),
        tg.Column(
            "side",
            "",
            np.where(is_east, "E", "W"),
            tg.COMPASS,
            joined=True,
            lone_heading="Side",
            meaning="East (E) or west (W) of the Sun",
        ),
        tg.daily_column(
            "transit_time",
            "Transit",
            transit,
            tg.When("hms", date=False),
            subheading="mean time" if clock.meridian else "Greenwich",
        ),
        tg.Column("semidiameter_passage_s", "Passage", passage, tg.Time("s", 2), only="data"),
        tg.Column("lon_deg", "Longitude", place.longitude, _LONGITUDE, only="data"),
        tg.Column("lat_deg", "Latitude", place.latitude, _LATITUDE, only="data"),
        name="place",
        title="Apparent geocentric place, true equator and equinox of date",
        notes="" if rotation is clock else tg.Note("The transit is in UT1.", "transit_time"),
    )


def _heliocentric(options: Options) -> tg.Part:
    tt = options.tt
    vectors = options.sky.position(options.body, tt) - options.sky.position("sun", tt)
    place = sky.Place(sky.rotate(sky.to_date(tt), vectors), tt)
    return tg.Part(
        options.column,
        tg.Column("lon_deg", "Longitude", place.longitude, _LONGITUDE, differences=1),
        tg.Column("lat_deg", "Latitude", place.latitude, _LATITUDE),
        tg.Column("distance_au", "Radius vector", place.distance, tg.Fixed(6)),
        name="heliocentric",
        title="Heliocentric place, ecliptic and true equinox of date",
    )
