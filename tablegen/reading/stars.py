"""A user's list of stars."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from tablegen import sky
from tablegen.errors import InputError, warn
from tablegen.reading.columns import UserColumn
from tablegen.reading.hints import FileHints
from tablegen.reading.reader import UserTable, read_table

_NAME = ("name", "star", "object", "identifier", "id", "designation", "source id", "hip")
_RA = ("ra", "right ascension", "raj2000", "ra icrs")
_DEC = ("dec", "declination", "decl", "de", "dej2000", "decj2000", "de icrs", "dec icrs")
_MOTION = "(pm|mu|μ|propermotion(in)?)"
# What may follow a quantity's name in a heading, and the factor that it implies.
_MAS = {"(mas)?": 1, "arcsec": 1000}
_MAS_A_YEAR = {"(mas((per)?(yr?|year|a)1?)?)?": 1, "arcsec(per)?(yr?|year|a)1?": 1000}


class _Quantity(NamedTuple):
    """An optional column: a pattern for its heading, and its range in its `unit`."""

    heading: str
    units: Mapping[str, int]
    unit: str
    least: int
    most: int


_OPTIONAL = {
    "ra_motion": _Quantity(
        f"{_MOTION}(ra|alpha|α)(cos(delta|dec?|δ))?|ra{_MOTION}",
        _MAS_A_YEAR,
        "mas/yr",
        -20_000,
        20_000,
    ),
    "dec_motion": _Quantity(
        f"{_MOTION}(delta|dec?|δ)|dec{_MOTION}", _MAS_A_YEAR, "mas/yr", -20_000, 20_000
    ),
    "parallax_mas": _Quantity("parallax|plx", _MAS, "mas", -100, 1000),
    "radial_km_per_s": _Quantity(
        "radialvelocity|rv(?=km|$)", {"(km(per)?s1?)?": 1}, "km/s", -3000, 3000
    ),
    "magnitude": _Quantity("((v|g|hp|photgmean)?mag(nitude)?|v)v?(mag)?$", {"": 1}, "mag", -2, 40),
    "epoch": _Quantity("(ref)?epoch", {"(yr|year)?": 1}, "yr", 1500, 2700),
}


def read_stars(options: FileHints) -> list[sky.Star]:
    """The stars of a file, in its order."""
    table = read_table(options, expect=(*_NAME, *_RA, *_DEC))
    _check_equinox(table)
    along, across = table.column(*_RA), table.column(*_DEC)
    names = _names(table, along, across)
    fields: dict[str, Sequence[Any]] = {
        "name": [name or f"No. {row}" for row, name in enumerate(names, 1)],
        "right_ascension": _within(along, along.angles(hours=True), 0, 360, "degrees, or to 24ʰ"),
        "declination": _within(across, across.angles("NS"), -90, 90, "degrees"),
    }
    decimals = all(re.fullmatch(r"[\d.,+]+", cell) for cell in along.texts())
    if decimals and not along.unit and max(fields["right_ascension"]) < 24:
        warn(
            f"{table.name}: the right ascensions are read as degrees. "
            "If they are hours, head the column 'ra (h)'."
        )
    for field, quantity in _OPTIONAL.items():
        if values := _optional(table, quantity):
            fields[field] = values
    if {1900, 1950} & {*fields.get("epoch", ())} and table.find("equinox") is None:
        warn(
            f"{table.name}: the epoch is taken as the date from which proper motion counts, and "
            "the places as referred to J2000. If they are for an older equinox, precess them first."
        )
    motions = (fields.get(key, [None] * len(table)) for key in ("ra_motion", "dec_motion"))
    for name, east, north in zip(fields["name"], *motions, strict=True):
        if (east is None) != (north is None):
            warn(
                f"{table.name}: {name} has only one of its two proper motions, so the other is "
                "taken as 0. Give both pmra and pmdec."
            )
            break
    # A parallax below zero is only an error of measurement.
    if "parallax_mas" in fields:
        fields["parallax_mas"] = [value and max(value, 0.0) for value in fields["parallax_mas"]]
    return [
        sky.Star(**{key: each[row] for key, each in fields.items() if each[row] is not None})
        for row in range(len(table))
    ]


def _check_equinox(table: UserTable) -> None:
    """Refuse places that a heading, or a column of its own, refers to another equinox."""
    remedy = "Give places for J2000 (the ICRS)."
    for row, cell in enumerate(equinox.texts() if (equinox := table.find("equinox")) else ()):
        if not re.fullmatch(r"(J?2000([.,]0*)?|ICRS)?", cell, re.IGNORECASE):
            raise table.error(row, f"the equinox is {cell[:40]}. {remedy}")
    if table.find(*_RA) is None:
        for column in table.columns:
            if re.match(r"ra_?[bj]?1[89]\d\d", column.key):
                raise InputError(
                    f"{table.name}: the column {column.heading!r} is for an old equinox. {remedy}"
                )


def _names(table: UserTable, *places: UserColumn) -> list[str]:
    """The column headed as names, or else the first if it holds none of the quantities."""
    if (named := table.find(*_NAME)) is not None:
        return named.texts()
    first = table.columns[0]
    heading = first.key.replace("_", "")
    if first in places or any(re.match(each.heading, heading) for each in _OPTIONAL.values()):
        return [""] * len(table)
    return first.texts()


def _optional(table: UserTable, quantity: _Quantity) -> list[float | None]:
    """The values of a quantity, if the file has it. A unit that is not known is refused."""
    for column in table.columns:
        heading = column.key.replace("_", "")
        named = re.match(quantity.heading, heading)
        if named is None or re.search("err|corr|sigma", unit := heading[named.end() :]):
            continue
        factor = next((f for spelt, f in quantity.units.items() if re.fullmatch(spelt, unit)), None)
        if factor is None:
            raise InputError(
                f"{table.name}: the unit of the column {column.heading!r} is not known. "
                f"Give it in {quantity.unit}, and say so in the heading."
            )
        if quantity is _OPTIONAL["epoch"]:
            years = [cell[1:] if re.match(r"J\d", cell) else cell for cell in column.cells]
            column = replace(column, cells=years)
        values = [value and value * factor for value in column.numbers(blank=True)]
        return _within(column, values, quantity.least, quantity.most, quantity.unit)
    return []


def _within(
    column: UserColumn, values: Sequence[Any], least: int, most: int, unit: str
) -> list[float | None]:
    column.check_range(values, least, most, unit)
    return [None if value is None else float(value) for value in values]
