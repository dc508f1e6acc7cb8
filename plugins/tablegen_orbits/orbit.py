"""The elements of an orbit from observations, with their errors and the residuals."""

from collections.abc import Iterator, Sequence

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats
from tablegen.sky.twobody import GAUSS_K, to_equator
from tablegen_orbits.body import NEAR_EARTH_AU, SmallBody, date_text, month_and_day
from tablegen_orbits.determination import Solution, determine
from tablegen_orbits.element_tables import element_columns
from tablegen_orbits.observations import OBSERVATORY_SOURCE, Observation, on_the_equator
from tablegen_orbits.orbit_options import Options

_METHODS = {
    "gauss": "Gauss’s method from three places",
    "gauss-four": "Gauss’s method from four places",
    "olbers": "Olbers’s method for a parabola",
}
_ERROR_KEYS = (
    "q_error_au",
    "e_error",
    "i_error_deg",
    "node_error_deg",
    "peri_error_deg",
    "perihelion_error_d",
)
_NONE = tg.Missing.NOT_APPLICABLE
_PLACES = 6
_POOR_FIT = 10.0


@tg.table(
    "orbit",
    title="Orbit from observations",
    subject="Orbits",
    example={"file": "examples/data/observations.csv"},
)
def orbit(options: Options) -> tg.Table:
    """The elements of a comet or a minor planet from observed places, with errors and residuals.

    A first orbit is found by one of Gauss’s methods or, for a parabola, by Olbers’s. It is then
    corrected by least squares to fit all the observations, with allowance for parallax and the
    time that light takes. The body is taken to move about the Sun alone.

    Three places can often be met by two orbits; every one that fits is given, and a later
    observation will decide between them. The errors are mean errors: the truth should lie within
    them about two times in three. They are closely bound up with one another, so keep all the
    figures of the elements when computing an ephemeris. A residual is the observed place less
    the computed one, in seconds of arc on the sky.
    """
    observations, arc = options.observations()
    trusted = options.sigma is not None or any(each.sigma for each in observations)
    solutions = determine(arc, options.method, trusted=trusted)
    name = observations[0].name
    cautions = list(_cautions(solutions, observations))
    for caution in cautions:
        tg.warn(caution)
    several = len(solutions) > 1
    contents = [_elements(name, solutions)]
    for number, solution in enumerate(solutions, 1):
        contents.append(_summary(solution, number, several))
    contents.append(_residuals(solutions, observations, options.clock))
    span = f"{date_text(arc.tt[0])} to {date_text(arc.tt[-1])}"
    return tg.Table(
        *contents,
        title=f"Orbit of {name}" if name else "",
        subtitle=f"From {len(arc)} observations, {span}",
        notes=cautions,
        sources=[
            f"Two-body motion, without perturbations; {options.sky.name}.",
            options.clock.delta_t_note(arc.tt[0], arc.tt[-1]),
            OBSERVATORY_SOURCE if any(each.code for each in observations) else "",
        ],
    )


def _size(solution: Solution) -> tuple[Floats, Floats]:
    """An ellipse's semi-major axis and its period in years, and their errors; NaN for others."""
    q, e = solution.fit.orbit.q, solution.fit.orbit.e
    a = q / (1 - e) if e < 1 else np.nan
    period, relative = 2 * np.pi * a**1.5 / GAUSS_K / 365.25, a * solution.errors[6]
    return np.array([a, period]), relative * np.array([a, 1.5 * period])


def _elements(name: str, solutions: Sequence[Solution]) -> tg.Part:
    """A row for each solution, for export."""
    fits = [each.fit for each in solutions]
    errors = np.array([each.errors[:6] for each in solutions]).T
    errors[1, [fit.parabolic for fit in fits]] = np.nan
    a, period = np.array([_size(each)[0] for each in solutions]).T
    style = tg.Fixed(7, leading=False)
    return tg.Part(
        tg.Column("solution", "Solution", range(1, len(fits) + 1)),
        *element_columns([SmallBody(name, fit.orbit, fit.epoch) for fit in fits]),
        tg.Column("a_au", "a", a, style, missing=_NONE),
        tg.Column("period_yr", "Period", period, tg.Fixed(5, leading=False), missing=_NONE),
        *(
            tg.Column(key, f"Error of {key.split('_')[0]}", values, style, missing=_NONE)
            for key, values in zip(_ERROR_KEYS, errors, strict=True)
        ),
        tg.Column("rms_arcsec", "Residual", [fit.rms for fit in fits], tg.Fixed(2, leading=False)),
        tg.Column("observations", "Observations", [int(fit.used.sum()) for fit in fits]),
        tg.Column("method", "Method", [each.method for each in solutions]),
        name="elements",
        only="data",
    )


def _summary(solution: Solution, number: int, several: bool) -> tg.Part:
    """One solution for the page, with a line for each element."""
    fit, orbit = solution.fit, solution.fit.orbit
    q, e, inclination, node, argument, passage, _ = solution.errors
    month, day = month_and_day(float(orbit.perihelion), _PLACES)
    lines = [
        ("Perihelion passage, TT", "T", day, passage, "days"),
        ("Perihelion distance", "q", orbit.q, q, "au"),
        ("Eccentricity", "e", orbit.e, np.nan if fit.parabolic else e, ""),
        ("Argument of perihelion", "ω", orbit.argument, argument, "degrees"),
        ("Longitude of ascending node", "Ω", orbit.node, node, "degrees"),
        ("Inclination", "i", orbit.inclination, inclination, "degrees"),
    ]
    if orbit.e < 1:
        values, errors = _size(solution)
        lines.append(("Semi-major axis", "a", values[0], errors[0], "au"))
        lines.append(("Period", "P", values[1], errors[1], "years"))
    words, symbols, figures, spreads, units = zip(*lines, strict=True)
    style = tg.Fixed(_PLACES, leading=False)
    title = f"Solution {number}: elements" if several else "Elements"
    return tg.Part(
        tg.Column("element", "Element", words),
        tg.Column("symbol", "Symbol", symbols, tg.Text(align="centre")),
        tg.Column("month", "Value", [month] + [""] * (len(lines) - 1), tg.Text(align="right")),
        tg.Column("value", "", np.array(figures), style, joined=True),
        tg.Column("error", "Mean error", np.array(spreads), style, missing=_NONE),
        tg.Column("unit", "Unit", units),
        name=f"solution-{number}",
        title=f"{title} for {date_text(fit.epoch)}, ecliptic and equinox of J2000",
        notes=_method_note(solution),
        form=tg.Rows(block=3, folds=1),
        only="page",
    )


def _method_note(solution: Solution) -> str:
    fit = solution.fit
    found = f"By {_METHODS[solution.method]}"
    if fit.freedom:
        found += f", then least squares; the root-mean-square residual is {fit.rms:.2f}″"
    sigma = solution.scale * fit.arc.sigma
    basis = (
        f"{sigma[0]:.2f}″" if np.ptp(sigma) == 0 else f"{sigma.min():.2f}″ to {sigma.max():.2f}″"
    )
    return f"{found}. The errors are for {basis} in each coordinate."


def _residuals(
    solutions: Sequence[Solution], observations: Sequence[Observation], clock: sky.Clock
) -> tg.Part:
    """A row for each observation, with the residuals of each solution."""
    arc, used = solutions[0].fit.arc, solutions[0].fit.used
    place = sky.Place(to_equator(arc.sight))
    codes = [each.code for each in observations]
    seconds = tg.Fixed(2, signed=True, leading=False)
    columns = [
        tg.Column("time", "Date", clock.instants(arc.tt), tg.When("hms", 1, year=True)),
        tg.Column("line", "Line", [each.line for each in observations], only="data"),
        tg.Column("observatory", "Obs.", codes, only=None if any(codes) else "data"),
        tg.Column(
            "ra_deg",
            "Right ascension",
            place.right_ascension,
            tg.Time("hms", 2, wrap=True, leading=False),
        ),
        tg.Column(
            "dec_deg",
            "Declination",
            place.declination,
            tg.Angle("dms", 1, signed=True, leading=False),
        ),
    ]
    for number, solution in enumerate(solutions, 1):
        prefix = f"solution{number}_" * (number > 1)
        group = f"Solution {number}" if len(solutions) > 1 else ""
        ra, dec = on_the_equator(arc, solution.fit.residuals)
        distance, plain = solution.fit.distances, tg.Fixed(4, leading=False)
        columns += [
            tg.Column(f"{prefix}distance_au", "Distance", distance, plain, group=group),
            tg.Column(f"{prefix}ra_residual_arcsec", "O − C\nin R.A.", ra, seconds, group=group),
            tg.Column(f"{prefix}dec_residual_arcsec", "O − C\nin Dec.", dec, seconds, group=group),
        ]
    marks = tg.Text({True: "", False: "*"})
    columns.append(
        tg.Column(
            "used",
            "",
            used.tolist(),
            marks,
            joined=True,
            lone_heading="Used",
            only="data" if used.all() else None,
        )
    )
    unplaced = sum(each.observer is None for each in observations)
    return tg.Part(
        *columns,
        name="residuals",
        title=f"Astrometric places for J2000 and their residuals, in {clock}",
        notes=[
            tg.Note("O − C is observed minus computed, as an arc on the sky.", "*_residual_arcsec"),
            tg.Note("* Left out of the solution.", "used") if (not used.all()) else "",
            "Places with no site are taken as geocentric." * bool(unplaced),
        ],
        form=tg.Rows(folds=1),
    )


def _cautions(solutions: Sequence[Solution], observations: Sequence[Observation]) -> Iterator[str]:
    fit = solutions[0].fit
    if len(solutions) > 1:
        yield f"{len(solutions)} orbits fit the places. A later observation will decide."
    if left := [str(o.line) for o, used in zip(observations, fit.used, strict=True) if not used]:
        lines = f"line{'s' * (len(left) > 1)} {', '.join(left[:10])}{' …' * (len(left) > 10)}"
        yield f"Left out as far from the orbit of the rest: {lines} of the file."
    if fit.unit_error > _POOR_FIT:
        cause = "The orbit may be no parabola" if fit.parabolic else "The planets may disturb it"
        yield (
            f"The orbit leaves residuals of {fit.rms:.1f}″. {cause}, the places may be rough, "
            "or a time, a site or the equinox may be wrong."
        )
    for number, each in enumerate(solutions, 1):
        if each.errors[0] > each.fit.orbit.q / 10 or each.errors[1] > 0.1:
            which = f"Solution {number}" if len(solutions) > 1 else "The orbit"
            yield f"{which} is poorly determined, and its errors are only a rough guide."
    if fit.distances.min() < NEAR_EARTH_AU:
        yield f"The body is within {NEAR_EARTH_AU} au of the Earth, whose attraction is left out."
