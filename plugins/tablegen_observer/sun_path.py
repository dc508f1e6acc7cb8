"""The sun-path diagram that architects use: its scales and its labels."""

from datetime import date

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.layout import Points, text_ems
from tablegen_observer.site import SiteAndSpan
from tablegen_observer.sun_curves import (
    CENTRE,
    DAY_OF_MONTH,
    RADIUS,
    RIM,
    SIDE,
    SOLSTICES,
    Paths,
    project,
    towards,
)

# In points.
_TYPE = 7.0
_SCALE_WIDTH = 15.0
_DASH = (1.6, 1.3)
_GRID_GREY = 0.72
# The months whose paths are drawn, from solstice to solstice. Each other month's is near one.
_MONTHS = (6, 7, 8, 9, 10, 11, 12)


def path_part(options: SiteAndSpan) -> tg.Part:
    """The diagram in figures: each hour of daylight on the 21st of each month."""
    year = options.limits[0].year
    days = np.array([date(year, month, DAY_OF_MONTH) for month in range(1, 13)], "datetime64[us]")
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
    paths = Paths(options)
    lettering = tg.Lettering(complex(SIDE, SIDE), _TYPE)
    by_month = {month: paths.of_day(month) for month in _MONTHS}
    loops = {hour: paths.of_hour(hour) for hour in range(24)}
    shapes: list[tg.Shape] = [paths.band(), *_grid(), *_azimuth_labels()]
    for month, curve in by_month.items():
        shapes.append(_line(curve, weight=0.9 if month in (6, 9, 12) else 0.45))
        lettering.avoid(curve, 3.0)
    for first_half, second_half in loops.values():
        shapes += [_line(first_half, weight=0.5), _line(second_half, weight=0.5, dash=_DASH)]
        lettering.avoid(np.concatenate([first_half, second_half]), 3.0)

    lettering.avoid(RIM, np.inf)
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
        SIDE, SIDE, lettering.over(shapes), title=title, caption=caption, name="path", part="path"
    )


def _line(
    points: Points, weight: float, grey: float = 0.0, dash: tuple[float, ...] = ()
) -> tg.Line:
    return tg.Line(points.real, points.imag, weight=weight, grey=grey, dash=dash)


def _grid() -> list[tg.Shape]:
    """Circles of altitude, lines of azimuth, and the rim with its scale."""
    shapes: list[tg.Shape] = []
    round_the_sky = np.arange(0.0, 361.0, 2.0)
    for altitude in range(10, 90, 10):
        circle = project(np.full(len(round_the_sky), altitude), round_the_sky)
        shapes.append(_line(circle, 0.3, _GRID_GREY))
    for azimuth in range(0, 360, 10):
        highest = 90.0 if azimuth % 90 == 0 else 80.0 if azimuth % 30 == 0 else 60.0
        spoke = project(np.array([0.0, highest]), np.full(2, azimuth))
        shapes.append(_line(spoke, 0.3, _GRID_GREY))
    degrees = np.arange(0, 360, 2, dtype=np.float64)
    lengths = np.where(degrees % 10 == 0, 4.0, 2.0)
    radii = RADIUS + np.outer(lengths, [0, 1, np.nan])
    shapes.append(_line((CENTRE + radii * towards(degrees)[:, None]).ravel(), 0.35))
    shapes.append(tg.Circle(CENTRE.real, CENTRE.imag, RADIUS, weight=0.8))
    return shapes


def _azimuth_labels() -> list[tg.Shape]:
    """The figures of the rim's scale, each turned along it and never upside down."""
    labels: list[tg.Shape] = []
    for azimuth in range(0, 360, 10):
        southern = 90 < azimuth < 270
        baseline = RADIUS + 6 + (0.7 * _TYPE if southern else 0)
        point = complex(CENTRE + baseline * towards(azimuth))
        angle = (180.0 if southern else 0.0) - azimuth
        if azimuth % 90:
            label = tg.Label(point.real, point.imag, f"{azimuth}°", size=_TYPE, angle=angle)
        else:
            middle = complex(CENTRE + (RADIUS + 9) * towards(azimuth)) - 0.35j * _TYPE
            name = tg.compass_point(azimuth)
            label = tg.Label(middle.real, middle.imag, name, size=_TYPE + 1, face="bold")
        labels.append(label)
    return labels


def _letter_hours(lettering: tg.Lettering, paths: Paths) -> None:
    """Each hour stands at the summer end of its loop, on the side of the pole."""
    altitude, azimuth = paths.at_summer_solstice(np.arange(24.0))
    pole = project(np.array(abs(paths.site.latitude)), np.array(paths.polar_azimuth))
    for hour, point in enumerate(project(altitude, azimuth)):
        if altitude[hour] > 0:
            lettering.near(point, str(hour), towards=complex(pole - point), gap=2.5, face="bold")


def _letter_dates(lettering: tg.Lettering, by_month: dict[int, Points], paths: Paths) -> None:
    """Each path has its date where it sets, and where it rises the like date before June."""
    # The solstices come last, since their labels have room to move aside.
    for month in sorted(by_month, key=lambda month: month in SOLSTICES):
        curve, day = by_month[month], date(paths.year, month, DAY_OF_MONTH)
        twin = paths.twin_date(day)
        evening, morning = (tg.date_words(each, year=False, short=True) for each in (day, twin))
        drawn = curve[np.isfinite(curve)]
        sets = 0 < len(drawn) < len(curve)
        if not (sets and _letter_outside(lettering, drawn[-1], evening)):
            _letter_on(lettering, drawn[len(drawn) // 2 :], evening)
        if not (sets and _letter_outside(lettering, drawn[0], morning)) and twin != day:
            _letter_on(lettering, drawn[len(drawn) // 2 :: -1], morning)


def _letter_on(lettering: tg.Lettering, from_noon: Points, words: str) -> None:
    """A label in a gap of the path itself, where there is first room on the way from noon."""
    for index in range(len(from_noon) // 4, len(from_noon) - 1, 5):
        step = from_noon[index + 1] - from_noon[index]
        upright = step / abs(step) * (1 if step.real > 0 else -1)
        if lettering.at(from_noon[index], words, upright, face="italic"):
            return
    if len(from_noon):  # The hours crowd the midsummer path, so its date stands beyond them.
        noon = complex(from_noon[0])
        lettering.near(noon, words, towards=CENTRE - noon, gap=2 * _TYPE, face="italic")


def _letter_outside(lettering: tg.Lettering, on_rim: complex, words: str) -> bool:
    """A label that points at a place on the rim from beyond the scale, if there is room."""
    reach = RADIUS + _SCALE_WIDTH + text_ems(words) * _TYPE / 2
    for aside in np.radians([0.0, 1.2, -1.2]):
        outward = (on_rim - CENTRE) / RADIUS * np.exp(1j * aside)
        upright = outward if outward.real > 0 else -outward
        if lettering.at(CENTRE + reach * outward, words, upright, face="italic"):
            return True
    return False


def _letter_altitudes(lettering: tg.Lettering, polar_azimuth: float) -> None:
    """The circles are numbered along the meridian, on the side that the Sun visits least."""
    for altitude in range(10, 90, 10):
        point = complex(project(np.array(altitude), np.array(polar_azimuth)))
        lettering.at(point, f"{altitude}°", grey=0.35)
