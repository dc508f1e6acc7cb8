"""The sun-path diagram: the sky in stereographic projection, with the Sun's dates and hours."""

from dataclasses import replace
from datetime import date
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

import tablegen as tg
from tablegen import sky
from tablegen.layout import text_ems
from tablegen.numeric import HOUR, MINUTE, Floats, Readings
from tablegen_observer.site import SiteAndSpan

# Points of the figure as x + iy. NaN breaks a line.
Points: TypeAlias = NDArray[np.complex128]

# In points. The diagram is drawn for the width of A5, and grows with the page.
_SIDE = 356.0
_RADIUS = 130.0
_SCALE_WIDTH = 15.0
_CENTRE = complex(_SIDE / 2, _SIDE / 2)
_RIM: Points = _CENTRE + _RADIUS * np.exp(1j * np.radians(np.arange(361)))
_TYPE = 7.0
_GRID_GREY = 0.72
_DASH = (1.6, 1.3)
_DAY_OF_MONTH = 21
_MINUTES_APART = 4
# The months whose paths are drawn, from solstice to solstice. Each other month's is near one.
_MONTHS = (6, 7, 8, 9, 10, 11, 12)


def path_part(options: SiteAndSpan) -> tg.Part:
    """The diagram in figures: each hour of daylight on the 21st of each month."""
    year = options.limits[0].year
    days = np.array([date(year, month, _DAY_OF_MONTH) for month in range(1, 13)], "datetime64[us]")
    hours = (days[:, None] + np.arange(24) * np.timedelta64(1, "h")).ravel()
    tt = np.unique(options.clock.at(hours))
    tt = tt[(tt > options.sky.bounds[0]) & (tt < options.sky.bounds[1])]
    seen = sky.view(options.sky, "sun", tt, options.site_or_greenwich)
    up = seen.altitude > 0
    return tg.Part(
        tg.Column("time", "Date", options.clock.instants(tt[up]), tg.When("hm")),
        tg.Column("altitude_deg", "Altitude", seen.altitude[up], tg.Fixed(1, leading=False)),
        tg.Column(
            "azimuth_deg", "Azimuth", seen.azimuth[up], tg.Fixed(1, period=360, leading=False)
        ),
        name="path",
        title="The Sun’s path on the 21st of each month",
        form=tg.Rows(block="day"),
    )


def path_figure(options: SiteAndSpan) -> tg.Figure:
    """The diagram for the year in which the span begins."""
    paths = _Paths(options)
    lettering = tg.Lettering(complex(_SIDE, _SIDE), _TYPE)
    by_month = {month: paths.of_day(month) for month in _MONTHS}
    loops = {hour: paths.of_hour(hour) for hour in range(24)}
    shapes: list[tg.Shape] = [paths.band(), *_grid(), *_azimuth_labels()]
    for month, curve in by_month.items():
        shapes.append(_line(curve, weight=0.9 if month in (6, 9, 12) else 0.45))
        lettering.avoid(curve, 3.0)
    for first_half, second_half in loops.values():
        shapes += [_line(first_half, weight=0.5), _line(second_half, weight=0.5, dash=_DASH)]
        lettering.avoid(np.concatenate([first_half, second_half]), 3.0)

    lettering.avoid(_RIM, np.inf)
    _letter_hours(lettering, paths)
    _letter_dates(lettering, by_month, paths)
    _letter_altitudes(lettering, paths.polar_azimuth)
    caption = tg.run_together(
        "The rim is the horizon and the centre is overhead; the circles are 10° of altitude apart.",
        "The long curves are the Sun’s paths on the dates shown.",
        tg.say("Each loop is one hour in {clock}, all the year round.", clock=paths.clock),
        "It is solid from December 21 to June 21, and dashed after.",
        "These hours take no account of summer time." if paths.clocks_change else "",
    )
    title = "The Sun’s path through the year"
    return tg.Figure(
        _SIDE, _SIDE, lettering.over(shapes), title=title, caption=caption, name="path", part="path"
    )


class _Paths:
    """The Sun's curves on the diagram. The hours are those of standard time."""

    def __init__(self, options: SiteAndSpan) -> None:
        self.site, self.year = options.site_or_greenwich, options.limits[0].year
        self.clock, self.clocks_change = options.clock, False
        self.polar_azimuth = 0.0 if self.site.latitude >= 0 else 180.0
        self.summer = 6 if self.site.latitude >= 0 else 12
        days = np.arange(self._date(12) - np.timedelta64(365, "D"), self._date(12) + 1, 24 * HOUR)
        self._days = days
        offsets = self.clock.of_readings(days).offsets
        if self.clock.zone and offsets is not None and np.ptp(offsets):
            hours, minutes = divmod(abs(int(offsets.min())) // MINUTE, 60)
            standard = f"UTC{'-' if offsets.min() < 0 else '+'}{hours:02d}:{minutes:02d}"
            self.clock, self.clocks_change = replace(self.clock, zone=standard), True

    def of_day(self, month: int) -> Points:
        """The path on the 21st of a month, from one lower transit to the next."""
        return _above_horizon(*self._whole_day(month))

    def of_hour(self, hour: int) -> tuple[Points, Points]:
        """An hour's analemma, up to the June solstice and after it."""
        altitude, azimuth = self._seen(self._days + np.timedelta64(hour, "h"))
        turn = int(np.searchsorted(self._days, self._date(6)))
        halves = slice(None, turn + 1), slice(turn, None)
        first, second = (_above_horizon(altitude[half], azimuth[half]) for half in halves)
        return first, second

    def at_summer_solstice(self, hours: Floats) -> tuple[Floats, Floats]:
        """The altitude and azimuth at these hours of the longest day."""
        return self._seen(self._date(self.summer) + (hours * HOUR).astype("timedelta64[us]"))

    def band(self) -> tg.Area:
        """All the sky that the Sun reaches: between its paths at the two solstices."""
        june, december = (self._whole_day(month) for month in (6, 12))
        altitude = np.concatenate([june[0], december[0][::-1]])
        azimuth = np.concatenate([june[1], december[1][::-1]])
        # What lies below the horizon is pressed on to the rim, where it has no area.
        outline = _project(np.maximum(altitude, 0.0), azimuth)
        if (np.cos(np.radians(june[1][0] - december[1][0]))) < 0:
            # In the tropics the band covers the nadir, and so its outline is inside out.
            outline = np.concatenate([outline, [np.nan], _RIM])
        return tg.Area(outline.real, outline.imag, grey=0.94)

    def _whole_day(self, month: int) -> tuple[Floats, Floats]:
        ephemeris = self.clock.sky
        midday = self.clock.at(np.array([self._date(month) + np.timedelta64(12, "h")]))
        midday = np.clip(midday, ephemeris.bounds[0] + 1, ephemeris.bounds[1] - 1)
        noon = midday - sky.view(ephemeris, "sun", midday, self.site).hour_angle / 360
        tt = noon + np.linspace(-0.5, 0.5, 24 * 60 // _MINUTES_APART + 1)
        seen = sky.view(ephemeris, "sun", tt, self.site)
        return seen.altitude, seen.azimuth

    def _seen(self, readings: Readings) -> tuple[Floats, Floats]:
        tt = np.clip(self.clock.at(readings), *self.clock.sky.bounds)
        seen = sky.view(self.clock.sky, "sun", tt, self.site)
        return seen.altitude, seen.azimuth

    def _date(self, month: int) -> np.datetime64:
        return np.datetime64(date(self.year, month, _DAY_OF_MONTH), "us")


def _project(altitude: Floats, azimuth: Floats) -> Points:
    """As on a plan: north at the top, and east on the right."""
    from_centre = _RADIUS * np.tan(np.radians(90.0 - altitude) / 2)
    return np.asarray(_CENTRE + from_centre * _towards(azimuth))


def _towards(azimuth: Floats | float) -> Points:
    return np.asarray(1j * np.exp(-1j * np.radians(azimuth)))


def _above_horizon(altitude: Floats, azimuth: Floats) -> Points:
    """A curve that stops exactly at the rim."""
    points = _project(altitude, azimuth)
    before = np.flatnonzero((altitude[:-1] < 0) != (altitude[1:] < 0))
    share = altitude[before] / (altitude[before] - altitude[before + 1])
    on_rim = points[before] + share * (points[before + 1] - points[before])
    return np.insert(np.where(altitude < 0, np.nan, points), before + 1, on_rim)


def _line(
    points: Points, weight: float, grey: float = 0.0, dash: tuple[float, ...] = ()
) -> tg.Line:
    return tg.Line(points.real, points.imag, weight=weight, grey=grey, dash=dash)


def _grid() -> list[tg.Shape]:
    """Circles of altitude, lines of azimuth, and the rim with its scale."""
    shapes: list[tg.Shape] = []
    round_the_sky = np.arange(0.0, 361.0, 2.0)
    for altitude in range(10, 90, 10):
        circle = _project(np.full(len(round_the_sky), altitude), round_the_sky)
        shapes.append(_line(circle, 0.3, _GRID_GREY))
    for azimuth in range(0, 360, 10):
        highest = 90.0 if azimuth % 90 == 0 else 80.0 if azimuth % 30 == 0 else 60.0
        spoke = _project(np.array([0.0, highest]), np.full(2, azimuth))
        shapes.append(_line(spoke, 0.3, _GRID_GREY))
    degrees = np.arange(0, 360, 2)
    lengths = np.where(degrees % 10 == 0, 4.0, 2.0)
    radii = _RADIUS + np.outer(lengths, [0, 1, np.nan])
    shapes.append(_line((_CENTRE + radii * _towards(degrees)[:, None]).ravel(), 0.35))
    shapes.append(tg.Circle(_CENTRE.real, _CENTRE.imag, _RADIUS, weight=0.8))
    return shapes


def _azimuth_labels() -> list[tg.Shape]:
    """The figures of the rim's scale, each turned along it and never upside down."""
    labels: list[tg.Shape] = []
    for azimuth in range(0, 360, 10):
        southern = 90 < azimuth < 270
        baseline = _RADIUS + 6 + 0.7 * _TYPE * southern
        point = complex(_CENTRE + baseline * _towards(azimuth))
        angle = 180.0 * southern - azimuth
        if azimuth % 90:
            label = tg.Label(point.real, point.imag, f"{azimuth}°", size=_TYPE, angle=angle)
        else:
            middle = complex(_CENTRE + (_RADIUS + 9) * _towards(azimuth)) - 0.35j * _TYPE
            name = tg.compass_point(azimuth)
            label = tg.Label(middle.real, middle.imag, name, size=_TYPE + 1, face="bold")
        labels.append(label)
    return labels


def _letter_hours(lettering: tg.Lettering, paths: _Paths) -> None:
    """Each hour stands at the summer end of its loop, on the side of the pole."""
    altitude, azimuth = paths.at_summer_solstice(np.arange(24.0))
    pole = _project(np.array(abs(paths.site.latitude)), np.array(paths.polar_azimuth))
    for hour, point in enumerate(_project(altitude, azimuth)):
        if altitude[hour] > 0:
            lettering.near(point, str(hour), towards=complex(pole - point), gap=2.5, face="bold")


def _letter_dates(lettering: tg.Lettering, by_month: dict[int, Points], paths: _Paths) -> None:
    """Each path has its date where it sets, and where it rises the like date before June."""
    for month, curve in by_month.items():
        drawn = curve[np.isfinite(curve)]
        day = date(paths.year, month, _DAY_OF_MONTH)
        for each, end, share in ((day, -1, 0.8), (_twin_date(paths, day), 0, 0.2)):
            words = tg.date_words(each, year=False, short=True)
            if len(drawn) > 0 and np.isnan(curve[end]):
                outward = (drawn[end] - _CENTRE) / _RADIUS
                reach = _RADIUS + _SCALE_WIDTH + text_ems(words) * _TYPE / 2
                upright = outward if outward.real > 0 else -outward
                if lettering.at(_CENTRE + reach * outward, words, upright, face="italic"):
                    continue
            # The Sun does not set that day, or the rim is crowded.
            lettering.along(curve, words, share, gap=0.8, face="italic")


def _twin_date(paths: _Paths, day: date) -> date:
    """The date before the June solstice on which the Sun has the same declination."""
    if day.month in (6, 12):
        return day
    ephemeris = paths.clock.sky
    days = np.arange(f"{paths.year}-01-01", f"{paths.year}-06-21", dtype="datetime64[D]")
    days = np.append(days, np.datetime64(day))
    noons = np.clip(paths.clock.at(days + np.timedelta64(12, "h")), *ephemeris.bounds)
    declination = ephemeris.track("sun", noons).declination
    twin: date = days[np.argmin(np.abs(declination[:-1] - declination[-1]))].item()
    return twin


def _letter_altitudes(lettering: tg.Lettering, polar_azimuth: float) -> None:
    """The circles are numbered along the meridian, on the side that the Sun visits least."""
    for altitude in range(10, 90, 10):
        point = complex(_project(np.array(altitude), np.array(polar_azimuth)))
        lettering.at(point, f"{altitude}°", grey=0.35)
