"""Why a cell has no value."""

from enum import Enum


class Missing(Enum):
    """A value that does not exist. The enum's value is the reason as exports spell it."""

    ALWAYS_UP = "always up"
    ALWAYS_DOWN = "always down"
    TWILIGHT_ALL_NIGHT = "twilight all night"
    NONE_THAT_DAY = "none that day"
    INFINITE = "infinite"
    OUTSIDE_MODEL = "outside the model"
    NOT_APPLICABLE = "not applicable"
