"""Which sheets a book gets, and in what order."""

import re
from collections import Counter
from collections.abc import Sequence

import tablegen as tg
from tablegen import sky
from tablegen_xlsx.almanac import almanac_sheets
from tablegen_xlsx.charts import chart_sheet
from tablegen_xlsx.data import data_sheets
from tablegen_xlsx.lookup import lookup_sheet
from tablegen_xlsx.matter import Chapter, contents_sheet, notes_sheet
from tablegen_xlsx.options import MOST_PRINTED_ROWS, Options
from tablegen_xlsx.package import LONGEST_NAME, Package
from tablegen_xlsx.plates import Plate, plate_sheet, plates_of
from tablegen_xlsx.printing import set_up, tell_of_paper

# The span at the end of a title, in any language.
_YEARS = re.compile(r",\s[^,]*\d{4}[^,]*$|,\s\d+(–\d+)?$")


def assemble(book: tg.Book, options: Options) -> Package:
    """The contents, the sheets of every table, and the notes."""
    tables = [_as_printed(section, book.volume) for section in book.sections]
    plates = [
        plates_of(table, _printed_parts(table)) if options.sheets != "data" else []
        for table in tables
    ]
    figures = [item for each in plates for item in each if isinstance(item, tg.Figure)]
    with book.begin(_png, figures) as drawn:  # Other processes draw while the sheets are made.
        package = _with_sheets(book, tables, plates, options)
        package.place_pictures(dict(zip(figures, drawn(), strict=True)))
    return package


def _with_sheets(
    book: tg.Book, tables: Sequence[tg.Table], plates: Sequence[list[Plate]], options: Options
) -> Package:
    """The workbook, all but its pictures."""
    package = Package(book.title, book.author)
    contents, notes = package.sheet(tg.local("Contents")), package.sheet(tg.local("Notes"))
    chapters = [Chapter(section) for section in book.sections]
    for chapter, stem, table, own in zip(chapters, _stems(tables), tables, plates, strict=True):
        if options.sheets != "data":
            _add_almanac_sheets(chapter, package, stem, table, options)
        if own:
            alone = not chapter.sheets
            chapter.sheets.append(plate_sheet(package, stem, table, own, alone, options.paper))
        if options.sheets != "almanac":
            _add_data_sheets(chapter, package, stem, table, options)
    contents_sheet(contents, book, chapters, notes)
    notes_sheet(notes, book, chapters, options)
    for sheet in (contents, notes):
        set_up(sheet, options.paper, book.title)
    tell_of_paper(options.paper)
    sheets = [sheet for chapter in chapters for sheet, _ in chapter.sheets]
    if book.volume or not sheets:
        package.arrange([contents, *sheets, notes], contents)
    else:
        # A program that is not told which sheet to read takes the first.
        first = [data.sheets[0] for data in chapters[0].data[:1]]
        package.arrange(list(dict.fromkeys([*first, *sheets, contents, notes])), sheets[0])
    return package


def _as_printed(section: tg.Section, volume: bool) -> tg.Table:
    """A section's table, with what is to stand at the foot of its sheets."""
    table = section.table
    if not volume:
        return table
    # The notes sheet has every source, as a colophon does.
    sources = [each for each in table.sources if section.sources and not sky.is_general(each)]
    return table.but(
        notes=[section.note, *table.notes],
        sources=sources,
        pages=None if table.pages is None else lambda: table.blocks,
    )


def _png(figure: tg.Figure) -> bytes:
    from tablegen_xlsx.pictures import png

    return png(figure)


def _stems(tables: Sequence[tg.Table]) -> list[str]:
    """What each table's sheets are named after.

    That is its title, without the year unless that tells it from another's. Where the title
    would be cut short, the table's name stands in if it is shorter and no other has it.
    """
    names = Counter(table.name for table in tables)
    openings = Counter(_YEARS.sub("", title) for title in {table.title for table in tables})
    stems = []
    for table in tables:
        stem = _YEARS.sub("", table.title)
        stem = stem if openings[stem] == 1 else table.title
        longest = max((len(part.name) + 1 for part in table.parts[1:]), default=0)
        cut = len(f"{stem} data") + longest > LONGEST_NAME and tg.language() == "en"
        if cut and names[table.name] == 1 and 0 < len(table.name) < len(stem):
            stem = table.name.replace("-", " ").capitalize()
        stems.append(stem or ("" if table.parts else tg.local("Text")))
    return stems


def _printed_parts(table: tg.Table) -> list[tg.Part]:
    """The parts that get almanac sheets. A table of composed pages may have only data."""
    parts = [item for item in table.shown if isinstance(item, tg.Part)]
    return [part for part in parts or (table.parts if table.pages else ()) if len(part)]


def _add_almanac_sheets(
    chapter: Chapter, package: Package, stem: str, table: tg.Table, options: Options
) -> None:
    for index, part in enumerate(_printed_parts(table)):
        if len(part) > MOST_PRINTED_ROWS and options.sheets == "all" and table.parts:
            tg.warn(
                f"{table.title!r} has more than {MOST_PRINTED_ROWS:,} rows, so the workbook "
                "holds them only as data. Give --sheets almanac for them as they are printed."
            )
            continue
        # A part that is only printed has no name that a reader knows.
        ending = part.title or part.name.replace("_", " ") if part.only == "page" else part.name
        sheets = almanac_sheets(package, stem, ending if index else "", table, part, options)
        about = part.title or tg.local("The table as printed")
        chapter.sheets += [(sheet, about) for sheet in sheets]


def _add_data_sheets(
    chapter: Chapter, package: Package, stem: str, table: tg.Table, options: Options
) -> None:
    for index, part in enumerate(table.parts):
        ending = part.name if index else ""
        about = (
            tg.say("Tidy data: {title}", title=part.title) if part.title else tg.say("Tidy data")
        )
        data = data_sheets(package, stem, ending, part, options.rounded, options.formulas)
        chapter.data.append(data)
        for sheet in data.sheets:
            set_up(sheet, options.paper, table.title)
            sheet.worksheet.sheet_properties.tabColor = "9DB7D5"
            chapter.sheets.append((sheet, tg.local(about)))
        if options.formulas and (
            lookup := lookup_sheet(package, stem, ending, table, data, options.paper)
        ):
            lookup.worksheet.sheet_properties.tabColor = "F0D060"
            words = tg.local("Type an argument, and read the interpolated values")
            chapter.sheets.append((lookup, words))
    if options.sheets == "all" and (
        charts := chart_sheet(package, stem, table, chapter.data, options.paper)
    ):
        chapter.sheets.append((charts, tg.local("Charts against time")))
