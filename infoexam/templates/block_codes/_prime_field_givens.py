"""The data of a problem over a prime field: how it is typed, and how it is drawn."""

import re
from typing import Any

from infoexam.extension import (
    Draw,
    Given,
    InputError,
    Notation,
    Pick,
    Size,
    Values,
    one_of,
    quoted,
    split_entries,
)
from infoexam.solvers.gf2_matrix import Rows, identity, transpose
from infoexam.solvers.prime_field_code import (
    checks_of,
    inner_sums,
    reduced,
    single_errors,
    with_added,
)

MAX_LENGTH = 32
MAX_CHECKS = 8
PRIMES = ("3", "5", "7")


def _word(text: str, notation: Notation) -> str:
    word = "".join(split_entries(text))
    if not re.fullmatch(f"[0-9]{{1,{MAX_LENGTH}}}", word):
        raise InputError(f"must be 1 to {MAX_LENGTH} digits, not {quoted(text)}")
    return word


def _matrix(text: str, notation: Notation) -> Rows:
    breaks = "[;\n]" if re.search("[;\n]", text) else "," if "," in text else r"\s+"
    rows = tuple(_word(row, notation) for row in re.split(breaks, text) if row.strip() or not text)
    if len(set(map(len, rows))) != 1 or len(rows) >= len(rows[0]):
        raise InputError("must have rows of one length, and fewer rows than columns, such as 0111,1012")
    return rows


FIELD = Given("field", "the prime q, for symbols from 0 to q - 1", one_of(*PRIMES))
CHECKS = Given("parity_check_matrix", "the rows of H, such as 0111,1012", _matrix, optional=True)
GENERATOR = Given("generator_matrix", "the rows of a systematic G, in place of H", _matrix, optional=True)
RECEIVED = Given("received", "the received word", _word, optional=True)
SYNDROME = Given("syndrome", "its syndrome, in place of the word", _word, optional=True)
DATA: tuple[Given[Any], ...] = (CHECKS, GENERATOR, RECEIVED, SYNDROME)
PRIME = Pick("field", "the prime q", ("3", "5", "7"), PRIMES)
LENGTH = Size("n", "the length of a codeword", (9, 11, 11), 5, 15)
CHECK_SYMBOLS = 4


def given_checks(given: Values, q: int) -> Rows | None:
    """H, as it is given or as G gives it. Every digit of the data must be in the field."""
    for each in DATA:
        if (digit := max("".join(given.get(each) or "0"))) >= str(q):
            raise each.error(f"has the digit {digit}, but GF({q}) has only 0 to {q - 1}; is field right?")
    if GENERATOR not in given:
        return given.get(CHECKS)
    if CHECKS in given:
        raise CHECKS.error("cannot go with generator_matrix; give one of the two")
    checks = checks_of(given[GENERATOR], q)
    if checks is None:
        raise GENERATOR.error("must have an identity at one end; give parity_check_matrix for any other code")
    return checks


def draw_checks(draw: Draw, n: int, count: int, q: int) -> Rows | None:
    """H = [A | I], in which no column is a multiple of another, so that every single error is corrected."""
    if not 1 < count < n <= (q**count - 1) // (q - 1):
        return None
    columns = list(identity(count))
    while len(columns) < n:
        column = "".join(str(draw.dice.below(q)) for _ in range(count))
        if column.strip("0") and not single_errors(column, transpose(columns), q):
            columns.insert(0, column)
    return transpose(columns)


def draw_received(draw: Draw, checks: Rows, q: int) -> str | None:
    """A word that is one error from a codeword, made from a random word by changing a few symbols."""
    dice, n = draw.dice, len(checks[0])
    word = "".join(str(dice.below(q)) for _ in range(n))
    # Where H has an identity, each of its columns cancels one check.
    for unit, total in zip(identity(len(checks)), inner_sums(word, checks), strict=True):
        for error in single_errors(unit, checks, q)[:1]:
            word = with_added(word, error.place, -total * error.value, q)
    word = with_added(word, dice.below(n), dice.between(1, q - 1), q)
    syndrome = reduced(inner_sums(word, checks), q)
    # The columns of the identity are the same on every paper, so their syndromes would be worth guessing.
    is_fit = len(single_errors(syndrome, checks, q)) == 1 and len(syndrome.replace("0", "")) > 1
    return word if is_fit or not draw.fussy else None
