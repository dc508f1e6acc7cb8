"""Reading a list of stars."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Any

from tablegen import files, sky
from tablegen.errors import inform
from tablegen.reading import spelling
from tablegen.reading.catalogues import hyg, quantities
from tablegen.reading.catalogues.naming import NAMES, names_of
from tablegen.reading.catalogues.origin import HYG, Origin, origin_of
from tablegen.reading.columns import UserColumn
from tablegen.reading.hints import FileHints
from tablegen.reading.reader import UserTable, read_file
from tablegen.reading.unused import warn_unused
from tablegen.words import run_together, say

_MAX_BYTES = 60 * 10**6  # Enough for the whole of Hipparcos or HYG.
_MOVING = r"^(pm|mu|μ|proper_motion|plx|dist(ance)?|vrad|velocity)(_|$)"


@dataclass(frozen=True)
class StarList:
    """The stars of a file in its order, the names that it gives each, and a line of credit."""

    file: str
    stars: list[sky.Star]
    names: list[list[str]]
    source: str


# The sections of a volume all read one catalogue. It is kept unless it brought a warning.
_last_read: dict[object, StarList] = {}


def read_stars(options: FileHints, epoch: float | None = None) -> StarList:
    """The stars in a file. `epoch` is the Julian year of their places, if the user gave it."""
    assert options.file is not None
    hints = (options.sheet, options.decimal_mark, options.encoding)
    digest = sha256(files.read_bytes(options.file, _MAX_BYTES)).digest()
    key = (str(options.file), digest, epoch, hints)
    if key in _last_read:
        return _last_read[key]
    table = read_file(options, (*NAMES, *quantities.RA, *quantities.DEC), _MAX_BYTES)
    origin = HYG if hyg.is_hyg(table) else origin_of(table)
    if origin is HYG:
        table = hyg.in_usual_terms(table)
    if origin.name:
        table = _with_places(table)
    ra_column, dec_column = quantities.place_columns(table)
    fields: dict[str, Sequence[Any]] = _places(ra_column, dec_column, origin)
    used = [ra_column, dec_column, table.find("equinox")]
    for field in quantities.OPTIONAL:
        if found := quantities.optional(table, field):
            used.append(found[0])
            fields[field] = found[1]
    if not origin.name:
        warn_unused(table, *used, also=_MOVING)
    names = names_of(table, ra_column, published=bool(origin.name))
    _warn_of_half_motions(table, fields, [each.name for each in names])
    usual = _epoch(table, ra_column, fields, origin, epoch)
    stars = []
    for row, each in enumerate(names):
        given = {key: values[row] for key, values in fields.items() if values[row] is not None}
        star = sky.Star(each.name, designation=each.designation, **{"epoch": usual} | given)
        # A parallax below zero is only an error of measurement.
        stars.append(replace(star, parallax_mas=0.0) if star.parallax_mas < 0 else star)
    source = _source(options.file.name, origin, stars)
    listed = StarList(table.name, stars, [each.others for each in names], source)
    if origin.name and not table.source.said:
        _last_read.clear()
        _last_read[key] = listed
    return listed


def _with_places(table: UserTable) -> UserTable:
    """A published catalogue without its entries that have no place."""
    cells = quantities.place_columns(table)[0].cells
    placed = [row for row, cell in enumerate(cells) if not spelling.is_blank(cell)]
    if len(placed) in (0, len(table)):
        return table
    first = next(row for row, cell in enumerate(cells) if spelling.is_blank(cell))
    table.source.warn(
        f"entries with no place are left out: {len(table) - len(placed)}, "
        f"the first at {table.source.line_word} {table.lines[first]}."
    )
    return table.take(placed)


def _places(
    ra_column: UserColumn, dec_column: UserColumn, origin: Origin
) -> dict[str, Sequence[Any]]:
    ra = quantities.within(ra_column, ra_column.angles(hours=True), 0, 360, "degrees, or to 24ʰ")
    decimals = all(re.fullmatch(r"[\d.,+]+", cell) for cell in ra_column.cells)
    unsaid = not (ra_column.unit or origin.name or re.search("deg|icrs", ra_column.key))
    if decimals and unsaid and max(each or 0 for each in ra) < 24:
        ra_column.source.warn(
            "the right ascensions are read as degrees. If they are hours, head the column 'ra (h)'."
        )
    dec = quantities.within(dec_column, dec_column.angles("NS"), -90, 90, "degrees")
    return {"right_ascension": ra, "declination": dec}


def _warn_of_half_motions(
    table: UserTable, fields: dict[str, Sequence[Any]], names: Sequence[str]
) -> None:
    motions = (fields.get(key, [None] * len(table)) for key in ("ra_motion", "dec_motion"))
    for name, east, north in zip(names, *motions, strict=True):
        if (east is None) != (north is None):
            table.source.warn(
                f"{name} has only one of its two proper motions, so the other is taken as 0. "
                "Give both pmra and pmdec."
            )
            return


def _epoch(
    table: UserTable,
    ra: UserColumn,
    fields: dict[str, Sequence[Any]],
    origin: Origin,
    given: float | None,
) -> float:
    """The epoch of the rows that have none of their own, with a warning if it is assumed."""
    facts, own = table.source.facts, fields.get("epoch", [None])
    if {1900, 1950} & {*own, given} and table.find("equinox") is None:
        table.source.warn(
            "the epoch is taken as the date from which proper motion counts, and the places as "
            "referred to J2000. If they are for an older equinox, precess them first."
        )
    stated = facts.get(f"epoch of {ra.heading.split()[0]}") or facts.get("epoch")
    if stated is None and "2000" in ra.key:
        stated = "2000"
    if given is not None:
        if {*own} - {None, given}:
            table.source.warn("its own column of epochs is used, and --epoch only where blank.")
        elif stated is not None and float(stated) != given:
            table.source.warn(f"it gives the epoch {stated}, but --epoch {given:g} is used.")
        return given
    if stated is not None:
        return float(stated)
    moving = any(fields.get("ra_motion", ())) or any(fields.get("dec_motion", ()))
    usual = origin.epoch or 2000.0
    if moving and None in own and (origin.guessed or origin.epoch is None):
        assumed = f"the places are taken to be for the epoch {usual}"
        if origin.epoch is None:
            inform(f"{table.name}: {assumed}. If not, give --epoch.")
        else:
            table.source.warn(f"{assumed}, that of {origin.name}. If not, give --epoch.")
    return usual


def _source(file: str, origin: Origin, stars: Sequence[sky.Star]) -> str:
    name = (
        say("{catalogue}, from {file}", catalogue=origin.name, file=file) if origin.name else file
    )
    epochs = {star.epoch for star in stars}
    if not any(star.ra_motion or star.dec_motion for star in stars):
        line = say("Stars: {name}, without proper motions.", name=name)
    elif len(epochs) == 1:
        line = say("Stars: {name}, for the epoch {epoch}.", name=name, epoch=str(epochs.pop()))
    else:
        line = say("Stars: {name}.", name=name)
    return run_together(line, origin.credit)
