"""Least squares: Glasenapp's printed equations, and series into which the answer was put."""

import tomllib

import numpy as np
import pytest

import tablegen as tg
from glasenapp.timing import (
    EXAMPLE,
    PULKOVO_CLOCK,
    delayed,
    distances,
    faultless,
    reduced,
    solved,
    write,
)
from support import reference, refusal
from tablegen.numeric import least_squares
from tablegen_glasenapp.equations import Estimate, weighted_mean

# The astronomical unit (IAU, 2012) over the speed of light.
LIGHT_TIME = 149_597_870_700 / 299_792_458


def paper(kind):
    return tomllib.loads(reference("glasenapp/examples.toml").read_text())[kind]


@pytest.fixture(scope="module")
def paris(tmp_path_factory):
    return faultless(tmp_path_factory.mktemp("paris"))


@pytest.mark.parametrize(
    ("matrix", "constants", "printed"),
    [
        (
            [[126.9, 259.3, 8227], [259.3, 8227, 35467], [8227, 35467, 923395]],
            [1718.1, 1706, 85480],
            [-17.76, 0.0832, 0.06245],
        ),
        (
            [[140.5, 455.6, 12239], [455.6, 12239, 55150], [12239, 55150, 1558741]],
            [-2111.8, -9823, -196478],
            [12.69, 0.2512, 0.01753],
        ),
    ],
)
def test_the_printed_normal_equations_give_the_printed_solutions(matrix, constants, printed):
    # Stoyanoff (1903), chapter IV; to a unit of the last printed place.
    unknowns = least_squares(matrix, -np.array(constants)).unknowns
    assert (np.abs(unknowns - printed) < [1e-2, 1e-4, 1e-5]).all()


def test_the_printed_series_give_the_recomputed_equations_and_probable_errors():
    for series in paper("series"):
        epoch, c_minus_o, weight = np.array(series["rows"]).T
        solution = least_squares(np.vander(epoch - 1861, 3, increasing=True), -c_minus_o, weight)
        expected = series["computed"]
        assert solution.normal_matrix == pytest.approx(np.array(expected["matrix"]), abs=0.051)
        assert -solution.normal_sides == pytest.approx(expected["constant"], abs=0.051)
        assert solution.unknowns == pytest.approx(expected["solution"], rel=3e-4)
        assert solution.probable_errors == pytest.approx(expected["probable_error"], abs=1e-4)


def test_the_printed_weighted_means():
    for mean in paper("weighted_mean"):
        pairs = zip(mean["input"]["value"], mean["input"]["probable_error"], strict=True)
        found = weighted_mean([Estimate("", "", value, error, 1) for value, error in pairs])
        expected = mean["computed"]["mean"], mean["computed"]["probable_error"]
        assert (found.value, found.error) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("weight", [-1, np.nan, np.inf])
def test_least_squares_refuses_a_weight_that_means_nothing(weight):
    with pytest.raises(tg.InputError, match="weight"):
        least_squares([[1], [1]], [1, 2], [1, weight])


@pytest.mark.parametrize("light_time", [493.2, 500.84])
def test_a_synthetic_series_returns_the_light_time_that_was_put_in(paris, tmp_path, light_time):
    shadow = np.array([-30 if record["event"] == "EC.D" else 12 for record in paris])
    records = delayed(paris, shadow + (light_time - LIGHT_TIME) * distances(paris))
    found = solved(write(tmp_path / "s.csv", records), solve="light-time")
    for events in ("disappearances", "reappearances", "all"):
        assert found[events, "light time"][0] == pytest.approx(light_time, abs=0.0007)
    assert found["disappearances", "x"][0] == pytest.approx(-30, abs=0.05)
    assert found["reappearances", "x"][0] == pytest.approx(12, abs=0.05)


def test_weights_and_probable_errors_follow_the_noise(paris, tmp_path):
    sigma = np.resize([2.0, 2.0, 20.0], len(paris))
    noise = np.random.default_rng(1874).normal(0, sigma)
    records = delayed(paris, noise + (493.2 - LIGHT_TIME) * distances(paris))
    records = [record | {"weight": 4 / s**2} for record, s in zip(records, sigma, strict=True)]
    path = write(tmp_path / "s.csv", records)
    found = solved(path, solve="light-time")
    value, error = found["all", "light time"]
    assert abs(value - 493.2) < 4 * error < 3
    assert found["reappearances", "one timing"][1] == pytest.approx(0.6745 * 2, rel=0.3)
    normal = reduced(path, "normal-equations", solve="light-time")[:3]
    matrix = [[row[f"coefficient{n}"] for n in (1, 2, 3)] for row in normal]
    unknowns = np.linalg.solve(matrix, [row["right_side_s"] for row in normal])
    assert unknowns == pytest.approx([found["disappearances", name][0] for name in "xyz"])


def test_a_timing_of_no_weight_keeps_its_residual_and_changes_nothing(paris, tmp_path):
    records = [record | {"weight": 1} for record in paris]
    records[0] = delayed(records[:1], 300)[0] | {"weight": 0}
    found = reduced(write(tmp_path / "s.csv", records), solve="light-time")
    assert [row["residual_s"] for row in found[:2]] == pytest.approx([300, 0], abs=0.01)


def test_a_kind_with_too_few_eclipses_is_left_out_with_a_warning(paris, tmp_path):
    records = [r for r in paris if r["event"] == "EC.R"]
    records.append(next(r for r in paris if r["event"] == "EC.D"))
    with pytest.warns(tg.DubiousWarning, match="disappearances are of fewer than 4"):
        found = reduced(write(tmp_path / "s.csv", records), solve="light-time")
    assert found[-1]["residual_s"] is None


@pytest.mark.parametrize("clock", [{"local_time": True}, {"meridian": -5}])
def test_a_longitude_from_one_site(paris, tmp_path, clock):
    shadow = np.array([-9 if record["event"] == "EC.D" else 9 for record in paris])
    records = delayed(paris, shadow + 240 * 2.5)
    found = solved(write(tmp_path / "s.csv", records), solve="longitude", **clock)
    # The timings are in UTC, which kept within 0.2 s of mean time in these years.
    assert found["all", "longitude"][0] == pytest.approx(600, abs=0.2)
    assert found["all", "h"][0] == pytest.approx(9, abs=0.05)


def test_a_longitude_from_one_kind_of_event_is_dubious(paris, tmp_path):
    records = delayed([record for record in paris if record["event"] == "EC.D"], 564)
    with pytest.warns(tg.DubiousWarning, match="size of the shadow"):
        found = solved(write(tmp_path / "s.csv", records), solve="longitude", local_time=True)
    assert found["all", "longitude"][0] == pytest.approx(564, abs=0.2)


def test_a_station_against_another_is_free_of_the_errors_that_they_share(paris, tmp_path):
    leiden = faultless(tmp_path, 52.16, 4.4, "Leiden")
    records = delayed(paris, 240 * 2.35 + 40) + delayed(leiden, 1076.2 + 40)
    path = write(tmp_path / "s.csv", records)
    table = tg.make(
        "eclipse-reduction", file=path, solve="longitude", station="leiden", local_time=True
    )
    assert "0ʰ 17ᵐ 56.2ˢ ± 0.0ˢ, or 4°\u200929′\u200903″\u00a0E" in table.part("solution").notes[0]
    with pytest.raises(tg.InputError, match=r"Name one with --station.*Paris, Leiden"):
        reduced(path, solve="longitude", local_time=True)
    with pytest.raises(tg.InputError, match="Did you mean 'Leiden'"):
        reduced(path, solve="longitude", local_time=True, station="Leyden")


def test_civil_time_gives_no_longitude(paris, tmp_path):
    records = [record | {"time": f"{record['time']}Z"} for record in paris[:5]]
    with pytest.raises(tg.InputError, match="line 2: a time with Z"):
        solved(write(tmp_path / "s.csv", records), solve="longitude", local_time=True)


def test_two_eclipses_do_not_give_a_light_time():
    with pytest.raises(tg.InputError, match="at least 4 eclipses"):
        reduced(EXAMPLE, solve="light-time", **PULKOVO_CLOCK)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--solve", "longitude"], "Give --local-time"),
        (["--station", "Pulkovo"], "Give --solve longitude"),
        (["--local-time", "--tz", "UTC+2"], "Drop --tz"),
    ],
)
def test_options_that_do_not_go_together(run, arguments, words):
    assert words in refusal(run("make", "eclipse-reduction", "--file", EXAMPLE, *arguments))
