"""Running a plugin's table, with any failure laid at the plugin's door."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from tablegen.errors import InputError
from tablegen.host.registry import blaming
from tablegen.host.specs import TableSpec
from tablegen.model.page import Deferred
from tablegen.model.table import Table
from tablegen.options.base import Options
from tablegen.options.sky import SiteOptions


def compute(spec: TableSpec, options: Options, parts: Sequence[str] = ()) -> Table:
    """A table, or some of its parts. Pages that are drawn later are watched over too."""

    def watched(draw: Callable[[], Iterable[Any]]) -> list[Any]:
        with blaming(f"table {spec.name!r}", spec.plugin):
            return [
                replace(each, draw=partial(watched, each.draw))
                if isinstance(each, Deferred)
                else each
                for each in draw()
            ]

    with blaming(f"table {spec.name!r}", spec.plugin):
        table = spec.make(options)
    if table.pages is not None:
        unwatched = table
        table = table.but(pages=lambda: watched(lambda: unwatched.outline))
    try:
        return table.select(*parts) if parts else table
    except InputError as error:
        if isinstance(options, SiteOptions):
            hint = "Some parts need a site (--lat and --lon) or another option: see --help."
            raise InputError(f"{error} {hint}") from None
        raise
