"""From a part to its grid of cells, whatever its form."""

from tablegen.layout.cells.decades import decades_grid
from tablegen.layout.cells.grid import Grid
from tablegen.layout.cells.rows import rows_grid
from tablegen.layout.cells.year import year_grid
from tablegen.model.forms import Decades, Rows, Year
from tablegen.model.part import Part
from tablegen.model.table import Table
from tablegen.words.decimals import with_point


def grid_of(part: Part, point: str = ".") -> Grid:
    """A part as cells of text, with `point` as the decimal mark."""
    part = part.but(notes=tuple(with_point(note, point) for note in part.notes))
    if isinstance(part.form, Decades):
        return decades_grid(part, part.form, point) or rows_grid(part, Rows(), point)
    if isinstance(part.form, Year) and len(part) > part.spare:
        return year_grid(part, point)
    return rows_grid(part, part.form, point)


def table_notes(table: Table, point: str = ".") -> list[str]:
    """What stands at the foot of every page of a table: its notes, then its sources."""
    paragraphs = (" ".join(table.notes), " ".join(table.sources))
    return [with_point(paragraph, point) for paragraph in paragraphs if paragraph]
