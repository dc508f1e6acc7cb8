"""An editor's own text, pictures and pages."""

import re
from collections.abc import Iterator, Sequence

import tablegen as tg
from tablegen_html import markup

# Any other scheme, such as javascript:, could run something.
_SAFE_LINK = re.compile(r"(https?:|mailto:|tel:|[^:]*(?:[/?#]|$))", re.IGNORECASE)
_ALIGN_CLASSES = {"left": "l", "centre": "c", "right": "r"}


def article(prose: tg.Prose, level: int) -> Iterator[str]:
    """Prose whose highest heading is of this `level`."""
    yield '<div class="prose">'
    yield markup.heading(level, prose.title, "part")
    if not isinstance(prose, tg.Article):
        yield f"{markup.prose(prose.text)}</div>\n"
        return
    levels = sorted({each.level for each in prose.passages if isinstance(each, tg.Heading)})
    lists: list[str] = []
    for passage in prose.passages:
        yield from _open_and_close(lists, passage)
        if isinstance(passage, tg.Heading):
            name = markup.heading_name(level + levels.index(passage.level))
            yield f'<{name} dir="auto">{_phrases(passage.phrases)}</{name}>\n'
        elif isinstance(passage, tg.Paragraph):
            yield _paragraph(passage)
        elif isinstance(passage, tg.TextTable):
            yield _table(passage)
        elif isinstance(passage, tg.Image):
            caption = markup.element("figcaption", passage.caption)
            yield f"<figure>{image(passage)}{caption}</figure>\n"
        else:
            yield _download(passage)
    yield from _open_and_close(lists, None)
    yield "</div>\n"


def image(picture: tg.Image, otherwise: str = "") -> str:
    """A picture, held in the page itself."""
    name = markup.escaped(picture.caption or otherwise or picture.path.stem)
    address = markup.data_address(picture.media_type, picture.data)
    return f'<img src="{address}" alt="{name}" width="{picture.width}" height="{picture.height}">'


def _open_and_close(lists: list[str], passage: object) -> Iterator[str]:
    """The tags that lead from the `lists` that are open to those that a passage stands in."""
    in_list = isinstance(passage, tg.Paragraph)
    depth, marker = (
        (passage.depth, passage.marker) if isinstance(passage, tg.Paragraph) else (0, "")
    )
    number = re.match(r"\d+", marker) if in_list else None
    kind = "ol" if number else "ul"
    while len(lists) > depth or (marker and len(lists) == depth > 0 and lists[-1] != kind):
        yield f"</li></{lists.pop()}>\n"
    value = f' value="{number[0]}"' if number else ""
    if marker and len(lists) == depth > 0:
        yield f"</li><li{value}>"
    while len(lists) < depth:
        lists.append(kind)
        yield f"<{kind}><li{value}>"


def _paragraph(paragraph: tg.Paragraph) -> str:
    if paragraph.kind == "rule":
        return "<hr>\n"
    if paragraph.kind == "verbatim":
        return f"<pre>{markup.escaped(''.join(each.text for each in paragraph.phrases))}</pre>\n"
    words = f'<p dir="auto">{_phrases(paragraph.phrases)}</p>\n'
    return f"<blockquote>{words}</blockquote>" if paragraph.kind == "quote" else words


def _phrases(phrases: Sequence[tg.Phrase]) -> str:
    pieces = []
    for phrase in phrases:
        words = markup.text(phrase.text)
        if phrase.italic:
            words = f"<em>{words}</em>"
        if phrase.bold:
            words = f"<strong>{words}</strong>"
        if phrase.link and _SAFE_LINK.match(phrase.link):
            words = f'<a href="{markup.escaped(phrase.link)}">{words}</a>'
        pieces.append(words)
    return "".join(pieces)


def _table(table: tg.TextTable) -> str:
    def row(cells: Sequence[Sequence[tg.Phrase]], name: str, scope: str = "") -> str:
        return "<tr>" + "".join(
            f'<{name}{scope} class="{_ALIGN_CLASSES[align]}">{_phrases(cell)}</{name}>'
            for cell, align in zip(cells, table.aligns, strict=False)
        )

    head = row(table.rows[0], "th", ' scope="col"')
    body = "\n".join(row(cells, "td") for cells in table.rows[1:])
    return f'<div class="words"><table><thead>{head}</thead><tbody>{body}</tbody></table></div>\n'


def _download(insert: tg.Insert) -> str:
    """Ready-made pages cannot be shown without a script, so the reader is offered the file."""
    name = insert.path.name
    words = tg.say_count(
        len(insert.sizes), "{name} ({count} page)", "{name} ({count} pages)", name=name
    )
    address = markup.data_address("application/pdf", insert.data)
    link = f'<a download="{markup.escaped(name)}" href="{address}">'
    return f"<p>{link}{markup.text(tg.local(words))}</a></p>\n"
