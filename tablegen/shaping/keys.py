"""Finding the columns, and the parts, that a user's keys name."""

import re
from collections.abc import Iterable, Sequence

from tablegen.errors import InputError, suggestion
from tablegen.model.part import Part

# What exports add to a column's key for its differences and for its other clock.
_ADDED_ENDING = re.compile(r"_(diff\d+|utc|local)$")


def keys_of(*parts: Part) -> list[str]:
    """The keys of these parts' columns, variations and second events, each once."""
    members = (member for part in parts for column in part.columns for member in column.members)
    return list(dict.fromkeys(member.key for member in members))


def column_key(part: Part, key: str) -> str | None:
    """The key of the column that is exported as `key`: `ra_deg` for `ra_deg_diff1`."""
    stem = key if key in part else _ADDED_ENDING.sub("", key)
    for column in part.columns:
        if column.second is not None and column.second.key == stem:
            return column.key
    return stem if stem in part else None


def parts_with(parts: Sequence[Part], keys: Iterable[str], derived: bool = False) -> list[Part]:
    """Those of the parts that have all these keys, or else one `InputError`.

    With `derived`, a key that exports add to a column's counts as that column's.
    """
    wanted = list(dict.fromkeys(keys))

    def has(part: Part, key: str) -> bool:
        return column_key(part, key) is not None if derived else key in part

    if found := [part for part in parts if all(has(part, key) for key in wanted)]:
        return found
    homes = []
    for key in wanted:
        home = next((part for part in parts if has(part, key)), None)
        if home is None:
            raise unknown_key(key, parts)
        homes.append(f"{key!r} is in {home.name!r}")
    raise InputError(
        f"No one part has all these columns: {', '.join(homes)}. "
        "Choose from one part, and bring in another with --join."
    )


def unknown_key(key: str, parts: Sequence[Part]) -> InputError:
    """The error for a key that none of these parts has, with the nearest that they do."""
    known = [each for each in keys_of(*parts) if not each.startswith("second_")]
    beginning = [each for each in known if each.startswith(f"{key.casefold()}_")]
    hint = suggestion(key, known)
    if beginning:  # Most often the unit was left off.
        hint = f"Did you mean {' or '.join(map(repr, beginning[:3]))}?"
    where = f" in the part {parts[0].name!r}" if len(parts) == 1 and parts[0].name != "main" else ""
    sentences = [f"There is no column {key!r}{where}.", hint, "--list-columns shows them all."]
    return InputError(" ".join(filter(None, sentences)))
