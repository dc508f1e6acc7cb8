"""Words as HTML. Every text passes through here, so that a user's stays text."""

import base64
import html
import re
from collections.abc import Iterable

from tablegen import layout

_UNPRINTABLE = dict.fromkeys([*range(9), *range(11, 32), *range(127, 160)])
_RAISED = {"ʰ": "h", "ᵐ": "m", "ˢ": "s", "ᵈ": "d", "ᵍ": "g"}
_SIGNS = str.maketrans(
    {sign: f"<sup>{letter}</sup>" for sign, letter in _RAISED.items()} | {layout.FIELD_GAP: " "}
)
_DEEPEST_HEADING = 6


def escaped(words: str) -> str:
    """Words as they may stand in an attribute, or in an element that holds no others."""
    return html.escape(words.translate(_UNPRINTABLE))


def text(words: str) -> str:
    """Words as they stand on the page, with a break for each newline."""
    return escaped(words).translate(_SIGNS).replace("\n", "<br>")


def one_line(words: str) -> str:
    """A heading without the breaks, and their hyphens, that a narrow page wants."""
    return re.sub(r"-\n(?=[a-z])", "", words).replace("\n", " ")


def element(name: str, words: str, kind: str = "") -> str:
    """An element of the class `kind` that holds some words; nothing if there are none."""
    attributes = f' class="{kind}"' if kind else ""
    return f'<{name}{attributes} dir="auto">{text(words)}</{name}>\n' if words else ""


def heading(level: int, words: str, kind: str = "") -> str:
    """A heading of this level, or of the deepest that there is."""
    return element(heading_name(level), words, kind)


def heading_name(level: int) -> str:
    """The name of the element for a heading: "h2"."""
    return f"h{min(level, _DEEPEST_HEADING)}"


def prose(words: str, kind: str = "") -> str:
    """Running text, in which a blank line begins a paragraph."""
    return "".join(element("p", each, kind) for each in layout.paragraphs(words))


def notes(sentences: Iterable[str]) -> str:
    """Notes in small type, run together."""
    return element("p", " ".join(sentences), "notes")


def data_address(media_type: str, data: bytes) -> str:
    """An address that holds a file's contents in itself."""
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"
