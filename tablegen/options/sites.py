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
    from tablegen.reading.columns import UserColumn
    from tablegen.reading.reader import UserTable

_HEADINGS = {
    "name": (
        "site",
        "name",
        "site_name",
        "station",
        "shop",
        "store",
        "label",
        "nom",
        "nombre",
        "id",
    ),
    "lat": ("lat", "latitude", "breite", "breitengrad", "latitud"),
    "lon": ("lon", "longitude", "long", "lng", "länge", "laenge", "längengrad", "longitud"),
    "town": ("location", "town", "city", "place", "ville", "ort", "stadt", "ciudad", "obscode"),
    "region": ("state", "region", "province"),
    "country": ("country", "pays", "land", "país", "pais"),
    "zone": ("tz", "zone", "timezone", "time_zone", "utc_offset", "fuseau", "zeitzone", "zona"),
    "height": ("height", "elevation", "altitude", "elev", "alt", "höhe", "hoehe", "altitud"),
}
_METRES = {"": 1.0, "m": 1.0, "km": 1000.0, "ft": 0.3048}
_HEIGHTS = (-500, 100_000)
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
    if isinstance(value, SiteList):
        return value
    if not is_path(value):
        return SiteList(_entries(python_table("sites", _as_columns(value))))
    with without_flags("sites"):
        table = file_table(value, [name for names in _HEADINGS.values() for name in names])
        return SiteList(_entries(table), table.name, Path(value))


def _as_columns(value: Any) -> dict[str, Any]:
    """Python's many ways to hold sites, as named columns."""
    known = {name for names in _HEADINGS.values() for name in names}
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
    has_names = any(name.lower() in _HEADINGS["name"] for name in columns)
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
    from tablegen.reading.unused import warn_unused

    columns = _columns(table)
    warn_unused(table, *columns.values())
    texts = {role: column.texts() for role, column in columns.items()}
    coordinates = _coordinates(table, columns)
    heights = _heights(columns.get("height"), len(table))
    entries, towns = [], {}
    for row in range(len(table)):
        cell = {role: cells[row] for role, cells in texts.items()}
        zone = _in_row(table, row, _zone, cell.get("zone", ""))
        if (position := coordinates[row]) is not None:
            name = cell.get("name") or cell.get("town") or Site(*position).coordinates
            entry = ListedSite(Site(*position, name=str.__str__(name)), heights[row], zone)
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


def _columns(table: "UserTable") -> dict[str, "UserColumn"]:
    """The column that serves for each of the `_HEADINGS`."""
    from tablegen.reading.kinds import kind_of

    found = {role: table.find(*names) for role, names in _HEADINGS.items()}
    columns = {role: column for role, column in found.items() if column is not None}
    if ("lat" in columns) != ("lon" in columns):
        table.column(*_HEADINGS["lon" if "lat" in columns else "lat"][:2])  # It raises the error.
    spare = [each for each in table.columns if each not in columns.values()]
    if "name" not in columns and "town" not in columns and "lat" in columns:
        words = [each for each in spare if kind_of(each) == "text"]
        columns |= {"name": words[0]} if words else {}
    if columns.keys().isdisjoint(("lat", "town")):
        if "name" not in columns or any(kind_of(each) != "text" for each in spare):
            headings = ", ".join(each.heading for each in table.columns)[:300]
            raise InputError(
                f"{table.name} needs columns headed lat and lon, or one headed town. "
                f"Its columns are: {headings}."
            )
        columns["town"] = columns["name"]
    return columns


def _coordinates(
    table: "UserTable", columns: Mapping[str, "UserColumn"]
) -> list[tuple[float, float] | None]:
    if "lat" not in columns:
        return [None] * len(table)
    latitudes = columns["lat"].angles("NS", blank=True)
    longitudes = columns["lon"].angles("EW", blank=True)
    columns["lat"].check_range(latitudes, -90, 90, "degrees")
    columns["lon"].check_range(longitudes, -360, 360, "degrees")
    found: list[tuple[float, float] | None] = []
    for row, (north, east) in enumerate(zip(latitudes, longitudes, strict=True)):
        if north is None or east is None:
            if north is not east:
                raise table.error(row, "a site needs both a latitude and a longitude.")
            found.append(None)
        else:
            found.append(
                (float(north), float(east if abs(east) <= 180 else (east + 180) % 360 - 180))
            )
    return found


def _heights(column: "UserColumn | None", count: int) -> list[float | None]:
    if column is None:
        return [None] * count
    if column.unit not in _METRES:
        raise InputError(f"The column {column.heading!r} is no height. Give it in m, km or ft.")
    numbers = column.numbers(blank=True)
    metres = [None if each is None else float(each) * _METRES[column.unit] for each in numbers]
    column.check_range(metres, *_HEIGHTS, "metres")
    return metres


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
