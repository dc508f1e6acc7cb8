"""Whatever a file holds, reading it gives a result or an `InputError`."""

import re
from contextlib import suppress

import pytest

import tablegen as tg
from audit.test_formats import YALE
from fuzz.damage import assert_robust
from orbits import test_ades, test_element_files, test_element_formats, test_observation_files
from support import ROOT
from tablegen import audit
from tablegen.host.registry import installed
from tablegen.reading.elements import read_elements
from tablegen.words.catalogues import Translations, read_po

TABLES = [
    "n,log\n1000,3.0000000\n1001,3.0004341\n1002,3.0008677\n",
    "Moon\n\nDate;R.A.;Dec;km\n13.03.2027 06:00;1h 02m 03,5s;−0° 30′;384 400\n"
    "14.03.2027 06:00;1h 52m 10,1s;+4° 12′;383 100\n",
    "# x\nJD\tmag\n2461406.5\t1.5e-1\n2461407.5\tn/a\n",
    "Year Month Day  Time   Height\n2027   3    1   18:30    1.25\n2027   3    2   19:20    1.50\n",
    '{"rows": [{"time": "2027-03-01T00:00:00+01:00", "x": 1.5}, '
    '{"time": "2027-03-02T00:00Z", "x": 2}]}',
    "| Date | Rise |\n|---|---|\n| March 1, 2027 | 6:30 pm |\n| March 2, 2027 | 7:05 pm |\n",
    "Target body name: Mars (499)\n***\n Date__(UT)__HR:MN     R.A._____(ICRF)_____DEC    APmag\n"
    "***\n$$SOE\n 2027-Jan-01 00:00 *m  02 32 15.02 -00 35 29.9     n.a.\n$$EOE\n",
    "Location: W112 31, N36 57     Rise and Set for the Sun for 2023\n"
    "   Zone:  7h West of Greenwich\n\n       Jan.       Feb.\nDay Rise  Set  Rise  Set\n"
    "     h m  h m   h m  h m\n01  0743 1724  0733 1755\n",
]
STARS = [
    YALE,
    "name,ra,dec,pmra (mas/yr),pmdec,parallax,magnitude,epoch\n"
    "Tau Ceti,01 44 05.128,-15 56 22.40,-1721.0,854.2,274.0,3.6,1991.25\n",
    "source_id,ra,dec,parallax,pmra,pmdec,ref_epoch,radial_velocity,phot_g_mean_mag\n"
    "4472832130942575872,269.4485,4.7394,547,-801,10362,2016.0,-110,8.2\n",
    "id,hip,hd,hr,gl,bf,proper,ra,dec,dist,pmra,pmdec,rv,mag\n"
    "32263,32349,48915,2491,Gl 244A,9Alp CMa,Sirius,"
    "6.752481,-16.716116,2.6371,-546,-1223,-9,-1.4\n",
    "#RESOURCE=yCat\n#Name: I/239\n\nHIP\tRAJ2000\tDEJ2000\tVmag\n \tdeg\tdeg\tmag\n"
    "-----\t--------\t--------\t-----\n32349\t101.2872\t-16.7161\t-1.44\n",
]
PO = """\
msgid ""
msgstr ""
"Language: fr\\n"
"PO-Revision-Date: 2027-03-01 12:30+0100\\n"
"Content-Type: text/plain; charset=UTF-8\\n"
"Plural-Forms: nplurals=2; plural=(n % 100 > 1);\\n"

#: sun.py:12
#, python-brace-format
msgctxt "heading"
msgid "Sun in {year}"
msgstr "Soleil en {year}"

msgid "{count} day"
msgid_plural "{count} days"
msgstr[0] "{count} jour"
msgstr[1] "{count} jours"
"""


def example(name):
    """The first lines of one of the example files, without its comments."""
    text = (ROOT / "examples" / "data" / name).read_text("utf-8")
    return "".join(re.findall(r"^[^#].*\n", text, re.MULTILINE)[:5])


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        (tmp_path / "file").write_text(text, "utf-8")
        return tmp_path / "file"

    return saved


def test_tables_and_their_cells(saved):
    def read(text):
        for column in audit.read_table(saved(text)).columns:
            for cells in (column.numbers, column.angles, column.instants, column.times):
                with suppress(tg.InputError):
                    cells()

    assert_robust(read, TABLES, 250)


def test_tables_set_as_pages(saved):
    assert_robust(lambda text: tg.tidy(tg.make("from-file", file=saved(text)).part()), TABLES, 120)


def test_catalogues_of_stars(saved):
    assert_robust(lambda text: audit.StarOptions.parse({"file": saved(text)}).stars, STARS, 150)


def test_elements(saved):
    sound = [
        *test_element_formats.FORMATS.values(),
        test_element_files.planet("00901", "(901) Prima"),
        test_element_files.comet("0901P", "901P/Prima"),
    ]
    assert_robust(lambda text: read_elements(saved(text), "Prima", 9250.0), sound, 200)


@pytest.mark.parametrize(
    ("wanted", "sound"),
    [
        ("901", [test_ades.PSV]),
        (None, [getattr(test_observation_files, n) for n in ("REAL", "SPACECRAFT", "ROVING")]),
        (None, [example("observations.csv")]),
    ],
    ids=["ADES", "80 columns", "table"],
)
def test_observations(saved, wanted, sound):
    options = installed().table("orbit").options
    assert_robust(
        lambda text: options.parse({"file": saved(text), "object": wanted}).observations(),
        sound,
        60,
    )


def test_lists_of_sites(saved):
    sound = ["name,lat,lon,height,tz\nA,48°50′N,2.34,67,Europe/Paris\nB,-33.87,151.21,0,+10:00\n"]
    options = installed().table("rise-set").options
    assert_robust(lambda text: options.parse({"year": 2027, "sites": saved(text)}), sound, 60)


def test_lists_of_times(saved):
    sound = ["time,note\n2027-03-01T12:30:05+01:00,a\n2027-03-02T06:00Z,b\n", *TABLES[1:4]]
    options = installed().table("sun").options
    assert_robust(lambda text: options.parse({"times": saved(text)}), sound, 60)


def test_translations(tmp_path):
    def read(text):
        words = Translations("fr", [read_po(text, tmp_path / "fr.po")])
        words.text("Sun in {year}", "heading").format(year=2027)
        for count in (0, 1, 2, 101):
            words.counted("{count} day", "{count} days", count).format(count=count)

    assert_robust(read, [PO], 400)


@pytest.mark.parametrize(
    ("sound", "slip"), [("=2;", "=9999999999;"), ("% 100", "% 0"), ("Content-Type", " -Type")]
)
def test_a_translation_with_a_bad_header_is_refused(tmp_path, sound, slip):
    with pytest.raises(tg.InputError, match=r"fr\.po"):
        read_po(PO.replace(sound, slip), tmp_path / "fr.po")
