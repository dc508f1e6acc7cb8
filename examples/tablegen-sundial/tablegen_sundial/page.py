"""Any book as one web page."""

from collections.abc import Iterator
from html import escape
from itertools import groupby
from typing import BinaryIO

import numpy as np

import tablegen as tg
from tablegen import layout

STYLE = """
body { font-family: serif; max-width: 70em; margin: auto }
table { border-collapse: collapse; border-block: 2px solid; font-variant-numeric: tabular-nums }
th, td { padding: 0.1em 0.5em; white-space: pre }
thead { border-bottom: 1px solid }
.block td { padding-top: 0.7em }
.right { text-align: right } .centre { text-align: center }
.small { font-size: 85% } .between { position: relative; top: 0.7em }
svg { max-width: 40em }
"""


@tg.output("simple-html", ".htm")
def html(book: tg.Book, stream: BinaryIO, options: tg.PageOptions) -> None:
    """One web page, with figures as SVG."""
    lines = ['<!doctype html>\n<meta charset="utf-8">', _tag("title", book.title)]
    lines += [f"<style>{STYLE}</style>", _tag("h1", book.title if book.volume else "")]
    for table in book.tables:
        lines += [_tag("h2", table.title), _tag("p", table.subtitle)]
        for item in table.shown:
            lines.append(_tag("h3", item.title))
            if isinstance(item, tg.Part):
                lines += _part(item, options.point) if len(item) else [_tag("p", item.empty)]
            elif isinstance(item, tg.Figure):
                lines += [*_figure(item), _tag("p", item.caption)]
            else:
                lines += [_tag("p", text) for text in layout.paragraphs(item.text)]
        lines += [_tag("p", note) for note in layout.table_notes(table, options.point)]
    stream.write("\n".join(filter(None, lines)).encode() + b"\n")


def _tag(name: str, text: str) -> str:
    return f"<{name}>{escape(text)}</{name}>" if text else ""


def _part(part: tg.Part, point: str) -> Iterator[str]:
    grid = layout.grid_of(part, point)
    strips = [strip for field in grid.fields for strip in field.strips]
    groups = [
        (g, sum(len(f.strips) for f in fields))
        for g, fields in groupby(grid.fields, lambda f: f.group)
    ]
    headings = [(field.heading, len(field.strips)) for field in grid.fields]
    units = [(" ".join([s.head, *(unit.mark for unit in s.units)]).strip(), 1) for s in strips]
    yield "<table><thead>"
    for head in (groups, headings, units):
        if any(text for text, _ in head):
            yield "<tr>" + "".join(f'<th colspan="{n}">{escape(text)}</th>' for text, n in head)
    yield "</thead>"
    blocks = set(grid.block_starts(0, grid.lines))
    kinds = [s.align + " small" * s.small + " between" * s.between for s in strips]
    for line in range(grid.lines):
        cells = (
            f'<td class="{k}">{escape(s.cells[line])}' for s, k in zip(strips, kinds, strict=True)
        )
        yield ('<tr class="block">' if line in blocks else "<tr>") + "".join(cells)
    yield "</table>" + _tag("p", " ".join(grid.notes))


def _figure(figure: tg.Figure) -> Iterator[str]:
    # A figure's y runs upward and SVG's downward, so every y is negated.
    yield f'<svg viewBox="0 {-figure.height} {figure.width} {figure.height}">'
    for shape in figure.shapes:
        if isinstance(shape, tg.Line):
            pen = f'stroke="{_grey(shape.grey)}" stroke-width="{shape.weight}"'
            dash = " ".join(map(str, shape.dash)) or "none"
            yield f'<path d="{_path(shape)}" fill="none" {pen} stroke-dasharray="{dash}"/>'
        elif isinstance(shape, tg.Area):
            yield f'<path d="{_path(shape)}" fill="{_grey(shape.grey)}" fill-rule="evenodd"/>'
        elif isinstance(shape, tg.Circle):
            paint = f'fill="{_grey(shape.fill)}" stroke="black" stroke-width="{shape.weight}"'
            yield f'<circle cx="{shape.x}" cy="{-shape.y}" r="{shape.radius}" {paint}/>'
        else:
            anchor = {"left": "start", "centre": "middle", "right": "end"}[shape.align]
            place = f'transform="translate({shape.x:.2f} {-shape.y:.2f}) rotate({-shape.angle})"'
            look = f'font-size="{shape.size}" text-anchor="{anchor}" fill="{_grey(shape.grey)}"'
            yield f"<text {place} {look}>{escape(shape.text)}</text>"
    yield "</svg>"


def _grey(level: float | None) -> str:
    return "none" if level is None else "#" + f"{round(255 * level):02x}" * 3


def _path(shape: tg.Line | tg.Area) -> str:
    steps, command = [], "M"
    for x, y in zip(np.ravel(shape.x), np.ravel(shape.y), strict=True):
        if np.isnan(x + y):
            command = "M"
        else:
            steps.append(f"{command}{x:.2f} {-y:.2f}")
            command = "L"
    return "".join(steps)
