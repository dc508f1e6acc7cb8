"""The example volumes build, with pages that a proof-reader would pass."""

import pytest

import tablegen as tg
from support import ROOT, rows
from tablegen.host.registry import installed

EXAMPLES = ROOT / "examples"


def faults(book, **options):
    pdf = installed().format("pdf")
    return pdf.faults(book, pdf.options.parse(options))


@pytest.mark.parametrize("name", sorted(path.stem for path in EXAMPLES.glob("*.toml")))
def test_an_example_is_sound_on_its_own_paper(name):
    volume = tg.Volume(EXAMPLES / f"{name}.toml")
    assert faults(volume.book(), **volume.settings) == []


@pytest.mark.parametrize(
    ("year", "lat", "lon", "tz"),
    [(1551, 69.65, 18.96, "Europe/Oslo"), (2648, -77.85, 166.67, "Antarctica/McMurdo")],
    ids=["Tromsø in 1551", "McMurdo in 2648"],
)
def test_the_almanac_is_anyone_s_on_the_smallest_paper(year, lat, lon, tz):
    book = tg.Volume(EXAMPLES / "almanac.toml", year=year, lat=lat, lon=lon, tz=tz).book()
    assert faults(book, paper="A5", press=True) == []
    sun = next(table for table in book.tables if table.name == "rise-set")
    assert sun.title.endswith(str(year))
    # Beyond the polar circles, the Sun neither rises nor sets near the solstices.
    months = {row["time"].month for row in rows(sun) if row["event"] in ("rise", "set")}
    assert not months & {6, 12}
    assert months >= {3, 9}
