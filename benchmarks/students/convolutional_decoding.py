"""Students who decode a convolutional code on the trellis or with a stack, and their shortcuts."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import log2
from random import Random
from typing import NamedTuple

from benchmarks.students.shift_register import ShiftRegister, cut, differences
from benchmarks.students.student import Given, Hand, Script, Shortcut
from infoexam.notation import Notation


class Way(NamedTuple):
    """A path from the start, as far as it has been followed."""

    metric: float
    inputs: str
    outputs: list[str]
    state: str


def _choose(ways: list[Way], hand: Hand) -> Way:
    """The way of least metric. A slip keeps the next."""
    ordered = sorted(ways, key=lambda way: way.metric)
    return hand.step(ordered[0], lambda *_: ordered[1]) if len(ways) > 1 else ways[0]


def viterbi(given: Given, notation: Notation, hand: Hand) -> Script:
    code = ShiftRegister(given)
    table, received = code.table(hand), cut(given["received"], code.n)
    kept, in_zero_state = [Way(0, "", [], code.cleared)], []
    for step, word in enumerate(received):
        arriving: dict[str, list[Way]] = {}
        for way in kept:
            for bits in code.inputs_at(step, len(received)):
                output, state = table[way.state, bits]
                total = hand.count(int(way.metric) + hand.count(differences(output, word)))
                longer = Way(total, way.inputs + bits, [*way.outputs, output], state)
                arriving.setdefault(state, []).append(longer)
        kept = [_choose(ways, hand) for ways in arriving.values()]
        in_zero_state += [way.metric for way in kept if way.state == code.cleared]
    survivor = _choose(kept, hand)
    return {
        "path_metrics": ", ".join(map(str, in_zero_state)),
        "codeword": hand.bits("".join(survivor.outputs)),
        "message": hand.bits(code.without_tail(survivor.inputs)),
        "metric": str(survivor.metric),
    }


def sequential(given: Given, notation: Notation, hand: Hand) -> Script:
    code, p = ShiftRegister(given), float(Fraction(given["crossover"]))
    bias = hand.note(code.k / code.n)
    agree, differ = (hand.sum([hand.value(log2(2 * chance)), -bias]) for chance in (1 - p, p))
    by_errors = [hand.sum([(code.n - wrong) * agree, wrong * differ]) for wrong in range(code.n + 1)]
    received = cut(given["received"], code.n)
    stack, top = [], Way(0, "", [], code.cleared)
    while (step := len(top.outputs)) < len(received):
        for bits in code.inputs_at(step, len(received)):
            output, state = code.shift(top.state, bits)
            output = hand.bits(output)
            total = hand.sum([top.metric, by_errors[differences(output, received[step])]])
            stack.append(Way(total, top.inputs + bits, [*top.outputs, output], hand.bits(state)))
        stack.sort(key=lambda way: -way.metric)
        top = stack.pop(hand.step(0, lambda *_: 1) if len(stack) > 1 else 0)
    return {
        "bit_metrics": hand.typed(agree, differ),
        "message": hand.bits(code.without_tail(top.inputs)),
        "metric": hand.typed(top.metric),
    }


def _script_for(message: str, given: Given) -> Script:
    """All that is read off one path. The stack decoder's metric is not, and is left to be guessed."""
    if "crossover" in given:
        return {"message": message}
    word = ShiftRegister(given).encode(message)
    return {"codeword": word, "message": message, "metric": str(differences(word, given["received"]))}


def _nearest_branch(break_tie: Callable[[list[str], Random], str]) -> Shortcut:
    def shortcut(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
        code, rng = ShiftRegister(given), Random(given["received"])
        received, state, inputs = cut(given["received"], code.n), code.cleared, ""
        for step, word in enumerate(received):
            choices = code.inputs_at(step, len(received))
            costs = {bits: differences(code.shift(state, bits)[0], word) for bits in choices}
            bits = break_tie([bits for bits in choices if costs[bits] == min(costs.values())], rng)
            state, inputs = code.shift(state, bits)[1], inputs + bits
        return _script_for(code.without_tail(inputs), given)

    return shortcut


def _read_off(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    code = ShiftRegister(given)
    first_bits = "".join(word[: code.k] for word in cut(given["received"], code.n))
    return {"codeword": given["received"], "message": code.without_tail(first_bits)}


def _another_message(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Another paper's message, with the codeword that it would have here."""
    script = _script_for(Random(given["received"]).choice(seen)["message"], given)
    return {part: text for part, text in script.items() if part != "metric"}


SHORTCUTS = {
    "nearest branch, 0 on a tie": _nearest_branch(lambda tied, rng: tied[0]),
    "nearest branch, a coin on a tie": _nearest_branch(lambda tied, rng: rng.choice(tied)),
    "read off the received word": _read_off,
    "another's message": _another_message,
}
