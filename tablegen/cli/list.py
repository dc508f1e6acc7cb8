"""`tablegen list`: the tables, by subject, and the formats."""

import json
import textwrap
from typing import Any

import click

from tablegen.cli.session import Session
from tablegen.host.specs import Format, TableSpec
from tablegen.options.base import REQUIRED


@click.command("list")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with every option.")
@click.pass_obj
def command(session: Session, as_json: bool) -> None:
    """Show the tables and the output formats."""
    tables, formats = session.registry.tables.values(), session.registry.formats.values()
    if as_json:
        listing = {
            "tables": [_entry(t) | {"title": t.title, "subject": t.subject} for t in tables],
            "formats": [_entry(f) | {"extensions": f.extensions} for f in formats],
        }
        click.echo(json.dumps(listing, indent=2, default=str))
        return
    groups: dict[str, list[TableSpec | Format]] = {}
    for spec in sorted(tables, key=lambda spec: (spec.subject == "Other", spec.subject)):
        groups.setdefault(spec.subject, []).append(spec)
    groups["Output formats"] = [*formats]
    width = max((len(each.name) for group in groups.values() for each in group), default=0) + 2
    for subject, group in groups.items():
        click.secho(subject, bold=True)
        for each in group:
            line = f"{each.name:<{width}}{each.summary}"
            click.echo(
                textwrap.fill(line, 100, initial_indent="  ", subsequent_indent=" " * (width + 2))
            )
        click.echo()
    click.echo("`tablegen make NAME --help` shows a table's options.")


def _entry(item: TableSpec | Format) -> dict[str, Any]:
    options = [
        {
            "name": each.name,
            "help": each.help,
            "required": each.default is REQUIRED,
            "default": None if each.default is REQUIRED else each.default,
        }
        for each in item.options.declared()
    ]
    return {"name": item.name, "summary": item.summary, "plugin": item.plugin, "options": options}
