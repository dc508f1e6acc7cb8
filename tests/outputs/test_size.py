"""Long jobs: only what is wanted, a block at a time, and refused at once if too large."""

import pickle
import re
from pathlib import Path

import numpy as np
import pytest

import tablegen as tg
from support import ROOT, refusal
from tablegen import numeric, sky

PLUGIN = """
import sys
import tablegen as tg

def part(name):
    print("made", name, file=sys.stderr)
    return tg.Part(tg.Column("n", "N", [1]), tg.Column(name, name, [2]), name=name)

@tg.table("three", title="Three")
def three(options: tg.Options) -> tg.Table:
    "Three parts."
    return tg.Table(*tg.wanted(options, {name: lambda n=name: part(n) for name in "abc"}))

@tg.hookimpl
def tablegen_tables():
    return [three]
"""


@pytest.mark.parametrize(
    ("flags", "made"),
    [
        ("-o t.txt", "abc"),
        ("-o t.csv", "a"),
        ("-o t.csv -o t.txt", "abc"),
        ("--part c -o t.txt", "c"),
        ("--columns b -o t.txt", "ab"),
    ],
)
def test_only_the_parts_that_are_wanted_are_computed(run, flags, made):
    Path("three.py").write_text(PLUGIN)
    result = run("--plugin", "three.py", "make", "three", *flags.split())
    assert "".join(re.findall(r"made (\w)", result.err)) == made
    assert ("leaves out 'b', 'c'" in result.err) == ("csv" in flags)


@pytest.mark.parametrize("rounded", [False, True])
def test_blocks_have_the_same_rows_and_differences_as_the_whole(rounded):
    angles = np.arange(23.0) ** 2 % 360
    angles[11] = np.nan
    column = tg.Column(
        "x_deg", "X", angles, tg.Angle("dm", wrap=True), differences=2, missing=tg.Missing.INFINITE
    )
    whole = tg.tidy(tg.Part(tg.Column("n", "N", range(23)), column), rounded)
    assert whole[3].values[:12] == [2] * 9 + [None] * 3  # The second difference of n² is 2.
    assert whole[3].values[12:21] == [2] * 9
    reported = []
    with numeric.watching(lambda done, total: reported.append((done, total))):
        blocks = list(tg.tidy_blocks(whole, 5))
    assert reported == [(5, 23), (10, 23), (15, 23), (20, 23), (23, 23)]
    for number, series in enumerate(whole):
        assert [text for block in blocks for text in block[number].texts()] == series.texts()


def test_a_dense_table_of_the_sun_is_within_a_microarcsecond_of_the_direct_place():
    table = tg.make("sun", start="2027-03-10", stop="2027-03-24", step="1m", part="place")
    rows = np.arange(0, len(table.part()), 997)
    direct = sky.load().place("sun", sky.days_of(table["time"].values.readings[rows]))
    for key, expected in (("ra_deg", direct.right_ascension), ("dec_deg", direct.declination)):
        assert np.abs(table[key].values[rows] - expected).max() * 3600 < 1e-6


def test_a_job_too_large_for_memory_is_refused_with_the_remedy(run, tmp_path):
    message = refusal(run("make", "sun", "--year", 2027, "--step", "4s", "-o", "sun.pdf"))
    assert re.search(r"7,884,000 rows .* limit is 2 GB .*longer step.*\.parquet", message)
    assert not list(tmp_path.iterdir())


def test_tables_and_options_can_be_pickled():
    table = tg.make("moon-phases", year=2027, tz="Europe/Paris", part="phases")
    copy = pickle.loads(pickle.dumps(table))
    assert copy.to_pandas().equals(table.to_pandas())
    assert list(map(type, copy.blocks)) == list(map(type, table.blocks))
    options = tg.SeriesOptions.parse({"year": 2027, "tz": "Europe/Paris", "step": "6h"})
    assert (options.tt == pickle.loads(pickle.dumps(options)).tt).all()


def test_the_manual_s_recipe_runs_on_a_local_cluster(tmp_path, monkeypatch):
    import duckdb
    from dask.distributed import Client

    manual = (ROOT / "docs" / "exports.md").read_text("utf-8")
    (recipe,) = (
        block for block in re.findall(r"```python\n(.*?)```", manual, re.S) if "dask" in block
    )
    names = {"__name__": "recipe"}
    exec(recipe, names)
    sites = [(50, 0), (51, 0), (52, 1)]
    local = {
        "processes": False,
        "protocol": "tcp://",
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with Client(
        n_workers=1, threads_per_worker=1, local_directory=tmp_path, scheduler_port=0, **local
    ) as client:
        paths = names["write_all"](client, sites, str(tmp_path), size=2)
    counts = duckdb.read_parquet(paths).aggregate("lat, count(*)").order("lat").fetchall()
    assert (len(paths), counts) == (2, [(50, 365), (51, 365), (52, 365)])
