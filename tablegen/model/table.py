"""A table: what a plugin returns, and what every output is made from."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, fields, replace
from functools import cache, cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any

from tablegen.errors import InputError, suggestion
from tablegen.model.arrow import arrow_reader
from tablegen.model.column import Column
from tablegen.model.copies import Checked
from tablegen.model.figure import Figure
from tablegen.model.forms import Form
from tablegen.model.frames import data_frame
from tablegen.model.metadata import Location, describe
from tablegen.model.notes import sentences
from tablegen.model.page import Block, Deferred, Leaf, Panel, Planned, Prose, with_leaves
from tablegen.model.part import Part
from tablegen.model.quantities import quantity_table
from tablegen.model.styles import Style
from tablegen.model.tidy import tidy
from tablegen.numeric.instants import Scale

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, eq=False, init=False)
class Table(Checked):
    """Parts, figures and prose, in the order in which they are printed.

    Columns may be given directly, as a table of one part with this `form`. The `title` heads
    every page, and defaults to the one that the table was declared with. `notes` go at the
    foot of every page, followed by `sources`: the models, constants and credits, which a
    volume's colophon also lists.

    `pages` replaces the printed order in outputs that have pages. It holds blocks, or the
    names of parts and figures. It may be a function, so that maps are drawn only when they
    are wanted.

    `site` is the place on the Earth that the table is for. The host sets it from the options,
    so give it only if the table chose another. The host also sets the `time_scale` and `zone` of
    the options' clock, the `delta_t` that the user gave (in seconds), the `own_title` that the
    table had before any user's, and the names of the parts that were `omitted` as unwanted.
    `picked` is true once `select` has chosen its parts. `joined_sites` has the site of each
    joined column that is not for the table's own, by key: ask `site_of`.

    `select`, `join`, `where`, `columns`, `headings`, `styles` and `differences` each give a
    new table, shaped as the flag of that name would shape it:

        sun.where("dec_deg > 20").columns("ra_deg", "dec_deg").headings(ra_deg="R.A.")
    """

    contents: tuple[Part | Figure | Prose, ...]
    name: str
    title: str
    subtitle: str
    notes: tuple[str, ...]
    sources: tuple[str, ...]
    explanation: str
    pages: Iterable[Planned] | Callable[[], Iterable[Planned]] | None
    site: Location | None
    time_scale: Scale | None
    zone: str | None
    delta_t: float | None
    own_title: str
    omitted: tuple[str, ...]
    picked: bool
    joined_sites: Mapping[str, Location | None]

    def __init__(
        self,
        *contents: Column | Part | Figure | Prose,
        title: str = "",
        subtitle: str = "",
        notes: Iterable[str] = (),
        sources: Iterable[str] = (),
        form: Form | None = None,
        pages: Iterable[Planned] | Callable[[], Iterable[Planned]] | None = None,
        site: Location | None = None,
    ) -> None:
        columns = [item for item in contents if isinstance(item, Column)]
        others = [item for item in contents if not isinstance(item, Column)]
        self._hold(
            contents=[Part(*columns, form=form), *others] if columns else others,
            name="",
            title=title,
            subtitle=subtitle,
            notes=notes,
            sources=sources,
            explanation="",
            pages=pages,
            site=site,
            time_scale=None,
            zone=None,
            delta_t=None,
            own_title="",
            omitted=(),
            picked=False,
            joined_sites={},
        )

    def _hold(self, **attributes: Any) -> None:
        held = self.__dict__
        held.update(attributes)
        held["contents"] = tuple(self.contents)
        held["notes"] = sentences(self.notes)
        held["sources"] = sentences(self.sources)
        if self.pages is not None and not callable(self.pages):
            held["pages"] = tuple(self.pages)
        for item in self.contents:
            if not isinstance(item, Part | Figure | Prose):
                raise TypeError(
                    f"a table holds columns, parts, figures and prose, not {item!r:.60}"
                )
        names = [part.name for part in self.parts]
        if len(set(names)) < len(names):
            raise ValueError(f"each part needs a name of its own, but they are {names}")

    def __getstate__(self) -> dict[str, Any]:
        """For `pickle`, which cannot take a function that makes pages: they are drawn now."""
        state = {field.name: getattr(self, field.name) for field in fields(self)}
        return state | {"pages": None if self.pages is None else self.blocks}

    def site_of(self, key: str) -> Location | None:
        """The site that a column is for: the table's, or that of the table it was joined from."""
        return self.joined_sites.get(key, self.site)

    @property
    def parts(self) -> tuple[Part, ...]:
        """The parts that can be exported; the first is the default."""
        return tuple(p for p in self.contents if isinstance(p, Part) and p.only != "page")

    @property
    def shown(self) -> tuple[Part | Figure | Prose, ...]:
        """What an output without pages shows, in order."""
        return tuple(i for i in self.contents if not isinstance(i, Part) or i.only != "data")

    @property
    def figures(self) -> tuple[Figure, ...]:
        """The figures among the contents. Composed pages may have more."""
        return tuple(item for item in self.contents if isinstance(item, Figure))

    @cached_property
    def outline(self) -> tuple[Block | Deferred, ...]:
        """The printed order, with names looked up but nothing deferred yet drawn."""
        if self.pages is None:
            return self.shown
        look_up = self._looker_up()
        planned = self.pages() if callable(self.pages) else self.pages
        return tuple(
            each if isinstance(each, Deferred) else with_leaves(each, look_up) for each in planned
        )

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        """What an output with pages prints, in order."""
        return tuple(block for each in self.outline for block in self.drawn(each))

    def drawn(self, planned: Block | Deferred) -> list[Block]:
        """The blocks that one entry of the `outline` stands for."""
        if not isinstance(planned, Deferred):
            return [planned]
        look_up = self._looker_up()
        return [with_leaves(block, look_up) for block in planned.draw()]

    def _looker_up(self) -> Callable[[Leaf], Leaf]:
        """A function that puts the part or the figure in place of its name."""
        named = {item.name: item for item in self.contents if not isinstance(item, Prose)}

        def find(name: str) -> Part | Figure:
            if name not in named:
                raise ValueError(f"a page refers to {name!r}, but the table has {list(named)}")
            return named[name]

        @cache  # Panels share their widths only if they share the very same part.
        def narrowed(part: Part, keys: tuple[str, ...]) -> Part:
            return part.but(columns=[part[key] for key in keys]) if keys else part

        def look_up(leaf: Leaf) -> Leaf:
            if isinstance(leaf, str):
                return find(leaf)
            if not isinstance(leaf, Panel) or (isinstance(leaf.part, Part) and not leaf.columns):
                return leaf
            part = find(leaf.part) if isinstance(leaf.part, str) else leaf.part
            return replace(leaf, part=narrowed(part, tuple(leaf.columns)), columns=())

        return look_up

    def part(self, name: str | None = None) -> Part:
        """The exported part of that name, or the first."""
        by_name = {part.name: part for part in self.parts}
        if not by_name:
            raise InputError(f"{self.title!r} has no data to export. Make it as a PDF.")
        if name is not None and name not in by_name:
            known = f"Its parts are: {', '.join(by_name)}."
            raise InputError(
                f"The table {self.name!r} has no part {name!r}. {suggestion(name, by_name, known)}"
            )
        return self.parts[0] if name is None else by_name[name]

    def __getitem__(self, key: str) -> Column:
        """A column of the first part."""
        return self.part()[key]

    # The methods below call upward, to the layers that do the work.

    def select(self, *names: str) -> "Table":
        """Only the parts and figures of these names, each part with its layout and figures."""
        from tablegen import shaping

        return shaping.select(self, names).but(picked=True)

    def columns(self, *keys: str) -> "Table":
        """The argument and these columns, in this order, of the first part that has them all."""
        return self._shaped(columns=keys)

    def where(self, condition: str) -> "Table":
        """The rows that meet a condition, such as "magnitude <= 4 and event = disappearance"."""
        return self._shaped(where=condition)

    def headings(self, headings: Mapping[str, str] | None = None, /, **more: str) -> "Table":
        """With other headings on the page, by key. The keys stay as they are."""
        return self._shaped(headings={**(headings or {}), **more})

    def styles(
        self, styles: Mapping[str, str | Style] | None = None, /, **more: str | Style
    ) -> "Table":
        """With other styles, by key: "hms.2", "dm", "0.00", or a style such as `Fixed(2)`."""
        return self._shaped(styles={**(styles or {}), **more})

    def differences(self, order: int) -> "Table":
        """With differences of every column of numbers to this order; none for 0."""
        return self._shaped(differences=order)

    def join(self, others: Mapping[str, "Table"] | None = None, /, **more: "Table") -> "Table":
        """With the columns of other tables, matched on the argument.

        `sun.join(moon=moon)` has the Moon's `ra_deg` as `moon_ra_deg`. Each table gives its
        first series; `select` another part beforehand to join that.
        """
        from tablegen import shaping

        return shaping.Shaping().apply(self, {**(others or {}), **more})

    def _shaped(self, **words: Any) -> "Table":
        from tablegen import shaping

        return shaping.Shaping.parse(words).apply(self)

    def metadata(self, part: str | None = None, *, rounded: bool = False) -> dict[str, Any]:
        """What a part's data mean, as the JSON export says it.

        It has the `time_scale`, `zone` and `site`, and `fields`: each key's unit and meaning.
        """
        return describe(self, self.part(part), rounded)

    def to_pandas(self, part: str | None = None, *, rounded: bool = False) -> "pandas.DataFrame":
        """A part as a data frame, with the columns of the CSV export. Needs pandas.

        Its `attrs` are the `metadata`.
        """
        return data_frame(tidy(self.part(part), rounded), self.metadata(part, rounded=rounded))

    def to_arrow(self, part: str | None = None, *, rounded: bool = False) -> Any:
        """A part as a `pyarrow.Table`, which polars and DuckDB read. Needs pyarrow.

        Proven digits are exact decimals. The schema and its fields carry the `metadata`.
        """
        return arrow_reader(self, part, rounded).read_all()

    def to_astropy(self, part: str | None = None, *, rounded: bool = False) -> Any:
        """A part as an astropy `QTable`, with units, and `Time` for instants. Needs astropy.

        Its `meta` are the `metadata`.
        """
        return quantity_table(self, part, rounded)

    def save(self, *paths: str | PathLike[str], **options: Any) -> None:
        """Write files, each in the format that its extension names, with output `options`.

        `part` picks a part, and `plugin` names the file of a format that is not installed.
        """
        from tablegen.host.writing import save_table

        save_table(self, paths, options)
