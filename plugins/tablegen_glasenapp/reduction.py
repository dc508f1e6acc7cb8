"""The table of a reduction: every step for each timing, and the solution of a series."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats
from tablegen.sky import galilean
from tablegen_glasenapp import equations
from tablegen_glasenapp.circumstances import Circumstances, circumstances
from tablegen_glasenapp.common import SOURCE, SUBJECT
from tablegen_glasenapp.shadow import Ellipse
from tablegen_glasenapp.steps import Steps, reduce
from tablegen_glasenapp.timings import TimingOptions, Timings, read

# Days between a timing and its eclipse. An unknown longitude may be 15° out.
_TOLERANCE, _LONGITUDE_TOLERANCE = 20 / 1440, 60 / 1440
_SIGNED = tg.Fixed(1, signed=True, leading=False)
_CLOCK = tg.When("hms", 1, date=False)


class Options(Ellipse, TimingOptions):
    solve: Literal["light-time", "longitude"] | None = tg.option(
        None, "what to find from the series by least squares"
    )
    station: str | None = tg.option(
        None, "the site whose longitude is sought, if there are several"
    )

    def check(self) -> None:
        if self.station is not None and self.solve != "longitude":
            raise tg.InputError("--station is for a longitude. Give --solve longitude.")
        if self.solve == "longitude" and self.meridian is None and not self.local_time:
            raise tg.InputError(
                "A longitude is found from timings in local mean time. Give --local-time, or "
                "--meridian with the longitude that you assume."
            )


@tg.table(
    "eclipse-reduction",
    title="Eclipses of Io, reduced",
    subject=SUBJECT,
    example={"file": "examples/data/io-timings.csv", "local_time": True, "astronomical_day": True},
)
def eclipse_reduction(options: Options) -> tg.Table:
    """Your timings of Io's eclipses, reduced by Glasenapp's method; a light time or a longitude.

    Io vanishes while a segment of it is still lit, and a larger telescope holds it longer. The
    reduction finds the light S of that segment from the glare of Jupiter, its distances, the
    phase, the extinction and the aperture. S gives the depth k of Io's centre in the umbra, and
    the slant of its path turns that into the time u since the centre crossed the edge, or until
    it will. The central time so found is the same for every observer.

    The computed time is that at which the centre is seen on the edge of the geometric umbra. It
    is some 22 seconds nearer to the middle of the eclipse than the time of half light.
    """
    timings = read(options)
    seen = circumstances(
        timings, _LONGITUDE_TOLERANCE if options.solve == "longitude" else _TOLERANCE
    )
    steps = reduce(timings, seen, options)
    late = (steps.tt - seen.tt) * 86_400
    result = None
    if options.solve == "light-time":
        result = equations.light_time(timings, seen, late)
    elif options.solve == "longitude":
        result = equations.longitude(timings, late, options.station)
    line = tg.Column("line", "Line", list(timings.table.lines))
    outcome = [*_observations(timings), *_times(timings, seen, steps, late, result)]
    geometry, working = list(_geometry(timings, seen)), list(_working(steps))
    pages = (
        ("times", "Central times", outcome, "D is a disappearance and R a reappearance."),
        (
            "circumstances",
            "Circumstances",
            geometry,
            tg.run_together(
                "ρ is Io’s distance from Jupiter’s centre, χ the phase angle and C the angle from "
                "the node of Io’s orbit to the shadow.",
                "* As given in the file." if np.isfinite(timings.rho).any() else "",
            ),
        ),
        (
            "steps",
            "Steps of the reduction",
            working,
            tg.run_together(
                "A logarithm below zero is printed with 10 added.",
                "k = k₀ + α, and u is k along Io’s path.",
                options.ellipse_note,
            ),
        ),
    )
    printed = [
        tg.Part(
            line, *columns, name=name, title=title, notes=note, form=tg.Rows(folds=1), only="page"
        )
        for name, title, columns, note in pages
    ]
    first, *rest = outcome
    return tg.Table(
        tg.Part(first, line, *rest, *geometry, *working, name="reduction", only="data"),
        *printed,
        *((_solution(result), _normal_equations(result)) if result else ()),
        subtitle=tg.say("By Glasenapp’s method, in {clock}", clock=options.reckoning),
        sources=[
            tg.say("Timings from {file}.", file=options.file.name),
            SOURCE,
            "Extinction by Seidel (1852).",
            galilean.SOURCE,
            galilean.accuracy(seen.tt.min(), seen.tt.max()),
            f"{options.sky.name}.",
            *options.clock.sources(seen.tt.min(), seen.tt.max()),
        ],
    )


def _observations(timings: Timings) -> Iterator[tg.Column]:
    yield tg.Column("time", "Observed", timings.instants(timings.tt), tg.When("hms", 1, year=True))
    events = ["EC.D" if each else "EC.R" for each in timings.disappears]
    yield tg.Column("event", "Event", events, tg.Text({"EC.D": "D", "EC.R": "R"}, align="centre"))
    names = timings.observers
    yield tg.Column("observer", "Observer", names, only=None if any(names) else "data")


def _times(
    timings: Timings,
    seen: Circumstances,
    steps: Steps,
    late: Floats,
    result: equations.Result | None,
) -> Iterator[tg.Column]:
    yield tg.Column("central_time", "Central", timings.instants(steps.tt), _CLOCK)
    yield tg.Column("computed_time", "Computed", timings.instants(seen.tt), _CLOCK)
    yield tg.Column("o_minus_c_s", "O\u00a0−\u00a0C", late, _SIGNED)
    weighted = result is not None and (timings.weight != 1).any()
    yield tg.Column(
        "weight", "Weight", timings.weight, _plain(2), only=None if weighted else "data"
    )
    if result is not None:
        residuals = np.full(len(timings), np.nan)
        for system in result.systems:
            residuals[system.rows] = system.solution.residuals
        yield tg.Column(
            "residual_s", "Residual", residuals, _SIGNED, missing=tg.Missing.NOT_APPLICABLE
        )


def _geometry(timings: Timings, seen: Circumstances) -> Iterator[tg.Column]:
    names, fractions = timings.site_names, timings.area_fraction
    yield tg.Column("site", "Site", names, only=None if any(names) else "data")
    for key, values in (
        ("lat_deg", [site.latitude for site in timings.sites]),
        ("lon_deg", [site.longitude for site in timings.sites]),
    ):
        yield tg.Column(key, "", values, _plain(4), only="data")
    yield tg.Column("aperture_mm", "Aperture", timings.aperture_mm, _plain(0))
    whole = (fractions == 1).all()
    yield tg.Column(
        "area_fraction", "Area\nused", fractions, _plain(2), only="data" if whole else None
    )
    yield tg.Column("radius_au", "Sun,\u00a0r", seen.radius, _plain(4), group="Jupiter from")
    yield tg.Column("distance_au", "Earth,\u00a0Δ", seen.distance, _plain(4), group="Jupiter from")
    yield tg.Column("rho_radii", "ρ", seen.rho, _plain(3))
    given = np.isfinite(timings.rho)
    marks = tg.Text({True: "*", False: ""})
    yield tg.Column(
        "rho_given",
        "",
        given.tolist(),
        marks,
        joined=True,
        lone_heading="ρ given",
        only=None if given.any() else "data",
    )
    yield tg.Column("phase_angle_deg", "χ", seen.phase_angle, _plain(1))
    yield tg.Column("z_deg", "Zenith\ndistance", seen.zenith_distance, _plain(1))
    yield tg.Column("c_deg", "C", seen.node_angle, _plain(0))


def _working(steps: Steps) -> Iterator[tg.Column]:
    style = tg.Logarithm(4, notation="plus10", leading=False)
    for key, heading in (
        ("log_s_normal", "Table\u00a0I"),
        ("log_distance_factor", "Distance"),
        ("log_phase_factor", "Phase"),
        ("log_phi", "Air"),
        ("log_aperture_factor", "Aperture"),
        ("log_s", "Sum"),
    ):
        yield tg.Column(key, heading, getattr(steps, key), style, group="Logarithm of the light")
    yield tg.Column("s", "S", 10**steps.log_s, _plain(4))
    yield tg.Column("k0_s", "k₀", steps.k0, _SIGNED)
    yield tg.Column("alpha_s", "α", steps.alpha, _plain(1))
    yield tg.Column("k_s", "k", steps.k, _SIGNED)
    yield tg.Column("u_s", "u", steps.u, _SIGNED)


def _solution(result: equations.Result) -> tg.Part:
    estimates = []
    for system in result.systems:
        estimates += [*map(system.estimate, system.unknowns), system.unit_error]
    groups, quantities, values, errors, counts = zip(*estimates, *result.sought, strict=True)
    absent = tg.Missing.NOT_APPLICABLE
    return tg.Part(
        tg.Column("events", "Events", groups),
        tg.Column("quantity", "Quantity", quantities),
        tg.Column("value_s", "Value", np.array(values), _plain(2), missing=absent),
        tg.Column("probable_error_s", "Probable\nerror", np.array(errors), _plain(2)),
        tg.Column("timings", "Timings", counts),
        name="solution",
        title="Solution by least squares",
        notes=[result.conclusion, result.equation],
        form=tg.Rows(block="events", folds=1),
    )


def _normal_equations(result: equations.Result) -> tg.Part:
    systems = result.systems
    matrix = np.vstack([system.solution.normal_matrix for system in systems])
    sides = np.concatenate([system.solution.normal_sides for system in systems])
    return tg.Part(
        tg.Column("events", "Events", [s.group for s in systems for _ in s.unknowns]),
        *(
            tg.Column(f"coefficient{n}", name, values, _plain(3), group="Coefficient of")
            for n, (name, values) in enumerate(zip(systems[0].unknowns, matrix.T, strict=True), 1)
        ),
        tg.Column("right_side_s", "Equals", sides, _plain(2)),
        name="normal-equations",
        title="Normal equations",
        form=tg.Rows(block="events", folds=1),
    )


def _plain(places: int) -> tg.Fixed:
    return tg.Fixed(places, leading=False)
