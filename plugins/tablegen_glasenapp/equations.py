"""Equations of condition for the light time or a longitude, and their solution."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags, Floats, Solution, least_squares
from tablegen_glasenapp.circumstances import Circumstances
from tablegen_glasenapp.timings import Timings

# The seconds for one au that the computed times already hold.
LIGHT_TIME_S = 86_400 / sky.LIGHT_AU_PER_DAY
_KINDS = {"disappearances": True, "reappearances": False}
# One more than the unknowns, so that the errors show more than the observers' disagreement.
_FEWEST_ECLIPSES = 4


class Estimate(NamedTuple):
    """A quantity in seconds with its probable error, and the timings that it comes from."""

    group: str
    quantity: str
    value: float
    error: float
    timings: int


@dataclass(frozen=True)
class System:
    """Equations of condition for some of the timings, solved for the named `unknowns`."""

    group: str
    unknowns: tuple[str, ...]
    rows: Flags
    solution: Solution
    count: int

    def estimate(self, unknown: str, quantity: str = "", origin: float = 0.0) -> Estimate:
        """An unknown; or the `quantity` that it corrects from the value `origin`."""
        errors, index = self.solution.probable_errors, self.unknowns.index(unknown)
        assert errors is not None
        value = origin + float(self.solution.unknowns[index])
        return Estimate(self.group, quantity or unknown, value, errors[index], self.count)

    @property
    def unit_error(self) -> Estimate:
        """The probable error of a timing of unit weight, which goes with no value."""
        error = self.solution.probable_unit_error
        assert error is not None
        return Estimate(self.group, "one timing", np.nan, error, self.count)


class Result(NamedTuple):
    """The systems, what was sought (the best value last), and two sentences about them."""

    systems: list[System]
    sought: list[Estimate]
    equation: str
    conclusion: str


def light_time(timings: Timings, seen: Circumstances, late: Floats) -> Result:
    """Glasenapp's equations (4): each kind of event is solved alone, and the two are averaged."""
    terms = {"x": np.ones(len(late)), "y": seen.distance, "z": seen.rho}
    systems, scarce = [], []
    for group, kind in _KINDS.items():
        rows = timings.disappears == kind
        eclipses = len(np.unique(seen.tt[rows & (timings.weight > 0)]))
        if eclipses >= _FEWEST_ECLIPSES:
            systems.append(_solve(group, terms, rows, late, timings.weight))
        elif eclipses:
            scarce.append(group)
    if not systems:
        raise tg.InputError(
            f"{timings.table.name}: the light time needs the disappearances, or the "
            f"reappearances, of at least {_FEWEST_ECLIPSES} eclipses. Add timings of other months."
        )
    for group in scarce:
        tg.warn(f"The {group} are of fewer than {_FEWEST_ECLIPSES} eclipses, and are not used.")
    sought = [system.estimate("y", "light time", LIGHT_TIME_S) for system in systems]
    if len(sought) > 1:
        sought.append(weighted_mean(sought))
    best = sought[-1]
    return Result(
        systems,
        sought,
        tg.say(
            "Each timing gives x + Δy + ρz = O − C, where x corrects the computed times, y the "
            "light time of {seconds} s for one au, and z the law of Jupiter’s glare.",
            seconds=f"{LIGHT_TIME_S:.3f}",
        ),
        tg.say(
            "The light time for one au is {seconds} ± {error} s.",
            seconds=f"{best.value:.2f}",
            error=f"{best.error:.2f}",
        ),
    )


def longitude(timings: Timings, late: Floats, station: str | None) -> Result:
    """The longitude whose mean time was kept: at one `station` against the other sites, or
    without one, at the only site against the computed times."""
    here, used = _at_station(timings, station), timings.weight > 0
    kinds = {group: timings.disappears == kind for group, kind in _KINDS.items()}
    terms = {"λ": here.astype(float)}
    if (used & ~here).any():
        kinds = {group: rows for group, rows in kinds.items() if (rows & used).any()}
        if not set(timings.disappears[used & here]) & set(timings.disappears[used & ~here]):
            raise tg.InputError(
                f"{station!r} and the other sites timed no events of the same kind. "
                "Add disappearances, or reappearances, that were timed at both."
            )
        terms |= {f"x{group[0].upper()}": rows.astype(float) for group, rows in kinds.items()}
        equation = (
            "Each timing gives λ + x = O − C, where λ corrects the station’s longitude and is zero "
            "elsewhere, and x corrects the computed disappearances (xD) or reappearances (xR)."
        )
    elif all((rows & used).any() for rows in kinds.values()):
        terms["h"] = np.where(timings.disappears, -1.0, 1.0)
        equation = (
            "Each timing gives λ ± h = O − C, where λ corrects the longitude and h enlarges the "
            "shadow; h is subtracted at a disappearance and added at a reappearance."
        )
    else:
        equation = "Each timing gives λ = O − C, where λ corrects the longitude."
        tg.warn(
            "With one kind of event, an error in the size of the shadow goes whole into the "
            "longitude. Time both disappearances and reappearances."
        )
    if used.sum() <= len(terms):
        raise tg.InputError(
            f"{timings.table.name}: this longitude and its error need at least "
            f"{len(terms) + 1} timings. Add more."
        )
    system = _solve("all", terms, np.ones(len(late), dtype=bool), late, timings.weight)
    assumed = timings.options.meridian
    if assumed is None:
        assumed = timings.sites[int(np.argmax(here))].longitude
    found = system.estimate("λ", "longitude", 240 * assumed)
    minutes, tenths = divmod(round(abs(found.value) * 10), 600)
    conclusion = tg.say(
        "The longitude is {time} ± {error}, or {angle}.",
        time=f"{minutes // 60}ʰ {minutes % 60:02d}ᵐ {tenths / 10:04.1f}ˢ",
        error=f"{found.error:.1f}ˢ",
        angle=sky.angle_text(found.value / 240, "EW"),
    )
    return Result([system], [found], equation, conclusion)


def weighted_mean(estimates: Sequence[Estimate]) -> Estimate:
    """The mean with weights that go inversely as the squares of the errors."""
    # Timings that agree exactly would have an infinite weight.
    weights = np.maximum([each.error for each in estimates], 1e-9) ** -2.0
    mean = float(np.average([each.value for each in estimates], weights=weights))
    count = sum(each.timings for each in estimates)
    return Estimate("all", estimates[0].quantity, mean, float(weights.sum() ** -0.5), count)


def _solve(
    group: str, terms: dict[str, Floats], rows: Flags, late: Floats, weights: Floats
) -> System:
    solution = least_squares(np.column_stack([*terms.values()])[rows], late[rows], weights[rows])
    return System(group, tuple(terms), rows, solution, int(np.count_nonzero(weights[rows])))


def _at_station(timings: Timings, station: str | None) -> Flags:
    """Which timings were made at the place whose longitude is sought."""
    names = [name for name in dict.fromkeys(timings.site_names) if name]
    listed = f"Its sites are: {', '.join(names)[:300]}." if names else "Add a column 'site'."
    here = np.ones(len(timings), dtype=bool)
    if station is not None:
        here = np.array([name.casefold() == station.casefold() for name in timings.site_names])
        if not here.any():
            hint = tg.suggestion(station, names, listed)
            raise tg.InputError(f"{timings.table.name} has no site {station!r}. {hint}")
    if len({timings.sites[row].longitude for row in np.flatnonzero(here)}) > 1:
        remedy = "Give it one place." if station else f"Name one with --station. {listed}"
        raise tg.InputError(
            f"{timings.table.name} has more than one longitude for {station or 'its sites'}. "
            f"{remedy}"
        )
    if not here.all() and not timings.options.local_time:
        raise tg.InputError(
            "To compare stations, each must have kept its own mean time. Give --local-time."
        )
    for row in np.flatnonzero(here & timings.zoned).tolist():
        raise timings.table.error(
            row, "a time with Z or an offset tells nothing of the longitude. Give local mean time."
        )
    return here
