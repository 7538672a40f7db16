"""The decoding of one received word by its syndrome, with the parts that ask for it."""

from collections.abc import Callable, Iterator

from infoexam.extension import RIGHT, Bits, Follow, Judge, Mistake, Part, Tolerance, Verdict, YesNo
from infoexam.solvers.gf2_matrix import Rows, add, columns_at, combination, ones, times, transpose, weight
from infoexam.solvers.linear_code import LinearCode
from infoexam.templates.block_codes._decoded_word_answer import MISPLACED, DecodedWord
from infoexam.templates.block_codes._parity_method import ParitySums

TIES_SHOWN = 4


class WordDecoding:
    """A received word's syndrome, its likeliest `errors`, and what the first of those leads to.

    `wrong_checks` is the H of a student who puts P on the wrong side, if they have to find H.
    """

    def __init__(self, code: LinearCode, received: str, wrong_checks: Rows = ()) -> None:
        self.code, self.received, self._wrong_checks = code, received, wrong_checks
        self.syndrome = code.syndrome(received)
        self.errors = code.likeliest_errors(self.syndrome, TIES_SHOWN + 1)
        self.error = self.errors[0]
        self.wrong_places = ones(self.error)
        self.tied = len(self.errors) > 1
        self.codeword = add(received, self.error)
        self.message = self._message_in(self.codeword)

    def parts(self) -> Iterator[Part]:
        """From the syndrome to the message."""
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
        follow = Follow(("syndrome",), lambda syndrome: "1" not in syndrome)
        yield Part("is_codeword", YesNo(), not self.wrong_places, usual=False, follow=follow)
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
        yield Mistake("zero_syndrome", "0" * len(self.syndrome), attempt=False)
        yield Mistake("syndrome_reversed", self.syndrome[::-1], credit=0.25)
        if self._wrong_checks:
            yield Mistake("wrong_side", times(self.received, transpose(self._wrong_checks)))

    def _message_mistakes(self) -> Iterator[Mistake]:
        code = self.code
        yield Mistake("uncorrected_message", self._message_in(self.received))
        if not code.is_systematic:
            yield Mistake("read_off", columns_at([self.codeword], code.places)[0])
        elif code.in_standard_form:
            other_end = self.codeword[-code.k :] if code.message_first else self.codeword[: code.k]
            yield Mistake("wrong_end", other_end)
