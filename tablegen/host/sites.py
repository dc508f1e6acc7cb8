"""One table for a list of sites: the options for each, and their tables put together."""

import re
import warnings
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from tablegen.errors import inform, located, warn
from tablegen.host.stacking import SITE_KEY, stacked
from tablegen.model.figure import Figure
from tablegen.model.page import Block, Leaf, Page, Panel, Prose, with_leaves
from tablegen.model.part import Part
from tablegen.model.table import Table
from tablegen.options.base import Options
from tablegen.options.sites import ListedSite, SiteList
from tablegen.options.sky import ClockOptions, SiteOptions
from tablegen.shaping.filtering import NoSuchWordWarning
from tablegen.shaping.parts import Owners
from tablegen.sky import Site
from tablegen.words import say

_MOST_WARNINGS = 5
_MOST_NAMES = 5


def listed_sites(options: Options) -> SiteList | None:
    """The list of sites that the options have, if any."""
    return options._site_list if isinstance(options, SiteOptions) else None


def site_values(options: Options, sites: SiteList, given: Collection[str]) -> list[dict[str, Any]]:
    """For each site, the options that take the place of the list.

    A site's own zone and height come first, then those that were `given`, then its town's.
    """
    values = []
    for entry, zone in zip(sites.entries, _zones(options, sites, given), strict=True):
        site = entry.site
        height = getattr(options, "height", 0.0) if "height" in given else site.height
        own = {"sites": None, "lat": site.latitude, "lon": site.longitude, "tz": zone}
        own["height"] = height if entry.height is None else entry.height
        own |= {"site_name": site.name} if options._shares("site_name") else {}
        values.append({k: v for k, v in own.items() if k in type(options).model_fields})
    return values


def _zones(options: Options, sites: SiteList, given: Collection[str]) -> list[str | None]:
    if not isinstance(options, ClockOptions):
        return [None] * len(sites.entries)
    chosen = {name: getattr(options, name) for name in given if hasattr(options, name)}
    if not (options.tz or options._takes_zone(chosen | {"meridian": options.meridian})):
        return [None] * len(sites.entries)

    def zone_of(entry: ListedSite) -> str | None:
        asked = options.tz if "tz" in given else None
        return entry.zone or asked or entry.town_zone or options.tz

    zones = [zone_of(entry) for entry in sites.entries]
    if "tz" in given and any(zone != options.tz for zone in zones):
        inform(f"{sites.name}: a site keeps its own zone, and the others have {options.tz}.")
    lacking = [
        entry.site.name for entry, zone in zip(sites.entries, zones, strict=True) if not zone
    ]
    if len(lacking) == len(zones):
        inform(f"{sites.name} gives no zones, so times are in {options.clock}. See --tz.")
        return zones
    if lacking:
        names = ", ".join(lacking[:_MOST_NAMES]) + ", …" * (len(lacking) > _MOST_NAMES)
        warn(f"{sites.name}: times are in UTC for {names}. Give a zone there, or give --tz.")
    return [zone or "UTC" for zone in zones]


def for_each_site(sites: SiteList, results: Iterator[Any]) -> list[Any]:
    """One result for each site. Errors name their site, and so do warnings that not all have."""
    found = []
    warned: dict[tuple[str, type[Warning]], list[str]] = {}
    unmatched: dict[tuple[str, str], dict[str, set[str]]] = {}
    for entry in sites.entries:
        with (
            warnings.catch_warnings(record=True) as caught,
            located(f"The site {entry.site.name!r}"),
        ):
            warnings.simplefilter("always")
            found.append(next(results))
        said = []
        for each in caught:
            if isinstance(each.message, NoSuchWordWarning):
                words_at = unmatched.setdefault(each.message.sought, {})
                words_at.setdefault(entry.site.name, set()).update(each.message.known)
            else:
                said.append((str(each.message), each.category))
        for key in dict.fromkeys(said):
            warned.setdefault(key, []).append(entry.site.name)
    for sought, words_at in unmatched.items():
        if len(words_at) == len(found):  # A word that any site has is no slip.
            warn(str(NoSuchWordWarning.of(*sought, set().union(*words_at.values()))))
    for (message, category), names in list(warned.items())[:_MOST_WARNINGS]:
        others = f" and {len(names) - 1} more" * (len(names) > 1)
        where = "" if len(names) == len(found) > 1 else f"The site {names[0]!r}{others}: "
        warnings.warn(where + message, category, stacklevel=2)
    if len(warned) > _MOST_WARNINGS:
        warn(f"There are {len(warned) - _MOST_WARNINGS} more warnings about the sites.")
    return found


def gathered(sites: SiteList, tables: Sequence[Table], heading: str) -> Table:
    """The sites' tables as one. Its data have a first column `site`; its pages, a section each."""
    names = [entry.site.name for entry in sites.entries]
    first = tables[0]
    shared_notes = [note for note in first.notes if all(note in each.notes for each in tables)]
    one_title = all(table.title == first.title for table in tables)
    sections = [
        _Section(entry.site, table, shared_notes, one_title)
        for entry, table in zip(sites.entries, tables, strict=True)
    ]
    part_names = dict.fromkeys(part.name for table in tables for part in table.parts)
    data = [stacked(name, names, tables, heading) for name in part_names]
    printed = [each.titled(item) for each in sections for item in each.table.shown]

    def pages() -> Iterator[Block]:
        return (each.titled(block) for each in sections for block in each.table.blocks)

    return first.but(
        contents=[*data, *printed],
        pages=None if all(table.pages is None for table in tables) else pages,
        subtitle="",
        notes=shared_notes,
        sources=dict.fromkeys(source for table in tables for source in table.sources),
        site=None,
        joined_sites={
            key: site
            for key, site in first.joined_sites.items()
            if all(table.site_of(key) == site for table in tables)
        },
        zone=first.zone if all(table.zone == first.zone for table in tables) else None,
    )


class _Section:
    """What one site's table prints, with the site named over every part of it."""

    def __init__(self, site: Site, table: Table, shared: Sequence[str], one_title: bool) -> None:
        self.table = table
        self._owner_of = Owners(table)
        self._notes = [note for note in table.notes if note not in shared]
        self._site = site
        self._heading = table.subtitle if one_title else _joined(table.title, table.subtitle)
        self._owned = cache(self._as_printed)  # Panels of one part share their widths.

    def titled(self, block: Any) -> Any:
        """A part, a figure, prose or a page, under the site's heading."""
        title = _joined(self._heading, block.title)
        # Oslo in the zone Europe/Oslo does not name the site.
        if not re.search(rf"(?<![\w/]){re.escape(self._site.name)}(?![\w/°′″])", title):
            title = _joined(str(self._site), title)
        if isinstance(block, Part):
            return self._as_printed(block, title=title, notes=[*block.notes, *self._notes])
        if isinstance(block, Page):
            page = with_leaves(block, self._leaf)
            return replace(page, title=title, notes=[*block.notes, *self._notes])
        assert isinstance(block, Figure | Prose)
        return replace(block, title=title)

    def _leaf(self, leaf: Leaf) -> Leaf:
        if isinstance(leaf, Panel):
            return replace(leaf, part=self._owned(leaf.source))
        return self._owned(leaf) if isinstance(leaf, Part) else leaf

    def _as_printed(self, part: Part, **changes: Any) -> Part:
        columns = [
            column for column in part.columns if column.key != SITE_KEY or column.only != "data"
        ]
        return part.but(columns=columns, only="page", prints=self._owner_of(part) or "", **changes)


def _joined(first: str, second: str) -> str:
    return (
        say("{first} · {second}", first=first, second=second)
        if first and second
        else first or second
    )
