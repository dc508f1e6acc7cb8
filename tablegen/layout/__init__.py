"""From tables to cells of text (`grid_of`), and from a book to pages of marks (`bind`)."""

from tablegen.layout.advice import interval_orders, step_changes
from tablegen.layout.binding import bind
from tablegen.layout.cells import grid_of, table_notes
from tablegen.layout.dates import MONTHS
from tablegen.layout.faults import faults
from tablegen.layout.grid import BAR, FIELD_GAP, FIGURE_SPACE, GROUP_GAP, Field, Grid, Strip
from tablegen.layout.marks import Link, Metrics, Picture, Rule, Run, Sheet
from tablegen.layout.paper import Paper, parse_length
from tablegen.layout.setter import Setter, paragraphs
from tablegen.layout.strips import label

__all__ = [
    "BAR",
    "FIELD_GAP",
    "FIGURE_SPACE",
    "GROUP_GAP",
    "MONTHS",
    "Field",
    "Grid",
    "Link",
    "Metrics",
    "Paper",
    "Picture",
    "Rule",
    "Run",
    "Setter",
    "Sheet",
    "Strip",
    "bind",
    "faults",
    "grid_of",
    "interval_orders",
    "label",
    "paragraphs",
    "parse_length",
    "step_changes",
    "table_notes",
]
