"""The ephemeris of a comet or a minor planet, from its elements."""

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats
from tablegen.sky.twobody import to_equator
from tablegen_orbits.body import NEAR_EARTH_AU, SmallBody, date_text
from tablegen_orbits.element_tables import element_columns
from tablegen_orbits.ephemeris_options import Options

_FAR_DAYS = 365.25
_TENTHS = tg.Fixed(1, leading=False)
_ENCKE = {
    "object": "2P/Encke",
    "q": 0.339450,
    "e": 0.846983,
    "i": 11.3392,
    "node": 334.0148,
    "peri": 187.2837,
    "perihelion": "2023-10-22.5325",
    "epoch": "2024-09-07",
    "h": 11.5,
    "k": 6,
}


@tg.table(
    "orbit-ephemeris",
    title="Ephemeris from elements",
    subject="Orbits",
    example=_ENCKE | {"start": "2024-08-01", "stop": "2024-08-31"},
)
def orbit_ephemeris(options: Options) -> tg.Table:
    """The places, distances and magnitude of a comet or a minor planet, from its elements.

    Astrometric places allow for the time that light takes, and are referred to the equator and
    equinox of J2000, so they can be plotted on a chart or compared with a catalogue of stars.
    Apparent places also include aberration and are referred to the true equator and equinox of
    date. The distances and the phase angle are those at which the light left the body. The
    elongation is the apparent angle from the Sun: east in the evening sky, west in the morning sky.

    The body is taken to move about the Sun alone. The planets draw it away from that path, so the
    places are best near the epoch of the elements and may be minutes of arc out after a year or
    two. A comet's magnitude is a rough forecast.
    """
    body, tt, site = options.body(), options.tt, options.site
    seen = options.sky.astrometric(body.orbit, tt, site)
    apparent, sun = (options.sky.place(each, tt, site) for each in (body.orbit, "sun"))
    place = apparent if options.apparent else seen
    left = tt - seen.distance / sky.LIGHT_AU_PER_DAY
    from_sun = sky.Place(to_equator(body.orbit.state(left)[0]))
    phase = from_sun.separation(seen)
    east = (apparent.longitude - sun.longitude) % 360 < 180
    columns = [
        options.column,
        *tg.ra_dec(place, 1, differences=1),
        _distance("distance_au", "from Earth, d", seen.distance),
        _distance("radius_au", "from Sun, r", from_sun.distance),
        *_at_sight("elongation_deg", "Elong.", apparent.separation(sun)),
        tg.Column(
            "side",
            "",
            np.where(east, "E", "W"),
            joined=True,
            lone_heading="Side",
            meaning="East (E) or west (W) of the Sun",
        ),
        tg.Column("phase_angle_deg", "Phase\nangle", phase, _TENTHS),
    ]
    if body.law is not None:
        magnitude = body.law(seen.distance, from_sun.distance, phase)
        columns += _at_sight("magnitude", "Mag.", magnitude)
    if site is not None:
        altitude, azimuth = sky.horizontal(options.sky, options.sky.place(body.orbit, tt), site)
        columns += [
            tg.Column("altitude_deg", "Alt.", altitude, tg.Fixed(1, signed=True, leading=False)),
            tg.Column("azimuth_deg", "Az.", azimuth, tg.Fixed(1, period=360, leading=False)),
        ]
    cautions = _cautions(body, tt[: options.rows], seen.distance)
    for caution in cautions:
        tg.warn(caution)
    title = (
        "Apparent place, true equator and equinox of date"
        if options.apparent
        else "Astrometric place, equator and equinox of J2000"
    )
    return tg.Table(
        tg.Part(*columns, name="place", title=title, form=options.form, spare=options.spare),
        tg.Part(*element_columns([body]), name="elements", only="data"),
        title=f"{body.name or 'Ephemeris'}, {options.period}",
        subtitle=f"{f'From {site}' if site else 'Geocentric'}, {options.reckoning}",
        notes=[
            _elements_note(body),
            tg.Note(str(body.law or ""), "magnitude"),
            "The altitude is without refraction." if site else "",
            *cautions,
        ],
        sources=[body.source, *options.sources],
    )


def _at_sight(key: str, heading: str, values: Floats) -> list[tg.Column]:
    """A reader interpolates tenths at sight, so only the exports have their differences."""
    missing = tg.Missing.OUTSIDE_MODEL
    return [
        tg.Column(key, heading, values, _TENTHS, differences=1, missing=missing, only="data"),
        tg.Column(
            f"printed_{key}", heading, values, _TENTHS, missing=missing, only="page", prints=key
        ),
    ]


def _distance(key: str, heading: str, au: Floats) -> tg.Column:
    return tg.Column(key, heading, au, tg.Fixed(5), differences=1, group="Distance")


def _elements_note(body: SmallBody) -> str:
    orbit = body.orbit
    elements = (
        f"T = {date_text(float(orbit.perihelion), 4)} TT",
        f"q = {orbit.q:.6f} au",
        f"e = {orbit.e:.6f}",
        f"ω = {orbit.argument:.4f}°",
        f"Ω = {orbit.node:.4f}°",
        f"i = {orbit.inclination:.4f}° (J2000)",
    )
    epoch = "" if body.epoch is None else f" for {date_text(body.epoch)}"
    listed = ", ".join(element.replace(" ", "\u00a0") for element in elements)
    return f"Two-body motion, without perturbations, from elements{epoch}: {listed}."


def _cautions(body: SmallBody, tt: Floats, distance: Floats) -> list[str]:
    found = []
    epoch = float(body.orbit.perihelion) if body.epoch is None else body.epoch
    if (days := np.abs(tt - epoch).max()) > _FAR_DAYS:
        since = "the epoch of the elements"
        if body.epoch is None:
            since = "perihelion, which is taken as the epoch"
        found.append(
            f"The table reaches {days / 365.25:.1f} years from {since}: perturbations may put "
            "the places out by minutes of arc, or more. Elements for a nearer epoch are better."
        )
    if distance.min() < NEAR_EARTH_AU:
        found.append(
            f"The body comes within {NEAR_EARTH_AU} au of the Earth, whose attraction is left out."
        )
    return found
