"""Ephemerides from elements, against JPL Horizons, the Minor Planet Center and Skyfield."""

import json
import warnings
from collections import defaultdict
from datetime import datetime

import numpy as np
import pytest

import tablegen as tg
from orbits.oracle import Elements, apart, days_of, degrees, observe, planets
from pages import assert_clean, page_texts
from support import ROOT, read_tsv, reference, refusal, rows

# MPEC 2024-R10.
ENCKE = Elements(0.339450, 0.846983, 11.3392, 334.0148, 187.2837, 8695.0325)
DAY = {"start": "2024-08-16", "stop": "2024-08-16"}
pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DubiousWarning")


def ephemeris(elements=ENCKE, **options):
    return tg.make("orbit-ephemeris", **(elements.options | options))


def column(table, *keys):
    return np.array([[row[key] for row in rows(table)] for key in keys]).squeeze()


def published_errors():
    """The largest differences from the reference places, by object and file of elements."""
    worst = defaultdict(lambda: defaultdict(float))
    for known in read_tsv("modern/small_body_positions.tsv"):
        name, file, time = known["object"], reference(f"modern/{known['elements']}"), known["time"]
        options = {"elements": file, "object": name, "start": time, "stop": time, "scale": "utc"}
        [row] = rows(tg.make("orbit-ephemeris", part="place", two_body=True, **options))
        errors = {
            "place": apart((row["ra_deg"], row["dec_deg"]), (known["ra_deg"], known["dec_deg"]))
        }
        pairs = {"distance_au": "delta_au", "radius_au": "r_au", "magnitude": "mag"}
        for ours, theirs in (pairs | {"elongation_deg": "elongation_deg"}).items():
            errors[ours] = abs(row[ours] - float(known[theirs])) if known[theirs] else 0
        for key, error in errors.items():
            worst[name, file.name][key] = max(worst[name, file.name][key], error)
    return worst


def test_the_published_places_are_met_as_well_as_two_body_motion_can():
    worst = published_errors()
    encke, ceres = worst["2P/Encke", "CometEls-2024.txt"], worst["(1) Ceres", "MPCORB-2025.DAT"]
    hale_bopp = worst["C/1995 O1 (Hale-Bopp)", "CometEls-2020.txt"]
    assert round(max(encke["place"], hale_bopp["place"]), 1) <= 0.8
    assert round(ceres["place"], 1) <= 7.3
    assert round(worst["(1) Ceres", "MPCORB-2020.DAT"]["place"]) <= 364
    assert round(worst["(2) Pallas", "MPCORB-2020.DAT"]["place"]) <= 806
    # The planets move Ceres by some 25,000 km in the nine months to its epoch.
    for body, au in ((encke, 1e-5), (ceres, 2e-4)):
        assert max(body["distance_au"], body["radius_au"]) < au
        assert body["elongation_deg"] * 3600 < body["place"] + 0.5
    assert max(hale_bopp["magnitude"], ceres["magnitude"]) <= 0.04


def test_encke_as_horizons_has_it():
    [row] = rows(ephemeris(**DAY, scale="utc"))
    assert apart((row["ra_deg"], row["dec_deg"]), (329.30474, -15.12338)) < 0.8
    assert (row["distance_au"], row["radius_au"]) == pytest.approx((2.351650, 3.362689), abs=1e-5)
    assert row["elongation_deg"] == pytest.approx(176.1737, abs=0.0003)
    assert "magnitude" not in row


@pytest.mark.parametrize("e", [0, 0.6, 1 - 1e-9, 1, 1 + 1e-9, 3.4])
@pytest.mark.parametrize("year", [1551, 2027, 2648])
def test_every_conic_agrees_with_skyfield_to_the_ends_of_the_ephemeris(e, year):
    elements = Elements(0.7, e, 128.9, 61.0, 37.3, days_of(datetime(year, 7, 3)))
    table = ephemeris(elements, year=year, step="28d")
    seen = observe(elements, [days_of(row["time"]) for row in rows(table)])
    assert apart(column(table, "ra_deg", "dec_deg"), degrees(seen.radec())).max() < 0.001
    assert column(table, "distance_au") == pytest.approx(seen.distance().au, abs=1e-9)
    phase = seen.phase_angle(planets()["sun"]).degrees
    assert column(table, "phase_angle_deg") == pytest.approx(phase, abs=0.001)


@pytest.mark.parametrize("site", [(48.8, 2.3, 60), (-90, 0, 2835), (90, 180, 0)])
def test_apparent_and_topocentric_places_agree_with_skyfield(site):
    options = dict(zip(("lat", "lon", "height"), site, strict=True))
    options |= {"start": "2023-09-20", "stop": "2023-09-22", "step": "7h"}
    plain, apparent = ephemeris(**options), ephemeris(**options, apparent=True)
    seen = observe(ENCKE, [days_of(row["time"]) for row in rows(plain)], site)
    assert apart(column(plain, "ra_deg", "dec_deg"), degrees(seen.radec())).max() < 0.001
    of_date = degrees(seen.apparent().radec("date"))
    assert apart(column(apparent, "ra_deg", "dec_deg"), of_date).max() < 0.001
    altitude, azimuth, _ = seen.apparent().altaz()
    horizontal = column(plain, "azimuth_deg", "altitude_deg")
    assert apart(horizontal, (azimuth.degrees, altitude.degrees)).max() < 1
    assert set(column(plain, "side")) == {"W"}  # A morning comet, a month before perihelion.


@pytest.mark.parametrize(
    ("time", "clock"),
    [
        ("2024-08-16T09:00", {"tz": "Asia/Tokyo"}),
        ("2024-08-16T02:00", {"meridian": 30}),
        ("2024-08-15T12:00", {"astronomical_day": True}),
    ],
)
def test_other_clocks_give_the_place_of_the_same_instant(time, clock):
    here = column(ephemeris(start=time, stop=time, **clock), "ra_deg", "dec_deg")
    assert apart(here, column(ephemeris(**DAY, scale="utc"), "ra_deg", "dec_deg")) < 0.002


def test_exports_have_differences():
    first, second = rows(ephemeris(start="2024-08-16", stop="2024-08-17", h=11.5, k=6))
    for key in ("ra_deg", "dec_deg", "distance_au", "radius_au", "elongation_deg", "magnitude"):
        assert first[f"{key}_diff1"] == pytest.approx(second[key] - first[key], abs=1e-9)


def test_magnitudes_follow_the_two_laws():
    # Horizons has Ceres at 8.161 with H = 3.34 and G = 0.12; the elements are the MPC's for 2025.
    ceres = Elements(2.5464231, 0.0794013, 10.58780, 80.25221, 73.27343, 10055.0336)
    assert column(ephemeris(ceres, **DAY, h=3.34, g=0.12), "magnitude") == pytest.approx(
        8.161, abs=0.01
    )
    # 11.5 + 5 log 2.351650 + 15 log 3.362689
    assert column(ephemeris(**DAY, h=11.5, k=6), "magnitude") == pytest.approx(21.2572, abs=1e-3)


def test_a_minor_planet_lit_from_behind_has_no_magnitude():
    comet = Elements(0.391411, 1.000091, 139.1105, 21.5594, 308.4937, 9036.2408)
    [row] = rows(ephemeris(comet, start="2024-10-09", stop="2024-10-09", h=15))
    assert row["phase_angle_deg"] > 170
    assert row["magnitude"] is None
    assert "outside" in row["note"]


@pytest.mark.parametrize(
    "typed",
    [
        "2023-10-22.5325",
        "2023 10 22,5325",
        "2023 Oct. 22.5325 TT",
        "2023-10-22T12:46:48",
        "JD 2460240.0325",
        2460240.0325,
    ],
)
def test_the_time_of_perihelion_as_people_type_it(typed):
    [row] = rows(ephemeris(**DAY, perihelion=typed), "elements")
    assert days_of(row["perihelion_time"]) == pytest.approx(8695.0325, abs=1e-8)


def test_a_perihelion_before_our_era_is_printed_but_has_no_iso_date(tmp_path):
    table = ephemeris(**DAY, perihelion="JD 1633907.6")
    table.save(tmp_path / "old.xlsx")
    assert "−239\xa0May" in table.notes[0]
    assert rows(table, "elements")[0]["perihelion_time"] is None


def test_the_note_says_two_body_and_a_distant_epoch_is_warned_of():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert "Two-body motion" in ephemeris(**DAY, epoch="2024-09-07", two_body=True).notes[0]
        assert "perturbed by the planets" in ephemeris(**DAY, epoch="2024-09-07").notes[0]
    with pytest.warns(tg.DubiousWarning, match="3.0 years from the epoch") as caught:
        table = ephemeris(**DAY, epoch="2027-08-16", two_body=True)
    assert str(caught[0].message) in table.notes
    with pytest.warns(tg.DubiousWarning, match="from perihelion, and the elements have no epoch"):
        ephemeris(year=2030)


def test_a_close_approach_is_warned_of():
    # The Earth stands at this node, 0.996 au from the Sun, at the equinox of March.
    passing = Elements(0.999, 0.5, 20, 179.7, 0, days_of(datetime(2024, 3, 20, 3)))
    with pytest.warns(tg.DubiousWarning, match="within 0.01 au of the Earth"):
        ephemeris(passing, start="2024-03-19", stop="2024-03-21")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"q": 0}, "q is 0"),
        ({"q": "nan"}, "--q"),
        ({"q": 1e-7}, "speed of light"),
        ({"e": -0.1}, "--e"),
        ({"i": 190}, "0° to 180°"),
        ({"node": 400}, "node is 400°"),
        ({"perihelion": "2023-02-30.5"}, "is not a date"),
        ({"perihelion": "2023-10-22T12:00+02:00"}, "Give it in TT"),
        ({"peri": None, "e": None}, "Give --e, --peri too"),
        (dict.fromkeys(Elements._fields), "There are no elements"),
        ({"elements": "CometEls.txt"}, "given twice"),
        ({"k": 4}, "Give --h too"),
        ({"h": 9, "k": 4, "g": 0.1}, "Give one of them"),
        ({"year": 1400}, "outside"),
    ],
)
def test_bad_options_are_refused(run, change, words):
    given = (ENCKE.options | {"year": 2024} | change).items()
    flags = [f"--{name}={value}" for name, value in given if value is not None]
    assert words in refusal(run("make", "orbit-ephemeris", *flags))


def test_the_example_is_a_comet_ephemeris_fit_to_print(run, tmp_path):
    result = run("build", ROOT / "examples" / "comet.toml", "-o", "comet.pdf", "--paper", "A5")
    assert (result.status, "Warning" in result.err) == (0, False)
    october = next(n for n, text in enumerate(page_texts("comet.pdf")) if "October" in text[:70])
    assert_clean(tmp_path / "comet.pdf", "A5", [october])


def test_a_volumes_site_does_not_make_the_places_topocentric(run, tmp_path):
    volume = (ROOT / "examples" / "comet.toml").read_text("utf-8") + "[site]\nlat = 50\nlon = 5\n"
    (tmp_path / "comet.toml").write_text(volume, "utf-8")
    assert run("build", "comet.toml", "-o", "comet.json").status == 0
    assert "Geocentric" in json.dumps(json.loads((tmp_path / "comet.json").read_text("utf-8")))
