"""A body's oppositions, and its closest approaches to the Earth."""

from collections.abc import Callable

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags, Floats, solve
from tablegen.sky.twobody import to_equator

_STEP_DAYS = 2.0
# Within this distance, in au, an approach is also printed in kilometres.
_CLOSE_AU = 0.05
_TENTHS = tg.Fixed(1, leading=False)
_AU = tg.Fixed(5, leading=False)
_EVENTS = tg.Text(
    {"opposition": "Opposition", "approach": "Closest approach", "collision": "Collision"}
)


def oppositions(options: tg.SpanOptions, body: sky.SmallBody) -> tg.Part:
    """When the apparent longitudes of the body and of the Sun differ by 180°."""
    heavens = options.sky

    def from_sun(tt: Floats) -> Floats:
        ahead = heavens.place(body.orbit, tt).longitude - heavens.place("sun", tt).longitude
        return np.asarray(np.radians(ahead))

    tt, _ = _zeros(lambda tt: np.sin(from_sun(tt)), options, body)
    tt = tt[np.cos(from_sun(tt)) < 0] if len(tt) else tt
    seen = heavens.astrometric(body.orbit, tt)
    radius = body.sunlight(seen, tt).distance
    return tg.Part(
        _dates(options, tt),
        tg.Column("event", "Event", ["opposition"] * len(tt), _EVENTS, only="data"),
        *_place(seen),
        tg.Column("distance_au", "from Earth, d", seen.distance, _AU, group="Distance"),
        tg.Column("radius_au", "from Sun, r", radius, _AU, group="Distance"),
        *_aspect(heavens, body, tt),
        name="oppositions",
        title="Oppositions",
        empty="There is no opposition in this span.",
        form=tg.Rows(folds=1),
    )


def approaches(options: tg.SpanOptions, body: sky.SmallBody) -> tg.Part:
    """Each least distance from the centre of the Earth, and any fall on its surface."""
    heavens = options.sky

    def from_earth(tt: Floats) -> tuple[Floats, Floats]:
        position, velocity = map(to_equator, body.orbit.state(tt))
        return (
            position + heavens.position("sun", tt) - heavens.position("earth", tt),
            velocity + heavens.velocity("sun", tt) - heavens.velocity("earth", tt),
        )

    tt, receding = _zeros(lambda tt: np.sum(np.multiply(*from_earth(tt)), axis=0), options, body)
    tt = tt[receding]
    events = ["approach"] * len(tt)
    impact = body.impact(options.span[1])
    if impact is not None and impact.body == "earth" and impact.tt >= options.span[0]:
        tt, events = np.append(tt, impact.tt), [*events, "collision"]
    distance, speed = map(sky.length, from_earth(tt))
    return tg.Part(
        _dates(options, tt),
        tg.Column("event", "Event", events, _EVENTS, only=None if impact else "data"),
        *_place(heavens.astrometric(body.orbit, tt)),
        *_distances(distance),
        tg.Column(
            "speed_km_per_s",
            "Speed,\nkm/s",
            speed * sky.AU_KM / 86_400,
            tg.Fixed(2, leading=False),
            meaning="The speed relative to the Earth",
        ),
        *_aspect(heavens, body, tt),
        name="approaches",
        title="Closest approaches to the Earth",
        empty="The distance from the Earth has no minimum in this span.",
        form=tg.Rows(folds=1),
    )


def _distances(au: Floats) -> list[tg.Column]:
    """Kilometres are exported for every approach, but are printed only for a close one."""
    close, whole = au < _CLOSE_AU, tg.Fixed(0, leading=False)
    style = tg.Fixed(7 if close.any() else 5, leading=False)
    columns = [
        tg.Column("distance_au", "Distance", au, style, meaning="The least distance, in au"),
        tg.Column(
            "distance_km",
            "Distance",
            au * sky.AU_KM,
            whole,
            only="data",
            meaning="The least distance, in kilometres",
        ),
    ]
    printed = tg.Column(
        "printed_distance_km",
        "Distance",
        np.where(close, au * sky.AU_KM, np.nan),
        whole,
        missing=tg.Missing.NOT_APPLICABLE,
        only="page",
        prints="distance_km",
    )
    return [*columns, printed] if close.any() else columns


def _zeros(
    function: Callable[[Floats], Floats], options: tg.SpanOptions, body: sky.SmallBody
) -> tuple[Floats, Flags]:
    """Where a function changes sign before any collision, and whether it rises there."""
    start, stop = options.span
    if impact := body.impact(stop):
        stop = max(start, impact.tt)
    grid = np.append(np.arange(start, stop, _STEP_DAYS), stop)
    if isinstance(body.orbit, sky.PerturbedOrbit):
        grid = np.union1d(grid, body.orbit.paths.grid(start, stop))
    positive = function(grid) > 0
    before = np.flatnonzero(positive[:-1] != positive[1:])
    roots = solve(lambda tt, _: function(tt), grid[before], grid[before + 1])
    return roots, positive[before + 1]


def _dates(options: tg.SpanOptions, tt: Floats) -> tg.Column:
    return tg.Column("time", "Date", options.clock.instants(tt), tg.When("hm", year=True))


def _place(seen: sky.Place) -> list[tg.Column]:
    ra, dec = tg.ra_dec(seen)
    return [
        ra.but(style=tg.Time("hm", 1, wrap=True, leading=False), heading="R.A."),
        dec.but(style=tg.Angle("dm", 0, signed=True, leading=False), heading="Dec."),
    ]


def _aspect(heavens: sky.Sky, body: sky.SmallBody, tt: Floats) -> list[tg.Column]:
    elongation = heavens.place(body.orbit, tt).separation(heavens.place("sun", tt))
    columns = [tg.Column("elongation_deg", "Elong.", elongation, _TENTHS)]
    if body.law is not None:
        magnitude, missing = body.magnitude(heavens, tt), tg.Missing.OUTSIDE_MODEL
        columns.append(tg.Column("magnitude", "Mag.", magnitude, _TENTHS, missing=missing))
    return columns
