"""Refusing, before the work begins, a job that would not fit in memory.

No plugin says what it needs. So a long table is first made for a short span, with its memory
traced, and the result is scaled up. A table of ordinary size is never tried.
"""

import logging
import os
import tracemalloc
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

from tablegen.errors import InputError
from tablegen.host.request import Request
from tablegen.host.writing import Target
from tablegen.model.table import Table
from tablegen.numeric import watching
from tablegen.options.base import Options
from tablegen.options.output import DataOptions, PageOptions
from tablegen.options.ranges import RangeOptions
from tablegen.options.series import SeriesOptions
from tablegen.options.spans import SpanOptions

_GB = 1e9
_LIMIT_VARIABLE = "TABLEGEN_MEMORY_GB"
_USUAL_LIMIT_GB = 2.0
# The program, its libraries and the ephemeris, and what the allocator wastes.
_OVERHEAD = 0.5 * _GB
# Lengths of the trials, in rows or in days. A job no longer than `_UNTRIED` times the first is
# safe, and no trial is longer than the job's `_LARGEST_SHARE`.
_TRIALS = {"rows": (1024, 8192, 32_768, 131_072), "days": (64, 512, 2048, 8192)}
_UNTRIED = 64
_LARGEST_SHARE = 1 / 4
_WARM_UP = 8
_COPIES = 2
# Memory is in proportion to the span if a longer trial takes this share as much for each row.
_STEADY = 0.85


class _Trial(NamedTuple):
    """The bytes that a trial of this `length` took at its `peak`, and `held` with its table."""

    length: int
    peak: int
    held: int
    table: Table


def check_size(request: Request, targets: Sequence[Target]) -> None:
    """Raise `InputError` if making this table and writing it would take too much memory."""
    length, unit = _length(request.options)
    if length * request.site_count <= _UNTRIED * _TRIALS[unit][0]:
        return
    limit = _limit()
    try:
        needed, writing = _bytes_needed(request, targets, limit - _OVERHEAD)
    except InputError:
        return  # The job itself will say what is wrong, if it is wrong for the whole span too.
    if needed + _OVERHEAD <= limit:
        return
    fitting = float(f"{0.9 * length * (limit - _OVERHEAD) / needed:.2g}")
    remedy = "Take a longer step, a shorter range or one --part"
    at_sites = f" at {request.site_count:,} sites" if request.site_count > 1 else ""
    if at_sites:
        remedy = "Take fewer sites at a time, a shorter range or one --part"
    if writing > needed / 2:
        remedy += ", or write .csv or .parquet"
    raise InputError(
        f"A table of {length:,} {unit}{at_sites} would take about "
        f"{(needed + _OVERHEAD) / _GB:.1f} GB of memory, and the limit is {limit / _GB:g} GB "
        f"(about {fitting:,.0f} {unit}). {remedy}. "
        f"If this computer has more memory, set {_LIMIT_VARIABLE}."
    )


def _bytes_needed(request: Request, targets: Sequence[Target], room: float) -> tuple[float, float]:
    """The bytes for the whole job, and how many of them are for writing it.

    A short trial overstates the need, since some of its memory does not grow with the span.
    So longer ones follow, until the job is seen to fit in the `room`, or seen not to.
    """
    length, unit = _length(request.options)
    one_part = all(target.format.one_part for target in targets)
    sites = request.site_count
    longest = min(length, length * sites * _LARGEST_SHARE)
    trials = [each for each in _TRIALS[unit] if each < longest]
    trials += [length] if longest == length < _TRIALS[unit][-1] else []
    request = request.at_first_sites(1) if sites > 1 else request
    _try(request, min(trials[0], _WARM_UP), one_part)  # This loads what is loaded only once.
    last = None
    for each in trials:
        trial = _try(request, each, one_part)
        times = sites * length / trial.length
        writing = max(_bytes_to_write(trial.table, times, target.options) for target in targets)
        held = trial.held * times
        # Sites are computed in turn, and each is kept until all are copied into one table.
        computing = trial.peak * length / trial.length + _COPIES * held * (sites > 1)
        needed = max(computing, held + writing)
        if needed <= room:
            break
        least = _bytes_of_values(trial.table) * times + writing
        if last is not None and last.length >= _TRIALS[unit][1]:
            growth = (trial.peak - last.peak) / (trial.length - last.length) * length
            in_proportion = trial.peak / trial.length > _STEADY * last.peak / last.length
            # In the shorter trials, growth may be only that of working arrays of a bounded size.
            if in_proportion or last.length >= _TRIALS[unit][2]:
                least = max(least, growth)
        if least > room:
            return least, writing
        last = trial
    return needed, writing


def _try(request: Request, length: int, one_part: bool) -> _Trial:
    shortened = _shortened(request, length / _length(request.options)[0])
    with _quietly():
        tracing = tracemalloc.is_tracing()
        tracemalloc.start()
        tracemalloc.reset_peak()
        before, _ = tracemalloc.get_traced_memory()
        try:
            table = shortened.make(one_part)
            held, peak = tracemalloc.get_traced_memory()
            return _Trial(length, peak - before, held - before, table)
        finally:
            if not tracing:
                tracemalloc.stop()


@contextmanager
def _quietly() -> Iterator[None]:
    """Without warnings, notes or progress: the job itself will give them."""
    logger = logging.getLogger("tablegen")
    was_disabled, logger.disabled = logger.disabled, True
    try:
        with warnings.catch_warnings(action="ignore"), watching(None):
            yield
    finally:
        logger.disabled = was_disabled


def _length(options: Options) -> tuple[int, str]:
    """How long a table's range is, in "rows" or in "days"; 0 rows if there is no telling."""
    if isinstance(options, RangeOptions):
        return len(options.arguments), "rows"
    if isinstance(options, SeriesOptions):
        evenly_spaced = type(options.step) is timedelta and not getattr(options, "times", None)
        return (options.rows if evenly_spaced else 0), "rows"
    if isinstance(options, SpanOptions):
        opening, closing = options.limits
        return (closing - opening).days, "days"
    return 0, "rows"


def _shortened(request: Request, share: float) -> Request:
    """The same request, and its joins, for this share of the range."""
    options = request.options
    kept = max(round(_length(options)[0] * share), 2) - 1
    if isinstance(options, RangeOptions):
        options = options.model_copy(update={"stop": options.start + kept * options.step})
    elif isinstance(options, SpanOptions) and _length(options)[0]:
        start = options.limits[0]
        step = options.step if isinstance(options, SeriesOptions) else timedelta(days=1)
        options = options.model_copy(
            update={"year": None, "start": start, "stop": start + kept * step}
        )
    joins = {
        name: _shortened(joined, share) if isinstance(joined, Request) else joined
        for name, joined in request.joins.items()
    }
    return replace(request, options=options, joins=joins)


def _bytes_of_values(table: Table) -> int:
    """The least that a table's values take."""
    return sum(8 * len(part) * len(part.columns) for part in table.parts)


def _bytes_to_write(table: Table, times: float, options: Options) -> float:
    """What a format needs for a table so many `times` as long as this."""
    if not isinstance(options, PageOptions | DataOptions):
        return 0.0
    total = 0.0
    for part in table.parts:
        rows = round(len(part) * times)
        members = [member for column in part.columns for member in column.members]
        values = rows * sum(1 + member.differences for member in members)
        total += values * options.bytes_per_value(rows)
    return total


def _limit() -> float:
    """The memory that a job may take, in bytes."""
    given = os.environ.get(_LIMIT_VARIABLE, str(_USUAL_LIMIT_GB))
    with suppress(ValueError):
        if float(given) >= 1:
            return float(given) * _GB
    raise InputError(f"{_LIMIT_VARIABLE} must be a number of at least 1, not {given!r}.")
