"""Transits of Mercury and Venus across the Sun."""

from dataclasses import dataclass
from typing import Any

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, find_angles
from tablegen_phenomena.approach import SUBJECT, contacts, nearest

_PLANETS = {"mercury": "Mercury", "venus": "Venus"}
_IN_FULL = {"mercury": "Transit of Mercury", "venus": "Transit of Venus"}
_CONTACTS = {
    "contact1": "Ingress, outer",
    "contact2": "Ingress, inner",
    "middle": "Least distance",
    "contact3": "Egress, inner",
    "contact4": "Egress, outer",
}
_ANGLE = tg.Fixed(1, period=360)
_NONE = tg.Missing.NOT_APPLICABLE
_MOST_DRAWN = 8


class Options(tg.SpanOptions, tg.SiteOptions):
    pass


@dataclass(frozen=True)
class Transit:
    """TT and position angle at each of `_CONTACTS`, NaN where there is none, and the least
    distance in degrees."""

    planet: str
    tt: Floats
    angles: Floats
    distance: float


@tg.table(
    "transits",
    title="Transits of Mercury and Venus",
    subject=SUBJECT,
    example={"start": "2003-01-01", "stop": "2004-12-31", "lat": 48.84, "lon": 2.34},
)
def transits(options: Options) -> tg.Table:
    """Transits of Mercury and Venus across the Sun's disc.

    At the outer contacts the planet's disc touches the Sun's from outside, and at the inner ones
    from inside; a transit that only grazes the limb has no inner contacts. Position angles are
    counted at the Sun's centre, from the north through the east.
    """
    near = {planet: _conjunctions(options, planet) for planet in _PLANETS}
    found = _transits(options, near, None)
    contents: list[tg.Part | tg.Figure] = [_geocentric(options, found)]
    if options.site:
        local = _local(options, _transits(options, near, options.site), options.site)
        contents.append(local if found or len(local) else local.but(only="data"))
    if 0 < len(found) <= _MOST_DRAWN:
        contents.append(_chords(options, found))
    return tg.Table(
        *contents,
        title=tg.say("Transits of Mercury and Venus, {period}", period=options.period),
        subtitle=tg.say("In {clock}", clock=options.clock),
        sources=options.sources,
    )


def _conjunctions(options: Options, planet: str) -> Floats:
    """The inferior conjunctions at which the planet is less than half a degree from the Sun."""

    def seen_from(origin: str, body: str, tt: Floats) -> sky.Place:
        return sky.Place(options.sky.position(body, tt) - options.sky.position(origin, tt))

    def lead(tt: Floats) -> Floats:
        return seen_from("sun", planet, tt).longitude - seen_from("sun", "earth", tt).longitude

    tt, _ = find_angles(lead, options.sky.grid(*options.span, 20.0), 360.0, 1e-3)
    return tt[seen_from("earth", planet, tt).separation(seen_from("earth", "sun", tt)) < 0.5]


def _transits(options: Options, near: dict[str, Floats], site: sky.Site | None) -> list[Transit]:
    start, stop = options.span
    found = (t for planet in near for t in _circumstances(options.sky, planet, near[planet], site))
    return sorted((t for t in found if start <= t.tt[2] < stop), key=lambda t: t.tt[2])


def _circumstances(
    ephemeris: sky.Sky, planet: str, about: Floats, site: sky.Site | None
) -> list[Transit]:
    def places(tt: Floats) -> tuple[sky.Place, sky.Place]:
        return ephemeris.place("sun", tt, site), ephemeris.place(planet, tt, site)

    def gap(tt: Floats, side: int) -> Floats:
        sun, disc = places(tt)
        radii = sun.semidiameter(sky.RADIUS_KM["sun"]), disc.semidiameter(sky.RADIUS_KM[planet])
        return sun.separation(disc) - radii[0] - side * radii[1]

    middle = nearest(lambda tt, _: sky.Place.separation(*places(tt)), about, 0.3)
    outer = contacts(lambda tt, _: gap(tt, 1), middle, 0.3)
    inner = contacts(lambda tt, _: gap(tt, -1), middle, 0.3)
    tt = np.array([outer[0], inner[0], middle, inner[1], outer[1]])
    sun, disc = places(np.where(np.isnan(tt), middle, tt))
    angles = np.where(np.isnan(tt), np.nan, sun.position_angle(disc))
    distance = sun.separation(disc)[2]
    return [
        Transit(planet, tt[:, n], angles[:, n], distance[n])
        for n in np.flatnonzero(~np.isnan(outer[0]))
    ]


def _geocentric(options: Options, found: list[Transit]) -> tg.Part:
    tt, angles = _stacked(found)
    instants, clock = options.clock.instants, tg.When("hms", date=False)
    columns = []
    for row, (key, heading) in enumerate(_CONTACTS.items()):
        if key != "middle":
            common: dict[str, Any] = {"group": heading, "missing": _NONE}
            columns += [
                tg.Column(f"{key}_time", "Time", instants(tt[:, row]), clock, **common),
                tg.Column(f"{key}_position_angle_deg", "P", angles[:, row], _ANGLE, **common),
            ]
    distances = np.array([3600 * each.distance for each in found])
    return tg.Part(
        tg.Column("time", "Middle", instants(tt[:, 2]), tg.When("hms", year=True)),
        tg.Column(
            "planet", "Planet", [each.planet for each in found], tg.Text(_PLANETS, in_full=_IN_FULL)
        ),
        tg.Column("separation_arcsec", "Least distance", distances, tg.Fixed(1)),
        tg.Column("position_angle_deg", "P", angles[:, 2], _ANGLE, only="data"),
        *columns,
        tg.Column(
            "duration_s", "Duration", 86_400 * (tt[:, 4] - tt[:, 0]), tg.Time("hm"), only="data"
        ),
        name="geocentric",
        title="From the centre of the Earth" if found else "",
        notes=tg.Note("P is the position angle.", "*position_angle_deg").then(
            "A contact may fall on the day before or after the middle.", "contact?_time"
        ),
        form=tg.Rows(arguments=2),
        events="planet",
        empty="There is no transit of Mercury or Venus in this span.",
    )


def _local(options: Options, found: list[Transit], site: sky.Site) -> tg.Part:
    tt, angles = _stacked(found)
    transit, contact = np.nonzero(~np.isnan(tt))
    tt, angles = tt[transit, contact], angles[transit, contact]
    altitude, azimuth = sky.horizontal(options.sky, options.sky.place("sun", tt), site)
    return tg.Part(
        tg.Column("time", "Date", options.clock.instants(tt), tg.When("hms", year=True)),
        tg.Column("planet", "Planet", [found[n].planet for n in transit], tg.Text(_PLANETS)),
        tg.Column("event", "Phase", [list(_CONTACTS)[n] for n in contact], tg.Text(_CONTACTS)),
        tg.Column("position_angle_deg", "Position angle", angles, _ANGLE),
        tg.Column("altitude_deg", "Altitude", altitude, tg.Fixed(1, signed=True), group="Sun"),
        tg.Column("azimuth_deg", "Azimuth", azimuth, _ANGLE, group="Sun"),
        name="local",
        title=tg.say("At {site}", site=site),
        notes=tg.Note(
            "A phase at which the Sun’s altitude is below zero cannot be seen there.",
            "altitude_deg",
        ),
        form=tg.Rows(block="year"),
        empty="From this site the planet misses the Sun.",
    )


def _stacked(found: list[Transit]) -> tuple[Floats, Floats]:
    """The times and the angles, as (transit, contact)."""
    both = np.array([(each.tt, each.angles) for each in found]).reshape(len(found), 2, 5)
    return both[:, 0], both[:, 1]


def _chords(options: Options, found: list[Transit]) -> tg.Figure:
    """The Sun's disc with each planet's path over it."""
    x, y, radius = 190.0, 112.0, 95.0
    shapes: list[tg.Shape] = [tg.Circle(x, y, radius, fill=0.95, weight=0.7)]
    for azimuth, east, north in ((0, 0, 1), (180, 0, -1), (90, 1, 0), (270, -1, 0)):
        letter = tg.compass_point(azimuth)
        shapes.append(tg.Label(x - east * (radius - 8), y + north * (radius + 8) - 3, letter))
    taken: list[tuple[float, float]] = []
    for each in found:
        ends = np.radians(each.angles[[0, 4]])
        xs, ys = x - radius * np.sin(ends), y + radius * np.cos(ends)
        shapes += [tg.Line(xs, ys, weight=0.7), tg.Circle(xs[0], ys[0], 1.6, fill=0.0)]
        # The label goes at whichever end has room.
        for side, height in ((-1, ys[0]), (1, ys[1])):
            if all(side != other or abs(height - level) > 9 for other, level in taken):
                taken.append((side, height))
                year = str(options.clock.instants(each.tt[2:3]).local[0])[:4]
                edge = x + side * (radius + 8)
                name = tg.say("{planet}, {year}", planet=tg.body_name(each.planet), year=year)
                start = xs[int(side > 0)] + 3 * side
                shapes.append(tg.Line([start, edge], [height] * 2, weight=0.3, dash=(0.5, 1.5)))
                align: Any = "left" if side > 0 else "right"
                shapes.append(tg.Label(edge + 3 * side, height - 2.5, name, align=align))
                break
    caption = "The paths as seen from the centre of the Earth. The dot marks the ingress."
    return tg.Figure(2 * x, 2 * y, shapes, caption=caption, name="chords")
