"""Elements as a row of a table."""

from pathlib import Path

from tablegen.errors import InputError
from tablegen.reading.elements import names
from tablegen.reading.elements.values import checked_orbit, day_number
from tablegen.reading.reader import UserTable, read_table
from tablegen.sky.small_body import SmallBody

_KEYS = ("name", "q_au", "e", "i_deg", "node_deg", "peri_deg", "perihelion_time")


def read_row(path: Path, wanted: str | None) -> SmallBody:
    """The row of a CSV file or a workbook with this name or solution, or its only row."""
    table = read_table(path, expect=_KEYS)
    if not any(table.find(key) for key in _KEYS[1:]):
        raise InputError(
            f"{path} holds no elements. Give a CometEls or an MPCORB file, or a CSV file or "
            f"workbook with the columns {', '.join(_KEYS[1:])}, as the table orbit writes."
        )
    named, numbered = table.find("name", "object"), table.find("solution")
    labels = named.texts() if named else [""] * len(table)
    solutions = numbered.texts() if numbered else [str(row + 1) for row in range(len(table))]
    if wanted and not any(labels) and not wanted.isdigit():
        labels = [wanted] * len(table)  # As with typed elements, it is a title.
    row = _chosen(table, labels, solutions, wanted)
    dated = table.find("epoch_time", "epoch")
    epoch = dated.instants(blank=True)[row] if dated else None
    passage = table.column("perihelion_time", "perihelion").instants()[row]
    q, e = (float(table.column(key).numbers()[row]) for key in ("q_au", "e"))
    i, node, peri = (float(table.column(key).angles()[row]) for key in _KEYS[3:6])
    try:
        orbit = checked_orbit(q, e, i, node, peri, day_number(passage))
        osculating = day_number(epoch) if epoch else None
    except InputError as error:
        raise table.error(row, str(error)) from None
    name = labels[row]
    if labels.count(name) > 1:
        name = f"{name}, solution {solutions[row]}".lstrip(", ")
    return SmallBody(name, orbit, osculating)


def _chosen(table: UserTable, labels: list[str], solutions: list[str], wanted: str | None) -> int:
    rows = list(range(len(table)))
    if wanted is not None:
        key = names.folded(wanted)
        by_name = [row for row in rows if key in names.aliases(labels[row])]
        by_number = [row for row in rows if solutions[row] == key]
        rows = by_number or by_name if len(set(labels)) == 1 else by_name
    if len(rows) == 1:
        return rows[0]
    if not rows and wanted and wanted.isdigit() and len(set(labels)) == 1:
        raise InputError(
            f"{table.name} has no solution {wanted}. Choose one of {names.listed(solutions)}."
        )
    if not rows:
        near = names.listed(names.nearest(wanted or "", labels))
        raise InputError(f"{table.name} has no object {wanted!r}. The nearest names are: {near}.")
    if len(set(labels)) == 1:
        raise InputError(
            f"{table.name} has {len(rows)} solutions. Choose one by its number, "
            f"such as --object {solutions[0]}."
        )
    raise InputError(
        f"{table.name} has {len(rows)} objects{f' called {wanted!r}' * bool(wanted)}: "
        f"{names.listed([labels[row] for row in rows])}. Name one in full with --object."
    )
