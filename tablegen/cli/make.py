"""`tablegen make NAME`: one table, with a flag for each of its options."""

from pathlib import Path
from typing import Any

import click
from click.shell_completion import CompletionItem

from tablegen.cli.session import (
    Session,
    check_stream,
    deliver,
    flag,
    given,
    output_flag,
    progress,
    text_flag,
)
from tablegen.cli.shaping import column_list, flag_for, shaping_flags, shaping_words
from tablegen.errors import InputError
from tablegen.host.request import Request
from tablegen.host.size import check_size
from tablegen.host.writing import in_language_of, output_options, spare_inputs, targets
from tablegen.model.book import Book
from tablegen.model.explanation import for_help
from tablegen.options.base import as_flag

_COMMON_FLAGS = {"-o", "--output", "--format", "--part", "--title"}


class _Tables(click.Group):
    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        names = sorted(ctx.obj.registry.tables)
        return [CompletionItem(name) for name in names if name.startswith(incomplete)]

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        ctx.meta["typed"] = [word.partition("=")[0] for word in args if word.startswith("-")]
        return super().resolve_command(ctx, args)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        session: Session = ctx.obj
        spec = session.registry.table(cmd_name)
        own = spec.options.declared()
        # To know the formats' flags, every plugin must be loaded. Most commands have none of them.
        others = (
            set(ctx.meta.get("typed", ["--help"])) - {each.flag for each in own} - _COMMON_FLAGS
        )
        every = output_options(session.registry) if others or ctx.resilient_parsing else []
        settings = [each for each in every if each.name not in spec.options.model_fields]

        def run(
            paths: tuple[Path, ...],
            format: str | None,
            part: str | None,
            title: str | None,
            **values: Any,
        ) -> None:
            asked = given(values, own) | shaping_words(values) | {"part": part}
            request = Request.parse(session.registry, spec, asked, spell=spell)
            if values.get("shaping_list"):
                click.echo(column_list(request.make()))
                return
            chosen = targets(session.registry, paths, given(values, settings), format, as_flag)
            spare_inputs(chosen, request.values())
            check_stream(chosen[0])
            with progress() as report, in_language_of(chosen):
                report(f"Computing {spec.name}")
                check_size(request, chosen)
                table = request.make(one_part=all(each.format.one_part for each in chosen))
            deliver(Book.of(table.but(title=title or table.title)), chosen)

        def spell(word: str) -> str:
            return as_flag(word) if word in spec.options.model_fields else flag_for(word)

        common = [
            output_flag("a file to write, in the format of its extension; may be repeated"),
            text_flag(["--format"], "NAME", "the format; without -o, to standard output"),
            text_flag(["--part"], "NAME,...", "only these parts of the table", is_list=True),
            text_flag(["--title"], "TEXT", "a title in place of the table's own"),
            *shaping_flags({each.name for each in (*own, *settings)}),
        ]
        return click.Command(
            spec.name,
            callback=run,
            params=[*map(flag, own), *common, *map(flag, settings)],
            help=f"{spec.summary}\n\n{for_help(spec.explanation)}",
        )


@click.group(
    "make",
    cls=_Tables,
    invoke_without_command=True,
    subcommand_metavar="NAME [OPTIONS]",
    options_metavar="",
)
@click.pass_context
def command(context: click.Context) -> None:
    """Make one table, in the terminal or as files.

    `tablegen list` shows the names, and `tablegen make NAME --help` a table's options.
    """
    if context.invoked_subcommand is None:
        raise InputError("Name the table to make, such as sun. `tablegen list` shows them all.")
