"""Elements from Horizons, JPL's database, XEphem and users' tables. The files are made up."""

import json
import logging
from datetime import datetime

import ephem
import numpy as np
import pytest

import tablegen as tg
from orbits.oracle import apart, days_of
from support import reference, refusal, rows
from tablegen import sky
from tablegen.reading.elements import read_elements

# a = 2.5 and M = 90° at the epoch, 2025 May 5, give this time of perihelion.
TP = 2460800.5 - 90 / 0.24934120
ORBIT = (2.0, 0.2, 5.0, 20.0, 10.0, TP - sky.J2000_JD)
HEADING = f"""\
JPL/HORIZONS                 901 Prima (2001 AB1)          2025-Jun-10 08:56:42
  EPOCH=  2460800.5 ! 2025-May-05.00 (TDB)         Residual RMS= .24563
   EC= .2                  QR= 2.0                 TP= {TP}
   OM= 20.                 W=  10.                 IN= 5.
   B= 10.1666388           MOID= 1.59231997        TP= 2024-May-09.0
   H= 12.3                 G= .250                 B-V= .713
"""
LABELLED = f"""\
Target body name: 901 Prima (2001 AB1)            {{source: JPL#1}}
Center body name: Sun (10)                        {{source: DE441}}
Output units    : KM-S, deg, Julian Day Number (Tp)
Reference frame : Ecliptic of J2000.0
   H= 12.3                 G= .250
$$SOE
2460800.500000000 = A.D. 2025-May-05 00:00:00.0000 TDB
 EC= 2.000000000000000E-01 QR= 2.991957414000000E+08 IN= 5.000000000000000E+00
 OM= 2.000000000000000E+01 W = 1.000000000000000E+01 Tp=  {TP}
2461800.500000000 = A.D. 2028-Jan-30 00:00:00.0000 TDB
 EC= 3.000000000000000E-01 QR= 2.991957414000000E+08 IN= 5.000000000000000E+00
 OM= 2.000000000000000E+01 W = 1.000000000000000E+01 Tp=  {TP}
$$EOE
"""
FIELDS = ["full_name", "a", "e", "i", "om", "w", "ma", "epoch", "H", "G"]
PRIMA = ["   901 Prima (2001 AB1)", "2.5", ".2", "5", "20", "10", "90", "2460800.5", "12.3", ".25"]
OTHER = ["       (2002 CD)", "3", "n.a.", "5", "20", "10", "90", "2460800.5", None, None]
ONE_BODY = {
    "object": {"fullname": "901 Prima (2001 AB1)", "des": "901"},
    "orbit": {
        "epoch": "2460800.5",
        "equinox": "J2000",
        "model_pars": [],
        "elements": [{"name": k, "value": v} for k, v in zip(FIELDS[1:7], PRIMA[1:7], strict=True)],
    },
    "phys_par": [{"name": "H", "value": "12.3"}, {"name": "G", "value": "0.25"}],
}
XEPHEM = "901 Prima|2001 AB1,e,5,20,10,2.5,0,0.2,90,05/05.0/2025,2000,H12.3,0.25\n"
FORMATS = {
    "horizons heading": HEADING,
    "horizons labelled": LABELLED,
    "horizons json": json.dumps({"signature": {}, "result": HEADING}),
    "horizons, two results": HEADING.replace("901 Prima (2001 AB1)", "7 Alia") + HEADING,
    "jpl csv": "\n".join(",".join(f'"{c or ""}"' for c in row) for row in (FIELDS, OTHER, PRIMA)),
    "jpl query": json.dumps({"fields": FIELDS, "data": [OTHER, PRIMA]}),
    "jpl lookup": json.dumps(ONE_BODY, indent=1),
    "xephem": "# From a list\nVega,f|S|A0,18:36:56,38:47:01,0.03\n" + XEPHEM,
    "mjd": "pdes,name,q,e,i,om,w,ma,epoch_mjd,H,G\n901,Prima,2,.2,5,20,10,90,60800,12.3,.25",
    "greek": "Name;a;e;i;Ω;ω;M;Epoch;H;G\n901 Prima;2,5;0,2;5;20;10;90;05.05.2025;12,3;0,25",
}


@pytest.fixture
def read(tmp_path):
    def read(text, wanted=None, near=9250.0):
        (tmp_path / "elements").write_text(text, "utf-8")
        return read_elements(tmp_path / "elements", wanted, near)

    return read


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("wanted", ["Prima", "901", "00901"])
@pytest.mark.parametrize("name", FORMATS)
def test_every_format_gives_the_same_body(read, name, wanted):
    body = read(FORMATS[name], wanted)
    assert tuple(vars(body.orbit).values()) == pytest.approx(ORBIT, abs=1e-4)
    assert body.epoch == days_of(datetime(2025, 5, 5))
    assert body.law == sky.PlanetLaw(12.3, 0.25)


def test_of_several_epochs_the_nearest_is_taken_and_named(read, caplog):
    with caplog.at_level(logging.INFO, "tablegen"):
        assert read(LABELLED, near=10_000).orbit.e == 0.3
    assert "Those for 2028 January 30 are used" in caplog.text


def test_a_comets_magnitude_and_jets_are_read_and_survive_an_export(read, tmp_path):
    physical = "M1= 5.5 M2= 13.6 k1= 8. k2= 5.\nDT= 30.\nA1= 4.8E-10  A2= -1.5E-10 A3= 0.\nR0= 5."
    body = read(HEADING.replace("901 Prima (2001 AB1)", "901P/Prima") + physical)
    assert body.law == sky.CometLaw(5.5, 3.2)
    assert body.jets == sky.Nongravitational(4.8e-10, -1.5e-10, delay=30, r0=5)
    day = {"start": "2025-05-06", "stop": "2025-05-06"}
    table = tg.make("orbit-ephemeris", elements=tmp_path / "elements", part="elements", **day)
    table.save(tmp_path / "again.csv")
    assert read_elements(tmp_path / "again.csv").jets == body.jets


@pytest.mark.parametrize(
    "line",
    [
        "Ellipse,e,61.6,314.0,191.2,11.83,0,0.8664,350.9,04/27.0/2019,2000,g 9.5,4.5",
        "Old,e,11.6,80.0,73.2,2.77,0,0.08,250.9,2019.5,1950,H3.3,0.12",
        "Hyperbola,h,09/27.74/2019,139.1,21.5,308.5,1.2,0.39,2000,8.0,3.2",
    ],
)
def test_xephems_lines_mean_what_pyephem_takes_them_to(read, line):
    theirs, body, tt = ephem.readdb(line), read(line), np.array([7121.5 + 69 / 86400])
    theirs.compute("2019/7/2")
    ours = sky.load().astrometric(body.orbit, tt)
    place = np.degrees([theirs.a_ra, theirs.a_dec])
    assert apart((ours.right_ascension[0], ours.declination[0]), place) < 3
    assert body.magnitude(sky.load(), tt)[0] == pytest.approx(theirs.mag, abs=0.02)


def test_xephems_parabola_has_its_fields_in_another_order(read):
    """PyEphem's own parabola is 13″ from its hyperbola of e = 1.000001, so it is no oracle."""
    parabola = read("Comet,p,09/27.74/2019,39.1,121.5,1.39,308.5,2000,8.0,3.2")
    assert parabola == read("Comet,h,09/27.74/2019,39.1,308.5,121.5,1,1.39,2000,8.0,3.2")


def test_a_column_that_could_matter_is_named(read):
    with pytest.warns(tg.DubiousWarning, match="'frame' is not used"):
        read("q,e,i,node,peri,perihelion,frame\n2,.2,5,20,10,2024-05-09,equatorial")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LABELLED.replace("Sun (10)", "Earth (399)"), "about Earth (399), and not about the Sun"),
        (LABELLED.replace("Ecliptic of J2000.0", "ICRF"), "not for the ecliptic of J2000"),
        ("$$SOE\n 2025-May-05 00:00  08 21 31.08 +02 30 58.7\n$$EOE", "holds no elements"),
        ('{"message": "specified object was not found"}', "was not found"),
        ('{"orbit": {"epoch": "2460800.5"}}', "not as JPL's"),
        (XEPHEM.replace("05/05.0", "13/05.0"), "line 1: 2025 13 5 is no date"),
        (XEPHEM.replace("2.5", "two"), "line 1: the a is 'two'"),
        ("a,e,i,om,w,ma\n2.5,.2,5,20,10,90", "line 2: a mean anomaly needs an epoch"),
        ("a,e,i,om,ma,epoch\n2.5,.2,5,20,90,2460800.5", "no column for peri"),
    ],
)
def test_a_file_that_gives_no_orbit_says_why(run, tmp_path, text, words):
    (tmp_path / "elements").write_text(text)
    assert words in refusal(run("make", "orbit-ephemeris", "--elements", "elements"))


@pytest.mark.parametrize("name", ["sbdb-query.csv", "horizons-elements.txt"])
def test_jpls_own_files_put_ceres_where_horizons_does(name):
    """Horizons' place is for Moab, in Utah: from the Earth's centre it is 3″ away."""
    when = {"start": "2026-10-05", "stop": "2026-10-05", "scale": "utc"}
    file = reference(f"../cases/elements/{name}")
    [row] = rows(tg.make("orbit-ephemeris", elements=file, lat=38.57, lon=-109.55, **when))
    assert apart((row["ra_deg"], row["dec_deg"]), (108.28587, 23.27484)) < 0.03
    assert row["magnitude"] == pytest.approx(8.62, abs=0.01)


def test_a_tables_own_magnitudes_are_kept(read):
    body = read("name,q,e,i,node,peri,perihelion_time,h,k\nA,2,.2,5,20,10,2023-10-22.5325,11.5,6")
    assert body.law == sky.CometLaw(11.5, 6)
    assert body.orbit.perihelion == pytest.approx(8695.0325, abs=1e-8)
