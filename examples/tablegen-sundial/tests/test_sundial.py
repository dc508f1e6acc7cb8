import io
import math

import pytest

import tablegen as tg
from tablegen.testing import check_table
from tablegen_sundial import html, sundial


@pytest.mark.parametrize("latitude", [25, 51.5, -33.9, 90])
def test_the_table_is_sound(latitude):
    check_table(sundial, lat=latitude, lon=10, year=2027)


def test_the_hour_lines():
    # Three hours from noon the tangent of the angle is the sine of the latitude.
    angles = sundial(lat=30, lon=0)["angle_deg"]
    assert (angles[10], angles[13]) == pytest.approx((math.degrees(math.atan(0.5)), 90))


def test_in_february_a_dial_is_fourteen_minutes_slow():
    corrections = sundial(start="2027-02-11", stop="2027-02-11").part("corrections")
    assert corrections["correction_min"][0] == pytest.approx(14.2, abs=0.05)


def test_text_is_escaped():
    label = tg.Figure(100, 20, [tg.Label(50, 5, "<i>")])
    table = tg.Table(tg.Column("name", "<b>", ["<script>"]), label, title="R&D", notes="<hr>")
    stream = io.BytesIO()
    html.function(tg.Book.of(table), stream, tg.PageOptions())
    page = stream.getvalue().decode()
    assert all(
        tag not in page and f"&lt;{tag[1:-1]}&gt;" in page
        for tag in ("<i>", "<b>", "<script>", "<hr>")
    )
    assert "R&amp;D" in page
