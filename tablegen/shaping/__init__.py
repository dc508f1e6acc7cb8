"""Pure functions from tables to a table: choosing, filtering, joining and restyling."""

from tablegen.shaping.parts import select
from tablegen.shaping.plan import WORDS, Shaping

__all__ = ["WORDS", "Shaping", "select"]
