"""Rounding and proof. The authorities are Python's `decimal` module and mpmath."""

from decimal import ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tablegen as tg
from tablegen import balls
from tablegen.numeric import round_floats, round_half_away


def by_decimal(value, places):
    with localcontext(prec=2000):
        return int(Decimal(value).scaleb(places).quantize(1, ROUND_HALF_UP))


@given(st.lists(st.floats(-1e12, 1e12), min_size=1, max_size=20), st.integers(0, 20))
def test_floats_round_as_decimal_rounds_them(values, places):
    assert round_floats(np.array(values), 10**places) == [by_decimal(v, places) for v in values]


@given(st.integers(-(10**6), 10**6), st.integers(0, 8))
def test_floats_beside_a_tie_round_by_their_exact_value(count, places):
    tie = (count + 0.5) / 10**places
    values = [np.nextafter(tie, -np.inf), tie, np.nextafter(tie, np.inf)]
    assert round_floats(np.array(values), 10**places) == [by_decimal(v, places) for v in values]


@given(st.integers(0, 10**30))
def test_ties_go_away_from_zero(count):
    tie = Fraction(2 * count + 1, 2)
    assert (round_half_away(tie), round_half_away(-tie)) == (count + 1, -count - 1)


@given(st.integers(1, 10**9), st.integers(0, 30))
def test_proven_roots_equal_mpmath(number, places):
    with mpmath.workdps(80):
        expected = int(mpmath.floor(mpmath.sqrt(number) * 10**places + 0.5))
    assert tg.proven(lambda x: x.sqrt(), [number], places).counts == [expected]
    assert tg.proven(lambda x: -x.sqrt(), [number], places).counts == [-expected]


@pytest.mark.parametrize("exact", [False, True])
def test_an_exact_tie_is_rounded_away_from_zero(exact):
    assert tg.proven(lambda x: x * x, ["0.15"], 3, exact=exact).counts == [23]
    assert tg.proven(lambda x: -x * x, ["0.15"], 3, exact=exact).counts == [-23]


def test_a_value_a_hair_from_a_tie_is_not_taken_for_one():
    hair = Fraction(1, 10**200)
    assert tg.proven(lambda x: x, [Fraction(1, 2) - hair, Fraction(1, 2) + hair], 0).counts == [
        0,
        1,
    ]


def test_a_pole_is_missing_and_exact_angles_are_exact():
    assert tg.proven(balls.tan, [45, 90], 20, exact=True).values() == [1, tg.Missing.INFINITE]
    assert tg.proven(balls.sin, [30], 0, exact=True).counts == [1]


def test_a_float_proves_nothing():
    with pytest.raises(TypeError, match="proves nothing"):
        tg.proven(lambda x: float(x) ** 0.5, [2], 5)


def test_steps_do_not_accumulate_error():
    arguments = tg.steps(0, 1000, 0.1)
    assert len(arguments) == 10001
    assert arguments[3] == Fraction(3, 10)
    assert arguments[10000] == 1000


def test_a_proof_refuses_places_that_cannot_be():
    with pytest.raises(tg.InputError, match="from 0 to"):
        tg.proven(lambda x: x.sqrt(), [2], -1)
