"""Options, declared once: they become flags, volume keys, Python keywords and help."""

import inspect
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, ClassVar, Literal, Self, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from tablegen.errors import OTHER_NAMES, InputError, suggestion

REQUIRED: Any = ...
# Shared options that are newer than some plugins, which may use these names for themselves.
_YIELDING = (
    *("location", "site_name", "sites", "times", "month"),
    *("date_order", "catalogue", "epoch", "century"),
)
# For a shared option that a table lacks: the option that it may have instead, and what to do.
_INSTEAD = {
    "times": ("start", "This table takes no list of instants: give {start} and {stop}."),
    "sites": ("lat", "This table takes no list of sites: give {lat}."),
    "location": ("lat", "This table takes no town: give {lat}."),
}
_THOUSANDS = re.compile(r"\s*[-+−]?[1-9]\d{0,2}(,\d{3})+\s*")


def option(
    default: Any, help: str, *, minimum: float | None = None, maximum: float | None = None
) -> Any:
    """Declare an option. The default may be written as a user would type it, or be `...`."""
    return Field(default, description=help, ge=minimum, le=maximum)


@dataclass(frozen=True)
class Declared:
    """One option, as help and the catalogue describe it. `kind` is its type without None."""

    name: str
    help: str
    default: Any
    kind: Any
    choices: tuple[Any, ...]

    @property
    def flag(self) -> str:
        """Its spelling on the command line."""
        return as_flag(self.name)


def as_flag(name: str) -> str:
    """An option's name as a flag."""
    return "--" + name.replace("_", "-")


def instead_of(name: str, known: Collection[str], spell: Callable[[str], str]) -> str:
    """What to give in place of a shared option that a table lacks; "" if there is nothing."""
    other, advice = _INSTEAD.get(name, ("", ""))
    flags = {each: spell(each) for each in ("start", "stop", "lat")}
    return advice.format_map(flags) if other in known else ""


class Options(BaseModel):
    """The options of a table or a format.

    Keywords of the class statement give inherited options other defaults:
    `class Options(tg.RangeOptions, stop=1000, places=7)`.
    """

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        validate_default=True,
        defer_build=True,
        allow_inf_nan=False,
        arbitrary_types_allowed=True,
    )

    _defaults: ClassVar[dict[str, Any]] = {}

    def __init_subclass__(cls, **defaults: Any) -> None:
        super().__init_subclass__()
        for name in _YIELDING:
            owner = cls._class_defining(name)
            if owner and name not in inspect.get_annotations(owner):
                # A plugin's method or property. Pydantic would take it for the option's default.
                cls.__annotations__ = inspect.get_annotations(cls) | {name: ClassVar[Any]}

    @classmethod
    def __pydantic_init_subclass__(cls, **defaults: Any) -> None:
        for name in defaults.keys() - cls.model_fields.keys():
            raise TypeError(f"{cls.__name__} has no option {name!r} to give a default to")
        inherited: dict[str, Any] = {}
        for base in reversed(cls.__bases__):
            inherited |= getattr(base, "_defaults", {})
        own = inspect.get_annotations(cls)
        cls._defaults = {k: v for k, v in inherited.items() if k not in own} | defaults

    @classmethod
    def _class_defining(cls, name: str) -> type | None:
        """The class that gives a name its meaning, as an option or as an attribute."""
        owners = [b for b in cls.__mro__ if name in inspect.get_annotations(b) or name in vars(b)]
        return owners[0] if owners else None

    @classmethod
    @cache
    def _shares(cls, name: str) -> bool:
        """Whether this is the option that tables share, and not a plugin's own of that name."""
        owner = cls._class_defining(name)
        return owner is not None and owner.__module__.startswith(f"{__package__}.")

    @classmethod
    def _is_of_kind(cls, name: str, kind: type) -> bool:
        """Whether an option has this type, which a plugin may have changed."""
        return name in cls.model_fields and cls._declared()[name].kind is kind

    @classmethod
    def _complete(cls, values: dict[str, Any]) -> None:
        """Add to the given values those they imply, before validation. Every base's runs."""

    def _with_values(self, values: Mapping[str, Any]) -> Self:
        """These options with some other values, which must be valid ones, checked anew."""
        changed = self.model_copy(update=values)
        for cached in changed.__dict__.keys() - type(self).model_fields.keys():
            del changed.__dict__[cached]
        changed._run_checks()
        return changed

    def _run_checks(self) -> None:
        for base in reversed(type(self).__mro__):
            if "check" in base.__dict__:
                base.__dict__["check"](self)

    def check(self) -> None:
        """Raise `InputError` if the options do not go together. It runs before any work.

        The checks of every base class run too, so there is no need to call `super`.
        """

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        """Which of a volume's shared values apply to a section that gives these itself."""
        return {name: value for name, value in shared.items() if name in cls.model_fields}

    @classmethod
    def declared(cls) -> list[Declared]:
        """Every option, the class's own first."""
        return list(cls._declared().values())

    @classmethod
    @cache
    def _declared(cls) -> dict[str, Declared]:
        found: dict[str, Declared] = {}
        for base in cls.__mro__:
            for name in inspect.get_annotations(base):
                if name in cls.model_fields and name not in found:
                    field = cls.model_fields[name]
                    kind = _bare(field.annotation)
                    default = REQUIRED if field.is_required() else field.default
                    choices = get_args(kind) if get_origin(kind) is Literal else ()
                    default = cls._defaults.get(name, default)
                    found[name] = Declared(name, field.description or "", default, kind, choices)
        return found

    @classmethod
    def parse(
        cls, given: Mapping[str, Any], spell: Callable[[str], str] = str, folder: Path | None = None
    ) -> Self:
        """Validated options, or one `InputError`. Relative paths start from `folder`."""
        known = cls._declared()
        values = {name.replace("-", "_"): value for name, value in given.items()}
        for name, value in values.items():
            if name not in known:
                every = f"The options are: {', '.join(map(spell, known)) or 'none'}."
                hint = suggestion(spell(name), map(spell, known), every)
                if OTHER_NAMES.get(name) in known:
                    hint = f"Did you mean {spell(OTHER_NAMES[name])!r}?"
                hint = instead_of(name, known, spell) or hint
                raise InputError(f"There is no option {spell(name)!r}. {hint}")
            if known[name].kind is Path and isinstance(value, str | Path):
                values[name] = (folder or Path()) / Path(value).expanduser()
        try:
            return cls(**values)
        except ValidationError as error:
            raise InputError(_explain(error.errors()[0], known, spell)) from None

    @model_validator(mode="before")
    @classmethod
    def _prepare(cls, given: Any) -> Any:
        values = dict(given)
        for base in reversed(cls.__mro__):
            if isinstance(vars(base).get("_complete"), classmethod):
                vars(base)["_complete"].__func__(cls, values)
        values = cls._defaults | values
        for each in cls.declared():
            value = values.get(each.name)
            if isinstance(value, bool) and each.kind in (int, float):
                values[each.name] = str(value).lower()
            elif isinstance(value, str):
                if each.choices:
                    spelt = {str(choice).casefold(): choice for choice in each.choices}
                    values[each.name] = spelt.get(value.strip().casefold(), value)
                elif get_origin(each.kind) is tuple:
                    values[each.name] = [item.strip() for item in value.split(",") if item.strip()]
                elif each.kind is float and not _THOUSANDS.fullmatch(value):
                    values[each.name] = value.replace("−", "-").replace(",", ".")
        return values

    @model_validator(mode="after")
    def _checked(self) -> Self:
        self._run_checks()
        return self


def _bare(annotation: Any) -> Any:
    """A type without its None and its annotations."""
    if get_origin(annotation) in (Union, UnionType):
        members = [member for member in get_args(annotation) if member is not NoneType]
        return _bare(members[0])
    return _bare(get_args(annotation)[0]) if get_origin(annotation) is Annotated else annotation


_EXPECTED = {
    "int": "a whole number",
    "float": "a number",
    "finite": "a finite number",
    "bool": "true or false",
    "string": "text",
    "tuple": "a list",
    "path": "a file name",
}


def _explain(
    error: Mapping[str, Any], known: Mapping[str, Declared], spell: Callable[[str], str]
) -> str:
    context, kind = error.get("ctx", {}), error["type"]
    if not error["loc"]:
        return str(context.get("error", error["msg"]))
    declared = known[error["loc"][0]]
    name, value = spell(declared.name), error["input"]
    if kind == "missing":
        return f"{name} is needed: {declared.help}."
    if "error" in context:
        return f"{name}: {context['error']}"
    if declared.choices:
        choices = list(map(str, declared.choices))
        every = f"Choose one of {', '.join(choices)}."
        return f"{name} cannot be {value!r}. {suggestion(str(value), choices, every)}"
    if "ge" in context or "le" in context:
        bound = f"at least {context['ge']}" if "ge" in context else f"at most {context['le']}"
        return f"{name} must be {bound}, not {value}."
    if isinstance(value, str) and _THOUSANDS.fullmatch(value):
        whole = value.strip().replace(",", "")
        return f"{name}: {value!r} could be thousands or decimals. Write {whole}, or use a point."
    expected = _EXPECTED.get(kind.split("_")[0])
    return f"{name} must be {expected}, not {value!r}." if expected else f"{name}: {error['msg']}."
