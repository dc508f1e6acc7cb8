"""The empirical terms before 1900, from eclipses of Io timed in the 17th and 18th centuries."""

from datetime import date
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from tablegen import InputError, sky
from tablegen.numeric import Flags, Floats, least_squares, parse_angle
from tablegen.sky import galilean
from tools.galilean.files import State, read_columns

_CENTURY = 36_525


class Timings(NamedTuple):
    """When Io was seen to vanish or reappear, in TT."""

    tt: Floats
    vanishing: Flags

    @classmethod
    def read(cls, path: Path) -> Self:
        """From local solar times, mean or apparent, counted from the noon of each date."""
        names = ("sat", "date", "time_from_noon", "lon_east_deg", "solar_time", "event")
        rows = [row for row in zip(*read_columns(path, *names), strict=True) if row[0] == "1"]
        kinds = {"mean", "apparent", "EC.D", "EC.R"}
        if len(rows) < 4 or not {word for row in rows for word in row[4:]} <= kinds:
            raise InputError(
                f"{path} needs at least four timings of Io, each EC.D or EC.R, in mean or "
                "apparent time."
            )
        try:
            days = [(date.fromisoformat(row[1]) - date(2000, 1, 1)).days for row in rows]
            turns = [float(parse_angle(row[2])) / 24 - float(row[3]) / 360 for row in rows]
        except ValueError as error:
            raise InputError(f"{path}: {error}. Mend that timing or drop it.") from None
        heavens, read = sky.load(), np.add(days, turns)
        apparent, ut1 = np.array([row[4] == "apparent" for row in rows]), read
        for _ in range(2):
            ut1 = read - apparent * sky.equation_of_time(heavens, heavens.tt(ut1)) / 86_400
        return cls(heavens.tt(ut1), np.array([row[5] == "EC.D" for row in rows]))


def lead_of_io(series: galilean.Series, timings: Timings) -> tuple[float, float]:
    """The seconds by which Io leads a series in 1800, and their mean error.

    The lead grows as the square of the time before 1900. An observer sees a disappearance late
    and a reappearance early, by a lag that is solved for before 1700 and after.
    """
    late = np.array([_lateness(series, *timing) for timing in zip(*timings, strict=True)])
    sign, old = np.where(timings.vanishing, 1, -1), timings.tt < -3 * _CENTURY
    groups = [group for group in (old, ~old) if group.any()]
    lags = (sign * group for group in groups)
    design = np.column_stack([-((-1 - timings.tt / _CENTURY) ** 2), *lags])
    weights = np.ones(len(late))
    for _ in range(5):  # Each group is weighted by its own scatter.
        solution = least_squares(design, late, weights)
        for group in groups:
            weights[group] = max(group.sum() - 1.5, 0.5) / np.sum(solution.residuals[group] ** 2)
    return float(solution.unknowns[0]), float(np.sqrt(solution.cofactors[0, 0]))


def early_terms(series: galilean.Series, state: State, lead: float) -> list[galilean.Term]:
    """Io's term, and those that keep Laplace's relation and the total angular momentum."""
    motions = np.array([series.motion(satellite) for satellite in (1, 2, 3)])
    # In proportion to the change of each angular momentum with the mean motion.
    momenta = np.array([state[f"gm{satellite}"] for satellite in (1, 2, 3)]) * motions ** (-4 / 3)
    conditions = np.array([[1, 0, 0], [1, -3, 2], momenta / momenta[0]])
    values = np.linalg.solve(conditions, np.array([lead / 86_400 * motions[0], 0, 0]))
    return [galilean.Term(n, "early", value, 0, 0) for n, value in enumerate(values.tolist(), 1)]


def _lateness(series: galilean.Series, seen: float, vanishing: bool) -> float:
    found, _, _ = galilean.eclipses(sky.load(), seen - 0.02, seen + 0.02, [1], series)
    computed = found.tt[found.event == ("EC.D" if vanishing else "EC.R")]
    if not len(computed):
        when = sky.readings_of(np.array(seen)).astype("datetime64[m]")
        raise InputError(f"No eclipse of Io matches the timing of {when} TT. Mend it or drop it.")
    return float(seen - computed[0]) * 86_400
