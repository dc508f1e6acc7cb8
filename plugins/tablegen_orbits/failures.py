"""Why an arc gives no orbit, and what to do about it."""

# No words for the page.

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen_orbits.arc import ARCSECOND, Arc
from tablegen_orbits.fit import Fit
from tablegen_orbits.remedies import left_out_force
from tablegen_orbits.search import GOOD, LONG_ARC, Method

# In days: so short an arc seldom fixes an orbit.
FEW_DAYS, _SHORT_ARC = 3.0, 10.0


def no_orbit(arc: Arc, method: Method | None) -> tg.InputError:
    """Nothing was found."""
    if arc.span < FEW_DAYS and _is_smooth(arc):
        return _too_short(arc, method)
    if arc.straight and (len(arc) == 3 or method == "gauss"):
        return _on_a_great_circle(arc, method)
    if arc.forces is None and arc.span > LONG_ARC:
        remedy = "Drop --two-body, since the planets disturb so long an arc"
    elif method is not None and len(arc) > 3:
        remedy = "Drop --method, or check the times and the units"
    else:
        remedy = "Check the times, the sites and the units, and that all are of one body"
    return tg.InputError(
        f"The solution does not converge: no orbit was found through the {len(arc):,} places. "
        f"{remedy}{_or_a_parabola(method)}."
    )


def too_vague(best: Fit, method: Method | None) -> tg.InputError:
    """Orbits at very different distances fit as well as the best."""
    arc = best.arc
    if best.unit_error > 10 * GOOD:
        return no_fit(best)
    if arc.span < _SHORT_ARC:
        return _too_short(arc, method)
    if arc.straight:
        return _on_a_great_circle(arc, method)
    return tg.InputError(
        "The arc is too short for the errors of its places: orbits at very different "
        f"distances fit it. Add a later observation{_or_a_parabola(method)}."
    )


def no_fit(best: Fit) -> tg.InputError:
    """The best orbit is far from the places."""
    return tg.InputError(
        f"No orbit fits the places: the best leaves residuals of {_angle(best.rms)}. "
        + (
            left_out_force(best)
            or "Check the times, the sites and the units, and that all are of one body."
        )
    )


def only_a_part(fit: Fit, arc: Arc) -> tg.InputError:
    """A good orbit for some of the observations does not lead to one for all."""
    fitted = fit.arc.tt[fit.used]
    others = arc.tt[~np.isin(arc.tt, fitted)]
    others = others if len(others) else fit.arc.tt[~fit.used]
    cause = left_out_force(fit, arc) or (
        "They may be of another body, or have wrong times, or a comet's jets may have moved it."
    )
    return tg.InputError(
        f"One orbit fits {len(fitted):,} places ({_dates(fitted[0], fitted[-1])}) to "
        f"{_angle(fit.rms)}, but none fits the other {len(arc) - len(fitted):,} "
        f"({_dates(others[0], others[-1])}) as well. {cause} "
        "Choose the observations with --start and --stop."
    )


def _too_short(arc: Arc, method: Method | None) -> tg.InputError:
    # From end to end: between one place and the next, parallax may make a zigzag.
    path = sky.Place(arc.sight[:, 0]).separation(sky.Place(arc.sight[:, -1]))
    time = f"{arc.span:.1f} days" if arc.span >= 1 else f"{24 * arc.span:.1f} hours"
    return tg.InputError(
        f"The arc of {_angle(3600 * float(path))} in {time} is too short to fix an orbit. "
        f"Add a later observation{_or_a_parabola(method)}."
    )


def _on_a_great_circle(arc: Arc, method: Method | None) -> tg.InputError:
    remedy = "Add a fourth observation" if len(arc) == 3 else "Add a later observation"
    if len(arc) > 3 and method == "gauss":
        remedy = "Use --method gauss-four"
    return tg.InputError(
        f"The places lie on one great circle, so they fix no orbit. "
        f"{remedy}{_or_a_parabola(method)}."
    )


def _is_smooth(arc: Arc) -> bool:
    """Whether the places follow one gentle curve, but for what parallax may add."""
    powers = np.vander(arc.tt - arc.tt.mean(), 3)
    left = arc.sight.T - powers @ np.linalg.lstsq(powers, arc.sight.T)[0]
    return bool(np.abs(left).max() < 60 * ARCSECOND)


def _or_a_parabola(method: Method | None) -> str:
    return "" if method == "olbers" else ", or for a comet try --method olbers"


def _angle(arcseconds: float) -> str:
    if arcseconds < 100:
        return f"{arcseconds:.1f}″"
    return f"{arcseconds / 60:.0f}′" if arcseconds < 6000 else f"{arcseconds / 3600:.1f}°"


def _dates(first: float, last: float) -> str:
    dates = dict.fromkeys(sky.SmallBody.date_text(tt) for tt in (first, last))
    return " to ".join(dates).replace("\u00a0", " ")
