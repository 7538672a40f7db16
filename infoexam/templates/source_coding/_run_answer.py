"""The lengths of a sequence's runs, which students often write with the runs' symbols."""

import re
from dataclasses import dataclass

from infoexam.extension import Circumstances, Counts, Reading, Readings, Unreadable, normalised


@dataclass(frozen=True)
class RunLengths(Counts):
    """Whole numbers, each of which may have one of the symbols `of` before or after it: 3a, a3 or (a, 3)."""

    of: tuple[str, ...] = ()

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        paired = [Reading(lengths) for lengths in self._beside_symbols(text)]
        try:
            alone = super().read_bare(text, circumstances).options
        except Unreadable:
            if not paired:
                raise
            alone = ()
        if re.fullmatch("[1-9]{2,}", text):
            alone = (*alone, Reading(tuple(map(int, text))))
        # Digits that are not in pairs are likelier to be lengths than symbols.
        options = (*paired, *alone) if re.search(r"[(\[:x*].*[(\[:x*]", text) else (*alone, *paired)
        return Readings(options, benefit=True)

    def _beside_symbols(self, text: str) -> list[tuple[int, ...]]:
        """The lengths, if the text is pairs with the symbol always first, or always last."""
        names = sorted(filter(None, map(normalised, self.of)), key=len, reverse=True)
        symbol = "|".join(re.escape(name) + (r"(?!\d)" if name.isdecimal() else "") for name in names)
        between, count = r"[\s,:=x*^(-]{0,3}?", r"(\d{1,3})(?!\d)"
        text = re.sub(r"^[a-z ]{3,30}[=:]", "", text)
        found = []
        for pair in rf"(?:{symbol}){between}{count}", rf"{count}{between}(?:{symbol})":
            lengths = re.findall(pair, text)
            if lengths and not re.sub(pair, "", text).strip(" \n,;.|()[]{}<>"):
                found.append(tuple(map(int, lengths)))
        return found
