"""The differential entropy of a uniform, exponential or Gaussian random variable."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import e, log, log2, pi, sqrt
from operator import mul
from typing import Any

from infoexam.extension import (
    Draw,
    Given,
    Mistake,
    Notation,
    Number,
    Part,
    Pick,
    Template,
    Values,
    as_typed,
    number,
    one_of,
)
from infoexam.solvers.differential_entropy import closed_forms
from infoexam.templates._calculation import RESULT, Pen, Step, log2_in_steps
from infoexam.templates._calculation_slips import VARIED, worked_by
from infoexam.templates._quantities import FOR_WORDING
from infoexam.templates._sources import wrong_base
from infoexam.templates.information._entropy_working import through
from infoexam.templates.information._second_method import integrated

SMALLEST, LARGEST = 1e-12, 1e12
DENSITIES = ("uniform", "exponential", "gaussian")
# Each entropy is a multiple of the logarithm of a multiple of the density's parameter.
FORMULAS = {"uniform": (1, 1.0), "exponential": (1, e), "gaussian": (0.5, 2 * pi * e)}
ROOT, ARGUMENT, NATURAL_LOGARITHM = Step("root"), Step("argument"), Step("natural_logarithm")


def _density(text: str, notation: Notation) -> str:
    return "gaussian" if text.lower() == "normal" else one_of(*DENSITIES)(text, notation)


DENSITY = Given("density", "uniform, exponential or gaussian", _density)
WIDTH = Given("width", "of a uniform density", number(SMALLEST, LARGEST), optional=True)
MEAN = Given("mean", "of an exponential density, or of a Gaussian", number(-LARGEST, LARGEST), optional=True)
VARIANCE = Given("variance", "of a Gaussian, or of either other", number(SMALLEST, LARGEST), optional=True)
PARAMETERS = {"uniform": WIDTH, "exponential": MEAN, "gaussian": VARIANCE}
SHAPE = Pick("density", "the density", DENSITIES, DENSITIES)


class DifferentialEntropy(Template):
    """Gives a density with one parameter, or with its variance, and asks for its differential entropy."""

    id = "differential-entropy"
    title = "Differential entropy"
    position = 60
    givens = (DENSITY, WIDTH, MEAN, VARIANCE)
    options = (SHAPE,)
    part_names = ("entropy",)
    quantities = FOR_WORDING

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return DENSITY in given and (PARAMETERS[given[DENSITY]] in given or VARIANCE in given)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        fixed = draw.fixed
        density = fixed.get(DENSITY) or draw.pick(SHAPE)
        if DENSITY not in fixed and not draw.is_set(SHAPE):
            if WIDTH in fixed:
                density = "uniform"
            elif VARIANCE in fixed or (MEAN in fixed and fixed[MEAN] <= 0):
                density = "gaussian"
            elif MEAN in fixed:
                density = "exponential"
        if VARIANCE in fixed:
            return {"density": density}
        # Two figures over three decades spread the logarithms, so that neighbours' answers differ.
        value = draw.dice.between(11, 99) * Fraction(10) ** draw.dice.between(-1, 1)
        if value <= 2 or log2(value).is_integer():
            return None
        return {"density": density, PARAMETERS[density].name: as_typed(value)}

    def solve(self, given: Values) -> None:
        self.density = given[DENSITY]
        own = PARAMETERS[self.density]
        stray = MEAN if own is WIDTH else WIDTH
        if stray in given:
            raise stray.error(f"is not a parameter of the {self.density} density; give its {own.name}")
        self.mean, self.variance = given.get(MEAN), given.get(VARIANCE)
        self.from_variance = own is not VARIANCE and VARIANCE in given
        if self.from_variance and own in given:
            raise VARIANCE.error(f"is already fixed by the {own.name}; remove one of them")
        if not self.from_variance and float(given[own]) < SMALLEST:
            raise own.error(f"must be from {SMALLEST:g} to {LARGEST:g} for the {self.density} density")
        forms = closed_forms(self.density)
        # A width or a mean is a scale, so the variance goes with its square.
        self.parameter = sqrt(given[VARIANCE] / forms.variance(1)) if self.from_variance else given[own]
        self.entropy = round(forms.bits(float(self.parameter)), 12) + 0.0  # adding 0.0 turns −0.0 into 0.0

    def make_parts(self) -> Iterator[Part]:
        part = Part("entropy", Number("bits", signed=True), self.entropy, mistakes=self._mistakes)
        yield worked_by(part, self._by_common_logarithm, self._by_natural_logarithm, spread=VARIED)

    def _argument_in_steps(self, pen: Pen) -> float:
        parameter = pen(float(self.parameter), ROOT) if self.from_variance else float(self.parameter)
        return pen(FORMULAS[self.density][1] * parameter, ARGUMENT)

    def _by_common_logarithm(self, pen: Pen) -> float:
        return pen(FORMULAS[self.density][0] * log2_in_steps(self._argument_in_steps(pen), pen), RESULT)

    def _by_natural_logarithm(self, pen: Pen) -> float:
        argument = self._argument_in_steps(pen)
        return pen(
            FORMULAS[self.density][0] * pen(log(argument), NATURAL_LOGARITHM, argument) / log(2), RESULT
        )

    def _mistakes(self) -> Iterator[Mistake]:
        yield from wrong_base(self.entropy)
        yield Mistake("negative_sign", -self.entropy, credit=0.5)
        value = float(self.parameter)
        if self.density == "exponential":
            yield Mistake("rate_for_mean", log2(e / value), credit=0.25)
            yield Mistake("no_e", log2(value), credit=0.25)
            yield Mistake("mixed_bases", 1 + log2(value), credit=0.5)
        if self.density == "gaussian":
            yield Mistake("variance_squared", self.entropy + log2(value) / 2, credit=0.5)
            yield Mistake("no_half", 2 * self.entropy, credit=0.5)
            yield Mistake("no_e", self.entropy - log2(e) / 2, credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        """Integrate the density numerically at a scale of 1, and stretch it: h(aX) = h(X) + log2 a."""
        given = self.parsed_givens()
        bits, variance = integrated(given[DENSITY])
        scale = sqrt(given[VARIANCE] / variance) if VARIANCE in given else given.get(WIDTH) or given[MEAN]
        return {"entropy": bits + log2(scale)}

    def effort(self) -> int:
        steps = {"uniform": 2, "exponential": 4, "gaussian": 6}[self.density]
        return steps + 1 if self.from_variance else steps

    @property
    def argument(self) -> float:
        """The number whose logarithm the formula takes."""
        return float(2 ** (self.entropy * (2 if self.density == "gaussian" else 1)))

    def substitution(self) -> list[str]:
        """The formula's constant, its parameter and their product, with the digits to repeat the working."""
        multiple, constant = FORMULAS[self.density]
        return through([constant, self.parameter], mul, lambda argument: multiple * log2(argument))
