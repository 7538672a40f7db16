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
    calculator, matrix, inputs = Calculator(hand), rows(given["matrix"]), numbers(given["inputs"])
    route = hand.rng.choice(("by rows", "by rows", "by rows", "joint entropy", "equivocation"))
    are_alike = len({tuple(sorted(row)) for row in matrix}) == 1
    noise = [calculator.entropy(row) for row in (matrix[:1] if are_alike else matrix)]
    terms = [calculator.terms[p] for p in dict.fromkeys(chain(*matrix)) if 0 < p < 1]
    most = _capacity(matrix, noise, calculator)
    joint = _joint(inputs, matrix, hand)
    outputs = _outputs(joint, hand)
    if route == "equivocation":
        sums = [calculator.entropy(inputs), -_equivocation_directly(joint, outputs, calculator)]
    elif route == "joint entropy":
        sums = [calculator.entropy(inputs), calculator.entropy(outputs), -calculator.entropy(chain(*joint))]
    else:
        sums = [calculator.entropy(outputs), -(noise[0] if are_alike else _mean(inputs, noise, calculator))]
    shared = hand.sum(sums)
    efficiency = hand.value(shared / most) if most else 0
    return {
        "terms": hand.typed(*terms),
        "capacity": hand.typed(most),
        "mutual_information": hand.typed(shared),
        "efficiency": hand.typed(efficiency),
        "redundancy": hand.typed(hand.sum([1, -efficiency])),
    }


def _capacity(matrix: Matrix, noise: Sequence[float], calculator: Calculator) -> float:
    hand = calculator.hand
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
    "shannon-hartley": Student(shannon_hartley, {"a bit for each 3 dB": a_third_of_the_decibels}),
    "shannon-limit": Student(shannon_limit, {"the limit itself": the_limit_itself}),
}
