"""The values that a volume's sections share: the file's, and the command line's in their place."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from tablegen.errors import InputError, suggestion
from tablegen.options.base import as_flag, option
from tablegen.options.location import LOCATED, with_location
from tablegen.options.sky import SiteOptions
from tablegen.options.spans import SpanOptions
from tablegen.volume.reading import SHARED, SHARED_FILES


class SharedOptions(SpanOptions, SiteOptions):
    """Checks the shared values, whether or not a section uses them."""

    catalogue: Path | None = option(None, "a file of stars, for every table that uses stars")


def overridden(shared: Mapping[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    """A file's shared values with the `overrides`, and any location turned into its site."""
    for name in overrides.keys() - set(SHARED):
        hint = suggestion(name, SHARED, f"These can be: {', '.join(SHARED)}.")
        raise InputError(f"A volume's {name!r} cannot be overridden. {hint}")
    values = dict(shared)
    if "location" in overrides:
        values = {name: value for name, value in values.items() if name not in LOCATED}
    elif "lat" in overrides or "lon" in overrides:
        if not ("lat" in overrides and "lon" in overrides):
            values = with_location(values)
        # Another place has neither this one's name, nor its height, nor its zone.
        for name in ("location", "site_name", "height", "tz"):
            values.pop(name, None)
    values |= overrides
    for name in overrides.keys() & SHARED_FILES:
        values[name] = Path(overrides[name]).expanduser().resolve()
    return with_location(values)


def checked(shared: Mapping[str, Any], spell: Callable[[str], str]) -> SharedOptions:
    """The shared values as options. They keep the zone, unless a meridian's time is kept."""
    rest = dict(shared)
    if rest.get("meridian") is not None or rest.get("astronomical_day"):
        SharedOptions.parse({"tz": rest.pop("tz", None)}, spell)
    return SharedOptions.parse(rest, spell)


def flag_speller(typed: Mapping[str, Any]) -> Callable[[str], str]:
    """Names an option as a flag if it was typed as one, and otherwise as the file's key."""
    return lambda name: as_flag(name) if name in typed else name
