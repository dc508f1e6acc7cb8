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
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_CLOCK = (
    r"(?P<h>\d\d?) ?[:hʰ] ?(?:(?P<m>\d\d?(?:[.,]\d+)?) ?[mᵐ]?"
    r"(?::? ?(?P<s>\d\d?(?:[.,]\d+)?)[sˢ]?)?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?)?"
)
_TIME = re.compile(
    rf"(?:,? (?:at )?|t|_){_CLOCK} ?(?P<utc>z|utc?|gmt)? ?(?P<offset>[+-]\d\d?(?::?\d\d)?)?$"
)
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


def instant_of(text: str, order: str | None) -> datetime:
    """A date, with any time of day and offset; or a Julian date."""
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
    if len(fields["y"]) < 4:
        raise DateError("does not say its century. Write the year in full.")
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
    spaced = re.sub(r"^(\d\d?) (\d\d?)\b", r"\1:\2", " ".join(text[:60].lower().split()))
    found = re.fullmatch(_CLOCK, spaced)
    if found is None:
        raise DateError("is not a time of day. Write it like 14:25:55.1.")
    return _since_midnight(found.groupdict(""))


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
