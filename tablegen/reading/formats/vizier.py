"""VizieR's tables with tabs, semicolons or bars: comments, then headings, units and a rule."""

import re

from tablegen.errors import warn
from tablegen.reading.formats.export import Export

_RULE = re.compile(r"^ *-+ *([\t;|,])(?: *-+ *\1)* *-+[\t;|, ]*$", re.MULTILINE)
_EPOCH = re.compile(r"\bEp(?:och)?[= ]J?(\d{4}(?:\.\d+)?)", re.IGNORECASE)
_OLD_EQUINOX = re.compile(r"\b(?:Eq(?:uinox)?[= ]B?|B)(1[89]\d\d)", re.IGNORECASE)


def read(text: str, name: str) -> Export | None:
    """Its first table. The facts hold the epoch or old equinox that a comment gives a column."""
    rule = _RULE.search(text, 0, 10**6)
    if rule is None:
        return None
    before = [line for line in text[: rule.start()].split("\n") if line.strip(" ")]
    comments = [line for line in before if line.startswith("#")]
    heads = [line.split(rule[1]) for line in before if not line.startswith("#")]
    heads = heads[-2:] if comments else heads
    if len(heads) != 2 or len(heads[0]) < rule[0].strip("\t;|, ").count(rule[1]) + 1:
        return None
    if not comments and all(cell.strip() for cell in heads[1]):
        return None  # Any table may have a rule under two lines of headings.
    headings = [cell.strip() for cell in heads[0]]
    for index, unit in enumerate(heads[1][: len(headings)]):
        headings[index] += f" ({unit.strip()})" if unit.strip() else ""
    rows = []
    first = text.count("\n", 0, rule.end()) + 1
    for number, line in enumerate(text[rule.end() :].split("\n"), first):
        if line.startswith(("#Table", "#RESOURCE")):
            warn(f"{name} holds several tables. Only the first is read, down to line {number - 1}.")
            break
        if line.strip() and not line.startswith("#"):
            rows.append((number, [cell.strip() for cell in line.split(rule[1])]))
    titles = [line[7:].strip() for line in comments if line.startswith("#Title:")]
    return Export(headings, rows, _facts(comments), above=titles[:1])


def _facts(comments: list[str]) -> dict[str, str]:
    facts = {"format": "vizier"}
    for line in comments:
        kind, label, *_ = [*line.split(), ""]
        if kind == "#Name:":
            facts["catalogue"] = label
        elif kind == "#Column":
            if epoch := _EPOCH.search(line):
                facts[f"epoch of {label}"] = epoch[1]
            if equinox := _OLD_EQUINOX.search(line):
                facts[f"equinox of {label}"] = equinox[1]
    return facts
