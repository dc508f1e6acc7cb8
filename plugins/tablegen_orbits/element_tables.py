"""Elements as a row of a table: what `orbit` exports, and `--elements` reads back."""

from collections.abc import Sequence

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats

_FIRST_DAY, _LAST_DAY = sky.days_of(np.array(["0001-01-01", "9999-12-31"], dtype="datetime64[us]"))
# The key and the heading of each field of the non-gravitational forces; JPL's names.
_JETS = {
    "a1": ("a1_au_per_d2", "A1"),
    "a2": ("a2_au_per_d2", "A2"),
    "a3": ("a3_au_per_d2", "A3"),
    "delay": ("delay_d", "DT"),
    "scale": ("aln", "ALN"),
    "r0": ("r0_au", "R0"),
    "m": ("nm", "NM"),
    "n": ("nn", "NN"),
    "k": ("nk", "NK"),
}


def element_columns(bodies: Sequence[sky.SmallBody]) -> list[tg.Column]:
    """A row for each body."""

    def values(element: str) -> Floats:
        return np.array([getattr(body.orbit, element) for body in bodies], dtype=float)

    def instants(key: str, heading: str, tt: Floats) -> tg.Column:
        dated = (tt >= _FIRST_DAY) & (tt <= _LAST_DAY)
        readings = sky.readings_of(np.where(dated, tt, np.nan))
        missing = [
            tg.Missing.NOT_APPLICABLE if np.isnan(t) else tg.Missing.OUTSIDE_MODEL for t in tt
        ]
        return tg.Column(key, heading, readings, tg.When("hms", 1, year=True), missing=missing)

    angle = tg.Fixed(5, leading=False)
    return [
        tg.Column("name", "Name", [body.name for body in bodies]),
        tg.Column("q_au", "q", values("q"), tg.Fixed(7, leading=False)),
        tg.Column("e", "e", values("e"), tg.Fixed(7, leading=False)),
        tg.Column("i_deg", "i", values("inclination"), angle),
        tg.Column("node_deg", "Node", values("node"), angle),
        tg.Column("peri_deg", "Argument of perihelion", values("argument"), angle),
        instants("perihelion_time", "Perihelion, TT", values("perihelion")),
        instants("epoch_time", "Epoch, TT", np.array([body.epoch for body in bodies], dtype=float)),
        *_jet_columns(bodies),
    ]


def _jet_columns(bodies: Sequence[sky.SmallBody]) -> list[tg.Column]:
    if not all(body.jets for body in bodies):
        return []
    style = tg.Fixed(15, leading=False)
    return [
        tg.Column(key, heading, [getattr(body.jets, field) for body in bodies], style)
        for field, (key, heading) in _JETS.items()
    ]
