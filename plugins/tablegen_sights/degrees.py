"""Options that list whole degrees, as in 40, 40-47 or 0,10,20."""

import re
from math import ceil, floor
from typing import Annotated, Any, TypeAlias

from pydantic import PlainValidator

import tablegen as tg
from tablegen.numeric import parse_angle, round_half_away

# A hyphen joins two ends only after a figure, a mark or a letter; elsewhere it is a sign.
_BETWEEN_ENDS = re.compile(r"\s*(?:\.\.|–|\bto\b|:)\s*|(?<=[\d°NSns])\s*-\s*")
_SEPARATOR = re.compile(r"[,;]")


def _whole_degrees(given: Any, hemispheres: str, least: int, most: int) -> tuple[int, ...]:
    """In order. A single angle with a fraction gives the nearest degree, and a band is widened."""
    items = given if isinstance(given, list | tuple | range) else _SEPARATOR.split(str(given))
    found: set[int] = set()
    for item in items:
        texts = _BETWEEN_ENDS.split(str(item).strip())
        if len(texts) > 2 or not all(texts):
            raise tg.InputError(f"{item!r} is not a band of degrees. Write it like 40 or 40-47.")
        # In 30-35S the letter serves both ends.
        first, letter = texts[0], texts[-1][-1]
        is_bare = first[0].isdigit() and first[-1] in "0123456789°"
        if is_bare and letter.upper() in hemispheres:
            texts[0] += letter
        ends = sorted(parse_angle(text, hemispheres) for text in texts)
        if ends[0] < least or ends[-1] > most:
            raise tg.InputError(f"{item} is out of range. Give degrees from {least} to {most}.")
        if len(ends) == 1:
            found.add(round_half_away(ends[0], 1))
        else:
            found.update(range(floor(ends[0]), ceil(ends[1]) + 1))
    if not found:
        raise tg.InputError("The list is empty. Give degrees, such as 40 or 40-47.")
    return tuple(sorted(found))


Latitudes: TypeAlias = Annotated[
    str | tuple[int, ...], PlainValidator(lambda given: _whole_degrees(given, "NS", -90, 90))
]
HourAngles: TypeAlias = Annotated[
    str | tuple[int, ...], PlainValidator(lambda given: _whole_degrees(given, "", 0, 360))
]


def band(degrees: list[int]) -> str:
    """The first and the last of some degrees, for a heading."""
    if len(degrees) == 1:
        return f"{degrees[0]}°"
    return tg.say("{first}° to {last}°", first=degrees[0], last=degrees[-1])
