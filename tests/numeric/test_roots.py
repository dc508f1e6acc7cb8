"""Zeros, extrema and least squares, against closed forms."""

import numpy as np
import pytest

import tablegen as tg
from tablegen.numeric import find_angles, find_extrema, find_family_zeros, find_zeros, least_squares


def test_every_zero_of_a_sine_is_found_with_its_direction():
    found = find_zeros(np.sin, np.arange(0.25, 20, 0.5), 1e-12)
    assert found.x == pytest.approx(np.pi * np.arange(1, 7), abs=1e-11)
    assert found.rising.tolist() == [False, True] * 3


@pytest.mark.parametrize("depth", [1e-2, 1e-5, 1e-9])
def test_a_graze_between_two_grid_points_is_not_lost(depth):
    found = find_zeros(lambda x: np.cos(x - 3.3) - 1 + depth, np.arange(0.0, 7), 1e-12)
    half = np.arccos(1 - depth)
    assert found.x == pytest.approx([3.3 - half, 3.3 + half], abs=1e-9)


def test_a_near_miss_is_no_zero():
    assert len(find_zeros(lambda x: np.cos(x - 3.3) - 1.000001, np.arange(0.0, 7)).x) == 0


def test_a_family_is_ordered_by_member():
    levels = np.array([0.5, 2.0, -0.5])
    found = find_family_zeros(lambda x, k: np.cos(x) - levels[k], np.arange(0.1, 6.3, 0.3), 3)
    assert found.member.tolist() == [0, 0, 2, 2]
    assert np.degrees(found.x) == pytest.approx([60, 300, 120, 240])


def test_extrema_and_multiples_of_an_angle():
    turns = find_extrema(np.sin, np.arange(0.0, 9, 0.4))
    assert turns.x == pytest.approx(np.pi * np.array([0.5, 1.5, 2.5]), abs=1e-6)
    assert turns.maximum.tolist() == [True, False, True]
    x, angle = find_angles(lambda x: (200 + 13 * x) % 360, np.arange(0.0, 20), 90)
    assert x == pytest.approx(np.array([70, 160]) / 13, abs=1e-7)
    assert angle.tolist() == [270, 0]


def test_least_squares_gives_the_weighted_mean_and_its_error():
    values, weights = np.array([10.0, 12.0, 11.0, 15.0]), np.array([1, 2, 3, 0.5])
    mean = np.sum(weights * values) / weights.sum()
    error = np.sqrt(np.sum(weights * (values - mean) ** 2) / 3 / weights.sum())
    solution = least_squares(np.ones((4, 1)), values, weights)
    assert solution.unknowns == pytest.approx([mean])
    assert solution.probable_errors == pytest.approx([0.6745 * error], rel=1e-4)


def test_least_squares_refuses_unknowns_that_cannot_be_told_apart():
    with pytest.raises(tg.InputError, match="do not determine"):
        least_squares([[1, 2], [2, 4], [3, 6]], [1, 2, 3])
