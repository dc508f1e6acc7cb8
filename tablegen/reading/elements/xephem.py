"""Elements in XEphem's database format (.edb): a line of fields for each body."""

import re
from dataclasses import replace

from tablegen.errors import InputError, located
from tablegen.reading.elements.choosing import choose_object
from tablegen.reading.elements.values import body_from_elements, calendar_day, from_equinox
from tablegen.sky import SmallBody

# The fields after the name and the type. The daily motion follows from a, and is not used.
_FIELDS = {
    "e": ("i", "node", "peri", "a", "daily motion", "e", "anomaly", "epoch", "equinox"),
    "h": ("perihelion", "i", "node", "peri", "e", "q", "equinox"),
    "p": ("perihelion", "i", "peri", "q", "node", "equinox"),
}
_LINE = re.compile(r"^[^#*,\n][^,\n]*, *[ehp] *, *[\d.+-].*,.*,.*,.*,", re.M)
_DATE = re.compile(r"(\d\d?) */ *(\d\d?)(\.\d*)? */ *(-?\d{1,4})")


def holds_xephem(text: str) -> bool:
    """Whether a text has such a line."""
    return _LINE.search(text[:100_000]) is not None


def read_xephem(text: str, file: str, wanted: str | None) -> SmallBody:
    """The body with this name, or the only one. Stars and satellites are passed over."""
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if _LINE.match(line)]
    labels = [[name.strip() for name in line.split(",")[0].split("|")] for _, line in lines]
    chosen = choose_object(file, labels, wanted)
    number, line = lines[chosen]
    with located(f"{file}, line {number}"):
        return _body(labels[chosen][0], [field.strip() for field in line.split(",")[1:]])


def _body(name: str, fields: list[str]) -> SmallBody:
    kind, *cells = fields
    keys = _FIELDS[kind]
    if len(cells) < len(keys):
        raise InputError(f"there is no {keys[len(cells)]}. Copy the whole line again.")
    given = {"e": 1.0}
    for key, cell in zip(keys, cells, strict=False):
        if key in ("epoch", "perihelion"):
            given[key] = _date(cell)
        elif key != "daily motion":
            given[key] = _number(cell, key)
    magnitude, slope = (*cells[len(keys) :], "", "")[:2]
    if magnitude.lstrip("gH "):
        given["h"] = _number(magnitude.lstrip("gH "), "magnitude")
        comet = magnitude.startswith("g") or (kind != "e" and not magnitude.startswith("H"))
        if slope or comet:
            given["k" if comet else "g"] = _number(slope.lstrip("kG ") or "4", "slope")
    body = from_equinox(body_from_elements(name, given), given["equinox"])
    # With a mean anomaly of 0 the date is that of perihelion, and the true epoch is unknown.
    return replace(body, epoch=None) if given.get("anomaly") == 0 else body


def _number(cell: str, what: str) -> float:
    if not re.fullmatch(r"[+-]?(\d+\.?\d*|\.\d+)([Ee][+-]?\d\d?)?", cell):
        raise InputError(f"the {what} is {cell[:40]!r}. Give a number.")
    return float(cell)


def _date(cell: str) -> float:
    """Month/day.fraction/year, or a year with decimals. Dates after a bar only limit its use."""
    text = cell.split("|")[0].strip()
    if found := _DATE.fullmatch(text):
        month, day, fraction, year = found.groups("")
        return calendar_day(int(year), int(month), int(day)) + float("0" + fraction)
    if re.fullmatch(r"\d{4}(\.\d*)?", text):
        whole, part = divmod(float(text), 1)
        first, following = (calendar_day(int(whole) + more, 1, 1) for more in (0, 1))
        return first + part * (following - first)
    raise InputError(f"{text[:40]!r} is no date. Write month/day/year, like 04/27.0/2019.")
