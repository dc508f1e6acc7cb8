"""Write docs/pages.png, the README's picture, from real pages."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

import pypdfium2
from PIL import Image

import tablegen as tg

PATH = Path(__file__).parent.parent / "docs" / "pages.png"
# The title page, the two pages of March, and the map of a winter sky.
_PAGES = ("Sky Handbook", "March 2027", "The sky in March", "January 15, at")
_GAP = 16
_DOTS_PER_INCH = 96


def _pages() -> list[Image.Image]:
    with TemporaryDirectory() as folder:
        path = Path(folder) / "handbook.pdf"
        tg.Volume("handbook", location="Edinburgh", year=2027).save(path)
        document = pypdfium2.PdfDocument(path.read_bytes())
    texts = [page.get_textpage().get_text_range() for page in document]
    contents = next(index for index, text in enumerate(texts) if "CONTENTS" in text)
    texts[contents] = ""
    chosen = (next(n for n, text in enumerate(texts) if words in text) for words in _PAGES)
    return [document[index].render(_DOTS_PER_INCH / 72).to_pil() for index in chosen]


if __name__ == "__main__":
    pages = _pages()
    width, height = pages[0].width + _GAP, pages[0].height + _GAP
    sheet = Image.new("L", (width * len(pages) + _GAP, height + _GAP), 205)
    for place, page in enumerate(pages):
        sheet.paste(page, (_GAP + place * width, _GAP))
    sheet.quantize(16).save(PATH, optimize=True)
    print(f"Wrote {os.path.relpath(PATH)}")
