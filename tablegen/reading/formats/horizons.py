"""JPL Horizons' ephemerides: observer and vector tables, as plain text, CSV or its API's JSON."""

import json
import re

from tablegen.errors import InputError
from tablegen.reading.formats.export import Export

_Rows = list[tuple[int, list[str]]]

_TIME = r"(?:A\.D\. )?\d{4}-[A-Z][a-z]{2}-\d\d \d\d:\d\d(?::[\d.]+)?"
# After the time come marks for daylight and the Moon, such as "*m", which have no heading.
_OPENING = re.compile(rf" *({_TIME})? *(\d{{7}}\.\d+)? ?(?:[*CNA ]?[a-z]? )?")
_LABELLED = re.compile(r"([A-Z]{1,2}|Tp) ?= ?(\S+)")
_PAIR = re.compile(r"([^(]+?)_*(\(.+\))_*([^_)]+)")
_UNITS = {
    "delta": "au",
    "r": "au",
    "deldot": "km/s",
    "rdot": "km/s",
    "S-O-T": "deg",
    "S-T-O": "deg",
}
_FIELDS_OF_ANGLE = 3


def read(text: str, name: str) -> Export | None:
    """The lines between $$SOE and $$EOE, under plain headings such as `Date (UT)` and `R.A.`."""
    if "$$SOE" not in text:
        return None
    lines = _result(text).split("\n")
    start = next((i for i, line in enumerate(lines) if line.strip('", ') == "$$SOE"), None)
    if start is None:
        return None
    stop = next((i for i in range(start, len(lines)) if "$$EOE" in lines[i]), len(lines))
    numbered = enumerate(lines[start + 1 : stop], start + 2)
    body = [(number, line) for number, line in numbered if re.search(r"\d", line)]
    header = next((line for line in reversed(lines[:start]) if line.strip("*, ")), "")
    if body and " = " in body[0][1]:
        headings, rows = _labelled(body)
    elif "," in header:
        headings = [cell.strip() for cell in header.split(",")]
        rows = [(number, [cell.strip() for cell in line.split(",")]) for number, line in body]
    else:
        headings, rows = _spaced(header.split(), body, name)
    return _tidied(headings, rows, "\n".join(lines[:start]))


def _result(text: str) -> str:
    try:
        return str(json.loads(text)["result"]) if text.lstrip().startswith("{") else text
    except (ValueError, KeyError):
        return text


def _labelled(body: list[tuple[int, str]]) -> tuple[list[str], _Rows]:
    """A vector table, in which each date is followed by lines such as `X = 1.0E+00 Y = …`."""
    records: list[tuple[int, dict[str, str]]] = []
    for number, line in body:
        if dated := re.search(rf"({_TIME}) *(\w*)", line):
            records.append((number, {f"Date ({dated[2] or 'TDB'})": dated[1]}))
        elif records:
            records[-1][1].update(_LABELLED.findall(line))
    headings = list(records[0][1]) if records else []
    return headings, [(n, [each.get(h, "") for h in headings]) for n, each in records]


def _spaced(words: list[str], body: list[tuple[int, str]], name: str) -> tuple[list[str], _Rows]:
    """An observer table, in which one heading may stand over two values of three fields each."""
    headings = []
    for word in words:
        pair = None if word.startswith("Date") else _PAIR.fullmatch(word)
        headings += [f"{pair[1]}_{pair[2]}", f"{pair[3]}_{pair[2]}"] if pair else [word]
    values = [heading for heading in headings if not heading.startswith("Date")]
    rows = []
    for number, line in body:
        opening = _OPENING.match(line)
        assert opening is not None
        times, fields = [each for each in opening.groups() if each], line[opening.end() :].split()
        cells = [_take(fields, heading) for heading in values]
        if fields or not all(cells) or len(times) + len(cells) != len(headings):
            raise InputError(
                f"{name}, line {number} does not fit the headings. "
                "Ask Horizons for the table in CSV format, with dates of our era."
            )
        rows.append((number, [*times, *cells]))
    return headings, rows


def _take(fields: list[str], heading: str) -> str:
    """Remove the next value from the fields of a line. Only an angle has whole numbers first."""
    angular = re.match(r"R\.A\.|DEC|L_Ap_|.*_Time", heading)
    split = angular and fields and re.fullmatch(r"[+-]?\d\d", fields[0])
    count = _FIELDS_OF_ANGLE if split else 1
    value = " ".join(fields[:count])
    del fields[:count]
    return value


def _tidied(headings: list[str], rows: _Rows, top: str) -> Export:
    """Without the columns of marks, and with a Julian date only if there is no other."""
    names = [_heading(heading) for heading in headings]
    dated = any(name.startswith("Date") for name in names)
    kept = [i for i, name in enumerate(names) if name and not (dated and name.startswith("JD"))]
    rows = [(n, [c[i].removeprefix("A.D. ") if i < len(c) else "" for i in kept]) for n, c in rows]
    names = [names[index] for index in kept]
    stems = [re.sub(r" \(.*", "", name) for name in names]
    for index, stem in enumerate(stems):
        if stem in ("R.A.", "DEC") and rows:
            unit = "h" if stem == "R.A." and " " in rows[0][1][index] else "deg"
            label = stem if stems.index(stem) == index else re.sub("[()]", "", names[index])
            names[index] = f"{label} ({unit})"
    facts = {"format": "horizons"}
    if frame := re.search(r"R\.A\._*\((.+?)\)", " ".join(headings)):
        facts["frame"] = frame[1]
    target = re.search(r"Target body name: *(.+?) *(?:\{|$)", top, re.MULTILINE)
    return Export(names, rows, facts, above=[target[1]] if target else [])


def _heading(written: str) -> str:
    if julian := re.fullmatch(r"(?:Date_+)?JD(UT|TT|TDB|CT)", written):
        return f"JD ({julian[1]})"
    if dated := re.match(r"(?:Calendar )?Date[_ ]*\((.+?)\)", written):
        return f"Date ({dated[1]})"
    words = " ".join(written.replace("_", " ").replace("DEC.", "DEC").split())
    return f"{words} ({_UNITS[words]})" if words in _UNITS else words
