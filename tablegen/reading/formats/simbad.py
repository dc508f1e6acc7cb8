"""SIMBAD's lists of objects, as ASCII with bars, tabs or semicolons."""

import re

from tablegen.errors import InputError
from tablegen.reading.formats.export import Export

_HEADER = re.compile(r"^.*?([|\t;]) *coord\d \(.*$", re.MULTILINE)
_PLACE = re.compile(r"coord\d \((?:ICRS|FK5),J(\d{4}(?:\.\d+)?)/2000(?:\.0*)?\)")
_NAMES = {"plx": "plx (mas)", "radvel": "radvel (km/s)"}


def read(text: str, name: str) -> Export | None:
    """Its objects, with the two coordinates and the two proper motions in columns of their own."""
    text = text.replace("\u00a0", " ")
    header = _HEADER.search("\n".join(line[:2000] for line in text[: 10**5].split("\n")))
    if header is None:
        return None
    separator, headings = header[1], [cell.strip() for cell in header[0].split(header[1])]
    place = next(filter(None, map(_PLACE.fullmatch, headings)), None)
    if place is None:
        raise InputError(f"{name} has no coordinates for J2000. Ask SIMBAD for them in the ICRS.")
    pairs = {place[0]: ["RA", "Dec"], "pm": ["pmRA (mas/yr)", "pmDE (mas/yr)"]}
    top = header.string.count("\n", 0, header.start()) + 1
    rows = []
    for number, line in enumerate(text.split("\n")[top:], top + 1):
        if separator in line and line.strip("-=|;\t "):
            cells = zip(headings, line.split(separator), strict=False)
            split = (_halves(c) if h in pairs else [" ".join(c.split())] for h, c in cells)
            rows.append((number, [cell for each in split for cell in each]))
    named = [each for h in headings for each in pairs.get(h, [_NAMES.get(h, h)])]
    return Export(named, rows, {"format": "simbad", "epoch": place[1]})


def _halves(cell: str) -> list[str]:
    """The two values in one cell. A place known only roughly has fewer fields."""
    fields = cell.split()
    if not any(map(str.isdigit, cell)):  # "No Coord." or "~"
        return ["", ""]
    signed = [index for index, field in enumerate(fields) if index and field[0] in "+-"]
    middle = signed[0] if signed else len(fields) // 2
    return [" ".join(fields[:middle]), " ".join(fields[middle:])]
