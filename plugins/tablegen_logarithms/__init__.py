"""Logarithms of numbers and of the trigonometric functions."""

import tablegen as tg
from tablegen_logarithms.addition import addition_logarithms
from tablegen_logarithms.common import antilogarithms, logarithms
from tablegen_logarithms.natural import natural_logarithms
from tablegen_logarithms.trigonometric import log_trig, trig


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [logarithms, antilogarithms, natural_logarithms, addition_logarithms, log_trig, trig]
