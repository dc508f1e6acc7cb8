"""VizieR's tables with tabs, semicolons or bars: comments, then headings, units and a rule."""

import csv
import re

from tablegen.errors import warn
from tablegen.reading.formats.export import Export

_DASHES = r' *"?-+"? *'
_RULE = re.compile(rf'^{_DASHES}([\t;|,])(?:{_DASHES}\1)* *"?-+[\t;|, "]*$', re.MULTILINE)
_COMMENT = re.compile('"?#')
_EPOCH = re.compile(r"\bEp(?:och)?[= ]J?(\d{4}(?:\.\d+)?)", re.IGNORECASE)
_OLD_EQUINOX = re.compile(r"\b(?:Eq(?:uinox)?[= ]B?|B)(1[89]\d\d)", re.IGNORECASE)


def read(text: str, name: str) -> Export | None:
    """Its first table. The facts hold the epoch or old equinox that a comment gives a column."""
    rule = _RULE.search(text, 0, 10**6)
    if rule is None:
        return None
    separator, quoted = rule[1], '"' in rule[0]

    def cells_of(line: str) -> list[str]:
        cells = _unquoted(line, separator) if quoted else line.split(separator)
        return [cell.strip() for cell in cells]

    before = [line for line in text[: rule.start()].split("\n") if line.strip(' "')]
    comments = [line for line in before if _COMMENT.match(line)]
    if quoted:
        comments = [" ".join(cells_of(line)) for line in comments]
    heads = [cells_of(line) for line in before if not _COMMENT.match(line)]
    if comments:
        heads = heads[-2:]
    if len(heads) != 2 or len(heads[0]) < sum(map(bool, cells_of(rule[0]))):
        return None
    headings, units = heads
    if not comments and all(units):
        return None  # Any table may have a rule under two lines of headings.
    for index, unit in enumerate(units[: len(headings)]):
        if unit:
            headings[index] += f" ({unit})"
    rows = []
    first = text.count("\n", 0, rule.end()) + 1
    for number, line in enumerate(text[rule.end() :].split("\n"), first):
        cells = cells_of(line)
        if cells[0].startswith(("#Table", "#RESOURCE")):
            warn(f"{name} holds several tables. Only the first is read, down to line {number - 1}.")
            break
        if any(cells) and not cells[0].startswith("#"):
            rows.append((number, cells))
    titles = [
        line.removeprefix("#Title:").strip() for line in comments if line.startswith("#Title:")
    ]
    return Export(headings, rows, _facts(comments), above=titles[:1])


def _unquoted(line: str, separator: str) -> list[str]:
    """The cells of a line that a spreadsheet has saved with quotation marks round each."""
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True)) or [""]
    except csv.Error:
        return line.split(separator)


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
