"""One object from the Minor Planet Center's CometEls or MPCORB, read a block at a time."""

import gzip
import io
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tablegen.errors import InputError, warn
from tablegen.files import encoding_of
from tablegen.reading.elements import names
from tablegen.reading.elements.values import calendar_day, checked_orbit, from_mean_anomaly
from tablegen.sky.brightness import USUAL_COMET_SLOPE, USUAL_SLOPE, CometLaw, PlanetLaw
from tablegen.sky.small_body import SmallBody

_LONGEST_LINE = 4096
_BLOCK = 2**16
# A million lines meet this one. Plain sets, written out, match faster than a repeated group.
_PLANET = re.compile(
    r".{20}[G-L]\d\d\w\w [ 0-9.]{9}" + "  [ 0-9.]{9}" * 4 + r" [ 0-9.]{11} [ 0-9.]{10}\d"
)
_COMET = re.compile(r".{14}[ \d-]{3}\d [ \d]\d [ \d.]{7} [ \d.]{9}(?:  [ \d.]{8}){3}  [ \d.]{7}")
# How a line of either kind begins, even if the rest is damaged.
_OPENING = re.compile(
    r"(?:\w{4}| {0,4})[CPDXAI].{7} +-?\d{3,4} +\d+ |[\w~]{5}[\w ]{2} .{12}[G-L]\d\d\w\w "
)
_UNINDENTED = re.compile(r" {0,3}[CPDXA][A-L]\d\d[A-Y]")
_SOURCE = "Elements from the Minor Planet Center."


class _Record(NamedTuple):
    number: int
    line: str
    name: str
    comet: bool


@dataclass
class _Faults:
    """Lines that hold no elements: how many, the first, and the first that names the object."""

    count: int = 0
    first: int = 0
    named: int = 0

    def __str__(self) -> str:
        others = f" (nor are {self.count - 1:,} more)" * (self.count > 1)
        return f"Line {self.first} is not in the format of CometEls or MPCORB{others}"


def holds_mpc_elements(path: Path) -> bool:
    """Whether a file is gzipped or has the MPC's fixed columns, rather than a table's."""
    head = _head(path)
    if head.startswith(b"PK\x03\x04"):
        return False
    return _gzipped(path) or any(map(_OPENING.match, next(_blocks(path), [])))


def look_up(path: Path, wanted: str | None) -> SmallBody:
    """The one object that answers to a name, number or designation; or the file's only one."""
    faults, key, mention = _Faults(), names.folded(wanted or ""), names.mention(wanted or "")
    exact: list[_Record] = []
    close: list[str] = []
    matches = 0
    for number, line, name, comet in _records(path, faults, mention if wanted else None):
        packed = line[: 12 if comet else 7]
        if wanted is not None and not mention.search(f"{packed}_{name}".lower()):
            continue
        if wanted is None or packed.split() == wanted.split() or key in names.aliases(name):
            matches += 1
            if matches <= names.SHOWN:
                exact.append(_Record(number, line, name, comet))
        elif len(close) < names.SHOWN and mention.search(name.lower()):
            close.append(name)

    if matches > 1:
        shown = [record.name for record in exact]
        if len(set(shown)) == 1:
            lines = ", ".join(str(record.number) for record in exact)
            raise InputError(f"{path} has {shown[0]!r} more than once: lines {lines}. Keep one.")
        what = "objects" if wanted is None else f"objects called {wanted!r}"
        raise InputError(
            f"{path} has {matches:,} {what}: {names.listed(shown, matches)}. "
            "Name one in full with --object."
        )
    if not exact:
        raise _not_found(path, wanted, close, faults)
    try:
        body = (_comet if exact[0].comet else _minor_planet)(exact[0])
    except InputError as error:
        raise InputError(f"{path}, line {exact[0].number}: {error}") from None
    if faults.count:
        warn(f"{path}: {faults}, and was passed over.")
    return body


def _not_found(path: Path, wanted: str | None, close: list[str], faults: _Faults) -> InputError:
    near = close or names.nearest(wanted or "", (record[2] for record in _records(path, _Faults())))
    if faults.named or (faults.count and not near):
        return InputError(
            f"{path}, line {faults.named or faults.first}: the elements are not in the "
            "columns of CometEls or MPCORB. Copy the line again, with all its spaces."
        )
    if not near:
        return InputError(f"{path} holds no elements. Give a CometEls or an MPCORB file.")
    damage = f" {faults}." if faults.count else ""
    return InputError(
        f"{path} has no object {wanted!r}. The nearest names are: {names.listed(near)}.{damage}"
    )


def _records(
    path: Path, faults: _Faults, mention: re.Pattern[str] | None = None
) -> Iterator[tuple[int, str, str, bool]]:
    """The fields of a `_Record` for each line of elements; the other lines go to `faults`.

    With a `mention`, a sound block of minor planets is skipped if it has no such name.
    """
    begun, count = False, 0
    for lines in _blocks(path):
        first, count = count + 1, count + len(lines)
        if mention and all(map(_PLANET.match, lines)):
            begun = True
            if not mention.search("_".join([f"{x[:7]}_{x[166:194]}" for x in lines]).lower()):
                continue
        for number, line in enumerate(lines, first):
            if _PLANET.match(line) or _PLANET.match(line := _mended(line)):
                begun = True
                yield (
                    number,
                    line,
                    line[166:194].strip() or names.unpack_designation(line[:7].strip()),
                    False,
                )
            elif _COMET.match(line):
                begun = True
                yield (
                    number,
                    line,
                    line[102:158].strip() or names.unpack_designation(line[:12]),
                    True,
                )
            elif line.startswith("-----") and not begun:  # The rule under MPCORB's preamble.
                faults.count, faults.first, faults.named = 0, 0, 0
            elif line.strip(" \x1a") and not line.startswith("#"):
                faults.count += 1
                faults.first = faults.first or number
                if mention and not faults.named and mention.search(line[80:].lower()):
                    faults.named = number


def _mended(line: str) -> str:
    """A line with the spaces that it had before it was copied from a page or a letter."""
    line = line.replace("\ufeff", "").replace("\xa0", " ").expandtabs()
    return "    " + line.lstrip() if _UNINDENTED.match(line) else line


def _blocks(path: Path) -> Iterator[list[str]]:
    """The lines of a file, a few hundred at a time."""
    try:
        with gzip.open(path) if _gzipped(path) else path.open("rb") as stream:
            # Whole lines, so that no character is cut in two.
            encoding = encoding_of(stream.read(_LONGEST_LINE) + stream.readline(_LONGEST_LINE))
            stream.seek(0)
            text = io.TextIOWrapper(stream, encoding, errors="replace")
            while block := text.read(_BLOCK) + text.readline(_LONGEST_LINE):
                yield block.removesuffix("\n").split("\n")
    except (OSError, EOFError, zlib.error):
        raise InputError(f"{path} is damaged or cut short. Fetch it again.") from None


def _head(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            if not stream.seekable():
                raise InputError(f"{path} is a pipe. Save the elements to a file first.")
            return stream.read(4)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None


def _gzipped(path: Path) -> bool:
    return _head(path).startswith(b"\x1f\x8b")


def _comet(record: _Record) -> SmallBody:
    read = partial(_number, record.line)
    day = read(23, 29, "the day of perihelion")
    passage = calendar_day(int(read(15, 18, "the year")), int(read(20, 21, "the month")), int(day))
    orbit = checked_orbit(
        read(31, 39, "q"),
        read(42, 49, "e"),
        read(72, 79, "the inclination"),
        read(62, 69, "the node"),
        read(52, 59, "the argument of perihelion"),
        passage + day % 1,
    )
    epoch = law = None
    if record.line[81:89].strip():
        year, rest = divmod(int(read(82, 89, "the epoch")), 10_000)
        epoch = calendar_day(year, *divmod(rest, 100))
    if record.line[91:95].strip():
        law = CometLaw(read(92, 95, "the magnitude"), read(97, 100, "the slope", USUAL_COMET_SLOPE))
    return SmallBody(record.name.replace("`", "‘"), orbit, epoch, law, _SOURCE)


def _minor_planet(record: _Record) -> SmallBody:
    line, read = record.line, partial(_number, record.line)
    if not line[23:25].isalnum() or not line[23:25].isascii():
        raise InputError(f"{line[20:25]!r} is no packed date. Copy the line again.")
    century, month, day = (names.digit(line[column]) for column in (20, 23, 24))
    epoch = calendar_day(100 * century + int(line[21:23]), month, day)
    a, e = read(93, 103, "a"), read(71, 79, "e")
    if e >= 1:
        raise InputError(f"e is {e:g}, and this format holds only ellipses. Correct it.")
    orbit = checked_orbit(
        a * (1 - e),
        e,
        read(60, 68, "the inclination"),
        read(49, 57, "the node"),
        read(38, 46, "the argument of perihelion"),
        from_mean_anomaly(read(27, 35, "the mean anomaly"), a, epoch),
    )
    law = None
    if line[8:13].strip():
        law = PlanetLaw(read(9, 13, "H"), read(15, 19, "G", USUAL_SLOPE))
    return SmallBody(record.name, orbit, epoch, law, _SOURCE)


def _number(line: str, first: int, last: int, what: str, blank: float | None = None) -> float:
    """The number in some columns, counted from 1 as the MPC's descriptions count them."""
    text = line[first - 1 : last].strip()
    if not text and blank is not None:
        return blank
    if not re.fullmatch(r"[+-]?(\d+\.?\d*|\.\d+)", text):
        raise InputError(f"{what}, in columns {first} to {last}, is {text!r}. Give a number there.")
    return float(text)
