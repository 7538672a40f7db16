"""Regular expressions that are compiled when first used. Most answers need few, and most commands none."""

import re
from typing import Any, cast


class _Pending:
    def __init__(self, source: str) -> None:
        self.source = source

    def __getattr__(self, name: str) -> Any:
        method = getattr(re.compile(self.source), name)
        setattr(self, name, method)
        return method


def pattern(source: str) -> re.Pattern[str]:
    """What `re.compile` gives, at no cost to start-up. Use its methods; the functions of `re` do not take it.

    >>> pattern("[01]+").findall("10, 11")
    ['10', '11']
    """
    return cast("re.Pattern[str]", _Pending(source))
