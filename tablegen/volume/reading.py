"""Reading a volume file: a book described in TOML. A volume is data, and never runs code."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tablegen.errors import InputError, located, suggestion
from tablegen.options.base import Declared, Options, option
from tablegen.volume.toml import read_toml
from tablegen.words import say

FORMAT = 1

# What a volume gives once for all its sections, and the command line may override.
SHARED = (
    "year",
    "location",
    "lat",
    "lon",
    "height",
    "site_name",
    "tz",
    "meridian",
    "astronomical_day",
    "ephemeris",
    "delta_t",
    "catalogue",
)
SHARED_FILES = ("ephemeris", "catalogue")
_SITE_KEYS = ("name", "location", "lat", "lon", "height", "tz")


class Front(Options):
    """The keys that make a volume's front matter and its cover."""

    title: str = option(say("Astronomical tables"), "the volume's title")
    subtitle: str = option("", "a line under the title")
    author: str = option("", "who made or publishes it")
    preface: str = option("", "text to print before the tables")
    imprint: str = option("", "lines for the back of the title page")
    logo: str = option("", "a PNG or JPEG file for the title page and the cover")
    isbn: str | int = option("", "the book's number")
    blurb: str = option("", "text for the back of the cover")
    cover_image: str = option("", "a PNG or JPEG file for the front of the cover")


class Defaults(Options):
    """The keys at the top of a volume that each section may set otherwise."""

    plain: bool = option(False, "print in the style for general readers")
    explain: bool = option(True, "explain each table at the end of the volume")
    sources: bool = option(True, "print each table's sources under it, besides in the colophon")


@dataclass(frozen=True)
class VolumeFile:
    """A volume's keys, sorted by what they are for. Paths in them start from the file's folder.

    `shared` are the values for every section, and `settings` those for the output.
    """

    path: Path
    front: Front
    defaults: Defaults
    shared: dict[str, Any]
    settings: dict[str, Any]
    sections: list[Any]


def read_volume(path: Path, output_options: Sequence[Declared]) -> VolumeFile:
    """A volume file with its top-level keys checked. The formats declare `output_options`."""
    content = read_toml(path)
    _check_format(content.pop("format", None), path)
    declared = {each.name: each for each in output_options}

    def from_folder(value: Any) -> Path:
        return path.parent / Path(str(value)).expanduser()

    def taken(names: Any) -> dict[str, Any]:
        return {name: content.pop(name) for name in names if name in content}

    with located(str(path)):
        sections = content.pop("section", [])
        site = known_keys(content.pop("site", {}), "[site]", _SITE_KEYS)
        settings = known_keys(content.pop("output", {}), "[output]", tuple(declared))
        own = (*Front.model_fields, *Defaults.model_fields, *SHARED)
        content = known_keys(content, "The volume", (*own, *declared, "site", "output", "section"))

        settings |= taken(declared)
        for name, value in settings.items():
            if declared[name].kind is Path:
                settings[name] = from_folder(value)
            elif name == "language" and str(value).endswith(".po"):
                settings[name] = str(from_folder(value))

        if "name" in site:
            site["site_name"] = str(site.pop("name"))
        shared = taken(SHARED) | site
        for name in shared.keys() & SHARED_FILES:
            shared[name] = from_folder(shared[name]).resolve()

        defaults = Defaults.parse(taken(Defaults.model_fields))
        front = Front.parse(content)
        if not sections or not isinstance(sections, list):
            raise InputError('There are no sections. Add [[section]] with table = "sun" under it.')
    return VolumeFile(path, front, defaults, shared, settings, sections)


def _check_format(version: Any, path: Path) -> None:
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
