"""A user's list of stars, or a catalogue as its publisher exports it."""
