"""Greenwich hour angles and declinations, hour by hour."""

from collections.abc import Sequence

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, Ints, wrap
from tablegen_nautical.options import Options

PLANETS = ("venus", "mars", "jupiter", "saturn")
HOUR_ANGLE = tg.Angle("dm", 1, wrap=True, leading=False)
DECLINATION = tg.Angle("dm", 1, hemispheres="NS")
MINUTES = tg.Fixed(1)
# The heads of the bodies' columns.
GROUPS = {
    "sun": tg.say("SUN"),
    "moon": tg.say("MOON"),
    "venus": tg.say("VENUS"),
    "mars": tg.say("MARS"),
    "jupiter": tg.say("JUPITER"),
    "saturn": tg.say("SATURN"),
}

# The hourly motion that the table of increments allows the Moon, 14° 19.0′, in tenths.
_MOON_INCREMENT = 8590


def hourly(options: Options) -> tg.Part:
    """Every hour of the printed days."""
    days, heavens = options.printed_days, options.sky
    # One hour more gives the last its v and d.
    hours = days[0] + np.arange(24 * len(days) + 1) * np.timedelta64(1, "h")
    tt = options.clock.at(hours)
    sidereal = heavens.sidereal_time(tt)
    time = tg.When("h", date="day", year=False)
    columns = [tg.Column("time", "UT", hours[:-1], time)]
    if not options.sun_only:
        columns.append(tg.Column("aries_gha_deg", "GHA", sidereal[:-1], HOUR_ANGLE, group="ARIES"))
    for body in ("sun",) if options.sun_only else ("sun", "moon", *PLANETS):
        place = heavens.track(body, tt)
        gha = (sidereal - place.right_ascension) % 360
        if body == "moon":
            columns += _moon(gha, place)
            continue
        shift = (wrap(np.diff(gha)) - 15) / 2 if body == "sun" and options.shift_sun else 0.0
        columns += _place(body, (gha[:-1] + shift) % 360, place.declination[:-1])
    return tg.Part(*columns, name="hourly", spare=24 * options.spare_days, only="data")


def hourly_rates(options: Options, body: str, midnights: Floats) -> tuple[Floats, Floats]:
    """The mean v and d of the Sun or a planet, in minutes, over the days that begin then."""
    ends = np.array([midnights, midnights + 1])
    place = options.sky.track(body, ends)
    before, after = sky.hour_angle(options.sky, place)
    return wrap(after - before) * 60 / 24, np.ptp(place.declination, axis=0) * 60 / 24


def of_bodies(part: tg.Part, bodies: Sequence[str], name: str) -> tg.Part:
    """The hourly columns of some bodies, as one page shows them."""
    time, *others = part.columns
    columns = [column for column in others if column.key.startswith(tuple(bodies))]
    form = tg.Rows(block=6, turn="day")
    time = time.but(heading="Day,\u00a0UT")
    return tg.Part(time, *columns, name=name, form=form, spare=part.spare, only="page")


def _place(body: str, gha: Floats, declination: Floats) -> list[tg.Column]:
    return [
        tg.Column(f"{body}_gha_deg", "GHA", gha, HOUR_ANGLE, group=GROUPS[body]),
        tg.Column(f"{body}_dec_deg", "Dec", declination, DECLINATION, group=GROUPS[body]),
    ]


def _moon(gha: Floats, place: sky.Place) -> list[tg.Column]:
    def minutes(key: str, heading: str, values: Floats | tg.Exact) -> tg.Column:
        return tg.Column(f"moon_{key}_arcmin", heading, values, MINUTES, group="MOON")

    v = _printed_steps(gha) % (360 * 600) - _MOON_INCREMENT
    d = np.abs(_printed_steps(place.declination))
    hour_angle, declination = _place("moon", gha[:-1], place.declination[:-1])
    return [
        hour_angle,
        minutes("v", "v", tg.Exact(v.tolist(), 10)),
        declination,
        minutes("d", "d", tg.Exact(d.tolist(), 10)),
        minutes("hp", "HP", 60 * place.parallax[:-1]),
    ]


def _printed_steps(degrees: Floats) -> Ints:
    """The change from each printed figure to the next, in tenths of a minute."""
    return np.diff(tg.numeric.round_floats(degrees, 600))
