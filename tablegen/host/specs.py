"""What a plugin offers: tables and formats, and the hooks through which it offers them."""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, BinaryIO, get_type_hints

import pluggy

from tablegen.model.book import Book
from tablegen.model.table import Table
from tablegen.options.base import Options
from tablegen.version import API_VERSION

hookimpl = pluggy.HookimplMarker("tablegen")
_hookspec = pluggy.HookspecMarker("tablegen")

TABLE_NAME = r"[a-z][a-z0-9]*([-_][a-z0-9]+)*"

# What `make` and a volume's sections use for themselves.
_RESERVED = {
    "table",
    "title",
    "text",
    "part",
    "run_on",
    "output",
    "format",
    "help",
    "plugin",
    "debug",
}


@dataclass(frozen=True)
class TableSpec:
    """A table that can be made. Calling it with options as keywords makes it."""

    name: str
    title: str
    subject: str
    summary: str
    explanation: str
    options: type[Options]
    function: Callable[[Any], Table]
    example: Mapping[str, Any] = field(default_factory=dict)
    plugin: str = ""
    together: Callable[[Sequence[Any]], Iterable[Table]] | None = None
    also: Mapping[str, str] = field(default_factory=dict)

    def __call__(self, **options: Any) -> Table:
        parsed = self.options.parse(options)
        if not options.keys() & {"sites", "times"}:
            return self.make(parsed)
        from tablegen.host.request import Request  # It imports this module.

        return Request(self, parsed, frozenset(options)).make()

    def make(self, options: Options) -> Table:
        """The table for validated options."""
        made = self.function(options)
        if not isinstance(made, Table):
            raise TypeError(f"{self.name!r} returned {type(made).__name__}; return a tg.Table")
        explanation = self.explanation and f"{self.summary} {self.explanation}"
        return made.but(name=self.name, title=made.title or self.title, explanation=explanation)


@dataclass(frozen=True)
class Format:
    """A kind of file that a book can be written as. `output` declares one."""

    name: str
    extensions: tuple[str, ...]
    summary: str
    options: type[Options]
    function: Callable[[Book, BinaryIO, Any], None]
    volumes: bool = True
    faults: Callable[[Book, Any], list[str]] | None = None
    plugin: str = ""
    one_part: bool = False


def table(
    name: str,
    *,
    title: str,
    subject: str = "Other",
    example: Mapping[str, Any] | None = None,
    together: Callable[[Sequence[Any]], Iterable[Table]] | None = None,
    also: Mapping[str, str] | None = None,
) -> Callable[[Callable[[Any], Table]], TableSpec]:
    """Declare a function of `Options` as a table.

    The first line of its docstring is what `tablegen list` shows, and the whole is the table's
    explanation in a volume. `subject` is its group in the list. `example` has options for a
    small specimen, which the catalogue shows and `testing.check_table` uses.

    `together` makes the table for many sites at once, where that is faster: it takes their
    options, which differ only in site and zone, and gives a table for each. `also` has other
    names that people try for the table, each with the flags that give what they mean:
    `{"sunset": "", "moonrise": "--body moon"}`.
    """
    if not re.fullmatch(TABLE_NAME, name):
        raise ValueError(
            f"name a table in lower case with hyphens, like 'square-roots', not {name!r}"
        )

    def declare(function: Callable[[Any], Table]) -> TableSpec:
        summary, _, explanation = (inspect.getdoc(function) or title).partition("\n\n")
        options = _options_of(function, 0)
        for taken in _RESERVED & options.model_fields.keys():
            raise ValueError(f"tablegen uses the option {taken!r} itself; give it another name")
        summary = " ".join(summary.split())
        return TableSpec(
            name,
            title,
            subject,
            summary,
            explanation,
            options,
            function,
            example or {},
            together=together,
            also=also or {},
        )

    return declare


def output(
    name: str,
    *extensions: str,
    volumes: bool = True,
    one_part: bool = False,
    faults: Callable[[Book, Any], list[str]] | None = None,
) -> Callable[[Callable[[Book, BinaryIO, Any], None]], Format]:
    """Declare a function of a book, a binary stream and `Options` as a format.

    `volumes` is False for a format that holds only one table, and `one_part` is True for one
    that writes only a table's first part, so that the user is told. `faults(book, options)` lists
    what would be wrong with the result, for `testing.check_table`.
    """

    def declare(function: Callable[[Book, BinaryIO, Any], None]) -> Format:
        summary = (inspect.getdoc(function) or name).split("\n")[0]
        dotted = tuple("." + extension.lstrip(".").lower() for extension in extensions or [name])
        options = _options_of(function, 2)
        return Format(name, dotted, summary, options, function, volumes, faults, one_part=one_part)

    return declare


def require_api(version: int) -> None:
    """Stop a plugin from loading, with a clear warning, under a tablegen that is too old."""
    if version > API_VERSION:
        raise ImportError(
            f"it needs a newer plugin API ({version}; this is {API_VERSION}), so upgrade tablegen"
        )


def _options_of(function: Callable[..., Any], position: int) -> type[Options]:
    names = list(inspect.signature(function).parameters)
    kind = get_type_hints(function).get(names[position]) if len(names) > position else None
    if not (isinstance(kind, type) and issubclass(kind, Options)):
        raise TypeError(
            f"argument {position + 1} of {function.__name__} must be annotated with tg.Options "
            "or a subclass of it"
        )
    return kind


class Hooks:
    """The hooks that a plugin may implement."""

    @_hookspec
    def tablegen_tables(self) -> Iterable[TableSpec]:
        """The plugin's tables, each declared with `@tg.table`."""
        raise NotImplementedError

    @_hookspec
    def tablegen_formats(self) -> Iterable[Format]:
        """The plugin's output formats, each declared with `@tg.output`."""
        raise NotImplementedError
