"""What the stars of a list are called."""

import re
from typing import NamedTuple

from tablegen.reading.catalogues.quantities import OPTIONAL
from tablegen.reading.columns import UserColumn
from tablegen.reading.spelling import bare
from tablegen.reading.table import UserTable
from tablegen.sky.designations import designations_in
from tablegen.sky.stars import proper_name

NAMES = (
    *("name", "star", "object", "identifier", "main id", "id", "designation", "bf"),
    *("dr3name", "edr3name", "dr2name", "source id", "source", "nom", "nombre", "stern"),
)
_NUMBERED = ("hip", "hr", "hd", "gl", "tyc")


class Names(NamedTuple):
    """A star's name and designation for the page, and all by which it may be asked for."""

    name: str
    designation: str
    others: list[str]


def names_of(table: UserTable, place: UserColumn, published: bool) -> list[Names]:
    """For each row. A user's own names stay as they are; a `published` 9Alp CMa is Sirius."""
    by_key = {bare(column.key): column for column in reversed(table.columns)}
    columns = [by_key[key].texts() for name in NAMES if (key := name.replace(" ", "")) in by_key]
    for key in (each for each in _NUMBERED if each in by_key):
        cells = by_key[key].cells
        columns.append([f"{key.upper()} {c}" if c[:1].isdigit() else c for c in cells])
    first = table.columns[0]
    measured = any(re.match(each.heading, bare(first.key)) for each in OPTIONAL.values())
    if not columns and first.heading != place.heading and not measured and first.key[:2] != "ra":
        columns = [first.texts()]
    found = []
    for row in range(len(table)):
        written = [cells[row] for cells in columns if cells[row]] or [f"No. {row + 1}"]
        lettered = [each for text in written for each in designations_in(text)]
        name, designation = written[0], ""
        if published and lettered:
            designation = str(lettered[0])
            if name[0] != "*" and designations_in(name):
                name = proper_name(lettered[0]) or designation
        found.append(Names(name, designation, written))
    return found
