"""What the subcommands share: the plugins, flags made from options, and delivering a book."""

import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, timedelta
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, get_origin

import click

from tablegen.errors import InputError, warn
from tablegen.host.registry import Registry, installed
from tablegen.host.writing import Target
from tablegen.model.book import Book
from tablegen.numeric import watching
from tablegen.options.base import REQUIRED, Declared

# Where standard error is a log and not a terminal, progress is written this often.
_SECONDS_BETWEEN_LINES = 10
_METAVARS = {int: "N", float: "X", Fraction: "X", Path: "FILE", date: "DATE", timedelta: "STEP"}


@dataclass
class Session:
    """One run of the command."""

    plugin_files: list[Path] = field(default_factory=list)
    debug: bool = False

    @cached_property
    def registry(self) -> Registry:
        """The installed plugins, and those given with `--plugin`."""
        registry = Registry(self.plugin_files) if self.plugin_files else installed()
        for plugin in registry.plugins if self.debug else ():
            if plugin.error is not None:
                traceback.print_exception(plugin.error)
        return registry


def flag(declared: Declared) -> click.Option:
    """An option as a flag. It yields the text as typed, or None, and `Options` reads that."""
    default, words = declared.default, declared.help
    if declared.kind is bool:
        names = f"{declared.flag}/--no-{declared.flag[2:]}"
        return click.Option(
            [names, declared.name], default=None, help=words + " [on]" * bool(default)
        )
    if default is REQUIRED:
        words += " [required]"
    elif default not in (None, "", ()):
        words += f" [{','.join(map(str, default)) if isinstance(default, tuple) else default}]"
    metavar = "|".join(map(str, declared.choices)) or _METAVARS.get(declared.kind, "TEXT")
    is_list = get_origin(declared.kind) is tuple
    return text_flag([declared.flag, declared.name], metavar, words, is_list)


def text_flag(
    names: Sequence[str], metavar: str, words: str, is_list: bool = False
) -> click.Option:
    """A flag that yields one text, or None. Repeated, a list adds up, and any other warns."""

    def settle(context: click.Context, _: click.Parameter, typed: Sequence[str]) -> str | None:
        if not typed:
            return None
        if is_list:
            return ",".join(typed)
        if len(set(typed)) > 1 and not context.resilient_parsing:
            warn(f"{names[0]} is given more than once. The last is taken: {typed[-1]}.")
        return typed[-1]

    return click.Option(names, metavar=metavar, help=words, multiple=True, callback=settle)


def output_flag(words: str) -> click.Option:
    """`-o FILE`, as often as wanted."""
    kind = click.Path(path_type=Path, readable=False)
    return click.Option(
        ["-o", "--output", "paths"], multiple=True, type=kind, metavar="FILE", help=words
    )


def given(values: Mapping[str, Any], options: Iterable[Declared]) -> dict[str, Any]:
    """The values of those of these options that were typed."""
    return {each.name: values[each.name] for each in options if values.get(each.name) is not None}


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A function that says what is being done. A long job adds how far it has come."""
    doing = ""
    with _status_line() as show:

        def report(words: str) -> None:
            nonlocal doing
            doing = words
            show(words, False)

        with watching(lambda done, total: show(f"{doing} {done / total:.0%}", True)):
            yield report


@contextmanager
def _status_line() -> Iterator[Callable[[str, bool], None]]:
    """A function of some words, and of whether they are for a long job."""
    if not sys.stderr.isatty():
        last_logged = time.monotonic()

        def log(words: str, is_long: bool) -> None:
            nonlocal last_logged
            if is_long and time.monotonic() - last_logged > _SECONDS_BETWEEN_LINES:
                last_logged = time.monotonic()
                click.echo(words, err=True)

        yield log
        return
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    # No refreshing thread, since workers may be forked meanwhile.
    with Live(console=Console(stderr=True), transient=True, auto_refresh=False) as live:
        yield lambda words, _: live.update(Text(f"{words} …", style="dim"), refresh=True)


def check_stream(target: Target) -> None:
    """Refuse to pour a binary format into a terminal."""
    if (
        target.path is None
        and target.format.name in ("pdf", "xlsx", "parquet")
        and sys.stdout.isatty()
    ):
        raise InputError(f"Give a file for it: -o table{target.format.extensions[0]}")


def deliver(book: Book, targets: Iterable[Target]) -> None:
    """Write each file and say so, or send the book to standard output."""
    for target in targets:
        _tell_of_other_parts(book, target)
        if target.path is not None:
            with progress() as report:
                report(f"Writing {target.path}")
                target.save(book)
            click.echo(f"Wrote {target.path}", err=True)
            continue
        if not sys.stdout.isatty() and target.format.one_part:  # Data may be too large to hold.
            with progress() as report:
                report("Writing")
                target.write(book, sys.stdout.buffer)
                sys.stdout.buffer.flush()
            continue
        data = target.render(book)
        if sys.stdout.isatty() and data.count(b"\n") > 60:
            click.echo_via_pager(data.decode())
        else:
            click.echo(data, nl=False)


def _tell_of_other_parts(book: Book, target: Target) -> None:
    """Say so if a format that holds one part of a table leaves others out."""
    table = book.tables[0]
    names = [*(part.name for part in table.parts), *table.omitted]
    if not target.format.one_part or len(book.tables) > 1 or len(names) < 2:
        return
    first, *others = names
    click.echo(
        f"Note: {target.path or 'the output'} holds only the part {first!r}, and leaves out "
        f"{', '.join(map(repr, others))}. Choose one with --part; a workbook holds them all.",
        err=True,
    )
