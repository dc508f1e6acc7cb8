"""A line for each planet in each month: where it is, how bright, and when to look."""

from datetime import date
from typing import Any

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen_handbook import wording
from tablegen_handbook.options import Options
from tablegen_handbook.watching import Sighting, Watch

_MIDDLE_DAY = 15
# A planet that is not seen and is nearer to the Sun than this, in degrees, is said to be so.
_NEAR_THE_SUN = 20.0
_SEEN = {
    "evening": "Evening, until {ends}.",
    "morning": "Morning, from {begins}.",
    "most of the night": "From {begins} to {ends}.",
    "all night": "All night.",
}
_UNSEEN = {
    "near the Sun": tg.say("Too near the Sun to be seen."),
    "sky too bright": tg.say("The nights are too light for it."),
    "too low": tg.say("Too low to be seen after dark."),
}


def planets_part(options: Options, months: list[list[date]]) -> tg.Part:
    """The planets in the middle of each month, or on their best night if they are fleeting."""
    ephemeris = options.sky
    lines = [line for days in months for line in _month(options, days)]
    evenings, planets, periods, sightings, advice = zip(*lines, strict=True)
    days = np.array(evenings, dtype="M8[us]")
    midnights = np.minimum(options.clock.at(days + np.timedelta64(1, "D")), ephemeris.bounds[1])
    codes, magnitude = np.empty(len(lines), dtype=object), np.empty(len(lines))
    for planet in sky.PLANETS:
        own = np.array(planets) == planet
        codes[own] = sky.constellation_of(ephemeris.track(planet, midnights[own]))
        magnitude[own] = ephemeris.magnitude(planet, midnights[own])

    def seen(field: str) -> Any:
        return np.array([getattr(each, field) if each else np.nan for each in sightings])

    def time(key: str, heading: str, field: str) -> tg.Column:
        return tg.Column(key, heading, options.clock.instants(seen(field)), tg.When("hm"), **data)

    data: dict[str, Any] = {"only": "data", "missing": tg.Missing.because("not seen")}
    names = tg.Text({planet: tg.body_name(planet) for planet in sky.PLANETS})
    constellations = tg.Text({code: sky.constellation_name(code) for code in codes})
    signed, unknown = tg.Fixed(1, signed=True), tg.Missing.OUTSIDE_MODEL
    return tg.Part(
        tg.Column("date", "Night", days, tg.When()),
        tg.Column("planet", "Planet", planets, names),
        tg.Column("constellation", "In", codes.tolist(), constellations),
        tg.Column("magnitude", "Mag.", magnitude, signed, missing=unknown),
        tg.Column("period", "When it is seen, or why not", periods, only="data"),
        time("start_time", "Seen from", "begins"),
        time("end_time", "Seen until", "ends"),
        time("best_time", "Best at", "best"),
        tg.Column("altitude_deg", "Altitude then", seen("altitude"), tg.Fixed(0), **data),
        tg.Column("azimuth_deg", "Azimuth then", seen("azimuth"), tg.Fixed(0), **data),
        tg.Column("description", "When and where to look", advice, tg.Text()),
        name="planets",
        events="planet",
        form=tg.Rows(block=0, turn=len(sky.PLANETS)),
        plain=True,
    )


def middle_day(days: list[date]) -> date:
    """The day that stands for some days of one month."""
    return min(days, key=lambda day: abs(day.day - _MIDDLE_DAY))


def _month(options: Options, days: list[date]) -> list[tuple[date, str, str, Sighting | None, str]]:
    """For each planet: the evening, its key, its period, its sighting and the words for that."""
    middle = middle_day(days)
    others = days[::2]
    usual, whole = Watch(options, [middle]), Watch(options, others)
    lines = []
    for planet in sky.PLANETS:
        evening, sighting = middle, None if planet == "mercury" else usual.best(planet)
        dated = None
        if sighting is None and (sighting := whole.best(planet)):
            evening = others[np.searchsorted(whole.tt[:, 0], sighting.best, side="right") - 1]
            dated = options.reading(sighting.best).date()
        if sighting:
            period, words = sighting.period, _advice(options, sighting, dated)
        else:
            period = _why_not(options, usual, planet)
            words = _UNSEEN[period]
        lines.append((evening, planet, period, sighting, words))
    return lines


def _why_not(options: Options, watch: Watch, planet: str) -> str:
    place, sun = (options.sky.track(body, watch.tt[:, -1]) for body in (planet, "sun"))
    if place.separation(sun)[0] < _NEAR_THE_SUN:
        return "near the Sun"
    return "too low" if watch.dark_enough(planet).any() else "sky too bright"


def _advice(options: Options, sighting: Sighting, day: date | None) -> str:
    """When and where to look; on one `day`, if the middle of the month will not do."""
    time = options.time_words(sighting.best)
    position = wording.position(sighting.altitude, sighting.azimuth)
    if day:
        words = "Best about {date}, at {time}, {position}."
        return tg.say(words, date=tg.date_words(day, year=False), time=time, position=position)
    begins, ends = options.time_words(sighting.begins), options.time_words(sighting.ends)
    return tg.run_together(
        tg.say(_SEEN[sighting.period], begins=begins, ends=ends),
        tg.say("Best at {time}, {position}.", time=time, position=position),
    )
