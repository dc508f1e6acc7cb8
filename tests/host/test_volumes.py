"""Volume files."""

import codecs
import json
from importlib.metadata import version
from pathlib import Path

import pytest
import tzdata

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
    result = run("build", "v.toml", "-o", "v.json", "--jobs", 1, *flags)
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


@pytest.mark.parametrize(
    ("line", "mended"),
    [
        ("lon = 6,15", "lon = 6.15"),
        ("lon = −6.15  # west", "lon = -6.15"),
        ("lon = 6°09'E", 'lon = "6°09\'E"'),
        ("lon: 6.15", "lon = 6.15"),
        (r'file = "C:\Users\me\data.csv"', r"file = 'C:\Users\me\data.csv'"),
        (r'file = "data\table.csv"', r"file = 'data\table.csv'"),
    ],
)
def test_a_mistyped_line_is_shown_put_right(run, line, mended):
    Path("v.toml").write_text(VOLUME.replace("lon = 6.15", line), "utf-8")
    assert refusal(run("build", "v.toml")).endswith(f"Write: {mended}\n")


def test_a_location_takes_the_place_of_the_file_s_whole_site(run):
    seasons, _, rise_set = built(run, VOLUME, "--location", "Sydney")["tables"]
    assert seasons["rows"][0]["time"].endswith("+11:00")
    assert "Sydney" in rise_set["subtitle"]
    assert "400" not in rise_set["subtitle"]
    assert tg.Volume("v.toml", location="Sydney").book().imprint[:2] == ["2027", "Sydney"]


def test_a_template_is_built_by_its_name(run):
    assert tg.Volume("Comet").path.name == "comet.toml"
    assert "Did you mean 'handbook'" in refusal(run("build", "handbok"))


def test_the_colophon_names_the_data_and_the_assumption_once(run):
    Path("v.toml").write_text(VOLUME, "utf-8")
    book = tg.Volume("v.toml").book()
    colophon = " ".join(book.colophon)
    for words in (version("astropy-iers-data"), tzdata.IANA_VERSION, "leap second"):
        assert colophon.count(words) == 1
        assert not any(words in source for table in book.tables for source in table.sources)


PLUGIN = '''
import tablegen as tg

class Options(tg.Options):
    note: str = tg.option("", "its own note")

@tg.table("pair", title="Pair")
def pair(options: Options):
    """Two columns.

    For all. Give --note for more. [help] The default is none.

    [if b] About b. [if a*, c] About a.
    """
    columns = [tg.Column(key, key, [1, 2], tg.Fixed(0)) for key in "nab"]
    return tg.Table(*columns, subtitle=options.note)

@tg.hookimpl
def tablegen_tables():
    return [pair]
'''


def test_a_section_explains_only_what_it_prints_and_a_plugin_keeps_its_own_keys(run):
    Path("pair.py").write_text(PLUGIN)
    keys = ('columns = ["a"]\nchapter = "One"', 'explain = false\nnote = "mine"')
    keys += ('where = "a > 5"\noptional = true',)
    Path("v.toml").write_text(
        "format = 1\n" + "".join(f'[[section]]\ntable = "pair"\n{k}\n' for k in keys)
    )
    first, second = tg.Volume("v.toml", plugin="pair.py").book().sections
    assert first.table.explanation == "Two columns. For all.\n\nAbout a."
    assert (second.table.explanation, second.table.subtitle, second.note) == ("", "mine", "")
    assert second.chapter == "One"
