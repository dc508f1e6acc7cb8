"""Ephemerides for physical observations of the Sun, the Moon and planets."""

import tablegen as tg
from tablegen_physical.physical import physical


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [physical]
