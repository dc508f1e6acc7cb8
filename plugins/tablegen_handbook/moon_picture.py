"""The Moon drawn in its phase, small enough for a line of a table."""

import numpy as np

import tablegen as tg

_SIDE = 10.0
_RADIUS = 4.6
_HALF_TURN = np.linspace(-np.pi / 2, np.pi / 2, 17)
_NIGHT_GREY = 0.2


def moon_picture(lit_fraction: float, lit_on_right: bool) -> tg.Figure:
    """A white disc with its unlit part dark."""
    middle = _SIDE / 2
    across, up = _RADIUS * np.cos(_HALF_TURN), _RADIUS * np.sin(_HALF_TURN)
    # The terminator is half an ellipse, from the lit limb at new Moon to the other at full.
    x = np.concatenate([-across, (1 - 2 * lit_fraction) * across[::-1]])
    y = np.concatenate([up, up[::-1]])
    night = tg.Area(middle + (x if lit_on_right else -x), middle + y, grey=_NIGHT_GREY)
    return tg.Figure(_SIDE, _SIDE, [night, tg.Circle(middle, middle, _RADIUS, weight=0.4)])
