"""UT1 − UTC: how far the almanac's time is from that of the signals."""

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, Readings, round_half_away
from tablegen_nautical.options import Options

_BEFORE_UTC = tg.Missing.because("before UTC", legend="UTC began in 1972")


def correction_column(options: Options, midnights: Floats) -> tg.Column:
    """UT1 − UTC at the start of each day, for the data."""
    return tg.Column(
        "ut1_minus_utc_s",
        "UT1 − UTC",
        options.sky.ut1_minus_utc(midnights),
        tg.Fixed(1, signed=True),
        missing=_BEFORE_UTC,
        meaning="UT1 − UTC at 0ʰ, to be added to the time of a signal",
        only="data",
    )


def page_note(corrections: Floats) -> str:
    """The note for a page whose days have these `corrections`; nothing before 1972."""
    seconds = _seconds(corrections)
    return seconds and tg.say("UT1 − UTC = {seconds}; add it to UTC.", seconds=seconds)


def corrections_on(options: Options, days: Readings) -> Floats:
    """UT1 − UTC in seconds, at the start of each day; NaN before 1972."""
    return options.sky.ut1_minus_utc(options.clock.at(days))


def year_sources(options: Options) -> list[str]:
    """UT1 − UTC over the whole span, and the assumption on which a forecast of it rests."""
    seconds = _seconds(corrections_on(options, options.days))
    if not seconds:
        return []
    fields = {"period": options.period, "seconds": seconds}
    if not options.sky.is_forecast(options.span[1]):
        return [tg.say("In {period}, UT1 − UTC = {seconds}.", **fields)]
    civil = sky.Clock(options.sky).sources(*options.span)
    assumed = [source for source in civil if sky.is_general(source)]
    return [tg.say("In {period}, UT1 − UTC = {seconds} (a forecast).", **fields), *assumed]


def _seconds(corrections: Floats) -> str:
    """The two extremes of some corrections, the earlier first; one if they are alike."""
    values = corrections[np.isfinite(corrections)]
    if not len(values):
        return ""
    first, last = (_tenths(values[row]) for row in sorted((values.argmin(), values.argmax())))
    if first == last:
        return tg.say("{seconds}\u00a0s", seconds=first)
    return tg.say("{first} to {last}\u00a0s", first=first, last=last)


def _tenths(seconds: float) -> str:
    tenths = round_half_away(float(seconds), 10)
    return f"{tenths / 10:+.1f}".replace("-", "−") if tenths else "0.0"
