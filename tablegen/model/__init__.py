"""The frozen description of a table, apart from any text or page."""
