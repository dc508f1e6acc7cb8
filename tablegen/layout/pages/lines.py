"""Breaking styled text into lines, with hyphens, so that its spaces are as even as can be.

The method is Knuth and Plass's: of all the ways to break a paragraph, take that of least cost.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise
from typing import Literal, NamedTuple, TypeAlias

from tablegen.layout.pages.language import typography
from tablegen.layout.pages.marks import Justified, Mark, Metrics, Run
from tablegen.model.article import Phrases
from tablegen.model.figure import Align, Face

# Each character of a text, with its face.
Letters: TypeAlias = list[tuple[str, Face]]
Joint: TypeAlias = Literal["space", "hyphen", "free", "break"]

# How much a space may shrink, and stretch before the line is better left ragged, in ems.
_SHRINK, _MOST_STRETCH = 0.04, 0.55
# A line whose spaces each stretch by this many ems costs 1. Other faults cost as follows.
_UNIT_STRETCH = 0.12
_LINE_COST, _HYPHEN_COST, _HYPHENS_IN_A_ROW_COST, _SHORT_ENDING_COST = 0.2, 1.0, 3.0, 4.0
_SHORTEST_ENDING_EMS = 3.5
_SHORTEST_HYPHENATED = 7


class _Piece(NamedTuple):
    """Letters that stay together, and how a line may end after them."""

    letters: Letters
    width: float
    joint: Joint


@dataclass(frozen=True)
class Line:
    """A line's letters, their natural width in ems, and whether it ends a paragraph."""

    letters: Letters
    width: float
    is_last: bool

    def marks(
        self, metrics: Metrics, x: float, y: float, ems: float, size: float, align: Align | None
    ) -> list[Mark]:
        """The line on the baseline `y`, in a measure of `ems`; justified if `align` is None."""
        spaces = sum(char == " " for char, _ in self.letters)
        extra = (ems - self.width) / spaces if spaces else 0.0
        if extra > 0 and (align or self.is_last or extra > _MOST_STRETCH):
            extra = 0.0
        x += max(ems - self.width, 0.0) * size * {"centre": 0.5, "right": 1.0}.get(align or "", 0.0)
        marks: list[Mark] = []
        for text, face in _runs(self.letters):
            run = Run(x, [y], [text], size, face)
            marks.append(Justified(run, extra) if extra else run)
            x += (metrics.width(text, face) + extra * text.count(" ")) * size
        return marks


def letters_of(phrases: Phrases, face: Face = "regular") -> Letters:
    """Styled text in a surrounding face. Paper has no links, so an address follows its words."""
    letters: Letters = []
    for link, run in groupby(phrases, lambda phrase: phrase.link):
        linked = list(run)
        for phrase in linked:
            emphasis: Face = "regular" if face == "italic" else "italic"
            own = "bold" if phrase.bold else emphasis if phrase.italic else face
            letters += [(char, own) for char in re.sub(r"[ \t]+", " ", phrase.text)]
        address = re.sub(r"^(https?://|mailto:)|/$", "", link)
        if address and not link.startswith("#") and address not in "".join(p.text for p in linked):
            letters += [(char, face) for char in f" ({address})"]
    return letters


def width_of(letters: Letters, metrics: Metrics) -> float:
    """The width of some letters, in ems."""
    return sum(metrics.width(text, face) for text, face in _runs(letters))


def broken(letters: Letters, ems: float, metrics: Metrics, justified: bool) -> list[Line]:
    """Text in lines no wider than `ems`. Only justified text is hyphenated."""
    pieces = list(_pieces(letters, ems, metrics, justified))
    space, hyphen = metrics.width(" "), metrics.width("-")
    gaps = [0, *accumulate(piece.joint == "space" for piece in pieces)]
    widths = [0.0, *accumulate(piece.width for piece in pieces)]
    # For each number of pieces: the least cost of setting them, and where its last line begins.
    best = [(0.0, 0)]
    for stop, last in enumerate(pieces, 1):
        ways: list[tuple[float, int]] = []
        for start in range(stop - 1, -1, -1):
            spaces = gaps[stop - 1] - gaps[start]
            width = (
                widths[stop] - widths[start] + spaces * space + hyphen * (last.joint == "hyphen")
            )
            if ways and width - spaces * _SHRINK * justified > ems:
                break
            before = pieces[start - 1].joint if start else "break"
            ways.append(
                (best[start][0] + _cost(ems - width, width, spaces, before, last.joint), start)
            )
            if before == "break":
                break
        best.append(min(ways))
    stops = [len(pieces)]
    while stops[-1]:
        stops.append(best[stops[-1]][1])
    return [_line(pieces[start:stop], metrics) for start, stop in pairwise(reversed(stops))]


def _cost(slack: float, width: float, spaces: int, before: Joint, after: Joint) -> float:
    if after == "break" and slack >= 0:
        is_stub = before == "hyphen" or (before != "break" and width < _SHORTEST_ENDING_EMS)
        return _LINE_COST + _SHORT_ENDING_COST * is_stub
    cost = _LINE_COST + (slack / max(spaces, 0.5) / _UNIT_STRETCH) ** 2
    if after == "hyphen":
        cost += _HYPHEN_COST + _HYPHENS_IN_A_ROW_COST * (before == "hyphen")
    return cost


def _pieces(letters: Letters, ems: float, metrics: Metrics, hyphenate: bool) -> Iterator[_Piece]:
    text = "".join(char for char, _ in letters).rstrip() + "\n"
    for word in re.finditer(r" *([^ \n]*) *(\n?)", text):
        if not word[0]:
            continue
        first = word.start(1)
        joints = _joints(word[1], hyphenate)
        joints[len(word[1])] = "break" if word[2] else "space"
        for start, stop in pairwise([0, *sorted(joints)]):
            yield from _cut(letters[first + start : first + stop], joints[stop], ems, metrics)


def _joints(word: str, hyphenate: bool) -> dict[int, Joint]:
    """Where a line may end inside a word. Names and addresses are not hyphenated."""
    free = re.finditer(r"(?<=[^\W\d]{2})[-—/](?=[^\W\d]{2})", word)
    joints: dict[int, Joint] = {each.end(): "free" for each in free}
    plain = re.fullmatch(r"(\W*)([^\W\d_]+)\W*", word)
    if hyphenate and plain and plain[2].islower() and len(plain[2]) >= _SHORTEST_HYPHENATED:
        joints |= {plain.start(2) + place: "hyphen" for place in typography().breaks(plain[2])}
    return joints


def _cut(letters: Letters, joint: Joint, ems: float, metrics: Metrics) -> Iterator[_Piece]:
    """One piece, or several if it is wider than a whole line."""
    while len(letters) > 1 and width_of(letters, metrics) > ems + 1e-6:
        reach = accumulate(metrics.width(char, face) for char, face in letters)
        count = max(sum(width <= ems for width in reach), 1)
        yield _Piece(letters[:count], width_of(letters[:count], metrics), "free")
        letters = letters[count:]
    yield _Piece(letters, width_of(letters, metrics), joint)


def _line(pieces: list[_Piece], metrics: Metrics) -> Line:
    letters: Letters = []
    for piece in pieces[:-1]:
        letters += piece.letters
        if piece.joint == "space":
            letters.append((" ", "regular"))
    letters += pieces[-1].letters
    if pieces[-1].joint == "hyphen":
        letters.append(("-", letters[-1][1]))
    return Line(letters, width_of(letters, metrics), pieces[-1].joint == "break")


def _runs(letters: Letters) -> Iterator[tuple[str, Face]]:
    for face, run in groupby(letters, lambda letter: letter[1]):
        yield "".join(char for char, _ in run), face
