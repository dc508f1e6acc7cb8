"""Counts of the last place as text. Nothing is rounded here."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from operator import ne
from typing import TypeAlias

from tablegen.layout.cells.grid import BAR, FIELD_GAP, FIGURE_SPACE, GROUP_GAP, UnitMark
from tablegen.model.styles import Fixed, Logarithm, NumberStyle, Sexagesimal
from tablegen.words import compass_point, local

MINUS = "−"
_TWO_FIGURES = [f"{number:02d}" for number in range(60)]
_LeadsAndRests: TypeAlias = tuple[list[str], list[str]]


@dataclass
class Numerals:
    """Each number as its sign, its leading figures and the rest."""

    signs: list[str]
    leads: list[str]
    rests: list[str]
    units: Sequence[UnitMark] = ()

    def full(self) -> list[str]:
        """Every number in full."""
        return list(map("".join, zip(self.signs, self.leads, self.rests, strict=True)))

    def short(self, drop_signs: bool, drop_leads: bool) -> list[str]:
        """Signs only on each side of a change, and leading figures only where they change."""
        signs, leads, texts = self.signs, self.leads, self.full()
        last = len(signs) - 1
        for row in range(1, last + 1):
            sign = signs[row]
            if sign != signs[row - 1] or (
                sign and (not drop_signs or (row < last and sign != signs[row + 1]))
            ):
                continue
            same = drop_leads and leads[row] == leads[row - 1]
            texts[row] = self.rests[row] if same else leads[row] + self.rests[row]
        return texts

    def leads_are_steady(self) -> bool:
        """Whether the leading figures change seldom enough to be worth leaving out."""
        return 4 * sum(map(ne, self.leads, self.leads[1:])) < len(self.leads)


def numerals(counts: Sequence[int], style: NumberStyle, point: str = ".") -> Numerals:
    """The text of each count in a style, with `point` as the decimal mark."""
    if isinstance(style, Sexagesimal):
        return _sexagesimal(counts, style, point)
    return _decimal(counts, style, point)


def inline(count: int, style: NumberStyle, point: str = ".") -> str:
    """One number for running text, with its unit marks: 12° 05′."""
    text = numerals([count], style, point).full()[0].replace(FIGURE_SPACE, "")
    if not isinstance(style, Sexagesimal):
        return text
    pieces = text.split(FIELD_GAP)
    sign = "" if pieces[0][-1].isdigit() else pieces.pop(0)
    marks = style.field_marks.translate(str.maketrans("hms", "ʰᵐˢ"))
    return sign + GROUP_GAP.join(piece + mark for piece, mark in zip(pieces, marks, strict=True))


def difference_style(style: NumberStyle, largest: int, signed: bool) -> NumberStyle:
    """Units of the last place; for an angle, its last field while that stays readable."""
    if not isinstance(style, Sexagesimal):
        return Fixed(0, signed=signed)
    fields = style.fields if largest >= 10_000 * 10**style.places else style.fields[-1]
    return replace(style, fields=fields, signed=signed, hemispheres="", wrap=False)


def decimal_groups(places: int) -> list[int]:
    """The sizes of the groups in which long decimals are set."""
    if places < 6:
        return [places]
    if places < 10:
        return {6: [3, 3], 7: [3, 4], 8: [4, 4], 9: [3, 3, 3]}[places]
    groups = [5] * (places // 5)
    if places % 5 == 1:
        return [*groups[1:], 6]
    return [*groups, places % 5] if places % 5 else groups


def _signs(counts: Sequence[int], plus: str, minus: str) -> list[str]:
    return [plus if count > 0 else minus if count else "" for count in counts]


def _hemisphere(sign: str) -> str:
    """A point of the compass in the book's language; any other sign as it is."""
    return local(compass_point(90 * "NESW".index(sign))) if sign in tuple("NESW") else sign


def _decimal(counts: Sequence[int], style: Fixed, point: str) -> Numerals:
    notation = style.notation if isinstance(style, Logarithm) else "signed"
    if notation == "signed":
        signs, sizes = _signs(counts, "+" * style.signed, MINUS), list(map(abs, counts))
    else:
        signs, sizes = [""] * len(counts), list(counts)
    spell = partial(_decimal_figures, style=style, notation=notation, point=point)
    if not style.places:
        return Numerals(signs, *spell(sizes))
    decimals_in_rest = style.places - min(style.leading or 0, style.places - 1)
    return Numerals(signs, *_spelt(spell, sizes, 10**decimals_in_rest))


def _spelt(
    spell: Callable[[Sequence[int]], _LeadsAndRests], sizes: Sequence[int], period: int
) -> _LeadsAndRests:
    """`spell(sizes)`, where the leading figures change, and the rest recur, once in a `period`.

    In a long column it is quicker to spell each of those once, and to look them up.
    """
    if len(sizes) < 2 * period:
        return spell(sizes)
    quotients = [size // period for size in sizes]
    distinct = list(set(quotients))
    leads, _ = spell([quotient * period for quotient in distinct])
    lead_of = dict(zip(distinct, leads, strict=True))
    _, rests = spell(range(period))
    return [lead_of[each] for each in quotients], [rests[size % period] for size in sizes]


def _decimal_figures(
    sizes: Sequence[int], style: Fixed, notation: str, point: str
) -> _LeadsAndRests:
    one = 10**style.places
    wholes = [size // one for size in sizes]
    if notation == "mantissa":
        leads = [""] * len(sizes)
    elif notation == "bar":
        leads = [str(w) if w >= 0 else BAR.join(str(-w)) + BAR for w in wholes]
    elif notation == "plus10":
        leads = [str(w if w >= 0 else w + 10).replace("-", MINUS) for w in wholes]
    elif max(wholes, default=0) >= 10**6:
        leads = [f"{whole:,}".replace(",", GROUP_GAP) for whole in wholes]
    else:
        leads = list(map(str, wholes))
    if not style.places:
        return [""] * len(sizes), leads
    rests = [str(size % one).zfill(style.places) for size in sizes]
    cut = 0
    for group in decimal_groups(style.places)[:-1]:
        cut += group
        rests = [rest[:cut] + GROUP_GAP + rest[cut:] for rest in rests]
        cut += 1
    if notation != "mantissa":
        rests = [point + rest for rest in rests]
    if style.leading and rests:
        digits = [index for index, char in enumerate(rests[0]) if char.isdigit()]
        cut = digits[min(style.leading, style.places - 1)]
        leads = [lead + rest[:cut] for lead, rest in zip(leads, rests, strict=True)]
        rests = [rest[cut:] for rest in rests]
    return leads, rests


def _sexagesimal(counts: Sequence[int], style: Sexagesimal, point: str) -> Numerals:
    lower_fields = len(style.fields) - 1
    period = 60**lower_fields * 10**style.places  # Counts in one unit of the first field.
    sizes = list(map(abs, counts))
    width = len(str(max(sizes, default=0) // period))
    decimals = point + "0" * style.places if style.places else ""
    figures = ["0" * min(width, 2), *["00"] * lower_fields]
    units = [
        UnitMark(mark, over, (FIELD_GAP + "00") * (lower_fields - index) + decimals)
        for index, (mark, over) in enumerate(zip(style.field_marks, figures, strict=True))
    ]

    def spell(sizes: Sequence[int]) -> _LeadsAndRests:
        firsts = [size // period for size in sizes]
        # Padding the first field keeps the signs in a column of their own.
        gap = FIELD_GAP if lower_fields else ""
        padded = {first: str(first).rjust(width, FIGURE_SPACE) + gap for first in set(firsts)}
        return [padded[first] for first in firsts], _after_first_field(sizes, style, point)

    plus, minus = map(_hemisphere, style.hemispheres or ("+" * style.signed, MINUS))
    leads, rests = _spelt(spell, sizes, period)
    if not lower_fields and not style.hemispheres:
        rests = [lead.lstrip(FIGURE_SPACE) + rest for lead, rest in zip(leads, rests, strict=True)]
        return Numerals(_signs(counts, plus, minus), [""] * len(sizes), rests, units)
    signs = _signs(counts, plus and plus + FIELD_GAP, minus + FIELD_GAP)
    return Numerals(signs, leads, rests, units)


def _after_first_field(sizes: Sequence[int], style: Sexagesimal, point: str) -> list[str]:
    """The minutes, seconds and decimals of each number, built from the right."""
    one = 10**style.places
    wholes = [size // one for size in sizes]
    rests = [""] * len(sizes)
    if style.places:
        rests = [point + str(size % one).zfill(style.places) for size in sizes]
    for rank in range(len(style.fields) - 1):
        gap = FIELD_GAP if rank else ""
        pairs = zip(wholes, rests, strict=True)
        rests = [_TWO_FIGURES[whole % 60] + gap + rest for whole, rest in pairs]
        wholes = [whole // 60 for whole in wholes]
    return rests
