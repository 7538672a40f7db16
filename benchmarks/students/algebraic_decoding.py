"""Students who decode BCH and Reed-Solomon words from a table of the powers of α."""

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import xor

from benchmarks.students.binary_polynomials import turned
from benchmarks.students.finite_fields import PowerTable, listed
from benchmarks.students.student import Given, Hand, Script, Student
from infoexam.notation import Notation


class Desk:
    """Arithmetic in the field, in which each product, quotient and sum is a step."""

    def __init__(self, given: Given, hand: Hand) -> None:
        self.table, self.hand = PowerTable(given), hand

    def power(self, exponent: int) -> int:
        return self.table.elements[exponent % self.table.order]

    def times(self, a: int, b: int) -> int:
        return self.table.written(self.table.times(a, b), self.hand)

    def over(self, a: int, b: int) -> int:
        return self.times(a, self.power(-self.table.elements.index(b)))

    def sum(self, terms: Iterable[int]) -> int:
        return self.table.written(reduce(xor, terms, 0), self.hand)

    def syndrome(self, word: Sequence[int], root: int) -> int:
        return self.sum(
            [self.times(each, self.power(root * at)) for at, each in enumerate(word[::-1]) if each]
        )

    def determinant(self, rows: Sequence[Sequence[int]]) -> int:
        if len(rows) == 1:
            return rows[0][0]
        minors = ([[*row[:at], *row[at + 1 :]] for row in rows[1:]] for at in range(len(rows)))
        return self.sum(list(map(self.times, rows[0], map(self.determinant, minors))))

    def solved(self, rows: Sequence[Sequence[int]], right: Sequence[int]) -> list[int] | None:
        """By Cramer's rule."""
        if not (divisor := self.determinant(rows)):
            return None
        unknowns = []
        for at in range(len(rows)):
            replaced = [[*row[:at], value, *row[at + 1 :]] for row, value in zip(rows, right, strict=True)]
            unknowns.append(self.over(self.determinant(replaced), divisor))
        return unknowns

    def places(self, sigmas: Sequence[int], n: int) -> list[int]:
        """A slip in trying another element seldom makes it a root, so each root that is found is a step."""
        found = []
        for place in range(n):
            terms = (self.table.times(each, self.power(-place * i)) for i, each in enumerate(sigmas, 1))
            if reduce(xor, terms, 0) == 1:
                found.append(self.hand.count(place) % n)
        return sorted(set(found))


def bch_decode(given: Given, notation: Notation, hand: Hand) -> Script:
    desk, n, t = Desk(given, hand), int(given["n"]), int(given["t"])
    word = list(map(int, turned(given["received"], notation)))
    found = {0: 1}
    for j in range(1, 2 * t + 1):
        found[j] = desk.syndrome(word, j) if j % 2 else desk.times(found[j // 2], found[j // 2])
    script = {"syndromes": listed(found[j] for j in range(1, 2 * t + 1))}
    odd = range(3, 2 * t, 2)
    rows = [[found.get(j - i, 0) for i in range(2, t + 1)] for j in odd]
    further = desk.solved(rows, [desk.sum([found[j], desk.times(found[j - 1], found[1])]) for j in odd])
    if further is None:
        return script
    sigmas = [found[1], *further]
    places = desk.places(sigmas, n)
    # A student whose locator has no roots stops there, and only half of them say why.
    script |= {
        "locator": listed([1, *sigmas]),
        "error_powers": listed(places) or hand.rng.choice(["none", ""]),
    }
    if places:
        script["codeword"] = hand.bits(_inverted(given["received"], places, notation))
    return script


def _inverted(word: str, powers: Sequence[int], notation: Notation) -> str:
    rising = turned(word, notation)[::-1]
    return turned("".join(str(int(bit) ^ (at in powers)) for at, bit in enumerate(rising))[::-1], notation)


def bits_seen_before(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Takes another paper's working, and corrects their own word with it."""
    powers = list(map(int, seen[0]["error_powers"].split(",")))
    return seen[0] | {"codeword": _inverted(given["received"], powers, notation)}


def highest_terms(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Takes the terms of highest power for the errors."""
    rising = turned(given["received"], notation)[::-1]
    powers = [at for at, bit in enumerate(rising) if bit == "1"][-int(given["t"]) :]
    return {"error_powers": listed(powers), "codeword": _inverted(given["received"], powers, notation)}


def reed_solomon_decode(given: Given, notation: Notation, hand: Hand) -> Script:
    desk, word = Desk(given, hand), list(map(int, given["received"].split(",")))
    first = int(given.get("first_root", 1))
    roots = range(first, first + len(word) - int(given["k"]))
    found = [desk.syndrome(word, root) for root in roots]
    script = {"syndromes": listed(found)}
    for errors in range(len(found) // 2, 0, -1):
        rows = [found[start : start + errors][::-1] for start in range(errors)]
        if sigmas := desk.solved(rows, found[errors : 2 * errors]):
            break
    else:
        return script
    places = desk.places(sigmas, len(word))
    script |= {"locator": listed([*sigmas[::-1], 1]), "error_powers": listed(places)}
    rows = [[desk.power(root * place) for place in places] for root in roots[: len(places)]]
    if places and (values := desk.solved(rows, found[: len(places)])):
        for place, value in zip(places, values, strict=True):
            word[-1 - place] = desk.sum([word[-1 - place], value])
        script |= {"error_values": listed(values), "codeword": listed(word)}
    return script


def symbols_corrected_as_before(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Takes another paper's working, and corrects their own word with it."""
    word = list(map(int, given["received"].split(",")))
    for place, value in zip(
        *(seen[0][name].split(",") for name in ("error_powers", "error_values")), strict=True
    ):
        word[-1 - int(place)] ^= int(value)
    return seen[0] | {"codeword": listed(word)}


def no_errors_found(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    return {"error_powers": "none", "codeword": given["received"]}


STUDENTS = {
    "bch-decode": Student(
        bch_decode,
        {
            "another's errors": bits_seen_before,
            "no roots": no_errors_found,
            "the highest terms": highest_terms,
        },
    ),
    "reed-solomon-decode": Student(
        reed_solomon_decode, {"another's errors": symbols_corrected_as_before, "no roots": no_errors_found}
    ),
}
