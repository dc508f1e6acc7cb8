"""An editor's own matter in the PDF: Markdown, pictures, ready-made pages, chapters and notes."""

import random
from pathlib import Path

import pdfplumber
import pypdfium2 as pdfium
import pytest
from PIL import Image
from pypdf import PdfWriter
from reportlab.pdfgen.canvas import Canvas

import tablegen as tg
from pages import assert_clean
from printing import texts
from support import ROOT, refusal

WORDS = [
    "the",
    "of",
    "a",
    "planet",
    "observation",
    "constellation",
    "extraordinary",
    "telescope",
    "night",
    "we",
]
MARKDOWN = '[[section]]\nmarkdown = "a.md"\n'


def build(run, body, *flags):
    Path("v.toml").write_text(f"format = 1\n{body}", "utf-8")
    return run("build", "v.toml", "--paper", "A5", "--jobs", 1, "-o", "v.pdf", *flags)


def test_the_club_s_booklet_has_a_logo_a_foreword_and_meetings(tmp_path):
    tg.Volume(ROOT / "examples" / "club.toml").save(tmp_path / "club.pdf")
    title, imprint, contents, foreword, meetings, *rest = texts(tmp_path / "club.pdf")
    assert "Edinburgh" in title
    assert imprint.splitlines()[:2] == [
        "Published by the Astronomy Club for its members.",
        "First printing.",
    ]
    assert [line.split()[-1] for line in contents.splitlines() if line.startswith("The club")] == [
        "4"
    ]
    assert "“Which telescope should I buy?”" in foreword
    assert foreword.splitlines().index("Clear skies,") + 1 == foreword.splitlines().index(
        "The committee"
    )
    assert "The club" in foreword
    assert "Doors open at 19:00" in meetings
    assert "what will be worth a journey" in " ".join(meetings.split())
    assert all("The sky" in page for page in rest[:-1])
    with pdfplumber.open(tmp_path / "club.pdf") as document:
        assert len(document.pages[0].images) == 1
        faces = {
            w["text"]: w["fontname"]
            for w in document.pages[3].extract_words(extra_attrs=["fontname"])
        }
    assert faces["torch"].endswith("Semibold")
    assert faces["committee"].endswith("It")
    assert_clean(tmp_path / "club.pdf", "A5", pages=[3, 4])


def test_long_prose_is_justified_and_hyphenated_with_no_word_lost_and_no_widow(run):
    chosen = random.Random(1)
    written = [
        f"Start {' '.join(chosen.choices(WORDS, k=chosen.randint(25, 90)))} end." for _ in range(22)
    ]
    Path("a.md").write_text("\n\n".join(written))
    assert build(run, MARKDOWN).status == 0
    with pdfplumber.open("v.pdf") as document:
        pages = [page.extract_text_lines(x_tolerance=1)[1:] for page in document.pages[2:-1]]
    lines = [line for page in pages for line in page]
    printed = "\n".join(line["text"] for line in lines)
    assert len(pages) > 2
    assert "-\n" in printed
    assert printed.replace("-\n", "").split() == " ".join(written).split()
    edges = [line["x1"] for line in lines if not line["text"].endswith("end.")]
    assert max(edges) - min(edges) < 0.2
    for page in pages:
        assert not page[0]["text"].endswith("end.")
        assert not page[-1]["text"].startswith("Start")


def test_html_stays_text_and_old_prose_stays_literal(run):
    Path("a.md").write_text("<script>x</script> [Site](https://example.org/a)\n\n3. three\n4. four")
    build(run, f"preface = '*Not* \"curled\"'\n{MARKDOWN}")
    preface, article = texts("v.pdf")[2:4]
    assert '*Not* "curled"' in preface
    assert "<script>x</script> Site (example.org/a)" in article
    assert "4. four" in article


def test_a_picture_stands_upright_with_its_caption_and_a_coarse_one_is_warned_of(run):
    picture, exif = Image.new("CMYK", (200, 100), (0, 255, 255, 0)), Image.Exif()
    exif[0x0112] = 6
    picture.save("the dome.jpg", exif=exif)
    Path("a.md").write_text('Before\n\n![The "old" dome](<the dome.jpg>)\n')
    assert "the dome.jpg prints at 5" in build(run, MARKDOWN).err
    assert "The “old” dome" in texts("v.pdf")[2]
    with pdfplumber.open("v.pdf") as document:
        (image,) = document.pages[2].images
    assert image["height"] == pytest.approx(2 * image["width"])
    Image.new("RGBA", (1600, 900)).save("sharp.png")
    assert "Warning" not in build(run, '[[section]]\nimage = "sharp.png"').err
    assert pdfium.PdfDocument("v.pdf")[2].render(0.2).to_pil().convert("L").getextrema()[0] == 255


def test_pages_made_elsewhere_stand_upright_within_the_book(run):
    advert = Canvas("wide.pdf", (842, 595))
    for words in ("Buy telescopes", "Buy eyepieces"):
        advert.drawString(700, 500, words)
        advert.showPage()
    advert.save()
    writer = PdfWriter(clone_from="wide.pdf")
    writer.pages[1].rotate(90)
    writer.write("advert.pdf")
    build(run, '[[section]]\npdf = "advert.pdf"\n[[section]]\ntext = "After"\nrun_on = true')
    assert [page.strip() for page in texts("v.pdf")[2:4]] == ["Buy telescopes", "Buy eyepieces"]
    assert "After" in texts("v.pdf")[4]
    with pdfplumber.open("v.pdf") as document:
        level, turned = (page.chars[0] for page in document.pages[2:4])
    assert (level["upright"], turned["upright"]) == (True, False)
    assert level["size"] == pytest.approx(12 * 356.5 / 842, abs=0.01)
    assert_clean("v.pdf", "A5", pages=[2])


@pytest.mark.parametrize(
    ("body", "text", "words"),
    [
        (MARKDOWN, "![](https://example.org/a.png)", "only local files"),
        (MARKDOWN, "![](lost.png)", "lost.png"),
        (MARKDOWN, " \n", "is empty"),
        ('[[section]]\nimage = "a.md"', "words", "not a whole PNG or JPEG"),
        ('[[section]]\npdf = "a.md"', "words", "cannot be read as a PDF"),
        (MARKDOWN + 'table = "sun"', "words", "both table and markdown"),
        ('isbn = "978-0-306-40615-8"\n' + MARKDOWN, "words", "check digit"),
    ],
)
def test_faulty_matter_is_refused(run, body, text, words):
    Path("a.md").write_text(text)
    assert words in refusal(build(run, body))


def test_a_book_never_takes_the_place_of_a_page_in_it(run):
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write("v.pdf")
    assert "would be lost" in refusal(build(run, '[[section]]\npdf = "v.pdf"'))
