"""The tables of a yearly handbook for one town."""

import tablegen as tg


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return []
