"""Bad input, pages and the example volumes."""

import pytest

import tablegen as tg
from support import ROOT, refusal
from tablegen.testing import check_table


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("barker --stop 181", "at least 0 and at most 180"),
        ("barker --convention watson", "gauss, oppolzer"),
        ("barker-inverse --start -1", "at least 0"),
        ("barker-inverse --start 2000", "before its start"),
        ("barker-inverse --argument log-m --stop 1000", "at most 100"),
        ("gauss-abc --stop 1.7", "at least 0 and less than 5/3"),
        ("gauss-y2 --start -0.1", "at least 0"),
        ("gauss-y2 --step 0", "greater than zero"),
        ("gauss-y2 --stop 1e9", "the limit is"),
        ("gauss-xi --stop 1", "at least 0 and less than 1"),
        ("kepler --eccentricity 0.5,1", "at least 0 and less than 1"),
        ("kepler --eccentricity ,", "at least one"),
        ("kepler --eccentricity high", "not a number"),
        ("seidel --stop 87", "at least 0 and at most 86"),
        ("seidel --height 50000", "at most 11000"),
        ("refraction --start -1", "at least 0 and at most 90"),
        ("logarithms --start 0", "greater than 0"),
        ("natural-logarithms --start -1", "greater than 0"),
        ("antilogarithms --stop 101", "at most 100"),
        ("addition-logarithms --start -1", "at least 0"),
        ("log-trig --stop 91", "at least 0 and at most 90"),
        ("log-trig --unit time --stop 7", "at least 0 and at most 6"),
        ("log-trig --unit grades --stop 101", "at least 0 and at most 100"),
        ("log-trig --unit radians", "degrees, time, grades"),
        ("trig --step 0", "greater than zero"),
    ],
)
def test_bad_input_is_refused_with_what_would_do(run, command, words):
    assert words in refusal(run("make", *command.split()))


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("barker", {"start": 178, "places": 20}),
        ("gauss-abc", {"stop": "0.01", "places": 20}),
        ("kepler", {"eccentricity": 0.25, "step": 10}),
        ("log-trig", {"unit": "time", "stop": "5m", "notation": "bar"}),
        ("log-trig", {"unit": "grades", "start": "99.8", "stop": 100}),
        ("trig", {"start": -90, "stop": 270, "step": 15}),
        ("natural-logarithms", {"start": "0.99", "stop": "1.01"}),
    ],
)
def test_unusual_tables_make_sound_pages(name, options):
    assert check_table(name, **options).name == name


def test_the_seven_place_volume_is_valid_and_the_classical_one_is_computed():
    tg.Volume(ROOT / "examples/logarithms.toml")
    book = tg.Volume(ROOT / "examples/classics.toml").book()
    assert {"barker", "gauss-abc", "seidel"} <= {section.table.name for section in book.sections}
