"""What is given once a day, or once a spread: the Sun's and Moon's day, planets and stars."""

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, Readings
from tablegen_nautical.hourly import DECLINATION, HOUR_ANGLE, MINUTES, PLANETS, hourly_rates
from tablegen_nautical.options import Options
from tablegen_nautical.time_signals import correction_column

_NOON = np.timedelta64(12, "h")
_SIDEREAL_DEGREES_PER_HOUR = 15.04106864
_SIGNS = dict(zip(sky.PHASES, "●◐○◑", strict=True))
_SHORT_NAMES = {
    "Kaus Australis": "Kaus Aust.",
    "Rigil Kentaurus": "Rigil Kent.",
    "Zubenelgenubi": "Zuben’ubi",
}


def days(options: Options) -> tg.Part:
    """The equation of time, meridian passages, semidiameters and the Moon's age, day by day."""
    dates, clock = options.printed_days, options.clock
    midnights, noons = clock.at(dates), clock.at(dates + _NOON)
    equation = tg.Time("ms", signed=True, leading=False)
    semidiameter = 60 * options.sky.track("sun", noons).semidiameter(sky.RADIUS_KM["sun"])
    d = hourly_rates(options, "sun", midnights)[1]
    columns = [
        tg.Column("date", "Date", dates, tg.When(weekday=True, year=False)),
        *(
            tg.Column(
                f"equation_of_time_{hour}h_s",
                heading,
                sky.equation_of_time(options.sky, tt),
                equation,
                group="Eq.\u00a0of\u00a0time",
            )
            for hour, heading, tt in ((0, "0ʰ", midnights), (12, "12ʰ", noons))
        ),
        tg.daily_column(
            "sun_transit_time", "pass.", sky.daily_transits(clock, "sun", dates), group="Sun"
        ),
        tg.Column("sun_sd_arcmin", "SD", semidiameter, MINUTES, group="Sun"),
        tg.Column("sun_d_arcmin", "d", d, MINUTES, group="Sun"),
    ]
    if not options.sun_only:
        columns += [*_moon(options, dates, noons), *_aries(options, dates, midnights)]
    columns.append(correction_column(options, midnights))
    return tg.Part(*columns, name="days", form=tg.Rows(block=0), spare=options.spare_days)


def planets(options: Options) -> tg.Part:
    """Each planet on the middle day of each spread."""
    middles = options.printed_days[1::3]
    midnights = options.clock.at(middles)
    rates = np.array([hourly_rates(options, body, midnights) for body in PLANETS])
    places = [options.sky.track(body, midnights) for body in PLANETS]
    magnitudes = [options.sky.magnitude(body, midnights + 0.5) for body in PLANETS]
    transits = interleaved([sky.daily_transits(options.clock, body, middles) for body in PLANETS])
    names = tg.Text({body: tg.body_name(body) for body in PLANETS})
    return tg.Part(
        tg.Column("date", "Date", np.repeat(middles, len(PLANETS))),
        tg.Column("body", "Planet", PLANETS * len(middles), names),
        tg.Column("sha_deg", "SHA", _by_date([_sha(place) for place in places]), HOUR_ANGLE),
        tg.daily_column("transit_time", "Mer.\npass.", transits),
        tg.Column("hp_arcmin", "HP", _by_date([60 * place.parallax for place in places]), MINUTES),
        tg.Column("v_arcmin", "v", _by_date(list(rates[:, 0])), MINUTES),
        tg.Column("d_arcmin", "d", _by_date(list(rates[:, 1])), MINUTES),
        tg.Column(
            "magnitude",
            "Mag.",
            _by_date(magnitudes),
            tg.Fixed(1, signed=True),
            missing=tg.Missing.OUTSIDE_MODEL,
        ),
        name="planets",
        form=tg.Rows(block=len(PLANETS), arguments=2),
    )


def stars(options: Options) -> tg.Part:
    """The 57 navigational stars and Polaris, at noon on the middle day of each spread."""
    middles = options.printed_days[1::3]
    noons = options.clock.at(middles + _NOON)
    chosen = [
        *sorted(options.navigational_stars, key=lambda star: star.name),
        options.star_named("Polaris"),
    ]
    places = [options.sky.place(star, noons) for star in chosen]
    names = [star.name for star in chosen] * len(middles)
    sha, declination = [_sha(p) for p in places], [p.declination for p in places]
    return tg.Part(
        tg.Column("date", "Date", np.repeat(middles, len(chosen))),
        tg.Column("name", "Name", names, tg.Text(_SHORT_NAMES), group="STARS"),
        tg.Column("sha_deg", "SHA", _by_date(sha), HOUR_ANGLE, group="STARS"),
        tg.Column("dec_deg", "Dec", _by_date(declination), DECLINATION, group="STARS"),
        name="stars",
        form=tg.Rows(arguments=2),
    )


def interleaved(found: list[sky.Daily]) -> sky.Daily:
    """Several series of daily events as one, with all the rows of a date together."""
    first, second, missing = zip(*found, strict=True)
    return sky.Daily(
        tg.Instants(np.column_stack([each.readings for each in first]).ravel()),
        tg.Instants(np.column_stack([each.readings for each in second]).ravel()),
        [reason for day in zip(*missing, strict=True) for reason in day],
    )


def _moon(options: Options, dates: Readings, noons: Floats) -> list[tg.Column]:
    heavens, clock = options.sky, options.clock
    moon = heavens.track("moon", noons)
    lit = sky.lit_fraction(heavens, noons)
    age = sky.moon_age(heavens, noons)
    phases = sky.phases(heavens, max(noons[0] - 1, heavens.bounds[0]), noons[-1] + 0.5)
    phase_on = dict(zip(clock.instants(phases.tt).local.astype("M8[D]"), phases.names, strict=True))
    phase = [phase_on.get(date, "") for date in dates.astype("M8[D]")]
    upper, lower = (sky.daily_transits(clock, "moon", dates, lower=side) for side in (False, True))
    semidiameter = 60 * moon.semidiameter(sky.RADIUS_KM["moon"])
    unknown = tg.Missing.OUTSIDE_MODEL
    return [
        tg.daily_column("moon_transit_time", "Upper", upper, group="Moon’s\u00a0pass."),
        tg.daily_column("moon_lower_transit_time", "Lower", lower, group="Moon’s\u00a0pass."),
        tg.Column("moon_sd_arcmin", "SD", semidiameter, MINUTES, group="Moon"),
        tg.Column("moon_age_d", "Age", age, tg.Fixed(0), missing=unknown, group="Moon"),
        tg.Column("moon_lit_fraction", "Lit", lit, tg.Fixed(times=100, unit="%"), group="Moon"),
        tg.Column("moon_phase", "Phase", phase, tg.Text(_SIGNS), joined=True),
    ]


def _aries(options: Options, dates: Readings, midnights: Floats) -> list[tg.Column]:
    """The passage of Aries: the first in hours for the page, and both as instants for export."""
    degrees = -options.sky.sidereal_time(midnights) % 360 + np.array([[0], [360]])
    hours = degrees / _SIDEREAL_DEGREES_PER_HOUR
    first, second = dates + (hours * 3_600e6).astype("m8[us]")
    second[hours[1] >= 24] = np.datetime64("NaT", "us")
    style, when = tg.Time("hm", 1, leading=False), tg.When("hm", 1, date=False)
    return [
        tg.Column(
            "aries_transit_h",
            "pass.",
            hours[0],
            style,
            group="Aries",
            only="page",
            prints="aries_transit_time",
        ),
        tg.Column("aries_transit_time", "Aries", first, when, second=second, only="data"),
    ]


def _sha(place: sky.Place) -> Floats:
    return -place.right_ascension % 360


def _by_date(series: list[Floats]) -> Floats:
    return np.column_stack(series).ravel()
