"""Occultations, transits of Mercury and Venus, Saturn's ring, and tides."""

import tablegen as tg
from tablegen_phenomena.occultations import occultations
from tablegen_phenomena.ring import saturn_ring
from tablegen_phenomena.tides import tides
from tablegen_phenomena.transits import transits


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [occultations, transits, saturn_ring, tides]
