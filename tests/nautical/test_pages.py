"""The pages themselves, read back from the PDF."""

import re

import pytest

import tablegen as tg
from pages import assert_clean, page_texts
from support import rows


@pytest.fixture
def read(tmp_path):
    def read(table):
        table.save(tmp_path / "table.pdf")
        return page_texts(tmp_path / "table.pdf")

    return read


def figures(text):
    """Text without its spaces, which a PDF does not keep."""
    return re.sub(r"\s", "", text)


def arc(degrees):
    tenths = round(600 * abs(degrees))
    return f"{tenths // 600}{tenths % 600 / 10:04.1f}"


def test_a_spread_prints_the_figures_that_are_exported(read, tmp_path):
    table = tg.make("nautical", start="2025-05-10", stop="2025-05-12")
    left, right = read(table)
    assert_clean(tmp_path / "table.pdf")
    assert all("2025 May 10, 11, 12 (Saturday, Sunday, Monday)" in page for page in (left, right))
    assert "The Sun’s GHA is the true one." in right
    left, right = figures(left), figures(right)
    for row in rows(table, rounded=True):
        hour = str(row["time"].hour)
        assert hour + arc(row["aries_gha_deg"]) + arc(row["venus_gha_deg"]) in left
        assert arc(row["moon_gha_deg"]) + f"{float(row['moon_v_arcmin']):.1f}" in right
    for star in rows(table, "stars", rounded=True):
        assert arc(star["sha_deg"]) + "NS"[star["dec_deg"] < 0] + arc(star["dec_deg"]) in left
    for latitude in (50, 0, -60):
        days = [row for row in rows(table, "moon-events", True) if row["lat_deg"] == latitude]
        for key in ("rise_time", "set_time"):
            assert "".join(f"{row[key].hour}{row[key]:%M}" for row in days) in right


def test_a_spread_across_the_new_year_faces_and_says_that_the_sun_is_shifted(read):
    table = tg.make("nautical", start="2027-12-30", stop="2027-12-31", shift_sun=True)
    assert [page.side for page in table.blocks] == ["left", "right"]
    _, right = read(table)
    assert "2027 December 30, 31, 2028 January 1" in right
    assert "The Sun’s GHA includes half its hourly v." in right


def test_the_first_quarter_has_its_left_half_dark(run):
    page = run(
        "make", "nautical", "--start", "2025-01-06", "--stop", "2025-01-06", "--part", "days"
    )
    assert "◐" in page.out


def test_the_compact_edition_has_a_fortnight_to_a_page(read):
    assert len(tg.make("nautical", year=2027, sun_only=True).blocks) == 27
    table = tg.make("nautical", start="2027-03-15", stop="2027-03-28", sun_only=True)
    (page,) = read(table)
    assert "Mon, Mar. 15" in page
    assert "Sun, Mar. 28" in page
    page = figures(page)
    assert all(arc(row["sun_gha_deg"]) in page for row in rows(table, rounded=True))


def test_a_page_of_increments_has_an_even_minute_and_the_next(read):
    (page,) = read(tg.make("increments", start=23, stop=23))
    # 37ˢ: the Sun, Aries and the Moon, then v or d and its correction three times over.
    assert figures("37 5 54.3 5 55.2 5 38.1 3.7 1.4 9.7 3.8 15.7 6.1") in figures(page)
    assert figures("37 5 39.3 5 40.2 5 23.8 3.7 1.4 9.7 3.6 15.7 5.9") in figures(page)


def test_the_traverse_table_names_each_course_and_its_complement(read):
    (page,) = read(tg.make("traverse", start=30, stop=30))
    assert "30° (60°)" in page
    assert "(D. lat.)" in page
    assert figures("50 43.3 25.0 100 86.6 50.0") in figures(page)


def test_the_distances_of_one_body_stand_four_days_abreast(read):
    table = tg.make("lunar-distances", start="2027-03-12", stop="2027-03-19", body="sun")
    page, corrections = read(table)
    assert "March 12–19" in page
    assert [line.count("Sun W") for line in page.splitlines() if "Sun W" in line] == [4, 4]
    assert "second differences" in corrections
