"""Rounding, proven values, differences, interpolation, roots and least squares."""

from typing import TYPE_CHECKING

from tablegen.lazy import on_first_use
from tablegen.numeric.arrays import Flags, Floats, Ints, Readings
from tablegen.numeric.blocks import in_blocks, named_in_blocks, row_blocks, watching
from tablegen.numeric.differences import differences, orders_needed, variation
from tablegen.numeric.exact import MAX_ROWS, Exact, check_rows, fraction, graded_steps, pairs, steps
from tablegen.numeric.instants import DAY, HOUR, MINUTE, SECOND, Instants, Scale, Tick
from tablegen.numeric.interpolation import bessel, inverse, newton
from tablegen.numeric.least_squares import Solution, least_squares
from tablegen.numeric.missing import Missing
from tablegen.numeric.parsing import parse_angle, parse_date, parse_interval, parse_number
from tablegen.numeric.readings import GivenReadings, given_readings
from tablegen.numeric.roots import (
    Extrema,
    Zeros,
    find_angles,
    find_extrema,
    find_family_zeros,
    find_zeros,
    solve,
    wrap,
)
from tablegen.numeric.rounding import round_floats, round_half_away
from tablegen.numeric.sampled import Sampled

if TYPE_CHECKING:  # These two load Arb, which few tables need.
    from tablegen.numeric import balls
    from tablegen.numeric.proof import proven
else:
    __getattr__, __dir__ = on_first_use(__name__)

__all__ = [
    "DAY",
    "HOUR",
    "MAX_ROWS",
    "MINUTE",
    "SECOND",
    "Exact",
    "Extrema",
    "Flags",
    "Floats",
    "GivenReadings",
    "Instants",
    "Ints",
    "Missing",
    "Readings",
    "Sampled",
    "Scale",
    "Solution",
    "Tick",
    "Zeros",
    "balls",
    "bessel",
    "check_rows",
    "differences",
    "find_angles",
    "find_extrema",
    "find_family_zeros",
    "find_zeros",
    "fraction",
    "given_readings",
    "graded_steps",
    "in_blocks",
    "inverse",
    "least_squares",
    "named_in_blocks",
    "newton",
    "orders_needed",
    "pairs",
    "parse_angle",
    "parse_date",
    "parse_interval",
    "parse_number",
    "proven",
    "round_floats",
    "round_half_away",
    "row_blocks",
    "solve",
    "steps",
    "variation",
    "watching",
    "wrap",
]
