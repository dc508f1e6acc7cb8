"""Write docs/catalogue.md from the installed plugins: `make docs`."""

import os
import shlex
import warnings
from collections.abc import Iterator
from contextlib import chdir
from functools import cache
from itertools import groupby
from pathlib import Path

import tablegen as tg
from tablegen import audit
from tablegen.host.registry import installed
from tablegen.host.writing import output_options
from tablegen.options.base import REQUIRED, Declared, as_flag

ROOT = Path(__file__).parent.parent
PATH = ROOT / "docs" / "catalogue.md"

# Options that many tables inherit are described once.
_SHARED: dict[str, type[tg.Options]] = {
    "time": tg.SpanOptions,
    "site": tg.SiteOptions,
    "files": audit.FileOptions,
}


def built_in_tables() -> list[tg.TableSpec]:
    """The tables of this distribution, by subject."""
    registry = installed()
    own = {plugin.name for plugin in registry.plugins if plugin.distribution == "astro-tablegen"}
    tables = (spec for spec in registry.tables.values() if spec.plugin in own)
    return sorted(tables, key=lambda spec: spec.subject)


@cache
def keys(name: str) -> dict[str, list[str]]:
    """Each part's keys in a table's example, whose files are named from the project's root."""
    spec = installed().table(name)
    with chdir(ROOT), warnings.catch_warnings(action="ignore", category=tg.DubiousWarning):
        parts = spec(**spec.example).parts
    return {part.name: [series.key for series in tg.tidy(part)] for part in parts}


def catalogue() -> str:
    """The whole page."""
    lines = [
        "# Catalogue of tables",
        "",
        "`make docs` writes this page from the plugins. Each option is a flag (`--delta-t`), a key",
        "in a volume and a Python keyword (`delta_t`). The keys shown are those that the example",
        "exports; other options, such as a site, can add more. `tablegen init samples` writes",
        "the files that some examples read.",
        "",
    ]
    subjects = [(name, list(g)) for name, g in groupby(built_in_tables(), lambda s: s.subject)]
    lines += ["| Subject | Tables |", "|---|---|"]
    for subject, specs in subjects:
        lines.append(f"| {subject} | {', '.join(f'[{s.name}](#{s.name})' for s in specs)} |")
    for name, options in _SHARED.items():
        lines += ["", f"## Options of {name}", *_options(options.declared())]
    lines += ["", "## Options of the output", *_options(output_options(installed()))]
    for subject, specs in subjects:
        lines += ["", f"## {subject}"]
        for spec in specs:
            lines += _entry(spec)
    return "\n".join(lines) + "\n"


def _entry(spec: tg.TableSpec) -> Iterator[str]:
    yield from ("", f"### {spec.name}", "", spec.summary, "")
    words = ["tablegen", "make", spec.name]
    for name, value in spec.example.items():
        if isinstance(value, bool):
            words.append(as_flag(name if value else f"no_{name}"))
        else:
            words += [as_flag(name), _typed(value).replace("examples/data/", "samples/")]
    yield f"    {shlex.join(words)}"
    shared = {name: base for name, base in _SHARED.items() if issubclass(spec.options, base)}
    described = [each for base in shared.values() for each in base.declared()]
    yield from _options([each for each in spec.options.declared() if each not in described])
    if shared:
        links = ", ".join(f"[{name}](#options-of-{name})" for name in shared)
        absent = [each.flag for each in described if each.name not in spec.options.model_fields]
        but = f", but not {', '.join(f'`{flag}`' for flag in absent)}" * bool(absent)
        yield from ("", f"It takes the options of {links}{but}.")
    yield ""
    for part, names in keys(spec.name).items():
        yield f"- Part `{part}`: {', '.join(f'`{key}`' for key in names)}"


def _options(options: list[Declared]) -> Iterator[str]:
    if options:
        yield from ("", "| Option | Default | Meaning |", "|---|---|---|")
    for each in options:
        default = "required" if each.default is REQUIRED else _typed(each.default)
        choices = f": {', '.join(map(str, each.choices))}" if each.choices else ""
        yield f"| `{each.flag}` | {default} | {each.help}{choices} |"


def _typed(value: object) -> str:
    if isinstance(value, tuple | list):
        return ",".join(map(str, value))
    return "" if value is None or value is False else "on" if value is True else str(value)


if __name__ == "__main__":
    PATH.write_text(catalogue(), "utf-8")
    print(f"Wrote {os.path.relpath(PATH)}")
