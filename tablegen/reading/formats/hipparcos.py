"""The main catalogue of Hipparcos (ESA, 1997), or lines from it: `hip_main.dat`."""

import re

from tablegen.reading.formats.export import Export

_LINE = re.compile(r"H\| *\d+\|[ HT]\|")
_FIELDS = {"HIP": 1, "Vmag": 5, "RA (deg)": 8, "Dec (deg)": 9, "Plx": 11, "pmRA": 12, "pmDE": 13}


def read(text: str, name: str) -> Export | None:
    """Its stars, with their places for the epoch 1991.25."""
    if not _LINE.match(text.lstrip()):
        return None
    rows = []
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip():
            cells = line.split("|", 14) + [""] * 14
            rows.append((number, [cells[index].strip() for index in _FIELDS.values()]))
    return Export(list(_FIELDS), rows, {"format": "hipparcos", "epoch": "1991.25"})
