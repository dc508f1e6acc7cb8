"""The tables of Gauss's Theoria motus, and Kepler's equation."""

import tablegen as tg
from tablegen_gauss.kepler import kepler
from tablegen_gauss.near_parabolic import gauss_abc
from tablegen_gauss.sector import gauss_xi, gauss_y2


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [gauss_abc, gauss_y2, gauss_xi, kepler]
