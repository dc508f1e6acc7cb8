"""The commands, and what they do with bad input."""

import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import tablegen as tg
from support import refusal


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("make snu", "Did you mean 'sun'"),
        ("mkae sun", "Did you mean 'make'"),
        ("make", "Name the table"),
        ("make sun --yaer 2027", "--year"),
        ("make sun --year 1500", "1550-01-01 to 2650-01-2"),
        ("make sun --year 2650", "1550-01-01 to 2650-01-2"),
        ("make sun --year 99999999999999999999", "1550-01-01"),
        ("make sun --year soon", "whole number"),
        ("make sun --start 2027-02-30", "not a date"),
        ("make sun --start 2027-03-01 --stop 2027-02-01", "before its start"),
        ("make sun --step 0d", "greater than zero"),
        ("make sun --step 0", "greater than zero"),
        ("make sun --step 1s", "10,000,000"),
        ("make sun --scale tdb", "tt, ut1, utc"),
        ("make sun --scale tt --tz Europe/Paris", "civil time"),
        ("make sun --part rectangle", "Did you mean 'rectangular'"),
        ("make sun --ephemeris none.bsp", "none.bsp"),
        ("make sun --delta-t nan", "finite"),
        ("make rise-set --lat 95 --lon 0", "-90 to 90"),
        ("make rise-set --lat 48", "--lon"),
        ("make rise-set --tz Europe/Pariss", "Did you mean 'Europe/Paris'"),
        ("make rise-set --tz ../../etc", "no time zone"),
        ("make rise-set --body marz", "Did you mean 'mars'"),
        ("make logarithms --step 0", "greater than zero"),
        ("make logarithms --start 0", "greater than 0"),
        ("make logarithms --stop 1e12", "10,000,000"),
        ("make logarithms --stop 1e999", "10,000,000"),
        ("make logarithms --start 1e999", "before its start"),
        ("make logarithms --places 31", "at most 30"),
        ("make sun -o nowhere/sun.pdf", "no folder"),
        ("make sun -o .", "folder"),
        ("make sun -o sun.doc", ".pdf"),
        ("make sun --format cvs", "Did you mean 'csv'"),
        ("make sun -o sun.pdf --paper A44", "Did you mean 'A4'"),
        ("make sun -o sun.pdf --paper 1x1in", "or more"),
        ("build none.toml", "none.toml"),
        ("init almanach", "Did you mean 'almanac'"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(run, arguments, words):
    assert words in refusal(run(*arguments.split()))
    assert list(Path().iterdir()) == []


def test_version_help_and_list(run):
    assert run("--version").out == f"tablegen {tg.__version__}\n"
    assert "--astronomical-day" in run("make", "sun", "--help").out
    assert "--paper" in run("build", "--help").out
    listing = json.loads(run("list", "--json").out)
    names = {table["name"] for table in listing["tables"]}
    assert {"sun", "seasons", "rise-set", "logarithms"} <= names
    assert all(name in run("list").out for name in names)


def test_list_imports_no_heavy_library():
    code = (
        "import sys; from tablegen.cli import main; main(['list']);"
        "print({'skyfield', 'reportlab', 'openpyxl', 'pandas', 'ephem'} & set(sys.modules))"
    )
    result = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert result.stdout.endswith("set()\n")


def test_the_product_opens_no_socket(tmp_path):
    code = (
        "import sys\n"
        "def watch(event, _):\n"
        "    if event.startswith('socket.'): raise SystemExit(event)\n"
        "sys.addaudithook(watch)\n"
        "from tablegen.cli import main\n"
        "sys.exit(main(['make', 'seasons', '-o', 's.pdf', '-o', 's.xlsx']))"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=False).returncode == 0


SLOW_FORMAT = """
import time
import tablegen as tg

@tg.output("slow")
def slow(book, stream, options: tg.Options):
    stream.write(b"half")
    stream.flush()
    {then}

@tg.hookimpl
def tablegen_formats():
    return [slow]
"""


def test_an_existing_file_survives_a_failure(run):
    Path("slow.py").write_text(SLOW_FORMAT.format(then="1 / 0"))
    Path("t.slow").write_text("precious")
    result = run("make", "logarithms", "--stop", 1001, "--plugin", "slow.py", "-o", "t.slow")
    assert result.status == 3
    assert Path("t.slow").read_text() == "precious"
    assert list(Path().glob(".*")) == []


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_existing_file_survives_an_interruption(tmp_path, stop):
    then = "print(flush=True); [time.sleep(0.1) for _ in range(600)]"
    (tmp_path / "slow.py").write_text(SLOW_FORMAT.format(then=then))
    (tmp_path / "t.slow").write_text("precious")
    command = [
        sys.executable,
        "-m",
        "tablegen",
        "make",
        "logarithms",
        "--plugin",
        "slow.py",
        "-o",
        "t.slow",
    ]
    with subprocess.Popen(
        command,
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A test run in the background inherits an ignored SIGINT or SIGHUP.
        preexec_fn=lambda: signal.signal(stop, signal.SIG_DFL),
    ) as child:
        child.stdout.readline()
        child.send_signal(stop)
        assert child.wait(60) == 130
        assert "Traceback" not in child.stderr.read()
    assert (tmp_path / "t.slow").read_text() == "precious"
    assert list(tmp_path.glob(".*")) == []


def test_python_takes_the_same_options_and_refuses_the_same_way():
    assert len(tg.make("sun", start="2027-01-01", stop="2027-01-02", step="12h").part()) == 3
    with pytest.raises(tg.InputError, match="Did you mean 'year'"):
        tg.make("sun", yaer=2027)
