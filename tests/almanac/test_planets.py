"""The planets against JPL Horizons, the USNO, PyEphem and Souchon."""

from datetime import datetime
from itertools import groupby
from math import degrees, log10

import ephem
import erfa
import numpy as np
import pytest

import tablegen as tg
from almanac.compare import (
    PARIS,
    arcseconds,
    assert_as_souchon,
    at,
    from_published,
    largest,
    paris_date,
)
from support import read_tsv, refusal, rows
from tablegen import sky


def test_two_values_of_horizons():
    row = at("planet", "2003-12-16", body="mars", scale="utc")
    assert from_published(row, {"ra_hms": "23:59:24.03", "dec_dms": "-00:27:54.2"}) < 0.23
    magnitude = at("planet", "2010-01-01", body="jupiter", scale="utc")["magnitude"]
    assert magnitude == pytest.approx(-2.11, abs=0.07)


def test_the_places_and_diameters_of_horizons():
    pairs = [
        (at("planet", case["time"], body=case["body"].lower(), scale="utc"), case)
        for case in read_tsv("modern/horizons_apparent_geocentric.tsv")
    ]
    assert largest(from_published(*pair) for pair in pairs) <= 0.23
    halves = (row["semidiameter_arcsec"] - float(c["diameter_arcsec"]) / 2 for row, c in pairs)
    assert largest(halves) <= 0.0004


def test_the_usno_s_jupiter():
    pairs = [
        (at("planet", case["time"], body="jupiter", scale="ut1"), case)
        for case in read_tsv("modern/usno_positions.tsv")
        if (case["body"], case["kind"]) == ("Jupiter", "apparent_geo")
    ]
    assert largest(from_published(*pair) for pair in pairs) <= 0.045


def test_the_magnitudes_of_horizons():
    for body, group in groupby(read_tsv("modern/horizons_magnitudes.tsv"), lambda c: c["body"]):
        cases = list(group)
        tt = sky.Clock(sky.load()).at(np.array([case["time"] for case in cases], "M8[us]"))
        ours = sky.load().magnitude(body.lower(), tt)
        errors = ours - [float(case["mag"]) for case in cases]
        assert largest(errors) <= {"Mercury": 0.17, "Neptune": 0.14}.get(body, 0.07), body


@pytest.mark.parametrize("body", sky.PLANETS)
def test_elongation_transit_and_heliocentric_place_are_pyephem_s(body):
    # PyEphem has its own theory (VSOP87), on the mean equinox of date, and is good to 2″ or so.
    table = tg.make("planet", body=body, year=2005, step="61d", scale="ut1")
    theirs, greenwich = getattr(ephem, body.title())(), ephem.Observer()
    for row, from_sun in zip(rows(table), rows(table, "heliocentric"), strict=True):
        theirs.compute(row["time"], epoch=row["time"])
        place = degrees(theirs.g_ra), degrees(theirs.g_dec)
        assert arcseconds(row["ra_deg"], row["dec_deg"], *place) < 3
        signed = row["elongation_deg"] * {"E": 1, "W": -1}[row["side"]]
        assert signed == pytest.approx(degrees(theirs.elong), abs=0.02)
        nutation = degrees(erfa.nut06a(ephem.julian_date(row["time"]), 0)[0])
        place = degrees(theirs.hlon) + nutation, degrees(theirs.hlat)
        assert arcseconds(from_sun["lon_deg"], from_sun["lat_deg"], *place) < 3
        assert from_sun["distance_au"] == pytest.approx(theirs.sun_distance, rel=3e-5)
        transit = greenwich.next_transit(theirs, start=row["time"]).datetime()
        assert abs(row["transit_time"] - transit).total_seconds() < 1


def test_a_day_with_two_transits():
    # From a 20 s scan with Skyfield and DE421.
    row = at("planet", "2027-02-14", body="jupiter", scale="utc")
    for key, time in (("transit_time", "00:02:18"), ("second_transit_time", "23:57:51")):
        assert abs(row[key] - datetime.fromisoformat(f"2027-02-14T{time}")).total_seconds() <= 2


@pytest.mark.parametrize(
    ("example", "name", "part", "key", "to_book", "last_place"),
    [
        ("saturn-geocentric", "heliocentric_longitude", "heliocentric", "lon_deg", float, 0.1),
        ("saturn-geocentric", "heliocentric_latitude", "heliocentric", "lat_deg", float, 0.1),
        ("saturn-geocentric", "radius_vector", "heliocentric", "distance_au", float, 1e-6),
        ("saturn-geocentric", "log_distance", "place", "distance_au", log10, 1e-7),
        ("uranus-place", "apparent_right_ascension", "place", "ra_deg", lambda ra: ra / 15, 0.01),
        ("uranus-place", "apparent_declination", "place", "dec_deg", float, 0.01),
        ("uranus-place", "log_distance", "place", "distance_au", log10, 1e-7),
        ("uranus-opposition", "uranus_longitude_day_0", "place", "lon_deg", float, 0.1),
        ("mars-transit", "right_ascension", "place", "ra_deg", lambda ra: ra / 15, 0.01),
    ],
)
def test_souchon_s_places(example, name, part, key, to_book, last_place):
    row = at("planet", paris_date(example), part, body=example.split("-")[0], **PARIS)
    assert_as_souchon(example, name, to_book(row[key]), last_place)


def test_souchon_s_disc_of_uranus_and_transit_of_mars():
    example = "uranus-parallax-semidiameter"
    row = at("planet", paris_date(example), body="uranus", **PARIS)
    assert_as_souchon(example, "horizontal_parallax", row["parallax_arcsec"], 0.001)
    assert_as_souchon(example, "semidiameter", row["semidiameter_arcsec"], 0.001)
    assert_as_souchon(example, "semidiameter_passage", row["semidiameter_passage_s"], 0.001)
    table = tg.make("planet", body="mars", start="1875-06-26", stop="1875-06-26", **PARIS)
    assert_as_souchon("mars-transit", "transit", table["transit_time"][0], 0.1)


def test_the_note_names_a_barycentre_from_mars_outward():
    day = {"start": "2027-01-01", "stop": "2027-01-01"}
    noted = [b for b in sky.PLANETS if "barycentre" in str(tg.make("planet", body=b, **day).notes)]
    assert noted == ["mars", "jupiter", "saturn", "uranus", "neptune"]


def test_a_body_that_is_no_planet_is_refused(run):
    assert "mercury" in refusal(run("make", "planet", "--body", "pluto"))
