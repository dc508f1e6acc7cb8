"""The diary of phenomena."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import MINUTE
from tablegen_planets import aspects
from tablegen_planets.aspects import Phenomenon
from tablegen_planets.eclipses import eclipses

_BLANK = tg.Missing.NOT_APPLICABLE
_WORDS = {
    "new": "● New Moon",
    "first_quarter": "◐ First quarter",
    "full": "○ Full Moon",
    "last_quarter": "◑ Last quarter",
    "march_equinox": "March equinox",
    "june_solstice": "June solstice",
    "september_equinox": "September equinox",
    "december_solstice": "December solstice",
    "perigee": "Moon at perigee",
    "apogee": "Moon at apogee",
    "perihelion": "Earth at perihelion",
    "aphelion": "Earth at aphelion",
    "conjunction": "{planet} in conjunction",
    "inferior_conjunction": "{planet} in inferior conj.",
    "superior_conjunction": "{planet} in superior conj.",
    "opposition": "{planet} at opposition",
    "eastern_quadrature": "{planet} in quadrature, east",
    "western_quadrature": "{planet} in quadrature, west",
    "greatest_elongation_east": "{planet}, greatest elong. east",
    "greatest_elongation_west": "{planet}, greatest elong. west",
    "station_retrograde": "{planet} stationary, turns west",
    "station_direct": "{planet} stationary, turns east",
}


class Options(tg.SiteOptions, tg.SpanOptions):
    pass


@tg.table(
    "diary",
    title="Diary of phenomena",
    subject="Planets",
    example={"start": "2027-02-01", "stop": "2027-03-31"},
)
def diary(options: Options) -> tg.Table:
    """The year's events in order: aspects of the planets, phases, eclipses and meteor showers.

    A planet is in conjunction, in quadrature or at opposition when its apparent longitude
    differs from the Sun's by 0°, 90° or 180°. Mercury and Venus are at greatest elongation when
    their angle from the Sun is greatest: in the evening sky if east, in the morning sky if west.
    A planet is stationary when its right ascension stops changing, after which its motion is
    retrograde (westward) or direct.

    One body is north or south of another when the two have the same right ascension, and the
    angle is the difference of their declinations. All this is as seen from the Earth's centre:
    parallax can move the Moon by a degree. A conjunction within some 15° of the Sun is lost in
    the twilight.

    An eclipse stands at the instant when it is greatest for the Earth as a whole. A meteor shower
    stands at its usual maximum, which may be some hours out.
    """
    start, stop = options.span
    found = [each for each in _phenomena(options.sky, start, stop) if start <= each.tt < stop]
    found = sorted([*found, *eclipses(options, options.site)])
    tt = np.array([each.tt for each in found])
    instants = options.clock.instants(tt)
    time = tg.Column("time", "Date", instants, tg.When("hm", weekday=True))
    words = tg.Column("description", "Phenomenon", [_describe(each) for each in found], tg.Text())
    angles = np.abs([each.separation for each in found])
    angle = tg.Column("separation_deg", "Angle", angles, tg.Fixed(1), missing=_BLANK)
    events = tg.Part(
        time,
        tg.Column("event", "Event", [each.event for each in found]),
        tg.Column("body", "Body", [each.body for each in found]),
        tg.Column("other_body", "With", [each.other for each in found]),
        angle,
        tg.Column("side", "Side", [_side(each) for each in found], tg.COMPASS),
        words,
        name="events",
        only="data",
    )
    months = instants.rounded(MINUTE).local.astype("M8[M]").astype(np.int64)
    printed = tg.Part(
        time,
        words,
        angle,
        tg.Column("two_months", "", months // 2, only="data"),
        name="printed",
        form=tg.Rows(block="month", turn="two_months"),
        empty="Nothing of the kind happens in this span.",
        only="page",
    )
    return tg.Table(
        events,
        printed,
        title=tg.say("Diary of phenomena, {period}", period=options.period),
        subtitle=tg.say("Geocentric, in {clock}", clock=options.clock),
        notes="Aspects with the Sun are in longitude; other conjunctions, and stations, "
        "in right ascension.",
        sources=(*options.sources, sky.SHOWER_SOURCE),
    )


def _phenomena(ephemeris: sky.Sky, start: float, stop: float) -> Iterator[Phenomenon]:
    for body, events in (
        ("sun", sky.seasons(ephemeris, start, stop)),
        ("earth", sky.apsides(ephemeris, "sun", start, stop)),
        ("moon", sky.phases(ephemeris, start, stop)),
        ("moon", sky.apsides(ephemeris, "moon", start, stop)),
    ):
        for tt, name in zip(*events, strict=True):
            yield Phenomenon(tt, name, body)
    for tt, code in zip(*sky.shower_maxima(ephemeris, start, stop), strict=True):
        words = tg.say("{shower} at maximum", shower=sky.SHOWERS[code].name)
        yield Phenomenon(tt, "meteor_shower", code, words=words)
    grid = ephemeris.grid(start, stop, 1.0)
    for planet in sky.PLANETS:
        yield from aspects.aspects(ephemeris, planet, grid)
        yield from aspects.stations(ephemeris, planet, grid)
        yield from aspects.conjunctions(ephemeris, planet, "moon", grid)
    for planet in aspects.INFERIOR:
        yield from aspects.greatest_elongations(ephemeris, planet, grid)
    for body, other in combinations(sky.PLANETS, 2):
        yield from aspects.conjunctions(ephemeris, body, other, grid)


def _side(found: Phenomenon) -> str:
    """On which side of the other body this one is, where the diary gives the angle."""
    if np.isnan(found.separation):
        return ""
    if found.other == "sun":
        return "E" if found.event.endswith("east") else "W"
    return "N" if found.separation > 0 else "S"


def _describe(found: Phenomenon) -> str:
    if found.words:
        return found.words
    planet = tg.body_name(found.body)
    if found.other in ("", "sun"):
        return tg.say(_WORDS[found.event], planet=planet)
    words = "{planet} north of {other}" if found.separation > 0 else "{planet} south of {other}"
    return tg.say(words, planet=planet, other=tg.body_name(found.other))
