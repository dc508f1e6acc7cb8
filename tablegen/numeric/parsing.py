"""Numbers, angles, intervals and dates, read exactly as people type them."""

import re
from datetime import date, datetime
from fractions import Fraction

from tablegen.errors import InputError

_DASHES = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u2009": " ", "\u202f": " "})
_NUMBER = r"(?:\d+(?:[.,]\d*)?|[.,]\d+)"
_FIELD = re.compile(rf"\s*({_NUMBER})\s*(''|deg|min|[°ºd'′’\"″”hmsʰᵐˢ:])?")
_RANKS = {"°": 0, "º": 0, "d": 0, "deg": 0, "h": 0, "ʰ": 0}
_RANKS |= dict.fromkeys(["'", "′", "’", "m", "ᵐ", "min"], 1)
_RANKS |= dict.fromkeys(['"', "″", "”", "''", "s", "ˢ"], 2)
_SECONDS = {"w": 604800, "d": 86400, "h": 3600, "min": 60, "m": 60, "s": 1}
_UNIT_WORDS = {"week": "w", "day": "d", "hour": "h", "hr": "h", "minute": "m", "min": "m"}
_UNIT_WORDS |= {"second": "s", "sec": "s"}
# Far beyond any real number, and within what Python will turn into an integer.
_MOST_CHARACTERS = 1000
_LARGEST_ANGLE = 10**300


def parse_number(text: str) -> Fraction:
    """A decimal (with a point or a comma), a power of ten such as 1e-3, or a ratio."""
    plain = text.translate(_DASHES).strip().replace("_", "")
    if re.fullmatch(r"[+-]?[1-9]\d{0,2}(,\d{3})+", plain):
        raise InputError(
            f"{text!r} could be thousands or decimals. "
            f"Write {plain.replace(',', '')}, or use a decimal point."
        )
    if re.fullmatch(rf"[+-]?({_NUMBER}([eE][+-]?\d{{1,3}})?|\d+/0*[1-9]\d*)", plain):
        return _exact(plain)
    raise InputError(f"{text!r} is not a number. Write it like 12, 0.001 or 1/3.")


def _exact(number: str) -> Fraction:
    """The value of a number whose form has been checked."""
    if len(number) > _MOST_CHARACTERS:
        raise InputError(f"The number {number[:20]}… is too long. Give fewer figures.")
    return Fraction(number.replace(",", "."))


def parse_angle(text: str, hemispheres: str = "") -> Fraction:
    """Degrees from `-33.87`, `48,85`, `48°50'11"N`, `-0 30 00`, `5'` or `9m20.93s`.

    `hemispheres` are the letters allowed, the positive first ("NS"). A value whose first
    mark is h, m or s is time, at 15° to the hour.
    """
    wrong = InputError(
        f"{text!r} is not an angle. Write it like -33.87, 48°50'11\"{hemispheres[:1]} or -0 30 00."
    )
    rest, negative, lettered = text.translate(_DASHES).strip(), False, False
    # A small s after a figure is the mark of seconds, unless it is the only mark in a latitude.
    seconds = re.search(r"[\dm]m\s*[\d.,]+s$", rest) is not None
    for end in (0, -1):
        letter = rest[end:][:1] if end else rest[:1]
        if letter and letter.upper() in hemispheres and not (lettered or (end and seconds)):
            negative, lettered = letter.upper() == hemispheres[1], True
            rest = (rest[:-1] if end else rest[1:]).strip()
    if rest[:1] in ("+", "-"):
        if lettered:
            raise InputError(f"{text!r} has both a sign and a letter. Give one of them.")
        negative, rest = rest[0] == "-", rest[1:].strip()
    if re.fullmatch(rf"{_NUMBER}[eE][+-]?\d{{1,3}}|\d+/\d+", rest):
        total = _finite(parse_number(rest), text)
        return -total if negative else total
    total, rank, position, per_unit, whole = Fraction(0), -1, 0, 1, True
    while position < len(rest):
        field = _FIELD.match(rest, position)
        if field is None or not whole:
            raise wrong
        value, mark = _exact(field[1]), field[2] or ""
        here = _RANKS.get(mark, rank + 1)
        if rank < 0 and mark in ("h", "m", "s", "ʰ", "ᵐ", "ˢ", "min"):
            per_unit = 15
        if not rank < here <= 2:
            raise wrong
        if rank >= 0 and value >= 60:
            raise InputError(f"{text!r} has {field[1]} minutes or seconds. Keep them under 60.")
        total += value / 60**here
        rank, position, whole = here, field.end(), field[1].isdigit()
    if rank < 0:
        raise wrong
    return _finite(-total * per_unit if negative else total * per_unit, text)


def _finite(degrees: Fraction, text: str) -> Fraction:
    """The angle, if a float can hold it."""
    if abs(degrees) > _LARGEST_ANGLE:
        raise InputError(f"{text[:30]!r} is too large for an angle. Give it in degrees.")
    return degrees


def parse_interval(text: str) -> Fraction:
    """Seconds from `1d`, `12h`, `10m`, `30s`, `1h30m` or `15 minutes`."""
    plain = text.strip().lower().replace(" ", "")
    plain = re.sub(
        r"[a-z]{2,}", lambda word: _UNIT_WORDS.get(word[0].removesuffix("s"), word[0]), plain
    )
    terms = re.findall(rf"(?<!\d)({_NUMBER})(min|[wdhms])", plain)
    if re.fullmatch(rf"{_NUMBER}(mo|month|y|yr|year)s?", plain):
        raise InputError(f"{text!r} has no fixed length. Give days here, like 30d.")
    if not terms or "".join(number + unit for number, unit in terms) != plain:
        raise InputError(f"{text!r} is not an interval of time. Write it like 1d, 12h, 10m or 30s.")
    return sum((parse_number(n) * _SECONDS[unit] for n, unit in terms), Fraction(0))


def parse_date(text: str) -> date | datetime:
    """An ISO 8601 date, or a date and time. A bare date stays a `date`."""
    plain = text.strip()
    short = re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)", plain)
    try:
        if short:
            return date(int(short[1]), int(short[2]), int(short[3]))
        return datetime.fromisoformat(plain)
    except ValueError:
        raise InputError(
            f"{text!r} is not a date. Write it like 2027-03-01 or 2027-03-01T12:30."
        ) from None
