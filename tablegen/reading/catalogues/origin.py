"""Whose catalogue a list of stars is, which settles its epoch and the credit that is due."""

import re
from typing import NamedTuple

from tablegen.reading.spelling import bare
from tablegen.reading.table import UserTable
from tablegen.words import say


class Origin(NamedTuple):
    """`epoch` is the Julian year of the catalogue's places. `guessed` if the file only hints."""

    name: str = ""
    epoch: float | None = None
    credit: str = ""
    guessed: bool = False


_GAIA_CREDIT = say("Credit: ESA/Gaia/DPAC. Licence: CC BY-NC 3.0 IGO.")
_ESA_CREDIT = say("Credit: ESA. Licence: CC BY-NC 3.0 IGO.")
_GAIA_EPOCHS = {"DR1": 2015.0, "DR2": 2015.5, "EDR3": 2016.0, "DR3": 2016.0, "DR4": 2017.5}
_GAIA_AT_VIZIER = {"I/337": "DR1", "I/345": "DR2", "I/350": "EDR3", "I/355": "DR3"}
_HIPPARCOS = Origin("Hipparcos", 1991.25, _ESA_CREDIT)
# What Hipparcos is headed with at VizieR and in ESA's archive, beside its numbers.
_HIPPARCOS_KEYS = re.compile(r"ra_?(icrs|rad|hms)|radeg|hp_?mag")
_YALE = Origin("Bright Star Catalogue, 5th edition (Hoffleit and Warren, 1991)", 2000.0)
HYG = Origin(
    "HYG (David Nash)",
    2000.0,
    say("Licence: CC BY-SA. It draws on Hipparcos. Credit: ESA. Licence: CC BY-NC 3.0 IGO."),
)


def origin_of(table: UserTable) -> Origin:
    """The catalogue that a table's comments, headings or names point to, or an empty `Origin`."""
    facts, keys = table.source.facts, [column.key for column in table.columns]
    listed = "/".join(facts.get("catalogue", "").split("/")[:2])
    if facts.get("format") == "simbad" or "main_id" in keys:
        return Origin("SIMBAD (CDS, Strasbourg)", 2000.0)
    if facts.get("format") == "yale" or listed == "V/50":
        return _YALE
    if facts.get("format") == "hipparcos" or listed in ("I/239", "I/311"):
        return _HIPPARCOS
    if (gaia := _gaia(table, _GAIA_AT_VIZIER.get(listed))) is not None:
        return gaia
    if "hip" in keys and any(_HIPPARCOS_KEYS.match(key) for key in keys):
        return _HIPPARCOS._replace(guessed=True)
    return Origin(f"VizieR {listed}" if listed else "")


def _gaia(table: UserTable, release: str | None) -> Origin | None:
    words = " ".join(f"{column.heading} {column.cells[0]}" for column in table.columns)
    named = re.search(r"Gaia (E?DR[1-4]) \d|\b(E?DR[1-4])Name", words)
    release = release or (named and (named[1] or named[2]))
    if release in _GAIA_EPOCHS:
        # A list of one's own may use Gaia's names with places from elsewhere.
        return Origin(f"Gaia {release}", _GAIA_EPOCHS[release], _GAIA_CREDIT, guessed=bool(named))
    keys = " ".join(f"{bare(column.key)} {column.cells[0]}" for column in table.columns)
    # A spreadsheet shortens a source's number to 4.47283E+18.
    if re.search(r"\bsource(id)? (\d{13,19}|[\d.,]+[Ee]\+1\d)\b|photgmeanmag", keys):
        return Origin("Gaia DR3", _GAIA_EPOCHS["DR3"], _GAIA_CREDIT, guessed=True)
    return None
