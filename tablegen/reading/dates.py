"""The usual spellings of a date and a time of day."""

import re
from datetime import UTC, datetime, timedelta, timezone
from fractions import Fraction

_NAMES = (
    "january janvier januar enero",
    "february février februar febrero",
    "march mars märz mrz marzo",
    "april avril abril",
    "may mai mayo",
    "june juin juni junio",
    "july juillet juli julio",
    "august août agosto",
    "september septembre septiembre",
    "october octobre oktober octubre",
    "november novembre noviembre",
    "december décembre dezember diciembre",
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"
}
_MONTHS |= {"fevrier": 2, "fev": 2, "fevr": 2, "aout": 8, "maerz": 3, "decembre": 12}
_WEEKDAY = re.compile(
    r"^(?:(?:mon|tue|wed|thu|fri|sat|sun|lun|mer|jeu|ven|sam|dim|die|mit|don|fre|son|mi[eé]|jue|"
    r"vie|s[aá]b|dom)[^\W\d]*|mardi|martes|mo|di|mi|do|fr|sa|so)\.?,? "
)
_CLOCK = (
    r"(?P<h>\d\d?) ?[:hʰ] ?(?:(?P<m>\d\d?(?:[.,]\d+)?) ?[mᵐ]?"
    r"(?::? ?(?P<s>\d\d?(?:[.,]\d+)?)[sˢ]?)?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?)?"
)
_ZONE = r"(?: ?uhr)? ?(?P<utc>z|utc?|gmt|tu)? ?(?P<offset>[+-]\d\d?(?::?\d\d)?)?"
_TIME = re.compile(rf"(?:,? (?:at |à |um |a las )?|t|_){_CLOCK}{_ZONE}$")
_TIME_ALONE = re.compile(_CLOCK + _ZONE)
_FIRST_OF_1900S = 69  # As in POSIX: 68 is 2068, and 69 is 1969.
_DAY, _WORD, _GAP = r"(?P<d>\d\d?)(?:st|nd|rd|th|er)?", r"(?P<m>[^\W\d_]{3,10})", r"[-/., ]{1,2}"
_YEAR = r"(?P<y>\d{4}|\d\d)"
_DATES = [
    re.compile(pattern)
    for pattern in (
        r"(?P<y>\d{4})(?P<gap>[-/. ])(?P<m>\d\d?)(?P=gap)(?P<d>\d\d?)(?P<part>[.,]\d+)?",
        rf"(?P<y>\d{{4}}){_GAP}{_WORD}{_GAP}{_DAY}(?P<part>[.,]\d+)?",
        rf"{_DAY}{_GAP}{_WORD}{_GAP}{_YEAR}",
        rf"{_WORD}{_GAP}{_DAY}{_GAP}{_YEAR}",
        rf"(?P<d>\d\d?)\. ?(?P<m>\d\d?)\. ?{_YEAR}",
        rf"(?P<first>\d\d?)(?P<gap>[-/])(?P<second>\d\d?)(?P=gap){_YEAR}",
        r"(?P<y>\d{4})-(?P<m>0[1-9]|1[0-2])",
        rf"{_WORD}{_GAP}(?P<y>\d{{4}})",
    )
]
_J2000 = datetime(2000, 1, 1, 12)


class DateError(ValueError):
    """What is wrong with a date, as the end of a sentence that begins with it."""


def _split(text: str) -> tuple[dict[str, str], dict[str, str]] | None:
    """The fields of the date, and those of the time of day."""
    if not 6 <= len(text) <= 60:
        return None
    text = _WEEKDAY.sub("", " ".join(text.lower().split()))
    text = re.sub(r" del? ", " ", text)  # 1 de marzo de 2027
    if ":" not in text:
        text = re.sub(r"(?<= )(\d\d?)(?= ?[ap]\.?m\.?$)", r"\1:00", text)  # 9 pm
    time = _TIME.search(text)
    for pattern in _DATES:
        if found := pattern.fullmatch(text[: time.start()] if time else text):
            month = found.groupdict().get("m", "1")
            if month.isdigit() or month in _MONTHS:
                return found.groupdict(""), time.groupdict("") if time else {}
    return None


def looks_like_date(text: str) -> bool:
    """Whether text is spelt as a date, be it a possible one or not."""
    return _split(text) is not None


def order_shown(text: str) -> str | None:
    """The order, "dmy" or "mdy", that a date such as 13/04/2027 gives away."""
    fields = (_split(text) or ({}, {}))[0] if re.match(r"\D*\d\d?[-/]", text) else {}
    if "first" not in fields:
        return None
    first, second = int(fields["first"]), int(fields["second"])
    return "dmy" if first > 12 >= second else "mdy" if second > 12 >= first else None


def has_short_year(text: str) -> bool:
    """Whether a date leaves out its century."""
    if re.match(r"\d{4}", text):
        return False
    date_fields, _ = _split(text) or ({}, {})
    return len(date_fields.get("y", "")) == 2


def full_year(year: str, century: int | None) -> str:
    """A year of two figures with its `century`, such as 1900; by default, from 1969 to 2068."""
    if len(year) != 2 or not year.isdecimal():
        return year
    usual = 1900 if int(year) >= _FIRST_OF_1900S else 2000
    return str((century or usual) + int(year))


def instant_of(text: str, order: str | None, century: int | None = None) -> datetime:
    """A date, with any time of day and offset; or a Julian date, or an MJD so marked."""
    if modified := re.fullmatch(r"MJD ?(\d{1,6}(?:[.,]\d*)?)", text[:60], re.IGNORECASE):
        return _J2000 + _seconds((_number(modified[1]) - Fraction("51544.5")) * 86400)
    if re.fullmatch(r"(?:JD ?)?2\d{6}(?:[.,]\d*)?", text[:60]):
        return _J2000 + _seconds((_number(text[:60].lstrip("JD ")) - 2_451_545) * 86400)
    try:
        return datetime.fromisoformat(
            text if re.match(r"\d{4}-\d\d-\d\d(T| \d\d:|$)|\d{8}(T|$)", text) else ""
        )
    except ValueError:
        pass
    split = _split(text)
    if split is None:
        raise DateError("is not a date. Write it like 2027-03-01 or 2027-03-01 12:30.")
    fields, time = split
    fields["y"] = full_year(fields["y"], century)
    if "first" in fields:
        first, second = fields["first"], fields["second"]
        if order is None and int(first) != int(second) and max(int(first), int(second)) <= 12:
            raise DateError(
                "could have the day or the month first. Give --date-order dmy or --date-order mdy."
            )
        fields["d"], fields["m"] = (second, first) if order == "mdy" else (first, second)
    try:
        month = _MONTHS.get(fields["m"]) or int(fields["m"])
        moment = datetime(int(fields["y"]), month, int(fields.get("d", 1)), tzinfo=_zone(time))
        return moment + _seconds(_number(fields.get("part")) * 86400) + _since_midnight(time)
    except (ValueError, OverflowError):
        read = f", read as {order}" if "first" in fields and order else ""
        raise DateError(f"is no date and time of the calendar{read}. Correct it.") from None


def time_of(text: str) -> timedelta:
    """A time of day, from midnight."""
    found = _clock_fields(text)
    if found is None:
        raise DateError("is not a time of day. Write it like 14:25:55.1.")
    return _since_midnight(found)


def zone_after(text: str) -> timezone | None:
    """The offset that follows a time of day, as in `21:30 UT` or `21:30+01:00`."""
    return _zone(_clock_fields(text) or {})


def offset_zone(seconds: int) -> timezone:
    """The zone that is always so many seconds ahead of Greenwich."""
    return timezone(timedelta(seconds=seconds))


def _clock_fields(text: str) -> dict[str, str] | None:
    spaced = re.sub(r"^(\d\d?) (\d\d?)\b", r"\1:\2", " ".join(text[:60].lower().split()))
    found = _TIME_ALONE.fullmatch(spaced)
    return None if found is None else found.groupdict("")


def _since_midnight(time: dict[str, str]) -> timedelta:
    hours, minutes, seconds = (_number(time.get(field)) for field in "hms")
    total = (hours * 60 + minutes) * 60 + seconds
    if minutes >= 60 or seconds >= 60 or total > 86400 or (time.get("half") and hours > 12):
        raise DateError("is no time of day. Keep it from 0:00:00 to 24:00:00.")
    if time.get("half"):
        total = total % 43200 + 43200 * (time["half"] == "p")
    return _seconds(total)


def _zone(time: dict[str, str]) -> timezone | None:
    if not (offset := time.get("offset")):
        return UTC if time.get("utc") else None
    digits = offset[1:].replace(":", "")
    hours, minutes = (digits[:-2], digits[-2:]) if len(digits) > 2 else (digits, "0")
    return timezone(int(offset[0] + "1") * timedelta(hours=int(hours), minutes=int(minutes)))


def _number(text: str | None) -> Fraction:
    return Fraction((text or "0").replace(",", "."))


def _seconds(seconds: Fraction) -> timedelta:
    return timedelta(microseconds=round(seconds * 10**6))
