"""The Moon's ephemeris and its phases."""

import tablegen as tg
from tablegen_moon.ephemeris import moon
from tablegen_moon.phases import moon_phases


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [moon, moon_phases]
