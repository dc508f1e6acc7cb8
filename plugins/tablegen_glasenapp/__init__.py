"""Glasenapp's tables, and his reduction of timings of Io's eclipses."""

import tablegen as tg
from tablegen_glasenapp.light import invisible_light, phase
from tablegen_glasenapp.reduction import eclipse_reduction
from tablegen_glasenapp.segment import segment_place
from tablegen_glasenapp.shadow import enlargement, obliquity


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [invisible_light, phase, segment_place, obliquity, enlargement, eclipse_reduction]
