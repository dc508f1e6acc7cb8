"""Reading a Markdown file as an article. Raw HTML stays text."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Literal
from urllib.parse import unquote

from tablegen.errors import InputError, located
from tablegen.files import read_text
from tablegen.layout.pages.language import typography
from tablegen.model.article import (
    Heading,
    Image,
    Paragraph,
    Passage,
    Phrase,
    Phrases,
    TextTable,
    plain_text,
)
from tablegen.model.figure import Align
from tablegen.volume.pictures import local_file, read_image

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode as Node

_ALIGNS: dict[object, Align] = {"text-align:center": "centre", "text-align:right": "right"}
_BULLETS = "•–"


def read_markdown(path: Path) -> list[Passage]:
    """The passages of a CommonMark file with tables. Its pictures are found from its folder."""
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode

    settings = {"html": False, "typographer": True, "quotes": typography().quotes}
    parser = MarkdownIt("commonmark", settings).enable(["table", "smartquotes", "replacements"])
    tree = SyntaxTreeNode(parser.parse(read_text(path)))
    with located(str(path)):
        passages = list(_Reader(path.parent).passages(tree, depth=0, kind="text"))
    if not passages:
        raise InputError(f"{path} is empty. Write its text, or take out the section.")
    return passages


class _Reader:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def passages(
        self, parent: "Node", depth: int, kind: Literal["text", "quote"]
    ) -> Iterator[Passage]:
        for node in parent.children:
            if node.type == "heading":
                yield Heading(self._words(node), int(node.tag[1]))
            elif node.type == "paragraph":
                yield from self._paragraph(node, depth, kind)
            elif node.type == "blockquote":
                yield from self.passages(node, depth, "quote")
            elif node.type in ("bullet_list", "ordered_list"):
                yield from self._items(node, depth, kind)
            elif node.type == "table":
                yield self._table(node)
            elif node.type == "hr":
                yield Paragraph((), "rule")
            else:
                text = node.content.rstrip("\n").expandtabs(4)
                yield Paragraph((Phrase(text),), "verbatim", depth)

    def _paragraph(
        self, node: "Node", depth: int, kind: Literal["text", "quote"]
    ) -> Iterator[Passage]:
        """A picture stands by itself, so it parts the words before it from those after."""
        for is_phrase, run in groupby(self._inline(node, Phrase("")), _is_phrase):
            pieces = list(run)
            phrases = tuple(piece for piece in pieces if isinstance(piece, Phrase))
            if not is_phrase:
                yield from (piece for piece in pieces if isinstance(piece, Image))
            elif plain_text(phrases).strip():
                yield Paragraph(phrases, kind, depth)

    def _items(self, node: "Node", depth: int, kind: Literal["text", "quote"]) -> Iterator[Passage]:
        for number, item in enumerate(node.children, int(node.attrs.get("start", 1))):
            marker = f"{number}." if node.type == "ordered_list" else _BULLETS[depth % 2]
            passages = list(self.passages(item, depth + 1, kind))
            first = passages[0] if passages else None
            if isinstance(first, Paragraph) and not first.marker:
                passages[0] = replace(first, marker=marker)
            else:
                yield Paragraph((), kind, depth + 1, marker)
            yield from passages

    def _table(self, node: "Node") -> TextTable:
        rows = [row for group in node.children for row in group.children]
        aligns = (_ALIGNS.get(cell.attrs.get("style"), "left") for cell in rows[0].children)
        cells = tuple(tuple(map(self._words, row.children)) for row in rows)
        return TextTable(cells, tuple(aligns))

    def _words(self, node: "Node") -> Phrases:
        phrases = []
        for piece in self._inline(node, Phrase("")):
            if isinstance(piece, Image):
                raise InputError(
                    f"The picture {piece.path.name} stands in a heading, a caption or a table. "
                    "Give it a paragraph of its own."
                )
            phrases.append(piece)
        return tuple(phrases)

    def _inline(self, parent: "Node", style: Phrase) -> Iterator[Phrase | Image]:
        for node in parent.children:
            if node.type == "image":
                yield self._image(node)
            elif node.type == "em":
                yield from self._inline(node, style._replace(italic=True))
            elif node.type == "strong":
                yield from self._inline(node, style._replace(bold=True))
            elif node.type == "link":
                yield from self._inline(node, style._replace(link=str(node.attrs["href"])))
            elif node.type == "inline":
                yield from self._inline(node, style)
            else:
                breaks = {"softbreak": " ", "hardbreak": "\n"}
                yield style._replace(text=breaks.get(node.type) or node.content)

    def _image(self, node: "Node") -> Image:
        from markdown_it import MarkdownIt

        # The parser curls no quotation marks inside a picture's words, so they are read again.
        words = str(node.attrs.get("title") or plain_text(self._words(node)))
        curler = MarkdownIt("zero", {"typographer": True, "quotes": typography().quotes})
        (line,) = curler.enable(["smartquotes", "replacements"]).parseInline(words)
        caption = "".join(token.content for token in line.children or ())
        return read_image(local_file(unquote(str(node.attrs["src"])), self._folder), caption)


def _is_phrase(piece: Phrase | Image) -> bool:
    return isinstance(piece, Phrase)
