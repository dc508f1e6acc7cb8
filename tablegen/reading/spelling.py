"""How numbers, angles and headings are spelt in people's tables."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal

from tablegen.model.units import MARKS, unit_of
from tablegen.reading.dates import looks_like_date


class Stored(str):
    """A workbook's numeric cell, whose point is certainly a decimal point."""

    shown: int | None = None  # The decimals that its number format displays.


_PLAIN = str.maketrans(
    dict.fromkeys("−–‒‐‑—", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | {chr(0xFF01 + code): chr(0x21 + code) for code in range(94)}
)
_INFINITIES = {sign + word for sign in ("", "+", "-") for word in ("∞", "inf", "infinity")}
_BLANKS = {"", "-", "--", "---", "...", "…", "»", "na", "n/a", "#n/a", "nan", "null", "none"}
_BLANKS |= _INFINITIES | {"n.a.", "~"}
# What a spreadsheet shows where a formula fails, in English, French, German and Spanish.
_FAILURE = re.compile(r"#[¡¿]?[A-ZÜ][A-Z/0_.]{1,12}[!?]|#N/?[AVD]|#{3,}|Err:\d{3}")
_TWELVE_HOURS = re.compile(r"(0?\d|1[0-2])(:\d\d(?::\d\d(?:[.,]\d+)?)?)? ?([AaPp])\.? ?[Mm]\.?")
_EXPONENT = r"(?:[eEdD][+-]?\d{1,3})?"
_NUMBER = {
    point: re.compile(
        rf"[+-]? ?(?=[{point}]?\d)(?:\d*|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+)"
        rf"(?:[{point}](?:\d*|\d{{2,5}}(?: \d{{1,5}})+))?{_EXPONENT}"
    )
    for point, group in (".,", ",.")
}
_DIGITS = {
    point: str.maketrans({point: ".", "d": "e", "D": "e"} | dict.fromkeys(group + " '’"))
    for point, group in (".,", ",.")
}
_ANGLE = re.compile(r"[NSEW+-]? ?\d+(?:[.,]\d+)?(?:[ :°º'′’\"″”dhmsʰᵐˢ]+[.,]?[\d.,]*)*[NSEW]?")
_UNITS = {unit: unit for unit in MARKS} | {
    **dict.fromkeys(["°", "º", "degree", "degrees"], "deg"),
    **dict.fromkeys(["'", "′"], "arcmin"),
    **dict.fromkeys(['"', "″"], "arcsec"),
    **dict.fromkeys(["hour", "hours", "hr"], "h"),
    **dict.fromkeys(["minutes"], "min"),
    **dict.fromkeys(["sec", "seconds"], "s"),
    **dict.fromkeys(["days"], "d"),
    **dict.fromkeys(["radians"], "rad"),
    **dict.fromkeys(["heures", "stunden", "horas"], "h"),
    **dict.fromkeys(["degrés", "grados"], "deg"),
    "%": "percent",
    "°c": "celsius",
}
# The fields of a sexagesimal value, as a heading spells them with its separators taken out.
_FIELDS = {
    "h": re.compile(r"h{1,2}(mm?|mn|min)(s{1,2}|sec)?[sf]*|hrmn(sc)?f*"),
    "deg": re.compile(r"s?(°|º|d{1,3}|deg)(['′’]|mm?|min)([\"″”]|''|′′|s{1,2}|sec)?[sf]*"),
}
_CLOCK_NAME = r"ut[c1]?|gmt|t[tu]|td[bt]|tai|local|[cew]es?t|mes?z|[ecmp][sd]t|bst"
_OTHER_UNIT = re.compile(
    rf"({_CLOCK_NAME})( ?[+−-][\d:]+)?|m?jd|[ymd]{{1,4}}([-/. ][ymd]{{1,4}}){{2}}([ t][hms:.]+)?|"
    r"j2000|icr[sf]|mas|µas|pc|"
    r"(mas|arcsec|[\"″°]|deg|km|m|au|s) ?(/|per|\.) ?(yr?|a|s|d|day|h)(-1)?"
)
LONGEST_VALUE = 200


def tidy_text(cell: str) -> str:
    """A cell without the padding and invisible marks that editors leave."""
    if cell.isascii():
        cell = cell.strip()
    elif not isinstance(cell, Stored):
        cell = unicodedata.normalize("NFC", re.sub("[\ufeff\u200b\u200e\u200f]", "", cell)).strip()
    # Spreadsheets keep a cell as text by writing ="0.10" or '-0.10.
    if cell[:2] == '="' and cell[-1] == '"':
        return cell[2:-1]
    return cell[1:] if re.match(r"'[-+=@\d]", cell) else cell


def plain(cell: str) -> str:
    """A value with ASCII signs, figures and spaces, and a time of day by the 24-hour clock."""
    text = cell if cell.isascii() else cell.translate(_PLAIN)
    if text[-1:] in "mM." and (time := _TWELVE_HOURS.fullmatch(text)):
        hour = int(time[1]) % 12 + (12 if time[3] in "Pp" else 0)
        return f"{hour}{time[2] or ':00'}"
    return text


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or holds one of the usual marks for no value."""
    if is_failure(cell):
        return True
    return len(cell) < 10 and not cell[-1:].isdigit() and plain(cell).lower() in _BLANKS


def is_failure(cell: str) -> bool:
    """Whether a cell is what a spreadsheet shows where a formula fails."""
    return cell[:1] in ("#", "E") and _FAILURE.fullmatch(cell) is not None


def is_infinite(cell: str) -> bool:
    """Whether a cell marks a pole."""
    return plain(cell).lower() in _INFINITIES


def is_value(cell: str) -> bool:
    """Whether a cell looks like a number, an angle or a date, and not like words."""
    text = plain(cell)
    return len(text) <= LONGEST_VALUE and bool(
        points_of(text) or is_angle(text) or looks_like_date(text)
    )


def is_angle(text: str) -> bool:
    """Whether plain text has the shape of an angle or a time."""
    return len(text) < 40 and _ANGLE.fullmatch(re.sub(" +", " ", text)) is not None


def points_of(text: str) -> str:
    """The decimal marks with which plain text is a number: ".", ",", both or neither."""
    if len(text) > LONGEST_VALUE:
        return ""
    as_point = "." if _NUMBER["."].fullmatch(text) else ""
    as_comma = "," if _NUMBER[","].fullmatch(text) else ""
    return as_point + as_comma


def points_shown(cells: Iterable[str]) -> set[str]:
    """The decimal marks of those cells that can be read in only one way."""
    marked = (plain(c) for c in cells if ("." in c or "," in c) and not isinstance(c, Stored))
    return {points for text in marked if len(points := points_of(text)) == 1}


def decimal_of(text: str, point: str) -> Decimal:
    """The number that `points_of` found, with its decimals as written."""
    return Decimal(text.translate(_DIGITS[point]))


def split_unit(heading: str) -> tuple[str, str]:
    """A heading's words and its unit: `RA (hours)` gives RA and h, `ra_deg` ra and deg."""
    found = re.fullmatch(r"(.+?) ?[(\[](.+)[)\]]|(.+)_(\w+)|(.+?),? (\w{3,}|[°′″%])", heading[:200])
    words, unit = filter(None, found.groups()) if found else (heading, "")
    bracketed = found is not None and found[2] is not None
    unit = _UNITS.get(unit.strip().lower(), "") or (_first_field(unit) if bracketed else "")
    return (words, unit) if unit and not words.endswith(("_per", " per")) else (heading, "")


def _first_field(fields: str) -> str:
    """The unit of the first of several fields: "h" for `h m s` or `hh:mm`, "deg" for `° ′ ″`."""
    letters = re.sub(r"[\s:.,±+]", "", fields.lower())
    letters = letters.strip('"') if letters[:1] == '"' else letters  # VizieR writes "h:m:s".
    return next((unit for unit, spelt in _FIELDS.items() if spelt.fullmatch(letters)), "")


def is_unit(cell: str) -> bool:
    """Whether a cell under a heading only gives the unit, the time scale or the form of a date."""
    text = cell[:LONGEST_VALUE].lower()
    if text in _UNITS or _first_field(text) or _OTHER_UNIT.fullmatch(text):
        return True
    return re.fullmatch(r"[(\[].*[)\]]|[hmsd°'′\"″: ]+", cell) is not None


def without_clock(key: str) -> str:
    """A key without the name of a time scale or zone at its end: `time_utc` gives time."""
    return re.sub(rf"_({_CLOCK_NAME})$", "", key)


def without_unit(heading: str, cells: Sequence[str]) -> tuple[str, Sequence[str]]:
    """A column with the unit moved to its heading, if every cell is like `402206.9 km`."""
    first = next((cell for cell in cells if not is_blank(cell)), "")
    found = re.search(r"\d ?([^\d ]+)$", first[:LONGEST_VALUE])
    unit, named = _UNITS.get(found[1].lower()) if found else None, split_unit(heading)[1]
    # Unless the heading says otherwise, 12m is a time.
    if not found or not unit or named not in ("", unit) or (is_angle(plain(first)) and not named):
        return heading, cells
    numbers = [cell.removesuffix(found[1]).rstrip() for cell in cells]
    if not all(is_blank(cell) or points_of(plain(cell)) for cell in numbers):
        return heading, cells
    return heading if named else f"{heading} ({found[1]})", numbers


def is_difference(heading: str) -> bool:
    """Whether a heading is that of differences: Δ, Δ², Diff. or `ra_deg_diff1`."""
    pattern = r"Δ\s?[1-9¹²³⁴⁵⁶⁷⁸]?|(?i:.*[_ ]diff\d|diff(?:erences?)?\.?\s?\d?)"
    return re.fullmatch(pattern, heading) is not None


def key_of(heading: str) -> str:
    """A heading as a key: lower case, joined by underscores, ending in its unit."""
    words, unit = split_unit(" ".join(heading.split()))
    words = re.sub(r"\b(\w)\.(?=\w\b)", r"\1", words)  # R.A. is RA.
    return "_".join(re.findall(r"[^\W_]+", f"{words} {unit}".casefold()))


def stem_of(key: str) -> str:
    """A key without its unit."""
    return key.rpartition("_")[0] if unit_of(key) else key


def bare(key: str) -> str:
    """A key without its underscores, which people put in different places."""
    return key.replace("_", "")


def alike(one: str, other: str) -> bool:
    """Whether two keys are the same, but for a unit that one of them leaves out."""
    return bare(one) in (bare(other), bare(stem_of(other))) or bare(stem_of(one)) == bare(other)


def names_in(cells: Iterable[str], keys: Sequence[str]) -> int:
    """How many of these cells could be the headings of these keys."""
    found = (without_clock(key_of(cell)) for cell in (cells if keys else ()))
    return sum(any(alike(heading, key) for key in keys) for heading in found)
