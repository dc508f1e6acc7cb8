"""A part's grid as HTML tables, with the headings that a screen reader needs."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from math import ceil
from typing import NamedTuple

import tablegen as tg
from tablegen import layout
from tablegen_html import markup
from tablegen_html.lanes import Lane, broken, heading_width, lanes_of

# Tables are put in classes by their width, in steps of this many ems, up to the widest.
WIDTH_STEP, WIDEST = 6, 120
# A narrower table, in ems, is cut into runs of lines, which stand side by side where they can.
_NARROW = 24
_RUN = 50
# A browser lays out a longer table slowly.
_LONGEST_RUN = 1000


class _Span(NamedTuple):
    """A field with its columns, and with its headings as one panel has them."""

    lanes: list[Lane]
    group: str
    heading: str
    subheading: str
    footing: str

    @property
    def width(self) -> float:
        return sum(lane.width for lane in self.lanes)


class Tabulator:
    """Sets any run of one part's lines as a table. Its cells are formatted only once."""

    def __init__(self, part: tg.Part, point: str) -> None:
        self.grid = layout.grid_of(part, point)
        self._lanes = [lanes_of(field, self.grid.lines) for field in self.grid.fields]
        self._lanes[0][0].classes = [each for each in self._lanes[0][0].classes if each != "v"]
        self._rows = self._all_rows()
        for lane in (lane for lanes in self._lanes for lane in lanes):
            lane.cells = []  # The rows hold them now.

    def runs(self) -> list[range]:
        """The lines of each table: a month to each, or as many as a page's column would hold."""
        grid = self.grid
        if grid.turns:
            starts = [0, *grid.turns]
        elif grid.turn or grid.margin or self.width() < _NARROW or grid.lines > _LONGEST_RUN:
            length = grid.turn or (_RUN if self.width() < _NARROW or grid.margin else _LONGEST_RUN)
            length -= length % (grid.block or 1) if length > grid.block else 0
            starts = list(range(0, grid.lines - 1, length)) or [0]
        else:
            starts = [0]
        return [range(start, stop) for start, stop in pairwise([*starts, grid.lines])]

    def width(self, panel: tg.Panel | None = None) -> float:
        """The ems that the table may need."""
        total = 0.0
        for group, members in groupby(self._spans(panel), lambda span: span.group):
            own = sum(map(_span_width, members))
            total += max(own, heading_width(broken(group, own)))
        return total

    def table(self, lines: range, caption: str, name: str, panel: tg.Panel | None = None) -> str:
        """Some lines, in a frame that scrolls where the window is narrower than they are.

        `name` is what a screen reader calls the table, and `caption` is printed over it.
        """
        spans, width = self._spans(panel), self.width(panel)
        gaps = {*self.grid.block_starts(lines.start, lines.stop), *self.grid.turns} - {lines.start}
        body = "".join(
            ('<tr class="g">' if line in gaps else "<tr>") + self._rows[line] for line in lines
        )
        size = min(ceil(width / WIDTH_STEP) * WIDTH_STEP, WIDEST)
        label = markup.escaped(name)
        return (
            f'<div class="frame w{size}" style="--w:{width:.0f};--lines:{len(lines)}" '
            f'tabindex="0" role="group" aria-label="{label}">'
            f'<table aria-label="{label}">{markup.element("caption", caption)}'
            f"<thead>{''.join(_head(spans))}</thead>\n<tbody>{body}</tbody>{_foot(spans)}"
            "</table></div>\n"
        )

    def proportional_parts(self, lines: range) -> str:
        """Tenths of the differences on some lines, folded away until they are wanted."""
        steps = self.grid.margin(lines.start, lines.stop) if self.grid.margin else []
        if not steps:
            return ""
        head = "".join(f'<th scope="col">{each}' for each in ("D", *range(1, 10)))
        rows = "".join(
            f'<tr><th scope="row">{step}'
            + "".join(f"<td>{step * n // 10}{self.grid.point}{step * n % 10}" for n in range(1, 10))
            for step in steps
        )
        summary = markup.element("summary", tg.local("Proportional parts"))
        table = f"<table><thead><tr>{head}</thead><tbody>{rows}</tbody></table>"
        return f'<details>{summary}<div class="words">{table}</div></details>\n'

    def _all_rows(self) -> list[str]:
        columns = []
        for number, lanes in enumerate(self._lanes):
            for lane in lanes:
                is_argument = number < max(self.grid.arguments, 1) and lane is lanes[0]
                tag = 'th scope="row"' if is_argument else "td"
                opening = f"<{tag}{_class(lane.classes)}>"
                empty = f"<td{_class(lane.classes)}>"
                columns.append([opening + cell if cell else empty for cell in lane.cells])
        return [f"{''.join(cells)}\n" for cells in zip(*columns, strict=False)]

    def _spans(self, panel: tg.Panel | None) -> list[_Span]:
        headings: Mapping[str, str] = {} if panel is None else panel.headings
        footings: Mapping[str, str] = {} if panel is None else panel.footings
        return [
            _Span(
                lanes,
                headings.get(field.group, field.group),
                headings.get(field.key, field.heading),
                field.subheading,
                footings.get(field.key, field.footing),
            )
            for field, lanes in zip(self.grid.fields, self._lanes, strict=True)
        ]


def _span_width(span: _Span) -> float:
    heads = (span.heading, span.subheading, span.footing)
    return max(span.width, *(heading_width(broken(each, span.width)) for each in heads))


def _head(spans: Sequence[_Span]) -> Iterator[str]:
    """Up to three rows: the groups, the headings, and the units."""
    has_groups = any(span.group for span in spans)
    yield "<tr>"
    for group, grouped in groupby(spans, lambda span: span.group):
        members = list(grouped)
        if group:
            lanes = [lane for span in members for lane in span.lanes]
            yield _over(lanes, _lines(group, sum(map(_span_width, members))))
        else:
            yield from (_heading(span, rows=1 + has_groups) for span in members)
    if has_groups:
        yield "<tr>"
        yield from (_heading(span) for span in spans if span.group)
    lanes = [lane for span in spans for lane in span.lanes]
    if any(lane.head for lane in lanes):
        yield '<tr class="marks">'
        for lane in lanes:
            classes = _class([each for each in lane.classes if each in ("v", "s", "l", "c")])
            yield f'<th scope="col"{classes}>{lane.head}' if lane.head else f"<td{classes}>"


def _heading(span: _Span, rows: int = 1) -> str:
    words = _lines(span.heading, span.width)
    if span.subheading:
        words += f" <small>{_lines(span.subheading, span.width)}</small>"
    return _over(span.lanes, words, rows)


def _foot(spans: Sequence[_Span]) -> str:
    if not any(span.footing for span in spans):
        return ""
    cells = (_over(span.lanes, _lines(span.footing, span.width), tag="td") for span in spans)
    return f"<tfoot><tr>{''.join(cells)}</tfoot>"


def _over(lanes: Sequence[Lane], words: str, rows: int = 1, tag: str = "th") -> str:
    """A cell that stands over, or under, these columns. One with no words is no heading."""
    opening = 'th scope="col"' if words and tag == "th" else "td"
    if len(lanes) > 1:
        opening += f' colspan="{len(lanes)}"'
    if rows > 1:
        opening += f' rowspan="{rows}"'
    return f"<{opening}{_class(['v'] if 'v' in lanes[0].classes else [])}>{words}"


def _lines(words: str, width: float) -> str:
    return " <br>".join(map(markup.text, broken(words, width)))


def _class(names: Sequence[str]) -> str:
    return f' class="{" ".join(names)}"' if names else ""
