"""The highlights of the planets and the Moon: oppositions, elongations and close pairs."""

from collections.abc import Iterator
from datetime import timedelta

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen_handbook import wording
from tablegen_handbook.highlight import Highlight, darkness, when, where
from tablegen_handbook.options import Options, Row
from tablegen_handbook.watching import Watch

TELESCOPIC = ("uranus", "neptune")

# A pair is a highlight if it is seen this close, in degrees. The Moon makes so many more.
_CLOSE_PLANETS = 3.0
_CLOSE_TO_THE_MOON = 2.0
# Parallax, and passing at a slant, can bring a pair this much closer than the diary has it.
_PARALLAX_REACH = 1.5
# In choosing when to look at a pair, each degree of altitude, up to a limit, is worth this
# many degrees of closeness.
_WORTH_OF_HEIGHT = 0.03
_HIGH_ENOUGH = 30.0
# A nearer planet is behind the Moon or touching it, which is told as an occultation.
_MOON_RADIUS = 0.28
# The nearest full Moon is named only among at least this many.
_FULL_MOONS_A_YEAR = 12


def planets_at_their_best(options: Options, diary: list[Row]) -> Iterator[Highlight]:
    """The oppositions and the greatest elongations at which the planet can be seen."""
    titles = {
        "opposition": "{planet} at opposition",
        "greatest_elongation_east": "{planet} in the evening sky",
        "greatest_elongation_west": "{planet} in the morning sky",
    }
    for row in diary:
        if row["event"] not in titles:
            continue
        planet, tt = row["body"], row["time"]
        watch = Watch.around(options, tt)
        if row["event"] != "opposition":
            # The evening of the event's own date, or the night that ends on its morning.
            before = timedelta(days=row["event"].endswith("west"))
            watch = Watch(options, [options.reading(tt).date() - before])
        sighting = watch.best(planet)
        if sighting is None:
            continue
        instant = np.array([tt])
        (code,) = sky.constellation_of(options.sky.track(planet, instant))
        fields = {
            "planet": tg.body_name(planet),
            "constellation": sky.constellation_name(code),
            "magnitude": wording.magnitude(options.sky.magnitude(planet, instant)[0]),
        }
        if row["event"] == "opposition":
            what = tg.say(
                "{planet} is opposite the Sun and at its best, in {constellation}, "
                "at magnitude {magnitude}.",
                **fields,
            )
        else:
            what = tg.say(
                "{planet} is at its farthest from the Sun, {angle}°, and shines at magnitude "
                "{magnitude} in {constellation}.",
                angle=round(row["separation_deg"]),
                **fields,
            )
        look = tg.say(
            "At {time} it is {position}.",
            time=when(options, sighting.best, tt),
            position=wording.position(sighting.altitude, sighting.azimuth),
        )
        sentences = [what, look, darkness(options, sighting.best)]
        if planet in TELESCOPIC:
            sentences.append(tg.say("You will need binoculars."))
        title = tg.say(titles[row["event"]], planet=fields["planet"])
        yield Highlight(tt, row["event"], planet, title, sentences, sighting.best, planet)


def close_pairs(options: Options, diary: list[Row]) -> Iterator[Highlight]:
    """Two bright planets, or one and the Moon, seen close together."""
    for row in diary:
        planet, other = row["body"], row["other_body"]
        if row["event"] != "conjunction" or other == "sun" or {planet, other} & set(TELESCOPIC):
            continue
        widest = _CLOSE_TO_THE_MOON if other == "moon" else _CLOSE_PLANETS
        if row["separation_deg"] > widest + _PARALLAX_REACH:
            continue
        watch = Watch.around(options, row["time"], nights_each_side=1)
        views = watch.view(planet), watch.view(other)
        first, second = (sky.Place(sky.direction(v.azimuth, v.altitude)) for v in views)
        apart = first.separation(second)
        lower = np.minimum(views[0].altitude, views[1].altitude)
        seen = watch.shows(planet, lower) & (apart <= widest) & options.within(watch.tt)
        seen &= apart > _MOON_RADIUS if other == "moon" else watch.shows(other, lower)
        if not seen.any():
            continue
        cost = apart - _WORTH_OF_HEIGHT * np.minimum(lower, _HIGH_ENOUGH)
        best = np.argmin(np.where(seen, cost, np.inf))
        tt = float(watch.tt.flat[best])
        names = {"planet": tg.body_name(planet), "other": tg.body_name(other)}
        if other == "moon":
            title = tg.say("The Moon near {planet}", planet=names["planet"])
        else:
            title = tg.say("{planet} near {other}", **names)
        look = tg.say(
            "At {time} the two are {angle} apart, {position}.",
            time=options.time_words(tt),
            angle=wording.degrees(apart.flat[best]),
            position=where(options, planet, tt),
        )
        yield Highlight(tt, "conjunction", planet, title, [look, darkness(options, tt)], tt, planet)


def largest_full_moon(options: Options, diary: list[Row]) -> Iterator[Highlight]:
    """The nearest full Moon of each whole year, if it rises."""
    years: dict[int, list[float]] = {}
    for row in diary:
        if row["event"] == "full":
            years.setdefault(options.reading(row["time"]).year, []).append(row["time"])
    for instants in years.values():
        if len(instants) < _FULL_MOONS_A_YEAR:
            continue
        distance = options.sky.track("moon", np.array(instants)).distance * sky.AU_KM
        tt = instants[distance.argmin()]
        watch = Watch.around(options, tt)
        altitude = watch.view("moon").altitude
        if altitude.max() <= 0:
            continue
        best = float(watch.tt.flat[altitude.argmax()])
        what = tg.say(
            "The Moon is full at {time}, and looks {percent}% wider than the year’s smallest "
            "full Moon.",
            time=options.time_words(tt),
            percent=round(100 * float(distance.max() / distance.min() - 1)),
        )
        look = tg.say(
            "At {time} it is {position}.",
            time=when(options, best, tt),
            position=where(options, "moon", best),
        )
        title = tg.say("The year’s largest full Moon")
        yield Highlight(
            tt, "full", "moon", title, [what, look, darkness(options, best)], best, "moon"
        )
