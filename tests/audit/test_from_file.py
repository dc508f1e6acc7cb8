"""The table `from-file`: a user's figures on the page as they were written."""

from decimal import Decimal
from pathlib import Path

import pdfplumber
import pytest

import tablegen as tg
from support import ROOT, refusal, rows

MOON = ROOT / "examples/data/moon.csv"
SQUARES = "x;y\n" + "".join(f"{x};{x * x},50\n" for x in range(6))


def test_the_title_and_the_figures_come_from_the_file():
    table = tg.make("from-file", file=MOON)
    assert (table.title, table.subtitle) == (
        "The Moon in March 2027",
        "Apparent place, in Terrestrial Time",
    )
    first = rows(table)[0]
    assert float(first["right_ascension_h"]) * 3600 == pytest.approx(17 * 3600 + 9 * 60 + 26.02)
    assert first["distance_km_diff1"] == Decimal("403415.8") - Decimal("402206.9")
    assert all(0 < row["right_ascension_h_diff1"] < 1 for row in rows(table)[:-1])


def test_the_year_is_on_the_page_and_metadata_is_no_title(saved):
    table = tg.make("from-file", file=saved("# Source: me\nday,y\n2027-01-01,1\n2027-01-02,2\n"))
    assert (table.title, table.subtitle) == ("table", "2027")
    assert "Source: me" in table.notes


def test_decimals_are_as_written_and_differences_to_the_order_asked(saved, run):
    result = run(
        "make", "from-file", "--file", saved(SQUARES), "--differences", 2, "--format", "csv"
    )
    assert result.out.splitlines()[:2] == ["x,y,y_diff1,y_diff2", "0,0.50,1.00,2.00"]


def test_fewer_places_and_chosen_columns():
    table = tg.make("from-file", file=MOON, column="distance", places=0)
    _, distance = table.part().columns
    assert distance.counts[:2] == [402207, 403416]


def test_uneven_steps_get_no_differences(saved, run):
    path = saved("x,y\n1,2\n2,3\n5,4\n13,9\n")
    assert list(rows(tg.make("from-file", file=path))[0]) == ["x", "y"]
    assert "even steps" in refusal(run("make", "from-file", "--file", path, "--differences", 1))


def test_words_labels_poles_and_gaps(saved):
    path = saved("x,code,tan,remark\n88,007,28.636,=1+1\n89,010,,<b>&\n90,500,∞,\n")
    found = rows(tg.make("from-file", file=path))
    assert [row["code"] for row in found] == ["007", "010", "500"]
    assert [row["remark"] for row in found[:2]] == ["=1+1", "<b>&"]
    assert [row["note"] for row in found] == [None, "tan: not applicable", "tan: infinite"]


def test_a_stray_word_among_values_is_warned_of(saved):
    with pytest.warns(tg.DubiousWarning, match="line 4, column 'y': 'about 4' is no value"):
        table = tg.make("from-file", file=saved(SQUARES.replace("4,50", "about 4")))
    assert rows(table)[2]["y"] == "about 4"


def test_the_noise_of_floats_is_not_printed(saved):
    lines = [(n * 0.1, n * 0.07) for n in range(12)]
    found = rows(tg.make("from-file", file=saved([("x", "y"), *lines])))
    assert [str(value) for value in found[3].values()] == ["0.3", "0.21", "0.07"]


def test_minutes_exported_as_degrees_are_set_as_minutes_again(run):
    run("make", "trig", "--stop", 1, "-o", "own.csv")
    angle, sine, *_ = tg.make("from-file", file="own.csv").part().columns
    assert (angle.style.fields, angle.counts, sine.differences) == ("dm", list(range(61)), 1)


def test_in_a_volume_the_path_starts_from_the_volume_file(run):
    Path("book").mkdir()
    Path("book/squares.csv").write_text(SQUARES)
    Path("book/volume.toml").write_text(
        'format = 1\ntitle = "Mine"\n[[section]]\ntable = "from-file"\nfile = "squares.csv"\n'
        'title = "Squares & a half"\n'
    )
    result = run("build", "book/volume.toml", "-o", "mine.pdf")
    assert result.status == 0, result.err
    with pdfplumber.open("mine.pdf") as pdf:
        text = "\n".join(page.extract_text() for page in pdf.pages)
    assert "25.50" in text
    assert "Squares & a half" in text


def test_the_file_is_never_written_over(run, saved):
    path = saved(text := "x,y\n1,1\n2,4\n3,9\n")
    assert "would be lost" in refusal(run("make", "from-file", "--file", path, "-o", path))
    assert path.read_text() == text
