"""Building a volume: computing its sections, and writing the book."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from tablegen.errors import InputError, located
from tablegen.files import check_writable
from tablegen.host.registry import Registry, registry_with
from tablegen.host.size import check_size
from tablegen.host.writing import Target, in_language_of, output_options, spare_inputs, targets
from tablegen.model.article import Image
from tablegen.model.book import Book, Section
from tablegen.model.figure import Figure
from tablegen.volume.colophon import with_colophon
from tablegen.volume.isbn import checked_isbn
from tablegen.volume.jobs import Jobs
from tablegen.volume.pictures import local_file, read_image
from tablegen.volume.planning import PlannedSection, plan_sections
from tablegen.volume.reading import read_volume
from tablegen.volume.sharing import SharedOptions, checked, flag_speller, overridden
from tablegen.volume.templates import volume_file
from tablegen.words import say

__all__ = ["SharedOptions", "Volume"]


class Volume:
    """A volume file or a template, read and checked.

    Keywords override its year, site and other shared values. `plugin` is the path of a plugin's
    file that is not installed, or a list of them.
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
        self.path = volume_file(path)
        self._registry = registry or registry_with(plugin)
        self._file = read_volume(self.path, output_options(self._registry))
        self.settings = self._file.settings
        front = self._file.front
        with located(str(path)):
            shared = overridden(self._file.shared, overrides)
            self._shared = checked(shared, flag_speller(overrides))
            self._isbn = checked_isbn(str(front.isbn)) if front.isbn else ""
            self._logo = self._image(front.logo)
            self._cover_image = self._image(front.cover_image)
        moved = "lat" in overrides and "lon" in overrides
        self._has_location = "location" in overrides or (
            "location" in self._file.shared and not moved
        )
        self._sections = plan_sections(self._file, self._registry, shared)

    def book(self, jobs: int = 1, progress: Callable[[str], None] = lambda _: None) -> Book:
        """Compute every section, in as many processes as `jobs`."""

        def make(planned: PlannedSection) -> Section | None:
            if jobs == 1:
                progress(planned.keys.title or planned.keys.table or "")
                return planned.make()
            section = planned.make()
            if section and section.table.pages is not None:  # A function cannot leave its process.
                return replace(section, table=section.table.but(pages=section.table.blocks))
            return section

        sections = [section for section in Jobs(jobs)(make, self._sections) if section]
        if not sections:
            raise InputError(f"No section of {self.path} has any rows. Take out `optional`.")
        front = self._file.front
        sections, colophon = with_colophon(sections, self._has_location)
        return Book(
            sections,
            front.title,
            front.subtitle,
            front.author,
            self._year_and_site(),
            front.preface,
            volume=True,
            map=Jobs(jobs),
            begin=Jobs(jobs).begin,
            copyright_page=front.imprint,
            logo=self._logo,
            isbn=self._isbn,
            colophon=colophon,
            blurb=front.blurb,
            cover_image=self._cover_image,
            emblem=self._emblem,
        )

    def save(self, *paths: str | Path, jobs: int = 1, **options: Any) -> None:
        """Write files, each in the format that its extension names, with output `options`."""
        chosen = self.targets([Path(path) for path in paths], options)
        with in_language_of(chosen):
            book = self.book(jobs)
        for target in chosen:
            target.save(book)

    def targets(self, paths: list[Path], options: Mapping[str, Any]) -> list[Target]:
        """The files to write, checked; by default a PDF and a workbook named after the volume."""
        paths = paths or [Path(self.path.stem + suffix) for suffix in (".pdf", ".xlsx")]
        settings = self.settings | dict(options)
        chosen = targets(self._registry, paths, settings, spell=flag_speller(options))
        inputs = [self.path, *(value for each in self._sections for value in each.inputs())]
        inputs += [image.path for image in (self._logo, self._cover_image) if image]
        spare_inputs(chosen, inputs)
        if settings.get("cover"):
            self._check_cover(chosen, inputs, typed="cover" in options)
        for target in chosen:
            if not target.format.volumes and len(self._sections) > 1:
                raise InputError(
                    f"{target.path} can hold only one table. "
                    "Build a workbook or JSON, or use `tablegen make` for each table."
                )
        for section in self._sections:
            if section.request is not None:
                with located(section.where):
                    check_size(section.request, chosen)
        return chosen

    def _check_cover(self, chosen: list[Target], inputs: list[Any], typed: bool) -> None:
        """The cover is written beside a format's own file, and must take no other's place."""
        named = [(target, getattr(target.options, "cover", None)) for target in chosen]
        covers = [(target, path) for target, path in named if isinstance(path, Path)]
        # A plugin's format may have an option of its own by that name.
        if typed and all(value is None for _, value in named):
            raise InputError("A cover is made to fit the book's pages. Write a PDF too, with -o.")
        for target, path in covers:
            if not typed and not path.resolve().is_relative_to(self.path.parent.resolve()):
                raise InputError(
                    f"{self.path} would write its cover outside its own folder. Use --cover."
                )
            if any(each.path and each.path.resolve() == path.resolve() for each in chosen):
                raise InputError(f"{path} is the book itself. Give the cover another name.")
            check_writable(path)
            spare_inputs([replace(target, path=path)], inputs)

    def _image(self, name: str) -> Image | None:
        return read_image(local_file(name, self.path.parent)) if name else None

    def _year_and_site(self) -> list[str]:
        shared = self._shared
        lines = [str(shared.year or ""), shared.site_name]
        if shared.site is not None:
            lines.append(shared.site.coordinates)
        if shared.meridian is not None:
            lines.append(say("In {clock}", clock=shared.clock))
        return list(filter(None, lines))

    def _emblem(self, is_negative: bool) -> Figure:
        from tablegen.volume.emblem import emblem

        shared = self._shared
        year = shared.year or date.today().year
        return emblem(shared.sky, shared.site_or_greenwich, year, is_negative)
