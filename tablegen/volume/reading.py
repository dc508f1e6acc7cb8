"""Reading a volume file: a book described in TOML. A volume is data, and never runs code."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tablegen.errors import InputError, located, suggestion
from tablegen.files import read_text
from tablegen.options.base import Declared, Options, option

FORMAT = 1

# What a volume gives once for all its sections, and the command line may override.
SHARED = (
    "year",
    "lat",
    "lon",
    "height",
    "tz",
    "meridian",
    "astronomical_day",
    "ephemeris",
    "delta_t",
)
_SITE_KEYS = ("name", "lat", "lon", "height", "tz")


class Front(Options):
    """The keys that make a volume's front matter."""

    title: str = option("Astronomical tables", "the volume's title")
    subtitle: str = option("", "a line under the title")
    author: str = option("", "who made or publishes it")
    preface: str = option("", "text to print before the tables")


@dataclass(frozen=True)
class VolumeFile:
    """A volume's keys, sorted by what they are for. Paths in them start from the file's folder.

    `shared` are the values for every section, and `settings` those for the output.
    """

    path: Path
    front: Front
    site_name: str
    shared: dict[str, Any]
    settings: dict[str, Any]
    sections: list[Any]


def read_volume(path: Path, output_options: Sequence[Declared]) -> VolumeFile:
    """A volume file with its top-level keys checked. The formats declare `output_options`."""
    content = _read_toml(path)
    declared = {each.name: each for each in output_options}

    def from_folder(value: Any) -> Path:
        return path.parent / Path(str(value)).expanduser()

    with located(str(path)):
        sections = content.pop("section", [])
        site = known_keys(content.pop("site", {}), "[site]", _SITE_KEYS)
        settings = known_keys(content.pop("output", {}), "[output]", tuple(declared))
        top = (*Front.model_fields, *SHARED, *declared, "site", "output", "section")
        content = known_keys(content, "The volume", top)

        settings |= {name: content.pop(name) for name in declared if name in content}
        for name, value in settings.items():
            if declared[name].kind is Path:
                settings[name] = from_folder(value)

        site_name = str(site.pop("name", ""))
        shared = {name: content.pop(name) for name in SHARED if name in content} | site
        if "ephemeris" in shared:
            shared["ephemeris"] = from_folder(shared["ephemeris"]).resolve()

        front = Front.parse(content)
        if not sections or not isinstance(sections, list):
            raise InputError('There are no sections. Add [[section]] with table = "sun" under it.')
    return VolumeFile(path, front, site_name, shared, settings, sections)


def _read_toml(path: Path) -> dict[str, Any]:
    # Text copied from a web page has no-break spaces, which TOML allows only inside strings.
    text = re.sub(
        r"(?m)^[\w \xa0-]+=[ \xa0]*|^[ \xa0]+(?=\[|$)",
        lambda gap: gap[0].replace("\xa0", " "),
        read_text(path),
    )
    try:
        content = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        where = re.search(r"line (\d+)", str(error))
        number = int(where[1]) if where else len(text.rstrip("\n").split("\n"))
        line = text.split("\n")[number - 1].strip()
        hint = " Use straight quotation marks." if re.search("[“”‘’]", line) else ""
        cause = str(error).split(" (at ")[0]
        raise InputError(
            f"{path}, line {number}: {cause}. Mend this line: {line[:80]}{hint}"
        ) from None
    version = content.pop("format", None)
    if isinstance(version, str) and version.isdecimal():
        version = int(version)
    if type(version) is not int or version < 1:
        raise InputError(
            f"{path} does not say its format. Put format = {FORMAT} on its first line."
        )
    if version > FORMAT:
        raise InputError(
            f"{path} is in format {version}, and this tablegen reads format {FORMAT}. "
            "Upgrade tablegen."
        )
    return content


def known_keys(table: Any, name: str, known: tuple[str, ...] | None) -> dict[str, Any]:
    """A TOML table with hyphens in its keys made underscores, and no key but the known."""
    if not isinstance(table, dict):
        raise InputError(f"{name} must be a table of keys, not {table!r}.")
    found = {key.replace("-", "_"): value for key, value in table.items()}
    for key in found:
        if known is not None and key not in known:
            hint = suggestion(key, known, f"Its keys are: {', '.join(known)}.")
            raise InputError(f"{name} has no key {key!r}. {hint}")
    return found
