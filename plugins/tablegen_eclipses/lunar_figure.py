"""The figure of a lunar eclipse: the Moon's way through the shadow, and who can see it."""

from collections.abc import Iterator

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.layout import Lettering, Points
from tablegen.numeric import Floats
from tablegen_eclipses.chart import TINT, Chart, stroke
from tablegen_eclipses.curves import direction
from tablegen_eclipses.moments import Moments
from tablegen_eclipses.umbra import LunarEclipses

_CONTACTS = {
    "total": "The Moon enters the penumbra at P1 and the umbra at U1, is totally eclipsed from U2 "
    "to U3, and leaves them at U4 and P4.",
    "partial": "The Moon enters the penumbra at P1 and the umbra at U1, and leaves them at U4 "
    "and P4.",
    "penumbral": "The Moon enters the penumbra at P1 and leaves it at P4. It misses the umbra, "
    "and is only dimmed.",
}
_HORIZONS = (
    "At each contact it is rising along the western line on the map, and setting along the eastern."
)
MARKS = {
    "penumbral_begins": "P1",
    "partial_begins": "U1",
    "total_begins": "U2",
    "total_ends": "U3",
    "partial_ends": "U4",
    "penumbral_ends": "P4",
}
_SIZE = 490 + 192j
_SHADOW, _POINTS_PER_DEGREE = 103 + 96j, 44.0
_NAME_WIDTH = 15.0
_MAP, _MAP_SIZE, _POINTS_PER_RADIAN = 350 + 96j, 278 + 190j, 57.0
_ROUND: Points = np.exp(1j * np.linspace(0, 2 * np.pi, 181))


def lunar_figure(
    eclipses: LunarEclipses, moments: Moments, site: sky.Site | None, title: str, key: bool = True
) -> tg.Figure:
    """The diagram and the map for the moments of one eclipse, with a `key` if it is wanted."""
    lettering = Lettering(_SIZE)
    shapes = [*_diagram(eclipses, moments, lettering), *_map(eclipses, moments, site, lettering)]
    contacts = _CONTACTS[eclipses.kinds[moments.which[0]]]
    dot = "A dot marks the site." if site else ""
    caption = tg.run_together(contacts, _HORIZONS, dot) if key else ""
    return tg.Figure(
        _SIZE.real,
        _SIZE.imag,
        lettering.over(shapes),
        title=title,
        caption=caption,
        name="diagram",
        part="contacts",
    )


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
    ecliptic = _SHADOW + eastward * np.array([-101.0, 101.0])
    yield stroke(ecliptic, 0.35, dash=(4, 2))
    lettering.avoid(ecliptic)

    heading = (centres[-1] - centres[0]) / abs(centres[-1] - centres[0])
    tip = centres[-1] + heading * (moon + 7)
    barbs = tip + heading * np.array([-4 + 1.6j, 0, -4 - 1.6j])
    track = np.array([centres[0] - heading * (moon + 4), tip, np.nan, *barbs])
    yield stroke(track, 0.35)
    lettering.avoid(track)
    for row, centre in enumerate(centres):
        yield tg.Circle(centre.real, centre.imag, moon, weight=1.0 if row == middle else 0.4)
        lettering.avoid(centre + moon * _ROUND, 3)

    # The discs overlap, so their names stand in a row beside the track, each with a leader.
    outward = 1j * heading * np.sign(((centres[middle] - _SHADOW) / heading).imag or 1.0)
    discs = np.delete(centres, middle)
    along = _spread(((discs - centres[middle]) / heading).real)
    spots = centres[middle] + along * heading + (moon + 11) * outward
    names = np.delete(moments.names, middle).tolist()
    for disc, spot, name in zip(discs, spots, names, strict=True):
        foot = spot - 5.5 * outward
        yield stroke(np.array([disc + moon * (foot - disc) / abs(foot - disc), foot]), 0.3)
        lettering.put(spot, MARKS[name])

    for way, position_angle in ((1j, 0), (-1, 90), (-1j, 180), (1, 270)):
        # A point of the compass gives way to the Moon and to its names.
        spot = _SHADOW + way * (penumbra + 9)
        if np.abs(spot - centres).min() > moon + 6 and np.abs(spot - spots).min() > 12:
            yield stroke(_SHADOW + way * np.array([penumbra, penumbra + 3]), 0.4)
            lettering.put(spot, tg.compass_point(position_angle))

    inward = -1j * np.sign(outward.imag)
    lettering.put(_SHADOW + inward * (umbra - 11), "Umbra")
    lettering.put(_SHADOW + inward * (umbra + penumbra) / 2, "Penumbra")

    lettering.along(ecliptic, "Ecliptic", 0.0, face="italic")


def _spread(along: Floats) -> Floats:
    """Places for names, in pairs about zero, moved outward until they are clear of each other."""
    steps = _NAME_WIDTH * (np.arange(len(along) // 2) + 0.5)
    before, after = (
        steps + np.maximum.accumulate(np.maximum(half - steps, 0))
        for half in (-along[: len(steps)][::-1], along[len(steps) :])
    )
    return np.concatenate([-before[::-1], after])


def _map(
    eclipses: LunarEclipses, moments: Moments, site: sky.Site | None, lettering: Lettering
) -> Iterator[tg.Shape]:
    zeniths = dict(
        zip(moments.names.tolist(), eclipses.zenith(moments.hours, moments.which).T, strict=True)
    )
    chart = Chart(zeniths.pop("greatest"), _MAP, _MAP_SIZE, _POINTS_PER_RADIAN)
    horizons = {name: _horizon(zenith) for name, zenith in zeniths.items()}
    yield from (chart.area(chart.project(horizon), TINT) for horizon in horizons.values())
    yield from chart.ground(30)
    lines = {name: chart.line(horizon) for name, horizon in horizons.items()}
    for name, points in lines.items():
        weight = 0.7 if name.startswith("partial") else 0.4
        yield stroke(points, weight, dash=(3, 2) * name.startswith("penumbral"))
        lettering.avoid(points, 3)
    if site:
        yield from chart.mark(np.array([[site.latitude], [site.longitude]]), lettering, site=True)
    yield chart.frame(lettering)
    lettering.at(_MAP, "All visible")
    for name, points in lines.items():
        for side in (-1, 1):
            half = np.where(side * (points - _MAP).real > 0, points, np.nan)
            lettering.along(half, MARKS[name], gap=1.0)


def _horizon(zenith: Floats) -> Floats:
    """The places where the Moon is rising or setting.

    Its parallax, less refraction and its semidiameter, leaves it 0.1° above their true horizon.
    """
    latitude, longitude = zenith
    east, north = direction(np.array([[0, latitude + 90], [longitude + 90, longitude]])).T
    ring = np.outer(east, _ROUND.imag) + np.outer(north, _ROUND.real)
    return np.array(sky.spherical(ring + np.radians(0.1) * direction(zenith)[:, None])[::-1])
