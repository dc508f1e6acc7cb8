"""Plugins and their hooks, options, volumes, and the writing of files."""
