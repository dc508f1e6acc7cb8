"""The outcome of a check, as JSON and as a table."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, TypeAlias

from tablegen.model.column import Column
from tablegen.model.forms import Rows
from tablegen.model.part import Part
from tablegen.model.styles import Fixed, Text
from tablegen.model.table import Table
from tablegen.numeric import Missing

Figure: TypeAlias = Decimal | str | None

SLIP = 2  # The most units of the last place that count as a slip in rounding.


@dataclass(frozen=True)
class Erratum:
    """One wrong entry. `units` is found minus expected in last places, if both are numbers."""

    line: int
    argument: Figure
    column: str
    found: Figure
    expected: Figure
    units: int | None

    @property
    def kind(self) -> str:
        """A slip of "rounding", or a "gross" error."""
        return "rounding" if self.units is not None and abs(self.units) <= SLIP else "gross"


@dataclass(frozen=True)
class Report:
    """What a check found. `method` ends the sentence "12 entries checked …"."""

    file: str
    argument: str
    method: str
    checked: int
    errata: Sequence[Erratum]
    notes: Sequence[str] = ()
    sources: Sequence[str] = ()

    @property
    def summary(self) -> str:
        """The outcome in a sentence."""
        count, slips = len(self.errata), sum(each.kind == "rounding" for each in self.errata)
        entries = f"{self.checked:,} {'entry' if self.checked == 1 else 'entries'}"
        found = {0: "No errors", 1: "1 error"}.get(count, f"{count:,} errors")
        kinds = f": {count - slips:,} gross and {slips:,} of rounding" if slips else ""
        return f"{found} in {entries} checked {self.method}{kinds}."

    def json(self) -> str:
        """An object with "errata", whose numbers keep every figure."""
        fields = ("line", "argument", "column", "found", "expected", "units", "kind")
        rows = [{field: getattr(each, field) for field in fields} for each in self.errata]
        return json_of(
            {"file": self.file, "checked": self.checked, "notes": self.notes}, "errata", rows
        )

    def table(self) -> Table:
        """The errata as a table for any format."""
        errata, right = self.errata, Text(align="right")
        units = [Missing.NOT_APPLICABLE if each.units is None else each.units for each in errata]
        part = Part(
            Column("line", "Line", [each.line for each in errata]),
            *_figures("argument", self.argument, [each.argument for each in errata], right),
            Column("column", "Column", [each.column for each in errata], Text()),
            *_figures("found", "For", [each.found for each in errata], right),
            *_figures("expected", "Read", [each.expected for each in errata], right),
            Column("units", "Error", units, Fixed(signed=True)),
            Column("kind", "Kind", [each.kind for each in errata], Text(italic=True)),
            name="errata",
            empty="No errors were found.",
            form=Rows(repeat=False),
        )
        legend = (
            "The error is the entry less the right value, in units of its last place; "
            f"up to {SLIP} units it counts as one of rounding."
        )
        return Table(
            part,
            title="Errata",
            subtitle=self.file,
            notes=[self.summary, legend * bool(errata), *self.notes],
            sources=self.sources,
        ).but(name="errata")


def text_of(figure: Figure) -> str:
    """A figure as plain text, never with an exponent."""
    return f"{figure:f}" if isinstance(figure, Decimal) else figure or ""


def json_of(head: dict[str, Any], name: str, rows: Sequence[dict[str, Any]]) -> str:
    """An object that ends in a list of rows. `json` alone would pass a Decimal through a float."""

    def spelt(value: Any) -> str:
        return (
            text_of(value) if isinstance(value, Decimal) else json.dumps(value, ensure_ascii=False)
        )

    def members(items: dict[str, Any]) -> str:
        return ", ".join(f'"{key}": {spelt(value)}' for key, value in items.items())

    listed = ",".join(f"\n {{{members(row)}}}" for row in rows) + "\n" * bool(rows)
    return f'{{{members(head)}, "{name}": [{listed}]}}'


def _figures(key: str, heading: str, figures: Sequence[Figure], style: Text) -> list[Column]:
    """For the page, each figure with its own decimals; for the data, numbers if they all are."""
    texts = [text_of(figure) for figure in figures]
    printed = [re.sub(r"^-", "−", text) for text in texts]
    numeric = not any(isinstance(figure, str) for figure in figures)
    values = [Missing.NOT_APPLICABLE if f is None else f for f in figures] if numeric else texts
    return [
        Column(f"{key}_text", heading, printed, style, only="page"),
        Column(key, heading, values, only="data"),
    ]
