"""The tables that a request joins: how they are written, and what they inherit."""

import re
import shlex
from collections.abc import Mapping
from datetime import UTC, date, datetime, time, timedelta
from typing import Any

import numpy as np

from tablegen.errors import InputError
from tablegen.host.registry import Registry
from tablegen.model.column import Column
from tablegen.model.table import Table
from tablegen.numeric import DAY, Instants
from tablegen.options.base import Options
from tablegen.options.borrowing import CLOCK_KEYS, SKY_KEYS, SPAN_KEYS
from tablegen.options.ranges import AngleOptions, RangeOptions
from tablegen.options.series import SeriesOptions
from tablegen.options.sky import ClockOptions, SiteOptions, SkyOptions
from tablegen.options.spans import SpanOptions
from tablegen.options.times import TimeList
from tablegen.shaping.plan import check_join_name

_EXAMPLE = '"moon=rise-set --body moon --part days"'
_SITE = ("lat", "lon", "height", "site_name")
_RANGE = ("start", "stop", "step")
# Flags that may be repeated, and the word that each adds to.
_REPEATED = {"heading": "headings", "style": "styles", "where": "where", "join": "join"}
# Beyond this many rows, a short step that uneven instants share is no way to find them.
_MOST_FITTED_ROWS = 600_000


def parse_joins(given: Any, registry: Registry) -> dict[str, dict[str, Any] | Table]:
    """Each join by name: a table, or the keys of a section that would make one.

    `given` is texts like the flag's, or a mapping of names to tables, to such keys, or to a
    table's name with its flags.
    """
    if isinstance(given, Mapping):
        pairs = list(given.items())
    elif isinstance(given, list | tuple):
        pairs = [_named(text) for text in given]
    else:
        pairs = [] if given is None else [_named(given)]
    joins: dict[str, dict[str, Any] | Table] = {}
    for name, joined in pairs:
        check_join_name(str(name))
        if name in joins:
            raise InputError(f"Two joins are called {name!r}. Give each a name, like {_EXAMPLE}.")
        if isinstance(joined, str):
            joined = _from_flags(joined, registry)
        if isinstance(joined, Mapping) and isinstance(joined.get("table"), str):
            joined = {key.replace("-", "_"): value for key, value in joined.items()}
        elif not isinstance(joined, Table):
            raise InputError(f'The join {name!r} names no table. Give it table = "moon", say.')
        joins[name] = joined
    return joins


def _named(text: Any) -> tuple[str, str]:
    """NAME=TABLE FLAGS as the name and the rest. With no name, the table's is taken."""
    if not isinstance(text, str) or not text.strip():
        raise InputError(f"A join is written like {_EXAMPLE}, not {text!r:.40}.")
    if named := re.fullmatch(r"\s*([^\s=]+)\s*=(.*)", text, re.DOTALL):
        return named[1], named[2]
    return text.split()[0].replace("-", "_"), text


def _from_flags(text: str, registry: Registry) -> dict[str, Any]:
    """A table's name and its flags, as the keys of a section."""
    lexer = shlex.shlex(text, posix=True)
    lexer.whitespace_split = True
    lexer.commenters = lexer.escape = ""  # A file's name may hold # or a backslash.
    try:
        table, *words = list(lexer) or [""]
    except ValueError:
        raise InputError(f"The join {text!r} has a quotation mark without its pair.") from None
    options = registry.table(table).options
    switches = {each.name for each in options.declared() if each.kind is bool}
    given: dict[str, Any] = {"table": table}
    while words:
        flag, equals, value = words.pop(0).partition("=")
        name = flag.removeprefix("--").replace("-", "_")
        if name in switches or name.removeprefix("no_") in switches:
            given[name.removeprefix("no_")] = value if equals else name in switches
            continue
        if not flag.startswith("--") or not (equals or words):
            raise InputError(f"In a join, {flag!r} needs to be a flag with a value: {_EXAMPLE}.")
        value = value if equals else words.pop(0)
        if name in _REPEATED and name not in options.model_fields:
            given.setdefault(_REPEATED[name], []).append(value)
        elif name in given:
            raise InputError(f"The join {text!r} has {flag} twice. Give it once.")
        else:
            given[name] = value
    return given


def inherited(
    kind: type[Options], given: Mapping[str, Any], base: Options, shared: Mapping[str, Any]
) -> dict[str, Any]:
    """The span, site and clock that a joined table takes from the table that it is joined to.

    It takes none of a kind that it is `given` itself. What the `base` table has no options
    for comes from a volume's `shared` values.
    """
    values = kind.inherit(shared, given)

    def take(names: tuple[str, ...], owner: type[Options], unless: tuple[str, ...] = ()) -> None:
        if isinstance(base, owner) and issubclass(kind, owner):
            for name in names:
                if name == "site_name" and not (base._shares(name) and kind._shares(name)):
                    continue
                values.pop(name, None)
                if given.keys().isdisjoint(unless) and name in base.model_fields_set:
                    values[name] = getattr(base, name)

    take(SKY_KEYS, SkyOptions)
    take(_SITE, SiteOptions, unless=("lat", "lon", "location"))
    # A town of its own has its own civil time.
    civil = isinstance(base, ClockOptions) and base.clock.scale == "utc"
    own_clock = (*CLOCK_KEYS, "location") if civil else CLOCK_KEYS
    take(CLOCK_KEYS, ClockOptions, unless=own_clock)
    take(SPAN_KEYS, SpanOptions, unless=(*SPAN_KEYS, "month", "times"))
    # Left to itself, an ephemeris would be in TT beside a list in civil time.
    if isinstance(base, ClockOptions) and given.keys().isdisjoint(own_clock):
        values["scale"] = base.clock.scale
        _check_scale(kind, base.clock.scale)
    ranges = isinstance(base, RangeOptions) and issubclass(kind, RangeOptions)
    if ranges and isinstance(base, AngleOptions) == issubclass(kind, AngleOptions):
        values |= {name: getattr(base, name) for name in _RANGE}
    return {name: value for name, value in values.items() if name in kind.model_fields}


def _check_scale(kind: type[Options], scale: str) -> None:
    """Refuse a join that cannot be made in the time scale of the first table."""
    choices = next((each.choices for each in kind.declared() if each.name == "scale"), ())
    if choices and scale not in choices:
        raise InputError(
            f"it is only in {' or '.join(choices).upper()}, and the first table is in "
            f"{scale.upper()}. Give the first --scale {choices[0]}, and no zone."
        )


def fitted(kind: type[Options], base: Options, argument: Column) -> dict[str, Any]:
    """The options that meet every row of an argument: a step, or else a list of the times.

    They have the span too, if the `base` table has none.
    """
    instants = argument.values
    if not isinstance(instants, Instants) or not issubclass(kind, SpanOptions):
        return {}
    known = instants.take(np.flatnonzero(~np.isnat(instants.readings)))
    if not len(known):
        return {}
    whole_days = not (known.local.astype(np.int64) % DAY).any()
    has_clock = isinstance(base, SpanOptions)
    readings = np.unique(known.local if whole_days and has_clock else known.readings)
    values: dict[str, Any] = {}
    if not has_clock or (issubclass(kind, SeriesOptions) and _strays(known, base)):
        first, last = readings[[0, -1]].tolist()
        if has_clock and not known.zoned:
            first, last = known.local.min().item(), known.local.max().item()
        if known.zoned:
            first, last = first.replace(tzinfo=UTC), last.replace(tzinfo=UTC)
        elif whole_days:
            first, last = first.date(), last.date()
        values = {"year": None, "start": first, "stop": last}
    gaps = np.diff(readings).astype(np.int64)
    step = int(np.gcd.reduce(gaps)) or DAY
    is_listed = isinstance(base, SeriesOptions) and base._time_list is not None
    if is_listed:
        first, last = known.local.min().item().date(), known.local.max().item().date()
        values = {"year": None, "start": first, "stop": last}
    if (is_listed or (gaps != step).any()) and kind._shares("times"):
        return {"year": None, "start": None, "stop": None, "times": _listed(known)}
    affordable = np.ptp(readings).astype(np.int64) // step <= max(_MOST_FITTED_ROWS, len(known))
    if issubclass(kind, SeriesOptions) and affordable:
        values["step"] = timedelta(microseconds=step)
    return values


def _strays(rows: Instants, base: Options) -> bool:
    """Whether an ephemeris with the span of `base` would miss these times of day.

    It would begin at the start, and a stop that is a bare date would be that day's 0ʰ.
    """
    if not isinstance(base, SpanOptions) or not (rows.local.astype(np.int64) % DAY).any():
        return False
    first, last = rows.local.min().item(), rows.local.max().item()
    stops_at_midnight = type(base.stop) is date and last > datetime.combine(base.stop, time())
    return bool(first != base.limits[0] or stops_at_midnight)


def _listed(instants: Instants) -> TimeList:
    """Instants of a clock, of a file's zone, or bare ones that are by the joined table's clock."""
    if instants.scale:
        return TimeList.of_instants(instants)
    readings = np.unique(instants.readings)
    zoned = np.full(len(readings), instants.zoned)
    return TimeList(readings, zoned, stated="utc" if instants.zoned else None)
