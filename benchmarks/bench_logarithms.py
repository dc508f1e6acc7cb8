"""The seven-place logarithms as a PDF, against ReportLab's own table drawing a bare grid."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Result, tablegen, timed

LINES, COLUMNS, PER_PAGE = 9000, 12, 50


def run(folder: Path) -> Iterator[Result]:
    ours = tablegen(
        "make", "logarithms", "--start", 10000, "--stop", 100000, "-o", "log.pdf", folder=folder
    )

    from reportlab.platypus import PageBreak, SimpleDocTemplate, Table

    cells = [
        [f"{(line * 37 + column) % 10000:04d}" for column in range(COLUMNS)]
        for line in range(LINES)
    ]

    def draw() -> None:
        story = []
        for first in range(0, LINES, PER_PAGE):
            story += [
                Table(cells[first : first + PER_PAGE], colWidths=36, rowHeights=13),
                PageBreak(),
            ]
        SimpleDocTemplate(str(folder / "grid.pdf")).build(story)

    job = "Seven-place logarithms of 10000–100000 as a PDF, whole process"
    yield Result(job, ours, "`platypus.Table`, drawing 108,000 ready cells", timed(draw))
