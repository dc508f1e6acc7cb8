"""Why a cell has no value."""

from enum import Enum
from functools import cache
from typing import Any


class Missing(Enum):
    """A value that does not exist. The enum's value is the reason as exports spell it.

    A page prints its `mark` in the cell, and its `legend` at the foot.
    `Missing.because` makes a reason of your own.
    """

    ALWAYS_UP = "always up", "□", "above the horizon all day"
    ALWAYS_DOWN = "always down", "■", "below the horizon all day"
    TWILIGHT_ALL_NIGHT = "twilight all night", "////", "twilight lasts all night"
    NONE_THAT_DAY = "none that day", "—", "none that day"
    INFINITE = "infinite", "∞", "infinite"
    OUTSIDE_MODEL = "outside the model", "…", "outside the range of the model"
    NOT_APPLICABLE = "not applicable", "", ""

    _value_: str
    mark: str
    legend: str

    def __new__(cls, reason: str, mark: str = "", legend: str = "") -> "Missing":
        member = object.__new__(cls)
        member._value_ = reason
        member.mark = mark
        member.legend = legend
        return member

    @staticmethod
    def because(reason: str, mark: str = "—", legend: str = "") -> "Missing":
        """A reason of a plugin's own. The `legend` is the `reason` unless it is given.

        tg.Missing.because("no shadow", mark="·", legend="the gnomon casts no shadow")
        """
        return _own_reason(reason, mark, legend or reason)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        if self.name in Missing.__members__:
            return getattr, (Missing, self.name)
        return _own_reason, (self.value, self.mark, self.legend)


@cache  # One object for each reason, so that `is` compares them as it does the built-in ones.
def _own_reason(reason: str, mark: str, legend: str) -> Missing:
    member = object.__new__(Missing)
    member._name_ = member._value_ = reason
    member.mark = mark
    member.legend = legend
    return member
