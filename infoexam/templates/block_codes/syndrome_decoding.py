"""The syndrome of a received word, and the error, codeword and message that it points to."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from infoexam.extension import (
    CellLike,
    Draw,
    Follow,
    Letters,
    Math,
    Mono,
    Part,
    Size,
    Table,
    Values,
    table,
)
from infoexam.solvers.gf2_matrix import (
    Rows,
    columns_at,
    combination,
    identity,
    ones,
    transpose,
    weight,
)
from infoexam.solvers.linear_code import LinearCode, distance
from infoexam.templates.block_codes._code_draws import (
    CodeSizes,
    PosedCode,
    draw_code,
    draw_message,
    draw_received,
    fixed_code,
    matrix_option,
    posed_as,
)
from infoexam.templates.block_codes._code_givens import CODE_GIVENS
from infoexam.templates.block_codes._code_parts import FURTHER_PARTS, SIZE_PARTS
from infoexam.templates.block_codes._matrix_template import (
    MatrixCode,
)
from infoexam.templates.block_codes._received_words import (
    RECEIVED,
    draw_several,
    likely_length,
    received_words,
)
from infoexam.templates.block_codes._second_method import (
    code_answers,
    nearest_decoding,
)
from infoexam.templates.block_codes._several_words import parts_for_several
from infoexam.templates.block_codes._size_parts import size_parts
from infoexam.templates.block_codes._word_decoding import WordDecoding

HEXADECIMAL = "0123456789ABCDEF"
# Whether one word is a codeword is a toss of a coin.
WORDS_TO_TEST = 4

SIZES = CodeSizes.of((13, 7), (14, 8), (11, 5))
MATRIX = matrix_option("parity-check", "parity-check", "non-systematic")
ERRORS = Size("errors", "how many bits of the received word are wrong", (1, 1, 1), 1, 2)
COUNT = Size("words", "how many words are received", (1, 1, 1), 1, 6)


def _is_beside_another(code: LinearCode, received: str) -> bool:
    """Whether the syndrome of another message bit, copied from H as a guess, would pass for a slip."""
    syndrome = code.syndrome(received)
    return any(distance(syndrome, code.single_syndromes[place]) == 1 for place in code.places)


def _draw_posed(draw: Draw, errors: int, runs: Rows | None) -> PosedCode | None:
    min_distance, fixed = 2 * errors + 1, fixed_code(draw)
    is_free = not runs and not draw.is_set(SIZES.n) and not draw.is_set(SIZES.k)
    n, k = SIZES.drawn(
        draw,
        min_distance,
        n=likely_length(runs) if runs and not fixed else 0,
        k=4 if is_free and "hexadecimal" in draw.parts else 0,
    )
    return fixed or posed_as(draw, draw_code(draw, n, k, min_distance), draw.pick(MATRIX))


def _draw_words(draw: Draw, posed: PosedCode, errors: int) -> Rows | None:
    count = draw.size(COUNT) if draw.is_set(COUNT) else WORDS_TO_TEST if "is_codeword" in draw.parts else 1
    if count > 1:
        return draw_several(draw, posed.code, errors, count)
    if "is_codeword" in draw.parts and draw.dice.below(2):
        return (posed.code.encode(draw_message(draw.dice, posed.code.k)),)
    received = draw_received(draw, posed.code, errors)
    has_room_to_choose = draw.fussy and posed.given and not SIZES.is_set(draw)
    if not received or (has_room_to_choose and _is_beside_another(posed.code, received)):
        return None
    return (received,)


def _suits(code: LinearCode, runs: Rows, errors: int) -> bool:
    """Whether a drawn code finds the wanted number of errors in the lecturer's worst word, with no tie."""
    found = [code.likeliest_errors(code.syndrome(word), 2) for word in received_words(runs, code.n)]
    return all(len(each) == 1 for each in found) and max(weight(each[0]) for each in found) == errors


def _in_hexadecimal(message: Iterable[str]) -> str:
    """One message, or several run together."""
    bits = "".join(message)
    return f"{int(bits, 2):0{len(bits) // 4}X}"


class SyndromeDecoding(MatrixCode):
    """Correct received words by their syndromes, or say that several errors are equally likely."""

    id = "syndrome-decoding"
    title = "Syndrome decoding"
    position = 50
    marks = 8
    givens = (*CODE_GIVENS, RECEIVED)
    options = (SIZES.n, SIZES.k, MATRIX, ERRORS, COUNT)
    part_names = (
        *SIZE_PARTS,
        "check_sums",
        "syndrome",
        "is_codeword",
        "correctable",
        "error",
        "codeword",
        "message",
        "hexadecimal",
        *FURTHER_PARTS,
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        errors = draw.size(ERRORS)
        runs = draw.fixed.get(RECEIVED)
        posed = _draw_posed(draw, errors, runs)
        if posed is None:
            return None
        if runs is None:
            words = _draw_words(draw, posed, errors)
            return posed.given | {"received": ",".join(words)} if words else None
        is_unfit = posed.given and draw.fussy and not _suits(posed.code, runs, errors)
        return None if is_unfit else posed.given

    def solve(self, given: Values) -> None:
        self.read_code(given)
        code = self.code
        has_sides = not self.starts_from_checks and code.in_standard_form
        wrong_checks = self.on_other_side(code.checks, not code.message_first) if has_sides else ()
        words = received_words(given[RECEIVED], code.n)
        self.decodings = [WordDecoding(code, word, wrong_checks) for word in words]
        self.several = len(words) > 1
        # For the wording of a single word.
        first = self.decodings[0]
        self.received, self.syndrome, self.tied = first.received, first.syndrome, first.tied
        self.errors, self.error = first.errors, first.error
        self.codeword, self.message = first.codeword, first.message

    def make_parts(self) -> Iterator[Part]:
        yield from size_parts(self.code.n, self.code.k)
        yield from parts_for_several(self.decodings) if self.several else self.decodings[0].parts()
        bits = "".join(decoding.message for decoding in self.decodings)
        if len(bits) % 4 == 0 and not any(decoding.tied for decoding in self.decodings):
            kind = Letters(HEXADECIMAL, len(bits) // 4)
            follow = Follow(("message",), _in_hexadecimal)
            yield Part("hexadecimal", kind, _in_hexadecimal(bits), usual=False, follow=follow)
        yield from self.further_parts()

    def second_method(self) -> Mapping[str, Any]:
        """Compares each received word with every codeword."""
        code = self.searched()
        bits, n = "".join(self.parsed_givens()[RECEIVED]), len(code.checks[0])
        each = [nearest_decoding(code, bits[start : start + n]) for start in range(0, len(bits), n)]
        answers = {name: tuple(one[name] for one in each) for name in each[0]} if len(each) > 1 else each[0]
        nibbles = re.findall("....", "".join(one["message"] for one in each))
        hexadecimal = "".join(HEXADECIMAL[int(nibble, 2)] for nibble in nibbles)
        return code_answers(code) | answers | {"hexadecimal": hexadecimal}

    def effort(self) -> int:
        steps = sum(len(each.syndrome) + weight(each.error) for each in self.decodings)
        return self.derivation_effort + self.code.n * steps

    def results(self, heading: str, *names: str) -> Table:
        """A row for each received word, with these attributes of its decoding."""
        letter = self.notation.received_letter
        rows: list[list[CellLike]] = [
            [Math(f"{letter}_{{{number}}}"), *(Mono(getattr(each, name)) for name in names)]
            for number, each in enumerate(self.decodings, 1)
        ]
        return table(["", *heading.split(", ")], rows)

    def wrong_places(self) -> tuple[int, ...]:
        return ones(self.error)

    def message_terms(self) -> list[list[int]]:
        """For each message bit, the places of the codeword that add up to it."""
        places = self.code.places
        columns = transpose(columns_at(self.code.generator, places))
        terms = []
        for unit in identity(self.code.k):
            picked = ones(combination(unit, columns) or "")
            terms.append([places[at] for at in picked])
        return terms

    def rows_in(self, column: int) -> tuple[int, ...]:
        """The rows of G that have a 1 in a column."""
        return ones(transpose(self.code.generator)[column])
