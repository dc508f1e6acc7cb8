"""`tablegen build VOLUME`: a whole volume."""

from pathlib import Path
from typing import Any

import click

from tablegen.cli.session import Session, deliver, flag, given, output_flag, progress
from tablegen.host.writing import in_language_of, output_options
from tablegen.volume.building import SharedOptions, Volume
from tablegen.volume.jobs import cores
from tablegen.volume.reading import SHARED

# Each process computes its own places, so more than these add memory and little speed.
_MOST_JOBS = 8
_SHARED = [each for each in SharedOptions.declared() if each.name in SHARED]


class _Build(click.Command):
    """The flags of the output formats are known only once the plugins are."""

    def get_params(self, ctx: click.Context) -> list[click.Parameter]:
        if "flags" not in ctx.meta:
            ctx.meta["flags"] = [*map(flag, [*_SHARED, *output_options(ctx.obj.registry)])]
        *own, asking_for_help = super().get_params(ctx)
        return [*own, *ctx.meta["flags"], asking_for_help]


@click.command("build", cls=_Build, params=[output_flag("a file to write; may be repeated")])
@click.argument("path", metavar="VOLUME", type=click.Path(path_type=Path, readable=False))
@click.option(
    "--jobs",
    "-j",
    type=click.IntRange(0),
    default=0,
    is_flag=False,
    flag_value=0,
    metavar="[N]",
    help="processes to use [one for each core, up to 8]",
)
@click.pass_obj
def command(
    session: Session, /, path: Path, paths: tuple[Path, ...], jobs: int, **values: Any
) -> None:
    """Build a volume, by default as a PDF and a workbook in the current folder.

    VOLUME is a .toml file, or the name of a template such as handbook or almanac.
    --year, --location and the other flags override what it says.
    """
    volume = Volume(path, session.registry, **given(values, _SHARED))
    chosen = volume.targets(list(paths), given(values, output_options(session.registry)))
    with progress() as report, in_language_of(chosen):
        report("Computing")
        book = volume.book(
            jobs or min(cores(), _MOST_JOBS), lambda name: report(f"Computing {name}")
        )
    deliver(book, chosen)
