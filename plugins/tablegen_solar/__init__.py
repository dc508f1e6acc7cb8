"""The Sun's ephemeris, the seasons, and risings and settings."""

import tablegen as tg
from tablegen_solar.rise_set import rise_set
from tablegen_solar.seasons import seasons
from tablegen_solar.sun import sun


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [sun, seasons, rise_set]
