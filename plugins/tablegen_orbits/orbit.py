"""The elements of an orbit from observations, with their errors and the residuals."""

from collections.abc import Sequence

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats
from tablegen.sky.twobody import GAUSS_K
from tablegen_orbits.arc import Arc
from tablegen_orbits.cautions import cautions_for
from tablegen_orbits.determination import Solution, determine
from tablegen_orbits.element_tables import element_columns
from tablegen_orbits.fit import Fit
from tablegen_orbits.observations import OBSERVATORY_SOURCE
from tablegen_orbits.orbit_options import Options
from tablegen_orbits.residuals import residuals_part
from tablegen_orbits.search import LONG_ARC

_METHODS = {
    "gauss": tg.say("By Gauss’s method from three places."),
    "gauss-four": tg.say("By Gauss’s method from four places."),
    "olbers": tg.say("By Olbers’s method for a parabola."),
    "ranging": tg.say("By trials of the distance."),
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
_PLACES, _MOST_PLACES = 6, 9
_date_text = sky.SmallBody.date_text


@tg.table(
    "orbit",
    title="Orbit from observations",
    subject="Orbits",
    example={"file": "examples/data/observations.csv"},
)
def orbit(options: Options) -> tg.Table:
    """The elements of a comet or a minor planet from observed places, with errors and residuals.

    A first orbit is found by one of Gauss’s methods or, for a parabola, by Olbers’s. It is then
    corrected by least squares on an ever wider arc, until it fits all the observations, with
    allowance for parallax and the time that light takes. A note says whether the pull of the
    planets is included; if it is, the elements osculate at their epoch. [help] It is included
    unless you give --two-body.

    Three places can often be met by two orbits; every one that fits is given, and a later
    observation will decide between them. The errors are mean errors: the truth should lie within
    them about two times in three. They are closely bound up with one another, so keep all the
    figures of the elements when computing an ephemeris. [if residuals] A residual is the observed
    place less the computed one, in seconds of arc on the sky.
    """
    observations, arc = options.observations()
    trusted = options.sigma is not None or any(each.sigma for each in observations)
    solutions = determine(arc, options.method, trusted=trusted)
    epoch = _usual_epoch(arc) if options.epoch is None else options.epoch
    name = observations[0].name
    cautions = list(cautions_for(solutions, observations, epoch))
    for caution in cautions:
        tg.warn(caution)
    if not all(each.clock_stated for each in observations):
        tg.inform(f"{options.file} names no zone or scale: its times are read as {options.clock}.")
    solutions = [each.at(epoch) for each in solutions]
    several = len(solutions) > 1
    contents = [_elements(name, solutions)]
    for number, solution in enumerate(solutions, 1):
        contents.append(_summary(solution, number, several))
    contents.append(residuals_part(solutions, observations, options.clock))
    return tg.Table(
        *contents,
        title=tg.say("Orbit of {name}", name=name) if name else "",
        subtitle=tg.say(
            "From {count} observations, {first} to {last}",
            count=len(arc),
            first=_date_text(arc.tt[0]),
            last=_date_text(arc.tt[-1]),
        ),
        notes=cautions,
        sources=[
            _motion(arc, options.sky),
            *options.clock.sources(arc.tt[0], arc.tt[-1]),
            OBSERVATORY_SOURCE if any(each.code for each in observations) else "",
        ],
    )


def _usual_epoch(arc: Arc) -> float:
    """The middle observation; or, with perturbations, the midnight before it.

    Several apparitions are fitted for the sake of the next, so then it is that before the last.
    """
    if arc.forces is None:
        return arc.middle
    return float(np.floor((arc.tt[-1] if arc.span > LONG_ARC else arc.middle) + 0.5) - 0.5)


def _motion(arc: Arc, heavens: sky.Sky) -> str:
    if arc.forces is None:
        return tg.say("Two-body motion, without perturbations; {planets}.", planets=heavens.name)
    if arc.forces.jets is None:
        return tg.say(
            "Motion perturbed by the planets and the Moon; {planets}.", planets=heavens.name
        )
    return tg.say(
        "Motion perturbed by the planets, the Moon and the given non-gravitational forces; "
        "{planets}.",
        planets=heavens.name,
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
    style, forces = tg.Fixed(7, leading=False), fits[0].arc.forces
    jets = forces.jets if forces else None
    return tg.Part(
        tg.Column("solution", "Solution", range(1, len(fits) + 1)),
        *element_columns([sky.SmallBody(name, fit.orbit, fit.epoch, jets=jets) for fit in fits]),
        tg.Column("a_au", "a", a, style, missing=_NONE),
        tg.Column("period_yr", "Period", period, tg.Fixed(5, leading=False), missing=_NONE),
        *(
            tg.Column(
                key,
                tg.say("Error of {element}", element=key.split("_")[0]),
                values,
                style,
                missing=_NONE,
            )
            for key, values in zip(_ERROR_KEYS, errors, strict=True)
        ),
        tg.Column("rms_arcsec", "Residual", [fit.rms for fit in fits], tg.Fixed(2, leading=False)),
        tg.Column("observations", "Observations", [int(fit.used.sum()) for fit in fits]),
        tg.Column("method", "Method", [each.method for each in solutions]),
        tg.Column("motion", "Motion", ["perturbed" if forces else "two-body"] * len(fits)),
        name="elements",
        only="data",
    )


def _summary(solution: Solution, number: int, several: bool) -> tg.Part:
    """One solution for the page, with a line for each element."""
    fit, orbit = solution.fit, solution.fit.orbit
    q, e, inclination, node, argument, passage, _ = solution.errors
    # Enough decimals to show the error of q, which is the least.
    places = int(np.clip(1 - np.floor(np.log10(q + 1e-12)), _PLACES, _MOST_PLACES))
    year, month_name, day = sky.SmallBody.calendar_date(float(orbit.perihelion), places)
    month = tg.say("{year} {month}", year=year, month=month_name)
    lines = [
        (tg.say("Perihelion passage, TT"), "T", day, passage, tg.say("days")),
        (tg.say("Perihelion distance"), "q", orbit.q, q, tg.say("au")),
        (tg.say("Eccentricity"), "e", orbit.e, np.nan if fit.parabolic else e, ""),
        (tg.say("Argument of perihelion"), "ω", orbit.argument, argument, tg.say("degrees")),
        (tg.say("Longitude of ascending node"), "Ω", orbit.node, node, tg.say("degrees")),
        (tg.say("Inclination"), "i", orbit.inclination, inclination, tg.say("degrees")),
    ]
    if orbit.e < 1:
        values, errors = _size(solution)
        lines.append((tg.say("Semi-major axis"), "a", values[0], errors[0], tg.say("au")))
        lines.append((tg.say("Period"), "P", values[1], errors[1], tg.say("years")))
    words, symbols, figures, spreads, units = zip(*lines, strict=True)
    style = tg.Fixed(places, leading=False)
    return tg.Part(
        tg.Column("element", "Element", words),
        tg.Column("symbol", "Symbol", symbols, tg.Text(align="centre")),
        tg.Column("month", "Value", [month] + [""] * (len(lines) - 1), tg.Text(align="right")),
        tg.Column("value", "", np.array(figures), style, joined=True),
        tg.Column("error", "Mean error", np.array(spreads), style, missing=_NONE),
        tg.Column("unit", "Unit", units),
        name=f"solution-{number}",
        title=_title(fit, number if several else None),
        notes=_method_note(solution),
        form=tg.Rows(block=3, folds=1),
        only="page",
    )


def _title(fit: Fit, number: int | None) -> str:
    # An epoch at midnight needs no decimals, and two-body elements hold at any time.
    exact = fit.arc.forces is None or fit.epoch % 1 == 0.5
    date = _date_text(fit.epoch, 0 if exact else _PLACES)
    if fit.arc.forces is None:
        title = tg.say("Elements for {date}, ecliptic and equinox of J2000", date=date)
    else:
        title = tg.say(
            "Osculating elements for {date} TT, ecliptic and equinox of J2000", date=date
        )
    return tg.say("Solution {number}. {title}", number=number, title=title) if number else title


def _method_note(solution: Solution) -> str:
    fit = solution.fit
    found: str = _METHODS[solution.method]
    if fit.freedom:
        found = tg.say(
            "{method} After least squares, the root-mean-square residual is {rms:.2f}″.",
            method=found,
            rms=fit.rms,
        )
    sigma = solution.scale * fit.arc.sigma[fit.used]
    least, most = float(sigma.min()), float(sigma.max())
    basis = tg.say("The errors are for {sigma:.2f}″ in each coordinate.", sigma=least)
    if least < most:
        basis = tg.say(
            "The places are weighted, for errors of {least:.2f}″ to {most:.2f}″.",
            least=least,
            most=most,
        )
    return tg.say("{a} {b}", a=found, b=basis)
