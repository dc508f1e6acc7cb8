"""The sky from a site: altitudes, nights and meteors."""

import tablegen as tg


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return []
