"""Every table's example, shaped at random (seeded by its name), goes into every format."""

import csv
import io
import random
import warnings

import pytest

import tablegen as tg
from support import ROOT
from tablegen.host.registry import installed
from tablegen.model.page import leaves

# Enough rows to fill a column, and few enough for every format to be quick.
MOST_ROWS = 40


def texts(part):
    return {series.key: series.texts() for series in tg.tidy(part)}


def printed_headings(table):
    parts = (getattr(leaf, "part", leaf) for block in table.blocks for leaf in leaves(block))
    columns = (c for part in parts if isinstance(part, tg.Part) for c in part.columns)
    return {column.heading for column in columns if column.only != "data"}


@pytest.mark.parametrize("name", installed().tables)
def test_a_shaped_table_goes_into_every_format(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    chance = random.Random(name)
    spec = installed().table(name)
    with warnings.catch_warnings(action="ignore", category=tg.DubiousWarning):
        whole = spec(**spec.example)

    for part in whole.parts:
        table = whole.select(part.name)
        assert table.blocks
        source = texts(part)
        keys = [c.key for c in part.columns if c.key in source and c.key not in part.argument]
        chosen = chance.sample(keys, min(len(keys), chance.randint(1, 3)))
        shaped = table.columns(*chosen).headings({chosen[0]: "Renamed"}).differences(0)
        assert [c.key for c in shaped.part().columns] == [*part.argument, *chosen]
        assert all(texts(shaped.part())[key] == source[key] for key in (*part.argument, *chosen))
        assert "Renamed" in printed_headings(shaped)

    part = chance.choice([each for each in whole.parts if len(each)])
    table = whole.select(part.name)
    source = texts(part)
    count = len(part) - part.spare
    kept = sorted(chance.sample(range(count), min(count, MOST_ROWS)))
    lucky = tg.Column("lucky", "Lucky", [row in kept for row in range(len(part))])
    marked = table.part().but(columns=(*part.columns, lucky))
    table = table.but(contents=[marked if i is table.part() else i for i in table.contents])
    keys = [c.key for c in part.columns if c.key in source and c.key not in part.argument]
    key = chance.choice(keys)
    shaped = table.where("lucky").columns(key).headings({key: "Renamed"})
    if isinstance(part[key].style, tg.Fixed | tg.Angle | tg.Time):
        with warnings.catch_warnings(action="ignore", category=tg.DubiousWarning):
            floats = not isinstance(part[key].values, tg.Exact)
            shaped = shaped.styles({key: "0.0" if floats else part[key].style})

    written = {}
    for each in installed().formats.values():
        options = each.options.parse({})
        try:
            written[each.name] = tg.Target(each, options).render(tg.Book.of(shaped))
        except tg.UnsuitedError:
            assert each.name == "ics"  # A calendar needs events, and their times.
            continue
        assert written[each.name]
        assert not each.faults or each.faults(tg.Book.of(shaped), options) == []
    assert {"pdf", "xlsx", "csv", "json", "text"} <= written.keys()
    assert "Renamed" in written["text"].decode()
    exported = [
        row[key].lstrip("'") for row in csv.DictReader(io.StringIO(written["csv"].decode()))
    ]
    assert exported == [source[key][row] for row in kept]
