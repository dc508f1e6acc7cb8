"""The named instants of a run of eclipses, such as their contacts, as the rows of a part."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from tablegen import sky
from tablegen.numeric import Flags, Floats, Ints, find_family_zeros
from tablegen_eclipses.syzygies import Syzygies


@dataclass(frozen=True, eq=False)
class Moments:
    """For each row: which eclipse it belongs to, its hours from the epoch, and its name."""

    which: Ints
    hours: Floats
    names: np.typing.NDArray[np.str_]

    @classmethod
    def of(cls, named: Mapping[str, Floats]) -> "Moments":
        """From each event's hours in every eclipse, with NaN where it does not happen."""
        hours = np.array(list(named.values()))
        event, which = np.nonzero(np.isfinite(hours))
        return cls(which, hours[event, which], np.array(list(named))[event])._in_order()

    def __add__(self, other: "Moments") -> "Moments":
        return Moments(
            np.concatenate([self.which, other.which]),
            np.concatenate([self.hours, other.hours]),
            np.concatenate([self.names, other.names]),
        )._in_order()

    def take(self, rows: Flags | Ints) -> "Moments":
        """Only some of the rows."""
        return Moments(self.which[rows], self.hours[rows], self.names[rows])

    def rows(self, eclipse: int) -> range:
        """The rows of one eclipse."""
        return range(*np.searchsorted(self.which, [eclipse, eclipse + 1]))

    def _in_order(self) -> "Moments":
        return self.take(np.lexsort((self.hours, self.which)))


def watched(horizon: sky.Horizon, syzygies: Syzygies, contacts: Moments) -> tuple[Moments, Flags]:
    """The contacts of the eclipses that a site can see, with any rising or setting between them.

    The flags tell at which of these moments the body is up.
    """
    eclipses = np.unique(contacts.which)
    if not len(eclipses):
        return contacts, np.zeros(0, dtype=bool)
    first = contacts.hours[np.searchsorted(contacts.which, eclipses)]
    last = contacts.hours[np.searchsorted(contacts.which, eclipses, side="right") - 1]

    def hours(share: Floats, member: Ints) -> Floats:
        return first[member] + share * (last - first)[member]

    def clearance(share: Floats, member: Ints) -> Floats:
        return horizon.clearance(syzygies.tt(hours(share, member), eclipses[member]), np.array(0))

    # The grid overlaps each end, where a graze would otherwise be lost.
    found = find_family_zeros(clearance, np.linspace(-0.125, 1.125, 11), len(eclipses), 1e-6)
    names = np.where(found.rising, f"{horizon.body}rise", f"{horizon.body}set")
    crossings = Moments(eclipses[found.member], hours(found.x, found.member), names)
    moments = contacts + crossings.take((found.x > 0) & (found.x < 1))
    up = horizon.clearance(syzygies.tt(moments.hours, moments.which), np.array(0)) > 0
    up |= np.isin(moments.names, names)
    seen = np.isin(moments.which, moments.which[up])
    return moments.take(seen), up[seen]
