"""Measuring a finished page by following its operators: its least type, line, grey and dpi."""

import re
from dataclasses import dataclass, field, replace
from math import inf, sqrt
from typing import Any

from pypdf import PageObject

# What is not measured is taken out first, which is far quicker than stepping through it.
_STRINGS = re.compile(rb"\((?:[^\\()]+|\\.|\((?:[^\\()]+|\\.)*+\))*+\)", re.DOTALL)
_INLINE_IMAGES = re.compile(rb"\bBI\s.*?\sEI\b", re.DOTALL)
_ARRAYS_AND_REMARKS = re.compile(rb"\[[^\]]*\]|<[0-9A-Fa-f\s]*>|%[^\r\n]*")
_FURTHER_LINES = re.compile(rb"TJ(?: 0 \S+ Td\s*TJ)+")
_TOKENS = re.compile(rb"/[^\s/<>]*|[-+]?(?:\d+\.?\d*|\.\d+)|[A-Za-z'\"*]+")

_SHOWING = {b"Tj", b"TJ", b"'", b'"'}
_STROKING = {b"S", b"s", b"B", b"B*", b"b", b"b*"}
_FILLING = {b"f", b"F", b"f*", b"B", b"B*", b"b", b"b*"}
_DEEPEST_FORM = 12


@dataclass
class Measures:
    """The least of each kind on a page: points, ink from 0 to 1, and pixels to the inch."""

    type: float = inf
    line: float = inf
    ink: float = inf
    dpi: float = inf
    loose_fonts: set[str] = field(default_factory=set)
    is_blank: bool = True


@dataclass
class _State:
    """As much of the graphics state as is measured. A matrix is kept only as its scale."""

    scale: float = 1.0
    text_scale: float = 1.0
    font: bytes = b""
    size: float = 0.0
    weight: float = 1.0
    grey: float = 0.0


def measure(page: PageObject) -> Measures:
    """The measures of a page, with the forms that it shows."""
    found, contents = Measures(), page.get_contents()
    if contents is not None:
        _follow(contents.get_data(), _entry(page, "/Resources"), _State(), found, depth=0)
    return found


def _follow(content: bytes, resources: Any, state: _State, found: Measures, depth: int) -> None:
    for pattern in (_INLINE_IMAGES, _STRINGS, _ARRAYS_AND_REMARKS):
        content = pattern.sub(b" ", content)
    saved: list[_State] = []
    operands: list[bytes] = []
    fonts = set()
    for token in _TOKENS.findall(_FURTHER_LINES.sub(b"TJ", content)):
        if token[0] in b"/+-.0123456789":
            operands.append(token)
            continue
        if token == b"q":
            saved.append(replace(state))
        elif token == b"Q" and saved:
            state = saved.pop()
        elif token in _SHOWING:
            found.type = min(found.type, state.size * state.text_scale * state.scale)
            found.is_blank = False
            fonts.add(state.font)
        elif token in _STROKING or token in _FILLING:
            found.is_blank = False
            if token in _STROKING:
                found.line = min(found.line, state.weight * state.scale)
            if token in _FILLING and state.grey < 1:
                found.ink = min(found.ink, 1 - state.grey)
        elif token == b"Do" and operands and depth < _DEEPEST_FORM:
            shown = _entry(_entry(resources, "/XObject"), operands[-1].decode("latin-1"))
            _follow_object(shown, resources, state, found, depth)
        else:
            _set(state, token, operands)
        operands = []
    for name in fonts:
        font = _entry(_entry(resources, "/Font"), name.decode("latin-1"))
        if font and not _is_embedded(font):
            found.loose_fonts.add(str(font.get("/BaseFont", "unnamed")).lstrip("/"))


def _set(state: _State, operator: bytes, operands: list[bytes]) -> None:
    if operator == b"BT":
        state.text_scale = 1.0
    elif operator not in (b"cm", b"Tm", b"Tf", b"w", b"g"):
        return
    numbers = [float(each) for each in operands if not each.startswith(b"/")]
    if operator == b"cm" and len(numbers) == 6:
        state.scale *= _scale_of(numbers)
    elif operator == b"Tm" and len(numbers) == 6:
        state.text_scale = _scale_of(numbers)
    elif operator == b"Tf" and numbers:
        state.font, state.size = operands[0], abs(numbers[-1])
    elif operator == b"w" and numbers:
        state.weight = numbers[-1]
    elif operator == b"g" and numbers:
        state.grey = numbers[-1]


def _follow_object(shown: Any, resources: Any, state: _State, found: Measures, depth: int) -> None:
    if shown.get("/Subtype") == "/Image" and state.scale:
        found.dpi = min(found.dpi, 72 * sqrt(shown["/Width"] * shown["/Height"]) / state.scale)
        found.is_blank = False
    elif shown.get("/Subtype") == "/Form":
        matrix = [float(number) for number in _entry(shown, "/Matrix") or (1, 0, 0, 1)]
        inner = replace(state, scale=state.scale * _scale_of(matrix))
        _follow(shown.get_data(), _entry(shown, "/Resources") or resources, inner, found, depth + 1)


def _scale_of(matrix: list[float]) -> float:
    a, b, c, d = matrix[:4]
    return sqrt(abs(a * d - b * c))


def _entry(dictionary: Any, key: str) -> Any:
    return dictionary[key].get_object() if key in dictionary else {}


def _is_embedded(font: Any) -> bool:
    if descendants := _entry(font, "/DescendantFonts"):
        font = descendants[0].get_object()
    files = [key for key in _entry(font, "/FontDescriptor") if key.startswith("/FontFile")]
    return bool(files) or font.get("/Subtype") == "/Type3"
