"""The file that a user brings, as typed columns."""
