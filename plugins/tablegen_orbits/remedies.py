"""What the options themselves may have done to spoil a fit: for a warning or for an error."""

import tablegen as tg
from tablegen import sky
from tablegen_orbits.arc import Arc
from tablegen_orbits.fit import Fit
from tablegen_orbits.search import LONG_ARC


def left_out_force(fit: Fit, arc: Arc | None = None) -> str:
    """The remedy, if the options themselves can explain a poor fit; otherwise ""."""
    arc = arc or fit.arc
    if fit.parabolic:
        return tg.say("The orbit may be no parabola: drop --method olbers.")
    if arc.forces is None and fit.distances.min() < sky.NEAR_EARTH_AU:
        return tg.say("The body comes close to the Earth, whose pull is left out: drop --two-body.")
    if arc.forces is None and arc.span > LONG_ARC:
        return tg.say("The planets disturb so long an arc: drop --two-body.")
    return ""
