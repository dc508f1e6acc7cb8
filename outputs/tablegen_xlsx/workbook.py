"""Which sheets a book gets, and in what order."""

import tablegen as tg
from tablegen_xlsx.almanac import almanac_sheets
from tablegen_xlsx.data import data_sheets
from tablegen_xlsx.options import Options
from tablegen_xlsx.package import Package


def assemble(book: tg.Book, options: Options) -> Package:
    """The sheets of every table."""
    package = Package(book.title, book.author)
    for table in book.tables:
        stem = table.title.partition(", ")[0]
        for index, part in enumerate(p for p in table.shown if isinstance(p, tg.Part) and len(p)):
            almanac_sheets(package, stem, part.name if index else "", table, part, options)
        for index, part in enumerate(table.parts):
            data_sheets(
                package, stem, part.name * bool(index), part, options.rounded, options.formulas
            )
    if not package.sheets:
        package.sheet("Contents")
    return package
