"""Maps of the evening sky, and finder charts."""

import tablegen as tg
from tablegen_star_map.star_map import star_map


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [star_map]
