"""A book with every word for the reader put into a language. Keys and values stay as they are."""

from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass, replace
from functools import cache
from typing import Any

from tablegen.model.book import Book
from tablegen.model.column import Column
from tablegen.model.copies import Checked
from tablegen.model.figure import Figure, Label
from tablegen.model.page import Block, Leaf, Page, Panel, Prose, with_leaves
from tablegen.model.part import Part
from tablegen.model.styles import Fixed, Style, Text
from tablegen.model.table import Table
from tablegen.words import Message, local
from tablegen.words.messages import Catalogue, speaking

# The attributes that hold a text for the reader, or several, in whatever class has them.
_WORDS = frozenset(
    (
        *("title", "subtitle", "chapter", "guide", "caption", "text", "empty", "explanation"),
        *("heading", "group", "lone_heading", "subheading", "footing"),
        *("note", "notes", "sources", "imprint", "preface"),
    )
)


def translated(book: Book, catalogue_for: Callable[[str], Catalogue]) -> Book:
    """The book in another language. `catalogue_for` gives the catalogue for a table's name."""
    sections = []
    for section in book.sections:
        catalogue = catalogue_for(section.table.name)
        with speaking(catalogue):
            sections.append(_reworded(section, table=_table(section.table, catalogue)))
    with speaking(catalogue_for("" if book.volume else book.tables[0].name)):
        whole: Book = _reworded(book, sections=sections)
    return whole


def _reworded(thing: Any, **changes: Any) -> Any:
    """A copy with its words translated, and any other changes."""
    assert is_dataclass(thing)
    for name in _WORDS.intersection(field.name for field in fields(thing)):
        words = getattr(thing, name)
        if isinstance(words, str):
            changes[name] = local(words)
        elif isinstance(words, list | tuple):
            changes[name] = tuple(local(each) if isinstance(each, str) else each for each in words)
    return thing.but(**changes) if isinstance(thing, Checked) else replace(thing, **changes)  # type: ignore[type-var]


def _table(table: Table, catalogue: Catalogue) -> Table:
    @cache  # Panels share their widths only if they share the very same part.
    def part(each: Part) -> Part:
        found: Part = _reworded(each, columns=[_column(column) for column in each.columns])
        return found

    def leaf(item: Leaf) -> Any:
        if isinstance(item, Panel):
            return _panel(item, part(item.source))
        if isinstance(item, Part):
            return part(item)
        if isinstance(item, Figure):
            shapes = [_reworded(s) if isinstance(s, Label) else s for s in item.shapes]
            return _reworded(item, shapes=shapes)
        return _reworded(item) if isinstance(item, Prose) else item

    def blocks() -> Iterator[Block]:
        for block in table.blocks:
            block = with_leaves(block, leaf)
            yield _reworded(block) if isinstance(block, Page) else block

    def pages() -> list[Block]:
        with speaking(catalogue):  # Maps are drawn now, and measure their labels as they go.
            return list(blocks())

    contents = [leaf(item) for item in table.contents]
    found: Table = _reworded(table, contents=contents, pages=None if table.pages is None else pages)
    return found


def _column(column: Column) -> Column:
    variation = None if column.variation is None else _column(column.variation)
    # The data's descriptions stay in English, as their keys do.
    found: Column = _reworded(
        column, style=_style(column), variation=variation, meaning=column.description
    )
    return found


def _style(column: Column) -> Style:
    """Words in a cell are translated by their labels, so that the data keep their values."""
    style = column.style
    if isinstance(style, Fixed) and style.unit:
        return replace(style, unit=local(style.unit))
    if not isinstance(style, Text):
        return style
    values = column.values if isinstance(column.values, tuple) else ()
    labels = {value: value for value in values if isinstance(value, Message)} | dict(style.labels)
    return replace(
        style,
        labels={value: local(label) for value, label in labels.items()},
        in_full={value: local(words) for value, words in style.in_full.items()},
    )


def _panel(panel: Panel, part: Part) -> Panel:
    # A heading is replaced by its column's key, or by its group, which is now translated too.
    groups = {
        old.group: new.group for old, new in zip(panel.source.columns, part.columns, strict=True)
    }
    return replace(
        panel,
        part=part,
        headings={groups.get(key, key): local(text) for key, text in panel.headings.items()},
        footings={key: local(text) for key, text in panel.footings.items()},
    )
