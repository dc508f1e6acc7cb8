"""The figure of a lunar eclipse: the Moon's way through the shadow, and who can see it."""

from collections.abc import Iterator

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats
from tablegen_eclipses.chart import Chart, stroke
from tablegen_eclipses.curves import direction
from tablegen_eclipses.lettering import Lettering, Points
from tablegen_eclipses.moments import Moments
from tablegen_eclipses.umbra import LunarEclipses

KEY = (
    "P1 and P4: the Moon enters and leaves the penumbra; U1 and U4, the umbra; U2 to U3, totality. "
    "On the map, the Moon is up at each contact on the side of its line that holds the ring, "
    "where it is overhead at greatest eclipse."
)
_MARKS = {
    "penumbral_begins": "P1",
    "partial_begins": "U1",
    "total_begins": "U2",
    "total_ends": "U3",
    "partial_ends": "U4",
    "penumbral_ends": "P4",
}
_SIZE = 490 + 232j
_SHADOW, _POINTS_PER_DEGREE = 112 + 116j, 57.0
_MAP, _MAP_SIZE, _POINTS_PER_RADIAN = 362 + 116j, 254 + 230j, 52.0
_ROUND = np.exp(1j * np.linspace(0, 2 * np.pi, 181))


def lunar_figure(eclipses: LunarEclipses, moments: Moments, title: str, caption: str) -> tg.Figure:
    """The diagram and the map for the moments of one eclipse."""
    lettering = Lettering(_SIZE)
    shapes = [*_diagram(eclipses, moments, lettering), *_map(eclipses, moments, lettering)]
    shapes += lettering.labels
    return tg.Figure(_SIZE.real, _SIZE.imag, shapes, title=title, caption=caption)


def _diagram(eclipses: LunarEclipses, moments: Moments, lettering: Lettering) -> Iterator[tg.Shape]:
    """As on the sky, with north up and east to the left."""
    aspect = eclipses.aspect(moments.hours, moments.which)
    turn = 1j * np.exp(1j * np.radians(aspect.shadow.position_angle(aspect.moon)))
    centres = _SHADOW + _POINTS_PER_DEGREE * aspect.distance * turn
    middle = moments.names.tolist().index("greatest")
    moon, umbra, penumbra = (
        _POINTS_PER_DEGREE * float(radius[middle])
        for radius in (aspect.semidiameter, aspect.umbra, aspect.penumbra)
    )
    for radius, grey in ((penumbra, 0.92), (umbra, 0.68)):
        yield tg.Circle(_SHADOW.real, _SHADOW.imag, radius, fill=grey, weight=0.3)
        lettering.avoid(_SHADOW + radius * _ROUND)

    # The shadow's centre moves along the ecliptic.
    later = eclipses.aspect(moments.hours + 1, moments.which).shadow
    eastward = 1j * np.exp(1j * np.radians(aspect.shadow.position_angle(later)[middle]))
    ecliptic = _SHADOW + eastward * np.array([-110.0, 110.0])
    yield stroke(ecliptic, 0.35, dash=(4, 2))
    lettering.avoid(ecliptic)
    for way, name in ((1j, "N"), (-1, "E"), (-1j, "S"), (1, "W")):
        yield stroke(_SHADOW + way * np.array([penumbra, penumbra + 3]), 0.4)

    heading = (centres[-1] - centres[0]) / abs(centres[-1] - centres[0])
    tip = centres[-1] + heading * (moon + 8)
    barbs = tip + heading * np.array([-4 + 1.6j, 0, -4 - 1.6j])
    track = np.array([centres[0] - heading * (moon + 4), tip, np.nan, *barbs])
    yield stroke(track, 0.35)
    lettering.avoid(track)
    for row, centre in enumerate(centres):
        yield tg.Circle(centre.real, centre.imag, moon, weight=1.0 if row == middle else 0.4)
        lettering.avoid(centre + moon * _ROUND, 3)

    # Names go on the side of the track away from the shadow's centre; U2 and U3 may be close
    # to their neighbours, and go on the other.
    outward = 1j * heading * np.sign(((centres[middle] - _SHADOW) / heading).imag or 1.0)
    for centre, name in zip(centres, moments.names.tolist(), strict=True):
        if name in _MARKS:
            way = -outward if name.startswith("total") else outward
            lettering.near(centre + way * moon, _MARKS[name], 2.0, way)
    inward = -1j * np.sign(outward.imag)
    lettering.at(_SHADOW + inward * (umbra - 11), "Umbra")
    lettering.at(_SHADOW + inward * (umbra + penumbra) / 2, "Penumbra")
    for way, name in ((1j, "N"), (-1, "E"), (-1j, "S"), (1, "W")):
        lettering.at(_SHADOW + way * (penumbra + 9), name)
    lettering.along(ecliptic, "Ecliptic", 0.0, italic=True)


def _map(eclipses: LunarEclipses, moments: Moments, lettering: Lettering) -> Iterator[tg.Shape]:
    zeniths = eclipses.zenith(moments.hours, moments.which)
    names = moments.names.tolist()
    chart = Chart(zeniths[:, names.index("greatest")], _MAP, _MAP_SIZE, _POINTS_PER_RADIAN)
    yield from chart.ground(30)
    horizons = {}
    for name, zenith in zip(names, zeniths.T, strict=True):
        if name in _MARKS:
            horizons[name] = points = chart.line(_horizon(zenith))
            penumbral = name.startswith("penumbral")
            yield stroke(
                points, 0.7 if name.startswith("partial") else 0.4, dash=(3, 2) * penumbral
            )
            lettering.avoid(points, 3)
    yield tg.Circle(_MAP.real, _MAP.imag, 2.6, fill=1.0, weight=0.7)
    yield chart.frame()
    for name, points in horizons.items():
        for side in (-1, 1):
            lettering.along(_side(points, side), _MARKS[name], gap=1.0)


def _side(points: Points, side: int) -> Points:
    return np.where(side * (points - _MAP).real > 0, points, np.nan)


def _horizon(zenith: Floats) -> Floats:
    """The places where the Moon is rising or setting.

    Its parallax, less refraction and its semidiameter, leaves it 0.1° above their true horizon.
    """
    latitude, longitude = zenith
    east, north = direction(np.array([[0, latitude + 90], [longitude + 90, longitude]])).T
    ring = np.outer(east, _ROUND.imag) + np.outer(north, _ROUND.real)
    return np.array(sky.spherical(ring + np.radians(0.1) * direction(zenith)[:, None])[::-1])
