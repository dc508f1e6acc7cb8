"""Building a volume: computing its sections, and writing the book."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from tablegen.errors import InputError, located, suggestion
from tablegen.host.registry import Registry, registry_with
from tablegen.host.writing import Target, output_options, spare_inputs, targets
from tablegen.model.book import Book, Section
from tablegen.options.base import as_flag
from tablegen.options.sky import SiteOptions
from tablegen.options.spans import SpanOptions
from tablegen.volume.jobs import Jobs
from tablegen.volume.planning import PlannedSection, plan_section
from tablegen.volume.reading import SHARED, read_volume


class SharedOptions(SpanOptions, SiteOptions):
    """Checks the shared values, whether or not a section uses them."""


class Volume:
    """A volume file, read and checked. Keywords override its year, site and other shared values.

    `plugin` is the path of a plugin's file that is not installed, or a list of them.
    """

    def __init__(
        self,
        path: str | Path,
        registry: Registry | None = None,
        /,
        *,
        plugin: Any = None,
        **overrides: Any,
    ) -> None:
        self.path = Path(path)
        self._registry = registry or registry_with(plugin)
        self._file = read_volume(self.path, output_options(self._registry))
        self.settings = self._file.settings
        self._site_name = "" if _moves_site(overrides) else self._file.site_name
        shared = _overridden(self._file.shared, overrides)
        with located(str(self.path)):
            self._shared = _checked(shared, _flag_speller(overrides))
        self._sections = [
            plan_section(
                section, f"{self.path}, section {number}", self._registry, shared, self.path.parent
            )
            for number, section in enumerate(self._file.sections, 1)
        ]

    def book(self, jobs: int = 1, progress: Callable[[str], None] = lambda _: None) -> Book:
        """Compute every section, in as many processes as `jobs`."""

        def make(planned: PlannedSection) -> Section:
            if jobs == 1:
                progress(planned.keys.title or planned.keys.table or "")
                return planned.make()
            section = planned.make()
            if section.table.pages is not None:  # A function cannot leave its process.
                return Section(section.table.but(pages=section.table.blocks), section.run_on)
            return section

        front = self._file.front
        return Book(
            Jobs(jobs)(make, self._sections),
            front.title,
            front.subtitle,
            front.author,
            self._imprint(),
            front.preface,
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
        settings = self.settings | dict(options)
        chosen = targets(self._registry, paths, settings, spell=_flag_speller(options))
        requests = [each.request for each in self._sections if each.request is not None]
        spare_inputs(chosen, [self.path, *(value for each in requests for value in each.values())])
        for target in chosen:
            if not target.format.volumes and len(self._sections) > 1:
                raise InputError(
                    f"{target.path} can hold only one table. "
                    "Build a workbook or JSON, or use `tablegen make` for each table."
                )
        return chosen

    def _imprint(self) -> list[str]:
        shared = self._shared
        lines = [str(shared.year or ""), self._site_name, str(shared.site or "")]
        if shared.meridian is not None:
            lines.append(f"In {shared.clock}")
        return list(filter(None, lines))


def _moves_site(overrides: Mapping[str, Any]) -> bool:
    return "lat" in overrides or "lon" in overrides


def _overridden(shared: Mapping[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    """A file's shared values, with those of the command line in their place."""
    for name in overrides.keys() - set(SHARED):
        hint = suggestion(name, SHARED, f"These can be: {', '.join(SHARED)}.")
        raise InputError(f"A volume's {name!r} cannot be overridden. {hint}")
    values = dict(shared)
    if _moves_site(overrides):  # Another place has neither this one's height nor its zone.
        values.pop("height", None)
        values.pop("tz", None)
    values |= overrides
    if "ephemeris" in overrides:
        values["ephemeris"] = Path(overrides["ephemeris"]).expanduser().resolve()
    return values


def _checked(shared: Mapping[str, Any], spell: Callable[[str], str]) -> SharedOptions:
    # The zone is checked apart, since it is not for the sections that keep a meridian's time.
    rest = dict(shared)
    SharedOptions.parse({"tz": rest.pop("tz", None)}, spell)
    return SharedOptions.parse(rest, spell)


def _flag_speller(typed: Mapping[str, Any]) -> Callable[[str], str]:
    """Names an option as a flag if it was typed as one, and otherwise as the file's key."""
    return lambda name: as_flag(name) if name in typed else name
