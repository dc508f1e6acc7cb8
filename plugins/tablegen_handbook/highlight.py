"""One thing worth going out to see."""

from typing import NamedTuple

import tablegen as tg
from tablegen import sky
from tablegen_handbook import wording
from tablegen_handbook.options import Options


class Highlight(NamedTuple):
    """An event at `tt`, and the `best` instant at which to look at the `target` (TT).

    `body` is the key of what it concerns. The `sentences` say what happens, when and how high.
    """

    tt: float
    event: str
    body: str
    title: str
    sentences: list[str]
    best: float
    target: sky.Body


def when(options: Options, tt: float, event_tt: float) -> str:
    """The time of an instant, with its weekday if that is not the event's."""
    day = options.reading(tt).date()
    if day == options.reading(event_tt).date():
        return options.time_words(tt)
    weekday = tg.weekday_name(day.weekday())
    return tg.say("{time} on {weekday}", time=options.time_words(tt), weekday=weekday)


def where(options: Options, body: sky.Body, tt: float) -> str:
    """Where a body is at an instant: "25° up in the south-west"."""
    return wording.position(*options.view(body, tt))


def darkness(options: Options, tt: float) -> str:
    """A sentence on how dark the sky is at an instant."""
    return {
        "daylight": tg.say("The Sun is up."),
        "bright twilight": tg.say("The twilight is bright."),
        "twilight": tg.say("The sky is in twilight."),
        "nearly dark": tg.say("The sky is nearly dark."),
        "dark": tg.say("The sky is dark."),
    }[wording.sky_of(options.view("sun", tt)[0])]
