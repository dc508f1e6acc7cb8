"""Setting the satellites of one line of the diagram so that nothing touches. In points."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, takewhile
from math import hypot, inf
from typing import NamedTuple

# A point may be lifted off the line, and its number set farther ahead or over the disc.
_LIFTS = (0.0, 3.1, -3.1, 6.2, -6.2)
_AHEAD = (4.0, 7.0, 10.0)
_OVER = 7.4
# Half the width and height of the room that a number takes, and a point.
_NUMBER, _POINT = (2.1, 3.05), 1.4
_FAULT = 100.0
# Points so far apart cannot get in each other's way.
_APART = 27.0


class Satellite(NamedTuple):
    """`x` is from Jupiter's centre, and `side` is 1 if it is moving to the right, or −1."""

    x: float
    north: float
    side: int


class Setting(NamedTuple):
    """The centres of a satellite's point and number, and how far this is from the ideal."""

    cost: float
    x: float
    y: float
    number_x: float
    number_y: float
    north: float


def settings(satellites: Mapping[int, Satellite], radius: float) -> dict[int, Setting]:
    """The least disturbed setting of each, beside a disc of this radius. South is up."""
    crowds: list[list[int]] = []
    for number in sorted(satellites, key=satellites.__getitem__):
        if not crowds or satellites[number].x - satellites[crowds[-1][-1]].x > _APART:
            crowds.append([])
        crowds[-1].append(number)
    found: dict[int, Setting] = {}
    for crowd in crowds:
        best = _best([satellites[number] for number in crowd], radius)
        found.update(zip(crowd, best, strict=True))
    return found


def _best(crowd: Sequence[Satellite], radius: float) -> Sequence[Setting]:
    """The settings of some neighbours. Most need no search, since their first choices agree."""
    first_choices = [next(_choices(satellite, radius)) for satellite in crowd]
    clashes = (_clash(one, other) for one, other in combinations(first_choices, 2))
    if not any(choice.cost for choice in first_choices) and not any(clashes):
        return first_choices
    return _cheapest([sorted(_choices(satellite, radius)) for satellite in crowd])


def _cheapest(choices: Sequence[Sequence[Setting]]) -> tuple[Setting, ...]:
    """One from each list, which is in order of cost, by branch and bound."""
    least, best = inf, tuple[Setting, ...]()

    def extend(chosen: tuple[Setting, ...], cost: float) -> None:
        nonlocal least, best
        if len(chosen) == len(choices):
            least, best = cost, chosen
            return
        hopeful = takewhile(lambda choice: cost + choice.cost < least, choices[len(chosen)])
        totals = [(cost + c.cost + sum(_clash(c, other) for other in chosen), c) for c in hopeful]
        for total, choice in sorted(totals):
            if total < least:
                extend((*chosen, choice), total)

    extend((), 0.0)
    return best


def _choices(satellite: Satellite, radius: float) -> Iterator[Setting]:
    x, north, side = satellite
    for y in _LIFTS:
        # One that passes north or south of the disc is drawn on that side of it.
        astray = hypot(x, y) < radius or (abs(x) < radius and y * north > 0)
        numbers = [(ahead, y, 3 * (ahead - _AHEAD[0])) for ahead in _AHEAD]
        for ahead, number_y, cost in [*numbers, (_AHEAD[0], _OVER, 3 + _OVER - y)]:
            number_x = x + side * ahead
            gaps = (max(abs(number_x) - 1.8, 0), max(abs(number_y) - 2.4, 0))
            faults = astray + (hypot(*gaps) < radius)
            yield Setting(y * y / 4 + cost + _FAULT * faults, x, y, number_x, number_y, north)


def _clash(one: Setting, other: Setting) -> float:
    if abs(one.x - other.x) > _APART:
        return 0.0
    width, height = _NUMBER
    touch = (
        abs(one.number_x - other.number_x) < 2 * width + 2.5
        and abs(one.number_y - other.number_y) < 2 * height
    )
    for a, b in ((one, other), (other, one)):
        # A point keeps clear of another, and so far from its number as not to be taken for it.
        if abs(a.y - b.y) < height + _POINT:
            touch |= min(b.x, b.number_x) - 3 < a.x < max(b.x, b.number_x) + 3
        if abs(a.y - b.number_y) < height + _POINT:
            touch |= abs(a.x - b.number_x) < _AHEAD[0] + 2.5
    upset = abs(one.x - other.x) < 12 and (one.y - other.y) * (one.north - other.north) > 0
    return _FAULT * (touch + upset / 2)
