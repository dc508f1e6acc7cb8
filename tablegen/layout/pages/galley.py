"""What is to stand on one page, gathered before it is set so that spare height can be shared."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from tablegen.layout.pages.marks import Mark, Sheet
from tablegen.layout.pages.sizes import EASY_LEADING, OPEN_LEADING, TIGHT_LEADING, WELL_FILLED


@dataclass
class Slug:
    """A block whose height is `fixed + elastic * leading`; `set(y, leading)` gives its marks.

    `roomier(height)` gives another setting of it, for a page that it turns out to have to itself.
    """

    fixed: float
    set: Callable[[float, float], list[Mark]] = lambda y, leading: []
    elastic: float = 0.0
    roomier: "Callable[[float], Slug] | None" = None

    def height(self, leading: float = TIGHT_LEADING) -> float:
        """Its height at a leading."""
        return self.fixed + self.elastic * leading


def height_of(slugs: Sequence[Slug]) -> float:
    """The height of some slugs, set tight."""
    return sum(slug.height() for slug in slugs)


@dataclass
class Galley:
    """The slugs of one sheet, from the top down."""

    sheet: Sheet
    height: float
    slugs: list[Slug] = field(default_factory=list)

    @property
    def room(self) -> float:
        """The height that is left if everything is set tight."""
        return self.height - sum(slug.height() for slug in self.slugs)

    def set(self) -> Sheet:
        """The sheet with its marks. A page that is nearly full is opened out to fill it."""
        elastic = [slug for slug in self.slugs if slug.elastic]
        if len(elastic) == 1 and (roomier := elastic[0].roomier):
            other = roomier(self.room + elastic[0].height())
            self.slugs = [other if slug is elastic[0] else slug for slug in self.slugs]
        nearly_full = (
            sum(slug.height(EASY_LEADING) for slug in self.slugs) > WELL_FILLED * self.height
        )
        filling_leading = TIGHT_LEADING + self.room / (
            sum(slug.elastic for slug in self.slugs) or 1.0
        )
        # A book with chapters is for general readers, and its tables are always set open.
        is_open = nearly_full or bool(self.sheet.chapter)
        leading = min(filling_leading, OPEN_LEADING if is_open else EASY_LEADING)
        y = 0.0
        for slug in self.slugs:
            self.sheet.marks += slug.set(y, leading)
            y += slug.height(leading)
        return self.sheet
