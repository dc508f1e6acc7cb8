"""`tablegen init`: a volume file to start from."""

from pathlib import Path

import click

from tablegen.errors import InputError, suggestion
from tablegen.files import check_writable, replacing


@click.command("init")
@click.argument("template", default="almanac")
@click.option(
    "-o",
    "--output",
    "path",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="the file to write [TEMPLATE.toml]",
)
def command(template: str, path: Path | None) -> None:
    """Write a commented volume file to start from.

    TEMPLATE is almanac (the default), nautical, logarithms, classics, connaissance or comet.
    """
    package = Path(__file__).parent.parent
    # The wheel carries the examples as its templates; a checkout has them where they are.
    folder = (
        package / "templates" if (package / "templates").is_dir() else package.parent / "examples"
    )
    known = {file.stem: file for file in sorted(folder.glob("*.toml"))}
    name = template.removesuffix(".toml")
    if name not in known:
        hint = suggestion(name, known, f"Choose one of {', '.join(known)}; -o names the file.")
        raise InputError(f"There is no template {template!r}. {hint}")
    path = path or Path(f"{name}.toml")
    if path.exists():
        raise InputError(f"{path} exists already. Give another name with -o.")
    check_writable(path)
    with replacing(path) as stream:
        stream.write(known[name].read_bytes())
    click.echo(f"Wrote {path}. Edit it, then run: tablegen build {path}")
