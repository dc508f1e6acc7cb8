"""Naming the columns that a reader passed over, where they could have changed its result."""

import re

from tablegen.reading import spelling
from tablegen.reading.columns import UserColumn
from tablegen.reading.table import UserTable
from tablegen.reading.time_columns import role_of

# Words of a heading that bear on when, where from, or in which frame something was measured.
_TELLING = re.compile(
    r"(^|_)(times?|date|ut[c1]?|gmt|tt|zone|tz|dst|summer|offset|correction|delta_?t|"
    r"epoch|equinox|frame|units?|lat|latitude|lon|long|longitude|height|elevation)(_|$)"
)
_ERROR_OF = re.compile(r"(^|_)(e|err|error|rms|sigma|unc)(_|$)")


def warn_unused(table: UserTable, *used: UserColumn | None, also: str = "") -> None:
    """Warn of columns, other than those `used`, that could have changed the result.

    They are those headed as a time, a zone, an epoch, a frame or a site, and those whose keys
    match the regular expression `also`. Remarks, names and empty columns pass in silence.
    """
    keys = {column.key for column in used if column is not None}
    ignored = [
        repr(column.heading)
        for column in table.columns
        if column.key not in keys
        and (_is_telling(column) or (also and re.search(also, column.key)))
        and not all(map(spelling.is_blank, column.cells))
    ]
    if len(ignored) == 1:
        table.source.warn(f"the column {ignored[0]} is not used. Check that it changes nothing.")
    elif ignored:
        names = ", ".join(ignored)[:300]
        table.source.warn(f"the columns {names} are not used. Check that they change nothing.")


def _is_telling(column: UserColumn) -> bool:
    if _ERROR_OF.search(column.key) or "exposure" in column.key:
        return False
    return role_of(column) is not None or _TELLING.search(column.key) is not None
