"""One section's way down its pages: what stands at the head and the foot of each, and the room."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from tablegen.errors import InputError
from tablegen.layout.pages.galley import Galley, Slug, height_of
from tablegen.layout.pages.heads import head_for, head_height, heading, title_run
from tablegen.layout.pages.marks import Sheet
from tablegen.layout.pages.setter import Setter, paragraphs
from tablegen.layout.pages.sizes import DISPLAY_RUNG
from tablegen.model.book import Section
from tablegen.model.figure import Align, Face
from tablegen.words.decimals import with_point

# Between two blocks on one page, in ems.
BLOCK_SPACE = 1.6
# Fractions of a page's height: the most for a note at the foot, and the least for a table.
_LONGEST_NOTE = 0.15
_LEAST_BODY = 0.25


@dataclass(frozen=True)
class Fit:
    """The leading of running text in ems, and the fraction of a page's height to fill."""

    leading: float = 1.38
    depth: float = 1.0


@dataclass(frozen=True)
class Measure:
    """Makes slugs of text for a width, in points."""

    setter: Setter
    width: float

    def text(self, text: str, size: float, face: Face = "regular", align: Align = "left") -> Slug:
        """A paragraph of the program's words, whose numbers take the book's decimal mark."""
        return self.literal(with_point(text, self.setter.point), size, face, align)

    def literal(self, text: str, size: float, face: Face, align: Align = "left") -> Slug:
        """A paragraph as it was written."""
        return Slug(
            self.setter.height(text, self.width, size, face),
            lambda y, _: self.setter.paragraph(text, 0.0, y, self.width, size, face, align)[0],
        )

    def subtitle(self, text: str) -> list[Slug]:
        """The line under a table's title."""
        size = self.setter.size
        return [self.text(text, size, align="centre"), Slug(0.45 * size)]

    def title(self, text: str) -> list[Slug]:
        """The title of a part or a page."""
        size = self.setter.size
        return [self.text(text, size, "italic", "centre"), Slug(0.4 * size * bool(text))]

    def page_title(self, text: str) -> list[Slug]:
        """The title of a page that readers leaf through a book to find."""
        size = self.setter.size
        words = self.text(text, self.setter.rung(DISPLAY_RUNG), "bold", "centre")
        return [words, Slug(0.7 * size * bool(text))]

    def notes(self, notes: Sequence[str]) -> list[Slug]:
        """The notes under a part or a page."""
        size = self.setter.size
        words = self.text(" ".join(notes), self.setter.note_size)
        return [Slug(0.5 * size), words, Slug(-0.3 * size)]


class Pager:
    """Adds each page to `done` as it is left. `begun` is a page that another section ends on.

    A table's notes stand at the foot of every page, the editor's note on the first, and the
    sources on the last. `full_height` is what any page has between its head and its foot.
    """

    def __init__(
        self,
        section: Section,
        setter: Setter,
        done: list[Galley],
        begun: Galley,
        guide: str,
        fit: Fit,
    ) -> None:
        self.section, self.setter, self._done = section, setter, done
        self.measure = Measure(setter, setter.paper.text_width)
        self.galley = begun
        self.begun, self.fit = False, fit
        table, height = section.table, setter.paper.text_height
        self._head = head_for(setter, table.title, guide, section.chapter)
        self.head_height = head_height(setter, self._head) if table.title else 0.0
        self._subtitle = self.measure.subtitle(table.subtitle)
        self._note = section.note
        # A long note would take room from every page, so it follows the table as prose.
        self.long_note = ""
        if height_of(self._note_slugs(self.measure)) > _LONGEST_NOTE * height:
            self._note, self.long_note = "", section.note
        self._foot_height = height_of(self.foot(self.measure, last=True))
        self.full_height = height - self.head_height - height_of(self._subtitle) - self._foot_height
        if self.full_height < _LEAST_BODY * height:
            raise InputError(
                f"The title and the notes of {table.title[:60]!r} leave no room for the table. "
                "Shorten them, or take larger paper or smaller type."
            )
        self._wants_foot = False

    def foot(self, measure: Measure, last: bool) -> list[Slug]:
        """What stands at the foot of this page, which may be the section's `last`."""
        table, size = self.section.table, self.setter.note_size
        sources = table.sources if last and self.section.sources else ()
        texts = (" ".join(table.notes), " ".join(sources))
        slugs = [Slug(0.3 * self.setter.size), *(measure.text(text, size) for text in texts)]
        return [*slugs[:1], *self._note_slugs(measure), *slugs[1:]]

    def _note_slugs(self, measure: Measure) -> list[Slug]:
        size = self.setter.size
        words = [measure.literal(text, size, "italic") for text in paragraphs(self._note)]
        return [Slug(0.3 * size), *words, Slug(0.4 * size)] if words else []

    def turn(self, side: Literal["left", "right"] | None = None, *, bare: bool = False) -> None:
        """Go to the top of a new page. A `bare` one has only its running head, and no foot."""
        self._close(last=False)
        if self.galley.slugs:
            self._done.append(self.galley)
        section = self.section
        sheet = Sheet(
            title=section.table.title, side=side, chapter=section.chapter, head=self._head
        )
        self.galley = Galley(sheet, self.setter.paper.text_height)
        self.add([Slug(self.head_height), *([] if bare else self._subtitle)])
        self._wants_foot = not bare

    def finish(self) -> Galley:
        """End the section, and return its last page, which another may yet share."""
        self._close(last=True)
        return self.galley

    def _close(self, last: bool) -> None:
        if self._wants_foot:
            self.galley.slugs += self.foot(self.measure, last)
            self.note_is_set()
        self._wants_foot = False

    def note_is_set(self) -> None:
        """Leave the editor's note out of the feet that follow."""
        self._note = ""
        self._foot_height = height_of(self.foot(self.measure, last=True))

    def add(self, slugs: Sequence[Slug]) -> None:
        """Put slugs on this page."""
        if not self.begun and self.section.table.title:
            self.galley.sheet.entries.append((0, self.section.table.title))
        self.galley.slugs += slugs
        self.begun = True

    def list_part(self, title: str) -> None:
        """Enter in the contents a part that begins on this page."""
        if title and self.section.table.title:
            self.galley.sheet.entries.append((1, title))

    def _lead_in(self) -> list[Slug]:
        """What stands between the last block on this page and a new one."""
        setter, title = self.setter, self.section.table.title
        if self.begun or not title:
            return [Slug(BLOCK_SPACE * setter.size)]
        head = heading(setter, title)
        words = Slug(head_height(setter, head), lambda y, _: [title_run(setter, head, y)])
        return [Slug(2.05 * setter.size), words, *self._subtitle]

    def go_on(self) -> None:
        """Make way for a block below the last one."""
        self.add(self._lead_in())
        self._wants_foot = True

    def begin(self, needed: float) -> None:
        """Make way for a block: below the last one if it fits, or else on a new page."""
        if needed > self.room():
            self.turn()
        else:
            self.go_on()

    def height_to_foot(self) -> float:
        """All the height that is left on this page."""
        return self.galley.room - self._foot_height

    def height_left(self) -> float:
        """As much of that as is to be filled."""
        return self.height_to_foot() - (1 - self.fit.depth) * self.galley.height

    def room(self) -> float:
        """The height that a new block could have on this page."""
        return self.height_left() - height_of(self._lead_in())
