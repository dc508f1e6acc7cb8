"""The names of comets and minor planets: the MPC's packed forms, and what people type."""

import heapq
import re
import string
import unicodedata
from collections.abc import Iterable
from difflib import SequenceMatcher

_BASE_62 = string.digits + string.ascii_uppercase + string.ascii_lowercase
_FIRST_TILDE = 620_000
_FIRST_EXTENDED_CYCLE = 620
_ORDERS = string.ascii_uppercase.replace("I", "")
_SHORTLIST = 200
SHOWN = 5


def digit(letter: str) -> int:
    """The value of one packed figure: 0–9, A–Z, then a–z."""
    return _BASE_62.index(letter)


def _base_62(figures: str) -> int:
    return sum(digit(letter) * int(62**place) for place, letter in enumerate(reversed(figures)))


def _unpacked(field: str) -> str:
    """The designation in the first 12 columns of an observation; a temporary one as it is."""
    number, provisional = field[:5], field[5:12].strip()
    if re.fullmatch(r"\d{4}[PDI]", number):
        fragment = f"-{provisional.upper()}" if re.fullmatch("[a-z]{1,2}", provisional) else ""
        return number.lstrip("0") + fragment
    if re.fullmatch(r"[0-9A-Za-z]\d{4}", number):
        return f"({digit(number[0]) * 10_000 + int(number[1:])})"
    if re.fullmatch(r"~[0-9A-Za-z]{4}", number):
        return f"({_FIRST_TILDE + _base_62(number[1:])})"
    if survey := re.fullmatch(r"(PL|T[123])S(\d{4})", provisional):
        return f"{survey[2]} {survey[1][0]}-{survey[1][1]}"
    if re.fullmatch(r"_[0-9A-Za-z][A-Y][0-9A-Za-z]{4}", provisional):
        # After the 15,500th discovery of a half-month, the rest are counted in base 62.
        cycle, place = divmod(_base_62(provisional[3:]), len(_ORDERS))
        letters = provisional[2] + _ORDERS[place]
        return f"{2000 + digit(provisional[1])} {letters}{_FIRST_EXTENDED_CYCLE + cycle}"
    packed = re.fullmatch(r"([G-L])(\d\d)([A-Y])([0-9A-Za-z])(\d)([0A-Za-z])", provisional)
    if packed is None or not re.fullmatch(" {4}[ CPDXA]", number):
        return field[:12].strip()
    century, year, half_month, tens, units, last = packed.groups()
    count = digit(tens) * 10 + int(units) or ""
    order = f"{last}{count}" if last.isupper() else f"{count}" + f"-{last.upper()}" * last.islower()
    return f"{number[4]}/{digit(century)}{year} {half_month}{order}".lstrip(" /")


def unpack_designation(packed: str) -> str:
    """One of the Minor Planet Center's packed forms in full; any other name as it is.

    It may stand alone, as "K15A00B" or "03666", or be the first 12 columns of an observation.
    """
    if len(packed) not in (5, 7, 8, 12):
        return packed.strip()
    return _unpacked(packed.ljust(12) if len(packed) == 5 else packed.rjust(12))


def is_minor_planet(name: str) -> bool:
    """Whether a name is like "99942 Apophis", "(1) Ceres" or "(2004 MN4)", and not a comet's."""
    return re.match(r"\(?\d+(\)| |$)", name) is not None and "/" not in name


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
    # JPL writes "1 Ceres (A801 AA)". A year with its letters, as in "2015 AB", is one name.
    if numbered := re.fullmatch(r"(\d+) (?![A-Z]{2}\d*\b|[PT]-[L123]\b)(.*)", parts[1].strip()):
        parts += numbered.groups()
    parts += [piece for part in parts for piece in part.split("/", 1) if piece not in "CPDXA"]
    return set(map(folded, parts)) - {""}


def answers_to(wanted: str, known: Iterable[str]) -> bool:
    """Whether a body with the `known` names is the one wanted, be that packed or not."""
    keys = {folded(wanted), folded(unpack_designation(wanted))}
    return any(keys & aliases(name) for name in known)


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
