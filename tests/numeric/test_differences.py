"""Differences and interpolation. Polynomials, on which they are exact, are the authority."""

from fractions import Fraction
from math import factorial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tablegen as tg
from tablegen.numeric import Sampled, bessel, differences, inverse, newton, orders_needed, variation

polynomials = st.lists(st.integers(-50, 50), min_size=2, max_size=7).filter(lambda c: c[-1])


def evaluate(coefficients, x):
    return sum(c * x**power for power, c in enumerate(coefficients))


@given(polynomials)
def test_the_last_difference_of_a_polynomial_is_constant(coefficients):
    degree = len(coefficients) - 1
    values = [evaluate(coefficients, x) for x in range(12)]
    assert differences(values, degree) == [coefficients[-1] * factorial(degree)] * (12 - degree)


@given(st.integers(0, 359), st.lists(st.integers(-179, 179), min_size=1, max_size=30))
def test_differences_of_an_angle_go_the_short_way_round(start, moves):
    angles = [(start + sum(moves[:count])) % 360 for count in range(len(moves) + 1)]
    assert differences(angles, 1, 360) == moves


def test_a_missing_value_leaves_out_every_difference_that_needs_it():
    assert differences([1, 4, None, 16, 25, 36], 2) == [None, None, None, 2]


@given(polynomials, st.fractions(0, 11, max_denominator=50))
def test_newton_and_bessel_reproduce_a_polynomial(coefficients, position):
    values = [Fraction(evaluate(coefficients, x)) for x in range(12)]
    for formula in (newton, bessel):
        assert formula(values, position, len(coefficients) - 1) == evaluate(coefficients, position)


def test_bessel_to_second_differences_is_the_textbook_formula():
    values, p = [Fraction(v) for v in (3, 10, 31, 80)], Fraction(3, 10)
    expected = 10 + p * 21 + p * (p - 1) / 4 * (14 + 28)
    assert bessel(values, 1 + p, 2) == expected


def test_inverse_interpolation_finds_every_crossing():
    values = [(x - 5.0) ** 2 for x in range(11)]
    assert inverse(values, 2.0, 2) == pytest.approx([5 - 2**0.5, 5 + 2**0.5], abs=1e-12)


def test_interpolation_refuses_to_extrapolate():
    with pytest.raises(tg.InputError, match="extrapolate"):
        bessel([0.0, 1.0, 4.0], 2.5, 2)


def test_variation_is_the_derivative_across_a_full_turn():
    x = np.arange(40.0)
    angle = (350 + 3 * x + np.sin(x / 9)) % 360
    assert variation(angle, 1.0, 360) == pytest.approx(3 + np.cos(x / 9) / 9, abs=1e-7)


@pytest.mark.parametrize("places", [3, 5, 7, 9])
def test_the_order_called_for_reaches_the_last_place(places):
    scale, step = 10**places, 0.05
    counts = [round(np.sin(row * step) * scale) for row in range(130)]
    order = max(orders_needed(counts))
    middles = np.arange(3, 126) + 0.4
    found = [bessel([float(c) for c in counts], float(x), order) for x in middles]
    # Half a unit for the terms left out, and up to 0.7 from the rounding of the entries.
    assert found == pytest.approx(np.sin(middles * step) * scale, abs=1.2)
    assert order == {3: 1, 5: 2, 7: 4, 9: 4}[places]


def test_a_sampled_function_does_not_depend_on_what_was_asked_before():
    def waves(x):
        return np.array([np.sin(x / 7), np.cos(x / 5)])

    x = np.linspace(-300.3, 299.9, 500)
    fresh, used = Sampled(waves, 1.0, (-301, 300)), Sampled(waves, 1.0, (-301, 300))
    used(x[::50] / 2)
    assert np.array_equal(fresh(x), used(x))
    assert fresh(x) == pytest.approx(waves(x), abs=1e-8)
