"""The derivation of the series for Jupiter's satellites. Run `python -m tools.galilean --help`."""
