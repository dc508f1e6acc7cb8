"""Paper sizes, and the margins and type size that suit each."""

import re
from dataclasses import dataclass

from tablegen.errors import InputError, suggestion

_POINTS = {"mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0, "pt": 1.0}
_NAMED = {
    "A3": "297x420mm",
    "A4": "210x297mm",
    "A5": "148x210mm",
    "B5": "176x250mm",
    "Letter": "8.5x11in",
    "Legal": "8.5x14in",
}
# The width and the height of text, in points, below which no table can be set.
_LEAST_TEXT_AREA = (190, 280)


@dataclass(frozen=True)
class Paper:
    """A trim size, in points. `gutter` is added to the inner margin for the binding.

    `own_margin` takes the place of the margin that suits the size.
    """

    width: float
    height: float
    gutter: float = 0.0
    own_margin: float | None = None

    @classmethod
    def named(cls, name: str, gutter: float = 0.0) -> "Paper":
        """A4, A5, B5, Letter and the like, or any size written as `6x9in` or `170x240mm`."""
        size = {key.lower(): value for key, value in _NAMED.items()}.get(name.strip().lower(), name)
        match = re.fullmatch(r"([\d.]+)[x×]([\d.]+)([a-z]+)", size.lower().replace(" ", ""))
        if match is None:
            known = f"Choose one of {', '.join(_NAMED)}, or a size such as 6x9in or 170x240mm."
            raise InputError(f"There is no paper {name!r}. {suggestion(name, _NAMED, known)}")
        paper = cls(parse_length(match[1] + match[3]), parse_length(match[2] + match[3]), gutter)
        if (
            paper.width - gutter < 280
            or paper.height < 380
            or max(paper.width, paper.height) > 3402
        ):
            raise InputError(
                f"Tables cannot be set on {name} paper. "
                "Take 100x135mm or more, besides the gutter, and at most 1200mm a side."
            )
        return paper

    def with_margins(self, margin: float | None, gutter: float) -> "Paper":
        """The same size with other margins, if they leave room for a table."""
        paper = Paper(self.width, self.height, gutter, margin)
        if paper.text_width < _LEAST_TEXT_AREA[0] or paper.text_height < _LEAST_TEXT_AREA[1]:
            raise InputError(
                "The margins leave too little of the page for a table. "
                "Take larger paper, or a smaller margin or gutter."
            )
        return paper

    @property
    def margin(self) -> float:
        """The outer and the upper margin."""
        if self.own_margin is not None:
            return self.own_margin
        return round(min(self.width, self.height) * 0.075, 1)

    @property
    def text_width(self) -> float:
        """The width between the margins."""
        return self.width - 2 * self.margin - self.gutter

    @property
    def text_height(self) -> float:
        """The height between the margins, running head included."""
        return self.height - 2.1 * self.margin

    @property
    def type_size(self) -> float:
        """The size of figures in a table that has room."""
        # A small page wants relatively large type; beyond A4, the page is simply enlarged.
        side = min(self.width, self.height)
        return round(max(3.6 + side / 95, side / 61, 7.5), 1)

    def left(self, recto: bool) -> float:
        """The left margin of a right-hand or a left-hand page."""
        return self.margin + self.gutter * recto


def parse_length(text: str) -> float:
    """Points from `8mm`, `0.25in`, `1cm` or `12pt`."""
    match = re.fullmatch(
        r"(\d+(?:\.\d+)?|\.\d+)\s*(mm|cm|in|pt)|0", text.strip().lower().replace(",", ".")
    )
    if match is None:
        raise InputError(f"{text!r} is not a length. Write it like 8mm or 0.25in.")
    return float(match[1]) * _POINTS[match[2]] if match[1] else 0.0
