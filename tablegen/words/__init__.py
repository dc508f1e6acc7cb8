"""Words for the reader of a page, which can be put into another language."""

from tablegen.words.messages import Message, language, listed, local, run_together, say, say_count
from tablegen.words.names import body_name, compass_point, date_words, month_name, weekday_name

__all__ = [
    "Message",
    "body_name",
    "compass_point",
    "date_words",
    "language",
    "listed",
    "local",
    "month_name",
    "run_together",
    "say",
    "say_count",
    "weekday_name",
]
