"""The Moon's ephemeris: hour by hour, every twelve hours, and day by day."""

from dataclasses import replace
from datetime import timedelta

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, named_in_blocks, wrap

_TENTH_OF_A_MINUTE = timedelta(seconds=6)
# Arcseconds, by powers of centuries from J2000 (Simon and others, 1994; IERS Conventions 2010).
_MEAN_NODE = (450160.398036, -6962890.5431, 7.4722, 0.007702, -0.00005939)


class Options(tg.SeriesOptions, step="1h"):
    def at_most_every(self, hours: int) -> "Options":
        """The same span, for a part that needs no shorter step than this."""
        return self.model_copy(update={"step": max(self.step, timedelta(hours=hours))})


@tg.table(
    "moon", title="Moon", subject="Moon", example={"start": "2027-03-01", "stop": "2027-03-05"}
)
def moon(options: Options) -> tg.Table:
    """The Moon's place hour by hour; its parallax, transit, age and mean node.

    [if place, ecliptic] Places are apparent and geocentric, referred to the true equator or
    ecliptic and the true equinox of date. [if *_per_min] Beside the right ascension and the
    declination stands the variation in one minute, which is the rate at the hour itself. For a time
    between the hours, take the variation for the middle of the interval elapsed and multiply it by
    the minutes.

    [if parallax_arcsec, semidiameter_arcsec] The horizontal parallax is the equatorial one. It and
    the semidiameter follow from the geometric distance between the centres, with the Moon's radius
    0.2725076 of the Earth's.

    [if age_d] The age is the time since the last new Moon. [if *transit_time] The transits are
    those of the Moon's centre over the meridian of the table, in mean time; about once a month a
    day has none.
    """
    makers = {
        "place": lambda: _equatorial(options),
        "ecliptic": lambda: _ecliptic(options.at_most_every(12)),
        "daily": lambda: _daily(options.at_most_every(24)),
    }
    return tg.Table(
        *tg.wanted(options, makers),
        title=tg.say("Moon, {period}", period=options.period),
        subtitle=tg.say("Geocentric, {reckoning}", reckoning=options.reckoning),
        sources=options.sources,
    )


def _equatorial(options: Options) -> tg.Part:
    tt = options.tt

    def quantities(rows: slice) -> dict[str, Floats]:
        before, place, after = (
            options.sky.track("moon", tt[rows] + minutes / 1440) for minutes in (-2, 0, 2)
        )
        return {
            "ra": place.right_ascension,
            "dec": place.declination,
            "in_ra": 240 * wrap(after.right_ascension - before.right_ascension) / 4,
            "in_dec": 3600 * (after.declination - before.declination) / 4,
            "distance": place.distance * sky.AU_KM,
        }

    found = named_in_blocks(quantities, len(tt))
    ra = tg.Column("ra_deg", "Right ascension", found.pop("ra"), tg.Time("hms", 2, wrap=True))
    dec = tg.Column("dec_deg", "Declination", found.pop("dec"), tg.Angle("dms", 1, signed=True))
    return tg.Part(
        options.column,
        ra.but(
            variation=tg.Column(
                "ra_s_per_min",
                "in 1ᵐ",
                found.pop("in_ra"),
                tg.Fixed(4, unit="s"),
                meaning="Change of right ascension in one minute, in seconds of time",
            )
        ),
        dec.but(
            variation=tg.Column(
                "dec_arcsec_per_min",
                "in 1ᵐ",
                found.pop("in_dec"),
                tg.Fixed(3, signed=True, unit="″"),
                meaning="Change of declination in one minute, in seconds of arc",
            )
        ),
        tg.Column("distance_km", "Distance", found.pop("distance"), tg.Fixed(1), only="data"),
        name="place",
        title="Apparent place, true equator and equinox of date",
        notes=tg.Note(
            "Between the lines, use the variation for the middle of the time elapsed.", "*_per_min"
        ),
        form=options.form,
        spare=options.spare,
    )


def _ecliptic(options: Options) -> tg.Part:
    place = options.sky.track("moon", options.tt)
    return tg.Part(
        options.column,
        tg.Column(
            "lon_deg", "Longitude", place.longitude, tg.Angle("dms", 1, wrap=True), differences=1
        ),
        tg.Column(
            "lat_deg", "Latitude", place.latitude, tg.Angle("dms", 1, signed=True), differences=1
        ),
        tg.Column(
            "parallax_arcsec",
            "Horizontal parallax",
            3600 * place.parallax,
            tg.Angle("ms", 2),
            differences=1,
        ),
        tg.Column(
            "semidiameter_arcsec",
            "Semi-\ndiameter",
            3600 * place.semidiameter(sky.RADIUS_KM["moon"]),
            tg.Angle("ms", 2),
        ),
        tg.Column("distance_km", "Distance", place.distance * sky.AU_KM, tg.Fixed(0)),
        name="ecliptic",
        title=tg.Note(
            "Apparent longitude and latitude, parallax and semidiameter", "lon_deg", "lat_deg"
        ),
        form=options.form,
        spare=options.spare,
    )


def _daily(options: Options) -> tg.Part:
    tt, clock = options.tt[: options.rows], options.clock
    argument = options.column.take(range(options.rows))
    rotation = replace(clock, scale="ut1") if clock.scale == "tt" else clock
    days = options.instants.local[: options.rows].astype("M8[D]").astype("M8[us]")
    style = tg.When("hm", 1, date=False)

    def transit(key: str, heading: str, lower: bool) -> tg.Column:
        found = sky.daily_transits(
            rotation, "moon", days, clock.meridian, _TENTH_OF_A_MINUTE, lower
        )
        group = "Transit" if clock.meridian else "Greenwich transit"
        return tg.daily_column(key, heading, found, style, group=group)

    node = np.polynomial.polynomial.polyval(tt / 36525, _MEAN_NODE) / 3600 % 360
    return tg.Part(
        argument,
        tg.Column(
            "age_d",
            "Age",
            sky.moon_age(options.sky, tt),
            tg.Fixed(1),
            missing=tg.Missing.OUTSIDE_MODEL,
        ),
        tg.Column("lit_fraction", "Part lit", sky.lit_fraction(options.sky, tt), tg.Fixed(3)),
        transit("transit_time", "Upper", lower=False),
        transit("lower_transit_time", "Lower", lower=True),
        tg.Column("mean_node_deg", "Mean node", node, tg.Angle("dm", 1, wrap=True)),
        name="daily",
        title=tg.Note("Age, transit and mean longitude of the ascending node", "mean_node_deg"),
        notes="" if rotation is clock else tg.Note("The transits are in UT1.", "*transit_time"),
        form=options.form,
    )
