"""The highlights in which one body hides another: eclipses, transits and occultations."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen_handbook.highlight import Highlight, darkness, when, where
from tablegen_handbook.options import Options, Row

_SOLAR = {
    "partial": tg.say("Partial eclipse of the Sun"),
    "annular": tg.say("Annular eclipse of the Sun"),
    "total": tg.say("Total eclipse of the Sun"),
}
_LUNAR = {
    "penumbral": tg.say("Penumbral eclipse of the Moon"),
    "partial": tg.say("Partial eclipse of the Moon"),
    "total": tg.say("Total eclipse of the Moon"),
}
_EYES = tg.say("Never look at the Sun without a proper solar filter.")
# The eye sees no shading until the Moon is about this deep in the penumbra.
_NOTICED_PENUMBRA = 0.6
# The occultation of a star is a highlight if it is as bright as this.
_BRIGHT_STAR = 1.5
_PLEIADES = frozenset({"Alcyone", "Atlas", "Electra", "Maia", "Merope", "Taygeta"})
# The contacts of one event all fall within this many days of any one of them.
_SAME_EVENT = 0.3
_STEPS = 500


def solar_eclipses(options: Options) -> Iterator[Highlight]:
    """Each eclipse of the Sun of which any part is seen."""
    for eclipse, contacts in _eclipses(options, "solar-eclipses"):
        seen = [row for row in contacts if row["visible"]]
        best = max(seen, key=lambda row: row["obscuration_percent"] or 0.0)
        kind, tt = eclipse["local_type"], best["time"]
        sentences = [_seen_between(options, seen, tt)]
        central = [row for row in seen if row["event"].startswith(kind) and kind != "partial"]
        if len(central) == 2:
            seconds = round(86_400 * (central[1]["time"] - central[0]["time"]))
            words = (
                "From {time} the Sun is hidden for {minutes} min {seconds} s."
                if kind == "total"
                else "From {time} the Sun is a ring for {minutes} min {seconds} s."
            )
            begins = options.time_words(central[0]["time"])
            sentences.append(
                tg.say(words, time=begins, minutes=seconds // 60, seconds=seconds % 60)
            )
        # Only totality may be called 100%, and no eclipse 0%.
        percent = round(best["obscuration_percent"] or 0.0)
        sentences.append(
            tg.say(
                "At {time} the Moon covers {percent}% of the Sun, which is {position}.",
                time=options.time_words(tt),
                percent=percent if kind == "total" else min(max(percent, 1), 99),
                position=where(options, "sun", tt),
            )
        )
        yield Highlight(tt, "solar_eclipse", "sun", _SOLAR[kind], [*sentences, _EYES], tt, "sun")


def lunar_eclipses(options: Options) -> Iterator[Highlight]:
    """Each eclipse of the Moon in which something can be noticed while the Moon is up."""
    for _, contacts in _eclipses(options, "lunar-eclipses"):
        seen = [row for row in contacts if row["visible"]]
        best = max(seen, key=lambda row: row["penumbral_magnitude"] or 0.0)
        if (best["penumbral_magnitude"] or 0.0) < _NOTICED_PENUMBRA:
            continue
        tt, umbral = best["time"], best["umbral_magnitude"]
        kind = "total" if umbral >= 1 else "partial" if umbral > 0 else "penumbral"
        times = {row["event"]: row["time"] for row in contacts}
        first, last = times[f"{kind}_begins"], times[f"{kind}_ends"]
        words = {
            "total": "The Moon is wholly in the Earth’s shadow from {first} to {last}.",
            "partial": "The Earth’s shadow is on the Moon from {first} to {last}.",
            "penumbral": "The Moon is in the Earth’s faint outer shadow from {first} to {last}, "
            "and one edge is a little dimmed.",
        }[kind]
        sentences: list[str] = [
            tg.say(words, first=when(options, first, tt), last=when(options, last, tt))
        ]
        for event, words in (("rise", "It rises at {time}."), ("set", "It sets at {time}.")):
            sentences += [
                tg.say(words, time=when(options, row["time"], tt))
                for row in contacts
                if row["event"].endswith(event) and first < row["time"] < last
            ]
        sentences += [
            tg.say(
                "The most is seen at {time}, with the Moon {position}.",
                time=options.time_words(tt),
                position=where(options, "moon", tt),
            ),
            darkness(options, tt),
        ]
        yield Highlight(tt, "lunar_eclipse", "moon", _LUNAR[kind], sentences, tt, "moon")


def _eclipses(options: Options, table: str) -> Iterator[tuple[Row, list[Row]]]:
    """Each eclipse that is seen from the site, with its local contacts."""
    eclipses, local = options.borrow(table, "eclipses", "local")
    for eclipse in eclipses:
        contacts = [row for row in local if abs(row["time"] - eclipse["time"]) < _SAME_EVENT]
        if any(row["visible"] for row in contacts):
            yield eclipse, contacts


def _seen_between(options: Options, seen: list[Row], tt: float) -> str:
    def moment(row: Row) -> str:
        time = when(options, row["time"], tt)
        if row["event"].endswith("rise"):
            return tg.say("sunrise at {time}", time=time)
        return tg.say("sunset at {time}", time=time) if row["event"].endswith("set") else time

    return tg.say(
        "It is seen from {first} to {last}.", first=moment(seen[0]), last=moment(seen[-1])
    )


def transits(options: Options, diary: list[Row]) -> Iterator[Highlight]:
    """Each passage of Mercury or Venus across the Sun while the Sun is up."""
    ephemeris = options.sky
    for row in diary:
        if row["event"] != "inferior_conjunction":
            continue
        middle = np.array([row["time"]])
        if ephemeris.track(row["body"], middle).separation(ephemeris.track("sun", middle))[0] > 1:
            continue
        (local,) = options.borrow("transits", "local")
        contacts = [
            each["time"] for each in local if abs(each["time"] - middle[0]) < 2 * _SAME_EVENT
        ]
        if not contacts:
            continue
        tt = np.linspace(contacts[0], contacts[-1], _STEPS)
        altitude = sky.view(ephemeris, "sun", tt, options.site_or_greenwich).altitude
        if altitude.max() <= 0:
            continue
        best, planet = float(tt[altitude.argmax()]), tg.body_name(row["body"])
        crossing = tg.say(
            "{planet} crosses the Sun as a black dot from {first} to {last}.",
            planet=planet,
            first=when(options, contacts[0], best),
            last=when(options, contacts[-1], best),
        )
        highest = tg.say(
            "The Sun is best placed at {time}, {position}.",
            time=options.time_words(best),
            position=where(options, "sun", best),
        )
        title = tg.say("Transit of {planet}", planet=planet)
        yield Highlight(
            best, "transit", row["body"], title, [crossing, highest, _EYES], best, "sun"
        )


def occultations(options: Options) -> Iterator[Highlight]:
    """The Moon's passages by night over a planet, a star of the first magnitude or the Pleiades."""
    stars = {"catalogue": options.catalogue, "epoch": options.epoch} if options.catalogue else {}
    (local,) = options.borrow("occultations", "local", visible=True, **stars)

    def hidden(row: Row) -> str:
        return "Pleiades" if row["name"] in _PLEIADES else str(row["name"])

    for name, group in groupby(sorted(local, key=hidden), hidden):
        rows = list(group)
        gaps = np.flatnonzero(np.diff([row["time"] for row in rows]) > _SAME_EVENT) + 1
        for first, stop in zip([0, *gaps], [*gaps, len(rows)], strict=True):
            passage = rows[first:stop]
            if name == "Pleiades":
                yield from _pleiades(options, passage)
            elif name.lower() in sky.PLANETS or passage[0]["magnitude"] <= _BRIGHT_STAR:
                yield _occultation(options, name, passage)


def _occultation(options: Options, name: str, passage: list[Row]) -> Highlight:
    tt = passage[0]["time"]
    body = name.lower() if name.lower() in sky.PLANETS else name
    words = {
        ("disappearance", "dark"): "{body} goes behind the Moon’s dark edge at {time}.",
        ("disappearance", "bright"): "{body} goes behind the Moon’s bright edge at {time}.",
        ("reappearance", "dark"): "{body} comes out at the dark edge at {time}.",
        ("reappearance", "bright"): "{body} comes out at the bright edge at {time}.",
    }
    sentences: list[str] = [
        tg.say(
            words[row["event"], row["limb"]],
            body=tg.body_name(body),
            time=when(options, row["time"], tt),
        )
        for row in passage
    ]
    title = tg.say("The Moon hides {body}", body=tg.body_name(body))
    return Highlight(tt, "occultation", body, title, sentences + _moon(options, tt), tt, "moon")


def _pleiades(options: Options, passage: list[Row]) -> Iterator[Highlight]:
    stars = list(dict.fromkeys(row["name"] for row in passage))
    if len(stars) > 1:
        tt = passage[0]["time"]
        sentence = tg.say(
            "Between {first} and {last}, binoculars show {stars} at the Moon’s edge, "
            "going behind it or coming out.",
            first=options.time_words(tt),
            last=when(options, passage[-1]["time"], tt),
            stars=tg.listed(map(tg.body_name, stars)),
        )
        title, sentences = tg.say("The Moon crosses the Pleiades"), [sentence, *_moon(options, tt)]
        yield Highlight(tt, "occultation", "Pleiades", title, sentences, tt, "moon")


def _moon(options: Options, tt: float) -> list[str]:
    sentence = tg.say(
        "At {time} the Moon, {percent}% lit, is {position}.",
        time=options.time_words(tt),
        percent=round(100 * float(sky.lit_fraction(options.sky, np.array([tt]))[0])),
        position=where(options, "moon", tt),
    )
    return [sentence, darkness(options, tt)]
