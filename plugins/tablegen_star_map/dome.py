"""The drawing of the whole sky above a site at one instant."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.layout import Points
from tablegen.numeric import Floats
from tablegen_star_map import atlas, drawing
from tablegen_star_map.drawing import WIDTH, Face, Projection

FAINTEST = 4.5

_KEY_HEIGHT = 18.0
_HEIGHT = WIDTH + _KEY_HEIGHT
_CENTRE = complex(WIDTH / 2, _KEY_HEIGHT + WIDTH / 2)
# The horizon's radius, and the width of the band outside it that holds the compass points.
_RADIUS = WIDTH / 2 - 12
_BAND = 11.5
_ROUND = np.exp(1j * np.linspace(0, 2 * np.pi, 361))
_MILKY_WAY_GREYS = (0.945, 0.895, 0.84)
# The north pole of the Galaxy, which is certainly outside the Milky Way.
_GALACTIC_POLE = sky.direction(np.array([192.86]), np.array([27.13]))
# Stars as bright as this are named, and so is the pole star.
_NAMED_MAGNITUDE = 1.62
# A constellation is named if its middle is this high, in degrees, by its rank.
_LOWEST_NAMED = {1: -5.0, 2: 6.0, 3: 25.0}
# What it costs a constellation's name to stand a point further from its usual place.
_COST_OF_STRAYING = 1.6
# A star fainter than this gives way to a name that has no other room, at this cost.
_GIVES_WAY = 3.4
_COST_OF_A_STAR = 5.0
_LANDMARK_RADIUS = 2.6
_TAN_30 = np.tan(np.pi / 6)


class _Dome(Projection):
    """A projection that gives the crowded middle of the sky more room than a stereographic one.

    A point at the angle z from the zenith falls at a distance that goes as tan (z/3).
    """

    def __call__(self, xyz: Floats) -> Points:
        flat = (super().__call__(xyz) - self.origin) * (1 / self.radius)
        distance = np.clip(np.abs(flat), 1e-9, 1.0)  # Below the horizon nothing changes.
        wanted = np.tan(2 * np.arctan(distance) / 3) / _TAN_30
        return np.asarray(self.origin + self.radius * flat * (wanted / distance))


def dome(
    stars: atlas.Stars,
    ephemeris: sky.Sky,
    site: sky.Site,
    tt: float,
    planets: Mapping[str, Floats],
    name: str,
    size: float = drawing.SMALL_TYPE,
) -> tg.Figure:
    """The map, with the horizon towards the equator at its foot.

    `planets` has the unit vector (3, 1), on the ICRS, of each that is to be shown. `size` is
    that of the smallest type, in points.
    """
    project = _projection(ephemeris, site, tt)
    lettering = tg.Lettering(complex(WIDTH, _HEIGHT), size)
    for beyond in range(0, 25, 4):
        lettering.avoid(_CENTRE + (_RADIUS + beyond) * _ROUND, np.inf)

    wanted = np.flatnonzero((stars.magnitude <= FAINTEST) | stars.in_figures)
    points = project(stars.xyz[:, wanted])
    radii = drawing.star_radius(stars.magnitude[wanted], FAINTEST)
    up = np.abs(points - _CENTRE) < _RADIUS - radii
    points, radii, faint = points[up], radii[up], stars.magnitude[wanted][up] > _GIVES_WAY
    drawing.keep_clear(lettering, points[~faint], radii[~faint])
    drawing.keep_clear(lettering, points[faint], radii[faint], _COST_OF_A_STAR)

    figures = _above_horizon(project(atlas.figure_lines()))
    ecliptic = _above_horizon(project(drawing.ecliptic(721)))
    lettering.avoid(figures, 1.0)
    lettering.avoid(ecliptic, 1.0)
    places = {planet: complex(project(xyz)[0]) for planet, xyz in planets.items()}
    drawing.keep_clear(lettering, np.array([*places.values()]), drawing.PLANET_RADIUS)
    drawing.keep_clear(lettering, np.array([_CENTRE]), 3.0)

    lettering.size = max(size, drawing.KEY_TYPE)
    leaders = _name_planets(lettering, places)
    lettering.size = size
    # Crux would be crowded out by the names of its own stars.
    crux = [each for each in atlas.constellations() if each.code == "Cru"]
    _name_constellations(lettering, project, crux)
    _name_stars(lettering, project, named_stars(stars))
    landmarks = list(_landmarks(lettering, project))
    others = [each for each in atlas.constellations() if each.code != "Cru"]
    _name_constellations(lettering, project, others)
    kept = ~(faint & lettering.covers(points, 0.5))
    shapes: list[tg.Shape] = [
        *_milky_way(project),
        drawing.line(figures, **drawing.FIGURE_PEN),
        drawing.line(ecliptic, **drawing.ECLIPTIC_PEN),
        drawing.line(_CENTRE + np.array([-3, 3, np.nan, -3j, 3j]), weight=0.4),
        *landmarks,
        *drawing.star_discs(points[kept], radii[kept]),
        *leaders,
    ]
    key = drawing.Key().magnitudes(0, FAINTEST, FAINTEST)
    key.add("planet", "Planet").add("ecliptic", "Ecliptic")
    return tg.Figure(
        WIDTH,
        _HEIGHT,
        [
            *lettering.over(shapes),
            *_compass(site),
            *(sign for place in places.values() for sign in drawing.planet_sign(place)),
            *key.shapes(6.0),
        ],
        name=name,
        redraw=partial(dome, stars, ephemeris, site, tt, planets, name),
    )


def _projection(ephemeris: sky.Sky, site: sky.Site, tt: float) -> _Dome:
    instant = np.array([tt])
    meridian = ephemeris.sidereal_time(instant) + site.longitude
    to_j2000 = sky.to_date(instant)[..., 0].T
    zenith = sky.direction(meridian, np.array([site.latitude]))[:, 0]
    north = sky.direction(meridian, np.array([site.latitude + 90]))[:, 0]
    top = north if site.latitude >= 0 else -north
    return _Dome(to_j2000 @ zenith, to_j2000 @ top, _CENTRE, _RADIUS)


def _above_horizon(points: Points) -> Points:
    """A line with what is below the horizon left out. It ends on the horizon itself."""
    up = np.abs(points - _CENTRE) <= _RADIUS
    beside = up | np.roll(up, 1) | np.roll(up, -1)
    line = np.where(beside, _pulled_in(points), complex(np.nan, np.nan))
    # One NaN is enough for each break.
    return np.asarray(line[np.isfinite(line) | np.roll(np.isfinite(line), 1)])


def _pulled_in(points: Points) -> Points:
    """Points below the horizon are moved straight up to it."""
    with np.errstate(invalid="ignore"):
        return _CENTRE + (points - _CENTRE) / np.maximum(np.abs(points - _CENTRE) / _RADIUS, 1)


def _milky_way(project: _Dome) -> Iterator[tg.Area]:
    pole = project(_GALACTIC_POLE)[0]
    for level, grey in zip(atlas.milky_way(), _MILKY_WAY_GREYS, strict=True):
        ends = np.cumsum([ring.shape[1] for ring in level])
        rings = np.split(project(np.hstack(level)), ends[:-1])
        # If the point underfoot is in the Milky Way, the projection turns it inside out.
        inside_out = sum(_turns(ring, pole) for ring in rings) % 2
        seen = [
            _within_horizon(ring)
            for ring in rings
            if (np.abs(ring - _CENTRE) < _RADIUS).any() or _turns(ring, _CENTRE)
        ]
        if inside_out:
            seen.append(_CENTRE + _RADIUS * _ROUND)
        if seen:
            outline = np.concatenate([np.append(ring, complex(np.nan, np.nan)) for ring in seen])
            yield tg.Area(outline.real, outline.imag, grey=grey)


def _turns(ring: Points, point: complex) -> int:
    """How many times a closed ring goes round a point."""
    steps = np.angle((ring[1:] - point) / (ring[:-1] - point))
    return round(float(steps.sum()) / (2 * np.pi))


def _within_horizon(ring: Points) -> Points:
    """A ring with its hidden part laid along the horizon, in steps of a degree or two."""
    offsets = _pulled_in(ring) - _CENTRE
    distance, bearing = np.abs(offsets), np.unwrap(np.angle(offsets))
    hidden = np.abs(ring - _CENTRE) > _RADIUS
    pieces = np.where(hidden[1:] & hidden[:-1], np.abs(np.diff(np.degrees(bearing))) // 2 + 1, 1)
    run = np.append(0, np.cumsum(pieces))
    steps = np.arange(run[-1] + 1)
    turn = np.exp(1j * np.interp(steps, run, bearing))
    return np.asarray(_CENTRE + np.interp(steps, run, distance) * turn)


def _height(point: complex) -> float:
    """The altitude of a point of the map, in degrees."""
    return float(90 - 3 * np.degrees(np.arctan(_TAN_30 * abs(point - _CENTRE) / _RADIUS)))


def _inward(point: complex) -> complex:
    return _CENTRE - point or 1


def _name_planets(lettering: tg.Lettering, places: Mapping[str, complex]) -> list[tg.Line]:
    """Name every planet. One in a crowd is named from further off, with a line to it."""
    leaders = []
    for planet, point in places.items():
        name, gap = tg.body_name(planet), drawing.PLANET_RADIUS + 1.5
        if not lettering.near(point, name, _inward(point), gap, face="bold"):
            leaders.append(drawing.name_point(lettering, point, name, _inward(point), gap))
    return leaders


def _name_stars(lettering: tg.Lettering, project: _Dome, stars: list[sky.Star]) -> None:
    for star, point in zip(stars, project(atlas.directions(stars)).tolist(), strict=True):
        if _height(point) > 2:
            gap = float(drawing.star_radius(star.magnitude or 0.0, FAINTEST)) + 1.5
            for further in (0.0, 2.0, 4.0):
                if lettering.near(point, tg.body_name(star), 1, gap + further, face="italic"):
                    break


def named_stars(stars: atlas.Stars) -> list[sky.Star]:
    """The stars that a map names, brightest first."""
    return [
        star
        for star in stars.named
        if (star.magnitude or 0.0) <= _NAMED_MAGNITUDE or star.name == "Polaris"
    ]


def _name_constellations(
    lettering: tg.Lettering, project: _Dome, constellations: list[atlas.Constellation]
) -> None:
    """Each name stands within its constellation's bounds, as near as may be to its middle."""
    for each in constellations:
        middle = project(each.centre)[0]
        if _height(middle) < _LOWEST_NAMED[each.rank]:
            continue
        places = project(each.within)
        places = places[np.abs(places - _CENTRE) < _RADIUS]
        name = tg.local(sky.constellation_name(each.code))
        # Capitals mark the constellations that a beginner should learn first.
        for text in (name.upper(), name) if each.rank == 1 else (name,):
            if lettering.among(places, text, _COST_OF_STRAYING * np.abs(places - middle), grey=0.2):
                break


def _landmarks(lettering: tg.Lettering, project: _Dome) -> Iterator[tg.Circle]:
    for name, place in atlas.LANDMARKS.items():
        point = complex(project(sky.direction(*np.array(place)[:, None]))[0])
        if _height(point) > 10 and lettering.near(point, name, 1j, 4.0, face="italic"):
            drawing.keep_clear(lettering, np.array([point]), _LANDMARK_RADIUS + 0.5)
            yield tg.Circle(point.real, point.imag, _LANDMARK_RADIUS, weight=0.5, dash=(0.6, 1.0))


def _compass(site: sky.Site) -> Iterator[tg.Shape]:
    """A dark band round the horizon. Each point reads upright when it is turned to the foot."""
    band = np.concatenate([(_RADIUS + _BAND) * _ROUND, [complex(np.nan, np.nan)], _RADIUS * _ROUND])
    yield tg.Area(_CENTRE.real + band.real, _CENTRE.imag + band.imag, grey=0.2)
    north = 1j if site.latitude >= 0 else -1j
    for azimuth in range(0, 360, 45):
        # Seen from below, azimuth grows anticlockwise.
        outward = north * np.exp(1j * np.radians(azimuth))
        foot = _CENTRE + outward * (_RADIUS + _BAND / 2 + 2.5)
        cardinal = azimuth % 90 == 0
        text = tg.local(tg.compass_point(azimuth, words=cardinal)).upper()
        angle = float(np.angle(outward * 1j, deg=True))
        face: Face = "bold" if cardinal else "regular"
        yield tg.Label(
            foot.real, foot.imag, text, size=drawing.KEY_TYPE, face=face, angle=angle, grey=1.0
        )
