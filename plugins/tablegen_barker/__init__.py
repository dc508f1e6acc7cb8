"""Barker's table of parabolic motion, and its inverse."""

import tablegen as tg
from tablegen_barker.parabola import barker, barker_inverse


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [barker, barker_inverse]
