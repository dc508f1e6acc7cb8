"""Observations in ADES, and the other ways in which people's files give times and bodies."""

import numpy as np
import pytest

import tablegen as tg
from support import reference, rows
from tablegen.sky import AU_KM
from tablegen_orbits.orbit_options import Options

PSV = """\
# version=2022
# observatory
! mpcCode 691
permID|provID  |mode|stn|obsTime             |ra       |dec     |rmsRA|rmsDec|remarks
901   |2001 AB1| CCD|691|2025-01-19T23:41:00Z|  7.37029|+23.9224|0.1  |0.7   |faint, trailed
      |2002 CD | CCD|691|2025-01-19T23:45:00Z| 17.00000|-03.0000|     |      |
# observatory
! mpcCode 250
provID  |stn|sys    |ctr|pos1   |pos2  |pos3   |obsTime             |ra     |dec
2001 AB1|250|ICRF_KM|399|-6263.4|2595.9|-1517.9|2025-01-20T10:00:00Z|7.40000|23.95
2001 AB1|247|WGS84  |399|248.4  |31.96 |2100   |2025-01-21T10:00:00Z|7.50000|23.99
"""
TABLE = "time,ra,dec,observatory\n2025-01-19T23:41,08 29 28.87,+23 55 20.7,007\n"
LINE = "     K15A00B  C2015 01 06.47852 06 27 10.527+62 01 15.06         20.1 iL~1GHFF51\n"


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "places").write_text(text, "utf-8")
        return Options.parse({"file": tmp_path / "places", **options}).observations()

    return read


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("wanted", ["901", "2001 AB1", "K01A01B"])
def test_every_block_of_a_psv_file_is_read_by_its_own_fields(read, wanted):
    (first, hubble, roving), arc = read(PSV, object=wanted)
    assert [each.line for each in (first, hubble, roving)] == [5, 10, 11]
    assert (first.name, first.longitude, first.latitude) == ("(901)", 7.37029, 23.9224)
    assert arc.sigma == pytest.approx([0.5, 1, 1])
    assert np.multiply(hubble.observer, AU_KM) == pytest.approx([-6263.4, 2595.9, -1517.9])
    assert roving.observer == pytest.approx(first.observer, rel=1e-4)  # Both are Kitt Peak.


def test_radar_and_unused_weights_are_named(read):
    text = (
        "provID,stn,obsTime,ra,dec,delay,rmsCorr\n"
        "2001 AB1,691,2025-01-19T23:41:00Z,7.37,23.92,,0.9\n"
        "2001 AB1,253,2025-01-20T23:41:00Z,,,102.5,\n"
    )
    with pytest.warns(tg.DubiousWarning) as caught:
        assert len(read(text)[0]) == 1
    assert "1 radar" in str(caught[0].message)
    assert "'rmsCorr' is not used" in str(caught[1].message)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (PSV, {}, "2 objects: '\\(901\\)', '2002 CD'"),
        (PSV.replace("ICRF_KM|399", "ICRF_KM|10 "), {"object": 901}, "line 10: .* ctr 399"),
        (PSV.replace("WGS84", "IAU  "), {"object": 901}, "line 11: .* 'IAU' is not understood"),
    ],
)
def test_a_doubtful_ades_file_is_refused(read, text, options, words):
    with pytest.raises(tg.InputError, match=words):
        read(text, **options)


@pytest.mark.parametrize(
    "text",
    [
        "Date,UT,RA,Dec,observatory\n2025-01-19,23:41,08 29 28.87,+23 55 20.7,007",
        "time,tz,ra,dec,code\n2025-01-20 00:41,Europe/Paris,08 29 28.87,+23 55 20.7,007",
        "mjd,ra,dec,observatory\n60694.98680556,08 29 28.87,+23 55 20.7,007",
        TABLE.replace("\n", "\nUTC,h m s,° ′ ″,\n", 1),
    ],
)
def test_times_are_read_however_a_table_gives_them(read, text):
    assert read(text)[1].tt == pytest.approx(read(TABLE)[1].tt, abs=1e-8)


def test_a_weight_that_is_not_read_is_named(read):
    with pytest.warns(tg.DubiousWarning, match="'weight' is not used"):
        read(TABLE.replace("observatory", "observatory,weight").replace("007", "007,2"))


def test_a_damaged_line_stops_only_its_own_body(read):
    text = LINE + LINE.replace("K15A00B", "K15A00C").replace("06 27", "06 67")
    assert len(read(text, object="2015 AB")[0]) == 1
    with pytest.raises(tg.InputError, match="line 2: columns 33 to 44"):
        read(text, object="2015 AC")


def test_a_few_places_from_an_unknown_observatory_are_passed_over(read):
    with pytest.warns(tg.DubiousWarning, match="line 21, since these observatories .* '#04'"):
        assert len(read(LINE * 20 + LINE.replace("F51", "#04"))[0]) == 20


def test_a_place_with_few_figures_has_less_weight(read):
    rough = LINE.replace("06 27 10.527+62 01 15.06", "06 27.2     +62 01      ")
    assert read(LINE + rough)[1].sigma == pytest.approx([1, 60 / 12**0.5])


@pytest.mark.filterwarnings("ignore::tablegen.DubiousWarning")
@pytest.mark.parametrize(
    ("name", "wanted", "count"),
    [
        ("date-and-ut.csv", None, 3),
        ("zone-column.csv", None, 12),
        ("units-row.csv", None, 12),
        ("mjd.csv", None, 12),
        ("excel-serial.csv", None, 12),
        ("ades-six-rows.psv", None, 6),
        ("ades-two-objects.csv", "25394", 4),
        ("ades-spacecraft.csv", None, 13),
        ("other-object.obs80", "Example1", 8),
    ],
)
def test_files_as_people_bring_them_give_orbits(name, wanted, count):
    table = tg.make("orbit", file=reference(f"../cases/observations/{name}"), object=wanted)
    [row] = rows(table)
    assert len(table.part("residuals")) == count
    assert row["rms_arcsec"] < 0.4
    if name.endswith("csv") and "ades" not in name:
        assert (round(row["q_au"], 3), round(row["i_deg"], 2)) == (1.850, 14.20)
