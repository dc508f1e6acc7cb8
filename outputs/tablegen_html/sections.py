"""One table of a book: its parts, figures and composed pages, and then its notes."""

from collections.abc import Iterator
from functools import cache

import tablegen as tg
from tablegen import layout, sky
from tablegen_html import markup
from tablegen_html.articles import article
from tablegen_html.svg import POINTS_PER_EM, figure_element
from tablegen_html.tables import Tabulator

# With so many runs of lines, or pages, a row of links leads to each.
_FEWEST_LINKED, _MOST_LINKED = 4, 130
# In a table of more lines than this, a browser is told to lay out only what is in view.
_MANY_LINES = 2000
# In ems: the gap between panels, and the width of prose among them.
_GAP, _PROSE_WIDTH = 1.5, 20.0
_HEAD_LINES = 5


class SectionWriter:
    """Writes one section, whose headings begin at `level` and whose ids begin with `anchor`."""

    def __init__(self, section: tg.Section, anchor: str, level: int, point: str) -> None:
        self._section, self._table = section, section.table
        self._anchor, self._level, self._point = anchor, level, point
        self._tabulator = cache(lambda part: Tabulator(part, point))

    def is_wider(self, ems: float) -> bool:
        """Whether any of the table's own parts needs more than this width."""
        parts = (block for block in self._table.blocks if isinstance(block, tg.Part))
        return any(self._width(part) > ems for part in parts)

    def body(self, volume: bool) -> Iterator[str]:
        """Everything under the section's title."""
        table, blocks = self._table, self._table.blocks
        yield markup.element("p", table.subtitle, "subtitle")
        yield markup.prose(self._section.note, "note")
        yield self._links(blocks, volume)
        many_lines = sum(map(len, table.parts)) > _MANY_LINES
        yield '<div class="lazy">\n' if many_lines else "<div>\n"
        for number, block in enumerate(blocks, 1):
            anchor = f"{self._anchor}-{number}"
            yield f'<div class="block" id="{anchor}">\n'
            if isinstance(block, tg.Page):
                yield from self._page(block)
            elif isinstance(block, tg.Part):
                yield from self._part(block, anchor)
            else:
                yield from self._item(block)
            yield "</div>\n"
        yield "</div>\n"
        if volume:  # Its colophon has the sources that hold for every table.
            own = [each for each in table.sources if not sky.is_general(each)]
            table = table.but(sources=own if self._section.sources else ())
        yield from (markup.notes([each]) for each in layout.table_notes(table, self._point))
        if table.explanation:
            yield '<div class="prose explanation">'
            yield markup.heading(self._level, tg.local("Explanation"), "part")
            yield f"{markup.prose(table.explanation)}</div>\n"

    def _links(self, blocks: tuple[tg.Block, ...], volume: bool) -> str:
        """Links to the pages of a long section, or to the parts of a table that stands alone."""
        names: dict[str, str] = {}
        for number, block in enumerate(blocks, 1):
            name = (block.guide or block.title) if isinstance(block, tg.Page) else block.title
            if name:
                names.setdefault(name, f"{self._anchor}-{number}")
        return _row_of_links(names, self._table.title, _FEWEST_LINKED if volume else 2)

    def _part(self, part: tg.Part, anchor: str) -> Iterator[str]:
        yield markup.heading(self._level, part.title, "part")
        if not len(part):
            yield markup.element("p", part.empty, "subtitle")
            return
        tabulator = self._tabulator(part)
        runs = tabulator.runs()
        guides = [tabulator.grid.guide(run.start, run.stop) if runs[1:] else "" for run in runs]
        links = {guide: f"{anchor}-{n}" for n, guide in reversed(list(enumerate(guides, 1)))}
        in_order = {guide: links[guide] for guide in guides if guide}
        yield _row_of_links(in_order, part.title or self._table.title, _FEWEST_LINKED)
        yield '<div class="runs">\n'
        for number, (run, guide) in enumerate(zip(runs, guides, strict=True), 1):
            name = ", ".join(filter(None, [part.title or self._table.title, guide]))
            yield f'<div id="{anchor}-{number}">'
            yield tabulator.table(run, guide, name) + tabulator.proportional_parts(run)
            yield "</div>\n"
        yield f"</div>\n{markup.notes(tabulator.grid.notes)}"

    def _page(self, page: tg.Page) -> Iterator[str]:
        size = f"--whole:{self._width(page.content):.0f};--depth:{self._depth(page.content):.0f}"
        yield f'<div class="page" style="{size}">\n'
        yield markup.heading(self._level, page.title, "part")
        yield from self._item(page.content, page.title)
        yield f"{markup.notes(page.notes)}</div>\n"

    def _item(self, item: object, page_title: str = "") -> Iterator[str]:
        if isinstance(item, tg.Beside | tg.Stack):
            yield '<div class="beside">' if isinstance(item, tg.Beside) else '<div class="stack">'
            for member in item.items:
                yield from self._item(member, page_title)
            yield "</div>\n"
        elif isinstance(item, tg.Figure):
            yield figure_element(item, page_title or self._table.title or tg.local("Figure"))
        elif isinstance(item, tg.Prose):
            yield from article(item, self._level)
        else:
            panel = _as_panel(item)
            part = panel.source
            if not len(part):
                yield from article(tg.Prose(part.empty, part.title), self._level + bool(page_title))
                return
            tabulator = self._tabulator(part)
            lines = range(tabulator.grid.lines) if panel.rows is None else panel.rows
            name = ", ".join(filter(None, [page_title or self._table.title, part.title]))
            yield tabulator.table(lines, part.title, name, panel)

    def _width(self, item: object) -> float:
        """The ems that an item needs when nothing in it is moved down for lack of room."""
        if isinstance(item, tg.Beside):
            return sum(self._width(member) + _GAP for member in item.items) - _GAP
        if isinstance(item, tg.Stack):
            return max(map(self._width, item.items), default=0.0)
        if isinstance(item, tg.Figure):
            return item.width / POINTS_PER_EM
        if isinstance(item, tg.Prose) or not len((panel := _as_panel(item)).source):
            return _PROSE_WIDTH
        return self._tabulator(panel.source).width(panel)

    def _depth(self, item: object) -> float:
        """The lines that an item takes, with the heads of its tables."""
        if isinstance(item, tg.Beside | tg.Stack):
            depths = [0.0, *map(self._depth, item.items)]
            return max(depths) if isinstance(item, tg.Beside) else sum(depths)
        if isinstance(item, tg.Figure):
            return item.height / POINTS_PER_EM
        if isinstance(item, tg.Prose):
            return _HEAD_LINES
        panel = _as_panel(item)
        return _HEAD_LINES + len(panel.source if panel.rows is None else panel.rows)


def _as_panel(item: object) -> tg.Panel:
    assert isinstance(item, tg.Part | tg.Panel), "`Table.blocks` has looked up every name"
    return tg.Panel(item) if isinstance(item, tg.Part) else item


def _row_of_links(anchors: dict[str, str], name: str, fewest: int) -> str:
    if not fewest <= len(anchors) <= _MOST_LINKED:
        return ""
    links = "".join(
        f'<li><a href="#{anchor}">{markup.text(markup.one_line(words))}</a>'
        for words, anchor in anchors.items()
    )
    return f'<nav class="links" aria-label="{markup.escaped(name)}"><ul>{links}</ul></nav>\n'
