"""Clock times that name no one instant, since a zone skips them or shows them twice."""

import numpy as np

from tablegen.errors import warn
from tablegen.numeric import DAY, Readings
from tablegen.sky.zones import zone_offsets

_MINUTE = 60_000_000
_MOST_NAMED = 3


def warn_of_clock_changes(name: str, local: Readings, zone: str | None) -> None:
    """Warn once of those `local` times, from the file or the option `name`, that are in doubt."""
    if not zone or not len(local):
        return
    taken = zone_offsets(zone, local, local=True)
    later = zone_offsets(zone, local + np.timedelta64(DAY, "us"), local=True)

    def shown_with(offsets: np.ndarray) -> np.ndarray:
        return np.asarray(zone_offsets(zone, local - offsets.astype("m8[us]")) == offsets)

    skipped = ~shown_with(taken)
    rows = np.flatnonzero(skipped | ((later != taken) & shown_with(later)))
    if not len(rows):
        return
    doubts = []
    for row in rows[:_MOST_NAMED]:
        written = f"{local[row].item():%Y-%m-%d %H:%M}"
        if skipped[row]:
            moved = local[row] + np.timedelta64(later[row] - taken[row], "us")
            outcome = f"does not exist, and is taken as {moved.item():%H:%M}{_offset(later[row])}"
        else:
            outcome = f"comes twice, and is taken as the first, at {_offset(taken[row])}"
        doubts.append(f"{written} {outcome}")
    if len(rows) > _MOST_NAMED:
        doubts.append(f"and so for {len(rows) - _MOST_NAMED:,} more")
    warn(
        f"{name}: the clocks of {zone} change. {'; '.join(doubts)}. "
        "Write the offset after the time to settle it."
    )


def _offset(microseconds: int) -> str:
    hours, minutes = divmod(abs(int(microseconds)) // _MINUTE, 60)
    return f"{'-' if microseconds < 0 else '+'}{hours:02d}:{minutes:02d}"
