"""The PDF, read back."""

import re
from itertools import pairwise
from pathlib import Path

import mpmath
import pdfplumber
import pytest
import reportlab

import tablegen as tg
from pages import assert_clean, page_texts
from support import refusal

VERA = Path(reportlab.__file__).parent / "fonts" / "Vera.ttf"
VOLUME = """
format = 1
title = "Tables <for> R&D"
author = "=SUM(A1)"
preface = "A few words first."
year = 2027
[[section]]
table = "seasons"
[[section]]
table = "sun"
part = "place"
start = 2027-01-01
stop = 2027-02-28
[[section]]
table = "logarithms"
stop = 1999
[[section]]
title = "Afterword"
text = "The end."
"""


@pytest.fixture
def build(run):
    def build(*flags, text=VOLUME, name="v.pdf"):
        Path("v.toml").write_text(text, "utf-8")
        result = run("build", "v.toml", "-o", name, *flags)
        assert result.status == 0, result.err
        return Path(name)

    return build


@pytest.mark.parametrize("paper", ["A4", "Letter", "B5", "A5", "6x9in"])
def test_nothing_overlaps_or_leaves_the_margins(build, paper):
    assert_clean(
        build("--paper", paper),
        paper,
        pages=[0, 1, 3, -5, -4, -1] + [5, 6] * (paper in ("A4", "A5")),
    )


def test_the_printed_logarithms_are_mpmath_s(tmp_path):
    tg.make("logarithms", start=12500, stop=12999).save(tmp_path / "log.pdf")
    (text,) = page_texts(tmp_path / "log.pdf")
    found, lead = {}, None
    for line in re.finditer(r"^(12\d\d) (?:(\d{3}) )?((?:\*?\d{4} ){10})(\d+)", text, re.MULTILINE):
        lead = int(line[2] or lead)
        for digit, cell in enumerate(line[3].split()):
            found[int(line[1]) * 10 + digit] = (lead + ("*" in cell)) * 10**4 + int(cell[-4:])
    with mpmath.workdps(30):
        assert found == {
            n: int(mpmath.nint((mpmath.log10(n) - 4) * 10**7)) for n in range(12500, 13000)
        }


def test_the_printed_right_ascensions_are_the_table_s(tmp_path):
    table = tg.make("sun", start="2027-03-01", stop="2027-03-31", part="place")
    table.save(tmp_path / "sun.pdf")
    with pdfplumber.open(tmp_path / "sun.pdf") as document:
        page = document.pages[0]
        left, right = sorted({line["x0"] for line in page.lines if line["x0"] == line["x1"]})[:2]
        text = page.crop((left, 0, right, page.height)).extract_text(y_tolerance=1)
    hours, seconds = None, []
    for found in re.finditer(r"^(?:(\d+) )?(\d\d) (\d\d\.\d\d)$", text, re.MULTILINE):
        hours = int(found[1] or hours)
        seconds.append(hours * 3600 + int(found[2]) * 60 + float(found[3]))
    assert seconds == pytest.approx(table["ra_deg"].values * 240, abs=0.005)
    steps = [float(step) for step in re.findall(r"^\+?(\d{3}\.\d\d)$", text, re.MULTILINE)]
    assert steps == pytest.approx([(b - a) % 86400 for a, b in pairwise(seconds)])


def test_the_contents_bookmarks_and_links_lead_to_their_pages(build):
    path = build()
    texts = page_texts(path)
    listed = dict(re.findall(r"^(.+?)(?: \.)+ (\d+)$", texts[1], re.MULTILINE))
    assert list(listed) == [
        "Preface",
        "Seasons, 2027",
        "Sun, 2027",
        "Logarithms of numbers",
        "Afterword",
        "Explanation",
        "Colophon",
    ]
    for title, folio in listed.items():
        assert title.upper() in texts[int(folio) - 1]
        assert folio in texts[int(folio) - 1].split("\n")[0].split()
    with pdfplumber.open(path) as document:
        numbers = {page.page_obj.pageid: page.page_number for page in document.pages}
        marks = {
            title: numbers[target[0].objid]
            for level, title, target, *_ in document.doc.get_outlines()
            if level == 1
        }
        links = [numbers[each["data"]["Dest"][0].objid] for each in document.pages[1].annots]
        assert (document.metadata["Title"], document.metadata["Author"]) == (
            "Tables <for> R&D",
            "=SUM(A1)",
        )
    assert marks == {title: int(folio) for title, folio in listed.items()}
    assert links == list(marks.values())
    assert "Tables <for> R&D" in texts[0]
    assert "JPL DE440" in texts[-1]


def test_every_font_is_embedded(build):
    data = build().read_bytes()
    assert b"Helvetica" not in data
    assert data.count(b"/FontFile2") == data.count(b"/Type /FontDescriptor") == 3


def test_a_book_for_the_press(build):
    with pdfplumber.open(build("--press", "--gutter", "10mm")) as document:
        texts = [page.extract_text() for page in document.pages]
        heads = [page.extract_words()[:8] for page in document.pages]
        ruled = {
            p.page_number % 2: min(line["x0"] for line in p.lines)
            for p, t in zip(document.pages, texts, strict=True)
            if "Prop. parts" in t
        }
    assert len(texts) % 4 == 0
    for title in (
        "CONTENTS",
        "PREFACE",
        "SEASONS",
        "Sun, 2027\nThe Sun",
        "LOGARITHMS OF",
        "AFTERWORD",
    ):
        assert next(n for n, text in enumerate(texts, 1) if title in text) % 2 == 1, title
    for number, text in enumerate(texts, 1):
        if "SUN, 2027" in text:
            assert ("Right ascension" in text) == (number % 2 == 0)
            folio = next(word for word in heads[number - 1] if word["text"] == str(number))
            assert (folio["x0"] > 500) if number % 2 else (folio["x0"] < 50)
    assert ruled[1] - ruled[0] == pytest.approx(10 * 72 / 25.4, abs=0.05)


def test_a_short_section_may_run_on(build):
    section = '[[section]]\ntable = "seasons"\nyear = {}\nrun_on = true\n'
    path = build(text="format = 1\n" + section.format(2027) + section.format(2028))
    assert "SEASONS, 2027" in page_texts(path)[2]
    assert "SEASONS, 2028" in page_texts(path)[2]
    assert_clean(path, pages=[2])


def test_the_same_volume_gives_the_same_bytes_with_any_number_of_jobs(build, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    first = build(name="1.pdf").read_bytes()
    assert (
        first == build(name="2.pdf").read_bytes() == build("--jobs", "2", name="3.pdf").read_bytes()
    )
    assert b"D:20231114" in first


def test_a_user_s_font_is_embedded_and_what_it_lacks_is_reported(run):
    result = run("make", "seasons", "--font", VERA, "--title", "Времена", "-o", "s.pdf")
    assert result.status == 0
    assert re.fullmatch(r"Warning: The font lacks .*В.*\nWrote s.pdf\n", result.err)
    assert b"BitstreamVeraSans" in Path("s.pdf").read_bytes()
    assert_clean("s.pdf")


def test_a_character_that_no_font_has_is_refused(run):
    assert "U+6708" in refusal(run("make", "seasons", "--title", "月", "-o", "s.pdf"))
    assert list(Path().iterdir()) == []


def test_a_file_that_is_no_font_is_refused(run):
    Path("f.ttf").write_text("not a font")
    assert "TrueType" in refusal(run("make", "seasons", "--font", "f.ttf", "-o", "s.pdf"))


def test_a_wide_table_continues_on_the_facing_page_with_its_argument(tmp_path):
    tg.make("logarithms", start=1000, stop=1499, places=20).save(tmp_path / "wide.pdf")
    left, right = page_texts(tmp_path / "wide.pdf")
    assert all(
        re.search(rf"^{n} ", side, re.MULTILINE) for n in range(100, 150) for side in (left, right)
    )
    assert_clean(tmp_path / "wide.pdf")


def test_type_too_small_to_read_is_warned_of(run):
    day = ("make", "nautical", "--start", "2027-01-01", "--stop", "2027-01-01", "-o", "n.pdf")
    assert "Take larger paper" in run(*day, "--paper", "100x135mm").err
    assert "Warning" not in run(*day, "--paper", "A5").err
