"""Maps of the evening sky, and finder charts."""

import tablegen as tg


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return []
