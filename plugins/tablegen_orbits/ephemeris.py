"""The ephemeris of a comet or a minor planet, from its elements."""

from collections.abc import Callable

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats
from tablegen_orbits.element_tables import element_columns
from tablegen_orbits.encounters import approaches, oppositions
from tablegen_orbits.ephemeris_options import Options

_TENTHS = tg.Fixed(1, leading=False)
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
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
    also={"comet": "", "asteroid": "", "minor-planet": "", "close-approaches": "--part approaches"},
)
def orbit_ephemeris(options: Options) -> tg.Table:
    """The places, distances and magnitude of a comet or a minor planet, from its elements.

    [if place] Astrometric places allow for the time that light takes, and are referred to the
    equator and equinox of J2000, so they can be plotted on a chart or compared with a catalogue of
    stars. Apparent places also include aberration and are referred to the true equator and equinox
    of date. The distances and the phase angle are those at which the light left the body. The
    elongation is the apparent angle from the Sun: east in the evening sky, west in the morning sky.

    [if oppositions] At opposition the apparent longitudes of the body and of the Sun differ by
    180°. [if approaches] At a closest approach the true distance from the centre of the Earth is
    least. [if oppositions, approaches] Events are geocentric, and their places are astrometric.

    A note says how the body is taken to move. Perturbed motion is integrated from the epoch of the
    elements, under the pull of the Sun, the planets, the Moon, Ceres, Pallas and Vesta. Two-body
    motion is about the Sun alone, and may be minutes of arc out after a year or two. A comet's
    magnitude is a rough forecast. [help] Elements with an epoch are perturbed, unless you give
    --two-body.
    """
    body, site = options.body(), options.site
    cautions = body.cautions(options.sky, options.tt[: options.rows])
    for caution in cautions:
        tg.warn(caution)

    def events(part: tg.Part) -> tg.Part:
        """A list of events is always exported, but is printed only on request."""
        chosen = not all(tg.wants(options, name) for name in makers)
        return part if options.events or chosen else part.but(only="data")

    makers: dict[str, Callable[[], tg.Part]] = {
        "place": lambda: _places(options, body),
        "elements": lambda: tg.Part(*element_columns([body]), name="elements", only="data"),
        "oppositions": lambda: events(oppositions(options, body)),
        "approaches": lambda: events(approaches(options, body)),
    }
    name = body.name or tg.say("Ephemeris")
    return tg.Table(
        *tg.wanted(options, makers),
        title=tg.say("{name}, {period}", name=name, period=options.period),
        subtitle=_subtitle(options),
        notes=[
            _elements_note(body),
            tg.Note(str(body.law or ""), "magnitude"),
            tg.Note("The altitude is without refraction.", "altitude_deg") if site else "",
            *cautions,
        ],
        sources=[body.source, *options.sources],
    )


def _subtitle(options: Options) -> str:
    if not tg.wants(options, "place"):
        return tg.say("Geocentric, in {clock}", clock=options.clock)
    if options.site is None:
        return tg.say("Geocentric, {reckoning}", reckoning=options.reckoning)
    return tg.say("From {site}, {reckoning}", site=options.site, reckoning=options.reckoning)


def _places(options: Options, body: sky.SmallBody) -> tg.Part:
    """A row for each instant, as far as any collision."""
    tt, site = options.tt, options.site
    seen = options.sky.astrometric(body.orbit, tt, site)
    apparent, sun = (options.sky.place(each, tt, site) for each in (body.orbit, "sun"))
    place = apparent if options.apparent else seen
    from_sun = body.sunlight(seen, tt)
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
            tg.COMPASS,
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
    spare = options.spare
    if impact := body.impact(float(tt.max())):
        before = np.flatnonzero(tt[: options.rows] < impact.tt)
        if not len(before):
            raise tg.InputError(
                f"The body strikes {tg.body_name(impact.body)} on {body.date_text(impact.tt, 4)} "
                "TT, before the table begins. Give an earlier --start."
            )
        columns = [each.take(before).but(differences=each.differences) for each in columns]
        spare = 0
    title = (
        "Apparent place, true equator and equinox of date"
        if options.apparent
        else "Astrometric place, equator and equinox of J2000"
    )
    return tg.Part(*columns, name="place", title=title, form=options.form, spare=spare)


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


def _scientific(value: float) -> str:
    figures, _, power = f"{value:.4e}".partition("e")
    return f"{figures} × 10{str(int(power)).translate(_RAISED)}"


def _elements_note(body: sky.SmallBody) -> str:
    orbit, motion = body.orbit, body.motion
    elements = [
        f"e = {orbit.e:.6f}",
        f"ω = {orbit.argument:.4f}°",
        f"Ω = {orbit.node:.4f}°",
        f"i = {orbit.inclination:.4f}° (J2000)",
    ]
    if body.jets is not None and isinstance(orbit, sky.PerturbedOrbit):
        pushes = enumerate((body.jets.a1, body.jets.a2, body.jets.a3), 1)
        jets = [f"A{n} = {_scientific(push)}" for n, push in pushes if push]
        motion = tg.say("{motion} In au/d², {jets}.", motion=motion, jets=_listed(jets))
    return tg.say(
        "{motion} The elements are T\u00a0=\u00a0{passage}\u00a0TT, "
        "q\u00a0=\u00a0{q:.6f}\u00a0au, {others}.",
        motion=motion,
        passage=body.date_text(float(orbit.perihelion), 4),
        q=float(orbit.q),
        others=_listed(elements),
    )


def _listed(equations: list[str]) -> str:
    """Formulas with true minus signs, none of which is broken at the end of a line."""
    return ", ".join(each.replace(" ", "\u00a0").replace("-", "−") for each in equations)
