"""Books finished for a printer, measured by PDFium. The rules are those in docs/printing.md."""

import os
import shutil
import subprocess
from pathlib import Path

import pypdfium2 as pdfium
import pypdfium2.raw as raw
import pytest
import zxingcpp
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

import tablegen as tg
from printing import measured, measured_page, texts
from support import ROOT, refusal


def prose(pages, top=""):
    """A volume with so many sections of one page."""
    section = '[[section]]\ntitle = "Part {0}"\ntext = "Words of part {0}."\n'
    Path("v.toml").write_text(f"format = 1\n{top}\n" + "".join(map(section.format, range(pages))))
    return "v.toml"


def test_the_handbook_passes_kdp_s_rules_and_its_cover_fits(run):
    flags = ("--paper", "6x9in", "--printer", "kdp", "--cover", "cover.pdf", "-o", "h.pdf")
    result = run("build", "handbook", "--location", "Edinburgh", "--jobs", 1, *flags)
    assert "pages pass KDP's rules" in result.err
    assert "Warning" not in result.err
    pages = measured("h.pdf")
    assert 24 <= len(pages) <= 150
    assert min(size for page in pages for size in page.sizes) >= 7
    assert len({size for page in pages for size in page.sizes}) <= 7
    assert min(weight for page in pages for weight in page.weights) >= 0.75
    assert max(grey for page in pages for grey in page.greys - {255}) <= round(0.9 * 255)
    for number, page in enumerate(pages, 1):
        assert page.embedded
        assert min(page.margins) >= 0.25
        assert page.margins[0 if number % 2 else 2] >= 0.375
    book = pdfium.PdfDocument("h.pdf")
    assert {page.get_size() for page in book} == {(432, 648)}
    assert not list(book.get_toc())
    assert not any(book.get_metadata_dict().values())
    assert not any(map(raw.FPDFPage_GetAnnotCount, book))

    (cover,) = pdfium.PdfDocument("cover.pdf")
    inches = [side / 72 for side in cover.get_size()]
    assert inches == pytest.approx([12.25 + 0.002252 * len(pages), 9.25], abs=1e-4)
    assert "Edinburgh" in texts("cover.pdf")[0]
    assert measured("cover.pdf")[0].margins == pytest.approx([0] * 4, abs=0.015)


@pytest.mark.parametrize(
    ("printer", "sections", "inside", "outside", "spine"),
    [("kdp", 150, 0.5, 0.25, 0.002252 * 160), ("lulu", 60, 0.625, 0.5, 68 / 444 + 0.06)],
)
def test_the_gutter_and_the_spine_follow_the_pages(run, printer, sections, inside, outside, spine):
    flags = ("--paper", "6x9in", "--margin", "0.3in", "--printer", printer, "--cover", "c.pdf")
    volume = prose(sections, 'year = 2027\ntitle = "Thick"\nisbn = "0-306-40615-2"')
    assert "pages pass" in run("build", volume, *flags, "--jobs", 1, "-o", "v.pdf").err
    book = pdfium.PdfDocument("v.pdf")
    left, top, right, _ = measured_page(book[20]).margins
    assert left >= inside
    assert min(top, right) >= outside
    (cover,) = pdfium.PdfDocument("c.pdf")
    assert cover.get_width() / 72 == pytest.approx(12.25 + spine, abs=1e-4)
    assert ("Thick · 2027" in " ".join(texts("c.pdf")[0].split())) == (len(book) >= 80)
    # The 13 digits of this ISBN are those of the standard's own example.
    (barcode,) = zxingcpp.read_barcodes(cover.render(scale=2.5, crop=(200, 0, 440, 500)).to_pil())
    assert barcode.text == "9780306406157"


def test_what_does_not_pass_is_listed_with_its_page(run):
    advert = Canvas("advert.pdf", (300, 300))
    advert.setFont("Helvetica", 5)
    advert.drawString(20, 20, "Small print (with brackets)")
    advert.setLineWidth(0.25)
    advert.setFillGray(0.95)
    advert.rect(10, 50, 90, 90, fill=1)
    advert.save()
    Image.new("RGB", (400, 300), "red").save("dome.jpg")
    sections = '[[section]]\npdf = "advert.pdf"\n[[section]]\nimage = "dome.jpg"\n'
    Path("v.toml").write_text(f"format = 1\n{sections}")
    told = run("build", "v.toml", "--printer", "kdp", "--paper", "Legal", "-o", "v.pdf").err
    for words in (
        "has 8 pages, and must have 24",
        "no books of 8.5 × 14 in",
        "type of 5 pt, under 7 pt, on page 4 (advert.pdf)",
        "lines of 0.25 pt",
        "grey of 5%",
        "not embedded (Helvetica)",
        "dpi, on page 5",
    ):
        assert words in told
    assert "pages pass" not in told


def test_a_booklet_folds_into_order(run):
    result = run("build", prose(4), "--paper", "A5", "--booklet", "-o", "v.pdf")
    assert "296 × 210 mm, and it takes 2" in result.err
    run("build", prose(4), "--paper", "A5", "--press", "--no-open-right", "-o", "plain.pdf")
    pages = ["".join(text.split()) for text in texts("plain.pdf")]
    halves = [
        "".join(side.get_textpage().get_text_bounded(left, 0, left + 419, 600).split())
        for side in pdfium.PdfDocument("v.pdf")
        for left in (0, 420)
    ]
    assert halves == [pages[number - 1] for number in (8, 1, 2, 7, 6, 3, 4, 5)]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--cover", "v.pdf"), "the book itself"),
        (("--cover", "front.jpg"), "cover_image"),
        (("--cover", "nowhere/c.pdf"), "no folder"),
        (("--printer", "kdp", "--pdfa"), "Build once with --pdfa"),
        (("--printer", "lulu", "--booklet"), "single pages"),
        (("--margin", "9cm"), "too little of the page"),
        (("--min-type", "70pt"), "so large"),
        (("--min-type", "big"), "like 7pt"),
    ],
)
def test_options_that_cannot_be_met_are_refused(run, flags, words):
    assert words in refusal(run("build", prose(1), "-o", "v.pdf", *flags))
    assert [path.name for path in Path().iterdir()] == ["v.toml"]


def test_a_volume_file_writes_no_cover_outside_its_folder(run):
    Path("mine").mkdir()
    Path(prose(1, 'cover = "../c.pdf"')).rename("mine/v.toml")
    assert "outside its own folder" in refusal(run("build", "mine/v.toml", "-o", "v.pdf"))


@pytest.mark.skipif(not shutil.which("verapdf"), reason="veraPDF is not installed")
def test_verapdf_passes_the_archival_copy(tmp_path):
    volume = tg.Volume(ROOT / "examples" / "club.toml")
    volume.save(tmp_path / "club.pdf", pdfa=True)
    command = ["verapdf", "--flavour", "2b", "--format", "text", "-v", tmp_path / "club.pdf"]
    # For so short a run, Java is quicker without its optimising compiler.
    quick = os.environ | {"JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"}
    done = subprocess.run(command, capture_output=True, text=True, env=quick)
    assert done.stdout.startswith("PASS")
