"""Reading observations: the MPC's 80 columns, users' tables, frames, clocks and sites."""

from datetime import datetime

import numpy as np
import pytest
from skyfield.framelib import ICRS_to_J2000, ecliptic_frame, ecliptic_J2000_frame

import tablegen as tg
from orbits.oracle import Elements, days_of, degrees, observe, places, timescale, write_places
from support import ROOT, refusal, rows
from tablegen.sky import AU_KM
from tablegen_orbits.orbit_options import Options

# Places of 2015 AB, at 0.5 au, from three observatories, as the Minor Planet Center published them.
REAL = """\
     K15A00B* C2015 01 02.35557 06 30 11.853+63 05 04.75         19.8 iL~1GHFF51
     K15A00B KC2015 01 06.13516 06 27 26.65 +62 06 56.2          19.8 Ro~1GHF291
     K15A00B  C2015 01 06.47852 06 27 10.527+62 01 15.06         20.1 iL~1GHFF51
     K15A00B  C2015 01 27.23108 06 27 17.263+54 04 07.77         20.2 iL~1I2nF51
     K15A00B KC2015 02 10.94109 06 41 39.39 +47 25 16.5                q~1Mjg204
     K15A00B  C2015 02 17.26129 06 50 13.370+44 37 59.57         21.0 wL~1LMOF51
"""
LINES = REAL.splitlines()
# WISE's observation of (1566) Icarus, from the same source.
SPACECRAFT = """\
01566         S2010 09 12.65630 17 32 56.69 -65 49 50.3                L~0MylC51
01566         s2010 09 12.65630 1 +  238.2318 - 2934.1497 - 6253.4539   ~0MylC51
"""
ROVING = """\
     ABC123   V2015 01 06.13516 06 27 26.65 -00 06 56.2                      247
     ABC123   v2015 01 06.13516 1 248.400000 +31.960000  2100                247
"""
NEAR = Elements(0.746, 0.191, 3.34, 204, 126.6, 7836.5)
TT = np.array([7700.1, 7730.4, 7760.7])


@pytest.fixture
def read(tmp_path):
    def read(text=None, encoding="utf-8", **options):
        if text is not None:
            (tmp_path / "places").write_bytes(text.encode(encoding))
        return Options.parse({"file": tmp_path / "places", **options}).observations()

    return read


def assert_on(arc, elements=NEAR, within=0.002):
    assert np.abs(arc.residuals(tg.sky.twobody.Orbit(*elements))).max() < within


def test_real_observations_are_fitted_to_their_accuracy(tmp_path):
    (tmp_path / "2015AB.txt").write_text(REAL)
    table = tg.make("orbit", file=tmp_path / "2015AB.txt")
    [row] = rows(table)
    assert row["rms_arcsec"] <= 0.31  # As good as such places are; their parallax is over 10″.
    assert (table.title, row["observations"]) == ("Orbit of 2015 AB", 6)
    assert [row["observatory"] for row in rows(table, "residuals")][:2] == ["F51", "291"]


def test_the_columns_of_an_observation(read):
    first = read(REAL)[0][0]
    # TT was 67.184 s ahead of UTC.
    assert first.tt == pytest.approx(days_of(datetime(2015, 1, 2, 8, 33, 8, 432_000)), abs=1e-10)
    assert first.longitude == pytest.approx(15 * (6 + 30 / 60 + 11.853 / 3600))
    assert first.latitude == pytest.approx(63 + 5 / 60 + 4.75 / 3600)
    old = read(LINES[0][:32] + "06 30.2     -00 05" + " " * 27 + "500")[0][0]
    assert (old.longitude, old.latitude) == pytest.approx((97.55, -5 / 60))


def test_a_second_line_places_the_observer(read):
    [observation], arc = read(SPACECRAFT)
    assert np.multiply(observation.observer, AU_KM) == pytest.approx(
        [238.2318, -2934.1497, -6253.4539]
    )
    geocentric = read(SPACECRAFT[:77].replace(" S2010", " C2010") + "500")[1]
    assert np.linalg.norm(arc.observer - geocentric.observer) * AU_KM == pytest.approx(
        6911.7, abs=1
    )
    sited = read(ROVING[:77].replace(" V2015", " C2015"), lat=31.96, lon=-111.6, height=2100)[1]
    assert read(ROVING)[1].observer == pytest.approx(sited.observer, abs=1e-12)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (REAL.replace("\n", "\r\n"), "utf-16"),
        ("COD F51\nOBS A. Müller\nACK 2015 01 02.3\n\n" + REAL + "----- end -----\n", "cp1252"),
        ("\n".join(line.strip() for line in LINES), "utf-8-sig"),
        ("\n".join(reversed(LINES)), "utf-8"),
        (REAL + LINES[1].replace("KC2015", "KX2015"), "utf-8"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*withdrawn")
def test_an_mpc_file_reads_the_same_however_it_was_saved(read, text, encoding):
    clean = [each[1:] for each in read(REAL)[0]]
    assert [each[1:] for each in read(text, encoding)[0]] == clean


def test_one_body_is_chosen_or_two_names_are_joined(read):
    text = REAL.replace("K15A00B", "K09R05F", 2) + SPACECRAFT
    assert len(read(text, object="2015ab")[0]) == 4
    joined = read(text, object="2009 RF5=2015 AB")[0]
    assert [each.name for each in joined] == ["2009 RF5 = 2015 AB"] * 6
    with pytest.raises(tg.InputError, match="3 objects: '2009 RF5', '2015 AB', "):
        read(text)
    with pytest.raises(tg.InputError, match="The nearest names are: '2015 AB'"):
        read(text, object="2015 AC")


TABLE = "time,ra,dec,observatory\n2025-01-19T23:41,08 29 28.87,+23 55 20.7,007\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (REAL.replace("2015 01 27", "2015 02 30"), "line 4: columns 16 to 32"),
        (REAL.replace("06 41 39.39", "06 61 39.39"), "line 5: columns 33 to 44"),
        (REAL.replace("+62 06", " 62 06"), "line 2: columns 45 to 56"),
        (REAL.replace("KC2015 01 06", "K C2015 01 06"), "line 2: columns 16 to 32"),
        (REAL.replace("g204", "g#04"), "line 5: the place of the observatory '#04' is not known"),
        (REAL.replace("2015 01 27", "1415 01 27"), "line 4: 1415-01-27 is outside"),
        (SPACECRAFT[:81], "line 1: an observation marked S needs a second line"),
        (TABLE + "2025-01-32T01:05,08 27 48.67,+24 27 03.5,007", "line 3"),
        (TABLE + "2025-01-22T01:05,08 27 48.67,+94 27 03.5,007", "line 3"),
        (TABLE + "2025-01-22T01:05,,+24 27 03.5,007", "line 3"),
        (TABLE.replace("dec", "mag"), "no column 'dec'"),
        ("name,time,ra_deg,dec_deg\nA,2025-01-01,1,1\n,2025-01-02,2,1\nB,2025-01-03,3,1", "line 3"),
        ("", "no rows"),
    ],
)
def test_a_bad_line_gets_its_number(run, tmp_path, text, words):
    (tmp_path / "places").write_text(text)
    assert words in refusal(run("make", "orbit", "--file", "places", "--object", "A"))


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Date;Time;RA;Dec;Code\n19.01.2025;23:41;8 29 28,87;23 55 20,7;7\n", {}),
        ("time,ra_deg,dec_deg,observatory\n2025-01-19T23:41Z,127.3702917,23.9224167,007\n", {}),
        (TABLE.replace("19T23:41", "20T00:41+01:00"), {"scale": "tt"}),
        (TABLE.replace("19T23:41", "20T00:41"), {"tz": "Europe/Paris"}),
        (TABLE.replace("23:41", "23:42:09.184"), {"scale": "tt"}),
        (TABLE.replace("2025-01-19T23:41", "2460695.48680556"), {}),
    ],
)
@pytest.mark.filterwarnings("ignore:.*read as UTC")
def test_a_table_reads_the_same_however_it_was_typed(read, text, options):
    arc, clean = read(text, **options)[1], read(TABLE)[1]
    assert arc.tt == pytest.approx(clean.tt, abs=1e-8)
    assert arc.sight == pytest.approx(clean.sight, abs=1e-8)
    assert arc.observer == pytest.approx(clean.observer, abs=1e-9)


def test_a_decimal_right_ascension_that_could_be_hours_is_warned_of(read):
    with pytest.warns(tg.DubiousWarning, match="read as degrees"):
        assert read("time,ra,dec\n2025-01-19,8.5,23.9")[0][0].longitude == 8.5
    assert read("time,ra (h),dec\n2025-01-19,8.5,23.9")[0][0].longitude == 127.5


def test_sites_are_taken_from_options_columns_or_codes(read, tmp_path):
    path, site = tmp_path / "places", (51.4772, 0.0, 65)
    place = places(NEAR, TT, site)
    write_places(path, TT, place)
    assert_on(read(scale="tt", lat=site[0], lon=site[1], height=site[2])[1])
    write_places(path, TT, place, site_lat_deg=[site[0]] * 3, site_lon_deg=[0] * 3)
    assert_on(read(scale="tt")[1])
    write_places(path, TT, place, observatory=["000"] * 3)  # Greenwich, to a few hundred metres.
    assert_on(read(scale="tt")[1], within=0.005)


def test_other_frames_are_reduced_as_skyfield_has_them(read, tmp_path):
    path, site, ecliptic = tmp_path / "places", (-30, -70, 0), "longitude_deg,latitude_deg"
    seen, options = observe(NEAR, TT, site), {"scale": "tt", "lat": -30, "lon": -70}

    def on(position, frame):
        latitude, longitude, _ = position.frame_latlon(frame)
        return longitude.degrees, latitude.degrees

    write_places(path, TT, degrees(seen.apparent().radec("date")))
    # The bending of light by the Sun is left in.
    assert_on(read(**options, apparent=True)[1], within=0.01)
    write_places(path, TT, on(seen.apparent(), ecliptic_frame), ecliptic)
    assert_on(read(**options, apparent=True)[1], within=0.01)
    write_places(path, TT, on(seen, ecliptic_J2000_frame), ecliptic)
    assert_on(read(**options)[1])

    b1950 = timescale().tt_jd(2433282.4235)
    x, y, z = b1950.P @ ICRS_to_J2000 @ seen.xyz.au
    write_places(path, TT, np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))]))
    assert_on(read(**options, equinox="B1950")[1])


def test_a_volumes_clock_and_site_are_not_the_observers(tmp_path):
    file = ROOT / "examples" / "data" / "observations.csv"
    (tmp_path / "volume.toml").write_text(
        "format = 1\n[site]\nlat = -30\nlon = 150\ntz = 'Australia/Sydney'\n"
        f"[[section]]\ntable = 'orbit'\nfile = '{file}'\n"
    )
    [section] = tg.Volume(tmp_path / "volume.toml").book().sections
    assert rows(section.table) == rows(tg.make("orbit", file=file))
