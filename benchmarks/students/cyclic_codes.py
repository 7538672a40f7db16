"""Students who work the problems on cyclic codes. Those in GF(2^m) are in `finite_fields`."""

from collections.abc import Iterable, Sequence
from itertools import combinations, count

from benchmarks.students import algebraic_decoding, finite_fields
from benchmarks.students.binary_polynomials import (
    added,
    check_bits,
    coefficients,
    in_terms,
    long_division,
    long_product,
    remainders_of_powers,
    systematic_word,
    turned,
)
from benchmarks.students.student import Given, Hand, Script, Student
from infoexam.notation import Notation

Seen = Sequence[Script]


def code_of(given: Given) -> tuple[str, int, int]:
    """The generator's bits, n and k."""
    divisor, n = coefficients(given["generator"]), int(given["n"])
    return divisor, n, n - len(divisor) + 1


def written_quotient(quotient: str, notation: Notation, hand: Hand) -> str:
    """One of the ways in which students write it. The choice leaves the hand's own dice as they are."""
    ways = [turned(quotient, notation), quotient, quotient.lstrip("0") or "0", in_terms(quotient)]
    return ways[(int(quotient, 2) + hand.steps) % len(ways)]


def with_one(place: int, length: int) -> str:
    return ("0" * place + "1").ljust(length, "0")


def crc(given: Given, notation: Notation, hand: Hand) -> Script:
    divisor, message = coefficients(given["generator"]), given["message"]
    quotient, remainder = check_bits(message, divisor, hand)
    script = {"quotient": written_quotient(quotient, notation, hand), "remainder": remainder}
    script["codeword"] = hand.bits(message + remainder)
    if "received" in given:
        script["receiver_quotient"], script["syndrome"] = long_division(given["received"], divisor, hand)
    return script


def crc_of_zeros(given: Given, notation: Notation, seen: Seen) -> Script:
    zeros = "0" * (len(coefficients(given["generator"])) - 1)
    return {"quotient": given["message"], "remainder": zeros, "codeword": given["message"] + zeros}


def crc_seen_before(given: Given, notation: Notation, seen: Seen) -> Script:
    return {"remainder": seen[0]["remainder"], "codeword": given["message"] + seen[0]["remainder"]}


def _encoded(given: Given, notation: Notation, hand: Hand) -> tuple[str, str]:
    """The quotient as it is written, and the systematic codeword."""
    message = turned(given["message"], notation)
    quotient, checks = check_bits(message, coefficients(given["generator"]), hand)
    return written_quotient(quotient, notation, hand), systematic_word(message, checks, notation)


def encode(given: Given, notation: Notation, hand: Hand) -> Script:
    quotient, systematic = _encoded(given, notation, hand)
    product = long_product(turned(given["message"], notation), coefficients(given["generator"]), hand)
    return {"quotient": quotient, "systematic": systematic, "nonsystematic": turned(product, notation)}


def _with_checks(given: Given, notation: Notation, checks: str) -> Script:
    word = systematic_word(turned(given["message"], notation), checks, notation)
    return {"quotient": given["message"], "systematic": word, "nonsystematic": word, "codeword": word}


def zero_checks(given: Given, notation: Notation, seen: Seen) -> Script:
    return _with_checks(given, notation, "0" * (len(coefficients(given["generator"])) - 1))


def generator_as_checks(given: Given, notation: Notation, seen: Seen) -> Script:
    return _with_checks(given, notation, coefficients(given["generator"])[1:])


def shortened(given: Given, notation: Notation, hand: Hand) -> Script:
    quotient, codeword = _encoded(given, notation, hand)
    divisor, n, _ = code_of(given)
    rows = remainders_of_powers(divisor, n - int(given["shorten_by"]), hand)
    sizes = (size for size in count(1) for some in combinations(rows, size) if "1" not in added(some))
    return {"quotient": quotient, "codeword": codeword, "min_distance": str(hand.count(next(sizes)))}


def encoder(given: Given, notation: Notation, hand: Hand) -> Script:
    taps, message = coefficients(given["generator"])[:0:-1], turned(given["message"], notation)
    register, rows = "0" * len(taps), []
    for bit in message:
        feedback = hand.bits(added([bit, register[-1]]))
        moved = "0" + register[:-1]
        register = hand.bits(added([moved, taps]) if feedback == "1" else moved)
        rows.append(register)
    codeword = hand.bits(systematic_word(message, register[::-1], notation))
    return {"registers": ", ".join(rows), "codeword": codeword}


def message_in_register(given: Given, notation: Notation, seen: Seen) -> Script:
    """Shifts the message through with no feedback."""
    stages, message = len(coefficients(given["generator"])) - 1, turned(given["message"], notation)
    rows = [message[: done + 1].zfill(stages)[::-1][:stages] for done in range(len(message))]
    return _with_checks(given, notation, rows[-1][::-1]) | {"registers": ", ".join(rows)}


def decode(given: Given, notation: Notation, hand: Hand) -> Script:
    divisor, n, _ = code_of(given)
    quotient, syndrome = long_division(turned(given["received"], notation), divisor, hand)
    script = {
        "quotient": written_quotient(quotient, notation, hand),
        "syndrome": turned(syndrome, notation),
    }
    powers = _powers_with(syndrome, remainders_of_powers(divisor, n, hand))
    if powers is None:
        return script
    places = [min(n - 1, hand.count(n - 1 - power)) for power in powers]
    error = turned(added(["0" * n, *(with_one(place, n) for place in places)]), notation)
    return script | _corrected(given, notation, error, hand.bits(added([given["received"], error])))


def _powers_with(syndrome: str, table: Sequence[str]) -> tuple[int, ...] | None:
    """The fewest errors, up to three, that have this syndrome."""
    for errors in range(4):
        for powers in combinations(range(len(table)), errors):
            if "1" not in added([syndrome, *(table[power] for power in powers)]):
                return powers
    return None


def _corrected(given: Given, notation: Notation, error: str, codeword: str) -> Script:
    k = code_of(given)[2]
    message = codeword[:k] if notation.message_first else codeword[-k:]
    return {"error": error, "codeword": codeword, "message": message}


def no_error(given: Given, notation: Notation, seen: Seen) -> Script:
    _, n, k = code_of(given)
    return {"syndrome": "0" * (n - k)} | _corrected(given, notation, "0" * n, given["received"])


def error_seen_before(given: Given, notation: Notation, seen: Seen) -> Script:
    """Takes another paper's syndrome and error, and corrects their own word with it."""
    error = seen[0]["error"]
    corrected = _corrected(given, notation, error, added([given["received"], error]))
    return {"syndrome": seen[0]["syndrome"]} | corrected


def error_in_last_bit(given: Given, notation: Notation, seen: Seen) -> Script:
    """Invents the syndrome 1, which is its own error."""
    _, n, k = code_of(given)
    error = turned("1".zfill(n), notation)
    corrected = _corrected(given, notation, error, added([given["received"], error]))
    return {"syndrome": turned("1".zfill(n - k), notation)} | corrected


def _parity_rows(given: Given, hand: Hand) -> list[str]:
    """The check bits of each message with a single 1, highest power first. Half divide for each afresh."""
    divisor, n, k = code_of(given)
    if hand.rng.random() < 0.5:
        return [check_bits(with_one(place, k), divisor, hand)[1] for place in range(k)]
    return remainders_of_powers(divisor, n, hand)[: n - k - 1 : -1]


def _systematic_rows(parity: Sequence[str], notation: Notation) -> list[str]:
    rows = [systematic_word(with_one(at, len(parity)), row, notation) for at, row in enumerate(parity)]
    return rows[::-1] if notation.ascending else rows


def _shifts(divisor: str, n: int, notation: Notation) -> list[str]:
    return [("0" * place + turned(divisor, notation)).ljust(n, "0") for place in range(n - len(divisor) + 1)]


def _all_sums(rows: Sequence[str], hand: Hand) -> str:
    words = ["0" * len(rows[0])]
    for number in range(1, 2 ** len(rows)):
        chosen = [row for row, bit in zip(rows, f"{number:0{len(rows)}b}", strict=True) if bit == "1"]
        words.append(hand.bits(added(chosen)) if len(chosen) > 1 else chosen[0])
    return ", ".join(words)


def codebook(given: Given, notation: Notation, hand: Hand) -> Script:
    divisor, n, _ = code_of(given)
    systematic = _all_sums(_systematic_rows(_parity_rows(given, hand), notation), hand)
    shifts = [hand.bits(row) for row in _shifts(divisor, n, notation)]
    return {"systematic": systematic, "nonsystematic": _all_sums(shifts, hand)}


def book_of_zero_checks(given: Given, notation: Notation, seen: Seen) -> Script:
    _, n, k = code_of(given)
    zeros = "0" * (n - k)
    words = (systematic_word(turned(f"{each:0{k}b}", notation), zeros, notation) for each in range(2**k))
    return {"systematic": ", ".join(words)}


def _check_rows(rows: Sequence[str], notation: Notation) -> Iterable[str]:
    k = len(rows)
    parity = [row[k:] if notation.message_first else row[:-k] for row in rows]
    for place, column in enumerate(map("".join, zip(*parity, strict=True))):
        unit = with_one(place, len(parity[0]))
        yield column + unit if notation.message_first else unit + column


def matrices(given: Given, notation: Notation, hand: Hand) -> Script:
    divisor, n, _ = code_of(given)
    rows = _systematic_rows(_parity_rows(given, hand), notation)
    return {
        "nonsystematic_matrix": ", ".join(map(hand.bits, _shifts(divisor, n, notation))),
        "generator_matrix": ", ".join(rows),
        "parity_check_matrix": ", ".join(map(hand.bits, _check_rows(rows, notation))),
        "parity_polynomial": in_terms(long_division("1" + "1".zfill(n), divisor, hand)[0]),
    }


def identity_over_shifts(given: Given, notation: Notation, seen: Seen) -> Script:
    divisor, n, k = code_of(given)
    rows = _systematic_rows([row[k:] for row in _shifts(divisor, n, Notation())], notation)
    checks = _check_rows(rows, notation)
    return {"generator_matrix": ", ".join(rows), "parity_check_matrix": ", ".join(checks)}


def bursts(given: Given, notation: Notation, hand: Hand) -> Script:
    pattern = given["pattern"]
    if given.get("end_around") == "yes":
        length = len(pattern) - hand.count(max(map(len, (pattern * 2).split("1"))))
    else:
        first, last = hand.count(pattern.index("1") + 1), hand.count(pattern.rindex("1") + 1)
        length = hand.count(last - first + 1)
    checks = hand.count(int(given["n"]) - int(given["k"]))
    return {"burst_length": str(length), "max_correctable_burst": str(hand.count(checks // 2))}


def errors_counted(given: Given, notation: Notation, seen: Seen) -> Script:
    return {"burst_length": str(given["pattern"].count("1"))}


ENCODING_SHORTCUTS = {"zero check bits": zero_checks, "the generator as check bits": generator_as_checks}
STUDENTS = {
    "cyclic-encode": Student(encode, ENCODING_SHORTCUTS),
    "cyclic-codebook": Student(codebook, {"zero check bits": book_of_zero_checks}),
    "cyclic-matrices": Student(matrices, {"an identity over the shifts": identity_over_shifts}),
    "cyclic-encoder": Student(encoder, ENCODING_SHORTCUTS | {"no feedback": message_in_register}),
    "cyclic-decode": Student(
        decode,
        {"no error": no_error, "another's error": error_seen_before, "the last bit": error_in_last_bit},
    ),
    "shortened-cyclic": Student(shortened, ENCODING_SHORTCUTS),
    "crc": Student(crc, {"zero check bits": crc_of_zeros, "another's remainder": crc_seen_before}),
    "burst-errors": Student(bursts, {"counting the errors": errors_counted}),
    **finite_fields.STUDENTS,
    **algebraic_decoding.STUDENTS,
}
