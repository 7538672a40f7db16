"""A list of states as an answer, in the names that a lecturer gave them."""

import re
from dataclasses import dataclass

from infoexam.extension import Circumstances, Counts, Reading, Readings, Unreadable, normalised, quoted


@dataclass(frozen=True)
class NamedStates(Counts):
    """A name may be any word, even a number, so it is matched as it is typed before it is tidied."""

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        entries = re.findall(r"[^\s,;]+", text)
        if entries and set(entries) <= set(self.names):
            return Readings((Reading(tuple(map(self.names.index, entries))),))
        return super().read(text, circumstances)

    def _entry(self, text: str) -> int:
        meant = [state for state, name in enumerate(self.names) if _tidied(name) == _tidied(text)]
        if len(meant) != 1:
            raise Unreadable(f"{quoted(text)} could not be read as a state.")
        return meant[0]


def _tidied(name: str) -> str:
    return normalised(name).replace("_", "")
