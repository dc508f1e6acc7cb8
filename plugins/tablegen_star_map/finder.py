"""The drawing of a finder chart: a track among the stars, on a grid of J2000."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.layout import Points
from tablegen.numeric import Flags, Floats, Ints
from tablegen_star_map import atlas, drawing
from tablegen_star_map.drawing import WIDTH, Face, Projection

_HEIGHT = 286.0
_LEFT, _RIGHT, _BOTTOM, _TOP = 22.0, WIDTH - 1, 29.0, _HEIGHT - 1
_CENTRE = complex(_LEFT + _RIGHT, _BOTTOM + _TOP) / 2
_FRAME = np.array([_LEFT, _RIGHT, _RIGHT, _LEFT, _LEFT]) + 1j * np.array(
    [_TOP, _TOP, _BOTTOM, _BOTTOM, _TOP]
)
# Labels keep within this share of the frame, so that none touches it.
_WITHIN_FRAME = 0.985
_NOWHERE = complex(np.nan, np.nan)
# The track fills at most this share of the frame, and the frame is at least this many degrees wide.
_TRACK_SHARE = 0.76
_NARROWEST_DEG = 9.0
# A chart goes to the faintest of these magnitudes that gives no more stars than this.
_LIMITS = (8.0, 7.5, 7.0, 6.5, 6.0, 5.5, 5.0, 4.5)
_MOST_STARS = 420
_MOST_LETTERED = 22
_FAINTEST_NAMED = 3.0
# A star of the chart is a named one if it is this near to it, in degrees.
_SAME_STAR = 0.02
# The steps that the grid may take, in degrees, and the most lines that it has each way.
_RA_STEPS = (1.25, 2.5, 5.0, 7.5, 15.0, 30.0, 45.0)
_DEC_STEPS = (1.0, 2.0, 5.0, 10.0, 20.0, 30.0)
_MOST_LINES = 8
# A constellation is named if it covers this share of the chart.
_NAMED_SHARE = 0.04
_MARK_RADIUS = 1.7


def finder_chart(
    stars: atlas.Stars,
    track: Floats,
    marks: Mapping[int, str],
    south_up: bool,
    name: str,
    size: float = drawing.SMALL_TYPE,
) -> tg.Figure:
    """The chart of a track of unit vectors (3, n). `marks` labels some of them, by index.

    `size` is that of the smallest type, in points.
    """
    project = _projection(track, south_up)
    lettering = tg.Lettering(complex(WIDTH, _HEIGHT), drawing.KEY_TYPE)
    for scale in np.arange(_WITHIN_FRAME, 1.25, 0.015):
        lettering.avoid(_CENTRE + scale * (_FRAME - _CENTRE), np.inf)

    points = project(stars.xyz)
    inside = _inside(points, 3.0)
    limits = [limit for limit in _LIMITS if limit <= stars.magnitude.max() + 0.25]
    few = (limit for limit in limits if np.sum(inside & (stars.magnitude <= limit)) <= _MOST_STARS)
    faintest = next(few, _LIMITS[-1])
    shown = np.flatnonzero(inside & (stars.magnitude <= faintest))
    radii = drawing.star_radius(stars.magnitude, faintest + 0.5)
    drawing.keep_clear(lettering, points[shown], radii[shown])

    path = project(track)
    figures = _framed(project(atlas.figure_lines()))
    ecliptic = _framed(project(drawing.ecliptic(721)))
    lettering.avoid(path, np.inf)
    lettering.avoid(figures)
    lettering.avoid(ecliptic)
    drawing.keep_clear(lettering, path[list(marks)], _MARK_RADIUS)
    leaders = _date_marks(lettering, path, marks)
    lettering.size = size
    _name_stars(lettering, stars, shown, points, radii)
    _name_constellations(lettering, project)

    shapes: list[tg.Shape] = [
        *_grid(project, size),
        drawing.line(figures, **drawing.FIGURE_PEN),
        drawing.line(ecliptic, **drawing.ECLIPTIC_PEN),
        *drawing.star_discs(points[shown], radii[shown]),
        drawing.line(path, weight=0.9),
        *leaders,
        *(tg.Circle(p.real, p.imag, _MARK_RADIUS, fill=1.0, weight=0.6) for p in path[list(marks)]),
    ]
    key = drawing.Key().magnitudes(max(int(faintest) - 5, 0), faintest, faintest + 0.5)
    key.add("ecliptic", "Ecliptic").add("", "South is up" if south_up else "North is up")
    shapes = [*lettering.over(shapes), drawing.line(_FRAME, weight=0.7), *key.shapes(6.0)]
    redraw = partial(finder_chart, stars, track, marks, south_up, name)
    return tg.Figure(WIDTH, _HEIGHT, shapes, name=name, redraw=redraw)


def _projection(track: Floats, south_up: bool) -> Projection:
    """The projection that sets a track in the middle of the frame."""
    middle = sky.unit(track.mean(axis=1))
    for _ in range(3):
        longitude, latitude = sky.spherical(middle)
        north = sky.direction(longitude, latitude + 90)
        plain = Projection(middle, -north if south_up else north, 0j, 1.0)
        flat = plain(track)
        centre = complex(flat.real.min() + flat.real.max(), flat.imag.min() + flat.imag.max()) / 2
        middle = plain.inverse(np.array([centre]))[:, 0]
    width, height = _RIGHT - _LEFT, _TOP - _BOTTOM
    span = max(np.ptp(flat.real), np.ptp(flat.imag) * width / height) / _TRACK_SHARE
    narrowest = 2 * np.tan(np.radians(_NARROWEST_DEG / 4))
    return replace(plain, origin=_CENTRE, radius=width / max(span, narrowest))


def _inside(points: Points, margin: float = 0.0) -> Flags:
    offset = points - _CENTRE
    across, up = (_RIGHT - _LEFT) / 2 - margin, (_TOP - _BOTTOM) / 2 - margin
    return np.asarray((np.abs(offset.real) <= across) & (np.abs(offset.imag) <= up))


def _framed(points: Points) -> Points:
    """A line with what is outside the frame left out. It ends on the frame itself."""
    inside = _inside(points)
    cut = np.where(inside, points, _NOWHERE)
    known = np.isfinite(points)
    pieces, done = [], 0
    for row in np.flatnonzero((inside[:-1] != inside[1:]) & known[:-1] & known[1:]).tolist():
        inner, outer = points[[row, row + 1] if inside[row] else [row + 1, row]]
        between = np.linspace(inner, outer, 200)
        pieces += [cut[done : row + 1], between[_inside(between)][-1:]]
        done = row + 1
    line = np.concatenate([*pieces, cut[done:]])
    # One NaN is enough for each break.
    return np.asarray(line[np.isfinite(line) | np.roll(np.isfinite(line), 1)])


def _grid(project: Projection, size: float) -> Iterator[tg.Shape]:
    """Lines of right ascension and declination, named at the foot and at the left."""
    ra, dec = sky.spherical(project.inverse(_lattice()))
    middle = sky.spherical(project.middle)[0]
    ra = middle + (ra - middle + 180) % 360 - 180
    along = np.linspace(0, 1, 200)
    meridian = np.clip(dec.min() - 5 + (np.ptp(dec) + 10) * along, -90, 90)
    parallel = ra.min() - 10 + (np.ptp(ra) + 20) * along
    for value in _round_values(ra, _RA_STEPS):
        line = _framed(project(sky.direction(np.full(len(along), value), meridian)))
        yield drawing.line(line, weight=0.25, grey=0.75)
        hours, minutes = divmod(round(4 * value) % 1440, 60)
        text = f"{hours}ʰ{minutes:02d}ᵐ" if minutes else f"{hours}ʰ"
        for end in line[(line.imag < _BOTTOM + 0.5) & (line.real < _RIGHT - 12)][:1]:
            yield tg.Label(end.real, _BOTTOM - 9, text, size=size)
    for value in _round_values(dec, _DEC_STEPS):
        line = _framed(project(sky.direction(parallel, np.full(len(along), value))))
        yield drawing.line(line, weight=0.25, grey=0.75)
        text = f"{value:+.0f}°".replace("-", "−") if value else "0°"
        for end in line[(line.real < _LEFT + 0.5) & (line.imag < _TOP - 5)][:1]:
            yield tg.Label(_LEFT - 3, end.imag - 0.33 * size, text, size=size, align="right")


def _round_values(values: Floats, steps: tuple[float, ...]) -> list[float]:
    step = next((step for step in steps if np.ptp(values) / step <= _MOST_LINES), steps[-1])
    counts = range(int(np.ceil(values.min() / step)), int(np.floor(values.max() / step)) + 1)
    return [step * count for count in counts]


def _lattice() -> Points:
    """Points spread evenly over the frame."""
    x, y = np.linspace(_LEFT, _RIGHT, 33), np.linspace(_BOTTOM, _TOP, 25)
    return np.asarray((x[:, None] + 1j * y).ravel())


def _date_marks(lettering: tg.Lettering, path: Points, marks: Mapping[int, str]) -> list[tg.Line]:
    """Label each date on the left of the motion, so that the two ways of a loop are told apart."""
    motion = np.gradient(path) if len(path) > 1 else np.ones(1)
    leaders = []
    for index, text in marks.items():
        side = 1j * motion[index] or 1j
        leaders.append(drawing.name_point(lettering, path[index], text, side, _MARK_RADIUS + 4.5))
    return leaders


def _name_stars(
    lettering: tg.Lettering, stars: atlas.Stars, shown: Ints, points: Points, radii: Floats
) -> None:
    directions = atlas.directions(stars.named)
    for index in shown[shown < len(stars.letters)][:_MOST_LETTERED]:
        same = np.flatnonzero(stars.xyz[:, index] @ directions > np.cos(np.radians(_SAME_STAR)))
        famous = len(same) and stars.magnitude[index] < _FAINTEST_NAMED
        text = stars.named[same[0]].name if famous else stars.letters[index]
        if text:
            face: Face = "italic" if famous else "regular"
            for gap in (1.5, 4.0, 7.0) if famous else (1.5,):
                if lettering.near(points[index], text, 1, radii[index] + gap, face=face):
                    break


def _name_constellations(lettering: tg.Lettering, project: Projection) -> None:
    points = _lattice()
    codes = np.array(sky.constellation_of(sky.Place(project.inverse(points))))
    for code, count in Counter(codes.tolist()).most_common():
        if count < _NAMED_SHARE * len(points):
            break
        own = points[(codes == code) & _inside(points, 8.0)]
        text = tg.local(sky.constellation_name(code)).upper()
        if len(own):
            lettering.among(own, text, 0.3 * np.abs(own - own.mean()), grey=0.35)
