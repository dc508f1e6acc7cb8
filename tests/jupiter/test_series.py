"""The satellites' places, against NASA/JPL's."""

from importlib import resources

import numpy as np
import pytest

import tablegen as tg
from support import read_tsv
from tablegen.sky import J2000_JD, galilean, length

SERIES = galilean.shipped()


def jpl(name, satellite, *keys):
    found = [row for row in read_tsv(f"jupiter/{name}.tsv") if row["sat"] == str(satellite)]
    jd, *columns = np.array([[row[key] for row in found] for key in ("jd_tdb", *keys)], float)
    return jd - J2000_JD, np.array(columns)


@pytest.mark.parametrize("satellite", galilean.NAMES)
def test_along_track_error_against_jup365(satellite):
    keys = ("x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")
    tt, states = jpl("jpl_vectors_1955_2044", satellite, *keys)
    miss, velocity = SERIES.position(satellite, tt) - states[:3], states[3:]
    seconds = (miss * velocity).sum(axis=0) / length(velocity) ** 2
    assert len(tt) == 3287
    assert round(np.sqrt(np.mean(seconds**2)), 3) <= (0.033, 0.047, 0.058, 0.089)[satellite - 1]
    assert round(np.abs(seconds).max(), 2) <= 0.32


@pytest.mark.parametrize("satellite", galilean.NAMES)
def test_jup310_which_was_not_fitted(satellite):
    tt, places = jpl("jpl_jup310_2015_2021", satellite, "x_km", "y_km", "z_km")
    assert round(length(SERIES.position(satellite, tt) - places).max(), 1) <= 3.1


@pytest.mark.parametrize(
    ("satellite", "km"),
    [
        (1, (406439.11, 95682.99, 52490.04)),
        (2, (655344.67, -155765.62, -65116.71)),
        (3, (507175.87, 849266.80, 408197.54)),
    ],
)
def test_quoted_from_jpl_horizons(satellite, km):
    place = SERIES.position(satellite, np.array([2435115.0 - J2000_JD]))
    assert place[:, 0] == pytest.approx(km, abs=2)


def test_check_values_in_the_head_of_the_file():
    text = resources.files(galilean).joinpath("series.tsv").read_text("utf-8")
    checks = [line.split()[2:] for line in text.splitlines() if line.startswith("# check:")]
    assert len(checks) == 4
    for jd, satellite, *km in checks:
        place = SERIES.position(int(satellite), np.array([float(jd) - J2000_JD]))
        assert place[:, 0] == pytest.approx(list(map(float, km)), abs=0.01)


def test_laplace_relation_holds_through_the_whole_range():
    tt = np.linspace(-164_000, 237_000, 500)
    io, europa, ganymede = (SERIES.mean_longitude(satellite, tt) for satellite in (1, 2, 3))
    assert np.degrees(io - 3 * europa + 2 * ganymede) % 360 == pytest.approx(180, abs=0.5)


@pytest.mark.parametrize("span", [(-170_000, -169_000), (237_000, 238_000)])
def test_dates_beyond_the_series_are_refused(span):
    with pytest.raises(tg.InputError, match="covers 1550-01-01 to 2650-01-24"):
        galilean.eclipses(tg.sky.load(), *span)


@pytest.mark.parametrize(
    ("first", "last", "words"),
    [
        (1931, 2068, "half a second"),
        (1930, 1930, "half a minute"),
        (2069, 2069, "half a minute"),
        (1700, 2000, "about a minute"),
        (2000, 2300, "2 minutes"),
    ],
)
def test_the_note_gives_the_worst_accuracy_of_a_span(first, last, words):
    span = tg.sky.days_of(np.array([str(first), str(last + 1)], "datetime64[us]"))
    assert words in galilean.accuracy(*span)
