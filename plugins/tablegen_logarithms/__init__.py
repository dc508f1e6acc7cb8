"""Logarithms of numbers and of the trigonometric functions."""

import tablegen as tg
from tablegen_logarithms.common import logarithms


@tg.hookimpl
def tablegen_tables() -> list[tg.TableSpec]:
    return [logarithms]
