"""The ephemeris for physical observations: which way a body's axis leans, and what faces us."""

from typing import Any, Literal

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats, wrap
from tablegen_physical import carrington
from tablegen_physical.globe import Globe
from tablegen_physical.rotation import JUPITER_SYSTEMS

_SIGNED = tg.Fixed(2, signed=True, leading=False)
_ROUND = tg.Fixed(2, period=360, leading=False)
_AXIS = "Position angle of the north pole"
_CENTRAL = "Central meridian"


class Options(tg.SeriesOptions):
    body: Literal["sun", "moon", "mars", "jupiter"] = tg.option("sun", "the body")


@tg.table(
    "physical",
    title="Physical ephemeris",
    subject="Planets",
    example={"body": "mars", "start": "2027-02-01", "stop": "2027-02-28"},
)
def physical(options: Options) -> tg.Table:
    """The axis and the middle of the disc of the Sun, the Moon, Mars or Jupiter.

    The axis is the position angle of the body's north pole, from the north of the sky through
    east. The latitude and longitude are those of the middle of the disc, as it is seen from the
    Earth's centre at the time given.

    [if carrington_rotation, rotations] On the Sun they are called P, B₀ and L₀. A Carrington
    rotation begins when L₀ is zero.

    [if colongitude_deg] On the Moon they are the libration. A positive longitude shows more of
    the limb near Mare Crisium, and a positive latitude more of the north. The Sun's colongitude
    is the west longitude at which it is rising: about 0° at first quarter, and 90° at full Moon.

    [if diameter_arcsec, system_*] On a planet, latitudes are planetographic and longitudes grow
    westward. [if system_*] Jupiter's System I is for the clouds near its equator, System II for
    the others, and System III turns with its magnetic field.
    """
    body = options.body
    globe = Globe(options.sky, body, options.tt)
    columns = {"sun": _sun, "moon": _moon, "mars": _mars, "jupiter": _jupiter}[body](options, globe)
    disc = tg.Part(options.column, *columns, name="disc", form=options.form, spare=options.spare)
    titles = {
        "sun": tg.say("The Sun’s disc, {period}", period=options.period),
        "moon": tg.say("The Moon’s libration, {period}", period=options.period),
        "mars": tg.say("The disc of Mars, {period}", period=options.period),
        "jupiter": tg.say("The disc of Jupiter, {period}", period=options.period),
    }
    return tg.Table(
        disc,
        *([_rotations(options)] if body == "sun" else []),
        title=titles[body],
        subtitle=tg.say("Geocentric, {reckoning}", reckoning=options.reckoning),
        notes=_NOTES[body],
        sources=(*options.sources, "Rotation elements: IAU (Archinal and others, 2011 and 2018)."),
    )


# The mean hourly motions are the sidereal ones less the mean motion in orbit.
_NOTES: dict[str, list[str]] = {
    "sun": [tg.Note("L₀ falls by 0.55° an hour.", "earth_lon_deg")],
    "moon": [
        tg.Note("The axis is from the north of J2000, as on a star chart.", "axis_deg"),
        tg.Note("The colongitude grows by 0.51° an hour.", "colongitude_deg"),
    ],
    "mars": [
        tg.Note("The central meridian grows by 14.6° an hour.", "earth_lon_deg"),
        tg.Note("Its differences leave out whole turns.", "earth_lon_deg"),
    ],
    "jupiter": [
        tg.Note("System I grows by 36.58° an hour.", "system_1_deg"),
        tg.Note("Systems II and III grow by 36.26° an hour.", "system_2_deg", "earth_lon_deg"),
        tg.Note(
            "The meridians are those of the whole disc, and their differences leave out whole "
            "turns.",
            "system_*",
            "earth_lon_deg",
        ),
    ],
}


def _angle(key: str, heading: str, degrees: Floats, style: tg.Fixed, **more: Any) -> tg.Column:
    differences = 0 if more.get("only") else 1
    return tg.Column(key, heading, degrees, style, differences=differences, **more)


def _sun(options: Options, globe: Globe) -> list[tg.Column]:
    middle = globe.under_earth()
    return [
        _angle("axis_deg", "P", wrap(globe.axis()), _SIGNED, meaning=_AXIS),
        _angle("earth_lat_deg", "B₀", middle.latitude, _SIGNED, meaning="Latitude of the middle"),
        _angle("earth_lon_deg", "L₀", middle.east, _ROUND, meaning="Longitude of the middle"),
        tg.Column(
            "carrington_rotation",
            "Rotation",
            carrington.rotation_number(options.tt, middle.east),
            tg.Fixed(3, leading=False),
            only="data",
            meaning="Carrington’s number of the rotation, with the fraction that has passed",
        ),
    ]


def _rotations(options: Options) -> tg.Part:
    tt, numbers = carrington.beginnings(options.sky, *options.span)
    return tg.Part(
        tg.Column("time", "Begins", options.clock.instants(tt), tg.When("hm")),
        tg.Column("rotation", "Rotation", numbers, tg.Fixed(leading=False)),
        name="rotations",
        title="Carrington rotations",
        events="rotation",
        empty="No rotation begins in this span.",
    )


def _moon(options: Options, globe: Globe) -> list[tg.Column]:
    middle, noon = globe.under_earth(), globe.under_sun()
    return [
        _angle("axis_deg", "Axis", globe.axis_j2000(), _ROUND, meaning=_AXIS),
        _angle("earth_lat_deg", "Lat.", middle.latitude, _SIGNED, group="Libration"),
        _angle("earth_lon_deg", "Long.", wrap(middle.east), _SIGNED, group="Libration"),
        _angle("colongitude_deg", "Colong.", (90.0 - noon.east) % 360, _ROUND, group="Sun"),
        tg.Column("sun_lat_deg", "Lat.", noon.latitude, _SIGNED, group="Sun"),
        _angle(
            "axis_of_date_deg", "Axis, from the north of date", globe.axis(), _ROUND, only="data"
        ),
        _lit_fraction(options),
    ]


def _mars(options: Options, globe: Globe) -> list[tg.Column]:
    west = -globe.under_earth().east % 360
    return _planet(options, globe, _angle("earth_lon_deg", "Central\nmeridian", west, _ROUND))


def _jupiter(options: Options, globe: Globe) -> list[tg.Column]:
    middle, noon = globe.under_earth(), globe.under_sun()
    prime = {n: start + daily * globe.emitted for n, (start, daily) in JUPITER_SYSTEMS.items()}
    west = {n: (prime[n] - prime[3] - middle.east) % 360 for n in prime}
    # One limb is in shadow, so the middle of what is lit lies a little towards the Sun.
    phase = np.radians(wrap(middle.east - noon.east))
    shift = np.degrees(np.sign(phase) * np.sin(phase / 2) ** 2)
    lit = {"group": "Central meridian of the lit disc", "only": "data"}
    return _planet(
        options,
        globe,
        _angle("system_1_deg", "System I", west[1], _ROUND, group=_CENTRAL),
        _angle("system_2_deg", "System II", west[2], _ROUND, group=_CENTRAL),
        _angle("earth_lon_deg", "System III", west[3], _ROUND, group=_CENTRAL),
        _angle("lit_system_1_deg", "System I", (west[1] + shift) % 360, _ROUND, **lit),
        _angle("lit_system_2_deg", "System II", (west[2] + shift) % 360, _ROUND, **lit),
    )


def _planet(options: Options, globe: Globe, *meridians: tg.Column) -> list[tg.Column]:
    body, noon = options.body, globe.under_sun()
    middle = globe.under_earth()
    diameter = 2 * 3600 * options.sky.place(body, options.tt).semidiameter(sky.RADIUS_KM[body])
    return [
        _angle("axis_deg", "Axis", globe.axis(), _ROUND, meaning=_AXIS),
        _angle("earth_lat_deg", "Central\nlatitude", middle.latitude, _SIGNED),
        *meridians,
        _angle(
            "earth_centric_lat_deg", "Planetocentric latitude", middle.centric, _SIGNED, only="data"
        ),
        _angle("sun_lat_deg", "Latitude under the Sun", noon.latitude, _SIGNED, only="data"),
        _angle("sun_lon_deg", "Longitude under the Sun", -noon.east % 360, _ROUND, only="data"),
        tg.Column(
            "diameter_arcsec",
            "Diam.",
            diameter,
            tg.Fixed(1, leading=False),
            only="data" if body == "jupiter" else None,
            meaning="Equatorial diameter",
        ),
        _lit_fraction(options),
    ]


def _lit_fraction(options: Options) -> tg.Column:
    lit = sky.lit_fraction(options.sky, options.tt, options.body)
    style = tg.Fixed(3, leading=False)
    only: Any = None if options.body == "mars" else "data"
    return tg.Column("lit_fraction", "Lit", lit, style, only=only, meaning="The fraction lit")
