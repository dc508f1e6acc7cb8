"""Which sheets a book gets, and in what order."""

from collections import Counter
from collections.abc import Sequence

import tablegen as tg
from tablegen_xlsx.almanac import almanac_sheets
from tablegen_xlsx.charts import chart_sheet
from tablegen_xlsx.data import data_sheets
from tablegen_xlsx.lookup import lookup_sheet
from tablegen_xlsx.matter import Chapter, contents_sheet, notes_sheet, plate_sheet
from tablegen_xlsx.options import Options
from tablegen_xlsx.package import LONGEST_NAME, Package
from tablegen_xlsx.printing import set_up

# Thousands of pages, whose layout would take several times the memory of their data.
MOST_PRINTED_ROWS = 200_000


def assemble(book: tg.Book, options: Options) -> Package:
    """The contents, the sheets of every table, and the notes."""
    package = Package(book.title, book.author)
    contents, notes = package.sheet("Contents"), package.sheet("Notes")
    chapters = [
        _chapter(package, stem, table, options)
        for stem, table in zip(_stems(book.tables), book.tables, strict=True)
    ]
    contents_sheet(contents, book, chapters, notes)
    notes_sheet(notes, chapters, options)
    for sheet in (contents, notes):
        set_up(sheet, options.paper, book.title)
    tables = [sheet for chapter in chapters for sheet, _ in chapter.sheets]
    if book.volume or not tables:
        package.arrange([contents, *tables, notes], contents)
    else:
        # A program that is not told which sheet to read takes the first.
        first = [data.sheets[0] for data in chapters[0].data[:1]]
        package.arrange(list(dict.fromkeys([*first, *tables, contents, notes])), tables[0])
    return package


def _stems(tables: Sequence[tg.Table]) -> list[str]:
    """What each table's sheets are named after.

    That is its title, without the year unless that tells it from another's. Where the title
    would be cut short, the table's name stands in if it is shorter and no other has it.
    """
    names = Counter(table.name for table in tables)
    openings = Counter(title.partition(", ")[0] for title in {table.title for table in tables})
    stems = []
    for table in tables:
        stem = table.title.partition(", ")[0]
        stem = stem if openings[stem] == 1 else table.title
        longest = max((len(part.name) + 1 for part in table.parts[1:]), default=0)
        cut = len(f"{stem} data") + longest > LONGEST_NAME
        if cut and names[table.name] == 1 and 0 < len(table.name) < len(stem):
            stem = table.name.replace("-", " ").capitalize()
        stems.append(stem)
    return stems


def _chapter(package: Package, stem: str, table: tg.Table, options: Options) -> Chapter:
    chapter = Chapter(table)
    if options.sheets != "data":
        # A table that composes its own pages may keep all its parts for the data.
        parts = [item for item in table.shown if isinstance(item, tg.Part)]
        parts = [part for part in parts or (table.parts if table.pages else ()) if len(part)]
        for index, part in enumerate(parts):
            if len(part) > MOST_PRINTED_ROWS and options.sheets == "all" and table.parts:
                tg.warn(
                    f"{table.title!r} has more than {MOST_PRINTED_ROWS:,} rows, so the workbook "
                    "holds them only as data. Give --sheets almanac for them as they are printed."
                )
                continue
            # A part that is only printed has no name that a reader knows.
            ending = part.title or part.name.replace("_", " ") if part.only == "page" else part.name
            sheets = almanac_sheets(package, stem, ending if index else "", table, part, options)
            chapter.sheets += [(sheet, part.title or "The table as printed") for sheet in sheets]
        if plates := plate_sheet(package, stem, table, not parts, options.paper):
            chapter.sheets.append(plates)
    if options.sheets == "almanac":
        return chapter
    for index, part in enumerate(table.parts):
        ending, about = part.name if index else "", f": {part.title}" if part.title else ""
        data = data_sheets(package, stem, ending, part, options.rounded, options.formulas)
        chapter.data.append(data)
        for sheet in data.sheets:
            set_up(sheet, options.paper, table.title)
            sheet.worksheet.sheet_properties.tabColor = "9DB7D5"
            chapter.sheets.append((sheet, f"Tidy data{about}"))
        if options.formulas and (
            lookup := lookup_sheet(package, stem, ending, table, data, options.paper)
        ):
            lookup.worksheet.sheet_properties.tabColor = "F0D060"
            chapter.sheets.append((lookup, "Type an argument, and read the interpolated values"))
    if options.sheets == "all" and (
        charts := chart_sheet(package, stem, table, chapter.data, options.paper)
    ):
        chapter.sheets.append((charts, "Charts against time"))
    return chapter
