"""A request for a table, checked before any work: its options, parts, joins and shape."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from tablegen import shaping
from tablegen.errors import InputError, located
from tablegen.host.joins import fitted, inherited, parse_joins
from tablegen.host.making import compute, enough_for
from tablegen.host.registry import Registry, registry_with
from tablegen.host.sites import for_each_site, gathered, listed_sites, site_values
from tablegen.host.specs import TableSpec
from tablegen.host.stacking import SITE_HEADING, SITE_KEY
from tablegen.host.times import as_listed, in_order, listed_times, warn_of_unused_columns
from tablegen.model.column import Column
from tablegen.model.table import Table
from tablegen.numeric import check_rows
from tablegen.options.base import Options
from tablegen.options.series import SeriesOptions
from tablegen.options.sites import SiteList
from tablegen.options.sky import ClockOptions, SiteOptions
from tablegen.options.spans import SpanOptions
from tablegen.shaping.condition import keys_in
from tablegen.sky import GREENWICH

# How many sites a table is asked for at once, if it can make them together. It bounds memory.
_SITES_AT_ONCE = 256
# What a joined table does not take from each site, if it has one of them itself.
_OWN_SITE = ("lat", "lon", "location")
_OWN_CLOCK = ("scale", "tz", "meridian", "astronomical_day", "location")


@dataclass(frozen=True)
class Request:
    """A table as `make`, a section of a volume or a join asks for it.

    `given` are the options that were asked for, as against those inherited.
    """

    spec: TableSpec
    options: Options
    given: frozenset[str] = frozenset()
    parts: tuple[str, ...] = ()
    shape: shaping.Shaping = field(default_factory=shaping.Shaping)
    joins: Mapping[str, "Request | Table"] = field(default_factory=dict)

    @classmethod
    def parse(
        cls,
        registry: Registry,
        spec: TableSpec,
        given: Mapping[str, Any],
        *,
        spell: Callable[[str], str] = str,
        folder: Path | None = None,
        shared: Mapping[str, Any] | None = None,
        base: Options | None = None,
    ) -> "Request":
        """The request that `given` makes, with the table's options, `part` and shaping words.

        `spell` names a word in messages, and relative paths start from `folder`. `shared` are
        a volume's values, and `base` the options of the table that this one is joined to.
        """
        own = dict(given)
        parts = part_names(own.pop("part", None))
        # A plugin's own option of the same name wins.
        free = [word for word in shaping.WORDS if word not in spec.options.model_fields]
        words = {word: own.pop(word) for word in free if word in own}
        if base is None:
            values = spec.options.inherit(shared, own) if shared else {}
        else:
            values = inherited(spec.options, own, base, shared or {})
        options = spec.options.parse(values | own, spell, folder)
        joins: dict[str, Request | Table] = {}
        for name, joined in parse_joins(words.get("join"), registry).items():
            if isinstance(joined, Table):
                joins[name] = joined
                continue
            with located(f"The join {name!r}"):
                other = registry.table(joined.pop("table"))
                joins[name] = cls.parse(
                    registry, other, joined, spell=spell, folder=folder, shared=shared, base=options
                )
        shape = shaping.Shaping.parse(words, spell)
        return cls(spec, options, frozenset(own), parts, shape, joins)

    def make(self, one_part: bool = False) -> Table:
        """Compute the table and those that it joins, and shape it.

        With `one_part`, only the first part is needed.
        """
        sites = listed_sites(self.options)
        table = self._at_sites(sites, one_part) if sites else self._made(self.spec, one_part)
        if (times := listed_times(self.options)) is not None:
            warn_of_unused_columns(times, self._site_words(table))
        return table

    def _site_words(self, table: Table) -> str:
        """The sites that the table and its joins were made for; "" if none can have a site."""
        if sites := listed_sites(self.options):
            return f"the sites of {sites.name}"
        if used := [site for site in (table.site, *table.joined_sites.values()) if site]:
            names = ("Greenwich" if site == GREENWICH else str(site) for site in used)
            return " and ".join(dict.fromkeys(names))
        requests = [each for each in (self, *self.joins.values()) if isinstance(each, Request)]
        if any(isinstance(each.options, SiteOptions) for each in requests):
            return "Greenwich, where a site is needed"
        return ""

    def _at_sites(self, sites: SiteList, one_part: bool) -> Table:
        """The table at each site, joined and shaped there; and then all of them as one."""
        shape = replace(
            self.shape,
            columns=tuple(key for key in self.shape.columns if key != SITE_KEY),
            headings={key: text for key, text in self.shape.headings.items() if key != SITE_KEY},
        )
        common = replace(self, shape=shape)
        if isinstance(self.options, SeriesOptions):
            check_rows(self.options.rows * len(sites.entries))
        values = site_values(self.options, sites, self.given)
        requests = for_each_site(sites, map(common._moved, values))

        def tables() -> Iterator[Table]:
            for first in range(0, len(requests), _SITES_AT_ONCE):
                batch = requests[first : first + _SITES_AT_ONCE]
                names = (entry.site.name for entry in sites.entries[first:])
                for request, spec, name in zip(batch, self._specs(batch), names, strict=False):
                    yield request._made(spec, one_part, name)

        made = for_each_site(sites, tables())
        return gathered(sites, made, self.shape.headings.get(SITE_KEY, SITE_HEADING))

    def _specs(self, batch: Sequence["Request"]) -> Iterator[TableSpec]:
        """For each site, the spec that gives its table: from `together`, if there is that."""
        together = self.spec.together
        if together is None or len(batch) == 1 or listed_times(self.options):
            yield from (self.spec for _ in batch)
            return

        def lazily() -> Iterator[Table]:  # So that it runs where a plugin's failure is caught.
            yield from together([request.options for request in batch])

        tables = lazily()
        for _ in batch:
            yield _giving_next(self.spec, tables)

    def _moved(self, values: Mapping[str, Any]) -> "Request":
        """The request at one site of a list. Its joins go there too."""
        joins = dict(self.joins)
        for name, joined in self.joins.items():
            if isinstance(joined, Request):
                joins[name] = joined._moved(joined._shared_of(values))
        return replace(self, options=self.options._with_values(values), joins=joins)

    def _shared_of(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Those of a site's values that this join takes."""
        options, taken = self.options, {}
        if isinstance(options, SiteOptions) and self.given.isdisjoint(_OWN_SITE):
            taken = {name: values[name] for name in ("lat", "lon", "height") if name in values}
            if "site_name" in values and options._shares("site_name"):
                taken["site_name"] = values["site_name"]
        keeps_zones = isinstance(options, ClockOptions) and "tz" in type(options).model_fields
        if keeps_zones and values.get("tz") and self.given.isdisjoint(_OWN_CLOCK):
            taken |= {"tz": values["tz"], "scale": "utc"}
        return taken

    def _made(self, spec: TableSpec, one_part: bool, site: str = "") -> Table:
        enough = None if self.joins else enough_for(self.shape, one_part)
        table = compute(spec, in_order(self.options), self.parts, enough)
        table = as_listed(table, self.options)
        if site and self.shape.where and SITE_KEY in keys_in(self.shape.where):
            table = _with_site(table, site)
        others: dict[str, Table] = {}
        were_fitted = []
        for name, joined in self.joins.items():
            if isinstance(joined, Table):
                others[name] = joined
                continue
            with located(f"The join {name!r}"):
                request = joined._fitted_to(self, table)
                others[name] = request.make()
            if request is not joined:
                were_fitted.append(name)
        return self.shape.apply(table, others, bool(self.parts), were_fitted)

    def _fitted_to(self, base: "Request", table: Table) -> "Request":
        """This join with the step and the span of a table's rows, unless it has its own."""
        if not self.given.isdisjoint(("year", "month", "start", "stop", "step", "times", "sites")):
            return self
        part = base.shape.joined_part(table, base.joins)
        values = fitted(self.spec.options, base.options, part[part.argument[0]])
        if not values or (part.kind == "events" and isinstance(base.options, SpanOptions)):
            return self
        return replace(self, options=self.options._with_values(values))

    @property
    def site_count(self) -> int:
        """How many sites the table is for: 1, unless it has a list of them."""
        sites = listed_sites(self.options)
        return len(sites.entries) if sites else 1

    def at_first_sites(self, count: int) -> "Request":
        """The request for no more than so many of its sites, as a trial of its size needs."""
        sites = listed_sites(self.options)
        if sites is None:
            return self
        fewer = replace(sites, entries=sites.entries[:count])
        return replace(self, options=self.options.model_copy(update={"sites": fewer}))

    def values(self) -> Iterator[Any]:
        """The value of every option, those of the joins included."""
        yield from dict(self.options).values()
        for listed in (listed_sites(self.options), listed_times(self.options)):
            if listed is not None:
                yield listed.path
        for joined in self.joins.values():
            if isinstance(joined, Request):
                yield from joined.values()


def _giving_next(spec: TableSpec, tables: Iterator[Table]) -> TableSpec:
    """The spec, giving the next of these tables. Asked again, for all its parts, it makes one."""
    asked = False

    def function(options: Options) -> Table:
        nonlocal asked
        if asked:
            return spec.function(options)
        asked = True
        return next(tables)

    return replace(spec, function=function)


def _with_site(table: Table, name: str) -> Table:
    """The table with its site's name in the data of each part, for a condition to test."""
    for part in table.parts:
        if SITE_KEY not in part:
            column = Column(SITE_KEY, SITE_HEADING, [name] * len(part) or [name], only="data")
            named = part.but(columns=[*part.columns, column.take(range(len(part)))])
            table = table.but(contents=[named if each is part else each for each in table.contents])
    return table


def part_names(given: Any) -> tuple[str, ...]:
    """The names in a list, or in a text with commas between them."""
    texts = given if isinstance(given, list | tuple) else [given or ""]
    if not all(isinstance(text, str) for text in texts):
        raise InputError(f"part must be a part's name, or a list of them, not {given!r:.60}.")
    return tuple(name.strip() for text in texts for name in text.split(",") if name.strip())


def make(name: str, /, *, part: Any = None, plugin: Any = None, **options: Any) -> Table:
    """The table of that name. The keywords are its options.

    `part` picks a part, or a list of them. `columns`, `headings`, `styles`, `differences`,
    `where` and `join` shape the table, as they do in a volume's section. `plugin` is the path
    of a plugin's file that is not installed, or a list of them.

        tg.make("sun", year=2027, columns=["ra_deg", "dec_deg"], where="dec_deg > 20")
    """
    registry = registry_with(plugin)
    return Request.parse(registry, registry.table(name), options | {"part": part}).make()
