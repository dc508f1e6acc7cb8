"""A short way to the built-in tables and formats, which loads only the plugin that is wanted.

`make docs` writes the index from the entry points. A name that it lacks is only found more slowly.
"""

import importlib
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from tablegen.host.specs import Format, TableSpec

INDEX = Path(__file__).with_name("built_in.txt")
# The names and extensions that 1.0.0 left free. A plugin that took one then still keeps it.
YIELDED = frozenset(
    (
        *("alt-az", "fix", "gauss-equation", "highlights", "jupiter-mutual", "lunar-longitude"),
        *("meteors", "month", "moon-culminations", "nights", "physical", "probability-integral"),
        *("selected-stars", "sight-reduction", "star-map", "talcott-pairs"),
        *("ecsv", "html", "ics", "parquet", ".ecsv", ".htm", ".html", ".ical", ".ics", ".parquet"),
    )
)


def table(name: str) -> TableSpec | None:
    """The built-in table of this name."""
    return next((each for each in _offered("tables", name) if each.name == name), None)


def output_format(name: str) -> Format | None:
    """The built-in format with this name or this extension."""
    offered = _offered("formats", name)
    return next((each for each in offered if name in (each.name, *each.extensions)), None)


def is_ours(chosen: Format) -> bool:
    """Whether a format is built in. Another's plugin may have the name of one of ours."""
    package = getattr(chosen.function, "__module__", "").partition(".")[0]
    return chosen.plugin in _index().values() and package == _package(chosen.plugin)


def _package(plugin: str) -> str:
    return f"tablegen_{plugin.replace('-', '_')}"


def _offered(kind: str, name: str) -> list[Any]:
    """The "tables" or the "formats" of the plugin that the index gives for a name."""
    plugin = _index().get((kind, name))
    if plugin is None or (name in YIELDED and _others_are_installed()):
        return []
    try:
        module = importlib.import_module(_package(plugin))
        return [replace(each, plugin=plugin) for each in getattr(module, f"tablegen_{kind}")()]
    except Exception:
        return []  # The registry will try it again, and say what is wrong.


@cache
def _others_are_installed() -> bool:
    from importlib import metadata

    return len(metadata.entry_points(group="tablegen")) > len(set(_index().values()))


@cache
def _index() -> dict[tuple[str, str], str]:
    lines = (line.split() for line in INDEX.read_text("utf-8").splitlines())
    return {(kind, name): plugin for plugin, kind, *names in lines for name in names}
