"""Students who work the problems on linear block codes."""

from collections.abc import Sequence
from itertools import combinations, count
from math import comb
from random import Random

from benchmarks.students import block_code_shortcuts as shortcuts
from benchmarks.students import error_control
from benchmarks.students.binary_matrices import (
    Rows,
    beside_identity,
    both_matrices,
    columns,
    encoded,
    error_patterns,
    flipped,
    misplaced,
    ones_in_checks,
    other_matrix,
    plus,
    product,
    reduced,
)
from benchmarks.students.student import Given, Hand, Script, Student
from infoexam.notation import Notation


def listed(entries: Sequence[object]) -> str:
    return ", ".join(map(str, entries))


def capability(distance: int, hand: Hand) -> Script:
    detects, corrects = hand.count(distance - 1), hand.count((distance - 1) // 2)
    return {"min_distance": str(distance), "detects": str(detects), "corrects": str(corrects)}


def code_book(generator: Rows, hand: Hand) -> Rows:
    """The codewords in the counting order of their messages. Each new sum is a step."""
    book = ["0" * len(generator[0])]
    for row in reversed(generator):
        book += [row, *(hand.bits(plus(row, word)) for word in book[1:])]
    return book


def hamming_distance(given: Given, notation: Notation, hand: Hand) -> Script:
    words = given["words"].split(",")
    weights = [hand.count(word.count("1")) for word in words]
    distances = [hand.count(plus(a, b).count("1")) for a, b in combinations(words, 2)]
    return {"weights": listed(weights), "distances": listed(distances)} | capability(min(distances), hand)


def block_code(given: Given, notation: Notation, hand: Hand) -> Script:
    generator, checks = both_matrices(given, notation, hand)
    codeword = encoded(given["message"], generator, hand)
    distance = hand.count(min(word.count("1") for word in code_book(generator, hand)[1:]))
    matrices = {"generator_matrix": listed(generator), "parity_check_matrix": listed(checks)}
    return matrices | {"codeword": codeword} | capability(distance, hand)


def systematic_form(given: Given, notation: Notation, hand: Hand) -> Script:
    generator = reduced(given["generator_matrix"].split(","), notation.message_first, hand)
    checks = other_matrix(generator, notation.message_first, hand)
    return {"generator_matrix": listed(generator), "parity_check_matrix": listed(checks)}


def _checks(given: Given, notation: Notation, hand: Hand) -> Rows:
    if "parity_check_matrix" in given:
        return given["parity_check_matrix"].split(",")
    return both_matrices(given, notation, hand)[1]


def syndrome_table(given: Given, notation: Notation, hand: Hand) -> Script:
    return {"syndromes": listed([hand.bits(column) for column in columns(_checks(given, notation, hand))])}


def _message_of(word: str, given: Given, notation: Notation) -> str:
    """By the message bits of the word, whatever its check bits are."""
    generator = both_matrices(given, notation, Hand(Random(0)))[0]
    k = len(generator)
    places = slice(k) if notation.message_first else slice(-k, None)
    messages = (f"{number:0{k}b}" for number in range(2**k))
    return next(message for message in messages if product(message, generator)[places] == word[places])


def syndrome_decoding(given: Given, notation: Notation, hand: Hand) -> Script:
    """A syndrome that matches no column leaves the word as it is, as in a table of single errors."""
    checks, received = _checks(given, notation, hand), given["received"]
    counts = ones_in_checks(received, checks, hand)
    syndrome, error = "".join(str(ones % 2) for ones in counts), "0" * len(received)
    if syndrome in columns(checks):
        error = flipped(error, misplaced(columns(checks).index(syndrome), len(error), hand))
    codeword = hand.bits(plus(received, error))
    message = hand.bits(_message_of(codeword, given, notation))
    working = {"check_sums": listed(counts), "syndrome": syndrome}
    return working | {"error": error, "codeword": codeword, "message": message}


def standard_array(given: Given, notation: Notation, hand: Hand) -> Script:
    """Each entry of the array is a step. Most slips there change no leader."""
    received = given["received"]
    book = code_book(both_matrices(given, notation, hand)[0], hand)
    n, array = len(received), [book]
    seen = set(book)
    for word in (word for weight in range(1, n) for word in error_patterns(n, weight)):
        if word not in seen and len(array) * len(book) < 2**n:
            array.append([word, *(hand.bits(plus(word, codeword)) for codeword in book[1:])])
            seen.update(array[-1])
    script = {"coset_leaders": listed([row[0] for row in array])}
    for row in array:
        if received in row:
            return script | {"codeword": hand.bits(book[row.index(received)])}
    return script


def repetition_code(given: Given, notation: Notation, hand: Hand) -> Script:
    n = int(given["n"])
    checks = other_matrix(["1" * n], notation.message_first, hand)
    script = {"generator_matrix": "1" * n, "parity_check_matrix": listed(checks)}
    for name, errors in ("syndromes", 1), ("double_error_syndromes", 2):
        script[name] = listed(
            [hand.bits(product(each, columns(checks))) for each in error_patterns(n, errors)]
        )
    votes = (str(int(2 * word.count("1") > n)) for word in given["received"].split(","))
    return script | {"message": "".join(map(hand.bits, votes))}


def hamming_design(given: Given, notation: Notation, hand: Hand) -> Script:
    """The student's own design takes its rows in counting order, unlike the key's."""
    k, first = int(given["k"]), notation.message_first
    checks = hand.count(next(r for r in count(2) if 2**r >= k + r + 1))
    words = [f"{number:0{checks}b}" for number in range(2**checks) if number.bit_count() > 1] or ["1"]
    generator = beside_identity([hand.bits(words[row % len(words)]) for row in range(k)], first)
    return {
        "n": str(k + checks),
        "generator_matrix": listed(generator),
        "parity_check_matrix": listed(other_matrix(generator, first, hand)),
        "codeword": encoded(given["message"], generator, hand),
    }


def _position_checks(n: int) -> Rows:
    return ["".join(str(place >> bit & 1) for place in range(1, n + 1)) for bit in range(n.bit_length())]


def _encode_by_position(message: str, hand: Hand) -> Script:
    word = shortcuts.with_gaps(message)
    counts = ones_in_checks(word, _position_checks(len(word)), hand)
    for power, ones in enumerate(counts):
        word = flipped(word, 2**power - 1) if ones % 2 else word
    return {"check_sums": listed(counts), "codeword": word}


def hamming_positional(given: Given, notation: Notation, hand: Hand) -> Script:
    if "message" in given:
        return _encode_by_position(given["message"], hand)
    word = given["received"]
    counts = ones_in_checks(word, _position_checks(len(word)), hand)
    syndrome = "".join(str(ones % 2) for ones in reversed(counts))
    if 1 <= int(syndrome, 2) <= len(word):
        word = flipped(word, misplaced(int(syndrome, 2) - 1, len(word), hand))
    message = hand.bits(shortcuts.without_checks(word))
    return {"check_sums": listed(counts), "syndrome": syndrome, "codeword": word, "message": message}


def hamming_bound(given: Given, notation: Notation, hand: Hand) -> Script:
    n, k, t = (int(given[name]) for name in "nkt")
    terms = [1, n, *(round(hand.value(comb(n, errors))) for errors in range(2, t + 1))]
    size = round(hand.sum(terms))
    syndromes = 2 ** hand.count(n - k)
    return {"sphere_size": str(size), "perfect": "yes" if size == syndromes else "no"}


STUDENTS = {
    "hamming-distance": Student(hamming_distance, shortcuts.HAMMING_DISTANCE),
    "block-code": Student(block_code, shortcuts.BLOCK_CODE),
    "systematic-form": Student(systematic_form, shortcuts.SYSTEMATIC_FORM),
    "syndrome-table": Student(syndrome_table, shortcuts.SYNDROME_TABLE),
    "syndrome-decoding": Student(syndrome_decoding, shortcuts.SYNDROME_DECODING),
    "standard-array": Student(standard_array, shortcuts.STANDARD_ARRAY),
    "repetition-code": Student(repetition_code, shortcuts.REPETITION_CODE),
    "hamming-design": Student(hamming_design),
    "hamming-positional": Student(hamming_positional, shortcuts.HAMMING_POSITIONAL),
    "hamming-bound": Student(hamming_bound, shortcuts.HAMMING_BOUND),
    **error_control.STUDENTS,
}
