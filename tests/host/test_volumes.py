"""Volume files."""

import codecs
import json
from pathlib import Path

import pytest

import tablegen as tg
from support import refusal

VOLUME = """format = 1
title = "Éphémérides — 2027"
year = 2027
[site]
name = "Genève"
lat = "46°12'N"
lon = 6.15
height = 400
tz = "Europe/Zurich"
[[section]]
table = "seasons"
[[section]]
table = "sun"
start = 2027-03-01
stop = 2027-03-02
[[section]]
table = "rise-set"
start = 2027-03-01
stop = 2027-03-01
"""


def built(run, data, *flags):
    Path("v.toml").write_bytes(data if isinstance(data, bytes) else data.encode())
    result = run("build", "v.toml", "-o", "v.json", *flags)
    assert result.status == 0, result.err
    return json.loads(Path("v.json").read_text("utf-8"))


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + VOLUME.encode(),
        VOLUME.encode("utf-16"),
        VOLUME.encode("utf-16-be"),
        VOLUME.encode("cp1252"),
        VOLUME.replace("\n", "\r\n").encode(),
        VOLUME.replace("\n", "\r").encode(),
        VOLUME.encode().replace("Genève".encode(), "Genève".encode("cp1252")),
        VOLUME.replace(" = ", "\xa0=\xa0").encode(),
        VOLUME.replace("format = 1", 'format = "1"').replace("seasons", "Seasons").encode(),
    ],
    ids=["bom", "utf-16", "utf-16-be", "cp1252", "crlf", "cr", "mixed", "pasted", "typed"],
)
def test_a_volume_reads_the_same_however_it_was_saved(run, data):
    assert built(run, data) == built(run, VOLUME)
    assert built(run, data)["title"] == "Éphémérides — 2027"


def test_another_code_page_is_not_misread_in_silence(run):
    data = 'format = 1\ntitle = "Ежегодник"\n[[section]]\ntable = "gauss-xi"\nstop = 0.01'
    Path("v.toml").write_bytes(data.encode("cp1251"))
    assert "was read as Windows-1252" in run("build", "v.toml", "-o", "v.json").err


def test_a_daily_table_warns_of_the_day_when_the_clocks_change(run):
    week = ("make", "sun", "--start", "2027-03-20", "--stop", "2027-04-20")
    assert "clocks change" in " ".join(run(*week, "--tz", "Europe/Paris").out.split())
    assert "clocks change" not in " ".join(run(*week, "--tz", "Asia/Tokyo").out.split())


def test_shared_values_reach_the_sections_that_they_suit(run):
    seasons, sun, rise_set = built(run, VOLUME)["tables"]
    assert seasons["rows"][0]["time"].endswith("+01:00")
    assert sun["rows"][0]["time"] == "2027-03-01T00:00:00"
    assert "Terrestrial Time" in sun["subtitle"]
    assert "46°" in rise_set["subtitle"]


def test_flags_override_the_file_and_another_site_drops_what_was_the_old_one_s(run):
    seasons, _, rise_set = built(run, VOLUME, "--year", 1883, "--lat", "-33.87", "--lon", "151.2")[
        "tables"
    ]
    assert seasons["title"] == "Seasons, 1883"
    assert rise_set["subtitle"].endswith("E, in Universal Time")
    assert "Genève" not in tg.Volume("v.toml", lat=0, lon=0).book().imprint


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("year = 2027", "year = ", "line 3"),
        ("year = 2027", "yeer = 2027", "Did you mean 'year'"),
        ("year = 2027", "year = 1400", "1550"),
        ("year = 2027", "year = true", "whole number"),
        ('"Genève"', "“Genève”", "straight quotation marks"),
        ("lon = 6.15", "long = 6.15", "Did you mean 'lon'"),
        ("46°12'N", "95", "-90 to 90"),
        ("Zurich", "Zurch", "Europe/Zurich"),
        (
            '"rise-set"',
            '"riseset"',
            "section 3: There is no table 'riseset'. Did you mean 'rise-set'",
        ),
        (
            "stop = 2027-03-02",
            "stepp = '1d'",
            "section 2 (sun): The section has no key 'stepp'. Did you mean 'step'",
        ),
        ('table = "seasons"', 'tabel = "seasons"', "Did you mean 'table'"),
        ("format = 1", "format = 2", "Upgrade"),
        ("format = 1", "", "format = 1"),
        ("format = 1", 'format = 1\nplugin = "evil.py"', "no key 'plugin'"),
        ("[site]", "[output]\npaper = 'A9'\n[site]", "no paper"),
    ],
)
def test_a_faulty_volume_is_refused_before_any_work(run, monkeypatch, old, new, words):
    monkeypatch.setattr(tg.TableSpec, "make", lambda *_: pytest.fail("work began"))
    Path("v.toml").write_text(VOLUME.replace(old, new), "utf-8")
    assert words in refusal(run("build", "v.toml"))
    assert [path.name for path in Path().iterdir()] == ["v.toml"]


def test_a_volume_of_several_tables_is_no_csv(run):
    Path("v.toml").write_text(VOLUME, "utf-8")
    assert "only one table" in refusal(run("build", "v.toml", "-o", "v.csv"))


def test_init_never_overwrites(run):
    assert run("init").status == 0
    Path("almanac.toml").write_text("mine")
    assert "exists already" in refusal(run("init"))
    assert Path("almanac.toml").read_text() == "mine"


def test_sections_share_what_they_compute(run, monkeypatch):
    from skyfield.positionlib import Astrometric

    calls = []
    apparent = Astrometric.apparent
    monkeypatch.setattr(Astrometric, "apparent", lambda self: calls.append(1) or apparent(self))
    section = '[[section]]\ntable = "rise-set"\nlat = {}\nlon = 0\n'
    built(run, "format = 1\nyear = 2027\ndelta_t = 61.5\n" + section.format(10))
    alone = len(calls)
    built(
        run,
        "format = 1\nyear = 2027\ndelta_t = 62.5\n" + "".join(map(section.format, (10, 20, 30))),
    )
    assert len(calls) == 2 * alone > 0
