"""The highlights that come round with the Sun: solstices, polar days and nights, and meteors."""

from collections.abc import Iterator

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags
from tablegen_handbook.highlight import Highlight, darkness, when, where
from tablegen_handbook.options import Options, Row

# A shower is a highlight at this zenithal hourly rate, if its radiant gets this high, in degrees.
_STRONG_SHOWER = 15
_LOWEST_RADIANT = 15.0
# A spell longer than this many days has missed a sunrise, a sunset or a night.
_LONG_SPELL = 1.0
# In days: the longest darkness that is called a short while.
_SHORT_WHILE = 0.25
# Long spells are searched for this many days beyond the span, to know where they end.
_MARGIN = 2.0
_MINUTES_A_DAY = 1440


def solstices(options: Options, diary: list[Row]) -> Iterator[Highlight]:
    """The longest and the shortest day."""
    site = options.site_or_greenwich
    for row in diary:
        if not row["event"].endswith("solstice"):
            continue
        tt = row["time"]
        day = np.array([options.reading(tt).date()], dtype="M8[us]")
        noon = float(sky.Nights(options.clock, site, day).begins[0])
        begins, ends = np.clip([[noon - 0.5], [noon + 0.5]], *options.sky.bounds)
        (up,) = sky.Horizon.at(options.sky, "sun", site).spells(begins[0], ends[0])
        hours, minutes = divmod(round(60 * float(up.hours(begins, ends)[0])), 60)
        summer = (row["event"] == "june_solstice") == (site.latitude >= 0)
        title = tg.say("The longest day") if summer else tg.say("The shortest day")
        length = tg.say("The Sun is up for {hours} h {minutes} min.", hours=hours, minutes=minutes)
        if hours == 24:
            title, length = tg.say("Midsummer"), tg.say("The Sun does not set.")
        height = tg.say(
            "At {time} it is highest, {position}.",
            time=when(options, noon, tt),
            position=where(options, "sun", noon),
        )
        sentences: list[str] = [length, height]
        if not hours and not minutes:
            title = tg.say("Midwinter")
            depth = tg.say(
                "At {time} it is nearest to the horizon, {angle}° below it.",
                time=when(options, noon, tt),
                angle=round(-options.view("sun", noon)[0]),
            )
            sentences = [tg.say("The Sun does not rise."), depth, darkness(options, noon)]
        solstice = tg.say("The solstice is at {time}.", time=options.time_words(tt))
        yield Highlight(tt, row["event"], "sun", title, [solstice, *sentences], noon, "sun")


def long_days_and_nights(options: Options) -> Iterator[Highlight]:
    """When the midnight Sun, the polar night and the nights with no darkness begin and end."""
    site = options.site_or_greenwich
    start, stop = np.clip(np.add(options.span, [-_MARGIN, _MARGIN]), *options.sky.bounds)
    (day,) = sky.Horizon.at(options.sky, "sun", site).spells(start, stop)
    dark = sky.TWILIGHTS["astronomical"]
    (light,) = sky.Horizon.at(options.sky, "sun", site, dark).spells(start, stop)
    # At a pole, one sunset both ends the midnight Sun and begins the polar night. It is told once.
    openings = {tt for spells in (day, ~day) for tt in spells.begins[_are_long(spells)].tolist()}
    for spells, event, opening, closing in (
        (
            day,
            "midnight_sun",
            (
                "The midnight Sun begins",
                "The Sun rises at {time}, and then stays up day and night.",
            ),
            ("The midnight Sun ends", "The Sun sets again, at {time}."),
        ),
        (
            ~day,
            "polar_night",
            ("The polar night begins", "The Sun sets at {time}, and does not rise the next day."),
            ("The Sun returns", "The polar night ends with a sunrise at {time}."),
        ),
        (
            light,
            "light_nights",
            (
                "The last dark night",
                "Darkness ends at {time}. After that, twilight lasts all night.",
            ),
            ("Dark nights return", "At {time} the sky is fully dark again, for a short while."),
        ),
    ):
        long = _are_long(spells)
        for instants, end, (title, words) in (
            (spells.begins[long], "begins", opening),
            (spells.ends[long], "ends", closing),
        ):
            for tt in instants[options.within(instants) & (instants > start)].tolist():
                if end == "ends" and tt in openings:
                    continue
                sentence: str = tg.say(words, time=options.time_words(tt))
                if spells is light and end == "ends" and _stays_dark(light, tt):
                    sentence = darkness(options, tt + _SHORT_WHILE / 2)
                yield Highlight(tt, f"{event}_{end}", "sun", tg.say(title), [sentence], tt, "sun")


def _are_long(spells: sky.Spells) -> Flags:
    return spells.ends - spells.begins > _LONG_SPELL


def _stays_dark(light: sky.Spells, tt: float) -> bool:
    """Whether the darkness that begins at `tt` lasts more than a short while, as near a pole."""
    return not ((light.begins > tt) & (light.begins < tt + _SHORT_WHILE)).any()


def meteor_showers(options: Options) -> Iterator[Highlight]:
    """The strong showers whose radiants are well up at some time of the night."""
    (showers,) = options.borrow("meteors", "showers")
    for row in showers:
        if row["zhr"] < _STRONG_SHOWER or (row["radiant_altitude_deg"] or 0.0) < _LOWEST_RADIANT:
            continue
        shower, tt, best = sky.SHOWERS[row["code"]], row["time"], row["best_time"]
        # No maximum is foretold to better than the hour.
        to_the_hour = (30 - (options.reading(tt).minute + 30) % 60) / _MINUTES_A_DAY
        rate = tg.say(
            "The peak is expected near {time}, with up to {rate} meteors an hour in a perfect sky.",
            time=when(options, tt + to_the_hour, tt),
            rate=shower.zhr,
        )
        look = tg.say(
            "At {time} they come from a point {position}.",
            time=when(options, best, tt),
            position=where(options, shower.radiant, best),
        )
        moon = tg.say("The Moon is down.")
        if options.view("moon", best)[0] > 0:
            lit = sky.lit_fraction(options.sky, np.array([best]))[0]
            moon = tg.say("The Moon is up, {percent}% lit.", percent=round(100 * float(lit)))
        sentences = [rate, look, darkness(options, best), moon]
        title = tg.say("The {shower} (meteors)", shower=shower.name)
        yield Highlight(tt, "meteor_shower", shower.code, title, sentences, best, shower.radiant)
