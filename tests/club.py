"""A small book with one of everything that a format must show."""

import io
from pathlib import Path

import numpy as np
from PIL import Image

import tablegen as tg

HOSTILE = '<script>alert("x")</script> & <b>'


def picture():
    data = io.BytesIO()
    Image.new("L", (60, 40)).save(data, "png")
    return tg.Image(Path("dome.png"), data.getvalue(), "image/png", 60, 40, "Our dome")


def article():
    def item(text, marker, depth):
        return tg.Paragraph((tg.Phrase(text),), depth=depth, marker=marker)

    links = (tg.Phrase("site", link="https://example.org/"), tg.Phrase("bad", link="javascript:1"))
    cells = [
        [(tg.Phrase(text),) for text in row] for row in (("Date", "Where"), ("May 3", "=Hall"))
    ]
    return tg.Article.of(
        tg.Heading((tg.Phrase("Evenings"),)),
        tg.Paragraph((tg.Phrase(HOSTILE), tg.Phrase("Come", bold=True), *links)),
        *(item("First", "1.", 1), item("Inner", "•", 2), item("Second", "2.", 1)),
        tg.TextTable(tuple(map(tuple, cells)), ("left", "right")),
        picture(),
    )


def composed():
    disc = tg.Figure(10, 10, [tg.Circle(5, 5, 4, fill=0.0)])
    drawing = tg.Figure(
        200,
        80,
        [tg.Line([0, np.nan, 9, 99], [0, 0, 9, 9]), tg.Label(100, 40, HOSTILE)],
        title="Chart",
    )
    phases = tg.Part(
        tg.Column("day", "Day", [1, 2]),
        tg.Column("phase", "Phase", ["new", "full"], pictures=[disc, None]),
    )
    box = tg.Part(tg.Column("planet", "Planet", [HOSTILE, "Mars"]), name="box")
    content = tg.Stack(tg.Beside("main", box), drawing, tg.Prose("Look south."))
    page = tg.Page(content, title="May", notes=["A note of the page."])
    return tg.Table(phases, pages=[page], title="The month", sources=["A source."])


def book():
    sun = tg.make("sun", start="2027-01-01", stop="2027-02-28", part="place")
    (sun,) = tg.Book.of(sun).tables
    sections = [
        tg.Section(tg.Table(article(), title="Welcome"), chapter="The club"),
        tg.Section(composed(), chapter="The sky", sources=False),
        tg.Section(sun, chapter="The sky", note="From the editor."),
    ]
    return tg.Book(sections, HOSTILE, volume=True, colophon=["For the whole book."])
