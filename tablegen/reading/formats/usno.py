"""The US Naval Observatory's tables for a year: risings and settings, or twilight."""

import re
from calendar import monthrange
from datetime import date

from tablegen.errors import InputError
from tablegen.reading.formats.export import Export

_TITLE = re.compile(r"(Rise and Set for the (\w+)|\w+ Twilight) for (\d{4})")
_SITE = re.compile(r"Location: *([EW]) ?(\d+) +(\d+), *([NS]) ?(\d+) +(\d+)")
_ZONE = re.compile(r"Zone: *(\d+(?:\.\d+)?)h (East|West) of Greenwich")
_STANDARD_TIMES = {"Eastern": -5, "Central": -6, "Mountain": -7, "Pacific": -8, "Alaska": -9}
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_MARKS = {
    "****": "always above the horizon",
    "----": "always below the horizon",
    "////": "always above the limit of twilight",
    "====": "always below the limit of twilight",
}
# After the day come, for each month, two spaces and two times such as "0924 0205".
_FIRST, _MONTH_WIDTH, _TIME_WIDTH = 4, 11, 5


def read(text: str, name: str) -> Export | None:
    """A row a day. A second rising or setting on one day has a column of its own."""
    title = _TITLE.search(text, 0, 5000)
    heads = re.search(r"^( *)Day +(?:Rise +Set|Begin +End)", text[:5000], re.MULTILINE)
    if title is None or heads is None:
        return None
    year, top = int(title[3]), text[: heads.start()]
    line_of_months = top.rstrip().split("\n")[-1]
    months = [_MONTHS.index(each) + 1 for each in re.findall("|".join(_MONTHS), line_of_months)]
    kind = title[1].split()[0]
    events = ["Rise", "Set"] if title[2] else [f"{kind} dawn", f"{kind} dusk"]
    lines: dict[date, int] = {}
    entries: dict[date, tuple[list[str], list[str]]] = {}
    for number, indented in enumerate(text.expandtabs().split("\n"), 1):
        line = indented[len(heads[1]) :]
        if not re.match(r"[0-3]\d(  |$)", line):
            continue
        for place, month in enumerate(months):
            if not 1 <= int(line[:2]) <= monthrange(year, month)[1]:
                continue
            day = date(year, month, int(line[:2]))
            lines.setdefault(day, number)
            for event, found in enumerate(entries.setdefault(day, ([], []))):
                start = _FIRST + place * _MONTH_WIDTH + event * _TIME_WIDTH
                if cell := line[start - 1 : start + _TIME_WIDTH].strip():
                    found.append(_checked(cell, f"{name}, line {number}"))
    rows = [(lines[day], [str(day), *_cells(*entries[day])]) for day in sorted(entries)]
    headings = ["Date", *events, *(f"Second {event.lower()}" for event in events), "Note"]
    kept = [i for i in range(len(headings)) if i < 3 or any(cells[i] for _, cells in rows)]
    said = (_SITE.search(top), re.search(r"Zone:.*Greenwich|\w+ Standard Time|Universal Time", top))
    return Export(
        [headings[index] for index in kept],
        [(number, [cells[index] for index in kept]) for number, cells in rows],
        _facts(top, title[2]),
        above=[title[0], ", ".join(" ".join(s[0].split()) for s in said if s).replace(":", "")],
    )


def _checked(cell: str, where: str) -> str:
    if cell not in _MARKS and not re.fullmatch(r"\d{4}", cell):
        raise InputError(
            f"{where}: {cell!r} is not a time in its month's column. Keep the table's spaces."
        )
    return cell


def _cells(first: list[str], second: list[str]) -> list[str]:
    """The two events, any repeat of each, and a note."""
    times = [
        [f"{c[:2]}:{c[2:]}" for c in each if c not in _MARKS] + ["", ""] for each in (first, second)
    ]
    note = next((_MARKS[cell] for cell in first + second if cell in _MARKS), "")
    return [times[0][0], times[1][0], times[0][1], times[1][1], note]


def _facts(top: str, body: str | None) -> dict[str, str]:
    facts = {"format": "usno", "body": (body or "sun").lower()}
    if site := _SITE.search(top):
        facts |= {"lon": f"{site[2]}°{site[3]}′{site[1]}", "lat": f"{site[5]}°{site[6]}′{site[4]}"}
    hours = next((h for word, h in _STANDARD_TIMES.items() if f"{word} Standard" in top), 0.0)
    if zone := _ZONE.search(top):
        hours = float(zone[1]) * (1 if zone[2] == "East" else -1)
    if "Universal Time" in top:
        facts["scale"] = "utc"
    if hours:
        whole, minutes = divmod(round(60 * abs(hours)), 60)
        facts["tz"] = f"UTC{'+' if hours > 0 else '-'}{whole:02}:{minutes:02}"
    return facts
