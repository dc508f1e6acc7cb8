"""The events of the months, in words for a general reader."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import MINUTE
from tablegen_handbook import shadows, wording
from tablegen_handbook.options import Options, Row
from tablegen_handbook.wanderers import TELESCOPIC

_WORDS = {
    "new": "New Moon",
    "first_quarter": "First quarter",
    "full": "Full Moon",
    "last_quarter": "Last quarter",
    "perigee": "Moon nearest to the Earth",
    "apogee": "Moon farthest from the Earth",
    "perihelion": "Earth nearest to the Sun",
    "aphelion": "Earth farthest from the Sun",
    "conjunction": "{planet} in conjunction, beyond the Sun",
    "superior_conjunction": "{planet} in conjunction, beyond the Sun",
    "inferior_conjunction": "{planet} passes between the Earth and the Sun",
    "opposition": "{planet} at opposition",
    "greatest_elongation_east": "{planet} farthest east of the Sun, {angle} (evening sky)",
    "greatest_elongation_west": "{planet} farthest west of the Sun, {angle} (morning sky)",
    "station_retrograde": "{planet} stands still, then moves west among the stars",
    "station_direct": "{planet} stands still, then moves east among the stars",
}
_PASSING = {
    ("N", True): "{planet} {angle} north of the Moon",
    ("S", True): "{planet} {angle} south of the Moon",
    ("N", False): "{planet} {angle} north of {other}",
    ("S", False): "{planet} {angle} south of {other}",
}
# Two bodies that meet nearer to the Sun than this, in degrees, are lost in its glare.
_GLARE = 15.0
# A telescopic planet is lost in the twilight within this many degrees.
_TWILIGHT = 30.0
# An eclipse's greatest phase at a site is within this many days of that for the Earth.
_SAME_ECLIPSE = 0.3
# Clocks change on a quarter of an hour.
_QUARTERS_A_DAY = 96


class Event(NamedTuple):
    """An instant of TT, the keys of what happens and to which body, and the words for it."""

    tt: float
    event: str
    body: str
    words: str


def events_part(options: Options) -> tg.Part:
    """The diary without what nobody can watch, and with what happens only at this site."""
    found = sorted([*_sky_events(options), *_clock_changes(options)], key=lambda each: each.tt)
    times = options.clock.instants(np.array([each.tt for each in found]))
    return tg.Part(
        tg.Column("time", "Day and time", times, tg.When("hm", date="day", weekday=True)),
        tg.Column("event", "Event", [each.event for each in found], tg.Text(), only="data"),
        tg.Column("body", "Body", [each.body for each in found], tg.Text(), only="data"),
        tg.Column(
            "description",
            "Event",
            [each.words for each in found],
            tg.Text(),
            meaning="The event in words",
        ),
        name="events",
        events="description",
        form=tg.Rows(block=0, turn="month"),
        plain=True,
    )


def _sky_events(options: Options) -> Iterator[Event]:
    (diary,) = options.borrow("diary", "events")
    eclipses = [*shadows.solar_eclipses(options), *shadows.lunar_eclipses(options)]
    for each in (*eclipses, *shadows.occultations(options), *shadows.transits(options, diary)):
        words = tg.say("{event}, seen from here", event=each.title)
        yield Event(each.tt, each.event, each.body, words if each in eclipses else each.title)
    for row in diary:
        told = row["event"].endswith("eclipse") and any(
            abs(each.tt - row["time"]) < _SAME_ECLIPSE for each in eclipses
        )
        if not told and _can_be_watched(options, row):
            yield Event(row["time"], row["event"], row["body"], _words(row))


def _can_be_watched(options: Options, row: Row) -> bool:
    bodies = {row["body"], row["other_body"]}
    if row["event"].endswith("quadrature"):
        return False
    if row["event"].startswith("station"):
        return row["body"] not in ("mercury", *TELESCOPIC)
    if row["event"] != "conjunction" or "sun" in bodies:
        return True
    if "moon" in bodies and bodies & set(TELESCOPIC):
        return False
    place, sun = (options.sky.track(body, np.array([row["time"]])) for body in (row["body"], "sun"))
    return bool(place.separation(sun)[0] >= (_TWILIGHT if bodies & set(TELESCOPIC) else _GLARE))


def _words(row: Row) -> str:
    event, other = row["event"], row["other_body"]
    if event == "meteor_shower":
        return tg.say("Peak of the {shower}, a meteor shower", shower=sky.SHOWERS[row["body"]].name)
    if event not in _WORDS:
        description: str = row["description"]
        return description
    passing = event == "conjunction" and other != "sun"
    return tg.say(
        _PASSING[row["side"], other == "moon"] if passing else _WORDS[event],
        planet=tg.body_name(row["body"]),
        other=tg.body_name(other),
        angle=wording.degrees(row["separation_deg"] or 0.0),
    )


def _clock_changes(options: Options) -> Iterator[Event]:
    clock, days = options.clock, options.days
    midnights = clock.of_local(np.append(days, days[-1] + np.timedelta64(1, "D")))
    # A change at midnight belongs to either day, so each day is looked at from an hour before.
    edges = midnights.readings - np.timedelta64(1, "h")
    offsets = clock.of_readings(edges).offsets
    for day in np.flatnonzero(np.diff(offsets)) if offsets is not None else ():
        quarters = np.arange(2 * _QUARTERS_A_DAY) * np.timedelta64(15, "m")
        instants = clock.of_readings(edges[day] + quarters)
        assert instants.offsets is not None
        after = np.flatnonzero(np.diff(instants.offsets))[0] + 1
        minutes = int(instants.offsets[after] - instants.offsets[0]) // MINUTE
        if abs(minutes) == 60:
            words = (
                "Clocks go forward an hour, to {time}"
                if minutes > 0
                else "Clocks go back an hour, to {time}"
            )
        else:
            words = "Clocks go forward, to {time}" if minutes > 0 else "Clocks go back, to {time}"
        # A hundredth of a second on, so that rounding cannot put it before the change.
        tt = float(clock.tt(instants)[after]) + 1e-7
        if options.within(np.array([tt]))[0]:
            yield Event(tt, "clock_change", "", tg.say(words, time=options.time_words(tt)))
