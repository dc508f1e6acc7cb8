"""Taking apart a composed page that is too full, so that its items can run over several."""

from collections.abc import Sequence
from dataclasses import replace

from tablegen.layout.cells.grid import Field, Strip
from tablegen.layout.pages.setter import Setter
from tablegen.model.figure import Figure
from tablegen.model.page import Page, Panel, Prose, leaves
from tablegen.model.part import Part


def taken_apart(page: Page, setter: Setter) -> list[Part | Figure | Prose]:
    """A page's items in order. Panels that continue each other become one part."""
    items: list[Part | Panel | Figure | Prose] = []
    for leaf in leaves(page):
        assert not isinstance(leaf, str), "`Table.blocks` has looked up every name"
        before = items[-1] if items else None
        if (
            isinstance(leaf, Panel)
            and isinstance(before, Panel)
            and (both := _joined(before, leaf))
        ):
            items[-1] = both
        else:
            items.append(leaf)
    return [_excerpt(item, setter) if isinstance(item, Panel) else item for item in items]


def _joined(first: Panel, second: Panel) -> Panel | None:
    alike = first.part is second.part and first.headings == second.headings
    if alike and first.rows and second.rows and first.rows.stop == second.rows.start:
        return replace(second, rows=range(first.rows.start, second.rows.stop))
    return None


def _excerpt(panel: Panel, setter: Setter) -> Part:
    """A stand-in for the panel's part, whose grid has only the panel's lines and headings."""
    part = panel.source.but()
    if not len(part):
        return part
    grid = setter.grid(panel.source)
    lines = range(grid.lines) if panel.rows is None else panel.rows
    span = slice(lines.start, lines.stop)

    def within(numbers: Sequence[int]) -> list[int]:
        return [line - lines.start for line in numbers if lines.start < line < lines.stop]

    def strip(whole: Strip) -> Strip:
        return replace(
            whole,
            cells=whole.cells[span],
            short=None if whole.short is None else whole.short[span],
            bold=frozenset(line - lines.start for line in whole.bold if line in lines),
            pictures=whole.pictures[span],
        )

    def field(whole: Field) -> Field:
        return replace(
            whole,
            heading=panel.headings.get(whole.key, whole.heading),
            group=panel.headings.get(whole.group, whole.group),
            footing=panel.footings.get(whole.key, whole.footing),
            strips=list(map(strip, whole.strips)),
        )

    own = replace(
        grid,
        fields=list(map(field, grid.fields)),
        lines=len(lines),
        guide=lambda start, stop: grid.guide(start + lines.start, stop + lines.start),
        blocks=within(grid.blocks),
        turns=within(grid.turns),
        notes=(),
        page_notes=None,
        margin=None,
    )
    setter.remember(part, own)
    return part
