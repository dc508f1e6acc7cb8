"""The version of the program, and of the interface that plugins are written against."""

__version__ = "1.1.0"

API_VERSION = 2
