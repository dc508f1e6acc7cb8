"""What differencing finds in one column of a user's table."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import ceil
from statistics import median

import numpy as np

from tablegen.checking import differencing
from tablegen.checking.features import Piece
from tablegen.checking.jumps import jumps_in, runs_in
from tablegen.checking.pieces import pieces_of
from tablegen.reading.arguments import Position, whole_numbers
from tablegen.reading.quantity import Quantity

# Of a column's range. The last figures of a computed float hold the noise of its method.
_FLOAT_NOISE = 4e-10
_LIMITS = {"deg": (0, 90, -90, 180, 360), "h": (0, 24), "percent": (0, 100), "": (0, 1)}
PROMISED = 10  # Last places. Smaller errors may be missed.
_MANY_ENDS = 3  # So many series that all seem wrong at an end have a corner there.
_MOST_SAMPLED = 200


@dataclass
class Findings:
    """The right count of each wrong row, the size of the jump at others, and the `doubtful`.

    `limits` is a sample of the least errors that would show, in counts, with their ticks.
    `clocks` are as `pieces_of` takes them, for every row. At the rows in `turns` the table
    itself says that something changes. Two rows of one argument may be `blur` apart in truth.
    """

    quantity: Quantity
    clocks: Sequence[Sequence[int | None]] = ()
    turns: Collection[int] = ()
    blur: int = 0
    right: dict[int, int] = field(default_factory=dict)
    jumps: dict[int, int] = field(default_factory=dict)
    doubtful: set[int] = field(default_factory=set)
    limits: list[tuple[float, int]] = field(default_factory=list)
    checked: int = 0
    _broken: bool = False
    _suspects: list[tuple[int, Piece, int, int]] = field(default_factory=list)

    def examine(self, positions: Sequence[Position], rows: Sequence[int]) -> None:
        """Difference one series, whose rows may come in any order. Then call `conclude`."""
        # A printed table repeats a row at the head of each page: the first stands for both.
        printings: dict[Fraction | int, list[int]] = {}
        for row in rows:
            twins = printings.setdefault(positions[row] or 0, [])
            twins += [row] if self.quantity.counts[row] is not None else []
        filled = [(n, place) for n, place in enumerate(sorted(printings)) if printings[place]]
        if len(filled) < differencing.MIN_ROWS:
            return
        x = whole_numbers([place for _, place in filled])
        entries = [printings[place] for _, place in filled]
        clocks = [[clock[twins[0]] for twins in entries] for clock in self.clocks]
        pieces = pieces_of(x, [number for number, _ in filled], clocks)
        blank_end = filled[0][0] > 0 or filled[-1][0] < len(printings) - 1
        self._broken |= len(pieces) > 1 or blank_end
        for each in pieces:
            if len(entries[each]) >= differencing.MIN_ROWS:
                self._examine_piece(x[each], entries[each])

    def conclude(self) -> None:
        """Excuse the ends of the pieces, if the column has shown that it can bend or jump."""
        ends = sum(index in (0, len(piece.y) - 1) for _, piece, index, _ in self._suspects)
        uneven = self._broken or self.doubtful or len(self.jumps) > 1 or ends >= _MANY_ENDS
        # Floats made from rounded figures are noisy throughout, but may be smooth by chance.
        noise = median(limit for limit, _ in self.limits) / 4 if self.limits else 0
        rough = 10 * sum(limit > PROMISED * tick for limit, tick in self.limits) > len(self.limits)
        for row, piece, index, right in self._suspects:
            at_limit = piece.y[index] in piece.limits and index in (0, len(piece.y) - 1)
            at_limit &= piece.y[index] != 0
            bends = uneven or piece.held or at_limit
            at_edge = bends and piece.could_be_edge(index, right, list(self.jumps.values()))
            least = noise if piece.unrounded else PROMISED * piece.ticks[index] if rough else 0
            is_noise = abs(piece.y[index] - right) < least
            if at_edge or is_noise or row in self.turns or self._may_break(piece.y[index]):
                self.right.pop(row, None)
                self.doubtful.add(row)

    def _may_break(self, count: int) -> bool:
        """Whether it is a count that begins again, or an altitude at which refraction sets in."""
        column = self.quantity.column
        if column.key.endswith(("week", "day_of_month")):
            return True
        refracted = column.key.startswith("apparent_alt") and column.unit == "deg"
        return refracted and abs(count) < self.quantity.scale

    def _examine_piece(self, x: Sequence[int], entries: Sequence[Sequence[int]]) -> None:
        quantity, firsts = self.quantity, [twins[0] for twins in entries]
        y = quantity.unwrapped(firsts)
        ticks = [max(quantity.ticks[row], self._least_tick) for row in firsts]
        piece = Piece(x, y, ticks, quantity.unrounded, self._stops)
        wrong, jumps = _wrong_and_jumps(piece)
        for index in piece.features(wrong):
            self.doubtful.add(firsts[index])
            del wrong[index]
        mended = _mended(y, wrong)
        for index, twins in enumerate(entries):
            if index in wrong or len({quantity.counts[row] for row in twins}) > 1:
                self._settle(piece, mended, index, twins)
        self._suspects += [(firsts[index], piece, index, wrong[index]) for index in wrong]
        self.jumps |= {firsts[index]: size for index, size in jumps.items()}
        if len(self.limits) < _MOST_SAMPLED:
            sample = np.unique(np.linspace(0, len(x) - 1, 42).astype(np.int64))[1:-1]
            limits = differencing.judge(x, mended, ticks, sample).limits.tolist()
            self.limits += zip(limits, (ticks[index] for index in sample.tolist()), strict=True)
        self.checked += sum(map(len, entries))

    def _settle(self, piece: Piece, mended: list[int], index: int, twins: Sequence[int]) -> None:
        """Record which printings of one entry are wrong."""
        likely, tick = mended[index], piece.ticks[index]
        is_wrong = likely != piece.y[index]
        if not is_wrong:
            verdict = differencing.judge(piece.x, mended, piece.ticks, np.array([index]))
            likely -= round(verdict.errors[0])
        counts = {row: self.quantity.unwrapped([twins[0], row]) for row in twins}
        entries = {row: piece.y[index] + again - first for row, (first, again) in counts.items()}
        best = min(entries.values(), key=lambda entry: abs(entry - likely))
        if is_wrong and abs(best - likely) > 2 * tick:
            best = likely
        other = index - 1 if index else 1
        slope = Fraction(mended[other] - mended[index], piece.x[other] - piece.x[index])
        least = tick if is_wrong else max(tick, ceil(abs(slope) * self.blur))
        self.right |= {row: best for row in twins if abs(entries[row] - best) >= least}

    @cached_property
    def _least_tick(self) -> int:
        quantity = self.quantity
        if quantity.grain is not None or not quantity.unrounded:
            return ceil(quantity.grain or 0)
        known = [count for count in quantity.counts if count is not None]
        return ceil((max(known) - min(known)) * _FLOAT_NOISE)

    @cached_property
    def _stops(self) -> frozenset[int]:
        """The counts of those natural limits that the column reaches and does not pass."""
        quantity = self.quantity
        known = [count for count in quantity.counts if count is not None]
        if quantity.is_instant:
            return frozenset()
        limits = {int(each * quantity.scale) for each in _LIMITS.get(quantity.column.unit, (0,))}
        # A transit is due north or due south, wherever the other azimuths lie.
        south = {int(180 * quantity.scale)} if quantity.column.unit == "deg" else set()
        return frozenset(limits & {min(known), max(known), *south})


def _wrong_and_jumps(piece: Piece) -> tuple[dict[int, int], dict[int, int]]:
    """The right count of each wrong entry, alone or in a run; and the jumps that remain."""
    x, y, ticks = piece.x, piece.y, piece.ticks
    wrong = differencing.wrong_entries(x, y, ticks)
    jumps = jumps_in(x, _mended(y, wrong), ticks)
    if runs := runs_in(jumps, ticks, exact=piece.unrounded):
        shifted = {row: y[row] - error for rows, error in runs.items() for row in rows}
        wrong = shifted | differencing.wrong_entries(x, _mended(y, shifted), ticks)
        wrong = {row: right for row, right in wrong.items() if abs(right - y[row]) > 2 * ticks[row]}
        ends = {end for rows in runs for end in (rows.start, rows.stop)}
        jumps = {row: size for row, size in jumps.items() if row not in ends}
    return wrong, jumps


def _mended(counts: Sequence[int], right: Mapping[int, int]) -> list[int]:
    return [right.get(index, count) for index, count in enumerate(counts)]
