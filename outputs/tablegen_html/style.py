"""The style sheet, with the type in it and the rules that depend on a width."""

import struct
import zlib
from functools import cache
from importlib import resources
from pathlib import Path

import font_source_serif_pro

from tablegen import layout
from tablegen_html.markup import data_address
from tablegen_html.tables import WIDEST, WIDTH_STEP

_FACES = {"Regular": (400, "normal"), "It": (400, "italic"), "Semibold": (600, "normal")}
_PRINT_MARGIN, _SMALLEST_TYPE = 40, 6.2  # In points.
_SCREEN_MARGINS = 3  # In ems: both sides, and a scroll bar.
_WOFF_HEADER, _WOFF_ENTRY = struct.Struct(">4s4sIHHI24x"), struct.Struct(">4sIIII")
_TRUETYPE_HEADER, _TRUETYPE_ENTRY = struct.Struct(">4sH6x"), struct.Struct(">4sIII")


def widest_upright(paper_name: str) -> float:
    """The ems of the widest table that can be read on this paper without turning it."""
    return (layout.Paper.named(paper_name).width - 2 * _PRINT_MARGIN) / _SMALLEST_TYPE


def style_sheet(paper_name: str) -> str:
    """All the CSS of a page that is to be printed on this paper."""
    paper = layout.Paper.named(paper_name)
    rules = [resources.files(__package__).joinpath("almanac.css").read_text("utf-8")]
    # A frame that scrolls holds its table's head to itself, and not to the window. So a frame
    # scrolls only in a window too narrow for it.
    for width in range(WIDTH_STEP, WIDEST + 1, WIDTH_STEP):
        narrow = f" and (max-width: {width + _SCREEN_MARGINS}em)" if width < WIDEST else ""
        rules.append(
            f"@media screen{narrow} {{ .w{width} {{ overflow: auto; max-height: 88vh }} }}"
        )
    size = f"{paper.width:.0f}pt {paper.height:.0f}pt"
    rules.append(f"@page {{ size: {size}; margin: {_PRINT_MARGIN}pt }}")
    rules.append(f"@page turned {{ size: {paper.height:.0f}pt {paper.width:.0f}pt }}")
    across, down = (side - 2 * _PRINT_MARGIN for side in (paper.width, paper.height))
    rules.append(f":root {{ --paper-width: {across:.0f}pt; --paper-height: {down:.0f}pt }}")
    rules.append(f":root {{ --turned-width: {down:.0f}pt }}")
    return "\n".join([*rules, _type(), ""])


@cache
def _type() -> str:
    rules = ["/* Source Serif Pro, by Adobe, under the SIL Open Font License 1.1. */"]
    for name, (weight, style) in _FACES.items():
        font = Path(font_source_serif_pro.font_directory) / f"SourceSerifPro-{name}.ttf"
        address = data_address("font/woff", _woff(font.read_bytes()))
        rules.append(
            f"@font-face {{ font-family: Almanac; font-weight: {weight}; font-style: {style}; "
            f"src: url({address}) }}"
        )
    return "\n".join(rules)


def _woff(font: bytes) -> bytes:
    """A TrueType font as WOFF 1.0, which is the same tables compressed, at half the size."""
    flavour, count = _TRUETYPE_HEADER.unpack_from(font)
    listing = font[_TRUETYPE_HEADER.size :][: count * _TRUETYPE_ENTRY.size]
    first = _WOFF_HEADER.size + count * _WOFF_ENTRY.size
    directory, tables = b"", b""
    unpacked = _TRUETYPE_HEADER.size + len(listing)
    for tag, checksum, offset, length in _TRUETYPE_ENTRY.iter_unpack(listing):
        table = font[offset : offset + length]
        packed = min(table, zlib.compress(table), key=len)
        directory += _WOFF_ENTRY.pack(tag, first + len(tables), len(packed), length, checksum)
        tables += packed + bytes(-len(packed) % 4)
        unpacked += length + -length % 4
    header = _WOFF_HEADER.pack(b"wOFF", flavour, first + len(tables), count, 0, unpacked)
    return header + directory + tables
