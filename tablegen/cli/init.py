"""`tablegen init`: a volume file to start from."""

from pathlib import Path

import click

from tablegen.errors import InputError
from tablegen.files import check_writable, replacing
from tablegen.volume.templates import companions, template, templates


@click.command(
    "init",
    help="Write a commented volume file to start from.\n\n"
    f"TEMPLATE is one of {', '.join(templates())}. The default is almanac.",
)
@click.argument("name", metavar="[TEMPLATE]", default="almanac")
@click.option(
    "-o",
    "--output",
    "path",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="the file to write [TEMPLATE.toml]",
)
def command(name: str, path: Path | None) -> None:
    source = template(name)
    path = path or Path(source.name)
    copies = {path: source} | {path.with_name(each.name): each for each in companions(source)}
    for target in copies:
        if target.exists():
            remedy = "Give another name with -o." if target == path else "Move it away first."
            raise InputError(f"{target} exists already. {remedy}")
        check_writable(target)
    for target, original in copies.items():
        with replacing(target) as stream:
            stream.write(original.read_bytes())
    click.echo(f"Wrote {', '.join(map(str, copies))}. Edit it, then run: tablegen build {path}")
