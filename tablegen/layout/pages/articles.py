"""Running prose and articles down the pages, with no line left by itself at a turn."""

from collections.abc import Sequence

from tablegen.layout.pages.galley import Slug, height_of
from tablegen.layout.pages.marks import Inserted, Run
from tablegen.layout.pages.pager import Pager
from tablegen.layout.pages.passages import PassageSetter, Setting
from tablegen.layout.pages.setter import paragraphs
from tablegen.model.article import Article, Heading, Image, Insert, Paragraph, TextTable
from tablegen.model.figure import Face
from tablegen.model.page import Prose

# Longer lines of small type are hard to read.
_WIDEST_PROSE_EMS = 44
# The fewest lines of a paragraph that may stand at the foot or the head of a page.
_FEWEST_LINES = 2
# A picture among words takes at most this much of a page's height.
_TALLEST_PICTURE = 0.55
# A page made elsewhere is of the book's own size if it differs by less than this, in points.
_SAME_SIZE = 2.0


def set_prose(pager: Pager, prose: Prose) -> None:
    """Literal text, with no hyphen added, under its title."""
    setter, size = pager.setter, pager.setter.prose_size
    width = min(pager.measure.width, _WIDEST_PROSE_EMS * size)
    left = (pager.measure.width - width) / 2

    def slug(line: str, face: Face) -> Slug:
        return Slug(
            size * pager.fit.leading, lambda y, _: [Run(left, [y + size], [line], size, face)]
        )

    def lines(text: str, face: Face) -> list[Slug]:
        return [slug(line, face) for line in setter.wrap(text, width / size, face)]

    settings = [Setting(lines(text, "regular"), 0.5 * size) for text in paragraphs(prose.text)]
    if prose.title:
        settings.insert(0, Setting([*lines(prose.title, "bold"), Slug(-0.3 * size)], 0.0, True))
    _run(pager, settings, top=0.5 * size * (not pager.begun))


def set_article(pager: Pager, article: Article) -> None:
    """An editor's text, picture or ready-made pages."""
    passages, setting_of = article.passages, PassageSetter(pager.setter, pager.fit.leading)
    if len(passages) == 1 and isinstance(passages[0], Insert):
        _set_insert(pager, passages[0])
        return
    if len(passages) == 1 and isinstance(passages[0], Image):
        _set_plate(pager, passages[0], setting_of)
        return
    highest = min((each.level for each in passages if isinstance(each, Heading)), default=1)
    settings = []
    for passage in passages:
        if isinstance(passage, Heading):
            settings.append(setting_of.heading(passage, highest))
        elif isinstance(passage, Paragraph):
            settings.append(setting_of.paragraph(passage))
        elif isinstance(passage, TextTable):
            settings.append(setting_of.table(passage))
        elif isinstance(passage, Image):
            tallest = _TALLEST_PICTURE * pager.full_height
            settings.append(setting_of.picture(passage, setting_of.width, tallest))
    # A picture or a table has as much space below it as above.
    for passage, before, after in zip(passages, settings, settings[1:], strict=False):
        if isinstance(passage, Image | TextTable):
            after.gap = max(after.gap, before.gap)
    _run(pager, settings, top=0.6 * setting_of.size)


def _set_plate(pager: Pager, image: Image, setting_of: PassageSetter) -> None:
    width = pager.measure.width
    whole = setting_of.picture(image, width, pager.full_height).slugs
    pager.begin(min(height_of(whole), _TALLEST_PICTURE * pager.full_height))
    pager.add(setting_of.picture(image, width, pager.height_to_foot()).slugs)


def _set_insert(pager: Pager, insert: Insert) -> None:
    """Each page as it is, if it has the book's size. Any other is fitted within the margins."""
    paper = pager.setter.paper
    for page, (width, height) in enumerate(insert.sizes):
        same_size = max(abs(width - paper.width), abs(height - paper.height)) < _SAME_SIZE
        scale = min(1.0, paper.text_width / width, paper.text_height / height)
        if same_size and not pager.setter.floors.margin:
            scale = 1.0
        x, y = (paper.text_width - scale * width) / 2, (paper.text_height - scale * height) / 2
        pager.turn(bare=True)
        pager.galley.sheet.title = ""
        pager.galley.sheet.marks.append(Inserted(x, y, scale, insert, page))
        pager.add([Slug(pager.galley.room)])


def _run(pager: Pager, settings: Sequence[Setting], top: float = 0.0) -> None:
    """Set passages one after another. `top` is the space above the first on a page."""
    pager.begin(top + _opening_height(settings))
    is_first = True
    for index, setting in enumerate(settings):
        if not is_first and setting.gap + _opening_height(settings[index:]) > pager.height_left():
            pager.turn()
            is_first = True
        slugs = setting.slugs
        while slugs:
            pager.add([Slug(top if is_first else setting.gap), *setting.head])
            count = _count_to_set(slugs, pager.height_left())
            pager.add(slugs[:count])
            slugs, is_first = slugs[count:], count < len(slugs)
            if slugs:
                pager.turn()


def _opening_height(settings: Sequence[Setting]) -> float:
    """The least of these passages that may stand at the foot of a page."""
    height = 0.0
    for index, setting in enumerate(settings):
        whole = setting.leads or len(setting.slugs) < 2 * _FEWEST_LINES
        slugs = setting.slugs if whole else setting.slugs[:_FEWEST_LINES]
        height += setting.gap * bool(index) + height_of(setting.head + slugs)
        if not setting.leads:
            break
    return height


def _count_to_set(slugs: Sequence[Slug], room: float) -> int:
    """How many of a passage's lines to set in `room`, leaving enough for the next page."""
    count = 0
    while count < len(slugs) and slugs[count].height() <= room + 1e-6:
        room -= slugs[count].height()
        count += 1
    return count if count == len(slugs) else max(min(count, len(slugs) - _FEWEST_LINES), 1)
