"""Students who work parity checks, error probabilities, code design and decoding over a prime field."""

from collections.abc import Sequence
from math import comb, floor, log10
from random import Random

from benchmarks.students.binary_matrices import columns, flipped, misplaced, plus
from benchmarks.students.student import Given, Hand, Script, Student
from infoexam.notation import Notation

Seen = Sequence[Script]


def _parities(lines: Sequence[str], hand: Hand) -> str:
    return "".join(str(hand.count(line.count("1")) % 2) for line in lines)


def parity_check(given: Given, notation: Notation, hand: Hand) -> Script:
    if "words" in given:
        words = given["words"].split(",")
        return {"parity_bits": _parities(words, hand), "column_bits": _parities(columns(words), hand)}
    block = given["received"].split(",")
    rows, across = _parities(block[:-1], hand), _parities(columns(block), hand)
    data = [row[:-1] for row in block[:-1]]
    if rows.count("1") == across[:-1].count("1") == 1:
        data[rows.index("1")] = flipped(data[rows.index("1")], across.index("1"))
    return {"row_checks": rows, "column_checks": across, "corrected": ", ".join(data)}


def last_bits(given: Given, notation: Notation, seen: Seen) -> Script:
    """The last bit of each row and of each column, in place of its parity."""
    words = given["words"].split(",")
    return {"parity_bits": columns(words)[-1], "column_bits": words[-1]}


def _weights(given: Given) -> dict[int, int]:
    pairs = (pair.removeprefix("A").split("=") for pair in given["weights"].split(","))
    return {int(weight): int(count) for weight, count in pairs}


def error_probability(given: Given, notation: Notation, hand: Hand) -> Script:
    """Tiny terms are written with a power of ten, as on a calculator, so rounding keeps their figures."""
    n, t, p = int(given["n"]), int(given["t"]), float(given["crossover"])
    terms = [hand.value(comb(n, errors) * p**errors * (1 - p) ** (n - errors)) for errors in range(t + 1)]
    word_error = hand.note(1 - hand.sum(terms))
    unseen = [count * p**weight * (1 - p) ** (n - weight) for weight, count in _weights(given).items()]
    power = floor(log10(max(unseen)))
    undetected = hand.sum([hand.value(term / 10**power) for term in unseen])
    return {
        "terms": hand.typed(*terms),
        "word_error": hand.typed(word_error),
        "undetected": f"{hand.typed(undetected)}e{power}",
    }


def mean_errors(given: Given, notation: Notation, seen: Seen) -> Script:
    """A power of the mean number of errors, and of the crossover, with no binomial term."""
    n, t, p = int(given["n"]), int(given["t"]), float(given["crossover"])
    return {
        "word_error": f"{min(0.5, (n * p) ** (t + 1) / 10):.2g}",
        "undetected": f"{p ** min(_weights(given)):.3g}",
    }


def code_design(given: Given, notation: Notation, hand: Hand) -> Script:
    """Tries words from the top down, and in another order on reaching a dead end. A slip miscopies one."""
    n, size, least = int(given["n"]), int(given["size"]), int(given["min_distance"])
    include, order, rng = given["include"].split(","), list(reversed(range(2**n))), Random(0)
    while True:
        words = list(include)
        for word in (f"{number:0{n}b}" for number in order):
            if len(words) < size and all(plus(word, other).count("1") >= least for other in words):
                words.append(word)
        if len(words) == size:
            return {"words": ", ".join(map(hand.bits, words))}
        rng.shuffle(order)


def another_code(given: Given, notation: Notation, seen: Seen) -> Script:
    """This paper's given words, and the rest from another paper's key."""
    include = given["include"].split(",")
    return {"words": ", ".join([*include, *seen[0]["words"].split(", ")[len(include) :]])}


def blind_words(given: Given, notation: Notation, seen: Seen) -> Script:
    """The given words, their opposites, and then any."""
    include, n, rng = given["include"].split(","), int(given["n"]), Random(given["include"])
    words = [*include, *(plus(word, "1" * n) for word in include)]
    words += [f"{rng.getrandbits(n):0{n}b}" for _ in range(int(given["size"]) - len(words))]
    return {"words": ", ".join(words)}


def nonbinary_decoding(given: Given, notation: Notation, hand: Hand) -> Script:
    """A syndrome that is a multiple of no column leaves the student with nothing to correct."""
    q, rows = int(given["field"]), given["parity_check_matrix"].split(",")
    word = list(map(int, given["received"]))
    sums = [
        hand.count(sum(int(entry) * symbol for entry, symbol in zip(row, word, strict=True))) for row in rows
    ]
    syndrome = [total % q for total in sums]
    script = {"check_sums": ", ".join(map(str, sums)), "syndrome": "".join(map(str, syndrome))}
    for place, column in enumerate(columns(rows)):
        for value in range(1, q):
            if [int(entry) * value % q for entry in column] == syndrome:
                wrong = misplaced(place, len(word), hand)
                word[wrong] = hand.count((word[wrong] - value) % q) % q
                return script | {"error_position": str(wrong + 1), "codeword": "".join(map(str, word))}
    return script | {"error_position": "0", "codeword": given["received"]}


def any_column(given: Given, notation: Notation, seen: Seen) -> Script:
    """The first column of H as the syndrome, and the correction that goes with it."""
    q, word = int(given["field"]), given["received"]
    syndrome = columns(given["parity_check_matrix"].split(","))[0]
    return {"syndrome": syndrome, "error_position": "1", "codeword": f"{(int(word[0]) - 1) % q}{word[1:]}"}


def nothing_corrected(given: Given, notation: Notation, seen: Seen) -> Script:
    return {"error_position": "0", "codeword": given["received"]}


STUDENTS = {
    "parity-check": Student(parity_check, {"the last bits": last_bits}),
    "error-probability": Student(error_probability, {"powers of the mean": mean_errors}),
    "code-design": Student(code_design, {"another paper's code": another_code, "blind words": blind_words}),
    "nonbinary-decoding": Student(
        nonbinary_decoding, {"the first column": any_column, "nothing corrected": nothing_corrected}
    ),
}
