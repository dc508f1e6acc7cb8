"""The conformance kit finds each kind of fault, and says what to change."""

import itertools

import numpy as np
import pytest

import tablegen as tg
from tablegen.testing import check_table

N = tg.Column("n", "N", tg.steps(1, 10))
TOO_MANY = tg.Column("n", "N", range(300))
TURNING = (320 + 10.0 * np.arange(10)) % 360
COUNTER = itertools.count()


def figure(*labels):
    return tg.Table(N, tg.Figure(200, 100, labels))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: tg.Table(N, tg.Column("x", "X", [next(COUNTER)] * 10)), "not deterministic: 'x'"),
        (lambda: tg.Table(N, tg.Column("Sine X", "X", range(10))), "lower case with underscores"),
        (lambda: tg.Table(N, tg.Column("x_degrees", "X", range(10))), "in _deg"),
        (lambda: tg.Table(N, tg.Column("x", "X", range(10), tg.Fixed(unit="km"))), "in _km"),
        (
            lambda: tg.Table(N, tg.Column("x_deg", "X", TURNING, tg.Angle(), differences=1)),
            "wrap=True",
        ),
        (
            lambda: tg.Table(
                tg.Column("n", "N", [1, 2, 4, 8]), tg.Column("x", "X", range(4), differences=1)
            ),
            "no even step",
        ),
        (lambda: tg.Table(N.but(differences=1), N.but(key="n_diff1")), "Rename that column"),
        (lambda: tg.Table(N, title="月"), "U\\+6708"),
        (lambda: tg.Table(N, pages=[tg.Page(tg.Part(TOO_MANY))]), "the type is only"),
        (lambda: figure(tg.Label(195, 50, "Outside")), "'Outside' is clipped"),
        (lambda: figure(tg.Label(50, 50, "One"), tg.Label(52, 52, "Two")), "'Two' overlaps 'One'"),
    ],
)
@pytest.mark.filterwarnings("ignore::tablegen.DubiousWarning")
def test_a_fault_is_named_with_its_remedy(make, words):
    @tg.table("faulty", title="Faulty")
    def faulty(options: tg.Options):
        return make()

    with pytest.raises(AssertionError, match=words):
        check_table(faulty)
