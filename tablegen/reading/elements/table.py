"""Elements as a row of a table: our own export, JPL's small-body CSV, or a user's."""

import re
from dataclasses import replace
from math import isfinite

from tablegen.errors import InputError, inform
from tablegen.reading.columns import UserColumn
from tablegen.reading.elements import names
from tablegen.reading.elements.choosing import choose_object
from tablegen.reading.elements.values import (
    JPL_SOURCE,
    body_from_elements,
    day_number,
    dynamical_time,
    from_equinox,
)
from tablegen.reading.spelling import is_blank
from tablegen.reading.table import UserTable
from tablegen.reading.times import read_times
from tablegen.reading.unused import warn_unused
from tablegen.sky import AU_KM, Clock, SmallBody, load

_NAMES = ("full_name", "name", "object", "designation", "pdes", "principal_desig", "number")
# The headings of each element, the most exact first.
_HEADINGS = {
    "q": ("q", "qr", "perihelion distance", "perihelion_dist"),
    "a": ("a", "semi-major axis"),
    "e": ("e", "ec", "ecc", "eccentricity"),
    "i": ("i", "incl", "inc", "in", "inclination"),
    "node": ("node", "om", "Ω", "ascending node", "longitude of ascending node"),
    "peri": ("peri", "w", "ω", "argument of perihelion", "arg peri", "argument"),
    "anomaly": ("ma", "M", "mean anomaly"),
    "perihelion": ("perihelion_time", "tp", "perihelion", "T", "tp_jd", "tp_cal"),
    "epoch": ("epoch_time", "epoch", "epoch_jd", "epoch_mjd", "epoch_cal"),
    "h": ("h", "absolute magnitude"),
    "g": ("g",),
    "k": ("k",),
    "m1": ("m1",),
    "k1": ("k1",),
    **{key: (key, f"{key}_au_per_d2") for key in ("a1", "a2", "a3")},
    "delay": ("dt", "delay_d"),
    "scale": ("aln",),
    "r0": ("r0",),
    "m": ("nm",),
    "n": ("nn",),
    "nk": ("nk",),
}
_ORBIT = ("q", "a", "e", "i", "node", "peri", "anomaly", "perihelion", "epoch")
EXPECTED = ("name", *(heading for key in _ORBIT for heading in _HEADINGS[key][:2]))
_NEEDED = (("q", "a"), ("e",), ("i",), ("node",), ("peri",), ("perihelion", "anomaly"))
_ANGLES, _DATES = ("i", "node", "peri", "anomaly"), ("perihelion", "epoch")
# Columns that would change the result, if they are what they seem.
_TELLING = r"^(amrat|s0|slope.*|mag|magnitude|h\d+|g\d+)$"


def read_row(table: UserTable, wanted: str | None) -> SmallBody:
    """The row with this name or solution, or the only row."""
    found = {key: _columns(table, key) for key in _HEADINGS}
    absent = [" or ".join(keys) for keys in _NEEDED if not any(found[key] for key in keys)]
    if len(absent) > len(_NEEDED) / 2:
        raise InputError(
            f"{table.name} holds no elements. Give a file of the Minor Planet Center's, JPL's or "
            "XEphem's, or a table with the columns q, e, i, node, peri, perihelion and epoch."
        )
    if absent:
        raise InputError(f"{table.name} has no column for {', nor '.join(absent)}. Add it.")
    row, name = _chosen(table, wanted)
    alone = table.take([row])  # So that another body's faults do not matter.
    given: dict[str, float] = {}
    for key in _HEADINGS:
        if filled := [each for each in _columns(alone, key) if not is_blank(each.cells[0])]:
            given[key] = _value(key, alone, filled[0])
    for keys in _NEEDED:
        if not given.keys() & set(keys):
            raise table.error(row, f"there is no value for {' or '.join(keys)}. Fill it in.")
    equinox = table.find("equinox")
    # JPL's dates of observation and of solution say nothing about the orbit.
    history = [c for c in table.columns if re.search("soln|obs|sigma|first|last", c.key)]
    used = [column for columns in found.values() for column in columns]
    warn_unused(table, *used, *history, equinox, also=_TELLING)
    try:
        body = body_from_elements(
            name, given, JPL_SOURCE if table.find("full_name", "pdes") else ""
        )
        return from_equinox(body, _year(equinox.cells[row]) if equinox else 2000)
    except InputError as error:
        raise table.error(row, str(error)) from None


def _columns(table: UserTable, key: str) -> list[UserColumn]:
    """The columns for an element. Only their case tells Ω from ω."""
    found = []
    for heading in _HEADINGS[key]:
        if heading in ("Ω", "ω"):
            found += [column for column in table.columns if column.heading.startswith(heading)]
        elif column := table.find(heading):
            found.append(column)
    return found


def _value(key: str, table: UserTable, column: UserColumn) -> float:
    if key in _ANGLES:
        return float(column.angles()[0])
    if key in _DATES:
        return _instant(replace(table, columns=(column,)), column)
    value = float(column.numbers()[0])
    if not isfinite(value):
        raise column.error(0, f"{column.cells[0][:60]!r} is too large. Correct it.")
    return value / AU_KM if column.unit == "km" else value


def _instant(table: UserTable, column: UserColumn) -> float:
    """TT, which is the scale of elements unless the file names another."""
    if compact := re.fullmatch(r"([12]\d{3})(\d\d)(\d\d(?:\.\d*)?)", column.cells[0]):
        return dynamical_time("-".join(compact.groups()))  # As JPL's 20231022.5325.
    times = read_times(table, column)
    if not times.stated[0] or times.scales[0] == "tt":
        return day_number(times.moments[0])
    inform(f"{table.name}: {column.heading!r} is turned to TT from the time that it names.")
    return float(times.tt(Clock(load(), "utc"))[0])


def _year(equinox: str) -> float:
    found = re.fullmatch(r"[BJ]?(\d{4}(?:\.\d*)?)", equinox.upper() or "2000")
    if found is None:
        raise InputError(f"the equinox is {equinox[:40]!r}. Give a year, such as J2000 or 1950.")
    return float(found[1])


def _chosen(table: UserTable, wanted: str | None) -> tuple[int, str]:
    """The row, and the name of its body."""
    named = [column.texts() for heading in _NAMES if (column := table.find(heading))]
    labels = [[each[row] for each in named if each[row]] or [""] for row in range(len(table))]
    if wanted and not any(each[0] for each in labels) and not wanted.isdigit():
        labels = [[wanted]] * len(table)  # As with typed elements, it is a title.
    if len({each[0] for each in labels}) > 1:
        row = choose_object(table.name, labels, wanted)
        return row, labels[row][0]
    # The rows are solutions for one body, as the table orbit writes them.
    numbered = table.find("solution")
    solutions = numbered.texts() if numbered else [str(row + 1) for row in range(len(table))]
    name = labels[0][0]
    if wanted in solutions:
        row = solutions.index(wanted)
        return row, f"{name}, solution {wanted}".lstrip(", ") if len(table) > 1 else name
    if wanted and wanted.isdigit() and not names.answers_to(wanted, labels[0]):
        raise InputError(
            f"{table.name} has no solution {wanted}. Choose one of {names.listed(solutions)}."
        )
    choose_object(table.name, labels[:1], wanted)
    if len(table) > 1:
        raise InputError(
            f"{table.name} has {len(table)} solutions. Choose one by its number, "
            f"such as --object {solutions[0]}."
        )
    return 0, name
