"""The handbook is a pocket book that can be read, with no page wasted."""

import pytest

import tablegen as tg
from support import ROOT
from tablegen import layout
from tablegen_pdf.options import Options
from tablegen_pdf.publishing import laid_out, typeface_for


@pytest.fixture(scope="module")
def pages():
    """The sheets for the hardest of towns, and the height of their text in points."""
    volume = tg.Volume(ROOT / "examples" / "handbook.toml", location="Tromsø")
    options = Options.parse(volume.settings)
    sheets, setter = laid_out(volume.book(), options, typeface_for(options))
    assert setter.paper.width == pytest.approx(148 / 25.4 * 72)
    return sheets, setter.paper.text_height


def marks(sheet, kind):
    own = (mark.run if isinstance(mark, layout.Justified) else mark for mark in sheet.marks)
    return [mark for mark in own if isinstance(mark, kind)]


def test_it_has_at_most_96_pages(pages):
    assert 60 <= len(pages[0]) <= 96


def test_no_type_is_under_7_pt_nor_under_5_5_in_maps(pages):
    for sheet in pages[0]:
        assert all(run.size >= 7 for run in marks(sheet, layout.Run) if any(run.texts))
        for picture in marks(sheet, layout.Picture):
            labels = [shape for shape in picture.figure.shapes if isinstance(shape, tg.Label)]
            assert all(label.size * picture.scale > 5.499 for label in labels)


def test_no_page_after_the_title_is_mostly_empty(pages):
    sheets, height = pages
    for folio, sheet in enumerate(sheets[1:], 2):
        depths = [max(run.baselines, default=0) for run in marks(sheet, layout.Run)]
        depths += [
            each.y + each.scale * each.figure.height for each in marks(sheet, layout.Picture)
        ]
        assert max(depths, default=0) > height / 2, f"page {folio}"
