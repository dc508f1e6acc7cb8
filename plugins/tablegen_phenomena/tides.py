"""Tides by Laplace's method, as Souchon gives it."""

from datetime import timedelta
from typing import Annotated, TypeAlias

import numpy as np
from pydantic import PlainValidator

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, parse_interval
from tablegen_phenomena.approach import SUBJECT

_AGE_DAYS = 1.50724
_MEAN_PARALLAX = 57 / 60 + 1 / 3600
_UNIT = 40 / 163
_SYZYGIES = {"new": "New Moon", "full": "Full Moon"}
_WARNING = "This is the historical method of Laplace. It is not for navigation."
_SOURCE = "Tides: Laplace, after A. Souchon, Traité d’astronomie pratique (1883)."


def _delay(value: object) -> timedelta:
    if not isinstance(value, timedelta):
        seconds = 0 if str(value).strip() == "0" else parse_interval(str(value))
        value = timedelta(seconds=float(min(seconds, 86_400)))
    if not timedelta(0) <= value <= timedelta(hours=12, minutes=25):
        raise tg.InputError("Give one from 0h to 12h25m, the time from tide to tide.")
    return value


Delay: TypeAlias = Annotated[timedelta, PlainValidator(_delay)]


class Options(tg.SpanOptions, tg.SiteOptions):
    establishment: Delay | None = tg.option(
        None, "the port's delay of high water after the Moon's transit at syzygy, such as 3h46m"
    )
    unit_height: float | None = tg.option(
        None,
        "the port's unit of height in metres: half the range of a tide of 100",
        minimum=0,
        maximum=20,
    )

    def check(self) -> None:
        if self.establishment is not None and not self.site:
            raise tg.InputError("Times of high water need the port's place. Give --lat and --lon.")


@tg.table(
    "tides",
    title="Tides",
    subject=SUBJECT,
    example={
        "start": "2027-03-01",
        "stop": "2027-04-30",
        "lat": 48.38,
        "lon": -4.5,
        "establishment": "3h46m",
        "unit_height": 3.05,
    },
)
def tides(options: Options) -> tg.Table:
    """Coefficients of the spring tides, and times of high water, by Laplace's method.

    The coefficient is 100 for a spring tide at the equinox with the Sun and the Moon at their mean
    distances. It belongs to the tide that comes a day and a half after the syzygy. The height above
    mean sea level is the coefficient, as a percentage, of the port's unit of height.

    [if high-water] High water follows the Moon's upper or lower transit by the port's
    establishment, less 19 minutes, with a correction for the Sun's pull.

    The method suits Brest and coasts like it, and knows nothing of shallow water, diurnal tides or
    the weather.
    """
    parts = [_syzygies(options)]
    if options.establishment is not None and options.site:
        parts.append(_high_waters(options, options.site, options.establishment))
    return tg.Table(
        *parts,
        title=tg.say("Tides, {period}", period=options.period),
        subtitle=tg.say("In {clock}", clock=options.clock),
        notes=_WARNING,
        sources=[*options.sources, _SOURCE],
    )


def _pulls(ephemeris: sky.Sky, tt: Floats) -> tuple[Floats, Floats, Floats]:
    """The Sun's and the Moon's pull, each 1 at mean distance on the equator, and twice the angle
    in radians by which the Moon is east of the Sun."""
    sun, moon = ephemeris.track("sun", tt), ephemeris.track("moon", tt)
    solar = np.cos(np.radians(sun.declination)) ** 2 / sun.distance**3
    lunar = np.cos(np.radians(moon.declination)) ** 2 * (moon.parallax / _MEAN_PARALLAX) ** 3
    return solar, lunar, 2 * np.radians(moon.right_ascension - sun.right_ascension)


def _syzygies(options: Options) -> tg.Part:
    phases = sky.phases(options.sky, *options.span)
    rows = [row for row, name in enumerate(phases.names) if name in _SYZYGIES]
    solar, lunar, _ = _pulls(options.sky, phases.tt[rows])
    return tg.Part(
        tg.Column("time", "Date", options.clock.instants(phases.tt[rows]), tg.When("hm")),
        tg.Column("event", "Syzygy", [phases.names[row] for row in rows], tg.Text(_SYZYGIES)),
        *_heights(options, _UNIT * (solar + 3 * lunar)),
        name="syzygies",
        title="Spring tides",
        form=tg.Rows(block=4),
        empty="There is no new or full Moon in this span.",
    )


def _high_waters(options: Options, site: sky.Site, establishment: timedelta) -> tg.Part:
    start, stop = options.span
    first = max(start - 0.7, options.sky.bounds[0] + _AGE_DAYS)
    transits, _ = sky.transits(options.sky, "moon", first, stop + 0.1, site.longitude)
    solar, lunar, apart = _pulls(options.sky, transits - _AGE_DAYS)
    # Laplace's ratio of the Moon's pull to the Sun's is 3.06 for the time, and 3 for the height.
    hours = -np.degrees(np.arctan2(np.sin(apart), 3.06 * lunar / solar + np.cos(apart))) / 30
    tt = transits + hours / 24 + (establishment - timedelta(minutes=19)) / timedelta(days=1)
    height = _UNIT * np.abs(solar + 3 * lunar * np.exp(1j * apart))
    within = options.within(tt)
    hour, minute = divmod(round(establishment.total_seconds() / 60), 60)
    return tg.Part(
        tg.Column("time", "High water", options.clock.instants(tt[within]), tg.When("hm")),
        *_heights(options, height[within]),
        name="high-water",
        title=tg.say(
            "High water at {site}; establishment {delay}",
            site=site,
            delay=f"{hour}ʰ\u2009{minute:02d}ᵐ",
        ),
        form=tg.Rows(block=6, turn="month"),
    )


def _heights(options: Options, height: Floats) -> list[tg.Column]:
    columns = [tg.Column("coefficient", "Coeff.", 100 * height, tg.Fixed())]
    if options.unit_height is not None:
        columns.append(tg.Column("height_m", "Height", options.unit_height * height, tg.Fixed(1)))
    return columns
