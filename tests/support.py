"""What tests share: the reference data, which may be absent, and tables as rows."""

import csv
import os
import tomllib
from functools import cache
from pathlib import Path

import pytest

import tablegen as tg

ROOT = Path(__file__).parent.parent
REFERENCE = Path(os.environ.get("TABLEGEN_REFERENCE", ROOT.parent / "shared" / "reference"))


def reference(name):
    """The path of a reference file; the test is skipped if it is not there."""
    path = REFERENCE / name
    if not path.exists():
        pytest.skip(f"no reference data: {name}")
    return path


def read_tsv(name):
    """The rows of a reference table, as dictionaries of text."""
    lines = reference(name).read_text("utf-8").splitlines()
    data = (line for line in lines if line and not line.startswith("#"))
    return list(csv.DictReader(data, delimiter="\t", quoting=csv.QUOTE_NONE))


@cache
def examples(book):
    """A book's worked examples, by their id."""
    content = tomllib.loads(reference(f"{book}/examples.toml").read_text("utf-8"))
    return {example["id"]: example for example in content["example"]}


def souchon(example, name):
    """One of the values of a worked example of Souchon's."""
    return next(value for value in examples("souchon")[example]["values"] if value["name"] == name)


def rows(table, part=None, rounded=False):
    """A part's exported rows, as dictionaries of Python values."""
    columns = tg.tidy(table.part(part), rounded)
    keys = [series.key for series in columns]
    return [
        dict(zip(keys, row, strict=True)) for row in zip(*(s.values for s in columns), strict=True)
    ]


def refusal(result):
    """The one message of a command that was given bad input."""
    assert result.status == 2, result
    assert result.out == ""
    assert result.err.startswith("Error: ")
    assert result.err.count("\n") == 1, result.err
    return result.err
