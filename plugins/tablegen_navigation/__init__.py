"""The navigator's tables that go with the daily pages."""

import tablegen as tg
from tablegen_navigation.altitudes import altitude_corrections
from tablegen_navigation.equal_altitudes import equal_altitudes
from tablegen_navigation.fix import fix
from tablegen_navigation.increments import increments
from tablegen_navigation.lunar_longitude import lunar_longitude
from tablegen_navigation.lunars import lunar_distances
from tablegen_navigation.polaris import polaris
from tablegen_navigation.sailings import meridional_parts, traverse


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [
        increments,
        altitude_corrections,
        polaris,
        fix,
        lunar_distances,
        lunar_longitude,
        equal_altitudes,
        meridional_parts,
        traverse,
    ]
