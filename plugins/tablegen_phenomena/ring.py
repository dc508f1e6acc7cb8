"""The aspect of Saturn's ring."""

from functools import partial

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, find_zeros
from tablegen_phenomena.approach import SUBJECT

_OUTER_ARCSEC = 375.35  # The whole axis of the outer edge, at 1 au.
_INNER_RATIO = 0.665
_SOURCE = "Saturn’s pole: IAU (2015). Outer edge of the ring: 375.35″ at unit distance."
_AXES = {"major": tg.say("major", context="axis"), "minor": tg.say("minor", context="axis")}
_CROSSINGS = {
    "earth_south": "The Earth passes to the south of the plane",
    "earth_north": "The Earth passes to the north of the plane",
    "sun_south": "The Sun passes to the south of the plane",
    "sun_north": "The Sun passes to the north of the plane",
}


class Options(tg.SeriesOptions, step="10d"):
    pass


@tg.table("saturn-ring", title="Saturn’s ring", subject=SUBJECT, example={"year": 2025})
def saturn_ring(options: Options) -> tg.Table:
    """The axes and the tilt of Saturn's ring, and the passages through its plane.

    The axes are whole axes of the outer edge of the ring, and of the inner edge of its bright part.
    P is the position angle of the northern half of the minor axis, positive to the east. The
    elevations of the Earth and the Sun over the plane of the ring are positive to the north. The
    ring disappears when either is zero, and shows its dark face while their signs differ.
    """
    tt = options.tt
    place = options.sky.place("saturn", tt)
    earth, sun = (_elevation(options.sky, body, tt) for body in ("earth", "sun"))
    angle = place.position_angle(sky.Place(sky.rotate(sky.to_date(tt), _pole(tt)), tt))
    major = _OUTER_ARCSEC / place.distance
    axes = [
        tg.Column(f"{edge}_{name}_arcsec", _AXES[name], ratio * axis, tg.Fixed(2), group=group)
        for edge, group, ratio in (
            ("outer", "Outer axes", 1.0),
            ("inner", "Inner axes", _INNER_RATIO),
        )
        for name, axis in (("major", major), ("minor", major * np.abs(np.sin(np.radians(earth)))))
    ]
    style = tg.Fixed(3, signed=True)
    crossings = _crossings(options)
    aspect = tg.Part(
        options.column,
        *axes,
        tg.Column("position_angle_deg", "P", tg.numeric.wrap(angle), style, differences=1),
        tg.Column("earth_elevation_deg", "Earth", earth, style, differences=1, group="Elevation"),
        tg.Column("sun_elevation_deg", "Sun", sun, style, differences=1, group="Elevation"),
        name="aspect",
        notes=() if len(crossings) else crossings.empty,
        form=options.form,
        spare=options.spare,
    )
    return tg.Table(
        aspect,
        crossings if len(crossings) else crossings.but(only="data"),
        title=tg.say("Saturn’s ring, {period}", period=options.period),
        subtitle=tg.say("Geocentric, {reckoning}", reckoning=options.reckoning),
        sources=[*options.sources, _SOURCE],
    )


def _pole(tt: Floats) -> Floats:
    """Saturn's north pole on the ICRS."""
    centuries = tt / 36525
    return sky.direction(40.589 - 0.036 * centuries, 83.537 - 0.004 * centuries)


def _elevation(ephemeris: sky.Sky, body: str, tt: Floats) -> Floats:
    """A body's latitude over the ring, when the light left it that reaches the Earth at `tt`."""
    earth = ephemeris.position("earth", tt)
    delay = sky.length(ephemeris.position("saturn", tt) - earth) / sky.LIGHT_AU_PER_DAY
    towards = ephemeris.position(body, tt) - ephemeris.position("saturn", tt - delay)
    return 90 - sky.Place(towards).separation(sky.Place(_pole(tt)))


def _crossings(options: Options) -> tg.Part:
    grid = options.sky.grid(*options.span, 10.0)
    times, names = [], []
    for body in ("earth", "sun"):
        found = find_zeros(partial(_elevation, options.sky, body), grid, 1e-5)
        times.append(found.x)
        names += [f"{body}_{'north' if rising else 'south'}" for rising in found.rising]
    tt, names = sky.Events.within(np.concatenate(times), names, *options.span)
    apart = options.sky.place("saturn", tt).separation(options.sky.place("sun", tt))
    return tg.Part(
        tg.Column("time", "Date", options.clock.instants(tt), tg.When("h", year=True)),
        tg.Column("event", "Event", names, tg.Text(_CROSSINGS)),
        tg.Column("elongation_deg", "Elongation", apart, tg.Fixed()),
        name="crossings",
        title="Passages through the plane of the ring",
        notes="The place of the pole leaves these uncertain by some hours.",
        empty="Neither the Earth nor the Sun passes through the plane of the ring in this span.",
    )
