"""The columns of a list of stars: the place, and the quantities that may go with it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from tablegen.errors import InputError
from tablegen.reading.columns import UserColumn
from tablegen.reading.spelling import bare, stem_of
from tablegen.reading.table import UserTable

RA = (
    *("ra", "right ascension", "ra icrs", "raj2000", "ra2000", "radeg", "rarad", "ramdeg", "rahms"),
    *("ascension droite", "rektaszension", "ascensión recta"),
)
DEC = (
    *("dec", "declination", "decl", "de", "de icrs", "dec icrs", "dej2000", "decj2000", "dec2000"),
    *("dedeg", "derad", "demdeg", "dedms", "déclinaison", "deklination", "declinación"),
)
_OLD_PLACE = re.compile(r"ra_?[bj]?1[89]\d\d")
# Beside a quantity stand its error, its correlations, its source and its quality.
_ABOUT_A_VALUE = re.compile("err|corr|sigma|bib|qual|prec")
_MOTION = "(pm|mu|μ|propermotion(in)?)"
# What may follow a quantity's name in a heading, and the factor that it implies.
_MAS = {"(value)?(mas)?": 1, "arcsec": 1000}
_MAS_A_YEAR = {"(mas((per)?(yr?|year|a)1?)?)?": 1, "arcsec((per)?(yr?|year|a)1?)?": 1000}


class OptionalColumn(NamedTuple):
    """A pattern for its heading, and its range in its `unit`."""

    heading: str
    units: Mapping[str, int]
    unit: str
    least: int
    most: int


OPTIONAL = {
    "ra_motion": OptionalColumn(
        f"{_MOTION}(ra|alpha|α)(cos(delta|dec?|δ))?|ra{_MOTION}",
        _MAS_A_YEAR,
        "mas/yr",
        -20_000,
        20_000,
    ),
    "dec_motion": OptionalColumn(
        f"{_MOTION}(delta|dec?|δ)|dec{_MOTION}", _MAS_A_YEAR, "mas/yr", -20_000, 20_000
    ),
    "parallax_mas": OptionalColumn("parallax|plx", _MAS, "mas", -2000, 1000),
    "radial_km_per_s": OptionalColumn(
        "radialvelocity|(rvz)?radvel|rv(value)?(?=km|$)", {"(km(per)?s1?)?": 1}, "km/s", -3000, 3000
    ),
    "magnitude": OptionalColumn(
        "((v|g|hp|vt|photgmean)?mag(nitude)?|(flux)?v)v?(mag)?$", {"": 1}, "mag", -2, 40
    ),
    "epoch": OptionalColumn("(ref)?epoch(?!phot|rv)", {"(yr|year)?": 1}, "yr", 1500, 2700),
}


def place_columns(table: UserTable) -> tuple[UserColumn, UserColumn]:
    """Right ascension and declination. Those for another equinox are refused."""
    remedy = "Give places for J2000 (the ICRS)."
    for row, cell in enumerate(equinox.texts() if (equinox := table.find("equinox")) else ()):
        if not re.fullmatch(r"(J?2000([.,]0*)?|ICRS)?", cell, re.IGNORECASE):
            raise table.error(row, f"the equinox is {cell[:40]}. {remedy}")
    ra_column = _coordinate(table, RA) or _joined(table, "RA (h)", "rah", "ram", "ras")
    dec_column = _coordinate(table, DEC) or _joined(table, "Dec (deg)", "ded", "dem", "des")
    old = [c for c in table.columns if _OLD_PLACE.match(c.key)] if ra_column is None else []
    if ra_column is not None and f"equinox of {ra_column.heading.split()[0]}" in table.source.facts:
        old = [ra_column]
    if old:
        raise InputError(
            f"{table.name}: the column {old[0].heading!r} is for an old equinox. {remedy}"
        )
    return ra_column or table.column(*RA[:2]), dec_column or table.column(*DEC[:2])


def _coordinate(table: UserTable, names: Sequence[str]) -> UserColumn | None:
    """VizieR may give a place several times over. The first is as good as any."""
    for name in (bare(each.replace(" ", "")) for each in names):
        for column in table.columns:
            if bare(stem_of(column.key)) == name and column.heading != "DE-":
                in_radians = name.endswith("rad") and not column.unit
                return replace(column, key=f"{column.key}_rad") if in_radians else column
    return None


def _joined(table: UserTable, heading: str, *keys: str) -> UserColumn | None:
    """An angle whose fields have a column each, as RAh, RAm and RAs; the sign is under DE-."""
    by_key = {bare(stem_of(column.key)): column for column in table.columns}
    if not all(key in by_key for key in keys):
        return None
    cells = [" ".join(fields) for fields in zip(*(by_key[k].cells for k in keys), strict=True)]
    if keys[0] == "ded" and "de" in by_key:
        cells = [sign + cell for sign, cell in zip(by_key["de"].cells, cells, strict=True)]
    key = "ra_h" if keys[0] == "rah" else "dec_deg"
    return replace(by_key[keys[0]], heading=heading, key=key, cells=[c.strip() for c in cells])


def optional(table: UserTable, field: str) -> tuple[UserColumn, list[float | None]] | None:
    """A quantity's column and values, if the file has it. A unit that is not known is refused."""
    quantity, strange = OPTIONAL[field], None
    for column in table.columns:
        named = re.match(quantity.heading, bare(column.key))
        if named is None:
            continue
        unit = named.string[named.end() :]
        if _ABOUT_A_VALUE.search(unit):
            continue
        factor = next((f for spelt, f in quantity.units.items() if re.fullmatch(spelt, unit)), None)
        if factor is None:
            strange = strange or column
            continue
        if field == "epoch":
            years = [cell[1:] if re.match(r"J\d", cell) else cell for cell in column.cells]
            column = replace(column, cells=years)
        values = [value and value * factor for value in column.numbers(blank=True)]
        return column, within(column, values, quantity.least, quantity.most, quantity.unit)
    if strange is not None:
        raise InputError(
            f"{table.name}: the unit of the column {strange.heading!r} is not known. "
            f"Give it in {quantity.unit}, and say so in the heading."
        )
    return None


def within(
    column: UserColumn, values: Sequence[Any], least: int, most: int, unit: str
) -> list[float | None]:
    """The values as floats, once none is out of range."""
    floats = [None if value is None else float(value) for value in values]
    if any(value is not None and not least <= value <= most for value in floats):
        column.check_range(values, least, most, unit)
    return floats
