"""Reading a PDF back with PDFium and pdfminer, which share nothing with the code that wrote it."""

from ctypes import c_double

import pdfplumber
import pypdfium2 as pdfium
import pypdfium2.raw as raw
from pdfminer.layout import LTChar, LTContainer, LTCurve, LTRect

from tablegen.layout import Paper

# In points: a smaller step down keeps to the line, and a smaller gap keeps to the word.
_APART = 3
# PDFium has marks of its own for a hyphen at the end of a line.
_HYPHENS = {2: "-", 0xFFFE: "-"}


def page_texts(path):
    """The text of each page, line by line across its whole width."""
    return [_text_of(page.get_textpage()) for page in pdfium.PdfDocument(path)]


def _text_of(letters):
    lines, last = [], None
    for depth, *letter in sorted(_letters(letters)):
        if last is None or depth - last > _APART:
            lines.append([])
        lines[-1].append(letter)
        last = depth
    return "\n".join(_line(sorted(line)) for line in lines)


def _letters(letters):
    """The depth of each letter's baseline, its left and right edges, and the letter."""
    x, y, box, handle = c_double(), c_double(), raw.FS_RECTF(), letters.raw
    for n in range(letters.count_chars()):
        if not raw.FPDFText_IsGenerated(handle, n):
            raw.FPDFText_GetCharOrigin(handle, n, x, y)
            raw.FPDFText_GetLooseCharBox(handle, n, box)
            code = raw.FPDFText_GetUnicode(handle, n)
            yield -y.value, x.value, n, box.right, _HYPHENS.get(code) or chr(code)


def _line(letters):
    text, end = "", 0
    for left, _, right, letter in letters:
        text += " " * (left - end > _APART) + letter
        end = right
    return " ".join(text.split())


def assert_clean(path, paper="A4", pages=None):
    """No letter overlaps another, and nothing stands outside the margins."""
    trim = Paper.named(paper)
    with pdfplumber.open(path) as document:
        for page in document.pages if pages is None else [document.pages[n] for n in pages]:
            assert (round(page.width), round(page.height)) == (
                round(trim.width),
                round(trim.height),
            )
            items = list(_items(page.layout))
            inked = [
                c for c in items if type(c) is LTChar and c.get_text().strip() not in ("", "¯")
            ]
            curves = [c for c in items if isinstance(c, LTCurve) and not isinstance(c, LTRect)]
            for item in (*inked, *curves):
                assert trim.margin - 0.5 <= item.x0 <= item.x1 <= trim.width - trim.margin + 0.5
                assert trim.margin - 1 <= item.y0 <= item.y1 <= trim.height - trim.margin + 1
            _assert_apart(inked, page.page_number)


def _items(container):
    for item in container:
        yield from _items(item) if isinstance(item, LTContainer) else [item]


def _assert_apart(chars, number):
    # From the baseline to the height of a figure.
    boxes = sorted(
        (c.matrix[5], c.matrix[5] + 0.68 * c.size, c.x0, c.x1, c.get_text()) for c in chars
    )
    for index, (_, top, left, right, text) in enumerate(boxes):
        for bottom, _, other_left, other_right, other in boxes[index + 1 : index + 400]:
            if bottom >= top:
                break
            if other_left < right and left < other_right:
                overlap = min(right, other_right) - max(left, other_left)
                assert overlap < 0.1, f"page {number}: {text!r} overlaps {other!r}"
