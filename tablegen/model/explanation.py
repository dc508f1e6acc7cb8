"""A table's docstring has two readers: the user of the command, and the reader of a book.

A mark governs the words from there to the next mark, or to the end of the paragraph.
`[help]` keeps them out of books. `[if days, ra_*]` prints them only if the table shows a
part, a figure or a column of one of those names.
"""

import re
from collections.abc import Collection, Iterator
from fnmatch import filter as matching

from tablegen.model.figure import Figure
from tablegen.model.part import Part
from tablegen.model.table import Table
from tablegen.words import Message, run_together

_MARK = re.compile(r"\[(help|if\s[\w\s,*-]+)\]\s*")
_SENTENCE_END = re.compile(r"(?<=[.!?])\s+(?=[A-Z`-])")
_FLAG = re.compile(r"(?<![\w-])--[a-z]")


def for_help(explanation: str) -> str:
    """All of an explanation, without its marks."""
    return _MARK.sub("", explanation)


def has_marks(explanation: str) -> bool:
    """Whether an explanation is still a docstring, and not yet for a reader."""
    return not isinstance(explanation, Message) and bool(_MARK.search(explanation))


def for_reader(table: Table) -> str:
    """As much of a table's explanation as bears on what it shows, with no help for commands."""
    shown = set(_names_shown(table))
    paragraphs = (_kept(text, shown) for text in re.split(r"\n\s*\n", table.explanation))
    return run_together(*paragraphs, between="\n\n")


def passages(explanation: str) -> list[str]:
    """Every passage that can reach a book, as a translator's catalogue must have it."""
    paragraphs = re.split(r"\n\s*\n", explanation)
    return [words for paragraph in paragraphs for _, words in _marked(paragraph)]


def _kept(paragraph: str, shown: Collection[str]) -> str:
    def is_due(names: list[str]) -> bool:
        return not names or any(matching(shown, name) for name in names)

    return run_together(*(words for names, words in _marked(paragraph) if is_due(names)))


def _marked(paragraph: str) -> Iterator[tuple[list[str], str]]:
    """The passages for a reader, each with the names of which one must be shown, if any."""
    opening, *rest = _MARK.split(paragraph)
    for mark, text in zip(["if", *rest[::2]], [opening, *rest[1::2]], strict=True):
        if mark != "help" and (words := _without_flags(text)):
            yield mark.replace(",", " ").split()[1:], words


def _without_flags(passage: str) -> str:
    """A sentence that names a flag is help, even in a plugin that marks nothing."""
    sentences = _SENTENCE_END.split(" ".join(passage.split()))
    return " ".join(sentence for sentence in sentences if not _FLAG.search(sentence))


def _names_shown(table: Table) -> Iterator[str]:
    for item in table.contents:
        if isinstance(item, Figure):
            yield item.name
        elif isinstance(item, Part) and len(item):
            yield item.name
            yield from (column.key for column in item.columns)
