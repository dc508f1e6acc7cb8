"""Write the index of the built-in tables and formats: `make docs`."""

import os

from tablegen.host.built_in import INDEX
from tablegen.host.registry import installed


def index() -> str:
    """A line for each plugin: its name, "tables" or "formats", and their names and extensions."""
    registry = installed()
    lines = []
    for plugin in registry.plugins:
        if plugin.distribution == "astro-tablegen":
            formats = [registry.formats[name] for name in plugin.formats]
            names = [name for each in formats for name in (each.name, *each.extensions)]
            offered = {"tables": plugin.tables, "formats": names}
            lines += [" ".join([plugin.name, kind, *own]) for kind, own in offered.items() if own]
    return "\n".join([*lines, ""])


if __name__ == "__main__":
    INDEX.write_text(index(), "utf-8")
    print(f"Wrote {os.path.relpath(INDEX)}")
