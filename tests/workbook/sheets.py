"""Workbooks as other programs see them: openpyxl reads them, and LibreOffice recalculates."""

import io
import re
import shutil
import subprocess
from datetime import datetime, time
from decimal import ROUND_HALF_UP, Decimal
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.utils.datetime import to_excel

import tablegen as tg
from tablegen_xlsx import xlsx


def written(*tables, **options):
    """The file of one table, or of a volume of several."""
    book = tg.Book.of(tables[0])
    if len(tables) > 1:
        book = tg.Book([tg.Section(table) for table in tables], "Volume", volume=True)
    stream = io.BytesIO()
    xlsx.function(book, stream, xlsx.options.parse(options))
    stream.seek(0)
    return stream


def opened(*tables, **options):
    return openpyxl.load_workbook(written(*tables, **options))


def body(sheet):
    """The rows of an almanac sheet under its frozen headings, down to the closing rule."""
    first = int(re.search(r"\d+", sheet.freeze_panes)[0])
    last = next(row for row, size in sheet.row_dimensions.items() if size.height == 5)
    return list(sheet.iter_rows(first, last - 1))


def shown(cell):
    """What a cell shows, by the rules of number formats in ECMA-376, part 1, 18.8.31."""
    value, sections = cell.value, cell.number_format.replace("_)", "").split(";")
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, datetime):
        return f"{value:%b %d}"
    if isinstance(value, time):
        text = f"{value:%H:%M:%S.%f}"
        return text[: len(sections[0])]
    shape = sections[0]
    if len(sections) > 1 and value <= 0:
        shape, value = sections[1 if value else 2 % len(sections)], abs(value)
    before, whole, decimals, after = re.fullmatch(r'(".*?")?(0*)\.?(0*)(".*")?', shape).groups("")
    number = Decimal(f"{value:.15g}").quantize(Decimal(10) ** -len(decimals), ROUND_HALF_UP)
    units, point, fraction = f"{number:f}".partition(".")
    return f"{before}{units.lstrip('0').zfill(len(whole))}{point}{fraction}{after}".replace('"', "")


def typed_in(stream, arguments):
    """The same file with an argument typed in each look-up sheet, and no formula's result kept."""
    names = openpyxl.load_workbook(stream, read_only=True).sheetnames
    changed = io.BytesIO()
    with ZipFile(stream) as source, ZipFile(changed, "w") as target:
        members = {name: source.read(name) for name in source.namelist()}
        for number, title in enumerate(names, 1):
            name = f"xl/worksheets/sheet{number}.xml"
            xml = re.sub("</f><v>[^<]*</v>", "</f>", members[name].decode())
            if title in arguments:
                value, cell = arguments[title], re.search(r'activeCell="(\w+)"', xml)[1]
                content = f' t="inlineStr"><is><t>{value}</t></is>'
                if not isinstance(value, str):
                    content = f"><v>{to_excel(value) if isinstance(value, datetime) else value}</v>"
                xml = re.sub(f'(<c r="{cell}" s="\\d+").*?</c>', rf"\1{content}</c>", xml)
            members[name] = xml
        for name, content in members.items():
            target.writestr(name, content)
    return changed


def recalculated(stream, folder):
    """The file of a workbook with the values that LibreOffice finds in it."""
    program = shutil.which("soffice") or shutil.which("libreoffice")
    if program is None:
        pytest.skip("LibreOffice is not installed")
    (folder / "typed.xlsx").write_bytes(stream.getvalue())
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", "xlsx", "--outdir", "done"]
    subprocess.run(
        [*command, "typed.xlsx"],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        check=True,
        timeout=600,
    )
    return folder / "done" / "typed.xlsx"
