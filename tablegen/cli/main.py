"""The entry point: it finds the subcommand, and turns every failure into one message."""

import atexit
import gc
import importlib
import logging
import os
import signal
import sys
import threading
import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tablegen.errors import (
    OTHER_NAMES,
    DubiousWarning,
    InputError,
    PluginError,
    near_spellings,
    suggestion,
)
from tablegen.version import __version__

if TYPE_CHECKING:
    from tablegen.cli.session import Session

_COMMANDS = (
    "list",
    "make",
    "init",
    "build",
    "check",
    "interpolate",
    "translate",
    "new-plugin",
    "plugins",
)
BAD_INPUT, FAILURE, INTERRUPTED = 2, 3, 130
# Looser than this, "month" is a misspelling of "font".
_NEAR_SPELLING = 0.75


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in _COMMANDS:
            hint = suggestion(cmd_name, _COMMANDS, f"The commands are: {', '.join(_COMMANDS)}.")
            raise InputError(f"There is no command {cmd_name!r}. {hint}")
        command: click.Command = importlib.import_module(
            f"tablegen.cli.{cmd_name.replace('-', '_')}"
        ).command
        return command


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="tablegen", message="%(prog)s %(version)s")
@click.option(
    "--plugin", metavar="FILE.py", expose_value=False, help="Load a plugin from one file."
)
@click.option("--debug", is_flag=True, expose_value=False, help="Show the traceback of a failure.")
def commands() -> None:
    """Astronomical and mathematical tables, as almanac pages and as spreadsheets."""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit status."""
    if arguments is None:
        _set_up_process()
    from tablegen.cli.session import Session  # Only now, since libraries read their settings once.

    session = Session()
    with warnings.catch_warnings(), _notes_printed():
        warnings.simplefilter("always", DubiousWarning)
        warnings.simplefilter("ignore", DeprecationWarning)  # A library's are not for the user.
        warnings.showwarning = _one_line_warnings()
        try:
            rest = _take_global_options(
                list(sys.argv[1:] if arguments is None else arguments), session
            )
            status = commands.main(
                rest or ["--help"], "tablegen", standalone_mode=False, obj=session
            )
            return status if isinstance(status, int) else 0
        except (click.Abort, KeyboardInterrupt):
            click.echo("Interrupted.", err=True)
            return INTERRUPTED
        except SystemExit as error:
            if _raised_by_click(error):  # It ends shell completion, and a closed pipe, in this way.
                raise
            failure = PluginError(f"A plugin stopped the program, with {error!r}")
            failure.__cause__ = error
            return _report(failure, session.debug)
        except Exception as error:
            return _report(error, session.debug)


def _raised_by_click(error: SystemExit) -> bool:
    *_, (frame, _) = traceback.walk_tb(error.__traceback__)
    return bool(frame.f_globals.get("__package__") == "click")


def _report(error: Exception, debug: bool) -> int:
    if debug:
        traceback.print_exception(error)
    if isinstance(error, MemoryError):
        error = InputError(
            "There is not enough memory for this. Take a longer step, a shorter span or one --part."
        )
    if isinstance(error, click.NoSuchOption):
        error = InputError(f"There is no option {error.option_name!r}. {_flag_hint(error)}")
    if isinstance(error, click.ClickException | InputError):
        message = error.format_message() if isinstance(error, click.ClickException) else str(error)
        click.echo(f"Error: {message}", err=True)
        return BAD_INPUT
    message = str(error) if isinstance(error, PluginError) else f"{type(error).__name__}: {error}"
    hint = "" if debug else " Run again with --debug for the traceback."
    click.echo(f"Error: {message.rstrip('.')}.{hint}", err=True)
    return FAILURE


def _flag_hint(error: click.NoSuchOption) -> str:
    """The flag that was probably meant: by its meaning, or by a very near spelling."""
    assert error.ctx is not None
    flags = [name for each in error.ctx.command.get_params(error.ctx) for name in each.opts]
    names = [flag.removeprefix("--") for flag in flags if flag.startswith("--")]
    typed = error.option_name.lstrip("-").lower().replace("_", "-")
    other = OTHER_NAMES.get(typed.replace("-", "_"), "").replace("_", "-")
    near = [name for name in names if name in (typed, other)]
    if not near:
        from tablegen.options.base import as_flag, instead_of

        if advice := instead_of(typed, names, as_flag):
            return advice
    near = near or [name for name in names if len(typed) > 2 and name.startswith(typed)]
    near = near or near_spellings(typed, names, _NEAR_SPELLING)
    if not near:
        return f"`{error.ctx.command_path} --help` shows the options."
    return f"Did you mean {' or '.join(repr(f'--{name}') for name in near[:3])}?"


@contextmanager
def _notes_printed() -> Iterator[None]:
    """Print what `inform` says on standard error, each note once."""
    seen = set()

    class Printer(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.getMessage() not in seen:
                seen.add(record.getMessage())
                click.echo(f"Note: {record.getMessage()}", err=True)

    logger, printer = logging.getLogger("tablegen"), Printer()
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addHandler(printer)
    try:
        yield
    finally:
        logger.removeHandler(printer)
        logger.setLevel(level)


def _take_global_options(arguments: list[str], session: "Session") -> list[str]:
    """`--plugin` and `--debug` may stand anywhere, since they decide what the rest can be."""
    rest = []
    while arguments:
        argument = arguments.pop(0)
        if argument == "--debug":
            session.debug = True
        elif argument.startswith("--plugin="):
            session.plugin_files.append(Path(argument.partition("=")[2]))
        elif argument == "--plugin":
            if not arguments:
                raise InputError("--plugin needs the name of a Python file.")
            session.plugin_files.append(Path(arguments.pop(0)))
        else:
            rest.append(argument)
    return rest


def _one_line_warnings() -> Any:
    seen = set()

    def show(message: Warning | str, *_: Any, **__: Any) -> None:
        if str(message) not in seen:
            seen.add(str(message))
            click.echo(f"Warning: {message}", err=True)

    return show


def _set_up_process() -> None:
    # Tables are millions of small objects with no cycles: collecting often only costs time.
    gc.set_threshold(500_000, 50, 100)
    atexit.register(gc.freeze)  # Nor is there any use in collecting at the very end.
    # Our matrices are small, so OpenBLAS's threads cost more to start than they ever save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pydantic would search every installed distribution for plugins of its own.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    if threading.current_thread() is threading.main_thread():
        parent = os.getpid()

        def stop(number: int, frame: object) -> None:
            if os.getpid() != parent:
                os._exit(INTERRUPTED)
            raise KeyboardInterrupt  # So that a half-written draft is removed.

        for name in ("SIGTERM", "SIGHUP", "SIGQUIT"):
            # Windows lacks the last two, and nohup asks that a hang-up be ignored.
            number = getattr(signal, name, None)
            if number is not None and signal.getsignal(number) is not signal.SIG_IGN:
                signal.signal(number, stop)
