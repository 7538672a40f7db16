"""A state's metrics, step by step, as an answer."""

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
class SoftStepMetrics(Numbers):
    """The same for soft values, whose metrics are not whole."""

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[tuple[float, ...]]:
        with suppress(Unreadable):
            longer = Numbers(self.count + 1, signed=self.signed).read_bare(text, circumstances)
            first, *metrics = longer.options[0].value
            if first == 0 and len(metrics) == self.count:
                return Readings((Reading(tuple(metrics)),))
        return super().read_bare(text, circumstances)
