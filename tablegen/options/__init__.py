"""The options that tables share, and the types of the values that people type."""
