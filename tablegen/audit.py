"""Reading a table that a user brings: CSV, plain text or XLSX, however it was saved.

    class Options(audit.FileOptions, tg.SiteOptions): ...

    table = audit.read_table(options, expect=("name", "ra", "dec"))
    names = table.column("name", "star").texts()
    ra = table.column("ra", "right ascension").angles(hours=True)
    magnitude = table.find("magnitude", "mag")      # None if there is no such column
    times = audit.read_times(table)                 # dates, times, zones and scales
    audit.warn_unused(table, *times.columns, magnitude)
    raise table.error(row, "the aperture is zero. Give it in millimetres.")

Every fault in the file is an `InputError` that names the file, the line and the remedy.
"""

from typing import TYPE_CHECKING

from tablegen.lazy import on_first_use

if TYPE_CHECKING:
    from tablegen.options.elements import DynamicalTime, ElementOptions, ObjectName
    from tablegen.options.files import ColumnOptions, FileOptions
    from tablegen.options.stars import CatalogueOptions, StarOptions
    from tablegen.options.targets import Subject, TargetOptions
    from tablegen.reading.arguments import is_difference
    from tablegen.reading.columns import UserColumn
    from tablegen.reading.elements.choosing import choose_object
    from tablegen.reading.elements.names import unpack_designation
    from tablegen.reading.elements.values import body_from_elements, jets_from
    from tablegen.reading.joining import with_times
    from tablegen.reading.reader import UserTable, read_table, table_in_text
    from tablegen.reading.setting import as_column
    from tablegen.reading.times import Times, read_times
    from tablegen.reading.unused import warn_unused
else:
    __getattr__, __dir__ = on_first_use(__name__)

__all__ = [
    "CatalogueOptions",
    "ColumnOptions",
    "DynamicalTime",
    "ElementOptions",
    "FileOptions",
    "ObjectName",
    "StarOptions",
    "Subject",
    "TargetOptions",
    "Times",
    "UserColumn",
    "UserTable",
    "as_column",
    "body_from_elements",
    "choose_object",
    "is_difference",
    "jets_from",
    "read_table",
    "read_times",
    "table_in_text",
    "unpack_designation",
    "warn_unused",
    "with_times",
]
