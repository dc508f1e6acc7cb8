"""What differencing finds in one column of a user's table."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from math import ceil
from statistics import median
from typing import NamedTuple

import numpy as np

from tablegen.checking import differencing
from tablegen.checking.features import Piece
from tablegen.checking.jumps import jumps_in, runs_in
from tablegen.checking.pieces import closed_up, follows_daily, midnights_in, pieces_of
from tablegen.reading.arguments import Position, whole_numbers
from tablegen.reading.quantity import Quantity

# Of a column's range. The last figures of a computed float hold the noise of its method.
_FLOAT_NOISE = 4e-10
_LIMITS = {"deg": (0, 90, -90, 180, 360), "h": (0, 24), "percent": (0, 100), "": (0, 1)}
_PROMISED = 10  # Last places. Smaller errors may be missed.
_MANY_ENDS = 3  # So many series that all seem wrong at an end have a corner there.
_MOST_SAMPLED, _SAMPLED_IN_A_PIECE = 200, 40


class _Suspect(NamedTuple):
    """An entry that seems wrong: its row in the table, its place in a piece, its likely count."""

    row: int
    piece: Piece
    place: int
    right: int

    @property
    def is_at_end(self) -> bool:
        return self.place in (0, len(self.piece.y) - 1)


@dataclass
class Findings:
    """The right count of each wrong row, the size of the jump at others, and the `doubtful`.

    `limits` is a sample of the least errors that would show, in counts, with their ticks.
    `clocks` are as `midnights_in` takes them, for every row. At the rows in `turns` the table
    itself says that something changes. Two rows of one argument may be `blur` apart in truth.
    At the rows in `shifts` the column may move to another time of day, and so truly jump.
    """

    quantity: Quantity
    clocks: Sequence[Sequence[int | None]] = ()
    turns: Collection[int] = ()
    blur: int = 0
    shifts: Collection[int] = ()
    right: dict[int, int] = field(default_factory=dict)
    jumps: dict[int, int] = field(default_factory=dict)
    doubtful: set[int] = field(default_factory=set)
    limits: list[tuple[float, int]] = field(default_factory=list)
    checked: int = 0
    _broken: bool = False
    _suspects: list[_Suspect] = field(default_factory=list)

    def examine(self, positions: Sequence[Position], rows: Sequence[int]) -> None:
        """Difference one series, whose rows may come in any order. Then call `conclude`."""
        # A printed table repeats a row at the head of each page: the first stands for both.
        printings: dict[Fraction | int, list[int]] = {}
        for row in rows:
            twins = printings.setdefault(positions[row] or 0, [])
            if self.quantity.counts[row] is not None:
                twins.append(row)
        arguments = sorted(printings)
        row_numbers = [number for number, each in enumerate(arguments) if printings[each]]
        if len(row_numbers) < differencing.MIN_ROWS:
            return
        x = whole_numbers([arguments[number] for number in row_numbers])
        entries = [printings[arguments[number]] for number in row_numbers]
        firsts = [twins[0] for twins in entries]
        midnights = midnights_in([clock[row] for row in firsts] for clock in self.clocks)
        bridged = self._bridged(firsts, midnights)
        if bridged:
            x = closed_up(x, row_numbers, bridged)
        pieces = pieces_of(x, row_numbers, midnights - bridged)
        blank_end = row_numbers[0] > 0 or row_numbers[-1] < len(arguments) - 1
        self._broken |= len(pieces) > 1 or blank_end or bool(midnights)
        for each in pieces:
            self._examine_piece(x[each], entries[each])

    def conclude(self) -> None:
        """Excuse the ends of the pieces, if the column has shown that it can bend or jump."""
        wrong_ends = sum(suspect.is_at_end for suspect in self._suspects)
        uneven = self._broken or self.doubtful or len(self.jumps) > 1 or wrong_ends >= _MANY_ENDS
        # Floats made from rounded figures are noisy throughout, but may be smooth by chance.
        noise = median(limit for limit, _ in self.limits) / 4 if self.limits else 0
        is_rough = bool(self.rough_limits())
        jumps = list(self.jumps.values())
        for suspect in self._suspects:
            row, piece, index, right = suspect
            count = piece.y[index]
            ends_at_limit = suspect.is_at_end and count in piece.limits and count != 0
            bends = uneven or piece.held or ends_at_limit
            at_edge = bends and piece.could_be_edge(index, right, jumps)
            if piece.unrounded:
                is_noise = abs(count - right) < noise
            else:
                is_noise = is_rough and abs(count - right) < _PROMISED * piece.ticks[index]
            if at_edge or is_noise or row in self.turns or self._may_break(count):
                self.right.pop(row, None)
                self.doubtful.add(row)

    def rough_limits(self) -> list[float]:
        """The limits that are larger than promised, if over a tenth of them are."""
        rough = [limit for limit, tick in self.limits if limit > _PROMISED * tick]
        return rough if 10 * len(rough) > len(self.limits) else []

    def _bridged(self, rows: Sequence[int], midnights: set[int]) -> set[int]:
        """Those steps across midnight over which a column of instants leaves out no event."""
        if not midnights or not self.quantity.is_instant:
            return set()
        instants = self.quantity.unwrapped(rows)
        return {step for step in midnights if follows_daily(*instants[step : step + 2])}

    def _may_break(self, count: int) -> bool:
        """Whether it is a count that begins again, or an altitude at which refraction sets in."""
        column = self.quantity.column
        if column.key.endswith(("week", "day_of_month")):
            return True
        refracted = column.key.startswith("apparent_alt") and column.unit == "deg"
        return refracted and abs(count) < self.quantity.scale

    def _examine_piece(self, x: Sequence[int], entries: Sequence[Sequence[int]]) -> None:
        if len(entries) < differencing.MIN_ROWS:
            return
        quantity, firsts = self.quantity, [twins[0] for twins in entries]
        y = quantity.unwrapped(firsts)
        ticks = [max(quantity.ticks[row], self._least_tick) for row in firsts]
        piece = Piece(x, y, ticks, quantity.unrounded, self._stops)
        wrong = differencing.wrong_entries(x, y, ticks)
        jumps = jumps_in(x, _mended(y, wrong), ticks)
        if breaks := [index for index in jumps if firsts[index] in self.shifts]:
            self._broken = True
            for start, stop in pairwise([0, *breaks, len(x)]):
                self._examine_piece(x[start:stop], entries[start:stop])
            return
        wrong, jumps = _with_runs(piece, wrong, jumps)
        for index in piece.features(wrong):
            self.doubtful.add(firsts[index])
            del wrong[index]
        mended = _mended(y, wrong)
        for index, twins in enumerate(entries):
            if index in wrong or len({quantity.counts[row] for row in twins}) > 1:
                self._settle(piece, mended, index, twins)
        self._suspects += [_Suspect(firsts[index], piece, index, wrong[index]) for index in wrong]
        self.jumps |= {firsts[index]: size for index, size in jumps.items()}
        if len(self.limits) < _MOST_SAMPLED:
            spread = np.linspace(0, len(x) - 1, _SAMPLED_IN_A_PIECE + 2)
            sample = np.unique(spread.astype(np.int64))[1:-1]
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


def _with_runs(
    piece: Piece, wrong: dict[int, int], jumps: dict[int, int]
) -> tuple[dict[int, int], dict[int, int]]:
    """The right count of each wrong entry, alone or in a run; and the jumps that remain."""
    x, y, ticks = piece.x, piece.y, piece.ticks
    if runs := runs_in(jumps, ticks, exact=piece.unrounded):
        shifted = {row: y[row] - error for rows, error in runs.items() for row in rows}
        wrong = shifted | differencing.wrong_entries(x, _mended(y, shifted), ticks)
        wrong = {row: right for row, right in wrong.items() if abs(right - y[row]) > 2 * ticks[row]}
        ends = {end for rows in runs for end in (rows.start, rows.stop)}
        jumps = {row: size for row, size in jumps.items() if row not in ends}
    return wrong, jumps


def _mended(counts: Sequence[int], right: Mapping[int, int]) -> list[int]:
    return [right.get(index, count) for index, count in enumerate(counts)]
