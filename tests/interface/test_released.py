"""What has been released stays, and what is generated from the plugins is current."""

import json
from pathlib import Path

from tools import catalogue, index, interface, reference


# One test, so that the tables' examples are made once.
def test_the_interface_is_kept_and_its_records_are_current():
    released, current = interface.released(), interface.current()
    assert interface.lacking(released, current) == [], (
        "Programs may rely on these: bring them back."
    )
    assert interface.lacking(current, released) == [], "These are new. Pin them with `make docs`."
    assert index.INDEX.read_text("utf-8") == index.index(), "Run `make docs`."
    assert catalogue.PATH.read_text("utf-8") == catalogue.catalogue(), "Run `make docs`."


def test_the_reference_is_current_and_has_every_public_name():
    text = reference.PATH.read_text("utf-8")
    assert text == reference.reference(), "Run `make docs`."
    public = (interface.current_names(suffix) for suffix in interface.MODULES)
    assert [name for names in public for name in names if f"### {name}\n" not in text] == []


def test_a_volume_of_format_1_opens_whole(run):
    path = Path(__file__).with_name("format-1.toml")
    assert run("build", path, "-o", "book.json", "-o", "book.pdf", "-o", "book.xlsx").status == 0
    seasons, moon, sun, logarithms = (
        table for table in json.loads(Path("book.json").read_text("utf-8"))["tables"]
    )
    assert seasons["title"] == "The quarters of the year"
    assert {row["event"] for row in moon["rows"]} >= {"rise", "set"}
    assert moon["rows"][0]["time"].endswith("+01:00")
    assert [row["time"][:10] for row in sun["rows"]] == ["2027-03-01", "2027-03-03"]
    assert [logarithms["rows"][-1][key] for key in ("n", "log")] == [1000, 3]
