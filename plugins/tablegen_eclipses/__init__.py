"""Eclipses of the Sun and of the Moon."""

import tablegen as tg
from tablegen_eclipses.lunar import lunar_eclipses
from tablegen_eclipses.solar import solar_eclipses


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [solar_eclipses, lunar_eclipses]
