"""Advice on time zones as people type them: abbreviations, and zones far from the site."""

import re
from collections.abc import Iterable
from functools import cache
from importlib import resources

from tablegen.errors import InputError, suggestion

# The zones that people mean by an abbreviation, the likeliest first.
_ABBREVIATIONS = {
    "PST PDT PT Pacific": ("America/Los_Angeles", "America/Vancouver"),
    "MST MDT MT Mountain": ("America/Denver", "America/Phoenix"),
    "CST": ("America/Chicago", "Asia/Shanghai"),
    "CDT CT Central": ("America/Chicago",),
    "EST EDT ET Eastern": ("America/New_York", "America/Toronto"),
    "AST": ("America/Halifax", "America/Puerto_Rico", "Asia/Riyadh"),
    "ADT": ("America/Halifax",),
    "NST NDT": ("America/St_Johns",),
    "AKST AKDT": ("America/Anchorage",),
    "BRT": ("America/Sao_Paulo",),
    "ART": ("America/Argentina/Buenos_Aires",),
    "CLT CLST": ("America/Santiago",),
    "BST UK": ("Europe/London",),
    "IST": ("Asia/Kolkata", "Europe/Dublin", "Asia/Jerusalem"),
    "IDT": ("Asia/Jerusalem",),
    "WEST": ("Europe/Lisbon",),
    "CEST MEZ MESZ": ("Europe/Berlin", "Europe/Paris"),
    "EEST": ("Europe/Athens", "Europe/Helsinki"),
    "MSK": ("Europe/Moscow",),
    "WAT": ("Africa/Lagos",),
    "CAT": ("Africa/Maputo",),
    "EAT": ("Africa/Nairobi",),
    "SAST": ("Africa/Johannesburg",),
    "GST": ("Asia/Dubai",),
    "PKT": ("Asia/Karachi",),
    "ICT": ("Asia/Bangkok",),
    "WIB": ("Asia/Jakarta",),
    "SGT": ("Asia/Singapore",),
    "HKT": ("Asia/Hong_Kong",),
    "PHT": ("Asia/Manila",),
    "JST": ("Asia/Tokyo",),
    "KST": ("Asia/Seoul",),
    "AWST": ("Australia/Perth",),
    "ACST ACDT": ("Australia/Adelaide", "Australia/Darwin"),
    "AEST AEDT AET": ("Australia/Sydney", "Australia/Brisbane"),
    "NZST NZDT": ("Pacific/Auckland",),
    "UT Z": ("UTC",),
}
_WITHOUT_SUMMER_TIME = {"EST": "America/New_York", "MST": "America/Denver"}
_OTHERWISE = "Give a name such as Europe/Paris, or an offset such as UTC+2."

# Western China keeps the time of Beijing, 3.1 hours from its own. No inhabited place is further.
_FAR_HOURS = 3.25
# Polar stations keep the time of whichever country supplies them.
_POLAR_LATITUDES = (-60, 80)
# A site this near to the mirror image of a zone's chief town has probably lost its sign.
_NEAR_DEGREES = 3


def zone_hint(typed: str, names: Iterable[str]) -> str:
    """A sentence that offers zones for something that is none: an abbreviation or a town."""
    from tablegen.sky.towns import find_town

    known = list(names)
    for abbreviations, zones in _ABBREVIATIONS.items():
        if typed.casefold() in abbreviations.casefold().split():
            return f"Did you mean {' or '.join(map(repr, zones))}?"
    for name in known:
        if name.casefold().endswith(f"/{typed.casefold()}"):
            return f"Did you mean {name!r}?"
    if len(typed) <= 4 and "/" not in typed and (typed.isupper() or typed.endswith("t")):
        return _OTHERWISE  # A like abbreviation is another zone altogether.
    try:
        town, _ = find_town(typed.rpartition("/")[2].replace("_", " "))
    except InputError:
        return suggestion(typed, (name for name in known if "/" in name), _OTHERWISE)
    return f"Did you mean {town.zone!r}, the zone of {town}?"


def name_warning(name: str) -> str:
    """What a user should know of a zone whose name misleads; "" for any other."""
    if name in _WITHOUT_SUMMER_TIME:
        return (
            f"The zone {name} has no summer time. For the time that the clocks show all year, "
            f"give a zone such as {_WITHOUT_SUMMER_TIME[name]}."
        )
    if (reverse := re.fullmatch(r"Etc/GMT([+-])([1-9]\d?)", name)) is not None:
        side, sign = ("behind", "+") if reverse[1] == "+" else ("ahead of", "-")
        return (
            f"The zone {name} is {reverse[2]} h {side} Greenwich: its sign is the reverse of the "
            f"usual one. For the opposite, give UTC{sign}{reverse[2]}."
        )
    return ""


def distance_warning(name: str, hours: float, latitude: float, longitude: float) -> str:
    """A warning if a zone, whose standard time is `hours` ahead of Greenwich, is not the site's."""
    is_greenwich_time = not hours and not re.match("Africa|America|Atlantic|Europe", name)
    if is_greenwich_time or not _POLAR_LATITUDES[0] < latitude < _POLAR_LATITUDES[1]:
        return ""
    apart = _hours_apart(hours, longitude)
    if apart <= _FAR_HOURS and not _is_mirrored(name, latitude, longitude):
        return ""
    side = "" if abs(longitude) in (0, 180) else " east" if longitude > 0 else " west"
    remedy = "Check both."
    if _hours_apart(hours, -longitude) < max(apart, 1) or apart <= _FAR_HOURS:
        remedy = f"East is positive: did you mean {-longitude:g}?"
    meridian = f"{abs(longitude):g}°{side}"
    return f"The zone {name} is far from the longitude of the site, {meridian}. {remedy}"


def _hours_apart(hours: float, longitude: float) -> float:
    return abs((hours - longitude / 15 + 12) % 24 - 12)


def _is_mirrored(name: str, latitude: float, longitude: float) -> bool:
    north, east = _chief_towns().get(name, (0, 0))
    near_mirror = max(abs(latitude - north), abs(longitude + east)) <= _NEAR_DEGREES
    return near_mirror and 2 * _NEAR_DEGREES < abs(east) < 180 - 2 * _NEAR_DEGREES


@cache
def _chief_towns() -> dict[str, tuple[int, int]]:
    """The whole degrees north and east of the town after which each zone is named."""
    text = resources.files("tzdata").joinpath("zoneinfo", "zone.tab").read_text("utf-8")
    found = re.findall(r"(?m)^\w\w\t([+-]\d\d)\d+([+-]\d{3})\d+\t(\S+)", text)
    return {name: (int(north), int(east)) for north, east, name in found}
