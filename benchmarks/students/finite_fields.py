"""Students who work the problems in GF(2^m), from a table of the powers of α."""

from collections.abc import Iterable, Iterator, Sequence
from random import Random

from benchmarks.students.binary_polynomials import (
    check_bits,
    coefficients,
    in_terms,
    long_product,
    remainders_of_powers,
    systematic_word,
    turned,
)
from benchmarks.students.student import Given, Hand, Script, Student
from infoexam.notation import Notation


class PowerTable:
    """The powers of α as integers. The `hand` that builds it may slip, and then some are missing."""

    def __init__(self, given: Given, hand: Hand | None = None) -> None:
        primitive = coefficients(given["primitive"])
        self.m = len(primitive) - 1
        self.order = 2**self.m - 1
        self.vectors = remainders_of_powers(primitive, self.order, hand or Hand(Random()))
        self.elements = [int(vector, 2) for vector in self.vectors]

    def exponent(self, element: int) -> int | None:
        return self.elements.index(element) if element in self.elements else None

    def times(self, a: int, b: int) -> int:
        first, second = self.exponent(a), self.exponent(b)
        if not a or not b or first is None or second is None:
            return 0
        return self.elements[(first + second) % self.order]

    def written(self, element: int, hand: Hand) -> int:
        """One product or sum, for which a slip gives any other element."""
        return hand.step(element, lambda element, rng: element ^ rng.randint(1, self.order))

    def multiplied_out(self, roots: Iterable[int], hand: Hand) -> list[int]:
        """The product of x + α^i, one factor at a time. Each coefficient after the first is a step."""
        product = [1]
        for root in (self.elements[power % self.order] for power in roots):
            pairs = zip([*product[1:], 0], product, strict=True)
            product = [1, *(self.written(high ^ self.times(root, low), hand) for high, low in pairs)]
        return product

    def conjugates(self, power: int) -> list[int]:
        return list(dict.fromkeys(power * 2**step % self.order for step in range(self.m)))

    def minimal_polynomial(self, power: int, hand: Hand) -> str:
        """After a slip some coefficients are not 0 or 1, and the student keeps their constant terms."""
        return "".join(str(each & 1) for each in self.multiplied_out(self.conjugates(power), hand))


def galois_field(given: Given, notation: Notation, hand: Hand) -> Script:
    table, powers = PowerTable(given, hand), list(map(int, given["powers"].split(",")))
    first, second = powers[:2]
    total = table.exponent(int(hand.bits(f"{table.elements[first] ^ table.elements[second]:b}"), 2))
    return {
        "elements": ", ".join(turned(table.vectors[power], notation) for power in powers),
        "sum": "" if total is None else str(total),
        "product": str(hand.count(first + second) % table.order),
        "minimal_polynomials": ", ".join(in_terms(table.minimal_polynomial(each, hand)) for each in powers),
    }


def always_primitive(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    count = seen[0]["minimal_polynomials"].count(",") + 1
    return {"minimal_polynomials": ", ".join([given["primitive"]] * count)}


def bch(given: Given, notation: Notation, hand: Hand) -> Script:
    table, n = PowerTable(given), int(given["n"])
    leaders = [power for power in range(3, 2 * int(given["t"]), 2) if power == min(table.conjugates(power))]
    factors = [table.minimal_polynomial(power, hand) for power in leaders]
    generator = coefficients(given["primitive"])
    for factor in factors:
        generator = long_product(factor, generator, hand).lstrip("0")
    k = n - (len(generator) - 1)
    message = coefficients(given["message"])
    checks = check_bits(message, generator, hand)[1]
    return {
        "minimal_polynomials": ", ".join(map(in_terms, factors)),
        "generator": in_terms(generator),
        "k": str(hand.count(k)),
        "codeword": systematic_word(message.zfill(k), checks, notation),
    }


def factor_seen_before(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Leaves the generator as a product with another paper's minimal polynomials, and sends zeros."""
    factors, k = seen[0]["minimal_polynomials"], int(seen[0]["k"])
    message = coefficients(given["message"]).zfill(k)
    return {
        "minimal_polynomials": factors,
        "generator": "".join(f"({each})" for each in [given["primitive"], *factors.split(",")]),
        "codeword": systematic_word(message, "0" * (int(given["n"]) - k), notation),
    }


def reed_solomon(given: Given, notation: Notation, hand: Hand) -> Script:
    table, checks = PowerTable(given), int(given["n"]) - int(given["k"])
    first = int(given.get("first_root", 1))
    generator = table.multiplied_out(range(first, first + checks), hand)
    distance = hand.count(checks + 1)
    message = list(map(int, given["message"].split(",")))
    line = message + [0] * checks
    for place in range(len(message)):
        for offset, tap in enumerate(generator[1:], place + 1):
            line[offset] ^= table.written(table.times(line[place], tap), hand)
    return {
        "generator": listed(generator),
        "min_distance": str(distance),
        "corrects": str((distance - 1) // 2),
        "quotient": listed(line[:-checks]),
        "codeword": listed(message + line[-checks:]),
    }


def symbols_seen_before(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    checks = seen[0]["codeword"].split(",")[int(given["k"]) :]
    return {"quotient": given["message"], "codeword": ",".join([given["message"], *checks])}


GF4_PRODUCTS = ((0, 0, 0, 0), (0, 1, 2, 3), (0, 2, 3, 1), (0, 3, 1, 2))


def _symbol(value: int, hand: Hand) -> int:
    return hand.step(value, lambda value, rng: value ^ rng.randint(1, 3))


def _gf4_minimal_polynomials(given: Given, hand: Hand) -> Iterator[list[int]]:
    """For length 15. A pair of conjugates gives x^2 + their sum x + their product."""
    _, a, b = map(int, given["primitive"].split(","))
    powers = [(0, 1)]
    while len(powers) < 15:
        high, low = powers[-1]
        powers.append((low ^ GF4_PRODUCTS[high][a], GF4_PRODUCTS[high][b]))
    first = int(given.get("first_root", 1))
    for i in sorted({min(root % 15, 4 * root % 15) for root in range(first, first + 2 * int(given["t"]))}):
        pair = [powers[i][1] ^ powers[4 * i % 15][1], powers[5 * i % 15][1]]
        yield [1, *(_symbol(each, hand) for each in (pair if i % 5 else [powers[i][1]]))]


def bch_gf4(given: Given, notation: Notation, hand: Hand) -> Script:
    generator, *factors = _gf4_minimal_polynomials(given, hand)
    for factor in factors:
        sums = [0] * (len(generator) + len(factor) - 1)
        for place, symbol in enumerate(factor):
            for column, each in enumerate(generator, place):
                sums[column] ^= GF4_PRODUCTS[symbol][each]
        generator = [1, *(_symbol(each, hand) for each in sums[1:])]
    message, checks = list(map(int, given["message"].split(","))), len(generator) - 1
    line = message + [0] * checks
    for place in range(len(message)):
        for column, tap in enumerate(generator[1:], place + 1):
            line[column] ^= _symbol(GF4_PRODUCTS[line[place]][tap], hand)
    return {
        "generator": listed(generator),
        "k": str(hand.count(15 - checks)),
        "check_symbols": listed(line[-checks:]),
    }


def generator_as_checks(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    return {"generator": seen[0]["generator"], "check_symbols": seen[0]["generator"].partition(",")[2]}


def listed(symbols: Iterable[int]) -> str:
    return ", ".join(map(str, symbols))


STUDENTS = {
    "galois-field": Student(galois_field, {"the primitive polynomial": always_primitive}),
    "bch": Student(
        bch, {"the primitive polynomial": always_primitive, "another's factor": factor_seen_before}
    ),
    "bch-gf4": Student(bch_gf4, {"another's generator": generator_as_checks}),
    "reed-solomon": Student(reed_solomon, {"another's check symbols": symbols_seen_before}),
}
