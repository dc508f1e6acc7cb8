"""Write docs/reference.md from the signatures and docstrings of the public names: `make docs`."""

import ast
import importlib
import inspect
import os
import re
import sys
from collections.abc import Iterator
from enum import Enum
from functools import cache, cached_property
from pathlib import Path
from types import ModuleType
from typing import Any

import tablegen as tg
from tools.catalogue import ROOT
from tools.interface import MODULES

PATH = ROOT / "docs" / "reference.md"

# A longer signature has a line for each parameter, and a longer constant is cut short.
_WIDEST = 96

_OPENING = """\
# Reference of the Python API

`make docs` writes this page from the docstrings. The [guide](api.md) says how the parts fit
together, and the [glossary](glossary.md) explains the terms.
"""


def reference() -> str:
    """The whole page."""
    modules = [importlib.import_module(f"tablegen{suffix}") for suffix in MODULES]
    links = (f"[`{m.__name__}`](#{m.__name__.replace('.', '')})" for m in modules)
    paragraphs = [_OPENING.rstrip(), " · ".join(links)]
    described: dict[str, tuple[str, Any]] = {}
    for module in modules:
        paragraphs += [f"## {module.__name__}", _docstring(module)]
        for name in sorted(module.__all__, key=str.casefold):
            thing = getattr(module, name)
            home, first = described.setdefault(name, (module.__name__, thing))
            paragraphs.append(f"### {name}")
            if home != module.__name__ and first is thing:
                paragraphs.append(f"The same as `{home}.{name}`.")
            else:
                paragraphs += _entry(name, thing, module)
    return "\n\n".join(filter(None, paragraphs)) + "\n"


def _entry(name: str, thing: Any, module: ModuleType) -> Iterator[str]:
    if inspect.ismodule(thing):
        yield _docstring(thing)
        if thing.__name__.removeprefix("tablegen") not in MODULES:
            functions = inspect.getmembers(thing, inspect.isfunction)
            own = [(n, f) for n, f in functions if f.__module__ == thing.__name__ and n[0] != "_"]
            yield "\n".join(_member(n, function) for n, function in own)
    elif inspect.isclass(thing) and thing.__module__.startswith("tablegen"):
        yield from _class(name, thing)
    elif inspect.isfunction(inspect.unwrap(thing)):
        yield _code(_signature(name, inspect.unwrap(thing)))
        yield _docstring(thing)
    else:
        yield from _constant(name, module)


def _class(name: str, kind: Any) -> Iterator[str]:
    ours = [base for base in kind.__mro__ if base.__module__.startswith("tablegen")]
    constructor = next((vars(b)["__init__"] for b in ours if _has_source(b, "__init__")), None)
    if issubclass(kind, tg.Options | Enum | Exception):
        yield _code(f"class {name}({', '.join(base.__name__ for base in kind.__bases__)})")
    elif constructor is not None:
        yield _code(_signature(name, constructor).removesuffix(" -> None"))
    else:
        yield _code(_wrapped(name, list(_fields(ours).values())))
    yield _docstring(kind)
    lines = []
    if issubclass(kind, Enum):
        lines += [f"- `{member.name}`: {member.value}" for member in kind]
    if issubclass(kind, tg.Options):
        own = (each for each in kind.declared() if each.name in inspect.get_annotations(kind))
        lines += [f"- Option `{each.name}`: {each.help}." for each in own]
        ours = ours[:1]  # What it inherits stands under its bases.
    members = {n: m for base in reversed(ours) for n, m in vars(base).items() if n[0] != "_"}
    for member_name, member in sorted(members.items()):
        if isinstance(member, property | cached_property):
            getter = member.fget if isinstance(member, property) else member.func
            returned = _definition(getter).returns
            assert returned is not None
            lines.append(f"- `{member_name}: {_unparsed(returned)}`. {_in_list(getter)}".rstrip())
        elif inspect.isfunction(function := getattr(member, "__func__", member)):
            lines.append(_member(member_name, function))
    yield "\n".join(lines)


def _has_source(kind: type, name: str) -> bool:
    """Whether a class has a method that was written, and not generated."""
    code = getattr(vars(kind).get(name), "__code__", None)
    return code is not None and Path(code.co_filename).is_relative_to(ROOT / "tablegen")


def _fields(bases: list[type]) -> dict[str, str]:
    """The fields of a dataclass or a named tuple, as they are declared."""
    positional: dict[str, str] = {}
    keywords: dict[str, str] = {}
    for base in reversed(bases):
        into = positional
        for node in _definition(base).body:
            if not isinstance(node, ast.AnnAssign) or "ClassVar" in _unparsed(node.annotation):
                continue
            name = _unparsed(node.target)
            if name == "_":
                into = keywords
            elif not name.startswith("_"):
                into[name] = re.sub(r"field\(default_factory=(\w+)\)", r"\1()", _unparsed(node))
    return positional | ({"*": "*"} if keywords else {}) | keywords


def _constant(name: str, module: ModuleType) -> Iterator[str]:
    """A constant or a type as it is assigned, with the comment above it."""
    for node in _tree(module).body:
        if isinstance(node, ast.ImportFrom) and any(each.name == name for each in node.names):
            yield from _constant(name, sys.modules[str(node.module)])
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            if name in re.findall(r"\w+", _unparsed(target)):
                text = _unparsed(node)
                yield _code(text if len(text) <= _WIDEST else f"{text[: _WIDEST - 2]} …")
                above = inspect.getsource(module).splitlines()[: node.lineno - 1]
                comment: list[str] = []
                while above[-1].startswith("# "):
                    comment.insert(0, above.pop()[2:])
                yield " ".join(comment)


def _member(name: str, function: Any) -> str:
    signature = " ".join(_signature(name, function).split()).replace("( ", "(").replace(", )", ")")
    return f"- `{signature}`. {_in_list(function)}".rstrip()


def _signature(name: str, function: Any) -> str:
    """As the source spells it, where `inspect` would spell out every alias."""
    definition = _definition(function)
    parameters, depth = [""], 0
    for char in _unparsed(definition.args):
        depth += (char in "([{") - (char in ")]}")
        if char == "," and not depth:
            parameters.append("")
        else:
            parameters[-1] += char
    spaced = (re.sub(r"^([^=]*:[^=]*)=", r"\1 = ", each.strip()) for each in parameters)
    kept = [each for each in spaced if each not in ("", "self", "cls")]
    kept = kept[1:] if kept[:1] == ["/"] else kept
    return f"{_wrapped(name, kept)} -> {_unparsed(definition.returns)}"


def _wrapped(name: str, parameters: list[str]) -> str:
    line = f"{name}({', '.join(parameters)})"
    if len(line) <= _WIDEST:
        return line
    return f"{name}(\n" + "".join(f"    {each},\n" for each in parameters) + ")"


def _unparsed(node: Any) -> str:
    """Source text, without the quotation marks about a class that is defined further on."""
    return re.sub(r"'([A-Z][a-z]+( \| None)?)'(?=[,\]=)]|$)", _unquoted, ast.unparse(node))


def _unquoted(match: re.Match[str]) -> str:
    is_default = match.string[: match.start()].rstrip().endswith("=")
    is_class = hasattr(tg, match[1].split()[0]) or hasattr(tg.sky, match[1].split()[0])
    return match[1] if is_class and not is_default else match[0]


@cache
def _tree(module: ModuleType) -> ast.Module:
    return ast.parse(inspect.getsource(module))


def _definition(thing: Any) -> Any:
    """The node that defines a function, a method or a class."""
    node: Any = _tree(sys.modules[thing.__module__])
    for name in thing.__qualname__.split("."):
        node = [each for each in node.body if getattr(each, "name", "") == name][-1]
    return node


def _docstring(thing: Any) -> str:
    return inspect.cleandoc(thing.__doc__ or "")


def _in_list(function: Any) -> str:
    """A docstring, indented to continue an item of a list."""
    return re.sub(r"\n(?=.)", "\n  ", _docstring(function))


def _code(text: str) -> str:
    return f"```python\n{text}\n```"


if __name__ == "__main__":
    PATH.write_text(reference(), "utf-8")
    print(f"Wrote {os.path.relpath(PATH)}")
