"""When sights give no fix, and what a navigator should know about one that they give."""

from collections.abc import Iterator

import numpy as np

import tablegen as tg
from tablegen_navigation import sight_form
from tablegen_navigation.position import Ellipse, Fit, angle_of_cut
from tablegen_navigation.sight_file import Options
from tablegen_navigation.working import Position, Round, Worked

# Degrees. Below this the error along the lines is nearly four times that across them.
_FINE_CUT = 30
# Hours of sights after which it is worth saying that the ship is taken as stopped.
_LONG_ROUND = 0.5
# Degrees of altitude below which the real refraction may be a minute from the formula's.
_LOW = 5


def check_count(options: Options, count: int, reckoning: Position | None) -> None:
    """Refuse too few sights for a fix."""
    if count == 1 and not (options.line and reckoning):
        raise tg.InputError(
            "One sight gives a line of position, but no fix. Add another sight. "
            "For the line alone, give --line with --lat and --lon."
        )
    if count == 2 and reckoning is None:
        raise tg.InputError(
            "Two sights fit two positions. Give the reckoning with --lat and --lon, "
            "or add a third sight."
        )


def check_fit(fit: Fit, ellipse: Ellipse | None, disagree: bool) -> None:
    """Refuse sights that give no position, or two."""
    if len(fit.used) == 2 and disagree:
        raise tg.InputError(
            "The two circles of position do not meet. Check the bodies, times and altitudes."
        )
    if ellipse is None and len(fit.used) > 1:
        raise tg.InputError(
            "The lines of position are parallel, and do not cross. Add a sight on another bearing."
        )
    if fit.rival is not None and not disagree:
        first, second = (sight_form.position_text(each) for each in (fit.position, fit.rival))
        raise tg.InputError(
            f"These sights fit both {first} and {second}. Give the reckoning with --lat and --lon."
        )


def cautions_for(
    options: Options, taken: Round, fit: Fit, final: Worked, doubts: dict[int, Fit], disagree: bool
) -> Iterator[str]:
    """Sentences for the page, which are warnings too."""

    def sight(row: int) -> str:
        body = tg.body_name(taken.sights.bodies[row])
        return tg.say("{body} (line {line} of the file)", body=body, line=taken.sights.lines[row])

    for row in np.flatnonzero(~fit.used).tolist():
        yield tg.say(
            "The sight of {sight} is bad: it misses the fix by {miles:.1f} miles, and is left out.",
            sight=sight(row),
            miles=abs(final.intercept[row]),
        )
    for row, other in doubts.items():
        yield tg.say(
            "The bad sight may instead be that of {sight}. "
            "The fix would then move {miles:.1f} miles.",
            sight=sight(row),
            miles=abs(fit.position.miles_to(other.position)),
        )
    if disagree:
        yield tg.say(
            "The sights disagree by up to {miles:.1f} miles. "
            "One or more may be bad, but they do not show which.",
            miles=np.abs(final.intercept[fit.used]).max(),
        )
    if len(taken) == 1:
        yield "This is no fix. It is the point of the line of position nearest to the reckoning."
    elif (cut := angle_of_cut(final.azimuth[fit.used])) < _FINE_CUT:
        yield tg.say(
            "The lines cross too finely, at {angle:.0f}° at best: the position along them is weak. "
            "Add a sight on another bearing.",
            angle=cut,
        )
    hours = 24 * np.ptp([*taken.sights.tt, taken.tt])
    if options.speed is None and hours > _LONG_ROUND:
        tg.inform(
            f"The sights span {hours:.1f} hours, and the ship is taken as stopped. "
            "If it moved, give --course and --speed."
        )
    if options.observed:
        return
    for row in np.flatnonzero(fit.used & (taken.apparent < _LOW)).tolist():
        yield tg.say(
            "The sight of {sight} is low, where the refraction is uncertain.", sight=sight(row)
        )
