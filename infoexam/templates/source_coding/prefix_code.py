"""Kraft's sum of a code, and whether it is a prefix code and uniquely decodable."""

from collections.abc import Hashable, Iterator, Mapping
from fractions import Fraction
from math import fsum
from typing import Any

from infoexam.extension import (
    CellLike,
    Dice,
    Draw,
    Figure,
    Follow,
    Given,
    InputError,
    Math,
    Method,
    Mistake,
    Mono,
    Notation,
    Number,
    Part,
    Pick,
    Rich,
    Size,
    Slip,
    Table,
    Template,
    Trace,
    Values,
    Write,
    YesNo,
    cell,
    is_written_as,
    quoted,
    rich,
    split_entries,
    symbol,
    table,
)
from infoexam.figures.code_tree import code_tree
from infoexam.solvers.decodability import SardinasPatterson, kraft_sum, prefix_pairs, sardinas_patterson
from infoexam.solvers.source_code import Code
from infoexam.templates._sources import sideways_tables
from infoexam.templates.source_coding._code_design import MAX_RADIX, RADIX
from infoexam.templates.source_coding._second_method import has_two_readings

MAX_WORDS = 32
MAX_WORD_LENGTH = 16
MAX_TREE_DEPTH = 12
MAX_DRAWN_ROUNDS = 4
LONGEST_DRAWN = {2: 7, 3: 4, 4: 3}
TABLE_CHARACTERS = 66
VERDICTS = ("prefix", "decodable", "ambiguous")


def _code(text: str, notation: Notation) -> Code:
    words = tuple(split_entries(text.replace(";", ",")))
    if set("".join(words)) - set(map(str, range(MAX_RADIX))):
        raise InputError(f"must be words of code digits with commas between them, not {quoted(text)}")
    if not 1 <= len(words) <= MAX_WORDS:
        raise InputError(f"must have from 1 to {MAX_WORDS} words, not {len(words)}")
    longest = max(map(len, words))
    if longest > MAX_WORD_LENGTH:
        raise InputError(f"must have at most {MAX_WORD_LENGTH} digits in a word, not {longest}")
    return words


CODE = Given("code", "one word for each symbol, such as 0,10,110,111", _code)
WORDS = Size("words", "how many codewords there are", (5, 7, 8), 3, 10)
VERDICT = Pick(
    "verdict",
    "whether the code is a prefix code, only uniquely decodable, or neither",
    ("any", "any", "any"),
    ("any", *VERDICTS),
)


def _longest_word(size: int, radix: int) -> int:
    """With long words there are many sums, so that a slip can be told from a guess."""
    return min(size + 1, LONGEST_DRAWN[radix])


def _drawn_prefix_code(dice: Dice, size: int, radix: int, most: float) -> list[str]:
    """Random words of random lengths, or none if their Kraft sum would be over `most`."""
    longest = _longest_word(size, radix)
    lengths = sorted([longest, *(dice.between(1, longest) for _ in range(size - 1))])
    if sum(radix**-length for length in lengths) > most:
        return []
    code, free = [], [""]
    for length in lengths:
        while len(free[0]) < length:
            free = [stem + str(digit) for stem in free for digit in range(radix)]
        code.append(free.pop(dice.below(len(free))))
    return code


def _candidate(dice: Dice, size: int, radix: int, verdict: str, most: float) -> list[str]:
    """A code that is likely to earn this verdict."""
    code = _drawn_prefix_code(dice, size, radix, most)
    if verdict != "prefix":
        # A prefix code written backwards can still be decoded, from the end.
        code = [word[::-1] for word in code]
    if code and verdict == "ambiguous":
        stray = "".join(str(dice.below(radix)) for _ in range(dice.between(1, 4)))
        code[dice.below(size)] = stray
    return code


def _verdict_of(test: SardinasPatterson) -> str:
    if test.ambiguity:
        return "ambiguous"
    return "decodable" if test.rounds else "prefix"


class PrefixCode(Template):
    """Gives a code, and asks for its Kraft sum and whether it is a prefix code and uniquely decodable."""

    id = "prefix-code"
    title = "Prefix codes and unique decodability"
    position = 10
    givens = (CODE, RADIX)
    options = (WORDS, VERDICT)
    part_names = ("kraft_sum", "prefix_free", "uniquely_decodable")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        dice = draw.dice
        size = draw.size(WORDS)
        radix = draw.fixed[RADIX]
        verdict = draw.pick(VERDICT)
        if verdict == "any":
            # Half are not decodable, so that neither answer is the better guess.
            verdict = dice.choice((*VERDICTS, "ambiguous"))
        lengths_wanted = 3 if radix == 2 and size > 3 else 2
        # Each draw has its own limit, so that a class's sums do not crowd just under 1.
        most = dice.between(35, 100) / 100
        # Tried here, so that a verdict that seldom fits keeps its share of the class.
        for _ in range(500):
            code = _candidate(dice, size, radix, verdict, most)
            lengths = [len(word) for word in code]
            if len(set(code)) < size or len(set(lengths)) < lengths_wanted:
                continue
            if max(lengths) != _longest_word(size, radix):
                continue
            test = sardinas_patterson(code)
            short = len(test.rounds) <= MAX_DRAWN_ROUNDS and sum(map(len, test.rounds)) <= size + 1
            if short and _verdict_of(test) == verdict:
                return {"code": ",".join(sorted(code, key=len))}
        return None

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return tuple(sorted(split_entries(given["code"]))), given.get("radix", "2")

    def solve(self, given: Values) -> None:
        self.code, self.radix = given[CODE], given[RADIX]
        digit = int(max("".join(self.code)))
        if digit >= self.radix:
            raise CODE.error(f"has the digit {digit}, which needs a radix of at least {digit + 1}; set radix")
        self.kraft = kraft_sum(map(len, self.code), self.radix)
        self.clashes = prefix_pairs(self.code)
        self.test = sardinas_patterson(self.code)

    def make_parts(self) -> Iterator[Part]:
        prefix_free = not self.clashes
        decodable = not self.test.ambiguity
        by_kraft = [Mistake("kraft_is_enough", True)] if self.kraft <= 1 else []
        by_prefix = [] if prefix_free else [Mistake("prefix_is_needed", False)]
        prefix_mistakes = [Mistake("no_start", False)] if prefix_free else [Mistake("missed_start", True)]
        if decodable:
            decoding_mistakes = by_prefix or [Mistake("prefix_is_enough", False)]
        else:
            decoding_mistakes = by_kraft or [Mistake("kraft_is_needed", True)]
        yield Part(
            "kraft_sum",
            Number(),
            self.kraft,
            weight=18,  # a coin gets half of the other two right
            mistakes=self._kraft_mistakes,
            methods=(Method(self._trace_kraft),),
            rounding=(self._written_kraft,),
            guessable=True,
        )
        yield Part("prefix_free", YesNo(), prefix_free, weight=1, mistakes=lambda: prefix_mistakes)
        yield Part(
            "uniquely_decodable",
            YesNo(),
            decodable,
            weight=1,
            follow=Follow(("prefix_free",), lambda is_prefix_free: is_prefix_free or None),
            mistakes=lambda: decoding_mistakes,
        )

    def _written_kraft(self, write: Write) -> float:
        return fsum(write(self.radix ** -len(word)) for word in self.code)

    def _trace_kraft(self, typed: float | None) -> Trace | None:
        """Know a sum as one in which one word's term is wrong."""
        outcomes: dict[Fraction, Slip] = {}
        for word in self.code:
            term = Fraction(1, self.radix ** len(word))
            for own in Fraction(0), 2 * term, term * self.radix, term / self.radix:
                outcomes.setdefault(self.kraft - term + own, Slip("term", {"change": own - term}))
        causes = [slip for value, slip in outcomes.items() if typed and is_written_as(typed, float(value))]
        # A guess would choose among the sums, from about 1/4 to 1, that words this long can have.
        sums = 0.75 * self.radix ** max(map(len, self.code))
        return Trace(causes[:1], len(self.code), chance=min(1, len(outcomes) / sums)) if causes else None

    def _kraft_mistakes(self) -> Iterator[Mistake]:
        lengths = [len(word) for word in self.code]
        yield Mistake("each_length_once", kraft_sum(set(lengths), self.radix), credit=0.25)
        yield Mistake("reciprocal_lengths", sum(Fraction(1, length) for length in lengths))
        if self.radix > 2:
            yield Mistake("base_two", kraft_sum(lengths), credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        """Count the longest words that the code shuts out, and run two readers side by side."""
        given = self.parsed_givens()
        code, radix = given[CODE], given[RADIX]
        depth = max(map(len, code))
        covered = sum(radix ** (depth - len(word)) for word in code)
        starts = [word[:length] for word in code for length in range(1, len(word) + 1)]
        return {
            "kraft_sum": covered / radix**depth,
            "prefix_free": all(starts.count(word) == 1 for word in code),
            "uniquely_decodable": not has_two_readings(code),
        }

    def effort(self) -> int:
        return sum(map(len, self.code)) + len(self.code) * (2 + len(self.test.rounds))

    def name(self, place: int) -> Rich:
        return symbol(f"{self.notation.symbol_letter}{place + 1}")

    def code_tables(self) -> list[Table]:
        """Show the symbols above their words, in several tables if one would be too wide."""
        across = TABLE_CHARACTERS // (max(3, *map(len, self.code)) + 2)
        columns = [(self.name(place), Mono(word)) for place, word in enumerate(self.code)]
        return sideways_tables(["Symbol", "Codeword"], columns, across)

    def tree(self) -> list[Figure]:
        """Draw the code's tree, unless it is so deep that it could not be read."""
        if max(map(len, self.code)) > MAX_TREE_DEPTH:
            return []
        labels: dict[str, Rich] = {}
        for place, word in enumerate(self.code):
            labels[word] = rich(labels[word], ", ", self.name(place)) if word in labels else self.name(place)
        return [Figure(code_tree(labels), description="Code tree")]

    def suffix_table(self) -> Table:
        """Show the rounds of the Sardinas-Patterson test, shading a suffix that is a codeword."""
        rows: list[list[CellLike]] = []
        for number, found in enumerate(self.test.rounds, 1):
            for dangling in found:
                name = Math(f"D_{{{number}}}") if dangling is found[0] else ""
                suffix = cell(Mono(dangling.suffix), shaded=dangling.suffix in self.code)
                rows.append([name, Mono(dangling.longer), Mono(dangling.shorter), suffix])
        return table(["Set", "Word or suffix", "starts with", "and leaves"], rows)

    def spelled(self, symbols: tuple[int, ...]) -> Mono:
        """The words of some symbols, with spaces between them."""
        return Mono(" ".join(self.code[place] for place in symbols))
