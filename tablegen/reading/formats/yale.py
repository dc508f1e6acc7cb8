"""The Yale Bright Star Catalogue, 5th edition (Hoffleit and Warren, 1991): `bsc5.dat`."""

import re

from tablegen.errors import InputError
from tablegen.reading.formats.export import Export

# The places for 1900 and 2000, which fill bytes 61 to 90.
_PLACES = re.compile(r"(?:\d{6}\.\d[+-]\d{6}){2}")
_NUMBER = re.compile(r"[ \d]{3}\d")
# From the catalogue's own description, but counted from 0.
_FIELDS = {
    "HR": slice(0, 4),
    "Name": slice(4, 14),
    "HD": slice(25, 31),
    "Vmag": slice(102, 107),
    "pmRA (arcsec/yr)": slice(148, 154),
    "pmDE (arcsec/yr)": slice(154, 160),
    "Parallax (arcsec)": slice(161, 166),
    "RadVel (km/s)": slice(166, 170),
}
_SAMPLE = 20


def read(text: str, name: str) -> Export | None:
    """Its stars. The 14 novae and clusters that it numbers without a place are left out."""
    top = text[: 200 * _SAMPLE].expandtabs().split("\n")
    if not any(_NUMBER.match(line) and _PLACES.match(line, 60) for line in top):
        return None
    rows = []
    for number, line in enumerate(text.expandtabs().split("\n"), 1):
        if line.startswith("#") or not line[60:90].strip():
            continue
        if not _PLACES.match(line, 60):
            raise InputError(
                f"{name}, line {number} is not in the columns of the Bright Star Catalogue. "
                "Keep the spaces at the start of each line."
            )
        ra = f"{line[75:77]} {line[77:79]} {line[79:83]}"
        dec = f"{line[83:86]} {line[86:88]} {line[88:90]}"
        cells = [" ".join(line[field].split()) for field in _FIELDS.values()]
        rows.append((number, [*cells, ra, dec]))
    facts = {"format": "yale", "epoch": "2000"}
    return Export([*_FIELDS, "RA (h)", "Dec (deg)"], rows, facts)
