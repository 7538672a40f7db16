"""Students who work the problems on sources of information."""

from collections.abc import Sequence
from itertools import product
from math import e, log, log2, log10, pi, prod
from random import Random

from benchmarks.students.calculator import Calculator, numbers, rows
from benchmarks.students.student import Given, Hand, Script, Student
from infoexam.notation import Notation


def information(given: Given, notation: Notation, hand: Hand) -> Script:
    calculator = Calculator(hand)
    each = [calculator.log2(hand.value(1 / p)) for p in numbers(given["probability"])]
    bits = calculator.total(each) if len(each) > 1 else each[0]
    decits, nats = hand.value(bits * hand.note(log10(2))), hand.value(bits * hand.note(log(2)))
    return {"bits": hand.typed(bits), "decits": hand.typed(decits), "nats": hand.typed(nats)}


def entropy(given: Given, notation: Notation, hand: Hand) -> Script:
    calculator, source = Calculator(hand), numbers(given["probabilities"])
    each = [calculator.log2(1 / p) for p in source]
    bits = calculator.total([hand.value(p * bits) for p, bits in zip(source, each, strict=True)])
    most = calculator.log2(len(source))
    return {"information": hand.typed(*each), "entropy": hand.typed(bits), "max_entropy": hand.typed(most)}


def as_if_uniform(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    return {"entropy": f"{log2(len(numbers(given['probabilities']))):.4f}"}


def information_rate(given: Given, notation: Notation, hand: Hand) -> Script:
    calculator, source = Calculator(hand), numbers(given["probabilities"])
    bits = calculator.entropy(source)
    if "durations" in given:
        times = numbers(given["durations"].removesuffix(" ms"))
        mean = calculator.total([hand.value(p * time) for p, time in zip(source, times, strict=True)])
        rate = hand.value(1000 / mean)
    else:
        rate = hand.value(_nyquist_rate(given)) if "bandwidth" in given else float(given["symbol_rate"])
    return {
        "terms": hand.typed(*calculator.terms.values()),
        "entropy": hand.typed(bits),
        "symbol_rate": hand.typed(rate),
        "information_rate": hand.typed(hand.value(rate * bits)),
    }


def _nyquist_rate(given: Given) -> float:
    return 2000 * float(given["bandwidth"].removesuffix(" kHz"))


def twice_the_bandwidth(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    return {"symbol_rate": f"{_nyquist_rate(given):.0f}"} if "bandwidth" in given else {}


def relative_entropy(given: Given, notation: Notation, hand: Hand) -> Script:
    p, q = numbers(given["probabilities"]), numbers(given["other"])
    script = {}
    for name, own, other in ("forward", p, q), ("backward", q, p):
        calculator = Calculator(hand)
        bits = calculator.weighted_logs((a, hand.value(a / b)) for a, b in zip(own, other, strict=True))
        script |= {f"{name}_terms": hand.typed(*calculator.latest_terms), name: hand.typed(bits)}
    return script


def half_the_distance(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Half the sum of the differences, which grows with either divergence and needs no logarithm."""
    pairs = zip(numbers(given["probabilities"]), numbers(given["other"]), strict=True)
    return dict.fromkeys(("forward", "backward"), f"{sum(abs(a - b) for a, b in pairs) / 2:.2f}")


def source_extension(given: Given, notation: Notation, hand: Hand) -> Script:
    calculator, source, order = Calculator(hand), numbers(given["probabilities"]), int(given["order"])
    adds_the_merges = hand.rng.random() < 0.25
    blocks = [hand.value(prod(block)) for block in product(source, repeat=order)]
    bits = calculator.entropy(source)
    extended = hand.value(order * bits)
    merges, lengths = _huffman(blocks, hand)
    if not adds_the_merges:
        terms = [hand.value(p * hand.count(length)) for p, length in zip(blocks, lengths, strict=True)]
    length = hand.value(calculator.total(merges if adds_the_merges else terms) / order)
    return {
        "extended_probabilities": hand.typed(*blocks),
        "entropy": hand.typed(bits),
        "extended_entropy": hand.typed(extended),
        "merges": hand.typed(*merges),
        "length_per_symbol": hand.typed(length),
        "efficiency": hand.typed(hand.value(bits / length)),
    }


def _huffman(probabilities: Sequence[float], hand: Hand) -> tuple[list[float], list[int]]:
    """The sum at each merge, and each word's length. Sorting the column is a step, and so is each sum."""
    column = [(p, {index}) for index, p in enumerate(probabilities)]
    merges, lengths = [], [0] * len(column)
    while len(column) > 1:
        column.sort(key=lambda entry: entry[0])
        if len(column) > 2:
            column = hand.step(column, _missorted)
        (one, first), (other, second), *column = column
        merges.append(hand.sum([one, other]))
        column.append((merges[-1], first | second))
        for index in first | second:
            lengths[index] += 1
    return merges, lengths


def _missorted(column: list[tuple[float, set[int]]], rng: Random) -> list[tuple[float, set[int]]]:
    return [column[0], column[2], column[1], *column[3:]]


def usual_efficiency(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    return {"efficiency": "98%"}


def markov_source(given: Given, notation: Notation, hand: Hand) -> Script:
    calculator, transitions = Calculator(hand), rows(given["transitions"])
    shares = _stationary(transitions, hand.rng.sample(range(len(transitions)), len(transitions)), hand)
    each = [calculator.entropy(row) for row in transitions]
    bits = calculator.total([hand.value(p * bits) for p, bits in zip(shares, each, strict=True)])
    return {
        "stationary": hand.typed(*shares),
        "state_entropies": hand.typed(*each),
        "entropy": hand.typed(bits),
    }


def _stationary(transitions: list[list[float]], order: list[int], hand: Hand) -> list[float]:
    """Eliminate the states in this order, put the ratios back, and scale them to sum to 1."""
    *eliminated, last = order
    equations = {j: {i: row[j] for i, row in enumerate(transitions) if row[j]} for j in eliminated}
    solved = {}
    for state in eliminated:
        terms = equations.pop(state)
        kept = hand.note(1 - terms.pop(state, 0))
        solved[state] = {other: hand.value(p / kept) for other, p in terms.items()}
        for equation in equations.values():
            if factor := equation.pop(state, 0):
                for other, p in solved[state].items():
                    equation[other] = hand.value(equation.get(other, 0) + factor * p)
    ratios = {last: 1.0}
    for state in reversed(eliminated):
        parts = [p * ratios[other] for other, p in solved[state].items()]
        ratios[state] = parts[0] if set(solved[state]) == {last} else hand.value(sum(parts))
    total = hand.sum(list(ratios.values()))
    return [hand.value(ratios[state] / total) for state in range(len(order))]


def column_means(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    columns = list(zip(*rows(given["transitions"]), strict=True))
    return {"stationary": ", ".join(f"{sum(column) / len(column):.4f}" for column in columns)}


def differential_entropy(given: Given, notation: Notation, hand: Hand) -> Script:
    calculator = Calculator(hand)
    if given["density"] == "uniform":
        bits = calculator.log2(float(given["width"]))
    elif given["density"] == "gaussian":
        constant = hand.note(2 * hand.note(pi) * hand.note(e))
        bits = hand.value(calculator.log2(hand.value(constant * float(given["variance"]))) / 2)
    elif calculator.converts_last:
        bits = hand.sum([calculator.log2(float(given["mean"])), hand.note(log2(e))])
    else:
        bits = calculator.log2(hand.value(hand.note(e) * float(given["mean"])))
    return {"entropy": hand.typed(bits)}


STUDENTS = {
    "information": Student(information),
    "entropy": Student(entropy, {"log2 M": as_if_uniform}),
    "information-rate": Student(
        information_rate, {"log2 M": as_if_uniform, "twice the bandwidth": twice_the_bandwidth}
    ),
    "relative-entropy": Student(relative_entropy, {"half the distance": half_the_distance}),
    "source-extension": Student(source_extension, {"log2 M": as_if_uniform, "98%": usual_efficiency}),
    "markov-source": Student(markov_source, {"means of the columns": column_means}),
    "differential-entropy": Student(differential_entropy),
}
