"""What `check` and `interpolate` share: flags that depend on the table named, and plain columns."""

from collections.abc import Mapping, Sequence
from copy import copy
from typing import Any

import click

from tablegen.cli.session import Session, flag, given
from tablegen.host.specs import TableSpec
from tablegen.options.base import Declared, as_flag
from tablegen.options.files import ColumnOptions

FILE_OPTIONS = [each for each in ColumnOptions.declared() if each.name != "file"]
_UNPRINTABLE = dict.fromkeys([*range(32), *range(127, 160)], " ")


class WithTableOptions(click.Command):
    """A command that also takes the reader's options, and whatever `more_options` finds."""

    def more_options(self, session: Session, words: Sequence[str]) -> list[Declared]:
        """The options that this command line calls for."""
        raise NotImplementedError

    def make_context(
        self,
        info_name: str | None,
        args: list[str],
        parent: click.Context | None = None,
        **extra: Any,
    ) -> click.Context:
        assert parent is not None
        words = [
            piece for word in args for piece in (word.split("=", 1) if word[:2] == "--" else [word])
        ]
        full = copy(self)
        full.params = [
            *self.params,
            click.Option(["--part"], metavar="NAME", help="the part of the named table"),
        ]
        for each in (*FILE_OPTIONS, *self.more_options(parent.obj, words)):
            if all(each.name != param.name for param in full.params):
                full.params.append(flag(each))
        return click.Command.make_context(full, info_name, args, parent, **extra)


def split_options(
    spec: TableSpec | None, values: Mapping[str, Any]
) -> tuple[ColumnOptions, dict[str, Any]]:
    """What was typed for the reader, and for the table named. Its own `--argument` comes first."""
    reading = {each.name for each in FILE_OPTIONS} - {"argument"}
    own = [each for each in spec.options.declared() if each.name not in reading] if spec else []
    rest = [each for each in FILE_OPTIONS if all(each.name != other.name for other in own)]
    return ColumnOptions.parse(given(values, rest), as_flag), given(values, own)


def aligned(rows: Sequence[Sequence[str]], sides: str) -> str:
    """Rows as lines, each column set to the left (<) or the right (>)."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True)
        )
        for row in rows
    )
    return "\n".join(line.rstrip().translate(_UNPRINTABLE) for line in lines)
