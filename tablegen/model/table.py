"""A table: what a plugin returns, and what every output is made from."""

from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any

from tablegen.errors import InputError, suggestion
from tablegen.model.column import Column
from tablegen.model.figure import Figure
from tablegen.model.forms import Form
from tablegen.model.page import Block, Prose
from tablegen.model.part import Part, sentences
from tablegen.model.tidy import data_frame

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, eq=False, init=False)
class Table:
    """Parts, figures and prose, in the order in which they are printed.

    Columns may be given directly, as a table of one part with this `form`. The `title` heads
    every page, and defaults to the one that the table was declared with. `notes` go at the
    foot of every page, followed by `sources`: the models, constants and credits, which a
    volume's colophon also lists.

    `pages` replaces the printed order in outputs that have pages. It may be a function,
    so that maps are drawn only when they are wanted.
    """

    contents: tuple[Part | Figure | Prose, ...]
    name: str
    title: str
    subtitle: str
    notes: tuple[str, ...]
    sources: tuple[str, ...]
    explanation: str
    pages: Iterable[Block] | Callable[[], Iterable[Block]] | None

    def __init__(
        self,
        *contents: Column | Part | Figure | Prose,
        title: str = "",
        subtitle: str = "",
        notes: Iterable[str] = (),
        sources: Iterable[str] = (),
        form: Form | None = None,
        pages: Iterable[Block] | Callable[[], Iterable[Block]] | None = None,
    ) -> None:
        for item in contents:
            if not isinstance(item, Column | Part | Figure | Prose):
                raise TypeError(
                    f"a table holds columns, parts, figures and prose, not {item!r:.60}"
                )
        columns = [item for item in contents if isinstance(item, Column)]
        others = [item for item in contents if not isinstance(item, Column)]
        self.__dict__.update(
            contents=(Part(*columns, form=form), *others) if columns else tuple(others),
            name="",
            title=title,
            subtitle=subtitle,
            notes=sentences(notes),
            sources=sentences(sources),
            explanation="",
            pages=pages if pages is None or callable(pages) else tuple(pages),
        )
        names = [part.name for part in self.parts]
        if len(set(names)) < len(names):
            raise ValueError(f"each part needs a name of its own, but they are {names}")

    @property
    def parts(self) -> tuple[Part, ...]:
        """The parts that can be exported; the first is the default."""
        return tuple(p for p in self.contents if isinstance(p, Part) and p.only != "page")

    @property
    def shown(self) -> tuple[Part | Figure | Prose, ...]:
        """What an output without pages shows, in order."""
        return tuple(i for i in self.contents if not isinstance(i, Part) or i.only != "data")

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        """What an output with pages prints, in order."""
        if self.pages is None:
            return self.shown
        return tuple(self.pages() if callable(self.pages) else self.pages)

    def part(self, name: str | None = None) -> Part:
        """The exported part of that name, or the first."""
        by_name = {part.name: part for part in self.parts}
        if not by_name:
            raise InputError(f"{self.title!r} has no data to export. Make it as a PDF.")
        if name is not None and name not in by_name:
            known = f"Its parts are: {', '.join(by_name)}."
            raise InputError(
                f"The table {self.name!r} has no part {name!r}. {suggestion(name, by_name, known)}"
            )
        return self.parts[0] if name is None else by_name[name]

    def __getitem__(self, key: str) -> Column:
        """A column of the first part."""
        return self.part()[key]

    def but(self, **changes: Any) -> "Table":
        """The same table with other attributes, such as another `title`."""
        other = copy(self)
        other.__dict__.pop("blocks", None)
        if unknown := changes.keys() - other.__dict__.keys():
            raise TypeError(f"a table has no attribute {unknown.pop()!r}")
        other.__dict__.update(changes)
        return other

    def select(self, *names: str) -> "Table":
        """The table with only the named parts, on the page as in the data."""
        chosen = tuple(self.part(name).but(only=None) for name in names)
        return self.but(contents=chosen, pages=None)

    def to_pandas(self, part: str | None = None, *, rounded: bool = False) -> "pandas.DataFrame":
        """A part as a data frame, with the columns of the CSV export. Needs pandas."""
        return data_frame(self.part(part), rounded)

    def save(self, *paths: str | PathLike[str], **options: Any) -> None:
        """Write files, each in the format that its extension names, with output `options`."""
        # The one upward import: formats are plugins, and only the host knows them.
        from tablegen.host.writing import save_table

        save_table(self, paths, options)
