"""Errata and interpolation, in the figures that a table itself prints."""
