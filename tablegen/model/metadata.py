"""What an export says about itself, so that a program need not guess."""

import json
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Protocol

from tablegen.model.part import Part
from tablegen.model.series import Series
from tablegen.model.tidy import tidy
from tablegen.model.units import MARKS
from tablegen.version import __version__

if TYPE_CHECKING:
    from tablegen.model.table import Table

_RATE_UNITS = {*MARKS, "mas"}


class Location(Protocol):
    """A place on the Earth, such as a `sky.Site`: degrees north and east, and metres."""

    @property
    def latitude(self) -> float: ...

    @property
    def longitude(self) -> float: ...

    @property
    def height(self) -> float: ...


def describe(table: "Table", part: Part, rounded: bool) -> dict[str, Any]:
    """What `Table.metadata` gives. It holds only the plain types of JSON."""
    columns = tidy(part, rounded)
    described = {
        "name": table.name,
        "title": table.title,
        "subtitle": table.subtitle,
        "part": part.name,
        "parts": [*(each.name for each in table.parts), *table.omitted],
        "notes": [*part.notes, *table.notes],
        "sources": table.sources,
        "version": __version__,
        "columns": [series.key for series in columns],
        "time_scale": _time_scale(table, columns),
        "zone": _first(series.zone for series in columns) or table.zone,
        "site": _site(table.site),
        "fields": {series.key: _field(series, table) for series in columns},
    }
    # This turns messages and notes into plain strings, which any library can store.
    plain: dict[str, Any] = json.loads(json.dumps(described))
    return plain


def _time_scale(table: "Table", columns: Sequence[Series]) -> str | None:
    """That of the first column that has one, which is the argument if that is an instant."""
    return _first(series.time_scale for series in columns) or table.time_scale


def _first(values: Iterable[str | None]) -> str | None:
    return next(filter(None, values), None)


def _site(site: Location | None) -> dict[str, Any] | None:
    if site is None:
        return None
    name = getattr(site, "name", "")
    return {
        **({"name": name} if name else {}),
        "lat_deg": float(site.latitude),
        "lon_deg": float(site.longitude),
        "height_m": float(site.height),
    }


def _field(series: Series, table: "Table") -> dict[str, Any]:
    field: dict[str, Any] = {"unit": series.unit or _rate_unit(series), "meaning": series.meaning}
    field["type"] = series.kind
    if series.time_scale:
        field["time_scale"] = series.time_scale
    if series.zone:
        field["zone"] = series.zone
    if series.source is not None and series.source.key in table.joined_sites:
        field["site"] = _site(table.site_of(series.source.key))
    return field


def _rate_unit(series: Series) -> str | None:
    """The unit of a key such as `dec_arcsec_per_min`, as "arcsec/min"; None if it is no rate."""
    if series.source is None or series.kind not in ("float", "integer", "decimal"):
        return None
    quantity, _, interval = series.source.key.rpartition("_per_")
    above = quantity.rpartition("_")[2]
    below = {"day": "d", "hour": "h", "year": "yr"}.get(interval, interval)
    return f"{above}/{below}" if above in _RATE_UNITS and below in MARKS else None
