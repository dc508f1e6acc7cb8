"""A century of the daily Sun as a data sheet, against a bare openpyxl loop; then ten times that."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Result, tablegen, timed

SPAN = {"start": "1950-01-01", "stop": "2049-12-31"}


def run(folder: Path) -> Iterator[Result]:
    # The processes go first, because a child's peak memory starts from its parent's.
    sun = ("make", "sun", "--start", SPAN["start"], "--stop", SPAN["stop"])
    command = (*sun, "--part", "place", "--sheets", "data", "-o", "sun.xlsx")
    daily = tablegen(*command, folder=folder, repeats=1)
    tenfold = tablegen(*command, "--step", "144m", folder=folder, repeats=1)
    job = "A century of the Sun at ten rows a day as a data sheet, whole process"
    yield Result(job, tenfold, "The same at one row a day", daily)

    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    import tablegen as tg

    table = tg.make("sun", **SPAN).select("place")
    ours = timed(lambda: table.save(folder / "sun.xlsx", sheets="data"))
    columns = tg.tidy(table.part())
    rows = list(zip(*(series.values for series in columns), strict=True))
    formats = [
        "yyyy-mm-dd hh:mm:ss" if series.kind == "time" else "0." + "0" * series.places
        for series in columns
    ]

    def loop() -> None:
        workbook = Workbook(write_only=True)
        sheet = workbook.create_sheet()
        sheet.append([series.key for series in columns])
        for row in rows:
            cells = [WriteOnlyCell(sheet, value) for value in row]
            for cell, shape in zip(cells, formats, strict=True):
                cell.number_format = shape
            sheet.append(cells)
        workbook.save(folder / "bare.xlsx")

    job = f"Writing a century of the daily Sun as a data sheet, {len(rows) * len(columns):,} cells"
    yield Result(job, ours, "An openpyxl write-only loop", timed(loop, repeats=1))
