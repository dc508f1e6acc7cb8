"""The sheets of an XLSX workbook as rows of cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from datetime import datetime, time, timedelta
from decimal import Decimal
from typing import Any

from tablegen.errors import InputError, suggestion, warn
from tablegen.reading.delimited import Row
from tablegen.reading.spelling import Stored, is_value, names_in, tidy_text

MAX_UNPACKED = 100 * 10**6
MAX_CELLS = 5_000_000


def too_many_cells(name: str) -> InputError:
    """The refusal of a file that has more than `MAX_CELLS`."""
    return InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells. Split it.")


def lacks_results(data: bytes) -> bool:
    """Whether a workbook that has been read holds a formula that was never calculated."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sheets = (archive.read(each) for each in archive.namelist() if "worksheets/" in each)
        return any(re.search(rb"</f>(<v ?/>|<v></v>)?</c>", sheet) for sheet in sheets)


def split_workbook(
    data: bytes, name: str, sheet: str | None, expect: Sequence[str]
) -> tuple[str, list[Row]]:
    """The name and the rows of the sheet asked for, or else of the likeliest.

    That is the one with the most of the keys in `expect`, or the first that holds a table.
    """
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            # `zipfile` never unpacks more than a member declares, so the sum can be trusted.
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
                raise InputError(
                    f"{name} unpacks to more than the limit of {MAX_UNPACKED // 10**6} MB. "
                    "Save the table alone, as CSV."
                )
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            chosen = _choose(book.worksheets, name, sheet, expect)
            return chosen.title, list(_rows(chosen, name))
    except InputError:
        raise
    except Exception:  # A damaged workbook fails in too many ways to list.
        raise InputError(
            f"{name} is not an XLSX workbook, or is damaged. Save it again as XLSX or CSV."
        ) from None


def _choose(sheets: list[Any], name: str, wanted: str | None, expect: Sequence[str]) -> Any:
    titles = [sheet.title for sheet in sheets]
    if wanted is not None:
        for sheet in sheets:
            if sheet.title.strip().casefold() == wanted.strip().casefold():
                return sheet
        hint = suggestion(wanted, titles, f"Its sheets are: {', '.join(titles)}.")
        raise InputError(f"{name} has no sheet {wanted!r}. {hint}")
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    if len(visible) == 1:
        return visible[0]
    tops = [list(_rows(sheet, name, last=60)) for sheet in visible]
    merits = [
        (max((names_in(row.cells, expect) for row in rows), default=0), _merit(rows))
        for rows in tops
    ]
    best = [sheet for sheet, merit in zip(visible, merits, strict=True) if merit == max(merits)]
    if len(best) > 1 and any(max(merits)):
        others = ", ".join(repr(sheet.title) for sheet in best[1:])
        warn(f"Reading the sheet {best[0].title!r} of {name}. Give --sheet to read {others}.")
    return best[0]


def _merit(rows: Sequence[Row]) -> int:
    """More for a sheet of values than of words, and most if they follow a header in row 1."""
    numeric = [row for row in rows if sum(map(is_value, row.cells)) > 1]
    if len(numeric) < 2 and not (len(rows) == 2 and numeric == rows[1:]):
        return bool(rows) + (sum(any(map(is_value, row.cells)) for row in rows) > 1)
    return 3 + (numeric[0].line == 2 and len(rows[0].cells) >= len(numeric[0].cells))


def _rows(sheet: Any, name: str, last: int | None = None) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs record them wrongly.
    count = 0
    for line, cells in enumerate(sheet.iter_rows(max_row=last), 1):
        count += len(cells) or 1
        if count > MAX_CELLS:
            raise too_many_cells(name)
        texts = [_text(cell) for cell in cells]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            text = " ".join(filter(None, texts))
            comment = text.startswith("#") and sum(map(bool, texts)) == 1
            yield Row(line, texts, text.lstrip("# ") if comment else text, comment)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return tidy_text(value or "")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return _number(value, cell.number_format or "")
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(Decimal(round(abs(value.total_seconds()) * 1000)) / 1000, 60)
        text = f"{'-' * (value.days < 0)}{minutes // 60}:{minutes % 60:02}"
        return f"{text}:{'0' * (seconds < 10)}{seconds.normalize():f}"
    return str(value.isoformat()).removesuffix("T00:00:00")


def _number(value: float, number_format: str) -> Stored:
    """The 15 figures that a spreadsheet keeps, with the zeros that its format adds."""
    number = Decimal(f"{value:.15g}")
    pattern = re.sub(r'"[^"]*"|\[[^]]*]|\\.', "", number_format).split(";")[0]
    fixed = re.fullmatch(r"[^.eE%/]*0(?:\.([0 ]*))?[^.eE%/#?0]*", pattern)
    shown = (fixed[1] or "").count("0") if fixed else None
    places = max(-int(number.as_tuple().exponent), shown or 0)
    text = Stored(f"{number:.{places}f}")
    text.shown = shown
    return text
