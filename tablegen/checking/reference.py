"""Making one of tablegen's tables again, for the rows and the places of a user's."""

from collections.abc import Iterator, Mapping
from datetime import UTC, date, datetime, timedelta
from fractions import Fraction
from itertools import pairwise
from math import gcd
from typing import Any

from tablegen.errors import InputError
from tablegen.host.making import compute
from tablegen.host.specs import TableSpec
from tablegen.model.forms import Critical
from tablegen.model.styles import Sexagesimal
from tablegen.model.table import Table
from tablegen.numeric import DAY, Instants
from tablegen.options.base import as_flag
from tablegen.reading.arguments import Position, whole_numbers
from tablegen.reading.quantity import EPOCH, Quantity

# Figures beyond the user's, so that rounding twice cannot matter.
_GUARD = 10
_SPAN = ("start", "stop", "year")


def candidates(
    spec: TableSpec,
    given: Mapping[str, Any],
    part: str | None,
    span: Mapping[str, Any],
    places: int,
) -> Iterator[Table]:
    """The table over the `span` of the file, unless the user gave one; then just as given."""
    known = spec.options.model_fields
    own = spec.options.parse(given, as_flag)  # So that the user's own mistakes are reported.
    ranged = any(name in given for name in _SPAN)
    derived = {} if ranged else {k: v for k, v in span.items() if k in known and k not in given}
    finer = {}
    if "places" in known:
        limits = [getattr(rule, "le", None) for rule in known["places"].metadata]
        wanted = max(places, getattr(own, "places", 0) or 0) + _GUARD
        finer["places"] = int(min([wanted, *(limit for limit in limits if limit is not None)]))
    for extra in [derived] * bool(derived) + [{}]:
        try:
            table = compute(spec, spec.options.parse({**given, **extra, **finer}, as_flag))
            if isinstance(table.part(part).form, Critical):  # Its rows depend on its places.
                table = compute(spec, spec.options.parse({**given, **extra}, as_flag))
        except InputError:
            if not extra:
                raise
        else:
            yield table


def span_of(spec: TableSpec, argument: Quantity, positions: list[Position]) -> dict[str, Any]:
    """The options for a start, a stop and a step that take in these arguments."""
    known = sorted({position for position in positions if position is not None})
    kinds = {each.name: each.kind for each in spec.options.declared()}
    step = Fraction(0)
    if len(known) > 1:
        whole = whole_numbers(known)
        common = gcd(*(after - before for before, after in pairwise(whole)))
        step = Fraction(known[-1] - known[0]) * common / (whole[-1] - whole[0])
    # A stray argument must not call for millions of rows.
    fine = not step or (known[-1] - known[0]) / step > 50 * len(known) + 20_000
    if argument.is_instant:
        return _span_of_time(
            kinds, argument, int(known[0]), int(known[-1]), 0 if fine else int(step)
        )
    scale = argument.scale
    if isinstance(argument.column.style, Sexagesimal):
        scale = argument.column.style.scale("deg")
    span = {"start": known[0] / scale, "stop": known[-1] / scale}
    span |= {} if fine else {"step": step / scale}
    if kinds.get("start") is date or (fine and len(known) > 1):
        return {}
    return {k: int(v) if v.denominator == 1 else v for k, v in span.items()}


def at_greenwich(span: Mapping[str, Any]) -> dict[str, Any]:
    """The span with its times marked as Greenwich's, whatever the table's own clock."""
    return {k: v.replace(tzinfo=UTC) if isinstance(v, datetime) else v for k, v in span.items()}


def _span_of_time(
    kinds: Mapping[str, Any], argument: Quantity, first: int, last: int, step: int
) -> dict[str, Any]:
    values = argument.column.values
    assert isinstance(values, Instants)
    start, stop = (EPOCH + timedelta(microseconds=count) for count in (first, last))
    if kinds.get("start") is not date:
        return {"year": start.year}
    if values.zoned:
        start, stop = start.replace(tzinfo=UTC), stop.replace(tzinfo=UTC)
    if kinds.get("step") is not timedelta:  # A list of events, which may be a little out.
        slack = timedelta(days=argument.ticks[0] < DAY)
        return {
            "start": (max(start, start.min.replace(tzinfo=start.tzinfo) + slack) - slack).date(),
            "stop": stop.date(),
        }
    if values.zoned and values.offsets is not None and len(values) > 1:
        local = gcd(*(values.local - values.local[0]).astype(int).tolist())
        step = local if local % DAY == 0 else step  # Whole days keep to the zone's clock.
    span: dict[str, Any] = {"start": start, "stop": stop}
    return span | ({"step": timedelta(microseconds=step)} if step else {})
