"""The drawing of the sky chart: nights down the page, and their hours across it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import ceil, floor
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags, Floats, Ints
from tablegen_planets.nights import Darkness, Nights

Points: TypeAlias = NDArray[np.complex128]

_WIDTH, _HEIGHT = 490.0, 660.0
_LEFT, _RIGHT, _BOTTOM, _TOP = 38.0, 468.0, 40.0, 644.0
_SHADES = {"Civil twilight": 0.95, "Nautical": 0.9, "Astronomical": 0.84, "Night": 0.77}
_MONTHS = "Jan. Feb. Mar. Apr. May June July Aug. Sept. Oct. Nov. Dec."
_MOONS = dict(zip(sky.PHASES, "●◐○◑", strict=True))
_FAINT = ("uranus", "neptune")
_SETTING = (3.0, 1.6)
_TYPE = 7.0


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
    shaded = zip(bands, _SHADES.values(), strict=True)
    shapes: list[tg.Shape] = [
        *(area for band, grey in shaded for area in _shade(axes, band, grey)),
        *_hours(axes),
        *_dates(axes, nights),
        *(_line(c.x, c.y, c.rising, c.planet in _FAINT) for c in curves),
        *_names(curves),
        *_moons(axes, nights),
        tg.Line([_LEFT, _RIGHT, _RIGHT, _LEFT, _LEFT], [_TOP, _TOP, _BOTTOM, _BOTTOM, _TOP]),
        *_summer_time(axes, nights),
        *_key(),
    ]
    if np.isnan(bands[0].begins).all():
        middle = (_LEFT + _RIGHT) / 2, (_TOP + _BOTTOM) / 2
        shapes.append(tg.Label(*middle, "The Sun does not set.", size=10, face="italic"))
    return tg.Figure(_WIDTH, _HEIGHT, shapes, name="chart")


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


def _names(curves: Sequence[_Curve]) -> Iterator[tg.Label]:
    """Each curve's name, along it, where other curves and names leave the most room."""
    points = [_evenly(curve.x + 1j * curve.y) for curve in curves]
    taken = [np.array([complex(_WIDTH, 2 * _HEIGHT)])]
    # The short curves have the least choice, so they choose first.
    for index in np.argsort([len(each) for each in points], kind="stable"):
        curve, own = curves[index], points[index]
        text = curve.planet.title()
        if len(own) > 60:
            text += " rises" if curve.rising else " sets"
        half = round(len(text) * _TYPE * 0.125)
        if len(own) < 6:
            continue
        middles = np.arange(len(own))[len(own) // 8 : len(own) - len(own) // 8 : 2]
        along = own[np.minimum(middles + half, len(own) - 1)] - own[np.maximum(middles - half, 0)]
        along = np.tile(along / np.abs(along) * np.where(along.real < 0, -1, 1), 2)
        side = np.repeat([1, -1], len(middles))
        centres = np.tile(own[middles], 2) + 1j * along * side * 5.2
        spine = centres[:, None] + along[:, None] * np.linspace(-2 * half, 2 * half, 9)
        others = np.concatenate([*points[:index], *points[index + 1 :], *taken])
        room = np.minimum(_distance(spine, others) - 1, 4 * _distance(spine, own) - 10)
        edges = spine.real - _LEFT, _RIGHT - spine.real, spine.imag - _BOTTOM, _TOP - spine.imag
        room = np.minimum(room, np.min(edges, axis=(0, 2)))
        off_centre = np.abs(np.tile(middles, 2) / len(own) - 0.5)
        best = np.argmax(np.minimum(room, 9.0) - off_centre)
        if room[best] < 2.5 and len(own) < 20:
            continue
        taken += [spine[best] + 1j * along[best] * offset for offset in (-3, 3)]
        base = centres[best] - 1j * along[best] * 0.3 * _TYPE
        angle = float(np.angle(along[best], deg=True))
        yield tg.Label(base.real, base.imag, text, size=_TYPE, face="italic", angle=angle)


def _evenly(points: Points) -> Points:
    """Points of a curve, as complex numbers, two typographic points apart."""
    run = np.concatenate([[0.0], np.cumsum(np.abs(np.diff(points)))])
    return np.asarray(np.interp(np.arange(0.0, run[-1], 2.0), run, points))


def _distance(spines: Points, points: Points) -> Floats:
    """How near each row of points comes to any of some others."""
    return np.array([np.abs(spine[:, None] - points).min() for spine in spines])


def _hours(axes: _Axes) -> Iterator[tg.Shape]:
    hours = np.arange(axes.first_hour, axes.last_hour + 1)
    for hour, x in zip(hours.tolist(), axes.x(hours).tolist(), strict=True):
        yield tg.Line([x, x], [_BOTTOM, _TOP], weight=0.2, grey=0.66)
        for y in (_TOP + 5, _BOTTOM - 10):
            yield tg.Label(x, y, f"{hour % 24}ʰ", size=7.5)


def _dates(axes: _Axes, nights: Nights) -> Iterator[tg.Shape]:
    for row, (day, y) in enumerate(
        zip(nights.dates.tolist(), axes.y(np.arange(len(nights))), strict=True)
    ):
        if day.day == 1 and row:
            yield tg.Line([_LEFT, _RIGHT], [y, y], weight=0.2, grey=0.66)
        if day.day in (1, 11, 21) or len(nights) <= 62:
            yield tg.Line([_LEFT - 2.5, _LEFT], [y, y], weight=0.4)
            yield tg.Label(_LEFT - 4.5, y - 2.3, str(day.day), size=_TYPE, align="right")
        if day.day == 1 or (not row and day.day < 25) or (not row and len(nights) <= 62):
            yield tg.Label(0.0, y - 2.3, _MONTHS.split()[day.month - 1], align="left")


def _summer_time(axes: _Axes, nights: Nights) -> Iterator[tg.Line]:
    ahead = nights.minutes_ahead > 0
    for run in _runs(ahead[:-1] == ahead[1:]):
        for x in (_LEFT + 1, _RIGHT - 1) if ahead[run[0]] else ():
            yield tg.Line([x, x], axes.y(run[[0, -1]] + np.array([-0.5, 0.5])), weight=2.0)


def _moons(axes: _Axes, nights: Nights) -> Iterator[tg.Label]:
    phases = sky.phases(nights.clock.sky, *nights.span)
    for y, name in zip(axes.y(nights.place(phases.tt)[0]), phases.names, strict=True):
        yield tg.Label(_RIGHT + 11, y - 2.6, _MOONS[name])


def _key() -> Iterator[tg.Shape]:
    x = _LEFT
    for (name, grey), room in zip(_SHADES.items(), (78, 60, 78, 62), strict=True):
        yield tg.Area([x, x + 14, x + 14, x], [5, 5, 14, 14], grey=grey)
        yield tg.Label(x + 18, 7, name, size=7.5, align="left")
        x += room
    for name, rising in (("Planet rises", True), ("Planet sets", False)):
        yield _line([x, x + 20], [9.5, 9.5], rising)
        yield tg.Label(x + 24, 7, name, size=7.5, align="left")
        x += 80
