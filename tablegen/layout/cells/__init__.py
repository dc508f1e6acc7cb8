"""The first stage of layout: a part as cells of text, before any paper is chosen."""
