"""The HYG database, whose right ascensions are in hours and whose distances are in parsecs."""

from dataclasses import replace
from math import degrees

from tablegen.reading.table import UserTable

_UNKNOWN_DISTANCE_PC = 100_000
_CLIPPED_MAS = 9999.99  # Barnard's star moves faster, and only its radians say how fast.


def is_hyg(table: UserTable) -> bool:
    """Whether a table has HYG's own headings."""
    keys = {column.key for column in table.columns}
    return {"ra", "dec", "proper"} <= keys and bool(keys & {"hip", "dist", "bf", "rarad"})


def in_usual_terms(table: UserTable) -> UserTable:
    """The same stars under the headings of any other list, and without the Sun."""
    table = table.take(
        [row for row, name in enumerate(table.column("proper").cells) if name != "Sol"]
    )
    columns = {column.key: column for column in table.columns}
    columns["ra"] = replace(columns["ra"], key="ra_h")
    columns["proper"] = replace(columns["proper"], heading="name", key="name")
    columns.pop("id", None)
    if "dist" in columns:
        parsecs = [float(each or 0) for each in columns["dist"].numbers(blank=True)]
        cells = [f"{1000 / pc:.4f}" if 0 < pc < _UNKNOWN_DISTANCE_PC else "" for pc in parsecs]
        columns["dist"] = replace(columns["dist"], key="parallax", cells=cells)
    if (radians := columns.pop("pmdecrad", None)) is not None and "pmdec" in columns:
        cells = list(columns["pmdec"].cells)
        for row, cell in enumerate(cells):
            if cell.lstrip("-") == str(_CLIPPED_MAS):
                cells[row] = f"{degrees(float(radians.numbers(blank=True)[row] or 0)) * 3.6e6:.2f}"
        columns["pmdec"] = replace(columns["pmdec"], cells=cells)
    return replace(table, columns=tuple(columns.values()))
