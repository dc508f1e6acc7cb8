"""Computing only those parts of a table that will be used."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TypeAlias

from tablegen.model.figure import Figure
from tablegen.model.page import Prose
from tablegen.model.part import Part
from tablegen.options.base import Options

Content: TypeAlias = Part | Figure | Prose


@dataclass
class Wish:
    """What is wanted of the table for these `options`, and the parts that were then `omitted`.

    It is the parts with these `names`, or else every part up to the first that is `enough`.
    It is `narrowed` once `wants` has said no.
    """

    options: Options
    names: Sequence[str] = ()
    enough: Callable[[Part], bool] | None = None
    omitted: list[str] = field(default_factory=list)
    narrowed: bool = False


_wish: ContextVar[Wish | None] = ContextVar("wish", default=None)


@contextmanager
def wishing(wish: Wish) -> Iterator[None]:
    """Let `wanted` know of this wish, while a table is made."""
    token = _wish.set(wish)
    try:
        yield
    finally:
        _wish.reset(token)


def wanted(
    options: Options, makers: Mapping[str, Callable[[], Content | Iterable[Content]]]
) -> list[Content]:
    """The contents of a table, less the parts that nobody will use, which are never computed.

    `options` are those that the table's function was given. `makers` has, in order, each part's
    name and a function that returns the part, or the part with its figures and printed forms.

        tg.Table(*tg.wanted(options, {"days": lambda: days(options), "year": lambda: ...}))
    """
    wish = _wish.get()
    if wish is None or wish.options is not options:
        wish = Wish(options)
    # Any other name may be a figure's, and there is no telling which maker draws it.
    names = wish.names if wish.names and set(wish.names) <= makers.keys() else list(makers)
    contents: list[Content] = []
    satisfied = False
    for name, maker in makers.items():
        if satisfied or name not in names:
            wish.omitted.append(name)
            continue
        made = maker()
        items = [made] if isinstance(made, Part | Figure | Prose) else list(made)
        contents += items
        if wish.enough is not None and not wish.names:
            exported = [item for item in items if isinstance(item, Part) and item.only != "page"]
            satisfied = any(map(wish.enough, exported))
    return contents


def wants(options: Options, *names: str) -> bool:
    """Whether any of these parts or figures may be used. If not, the table can leave them out.

    Name a figure together with the part that it illustrates: `tg.wants(options, "path", "main")`.
    """
    wish = _wish.get()
    if wish is None or wish.options is not options or not wish.names:
        return True
    unwanted = set(names).isdisjoint(wish.names)
    wish.narrowed |= unwanted
    return not unwanted
