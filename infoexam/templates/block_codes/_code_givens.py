"""The ways in which a linear code can be given: by G, H or P, by its equations, or by its words."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations_with_replacement
from typing import Any

from infoexam.extension import Given, InputError, Notation, Values, bit_words
from infoexam.solvers.gf2_matrix import Rows, add, combination, independent, ones, rank
from infoexam.solvers.linear_code import LinearCode
from infoexam.templates.block_codes._equations import Equations, read_equations

MAX_BLOCK_LENGTH = 32
MAX_WORDS = 64


def listed(numbers: Sequence[int]) -> str:
    """Places as a reader counts them.

    >>> listed([0, 2, 3])
    '1, 3 and 4'
    """
    *most, last = (str(number + 1) for number in numbers)
    return f"{', '.join(most)} and {last}" if most else last


def _code_matrix(text: str, notation: Notation) -> Rows:
    rows = bit_words(MAX_BLOCK_LENGTH, MAX_BLOCK_LENGTH)(text, notation)
    if len(rows) >= len(rows[0]):
        advice = "; is it transposed?" if len(rows) > len(rows[0]) else ""
        raise InputError(f"must have fewer rows than columns, not {len(rows)} by {len(rows[0])}{advice}")
    if fault := _spare_row(rows, "row"):
        raise InputError(f"lacks full rank: {fault}; correct or remove that row")
    return rows


def _spare_row(rows: Rows, noun: str) -> str:
    """Says which row is a sum of earlier ones, if any is."""
    spare = set(range(len(rows))) - set(independent(rows))
    if not spare:
        return ""
    row = min(spare)
    terms = ones(combination(rows[row], rows[:row]) or "")
    if not terms:
        return f"{noun} {row + 1} is all zeros"
    verb = f"repeats {noun}" if len(terms) == 1 else f"is the sum of {noun}s"
    return f"{noun} {row + 1} {verb} {listed(terms)}"


def _code_equations(text: str, notation: Notation) -> Equations:
    equations = read_equations(text, notation)
    rows, length = equations.rows, len(equations.word)
    if length > MAX_BLOCK_LENGTH:
        raise InputError(f"must be for words of at most {MAX_BLOCK_LENGTH} bits, not {length}")
    if len(rows) >= length:
        lack = "check bit; add an equation" if equations.message else "message bit; remove an equation"
        raise InputError(f"leave the code no {lack}")
    if equations.message and rank(rows) < len(rows):
        raise InputError("give two messages the same codeword; is a bit missing from a sum or from the word?")
    if fault := _spare_row(rows, "equation"):
        raise InputError(f"are not independent: {fault}; correct or remove it")
    return equations


def _parity_matrix(text: str, notation: Notation) -> Rows:
    rows = bit_words(MAX_BLOCK_LENGTH, MAX_BLOCK_LENGTH)(text, notation)
    if (length := len(rows) + len(rows[0])) > MAX_BLOCK_LENGTH:
        raise InputError(f"must be for words of at most {MAX_BLOCK_LENGTH} bits, not {length}")
    return rows


def refuse_repeated(given: Given[Rows], words: Rows) -> None:
    """Refuse a list of codewords that has one of them twice."""
    if repeats := [word for word, count in Counter(words).items() if count > 1]:
        raise given.error(f"must all differ, but {repeats[0]} is repeated")


def missing_sum(words: Rows) -> tuple[str, str] | None:
    """Two of the words whose sum is not among them, or None if the words form a linear code."""
    present = set(words)
    pairs = sorted(combinations_with_replacement(words, 2), key=lambda pair: pair[0] == pair[1])
    return next((pair for pair in pairs if add(*pair) not in present), None)


GENERATOR = Given("generator_matrix", "the rows of G, such as 100011,010101,001110", _code_matrix)
CHECKS = Given("parity_check_matrix", "the rows of H, in place of G or as well", _code_matrix, optional=True)
PARITY = Given("parity_matrix", "the rows of P, in place of G", _parity_matrix, optional=True)
EQUATIONS = Given(
    "equations",
    "in place of a matrix: c4=m1+m2,c5=m2+m3 or s1=r1+r2+r4,s2=r2+r3+r5",
    _code_equations,
    optional=True,
)
WORDS = Given(
    "words", "every codeword, in place of a matrix", bit_words(MAX_WORDS, MAX_BLOCK_LENGTH, 2), optional=True
)
CODE_GIVENS: tuple[Given[Any], ...] = (replace(GENERATOR, optional=True), CHECKS, PARITY, EQUATIONS, WORDS)


def code_source(given: Values) -> Given[Any] | None:
    """The given that states the code, if there is one. Only G and H may come together."""
    sources = [each for each in CODE_GIVENS if each in given]
    if len(sources) > 1 and sources[-1] is not CHECKS:
        raise sources[-1].error(f"cannot go with {sources[0].name}; give the code in one way only")
    return sources[-1] if sources else None


def given_code(given: Values, notation: Notation) -> LinearCode | None:
    """The code that the givens state, or None if they state none."""
    first = notation.message_first
    if code_source(given) is None:
        return None
    if parity := given.get(PARITY):
        return LinearCode.from_parity(parity, first)
    if words := given.get(WORDS):
        return _code_of_words(words, first)
    if equations := given.get(EQUATIONS):
        if equations.places:
            return LinearCode.from_systematic(equations.rows, equations.places, first)
        build = LinearCode.from_generator if equations.message else LinearCode.from_checks
        return build(equations.rows, first)
    if GENERATOR not in given:
        return LinearCode.from_checks(given[CHECKS], first)
    code = LinearCode.from_generator(given[GENERATOR], first)
    return _with_checks(code, given[CHECKS]) if CHECKS in given else code


def _with_checks(code: LinearCode, checks: Rows) -> LinearCode:
    if (len(checks), len(checks[0])) != (code.n - code.k, code.n):
        raise CHECKS.error(f"must have {code.n - code.k} rows of {code.n} bits, to suit generator_matrix")
    code = replace(code, checks=checks)
    if strays := [place for place, row in enumerate(code.generator) if not code.contains(row)]:
        raise CHECKS.error(f"is for another code: row {strays[0] + 1} of generator_matrix fails its checks")
    return code


def _code_of_words(words: Rows, message_first: bool) -> LinearCode:
    refuse_repeated(WORDS, words)
    if pair := missing_sum(words):
        raise WORDS.error(
            f"must form a linear code, but {pair[0]} + {pair[1]} = {add(*pair)} is not among them; "
            "list every codeword, or use hamming-distance"
        )
    if len(words) == 2 ** len(words[0]):
        raise WORDS.error("leave the code no check bit, since every word is there; use hamming-distance")
    return LinearCode.from_words(words, message_first)
