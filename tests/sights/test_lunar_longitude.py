"""Lunars that a perfect sextant would give, computed with Skyfield, against the true place."""

from datetime import datetime, timedelta

import numpy as np
import pytest

import tablegen as tg
from sights import sextant
from support import refusal, rows

CASES = [
    ("sun", datetime(2027, 3, 15, 17, 8, 20), 38.0, -30.0, False),
    ("sun", datetime(2027, 3, 15, 19, 10), 38.0, -30.0, False),  # The Sun is 9° high.
    ("regulus", datetime(2027, 3, 18, 9, 30), -40.0, 179.5, True),
    ("jupiter", datetime(2027, 3, 24, 1, 0), 50.0, -5.0, True),
    ("aldebaran", datetime(1805, 11, 1, 20, 0), -20.0, 57.0, False),
]


@pytest.mark.filterwarnings("ignore:Both bodies are near the meridian")
@pytest.mark.parametrize("measured", [True, False], ids=["altitudes", "reckoning"])
@pytest.mark.parametrize(("body", "time", "lat", "lon", "far"), CASES)
def test_the_true_time_and_longitude_come_back(body, time, lat, lon, far, measured):
    fast = timedelta(minutes=25)
    options = {"lon": lon - fast / timedelta(minutes=4)}
    if measured:
        options = {
            "moon_altitude": sextant.reading("moon", time, lat, lon, "upper", eye=5, error=1.2),
            "body_altitude": sextant.reading(body, time, lat, lon, "lower", eye=5, error=1.2),
            "moon_limb": "upper",
            "height_of_eye": 5,
        }
    table = tg.make(
        "lunar-longitude",
        distance=sextant.lunar(body, time, lat, lon, far) + 1.2 / 60,
        index_error=1.2,
        body=body,
        limb="far" if far else "near",
        time=time + fast,
        lat=lat,
        **options,
        **sextant.CLOCK,
    )
    (found,) = rows(table)
    centre = sextant.kernel()["earth"].at(sextant.at(time))
    moon, other = (centre.observe(sextant.target(each)).apparent() for each in ("moon", body))
    assert found["distance_deg"] == pytest.approx(
        moon.separation_from(other).degrees, abs=0.5 / 3600
    )
    assert abs(table["time"][0] - time) < timedelta(seconds=1)
    assert found["watch_error_s"] == pytest.approx(1500, abs=1)
    assert found["lon_deg"] == pytest.approx(lon, abs=0.25 / 60)

    # Borda's result is that of the plain law of cosines, with the angle at the zenith kept.
    (work,) = rows(table, "clearing")
    h, true = (
        np.radians([work[f"{b}_{kind}_deg"] for b in ("moon", "body")])
        for kind in ("apparent", "true")
    )
    zenith = (np.cos(np.radians(work["apparent_deg"])) - np.sin(h).prod()) / np.cos(h).prod()
    expected = np.arccos(np.sin(true).prod() + np.cos(true).prod() * zenith)
    assert work["borda_deg"] == pytest.approx(np.degrees(expected), abs=1e-9)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"--lon": None}, "local time is needed"),
        ({"--moon-altitude": 50}, "or neither"),
        ({"--distance": 70}, "within 12 hours"),
        ({"--distance": 150}, "cannot be"),
        ({"--lon": 150}, "below the horizon"),
        ({"--body": "moon"}, "Give the Sun"),
        ({"--body": "Regulas"}, "Regulus"),
        ({"--time": "2027-03-15"}, "time of day"),
    ],
)
def test_bad_input_is_refused(run, changes, words):
    given = {"--distance": 90.36, "--time": "2027-03-15T17:05", "--lat": 38, "--lon": -30} | changes
    arguments = [each for pair in given.items() if pair[1] is not None for each in pair]
    assert words in refusal(run("make", "lunar-longitude", *arguments))
