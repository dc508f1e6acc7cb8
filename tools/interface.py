"""Add what is newly public to tests/interface/released.txt. Nothing is ever taken out of it."""

import dataclasses
import importlib
import inspect
import os
import re
from collections.abc import Iterator, Mapping
from enum import Enum
from typing import Any, TypeAlias

import click

import tablegen as tg
from tablegen.cli.main import commands
from tablegen.cli.session import Session
from tablegen.host.registry import installed
from tablegen.host.specs import Hooks
from tablegen.options.base import Declared
from tools.catalogue import ROOT, built_in_tables, keys

PATH = ROOT / "tests" / "interface" / "released.txt"
MODULES = ("", ".numeric", ".sky", ".sky.twobody", ".sky.galilean", ".layout", ".audit", ".testing")

Interface: TypeAlias = dict[str, list[str]]


def current() -> Interface:
    """Everything that a program can rely on: for each subject, the words that it must keep."""
    found = {"hooks": [name for name in vars(Hooks) if name.startswith("tablegen_")]}
    for suffix in MODULES:
        module = importlib.import_module(f"tablegen{suffix}")
        found[module.__name__] = current_names(suffix)
        for name in module.__all__:
            found.update(_members(f"{module.__name__}.{name}", getattr(module, name)))
    context = click.Context(commands, obj=Session(), **commands.context_settings)
    for name in commands.list_commands(context):
        command = commands.get_command(context, name)
        assert command is not None
        parameters = command.get_params(click.Context(command, context))
        found[f"command {name}"] = [o for p in parameters for o in p.opts if o.startswith("-")]
    for each in installed().formats.values():
        found[f"format {each.name}"] = [*each.extensions, *_options(each.options.declared())]
    for spec in built_in_tables():
        found[f"table {spec.name}"] = list(_options(spec.options.declared()))
        parts = keys(spec.name)
        found[f"table {spec.name}, first part"] = list(parts)[:1]
        found |= {f"table {spec.name}, part {part}": names for part, names in parts.items()}
    return {subject: words for subject, words in found.items() if words}


def current_names(suffix: str) -> list[str]:
    """The public names of one of the `MODULES`."""
    return list(importlib.import_module(f"tablegen{suffix}").__all__)


def released() -> Interface:
    """What is pinned. A subject has a further line for each time that it gained words."""
    pinned: Interface = {}
    for line in PATH.read_text("utf-8").splitlines():
        subject, _, words = line.partition(": ")
        pinned.setdefault(subject, []).extend(words.split())
    return pinned


def lacking(wanted: Mapping[str, list[str]], found: Mapping[str, list[str]]) -> list[str]:
    """What is wanted and not found."""
    return [
        f"{subject}: {word}"
        for subject, words in wanted.items()
        for word in words
        if word not in found.get(subject, ())
    ]


def _options(options: list[Declared]) -> Iterator[str]:
    for each in options:
        yield each.name
        yield from (f"{each.name}={choice}" for choice in each.choices)


def _members(name: str, thing: Any) -> Iterator[tuple[str, list[str]]]:
    if inspect.isfunction(thing):
        yield f"{name}()", _parameters(thing)
    elif inspect.isclass(thing) and thing.__module__.startswith("tablegen"):
        own = [base for base in thing.__mro__ if base.__module__.startswith("tablegen")]
        names = {n for base in own for n in (*vars(base), *inspect.get_annotations(base))}
        public = sorted(n for n in names if not n.startswith(("_", "model_")))
        yield name, public
        built = dataclasses.is_dataclass(thing) or issubclass(thing, tuple) or "__init__" in names
        if built and not issubclass(thing, Enum | tg.Options):
            yield f"{name}()", _parameters(thing)
        for member in public:
            method = getattr(thing, member, None)
            if inspect.isfunction(method) or inspect.ismethod(method):
                yield f"{name}.{member}()", _parameters(method)


def _parameters(function: Any) -> list[str]:
    """Each name; with its position if it has one, and again with = if it may be left out."""
    words = []
    given = [
        p
        for p in inspect.signature(function).parameters.values()
        if not re.match("self$|_", p.name)
    ]
    for position, each in enumerate(given):
        words.append(each.name if each.kind >= each.KEYWORD_ONLY else f"{position}:{each.name}")
        words += [f"{each.name}="] * (each.default is not each.empty)
    return words


if __name__ == "__main__":
    pinned, lines = released(), PATH.read_text("utf-8").splitlines()
    for subject, words in current().items():
        new = [word for word in dict.fromkeys(words) if word not in pinned.get(subject, ())]
        if new or subject not in pinned:
            lines.append(f"{subject}: {' '.join(new)}")
    lines.sort(key=lambda line: line.partition(": ")[0])
    PATH.write_text("".join(f"{line}\n" for line in lines), "utf-8")
    print(f"Wrote {os.path.relpath(PATH)}")
