"""What someone probably meant by a name that no table has."""

import re
from collections.abc import Mapping

from tablegen.errors import near_spellings
from tablegen.host.specs import TableSpec

# Looser than this, "mars" is a misspelling of "stars".
_NEAR_SPELLING = 0.8
_MOST_OFFERED = 3


def table_hint(name: str, tables: Mapping[str, TableSpec]) -> str:
    """A sentence that offers the likeliest tables: by meaning, then by spelling, then by words."""
    wanted = name.casefold().replace("_", "-").replace(" ", "-")
    meant: dict[str, list[str]] = {each: [each] for each in tables}
    for spec in tables.values():
        for other, flags in spec.also.items():
            meant.setdefault(other, []).append(f"{spec.name} {flags}".strip())
    found = meant.get(wanted) or _by_choice(wanted, tables)
    near = near_spellings(wanted, meant, _NEAR_SPELLING)
    near = near or [each for each in tables if len(wanted) > 2 and wanted in each]
    found = found or [command for each in near for command in meant[each]]
    found = found or _by_word(wanted, tables)
    if not found:
        return "`tablegen list` shows them all."
    offered = list(dict.fromkeys(found))[:_MOST_OFFERED]
    return f"Did you mean {' or '.join(map(repr, offered))}?"


def _by_choice(wanted: str, tables: Mapping[str, TableSpec]) -> list[str]:
    """The tables that take the name as the value of an option, as `planet` takes "mars"."""
    return [
        f"{spec.name} {option.flag} {wanted}"
        for spec in tables.values()
        for option in spec.options.declared()
        if wanted in option.choices
    ]


def _by_word(wanted: str, tables: Mapping[str, TableSpec]) -> list[str]:
    word = re.compile(rf"\b{re.escape(wanted.replace('-', ' '))}s?\b", re.IGNORECASE)
    return [name for name, spec in tables.items() if word.search(f"{spec.title} {spec.summary}")]
