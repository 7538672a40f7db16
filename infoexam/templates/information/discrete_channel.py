"""A discrete channel's output probabilities, entropies and mutual information."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from itertools import chain
from math import fsum, log
from typing import Any

from infoexam.extension import (
    NAMES,
    Draw,
    Follow,
    Mistake,
    Number,
    Numbers,
    Part,
    Values,
)
from infoexam.solvers.channel import channel_use, joint_matrix
from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Rows
from infoexam.templates._calculation_slips import VARIED, derived_by, worked_by
from infoexam.templates._quantities import draw_symbol_rate
from infoexam.templates._sources import wrong_base, wrong_base_throughout
from infoexam.templates.information._channel_steps import UseInSteps, row_entropies
from infoexam.templates.information._channel_template import (
    OUTPUT_NAMES,
    SYMBOL_RATE,
    Ends,
    rate_part,
)
from infoexam.templates.information._decision_parts import DECISION_PARTS, decision_parts, decisions_afresh
from infoexam.templates.information._probability_matrices import check_inputs
from infoexam.templates.information._second_method import channel_by_tally, entropy_by_natural_logs
from infoexam.templates.information._use_givens import (
    FORM,
    INPUT_SYMBOLS,
    INPUTS,
    JOINT,
    MATRIX,
    OUTPUT_SYMBOLS,
    check_joint_alone,
    draw_use,
)
from infoexam.templates.information._use_probabilities import AsksProbabilities

# The ways to the mutual information, with the sign of each entropy.
ROUTES = (
    {"input_entropy": 1, "equivocation": -1},
    {"output_entropy": 1, "noise_entropy": -1},
    {"input_entropy": 1, "output_entropy": 1, "joint_entropy": -1},
)
SUMS = ("input_entropy", "output_entropy", "joint_entropy")
ENTROPIES = (*SUMS, "equivocation", "noise_entropy")
# In bits. A student's difference of entropies that is no more than this has vanished.
VANISHED = 0.002


def _entropy_of(probabilities: Iterable[float]) -> float:
    """Of a student's own values, which need not sum to 1."""
    return -fsum(p * log(p, 2) for p in probabilities if p)


class DiscreteChannel(AsksProbabilities):
    """Gives a channel and its inputs, or their joint matrix, and asks for the outputs and the entropies."""

    id = "discrete-channel"
    title = "Entropies of a discrete channel"
    position = 70
    marks = 10
    givens = (MATRIX, INPUTS, JOINT, SYMBOL_RATE, NAMES, OUTPUT_NAMES)
    options = (INPUT_SYMBOLS, OUTPUT_SYMBOLS, FORM)
    part_names = (
        "inputs",
        "matrix",
        "draw_channel",
        "joint_matrix",
        "joint",
        "outputs",
        "posterior",
        *DECISION_PARTS,
        "row_entropies",
        *ENTROPIES,
        "mutual_information",
        "transmission_rate",
    )

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return JOINT in given or (MATRIX in given and INPUTS in given)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        drawn = {} if cls.is_complete(draw.fixed) else draw_use(draw)
        if drawn is not None and "transmission_rate" in draw.parts:
            drawn["symbol_rate"] = draw_symbol_rate(draw.dice)
        return drawn

    def solve(self, given: Values) -> None:
        self.from_joint = JOINT in given
        if self.from_joint:
            check_joint_alone(given)
            self.use = channel_use(given[JOINT])
            self.matrix = self.use.matrix
        else:
            self.matrix = given[MATRIX]
            check_inputs(INPUTS, given[INPUTS], self.matrix)
            self.use = channel_use(joint_matrix(given[INPUTS], self.matrix))
        self.ends, self.symbol_rate = Ends.of(self.use.joint, given), given.get(SYMBOL_RATE)
        self._steps = UseInSteps(self.use.inputs, self.use.joint, given.get(MATRIX), self.ends)

    def make_parts(self) -> Iterator[Part]:
        yield from self._probability_parts()
        yield from decision_parts(self.use, self.ends)
        yield from self._entropy_parts()

    def _row_entropy_part(self, rows: Rows) -> Part:
        bits = tuple(map(entropy, rows))
        kind = Numbers(len(bits), "bits/symbol", self.ends.inputs.names)
        part = Part("row_entropies", kind, bits, 2, usual=False, mistakes=lambda: wrong_base_throughout(bits))
        return worked_by(part, partial(row_entropies, rows, self.ends))

    def _entropy_parts(self) -> Iterator[Part]:
        use = self.use
        if self.matrix:
            yield self._row_entropy_part(self.matrix)
        from_inputs = Follow(("inputs",), _entropy_of) if self.from_joint else None
        yield self._measure("input_entropy", weight=1, follow=from_inputs)
        yield self._measure("output_entropy", weight=1, follow=Follow(("outputs",), _entropy_of))
        yield self._measure(
            "joint_entropy",
            weight=3,
            follow=self._from_own_joint(lambda joint: _entropy_of(chain(*joint))),
            own_mistakes=[Mistake("independent", use.input_entropy + use.output_entropy)],
        )
        yield self._measure(
            "equivocation",
            weight=1,
            follow=Follow(("joint_entropy", "output_entropy"), _difference),
            own_mistakes=[Mistake("other_conditional", use.noise_entropy, credit=0.25)],
        )
        yield self._measure(
            "noise_entropy",
            weight=1,
            usual=False,
            follow=Follow(("joint_entropy", "input_entropy"), _difference),
            own_mistakes=[Mistake("other_conditional", use.equivocation, credit=0.25)],
        )
        shared = self._measure(
            "mutual_information",
            weight=1,
            follow=Follow(ENTROPIES, self._information_from),
            own_mistakes=[
                Mistake("crossed_terms", use.input_entropy - use.noise_entropy, credit=0.25),
                Mistake("crossed_terms", use.output_entropy - use.equivocation, credit=0.25),
            ],
        )
        yield shared
        if self.symbol_rate:
            yield rate_part("transmission_rate", shared, self.symbol_rate, self._steps.mutual_information)

    def _measure(
        self,
        name: str,
        weight: float,
        usual: bool = True,
        follow: Follow | None = None,
        own_mistakes: Iterable[Mistake] = (),
    ) -> Part:
        """The part for the field of `ChannelUse` that has this name, with the mistakes that all share."""
        bits = getattr(self.use, name)

        def mistakes() -> Iterator[Mistake]:
            yield from own_mistakes
            yield from wrong_base(bits)
            yield Mistake("negative_sign", -bits, credit=0.5)
            if self.matrix and name in ("joint_entropy", "noise_entropy"):
                yield Mistake("unweighted_rows", fsum(map(entropy, self.matrix)))

        kind, calculation = Number("bits/symbol"), getattr(self._steps, name)
        methods = self._from_joint_matrix(calculation) if name == "joint_entropy" else ()
        part = Part(name, kind, bits, weight, usual, follow=follow, mistakes=mistakes, methods=methods)
        return worked_by(part, calculation) if name in SUMS else derived_by(part, calculation, VARIED)

    def _information_from(self, *entropies: float) -> float | None:
        """By the route that uses every one of these that is the student's own rather than the key's."""
        values = dict(zip(ENTROPIES, entropies, strict=True))
        own = {name for name, value in values.items() if value != getattr(self.use, name)}
        for route in ROUTES:
            if own <= route.keys():
                return _unless_vanished(fsum(sign * values[name] for name, sign in route.items()))
        return None

    def second_method(self) -> Mapping[str, Any]:
        """Tally the pairs of an input and an output, and take each conditional entropy as a difference."""
        given = self.parsed_givens()
        if JOINT in given:
            answers = channel_by_tally([1] * len(given[JOINT]), given[JOINT])
        else:
            answers = channel_by_tally(given[INPUTS], given[MATRIX])
            answers |= {
                "matrix": given[MATRIX],
                "row_entropies": tuple(map(entropy_by_natural_logs, given[MATRIX])),
            }
        answers |= decisions_afresh(answers["joint"], Ends.of(answers["joint"], given).inputs.names)
        rate = float(given.get(SYMBOL_RATE) or 0) * round(answers["mutual_information"], 13)
        return answers | {"joint_matrix": answers["joint"], "transmission_rate": rate}

    def effort(self) -> int:
        inputs, outputs = len(self.use.inputs), len(self.use.outputs)
        return 4 * inputs * outputs + 3 * (inputs + outputs)


def _difference(whole: float, part: float) -> float | None:
    return _unless_vanished(whole - part)


def _unless_vanished(bits: float) -> float | None:
    """A slip that makes an entropy vanish, or go negative, leaves nothing to follow."""
    return bits if bits > VANISHED else None
