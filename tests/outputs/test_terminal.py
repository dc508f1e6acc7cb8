"""Text that fits the window."""

import re

import pytest

SPAN = ("--start", "2027-03-01", "--stop", "2027-03-06")


def figures(text):
    return {
        word for line in text.splitlines() if "│" in line for word in re.findall(r"[\d.]+", line)
    }


@pytest.mark.parametrize("table", ["sun", "rise-set", "diary"])
def test_every_figure_is_there_in_any_window(run, monkeypatch, table):
    monkeypatch.delenv("COLUMNS", raising=False)
    whole = run("make", table, *SPAN).out
    for width in (40, 80):
        monkeypatch.setenv("COLUMNS", str(width))
        fitted = run("make", table, *SPAN).out
        assert max(map(len, fitted.splitlines())) <= width
        assert figures(fitted) == figures(whole)


def test_a_file_is_not_fitted_unless_a_width_is_given(run, monkeypatch, tmp_path):
    monkeypatch.setenv("COLUMNS", "80")
    run("make", "sun", *SPAN, "-o", "wide.txt")
    run("make", "sun", *SPAN, "--width", 60, "-o", "narrow.txt")
    wide, narrow = ((tmp_path / f"{name}.txt").read_text("utf-8") for name in ("wide", "narrow"))
    assert max(map(len, wide.splitlines())) > 150
    assert max(map(len, narrow.splitlines())) <= 60
    assert narrow.count("Mon Mar. 1") > wide.count("Mon Mar. 1")  # Each piece has the dates.
