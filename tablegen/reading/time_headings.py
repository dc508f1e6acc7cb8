"""What a heading says about a column of dates or times: its role, and its scale or zone."""

import re
import unicodedata
from datetime import timedelta, timezone, tzinfo
from functools import lru_cache
from typing import Literal, NamedTuple

from tablegen.errors import InputError
from tablegen.sky.zones import zone, zone_name

Role = Literal[
    "date", "time", "jd", "mjd", "excel", "year", "month", "day", "hour", "minute", "second",
    "zone", "scale",
]  # fmt: skip

# "ut" is Greenwich time of no stated kind: UTC, unless the user says that it is UT1.
SCALES = {
    **dict.fromkeys(("ut", "gmt", "tu", "z", "zulu", "weltzeit"), "ut"),
    **dict.fromkeys(("tt", "tdt", "td", "et", "tdb", "ct"), "tt"),  # TDB is within 2 ms of TT.
    "utc": "utc",
    "ut1": "ut1",
    "tai": "tai",
    "gps": "gps",
}
# Hours east. Each names one offset, unlike the zone that keeps it for part of the year.
_ABBREVIATIONS = {
    "wet": 0, "west": 1, "bst": 1, "cet": 1, "mez": 1, "cest": 2, "mesz": 2, "eet": 2, "eest": 3,
    "sast": 2, "msk": 3, "awst": 8, "jst": 9, "kst": 9, "acst": 9.5, "acdt": 10.5, "aest": 10,
    "aedt": 11, "nzst": 12, "nzdt": 13, "edt": -4, "est": -5, "cdt": -5, "cst": -6, "mdt": -6,
    "mst": -7, "pdt": -7, "pst": -8, "akdt": -8, "akst": -9, "hst": -10,
}  # fmt: skip
_WORDS: dict[Role, str] = {
    "date": "date datum fecha datetime timestamp dateheure datumzeit datumuhrzeit fechahora "
    "zeitpunkt instant calendardate",
    "time": "time heure zeit uhrzeit ortszeit hora temps tiempo horaire",
    "jd": "jd jde hjd bjd juliandate julianday datejd jourjulien datejulienne jj "
    "julianischesdatum diajuliano fechajuliana",
    "mjd": "mjd modifiedjuliandate modifiedjulianday datemjd timemjd",
    "excel": "excel exceldate dateexcel timeexcel serialdate dateserial",
    "year": "year yr yyyy annee an jahr ano",
    "month": "month mon mo mois monat mes",
    "day": "day dd jour tag dia",
    "hour": "hour hr hh stunde",
    "minute": "minute min minuto",
    "second": "second sec ss seconde sekunde segundo",
    "zone": "tz zone timezone utcoffset offsetutc gmtoffset tzoffset fuseau fuseauhoraire "
    "zeitzone zonahoraria huso husohorario",
    "scale": "scale timescale timesys timesystem echelle zeitskala escala",
}
_ROLES = {word: role for role, words in _WORDS.items() for word in words.split()}
_ROLES |= {"timejd": "jd", "epochjd": "jd", "epochmjd": "mjd"}
# Words that may stand beside those, and change nothing.
_FILLERS = re.compile(
    r"obs|observed|observation|observacion|beobachtung|mid|local|locale|civil|standard|iso|"
    r"of|the|and|et|und|y|de|du|der|la|l|d|h|m|s|hms|hm|hr|mn|sc|f+|yy|yyyy|mm|dd|hh|ss|hhmm|hhmmss"
)
_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")
_OFFSET = re.compile(r"\b(?:UTC?|GMT) ?[+−-] ?\d\d?(?::?\d\d)?", re.IGNORECASE)


class TimeHeading(NamedTuple):
    """`scale` is a value of `SCALES`, or "" if the heading names none."""

    role: Role | None
    scale: str = ""
    zone: tzinfo | None = None


def zone_of(text: str) -> tzinfo:
    """The zone of a name, an offset or an abbreviation: Europe/Paris, +1, UTC−5, 5.5 or CEST."""
    word = text.strip().casefold().replace("−", "-")
    if SCALES.get(word) in ("ut", "utc"):
        return timezone(timedelta())
    if word in _ABBREVIATIONS:
        return timezone(timedelta(hours=_ABBREVIATIONS[word]))
    if re.fullmatch(r"[+-]?(1[0-4]|0?\d)[.,](0+|50*|[27]50*)", word):
        return timezone(timedelta(hours=float(word.replace(",", "."))))
    return zone(zone_name(re.sub(r" ?([+-]) ?", r"\1", word)))


@lru_cache(maxsize=4096)
def time_heading(heading: str) -> TimeHeading:
    """The meaning of `Date`, `Uhrzeit (MEZ)`, `obsTime`, `JD_TDB` or `Time (UTC+2)`."""
    heading, found = _without_zone(heading[:200])
    letters = unicodedata.normalize("NFKD", heading).encode("ascii", "ignore").decode()
    letters = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", letters).lower()
    letters = re.sub(r"\b(\w)\.(?=\w\b)", r"\1", letters)  # U.T. is UT.
    letters = re.sub(r"\b(m?jd)(?=ut|tt|tdb|ct)|\b(obs)(?=time|date)", r"\g<0> ", letters)
    letters = re.sub(r"universal time|temps universel|tiempo universal", "ut", letters)
    words = re.findall(r"[a-z0-9]+", letters)
    if (whole := _ROLES.get("".join(words))) is not None:
        return TimeHeading(whole, "tt" if words == ["jde"] else "", found)
    if "date" in words and "heure" in words:
        words = [word for word in words if word != "et"]
    scale = next((SCALES[word] for word in words if word in SCALES), "")
    named = [word for word in words if word in _ABBREVIATIONS and word != "west"]
    found = zone_of(named[0]) if named else found
    rest = [word for word in words if word not in SCALES and word not in named]
    stem = "".join(word for word in rest if not _FILLERS.fullmatch(word))
    # `UT` alone heads a time, but `z` is a coordinate and `ET` could be anything.
    clock = found is not None or {"ut", "utc", "ut1", "gmt", "tu", "tt", "tdb"} & {*words}
    if not stem and (clock or "observed" in words):
        return TimeHeading("time", scale, found)
    return TimeHeading(_ROLES.get(stem), scale, found)


def _without_zone(heading: str) -> tuple[str, tzinfo | None]:
    """A heading without the offset or the zone's name that it holds, and that zone."""
    names = [
        each for each in _BRACKETS.findall(heading) if re.fullmatch(r"\w{3,}/[\w/-]{3,}", each)
    ]
    for text in (*_OFFSET.findall(heading), *names):
        try:
            return heading.replace(text, ""), zone_of(text)
        except InputError:
            continue
    return heading, None
