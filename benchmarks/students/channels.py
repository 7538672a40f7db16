"""Students who work the problems on discrete and Gaussian channels."""

from collections.abc import Sequence
from itertools import chain
from math import log, log2, log10

from benchmarks.students.calculator import Calculator, numbers, rows
from benchmarks.students.student import Given, Hand, Script, Student
from infoexam.notation import Notation

Matrix = list[list[float]]


def _joint(inputs: Sequence[float], matrix: Matrix, hand: Hand) -> Matrix:
    return [
        [hand.value(p * entry) if entry else 0 for entry in row]
        for p, row in zip(inputs, matrix, strict=True)
    ]


def _outputs(joint: Matrix, hand: Hand) -> list[float]:
    return [hand.sum(column) for column in zip(*joint, strict=True)]


def _equivocation_directly(joint: Matrix, outputs: Sequence[float], calculator: Calculator) -> float:
    pairs = [(p, y) for row in joint for p, y in zip(row, outputs, strict=True) if p]
    return calculator.weighted_logs((p, 1 / calculator.hand.value(p / y)) for p, y in pairs)


def _mean(weights: Sequence[float], values: Sequence[float], calculator: Calculator) -> float:
    pairs = zip(weights, values, strict=True)
    return calculator.total([calculator.hand.value(weight * value) for weight, value in pairs])


def discrete_channel(given: Given, notation: Notation, hand: Hand) -> Script:
    calculator = Calculator(hand)
    route = hand.rng.choice(("differences", "differences", "directly", "by rows"))
    if "joint" in given:
        joint, route = rows(given["joint"]), route.replace("by rows", "directly")
        inputs = [hand.sum(row) for row in joint]
    else:
        inputs = numbers(given["inputs"])
        joint = _joint(inputs, rows(given["matrix"]), hand)
    outputs = _outputs(joint, hand)
    sent, received = calculator.entropy(inputs), calculator.entropy(outputs)
    if route == "by rows":
        noise = _mean(inputs, [calculator.entropy(row) for row in rows(given["matrix"])], calculator)
        both = hand.sum([sent, noise])
    else:
        both = calculator.entropy(chain(*joint))
    if route == "directly":
        equivocation = _equivocation_directly(joint, outputs, calculator)
    else:
        equivocation = hand.sum([both, -received])
    shared = hand.sum([received, -noise] if route == "by rows" else [sent, -equivocation])
    return {
        "joint_matrix": "; ".join(hand.typed(*row) for row in joint),
        "outputs": hand.typed(*outputs),
        "input_entropy": hand.typed(sent),
        "output_entropy": hand.typed(received),
        "joint_entropy": hand.typed(both),
        "equivocation": hand.typed(equivocation),
        "mutual_information": hand.typed(shared),
    }


def as_if_uniform(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    matrix = rows(given.get("matrix") or given["joint"])
    inputs, outputs = len(matrix), len(matrix[0])
    return {
        "outputs": ", ".join([f"1/{outputs}"] * outputs),
        "input_entropy": f"{log2(inputs):.4f}",
        "output_entropy": f"{log2(outputs):.4f}",
    }


def channel_capacity(given: Given, notation: Notation, hand: Hand) -> Script:
    matrix = rows(given["matrix"])
    terms, most, shared = _capacity_and_information(
        matrix, numbers(given["inputs"]), _are_alike(matrix), hand
    )
    efficiency = hand.value(shared / most) if most else 0
    return {
        "terms": hand.typed(*terms),
        "capacity": hand.typed(most),
        "mutual_information": hand.typed(shared),
        "efficiency": hand.typed(efficiency),
        "redundancy": hand.typed(hand.sum([1, -efficiency])),
    }


def channel_cascade(given: Given, notation: Notation, hand: Hand) -> Script:
    first, second = rows(given["matrix"]), rows(given["second"])
    # Some students work every entry, and some copy one that is made of the same products as an earlier one.
    copies, worked = hand.rng.random() < 0.5, {}
    overall: Matrix = []
    for row in first:
        overall.append([])
        for column in zip(*second, strict=True):
            paths = tuple(sorted((a, b) for a, b in zip(row, column, strict=True) if a and b))
            if not copies or paths not in worked:
                worked[paths] = round(hand.sum([hand.value(a * b) for a, b in paths]), 12) if paths else 0
            overall[-1].append(worked[paths])
    are_alike = _are_alike(first) and _are_alike(second)
    terms, most, shared = _capacity_and_information(overall, numbers(given["inputs"]), are_alike, hand)
    return {
        "overall": "; ".join(hand.typed(*row) for row in overall),
        "terms": hand.typed(*terms),
        "capacity": hand.typed(most),
        "mutual_information": hand.typed(shared),
    }


def one_channel_copied(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """The noisier matrix as it stands."""
    return {"overall": min(given["matrix"], given["second"], key=lambda text: rows(text)[0][0])}


def _are_alike(matrix: Matrix) -> bool:
    return len({tuple(sorted(row)) for row in matrix}) == 1


def _capacity_and_information(
    matrix: Matrix, inputs: Sequence[float], are_alike: bool, hand: Hand
) -> tuple[list[float], float, float]:
    """The terms of the rows' entropies, the capacity and the mutual information."""
    calculator = Calculator(hand)
    route = hand.rng.choice(("by rows", "by rows", "by rows", "joint entropy", "equivocation"))
    noise = [calculator.entropy(row) for row in (matrix[:1] if are_alike else matrix)]
    terms = [term for p, term in calculator.terms.items() if p < 1]
    most = _capacity(matrix, noise, calculator)
    joint = _joint(inputs, matrix, hand)
    outputs = _outputs(joint, hand)
    if route == "equivocation":
        sums = [calculator.entropy(inputs), -_equivocation_directly(joint, outputs, calculator)]
    elif route == "joint entropy":
        sums = [calculator.entropy(inputs), calculator.entropy(outputs), -calculator.entropy(chain(*joint))]
    else:
        sums = [calculator.entropy(outputs), -(noise[0] if are_alike else _mean(inputs, noise, calculator))]
    return terms, most, hand.sum(sums)


def _capacity(matrix: Matrix, noise: Sequence[float], calculator: Calculator) -> float:
    hand = calculator.hand
    if len(matrix) < len(matrix[0]) and all(matrix[0]):
        return hand.sum([calculator.entropy(_outputs(_joint([0.5, 0.5], matrix, hand), hand)), -noise[0]])
    if len(matrix) < len(matrix[0]):
        return hand.sum([1, -matrix[0][1]])
    if len(noise) == 1:
        return hand.sum([calculator.log2(len(matrix)), -noise[0]])
    (a, b), (c, d) = matrix
    if not b and calculator.converts_last:
        return calculator.log2(hand.sum([1, hand.value(d * hand.value(c ** hand.value(c / d)))]))
    # Muroga's equations, by Cramer's rule.
    determinant = hand.value(a * d - b * c)
    first = hand.value(hand.value(b * noise[1] - d * noise[0]) / determinant)
    second = hand.value(hand.value(c * noise[0] - a * noise[1]) / determinant)
    return calculator.log2(hand.sum([hand.value(2**first), hand.value(2**second)]))


def largest_entry(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    return {"capacity": str(max(rows(given["matrix"])[0]))}


def shannon_hartley(given: Given, notation: Notation, hand: Hand) -> Script:
    calculator, answers = Calculator(hand), {}
    bandwidth, capacity = float(given.get("bandwidth", 0)), float(given.get("capacity", 0))
    if bandwidth and capacity:
        answers["snr"] = _snr_for(hand.value(capacity / bandwidth), hand)
        answers["snr_db"] = _decibels(answers["snr"], hand)
    else:
        if "snr_db" in given:
            answers["snr"] = hand.value(10 ** (float(given["snr_db"]) / 10))
        per_hertz = calculator.log2(hand.sum([1, answers.get("snr") or float(given["snr"])]))
        if bandwidth:
            capacity = answers["capacity"] = hand.value(bandwidth * per_hertz)
        else:
            answers["bandwidth"] = hand.value(capacity / per_hertz)
    if "new_bandwidth" in given:
        answers["new_snr"] = _snr_for(hand.value(capacity / float(given["new_bandwidth"])), hand)
    return {name: hand.typed(value) for name, value in answers.items()}


def _snr_for(per_hertz: float, hand: Hand) -> float:
    return hand.sum([hand.value(2**per_hertz), -1])


def _decibels(ratio: float, hand: Hand) -> float:
    return 10 * hand.value(log10(max(ratio, 1e-3)))


def a_third_of_the_decibels(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """The rule of thumb, with the ratio left to a guess."""
    if "snr_db" not in given or "bandwidth" not in given:
        return {}
    return {"capacity": f"{float(given['bandwidth']) * round(float(given['snr_db']) / 3):.0f}"}


def shannon_limit(given: Given, notation: Notation, hand: Hand) -> Script:
    efficiency = float(given["spectral_efficiency"])
    least = hand.value(_snr_for(efficiency, hand) / efficiency)
    answers = {"min_ebn0": least, "min_ebn0_db": _decibels(least, hand)}
    if "power" in given:
        ratio = hand.value(float(given["power"]) / float(given["noise_density"]))
        answers["capacity_limit"] = hand.value(ratio / hand.note(log(2)))
    if "bit_rate" in given:
        level = _decibels(hand.value(ratio / float(given["bit_rate"])), hand)
        answers["margin_db"] = hand.sum([level, -answers["min_ebn0_db"]])
    return {name: hand.typed(value) for name, value in answers.items()}


def the_limit_itself(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    return {"min_ebn0": "0.693", "min_ebn0_db": "-1.59"}


STUDENTS = {
    "discrete-channel": Student(discrete_channel, {"equally likely symbols": as_if_uniform}),
    "channel-capacity": Student(channel_capacity, {"the largest entry": largest_entry}),
    "channel-cascade": Student(channel_cascade, {"one channel copied": one_channel_copied}),
    "shannon-hartley": Student(shannon_hartley, {"a bit for each 3 dB": a_third_of_the_decibels}),
    "shannon-limit": Student(shannon_limit, {"the limit itself": the_limit_itself}),
}
