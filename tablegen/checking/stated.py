"""The options of a table that a user's file states itself: its clock, its site or its body."""

from collections.abc import Mapping
from typing import Any

from tablegen.errors import inform, warn
from tablegen.host.specs import TableSpec
from tablegen.options.base import as_flag
from tablegen.reading.columns import UserColumn
from tablegen.reading.table import UserTable
from tablegen.reading.time_headings import time_heading

# A user who gives one option of a group has settled them all.
_SITE = ("lat", "lon", "location", "sites")
_CLOCK = ("scale", "tz", "meridian", "astronomical_day", "location")
_GROUPS = (_SITE, _CLOCK, ("body",))
_SCALES = {"ut": "utc", "utc": "utc", "ut1": "ut1", "tt": "tt"}


def with_stated(
    given: Mapping[str, Any], table: UserTable, lead: UserColumn, spec: TableSpec
) -> dict[str, Any]:
    """The user's options, and those that the file adds to them, which are named in a note."""
    stated = dict(table.source.facts)
    if scale := _SCALES.get(time_heading(lead.heading).scale):
        stated["scale"] = scale
    if table.find("moonrise", "moonset") and not table.find("sunrise", "sunset"):
        stated["body"] = "moon"
    added = {}
    for option in spec.options.declared():
        group = next((each for each in _GROUPS if option.name in each), None)
        value = stated.get(option.name)
        allowed = not option.choices or value in option.choices
        if group and value and allowed and not given.keys() & set(group):
            added[option.name] = value
    has_clock = bool({*added, *given} & set(_CLOCK))
    if stated.get("format") == "usno" and not has_clock:
        warn(f"{table.name} names no zone that is known, so it is taken as UT. If not, give --tz.")
    if added:
        flags = " ".join(f"{as_flag(name)} {value}" for name, value in added.items())
        inform(f"{table.name} is checked with {flags}, as it says.")
    return {**given, **added}
