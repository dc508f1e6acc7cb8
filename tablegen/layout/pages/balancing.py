"""Laying out a run of sections, and again in other ways if its last page is mostly empty."""

from collections.abc import Sequence

from tablegen.layout.pages.flow import Flow
from tablegen.layout.pages.galley import Galley
from tablegen.layout.pages.labels import with_legible_labels
from tablegen.layout.pages.marks import Sheet
from tablegen.layout.pages.pager import Fit
from tablegen.layout.pages.setter import Setter
from tablegen.layout.pages.sizes import EASY_LEADING
from tablegen.model.book import Section
from tablegen.model.page import Page, Prose

# A longer run ends as it will.
_SHORT_RUN_PAGES = 12
# A page that is filled to less than this looks empty. Fills count in steps of the second.
_FULL_ENOUGH, _NOTICED = 0.65, 0.05
# Text is set closer, to save its last page, or else more open and on shorter pages, to fill it.
_PROSE_FITS = (
    *(Fit(leading) for leading in (1.3, 1.22, 1.46, 1.54)),
    *(Fit(1.54, depth) for depth in (0.94, 0.88, 0.82, 0.76, 0.7)),
)
_TABLE_FITS = tuple(Fit(depth=depth) for depth in (0.9, 0.8, 0.7, 0.6, 0.5))


def lay_out(sections: Sequence[Section], setter: Setter) -> list[Sheet]:
    """Sheets for sections in a row. Each begins on the last one's page if there is room."""
    best = _flowed(sections, setter, Fit())
    if 1 < len(best) <= _SHORT_RUN_PAGES and _filled(best[-1]) < _FULL_ENOUGH:
        for fit in _other_fits(sections):
            best = max(best, _flowed(sections, setter, fit), key=_merit)
            if min(map(_filled, best)) >= _FULL_ENOUGH:
                break
    sheets = [with_legible_labels(galley.set(), setter) for galley in best]
    setter.forget()
    return sheets


def _other_fits(sections: Sequence[Section]) -> Sequence[Fit]:
    blocks = [block for section in sections for block in section.table.blocks]
    if all(isinstance(block, Prose) for block in blocks):
        return _PROSE_FITS
    flows = len(blocks) > 1 and not any(isinstance(block, Page) and block.side for block in blocks)
    return _TABLE_FITS if flows else ()


def _flowed(sections: Sequence[Section], setter: Setter, fit: Fit) -> list[Galley]:
    galleys: list[Galley] = []
    last = Galley(Sheet(), 0.0)
    for section in sections:
        last = Flow(section, setter, galleys, last, fit).run()
    return [*galleys, last]


def _filled(galley: Galley) -> float:
    return sum(slug.height(EASY_LEADING) for slug in galley.slugs) / galley.height


def _merit(galleys: list[Galley]) -> tuple[int, int]:
    """Fewer pages are best. After that, the fuller the emptiest page, the better."""
    emptiest = min(map(_filled, galleys))
    return -len(galleys), int(min(emptiest, _FULL_ENOUGH) / _NOTICED + 1e-9)
