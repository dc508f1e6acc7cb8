"""Other programs' exports that need more than the general reader: a module for each."""

from tablegen.reading.formats import hipparcos, horizons, simbad, usno, vizier, yale
from tablegen.reading.formats.export import Export

__all__ = ["Export", "known_export"]


def known_export(text: str, name: str) -> Export | None:
    """The table in a text, if it is in one of these formats. `name` is the file's, for messages."""
    for read in (horizons.read, usno.read, vizier.read, simbad.read, yale.read, hipparcos.read):
        if (export := read(text, name)) is not None:
            return export
    return None
