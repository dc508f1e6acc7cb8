"""Positions from observations."""

import tablegen as tg


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return []
