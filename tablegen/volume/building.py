"""Volume files: a book described in TOML. A volume is data, and never runs code."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tablegen.errors import InputError, suggestion
from tablegen.files import read_text
from tablegen.host.making import compute
from tablegen.host.registry import Registry, installed
from tablegen.host.specs import TableSpec
from tablegen.host.writing import Target, output_options, spare_inputs, targets
from tablegen.model.book import Book, Section
from tablegen.model.page import Prose
from tablegen.model.table import Table
from tablegen.options.base import Options, as_flag, option
from tablegen.options.sky import SiteOptions
from tablegen.options.spans import SpanOptions
from tablegen.volume.jobs import Jobs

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


class SharedOptions(SpanOptions, SiteOptions):
    """Checks the shared values, whether or not a section uses them."""


class _Front(Options):
    title: str = option("Astronomical tables", "the volume's title")
    subtitle: str = option("", "a line under the title")
    author: str = option("", "who made or publishes it")
    preface: str = option("", "text to print before the tables")


class _Heading(Options):
    table: str | None = option(None, "the table's name")
    title: str = option("", "a title in place of the table's own")
    text: str = option("", "an explanation in place of the table's own, or a section of prose")
    part: tuple[str, ...] = option((), "the parts to keep")
    run_on: bool = option(False, "begin on the page where the last section ends, if it fits")


@dataclass(frozen=True)
class _Planned:
    where: str
    heading: _Heading
    spec: TableSpec | None = None
    options: Options | None = None

    def make(self) -> Section:
        heading = self.heading
        if self.spec is None or self.options is None:
            return Section(
                Table(Prose(heading.text), title=heading.title or "Note"), heading.run_on
            )
        with _located(self.where):
            table = compute(self.spec, self.options, heading.part)
        table = table.but(
            title=heading.title or table.title, explanation=heading.text or table.explanation
        )
        return Section(table, heading.run_on)


class Volume:
    """A volume file, read and checked. Keywords override its year, site and other shared values."""

    def __init__(
        self, path: str | Path, registry: Registry | None = None, /, **overrides: Any
    ) -> None:
        self.path = Path(path)
        self._registry = registry or installed()
        content = _read(self.path)
        folder = self.path.parent
        for name in overrides.keys() - set(SHARED):
            hint = suggestion(name, SHARED, f"These can be: {', '.join(SHARED)}.")
            raise InputError(f"A volume's {name!r} cannot be overridden. {hint}")
        with _located(str(self.path)):
            sections = content.pop("section", [])
            site = _keys(content.pop("site", {}), "[site]", _SITE_KEYS)
            declared = {each.name: each for each in output_options(self._registry)}
            self.settings = _keys(content.pop("output", {}), "[output]", tuple(declared))
            top = [*_Front.model_fields, *SHARED, *declared]
            content = _keys(content, "The volume", (*top, "site", "output", "section"))
            self.settings |= {name: content.pop(name) for name in declared if name in content}
            for name, value in self.settings.items():
                if declared[name].kind is Path:
                    self.settings[name] = folder / Path(str(value)).expanduser()
            self._site_name = str(site.pop("name", ""))
            shared = {name: content.pop(name) for name in SHARED if name in content} | site
            if "ephemeris" in shared:
                shared["ephemeris"] = (
                    folder / Path(str(shared["ephemeris"])).expanduser()
                ).resolve()
            self._front = _Front.parse(content)
        if "lat" in overrides or "lon" in overrides:
            # Another place has neither this one's name, nor its height, nor its zone.
            self._site_name = ""
            shared = {k: v for k, v in shared.items() if k not in ("height", "tz")}
        if "ephemeris" in overrides:
            overrides["ephemeris"] = Path(overrides["ephemeris"]).expanduser().resolve()
        self._given = shared | overrides
        # The zone is checked with the sections that use it: others may keep a meridian's time.
        spell = {name: as_flag(name) for name in overrides}
        with _located(str(self.path)):
            SharedOptions.parse(
                {k: v for k, v in self._given.items() if k == "tz"}, lambda n: spell.get(n, n)
            )
            rest = {k: v for k, v in self._given.items() if k != "tz"}
            self._shared = SharedOptions.parse(rest, lambda n: spell.get(n, n))
            if not sections or not isinstance(sections, list):
                raise InputError(
                    'There are no sections. Add [[section]] with table = "sun" under it.'
                )
        self._sections = [self._plan(number, each) for number, each in enumerate(sections, 1)]

    def book(self, jobs: int = 1, progress: Callable[[str], None] = lambda _: None) -> Book:
        """Compute every section, in as many processes as `jobs`."""

        def make(planned: _Planned) -> Section:
            if jobs == 1:
                progress(planned.heading.title or planned.heading.table or "")
                return planned.make()
            section = planned.make()
            if callable(section.table.pages):  # A function cannot leave its process.
                return Section(section.table.but(pages=section.table.blocks), section.run_on)
            return section

        return Book(
            Jobs(jobs)(make, self._sections),
            self._front.title,
            self._front.subtitle,
            self._front.author,
            self._imprint(),
            self._front.preface,
            volume=True,
            map=Jobs(jobs),
        )

    def save(self, *paths: str | Path, jobs: int = 1, **options: Any) -> None:
        """Write files, each in the format that its extension names, with output `options`."""
        chosen = self.targets([Path(path) for path in paths], options)
        book = self.book(jobs)
        for target in chosen:
            target.save(book)

    def targets(self, paths: list[Path], options: Mapping[str, Any]) -> list[Target]:
        """The files to write, checked; by default a PDF and a workbook named after the volume."""
        paths = paths or [Path(self.path.stem + suffix) for suffix in (".pdf", ".xlsx")]
        spell = {name: as_flag(name) for name in options}
        chosen = targets(
            self._registry, paths, self.settings | dict(options), spell=lambda n: spell.get(n, n)
        )
        read = (value for each in self._sections for _, value in each.options or ())
        spare_inputs(chosen, [self.path, *read])
        for target in chosen:
            if not target.format.volumes and len(self._sections) > 1:
                raise InputError(
                    f"{target.path} can hold only one table. "
                    "Build a workbook or JSON, or use `tablegen make` for each table."
                )
        return chosen

    def _plan(self, number: int, section: Any) -> _Planned:
        where = f"{self.path}, section {number}"
        with _located(where):
            given = _keys(section, "A section", None)
            given |= _keys(given.pop("options", {}), "options", None)
            own = {name: given.pop(name) for name in _Heading.model_fields if name in given}
            heading = _Heading.parse(own)
            if heading.table is None:
                _keys(given, "The section", tuple(_Heading.model_fields))
                if not heading.text:
                    raise InputError('It names no table. Add a line such as table = "sun".')
                return _Planned(where, heading)
            spec = self._registry.table(heading.table)
        where += f" ({spec.name})"
        with _located(where):
            _keys(given, "The section", (*spec.options.model_fields, *_Heading.model_fields))
            values = spec.options.inherit(self._given, given) | given
            return _Planned(
                where, heading, spec, spec.options.parse(values, folder=self.path.parent)
            )

    def _imprint(self) -> list[str]:
        shared = self._shared
        lines = [str(shared.year or ""), self._site_name, str(shared.site or "")]
        if shared.meridian is not None:
            lines.append(f"In {shared.clock}")
        return list(filter(None, lines))


def _read(path: Path) -> dict[str, Any]:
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


def _keys(table: Any, name: str, known: tuple[str, ...] | None) -> dict[str, Any]:
    """A TOML table with hyphens in its keys made underscores, and no key but the known."""
    if not isinstance(table, dict):
        raise InputError(f"{name} must be a table of keys, not {table!r}.")
    found = {key.replace("-", "_"): value for key, value in table.items()}
    for key in found:
        if known is not None and key not in known:
            hint = suggestion(key, known, f"Its keys are: {', '.join(known)}.")
            raise InputError(f"{name} has no key {key!r}. {hint}")
    return found


@contextmanager
def _located(where: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
