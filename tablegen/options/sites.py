"""`--sites`: a list of sites in place of one."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeAlias

import numpy as np
from pydantic import PlainValidator

from tablegen.errors import InputError, inform
from tablegen.options.lists import file_table, is_path, named_columns, python_table, without_flags
from tablegen.options.values import typed_zone
from tablegen.sky import Site
from tablegen.sky.locations import Location, locate

if TYPE_CHECKING:
    from tablegen.reading.reader import UserTable

_MOST_TOWNS_TOLD = 10


@dataclass(frozen=True)
class ListedSite:
    """One named site. `height` and `zone` are the list's own; `town_zone` is its town's."""

    site: Site
    height: float | None = None
    zone: str | None = None
    town_zone: str | None = None


@dataclass(frozen=True)
class SiteList:
    """The sites of a file or of a Python object, in its order. Their names all differ."""

    entries: tuple[ListedSite, ...]
    name: str = "sites"
    path: Path | None = None


def site_list(value: Any) -> SiteList:
    """The sites in a file, a data frame, an array of coordinates, or a list of towns or records."""
    from tablegen.options.site_columns import HEADINGS

    if isinstance(value, SiteList):
        return value
    if not is_path(value):
        return SiteList(_entries(python_table("sites", _as_columns(value))))
    with without_flags("sites"):
        table = file_table(value, [name for names in HEADINGS.values() for name in names])
        return SiteList(_entries(table), table.name, Path(value))


def _as_columns(value: Any) -> dict[str, Any]:
    """Python's many ways to hold sites, as named columns."""
    from tablegen.options.site_columns import HEADINGS

    known = {name for names in HEADINGS.values() for name in names}
    if isinstance(value, Mapping) and known.isdisjoint(str(key).lower() for key in value):
        value = [_record(place) | {"name": name} for name, place in value.items()]
    columns = named_columns(value)
    if columns is None and hasattr(value, "__iter__"):
        columns = named_columns([_record(place) for place in value])
    if columns is None or not all(hasattr(each, "__len__") for each in columns.values()):
        raise InputError(
            f"sites must be a file, a data frame or a list of sites, not {value!r:.40}."
        )
    index = getattr(value, "index", None)
    has_names = any(name.lower() in HEADINGS["name"] for name in columns)
    if hasattr(index, "dtype") and not has_names and (index.name or index.dtype.kind == "O"):  # type: ignore[union-attr]
        columns["name"] = index
    return columns


def _record(place: Any) -> dict[str, Any]:
    """One site of a list: a town, a `Site`, a mapping, or ([name,] lat, lon[, height][, zone])."""
    if isinstance(place, Mapping):
        return dict(place)
    if isinstance(place, Site):
        place = (place.name, place.latitude, place.longitude, place.height)
    if isinstance(place, str) or not hasattr(place, "__iter__"):
        return {"location": f"{place:03d}" if isinstance(place, int) else place}
    items = np.asarray(place, dtype=object).tolist()
    record = {"name": items.pop(0)} if len(items) > 2 and isinstance(items[0], str) else {}
    if len(items) > 2 and isinstance(items[-1], str):
        record["tz"] = items.pop()
    if len(items) not in (2, 3):
        raise InputError(f"A site is a town, or a latitude and a longitude, not {place!r:.60}.")
    return record | dict(zip(("lat", "lon", "height"), items, strict=False))


def _entries(table: "UserTable") -> tuple[ListedSite, ...]:
    from tablegen.options.site_columns import columns_of, coordinates_in, heights_in
    from tablegen.reading.unused import warn_unused

    columns = columns_of(table)
    warn_unused(table, *columns.values())
    texts = {
        role: [" ".join(cell.split()) for cell in column.texts()]
        for role, column in columns.items()
    }
    coordinates = coordinates_in(table, columns)
    heights = heights_in(columns.get("height"), len(table))
    entries, towns = [], {}
    for row in range(len(table)):
        cell = {role: cells[row] for role, cells in texts.items()}
        zone = _in_row(table, row, _zone, cell.get("zone", ""))
        if (position := coordinates[row]) is not None:
            name = cell.get("name") or cell.get("town") or Site(*position).coordinates
            entry = ListedSite(Site(*position, name=str(name)), heights[row], zone)
            if zone is None and cell.get("town"):
                entry = replace(entry, town_zone=_zone_of_town(cell, entry.site))
        else:
            typed = _town_typed(cell)
            towns[typed] = found = _in_row(table, row, _town, typed)
            site = replace(found.site, name=cell.get("name") or cell["town"])
            entry = ListedSite(site, heights[row], zone, found.zone)
        entries.append(entry)
    _tell_of_towns(table.name, towns)
    return _named_apart(table, entries)


def _in_row(table: "UserTable", row: int, read: Callable[[str], Any], text: str) -> Any:
    try:
        return read(text)
    except InputError as error:
        raise table.error(row, str(error)) from None


def _zone(text: str) -> str | None:
    from tablegen.reading.spelling import is_blank

    return None if is_blank(text) else typed_zone(text)


def _town(typed: str) -> Location:
    if not typed:
        raise InputError("the site has no place. Give it a latitude and a longitude, or a town.")
    return locate(typed)


def _town_typed(cell: Mapping[str, str]) -> str:
    if not cell.get("town"):
        return ""
    return ", ".join(filter(None, (cell.get(role) for role in ("town", "region", "country"))))


def _zone_of_town(cell: Mapping[str, str], site: Site) -> str | None:
    """The zone of a town that is given beside coordinates, if it is known and is near them."""
    try:
        found = locate(_town_typed(cell))
    except InputError:
        return None
    apart = (found.site.latitude - site.latitude, found.site.longitude - site.longitude)
    return found.zone if max(map(abs, apart)) < 1 else None


def _tell_of_towns(name: str, towns: Mapping[str, Location]) -> None:
    told = [f"{typed} as {found.described}" for typed, found in towns.items()]
    if len(told) > _MOST_TOWNS_TOLD:
        told[_MOST_TOWNS_TOLD:] = [f"and {len(told) - _MOST_TOWNS_TOLD} more, as the pages show"]
    if told:
        inform(f"{name}: the towns are taken so: {'; '.join(told)}.")


def _named_apart(table: "UserTable", entries: list[ListedSite]) -> tuple[ListedSite, ...]:
    """The entries, with a number after each name that an earlier one has."""
    taken = {entry.site.name for entry in entries}
    seen: Counter[str] = Counter()
    for row, entry in enumerate(entries):
        name = entry.site.name
        seen[name] += 1
        if seen[name] == 1:
            continue
        while (numbered := f"{name} ({seen[name]})") in taken:
            seen[name] += 1
        table.source.warn(f"more than one site is called {name!r}, so the others are numbered.")
        entries[row] = replace(entry, site=replace(entry.site, name=numbered))
    return tuple(entries)


# A file of sites; in Python also a pandas or NumPy object, or a list.
# To flags and volume files it is a path, and once validated it is the list.
if TYPE_CHECKING:
    ListedSites: TypeAlias = SiteList
else:
    ListedSites = Annotated[Path, PlainValidator(lambda value: site_list(value))]
