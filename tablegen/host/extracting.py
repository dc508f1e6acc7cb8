"""Finding the texts for a reader in a plugin's source, so that they can be translated.

Plugins do not mark their plain strings. A string is taken if it stands where words for the page
do, or if it reads as words and stands nowhere that rules it out. A text too many only costs a
translator a moment.
"""

import ast
import inspect
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from tablegen.model.explanation import passages
from tablegen.model.units import MARKS, SPELT_OUT
from tablegen.numeric import Missing
from tablegen.shaping.joining import join_label


class Text(NamedTuple):
    """A text to translate, with its plural if it has one."""

    english: str
    context: str = ""
    plural: str = ""


# A module with this line is passed over, but for what it gives to `say`.
NO_WORDS = "# No words for the page."

_SAYING = ("say", "local", "Note", "then")
# Functions, and the positions of their arguments that are words.
_WORD_POSITIONS = {
    "Column": (1,),
    "proven": (1,),
    "daily_column": (1,),
    "column": (1,),
    "Label": (2,),
    "Prose": (0, 1),
    "because": (0, 2),
}
_WORD_KEYWORDS = {
    *("title", "subtitle", "guide", "caption", "empty", "notes", "sources", "legend"),
    *("heading", "group", "lone_heading", "subheading", "footing"),
}
# What is given to these is for the user of the command, or for the program.
_OTHER_FUNCTIONS = re.compile(
    r".*(Error|error|Warning)|warn|inform|option|suggestion|out_of_range|located|check_\w+|find|"
    r"compile|(full)?match|search|findall|finditer|sub|r?split|r?partition|(starts|ends)with|"
    r"[lr]?strip|replace|remove(pre|suf)fix|strftime|astype|dtype|datetime64|timedelta64|einsum|"
    r"maketrans|getattr|hasattr|TypeVar|star|locate|make|print|Fraction|Decimal|get|index"
)
_OTHER_KEYWORDS = {"meaning", "subject", "example", "also", "expect", "dtype", "help", "context"}
_VOLUME_KEYS = ("title", "subtitle", "preface", "text", "note", "chapter", "caption")
_FIELD = re.compile(r"\{[^{}]*\}")


def texts_in(source: Path, marked_only: bool = False) -> list[Text]:
    """The texts in a Python file, or in every one in a folder, each once.

    With `marked_only`, they are only those given to `say`, `say_count`, `local` and `Note`.
    """
    found: list[Text] = []
    for file in sorted(source.rglob("*.py")) if source.is_dir() else [source]:
        code = file.read_text("utf-8")
        finder = _Finder(marked_only or NO_WORDS in code.splitlines())
        finder.visit(ast.parse(code, str(file)))
        found += finder.texts
    return list(dict.fromkeys(found))


def core_texts(core: Path, volumes: list[Path]) -> list[Text]:
    """The texts of the core, and of the volume files that come with it."""
    texts = texts_in(core, marked_only=True)
    texts += [Text(reason.legend) for reason in Missing if reason.legend]
    texts += [Text(MARKS[unit]) for unit in SPELT_OUT]
    for volume in volumes:
        texts += map(Text, _volume_texts(tomllib.loads(volume.read_text("utf-8"))))
    return list(dict.fromkeys(texts))


def _volume_texts(content: dict[str, Any]) -> Iterator[str]:
    if "language" in content:  # Its own words are in that language already.
        return
    for keys in (content, *content.get("section", ())):
        yield from (keys[name] for name in _VOLUME_KEYS if keys.get(name))
        yield from keys.get("headings", {}).values()
        yield from map(join_label, keys.get("join", {}))


def _has_words(text: str) -> bool:
    return re.search(r"[^\W\d_ʰᵐˢ]{2}", _FIELD.sub("", text)) is not None


def _reads_as_words(text: str) -> bool:
    """A capital or a space tells words from a key; a backslash or a bar tells a pattern."""
    is_code = re.search(r"\\|\||^M8|^m8|^[A-Z.]+$|\.(csv|tsv|txt|gz)$", text)
    return _has_words(text) and not is_code and bool(re.search(r"\s|^\W*[A-Z]", text))


class _Finder(ast.NodeVisitor):
    def __init__(self, marked_only: bool) -> None:
        self.texts: list[Text] = []
        self._marked_only = marked_only

    def visit_Constant(self, node: ast.Constant) -> None:
        if isinstance(node.value, str) and not self._marked_only and _reads_as_words(node.value):
            self.texts.append(Text(node.value))

    def visit_Call(self, node: ast.Call) -> None:
        name = ast.unparse(node.func).rpartition(".")[2]
        keywords = {each.arg: each.value for each in node.keywords}
        if name == "say_count":
            forms = [each for form in node.args[1:3] for each in _literals(form)]
            self.texts += [Text(forms[0], plural=forms[1])] if len(forms) == 2 else []
            self._visit_all(list(keywords.values()))
        elif name in _SAYING and node.args:
            context = next(_literals(keywords.pop("context", None)), "")
            # With fields, even a bare "{month} {day}" may need another order.
            ordered = (text for text in _literals(node.args[0]) if len(_FIELD.findall(text)) > 1)
            said = (
                t for t in _literals(node.args[0]) if context or re.search(r"\w", _FIELD.sub("", t))
            )
            self.texts += [Text(text, context) for text in (*said, *ordered)]
            inner = [] if isinstance(node.args[0], ast.Constant) else node.args[:1]
            self._visit_all([*inner, *keywords.values(), node.func])
        elif name == "run_together":
            self._take(node.args, always=True)
            self._visit_all(node.args)
        elif not _OTHER_FUNCTIONS.fullmatch(name):
            self._visit_other_call(node, name, keywords)
        elif name in ("get", "replace"):  # A default, or a dataclass's new field, may be words.
            self._visit_all([node.func, *node.args[1:] * (name == "get"), *keywords.values()])

    def _visit_other_call(self, node: ast.Call, name: str, keywords: dict[Any, ast.expr]) -> None:
        positions = _WORD_POSITIONS.get(name, ())
        self._take([each for index, each in enumerate(node.args) if index in positions])
        self._take([value for key, value in keywords.items() if key in _WORD_KEYWORDS])
        if name == "Text" and node.args and isinstance(node.args[0], ast.Dict):
            self._take(node.args[0].values)
        if name == "Fixed":
            self._take([keywords.get("unit")])
        wanted = [value for key, value in keywords.items() if key not in _OTHER_KEYWORDS]
        self._visit_all([node.func, *node.args, *wanted])

    def visit_FunctionDef(self, node: ast.FunctionDef) -> None:
        decorators = [ast.unparse(getattr(each, "func", each)) for each in node.decorator_list]
        if any(name.rpartition(".")[2] == "table" for name in decorators):
            summary, _, rest = inspect.cleandoc(ast.get_docstring(node) or "").partition("\n\n")
            self.texts += map(Text, passages(f"{summary} {rest}") if rest else ())
        self._visit_all([*node.decorator_list, *node.args.defaults, *node.body])

    def visit_Dict(self, node: ast.Dict) -> None:
        self._visit_all(node.values)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> None:
        self._visit_all([node.value] if node.value else [])

    def visit_Assign(self, node: ast.Assign) -> None:
        name = ast.unparse(node.targets[0])
        if name.endswith("SOURCE"):  # The core's credits, which tables print as they are.
            self._take([node.value], always=True)
        if name not in ("__all__", "SUBJECT"):
            self.visit(node.value)

    def visit_Expr(self, node: ast.Expr) -> None:
        if not isinstance(node.value, ast.Constant):  # That would be a docstring.
            self.visit(node.value)

    def visit_Subscript(self, node: ast.Subscript) -> None:
        self.visit(node.value)

    def _pass_over(self, node: ast.AST) -> None:
        """Nothing within is for the reader."""

    visit_Raise = visit_Assert = visit_Compare = _pass_over

    def visit_JoinedStr(self, node: ast.JoinedStr) -> None:
        self._visit_all(
            [each.value for each in node.values if isinstance(each, ast.FormattedValue)]
        )

    def _visit_all(self, nodes: Any) -> None:
        for node in nodes:
            self.visit(node)

    def _take(self, nodes: Any, always: bool = False) -> None:
        if always or not self._marked_only:
            self.texts += [Text(t) for node in nodes for t in _literals(node) if _has_words(t)]


def _literals(node: ast.AST | None) -> Iterator[str]:
    """The strings that an expression may be, or may list."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif isinstance(node, ast.IfExp):
        yield from (*_literals(node.body), *_literals(node.orelse))
    elif isinstance(node, ast.BoolOp):
        yield from (text for each in node.values for text in _literals(each))
    elif isinstance(node, ast.List | ast.Tuple):
        yield from (text for each in node.elts for text in _literals(each))
