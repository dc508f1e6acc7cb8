"""A request for a table, checked before any work: its options, parts, joins and shape."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from tablegen import shaping
from tablegen.errors import InputError, located
from tablegen.host.joins import fitted, inherited, parse_joins
from tablegen.host.making import compute
from tablegen.host.registry import Registry, registry_with
from tablegen.host.specs import TableSpec
from tablegen.model.table import Table
from tablegen.options.base import Options
from tablegen.options.spans import SpanOptions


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

    def make(self) -> Table:
        """Compute the table and those that it joins, and shape it."""
        table = compute(self.spec, self.options, self.parts)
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
        if not self.given.isdisjoint(("year", "start", "stop", "step")):
            return self
        part = base.shape.joined_part(table, base.joins)
        values = fitted(self.spec.options, base.options, part[part.argument[0]])
        if not values or (part.kind == "events" and isinstance(base.options, SpanOptions)):
            return self
        before = {name: getattr(self.options, name) for name in self.options.model_fields_set}
        return replace(self, options=self.spec.options.parse(before | values))

    def values(self) -> Iterator[Any]:
        """The value of every option, those of the joins included."""
        yield from dict(self.options).values()
        for joined in self.joins.values():
            if isinstance(joined, Request):
                yield from joined.values()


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
