"""Planning a volume's sections: everything about each is checked before any is computed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from tablegen import shaping
from tablegen.errors import InputError, located
from tablegen.host.registry import Registry
from tablegen.host.request import Request
from tablegen.model.article import Article, Heading, Image, Insert, plain_text
from tablegen.model.book import Section
from tablegen.model.explanation import for_reader
from tablegen.model.page import Prose
from tablegen.model.table import Table
from tablegen.options.base import Options, option
from tablegen.volume.markdown import read_markdown
from tablegen.volume.pictures import local_file, read_image, read_insert
from tablegen.volume.reading import VolumeFile, known_keys
from tablegen.words import say


class SectionKeys(Options):
    """The keys of a section that are not for its table."""

    table: str | None = option(None, "the table's name")
    title: str = option("", "a title in place of the table's own")
    text: str = option("", "an explanation in place of the table's own, or a section of prose")
    part: tuple[str, ...] = option((), "the parts to keep")
    run_on: bool = option(False, "begin on the page where the last section ends, if it fits")
    chapter: str | None = option(None, "the title of a chapter that begins here")
    note: str = option("", "the editor's note, to print with the table")
    explain: bool = option(True, "explain the table at the end of the volume")
    sources: bool = option(True, "print the table's sources under it")
    optional: bool = option(False, "leave the section out if its table has no rows")
    movable: bool = option(False, "follow the next section, if that saves a page before a spread")
    markdown: str = option("", "a Markdown file to print")
    image: str = option("", "a PNG or JPEG file to print")
    caption: str = option("", "words under the image")
    pdf: str = option("", "a PDF file whose pages are to stand here")


# What a section prints. It has one of these.
_KINDS = ("table", "markdown", "image", "pdf")


@dataclass(frozen=True)
class PlannedSection:
    """A section that is ready to compute. `where` names it in messages.

    It has a `request` for a table, or else the editor's `prose`.
    """

    where: str
    keys: SectionKeys
    request: Request | None = None
    prose: Table | None = None
    chapter: str = ""
    file: Path | None = None

    def make(self) -> Section | None:
        """Compute the section; None if it is to be left out."""
        keys, table = self.keys, self.prose
        if self.request is not None:
            with located(self.where):
                table = self.request.make()
            if keys.optional and table.parts and not any(map(len, table.parts)):
                return None
            # As a field, the user's own text is never searched for marks.
            own = say("{text}", text=keys.text)
            explanation = (own or for_reader(table)) if keys.explain else ""
            table = table.but(title=keys.title or table.title, explanation=explanation)
        assert table is not None
        kind = self.request.spec.title if self.request and not keys.text else ""
        return Section(
            table, keys.run_on, self.chapter, keys.note, keys.sources, keys.movable, kind
        )

    def inputs(self) -> Iterator[Any]:
        """Values among which are the paths of all the files that it reads."""
        yield self.file
        if self.request is not None:
            yield from self.request.values()
        for prose in self.prose.contents if self.prose else ():
            if isinstance(prose, Article):
                yield from (p.path for p in prose.passages if isinstance(p, Image | Insert))


def plan_sections(
    file: VolumeFile, registry: Registry, shared: Mapping[str, Any]
) -> list[PlannedSection]:
    """Each [[section]] of a volume that has these `shared` values."""
    planned, chapter = [], ""
    for number, given in enumerate(file.sections, 1):
        section = _plan(given, f"{file.path}, section {number}", file, registry, shared)
        if section.keys.chapter is not None:
            chapter = " ".join(section.keys.chapter.split())
        planned.append(replace(section, chapter=chapter))
    return planned


def _plan(
    section: Any, where: str, file: VolumeFile, registry: Registry, shared: Mapping[str, Any]
) -> PlannedSection:
    own_keys, folder = tuple(SectionKeys.model_fields), file.path.parent
    with located(where):
        given = known_keys(section, "A section", None)
        given |= known_keys(given.pop("options", {}), "options", None)
        name = SectionKeys.parse({"table": given.get("table")}).table
        spec = None if name is None else registry.table(name)
        # A plugin's own option of the same name wins.
        options = tuple(spec.options.model_fields) if spec else ()
        own = {key: given.pop(key) for key in own_keys if key in given and key not in options}
        defaults = {"explain": file.defaults.explain, "sources": file.defaults.sources}
        keys = SectionKeys.parse(defaults | own)
        _check_kind(keys)
        if spec is None:
            known_keys(given, "The section", own_keys)
            named = keys.markdown or keys.image or keys.pdf
            path = local_file(named, folder) if named else None
            return PlannedSection(where, keys, prose=_own_matter(keys, path), file=path)
    where += f" ({spec.name})"
    with located(where):
        known_keys(given, "The section", (*options, *own_keys, *shaping.WORDS))
        if file.defaults.plain and "plain" not in options:
            given.setdefault("plain", True)
        request = Request.parse(
            registry, spec, given | {"part": keys.part}, folder=folder, shared=shared
        )
    return PlannedSection(where, keys, request)


def _check_kind(keys: SectionKeys) -> None:
    kinds = [kind for kind in _KINDS if getattr(keys, kind)]
    if keys.text and not keys.table:
        kinds.append("text")
    if len(kinds) > 1:
        raise InputError(
            f"It has both {kinds[0]} and {kinds[1]}. Give each a [[section]] of its own."
        )
    if keys.caption and not keys.image:
        raise InputError("A caption is for an image. For words beside a table, use note.")
    if keys.pdf and keys.note:
        raise InputError("A note cannot be printed on pages that were made elsewhere. Take it out.")


def _own_matter(keys: SectionKeys, path: Path | None) -> Table:
    """A section that is no table. Pictures and ready-made pages need no title."""
    if path is None:
        if not keys.text:
            raise InputError('It names no table. Add a line such as table = "sun".')
        return Table(Prose(keys.text), title=keys.title or say("Note"))
    if keys.image:
        return Table(Article.of(read_image(path, keys.caption)), title=keys.title)
    if keys.pdf:
        return Table(Article.of(read_insert(path)), title=keys.title)
    passages, title = read_markdown(path), keys.title
    first, *rest = passages
    if isinstance(first, Heading):
        words = plain_text(first.phrases)
        highest = all(each.level > first.level for each in rest if isinstance(each, Heading))
        if words == title or (highest and not title):
            passages, title = rest, words
    return Table(Article.of(*passages), title=title or path.stem.replace("_", " ").capitalize())
