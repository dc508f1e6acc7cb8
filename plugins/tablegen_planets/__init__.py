"""The planets' ephemerides, the diary of phenomena and the chart of the year's nights."""

import tablegen as tg
from tablegen_planets.chart import sky_chart
from tablegen_planets.diary import diary
from tablegen_planets.ephemeris import planet


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [planet, diary, sky_chart]
