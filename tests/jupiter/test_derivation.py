"""The tool that derives the series, on spans short enough for a test."""

import shutil

import numpy as np
import pytest

from support import reference
from tablegen.sky import J2000_JD, galilean, length
from tools.galilean import early, fitting
from tools.galilean.__main__ import main
from tools.galilean.files import State, Vectors, read_series
from tools.galilean.frequencies import analyse
from tools.galilean.integration import integrate

compiled = pytest.mark.skipif(not shutil.which("cc"), reason="no C compiler")
SHIPPED = galilean.shipped()
HEADER = "jd_tdb\tsat\tx_km\ty_km\tz_km\n"


def vectors_text(tt, positions):
    return HEADER + "".join(
        "\t".join(map(str, [day + J2000_JD, satellite, *xyz])) + "\n"
        for day, places in zip(tt, positions, strict=True)
        for satellite, xyz in enumerate(places, 1)
    )


def shipped_places(tt):
    return np.transpose([SHIPPED.position(number, tt) for number in galilean.NAMES], (2, 0, 1))


@compiled
def test_the_integration_meets_jup365():
    vectors = Vectors.read(reference("jupiter/jpl_vectors_1955_2044.tsv"))
    misses = fitting.misses(State.read(), vectors)
    assert np.sqrt(np.mean(misses**2, axis=(0, 2))).max() < 0.15


@compiled
def test_the_shipped_series_follows_the_integration():
    orbits = integrate(State.read(), -3000, 3000, 12.5)
    assert np.linalg.norm(shipped_places(orbits.tt) - orbits.positions, axis=2).max() < 4


@compiled
def test_derive_writes_a_series_that_follows_the_orbits(tmp_path):
    path = tmp_path / "series.tsv"
    assert main(["derive", "--years", "1999", "2001", "--floor", "20", "-o", str(path)]) == 0
    series, tt = galilean.Series.parse(path.read_text("utf-8")), np.linspace(-360, 360, 300)
    assert read_series(path).terms == series.terms
    for satellite in galilean.NAMES:
        miss = length(series.position(satellite, tt) - SHIPPED.position(satellite, tt))
        # Each of four elements leaves out several terms of under 20 km.
        assert np.sqrt(np.mean(miss**2)) < 100


@compiled
def test_fit_brings_a_disturbed_state_back(tmp_path):
    true = State.read()
    orbits = integrate(true, -20, 20, 2)
    paths = [tmp_path / name for name in ("vectors.tsv", "start.tsv", "fitted.tsv")]
    start = true.with_values(true.values + 2 * (np.arange(len(true.values)) == 0))
    paths[0].write_text(vectors_text(orbits.tt, orbits.positions))
    paths[1].write_text(start.text())
    assert main(["fit", str(paths[0]), "--state", str(paths[1]), "-o", str(paths[2])]) == 0
    vectors = Vectors.read(paths[0])
    assert np.abs(fitting.misses(start, vectors)).max() > 100
    assert np.abs(fitting.misses(State.read(paths[2]), vectors)).max() < 0.3


def test_frequency_analysis_returns_the_waves_put_in():
    t = np.arange(-2000, 2000) * 0.5
    y = 3 + 0.01 * t + 2 * np.cos(0.7 * t + 1) + 0.05 * np.cos(0.73 * t)
    found = analyse(t, y, floor=1e-3, degree=1)
    assert found.polynomial == pytest.approx([3, 0.01], rel=1e-5)
    assert found.rates == pytest.approx([0.7, 0.73], abs=1e-7)
    assert found.amplitudes == pytest.approx([2 * np.exp(1j), 0.05], abs=1e-5)


def test_the_old_timings_give_the_shipped_early_terms():
    timings = early.Timings.read(reference("jupiter/observed_1671_1769.tsv"))
    plain = galilean.Series(term for term in SHIPPED.terms if term.element != "early")
    lead, error = early.lead_of_io(plain, timings)
    assert (round(lead), round(error)) == (34, 3)
    found = [term.amplitude for term in early.early_terms(plain, State.read(), lead)]
    shipped = [term.amplitude for term in SHIPPED.terms if term.element == "early"]
    assert found == pytest.approx(shipped, rel=0.001)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_compare_measures_a_lead_along_the_orbit(tmp_path, capsys, encoding):
    tt, path = np.arange(5.0), tmp_path / "vectors.tsv"
    path.write_text(vectors_text(tt, shipped_places(tt + 2 / 86_400)), encoding, newline="\r\n")
    assert main(["compare", str(path)]) == 0
    assert capsys.readouterr().out.count("2.000 s rms") == 4


@pytest.mark.parametrize(
    ("text", "arguments", "message"),
    [
        ("", "compare absent.tsv", "Cannot read absent.tsv"),
        ("", "compare given.tsv", "needs rows under the tab-separated headings"),
        (HEADER + "2451545\t1\t0\t0\tnan\n", "compare given.tsv", "Give numbers in"),
        (HEADER + "2451545\t1\t0\t0\n", "compare given.tsv", "Give numbers in"),
        (HEADER + "2451545\t1\t0\t0\t0\n", "fit given.tsv -o out", "each of the satellites"),
        (vectors_text([3e5], np.ones((1, 4, 3))), "compare given.tsv", "covers 1550"),
        (vectors_text([0.001], np.ones((1, 4, 3))), "fit given.tsv -o out", "multiples of 1/80"),
        ("name\nx1\n", "derive --state given.tsv -o out", "needs the rows of state.tsv"),
        ("", "derive --years 2001 1999 -o out", "in order"),
        ("", "derive -o absent/out", "there is no folder"),
    ],
)
def test_bad_input(tmp_path, monkeypatch, capsys, text, arguments, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "given.tsv").write_text(text)
    assert main(arguments.split()) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
