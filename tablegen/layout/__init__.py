"""From tables to cells of text (`grid_of`), and from a book to pages of marks (`bind`)."""

from typing import TYPE_CHECKING

from tablegen.lazy import on_first_use

if TYPE_CHECKING:
    from tablegen.layout.cells.advice import interval_orders
    from tablegen.layout.cells.dates import MONTHS
    from tablegen.layout.cells.forms import grid_of, table_notes
    from tablegen.layout.cells.grid import (
        BAR,
        FIELD_GAP,
        FIGURE_SPACE,
        GROUP_GAP,
        Field,
        Grid,
        Strip,
    )
    from tablegen.layout.cells.strips import label
    from tablegen.layout.clearing import Points, cleared, text_ems
    from tablegen.layout.lettering import Lettering, stretches
    from tablegen.layout.pages.binding import bind, check_sharpness
    from tablegen.layout.pages.faults import faults
    from tablegen.layout.pages.marks import (
        Inserted,
        Justified,
        Link,
        Mark,
        Metrics,
        Photo,
        Picture,
        Rule,
        Run,
        Sheet,
        Turned,
        every_mark,
    )
    from tablegen.layout.pages.paper import Paper, parse_length
    from tablegen.layout.pages.setter import Setter, paragraphs
    from tablegen.layout.pages.sizes import Floors
    from tablegen.model.spacing import step_changes
else:
    __getattr__, __dir__ = on_first_use(__name__)

__all__ = [
    "BAR",
    "FIELD_GAP",
    "FIGURE_SPACE",
    "GROUP_GAP",
    "MONTHS",
    "Field",
    "Floors",
    "Grid",
    "Inserted",
    "Justified",
    "Lettering",
    "Link",
    "Mark",
    "Metrics",
    "Paper",
    "Photo",
    "Picture",
    "Points",
    "Rule",
    "Run",
    "Setter",
    "Sheet",
    "Strip",
    "Turned",
    "bind",
    "check_sharpness",
    "cleared",
    "every_mark",
    "faults",
    "grid_of",
    "interval_orders",
    "label",
    "paragraphs",
    "parse_length",
    "step_changes",
    "stretches",
    "table_notes",
    "text_ems",
]
