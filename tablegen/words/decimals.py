"""The reader's decimal mark in a sentence."""

import re

# A number with one point. Left alone are a name such as J2000.0, a version or a date with
# several points, a field's format such as {course:03.0f}, and a licence such as CC BY-NC 3.0.
_DECIMAL = re.compile(r"(?<![\w.])(?<!BY\s)(?<!-NC\s)(?<!-SA\s)(\d+)\.(\d+)(?!\.?\d|f\})")


def with_point(text: str, point: str) -> str:
    """A text with this decimal mark in its numbers."""
    return text if point == "." else _DECIMAL.sub(rf"\1{point}\2", text)
