"""The `tablegen` command: one small module for each subcommand."""

from tablegen.cli.main import main

__all__ = ["main"]
