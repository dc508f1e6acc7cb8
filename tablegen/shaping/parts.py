"""Keeping and changing parts, together with all that prints them.

An exported part is the *owner* of the parts that print it, of its figures, and of the panels on
composed pages that bear its name. Whatever is done to it is done to those. Where that cannot be,
they give way to the part's own plain rows.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache

from tablegen.errors import InputError, suggestion
from tablegen.model.figure import Figure
from tablegen.model.notes import bearing_on
from tablegen.model.page import Block, Deferred, Leaf, Page, Panel, Prose, leaves, with_leaves
from tablegen.model.part import Part
from tablegen.model.table import Table
from tablegen.shaping.keys import keys_of


class Owners:
    """Which exported part of a table each thing on its pages belongs to."""

    def __init__(self, table: Table) -> None:
        self._exported = [part.name for part in table.parts]
        self._by_name = {name: name for name in self._exported}
        self._first = self._exported[0] if self._exported else None
        last_exported, last_unprinted = self._first, None
        for part in (item for item in table.contents if isinstance(item, Part)):
            if part.only != "page":
                last_exported = part.name
                last_unprinted = part.name if part.only == "data" else last_unprinted
            elif owner := part.prints or last_unprinted or last_exported:
                self._by_name.setdefault(part.name, owner)

    def __call__(self, leaf: Leaf) -> str | None:
        """The owner's name, or None if it cannot be told."""
        if isinstance(leaf, Figure):
            return leaf.part or self._first
        sole = self._first if len(self._exported) == 1 else None
        part = part_of(leaf)
        return sole if part is None else part.prints or self._by_name.get(part.name, sole)


def part_of(leaf: Leaf) -> Part | None:
    """The part that a leaf of a page shows, if it shows one."""
    if isinstance(leaf, Panel):
        return leaf.source
    return leaf if isinstance(leaf, Part) else None


def select(table: Table, names: Sequence[str]) -> Table:
    """The table with only the parts and figures of these names, in this order."""
    names = list(dict.fromkeys(names))
    _check_names(table, names)
    owner_of = Owners(table)
    every_part = {part.name for part in table.parts} <= set(names)
    contents: list[Part | Figure | Prose] = []
    for name in names:
        owned = [item for item in table.contents if owner_of(item) == name]
        named = [figure for figure in table.figures if figure.name == name]
        contents += _made_visible(owned, name) + named
    if every_part:
        contents += [item for item in table.contents if owner_of(item) is None]
    chosen = table.but(contents=dict.fromkeys(contents))

    def pages() -> list[Block]:
        return _kept_blocks(table, chosen, names, every_part)

    return with_true_notes(chosen.but(pages=None if table.pages is None else pages))


def _check_names(table: Table, names: Sequence[str]) -> None:
    figures = [figure.name for figure in table.figures if figure.name]
    known = [*(part.name for part in table.parts), *figures]
    for name in names:
        if not known:
            table.part(name)  # It says that there is nothing to pick from.
        if name not in known:
            hint = suggestion(name, known, f"Its parts are: {', '.join(known)}.")
            raise InputError(f"The table {table.name!r} has no part {name!r}. {hint}")


def _made_visible(owned: list[Part | Figure | Prose], name: str) -> list[Part | Figure | Prose]:
    """A part's belongings, with the part itself printed unless another prints it."""
    if any(isinstance(item, Part) and item.only == "page" for item in owned):
        # A name says whose they are, now that their neighbours may be others.
        return [item.but(prints=name) if isinstance(item, Part) else item for item in owned]
    return [item.but(only=None) if isinstance(item, Part) else item for item in owned]


def _kept_blocks(before: Table, after: Table, names: Sequence[str], whole: bool) -> list[Block]:
    """The blocks of the table `before` that show these parts; plain rows for any that have none."""
    owner_of = Owners(before)
    wanted = (e for e in before.outline if not isinstance(e, Deferred) or e.part in names)
    blocks = [block for entry in wanted for block in before.drawn(entry)]
    if whole:
        return blocks
    kept = _pruned(blocks, owner_of, set(names))
    printed = {owner_of(leaf) for block in kept for leaf in leaves(block)}
    printed |= {leaf.name for block in kept for leaf in leaves(block) if isinstance(leaf, Figure)}
    return kept + _plain_rows(after, [name for name in names if name not in printed])


def _plain_rows(table: Table, names: Collection[str]) -> list[Block]:
    """What shows these parts and figures where no page is composed."""
    owner_of = Owners(table)
    return [
        item
        for item in table.shown
        if owner_of(item) in names or (isinstance(item, Figure) and item.name in names)
    ]


def _pruned(blocks: Sequence[Block], owner_of: Owners, kept: set[str]) -> list[Block]:
    """The blocks, less all that the `kept` parts do not own.

    A spread, or a page with something of no known owner, cannot be divided. It goes whole, and
    so do the other pages of the parts on it.
    """
    kept = set(kept)
    owners = [{owner_of(leaf) for leaf in leaves(block)} for block in blocks]
    for block, on_it in zip(blocks, owners, strict=True):
        indivisible = None in on_it or (isinstance(block, Page) and block.side)
        if indivisible and not on_it <= kept:
            kept -= on_it
    found = []
    for block, on_it in zip(blocks, owners, strict=True):
        if on_it <= kept:
            found.append(block)
        elif on_it & kept:
            rest = with_leaves(block, lambda leaf: leaf if owner_of(leaf) in kept else None)
            found += _unstacked(rest)
    lost_a_side = any(isinstance(b, Page) and b.side and b not in found for b in blocks)
    return [replace(b, side=None) if lost_a_side and isinstance(b, Page) else b for b in found]


def _unstacked(page: Page) -> list[Block]:
    """What is left of a page, as blocks that flow. Its title and notes were for the whole."""
    found: dict[Block, None] = {}
    for leaf in leaves(page):
        block = part_of(leaf) if isinstance(leaf, Panel) else leaf
        assert isinstance(block, Part | Figure | Prose)
        found[block] = None  # Panels of one part become that part, once.
    return list(found)


def with_true_notes(table: Table) -> Table:
    """The table without the notes that speak only of columns it no longer has."""
    keys = keys_of(*table.parts)
    return table.but(notes=[bearing_on(note, keys) for note in table.notes])


def replaced(table: Table, part: Part, keep_figures: bool = True) -> Table:
    """The table with new rows or columns for a part, which is then printed as plain rows."""
    owner_of = Owners(table)
    contents: list[Part | Figure | Prose] = []
    for item in table.contents:
        if item is table.part(part.name):
            contents.append(part.but(only=None))
        elif owner_of(item) != part.name or (keep_figures and not isinstance(item, Part)):
            contents.append(item)
    after = table.but(contents=contents, pages=None)
    others = [each.name for each in table.parts if each.name != part.name]
    if table.pages is None or not others:
        return after

    def pages() -> list[Block]:
        return _plain_rows(after, [part.name]) + _kept_blocks(table, after, others, whole=False)

    return after.but(pages=pages)


def edited(
    table: Table,
    name: str,
    edit: Callable[[Part], Part],
    reaches: Callable[[Sequence[Part]], bool],
    headed: Collection[str] = (),
) -> Table:
    """The table with `edit` made to one part, and to all that prints it.

    `reaches(printers)` says whether editing these parts would show the reader the whole
    change; if not, they give way to plain rows. Panels give up their own headings for the
    keys in `headed`.
    """
    owner_of = Owners(table)
    edit = cache(edit)  # Panels share their widths only if they share the very same part.
    part = table.part(name)
    printers = [i for i in table.contents if isinstance(i, Part) and owner_of(i) == name]
    printers.remove(part)
    if printers and not reaches(printers):
        after = replaced(table, edit(part))
    else:
        changed: dict[object, Part] = {each: edit(each) for each in (part, *printers)}
        after = table.but(contents=[changed.get(item, item) for item in table.contents])
    if table.pages is None:
        return after
    keys = keys_of(*after.parts)

    def is_ours(leaf: Leaf) -> bool:
        return part_of(leaf) is not None and owner_of(leaf) in (name, None)

    def edit_leaf(leaf: Leaf) -> Leaf:
        if isinstance(leaf, Panel) and is_ours(leaf):
            headings = {key: text for key, text in leaf.headings.items() if key not in headed}
            return replace(leaf, part=edit(leaf.source), headings=headings)
        return edit(leaf) if isinstance(leaf, Part) and is_ours(leaf) else leaf

    def pages() -> Iterator[Block]:
        ours = (part_of(leaf) for block in table.blocks for leaf in leaves(block) if is_ours(leaf))
        if not reaches([each for each in dict.fromkeys(ours) if each is not None]):
            yield from replaced(table, edit(part)).blocks
            return
        for block in table.blocks:
            block = with_leaves(block, edit_leaf)
            if isinstance(block, Page):
                block = replace(block, notes=[bearing_on(note, keys) for note in block.notes])
            yield block

    return after.but(pages=pages)
