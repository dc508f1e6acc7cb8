"""The sky from a site: altitudes, nights and meteors."""

import tablegen as tg
from tablegen_observer.alt_az import alt_az
from tablegen_observer.meteors import meteors
from tablegen_observer.nights import nights


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [alt_az, nights, meteors]
