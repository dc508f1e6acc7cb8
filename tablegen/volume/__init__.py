"""Volume files: reading one, planning its sections, and building the book."""
