"""What a volume says once, in its colophon, in place of under each table."""

from collections.abc import Sequence
from dataclasses import replace

from tablegen.model.book import Section
from tablegen.sky.clock import is_general
from tablegen.sky.towns import TOWN_SOURCE
from tablegen.sky.zones import tzdata_version
from tablegen.words import say


def with_colophon(
    sections: Sequence[Section], has_location: bool
) -> tuple[list[Section], list[str]]:
    """The sections without the sources that hold for the whole volume, and those sources.

    They are the versions of the IERS's data and of tzdata, and what is assumed of civil time.
    """
    general = [each for s in sections for each in s.table.sources if _is_shared(each)]
    if general:
        zones = say(
            "Time zones are from tzdata {version}.", context="colophon", version=tzdata_version()
        )
        general.append(zones)
    if has_location:
        general.append(TOWN_SOURCE)
    return [_with_own_sources(section) for section in sections], list(dict.fromkeys(general))


def _is_shared(source: str) -> bool:
    return is_general(source) or source == TOWN_SOURCE


def _with_own_sources(section: Section) -> Section:
    own = [source for source in section.table.sources if not _is_shared(source)]
    return replace(section, table=section.table.but(sources=own))
