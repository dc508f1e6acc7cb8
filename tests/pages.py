"""Reading a PDF back with pdfplumber, which shares nothing with the code that wrote it."""

import pdfplumber

from tablegen.layout import Paper


def page_texts(path):
    """The text of each page."""
    with pdfplumber.open(path) as document:
        return [page.extract_text() for page in document.pages]


def assert_clean(path, paper="A4", pages=None):
    """No letter overlaps another, and nothing stands outside the margins."""
    trim = Paper.named(paper)
    with pdfplumber.open(path) as document:
        for page in document.pages if pages is None else [document.pages[n] for n in pages]:
            assert (round(page.width), round(page.height)) == (
                round(trim.width),
                round(trim.height),
            )
            inked = [char for char in page.chars if char["text"].strip() not in ("", "¯")]
            for item in (*inked, *page.lines, *page.curves):
                assert (
                    trim.margin - 0.5 <= item["x0"] <= item["x1"] <= trim.width - trim.margin + 0.5
                )
                assert (
                    trim.margin - 1
                    <= item["top"]
                    <= item["bottom"]
                    <= trim.height - trim.margin + 1
                )
            _assert_apart(inked, page.page_number)


def _assert_apart(chars, number):
    # From the baseline to the height of a figure.
    boxes = sorted(
        (c["matrix"][5], c["matrix"][5] + 0.68 * c["size"], c["x0"], c["x1"], c["text"])
        for c in chars
    )
    for index, (_, top, left, right, text) in enumerate(boxes):
        for bottom, _, other_left, other_right, other in boxes[index + 1 : index + 400]:
            if bottom >= top:
                break
            overlap = min(right, other_right) - max(left, other_left)
            assert overlap < 0.1, f"page {number}: {text!r} overlaps {other!r}"
