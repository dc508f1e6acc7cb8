"""Write docs/pages.png, the README's picture, from real pages."""

import io
import os
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pdfplumber
from PIL import Image

import tablegen as tg

PATH = Path(__file__).parent.parent / "docs" / "pages.png"
_DAY = {"start": "2027-08-02", "stop": "2027-08-02"}
# A table, its options and the index of the page to show.
_PAGES: list[tuple[str, dict[str, Any], int]] = [
    ("sun", {"year": 2027}, 0),
    ("solar-eclipses", _DAY, 1),
    ("nautical", {"start": "2027-01-01", "stop": "2027-01-03"}, 1),
]
_GAP = 16


def _page(name: str, options: dict[str, Any], index: int) -> Image.Image:
    with TemporaryDirectory() as folder:
        path = Path(folder) / "table.pdf"
        tg.make(name, **options).save(path)
        with pdfplumber.open(io.BytesIO(path.read_bytes())) as document:
            return document.pages[index].to_image(100, antialias=True).original


if __name__ == "__main__":
    pages = [_page(*each) for each in _PAGES]
    width, height = pages[0].width + _GAP, pages[0].height + _GAP
    sheet = Image.new("L", (width * len(pages) + _GAP, height + _GAP), 205)
    for place, page in enumerate(pages):
        sheet.paste(page, (_GAP + place * width, _GAP))
    sheet.quantize(16).save(PATH, optimize=True)
    print(f"Wrote {os.path.relpath(PATH)}")
