"""The commands that the manual shows work, and its links lead somewhere."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import tablegen as tg
from support import ROOT

PAGES = sorted(str(p.relative_to(ROOT)) for p in [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
_BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
_NAMED_MARKDOWN = re.compile(r"`([\w-]+\.md)`:\n\n```markdown\n(.*?)```", re.DOTALL)


def blocks(page):
    return _BLOCK.findall((ROOT / page).read_text("utf-8"))


@pytest.mark.parametrize("page", [p for p in PAGES if any(kind == "sh" for kind, _ in blocks(p))])
def test_the_commands_work(page, run):
    """A block that opens with a file's name in a comment is saved under that name.

    In Markdown that would be a heading, so the sentence before such a block names its file.
    """
    for name, text in _NAMED_MARKDOWN.findall((ROOT / page).read_text("utf-8")):
        Path(name).write_text(text, "utf-8")
    for kind, text in blocks(page):
        if named := re.match(r"# ([\w-]+\.\w+)\n", text):
            Path(named[1]).write_text(text, "utf-8")
        for line in text.replace("\\\n", " ").splitlines() if kind == "sh" else ():
            expected = re.search(r"# exits with (\d)", line)
            program, *arguments = shlex.split(line, comments=True) or [""]
            if program == "tablegen":
                result = run(*arguments)
                assert result.status == int(expected[1] if expected else 0), (line, result.err)
            elif program == "python":
                done = subprocess.run([sys.executable, *arguments], capture_output=True, text=True)
                assert done.returncode == 0, (line, done.stdout, done.stderr)
            else:
                # These two make the environment that this test runs in.
                assert program in ("", "make", "pip"), line


def test_every_town_in_a_command_that_is_too_slow_to_run_is_known():
    """Such commands are indented, and not in an `sh` block."""
    text = "".join(_BLOCK.sub("", (ROOT / page).read_text("utf-8")) for page in PAGES)
    commands = re.findall(r"^ {4}tablegen .*--location .*", text, re.MULTILINE)
    assert commands
    for words in (shlex.split(command.rstrip("\\")) for command in commands):
        town = words[words.index("--location") + 1]
        assert tg.SiteOptions.parse({"location": town}).site


@pytest.mark.parametrize("page", PAGES)
def test_the_links_lead_somewhere(page):
    text = _BLOCK.sub("", (ROOT / page).read_text("utf-8"))
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        path = (ROOT / page).parent / target if target else ROOT / page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_a_plain_table_takes_at_most_fifteen_lines():
    (code,) = (text for _, text in blocks("README.md") if "@tg.table" in text)
    assert len([line for line in code.splitlines()[1:] if line.strip()]) <= 15
