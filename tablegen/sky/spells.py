"""Stretches of time in which something holds: the Moon is up, or the sky is dark."""

from dataclasses import dataclass

import numpy as np

from tablegen.numeric import Flags, Floats, Ints


@dataclass(frozen=True, eq=False)
class Spells:
    """Stretches of TT, in order and apart. `a & b` is where both hold, `a - b` only the first.

    One that was under way when a search began, or when it ended, has an infinite end there.
    """

    begins: Floats
    ends: Floats

    @classmethod
    def from_changes(cls, tt: Floats, at_first: bool) -> "Spells":
        """From the ordered instants at which it starts or stops, and whether it holds before."""
        before = [-np.inf] if at_first else []
        after = [np.inf] if (len(tt) + len(before)) % 2 else []
        edges = np.concatenate([before, tt, after])
        return cls(edges[0::2], edges[1::2])

    def __len__(self) -> int:
        return len(self.begins)

    def __invert__(self) -> "Spells":
        begins = np.append(-np.inf, self.ends)
        ends = np.append(self.begins, np.inf)
        lasting = begins < ends
        return Spells(begins[lasting], ends[lasting])

    def __and__(self, other: "Spells") -> "Spells":
        # An overlap begins where one spell begins within the other, and ends with either.
        begins = np.union1d(self.begins, other.begins)
        begins = begins[self.holds(begins) & other.holds(begins)]
        ends = np.minimum(self.ends[self._latest(begins)], other.ends[other._latest(begins)])
        return Spells(begins, ends)

    def __sub__(self, other: "Spells") -> "Spells":
        return self & ~other

    def holds(self, tt: Floats) -> Flags:
        """Which of these instants lie in a spell."""
        return np.asarray(self._latest(tt) >= np.searchsorted(self.ends, tt, side="right"))

    def fill(self, starts: Floats, stops: Floats) -> Flags:
        """Which of the intervals from `starts` to `stops` lie wholly in one spell."""
        return np.asarray(self._latest(starts) >= np.searchsorted(self.ends, stops, side="left"))

    def hours(self, starts: Floats, stops: Floats) -> Floats:
        """The hours that the spells take up from each of `starts` to its stop."""
        first = np.searchsorted(self.ends, starts, side="right")
        count = np.searchsorted(self.begins, stops, side="left") - first
        days = np.zeros(len(starts))
        for further in range(count.max(initial=0)):
            rows = count > further
            spell = first[rows] + further
            begins = np.maximum(self.begins[spell], starts[rows])
            days[rows] += np.minimum(self.ends[spell], stops[rows]) - begins
        return 24 * days

    def _latest(self, tt: Floats) -> Ints:
        """The number of the last spell to have begun by each instant, or −1."""
        return np.searchsorted(self.begins, tt, side="right") - 1
