"""Hooks, the registry of plugins, making a table, and writing a book."""
