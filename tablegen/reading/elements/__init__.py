"""The elements of a comet or a minor planet, from a file in any of the usual formats."""

from pathlib import Path

from tablegen.reading.elements import mpc, table
from tablegen.sky.small_body import SmallBody


def read_elements(path: Path, wanted: str | None = None, near: float | None = None) -> SmallBody:
    """The body with this name, number or designation, or the file's only one."""
    if mpc.holds_mpc_elements(path):
        return mpc.look_up(path, wanted)
    return table.read_row(path, wanted)
