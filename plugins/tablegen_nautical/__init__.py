"""The daily pages of a nautical almanac."""

import tablegen as tg
from tablegen_nautical.almanac import nautical


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [nautical]
