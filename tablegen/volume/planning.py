"""Planning a volume's sections: everything about each is checked before any is computed."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tablegen import shaping
from tablegen.errors import InputError, located
from tablegen.host.registry import Registry
from tablegen.host.request import Request
from tablegen.model.book import Section
from tablegen.model.page import Prose
from tablegen.model.table import Table
from tablegen.options.base import Options, option
from tablegen.volume.reading import known_keys


class SectionKeys(Options):
    """The keys of a section that are not for its table."""

    table: str | None = option(None, "the table's name")
    title: str = option("", "a title in place of the table's own")
    text: str = option("", "an explanation in place of the table's own, or a section of prose")
    part: tuple[str, ...] = option((), "the parts to keep")
    run_on: bool = option(False, "begin on the page where the last section ends, if it fits")


@dataclass(frozen=True)
class PlannedSection:
    """A section that is ready to compute. `where` names it in messages; prose has no `request`."""

    where: str
    keys: SectionKeys
    request: Request | None = None

    def make(self) -> Section:
        """Compute the section."""
        keys = self.keys
        if self.request is None:
            return Section(Table(Prose(keys.text), title=keys.title or "Note"), keys.run_on)
        with located(self.where):
            table = self.request.make()
        table = table.but(
            title=keys.title or table.title, explanation=keys.text or table.explanation
        )
        return Section(table, keys.run_on)


def plan_section(
    section: Any, where: str, registry: Registry, shared: Mapping[str, Any], folder: Path
) -> PlannedSection:
    """One [[section]] of a volume that has these `shared` values and lies in `folder`."""
    own_keys = tuple(SectionKeys.model_fields)
    with located(where):
        given = known_keys(section, "A section", None)
        given |= known_keys(given.pop("options", {}), "options", None)
        keys = SectionKeys.parse({name: given.pop(name) for name in own_keys if name in given})
        if keys.table is None:
            known_keys(given, "The section", own_keys)
            if not keys.text:
                raise InputError('It names no table. Add a line such as table = "sun".')
            return PlannedSection(where, keys)
        spec = registry.table(keys.table)
    where += f" ({spec.name})"
    with located(where):
        known_keys(given, "The section", (*spec.options.model_fields, *own_keys, *shaping.WORDS))
        request = Request.parse(
            registry, spec, given | {"part": keys.part}, folder=folder, shared=shared
        )
    return PlannedSection(where, keys, request)
