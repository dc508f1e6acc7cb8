"""A panel as a part of its own, for when its page must be taken apart."""

from collections.abc import Sequence
from dataclasses import replace

from tablegen.layout.cells.grid import Field, Strip
from tablegen.layout.pages.setter import Setter
from tablegen.model.page import Panel
from tablegen.model.part import Part


def excerpt(panel: Panel, setter: Setter) -> Part:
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
