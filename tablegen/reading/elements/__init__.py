"""The elements of a comet or a minor planet, from a file in any of the usual formats."""

from pathlib import Path

from tablegen import files
from tablegen.reading.elements import horizons, jpl_json, mpc, table, xephem
from tablegen.reading.reader import read_table, table_in_text
from tablegen.sky import SmallBody

# Room for XEphem's list of all the minor planets.
_MOST_BYTES = 200 * 10**6
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_elements(path: Path, wanted: str | None = None, near: float | None = None) -> SmallBody:
    """The body with this name, number or designation, or the file's only one.

    If it has elements for several epochs, those nearest to the TT `near` are taken.
    """
    if mpc.holds_mpc_elements(path):
        return mpc.look_up(path, wanted)
    name, data = str(path), files.read_bytes(path, _MOST_BYTES)
    text = "" if data.startswith(_WORKBOOKS) else files.decode(data, name)
    from_json = jpl_json.unwrapped(text, name)
    if horizons.holds_horizons(from_json or text):
        return horizons.read_horizons(from_json or text, name, wanted, near)
    if from_json:
        return table.read_row(table_in_text(from_json, name, expect=table.EXPECTED), wanted)
    if xephem.holds_xephem(text):
        return xephem.read_xephem(text, name, wanted)
    return table.read_row(read_table(path, expect=table.EXPECTED), wanted)
