"""Occultations against IOTA's Occult, Souchon's two examples, and a search of the globe."""

from datetime import UTC, datetime, timedelta
from itertools import groupby

import numpy as np
import pytest
from skyfield.api import wgs84
from skyfield.trigonometry import position_angle_of

import tablegen as tg
from nautical import heavens
from support import examples, read_tsv, refusal, rows, souchon
from tablegen import sky
from tablegen.numeric import wrap

PARIS = 2.337222


def star_file(folder, *stars):
    path = folder / "stars.csv"
    path.write_text("name,ra (deg),dec\n" + "".join(f"{n},{a:.7f},{d:.7f}\n" for n, a, d in stars))
    return path


def zeta_arietis(folder):
    """A list with the star whose apparent place the example gives."""
    example = examples("souchon")["occultation-zeta-arietis"]
    tt = sky.days_of(np.array([example["ut"]], "M8[us]"))
    wanted = np.array(
        [15 * example["inputs"]["star_ra_h"], example["inputs"]["star_declination_deg"]]
    )
    place = wanted.copy()
    for _ in range(5):
        seen = sky.load().place(sky.Star("", *place), tt)
        place += wanted - [seen.right_ascension[0], seen.declination[0]]
    return star_file(folder, ("Star", *place))


def seconds_from_modern(found, example, name):
    value = souchon(example, name)
    return (found - value["ut"]).total_seconds() - value["modern_minus_printed"]


def modern(example, name):
    value = souchon(example, name)
    return value["printed"] + value["modern_minus_printed"]


def position_angle(planet, time, lat, lon):
    """From the Moon's centre to a planet, by Skyfield alone, from the north of date."""
    moment = heavens.timescale().from_datetime(time.replace(tzinfo=UTC))
    site = (heavens.kernel()["earth"] + wgs84.latlon(lat, lon)).at(moment)
    targets = (heavens.kernel()[name] for name in ("moon", f"{planet} barycenter"))
    moon, body = (site.observe(target).apparent().radec("date") for target in targets)
    return position_angle_of((moon[1], moon[0]), (body[1], body[0])).degrees


def test_iota_s_predictions_for_six_cities():
    errors = []
    cases = read_tsv("modern/occultations_2024.tsv")
    for (lat, lon), listed in groupby(cases, lambda case: (case["lat"], case["lon"])):
        listed = list(listed)
        stars = {f"HIP {case['hip']}" for case in listed if case["hip"]}
        span = {"start": "2024-01-01", "stop": "2025-02-28"}
        found = rows(tg.make("occultations", **span, lat=lat, lon=lon, star=sorted(stars)), "local")
        for case in listed:
            name = sky.star(f"HIP {case['hip']}").name if case["hip"] else case["object"]
            event = "disappearance" if case["phase"][0] == "D" else "reappearance"
            time = datetime.fromisoformat(case["time"])
            same = [row for row in found if (row["name"], row["event"]) == (name, event)]
            row = min(same, key=lambda row: abs(row["time"] - time))
            errors.append(abs((row["time"] - time).total_seconds()))
            assert errors[-1] <= 22, case
            if case["hip"]:
                assert abs(wrap(row["position_angle_deg"] - float(case["pa_deg"]))) <= 1, case
            else:
                # Five listed angles are up to 8° out: they fit a planet that is held still.
                expected = position_angle(name, row["time"], float(lat), float(lon))
                assert abs(wrap(row["position_angle_deg"] - expected)) < 0.02, case
            assert row["limb"][0].upper() == case["phase"][1], case
    assert len(errors) == 498
    assert np.median(errors) <= 3


def test_iota_s_predictions_for_kambah(tmp_path):
    cases = read_tsv("modern/occultations_kambah.tsv")
    path = tmp_path / "stars.csv"
    lines = [f"{case['star']},{case['ra_hms']},{case['dec_dms']}" for case in cases]
    path.write_text("\n".join(["name,ra,dec", *lines]))
    site = {"lat": "-35 23 49.3", "lon": "149 03 48.9", "height": 582}
    table = tg.make("occultations", start="2007-08-22", stop="2007-08-23", file=path, **site)
    found = {row["name"]: row for row in rows(table, "local") if row["event"] == "disappearance"}
    for case in cases:
        row = found[case["star"]]
        assert abs(row["time"] - datetime.fromisoformat(case["time"])) <= timedelta(seconds=5)
        assert row["position_angle_deg"] == pytest.approx(float(case["pa_deg"]), abs=1)


def test_saturn_from_edinburgh():
    # IOTA's Occult: 03:33.4 at 1° on the bright limb, and 04:09.9 at 290° on the dark.
    table = tg.make("occultations", start="2024-08-21", stop="2024-08-21", lat=56.0, lon=-3.2)
    into, out = rows(table, "local")
    assert (into["name"], into["limb"], out["limb"]) == ("Saturn", "bright", "dark")
    assert abs(into["time"] - datetime(2024, 8, 21, 3, 33, 24)) < timedelta(seconds=22)
    assert abs(out["time"] - datetime(2024, 8, 21, 4, 9, 54)) < timedelta(seconds=22)
    for row in (into, out):
        expected = position_angle("saturn", row["time"], 56.0, -3.2)
        assert abs(wrap(row["position_angle_deg"] - expected)) < 0.02


def test_visible_keeps_those_in_a_dark_sky(run):
    site = {"start": "2027-03-01", "stop": "2027-08-31", "lat": 55.95, "lon": -3.19}
    every = rows(tg.make("occultations", **site), "local")
    kept = rows(tg.make("occultations", **site, visible=True))
    assert kept == [r for r in every if r["altitude_deg"] >= 5 and r["sun_altitude_deg"] <= -6]
    assert 0 < len(kept) < len(every)
    assert "--lat" in refusal(run("make", "occultations", "--visible"))


@pytest.mark.parametrize(
    ("name", "date"),
    [("occultation-zeta-arietis", "1881-01-09"), ("occultation-27-tauri", "1875-10-16")],
)
def test_souchon_s_contacts(name, date, tmp_path):
    inputs = examples("souchon")[name]["inputs"]
    table = tg.make(
        "occultations",
        start=date,
        stop=np.datetime64(date).item() + timedelta(days=1),
        lat=inputs["latitude_deg"],
        lon=PARIS + inputs.get("longitude_east_of_paris_deg", 0),
        **({"star": "Atlas"} if "tauri" in name else {"file": zeta_arietis(tmp_path)}),
    )
    (elements,) = rows(table)
    assert abs(seconds_from_modern(elements["time"], name, "conjunction_in_ra")) <= 0.6
    for row, contact in zip(rows(table, "local"), ("immersion", "emersion"), strict=True):
        assert abs(seconds_from_modern(row["time"], name, contact)) <= 0.6
        pole_angle = 180 - row["position_angle_deg"]
        assert abs(wrap(pole_angle - modern(name, f"{contact}_pole_angle"))) < 0.1


def test_souchon_s_elements_for_27_tauri():
    name = "occultation-27-tauri"
    table = tg.make(
        "occultations", start="1875-10-17", stop="1875-10-17", meridian="paris", star="Atlas"
    )
    (row,) = rows(table)
    assert row["hour_angle_deg"] == pytest.approx(modern(name, "hour_angle_at_paris"), abs=0.01)
    for key, his in (("y_radii", "q"), ("x_radii_per_h", "p_prime"), ("y_radii_per_h", "q_prime")):
        assert row[key] == pytest.approx(modern(name, his), abs=1e-4)


def test_souchon_s_limits_for_zeta_arietis(tmp_path):
    name = "occultation-zeta-arietis"
    path = zeta_arietis(tmp_path)
    (row,) = rows(tg.make("occultations", start="1881-01-09", stop="1881-01-09", file=path))
    # He takes the Earth for a sphere, on which latitudes are less by up to 0.2°.
    assert row["north_limit_deg"] == pytest.approx(souchon(name, "north_limit")["printed"], abs=0.2)
    assert row["south_limit_deg"] == pytest.approx(souchon(name, "south_limit")["printed"], abs=0.2)


def test_the_limits_are_those_that_a_search_of_the_globe_finds():
    found = rows(tg.make("occultations", start="2027-01-01", stop="2027-01-31"))
    stars = [row for row in found if row["name"].lower() not in sky.PLANETS]
    assert len(stars) >= 4
    latitude, longitude = np.radians(np.mgrid[-90:90.1:0.5, 0:360:0.5].reshape(2, -1))
    up = np.array(
        [
            np.cos(latitude) * np.cos(longitude),
            np.cos(latitude) * np.sin(longitude),
            np.sin(latitude),
        ]
    )
    squashed = (1 - sky.EARTH_FLATTENING) ** 2
    ground = up * [[1], [1], [squashed]] / np.sqrt(1 - (1 - squashed) * up[2] ** 2)
    for row in stars:
        middle = sky.days_of(np.array([row["time"]], "M8[us]"))
        moon = sky.load().place("moon", middle + np.linspace(-0.15, 0.15, 200)).xyz
        star = sky.load().place(sky.star(row["name"]), middle).xyz[:, 0]
        star = star / np.linalg.norm(star)
        # Every longitude is searched, so the Earth need not turn.
        moon = moon * sky.AU_KM / sky.EARTH_RADIUS_KM
        moon, flat = (v - np.outer(star, star @ v) for v in (moon, ground))
        way = np.cross(star, moon[:, -1] - moon[:, 0])
        way /= np.linalg.norm(way)
        offset = (way @ moon)[np.argmin(np.linalg.norm(moon, axis=0))]
        hidden = (np.abs(way @ flat - offset) < 0.2724) & (star @ up > 0)
        assert np.degrees(latitude[hidden].max()) == pytest.approx(row["north_limit_deg"], abs=0.75)
        assert np.degrees(latitude[hidden].min()) == pytest.approx(row["south_limit_deg"], abs=0.75)


def test_a_span_with_none_says_so(run):
    result = run(
        "make", "occultations", "--start", "2027-01-04", "--stop", "2027-01-04", "--star", "Vega"
    )
    assert "The Moon occults none of these stars" in result.out
