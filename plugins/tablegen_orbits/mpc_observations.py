"""Optical observations in the Minor Planet Center's format of 80 columns."""

# No words for the page.

import re
from collections.abc import Iterator
from datetime import date
from math import cos, radians, sqrt

import numpy as np

import tablegen as tg
from tablegen import audit, sky
from tablegen_orbits.observations import Observation, Observer, Spacecraft, Station, observatory

# A date with its fraction, then a right ascension and a signed declination, in their columns.
_RECORD = re.compile(
    r"[^,;\t]{15}\d{4} \d\d [ \d]\d\.[\d ]{6}[ \d]\d [\d. ]{9}[+-]\d\d \d\d[^,;\t]*$"
)
_UNINDENTED = re.compile(
    r"[^,;\t]{2,14}?\d{4} \d\d \d\d\.[\d ]{6}\d\d [\d. ]{9}[+-]\d\d .{29}\w{3}"
)
_DATED = r"\d{4}.\d\d.\d\d\.\d|\d\d \d\d \d\d\.\d"
_HEADER = re.compile(r"[A-Z][A-Z0-9]{2} ")
_SEXAGESIMAL = re.compile(r"([+-]?) ?(\d\d?) ([ \d]\d(?:\.\d*)?)(?: ([ \d]\d(?:\.\d*)?))?")
# The letters of column 15: radar and offsets, and what the MPC has withdrawn.
_NOT_PLACES, _WITHDRAWN = "RO", "Xx"
# Those of radar, spacecraft and roving observers, which mean nothing without their first.
_SECOND_LINES = "rsv"


def holds_mpc_observations(text: str) -> bool:
    """Whether any of a file's first lines is such an observation."""
    return any(_RECORD.match(line) for _, line in _lines(text[:50_000]))


def read_mpc(text: str, file: str, heavens: sky.Sky, wanted: str | None) -> list[Observation]:
    """Every optical place. A second line gives that of a spacecraft or a roving observer.

    A damaged line is an error, unless it is of another body than the one `wanted`.
    """
    found: list[Observation] = []
    lines, passed = _lines(text), 0
    faults: dict[str, str] = {}
    for number, line in lines:
        header = _HEADER.match(line) and not re.match(r".{15}\d{4} ", line)
        # Among the observations, any line with a figure may be a damaged one.
        if header or line.startswith("#") or not re.search(r"\d" if found else _DATED, line):
            continue
        kind = line.ljust(15)[14]
        if kind in _NOT_PLACES + _WITHDRAWN + _SECOND_LINES:
            passed += kind not in _SECOND_LINES
            continue
        try:
            observation = _observation(number, line, heavens)
            if kind in "SV":
                number, second = next(lines, (number, ""))
                observation = observation._replace(observer=_second_line(second, kind))
            found.append(observation)
        except tg.InputError as error:
            faults.setdefault(_name(line), f"{file}, line {number}: {error}")
    for name, fault in faults.items():
        if not _is_another(name, wanted, found):
            raise tg.InputError(fault)
        tg.inform(f"{fault.partition(': ')[0]} is damaged, but is of {name!r}.")
    if passed:
        tg.warn(f"{file}: {passed} radar, offset or withdrawn observations were passed over.")
    # The dates were in UTC, or in UT before there was one.
    tt = sky.Clock(heavens).at(sky.readings_of(np.array([each.tt for each in found])))
    return [each._replace(tt=float(instant)) for each, instant in zip(found, tt, strict=True)]


def _name(line: str) -> str:
    return audit.unpack_designation(line[:12].ljust(12))


def _is_another(name: str, wanted: str | None, found: list[Observation]) -> bool:
    """Whether the bodies that are wanted are all in the file, under other names than this."""
    labels = [[each] for each in dict.fromkeys((name, *(each.name for each in found)))]
    try:
        parts = (wanted or name).split("=")
        return bool(name) and all(audit.choose_object("", labels, p.strip()) for p in parts)
    except tg.InputError:
        return False


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, raw in enumerate(text.split("\n"), 1):
        line = (
            raw.replace("\ufeff", "").replace("\xa0", " ").replace("−", "-").expandtabs().rstrip()
        )
        if _UNINDENTED.fullmatch(line):
            line = line.rjust(80)
        if line:
            yield number, line


def _observation(number: int, line: str, heavens: sky.Sky) -> Observation:
    """One line, with its time as it is written."""
    written = re.fullmatch(r"(\d{4}) ([ \d]\d) ([ \d]\d)(\.\d*) *", line[15:32])
    try:
        if written is None:
            raise ValueError
        day = date(int(written[1]), int(written[2]), int(written[3]))
    except ValueError:
        raise tg.InputError(
            f"columns 16 to 32 hold {line[15:32]!r}. Give a date there, like 2027 03 01.60417."
        ) from None
    days = (day - date(2000, 1, 1)).days - 0.5 + float("0" + written[4])
    if not heavens.bounds[0] + 1 <= days <= heavens.bounds[1] - 1:
        raise heavens.out_of_range(str(day))
    code = line[77:80].strip()
    hours, ra_step = _angle(line, 33, 24, "a right ascension there, like 06 45 08.92")
    declination, dec_step = _angle(line, 45, 90, "a declination there, like -16 42 58.0")
    return Observation(
        number,
        _name(line),
        days,
        15 * hours,
        declination,
        observatory(code) if code else None,
        code,
        rounding=max(15 * ra_step * cos(radians(declination)), dec_step) / sqrt(12),
    )


def _angle(line: str, column: int, limit: int, wanted: str) -> tuple[float, float]:
    """Hours or degrees, and the seconds that a unit of the last figure is worth."""
    text = line[column - 1 : column + 11].strip()
    if found := _SEXAGESIMAL.fullmatch(text):
        whole, minutes, seconds = (float(field or 0) for field in found.groups()[1:])
        value = whole + minutes / 60 + seconds / 3600
        if minutes < 60 and seconds <= 60 and value <= limit and bool(found[1]) == (limit == 90):
            decimals = len(text.partition(".")[2])
            return -value if found[1] == "-" else value, (1 if found[4] else 60) / 10**decimals
    raise tg.InputError(f"columns {column} to {column + 11} hold {text!r}. Give {wanted}.")


def _second_line(line: str, kind: str) -> Observer:
    try:
        if line[14] == "v" and kind == "V":
            site = sky.Site(float(line[45:55]), float(line[34:44]), float(line[56:61]))
            if abs(site.latitude) <= 90 and abs(site.longitude) <= 360 and abs(site.height) < 1e5:
                return Station.of(site)
        elif line[14] == "s" and kind == "S":
            unit = {"1": 1 / sky.AU_KM, "2": 1.0}[line[32]]
            xyz = [float(line[at : at + 12].replace(" ", "")) * unit for at in (34, 46, 58)]
            if all(abs(each) < 1000 for each in xyz):
                return Spacecraft(*xyz)
    except (ValueError, LookupError):
        pass
    raise tg.InputError(
        f"an observation marked {kind} needs a second line, marked {kind.lower()}, "
        "with the observer's position. Copy both lines again."
    )
