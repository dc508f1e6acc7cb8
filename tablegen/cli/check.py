"""`tablegen check FILE`: the wrong entries in a user's table."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import click

from tablegen.checking.against import check_against
from tablegen.checking.errata import Report, text_of
from tablegen.checking.smoothness import check_differences
from tablegen.cli.asking import WithTableOptions, aligned, split_options
from tablegen.cli.session import Session, deliver, given, output_flag
from tablegen.errors import InputError
from tablegen.host.writing import output_options, spare_inputs, targets
from tablegen.model.book import Book
from tablegen.options.base import Declared, as_flag
from tablegen.reading.reader import read_table

FOUND_ERRORS = 1


class _Check(WithTableOptions):
    def more_options(self, session: Session, words: Sequence[str]) -> list[Declared]:
        named = [after for word, after in pairwise(words) if word == "--against"]
        own = session.registry.table(named[-1]).options.declared() if named else []
        writes = any(word.startswith(("-o", "--output", "-h", "--help")) for word in words)
        return [*own, *(output_options(session.registry) if writes else ())]


@click.command(
    "check",
    cls=_Check,
    params=[output_flag("write the errata as a table, in the format of the extension")],
)
@click.argument("source", metavar="FILE", type=click.Path(path_type=Path, readable=False))
@click.option(
    "--against",
    metavar="NAME",
    help="recompute every entry by this table, whose own options may follow",
)
@click.option("--json", "as_json", is_flag=True, help="print the errata as JSON")
@click.pass_obj
def command(
    session: Session,
    /,
    source: Path,
    against: str | None,
    as_json: bool,
    paths: tuple[Path, ...],
    part: str | None,
    **values: Any,
) -> int:
    """Find the wrong entries in a table of your own, as CSV, text or XLSX.

    By itself it finds, by differencing, entries that are several units out in the last place.
    With --against it finds every entry that is not correctly rounded. The exit status is 1 if
    there are any.
    """
    spec = None if against is None else session.registry.table(against)
    options, own = split_options(spec, values)
    if part and spec is None:
        raise InputError("--part picks a part of the table named by --against. Give that too.")
    settings = given(values, output_options(session.registry)) if paths else {}
    chosen = targets(session.registry, paths, settings, spell=as_flag) if paths else []
    spare_inputs(chosen, [source])
    table = read_table(options.model_copy(update={"file": source}))
    if spec is None:
        report = check_differences(table, options.argument, options.column)
    else:
        report = check_against(table, spec, own, part, options.argument, options.column)
    deliver(Book.of(report.table()), chosen)
    click.echo(report.json() if as_json else _text(report))
    return FOUND_ERRORS if report.errata else 0


def _text(report: Report) -> str:
    heads = ("Line", report.argument, "Column", "Found", "Expected", "Units", "Kind")
    rows = [
        (
            str(each.line),
            text_of(each.argument),
            each.column,
            text_of(each.found),
            text_of(each.expected) or "no value",
            "" if each.units is None else f"{each.units:+}",
            each.kind,
        )
        for each in report.errata
    ]
    listed = [aligned([heads, *rows], ">><>>><"), ""] if rows else []
    return "\n".join([*listed, report.summary, *report.notes])
