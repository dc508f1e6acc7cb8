"""The drawing of the sky chart: nights down the page, and their hours across it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import ceil, floor

import numpy as np
from numpy.typing import ArrayLike

import tablegen as tg
from tablegen import layout, sky
from tablegen.numeric import Flags, Floats, Ints
from tablegen_planets.nights import Darkness, Nights

# The chart fills an A5 page at its own size, and is enlarged for larger paper.
_WIDTH, _HEIGHT = 352.0, 440.0
_LEFT, _RIGHT, _BOTTOM, _TOP = 32.0, 338.0, 38.0, 429.0
_FRAME_X = (_LEFT, _RIGHT, _RIGHT, _LEFT, _LEFT)
_FRAME_Y = (_TOP, _TOP, _BOTTOM, _BOTTOM, _TOP)
_SHADES = (0.95, 0.9, 0.84, 0.77)
_SHADE_NAMES = (
    tg.say("Civil twilight"),
    tg.say("Nautical", context="twilight"),
    tg.say("Astronomical", context="twilight"),
    tg.say("Night"),
)
_FAINT = ("uranus", "neptune")
_SETTING = (3.0, 1.6)
_TYPE = 7.0
# Every date is named if there are no more nights than this, and every hour if no more hours.
_MOST_NAMED_NIGHTS = 45
_MOST_NAMED_HOURS = 20
# Every date has a tick if there are no more nights than this.
_MOST_TICKS = 62
# A curve longer than this, in points, is named twice; a shorter one than that is not named.
_LONG_CURVE = 420.0
_SHORTEST_NAMED = 9.0
# What it costs a name to cover another curve, for each square of the lettering's grid.
_CROSSING = 12.0


@dataclass(frozen=True)
class _Axes:
    first_hour: int
    last_hour: int
    nights: int

    def x(self, hours: Floats | Ints) -> Floats:
        part = (hours - self.first_hour) / (self.last_hour - self.first_hour)
        return _LEFT + (_RIGHT - _LEFT) * np.clip(part, 0.0, 1.0)

    def y(self, nights: Floats | Ints) -> Floats:
        return _TOP - (_TOP - _BOTTOM) * (nights + 0.5) / self.nights


@dataclass(frozen=True)
class _Curve:
    """One unbroken run of a planet's risings or settings."""

    planet: str
    rising: bool
    x: Floats
    y: Floats

    @property
    def points(self) -> layout.Points:
        """The curve as x + iy."""
        return np.asarray(self.x + 1j * self.y)

    @property
    def length(self) -> float:
        """Its length in points."""
        return float(np.abs(np.diff(self.points)).sum())


def hourglass(
    nights: Nights, sun: Sequence[sky.Horizon], planets: Mapping[str, sky.Horizon]
) -> tg.Figure:
    """The chart, given the Sun's horizon and the three of twilight, and each planet's."""
    bands = [nights.darkness(horizon) for horizon in sun]
    axes = _axes(nights, bands[0])
    curves = [
        curve
        for planet, horizon in planets.items()
        for curve in _curves(nights, axes, planet, horizon, bands[0])
    ]
    shaded = zip(bands, _SHADES, strict=True)
    shapes: list[tg.Shape] = [
        *(area for band, grey in shaded for area in _shade(axes, band, grey)),
        *_hours(axes),
        *_dates(axes, nights),
        *(_line(c.x, c.y, c.rising, c.planet in _FAINT) for c in curves),
        *_names(curves),
        *_moons(axes, nights),
        tg.Line(_FRAME_X, _FRAME_Y),
        *_summer_time(axes, nights),
        *_midnight_sun(axes, bands[0]),
        *_key(),
    ]
    return tg.Figure(_WIDTH, _HEIGHT, layout.cleared(shapes), name="chart")


def _axes(nights: Nights, dark: Darkness) -> _Axes:
    """From before the earliest sunset to after the latest sunrise, or else from noon to noon."""
    noon = round(nights.centre - 12)
    first, last = np.fmin.reduce(dark.begins), np.fmax.reduce(dark.ends)
    if not np.isfinite([first, last]).all():
        return _Axes(noon, noon + 24, len(nights))
    return _Axes(floor(first - 0.1), ceil(last + 0.1), len(nights))


def _runs(joined: Flags) -> list[Ints]:
    """The rows of each run, given whether each row after the first is joined to the one before."""
    return np.split(np.arange(len(joined) + 1), np.flatnonzero(~joined) + 1)


def _shade(axes: _Axes, dark: Darkness, grey: float) -> Iterator[tg.Area]:
    some = ~np.isnan(dark.begins) & ~np.isnan(dark.ends)
    for run in _runs(some[:-1] & some[1:]):
        if some[run[0]]:
            rows = np.pad(run, 1, mode="edge")
            y = axes.y(np.concatenate([[run[0] - 0.5], run, [run[-1] + 0.5]]))
            x = np.concatenate([axes.x(dark.begins[rows]), axes.x(dark.ends[rows[::-1]])])
            yield tg.Area(x, np.concatenate([y, y[::-1]]), grey=grey)


def _curves(
    nights: Nights, axes: _Axes, planet: str, horizon: sky.Horizon, dark: Darkness
) -> Iterator[_Curve]:
    found = horizon.crossings(*nights.span)
    for rising in (True, False):
        night, hours = nights.place(found.tt[found.rising == rising])
        shown = (hours > dark.begins[night]) & (hours < dark.ends[night])
        night, hours = night[shown], hours[shown]
        # In high latitudes a planet about to stay up can move by hours from night to night.
        for run in _runs((np.diff(night) == 1) & (np.abs(np.diff(hours)) < 3)):
            if len(run) > 1:
                yield _Curve(planet, rising, axes.x(hours[run]), axes.y(night[run]))


def _line(x: ArrayLike, y: ArrayLike, rising: bool, faint: bool = False) -> tg.Line:
    return tg.Line(x, y, weight=0.35 if faint else 0.85, dash=() if rising else _SETTING)


def _names(curves: Sequence[_Curve]) -> list[tg.Label]:
    """Each curve's name, along it, where the other curves and names leave room."""
    lettering = tg.Lettering(complex(_WIDTH, _HEIGHT), _TYPE)
    lettering.avoid(np.array(_FRAME_X) + 1j * np.array(_FRAME_Y), np.inf)
    for curve in curves:
        lettering.avoid(curve.points, _CROSSING)
    # The short curves have the least choice, so they choose first.
    for curve in sorted(curves, key=lambda curve: curve.length):
        if curve.length < _SHORTEST_NAMED:
            continue
        name = tg.body_name(curve.planet)
        for share in (0.25, 0.75) if curve.length > _LONG_CURVE else (0.5,):
            if not lettering.along(curve.points, name, share, face="italic"):
                middle = complex(curve.points[len(curve.points) // 2])
                inward = (_LEFT + _RIGHT) / 2 - middle.real or 1
                lettering.near(middle, name, inward, face="italic")
    return lettering.labels


def _hours(axes: _Axes) -> Iterator[tg.Shape]:
    hours = np.arange(axes.first_hour, axes.last_hour + 1)
    for hour, x in zip(hours.tolist(), axes.x(hours).tolist(), strict=True):
        yield tg.Line([x, x], [_BOTTOM, _TOP], weight=0.2, grey=0.62)
        if len(hours) <= _MOST_NAMED_HOURS or hour % 2 == 0:
            for y in (_TOP + 4, _BOTTOM - 9):
                yield tg.Label(x, y, f"{hour % 24}ʰ", size=_TYPE)


def _dates(axes: _Axes, nights: Nights) -> Iterator[tg.Shape]:
    few = len(nights) <= _MOST_NAMED_NIGHTS
    for row, (day, y) in enumerate(
        zip(nights.dates.tolist(), axes.y(np.arange(len(nights))), strict=True)
    ):
        round_date = day.day in (1, 11, 21)
        if day.day == 1 and row:
            yield tg.Line([_LEFT, _RIGHT], [y, y], weight=0.2, grey=0.62)
        if round_date or len(nights) <= _MOST_TICKS:
            yield tg.Line([_LEFT - 2.5, _LEFT], [y, y], weight=0.4)
        if round_date or few:
            yield tg.Label(_LEFT - 4, y - 2.3, str(day.day), size=_TYPE, align="right")
        if day.day == 1 or (not row and (day.day < 22 or few)):
            month = tg.month_name(day.month, short=True)
            yield tg.Label(0.0, y - 2.3, month, size=_TYPE, align="left")


def _midnight_sun(axes: _Axes, dark: Darkness) -> Iterator[tg.Label]:
    light = np.isnan(dark.begins) & np.isnan(dark.ends)
    for run in _runs(light[:-1] == light[1:]):
        top, bottom = axes.y(run[[0, -1]]).tolist()
        if light[run[0]] and top - bottom > 2 * _TYPE:
            middle = (_LEFT + _RIGHT) / 2, (top + bottom) / 2 - 0.3 * _TYPE
            yield tg.Label(*middle, "The Sun does not set.", size=8, face="italic")


def _summer_time(axes: _Axes, nights: Nights) -> Iterator[tg.Line]:
    ahead = nights.minutes_ahead > 0
    for run in _runs(ahead[:-1] == ahead[1:]):
        for x in (_LEFT + 1, _RIGHT - 1) if ahead[run[0]] else ():
            yield tg.Line([x, x], axes.y(run[[0, -1]] + np.array([-0.5, 0.5])), weight=2.0)


def moon_signs(site: sky.Site) -> dict[str, str]:
    """The sign of each phase, lit on the side that it is in the site's hemisphere."""
    return dict(zip(sky.PHASES, "●◐○◑" if site.latitude >= 0 else "●◑○◐", strict=True))


def _moons(axes: _Axes, nights: Nights) -> Iterator[tg.Label]:
    phases, signs = sky.phases(nights.clock.sky, *nights.span), moon_signs(nights.site)
    for y, name in zip(axes.y(nights.place(phases.tt)[0]), phases.names, strict=True):
        yield tg.Label(_RIGHT + 8, y - 2.3, signs[name], size=_TYPE)


def _key() -> Iterator[tg.Shape]:
    """The shades in one row, and the two kinds of line in another."""
    starts = np.linspace(_LEFT, _RIGHT, len(_SHADES), endpoint=False).tolist()
    for name, grey, x in zip(_SHADE_NAMES, _SHADES, starts, strict=True):
        yield tg.Area([x, x + 14, x + 14, x], [13, 13, 21, 21], grey=grey)
        yield tg.Label(x + 18, 14.7, name, size=_TYPE, align="left")
    for meaning, rising, x in (
        ("Planet rises", True, starts[0]),
        ("Planet sets", False, starts[1]),
    ):
        yield _line([x, x + 14], [5, 5], rising)
        yield tg.Label(x + 18, 2.7, meaning, size=_TYPE, align="left")
