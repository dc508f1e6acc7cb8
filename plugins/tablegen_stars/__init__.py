"""Places of stars, and the day numbers that reduce them."""

import tablegen as tg
from tablegen_stars.day_numbers import day_numbers
from tablegen_stars.stars import stars


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [stars, day_numbers]
