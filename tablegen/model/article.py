"""An editor's own matter: text with headings, lists and tables, pictures, and ready-made pages."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from tablegen.model.figure import Align
from tablegen.model.page import Prose


class Phrase(NamedTuple):
    """Some words in one style. A newline in them breaks the line. `link` is where they lead."""

    text: str
    italic: bool = False
    bold: bool = False
    link: str = ""


Phrases: TypeAlias = tuple[Phrase, ...]


def plain_text(phrases: Phrases) -> str:
    """The words without their styles."""
    return "".join(phrase.text for phrase in phrases)


@dataclass(frozen=True)
class Heading:
    """A heading, of `level` 1 (the highest) to 6."""

    phrases: Phrases
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    """A paragraph that stands inside `depth` lists. `marker` ("•" or "3.") begins an item.

    A "quote" is set off from the text. A "verbatim" one keeps its lines and spaces. A "rule"
    has no words, and parts two passages.
    """

    phrases: Phrases
    kind: Literal["text", "quote", "verbatim", "rule"] = "text"
    depth: int = 0
    marker: str = ""


@dataclass(frozen=True)
class TextTable:
    """Rows of cells, of which the first has the headings, and how each column is aligned."""

    rows: tuple[tuple[Phrases, ...], ...]
    aligns: tuple[Align, ...]


@dataclass(frozen=True)
class Image:
    """A PNG or JPEG file's bytes. `width` and `height` are in pixels, as it is to be seen."""

    path: Path
    data: bytes = field(repr=False)
    media_type: str
    width: int
    height: int
    caption: str = ""


@dataclass(frozen=True)
class Insert:
    """A PDF file's bytes, with the width and height in points of each of its pages."""

    path: Path
    data: bytes = field(repr=False)
    sizes: tuple[tuple[float, float], ...]


Passage: TypeAlias = Heading | Paragraph | TextTable | Image | Insert


@dataclass(frozen=True)
class Article(Prose):
    """Prose with a form. A format that does not know `passages` prints its plain `text`.

    All of it is the user's own text, to be escaped and never translated.
    """

    passages: tuple[Passage, ...] = ()

    @classmethod
    def of(cls, *passages: Passage) -> "Article":
        """An article of these passages."""
        return cls("\n\n".join(filter(None, map(_as_text, passages))), passages=passages)


def _as_text(passage: Passage) -> str:
    if isinstance(passage, Heading):
        return plain_text(passage.phrases)
    if isinstance(passage, Paragraph):
        return f"{passage.marker} {plain_text(passage.phrases)}".strip()
    if isinstance(passage, TextTable):
        return "\n\n".join(" · ".join(map(plain_text, row)) for row in passage.rows)
    caption = passage.caption if isinstance(passage, Image) else ""
    return f"[{passage.path.name}] {caption}".strip()
