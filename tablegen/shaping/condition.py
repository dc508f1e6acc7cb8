"""Parsing the text of `--where`. It is never run as code.

condition  = all ("or" all)*
all        = one ("and" one)*
one        = "not" one | "(" condition ")" | KEY [OPERATOR VALUE]
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from tablegen.errors import InputError

# Each way of writing an operator, and the one that it stands for.
_OPERATORS = {
    **{sign: sign for sign in ("<=", ">=", "!=", "<", ">", "=")},
    **{"==": "=", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">="},
}
_QUOTES = "\"'“‘"
_TOKEN = re.compile(
    r"""
    "[^"]*" | '[^']*' | “[^”]*” | ‘[^’]*’    # A quotation mark inside a word is a minute of arc.
    | [<>=!]= | <> | [<>=≠≤≥()]
    | [^\s<>=!≠≤≥()]+ | !
    """,
    re.VERBOSE,
)
# Far beyond any real condition, and far within Python's own limit on recursion.
_DEEPEST = 50
_EXAMPLE = 'Write it like "magnitude <= 4 and event = disappearance".'


@dataclass(frozen=True)
class Comparison:
    """A column against a value as it was typed. A key by itself is `key = true`."""

    key: str
    operator: str
    value: str
    quoted: bool = False


@dataclass(frozen=True)
class Combination:
    """Conditions joined by "and" or "or", or one under "not"."""

    word: Literal["and", "or", "not"]
    members: tuple["Condition", ...]


Condition: TypeAlias = Comparison | Combination


def parse_condition(text: str) -> Condition:
    """The condition that `text` states, or an `InputError` that says where it goes wrong."""
    return _Parser(text).whole()


def keys_in(condition: Condition) -> Iterator[str]:
    """The key on the left of each comparison."""
    if isinstance(condition, Comparison):
        yield condition.key
    else:
        for member in condition.members:
            yield from keys_in(member)


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = _TOKEN.findall(text)[::-1]  # The next is the last.
        self._depth = 0

    def whole(self) -> Condition:
        condition = self._any()
        if self._tokens:
            raise self._error('"and" or "or"')
        return condition

    def _any(self) -> Condition:
        return self._joined("or", lambda: self._joined("and", self._one))

    def _joined(self, word: Literal["and", "or"], member: Callable[[], Condition]) -> Condition:
        members = [member()]
        while self._take(word):
            members.append(member())
        return members[0] if len(members) == 1 else Combination(word, tuple(members))

    def _one(self) -> Condition:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise InputError(
                f"The condition nests more than {_DEEPEST} deep. Write it more simply."
            )
        condition: Condition
        if self._take("not"):
            condition = Combination("not", (self._one(),))
        elif self._take("("):
            condition = self._any()
            if not self._take(")"):
                raise self._error('")"')
        else:
            condition = self._comparison()
        self._depth -= 1
        return condition

    def _comparison(self) -> Comparison:
        if not self._at_word() or not re.fullmatch(r"\w+", self._next):
            raise self._error("a column's key")
        key = self._tokens.pop()
        if self._next not in _OPERATORS:
            if self._at_word():
                raise self._error("a comparison such as = or <")
            return Comparison(key, "=", "true")
        operator = _OPERATORS[self._tokens.pop()]
        if not self._at_word():
            raise self._error("a value")
        if self._next[0] in _QUOTES:
            if len(self._next) < 2 or self._next[-1] not in "\"'”’":
                raise self._error("a value with both its quotation marks")
            return Comparison(key, operator, self._tokens.pop()[1:-1], quoted=True)
        words = []
        while self._at_word():
            words.append(self._tokens.pop())
        return Comparison(key, operator, " ".join(words))

    @property
    def _next(self) -> str:
        return str(self._tokens[-1]) if self._tokens else ""

    def _at_word(self) -> bool:
        return self._next.lower() not in ("", "and", "or", "(", ")", "!", *_OPERATORS)

    def _take(self, token: str) -> bool:
        """Pass the next token, if it is this one."""
        found = self._next.lower() == token
        if found:
            self._tokens.pop()
        return found

    def _error(self, expected: str) -> InputError:
        found = f"{self._next[:30]!r} stands" if self._tokens else "it ends"
        return InputError(
            f"Cannot read the condition {self._text[:80]!r}: {found} where {expected} should be. "
            + _EXAMPLE
        )
