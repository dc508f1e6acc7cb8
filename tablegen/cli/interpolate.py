"""`tablegen interpolate FILE VALUE`: reading between the lines of a table."""

import re
from collections.abc import Sequence
from dataclasses import asdict
from itertools import pairwise
from pathlib import Path
from typing import Any

import click

from tablegen.checking import lookup
from tablegen.checking.errata import json_of, text_of
from tablegen.cli.asking import FILE_OPTIONS, WithTableOptions, aligned, split_options
from tablegen.cli.session import Session
from tablegen.errors import InputError, suggestion
from tablegen.options.base import Declared
from tablegen.reading.reader import read_table


class _Interpolate(WithTableOptions):
    def more_options(self, session: Session, words: Sequence[str]) -> list[Declared]:
        valued = {"--part", *(each.flag for each in FILE_OPTIONS)}
        loose = [w for before, w in pairwise(["", *words]) if w[:1] != "-" and before not in valued]
        if not loose or Path(loose[0]).is_file() or loose[0] not in session.registry.tables:
            return []
        return session.registry.table(loose[0]).options.declared()

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # A negative value is no flag: a true minus sign gets it past the parser.
        valued = {
            name
            for p in self.params
            if isinstance(p, click.Option) and not p.is_flag
            for name in p.opts
        }
        words = [
            word if before in valued else re.sub(r"^-(?=[\d.,])", "−", word)
            for before, word in pairwise(["", *args])
        ]
        return super().parse_args(ctx, words)


@click.command("interpolate", cls=_Interpolate)
@click.argument("source", metavar="FILE|NAME")
@click.argument("value")
@click.option("--inverse", is_flag=True, help="find the argument at which a column has the value")
@click.option("--json", "as_json", is_flag=True, help="print the results as JSON")
@click.pass_obj
def command(
    session: Session,
    /,
    source: str,
    value: str,
    inverse: bool,
    as_json: bool,
    part: str | None,
    **values: Any,
) -> None:
    """Interpolate in a file, or in the printed figures of the table of that name.

    It gives each column's value at the argument VALUE, an estimate of its error, and the highest
    order of differences used. A table's own options may follow its name. It never extrapolates.
    """
    named = not Path(source).is_file() and source in session.registry.tables
    spec = session.registry.table(source) if named else None
    options, own = split_options(spec, values)
    if spec is not None:
        argument, columns = lookup.in_table(spec, own, part, options, None if inverse else value)
    elif Path(source).exists() or not re.fullmatch(r"[\w-]+", source):
        table = read_table(options.model_copy(update={"file": Path(source)}))
        argument, columns = lookup.in_file(table, options, None if inverse else value)
    else:
        hint = suggestion(source, session.registry.tables, "`tablegen list` shows the tables.")
        raise InputError(f"There is neither a file nor a table named {source!r}. {hint}")
    if not columns:
        raise InputError(
            f"{source} has no column of numbers to interpolate in. Try another --part."
        )
    if not inverse:
        answers = lookup.interpolate(argument, columns, value, options.date_order)
    elif len(columns) == 1:
        answers = lookup.interpolate_inversely(argument, columns[0], value, options.date_order)
    else:
        names = ", ".join(column.name for column in columns)
        raise InputError(f"--inverse needs one column. Give --column with one of: {names}.")
    if as_json:
        click.echo(json_of({"source": source}, "results", [asdict(each) for each in answers]))
        return
    rows = [
        (
            a.column,
            text_of(a.value),
            text_of(a.unrounded),
            f"±{text_of(a.error)}{a.error_unit}",
            str(a.order),
        )
        for a in answers
    ]
    click.echo(aligned([("Column", "Value", "Unrounded", "Error", "Order"), *rows], "<>>>>"))
