"""The plotting sheet. Points are complex: miles east + i miles north, or points on the page."""

from collections.abc import Iterator
from math import ceil, cos, floor, radians

import numpy as np

import tablegen as tg
from tablegen.layout import Points
from tablegen.numeric import wrap
from tablegen_navigation.position import Ellipse, Fit
from tablegen_navigation.sight_form import position_text, written
from tablegen_navigation.working import Position, Worked

# In points: the side of the square sheet, and the margins for the figures and the scale.
_SIDE, _LEFT, _BELOW, _SPARE = 420.0, 52.0, 52.0, 8.0
_CENTRE = complex(_LEFT + _SIDE / 2, _BELOW + _SIDE / 2)
_SQUARE = np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j, 1 + 1j])
_TYPE_PT = 8.5
# Miles from the centre to the edge.
_LEAST_REACH, _MOST_REACH = 5.0, 150.0
# A bad line farther off than this many times the reach is not worth shrinking the sheet for.
_WORTH_SHOWING = 4
_MOST_LABELS = 12
# Minutes between the lines of the graticule, or miles in the scale.
_STEPS = (1, 2, 5, 10, 20, 30, 60, 120, 300, 600)
# Nearer the pole than this, in degrees, meridians are too far from parallel to be drawn so.
_LAST_GRATICULE = 85
_ORIGINS = {"reckoning": "Reckoning", "assumed": "Assumed position"}
_CAPTION = (
    "Each line of position is carried to the time of the fix, and its arrows point to the body. "
    "The intercepts are dotted, and the error ellipse is shaded. A broken line is a bad sight."
)


def plotting_sheet(
    fit: Fit,
    ellipse: Ellipse | None,
    final: Worked,
    labels: list[str],
    assumed: Position,
    origin: str,
) -> tg.Figure:
    """The lines about the fix, with their intercepts from the `assumed` position.

    `final` has the sights as worked from the fix. `origin` is "reckoning" or "assumed".
    """
    start = fit.position.miles_to(assumed)
    middle = start / 2
    reach = _reach(fit, ellipse, final, abs(middle))
    scale = _SIDE / 2 / reach
    fix, start = (_CENTRE + scale * (point - middle) for point in (0, start))

    lettering = tg.Lettering(complex(_LEFT + _SIDE + _SPARE, _BELOW + _SIDE + _SPARE), _TYPE_PT)
    frame = _CENTRE + _SIDE / 2 * _SQUARE
    lettering.avoid(frame, np.inf)
    shapes: list[tg.Shape] = []
    if ellipse is not None:
        outline = _within_frame(fix + scale * _outline(ellipse))
        shapes.append(tg.Area(outline.real, outline.imag, grey=0.9))
        lettering.avoid(outline, 0.3)
    shapes += [*_graticule(fit.position.moved(middle), reach), *_scale(reach), _line(frame, 0.8)]

    named = []
    for row, (east, north) in enumerate(final.towards):
        towards = complex(east, north)
        nearest = fix + scale * final.intercept[row] * towards
        if (ends := _across_frame(nearest, 1j * towards)) is None:
            continue
        foot = start + towards * ((nearest - start) / towards).real
        intercept = _within_frame(np.array([start, foot]))
        shapes.append(_line(ends, 0.9, dash=() if fit.used[row] else (5, 3)))
        shapes.append(_line(intercept, 0.5, dash=(1, 2)))
        shapes += [
            _line(_arrow(np.interp(share, [0, 1], ends), towards), 0.6) for share in (0.06, 0.94)
        ]
        lettering.avoid(ends, 5)
        lettering.avoid(intercept)
        named.append((ends, labels[row]))

    shapes.append(_line(start + 3 * _SQUARE, 0.7))
    shapes += [
        tg.Circle(fix.real, fix.imag, 4, weight=0.9),
        tg.Circle(fix.real, fix.imag, 1, fill=0),
    ]
    for point in (fix, start):
        lettering.avoid(point + 5 * np.exp(1j * np.linspace(0, 2 * np.pi, 17)), np.inf)
    away = start - fix or 1
    # Each name takes the nearest of its places that has room.
    if ellipse is not None:
        for gap in (9, 16, 24):
            if lettering.near(fix, "Fix", -away, gap, face="bold"):
                break
    for gap in (8, 16, 24):
        if lettering.near(start, _ORIGINS[origin], away, gap, face="italic"):
            break
    for ends, text in named[:_MOST_LABELS]:
        lettering.along(ends, text, share=0.2, gap=3)
    title = tg.say("Plotting sheet: {position}", position=position_text(fit.position))
    size = _LEFT + _SIDE + _SPARE, _BELOW + _SIDE + _SPARE
    return tg.Figure(*size, lettering.over(shapes), title=title, caption=_CAPTION, name="plot")


def _reach(fit: Fit, ellipse: Ellipse | None, final: Worked, to_fix: float) -> float:
    """Miles from the centre to the edge, to hold all that is worth seeing."""
    misses = np.abs(final.intercept)
    about_fix = max(misses[fit.used].max(), ellipse.major if ellipse else 0)
    reach = max(1.4 * (to_fix + about_fix), _LEAST_REACH)
    shown = misses[misses < _WORTH_SHOWING * reach]
    return float(min(max(reach, 1.2 * (to_fix + shown.max())), _MOST_REACH))


def _graticule(centre: Position, reach: float) -> Iterator[tg.Shape]:
    """Parallels and meridians, with the scale of the middle latitude."""
    if abs(centre.latitude) > _LAST_GRATICULE:
        return
    for middle, squeeze, hemispheres in (
        (centre.latitude, 1.0, "NS"),
        (centre.longitude, cos(radians(centre.latitude)), "EW"),
    ):
        half = reach / squeeze
        step = next((each for each in _STEPS if half / each <= 3.5), _STEPS[-1])
        for count in range(
            ceil((60 * middle - half) / step), floor((60 * middle + half) / step) + 1
        ):
            along = _SIDE / 2 * (1 + (count * step - 60 * middle) / half)
            angle = wrap(np.array([count * step / 60]))
            text = written(
                tg.Column("angle_deg", "", angle, tg.Angle("dm", hemispheres=hemispheres)), 0
            )
            if hemispheres == "NS":
                ends = _LEFT + np.array([0, _SIDE]) + 1j * (_BELOW + along)
                yield tg.Label(_LEFT - 4, _BELOW + along - 2.5, text, align="right")
            else:
                ends = _LEFT + along + 1j * (_BELOW + np.array([0, _SIDE]))
                if along < _SIDE - 20:
                    yield tg.Label(_LEFT + along, _BELOW - 12, text)
            yield tg.Line(ends.real, ends.imag, weight=0.3, grey=0.65)


def _scale(reach: float) -> Iterator[tg.Shape]:
    miles = max(each for each in _STEPS if each <= reach)
    length, parts = miles * _SIDE / 2 / reach, 5 if miles % 3 else 6
    left = complex(_CENTRE.real - length / 2, 18)
    yield _line(left + np.array([0, length]), 0.7)
    for tick in np.linspace(0, length, parts + 1):
        yield _line(left + tick + np.array([0, 4j]), 0.5)
    yield tg.Label(
        _CENTRE.real, 6, tg.say_count(miles, "{count} nautical mile", "{count} nautical miles")
    )


def _outline(ellipse: Ellipse) -> Points:
    turn = np.linspace(0, 2 * np.pi, 181)
    upright = ellipse.minor * np.cos(turn) + 1j * ellipse.major * np.sin(turn)
    return np.asarray(upright * np.exp(-1j * radians(ellipse.bearing)))


def _across_frame(point: complex, way: complex) -> Points | None:
    """The two ends of the line through a point, or None if it misses the sheet."""
    offset, first, last = point - _CENTRE, -np.inf, np.inf
    for at, rate in ((offset.real, way.real), (offset.imag, way.imag)):
        low, high = sorted((edge - at) / (rate or 1e-12) for edge in (-_SIDE / 2, _SIDE / 2))
        first, last = max(first, low), min(last, high)
    return point + way * np.array([first, last]) if first < last else None


def _within_frame(points: Points) -> Points:
    across, up = (
        np.clip(points.real, _LEFT, _LEFT + _SIDE),
        np.clip(points.imag, _BELOW, _BELOW + _SIDE),
    )
    return np.asarray(across + 1j * up)


def _arrow(foot: complex, way: complex) -> Points:
    return _within_frame(foot + way * np.array([0, 10, 6.5 + 2j, 10, 6.5 - 2j]))


def _line(points: Points, weight: float, dash: tuple[float, ...] = ()) -> tg.Line:
    return tg.Line(points.real, points.imag, weight=weight, dash=dash)
