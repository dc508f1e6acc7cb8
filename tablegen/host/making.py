"""Making a table by its name."""

from collections.abc import Sequence
from typing import Any

from tablegen.errors import InputError
from tablegen.host.registry import blaming, installed
from tablegen.host.specs import TableSpec
from tablegen.model.table import Table
from tablegen.options.base import Options
from tablegen.options.sky import SiteOptions


def make(name: str, /, *, part: str | None = None, **options: Any) -> Table:
    """The installed table of that name. The keywords are its options; `part` picks one part."""
    spec = installed().table(name)
    return compute(spec, spec.options.parse(options), [part] if part else ())


def compute(spec: TableSpec, options: Options, parts: Sequence[str] = ()) -> Table:
    """A table, or some of its parts, with any failure laid at its plugin's door."""
    with blaming(f"table {spec.name!r}", spec.plugin):
        table = spec.make(options)
    if callable(draw := table.pages):

        def pages() -> list[Any]:
            with blaming(f"table {spec.name!r}", spec.plugin):
                return list(draw())

        table = table.but(pages=pages)
    try:
        return table.select(*parts) if parts else table
    except InputError as error:
        if isinstance(options, SiteOptions):
            hint = "Some parts need a site (--lat and --lon) or another option: see --help."
            raise InputError(f"{error} {hint}") from None
        raise
