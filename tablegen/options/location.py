"""`--location`: a town or an observatory in place of coordinates and a zone."""

from collections.abc import Mapping
from typing import Any

from tablegen.errors import InputError, inform
from tablegen.options.base import Options, option
from tablegen.sky.locations import Location, locate

# What a location sets. Another location replaces them all.
LOCATED = ("location", "lat", "lon", "height", "site_name", "tz")


class LocationOptions(Options):
    """`--location`, which gives a table whichever it has of a site and a zone."""

    location: str | None = option(
        None, 'a town, such as Edinburgh or "Springfield, Illinois", or an MPC observatory code'
    )

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        values = super().inherit(with_location(shared), given)
        values = {k: v for k, v in values.items() if k != "site_name" or cls._shares(k)}
        if given.get("location") is not None and cls._shares("location"):
            return {name: value for name, value in values.items() if name not in LOCATED}
        if given.get("sites") is not None and cls._shares("sites"):
            # The zone stays, for the sites that have none.
            return {name: v for name, v in values.items() if name not in LOCATED or name == "tz"}
        return values

    @classmethod
    def _complete(cls, values: dict[str, Any]) -> None:
        if values.get("location") is not None and cls._shares("location"):
            values["location"] = _as_text(values["location"])
            found = located_at(values["location"])
            implied = cls._implied_by(found, values)
            if "lat" not in implied and "lat" in cls.model_fields:
                raise _not_for_own_latitude(found, has_longitude="lon" in cls.model_fields)
            if "lat" not in implied:
                inform("This table is not for a site, so it takes only the zone of the location.")
            for name in implied.keys() & cls.model_fields.keys():
                if values.get(name) is None:
                    values[name] = implied[name]

    @classmethod
    def _implied_by(cls, found: Location, given: Mapping[str, Any]) -> dict[str, Any]:
        """The values that a location gives this table."""
        return {}


def _not_for_own_latitude(found: Location, has_longitude: bool) -> InputError:
    """For a table whose `lat` is no site, such as a reckoning. A zone alone would mislead."""
    flags = f"--lat {float(found.site.latitude):.2f}"
    if has_longitude:
        flags += f" --lon {float(found.site.longitude):.2f}"
    return InputError(
        f"This table has a --lat of its own, which --location does not set. Give {flags} instead. "
        f"Add --tz {found.zone} only if your times are in that zone."
    )


def located_at(value: Any) -> Location:
    """The place that a `location` names. The user is told which it is."""
    found = locate(_as_text(value))
    inform(
        f"{_as_text(value)} is taken as {found.described}: {found.site.coordinates}, {found.zone}."
    )
    return found


def with_location(values: Mapping[str, Any]) -> dict[str, Any]:
    """Shared values, with `location` turned into those of a site and a zone that they lack."""
    rest = dict(values)
    location = rest.pop("location", None)
    if location is None:
        return rest
    found = located_at(location)
    return site_values(found) | {"tz": found.zone} | rest


def site_values(found: Location) -> dict[str, Any]:
    """The options of a location's site."""
    site = found.site
    values = {"lat": site.latitude, "lon": site.longitude, "site_name": site.name}
    return values | ({"height": site.height} if site.height else {})


def _as_text(value: Any) -> str:
    if type(value) is int:  # An observatory's code, in a volume file or in Python.
        return f"{value:03d}"
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"A location is a town or an observatory's code, not {value!r:.40}.")
    return value.strip()
