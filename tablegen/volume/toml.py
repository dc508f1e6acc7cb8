"""Reading TOML as people type it. Where it is wrong, the message shows the line put right."""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tablegen.errors import InputError
from tablegen.files import read_text

_ASSIGNMENT = re.compile(r"([\w.-]+)\s*[=:]\s*(.+?)(?:\s+#.*)?")
# In double quotation marks, the \t of "data\table.csv" is read as a tab.
_SWALLOWED_BACKSLASH = re.compile(
    r"(file|markdown|image|pdf|logo|cover.image|font\S*|ephemeris|catalogue|elements)"
    r'\s*=\s*"[^"\\]*(\\[btnfr][^"\\]*)+"'
)
_BACKSLASHES = "A path with backslashes takes single quotation marks."


def read_toml(path: Path) -> dict[str, Any]:
    """The keys of a TOML file, in any encoding."""
    # Text copied from a web page has no-break spaces, which TOML allows only inside strings.
    text = re.sub(
        r"(?m)^[\w \xa0-]+=[ \xa0]*|^[ \xa0]+(?=\[|$)",
        lambda gap: gap[0].replace("\xa0", " "),
        read_text(path),
    )
    lines = text.rstrip("\n").split("\n")
    for number, line in enumerate(lines, 1):
        if found := _SWALLOWED_BACKSLASH.match(line.strip()):
            mended = found[0].replace('"', "'")
            raise InputError(f"{path}, line {number}: {_BACKSLASHES} Write: {mended}")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        where = re.search(r"line (\d+)", str(error))
        number = min(int(where[1]), len(lines)) if where else len(lines)
        cause = str(error).split(" (at ")[0]
        raise InputError(f"{path}, line {number}: {_advice(lines[number - 1], cause)}") from None


def _advice(line: str, cause: str) -> str:
    line = line.strip()
    assignment = _ASSIGNMENT.fullmatch(line)
    if assignment and not _is_valid(line):
        key, value = assignment.groups()
        for reason, mended in _mendings(value):
            if _is_valid(f"{key} = {mended}"):
                return f"{reason} Write: {key} = {mended}"
    hint = " Use straight quotation marks." if re.search("[“”‘’]", line) else ""
    return f"{cause}. Correct this line: {line[:80]}{hint}"


def _mendings(value: str) -> Iterator[tuple[str, str]]:
    """What may be wrong with a value, likeliest first, each with the value put right."""
    yield "A key takes an equals sign.", value
    if re.fullmatch(r"[-+−]?\d*[,.]?\d+", value):
        thousands = re.fullmatch(r"([1-9]\d{0,2}),(\d{3})", value)
        number = re.sub(r"^(-?)\.", r"\g<1>0.", value.replace(",", ".").replace("−", "-"))
        if thousands:
            number += f"  # or {thousands[1]}{thousands[2]}, if the comma marks thousands"
        yield "A number takes a decimal point, and a plain minus sign.", number
    if value.casefold() in ("true", "false", "yes", "no"):
        truth = "true" if value.casefold() in ("true", "yes") else "false"
        yield "A switch is true or false, in small letters.", truth
    words = value.strip("\"“”„«»‘’'") if value[0] in "\"“”„«»‘’'" else value
    quoted = '"' + words.replace("\\", "\\\\").replace('"', '\\"') + '"'
    if "\\" in words:
        literal = quoted if "'" in words else f"'{words}'"
        yield _BACKSLASHES, literal
    if not value.startswith(("[", "{", '"""', "'''")):
        yield "Text stands between straight quotation marks.", quoted


def _is_valid(line: str) -> bool:
    try:
        tomllib.loads(line)
    except tomllib.TOMLDecodeError:
        return False
    return True
