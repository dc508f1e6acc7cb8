"""`tablegen plugins`: where each table and format comes from."""

import textwrap

import click

from tablegen.cli.session import Session


@click.command("plugins")
@click.pass_obj
def command(session: Session) -> None:
    """Show each plugin with its distribution, version, tables and formats."""
    for plugin in session.registry.plugins:
        origin = " ".join(filter(None, [plugin.distribution, plugin.version]))
        click.echo(f"{click.style(plugin.name, bold=True)} ({origin})")
        lines = {
            "tables": ", ".join(plugin.tables),
            "formats": ", ".join(plugin.formats),
            "problem": plugin.problem,
        }
        for name, text in lines.items():
            if text:
                click.echo(
                    textwrap.fill(
                        f"  {name}: {text}", 100, subsequent_indent="    ", break_on_hyphens=False
                    )
                )
