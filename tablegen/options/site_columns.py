"""The columns of a list of sites: which is which, and their coordinates and heights."""

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from tablegen.errors import InputError
from tablegen.reading.columns import UserColumn
from tablegen.reading.kinds import kind_of
from tablegen.reading.reader import UserTable

HEADINGS = {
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


def columns_of(table: UserTable) -> dict[str, UserColumn]:
    """The column that serves for each of the `HEADINGS`."""
    found = {role: table.find(*names) for role, names in HEADINGS.items()}
    for role in ("lat", "lon"):
        sided = (each for each in table.columns if _side_of(each, role))
        found[role] = found[role] or next(sided, None)
    columns = {role: column for role, column in found.items() if column is not None}
    if ("lat" in columns) != ("lon" in columns):
        table.column(*HEADINGS["lon" if "lat" in columns else "lat"][:2])  # It raises the error.
    spare = [each for each in table.columns if each not in columns.values()]
    labels = [each for each in spare if each.key.endswith("_name")]
    labels += [each for each in spare if re.search("(^|_)(id|code|no|number)$", each.key)]
    if "town" not in columns and "lat" in columns:
        labels += [each for each in spare if kind_of(each) == "text"]
    if labels and "name" not in columns:
        columns["name"] = labels[0]
    if columns.keys().isdisjoint(("lat", "town")):
        if "name" not in columns or any(kind_of(each) != "text" for each in spare):
            headings = ", ".join(each.heading for each in table.columns)[:300]
            raise InputError(
                f"{table.name} needs columns headed lat and lon, or one headed town. "
                f"Its columns are: {headings}."
            )
        columns["town"] = columns["name"]
    return columns


def names_a_place(key: str) -> bool:
    """Whether a column with this key would say where a site is: `lat`, `gps_lon_deg`, `town`."""
    coordinates = {*HEADINGS["lat"], *HEADINGS["lon"]} - {"long"}
    whole = (*HEADINGS["lon"], *HEADINGS["town"], "site", "site_name", "station", "observatory")
    return key in whole or not coordinates.isdisjoint(key.split("_"))


def _side_of(column: UserColumn, role: str) -> str:
    """The hemisphere in a heading such as `Longitude (°W)`, as a small letter; or ""."""
    letters = "n|s|north|south" if role == "lat" else "e|w|east|west"
    names = "|".join(HEADINGS[role])
    named = re.fullmatch(rf"(?:{names})(?:_deg)?_({letters})(?:_deg)?", column.key)
    return named[1][0] if named else ""


def _degrees(column: UserColumn, role: str) -> list[Fraction | None]:
    """Degrees north or east. Under a heading of south or west, a bare number is on that side."""
    hemispheres = "NS" if role == "lat" else "EW"
    side = _side_of(column, role)
    if side:  # The S of a key such as latitude_s is no unit of seconds.
        column = replace(column, key=f"{role}_deg")
    angles = column.angles(hemispheres, blank=True)
    if side != hemispheres[1].lower():
        return angles
    bare = (not re.search(f"[{hemispheres}]", cell.upper()) for cell in column.cells)
    return [
        -angle if angle and is_bare else angle for angle, is_bare in zip(angles, bare, strict=True)
    ]


def coordinates_in(
    table: UserTable, columns: Mapping[str, UserColumn]
) -> list[tuple[float, float] | None]:
    if "lat" not in columns:
        return [None] * len(table)
    latitudes = _degrees(columns["lat"], "lat")
    longitudes = _degrees(columns["lon"], "lon")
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


def heights_in(column: UserColumn | None, count: int) -> list[float | None]:
    if column is None:
        return [None] * count
    if column.unit not in _METRES:
        raise InputError(f"The column {column.heading!r} is no height. Give it in m, km or ft.")
    numbers = column.numbers(blank=True)
    metres = [None if each is None else float(each) * _METRES[column.unit] for each in numbers]
    column.check_range(metres, *_HEIGHTS, "metres")
    return metres
