"""Plugins in single files, and what happens when one is faulty."""

from pathlib import Path

import pytest

from support import refusal

SOUND = """
import tablegen as tg

class Options(tg.Options):
    stop: int = tg.option(100, "last number")
    places: int = tg.option(5, "decimal places")

@tg.table("square-roots", title="Square roots")
def square_roots(options: Options) -> tg.Table:
    n = tg.steps(1, options.stop)
    roots = tg.proven(lambda x: x.sqrt(), n, options.places)
    return tg.Table(tg.Column("n", "N", n), tg.Column("root", "Root", roots, differences=1))

@tg.hookimpl
def tablegen_tables():
    return [square_roots]
"""


def test_a_single_file_gives_a_table_with_flags_help_and_a_place_in_volumes(run):
    Path("roots.py").write_text(SOUND)
    made = run("--plugin", "roots.py", "make", "square-roots", "--stop", 2, "--format", "csv")
    assert (made.out, made.err) == ("n,root,root_diff1\n1,1.00000,0.41421\n2,1.41421,\n", "")
    assert "last number" in run("make", "square-roots", "--help", "--plugin=roots.py").out
    assert (
        "roots.py (roots.py)\n  tables: square-roots" in run("plugins", "--plugin", "roots.py").out
    )
    Path("v.toml").write_text('format = 1\n[[section]]\ntable = "square-roots"\n')
    assert "no table 'square-roots'" in refusal(run("build", "v.toml"))
    assert run("build", "v.toml", "--plugin", "roots.py").status == 0
    assert {path.name for path in Path().glob("v.*")} == {"v.toml", "v.pdf", "v.xlsx"}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("import tablegen as tg", "import no_such_module", "no_such_module"),
        ("import tablegen as tg", "def broken(:", "SyntaxError"),
        ("import tablegen as tg", "raise SystemExit(1)", "SystemExit"),
        ("import tablegen as tg", "import tablegen as tg; tg.require_api(99)", "upgrade tablegen"),
        ("def tablegen_tables", "def tablegen_tabels", "Did you mean 'tablegen_tables'"),
        ("def tablegen_tables()", "def tablegen_tables(extra)", "extra"),
        ("@tg.hookimpl", "", "@tg.hookimpl"),
        ("return [square_roots]", "return [print]", "not a TableSpec"),
        ("return [square_roots]", "return 1 / 0", "ZeroDivisionError"),
        ('"square-roots"', '"logarithms"', "'logarithms', which 'logarithms' has already"),
        ("options: Options", "options", "annotated"),
        ("places: int", "format: int", "another name"),
    ],
)
def test_a_faulty_plugin_gets_one_warning_and_the_rest_work(run, old, new, words):
    Path("bad.py").write_text(SOUND.replace(old, new))
    Path("good.py").write_text(SOUND.replace("square-roots", "radicals"))
    plugins = ("--plugin", "bad.py", "--plugin", "good.py")
    result = run(*plugins, "make", "logarithms", "--stop", 1000, "--format", "csv")
    assert (result.status, result.out) == (0, "n,log,log_diff1\n1000,3.0000000,\n")
    assert result.err.startswith("Warning: The plugin 'bad.py'")
    assert result.err.count("\n") == 1
    assert words in result.err
    listed = run(*plugins, "plugins").out
    assert "problem:" in listed
    assert "tables: radicals" in listed


def test_a_table_that_raises_is_reported_with_its_plugin(run):
    Path("bad.py").write_text(SOUND.replace("x.sqrt()", "x.sqroot()"))
    result = run("make", "square-roots", "--plugin", "bad.py")
    assert result.status == 3
    assert result.err.count("\n") == 1
    assert all(words in result.err for words in ("'square-roots'", "'bad.py'", "sqroot", "--debug"))
    assert 'bad.py", line 11' in run("make", "square-roots", "--plugin", "bad.py", "--debug").err


def test_plugins_shows_distribution_version_tables_and_formats(run):
    out = run("plugins").out
    assert "solar (astro-tablegen 1." in out
    assert "tables: sun, seasons, rise-set" in out
    assert "formats: csv, json, text" in out


@pytest.mark.parametrize("name", ["Sun", "../up", "sun", "solar", "a b"])
def test_new_plugin_refuses_a_name_that_cannot_serve(run, name):
    assert repr(name) in refusal(run("new-plugin", name))
    assert list(Path().iterdir()) == []


def test_new_plugin_never_overwrites(run):
    assert run("new-plugin", "mine").status == 0
    Path("tablegen-mine/README.md").write_text("edited")
    assert "exists" in refusal(run("new-plugin", "mine"))
    assert Path("tablegen-mine/README.md").read_text() == "edited"


def test_a_plugin_keeps_a_name_that_was_free_in_the_first_release(run):
    Path("mine.py").write_text(
        "import tablegen as tg\n"
        "@tg.table('month', title='Mine')\n"
        "def month(options: tg.Options):\n"
        "    return tg.Table(tg.Part(tg.Column('n', 'N', [1, 2])), title='My own month')\n"
        "@tg.output('web', '.html')\n"
        "def web(book, stream, options: tg.Options):\n"
        "    stream.write(book.title.encode())\n"
        "@tg.hookimpl\n"
        "def tablegen_tables(): return [month]\n"
        "@tg.hookimpl\n"
        "def tablegen_formats(): return [web]\n"
    )
    result = run("make", "month", "--plugin", "mine.py", "-o", "mine.html")
    assert "Warning" not in result.err
    assert Path("mine.html").read_text() == "My own month"


def test_a_format_is_given_plain_strings(run):
    Path("exact.py").write_text(
        "import marshal, tablegen as tg\n"
        "@tg.output('exact', '.bin')\n"
        "def exact(book, stream, options: tg.Options):\n"
        "    (table,) = book.tables\n"
        "    texts = [series.texts() for series in tg.tidy(table.parts[0])]\n"
        "    marshal.dump([table.title, table.subtitle, list(table.sources), texts], stream)\n"
        "@tg.hookimpl\n"
        "def tablegen_formats(): return [exact]\n"
    )
    assert run("make", "seasons", "--year", 2027, "--plugin", "exact.py", "-o", "a.bin").status == 0
    assert b"Seasons, 2027" in Path("a.bin").read_bytes()
