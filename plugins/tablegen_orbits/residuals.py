"""The observations beside an orbit's places, as a part of its table."""

from collections.abc import Sequence

import tablegen as tg
from tablegen import sky
from tablegen.sky.twobody import to_equator
from tablegen_orbits.determination import Solution
from tablegen_orbits.observations import Observation, on_the_equator


def residuals_part(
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
        prefix = f"solution{number}_" if number > 1 else ""
        group = tg.say("Solution {number}", number=number) if len(solutions) > 1 else ""
        ra, dec = on_the_equator(arc, solution.fit.residuals)
        distance, plain = solution.fit.distances, tg.Fixed(4, leading=False)
        columns += [
            tg.Column(f"{prefix}distance_au", "Distance", distance, plain, group=group),
            tg.Column(f"{prefix}ra_residual_arcsec", "O − C\nin R.A.", ra, seconds, group=group),
            tg.Column(f"{prefix}dec_residual_arcsec", "O − C\nin Dec.", dec, seconds, group=group),
        ]
    columns.append(tg.Column("sigma_arcsec", "Mean error", arc.sigma, tg.Fixed(2), only="data"))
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
        title=tg.say("Astrometric places for J2000 and their residuals, in {clock}", clock=clock),
        notes=[
            tg.Note("O − C is observed minus computed, as an arc on the sky.", "*_residual_arcsec"),
            tg.Note("* Left out of the solution.", "used") if not used.all() else "",
            "Places with no site are taken as geocentric." if unplaced else "",
        ],
        form=tg.Rows(folds=1),
    )
