"""Choosing formats for the files asked for, and writing a book to them."""

import io
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, BinaryIO

from tablegen.errors import InputError, inform, suggestion
from tablegen.files import check_writable, replacing
from tablegen.host import built_in
from tablegen.host.languages import Language, language_of
from tablegen.host.registry import Registry, blaming, registry_with
from tablegen.host.request import part_names
from tablegen.host.specs import Format
from tablegen.host.translating import translated
from tablegen.model.book import Book
from tablegen.model.table import Table
from tablegen.options.base import Declared, Options
from tablegen.words.catalogues import Translations
from tablegen.words.messages import speaking

# The output options of 1.0.0. A plugin was free to give its own format an option of any other name.
_FIRST_OPTIONS = frozenset(
    (
        *("decimal", "font", "font_bold", "font_italic", "formulas"),
        *("gutter", "paper", "press", "rounded", "sheets"),
    )
)


@dataclass(frozen=True)
class Target:
    """A format with its options, and the file to write, if it is not to go to a stream."""

    format: Format
    options: Options
    path: Path | None = None
    language: Language | None = None

    def render(self, book: Book) -> bytes:
        """The book in this format."""
        stream = io.BytesIO()
        self.write(book, stream)
        return stream.getvalue()

    def save(self, book: Book) -> None:
        """Write the file, whole or not at all."""
        assert self.path is not None
        with replacing(self.path) as stream:
            self.write(book, stream)

    def write(self, book: Book, stream: BinaryIO) -> None:
        """Send the book to a stream, in this format and this language."""
        if self.language is not None:
            book = translated(book, self.language.catalogue)
        elif not built_in.is_ours(self.format):
            # Some libraries refuse a subclass of str, so another's format gets plain strings.
            book = translated(book, lambda _: Translations("en", ()))
        with in_language_of([self]), blaming(f"format {self.format.name!r}", self.format.plugin):
            self.format.function(book, stream, self.options)


def in_language_of(chosen: Iterable[Target]) -> AbstractContextManager[None]:
    """Speak the targets' language. Tables are computed so too, to measure their figures' labels."""
    language = next((target.language for target in chosen if target.language), None)
    return speaking(None if language is None else language.catalogue())


def output_options(registry: Registry) -> list[Declared]:
    """The options of every format, each once. A plugin's own outranks a newer built-in one."""
    found: dict[str, Declared] = {}
    for each in registry.formats.values():
        for declared in each.options.declared():
            if declared.name not in found or _claims(each, declared.name):
                found[declared.name] = declared
    return list(found.values())


def _claims(chosen: Format, name: str) -> bool:
    """Whether a plugin's format has an option of its own by a name that 1.0.0 left free."""
    is_own = name in chosen.options.model_fields and not chosen.options._shares(name)
    return is_own and name not in _FIRST_OPTIONS and not built_in.is_ours(chosen)


def _settings_for(
    chosen: Format, written: Iterable[Format], settings: Mapping[str, Any]
) -> dict[str, Any]:
    """The settings that a format takes, less those that are for a plugin's format alone."""
    own = {name: value for name, value in settings.items() if name in chosen.options.model_fields}
    if not own or not built_in.is_ours(chosen):
        return own
    for other in written:
        for name in [name for name in own if _claims(other, name)]:
            inform(f"The option {name!r} goes to the format {other.name!r}, not {chosen.name!r}.")
            del own[name]
    return own


def targets(
    registry: Registry,
    paths: Iterable[Path],
    settings: Mapping[str, Any],
    format_name: str | None = None,
    spell: Callable[[str], str] = str,
) -> list[Target]:
    """Where and how to write, all checked. With no path there is one target, for a stream."""
    known = [each.name for each in output_options(registry)] if settings else []
    for name in settings:
        if name not in known:
            hint = suggestion(name, known, f"The output options are: {', '.join(known)}.")
            raise InputError(f"There is no output option {name!r}. {hint}")
    formats: dict[Path | None, Format] = {}
    distinct: list[Path | None] = list(dict.fromkeys(paths))
    for path in distinct or [None]:
        if path is not None:
            check_writable(path)
        formats[path] = (
            registry.format_of(path)
            if path and not format_name
            else registry.format(format_name or "text")
        )
    found = []
    for path, chosen in formats.items():
        own = _settings_for(chosen, formats.values(), settings)
        options = chosen.options.parse(own, spell)
        found.append(Target(chosen, options, path, language_of(options, registry)))
    settings_read = (value for target in found for value in dict(target.options).values())
    spare_inputs(found, [*registry.files, *settings_read])
    return found


def spare_inputs(chosen: Iterable[Target], inputs: Iterable[object]) -> None:
    """Refuse to write over a file that is among the `inputs`, the values of some options."""
    read = [path for path in inputs if isinstance(path, Path) and path.is_file()]
    for target in chosen:
        if target.path and target.path.exists() and any(map(target.path.samefile, read)):
            raise InputError(
                f"{target.path} is read here, and would be lost. Give -o another name."
            )


def save_table(table: Table, paths: Iterable[str | PathLike[str]], options: dict[str, Any]) -> None:
    """What `Table.save` does."""
    files = [Path(path).expanduser() for path in paths]
    if not files:
        raise InputError("Give the name of a file to save to, such as table.pdf.")
    parts = part_names(options.pop("part", None))
    registry = registry_with(options.pop("plugin", None))
    book = Book.of(table.select(*parts) if parts else table)
    for target in targets(registry, files, options):
        target.save(book)
