"""The drawing of one night: its twilight, and when the Moon and each planet are up."""

from collections.abc import Iterator
from datetime import date

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import MINUTE, Flags, Floats
from tablegen_handbook.options import Options
from tablegen_handbook.watching import Watch

_BODIES = ("moon", *sky.PLANETS)
_TYPE = 7.0
_ROW = 8.6
_WIDTH, _LEFT, _RIGHT = 352.0, 42.0, 342.0
_BOTTOM = 10.0
_TOP = _BOTTOM + _ROW * len(_BODIES) + 3
# The Sun's altitude in degrees below which each grey begins.
_SHADES = {-50 / 60: 0.94, -6.0: 0.89, -12.0: 0.83, -18.0: 0.76}
_HORIZON = -34 / 60
# The chart begins this many of the watch's steps before sunset, and ends as many after sunrise.
_MARGIN = 9
# However short the night, the chart shows eight hours.
_FEWEST_STEPS = 96
# At most this many hours are named.
_MOST_HOURS = 10


def night_strip(options: Options, evening: date) -> tg.Figure:
    """The night that begins on a date, from before sunset to after sunrise."""
    watch = Watch(options, [evening])
    sun = watch.sun_altitude[0]
    down = np.flatnonzero(sun < max(_SHADES))
    shown = slice(None)
    if len(down):
        margin = max(_MARGIN, (_FEWEST_STEPS - len(down)) // 2)
        shown = slice(max(down[0] - margin, 0), down[-1] + margin + 1)
    tt = watch.tt[0, shown]
    x = np.linspace(_LEFT, _RIGHT, len(tt))

    shapes: list[tg.Shape] = [
        tg.Area([left, right, right, left], [_BOTTOM, _BOTTOM, _TOP, _TOP], grey=grey)
        for altitude, grey in _SHADES.items()
        for left, right in _spans(x, sun[shown] < altitude)
    ]
    shapes += _hours(options, tt, x)
    for row, body in enumerate(_BODIES):
        y = _TOP - 1.5 - _ROW * (row + 0.5)
        altitude = watch.view(body).altitude
        up = altitude > _HORIZON
        seen = up & (sun < max(_SHADES)) if body == "moon" else watch.shows(body, altitude)
        shapes.append(tg.Label(_LEFT - 4, y - 2.3, tg.body_name(body), size=_TYPE, align="right"))
        shapes += [tg.Line(span, [y, y], weight=0.4) for span in _spans(x, up[0, shown])]
        shapes += [
            tg.Area([left, right, right, left], [y - 1.5, y - 1.5, y + 1.5, y + 1.5], grey=0.1)
            for left, right in _spans(x, seen[0, shown])
        ]
    frame = [_LEFT, _RIGHT, _RIGHT, _LEFT, _LEFT], [_TOP, _TOP, _BOTTOM, _BOTTOM, _TOP]
    title = tg.say(
        "The night of {date}: above the horizon (thin line), and well seen (thick)",
        date=tg.date_words(evening, year=False),
    )
    shapes += [
        tg.Line(*frame),
        tg.Label((_LEFT + _RIGHT) / 2, _TOP + 4, title, size=_TYPE, face="italic"),
    ]
    return tg.Figure(_WIDTH, _TOP + 11, shapes, name=f"night-{evening}", part="planets")


def _spans(x: Floats, flags: Flags) -> list[list[float]]:
    """Where each run of true flags begins and ends."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)
    return [[x[first], x[stop - 1]] for first, stop in edges]


def _hours(options: Options, tt: Floats, x: Floats) -> Iterator[tg.Shape]:
    readings = options.clock.instants(tt).rounded(MINUTE).local.tolist()
    hours = [
        (reading.hour, at) for reading, at in zip(readings, x, strict=True) if not reading.minute
    ]
    every = -(-len(hours) // _MOST_HOURS)
    named = None
    for hour, at in hours:
        yield tg.Line([at, at], [_BOTTOM, _TOP], weight=0.2, grey=0.6)
        # The hour that comes twice when the clocks go back is named once.
        if hour % every == 0 and hour != named:
            named = hour
            yield tg.Label(at, _BOTTOM - 8, f"{hour:02d}:00", size=_TYPE)
