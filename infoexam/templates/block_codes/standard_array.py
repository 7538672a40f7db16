"""The standard array of a linear code: its coset leaders, and decoding with it."""

from collections.abc import Iterator, Mapping
from typing import Any

from infoexam.extension import (
    RIGHT,
    Cell,
    Draw,
    Follow,
    Given,
    Mistake,
    Mono,
    Part,
    Table,
    Values,
    Verdict,
    Words,
    bit_string,
    cell,
    strong,
    table,
)
from infoexam.solvers.cosets import coset_leaders, standard_array
from infoexam.solvers.gf2_matrix import Rows, add, weight
from infoexam.solvers.linear_code import distance
from infoexam.templates.block_codes._code_draws import (
    CodeSizes,
    draw_code,
    draw_received,
    fixed_code,
    matrix_option,
    posed_as,
)
from infoexam.templates.block_codes._code_givens import CODE_GIVENS, GENERATOR, MAX_BLOCK_LENGTH, code_source
from infoexam.templates.block_codes._code_parts import FURTHER_PARTS, SIZE_PARTS
from infoexam.templates.block_codes._decoded_word_answer import DecodedWord
from infoexam.templates.block_codes._decoding_table import MAX_TABULATED_CHECKS, decoding_table_part
from infoexam.templates.block_codes._leader_judge import LeaderJudge, leads_in_plain_order
from infoexam.templates.block_codes._matrix_template import (
    MatrixCode,
    check_length,
)
from infoexam.templates.block_codes._second_method import (
    all_words,
    code_answers,
    differences,
    inner_products,
    nearest,
)
from infoexam.templates.block_codes._size_parts import size_parts

MAX_CHECK_BITS = 8
MAX_PRINTED_LENGTH = 9

RECEIVED = Given("received", "a word to decode", bit_string(MAX_BLOCK_LENGTH), optional=True)
SIZES = CodeSizes.of((7, 3), (7, 3), (7, 3), most_n=9, most_k=5)
MATRIX = matrix_option("parity-check", "generator", "non-systematic")


class StandardArray(MatrixCode):
    """Find the coset leaders, any of the lightest words in each coset, and decode a word with them."""

    id = "standard-array"
    title = "The standard array"
    position = 60
    marks = 10
    givens = (*CODE_GIVENS, RECEIVED)
    options = (SIZES.n, SIZES.k, MATRIX)
    part_names = (*SIZE_PARTS, "coset_leaders", "decoding_table", "codeword", *FURTHER_PARTS)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        received = draw.fixed.get(RECEIVED)
        n, k = SIZES.drawn(draw, 3, n=len(received or ""))
        min_distance = 3 if draw.fussy else 2
        posed = fixed_code(draw) or posed_as(draw, draw_code(draw, n, k, min_distance), draw.pick(MATRIX))
        if posed is None:
            return None
        if draw.fussy and posed.given and not SIZES.is_set(draw) and leads_in_plain_order(posed.code):
            return None
        if received:
            # A drawn code should leave something to correct in the lecturer's word.
            is_unfit = draw.fussy and posed.given and posed.code.contains(received)
            return None if is_unfit else posed.given
        if draw.parts and "codeword" not in draw.parts:
            return posed.given
        received = draw_received(draw, posed.code, 1, anywhere=True)
        return posed.given | {"received": received} if received else None

    def solve(self, given: Values) -> None:
        self.read_code(given)
        code = self.code
        if code.n - code.k > MAX_CHECK_BITS:
            raise (code_source(given) or GENERATOR).error(
                f"gives 2^{code.n - code.k} cosets, and a standard array may have {2**MAX_CHECK_BITS}; "
                "use syndrome-decoding for this code"
            )
        self.leaders = coset_leaders(code.checks)
        self.received = self.leader = self.codeword = ""
        if RECEIVED in given:
            self.received = check_length(RECEIVED, given[RECEIVED], code.n)
            self.leader = code.likeliest_errors(code.syndrome(self.received), 1)[0]
            self.codeword = add(self.received, self.leader)

    def make_parts(self) -> Iterator[Part]:
        yield from size_parts(self.code.n, self.code.k)
        code = self.code
        yield Part(
            "coset_leaders",
            Words(len(self.leaders), code.n, ordered=False),
            self.leaders,
            4,
            judge=LeaderJudge(code, self.leaders),
            mistakes=self._leader_mistakes,
            guessable=True,
        )
        if code.n - code.k <= MAX_TABULATED_CHECKS:
            yield decoding_table_part(code, self.leaders)
        if self.received:
            yield Part(
                "codeword",
                DecodedWord(code.n),
                self.codeword,
                judge=self._judge_codeword if self.is_tied(self.leader) else None,
                follow=Follow(("coset_leaders",), self._decoded_with),
                mistakes=lambda: [
                    Mistake("uncorrected", self.received, attempt=False),
                    Mistake("leader_given", self.leader, credit=0.25),
                ],
            )
        yield from self.further_parts()

    def is_tied(self, leader: str) -> bool:
        """Whether another word of its coset is as light."""
        return len(self.code.likeliest_errors(self.code.syndrome(leader), 2)) > 1

    def tied_leaders(self) -> list[str]:
        return list(filter(self.is_tied, self.leaders))

    def _leader_mistakes(self) -> Iterator[Mistake]:
        if self.is_printed:
            yield Mistake("codewords_given", self.code.codewords, attempt=False)
        yield Mistake("single_errors_only", tuple(leader for leader in self.leaders if weight(leader) <= 1))

    def _judge_codeword(self, word: str) -> Verdict:
        nearest = self.code.contains(word) and distance(word, self.received) == weight(self.leader)
        return RIGHT if nearest else Verdict(0, "not_nearest")

    def _decoded_with(self, leaders: Rows) -> str | None:
        for leader in leaders:
            if len(leader) == self.code.n and self.code.contains(add(self.received, leader)):
                return add(self.received, leader)
        return None

    def second_method(self) -> Mapping[str, Any]:
        """Strikes out each coset from a list of all words, lightest first."""
        given = self.parsed_givens()
        code = self.searched()
        codewords = code.book.values()
        leaders = []
        struck_out: set[str] = set()
        for word in sorted(all_words(len(code.checks[0])), key=lambda word: word.count("1")):
            if word not in struck_out:
                leaders.append(word)
                struck_out.update(differences(word, codeword) for codeword in codewords)
        answers = code_answers(code) | {"coset_leaders": tuple(leaders)}
        answers["decoding_table"] = tuple(
            sorted(leaders[1:], key=lambda word: inner_products(word, code.checks))
        )
        if RECEIVED in given:
            answers["codeword"] = nearest(given[RECEIVED], codewords)[0]
        return answers

    def effort(self) -> int:
        return self.derivation_effort + (1 << self.code.n)

    @property
    def is_printed(self) -> bool:
        return self.code.n <= MAX_PRINTED_LENGTH

    def array(self, decoding: bool) -> list[Table]:
        """The standard array, in panels that fit the line, with the leaders repeated beside each later one.

        With `decoding`, the received word, its leader and its codeword stand out.
        """
        rows = standard_array(self.code.generator, self.leaders)

        def entry(word: str) -> Cell:
            marked = decoding and word in (self.received, self.codeword, self.leader)
            return cell(strong(Mono(word)) if marked else Mono(word), shaded=marked and word == self.received)

        across = 8 if self.code.n <= 7 else 6
        panels = []
        for start in range(0, len(rows[0]), across):
            lines = [(row[0], *row[max(start, 1) : start + across]) for row in rows]
            cells = [list(map(entry, line)) for line in lines]
            heading = "Coset, continued" if start else "Rest of the coset"
            panels.append(table(["Leader", cell(heading, span=len(cells[0]) - 1)], cells))
        return panels
