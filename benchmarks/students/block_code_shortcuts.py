"""Ways to answer the problems on linear block codes with no real working."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TypeVar

from benchmarks.students.binary_matrices import (
    Rows,
    beside_identity,
    columns,
    error_patterns,
    flipped,
    free_block,
    other_matrix,
    unit,
)
from benchmarks.students.student import Given, Script
from infoexam.notation import Notation

T = TypeVar("T")
Seen = Sequence[Script]


def _commonest(values: Iterable[T]) -> T:
    return Counter(values).most_common(1)[0][0]


def _from_distance(distance: int) -> Script:
    return {"min_distance": str(distance), "detects": str(distance - 1), "corrects": str((distance - 1) // 2)}


def _least_weight(words: Iterable[str]) -> Script:
    return _from_distance(min(word.count("1") for word in words))


def commonest_distance(given: Given, notation: Notation, seen: Seen) -> Script:
    return _from_distance(int(_commonest(key["min_distance"] for key in seen)))


def lightest_word(given: Given, notation: Notation, seen: Seen) -> Script:
    return _least_weight(given["words"].split(","))


def _overwritten(given: Given, notation: Notation) -> Rows:
    first = notation.message_first
    return beside_identity(free_block(given["generator_matrix"].split(","), first), first)


def _needs_reducing(given: Given, notation: Notation) -> bool:
    return "generator_matrix" in given and given["generator_matrix"] != ",".join(
        _overwritten(given, notation)
    )


def identity_over_g(given: Given, notation: Notation, seen: Seen) -> Script:
    """It is a shortcut only where G is not systematic already."""
    if not _needs_reducing(given, notation):
        return {}
    generator = _overwritten(given, notation)
    checks = other_matrix(generator, notation.message_first)
    answers = {"generator_matrix": generator, "parity_check_matrix": checks, "syndromes": columns(checks)}
    return {name: ", ".join(rows) for name, rows in answers.items()}


def zero_check_bits(given: Given, notation: Notation, seen: Seen) -> Script:
    message = given["message"]
    zeros = "0" * (len(seen[0]["codeword"]) - len(message))
    codeword = message + zeros if notation.message_first else zeros + message
    return {"codeword": codeword} | commonest_distance(given, notation, seen)


def commonest_check_bits(given: Given, notation: Notation, seen: Seen) -> Script:
    message, first = given["message"], notation.message_first
    places = slice(len(message), None) if first else slice(-len(message))
    checks = _commonest(key["codeword"][places] for key in seen)
    codeword = message + checks if first else checks + message
    return {"codeword": codeword} | commonest_distance(given, notation, seen)


def lightest_row(given: Given, notation: Notation, seen: Seen) -> Script:
    return _least_weight(given["generator_matrix"].split(",")) if "generator_matrix" in given else {}


def _decoded(word: str, notation: Notation, seen: Seen) -> Script:
    k = len(seen[0]["message"])
    return {"codeword": word, "message": word[:k] if notation.message_first else word[-k:]}


def zero_syndrome(given: Given, notation: Notation, seen: Seen) -> Script:
    zeros = {name: "0" * len(seen[0][name]) for name in ("syndrome", "error")}
    return zeros | _decoded(given["received"], notation, seen)


def left_uncorrected(given: Given, notation: Notation, seen: Seen) -> Script:
    """Beside whichever syndrome is guessed."""
    return {"error": "0" * len(given["received"])} | _decoded(given["received"], notation, seen)


def commonest_place(given: Given, notation: Notation, seen: Seen) -> Script:
    """With its column of H copied for the syndrome, if H is given."""
    received, place = given["received"], _commonest(key["error"] for key in seen).index("1")
    script = {"error": unit(place, len(received))} | _decoded(flipped(received, place), notation, seen)
    if "parity_check_matrix" in given:
        script["syndrome"] = columns(given["parity_check_matrix"].split(","))[place]
    return script


def single_errors_only(given: Given, notation: Notation, seen: Seen) -> Script:
    n = len(given["received"])
    return {"coset_leaders": ", ".join(["0" * n, *error_patterns(n, 1)])}


def first_patterns(given: Given, notation: Notation, seen: Seen) -> Script:
    """The lightest words in order, with no look at the code, and the first bit flipped."""
    n, count = len(given["received"]), seen[0]["coset_leaders"].count(",") + 1
    words = [word for weight in range(4) for word in error_patterns(n, weight)]
    return {"coset_leaders": ", ".join(words[:count]), "codeword": flipped(given["received"], 0)}


def commonest_leaders(given: Given, notation: Notation, seen: Seen) -> Script:
    leaders = Counter(word for key in seen for word in key["coset_leaders"].split(", "))
    chosen = [word for word, _ in leaders.most_common(leaders.total() // len(seen))]
    return {"coset_leaders": ", ".join(chosen), "codeword": flipped(given["received"], 0)}


def first_row(given: Given, notation: Notation, seen: Seen) -> Script:
    return {"codeword": given["generator_matrix"].split(",")[0]} if "generator_matrix" in given else {}


def first_copies(given: Given, notation: Notation, seen: Seen) -> Script:
    return {"message": "".join(word[0] for word in given["received"].split(","))}


def with_gaps(message: str) -> str:
    """A message in Hamming's layout, with zeros for the check bits."""
    word = ""
    for bit in message:
        while (len(word) + 1).bit_count() == 1:
            word += "0"
        word += bit
    return word


def without_checks(word: str) -> str:
    return "".join(bit for position, bit in enumerate(word, 1) if position.bit_count() > 1)


def _flipping(given: Given, syndrome: str) -> Script:
    word = flipped(given["received"], int(syndrome, 2) - 1) if "1" in syndrome else given["received"]
    return {"syndrome": syndrome, "codeword": word, "message": without_checks(word)}


def no_check_fails(given: Given, notation: Notation, seen: Seen) -> Script:
    if "message" in given:
        return {"codeword": with_gaps(given["message"])}
    return _flipping(given, "0" * len(seen[0]["syndrome"]))


def commonest_position(given: Given, notation: Notation, seen: Seen) -> Script:
    return _flipping(given, _commonest(key["syndrome"] for key in seen)) if "received" in given else {}


def central_position(given: Given, notation: Notation, seen: Seen) -> Script:
    """The position that is one bit from the most syndromes seen, so as to pass for a slip."""
    if "message" in given:
        return {}
    positions = [int(key["syndrome"], 2) for key in seen]
    best = max(
        sorted(set(positions)), key=lambda own: sum((own ^ each).bit_count() < 2 for each in positions)
    )
    return _flipping(given, f"{best:0{len(seen[0]['syndrome'])}b}")


def sphere_fills_the_space(given: Given, notation: Notation, seen: Seen) -> Script:
    return {"sphere_size": str(2 ** (int(given["n"]) - int(given["k"]))), "perfect": "yes"}


def single_errors_sphere(given: Given, notation: Notation, seen: Seen) -> Script:
    return {"sphere_size": str(1 + int(given["n"])), "perfect": "no"}


HAMMING_DISTANCE = {"commonest distance": commonest_distance, "least weight": lightest_word}
SYSTEMATIC_FORM = SYNDROME_TABLE = {"identity over G": identity_over_g}
BLOCK_CODE = SYSTEMATIC_FORM | {
    "zero check bits": zero_check_bits,
    "commonest check bits": commonest_check_bits,
    "lightest row": lightest_row,
}
SYNDROME_DECODING = {
    "zero syndrome": zero_syndrome,
    "left uncorrected": left_uncorrected,
    "commonest place": commonest_place,
}
STANDARD_ARRAY = {
    "single errors only": single_errors_only,
    "first patterns": first_patterns,
    "commonest leaders": commonest_leaders,
    "first row of G": first_row,
}
REPETITION_CODE = {"first copies": first_copies}
HAMMING_POSITIONAL = {
    "no check fails": no_check_fails,
    "commonest position": commonest_position,
    "central position": central_position,
}
HAMMING_BOUND = {"2^(n-k)": sphere_fills_the_space, "1 + n": single_errors_sphere}
