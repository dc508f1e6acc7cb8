"""A user's own table, typeset."""

import tablegen as tg
from tablegen_from_file.typeset import from_file


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [from_file]
