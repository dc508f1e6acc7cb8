"""Elements in what JPL's Horizons prints: in its heading, or as a table of osculating elements."""

import re

from tablegen.errors import InputError, inform, located
from tablegen.reading.elements.choosing import choose_object
from tablegen.reading.elements.values import JPL_SOURCE, body_from_elements
from tablegen.sky import AU_KM, J2000_JD, SmallBody

_ORBIT = {
    "EPOCH": "epoch",
    "EC": "e",
    "QR": "q",
    "TP": "perihelion",
    "OM": "node",
    "W": "peri",
    "IN": "i",
}
_PHYSICAL = {name: name.lower() for name in ("H", "G", "M1", "K1", "A1", "A2", "A3", "R0", "NK")}
_PHYSICAL |= {"DT": "delay", "ALN": "scale", "NM": "m", "NN": "n"}
_NUMBER = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?"
_ASSIGNMENT = re.compile(rf"(?<![\w-])([A-Za-z]\w*) *= *({_NUMBER})(?![\w.-])")
_NAME = re.compile(r"Target body name: *(.+?)(?: *\{|  |$)|JPL/HORIZONS +(.+?) +\d{4}-\w{3}-", re.M)
# No perihelion is so far in au, nor so near in kilometres.
_SURELY_KM = 10_000


def holds_horizons(text: str) -> bool:
    """Whether a text is from Horizons."""
    return "$$SOE" in text or bool(re.search(r"EPOCH *=.*\n?.*EC *=", text))


def read_horizons(text: str, file: str, wanted: str | None, near: float | None) -> SmallBody:
    """The body, with those of its elements whose epoch is nearest to the TT `near`."""
    # The results for several bodies may have been saved one after another.
    results = [each for each in re.split(r"(?m)^(?=JPL/HORIZONS)", text) if holds_horizons(each)]
    labels = [[_name(each) or wanted or ""] for each in results]
    chosen = choose_object(file, labels, wanted)
    heading, _, rest = results[chosen].partition("$$SOE")
    in_heading = _assigned(heading)
    sets = [in_heading] if in_heading.keys() >= _ORBIT.keys() else []
    rows = _rows(heading, rest.partition("$$EOE")[0])
    fault = _fault(heading) if rows else ""
    if fault and not sets:
        raise InputError(f"{file} has elements {fault}. Ask Horizons for them again.")
    if fault:
        inform(f"{file}: its table has elements {fault}, so those of its heading are used.")
    else:
        sets += rows
    if not sets:
        raise InputError(
            f"{file} holds no elements. Ask Horizons for the ephemeris type 'Osculating Orbital "
            "Elements', with the Sun as centre, and save all that it prints."
        )
    wanted_jd = sets[-1]["EPOCH"] if near is None else near + J2000_JD
    nearest = min(sets, key=lambda each: abs(each["EPOCH"] - wanted_jd))
    given = {key: nearest[name] for name, key in _ORBIT.items()}
    given["epoch"] -= J2000_JD
    given["perihelion"] -= J2000_JD
    if given["q"] > _SURELY_KM:
        given["q"] /= AU_KM
    if nearest["TP"] < nearest["EPOCH"] / 2 and "relative" in text.lower():
        given["perihelion"] = given["epoch"] + nearest["TP"]  # Horizons can count it so.
    given |= {key: in_heading[name] for name, key in _PHYSICAL.items() if name in in_heading}
    if len(sets) > 1:
        date = SmallBody.date_text(given["epoch"]).replace("\u00a0", " ")
        inform(f"{file} has elements for {len(sets)} epochs. Those for {date} are used.")
    if in_heading.get("AMRAT"):
        inform(f"{file}: the pressure of sunlight, AMRAT, is not used.")
    with located(file):
        return body_from_elements(labels[chosen][0], given, JPL_SOURCE)


def _name(text: str) -> str:
    found = _NAME.search(text)
    return (found[1] or found[2]).strip() if found else ""


def _assigned(text: str) -> dict[str, float]:
    """The first number that is given to each name, as in `EC= .0768`."""
    return {name.upper(): float(number) for name, number in reversed(_ASSIGNMENT.findall(text))}


def _rows(heading: str, table: str) -> list[dict[str, float]]:
    """The sets of elements in a table, whether they are separated by commas or are labelled."""
    if "=" in table:
        records = re.findall(
            r"(?s)(\d{6,7}\.\d+) *= *[AB]\.(.*?)(?=\d{6,7}\.\d+ *= *[AB]\.|$)", table
        )
        rows = [_assigned(labelled) | {"EPOCH": float(date)} for date, labelled in records]
    else:
        headers = [line for line in heading.split("\n") if re.match(r"\s*JD(TDB|CT|TT)\s*,", line)]
        keys = [cell.strip().upper() for cell in "".join(headers[-1:]).split(",")]
        keys[0] = "EPOCH"
        rows = []
        for line in table.split("\n"):
            cells = zip(keys, map(str.strip, line.split(",")), strict=False)
            rows.append({key: float(cell) for key, cell in cells if re.fullmatch(_NUMBER, cell)})
    return [row for row in rows if row.keys() >= _ORBIT.keys()]


def _fault(heading: str) -> str:
    """Why the elements of a table cannot be used, or ""."""
    centre = re.search(r"Center body name: *(.+?)(?: *\{|  |$)", heading, re.M)
    if centre and not centre[1].startswith("Sun"):
        return f"about {centre[1]}, and not about the Sun"
    frames = " ".join(re.findall(r"(?:Reference frame|Coordinate systm) *: *(.*)", heading))
    if frames and ("Ecliptic" not in frames or "1950" in frames):
        return "that are not for the ecliptic of J2000"
    return ""
