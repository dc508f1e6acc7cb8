"""The sight reduction tables against Pub. 229, mpmath and ERFA; the selected stars against USNO."""

import re
import tomllib

import erfa
import mpmath
import numpy as np
import pdfplumber
import pytest

import tablegen as tg
from support import ROOT, read_tsv, refusal, rows
from tablegen_sights import triangle


def entries(**options):
    found = rows(tg.make("sight-reduction", **options))
    return {(row["lat_deg"], row["dec_deg"], row["lha_deg"]): row for row in found}


def printed(row):
    return round(600 * row["hc_deg"]), round(10 * row["d_arcmin"]), round(10 * row["z_deg"])


def test_quoted_from_pub_229():
    found = entries(lat="8-15", lha="1,359")
    for lha in (1, 359):
        assert printed(found[8, 0, lha]) == (81 * 600 + 563, 595, 1729)
        assert printed(found[8, 8, lha]) == (89 * 600 + 6, -250, 899)
        assert (found[8, 4, lha]["dot"], found[8, 5, lha]["dot"]) == (False, True)


def test_a_page_of_pub_229():
    found = entries(lat="8-15", lha=1)
    for case in read_tsv("observing/pub229.tsv"):
        row = found[int(case["lat"]), int(case["dec"]), 1]
        hc = 60 * int(case["hc_deg"]) + float(case["hc_min"])
        assert printed(row) == tuple(round(10 * float(each)) for each in (hc, case["d"], case["z"]))
        assert row["dot"] == (case["dot"] == "1")


def test_every_body_above_the_horizon_has_erfa_s_angles():
    latitudes, hour_angles = [0, 1, 37, 60, 89], [0, 17, 90, 133, 180, 301]
    found = entries(lat=latitudes, lha=hour_angles)
    grid = np.reshape(np.meshgrid(latitudes, range(-90, 91), hour_angles), (3, -1))
    azimuths, altitudes = np.degrees(erfa.hd2ae(*np.radians(grid[::-1])))
    for key, azimuth, altitude in zip(
        map(tuple, grid.T.tolist()), azimuths, altitudes, strict=True
    ):
        assert (key in found) == (round(600 * altitude) >= 0)
        if row := found.get(key):
            assert printed(row | {"z_deg": 0})[0] == round(600 * altitude)
            if altitude > 89.999:
                assert row["z_deg"] is None
            else:
                assert printed(row)[2] == round(10 * min(azimuth, 360 - azimuth))
            onward = found.get((key[0], key[1] + (1 if key[1] >= 0 else -1), key[2]))
            assert not onward or round(600 * (onward["hc_deg"] - row["hc_deg"])) == round(
                10 * row["d_arcmin"]
            )


def test_ball_arithmetic_gives_what_floats_and_mpmath_do(monkeypatch):
    quick = triangle.entries([37], [17], contrary=True)
    monkeypatch.setattr(triangle, "_CLOSE_TO_A_HALF", 0.49)
    assert np.array_equal(triangle.entries([37], [17], contrary=True), quick)
    with mpmath.workdps(30):
        lat, lha = mpmath.radians(37), mpmath.radians(17)
        for dec, count in enumerate(quick.altitude.ravel()):
            d = mpmath.radians(-dec)
            sine = mpmath.sin(lat) * mpmath.sin(d) + mpmath.cos(lat) * mpmath.cos(d) * mpmath.cos(
                lha
            )
            assert count == mpmath.nint(600 * mpmath.degrees(mpmath.asin(sine)))


def test_interpolating_by_the_printed_rules_gives_the_altitude():
    table = tg.make("sight-reduction", lat="20,50", lha="5,12,40,75")
    parts = rows(table, "interpolation")
    second = {
        (r["increment_arcmin"], r["double_second_arcmin"]): r["correction_arcmin"]
        for r in rows(table, "second-differences")
    }
    found, random, errors = rows(table), np.random.default_rng(229), []
    for before, row, after in zip(found, found[1:], found[2:], strict=False):
        if not (
            abs(row["dec_deg"]) > 1
            and abs(after["dec_deg"] - before["dec_deg"]) == 2
            and row["hc_deg"] < 86
        ):
            continue
        tenths, d = int(random.integers(600)), round(10 * abs(row["d_arcmin"]))
        change = parts[tenths].get(f"tens_{min(d // 100, 5) * 10}_arcmin", 0)
        change += parts[tenths // 10 * 10 + d % 10][f"units_{d // 10 % 10}_arcmin"]
        minutes = float(60 * row["hc_deg"] + change * np.sign(row["d_arcmin"]))
        if row["dot"]:
            double = float(abs(after["d_arcmin"] - before["d_arcmin"]))
            nearest = min(second, key=lambda k: abs(k[0] - tenths / 10) + abs(k[1] - double))
            minutes += float(second[nearest])
        dec = np.sign(row["dec_deg"]) * (abs(row["dec_deg"]) + tenths / 600)
        true = erfa.hd2ae(*np.radians(np.array([row["lha_deg"], dec, row["lat_deg"]], float)))[1]
        errors.append(minutes - 60 * np.degrees(true))
    assert len(errors) > 900
    assert np.abs(errors).max() < 0.3


def test_the_right_page_has_contrary_names_and_then_the_far_hour_angles(run):
    run(
        "make",
        "sight-reduction",
        "--lat",
        "48-51",
        "--lha",
        128,
        "--part",
        "altitudes",
        "-o",
        "t.pdf",
    )
    with pdfplumber.open("t.pdf") as document:
        contrary = document.pages[1].extract_text()
    assert "Contrary name: LHA 52°, 308°. Marked s, same name: LHA 128°, 232°" in contrary
    lines = [line for line in contrary.splitlines() if re.match(r"(10|70) \d", line)]
    for line, dec, lha in zip(lines, (-10, 70), (52, 128), strict=True):
        hc, d, z = printed(entries(lat=48, lha=lha)[48, dec, lha])
        figures = f"{abs(dec)}{hc // 600}{hc % 600 / 10:04.1f}{d / 10:+.1f}{z / 10:.1f}"
        assert re.sub(r"\s", "", line).startswith(figures.replace("-", "−") + "s" * (dec > 0))


@pytest.mark.parametrize(
    ("lat", "expected"),
    [("30-32S", [30, 31, 32]), ("-1..1", [0, 1]), (51.6, [52]), ("40 to 41,50", [40, 41, 50])],
)
def test_bands_as_people_write_them(lat, expected):
    assert sorted({key[0] for key in entries(lat=lat, lha=30)}) == expected


@pytest.mark.parametrize(
    "arguments", [["--lat", 91], ["--lat", "1-2-3"], ["--lha", "x"], ["--lha", "5-"]]
)
def test_bad_bands_are_refused(run, arguments):
    assert arguments[0] in refusal(run("make", "sight-reduction", *arguments))


@pytest.fixture(scope="module")
def selected():
    return rows(tg.make("selected-stars", lat=[-55, 0, 40, 90], year=2026))


def test_selected_stars_have_usno_s_altitudes(selected):
    # USNO's GHA and declination for 2026-10-01 01:30 UT1, when Aries's GHA is 32.306285°.
    usno = {
        "Alpheratz": (29.855418, 29.241281),
        "Altair": (94.280901, 8.942169),
        "Capella": (312.633617, 46.022576),
        "Fomalhaut": (47.516728, -29.478775),
        "Vega": (112.844018, 38.812938),
    }
    own = [row for row in selected if row["star"] in usno]
    assert {row["star"] for row in own} == set(usno)
    for row in own:
        gha, dec = usno[row["star"]]
        angles = np.radians([gha - 32.306285 + row["lha_deg"], dec, float(row["lat_deg"])])
        azimuth, altitude = np.degrees(erfa.hd2ae(*angles))
        assert row["hc_deg"] == pytest.approx(altitude, abs=1 / 60)
        assert abs((row["zn_deg"] - azimuth + 180) % 360 - 180) < 0.1


def test_there_are_always_seven_well_spread_stars_and_three_best(selected):
    assert len(selected) == 4 * 360 * 7
    altitude, azimuth, best = (
        np.reshape([row[key] for row in selected], (-1, 7)) for key in ("hc_deg", "zn_deg", "best")
    )
    assert 8 < altitude.min() < altitude.max() < 82
    assert np.mean((altitude > 15) & (altitude < 65)) > 0.9
    for bearings, widest in ((azimuth, 135), (azimuth[best].reshape(-1, 3), 180)):
        ordered = np.sort(bearings)
        assert np.diff(ordered, append=ordered[:, :1] + 360).max() < widest


def test_the_worked_example_of_the_template():
    text = tomllib.loads((ROOT / "examples/sight-reduction.toml").read_text("utf-8"))["section"][0][
        "text"
    ]
    hc, d, z = printed(entries(lat=50, lha=308)[50, 17, 308])
    altitude = np.degrees(erfa.hd2ae(*np.radians([308, 17 + 52.7 / 60, 50]))[1])
    assert (
        f"Hc is {hc // 600}° {hc % 600 / 10:04.1f}′, d is {d / 10:+}′ and Z is {z / 10}°"
        in " ".join(text.split())
    )
    assert float(re.search(r"makes Hc 37°\s(.{4})′", text)[1]) == pytest.approx(
        60 * (altitude - 37), abs=0.1
    )
