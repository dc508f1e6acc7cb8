"""Damaging sound input at random, and watching what a reader does with it.

The seed is fixed. For a deeper search, set TABLEGEN_FUZZ=100: that tries 100 times as many inputs.
"""

import os
import random
import re
import signal
import traceback
import warnings
from contextlib import contextmanager, suppress
from pathlib import Path

import tablegen as tg

DEPTH = int(os.environ.get("TABLEGEN_FUZZ", "1"))
# Of the processor's time, for one input. It is there to end a hang, and not to measure speed.
ALARM_SECONDS = 10

MARKS = [*" \t\n\r\0,;|:.+-−/\\=<>!#%_*\"'°′″(){}[]$^", "\u00a0", "\ufeff", "\r\n"]
WORDS = ["nan", "inf", "null", "true", "e", "h", "m", "s", "d", "T", "Z", "N", "W", "é", "ß", "İ"]
NUMBERS = [
    *("", "0", "00", "-1", "13", "24", "32", "60", "61", "99", "361", "0000", "0001", "9999"),
    *("1e999", "1e-999", "1e99999999", "1/0", "0.0", ".", "1,000", "²", "½", "٣", "９"),
    *("9" * 20, "9" * 400, "9" * 5000, "0." + "0" * 400 + "1"),
]
_PIECE = re.compile(r"\d+(?:\.\d+)?|[^\W\d]+|.", re.DOTALL)


class HangError(BaseException):
    """Not an `Exception`, so that no reader can catch it."""


def damaged(text, others, chance):
    """The text with one slip, such as a hand, an editor or a broken download might make."""
    pieces = _PIECE.findall(text) or [""]
    numbers = [n for n, piece in enumerate(pieces) if piece[:1].isdigit()] or [0]
    at = chance.randrange(len(pieces))
    match chance.randrange(11):
        case 0 | 1 | 2:
            pieces[chance.choice(numbers)] = chance.choice(NUMBERS)
        case 3:  # The same width, for files of fixed columns.
            at = chance.choice(numbers)
            pieces[at] = re.sub(r"\d", chance.choice("09 "), pieces[at])
        case 4:
            pieces.insert(at, chance.choice(MARKS + WORDS))
        case 5:
            pieces[at] = chance.choice(MARKS + WORDS)
        case 6:
            del pieces[at : at + chance.choice([1, 1, 3, 10])]
        case 7:
            del pieces[at:]
        case 8:
            pieces[at] = "".join(pieces[at : at + 2]) * chance.choice([2, 3, 300])
        case 9:
            pieces[at] = chance.choice(_PIECE.findall(chance.choice(others)))
        case _:
            lines = text.splitlines(keepends=True) or [""]
            lines[chance.randrange(len(lines))] = chance.choice(["", *lines])
            return "".join(lines)
    return "".join(pieces)


@contextmanager
def alarm():
    """Raise `HangError` in code that does not end."""

    def ring(*_):
        raise HangError

    before = signal.signal(signal.SIGPROF, ring)
    signal.setitimer(signal.ITIMER_PROF, ALARM_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)


def assert_robust(read, sound, count):
    """`read` takes each sound text, and gives a result or an `InputError` for `count` others."""
    chance = random.Random(sound[0])
    faults = {}
    with warnings.catch_warnings(action="ignore", category=tg.DubiousWarning):
        for text in sound:
            read(text)
        for _ in range(count * DEPTH):
            text = chance.choice(sound)
            for _ in range(chance.choice([1, 1, 2, 3])):
                text = damaged(text, sound, chance)
            try:
                with alarm(), suppress(tg.InputError):
                    read(text)
            except (Exception, HangError) as error:
                faults.setdefault(_described(error), []).append(text)
    report = [f"{fault}\n    {_short(min(texts, key=len))}" for fault, texts in faults.items()]
    assert not report, "\n".join(report)


def _described(error):
    """The kind of an error, and the last line of ours that it passed."""
    if error.__cause__ is not None and "tablegen" in type(error).__module__:
        error = error.__cause__
    frames = traceback.extract_tb(error.__traceback__)
    last = [frame for frame in frames if "/tablegen" in frame.filename or frame is frames[0]][-1]
    return f"{type(error).__name__} at {'/'.join(Path(last.filename).parts[-2:])}:{last.lineno}"


def _short(text):
    return re.sub(r"(.{1,12}?)\1{30,}", r"<\1 many times>", repr(text))[:700]
