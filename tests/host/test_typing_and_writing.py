"""Flags as a newcomer types them, and files that are not plain ones."""

import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from support import refusal

PLUGIN = """
import sys
import tablegen as tg

class Options(tg.Options):
    def check(self):
        {check}

@tg.table("mine", title="Mine")
def mine(options: Options):
    {body}
    return tg.Table(tg.Column("n", "N", [1]))

@tg.hookimpl
def tablegen_tables():
    return [mine]
"""
LOGARITHM = ("make", "logarithms", "--start", 2, "--stop", 2, "--format", "csv")


def test_lists_add_up(run):
    result = run("make", "stars", "--year", 2027, "--star", "Sirius", "--star", "Vega")
    assert ("Sirius" in result.out, "Vega" in result.out, result.err) == (True, True, "")


def test_another_flag_given_twice_warns(run):
    result = run(*LOGARITHM, "--places", 3, "--places", 4)
    assert result.out.splitlines()[1] == "2,0.3010,"
    assert result.err == "Warning: --places is given more than once. The last is taken: 4.\n"


@pytest.mark.parametrize(
    ("arguments", "hint"),
    [
        ("mars", "'planet --body mars'"),
        ("sunset", "'rise-set'"),
        ("sunrise", "'rise-set'"),
        ("twilight", "'rise-set'"),
        ("easter", "'calendar --part cycles'"),
        ("rise-set --timezone UTC", "'--tz'"),
        ("rise-set --end 2027-01-01", "'--stop'"),
        ("rise-set --place Paris", "'--location'"),
        ("rise-set --latitude 50", "'--lat'"),
        ("barker --month 3", "--help` shows"),
    ],
)
def test_a_hint_gives_what_was_meant(run, arguments, hint):
    message = refusal(run("make", *arguments.split()))
    assert hint in message
    assert not {"'stars'", "'sun'", "'--font'"} & set(message.replace("?", "").split())


def test_a_pipe_is_written_to_and_stays_a_pipe(run):
    os.mkfifo("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    assert run(*LOGARITHM, "-o", "pipe").status == 0
    assert os.read(reader, 100) == b"n,log,log_diff1\n2,0.3010300,\n"
    os.close(reader)
    assert stat.S_ISFIFO(Path("pipe").stat().st_mode)


def test_the_plugins_file_is_not_overwritten(run):
    Path("mine.py").write_text(text := PLUGIN.format(check="pass", body="pass"))
    asked = ("make", "mine", "--plugin", "mine.py", "--format", "csv", "-o", "mine.py")
    assert "would be lost" in refusal(run(*asked))
    assert Path("mine.py").read_text() == text


@pytest.mark.parametrize(("check", "body"), [("sys.exit(0)", "pass"), ("pass", "sys.exit()")])
def test_a_plugin_that_exits_has_failed(run, check, body):
    Path("mine.py").write_text(PLUGIN.format(check=check, body=body))
    result = run("make", "mine", "--plugin", "mine.py")
    assert (result.status, "SystemExit" in result.err) == (3, True)


def test_one_table_loads_only_its_own_plugins():
    code = (
        "import sys; from tablegen.cli import main; main(['make', 'logarithms', '--stop', '1000']);"
        "print(*sorted(m for m in sys.modules if m[:9] == 'tablegen_' and '.' not in m))"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[-1] == "tablegen_logarithms tablegen_text"


def test_the_shell_completes_tables_and_flags(run, monkeypatch, capsys):
    monkeypatch.setenv("_TABLEGEN_COMPLETE", "bash_complete")
    for words, offered in (("make seas", "seasons"), ("make seasons --pap", "--paper")):
        monkeypatch.setenv("COMP_WORDS", f"tablegen {words}")
        monkeypatch.setenv("COMP_CWORD", str(len(words.split())))
        with pytest.raises(SystemExit, match="0"):
            run()
        assert capsys.readouterr().out == f"plain,{offered}\n"
