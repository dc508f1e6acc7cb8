"""`--sites`: each site's rows are those that it has alone."""

import pickle
from pathlib import Path

import numpy as np
import pandas
import pytest

import tablegen as tg
from support import refusal, rows
from tablegen import sky

DAYS = {"start": "2027-06-01", "stop": "2027-06-02"}
SHOPS = """\
Name;Latitude;Longitude;Time zone;Height (ft);Town
Shop A;55,95;3,19 W;Europe/London;100;
Shop B;;;;;München
Shop C;69,65;18,96;+2;;
"""


class Options(tg.SiteOptions, tg.SpanOptions):
    def check(self):
        if self.site is None:
            raise tg.InputError("Give a site.")


@tg.table("heights", title="Heights")
def heights(options: Options) -> tg.Table:
    """A third party's table, whose columns depend on the site."""
    site, days = options.site, options.clock.of_local(options.days)
    columns = [tg.Column("time", "Date", days)]
    columns.append(tg.Column("height_m", "H", [site.height] * 2, tg.Fixed(), differences=1))
    if site.latitude > 60:
        columns.append(tg.Column("polar", "Polar", [True, True]))
    return tg.Table(*columns)


@pytest.fixture
def shops(tmp_path):
    path = tmp_path / "shops.csv"
    path.write_text(SHOPS, "utf-8")
    return path


def test_the_data_are_each_site_s_own_in_turn(shops):
    table = tg.make("rise-set", sites=shops, part="days", **DAYS)
    alone = {
        "Shop A": {"lat": 55.95, "lon": -3.19, "height": 30.48, "tz": "Europe/London"},
        "Shop B": {"location": "München"},
        "Shop C": {"lat": 69.65, "lon": 18.96, "tz": "+2"},
    }
    expected = [
        {"site": name} | row
        for name, site in alone.items()
        for row in rows(tg.make("rise-set", part="days", **site, **DAYS), rounded=True)
    ]
    found = rows(table, rounded=True)
    assert next(iter(found[0])) == "site"
    assert [
        {key: row[key] for key in own} for row, own in zip(found, expected, strict=True)
    ] == expected
    assert all(name in block.title for name, block in zip(alone, table.blocks, strict=True))
    assert rows(pickle.loads(pickle.dumps(table)), rounded=True) == found


def test_any_table_takes_them(shops):
    found = rows(heights(sites=shops, **DAYS))
    assert [row["height_m"] for row in found] == pytest.approx([30.48] * 2 + [0] * 4)
    assert [row["polar"] for row in found] == [None] * 4 + [True] * 2
    assert "height_m_diff1" not in found[0]
    assert [row["time"].utcoffset().seconds for row in found[::2]] == [3600, 7200, 7200]


@pytest.mark.parametrize(
    ("sites", "names"),
    [
        (pandas.DataFrame({"lat": [1, 2], "lon": [3, 4]}, pandas.Index(["a", "b"])), ["a", "b"]),
        (np.array([[1.0, 3.0], [2.0, -4.0]]), ["1°\xa0N, 3°\xa0E", "2°\xa0N, 4°\xa0W"]),
        ({"a": (1, 3), "b": "Paris"}, ["a", "b"]),
        ([("a", 1, 3, "UTC"), sky.Site(2, 4, name="b")], ["a", "b"]),
        (pandas.Series(["Oslo", "Lima"]), ["Oslo", "Lima"]),
    ],
)
@pytest.mark.filterwarnings("ignore::tablegen.DubiousWarning")
def test_python_s_containers_serve(sites, names):
    assert list(heights(sites=sites, **DAYS)["site"].values[::2]) == names


def test_a_heading_may_name_the_hemisphere(shops):
    shops.write_text("shop_id,Latitude (°S),Longitude (W)\n12,33.5,70.5\n13,1N,2E\n", "utf-8")
    sites = [entry.site for entry in Options(sites=shops).sites.entries]
    assert sites == [sky.Site(-33.5, -70.5), sky.Site(1, 2)]
    assert [site.name for site in sites] == ["12", "13"]


def test_shaping_and_joins_are_done_at_each_site():
    moon = {"table": "rise-set", "body": "moon", "part": "days"}
    shape = {"part": "days", "join": {"moon": moon}, "columns": ["site", "moon_rise_time"]}
    both = tg.make("rise-set", sites=["Oslo", "Lima"], where="site = Lima", **shape, **DAYS)
    lima = tg.make("rise-set", location="Lima", body="moon", part="days", **DAYS)
    assert [(row["site"], row["moon_rise_time"]) for row in rows(both)] == [
        ("Lima", row["rise_time"]) for row in rows(lima)
    ]


def test_what_is_assumed_is_said():
    with pytest.warns(tg.DubiousWarning, match="in UTC for b"):
        heights(sites={"a": "Oslo", "b": (60, 10)}, **DAYS)
    with pytest.warns(tg.DubiousWarning, match="more than one site"):
        assert heights(sites=["Oslo", "Oslo"], **DAYS)["site"][2] == "Oslo (2)"
    with pytest.warns(tg.DubiousWarning, match="'b': The zone America/Lima is far"):
        heights(sites={"a": (-12, -77), "b": (-12, 77)}, tz="America/Lima", **DAYS)


@pytest.mark.parametrize(
    ("text", "flags", "said"),
    [
        ("name,lat,lon\na,91,0\n", [], "line 2"),
        ("name,lat,lon\na,1,2\nb,3,\n", [], "both a latitude and a longitude"),
        ("name,town\na,Springfield\n", [], "Missouri"),
        ("name,x,y\na,1,2\n", [], "headed lat and lon"),
        ("name,lat,lon\na,1,2\n", ["--lat", "3", "--lon", "4"], "either --sites"),
        ("name,lat,lon\na,1,2\n", ["-o", "sites.csv"], "would be lost"),
    ],
)
def test_bad_lists_are_refused(run, text, flags, said):
    Path("sites.csv").write_text(text, "utf-8")
    assert said in refusal(run("make", "rise-set", "--sites", "sites.csv", *flags))
