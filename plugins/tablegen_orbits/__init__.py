"""Comets and minor planets: ephemerides from elements, and orbits from observations."""

import tablegen as tg
from tablegen_orbits.ephemeris import orbit_ephemeris
from tablegen_orbits.orbit import orbit


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [orbit_ephemeris, orbit]
