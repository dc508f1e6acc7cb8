"""The options of a table of the sky: its ephemeris, its site and its clock."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from tablegen.errors import InputError, warn
from tablegen.numeric.instants import HOUR, Scale
from tablegen.options.base import Options, option
from tablegen.options.location import LocationOptions, site_values
from tablegen.options.sites import ListedSites, SiteList, site_list
from tablegen.options.values import Latitude, Longitude, Zone
from tablegen.sky import GREENWICH, Clock, Site, Sky, load
from tablegen.sky.locations import Location
from tablegen.sky.zone_hints import distance_warning
from tablegen.sky.zones import zone_offsets

# A zone's standard time is the lesser of its offsets in winter and in summer.
_SOLSTICES = np.array(["2025-06-21", "2025-12-21"], dtype="datetime64[us]")


class SkyOptions(Options):
    """`--ephemeris` and `--delta-t`."""

    ephemeris: Path | None = option(None, "a JPL .bsp file to use in place of DE440")
    delta_t: float | None = option(
        None, "TT − UT1 in seconds, in place of the built-in values", minimum=-86400, maximum=86400
    )

    @property
    def sky(self) -> Sky:
        """The ephemeris, shared with every table that asks for the same."""
        return load(self.ephemeris, self.delta_t)


class SiteOptions(LocationOptions):
    """`--lat`, `--lon` and `--height`, or `--location`, or `--sites`."""

    lat: Latitude | None = option(None, "latitude of the site, north positive")
    lon: Longitude | None = option(None, "longitude of the site, east positive")
    height: float = option(0.0, "height of the site in metres", minimum=-500, maximum=100_000)
    site_name: str = option("", "the site's name, for headings")
    sites: ListedSites | None = option(
        None, "a file of many sites: name; lat and lon, or town; and perhaps tz and height"
    )

    def check(self) -> None:
        if (self.lat is None) != (self.lon is None):
            raise InputError("A site needs both a latitude and a longitude. Give --lat and --lon.")
        zone = self.tz if isinstance(self, ClockOptions) and not self._site_list else None
        if isinstance(zone, str) and self.lat is not None and self.lon is not None:
            hours = zone_offsets(zone, _SOLSTICES).min() / HOUR
            if caution := distance_warning(zone, hours, float(self.lat), float(self.lon)):
                warn(caution)

    @classmethod
    def _complete(cls, values: dict[str, Any]) -> None:
        given = values.get("sites") if cls._shares("sites") else None
        if given is None:
            return
        is_new = not isinstance(given, SiteList)
        if is_new and (values.get("lat") is not None or values.get("lon") is not None):
            raise InputError("Give either --sites, or one site by --location or --lat and --lon.")
        values["sites"] = site_list(given)
        # The first stands for them all in a table's checks, until the host gives each its turn.
        first = values["sites"].entries[0].site
        values |= {"lat": first.latitude, "lon": first.longitude}

    @property
    def _site_list(self) -> SiteList | None:
        return self.sites if self._shares("sites") else None

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        values = super().inherit(shared, given)
        if "lat" in given or "lon" in given:
            values.pop("site_name", None)
        return values

    @classmethod
    def _implied_by(cls, found: Location, given: Mapping[str, Any]) -> dict[str, Any]:
        own = {
            name: value
            for name, value in site_values(found).items()
            if name != "site_name" or cls._shares(name)
        }
        return super()._implied_by(found, given) | own

    @property
    def site(self) -> Site | None:
        """The site, if one was given."""
        if self.lat is None or self.lon is None:
            return None
        name = self.site_name if self._shares("site_name") else ""
        return Site(self.lat, self.lon, self.height, name)

    @property
    def site_or_greenwich(self) -> Site:
        """The site, for a table that cannot do without one."""
        return self.site or GREENWICH


class ClockOptions(SkyOptions, LocationOptions):
    """The clock by which times are given and printed."""

    scale: Scale | None = option(None, "time scale (by default utc, and ut1 with --meridian)")
    tz: Zone | None = option(None, "time zone, such as Europe/Paris or UTC+2")
    meridian: Longitude | None = option(None, "use the mean time of this east longitude, or paris")
    astronomical_day: bool = option(False, "begin the day at noon, as before 1925")

    def check(self) -> None:
        if self.tz and (self.meridian is not None or self.astronomical_day):
            raise InputError(
                "A zone cannot be used with --meridian or --astronomical-day. Drop one."
            )
        if self.tz and self.scale not in (None, "utc"):
            raise InputError(
                f"A zone keeps civil time, not {self.scale.upper()}. Drop --tz or --scale."
            )

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        values = super().inherit(shared, given)
        reckoning = values | dict(given)
        old_style = reckoning.get("meridian") is not None or reckoning.get("astronomical_day")
        if old_style or given.get("scale", cls._declared_scale() or cls._natural_scale()) != "utc":
            values.pop("tz", None)
        if "tz" in given:
            values.pop("meridian", None)
            values.pop("astronomical_day", None)
        return values

    @classmethod
    def _implied_by(cls, found: Location, given: Mapping[str, Any]) -> dict[str, Any]:
        values = super()._implied_by(found, given)
        return values | {"tz": found.zone} if cls._takes_zone(given) else values

    @classmethod
    def _takes_zone(cls, given: Mapping[str, Any]) -> bool:
        """Whether a zone that was not asked for may apply: no other clock has been chosen."""
        chosen = given.get("scale") or given.get("astronomical_day")
        if chosen or given.get("meridian") is not None or "tz" not in cls.model_fields:
            return False
        return cls._declared_scale() in (None, "utc")

    @classmethod
    def _declared_scale(cls) -> Any:
        """The scale that the table has made its default, if it has."""
        return cls._declared()["scale"].default if "scale" in cls.model_fields else None

    @classmethod
    def _natural_scale(cls) -> Scale:
        return "utc"

    def _default_scale(self) -> Scale:
        return self._natural_scale()

    @property
    def clock(self) -> Clock:
        """The clock by which times are given and printed."""
        mean_time = self.meridian is not None or self.astronomical_day
        scale = self.scale or ("utc" if self.tz else "ut1" if mean_time else self._default_scale())
        return Clock(self.sky, scale, self.tz, self.meridian or 0.0, self.astronomical_day)
