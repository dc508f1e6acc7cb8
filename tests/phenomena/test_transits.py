"""Transits against Espenak's catalogue (NASA/GSFC), Souchon's example and PyEphem."""

from datetime import datetime, timedelta

import ephem
import pytest

import tablegen as tg
from support import read_tsv, rows, souchon
from tablegen.numeric import wrap


@pytest.fixture(scope="module")
def found():
    return rows(tg.make("transits", start="1601-01-01", stop="2400-12-31", scale="ut1"))


def seconds_apart(time, clock):
    """From a time of day, on whichever date is nearest."""
    hours, minutes = map(int, clock.split(":"))
    listed = time.replace(hour=0, minute=0, second=0) + timedelta(hours=hours, minutes=minutes)
    return abs(((time - listed).total_seconds() + 43_200) % 86_400 - 43_200)


def test_there_are_as_many_as_espenak_counts(found):
    # His catalogue has 94 of Mercury from 1601 to 2300, and those of Venus in these years.
    assert sum(row["planet"] == "mercury" and row["time"].year <= 2300 for row in found) == 94
    assert [row["time"].year for row in found if row["planet"] == "venus"] == [
        *(1631, 1639, 1761, 1769, 1874, 1882, 2004, 2012, 2117, 2125, 2247, 2255, 2360, 2368)
    ]


def test_espenak_s_times_and_distances(found):
    by_date = {(row["planet"], str(row["time"].date())): row for row in found}
    for case in read_tsv("modern/nasa_transits.tsv"):
        row = by_date[case["planet"].lower(), case["date"]]
        year = row["time"].year
        # Outside the years of measured ΔT, his values of it differ from ours.
        allowed = 168 if year < 1900 else 34 if year <= 2025 else 68 if year <= 2050 else 324
        for key, listed in (("contact1_time", "c1"), ("time", "greatest"), ("contact4_time", "c4")):
            assert seconds_apart(row[key], case[listed]) <= allowed, case
        assert round(abs(row["separation_arcsec"] - float(case["separation_arcsec"])), 2) <= 0.06
        assert (row["contact2_time"] is None) == (case["c2"] == ""), case


def test_quoted_from_espenak(found):
    (row,) = (row for row in found if row["time"].year == 2004)
    for key, listed in (("contact1_time", "05:13"), ("time", "08:20"), ("contact4_time", "11:26")):
        assert seconds_apart(row[key], listed) <= 34
    assert row["separation_arcsec"] == pytest.approx(626.9, abs=0.06)


def test_souchon_s_transit_of_venus():
    (row,) = rows(tg.make("transits", year=1882))
    for number in range(1, 5):
        time, angle = (
            souchon("venus-transit-1882", f"contact_{number}{end}")
            for end in ("", "_position_angle")
        )
        late = (row[f"contact{number}_time"] - time["ut"]).total_seconds()
        assert late == pytest.approx(time["modern_minus_printed"], abs=1)
        turned = wrap(row[f"contact{number}_position_angle_deg"] - angle["printed"])
        assert turned == pytest.approx(angle["modern_minus_printed"], abs=0.01)


def test_contacts_at_a_site_agree_with_pyephem():
    table = tg.make("transits", year=2012, lat=21.3, lon=-157.86)
    contacts = [row for row in rows(table, "local") if row["event"] != "middle"]
    assert [row["event"] for row in contacts] == [f"contact{n}" for n in range(1, 5)]
    site = ephem.Observer()
    site.lat, site.lon, site.pressure = "21.3", "-157.86", 0
    for row, side in zip(contacts, (1, -1, -1, 1), strict=True):
        site.date = row["time"]
        sun, venus = ephem.Sun(site), ephem.Venus(site)
        gap = ephem.separation(sun, venus) - sun.radius - side * venus.radius
        # Parallax moves the planet by 20″; PyEphem's own theory and radii are good to 1″.
        assert abs(gap) * 206_265 < 1
        assert row["altitude_deg"] == pytest.approx(sun.alt * 57.29578, abs=0.01)


def test_a_transit_seen_only_from_part_of_the_earth():
    # Espenak: on 1937 May 11 Mercury only grazed the Sun's southern limb.
    (row,) = rows(tg.make("transits", year=1937))
    assert row["time"].date() == datetime(1937, 5, 11).date()
    assert row["contact2_time"] is None
    assert rows(tg.make("transits", year=1937, lat=-34, lon=18), "local")
    assert not rows(tg.make("transits", year=1937, lat=60, lon=18), "local")


def test_a_year_with_none_says_so(run):
    result = run("make", "transits", "--year", 2027, "--lat", 48, "--lon", 2)
    assert result.out.count("There is no transit of Mercury or Venus") == 1
