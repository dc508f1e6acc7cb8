"""Tables for finding a position or an orbit from observations."""

import tablegen as tg
from tablegen_sights.culminations import moon_culminations
from tablegen_sights.gauss_equation import gauss_equation
from tablegen_sights.probability import probability_integral
from tablegen_sights.reduction import sight_reduction
from tablegen_sights.selected_stars import selected_stars
from tablegen_sights.talcott import talcott_pairs


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [
        sight_reduction,
        selected_stars,
        moon_culminations,
        talcott_pairs,
        probability_integral,
        gauss_equation,
    ]
