"""Answers: how each kind is read, compared and written out.

Start with `kind.py` and `shapes.py`. The kinds themselves are in `kinds/`. They are not named here, because
only templates may depend on a particular kind; the marker and the channels use what every kind has.
"""

from infoexam.answers.kind import (
    MAX_ANSWER_LENGTH,
    RIGHT,
    WRONG,
    Circumstances,
    Kind,
    Reading,
    Readings,
    Tolerance,
    Unreadable,
    Verdict,
)
from infoexam.answers.number_rule import Typed
from infoexam.answers.reading.quantity import numbers_in
from infoexam.answers.reading.typed_text import is_blank

__all__ = [
    "MAX_ANSWER_LENGTH",
    "RIGHT",
    "WRONG",
    "Circumstances",
    "Kind",
    "Reading",
    "Readings",
    "Tolerance",
    "Typed",
    "Unreadable",
    "Verdict",
    "is_blank",
    "numbers_in",
]
