"""Running a plugin's table, with any failure laid at the plugin's door."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from tablegen.errors import InputError
from tablegen.host.registry import blaming
from tablegen.host.specs import TableSpec
from tablegen.host.wanted import Wish, wishing
from tablegen.model.page import Deferred, Prose
from tablegen.model.part import Part
from tablegen.model.table import Table
from tablegen.options.base import Options
from tablegen.options.sky import ClockOptions, SiteOptions
from tablegen.shaping import Shaping
from tablegen.shaping.keys import column_key
from tablegen.sky import Clock, Site


def compute(
    spec: TableSpec,
    options: Options,
    parts: Sequence[str] = (),
    enough: Callable[[Part], bool] | None = None,
) -> Table:
    """A table, or some of its parts. Pages that are drawn later are watched over too.

    The table need not compute the parts that follow the first that is `enough`.
    """

    def watched(draw: Callable[[], Iterable[Any]]) -> list[Any]:
        with blaming(f"table {spec.name!r}", spec.plugin):
            return [
                replace(each, draw=partial(watched, each.draw))
                if isinstance(each, Deferred)
                else each
                for each in draw()
            ]

    wish = Wish(options, parts, enough)
    with blaming(f"table {spec.name!r}", spec.plugin), wishing(wish):
        table = spec.make(options)
        if not set(parts) <= {item.name for item in table.contents if not isinstance(item, Prose)}:
            with wishing(Wish(options)):  # The whole table is needed to say what names it has.
                table = spec.make(options) if wish.narrowed else table
    table = _with_setting(table, options).but(omitted=() if parts else tuple(wish.omitted))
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


def _with_setting(table: Table, options: Options) -> Table:
    """The table, told the site and the clock that it was made for."""
    if isinstance(options, SiteOptions) and table.site is None:
        # A released plugin may have an option or an attribute of its own by that name.
        table = table.but(site=options.site if isinstance(options.site, Site) else None)
    if isinstance(options, ClockOptions) and isinstance(clock := options.clock, Clock):
        table = table.but(time_scale=clock.scale, zone=clock.zone, delta_t=clock.sky.fixed_delta_t)
    return table.but(own_title=table.title)


def enough_for(shape: Shaping, one_part: bool) -> Callable[[Part], bool] | None:
    """The test for the one part that will be kept, or None if several may be.

    `one_part` says that every file to be written holds only the first part.
    """
    if not (shape.columns or one_part) or shape.where:
        return None
    keys = [*shape.keys, *shape.headings, *shape.styles]
    return lambda part: all(column_key(part, key) is not None for key in keys)
