"""Changed copies of frozen objects, which pass the same checks as new ones."""

from dataclasses import fields
from typing import Any, Self


class Checked:
    """A frozen dataclass whose constructor and whose `but` both end in `_hold`."""

    def but(self, **changes: Any) -> Self:
        """A copy with other attributes, such as `column.but(heading="R.A.")`.

        It is checked as a new one would be, and raises the same errors.
        """
        attributes = {field.name: getattr(self, field.name) for field in fields(self)}  # type: ignore[arg-type]
        changes = self._with_consequences(changes)
        if unknown := changes.keys() - attributes.keys():
            kind = type(self).__name__.lower()
            raise TypeError(f"a {kind} has no attribute {unknown.pop()!r}")
        other = object.__new__(type(self))
        other._hold(**attributes | changes)
        return other

    def _with_consequences(self, changes: dict[str, Any]) -> dict[str, Any]:
        """These changes, and those of other attributes that follow from them."""
        return changes

    def _hold(self, **attributes: Any) -> None:
        """Check the attributes and keep them."""
        raise NotImplementedError
