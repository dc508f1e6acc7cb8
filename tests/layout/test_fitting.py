"""How tables are fitted to pages: few sizes, floors, wrapping, turning, and the contents."""

import warnings
from pathlib import Path

import pytest

import tablegen as tg
from printing import measured, texts
from tablegen import layout
from tablegen_pdf.typeface import Typeface

LONG = (
    "The aurora over Scotland: forty years of watching, and what the next solar maximum may bring"
)


def setter_for(paper="A5", least=0.0):
    floors = layout.Floors(least, least)
    return layout.Setter(
        layout.Paper.named(paper), Typeface(None, None, None), floors=floors, turns=True
    )


def runs(sheets):
    marks = (mark for sheet in sheets for mark in layout.every_mark(sheet.marks))
    return [mark for mark in marks if isinstance(mark, layout.Run) and any(mark.texts)]


def words_part(rows, name="talks"):
    numbers = tg.Column("number", "No.", list(range(rows)), tg.Fixed(0))
    subjects = tg.Column(
        "subject", "Subject", [f"{LONG} {row} {LONG}" for row in range(rows)], tg.Text()
    )
    return tg.Part(numbers, subjects, name=name)


@pytest.mark.parametrize("composed", [False, True])
def test_text_wraps_in_its_cell_and_none_is_lost(composed):
    pages = [tg.Page(tg.Beside(tg.Panel("talks", range(20)), tg.Panel("talks", range(20, 40))))]
    table = tg.Table(words_part(40), title="Talks", pages=pages if composed else None)
    setter = setter_for(least=7)
    sheets = layout.bind(tg.Book.of(table), setter)
    assert layout.faults(sheets, setter) == []
    assert min(run.size for run in runs(sheets)) >= 7
    cells = [" ".join(run.texts) for run in runs(sheets) if "aurora" in run.texts[0]]
    assert cells == list(table["subject"].values)


def test_a_section_has_one_size_for_its_figures_and_names_its_sources_once():
    table = tg.make("planet", body="mercury", start="2027-01-01", stop="2027-04-30")
    sheets = layout.bind(tg.Book.of(table), setter_for("6x9in"))
    dates = {run.size for run in runs(sheets) if "15" in run.texts and "16" in run.texts}
    assert len(dates) == 1
    named = [
        "JPL DE440" in " ".join(text for run in runs([s]) for text in run.texts) for s in sheets
    ]
    assert named == [False] * (len(sheets) - 1) + [True]


def test_the_hourly_moon_keeps_two_columns_on_a_trade_paperback():
    table = tg.make("moon", start="2027-01-01", stop="2027-01-31", part="place")
    setter = layout.Setter(layout.Paper.named("6x9in", 17), Typeface(None, None, None))
    assert len(layout.bind(tg.Book.of(table), setter)) == 8


def test_a_floor_holds_for_raised_letters_and_for_two_events_in_a_day(tmp_path):
    sun = tg.make("rise-set", lat=-30, lon=-100, start="2024-05-01", stop="2024-05-20")
    sun.but(subtitle="At 0ʰ").save(tmp_path / "sun.pdf", paper="A5", min_type="8pt")
    assert min(size for page in measured(tmp_path / "sun.pdf") for size in page.sizes) == 8
    assert all(time in texts(tmp_path / "sun.pdf")[0] for time in ("0 00", "23 59"))


def test_a_floor_that_cannot_be_met_names_the_table_and_a_paper_that_does():
    book = tg.Book.of(tg.make("nautical", start="2027-01-01", stop="2027-01-03"))
    with pytest.warns(tg.DubiousWarning, match="'Nautical almanac, 2027' is set in") as raised:
        layout.bind(book, setter_for("6x9in", 7))
    paper = str(raised[0].message).split("about ")[1].split(",")[0]
    with warnings.catch_warnings(action="error"):
        assert min(run.size for run in runs(layout.bind(book, setter_for(paper, 7)))) >= 7


@pytest.fixture(scope="module")
def year():
    return tg.make("rise-set", location="Edinburgh", year=2027, layout="year", plain=True)


@pytest.mark.parametrize(("paper", "least"), [("A4", 0), ("Letter", 0), ("A5", 0), ("A5", 7)])
def test_a_year_stands_on_one_page(year, paper, least):
    setter = setter_for(paper, least)
    sheets = layout.bind(tg.Book.of(year), setter)
    assert len(sheets) == 1
    assert layout.faults(sheets, setter) == []
    times = [
        text for run in runs(sheets) for text in run.texts if len(text) == 5 and text[2] == ":"
    ]
    assert len(times) == 2 * 365
    assert min(run.size for run in runs(sheets)) >= max(least, 6.2)


def test_a_long_title_wraps():
    title = f"{LONG}, {LONG}"
    setter = setter_for()
    sheets = layout.bind(tg.Book.of(tg.Table(words_part(1), title=title)), setter)
    (head,) = [run for run in runs(sheets) if run.spacing]
    assert (" ".join(head.texts), head.size) == (title.upper(), setter.size)
    assert layout.faults(sheets, setter) == []


def test_small_labels_are_enlarged_and_moved_apart():
    labels = [tg.Label(40 + 14 * n, 50, "Vega", size=5) for n in range(3)]
    setter = setter_for(least=7)
    (sheet,) = layout.bind(tg.Book.of(tg.Table(tg.Figure(356, 100, labels), title="Map")), setter)
    (picture,) = [mark for mark in sheet.marks if isinstance(mark, layout.Picture)]
    assert [label.size * picture.scale for label in picture.figure.shapes] == pytest.approx([7] * 3)
    assert layout.faults([sheet], setter) == []


def sections(count, **keys):
    return [
        tg.Section(tg.Table(tg.Prose("Words"), title=f"Part {n}"), **keys) for n in range(count)
    ]


@pytest.mark.parametrize("count", [34, 44])
def test_no_page_of_contents_holds_only_a_few_lines(count):
    sheets = layout.bind(tg.Book(sections(count), "Book", volume=True), setter_for())
    pages = [sheet for sheet in sheets if sheet.title == "Contents"]
    lines = [sum(isinstance(mark, layout.Link) for mark in page.marks) for page in pages]
    assert sum(lines) == count + 1
    assert min(lines) > 15


def test_sections_open_on_the_right_only_by_choice_and_in_chapters_only_the_first():
    def blanks(content, open_right):
        book = tg.Book(content, "Book", volume=True)
        sheets = layout.bind(book, setter_for(), open_right=open_right)
        return sum(not sheet.marks for sheet in sheets)

    assert blanks(sections(6), False) == 0
    assert blanks(sections(6), True) == 8
    assert blanks(sections(6, chapter="One"), True) == 2


def test_a_movable_section_saves_the_page_before_a_spread():
    pages = [tg.Page(tg.Prose("Words"), side=side) for side in ("left", "right")]
    spread = tg.Section(tg.Table(title="Spread", pages=pages))
    book = tg.Book([*sections(1), *sections(1, movable=True), spread], "Book", volume=True)
    titles = [sheet.title for sheet in layout.bind(book, setter_for())]
    assert titles[2:] == ["Part 0", "Spread", "Spread", "Part 0", "Colophon"]


def test_right_to_left_letters_are_not_printed_backwards_in_silence(run):
    result = run("make", "seasons", "--title", "שלום", "-o", "s.pdf")
    assert (result.status, "right to left" in result.err) == (2, True)
    font = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
    if font.exists():
        result = run("make", "seasons", "--title", "שלום", "--font", font, "-o", "s.pdf")
        assert "read backwards" in result.err
