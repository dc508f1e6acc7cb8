"""Extinction and refraction."""

import tablegen as tg
from tablegen_atmosphere.extinction import seidel
from tablegen_atmosphere.refraction import refraction


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [seidel, refraction]
