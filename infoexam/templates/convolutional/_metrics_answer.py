"""Path metrics as answers: those of one state step by step, or those of every state."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from infoexam.extension import Circumstances, Counts, Numbers, Reading, Readings, Unreadable


@dataclass(frozen=True)
class StepMetrics(Counts):
    """One metric for each step. Read off a trellis, they may start with the 0 from before the first."""

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        readings = super().read(text, circumstances)
        options = (replace(each, value=self._from_first_step(each.value)) for each in readings.options)
        return replace(readings, options=tuple(options))

    def _from_first_step(self, metrics: tuple[int, ...]) -> tuple[int, ...]:
        return metrics[1:] if len(metrics) - 1 == self.count and metrics[0] == 0 else metrics


@dataclass(frozen=True)
class StateMetrics(Counts):
    """One metric for each of the `states`. Labelled with their names, they may come in any order."""

    states: tuple[str, ...] = ()

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        pairs = [re.split("[=:]", piece.replace(" ", "").lower()) for piece in re.split("[,;\n]", text)]
        labelled = {pair[0]: pair[-1] for pair in pairs if len(pair) == 2}
        names = [state.replace(" ", "").lower() for state in self.states]
        if len(labelled) == len(pairs) and sorted(labelled) == sorted(names):
            text = ", ".join(labelled[name] for name in names)
        return super().read(text, circumstances)


@dataclass(frozen=True)
class SoftStepMetrics(Numbers):
    """The same for soft values, whose metrics are not whole."""

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[tuple[float, ...]]:
        with suppress(Unreadable):
            longer = Numbers(self.count + 1, signed=self.signed).read_bare(text, circumstances)
            first, *metrics = longer.options[0].value
            if first == 0 and len(metrics) == self.count:
                return Readings((Reading(tuple(metrics)),))
        return super().read_bare(text, circumstances)
