"""`tablegen init`: a volume file to start from."""

from pathlib import Path

import click

from tablegen.errors import InputError
from tablegen.files import check_writable, replacing
from tablegen.volume.templates import companions, template, templates

_SAMPLES = "samples"


@click.command(
    "init",
    help="Write a commented volume file to start from.\n\n"
    f"TEMPLATE is one of {', '.join(templates())}. The default is almanac.\n\n"
    "`tablegen init samples` writes a folder with the files that the manual's examples read.",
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
    if name == _SAMPLES:
        _copy_samples(path or Path(_SAMPLES))
        return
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


def _copy_samples(folder: Path) -> None:
    """A sample that is there already is left as it is, since it may have been changed."""
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make {folder}: {error.strerror}. Give another with -o.") from None
    samples = sorted((template("almanac").parent / "data").iterdir())
    for sample in samples:
        if not (folder / sample.name).exists():
            with replacing(folder / sample.name) as stream:
                stream.write(sample.read_bytes())
    click.echo(f"{folder}/ has {', '.join(sample.name for sample in samples)}.")
