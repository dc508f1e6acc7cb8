"""Time zones, from the tzdata package so that every machine gives the same times."""

import re
from datetime import timedelta, timezone, tzinfo
from functools import cache
from importlib import resources
from zoneinfo import ZoneInfo

from tablegen.errors import InputError, suggestion


def zone_name(text: str) -> str:
    """The proper name of a zone typed in any case, or of an offset such as +5:30 or UTC−3."""
    plain = text.strip().replace("−", "-").replace(" ", "_")
    offset = re.fullmatch(r"(?:UTC?|GMT)?([+-]?)(\d\d?)(?::?([0-5]\d))?", plain, re.IGNORECASE)
    if offset:
        if int(offset[2]) > 14:
            raise InputError(f"No zone is {text} from Greenwich. Give an offset within 14 hours.")
        return f"UTC{offset[1] or '+'}{int(offset[2]):02d}:{offset[3] or '00'}"
    names = resources.files("tzdata").joinpath("zones").read_text("utf-8").split()
    for name in names:
        if name.casefold() == plain.casefold():
            return name
    cities = [name for name in names if name.casefold().endswith(f"/{plain.casefold()}")]
    otherwise = "Give a name such as Europe/Paris, or an offset such as UTC+2."
    hint = f"Did you mean {cities[0]!r}?" if cities else suggestion(plain, names, otherwise)
    raise InputError(f"There is no time zone {text!r}. {hint}")


@cache
def zone(name: str) -> tzinfo:
    """The zone that `zone_name` has named."""
    if offset := re.fullmatch(r"UTC([+-])(\d\d):(\d\d)", name):
        size = timedelta(hours=int(offset[2]), minutes=int(offset[3]))
        return timezone(-size if offset[1] == "-" else size)
    with resources.files("tzdata").joinpath("zoneinfo", *name.split("/")).open("rb") as stream:
        return ZoneInfo.from_file(stream, key=name)
