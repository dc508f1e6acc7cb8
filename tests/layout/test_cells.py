"""The text of cells. The cases of carry and sign come from bug reports against other programs."""

import re
from datetime import datetime
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tablegen as tg
from tablegen import layout

PLAIN = str.maketrans({layout.FIELD_GAP: " ", layout.FIGURE_SPACE: None, layout.GROUP_GAP: None})


def strips(values, style, key="x_deg", point=".", **more):
    argument = tg.Column("n", "N", tg.steps(1, len(values)))
    part = tg.Part(argument, tg.Column(key, "X", values, style, **more))
    return layout.grid_of(part, point).fields[1].strips


def cells(values, style, **more):
    return [cell.translate(PLAIN) for cell in strips(values, style, **more)[0].cells]


def page(strip, lines, blocks=()):
    return [cell.translate(PLAIN) for cell in strip.texts(0, lines, blocks)]


@pytest.mark.parametrize(
    ("value", "style", "text"),
    [
        (14 + 59 / 60 + 59.9999 / 3600, tg.Angle("dms", 2), "15 00 00.00"),
        (1 + 2 / 60 + 59.49999 / 3600, tg.Angle("dms"), "1 02 59"),
        (-0.7, tg.Angle("dm"), "− 0 42"),
        (-0.02 / 60, tg.Angle("m", 1, signed=True), "0.0"),
        (-0.04, tg.Fixed(1), "0.0"),
        (359.9999999, tg.Time("hms", 2, wrap=True), "0 00 00.00"),
        (-12.5, tg.Angle("dm", 1, hemispheres="NS"), "S 12 30.0"),
        (-1.75, tg.Logarithm(2), "2\u0304.25"),
        (-1.75, tg.Logarithm(2, notation="plus10"), "8.25"),
        (3.25, tg.Logarithm(2, notation="mantissa"), "25"),
    ],
)
def test_a_value_is_rounded_once(value, style, text):
    assert cells([value], style) == [text]


def test_a_rounded_time_agrees_with_its_date():
    column = tg.Column(
        "time", "Date", [datetime(2023, 12, 31, 23, 59, 40)], tg.When("hm", year=True)
    )
    texts = [s.cells[0].translate(PLAIN) for s in layout.grid_of(tg.Part(column)).fields[0].strips]
    assert texts == ["2024", "Jan.", "1", "0 00"]


@given(st.floats(-1000, 1000), st.sampled_from(["dms", "dm", "d"]), st.integers(0, 4))
def test_sexagesimal_text_reads_back_within_half_a_unit(value, fields, places):
    (text,) = cells([value], tg.Angle(fields, places))
    numbers = [Fraction(field) for field in re.findall(r"[\d.]+", text)]
    size = sum(number / 60**rank for rank, number in enumerate(numbers))
    assert len(numbers) == len(fields)
    assert all(number < 60 for number in numbers[1:])
    assert size or "−" not in text
    unit = Fraction(1, 60 ** (len(fields) - 1) * 10**places)
    assert abs((-size if "−" in text else size) - Fraction(value)) <= unit / 2


@given(st.lists(st.floats(-99, 99), min_size=3, max_size=12), st.integers(1, 5))
def test_differences_are_those_of_the_printed_figures(values, places):
    printed, first, second = strips(values, tg.Fixed(places), key="x", differences=2)
    counts, ones, twos = (
        [int(re.sub(r"[^\d-]", "", cell.replace("−", "-"))) for cell in strip.cells if cell]
        for strip in (printed, first, second)
    )
    assert ones == np.diff(counts).tolist()
    assert twos == np.diff(counts, 2).tolist()
    assert (first.between, second.between, second.cells[0]) == (True, False, "")


@given(st.lists(st.integers(-200, 200), min_size=2, max_size=40), st.floats(-2, 2))
def test_a_reader_can_restore_every_dropped_sign_and_figure(moves, start):
    values = start + np.cumsum(moves) / 1000
    (strip,) = strips(values, tg.Angle("dm", 1, signed=True))
    sign, degrees, restored = "", "", []
    for text in page(strip, len(values)):
        fields = text.split()
        sign = fields.pop(0) if fields[0] in "+−" else sign
        degrees = fields.pop(0) if len(fields) == 2 else degrees
        restored.append((int(degrees) + float(fields[0]) / 60) * (-1 if sign == "−" else 1))
    assert restored == pytest.approx(values, abs=0.0501 / 60)


def test_leading_figures_return_at_each_block():
    (strip,) = strips([22.5 + row / 100 for row in range(8)], tg.Time("hm"), key="x_h")
    assert page(strip, 8, [5]) == ["22 30", "31", "31", "32", "32", "22 33", "34", "34"]


def test_the_decimal_comma_and_missing_marks():
    values = [1.5, tg.Missing.ALWAYS_UP, tg.Missing.INFINITE]
    assert cells(values, tg.Fixed(2), key="x", point=",") == ["1,50", "□", "∞"]


def test_a_nan_needs_a_reason():
    with pytest.raises(ValueError, match="say why"):
        tg.Column("x", "X", np.array([1.0, np.nan]), tg.Fixed(1))


def test_ten_to_a_line_reads_as_the_specimen():
    n = tg.steps(12500, 12520)
    logs = tg.proven(lambda x: x.log_base(10), n, 7)
    style = tg.Logarithm(7, notation="mantissa")
    part = tg.Part(tg.Column("n", "N", n), tg.Column("log", "L", logs, style), form=tg.Decades())
    line = [field.strips[0].cells[0] for field in layout.grid_of(part).fields]
    # Vega's seven-place table.
    assert " ".join(line) == "1250 096 9100 9448 9795 *0142 *0490 *0837 *1184 *1531 *1879 *2226 347"


def test_the_note_says_from_where_linear_interpolation_holds():
    n = tg.steps(100, 2000)
    logs = tg.Column("log", "L", tg.proven(lambda x: x.log_base(10), n, 7), differences=1)
    note = layout.grid_of(tg.Part(tg.Column("n", "N", n), logs)).notes[-1]
    found = re.fullmatch(
        r"Interpolate linearly from (\d+) to 2000; elsewhere with second differences.", note
    )
    # Δ² = 0.434e7 / n² is 5 at 932 and 3 at 1203; rounding moves it by up to 2.
    assert 932 <= int(found[1]) <= 1203


def test_a_page_explains_only_the_marks_that_are_on_it():
    values = [tg.Missing.INFINITE, *range(1, 100)]
    grid = layout.grid_of(tg.Part(tg.Column("n", "N", range(100)), tg.Column("x", "X", values)))
    assert "infinite" in " ".join(grid.page_notes(0, 50))
    assert grid.page_notes(50, 100) == ()


def test_the_note_names_a_column_that_is_easier_than_the_rest():
    n = range(50)
    cube = tg.Column("cube", "Cube", [x**3 for x in n], differences=1)
    double = tg.Column("double", "Double", [2 * x for x in n], differences=1)
    notes = layout.grid_of(tg.Part(tg.Column("n", "N", n), cube, double)).notes
    assert notes[-1].endswith("For Double, linear interpolation suffices.")
