"""The names of comets and minor planets: the MPC's packed forms, and what people type."""

import heapq
import re
import string
import unicodedata
from collections.abc import Iterable
from difflib import SequenceMatcher

_BASE_62 = string.digits + string.ascii_uppercase + string.ascii_lowercase
_FIRST_TILDE = 620_000
_SHORTLIST = 200
SHOWN = 5


def digit(letter: str) -> int:
    """The value of one packed figure: 0–9, A–Z, then a–z."""
    return _BASE_62.index(letter)


def unpacked(field: str) -> str:
    """The designation in the first 12 columns of an observation; a temporary one as it is."""
    number, provisional = field[:5], field[5:12].strip()
    if re.fullmatch(r"\d{4}[PDI]", number):
        fragment = f"-{provisional.upper()}" if re.fullmatch("[a-z]{1,2}", provisional) else ""
        return number.lstrip("0") + fragment
    if re.fullmatch(r"[0-9A-Za-z]\d{4}", number):
        return f"({digit(number[0]) * 10_000 + int(number[1:])})"
    if re.fullmatch(r"~[0-9A-Za-z]{4}", number):
        excess = sum(digit(letter) * 62**place for place, letter in enumerate(number[:0:-1]))
        return f"({_FIRST_TILDE + excess})"
    packed = re.fullmatch(r"([G-L])(\d\d)([A-Y])([0-9A-Za-z])(\d)([0A-Za-z])", provisional)
    if packed is None or not re.fullmatch(" {4}[ CPDXA]", number):
        return field[:12].strip()
    century, year, half_month, tens, units, last = packed.groups()
    count = digit(tens) * 10 + int(units) or ""
    order = f"{last}{count}" if last.isupper() else f"{count}" + f"-{last.upper()}" * last.islower()
    return f"{number[4]}/{digit(century)}{year} {half_month}{order}".lstrip(" /")


def _runs(name: str) -> list[str]:
    """The runs of figures and of letters, in lower case, without accents or apostrophes."""
    plain = re.sub("[\u0300-\u036fʻ]", "", unicodedata.normalize("NFKD", name.casefold()))
    return re.findall(r"\d+|[^\W\d_]+", plain)


def folded(name: str) -> str:
    """A name without the case, spaces and punctuation in which spellings differ."""
    return "".join(_runs(name))


def aliases(name: str) -> set[str]:
    """All that "(1) Ceres", "1P/Halley" or "C/1995 O1 (Hale-Bopp)" may be called, folded."""
    parts = [name, *re.split(r"[()]", name)]
    parts += [piece for part in parts for piece in part.split("/", 1) if piece not in "CPDXA"]
    return set(map(folded, parts)) - {""}


def mention(wanted: str) -> re.Pattern[str]:
    """A quick test that a text holds this name, as whole words."""
    key = folded(wanted)
    if not key:
        return re.compile("(?!)")
    before, after = (r"\d" if end.isdigit() else "[a-z]" for end in (key[0], key[-1]))
    letters = r"\W*".join(map(re.escape, key[1:]))
    return re.compile(rf"{re.escape(key[0])}(?<!{before}.)\W*{letters}(?!{after})")


def nearest(wanted: str, names: Iterable[str]) -> list[str]:
    """The few names most like the one wanted. Memory does not grow with their number."""
    pairs = {run[i : i + 2] for run in _runs(wanted) for i in range(max(1, len(run) - 1))}
    key = folded(wanted)

    def shared(name: str) -> float:
        return sum(map(name.lower().__contains__, pairs)) - len(name) / 100

    def likeness(name: str) -> float:
        ratios = (SequenceMatcher(None, key, alias).ratio() for alias in aliases(name))
        return max(ratios, default=0.0)

    shortlist = dict.fromkeys(heapq.nlargest(_SHORTLIST, names, key=shared))
    ranked = sorted(shortlist, key=likeness, reverse=True)[:SHOWN]
    return [name for name in ranked if likeness(name) >= likeness(ranked[0]) - 0.15]


def listed(names: list[str], count: int = 0) -> str:
    """Names for a message, with how many more there are of `count`."""
    shown = names[:SHOWN]
    more = max(count, len(names)) - len(shown)
    return ", ".join(map(repr, shown)) + f" and {more:,} more" * (more > 0)
