"""Running heads: a table's title, with the folio, the chapter and the guide words."""

from tablegen.layout.pages.marks import Head, Mark, Rule, Run, Sheet
from tablegen.layout.pages.setter import Setter
from tablegen.layout.pages.sizes import HEADING_RUNG
from tablegen.model.figure import Align

# In ems of the figures: the height of a head of one line, of each further line of its title,
# of the tier above a title, and the room for a folio.
_ONE_LINE = 1.75
_FURTHER_LINE = 1.4
_UPPER_TIER = 1.75
_FOLIO = 2.5
_BASELINE = 1.15
# The letterspacing of a title, in its own ems.
_SPACING = 0.09


def head_for(setter: Setter, title: str, guide: str = "", chapter: str = "") -> Head:
    """The head for pages with this title, and with guide words about as long as these."""
    text, width = _capitals(title), setter.paper.text_width
    guide_width = setter.metrics.width(guide, "italic") * setter.rung(1)
    side = max(guide_width, _FOLIO * setter.size) + setter.size
    for size in () if chapter else (setter.rung(HEADING_RUNG), setter.size):
        if _ems(setter, text) * size <= width - 2 * side:
            return Head([text], size, two_tiers=False)
    return heading(setter, title)._replace(two_tiers=True)


def heading(setter: Setter, title: str) -> Head:
    """A title that has the page's whole width, wrapped into even lines if it needs more."""
    text, width = _capitals(title), setter.paper.text_width
    size = setter.rung(HEADING_RUNG)
    if _ems(setter, text) * size <= width:
        return Head([text], size, two_tiers=False)
    # `wrap` knows nothing of letterspacing, so the measure is narrowed until the lines fit.
    ems = width / setter.size
    while any(_ems(setter, each) * setter.size > width for each in setter.wrap(text, ems, "bold")):
        ems *= 0.97
    count = len(setter.wrap(text, ems, "bold"))
    longest_word = setter.metrics.widest(text.split(), "bold")
    while ems * 0.97 > longest_word and len(setter.wrap(text, ems * 0.97, "bold")) == count:
        ems *= 0.97
    return Head(setter.wrap(text, ems, "bold"), setter.size, two_tiers=False)


def head_height(setter: Setter, head: Head) -> float:
    """The height that a head takes, in points."""
    further = _FURTHER_LINE * (len(head.lines) - 1)
    return setter.size * (_ONE_LINE + further + _UPPER_TIER * head.two_tiers)


def title_run(setter: Setter, head: Head, top: float) -> Run:
    """A head's title, centred."""
    first = _BASELINE + _UPPER_TIER * head.two_tiers
    drops = [first + _FURTHER_LINE * line for line in range(len(head.lines))]
    baselines = [top + setter.size * drop for drop in drops]
    centre = setter.paper.text_width / 2
    return Run(centre, baselines, head.lines, head.size, "bold", "centre", _SPACING)


def running_head(sheet: Sheet, folio: int, setter: Setter) -> list[Mark]:
    """The title in the middle, the folio at the outer edge and guide words at the inner."""
    width, size, small = setter.paper.text_width, setter.size, setter.rung(1)
    head = sheet.head or head_for(setter, sheet.title, sheet.guide)
    baseline = [size * (0.85 if head.two_tiers else _BASELINE)]
    outer: Align = "right" if sheet.recto else "left"
    inner: Align = "left" if sheet.recto else "right"
    outer_edge, inner_edge = (width, 0.0) if sheet.recto else (0.0, width)
    marks: list[Mark] = [
        title_run(setter, head, 0.0),
        Run(outer_edge, baseline, [str(folio)], size, align=outer),
    ]
    if head.two_tiers:
        room = width - (_FOLIO + 1) * size
        chapter = _shortened(setter, sheet.chapter, room / small)
        room -= setter.metrics.width(chapter, "italic") * small
        beside_folio = outer_edge + _FOLIO * size * (-1 if sheet.recto else 1)
        marks.append(Run(beside_folio, baseline, [chapter], small, "italic", outer))
        marks.append(Rule(0.0, 1.3 * size, width, 1.3 * size, 0.35))
    else:
        room = (width - _ems(setter, head.lines[0]) * head.size) / 2 - size / 2
    # Guide words only repeat what the page shows, so they give way.
    if setter.metrics.width(sheet.guide, "italic") * small <= room:
        marks.append(Run(inner_edge, baseline, [sheet.guide], small, "italic", inner))
    return marks


def _shortened(setter: Setter, text: str, ems: float) -> str:
    lines = setter.wrap(text, ems - 1.5, "italic")
    return f"{lines[0]} …" if len(lines) > 1 else text


def _capitals(title: str) -> str:
    # Only Latin letters take capitals: δ and Δ are different quantities.
    return " ".join("".join(c if "Ͱ" <= c <= "Ͽ" else c.upper() for c in title).split())


def _ems(setter: Setter, text: str) -> float:
    return setter.metrics.width(text, "bold") + _SPACING * len(text)
