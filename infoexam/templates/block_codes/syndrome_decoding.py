"""The syndrome of a received word, and the error, codeword and message that it points to."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from infoexam.extension import (
    RIGHT,
    Bits,
    Draw,
    Follow,
    Judge,
    Mistake,
    Part,
    Size,
    Tolerance,
    Values,
    Verdict,
    YesNo,
)
from infoexam.solvers.gf2_matrix import add, columns_at, combination, identity, ones, times, transpose, weight
from infoexam.solvers.linear_code import LinearCode, distance
from infoexam.templates.block_codes._code_draws import (
    CodeSizes,
    draw_code,
    draw_received,
    fixed_code,
    matrix_option,
    posed_as,
)
from infoexam.templates.block_codes._code_givens import CODE_GIVENS
from infoexam.templates.block_codes._code_parts import FURTHER_PARTS, SIZE_PARTS
from infoexam.templates.block_codes._decoded_word_answer import MISPLACED, DecodedWord
from infoexam.templates.block_codes._matrix_template import (
    RECEIVED,
    MatrixCode,
    check_length,
)
from infoexam.templates.block_codes._parity_method import ParitySums
from infoexam.templates.block_codes._second_method import (
    code_answers,
    differences,
    inner_products,
    nearest,
    shared_ones,
)
from infoexam.templates.block_codes._size_parts import size_parts

TIES_SHOWN = 4

SIZES = CodeSizes.of((13, 7), (14, 8), (11, 5))
MATRIX = matrix_option("parity-check", "parity-check", "non-systematic")
ERRORS = Size("errors", "how many bits of the received word are wrong", (1, 1, 1), 1, 2)


def _is_beside_another(code: LinearCode, received: str) -> bool:
    """Whether the syndrome of another message bit, copied from H as a guess, would pass for a slip."""
    syndrome = code.syndrome(received)
    return any(distance(syndrome, code.single_syndromes[place]) == 1 for place in code.places)


class SyndromeDecoding(MatrixCode):
    """Correct a received word by its syndrome, or say that several errors are equally likely."""

    id = "syndrome-decoding"
    title = "Syndrome decoding"
    position = 50
    marks = 8
    givens = (*CODE_GIVENS, RECEIVED)
    options = (SIZES.n, SIZES.k, MATRIX, ERRORS)
    part_names = (
        *SIZE_PARTS,
        "check_sums",
        "syndrome",
        "correctable",
        "error",
        "codeword",
        "message",
        *FURTHER_PARTS,
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        errors = draw.size(ERRORS)
        min_distance = 2 * errors + 1
        received = draw.fixed.get(RECEIVED)
        n, k = SIZES.drawn(draw, min_distance, n=len(received or ""))
        posed = fixed_code(draw) or posed_as(draw, draw_code(draw, n, k, min_distance), draw.pick(MATRIX))
        if posed is None:
            return None
        code = posed.code
        if received is None:
            received = draw_received(draw, code, errors)
            has_room_to_choose = draw.fussy and posed.given and not SIZES.is_set(draw)
            if received and has_room_to_choose and _is_beside_another(code, received):
                return None
        elif posed.given and draw.fussy:
            # A drawn code should find just the wanted number of errors in the lecturer's word, with no tie.
            error, *ties = code.likeliest_errors(code.syndrome(received), 2)
            if ties or weight(error) != errors:
                return None
        return posed.given | {"received": received} if received else None

    def solve(self, given: Values) -> None:
        self.read_code(given)
        self.received = check_length(RECEIVED, given[RECEIVED], self.code.n)
        self.syndrome = self.code.syndrome(self.received)
        self.errors = self.code.likeliest_errors(self.syndrome, TIES_SHOWN + 1)
        self.error = self.errors[0]
        self.tied = len(self.errors) > 1
        self.codeword = add(self.received, self.error)
        self.message = self._message_in(self.codeword)

    def make_parts(self) -> Iterator[Part]:
        yield from size_parts(self.code.n, self.code.k)
        code = self.code
        sums = ParitySums(self.received, code.checks, range(1, len(code.checks) + 1))
        yield sums.checkpoint()
        yield Part(
            "syndrome",
            Bits(code.n - code.k),
            self.syndrome,
            5,
            mistakes=self._syndrome_mistakes,
            methods=sums.methods(),
        )
        if self.tied:
            yield Part("correctable", YesNo(), False, 2.5)
        yield Part(
            "error",
            DecodedWord(code.n),
            self.error,
            usual=not self.tied,
            judge=self._any_tied(code.n, lambda error: error),
            follow=Follow(("syndrome",), self._error_judge),
            mistakes=lambda: [Mistake("counted_from_right", self.error[::-1], credit=0.25)],
        )
        yield Part(
            "codeword",
            DecodedWord(code.n, received=self.received),
            self.codeword,
            usual=not self.tied,
            judge=self._any_tied(code.n, lambda word: add(word, self.received)),
            follow=Follow(("syndrome", "error"), self._corrected),
            mistakes=lambda: [Mistake("uncorrected", self.received)],
        )
        yield Part(
            "message",
            Bits(code.k, free_bits=1 if code.is_systematic else None),
            self.message,
            usual=not self.tied,
            judge=self._any_tied(code.k, lambda message: add(code.encode(message), self.received)),
            follow=Follow(("syndrome", "error", "codeword"), self._message_from),
            mistakes=self._message_mistakes,
        )
        yield from self.further_parts()

    def _any_tied(self, length: int, error_of: Callable[[str], str]) -> Judge | None:
        """Where several errors are equally likely, an answer is right if the error that it implies is one."""

        def judge(typed: str) -> Verdict:
            error = error_of(typed) if len(typed) == length else ""
            fits = weight(error) == weight(self.error) and self.code.syndrome(error) == self.syndrome
            return RIGHT if fits else Verdict(0, "not_likeliest")

        return judge if self.tied else None

    def _error_judge(self, syndrome: str) -> Judge | None:
        """Judges an error pattern by the student's own syndrome."""
        if "1" not in syndrome:
            return None
        likeliest = self.code.likeliest_errors(syndrome, 1)[0]
        # A slip may give a syndrome that is not in a student's table. They then correct nothing.
        is_unlisted = weight(likeliest) > max(1, weight(self.error))

        def judge(error: str) -> Verdict:
            if len(error) == self.code.n:
                fits = weight(error) == weight(likeliest) and self.code.syndrome(error) == syndrome
                if fits or (is_unlisted and "1" not in error):
                    return RIGHT
                if weight(error) == weight(self.error) == 1:
                    return MISPLACED
            return DecodedWord().compare(error, likeliest, Tolerance())

        return judge

    def _corrected(self, syndrome: str, error: str) -> str | None:
        """By the student's own error pattern if they have one, and otherwise by their syndrome."""
        if error == self.error and syndrome != self.syndrome:
            if "1" not in syndrome:
                return None
            error = self.code.likeliest_errors(syndrome, 1)[0]
        return add(self.received, error)

    def _message_from(self, syndrome: str, error: str, word: str) -> str | None:
        """The received word serves only a student who had cause to find no error in it."""
        corrected = self._corrected(syndrome, error) if word == self.received else word
        return corrected and self._message_in(corrected)

    def _message_in(self, word: str) -> str:
        """Read from the message places alone, so that a student's word need not be a codeword."""
        if len(word) != self.code.n:
            raise ValueError("this word has the wrong length")
        bits, *rows = columns_at([word, *self.code.generator], self.code.places)
        return combination(bits, rows) or ""

    def _syndrome_mistakes(self) -> Iterator[Mistake]:
        code = self.code
        yield Mistake("zero_syndrome", "0" * len(self.syndrome), attempt=False)
        yield Mistake("syndrome_reversed", self.syndrome[::-1], credit=0.25)
        if not self.starts_from_checks and code.in_standard_form:
            wrong = transpose(self.on_other_side(code.checks, not code.message_first))
            yield Mistake("wrong_side", times(self.received, wrong))

    def _message_mistakes(self) -> Iterator[Mistake]:
        code = self.code
        yield Mistake("uncorrected_message", self._message_in(self.received))
        if not code.is_systematic:
            yield Mistake("read_off", columns_at([self.codeword], code.places)[0])
        elif code.in_standard_form:
            other_end = self.codeword[-code.k :] if code.message_first else self.codeword[: code.k]
            yield Mistake("wrong_end", other_end)

    def second_method(self) -> Mapping[str, Any]:
        """Compares the received word with every codeword."""
        given = self.parsed_givens()
        code = self.searched()
        message_of = {codeword: message for message, codeword in code.book.items()}
        codeword, *ties = nearest(given[RECEIVED], message_of)
        error = differences(given[RECEIVED], codeword)
        return code_answers(code) | {
            "check_sums": shared_ones(given[RECEIVED], code.checks),
            "syndrome": inner_products(error, code.checks),
            "correctable": not ties,
            "error": error,
            "codeword": codeword,
            "message": message_of[codeword],
        }

    def effort(self) -> int:
        return self.derivation_effort + self.code.n * (len(self.syndrome) + weight(self.error))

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
