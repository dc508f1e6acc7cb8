"""The almanac's tables together: at the limits of time and place, and in volumes."""

import re
from datetime import datetime

import numpy as np
import pdfplumber
import pytest
from skyfield.positionlib import Barycentric

import tablegen as tg
from support import ROOT, rows
from tablegen.testing import check_table

pytestmark = pytest.mark.filterwarnings("ignore:month_days is deprecated")

TABLES = ("calendar", "diary", "moon", "moon-phases", "planet", "stars", "day-numbers", "sky-chart")


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize(
    "span",
    [
        {
            "start": "1551-01-01",
            "stop": "1551-01-03",
            "meridian": "paris",
            "astronomical_day": True,
        },
        {"start": "2648-12-29", "stop": "2648-12-31", "tz": "Pacific/Kiritimati"},
    ],
    ids=["1551", "2648"],
)
def test_the_first_and_last_days(name, span):
    check_table(name, **span, **({"star": "Polaris"} if name == "stars" else {}))


@pytest.mark.parametrize(
    ("lat", "lon", "tz", "midnight_sun"),
    [
        (69.65, 18.96, "Europe/Oslo", 6),
        (-0.22, -78.51, "America/Guayaquil", None),
        (-77.85, 166.67, "Antarctica/McMurdo", 12),
    ],
    ids=["Tromsø", "Quito", "McMurdo"],
)
def test_a_year_s_chart_anywhere(lat, lon, tz, midnight_sun):
    table = tg.make("sky-chart", year=2027, lat=lat, lon=lon, tz=tz)
    sunsets = {r["time"].month for r in rows(table) if (r["body"], r["event"]) == ("sun", "set")}
    assert midnight_sun not in sunsets
    assert len(sunsets) == 12 or midnight_sun
    figure = table.contents[0]
    for shape in figure.shapes:
        assert 0 <= np.nanmin(shape.x) <= np.nanmax(shape.x) <= figure.width
        assert 0 <= np.nanmin(shape.y) <= np.nanmax(shape.y) <= figure.height


def test_the_connaissance_des_temps(tmp_path):
    volume = tg.Volume(ROOT / "examples/connaissance.toml")
    book = volume.book()
    tables = {section.table.title: section.table for section in book.sections}
    assert {table.name for table in tables.values()} >= {
        *("sun", "moon", "planet", "stars", "day-numbers", "lunar-distances", "occultations"),
        *("solar-eclipses", "lunar-eclipses", "jupiter-eclipses", "saturn-ring", "tides"),
    }
    # The first line is for mean noon at Paris, which is 9ᵐ 20.93ˢ east of Greenwich.
    for title in ("Sun, 1883", "Moon, 1883", "Neptune, 1883"):
        assert tables[title]["time"][0] == datetime(1883, 1, 1, 11, 50, 39, 70_000)
    assert set(tables["Stars, 1883"]["equinox"].values) == {"B1883.0"}

    tables["Soleil, de cinq en cinq jours"].save(tmp_path / "sun.pdf", **volume.settings)
    with pdfplumber.open(tmp_path / "sun.pdf") as document:
        text = document.pages[0].extract_text()
    assert "jour astronomique" in text
    assert re.search(r"23 27 \d\d,\d\d", text)
    assert not re.search(r"\d\.\d", text)


def test_sections_share_the_places_that_they_compute(tmp_path, monkeypatch):
    observed = []
    observe = Barycentric.observe

    def counted(self, body):
        observed.append(np.size(self.t.tt))
        return observe(self, body)

    def places_for(delta_t, *sections):
        # Each ΔT has a sky of its own, which starts with nothing.
        text = "".join(f'[[section]]\ntable = "{name}"\n{more}\n' for name, more in sections)
        path = tmp_path / "volume.toml"
        path.write_text(f"format = 1\nyear = 2027\ndelta_t = {delta_t}\n{text}")
        observed.clear()
        tg.Volume(path).book()
        return sum(observed)

    monkeypatch.setattr(Barycentric, "observe", counted)
    diary = ("diary", "")
    others = ("moon", ""), ("seasons", ""), ("rise-set", ""), ("rise-set", 'body = "mars"')
    added = places_for(69.001, diary, *others) - places_for(69.002, diary)
    # What is left is a block of the grid beyond the diary's, for the Moon's age and the spare row.
    assert added < places_for(69.003, *others) / 5
