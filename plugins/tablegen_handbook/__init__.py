"""The tables of a yearly handbook for one town."""

import tablegen as tg
from tablegen_handbook.highlights import highlights
from tablegen_handbook.month import month


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [highlights, month]
